"""Balls, the scan for an independent dominating set, and plain backtracking."""

from typing import Any

import cython
import numpy as np
from cython.cimports.exactgraph.core._buffers import int_array, long_array
from cython.cimports.exactgraph.core._meter import Meter
from cython.cimports.exactgraph.core._native import Int, Ints, IntView, Long, LongView
from cython.cimports.libcpp.algorithm import sort
from cython.cimports.libcpp.vector import vector

from exactgraph.core.arrays import IntArray, LongArray


def balls(
    start: LongView, neighbors: IntView, radius: Int, centre: cython.bint, most: Long, meter: Meter
) -> tuple[LongArray, IntArray] | None:
    """For each vertex those within ``radius``, rising, with or without itself; None if they are more than ``most``."""
    n: Int = start.shape[0] - 1
    ball_start: vector[Long] = vector[Long](1, 0)
    members: vector[Int] = vector[Int]()
    seen_from: vector[Int] = vector[Int](n, -1)
    for v in range(n):
        first: Long = members.size()
        members.push_back(v)
        seen_from[v] = v
        head: Long = first
        for _ in range(radius):
            end: Long = members.size()
            if head == end:
                break
            for i in range(head, end):
                meter.spend(4 + 4 * (start[members[i] + 1] - start[members[i]]))
                for e in range(start[members[i]], start[members[i] + 1]):
                    if seen_from[neighbors[e]] != v:
                        seen_from[neighbors[e]] = v
                        members.push_back(neighbors[e])
            head = end
        if not centre:
            members[first] = members.back()
            members.pop_back()
        sort(members.begin() + first, members.end())
        ball_start.push_back(members.size())
        if ball_start.back() > most:
            return None
    return long_array(ball_start.data(), ball_start.size()), int_array(members.data(), members.size())


def scan(start: LongView, neighbors: IntView, order: IntView) -> IntArray:
    """Take each vertex in turn that is not dominated yet, in O(n + m)."""
    dominated: vector[cython.char] = vector[cython.char](order.shape[0])
    chosen: vector[Int] = vector[Int]()
    for i in range(order.shape[0]):
        v = order[i]
        if not dominated[v]:
            chosen.push_back(v)
            for e in range(start[v], start[v + 1]):
                dominated[neighbors[e]] = True
    return int_array(chosen.data(), chosen.size())


Choice: Any = cython.struct(vertex=Int, cursor=Long)


@cython.final
@cython.cclass
class Backtracking:
    """Some vertex of the first undominated vertex's closed neighbourhood is chosen: try each, barring those tried."""

    start: LongView
    balls: IntView
    weight: LongView
    dominators: Ints
    barred: Ints
    choices: vector[Choice]
    total: Long
    limit: Long

    def __init__(self, start: LongView, balls: IntView, weight: LongView, limit: Long) -> None:
        """Only sets lighter than ``limit`` are looked for."""
        self.start, self.balls, self.weight, self.limit = start, balls, weight, limit
        self.dominators, self.barred = np.zeros(weight.shape[0] + 1, np.int32), np.zeros(weight.shape[0], np.int32)
        if weight.shape[0]:
            self.choices.push_back(Choice(0, 0))

    def next_better(self, meter: Meter) -> IntArray | None:
        with cython.nogil:
            while not self.choices.empty() and not self.advance():
                meter.spend(16)
        if self.choices.empty():
            return None
        self.limit = self.total
        return np.array([self.balls[choice.cursor - 1] for choice in self.choices], np.int32)

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def toggle(self, v: Int, sign: Int) -> cython.void:
        self.total += sign * self.weight[v]
        for e in range(self.start[v], self.start[v + 1]):
            self.dominators[self.balls[e]] += sign

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(-1)
    def advance(self) -> cython.int:
        """Move the last choice on. Returns whether the set now dominates."""
        v, cursor = self.choices.back().vertex, self.choices.back().cursor
        if cursor > self.start[v]:
            self.toggle(self.balls[cursor - 1], -1)
        while cursor < self.start[v + 1]:
            u = self.balls[cursor]
            cursor += 1
            self.barred[u] += 1
            if self.barred[u] == 1 and self.total + self.weight[u] < self.limit:
                self.choices[self.choices.size() - 1] = Choice(v, cursor)
                self.toggle(u, 1)
                while self.dominators[v]:
                    v += 1
                if v < self.weight.shape[0]:
                    self.choices.push_back(Choice(v, self.start[v]))
                return v == self.weight.shape[0]
        for e in range(self.start[v], self.start[v + 1]):
            self.barred[self.balls[e]] -= 1
        self.choices.pop_back()
        return False
