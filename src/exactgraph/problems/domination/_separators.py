"""Separators, which every connected dominating set meets."""

import cython
from cython.cimports.exactgraph.base._buffers import int_array
from cython.cimports.exactgraph.base._meter import Meter
from cython.cimports.exactgraph.base._native import ByteView, Int, IntView, Long, LongView
from cython.cimports.libcpp.vector import vector

from exactgraph.base.arrays import IntArray


def cut_vertices(start: LongView, neighbors: IntView, meter: Meter) -> IntArray:
    """Of a connected graph, by Hopcroft and Tarjan's search. One may be listed more than once."""
    n: Int = start.shape[0] - 1
    number: vector[Int] = vector[Int](n)
    low: vector[Int] = vector[Int](n)
    scanned: vector[Long] = vector[Long](n)
    path: vector[Int] = vector[Int](1, 0)
    found: vector[Int] = vector[Int]()
    numbered: Int = 1
    number[0] = low[0] = 1
    while not path.empty():
        meter.spend(2)
        v = path.back()
        if start[v] + scanned[v] < start[v + 1]:
            u = neighbors[start[v] + scanned[v]]
            scanned[v] += 1
            if not number[u]:
                numbered += 1
                number[u] = low[u] = numbered
                path.push_back(u)
            low[v] = min(low[v], number[u])
            continue
        path.pop_back()
        if not path.empty():
            u = path.back()
            low[u] = min(low[u], low[v])
            if low[v] >= number[u] and number[v] > 2:  # the root's first child does not count
                found.push_back(u)
    return int_array(found.data(), found.size())


@cython.cfunc
def flood(
    start: LongView, neighbors: IntView, wall: cython.pointer[Int], label: Int, part: cython.pointer[vector[Int]]
) -> Int:
    """Label the vertices of ``wall`` 0 that can be reached from those of ``part``, which then lists them all."""
    head: cython.size_t = 0
    while head < part.size():
        v = part[0][head]
        head += 1
        for e in range(start[v], start[v + 1]):
            if wall[neighbors[e]] == 0:
                wall[neighbors[e]] = label
                part.push_back(neighbors[e])
    return 0


def missed_separators(
    start: LongView, neighbors: IntView, inside: ByteView, most: Int, meter: Meter
) -> list[list[int]]:
    """Minimal separators that a set misses: for each of its first parts, the rims of what lies beyond its neighbours.

    A dominating set has none exactly if it is connected.
    """
    n: Int = inside.shape[0]
    unseen: vector[Int] = vector[Int](n)
    label: vector[Int] = vector[Int]()
    part: vector[Int] = vector[Int]()
    found: list[list[int]] = []
    for v in range(n):
        unseen[v] = not inside[v]
    for v in range(n):
        if unseen[v] or len(found) >= most:
            continue
        meter.spend(2 * (n + neighbors.shape[0]))
        part.assign(1, v)
        unseen[v] = 1
        flood(start, neighbors, unseen.data(), 1, cython.address(part))
        label.assign(n, 0)  # negative for the part and its neighbours
        for u in part:
            label[u] = -1
            for e in range(start[u], start[u + 1]):
                label[neighbors[e]] = -1
        for beyond in range(n):
            if label[beyond] == 0:
                part.assign(1, beyond)
                label[beyond] = 1
                flood(start, neighbors, label.data(), 1, cython.address(part))
                rim = []
                for u in part:
                    for e in range(start[u], start[u + 1]):
                        if label[neighbors[e]] < 0 and label[neighbors[e]] != -2 - beyond:
                            label[neighbors[e]] = -2 - beyond
                            rim.append(neighbors[e])
                found.append(rim)
    return found
