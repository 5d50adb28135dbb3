"""FlowCutter (Hamann and Strasser, 2018): ever better balanced vertex separators, from one growing flow."""

import cython
from cython.cimports.exactgraph.base._buffers import int_array
from cython.cimports.exactgraph.base._native import Int, IntView, Long, LongView
from cython.cimports.libcpp.vector import vector

from exactgraph.base.arrays import Groups, IntArray

NONE = cython.declare(Int, -1)


@cython.final
@cython.cclass
class Cutter:
    """Two sides, 0 and 1, each own some vertices, and disjoint paths run between them.

    Seen from a side, a vertex v is an entrance 2v and an exit 2v + 1. ``toward[side][v]`` is v's neighbour on its path
    in that side's direction. The vertices whose entrance a side reaches, but not their exit, separate the two. The
    lighter side then takes all that it reaches, and one of those.
    """

    start: LongView
    neighbors: IntView
    weight: LongView
    lean: IntView  # how much nearer a vertex is to side 1's first vertex than to side 0's
    least_side: Long
    owner: vector[Int]
    toward: vector[vector[Int]]
    came_from: vector[vector[Int]]
    queue: vector[vector[Int]]  # the nodes that a side has reached and does not own yet
    rim: vector[vector[Int]]  # the vertices whose entrance it has reached
    border: vector[vector[Int]]  # its own vertices that may have a neighbour outside
    head: vector[Long]
    owned: vector[Long]  # the weight of its own vertices, and of the further exits that it has reached
    beyond: vector[Long]
    total: Long
    flow: Int
    best: vector[Int]
    work: Long
    expansion = cython.declare(cython.double, visibility="readonly")  # of the best: its size over its lighter side

    def __init__(self, graph: Groups, weight: LongView, lean: IntView, ends: list[int], balance: float) -> None:
        """The two ``ends`` must not be adjacent. A separator with less than ``balance`` on a side is a last resort."""
        self.start, self.neighbors = graph
        self.weight, self.lean, self.expansion = weight, lean, 1e300
        n: Int = lean.shape[0]
        for v in range(n):
            self.total += weight[v]
        self.least_side = int(balance * self.total)
        self.owner.assign(n, NONE)
        self.toward.assign(2, self.owner)
        self.came_from.assign(2, vector[Int](2 * n, NONE))
        self.queue.resize(2)
        self.rim.resize(2)
        self.border.resize(2)
        self.head.resize(2)
        self.owned.resize(2)
        self.beyond.resize(2)
        for side in range(2):
            self.claim(side, ends[side])
            self.restart(side)

    def run(self, work: Long, most_flow: Int) -> bool:
        """Whether it has ended: the sides touch, or larger separators are of no use."""
        self.work = work
        going: cython.bint = True
        with cython.nogil:
            while going and self.work > 0:
                if self.search(0) or self.search(1):
                    self.flow += 1
                    self.restart(0)
                    self.restart(1)
                    going = self.flow <= most_flow and 2 * self.flow < self.expansion * self.total
                else:
                    going = self.pierce(self.owned[1] + self.beyond[1] < self.owned[0] + self.beyond[0])
        return not going

    def separator(self) -> IntArray:
        return int_array(self.best.data(), self.best.size())

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(-1)
    def claim(self, side: Int, v: Int) -> cython.int:
        self.owner[v] = side
        self.owned[side] += self.weight[v]
        self.border[side].push_back(v)
        return 0

    @cython.cfunc
    @cython.inline
    @cython.nogil
    @cython.exceptval(-1)
    def reach(self, side: Int, node: Int, before: Int) -> cython.int:
        if self.came_from[side][node] == NONE and self.owner[node >> 1] != side:
            self.came_from[side][node] = before
            self.queue[side].push_back(node)
            if node & 1:
                self.beyond[side] += self.weight[node >> 1]
            else:
                self.rim[side].push_back(node >> 1)
        return 0

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(-1)
    def restart(self, side: Int) -> cython.int:
        for node in self.queue[side]:
            self.came_from[side][node] = NONE
        for v in self.rim[side]:
            self.came_from[side][2 * v] = NONE
        self.queue[side].clear()
        self.rim[side].clear()
        self.head[side] = self.beyond[side] = 0
        kept: Int = 0
        for v in self.border[side]:
            for e in range(self.start[v], self.start[v + 1]):
                if self.owner[self.neighbors[e]] != side:
                    self.border[side][kept] = v
                    kept += 1
                    self.queue[side].push_back(2 * v + 1)
                    break
        self.border[side].resize(kept)
        return 0

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(-1)
    def search(self, side: Int) -> cython.int:
        """Go on through what the paths leave free. Returns whether that gave one more path."""
        back = self.toward[side].data()
        while self.head[side] < cython.cast(Long, self.queue[side].size()):
            node = self.queue[side][self.head[side]]
            self.head[side] += 1
            v = node >> 1
            if not node & 1:
                self.reach(side, 2 * (v if back[v] == NONE else back[v]) + 1, node)
                continue
            self.work -= 8 + 2 * (self.start[v + 1] - self.start[v])
            if back[v] != NONE:
                self.reach(side, 2 * v, node)
            for e in range(self.start[v], self.start[v + 1]):
                if self.owner[self.neighbors[e]] == 1 - side:
                    self.augment(side, node, self.neighbors[e])
                    return True
                self.reach(side, 2 * self.neighbors[e], node)
        return False

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def augment(self, side: Int, node: Int, ahead: Int) -> cython.void:
        """Walk back from an exit. It leads on to ``ahead``; where that is its own entrance, the vertex comes free."""
        back, onward, came_from = self.toward[side].data(), self.toward[1 - side].data(), self.came_from[side].data()
        while True:
            v = node >> 1
            back[ahead], onward[v] = (NONE if v == ahead else v), (NONE if v == ahead else ahead)
            if self.owner[v] == side:
                return
            ahead, node = came_from[node] >> 1, came_from[came_from[node]]

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(-1)
    def pierce(self, side: Int) -> cython.int:
        """Best is a vertex that opens no new path, and then one that is near this side. False if there is none."""
        for node in self.queue[side]:
            if node & 1 and self.owner[node >> 1] == NONE:
                self.claim(side, node >> 1)
        self.queue[side].clear()
        self.head[side] = self.beyond[side] = 0
        chosen: Int = NONE
        best: Long = 0
        kept: Int = 0
        for v in self.rim[side]:
            if self.owner[v] != NONE:
                continue
            self.rim[side][kept] = v
            kept += 1
            rank: Long = self.lean[v] if side else -self.lean[v]
            if self.came_from[1 - side][2 * v] == NONE:
                rank += cython.cast(Long, 1) << 32
            if (chosen == NONE or rank > best) and not self.touches(v, 1 - side):
                chosen, best = v, rank
        self.rim[side].resize(kept)
        self.work -= 8 + 4 * kept
        lighter: cython.double = self.owned[side]
        expansion = kept / lighter * (1 if self.owned[side] >= self.least_side else self.least_side / lighter * 4)
        if expansion < self.expansion:
            self.expansion, self.best = expansion, self.rim[side]
        if chosen != NONE:
            self.claim(side, chosen)
            self.queue[side].push_back(2 * chosen + 1)
        return chosen != NONE

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def touches(self, v: Int, side: Int) -> cython.bint:
        for e in range(self.start[v], self.start[v + 1]):  # noqa: SIM110
            if self.owner[self.neighbors[e]] == side:
                return True
        return False
