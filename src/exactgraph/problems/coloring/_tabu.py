"""Two tabu searches for a colouring with k colours, on one table of how many neighbours have each colour.

TabuCol (Hertz and de Werra, 1987) colours every vertex and mends clashes. PartialCol (Blöchliger and Zufferey, 2008)
allows no clash and leaves vertices out. Each is far better than the other on some graphs.
"""
# build: also for avx2

import cython
import numpy as np
from cython.cimports.exactgraph.base._native import Int, Ints, IntView, Long, LongView
from cython.cimports.exactgraph.base._random import Random
from cython.cimports.libcpp.vector import vector

from exactgraph.base.arrays import IntArray

CLOCK_LIMIT = cython.declare(Int, 1 << 30)


@cython.final
@cython.cclass
class Tabu:
    start: LongView
    neighbors: IntView
    k: Long
    partial: cython.bint
    random: Random
    color: Ints  # -1 where there is none
    kept: Ints  # the latest with the least cost
    around: vector[Int]
    free_at: vector[Int]
    troubled: vector[Int]  # the vertices in a clash, or left out
    place: vector[Int]
    cost: Long
    least_cost: Long
    clock: Int
    extra_tenure: Int
    lowest: Long
    highest: Long
    work: Long

    def __init__(
        self, start: LongView, neighbors: IntView, colors: IntView, k: Int, partial: bool, random: Random
    ) -> None:
        """Only the colours below k are kept. For PartialCol they must have no clash."""
        self.start, self.neighbors, self.k, self.partial, self.random = start, neighbors, k, partial, random
        n: Int = colors.shape[0]
        self.color = np.full(n, -1, np.int32)
        self.around.resize(n * self.k)
        self.free_at.resize(n * self.k)
        self.place.assign(n, -1)
        with cython.nogil:
            for v in range(n):
                if colors[v] < k:
                    self.paint(v, colors[v])
            for v in range(n):
                if colors[v] >= k and self.partial:
                    self.review(v)
                elif colors[v] >= k:
                    chosen: Int = 0
                    for c in range(k):
                        chosen = c if self.around[v * self.k + c] < self.around[v * self.k + chosen] else chosen
                    self.paint(v, chosen)
        self.least_cost = self.badness()
        self.kept = np.array(self.color)

    def run(self, work: Long) -> IntArray | None:
        """The colouring, once it is found."""
        self.work = work
        with cython.nogil:
            while self.work > 0 and not self.troubled.empty():
                self.move()
        return np.array(self.color) if self.troubled.empty() else None

    def best(self) -> tuple[int, IntArray]:
        """The fewest clashes so far, and the latest colouring that had them."""
        return self.least_cost, np.array(self.color if self.cost == self.least_cost else self.kept)

    @cython.cfunc
    @cython.inline
    @cython.nogil
    @cython.exceptval(check=False)
    def badness(self) -> Long:
        return self.troubled.size() if self.partial else self.cost

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(-1)
    def move(self) -> cython.int:
        k = self.k
        self.clock += 1
        if self.clock == CLOCK_LIMIT:
            self.clock = 0
            self.free_at.assign(self.free_at.size(), 0)
        chosen: Int = self.troubled[self.random.below(self.troubled.size())]
        target: Int = self.random.below(k)
        least: Int = 1 << 29
        ties: Long = 0
        record: Long = self.least_cost - self.badness()
        clock = self.clock
        for v in self.troubled:
            around, free_at = self.around.data() + v * k, self.free_at.data() + v * k
            own = self.color[v]
            now: Int = 1 if own < 0 else around[own]
            for c in range(k):
                change: Int = around[c] - now
                if change <= least and c != own and (free_at[c] <= clock or change < record):
                    ties = ties + 1 if change == least else 1
                    if ties == 1 or self.random.below(ties) == 0:
                        chosen, target, least = v, c, change
        self.work -= 20 + self.troubled.size() * k
        free_again: Int = clock + self.random.below(10) + 3 * self.troubled.size() // 5 + self.extra_tenure
        if self.partial:
            for e in range(self.start[chosen], self.start[chosen + 1]):
                u = self.neighbors[e]
                if self.color[u] == target:
                    self.free_at[u * k + target] = free_again
                    self.paint(u, -1)
        else:
            if record == 0 and self.around[chosen * k + target] > self.around[chosen * k + self.color[chosen]]:
                for v in range(self.color.shape[0]):
                    self.kept[v] = self.color[v]
                self.work -= self.color.shape[0] // 8
            self.free_at[chosen * k + self.color[chosen]] = free_again
        self.paint(chosen, target)
        self.least_cost = min(self.least_cost, self.badness())
        self.adapt_tenure()
        return 0

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def adapt_tenure(self) -> cython.void:
        """A cost that hardly moves means that the search is going round in a hollow."""
        self.lowest, self.highest = min(self.lowest, self.badness()), max(self.highest, self.badness())
        if self.clock % 1000 == 0:
            stuck: cython.bint = self.highest - self.lowest <= 1 + self.partial
            self.extra_tenure = min(self.extra_tenure + 10, 100_000) if stuck else max(self.extra_tenure - 1, 0)
            self.lowest = self.highest = self.badness()

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(-1)
    def paint(self, v: Int, new: Int) -> cython.int:
        k, old, around = self.k, self.color[v], self.around.data()
        self.cost += (around[v * k + new] if new >= 0 else 0) - (around[v * k + old] if old >= 0 else 0)
        self.color[v] = new
        self.work -= 2 * (self.start[v + 1] - self.start[v])
        for e in range(self.start[v], self.start[v + 1]):
            u = self.neighbors[e]
            if old >= 0:
                around[u * k + old] -= 1
            if new >= 0:
                around[u * k + new] += 1
            if not self.partial and self.color[u] >= 0 and (self.color[u] == old or self.color[u] == new):
                self.review(u)
        return self.review(v)

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(-1)
    def review(self, v: Int) -> cython.int:
        bad: cython.bint = self.color[v] < 0 or self.around[v * self.k + self.color[v]] > 0
        if bad and self.place[v] < 0:
            self.place[v] = self.troubled.size()
            self.troubled.push_back(v)
        elif not bad and self.place[v] >= 0:
            last = self.troubled.back()
            self.troubled[self.place[v]] = last
            self.place[last] = self.place[v]
            self.place[v] = -1
            self.troubled.pop_back()
        return 0
