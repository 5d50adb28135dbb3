"""Shortest paths through part of a graph."""

import cython
import numpy as np
from cython.cimports.exactgraph.base._buffers import int_array
from cython.cimports.exactgraph.base._meter import Meter
from cython.cimports.exactgraph.base._native import Bytes, ByteView, Int, Ints, IntView, LongView
from cython.cimports.libcpp.vector import vector

from exactgraph.base.arrays import IntArray


def toward(start: LongView, neighbors: IntView, allowed: ByteView, target: Int, meter: Meter) -> IntArray:
    """Each allowed vertex's next step on a shortest allowed path to ``target``, or -1 where there is none."""
    step_array = np.full(start.shape[0] - 1, -1, np.int32)
    step: Ints = step_array
    queue: vector[Int] = vector[Int](1, target)
    head: cython.size_t = 0
    step[target] = target
    with cython.nogil:
        while head < queue.size():
            v = queue[head]
            head += 1
            meter.spend(1 + start[v + 1] - start[v])
            for e in range(start[v], start[v + 1]):
                if allowed[neighbors[e]] and step[neighbors[e]] < 0:
                    step[neighbors[e]] = v
                    queue.push_back(neighbors[e])
    return step_array


def follow(step: IntView, source: Int) -> IntArray:
    """The path from ``source`` along the steps of `toward`."""
    if step[source] < 0:
        raise AssertionError("no allowed path leads to the target")
    path = [source]
    while step[source] != source:
        source = step[source]
        path.append(source)
    return np.array(path, np.int32)


def nearest(start: LongView, neighbors: IntView, center: Int, below: Int, count: Int, reached: Bytes) -> IntArray:
    """The first ``count`` vertices below ``below`` that a search from ``center`` meets. ``reached`` stays all zero."""
    queue: vector[Int] = vector[Int](1, center)
    found: vector[Int] = vector[Int]()
    head: cython.size_t = 0
    reached[center] = True
    while head < queue.size() and cython.cast(Int, found.size()) < count:
        v = queue[head]
        head += 1
        if v < below:
            found.push_back(v)
        for e in range(start[v], start[v + 1]):
            if not reached[neighbors[e]]:
                reached[neighbors[e]] = True
                queue.push_back(neighbors[e])
    for v in queue:
        reached[v] = False
    return int_array(found.data(), found.size())
