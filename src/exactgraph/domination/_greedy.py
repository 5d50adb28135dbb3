"""A greedy dominating set, and a greedy packing that bounds it from below."""

import cython
import numpy as np
from cython.cimports.exactgraph.core._buffers import int_array
from cython.cimports.exactgraph.core._heap import Heap
from cython.cimports.exactgraph.core._meter import Meter
from cython.cimports.exactgraph.core._native import Int, Ints, IntView, Longs, LongView
from cython.cimports.libcpp.vector import vector

from exactgraph.core.arrays import IntArray, LongArray


def dominating_set(start: LongView, neighbors: IntView, weight: LongView, meter: Meter) -> IntArray:
    """Take the vertex that costs least for each newly dominated one; then drop those that later ones made needless."""
    n: Int = start.shape[0] - 1
    gain: Ints = np.diff(start).astype(np.int32) + 1
    dominators: Ints = np.zeros(n, np.int32)
    # Gains only fall, so a key is brought up to date when it comes to the top.
    keyed_gain: Ints = np.array(gain)
    queue = Heap(n)
    chosen: vector[Int] = vector[Int]()
    needed: vector[Int] = vector[Int]()
    with cython.nogil:
        for v in range(n):
            queue.put(v, weight[v] / cython.cast(cython.double, gain[v]))
        while queue.size:
            v = queue.top()
            meter.spend(32)
            if gain[v] == 0:
                queue.discard(v)
            elif gain[v] != keyed_gain[v]:
                keyed_gain[v] = gain[v]
                queue.put(v, weight[v] / cython.cast(cython.double, gain[v]))
            else:
                chosen.push_back(v)
                for e in range(start[v], start[v + 1] + 1):
                    u = neighbors[e] if e < start[v + 1] else v
                    dominators[u] += 1
                    if dominators[u] == 1:
                        meter.spend(start[u + 1] - start[u])
                        gain[u] -= 1
                        for f in range(start[u], start[u + 1]):
                            gain[neighbors[f]] -= 1
        while not chosen.empty():
            v = chosen.back()
            chosen.pop_back()
            fewest = dominators[v]
            for e in range(start[v], start[v + 1]):
                fewest = min(fewest, dominators[neighbors[e]])
            if fewest == 1:
                needed.push_back(v)
            else:
                dominators[v] -= 1
                for e in range(start[v], start[v + 1]):
                    dominators[neighbors[e]] -= 1
    return int_array(needed.data(), needed.size())


def packing(start: LongView, neighbors: IntView, order: IntView, slack: Longs, meter: Meter) -> LongArray:
    """Give each vertex in turn the most it can, such that no closed neighbourhood gets more than its centre's slack."""
    amount_array = np.zeros(order.shape[0], np.int64)
    amounts: Longs = amount_array
    with cython.nogil:
        for i in range(order.shape[0]):
            v = order[i]
            meter.spend(1 + start[v + 1] - start[v])
            amount = slack[v]
            for e in range(start[v], start[v + 1]):
                if amount == 0:
                    break
                amount = min(amount, slack[neighbors[e]])
            if amount:
                amounts[v] = amount
                slack[v] -= amount
                for e in range(start[v], start[v + 1]):
                    slack[neighbors[e]] -= amount
    return amount_array
