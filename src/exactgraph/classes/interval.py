"""Interval graphs: chordal, and with no asteroidal triple (Lekkerkerker and Boland, 1962)."""

import numpy as np

from exactgraph.answers.evidence import Amounts, Evidence
from exactgraph.base.arrays import Groups, IntArray, Mask, where
from exactgraph.base.budget import Budget, meter
from exactgraph.classes import _interval
from exactgraph.classes.chordal import CHORDAL
from exactgraph.graphs.adjacency import Adjacency
from exactgraph.graphs.models import Intervals
from exactgraph.solving.methods import GraphClass, Method
from exactgraph.toolbox import _paths
from exactgraph.toolbox.elimination.clique_tree import clique_tree_of
from exactgraph.toolbox.orderings.ranking import Ranking, lex_bfs_ranking

Ranges = tuple[IntArray, IntArray]


def _recognize(graph: Adjacency, budget: Budget) -> tuple[bool, Evidence]:
    if ranges := intervals_of(graph, budget):
        left, right = map(Amounts, ranges)
        return True, {
            "kind": "intervals",
            "vertices": np.arange(graph.n, dtype=np.int32),
            "starts": left,
            "ends": right,
        }
    chordal, hole = CHORDAL.decide(graph, budget)
    if not chordal:
        return False, hole
    ranking = lex_bfs_ranking(graph, budget)
    return False, triple_with_paths(graph, _asteroidal_triple(graph, ranking, budget), budget)


def triple_with_paths(graph: Adjacency, triple: IntArray, budget: Budget) -> Evidence:
    paths = [_path_avoiding(graph, triple[i - 2], triple[i - 1], triple[i], budget) for i in range(3)]
    return {"kind": "asteroidal-triple", "vertices": triple, "paths": Groups.of(paths)}


def intervals_of(graph: Adjacency, budget: Budget) -> Ranges | None:
    """Each vertex's start and end, from the graph's model or by recognition; None if it is no interval graph."""
    if isinstance(graph.model, Intervals):
        return graph.model._left, graph.model._right

    def compute() -> Ranges | None:
        if not CHORDAL.decide(graph, budget)[0]:
            return None
        ranking = lex_bfs_ranking(graph, budget)
        ranges = _model(ranking, graph.n, budget)
        return ranges and (ranking.by_vertex(ranges[0]), ranking.by_vertex(ranges[1]))

    return graph.cached("intervals", compute)


def _model(ranking: Ranking, count: int, budget: Budget) -> Ranges | None:
    """Intervals for the first ``count`` ranks, which are a LexBFS order of the graph that they induce."""
    earlier = Groups(ranking.earlier.start[: count + 1], ranking.earlier.members)
    tree = clique_tree_of(earlier, budget)
    return _interval.clique_ranges(*earlier, *tree.cliques, tree.parent, tree.opener, meter(budget))


def _longest_interval_prefix(ranking: Ranking, budget: Budget) -> Ranges:
    """By doubling and then halving, so an obstruction among the first k ranks costs O(log k) tests of size O(k)."""
    best: Ranges = (np.empty(0, np.int32), np.empty(0, np.int32))
    failing = len(ranking.order)
    while len(best[0]) + 1 < failing:
        count = min(2 * len(best[0]) + 1, (len(best[0]) + failing) // 2)
        ranges = _model(ranking, count, budget)
        if ranges is None:
            failing = count
        else:
            best = ranges
    return best


def _asteroidal_triple(graph: Adjacency, ranking: Ranking, budget: Budget) -> IntArray:
    """Find the triple (x, y, z) from the model of the ranks before x, the first that spoils an interval graph.

    x is simplicial there, so it is a corner of every triple. Its neighbours' intervals share the range low..high.
    y ends before low, z starts after high, and they lie in the one component, of the others, that spans the range.
    x reaches y avoiding z exactly when intervals that end before z starts cross every gap between y and low; and the
    same mirrored. The nearest y is the best in both respects that remain, which leaves one candidate for each z.
    """
    left, right = _longest_interval_prefix(ranking, budget)
    x = len(left)
    clique = ranking.earlier.group(x)
    low, high, places = int(left[clique].max()), int(right[clique].min()), int(right.max()) + 1
    others = np.ones(x, np.bool_)
    others[clique] = False
    allowed = np.zeros(graph.n, np.bool_)
    allowed[ranking.order[:x][others]] = True
    spanning = ranking.order[np.argmax(others & (left <= low) & (right >= low))]
    component = _steps(graph, allowed, spanning, budget)[ranking.order[:x]] >= 0

    # Gap g lies between places g and g + 1.
    latest_start = _latest_start_across(left, right, places)
    earliest_end = places - 1 - _latest_start_across(places - 1 - right, places - 1 - left, places)[::-1]
    ys, zs = where(component & (right < low)), where(component & (left > high))
    ys = ys[np.argsort(right[ys], kind="stable")]
    z_start_above = np.maximum(high, np.maximum.accumulate(earliest_end[:low][::-1])[::-1][right[ys]])
    y_end_below = np.minimum(low, np.minimum.accumulate(latest_start[high:])[left[zs] - high - 1])
    nearest = np.searchsorted(right[ys], y_end_below) - 1
    found = np.flatnonzero((nearest >= 0) & (z_start_above[nearest] < left[zs]))[0]
    return ranking.order[[x, ys[nearest[found]], zs[found]]]


def _latest_start_across(left: IntArray, right: IntArray, places: int) -> IntArray:
    """For each gap, the latest start of an interval that crosses it, or -1. The lengths add up to O(n + m)."""
    lengths = right - left
    starts = np.repeat(left, lengths)
    gaps = starts + np.arange(len(starts)) - np.repeat(np.cumsum(lengths) - lengths, lengths)
    latest = np.full(places - 1, -1, np.int32)
    np.maximum.at(latest, gaps, starts)
    return latest


def _steps(graph: Adjacency, allowed: Mask, target: int, budget: Budget) -> IntArray:
    return _paths.toward(*graph.rows, allowed.view(np.uint8), target, meter(budget))


def _path_avoiding(graph: Adjacency, source: int, target: int, avoided: int, budget: Budget) -> IntArray:
    allowed = np.ones(graph.n, np.bool_)
    allowed[graph.rows.group(avoided)] = False
    return _paths.follow(_steps(graph, allowed, target, budget), source)


INTERVAL = GraphClass(
    "interval",
    [
        Method(
            "clique-order",
            _recognize,
            "O(n + m); a triple O((n + m) log n)",
            "orders the maximal cliques by partition refinement",
        )
    ],
    lambda graph, budget: np.full(graph.n, intervals_of(graph, budget) is not None),
)
