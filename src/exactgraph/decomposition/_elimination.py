"""Greedy elimination: remove a vertex, make its neighbours a clique, and go on."""

import cython
from cython.cimports.exactgraph.core._buffers import int_array, long_array
from cython.cimports.exactgraph.core._heap import Heap
from cython.cimports.exactgraph.core._meter import Meter
from cython.cimports.exactgraph.core._mutable import MutableGraph
from cython.cimports.exactgraph.core._native import Int, IntView, Long, LongView
from cython.cimports.libcpp.vector import vector

from exactgraph.core.arrays import IntArray, LongArray


@cython.final
@cython.cclass
class Elimination:
    """Whenever `run` stops, what it has eliminated and one last bag for the rest make a decomposition."""

    graph: MutableGraph
    queue: Heap
    order: vector[Int]
    start: vector[Long]
    later: vector[Int]
    neighbors: vector[Int]
    ends: vector[Int]
    width: Int

    def __init__(self, start: LongView, neighbors: IntView, meter: Meter) -> None:
        self.graph = MutableGraph(start, neighbors, meter)
        self.queue = Heap(self.graph.remaining)
        self.start.push_back(0)
        self.width = -1
        for v in range(self.graph.remaining):
            self.queue.put(v, self.graph.degree[v])

    def run(self, memory: Long, meter: Meter) -> None:
        """Eliminate a vertex of least degree each time, until the rest fits in a bag or memory runs short."""
        with cython.nogil:
            while self.graph.remaining > self.width + 1:
                v = self.queue.top()
                degree: Long = self.graph.degree[v]
                if self.graph.bytes() + 16 * self.start.back() + 24 * degree * degree > memory:
                    break
                meter.spend(16 + degree * degree)
                self.eliminate(v)

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(-1)
    def eliminate(self, v: Int) -> cython.int:
        self.queue.discard(v)
        self.graph.gather(v, cython.address(self.neighbors))
        self.graph.missing(cython.address(self.neighbors), cython.address(self.ends))
        for i in range(self.ends.size() // 2):
            self.graph.join(self.ends[2 * i], self.ends[2 * i + 1])
        self.graph.remove(v, cython.address(self.neighbors))
        for u in self.neighbors:
            self.queue.put(u, self.graph.degree[u])
            self.later.push_back(u)
        self.order.push_back(v)
        self.start.push_back(self.later.size())
        self.width = max(self.width, cython.cast(Int, self.neighbors.size()))
        return 0

    def result(self) -> tuple[IntArray, LongArray, IntArray]:
        """The eliminated vertices in order, and the neighbours that each had when it went."""
        start = long_array(self.start.data(), self.start.size())
        return int_array(self.order.data(), self.order.size()), start, int_array(self.later.data(), self.later.size())
