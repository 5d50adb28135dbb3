"""A good clique, found quickly."""

import cython
from cython.cimports.exactgraph.base._buffers import int_array
from cython.cimports.exactgraph.base._meter import Meter
from cython.cimports.exactgraph.base._native import Int, IntView, Long, LongView
from cython.cimports.libcpp.vector import vector

from exactgraph.base.arrays import IntArray


def greedy_clique(row: LongView, earlier: IntView, weight: LongView, meter: Meter) -> IntArray:
    """Grow a clique from each rank among its earlier neighbours, latest first, until O(n + m) work is done.

    A candidate must be an earlier neighbour of every member, so each step only reads one short row.
    """
    n: Int = row.shape[0] - 1
    best: vector[Int] = vector[Int]()
    clique: vector[Int] = vector[Int]()
    stamp: vector[Long] = vector[Long](n, -1)
    best_weight: Long = -1
    clock: Long = 0
    allowance: Long = 2 * (n + earlier.shape[0]) + 100_000
    with cython.nogil:
        for first in range(n):
            if allowance < 0:
                break
            clique.clear()
            total: Long = 0
            v: Int = first
            while v >= 0:
                clique.push_back(v)
                total += weight[v]
                clock += 1
                following: Int = -1
                within_reach: Long = total
                for e in range(row[v], row[v + 1]):
                    u = earlier[e]
                    if v == first or stamp[u] == clock - 1:
                        stamp[u] = clock
                        within_reach += weight[u]
                        following = max(following, u)
                allowance -= 1 + row[v + 1] - row[v]
                meter.spend(1 + row[v + 1] - row[v])
                v = following if within_reach > best_weight else -1
            if total > best_weight:
                best, best_weight = clique, total
    return int_array(best.data(), best.size())
