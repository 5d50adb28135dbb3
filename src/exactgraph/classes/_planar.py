"""The left-right planarity test (de Fraysseix and Rosenstiehl), as Brandes (2009) describes it.

Vertices are renumbered by a depth-first search, which keeps memory close and stands in for their heights. Each edge is
led down the tree or back up it. A plane drawing puts each back edge on the left or the right of the tree.
"""

from typing import Any

import cython
import numpy as np
from cython.cimports.exactgraph.base._meter import Meter
from cython.cimports.exactgraph.base._native import Int, Ints, IntView, Long, LongView, prefetch
from cython.cimports.libcpp.algorithm import sort
from cython.cimports.libcpp.vector import vector

from exactgraph.base.arrays import IntArray

NONE = cython.declare(Int, -1)
LOW_HALF = cython.declare(Long, 0xFFFFFFFF)

Vertex: Any = cython.struct(name=Int, parent=Int, first=Int, at=Int, edge=Int, low=Int, second=Int)
# ``low`` is the highest ancestor that it returns to, and ``ref`` the edge that its ``side`` is relative to.
Edge: Any = cython.struct(head=Int, low=Int, nesting=Int, lowest=Int, bottom=Int, ref=Int, side=Int)
Run: Any = cython.struct(low=Int, high=Int)  # back edges that must share a side
Pair: Any = cython.struct(left=Run, right=Run)  # and two runs that must not


