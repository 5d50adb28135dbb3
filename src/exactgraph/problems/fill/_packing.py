"""Holes of which no two could share a chord. One of length k needs k - 3, so these add up."""

import cython
from cython.cimports.exactgraph.base._buffers import int_array, long_array
from cython.cimports.exactgraph.base._meter import Meter
from cython.cimports.exactgraph.base._native import Int, IntView, Long, LongView
from cython.cimports.libcpp.algorithm import binary_search
from cython.cimports.libcpp.vector import vector

from exactgraph.base.arrays import Groups

MOST_NEIGHBORS = cython.declare(Int, 24)  # of a vertex, whose pairs are tried


@cython.final
@cython.cclass
class Packing:
    start: LongView
    neighbors: IntView
    meter: Meter
    holes: vector[Int]
    hole_start: vector[Long]
    holes_of: vector[vector[Int]]
    met: vector[Long]  # by hole: when it was last met, and at which vertex
    met_at: vector[Int]
    seen: vector[Long]
    came_from: vector[Int]
    queue: vector[Int]
    stamp: Long
    work: Long

    def __init__(self, rows: Groups, meter: Meter) -> None:
        self.start, self.neighbors = rows
        self.meter = meter
        self.hole_start.push_back(0)
        self.holes_of.resize(rows.total)
        self.seen.resize(rows.total)
        self.came_from.resize(rows.total)

    def fill(self, visits: Long, work: Long) -> None:
        """Add the holes that a search of so many vertices closes, from each two neighbours of a vertex."""
        self.work = work
        with cython.nogil:
            for v in range(cython.cast(Int, self.seen.size())):
                for e in range(self.start[v], min(self.start[v + 1], self.start[v] + MOST_NEIGHBORS)):
                    for f in range(self.start[v], e if self.work > 0 else 0):
                        a, b = self.neighbors[e], self.neighbors[f]
                        if not (self.adjacent(a, b) or self.in_one_hole(a, b)) and self.joins(v, a, b, visits):
                            self.take(v, a, b)
                        self.meter.spend(200)

    def result(self) -> Groups:
        return Groups(
            long_array(self.hole_start.data(), self.hole_start.size()), int_array(self.holes.data(), self.holes.size())
        )

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def adjacent(self, u: Int, v: Int) -> cython.bint:
        self.work -= 4
        row = cython.address(self.neighbors[self.start[u]])
        return binary_search(row, row + self.start[u + 1] - self.start[u], v)

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def in_one_hole(self, a: Int, b: Int) -> cython.bint:
        self.work -= self.holes_of[a].size()
        for hole in self.holes_of[a]:  # noqa: SIM110
            if binary_search(self.holes_of[b].begin(), self.holes_of[b].end(), hole):
                return True
        return False

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(-1)
    def joins(self, v: Int, a: Int, b: Int, visits: Long) -> cython.int:
        """By a shortest path that avoids v and its other neighbours."""
        self.stamp += 1
        self.seen[v] = self.seen[a] = self.stamp
        self.queue.assign(1, a)
        head: Long = 0
        while head < min(visits, cython.cast(Long, self.queue.size())):
            u = self.queue[head]
            head += 1
            if u != a and self.adjacent(v, u):
                continue
            self.work -= self.start[u + 1] - self.start[u]
            self.meter.spend(self.start[u + 1] - self.start[u])
            for e in range(self.start[u], self.start[u + 1]):
                if self.seen[self.neighbors[e]] != self.stamp:
                    self.seen[self.neighbors[e]], self.came_from[self.neighbors[e]] = self.stamp, u
                    self.queue.push_back(self.neighbors[e])
            if self.seen[b] == self.stamp:
                return True
        return False

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(-1)
    def take(self, v: Int, a: Int, b: Int) -> cython.int:
        """Unless it meets an earlier hole in more than a vertex or an edge."""
        self.came_from[a] = v
        self.queue.assign(1, b)
        while self.queue.back() != v:
            self.queue.push_back(self.came_from[self.queue.back()])
        for u in self.queue:
            self.work -= self.holes_of[u].size()
            for hole in self.holes_of[u]:
                if self.met[hole] == self.stamp and (self.met_at[hole] < 0 or not self.adjacent(u, self.met_at[hole])):
                    return 0
                self.met_at[hole] = -1 if self.met[hole] == self.stamp else u
                self.met[hole] = self.stamp
        for u in self.queue:
            self.holes.push_back(u)
            self.holes_of[u].push_back(self.met.size())
        self.hole_start.push_back(self.holes.size())
        self.met.push_back(0)
        self.met_at.push_back(0)
        return 0
