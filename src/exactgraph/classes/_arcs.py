"""The two cubic steps of recognising circular-arc graphs, on matrices of bits."""
# build: hot

import cython
import numpy as np
from cython.cimports.exactgraph.base._bitset import drop, has, within
from cython.cimports.exactgraph.base._meter import Meter
from cython.cimports.exactgraph.base._native import Int, Long, Word, lowest_bit
from cython.cimports.libcpp.vector import vector

from exactgraph.base.arrays import Mask


def subsets(parts: Word[:, ::1], wholes: Word[:, ::1], meter: Meter) -> Mask:
    """At i, j: whether part i lies in whole j."""
    array = np.empty((parts.shape[0], wholes.shape[0]), np.uint8)
    inside: cython.uchar[:, ::1] = array
    with cython.nogil:
        for i in range(parts.shape[0]):
            meter.spend(wholes.shape[0] * wholes.shape[1])
            for j in range(wholes.shape[0]):
                inside[i, j] = within(cython.address(parts[i, 0]), cython.address(wholes[j, 0]), parts.shape[1])
    return array.view(np.bool_)


@cython.cfunc
@cython.nogil
@cython.exceptval(check=False)
def root_of(link: cython.pointer[Int], node: Int) -> Int:
    """A link is twice the next node, plus 1 if that one points the other way. So is what this gives."""
    turned: Int = 0
    while link[node] >> 1 != node:
        link[node] = link[link[node] >> 1] ^ (link[node] & 1)
        turned, node = turned ^ (link[node] & 1), link[node] >> 1
    return 2 * node + turned


def precedence(linked: Word[:, ::1], nested: Word[:, ::1], apart: Word[:, ::1], meter: Meter) -> Mask | None:
    """For each two arcs that are not nested, which comes first along a line; None if there is no such choice.

    Two linked arcs are on the same side of a third, unless both overlap it and they are not nested. That ties the
    pairs into classes, and the first pair of each class goes in rising order, which keeps the whole free of cycles.
    """
    n, words = cython.cast(Int, linked.shape[0]), linked.shape[1]
    array = np.zeros((n, n), np.uint8)
    first: cython.uchar[:, ::1] = array
    side: Int[:, ::1] = np.empty((n, n), np.int32)  # at c, x: the node that says whether x is before c
    link, left, stack = vector[Int](), vector[Word](words), vector[Int]()
    for c in range(n):
        meter.spend(n * words)
        for w in range(words):
            left[w] = ~nested[c, w]
        for seed in range(n):
            if has(left.data(), seed):
                drop(left.data(), seed)
                stack.push_back(seed)
                link.push_back(2 * link.size())
            while not stack.empty():
                x = stack.back()
                stack.pop_back()
                side[c, x] = link.size() - 1
                anything: Word = 0 - cython.cast(Word, has(cython.address(apart[c, 0]), x))
                for w in range(words):
                    bits: Word = left[w] & linked[x, w] & (anything | apart[c, w] | nested[x, w])
                    left[w] ^= bits
                    while bits:
                        stack.push_back(64 * w + lowest_bit(bits))
                        bits &= bits - 1
    settled: vector[cython.schar] = vector[cython.schar](link.size(), -1)
    for joining in range(1, -1, -1):
        for a in range(n):
            meter.spend(8 * cython.cast(Long, n))
            for b in range(a + 1, n):
                if has(cython.address(nested[a, 0]), b):
                    continue
                one, other = root_of(link.data(), side[b, a]), root_of(link.data(), side[a, b])
                if one == other:
                    return None
                if joining:
                    link[one >> 1] = other ^ (one & 1) ^ 1
                    continue
                if settled[one >> 1] < 0:
                    settled[one >> 1] = one & 1
                first[a, b] = settled[one >> 1] == one & 1
                first[b, a] = not first[a, b]
    return array.view(np.bool_)
