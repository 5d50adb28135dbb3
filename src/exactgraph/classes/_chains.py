"""Two helpers for shrinking a graph that is not planar."""

import cython
import numpy as np
from cython.cimports.exactgraph.base._buffers import int_array
from cython.cimports.exactgraph.base._native import Int, Ints, IntView, LongView
from cython.cimports.libcpp.vector import vector

from exactgraph.base.arrays import IntArray


def chains(start: LongView, by_vertex: IntView, ends: IntView) -> tuple[IntArray, IntArray]:
    """Prune the trees, and make each path through vertices of degree 2 one edge. Gives each edge's new number, or -1,
    and the new edges' ends. Edge e has the ends 2e and 2e + 1, and ``by_vertex`` lists those at each vertex.
    """
    n: Int = start.shape[0] - 1
    array = np.full(ends.shape[0] // 2, -2, np.int32)  # -2 until it is pruned or on a path
    chain: Ints = array
    degree: vector[Int] = vector[Int](n)
    found: vector[Int] = vector[Int]()
    with cython.nogil:
        for v in range(n):
            degree[v] = start[v + 1] - start[v]
        for first in range(n):
            v = first
            while degree[v] == 1:
                i = start[v]
                while chain[by_vertex[i] >> 1] == -1:
                    i += 1
                chain[by_vertex[i] >> 1], degree[v] = -1, 0
                v = ends[by_vertex[i] ^ 1]
                degree[v] -= 1
        for first in range(n):
            for e in range(start[first], start[first + 1] if degree[first] > 2 else 0):
                i, v = e, -1
                while chain[by_vertex[i] >> 1] == -2 and (v < 0 or degree[v] == 2):
                    chain[by_vertex[i] >> 1], v = found.size() // 2, ends[by_vertex[i] ^ 1]
                    i = start[v]
                    while degree[v] == 2 and chain[by_vertex[i] >> 1] != -2:
                        i += 1
                if v >= 0:
                    found.push_back(first)
                    found.push_back(v)
    return np.maximum(array, -1), int_array(found.data(), found.size())


def orbit_sizes(following: LongView) -> IntArray:
    """For each item, the length of its cycle in a permutation."""
    array = np.zeros(following.shape[0], np.int32)
    sizes: Ints = array
    with cython.nogil:
        for first in range(following.shape[0]):
            size: Int = 0
            at = first
            while not sizes[first] and (size == 0 or at != first):
                at, size = following[at], size + 1
            while not sizes[at]:
                sizes[at], at = size, following[at]
    return array
