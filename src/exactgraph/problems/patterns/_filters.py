"""Relations between vertices that a match keeps, and the candidates that they leave. Sets are rows of bits."""

# build: hot

import cython
from cython.cimports.exactgraph.base._bitset import drop, first_from, put
from cython.cimports.exactgraph.base._meter import Meter
from cython.cimports.exactgraph.base._native import ByteView, Int, IntView, Long, LongView, Word, Words, WordView
from cython.cimports.libcpp.vector import vector


def common_neighbors(start: LongView, neighbors: IntView, levels: Int, words: Long, rows: Words, meter: Meter) -> None:
    """Matrix k of ``rows`` gets the pairs with more than k common neighbours."""
    n: Long = start.shape[0] - 1
    seen: vector[Int] = vector[Int](n)
    with cython.nogil:
        for v in range(n):
            seen[v] = levels
            for e in range(start[v], start[v + 1]):
                meter.spend(1 + start[neighbors[e] + 1] - start[neighbors[e]])
                for f in range(start[neighbors[e]], start[neighbors[e] + 1]):
                    u = neighbors[f]
                    if seen[u] < levels:
                        put(cython.address(rows[(seen[u] * n + v) * words]), u)
                        seen[u] += 1
            seen.assign(n, 0)


def one_step_on(start: LongView, neighbors: IntView, words: Long, before: WordView, after: Words, meter: Meter) -> None:
    """From the ends of the walks of some length, those of the walks that are one longer."""
    with cython.nogil:
        for v in range(start.shape[0] - 1):
            meter.spend(words * (1 + start[v + 1] - start[v]))
            for e in range(start[v], start[v + 1]):
                for i in range(words):
                    after[v * words + i] |= before[neighbors[e] * words + i]


def compare_degrees(
    own_start: LongView, own: IntView, start: LongView, other: IntView, words: Int, allowed: Words, meter: Meter
) -> None:
    """The rows have the degrees of each vertex's neighbours, falling. A candidate's must be no less, one by one."""
    with cython.nogil:
        for v in range(own_start.shape[0] - 1):
            row = cython.address(allowed[v * words])
            w = first_from(row, 0, words)
            while w >= 0:
                meter.spend(1 + own_start[v + 1] - own_start[v])
                for i in range(own_start[v + 1] - own_start[v]):
                    if start[w] + i >= start[w + 1] or other[start[w] + i] < own[own_start[v] + i]:
                        drop(row, w)
                        break
                w = first_from(row, w + 1, words)


def drop_unsupported(
    start: LongView, neighbors: IntView, kinds: ByteView, rows: WordView, targets: Long, allowed: Words, meter: Meter
) -> None:
    """One pass: a candidate goes unless each neighbour has one that suits it."""
    n: Long = start.shape[0] - 1
    words: Int = allowed.shape[0] // n
    with cython.nogil:
        for v in range(n):
            row = cython.address(allowed[v * words])
            w = first_from(row, 0, words)
            while w >= 0:
                meter.spend(words * (1 + start[v + 1] - start[v]))
                for e in range(start[v], start[v + 1]):
                    suited = cython.address(rows[(kinds[v * n + neighbors[e]] * targets + w) * words])
                    theirs, shared = cython.address(allowed[neighbors[e] * words]), cython.cast(Word, 0)
                    for i in range(words):
                        shared |= suited[i] & theirs[i]
                    if not shared:
                        drop(row, w)
                        break
                w = first_from(row, w + 1, words)
