"""Orders that cross a graph with a short front."""

import cython
import numpy as np
from cython.cimports.exactgraph.base._heap import Heap
from cython.cimports.exactgraph.base._meter import Meter
from cython.cimports.exactgraph.base._native import Int, Ints, IntView, LongView
from cython.cimports.libcpp.vector import vector

from exactgraph.base.arrays import IntArray


def distances(start: LongView, neighbors: IntView, source: Int, meter: Meter) -> IntArray:
    """-1 where there is no path."""
    found = np.full(start.shape[0] - 1, -1, np.int32)
    distance: Ints = found
    queue: vector[Int] = vector[Int](1, source)
    head: cython.size_t = 0
    distance[source] = 0
    with cython.nogil:
        while head < queue.size():
            v = queue[head]
            head += 1
            meter.spend(1 + start[v + 1] - start[v])
            for e in range(start[v], start[v + 1]):
                if distance[neighbors[e]] < 0:
                    distance[neighbors[e]] = distance[v] + 1
                    queue.push_back(neighbors[e])
    return found


def sweep(
    start: LongView, neighbors: IntView, level: IntView, pull: cython.double, meter: Meter
) -> tuple[IntArray, int]:
    """The order, and its longest front, which bounds its width. O(m log n), for a connected graph.

    As in Sloan's method (1986), the next vertex is the one of the front that adds fewest to it, counting ``pull`` more
    for each level. Of equals it is the oldest.
    """
    n: Int = level.shape[0]
    found = np.empty(n, np.int32)
    order: Ints = found
    front = Heap(n)
    key: vector[cython.double] = vector[cython.double](n)
    reached: vector[cython.char] = vector[cython.char](n)
    fresh: vector[Int] = vector[Int](1, int(np.argmin(level)))
    longest: Int = 0
    with cython.nogil:
        for v in range(n):
            key[v] = start[v + 1] - start[v] + pull * level[v]
        reached[fresh[0]] = True
        for i in range(n):
            for v in fresh:
                key[v] += i * 1e-3 / n
                front.put(v, key[v])
                meter.spend(16 * (1 + start[v + 1] - start[v]))
                for e in range(start[v], start[v + 1]):
                    key[neighbors[e]] -= 1
                    if front.holds(neighbors[e]):
                        front.put(neighbors[e], key[neighbors[e]])
            longest = max(longest, front.size)
            v = order[i] = front.top()
            front.discard(v)
            fresh.clear()
            for e in range(start[v], start[v + 1]):
                if not reached[neighbors[e]]:
                    reached[neighbors[e]] = True
                    fresh.push_back(neighbors[e])
    return found, longest
