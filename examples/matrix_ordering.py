"""Order a sparse symmetric matrix so that its factors stay sparse: eliminate along a narrow tree decomposition."""

import networkx as nx
import scipy.sparse
from scipy.sparse.linalg import splu

import exactgraph as eg

side = 30
line = scipy.sparse.diags_array([-1.0, 2.0, -1.0], offsets=[-1, 0, 1], shape=(side, side))
matrix = scipy.sparse.kronsum(line, line, format="csc")  # the Laplacian of a square mesh

pattern = eg.as_graph(matrix - scipy.sparse.diags_array(matrix.diagonal()))
answer = eg.treewidth(pattern, method="min-fill")

# From the leaves of the tree inward, each unknown goes when the last bag that holds it is reached.
tree, bags = nx.Graph(answer.solution.tree), answer.solution.bags
order = list(dict.fromkeys(v for i in nx.dfs_preorder_nodes(tree, 0) for v in bags[i]))[::-1]

for name, ordered in (("as given", matrix), (f"by a decomposition of width {answer.value}", matrix[order][:, order])):
    factors = splu(ordered.tocsc(), permc_spec="NATURAL", diag_pivot_thresh=0)
    print(f"{factors.L.nnz:,} entries in the factor, {name}")
