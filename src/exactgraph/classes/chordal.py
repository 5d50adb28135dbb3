"""Chordal graphs: every cycle of four or more vertices has a chord."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from exactgraph.classes import _chordal, _clique_tree, _simplicial
from exactgraph.core.adjacency import Adjacency
from exactgraph.core.arrays import Groups, IntArray, LongArray, Mask, others
from exactgraph.core.budget import Budget, meter
from exactgraph.core.evidence import Evidence, lifted
from exactgraph.core.methods import GraphClass, Method, Recognizer
from exactgraph.core.shapes import BagForest
from exactgraph.orderings.ranking import (
    Ranking,
    lex_bfs_ranking,
    mcs_ranking,
    smallest_last_ranking,
    unspoilt_components,
)

Search = Callable[[Adjacency, Budget], Ranking]


class CliqueTree(NamedTuple):
    """Maximal cliques of ranks; a clique meets its parent in the earlier neighbours of its opener."""

    cliques: Groups
    parent: IntArray
    opener: IntArray


def clique_tree_of(earlier: Groups, budget: Budget | None, core: int = 0) -> CliqueTree:
    start, members, parent, opener = _clique_tree.clique_tree(*earlier, core, meter(budget))
    return CliqueTree(Groups(start, members), parent, opener)


def bags_of(ranking: Ranking, budget: Budget | None, core: int = 0) -> BagForest:
    """The clique tree, in vertex numbers, of a ranking whose earlier neighbours are cliques."""
    tree = clique_tree_of(ranking.earlier, budget, core)
    return BagForest(tree.cliques.renamed(ranking.order), tree.parent)


def _violations(graph: Adjacency, search: Search, budget: Budget) -> Mask:
    return graph.cached(
        ("violations", search),
        lambda: _chordal.violations(*search(graph, budget).earlier, meter(budget)).view(np.bool_),
    )


def _by_search(search: Search) -> Recognizer:
    def recognize(graph: Adjacency, budget: Budget) -> tuple[bool, Evidence]:
        order, violations = search(graph, budget).order, _violations(graph, search, budget)
        if not violations.any():
            return True, {"kind": "perfect-elimination-order", "vertices": order[::-1]}
        hole = _chordal.hole(*graph.rows, order, int(violations.argmax()), meter(budget))
        return False, {"kind": "hole", "vertices": hole}

    return recognize


def missing_edges(graph: Adjacency, budget: Budget) -> LongArray:
    """For each vertex, the pairs of its neighbours that are not adjacent."""
    ranking, degrees = smallest_last_ranking(graph, budget), graph.degrees
    missing = degrees * (degrees - 1) // 2
    missing[ranking.order] -= _simplicial.triangles(*ranking.earlier, meter(budget))
    return missing


def _by_simplicial_vertices(graph: Adjacency, budget: Budget) -> tuple[bool, Evidence]:
    removed = _simplicial.peel(*graph.rows, missing_edges(graph, budget), meter(budget))
    if len(removed) == graph.n:
        return True, {"kind": "perfect-elimination-order", "vertices": removed}
    # That settles it. A search of what is left only supplies the hole.
    left = others(removed, graph.n)
    _, hole = CHORDAL.decide(graph.induced(left, budget), budget)
    return False, lifted(hole, left) or hole


def _members(graph: Adjacency, budget: Budget) -> Mask:
    order, earlier = mcs_ranking(graph, budget)
    return unspoilt_components(order, earlier.sizes == 0, _violations(graph, mcs_ranking, budget))


CHORDAL = GraphClass(
    "chordal",
    [
        Method("mcs", _by_search(mcs_ranking), "O(n + m)", "maximum cardinality search, then the elimination test"),
        Method("lex-bfs", _by_search(lex_bfs_ranking), "O(n + m)", "LexBFS, then the elimination test"),
        Method("simplicial", _by_simplicial_vertices, "O(n + m^1.5)", "removes simplicial vertices until none is left"),
    ],
    _members,
)
