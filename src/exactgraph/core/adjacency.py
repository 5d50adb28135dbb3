"""The graph as methods see it: vertices 0..n-1, no labels and no loops."""

from collections.abc import Callable, Hashable
from typing import Any, TypeVar

import numpy as np

from exactgraph.core import _csr
from exactgraph.core.arrays import Groups, IntArray, LongArray, where
from exactgraph.core.budget import Budget, meter, require_memory
from exactgraph.core.errors import InputError, MemoryLimitReached

T = TypeVar("T")

MAX_VERTICES = 2**30  # so that twice a vertex number still fits in 32 bits


class Adjacency:
    """Sorted rows of neighbours (successors, in a digraph), with a cache of what has been learnt about them."""

    __slots__ = ("_cache", "n", "neighbors", "start")

    def __init__(self, start: LongArray, neighbors: IntArray) -> None:
        start.flags.writeable = neighbors.flags.writeable = False
        self.n = len(start) - 1
        self.start = start
        self.neighbors = neighbors
        self._cache: dict[Hashable, Any] = {}

    def __reduce__(self) -> tuple[type["Adjacency"], tuple[LongArray, IntArray]]:
        return Adjacency, self.rows

    @property
    def rows(self) -> Groups:
        return Groups(self.start, self.neighbors)

    @property
    def degrees(self) -> LongArray:
        return np.diff(self.start)

    def cached(self, key: Hashable, compute: Callable[[], T]) -> T:
        """Threads may race to compute a value; they all get the one that was stored first."""
        if key not in self._cache:
            self._cache.setdefault(key, compute())
        value: T = self._cache[key]
        return value

    def induced(self, vertices: IntArray, budget: Budget | None = None) -> "Adjacency":
        """The subgraph on ``vertices``, which must rise."""
        if len(vertices) == self.n:
            return self
        return Adjacency(*_csr.induced(self.start, self.neighbors, vertices, meter(budget)))

    def reversed(self, budget: Budget | None = None) -> "Adjacency":
        """A digraph's predecessors."""
        return self.cached("reversed", lambda: from_pairs(self.n, self.arcs()[:, ::-1], True, budget)[0])

    def arcs(self) -> IntArray:
        """An array of (u, v) rows; an undirected edge is there both ways."""
        return np.column_stack((self.rows.owners, self.neighbors))


def from_pairs(n: int, pairs: IntArray, directed: bool, budget: Budget | None = None) -> tuple[Adjacency, IntArray]:
    """The adjacency of pairs of numbers below n, and the vertices that have a loop."""
    ends = np.ascontiguousarray(pairs, np.int32).reshape(-1)
    start, neighbors, has_loop = _csr.from_pairs(n, ends, directed, meter(budget))
    return Adjacency(start, neighbors), where(has_loop.view(np.bool_))


def grouped(key: IntArray) -> Groups:
    """The vertices with key 0, those with key 1, and so on."""
    return Groups(*_csr.group_by(key, int(key.max(initial=-1)) + 1))


def check_size(vertices: int, edges: int) -> None:
    """Refuse a graph that cannot be held, before any memory is taken for it."""
    if vertices > MAX_VERTICES:
        raise InputError(f"{vertices:,} vertices are more than the limit of {MAX_VERTICES:,}")
    try:
        require_memory(40 * vertices + 32 * edges, f"a graph of {vertices:,} vertices and {edges:,} edges")
    except MemoryLimitReached as error:
        raise InputError(str(error)) from None
