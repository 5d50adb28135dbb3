"""Exact, checkable answers to hard graph problems.

The names in ``__all__`` are the public surface. Each is loaded at its first use, which keeps start-up short.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from exactgraph import generators, recursive
    from exactgraph.checkers.api import Verdict, verify
    from exactgraph.checkers.orders import is_lex_bfs_order, is_perfect_elimination_order
    from exactgraph.classes.api import clique_tree, minimal_separators, perfect_elimination_order, recognize
    from exactgraph.classes.models import Arcs, Chords, Intervals, Permutation
    from exactgraph.cliques.api import (
        count_maximal_cliques,
        count_maximal_cliques_by_size,
        maximal_clique_batches,
        maximal_cliques,
        save_maximal_cliques,
    )
    from exactgraph.core.analysis import Analysis
    from exactgraph.core.answer import Answer, Progress, Recognition
    from exactgraph.core.budget import Budget
    from exactgraph.core.decomposition import NiceNode, TreeDecomposition
    from exactgraph.core.errors import (
        Cancelled,
        ClusterError,
        ExactGraphError,
        ExactGraphWarning,
        FileError,
        FormatError,
        Infeasible,
        InputError,
        LimitReached,
        MemoryLimitReached,
        MissingExtra,
        NotInClass,
        TimeLimitReached,
    )
    from exactgraph.core.gate import as_graph
    from exactgraph.core.graph import Graph
    from exactgraph.core.stored import load_answer
    from exactgraph.cycles.api import (
        count_cycles,
        count_cycles_by_length,
        cycle_batches,
        prune_sources_and_sinks,
        save_cycles,
        simple_cycles,
        strong_components,
    )
    from exactgraph.decomposition.api import chordal_completion, tree_decomposition
    from exactgraph.engines.mapping import map_graphs
    from exactgraph.formats.api import read, read_all, write, write_all
    from exactgraph.formats.models import read_model
    from exactgraph.formats.pace_td import read_decomposition, write_decomposition
    from exactgraph.formats.weights import read_weights
    from exactgraph.matching.api import (
        common_subgraphs,
        correspondence_graph,
        find_induced_subgraph,
        find_isomorphism,
        maximum_common_subgraph,
    )
    from exactgraph.orderings.api import degeneracy, degeneracy_ordering, lex_bfs, maximum_cardinality_search
    from exactgraph.pictures.api import Picture, draw
    from exactgraph.problems import (
        maximum_clique,
        maximum_independent_set,
        minimum_clique_cover,
        minimum_coloring,
        minimum_dominating_set,
        minimum_vertex_cover,
        treewidth,
    )
    from exactgraph.report.analysis import analyze
    from exactgraph.report.page import html_report

__version__ = "0.1.0"

__all__ = [
    "Analysis",
    "Answer",
    "Arcs",
    "Budget",
    "Cancelled",
    "Chords",
    "ClusterError",
    "ExactGraphError",
    "ExactGraphWarning",
    "FileError",
    "FormatError",
    "Graph",
    "Infeasible",
    "InputError",
    "Intervals",
    "LimitReached",
    "MemoryLimitReached",
    "MissingExtra",
    "NiceNode",
    "NotInClass",
    "Permutation",
    "Picture",
    "Progress",
    "Recognition",
    "TimeLimitReached",
    "TreeDecomposition",
    "Verdict",
    "__version__",
    "analyze",
    "as_graph",
    "chordal_completion",
    "clique_tree",
    "common_subgraphs",
    "correspondence_graph",
    "count_cycles",
    "count_cycles_by_length",
    "count_maximal_cliques",
    "count_maximal_cliques_by_size",
    "cycle_batches",
    "degeneracy",
    "degeneracy_ordering",
    "draw",
    "find_induced_subgraph",
    "find_isomorphism",
    "generators",
    "html_report",
    "is_lex_bfs_order",
    "is_perfect_elimination_order",
    "lex_bfs",
    "load_answer",
    "map_graphs",
    "maximal_clique_batches",
    "maximal_cliques",
    "maximum_cardinality_search",
    "maximum_clique",
    "maximum_common_subgraph",
    "maximum_independent_set",
    "minimal_separators",
    "minimum_clique_cover",
    "minimum_coloring",
    "minimum_dominating_set",
    "minimum_vertex_cover",
    "perfect_elimination_order",
    "prune_sources_and_sinks",
    "read",
    "read_all",
    "read_decomposition",
    "read_model",
    "read_weights",
    "recognize",
    "recursive",
    "save_cycles",
    "save_maximal_cliques",
    "simple_cycles",
    "strong_components",
    "tree_decomposition",
    "treewidth",
    "verify",
    "write",
    "write_all",
    "write_decomposition",
]

_HOMES = {
    "checkers.api": "Verdict verify",
    "checkers.orders": "is_lex_bfs_order is_perfect_elimination_order",
    "classes.api": "clique_tree minimal_separators perfect_elimination_order recognize",
    "classes.models": "Arcs Chords Intervals Permutation",
    "cliques.api": (
        "count_maximal_cliques count_maximal_cliques_by_size maximal_clique_batches maximal_cliques "
        "save_maximal_cliques"
    ),
    "core.analysis": "Analysis",
    "core.answer": "Answer Progress Recognition",
    "core.budget": "Budget",
    "core.decomposition": "NiceNode TreeDecomposition",
    "core.errors": (
        "Cancelled ClusterError ExactGraphError ExactGraphWarning FileError FormatError Infeasible InputError "
        "LimitReached MemoryLimitReached MissingExtra NotInClass TimeLimitReached"
    ),
    "core.gate": "as_graph",
    "core.graph": "Graph",
    "core.stored": "load_answer",
    "cycles.api": (
        "count_cycles count_cycles_by_length cycle_batches prune_sources_and_sinks save_cycles simple_cycles "
        "strong_components"
    ),
    "decomposition.api": "chordal_completion tree_decomposition",
    "engines.mapping": "map_graphs",
    "formats.api": "read read_all write write_all",
    "formats.models": "read_model",
    "formats.pace_td": "read_decomposition write_decomposition",
    "formats.weights": "read_weights",
    "matching.api": (
        "common_subgraphs correspondence_graph find_induced_subgraph find_isomorphism maximum_common_subgraph"
    ),
    "orderings.api": "degeneracy degeneracy_ordering lex_bfs maximum_cardinality_search",
    "problems": (
        "maximum_clique maximum_independent_set minimum_clique_cover minimum_coloring "
        "minimum_dominating_set minimum_vertex_cover treewidth"
    ),
    "pictures.api": "Picture draw",
    "report.analysis": "analyze",
    "report.page": "html_report",
}


def __getattr__(name: str) -> object:
    if name in ("generators", "recursive"):
        return import_module(f"exactgraph.{name}")
    for module, names in _HOMES.items():
        if name in names.split():
            value = globals()[name] = getattr(import_module(f"exactgraph.{module}"), name)
            return value
    raise AttributeError(f"module 'exactgraph' has no attribute {name!r}")


def __dir__() -> list[str]:
    return list(__all__)
