"""Mirrors (Fomin, Grandoni and Kratsch, 2009): if no largest independent set has v, none has a mirror of v."""

import cython
from cython.cimports.exactgraph.base._buffers import int_array
from cython.cimports.exactgraph.base._meter import Meter
from cython.cimports.exactgraph.base._native import Int, IntView, LongView
from cython.cimports.libcpp.algorithm import binary_search
from cython.cimports.libcpp.vector import vector

from exactgraph.base.arrays import IntArray


def with_mirrors(start: LongView, neighbors: IntView, v: Int, meter: Meter) -> IntArray:
    """v, and each vertex at distance 2 that is next to all of v's neighbours but a clique."""
    seen: vector[cython.char] = vector[cython.char](start.shape[0])
    found: vector[Int] = vector[Int](1, v)
    apart: vector[Int] = vector[Int]()
    seen[v] = True
    for e in range(start[v], start[v + 1]):
        seen[neighbors[e]] = True
    for e in range(start[v], start[v + 1]):
        for f in range(start[neighbors[e]], start[neighbors[e] + 1]):
            u = neighbors[f]
            if seen[u]:
                continue
            seen[u] = True
            apart.clear()
            is_clique: cython.bint = True
            for g in range(start[v], start[v + 1]):
                x = neighbors[g]
                row, degree = cython.address(neighbors[start[x]]), start[x + 1] - start[x]
                meter.spend(4 + 4 * apart.size())
                if not binary_search(row, row + degree, u):
                    for y in apart:
                        is_clique = is_clique and binary_search(row, row + degree, y)
                    apart.push_back(x)
                if not is_clique:
                    break
            if is_clique:
                found.push_back(u)
    return int_array(found.data(), found.size())
