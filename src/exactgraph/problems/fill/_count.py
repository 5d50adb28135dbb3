"""The size of an elimination's chordal completion, without building it (Gilbert, Ng and Peyton, 1994)."""

import cython
from cython.cimports.exactgraph.base._native import Int, IntView, Long, LongView
from cython.cimports.libcpp.vector import vector


def completed_edges(start: LongView, earlier: IntView, later_start: LongView, later: IntView) -> int:
    """The ranks go from the last down. A rank's filled edges to later ones reach just the vertices on the paths, in the
    elimination tree, from its later neighbours up to itself. Taken in depth-first order, each path adds its part
    below the common ancestor with the one before.
    """
    n: Int = start.shape[0] - 1
    parent, link, depth = vector[Int](n, -1), vector[Int](n, -1), vector[Int](n)
    size, first, by_place, last = vector[Int](n, 1), vector[Int](n), vector[Int](n), vector[Int](n, -1)
    total: Long = 0
    placed: Int = 0
    with cython.nogil:
        for v in range(n - 1, -1, -1):
            for e in range(later_start[v], later_start[v + 1]):
                u = later[e]
                while u != v:
                    following, link[u] = link[u], v
                    if following < 0:
                        parent[u], size[v] = v, size[v] + size[u]
                    u = v if following < 0 else following
        for v in range(n):  # ``first`` moves through a subtree's places as its children take theirs
            if parent[v] < 0:
                first[v], placed = placed, placed + size[v]
            else:
                first[v], depth[v] = first[parent[v]], depth[parent[v]] + 1
                first[parent[v]] += size[v]
            by_place[first[v] + size[v] - 1], link[v] = v, v
        for v in by_place:
            for e in range(start[v], start[v + 1]):
                meeting = earlier[e] if last[earlier[e]] < 0 else last[earlier[e]]
                while link[meeting] != meeting:
                    link[meeting] = link[link[meeting]]
                    meeting = link[meeting]
                total, last[earlier[e]] = total + depth[v] - depth[meeting], v
            link[v] = v if parent[v] < 0 else parent[v]
    return int(total)
