"""What NetworkX learns of the backend. It loads this at its own import, so nothing else is imported here."""

from typing import Any

FUNCTIONS = (
    "check_planarity",
    "chordal_graph_cliques",
    "chordal_graph_treewidth",
    "chordless_cycles",
    "complete_to_chordal_graph",
    "find_asteroidal_triple",
    "find_cliques",
    "is_at_free",
    "is_chordal",
    "is_isomorphic",
    "is_perfect_graph",
    "is_planar",
    "max_weight_clique",
    "rooted_tree_isomorphism",
    "simple_cycles",
    "tree_isomorphism",
    "treewidth_min_degree",
    "treewidth_min_fill_in",
    "vf2pp_all_isomorphisms",
    "vf2pp_is_isomorphic",
    "vf2pp_isomorphism",
)


def get_info() -> dict[str, Any]:
    return {
        "backend_name": "exactgraph",
        "project": "exactgraph",
        "package": "exactgraph",
        "short_summary": "Compiled exact algorithms for cliques, cycles, graph classes and isomorphism.",
        "functions": {name: {} for name in FUNCTIONS},
    }
