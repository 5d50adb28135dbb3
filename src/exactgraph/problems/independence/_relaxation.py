"""The linear relaxation of independent set, as a maximum flow in the bipartite double of the graph."""

import cython
import numpy as np
from cython.cimports.exactgraph.base._meter import Meter
from cython.cimports.exactgraph.base._native import Int, Ints, IntView, Long, Longs, LongView
from cython.cimports.libcpp.vector import vector

from exactgraph.base.arrays import IntArray, LongArray


@cython.final
@cython.cclass
class Flow:
    """Dinic's algorithm. Node v is v's left copy, which has its weight to send; n + v can take that much.

    ``back[e]``, for the entry e of u in v's row, is the flow from u's left copy to v's right copy.
    """

    start: LongView
    neighbors: IntView
    n: Int
    twin: Longs
    back: Longs
    spare: Longs
    cursor: Longs
    level: Ints
    nodes: vector[Int]
    meter: Meter

    def __init__(self, start: LongView, neighbors: IntView, weight: LongView, meter: Meter) -> None:
        self.start, self.neighbors, self.n, self.meter = start, neighbors, weight.shape[0], meter
        self.twin, self.back = np.empty(neighbors.shape[0], np.int64), np.zeros(neighbors.shape[0], np.int64)
        self.spare, self.level = np.append(weight, weight), np.empty(2 * self.n, np.int32)
        self.cursor = np.append(start[: self.n], start[: self.n])
        for e in range(neighbors.shape[0]):
            self.twin[e] = self.cursor[neighbors[e]]
            self.cursor[neighbors[e]] += 1

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(-1)
    def find_levels(self) -> cython.int:
        """Returns whether a right copy with room was reached."""
        n = self.n
        found: cython.bint = False
        self.nodes.clear()
        for v in range(n):
            self.cursor[v] = self.cursor[n + v] = self.start[v]
            self.level[v], self.level[n + v] = 0 if self.spare[v] else -1, -1
            if self.spare[v]:
                self.nodes.push_back(v)
        head: cython.size_t = 0
        while head < self.nodes.size():
            node = self.nodes[head]
            head += 1
            v = node if node < n else node - n
            found |= node >= n and self.spare[node] > 0
            self.meter.spend(2 + 2 * (self.start[v + 1] - self.start[v]))
            for e in range(self.start[v], self.start[v + 1]):
                other: Int = self.neighbors[e] + (n if node < n else 0)
                if (node < n or self.back[e]) and self.level[other] < 0:
                    self.level[other] = self.level[node] + 1
                    self.nodes.push_back(other)
        return found

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(-1)
    def send_from(self, source: Int) -> cython.int:
        n = self.n
        self.nodes.assign(1, source)
        while not self.nodes.empty() and self.spare[source]:
            self.meter.spend(2)
            node = self.nodes.back()
            e = self.cursor[node]
            if node >= n and self.spare[node]:
                self.augment()
                self.nodes.resize(1)
            elif e == self.start[(node if node < n else node - n) + 1]:
                self.level[node] = -1
                self.nodes.pop_back()
            else:
                other: Int = self.neighbors[e] + (n if node < n else 0)
                if (node < n or self.back[e]) and self.level[other] == self.level[node] + 1:
                    self.nodes.push_back(other)
                else:
                    self.cursor[node] += 1
        return 0

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def augment(self) -> cython.void:
        last: Long = self.nodes.size() - 1
        amount: Long = min(self.spare[self.nodes[0]], self.spare[self.nodes[last]])
        for i in range(1, last, 2):
            amount = min(amount, self.back[self.cursor[self.nodes[i]]])
        self.spare[self.nodes[0]] -= amount
        self.spare[self.nodes[last]] -= amount
        for i in range(last):
            e = self.cursor[self.nodes[i]]
            if i % 2:
                self.back[e] -= amount
            else:
                self.back[self.twin[e]] += amount


def relaxed(start: LongView, neighbors: IntView, weight: LongView, meter: Meter) -> tuple[IntArray, LongArray]:
    """The vertices at 1 in a half-integral optimum, and the flow `Flow.back` that proves it.

    Some best set has them all (Nemhauser and Trotter, 1975). If there are none, the optimum is one half everywhere.
    """
    flow = Flow(start, neighbors, weight, meter)
    with cython.nogil:
        while flow.find_levels():
            for v in range(flow.n):
                if flow.level[v] == 0:
                    flow.send_from(v)
    reached = np.asarray(flow.level) >= 0
    return np.flatnonzero(reached[: flow.n] & ~reached[flow.n :]).astype(np.int32), np.asarray(flow.back)
