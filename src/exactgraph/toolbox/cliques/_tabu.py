"""Tabu search for a heavy clique, with add, swap and drop moves (Wu, Hao and Glover, 2012)."""
# build: also for avx2

import cython
import numpy as np
from cython.cimports.exactgraph.base._buffers import int_array
from cython.cimports.exactgraph.base._native import Bytes, Int, IntView, Long, LongView
from cython.cimports.exactgraph.base._random import Random
from cython.cimports.libcpp.vector import vector

from exactgraph.base.arrays import IntArray

MOVES_TO_RESTART = cython.declare(Long, 4000)


@cython.final
@cython.cclass
class Tabu:
    """Works on the first n ranks, the densest core, for n below 32,768."""

    n: Int
    apart: Bytes  # 1 where two vertices are not adjacent
    weight: LongView
    random: Random
    conflicts: vector[cython.short]  # the members that a vertex is not adjacent to; two more if it is one itself
    rivals: vector[cython.short]  # their exclusive or, and so the member itself if there is one
    free_at: vector[Long]
    near: vector[Int]
    clique: vector[Int]
    best: vector[Int]
    total: Long
    clock: Long
    round_best: Long
    restart_at: Long
    best_weight = cython.declare(Long, visibility="readonly")

    def __init__(self, start: LongView, earlier: IntView, weight: LongView, n: Int, random: Random) -> None:
        self.n, self.weight, self.random = n, weight, random
        self.apart = np.ones(n * n, np.uint8)
        for v in range(n):
            self.apart[v * n + v] = 2
            for e in range(start[v], start[v + 1]):
                self.apart[v * n + earlier[e]] = self.apart[earlier[e] * n + v] = 0
        self.conflicts.resize(n)
        self.rivals.resize(n)
        self.free_at.resize(n)
        self.near.resize(n + 1)

    def heaviest(self) -> IntArray:
        return int_array(self.best.data(), self.best.size())

    def run(self, moves: Long) -> None:
        with cython.nogil:
            for _ in range(moves):
                self.clock += 1
                if self.clock >= self.restart_at:
                    while not self.clique.empty():
                        self.toggle(self.clique.back(), -1)
                    self.toggle(self.random.below(self.n), 1)
                    self.round_best = -1
                else:
                    self.move()
                if self.total > self.round_best:
                    self.round_best, self.restart_at = self.total, self.clock + MOVES_TO_RESTART
                if self.total > self.best_weight:
                    self.best_weight, self.best = self.total, self.clique

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(-1)
    def move(self) -> cython.int:
        conflicts, near = self.conflicts.data(), self.near.data()
        count: Int = 0
        v: Int
        for v in range(self.n):
            near[count] = v
            count += conflicts[v] < 2
        chosen: Int = -1
        best_gain: Long = 0
        ties: Long = 0
        for i in range(count):
            v = near[i]
            gain: Long = self.weight[v] - (self.weight[self.rivals[v]] if conflicts[v] else 0)
            if self.free_at[v] > self.clock and self.total + gain <= self.best_weight:
                continue
            if chosen < 0 or gain > best_gain:
                chosen, best_gain, ties = v, gain, 1
            elif gain == best_gain:
                ties += 1
                chosen = v if self.random.below(ties) == 0 else chosen
        if not self.clique.empty():
            dropped = self.clique[self.random.below(self.clique.size())]
            if chosen < 0 or best_gain < -self.weight[dropped] or (best_gain <= 0 and self.random.below(200) == 0):
                self.free_at[dropped] = self.clock + 7
                return self.toggle(dropped, -1)
        if chosen >= 0 and conflicts[chosen]:
            self.free_at[self.rivals[chosen]] = self.clock + 7 + self.random.below(count)
            self.toggle(self.rivals[chosen], -1)
        return self.toggle(chosen, 1) if chosen >= 0 else 0

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(-1)
    def toggle(self, v: Int, sign: cython.short) -> cython.int:
        conflicts, rivals, row, n = (
            self.conflicts.data(),
            self.rivals.data(),
            cython.address(self.apart[v * self.n]),
            self.n,
        )
        for u in range(n):
            conflicts[u] += sign * row[u]
            rivals[u] ^= (row[u] & 1) * v
        self.total += sign * self.weight[v]
        if sign > 0:
            self.clique.push_back(v)
            return 0
        for i in range(self.clique.size()):
            if self.clique[i] == v:
                self.clique[i] = self.clique.back()
        self.clique.pop_back()
        return 0
