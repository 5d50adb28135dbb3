"""The edges of permutation graphs and of chords."""

import cython
import numpy as np
from cython.cimports.exactgraph.base._meter import Meter
from cython.cimports.exactgraph.base._native import Int, Ints, IntView, Long
from cython.cimports.libcpp.vector import vector

from exactgraph.base.arrays import IntArray


def count_inversions(values: IntView) -> int:
    """With a Fenwick tree, in O(n log n). The values are 0..n-1."""
    n: Int = values.shape[0]
    tree: vector[Int] = vector[Int](n + 1)
    total: Long = 0
    for i in range(n):
        total += i
        at: Long = values[i]
        while at:
            total -= tree[at]
            at &= at - 1
        at = values[i] + 1
        while at <= n:
            tree[at] += 1
            at += at & -at
    return total


def inversions(values: IntView, count: Long, meter: Meter) -> IntArray:
    """The inverted pairs of values, u0 v0 u1 v1 ...: insertion sort passes each once, in O(n + m)."""
    end_array = np.empty(2 * count, np.int32)
    ends: Ints = end_array
    row: Ints = np.array(values)
    filled: Long = 0
    with cython.nogil:
        for i in range(row.shape[0]):
            at = i
            while at and row[at - 1] > values[i]:
                ends[filled], ends[filled + 1] = row[at - 1], values[i]
                filled += 2
                row[at] = row[at - 1]
                at -= 1
            row[at] = values[i]
            meter.spend(1 + i - at)
    return end_array


def crossings(closing: IntView, opened: IntView, count: Long, meter: Meter) -> IntArray:
    """Chords are numbered as they open, and ``opened[v]`` have when v closes. It crosses the later ones still open."""
    end_array = np.empty(2 * count, np.int32)
    ends: Ints = end_array
    still_open: vector[Int] = vector[Int]()
    following: Int = 0
    filled: Long = 0
    with cython.nogil:
        for i in range(closing.shape[0]):
            v = closing[i]
            while following < opened[v]:
                still_open.push_back(following)
                following += 1
            at: Long = still_open.size() - 1
            while still_open[at] != v:
                ends[filled], ends[filled + 1] = v, still_open[at]
                filled += 2
                at -= 1
            meter.spend(still_open.size() - at)
            still_open.erase(still_open.begin() + at)
    return end_array
