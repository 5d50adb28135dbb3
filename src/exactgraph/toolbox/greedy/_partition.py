"""A partition into few cliques: large ones first, then a matching, then Culberson's iterated first fit."""

import cython
import numpy as np
from cython.cimports.exactgraph.base._meter import Meter
from cython.cimports.exactgraph.base._native import Int, Ints, IntView, Long, LongView
from cython.cimports.libcpp.algorithm import binary_search
from cython.cimports.libcpp.vector import vector

from exactgraph.base.arrays import IntArray


def common_neighbors(start: LongView, neighbors: IntView, meter: Meter) -> IntArray:
    """For each edge, at the entry in the longer of its two rows; the other entry is 0. O(m d) for degeneracy d."""
    found = np.zeros(neighbors.shape[0], np.int32)
    count: Ints = found
    seen_by: vector[Int] = vector[Int](start.shape[0], -1)
    with cython.nogil:
        for v in range(start.shape[0] - 1):
            for e in range(start[v], start[v + 1]):
                seen_by[neighbors[e]] = v
            for e in range(start[v], start[v + 1]):
                u = neighbors[e]
                if start[u + 1] - start[u] + (u > v) <= start[v + 1] - start[v]:
                    meter.spend(1 + start[u + 1] - start[u])
                    for f in range(start[u], start[u + 1]):
                        count[e] += seen_by[neighbors[f]] == v
    return found


@cython.final
@cython.cclass
class Partition:
    start: LongView
    neighbors: IntView
    meter: Meter
    clique_of: Ints  # -1 while a vertex has none
    count = cython.declare(Int, visibility="readonly")
    tally: vector[Int]

    def __init__(self, start: LongView, neighbors: IntView, clique_of: Ints, meter: Meter) -> None:
        self.start, self.neighbors, self.clique_of, self.meter = start, neighbors, clique_of, meter
        self.tally.resize(clique_of.shape[0])

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def adjacent(self, v: Int, u: Int) -> cython.bint:
        row = cython.address(self.neighbors[self.start[v]])
        return binary_search(row, row + self.start[v + 1] - self.start[v], u)

    def grow_from(self, longer: IntView, shorter: IntView) -> None:
        """Each edge in turn that is still in a free triangle takes the candidate with most others next to it, again
        and again.
        """
        candidates: vector[Int] = vector[Int]()
        with cython.nogil:
            for i in range(longer.shape[0]):
                v, u = longer[i], shorter[i]
                if self.clique_of[v] >= 0 or self.clique_of[u] >= 0:
                    continue
                candidates.clear()
                self.meter.spend(8 * (self.start[u + 1] - self.start[u]))
                for e in range(self.start[u], self.start[u + 1]):
                    if self.clique_of[self.neighbors[e]] < 0 and self.adjacent(v, self.neighbors[e]):
                        candidates.push_back(self.neighbors[e])
                if candidates.empty():
                    continue
                self.clique_of[v] = self.clique_of[u] = self.count
                while not candidates.empty():
                    most: Int = -1
                    for x in candidates:
                        self.meter.spend(4 * candidates.size())
                        degree: Int = 0
                        for y in candidates:
                            degree += self.adjacent(x, y)
                        if degree > most:
                            v, most = x, degree
                        if most == cython.cast(Int, candidates.size()) - 1:
                            break
                    self.clique_of[v] = self.count
                    kept: Int = 0
                    for x in candidates:
                        candidates[kept] = x
                        kept += self.adjacent(v, x)
                    candidates.resize(kept)
                self.count += 1

    def match_the_rest(self, order: IntView) -> None:
        """Karp and Sipser's rule: a vertex with one free neighbour goes first. A partner has the fewest free ones."""
        pendant: vector[Int] = vector[Int]()
        free = self.tally.data()
        with cython.nogil:
            for v in range(order.shape[0]):
                for e in range(self.start[v], self.start[v + 1]):
                    free[v] += self.clique_of[self.neighbors[e]] < 0
                if free[v] == 1:
                    pendant.push_back(v)
            done: Long = 0
            while done < order.shape[0]:
                if pendant.empty():
                    pendant.push_back(order[done])
                    done += 1
                v = pendant.back()
                pendant.pop_back()
                if self.clique_of[v] >= 0:
                    continue
                partner: Int = -1
                for e in range(self.start[v], self.start[v + 1]):
                    u = self.neighbors[e]
                    if self.clique_of[u] < 0 and (partner < 0 or free[u] < free[partner]):
                        partner = u
                for side in range(2 if partner >= 0 else 1):
                    end: Int = partner if side else v
                    self.clique_of[end] = self.count
                    self.meter.spend(8 + self.start[end + 1] - self.start[end])
                    for e in range(self.start[end], self.start[end + 1]):
                        free[self.neighbors[e]] -= 1
                        if free[self.neighbors[e]] == 1:
                            pendant.push_back(self.neighbors[e])
                self.count += 1

    def first_fit(self, order: IntView) -> None:
        """Start again. If the order keeps each old clique together, there are no more new ones."""
        size: vector[Int] = vector[Int](order.shape[0])
        with cython.nogil:
            self.tally.assign(order.shape[0], 0)
            self.count = 0
            for v in range(order.shape[0]):
                self.clique_of[v] = -1
            for i in range(order.shape[0]):
                v = order[i]
                chosen = self.count
                for e in range(self.start[v], self.start[v + 1]):
                    clique = self.clique_of[self.neighbors[e]]
                    if clique >= 0:
                        self.tally[clique] += 1
                        if self.tally[clique] == size[clique]:
                            chosen = min(chosen, clique)
                for e in range(self.start[v], self.start[v + 1]):
                    self.tally[max(self.clique_of[self.neighbors[e]], 0)] = 0
                self.clique_of[v] = chosen
                size[chosen] += 1
                self.count += chosen == self.count
                self.meter.spend(8 + 2 * (self.start[v + 1] - self.start[v]))
