"""The order of a pattern's vertices that would keep a search smallest if the target's edges were random.

The expected number of matches of a set of vertices is the product of their candidates and of their pairs' densities.
A beam search finds growing sets with few; the greedy choice of RI (Bonnici and others, 2013) is a beam of one.
"""

from typing import NamedTuple

import numpy as np

from exactgraph.base.arrays import IntArray
from exactgraph.base.budget import Budget
from exactgraph.problems.patterns.filters import Filters
from exactgraph.problems.patterns.order import Order

_BEAM_CELLS, _BEAM_DEPTH = 1 << 15, 20
_PLACED = 1e9


class Plan(NamedTuple):
    vertices: IntArray
    log_nodes: float  # that the search is expected to visit


def plan_of(filters: Filters, order: Order, budget: Budget) -> Plan:
    """A row of ``factors`` has, for one set of the beam, the logarithm of what each further vertex multiplies it by."""
    gain, n = np.log(filters.density / 1024), len(order.rank)
    factors = np.log(np.maximum(filters.sizes, 1))[None]
    sets, matches, nodes, hashes = np.empty((1, 0), np.int32), np.zeros(1), np.zeros(1), np.zeros(1, np.uint64)
    mixed = np.arange(1, n + 1, dtype=np.uint64) * np.uint64(0x9E3779B97F4A7C15)
    keys = (mixed ^ mixed >> np.uint64(29)) * np.uint64(0xBF58476D1CE4E5B9)
    for _ in range(min(n, _BEAM_DEPTH)):
        budget.check()
        grown, width = (matches[:, None] + factors).reshape(-1), _BEAM_CELLS // n + 1
        most = min(3 * width, len(sets) * (n - sets.shape[1]))
        # Of symmetric roots, the first in the order gains most from it.
        best = np.sort(grown.argpartition(most - 1)[:most]) if sets.size else np.flatnonzero(order.above < 0)
        best = best[np.lexsort((nodes[best // n], grown[best].round(6)))]
        best = best[np.sort(np.unique(hashes[best // n] ^ keys[best % n], return_index=True)[1])[:width]]
        parent, vertex = np.divmod(best, n)
        sets, matches, hashes = np.column_stack((sets[parent], vertex)), grown[best], hashes[parent] ^ keys[vertex]
        nodes, factors = np.logaddexp(nodes[parent], matches), factors[parent] + gain[filters.kinds[vertex]]
        factors[np.arange(len(best)), vertex] = _PLACED
    chosen = (np.logaddexp(nodes, matches + factors.min(axis=1)) if n > _BEAM_DEPTH else nodes).argmin()
    vertices, factors, counts = sets[chosen].tolist(), factors[chosen], [matches[chosen]]
    while len(vertices) < n:
        vertices.append(factors.argmin())
        counts.append(counts[-1] + factors[vertices[-1]])
        factors += gain[filters.kinds[vertices[-1]]]
        factors[vertices[-1]] = _PLACED
    return Plan(_twins_in_turn(np.array(vertices, np.int32), order), np.logaddexp.reduce([nodes[chosen], *counts[1:]]))


def _twins_in_turn(vertices: IntArray, order: Order) -> IntArray:
    first = np.arange(len(vertices))
    for v in order.rank.argsort()[order.twin[order.rank.argsort()] >= 0].tolist():
        first[v] = first[order.twin[v]]
    vertices[first[vertices].argsort(kind="stable")] = np.lexsort((order.rank, first))
    return vertices
