"""Vertices that can be coloured last: those of low degree, and those whose neighbours are all another's too."""

import cython
from cython.cimports.exactgraph.base._buffers import int_array
from cython.cimports.exactgraph.base._meter import Meter
from cython.cimports.exactgraph.base._native import Int, IntView, LongView
from cython.cimports.libcpp.algorithm import binary_search
from cython.cimports.libcpp.deque import deque
from cython.cimports.libcpp.vector import vector

from exactgraph.base.arrays import IntArray

MOST_RIVALS = cython.declare(Int, 2000)  # keeps the work linear among hubs


def removable(start: LongView, neighbors: IntView, colors: Int, meter: Meter) -> IntArray:
    """In the order of their removal. First fit puts them back with no new colour past the first ``colors``."""
    n: Int = start.shape[0] - 1
    state: vector[cython.char] = vector[cython.char](n, 2)  # 0 gone, 1 looked at, 2 waiting
    degree: vector[Int] = vector[Int](n)
    queue: deque[Int] = deque[Int]()
    near: vector[Int] = vector[Int]()
    gone: vector[Int] = vector[Int]()
    with cython.nogil:
        for v in range(n):
            degree[v] = start[v + 1] - start[v]
            queue.push_back(v)
        while not queue.empty():
            v = queue.front()
            queue.pop_front()
            state[v] = 1
            near.clear()
            rarest: Int = -1
            for e in range(start[v], start[v + 1]):
                u = neighbors[e]
                if state[u]:
                    near.push_back(u)
                    rarest = u if rarest < 0 or degree[u] < degree[rarest] else rarest
            meter.spend(8 + start[v + 1] - start[v])
            goes: cython.bint = degree[v] < max(colors, 1)
            for e in range(0 if goes else min(start[rarest + 1] - start[rarest], MOST_RIVALS)):
                u = neighbors[start[rarest] + e]
                if u != v and state[u] and degree[u] >= degree[v]:
                    row = cython.address(neighbors[start[u]])
                    for other in near:
                        meter.spend(8)
                        if not binary_search(row, row + start[u + 1] - start[u], other):
                            break
                    else:
                        goes = True
                        break
            if goes:
                state[v] = 0
                gone.push_back(v)
                for u in near:
                    degree[u] -= 1
                    if state[u] == 1:
                        state[u] = 2
                        queue.push_back(u)
    return int_array(gone.data(), gone.size())
