"""Simulated annealing on an elimination tree. A move lets a vertex and its parent change places."""
# build: hot

import cython
from cython.cimports.exactgraph.base._buffers import int_array
from cython.cimports.exactgraph.base._native import Int, IntView, Long, LongView
from cython.cimports.exactgraph.base._random import Random
from cython.cimports.libc.math import log
from cython.cimports.libcpp.vector import vector

from exactgraph.base.arrays import Groups, IntArray


@cython.final
@cython.cclass
class Rotations:
    """``around[v]`` lists the neighbours of v's subtree, which are v's own when it is eliminated."""

    start: LongView
    neighbors: IntView
    random: Random
    parent: vector[Int]
    children: vector[vector[Int]]
    around: vector[vector[Int]]
    mark: vector[Long]
    stamp: Long
    found: vector[Int]
    moved: vector[Int]
    at: Int
    work: Long
    edges = cython.declare(Long, visibility="readonly")

    def __init__(self, rows: Groups, filled: Groups, random: Random) -> None:
        """The vertices are ranks, and ``filled`` has each one's earlier neighbours in the completion."""
        self.start, self.neighbors = rows
        start: LongView = filled.start
        earlier: IntView = filled.members
        n: Int = start.shape[0] - 1
        self.random, self.edges = random, earlier.shape[0]
        self.parent.assign(n, -1)
        self.children.resize(n)
        self.around.resize(n)
        self.mark.resize(n)
        for v in range(n):
            for e in range(start[v], start[v + 1]):
                self.around[v].push_back(earlier[e])
                self.parent[v] = max(self.parent[v], earlier[e])
            if self.parent[v] >= 0:
                self.children[self.parent[v]].push_back(v)

    def run(self, work: Long, temperature: cython.double) -> int:
        """Gives the number of moves that it tried."""
        self.work, tried = work, cython.cast(Long, 0)
        with cython.nogil:
            while self.work > 0:
                v, self.at = self.at, (self.at + 1) % self.parent.size()
                for _ in range(1 + self.around[v].size() // 4):  # a long separator takes many moves to stir
                    tried += 1
                    self.work -= 30
                    if self.parent[v] < 0:
                        break
                    above = self.parent[v]
                    if self.rotate(v, -temperature * log(1 - self.random.uniform())):
                        v = above if self.random.word() & 1 else v
        return int(tried)

    @cython.cfunc
    @cython.inline
    @cython.nogil
    @cython.exceptval(-1)
    def gather(self, child: Int) -> cython.int:
        self.work -= self.around[child].size()
        for u in self.around[child]:
            if self.mark[u] != self.stamp:
                self.mark[u] = self.stamp
                self.found.push_back(u)
        return 0

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(-1)
    def rotate(self, v: Int, allowed: cython.double) -> cython.int:
        """Put v above its parent p, if that adds no more than is allowed. The children of v that touch p go to p."""
        p = self.parent[v]
        most: Long = self.around[v].size() + cython.cast(Long, allowed)
        self.stamp += 2
        self.mark[p] = self.mark[v] = self.stamp
        self.found.assign(1, v)
        self.moved.clear()
        for child in self.children[p]:
            if child != v:
                self.gather(child)
        if cython.cast(Long, self.found.size()) > most:
            return False
        for child in self.children[v]:
            self.work -= self.around[child].size() // 4 + 1
            for u in self.around[child]:
                if u == p:
                    self.moved.push_back(child)
                    self.gather(child)
                    break
        self.work -= self.around[p].size() + self.start[p + 1] - self.start[p]
        for u in self.around[p]:
            self.mark[u] = max(self.mark[u], self.stamp - 1)
        for e in range(self.start[p], self.start[p + 1]):
            if self.mark[self.neighbors[e]] == self.stamp - 1:
                self.found.push_back(self.neighbors[e])
        if cython.cast(Long, self.found.size()) > most:
            return False
        self.edges += cython.cast(Long, self.found.size()) - cython.cast(Long, self.around[v].size())
        self.around[v].swap(self.around[p])
        self.around[p].assign(self.found.begin(), self.found.end())
        for child in self.moved:
            self.hang(child, p)
        self.hang(v, self.parent[p])
        self.hang(p, v)
        return True

    @cython.cfunc
    @cython.inline
    @cython.nogil
    @cython.exceptval(-1)
    def hang(self, v: Int, parent: Int) -> cython.int:
        if self.parent[v] >= 0:
            siblings = cython.address(self.children[self.parent[v]])
            i: cython.size_t = 0
            while siblings[0][i] != v:
                i += 1
            siblings[0][i] = siblings.back()
            siblings.pop_back()
        self.parent[v] = parent
        if parent >= 0:
            self.children[parent].push_back(v)
        return 0

    def visits(self) -> IntArray:
        """Each vertex before its children, which is an elimination order reversed."""
        order, stack = vector[Int](), vector[Int]()
        for root in range(cython.cast(Int, self.parent.size())):
            stack.assign(self.parent[root] < 0, root)
            while not stack.empty():
                order.push_back(stack.back())
                stack.pop_back()
                stack.insert(stack.end(), self.children[order.back()].begin(), self.children[order.back()].end())
        return int_array(order.data(), order.size())
