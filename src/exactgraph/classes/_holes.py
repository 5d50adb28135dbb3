"""The search for a chordless cycle of odd length."""

import cython
from cython.cimports.exactgraph.base._buffers import int_array
from cython.cimports.exactgraph.base._meter import Meter
from cython.cimports.exactgraph.base._native import Int, IntView, Long, LongView
from cython.cimports.libcpp.vector import vector

from exactgraph.base.arrays import Groups, IntArray

FAR = cython.declare(Int, 1 << 30)


@cython.final
@cython.cclass
class OddHoles:
    """A hole is found from its lowest vertex, the root, as a chordless path between two of the root's neighbours."""

    start: LongView
    neighbors: IntView
    meter: Meter
    touched: vector[Int]  # by how many of the path's vertices, the root aside
    distance: vector[Int]  # from the root, through later vertices
    reached: vector[Int]
    path: vector[Int]
    cursors: vector[Long]
    work: Long
    complete = cython.declare(cython.bint, visibility="readonly")  # whether the last search left nothing out

    def __init__(self, rows: Groups, meter: Meter) -> None:
        self.start, self.neighbors = rows
        self.meter = meter
        self.touched.resize(rows.total)
        self.distance.assign(rows.total, FAR)

    def find(self, longest: Int, roots: Int, work: Long) -> IntArray | None:
        """One of length 5 to ``longest``, whose root is below ``roots``. It gives up after so much work."""
        self.complete, self.work = True, work
        with cython.nogil:
            for root in range(roots):
                if self.path.empty() and self.work > 0:
                    self.measure(root, longest // 2)
                    self.search(root, longest)
        self.complete &= self.work > 0
        return int_array(self.path.data(), self.path.size()) if self.path.size() else None

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(-1)
    def measure(self, root: Int, radius: Int) -> cython.int:
        for v in self.reached:
            self.distance[v] = FAR
        self.reached.assign(1, root)
        self.distance[root], head = 0, cython.cast(cython.size_t, 0)
        while head < self.reached.size() and self.distance[self.reached[head]] < radius:
            v = self.reached[head]
            head += 1
            self.spend(v)
            for e in range(self.start[v], self.start[v + 1]):
                if self.neighbors[e] > root and self.distance[self.neighbors[e]] == FAR:
                    self.distance[self.neighbors[e]] = self.distance[v] + 1
                    self.reached.push_back(self.neighbors[e])
        return 0

    @cython.cfunc
    @cython.inline
    @cython.nogil
    @cython.exceptval(-1)
    def spend(self, v: Int) -> cython.int:
        self.work -= 4 + self.start[v + 1] - self.start[v]
        return self.meter.spend(4 + self.start[v + 1] - self.start[v])

    @cython.cfunc
    @cython.inline
    @cython.nogil
    @cython.exceptval(-1)
    def touch(self, v: Int, change: Int) -> cython.int:
        self.touched[v] += 2 * change
        for e in range(self.start[v], self.start[v + 1]):
            self.touched[self.neighbors[e]] += change
        return self.spend(v)

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(-1)
    def can_close(self, root: Int) -> cython.int:
        """Whether the root has a neighbour, past the path's first, that the path does not touch."""
        for e in range(self.start[root + 1] - 1, self.start[root] - 1, -1):
            if self.neighbors[e] <= self.path[1] or not self.touched[self.neighbors[e]]:
                return self.neighbors[e] > self.path[1]
        return False

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(-1)
    def search(self, root: Int, longest: Int) -> cython.int:
        self.path.assign(1, root)
        self.cursors.assign(1, self.start[root])
        while not self.path.empty():
            size, e = cython.cast(Int, self.path.size()), self.cursors.back()
            if e == self.start[self.path.back() + 1] or self.work <= 0:
                if size > 1:
                    self.touch(self.path.back(), -1)
                self.path.pop_back()
                self.cursors.pop_back()
                continue
            self.cursors[size - 1] = e + 1
            v = self.neighbors[e]
            if v <= root or self.touched[v] > 1:
                continue
            if size > 1 and self.distance[v] == 1:
                if size % 2 == 0 and size >= 4:
                    self.path.push_back(v)
                    return 0
            elif size > 1 and not self.can_close(root):
                continue
            elif size + self.distance[v] > longest:
                self.complete = False
            else:
                self.path.push_back(v)
                self.cursors.push_back(self.start[v])
                self.touch(v, 1)
        return 0