@cython.final
@cython.cclass
class LeftRight:
    start: LongView
    neighbors: IntView
    meter: Meter
    n: Int
    m: Int
    arrays: list[Any]
    number: cython.pointer[Int]
    vertices: cython.pointer[Vertex]
    edges: cython.pointer[Edge]
    pairs: vector[Pair]
    keys: vector[Long]
    after: cython.pointer[Int]  # round a vertex; edge e has the end 2e at its tail and 2e + 1 at its head
    before: cython.pointer[Int]
    spare: cython.pointer[Int]  # one for each edge

    def __init__(self, start: LongView, neighbors: IntView, meter: Meter) -> None:
        self.start, self.neighbors, self.meter, self.n = start, neighbors, meter, start.shape[0] - 1
        self.m, self.arrays = neighbors.shape[0] // 2, []

    @cython.cfunc
    def room(self, size: Long) -> cython.pointer[Int]:
        """From NumPy, which asks for huge pages; with small ones, a large graph's time goes on finding them."""
        self.arrays.append(np.empty(size // cython.sizeof(Int) + 1, np.int32))
        view: Ints = self.arrays[len(self.arrays) - 1]
        return cython.address(view[0])

    def is_planar(self) -> bool:
        self.number = self.room(self.n * cython.sizeof(Int))
        self.vertices = cython.cast(cython.pointer[Vertex], self.room((self.n + 1) * cython.sizeof(Vertex)))
        self.edges = cython.cast(cython.pointer[Edge], self.room(self.m * cython.sizeof(Edge)))
        with cython.nogil:
            self.search()
            self.orient()
            planar = self.test()
        return bool(planar)

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(-1)
    def search(self) -> cython.int:
        count: Int = 0
        for root in range(self.n):
            self.number[root] = NONE
        waiting: vector[Long] = vector[Long]()  # a vertex, above the number of the one that saw it
        for root in range(self.n):
            waiting.push_back(cython.cast(Long, root) << 32 | LOW_HALF)
            while not waiting.empty():
                v, parent = cython.cast(Int, waiting.back() >> 32), cython.cast(Int, waiting.back())
                waiting.pop_back()
                if self.number[v] == NONE:
                    self.number[v], self.vertices[count] = count, Vertex(v, parent, 0, 0, NONE, count, count)
                    count += 1
                    self.meter.spend(8 + 4 * (self.start[v + 1] - self.start[v]))
                    for e in range(self.start[v], self.start[v + 1]):
                        if self.number[self.neighbors[e]] == NONE:
                            prefetch(cython.address(self.neighbors[self.start[self.neighbors[e]]]))
                            waiting.push_back(cython.cast(Long, self.neighbors[e]) << 32 | self.number[v])
        return 0

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(-1)
    def orient(self) -> cython.int:
        """From the last vertex back: its two lowest return points, and its edges with the outermost first."""
        vertices = self.vertices
        vertices[self.n] = Vertex(0, NONE, self.m, 0, NONE, 0, 0)
        for v in range(self.n - 1, -1, -1):
            name = vertices[v].name
            if v >= 16 and self.m:
                prefetch(cython.address(self.start[vertices[v - 16].name]))
                prefetch(cython.address(self.neighbors[0]) + self.start[vertices[v - 8].name])
            self.keys.clear()
            self.meter.spend(8 + 8 * (self.start[name + 1] - self.start[name]))
            for e in range(self.start[name], self.start[name + 1]):
                w = self.number[self.neighbors[e]]
                if w == vertices[v].parent or (w > v and vertices[w].parent != v):
                    continue
                low: Int = w if w < v else vertices[w].low
                second: Int = v if w < v else vertices[w].second
                self.keys.push_back((2 * cython.cast(Long, low) + (second < v)) << 32 | w)
                if low < vertices[v].low:
                    vertices[v].second, vertices[v].low = min(vertices[v].low, second), low
                else:
                    vertices[v].second = min(vertices[v].second, second if low == vertices[v].low else low)
            sort(self.keys.begin(), self.keys.end())
            vertices[v].first = vertices[v].at = vertices[v + 1].first - self.keys.size()
            for i in range(cython.cast(Int, self.keys.size())):
                w, nesting = cython.cast(Int, self.keys[i]), cython.cast(Int, self.keys[i] >> 32)
                self.edges[vertices[v].first + i] = Edge(w, nesting >> 1, nesting, NONE, 0, NONE, 1)
                if w > v:
                    vertices[w].edge = vertices[v].first + i
        return 0

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(-1)
    def test(self) -> cython.int:
        vertices, edges = self.vertices, self.edges
        for root in range(self.n):
            v: Int = root if vertices[root].parent == NONE else NONE
            while v != NONE:
                self.meter.spend(16)
                e = vertices[v].at
                if e < vertices[v + 1].first:
                    vertices[v].at = e + 1
                    edges[e].bottom = self.pairs.size()
                    if edges[e].head > v:
                        v = edges[e].head
                        continue
                    edges[e].lowest = e
                    self.pairs.push_back(Pair(Run(NONE, NONE), Run(e, e)))
                else:
                    e, v = vertices[v].edge, vertices[v].parent
                    if v == NONE:
                        break
                    self.end_the_returns_to(v, e)
                if edges[e].low < v and e == vertices[v].first:
                    edges[vertices[v].edge].lowest = edges[e].lowest
                elif edges[e].low < v and not self.constrain(e, vertices[v].edge):
                    return False
        return True

    @cython.cfunc
    @cython.inline
    @cython.nogil
    @cython.exceptval(check=False)
    def passes(self, run: Run, e: Int) -> cython.bint:
        return run.high != NONE and self.edges[run.high].low > self.edges[e].low

    @cython.cfunc
    @cython.inline
    @cython.nogil
    @cython.exceptval(check=False)
    def joined(self, upper: Run, lower: Run) -> Run:
        if upper.high == NONE or lower.high == NONE:
            return lower if upper.high == NONE else upper
        self.edges[upper.low].ref = lower.high
        return Run(lower.low, upper.high)

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(-1)
    def constrain(self, e: Int, above: Int) -> cython.int:
        """The returns of e go to one side, and those of its elder siblings that they pass over to the other."""
        left, right = Run(NONE, NONE), Run(NONE, NONE)
        while cython.cast(Int, self.pairs.size()) > self.edges[e].bottom:
            pair = self.pairs.back()
            self.pairs.pop_back()
            if pair.left.high != NONE and pair.right.high != NONE:
                return False
            run: Run = pair.right if pair.left.high == NONE else pair.left
            if self.edges[run.low].low > self.edges[above].low:
                right = self.joined(right, run)
            else:
                self.edges[run.low].ref = self.edges[above].lowest
        while not self.pairs.empty() and (
            self.passes(self.pairs.back().left, e) or self.passes(self.pairs.back().right, e)
        ):
            pair = self.pairs.back()
            self.pairs.pop_back()
            if self.passes(pair.right, e):
                pair = Pair(pair.right, pair.left)
            if self.passes(pair.right, e):
                return False
            left, right = self.joined(left, pair.left), self.joined(right, pair.right)
        if left.high != NONE or right.high != NONE:
            self.pairs.push_back(Pair(left, right))
        return True

    @cython.cfunc
    @cython.inline
    @cython.nogil
    @cython.exceptval(check=False)
    def trimmed(self, run: Run, other: Run, v: Int) -> Run:
        high = run.high
        while high != NONE and self.edges[high].head == v:
            high = self.edges[high].ref
        if high == NONE and run.low != NONE:
            self.edges[run.low].ref, self.edges[run.low].side = other.low, -1
        return Run(NONE if high == NONE else run.low, high)

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(-1)
    def end_the_returns_to(self, v: Int, e: Int) -> cython.int:
        """Then the tree edge e takes the side of its highest return that is left."""
        edges = self.edges
        while not self.pairs.empty():
            left, right = self.pairs.back().left, self.pairs.back().right
            self.pairs.pop_back()
            if (left.low == NONE or edges[left.low].low == v) and (right.low == NONE or edges[right.low].low == v):
                if left.low != NONE:
                    edges[left.low].side = -1
                continue
            left = self.trimmed(left, right, v)
            right = self.trimmed(right, left, v)
            self.pairs.push_back(Pair(left, right))
            if edges[e].low < v:
                edges[e].ref = left.high if right.high == NONE or self.passes(left, right.high) else right.high
            break
        return 0

    def rotations(self) -> IntArray:
        """After a yes: the graph's rows, each in its order round the vertex."""
        array = np.empty(self.neighbors.shape[0], np.int32)
        rows: Ints = array
        self.after = self.room(self.m * cython.sizeof(Int) * 2)
        self.before = self.room(self.m * cython.sizeof(Int) * 2)
        self.spare = self.room(self.m * cython.sizeof(Int))
        with cython.nogil:
            self.settle_sides()
            self.link_the_ends()
            tail = self.spare
            for v in range(self.n):
                for e in range(self.vertices[v].first, self.vertices[v + 1].first):
                    tail[e] = self.vertices[v].name
            for v in range(self.n):
                name = self.vertices[v].name
                if v + 16 < self.n and self.m:
                    prefetch(cython.address(self.start[self.vertices[v + 16].name]))
                    prefetch(cython.address(rows[0]) + self.start[self.vertices[v + 8].name])
                end = 2 * self.vertices[v].first if self.vertices[v].parent == NONE else 2 * self.vertices[v].edge + 1
                self.meter.spend(8 + 4 * (self.start[name + 1] - self.start[name]))
                for i in range(self.start[name], self.start[name + 1]):
                    rows[i] = tail[end >> 1] if end & 1 else self.vertices[self.edges[end >> 1].head].name
                    end = self.after[end]
        return array

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(-1)
    def settle_sides(self) -> cython.int:
        edges, chain = self.edges, vector[Int]()
        for first in range(self.m):
            self.meter.spend(4)
            e = first
            while edges[e].ref != NONE:
                chain.push_back(e)
                e = edges[e].ref
            while not chain.empty():
                e = chain.back()
                chain.pop_back()
                edges[e].side, edges[e].ref = edges[e].side * edges[edges[e].ref].side, NONE
        return 0

    @cython.cfunc
    @cython.inline
    @cython.nogil
    @cython.exceptval(check=False)
    def put_after(self, end: Int, other: Int) -> cython.void:
        self.after[end], self.before[end] = self.after[other], other
        self.before[self.after[other]] = end
        self.after[other] = end

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(-1)
    def link_the_ends(self) -> cython.int:
        """Round a vertex come its parent, its left edges from the innermost, and its right ones from the outermost.
        A back edge then arrives beside the tree edge that it came down by.
        """
        vertices, edges, order = self.vertices, self.edges, self.spare
        for v in range(self.n):
            low, high = vertices[v].first, vertices[v + 1].first
            vertices[v].at = at = low
            for e in range(high - 1, low - 1, -1):
                if edges[e].side < 0:
                    order[at], at = e, at + 1
            for e in range(low, high):
                if edges[e].side > 0:
                    order[at], at = e, at + 1
            last: Int = NONE
            for i in range(cython.cast(Int, low if vertices[v].parent == NONE else low - 1), high):
                end: Int = 2 * order[i] if i >= low else 2 * vertices[v].edge + 1
                self.after[end] = self.before[end] = end
                if last != NONE:
                    self.put_after(end, last)
                last = end
        for root in range(self.n):
            v = root if vertices[root].parent == NONE else NONE
            while v != NONE:
                self.meter.spend(16)
                if vertices[v].at == vertices[v + 1].first:
                    v = vertices[v].parent
                    continue
                e = order[vertices[v].at]
                vertices[v].at = vertices[v].at + 1
                w = edges[e].head
                if w > v:  # the return points are of no more use, and now hold the ends to arrive beside
                    vertices[v].low = vertices[v].second = 2 * e
                    v = w
                elif edges[e].side > 0:
                    self.put_after(2 * e + 1, vertices[w].second)
                else:
                    self.put_after(2 * e + 1, self.before[vertices[w].low])
                    vertices[w].low = 2 * e + 1
        return 0
