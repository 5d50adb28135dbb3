"""Turns a dominating set into a connected one."""

import numpy as np
from cython.cimports.exactgraph.base._meter import Meter
from cython.cimports.exactgraph.base._native import Bytes, Int, IntView, LongView
from cython.cimports.libcpp.deque import deque
from cython.cimports.libcpp.vector import vector


def connect(start: LongView, neighbors: IntView, inside: Bytes, meter: Meter) -> None:
    """Grow the part that holds the first chosen vertex by a shortest path to the nearest other part, and so on.

    One search serves all: a vertex is searched from again only when its distance has fallen, which is at most 3.
    """
    n: Int = inside.shape[0]
    distance: vector[Int] = vector[Int](n, 4)
    came_from: vector[Int] = vector[Int](n, -1)
    queues: vector[deque[Int]] = vector[deque[Int]](4)
    first: Int = np.argmax(inside)
    distance[first] = 0
    queues[0].push_back(first)
    level: Int = 0
    while level < 3:
        if queues[level].empty():
            level += 1
            continue
        v = queues[level].front()
        queues[level].pop_front()
        meter.spend(1 + start[v + 1] - start[v])
        for e in range(start[v], start[v + 1]):
            u = neighbors[e]
            if distance[v] + 1 < distance[u]:
                distance[u], came_from[u] = distance[v] + 1, v
                queues[distance[u]].push_back(u)
                if inside[u]:
                    while distance[u]:
                        inside[u], distance[u], level = True, 0, 0
                        queues[0].push_back(u)
                        u = came_from[u]
