"""Random graphs, random models and the standard families. The same arguments and seed give the same graph."""

from exactgraph.generators.digraphs import complete, multicycle, nested
from exactgraph.generators.families import (
    complete_graph,
    complete_multipartite_graph,
    cycle_graph,
    empty_graph,
    grid_graph,
    hypercube_graph,
    moon_moser_graph,
    path_graph,
    petersen_graph,
    star_graph,
    wheel_graph,
)
from exactgraph.generators.randomized import (
    random_arcs,
    random_chordal,
    random_chordal_by_clique,
    random_chords,
    random_graph,
    random_intervals,
    random_k_tree,
    random_permutation,
    random_tree,
)

__all__ = [
    "complete",
    "complete_graph",
    "complete_multipartite_graph",
    "cycle_graph",
    "empty_graph",
    "grid_graph",
    "hypercube_graph",
    "moon_moser_graph",
    "multicycle",
    "nested",
    "path_graph",
    "petersen_graph",
    "random_arcs",
    "random_chordal",
    "random_chordal_by_clique",
    "random_chords",
    "random_graph",
    "random_intervals",
    "random_k_tree",
    "random_permutation",
    "random_tree",
    "star_graph",
    "wheel_graph",
]
