"""The core that caffeine, theobromine and theophylline share, with elements as vertex labels. Hydrogen is left out."""

from collections import Counter

import networkx as nx

import exactgraph as eg

XANTHINE = "N1-C2 C2-N3 N3-C4 C4-C5 C5-C6 C6-N1 C5-N7 N7-C8 C8-N9 N9-C4 C2-O2 C6-O6"


def methylated(*places: int) -> nx.Graph:
    molecule = nx.Graph(bond.split("-") for bond in XANTHINE.split())
    molecule.add_edges_from((f"N{place}", f"C(methyl {place})") for place in places)
    nx.set_node_attributes(molecule, {atom: atom[0] for atom in molecule}, "element")
    return molecule


caffeine, theobromine, theophylline = molecules = [methylated(1, 3, 7), methylated(3, 7), methylated(1, 3)]
core = eg.maximum_common_subgraph(*molecules, vertex_labels="element")
assert eg.verify(molecules, core, vertex_labels="element")

formula = Counter(atoms[0][0] for atoms in core.solution)
print(f"{core.value} shared atoms:", " ".join(f"{element}{count}" for element, count in sorted(formula.items())))
for atoms in core.solution:
    print(*atoms, sep=" = ")
