"""The bonds that three painkillers share. It needs RDKit: pip install 'exactgraph[chem]'."""

from rdkit import Chem

import exactgraph as eg

DRUGS = {
    "ibuprofen": "CC(C)Cc1ccc(cc1)C(C)C(=O)O",
    "naproxen": "COc1ccc2cc(ccc2c1)C(C)C(=O)O",
    "ketoprofen": "CC(C(=O)O)c1cccc(c1)C(=O)c1ccccc1",
}
LABELS = {"vertex_labels": "element", "edge_labels": "bond"}

molecules = [Chem.MolFromSmiles(smiles) for smiles in DRUGS.values()]
core = eg.maximum_common_edge_subgraph(*molecules, connected=True, **LABELS)
assert core.optimal and eg.verify(molecules, core, **LABELS)

print(f"{core.value} shared bonds among {len(core.solution)} atoms")
for name, molecule, atoms in zip(DRUGS, molecules, zip(*core.solution, strict=True), strict=True):
    print(f"{name}: {Chem.MolFragmentToSmiles(molecule, atoms)} at the atoms", *atoms)
