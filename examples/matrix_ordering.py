"""Order a sparse symmetric matrix so that its factors stay sparse: eliminate with the least fill-in."""

import scipy.sparse
from scipy.sparse.linalg import splu

import exactgraph as eg

side = 30
line = scipy.sparse.diags_array([-1.0, 2.0, -1.0], offsets=[-1, 0, 1], shape=(side, side))
matrix = scipy.sparse.kronsum(line, line, format="csc")  # the Laplacian of a square mesh

pattern = eg.as_graph(matrix - scipy.sparse.diags_array(matrix.diagonal()))
answer = eg.minimum_fill_in(pattern, time_limit=1)
order = answer.order

for name, ordered in (("as given", matrix), (f"in an order that fills {answer.value:,}", matrix[order][:, order])):
    factors = splu(ordered.tocsc(), permc_spec="NATURAL", diag_pivot_thresh=0)
    print(f"{factors.L.nnz:,} entries in the factor, {name}")
