"""Circular-arc graphs, by flipping (McConnell, 2003) with the knotting of Francis, Hell and Stacho (2015).

Without twins and universal vertices, the neighbourhoods tell for each two arcs whether they are apart, nested, overlap,
or cover the circle (Hsu, 1995). Flip the arcs through one point, and what is left are intervals with known relations.
"""

from collections.abc import Iterator

import numpy as np

from exactgraph.answers.evidence import COMPUTED, Amounts, Evidence, lifted
from exactgraph.base.arrays import IntArray, Mask, WordArray, others, where
from exactgraph.base.budget import Budget, meter, require_memory
from exactgraph.classes import _arcs
from exactgraph.classes.interval import INTERVAL
from exactgraph.graphs.adjacency import Adjacency
from exactgraph.graphs.models import Arcs
from exactgraph.solving.methods import GraphClass, Method

Ranges = tuple[IntArray, IntArray]

_AUTO_VERTICES = 2500  # past this, "auto" does not spend cubic time on looking for arcs
_FIRST_TRIES, _LATER_WORK = 2, 2_000_000


def _bits(matrix: Mask) -> WordArray:
    packed = np.zeros((len(matrix), 8 * (matrix.shape[1] // 64 + 1)), np.uint8)
    packed[:, : (matrix.shape[1] + 7) // 8] = np.packbits(matrix, axis=1, bitorder="little")
    return packed.view("<u8").astype(np.uint64, copy=False)


def _disjoint(meets: Mask, budget: Budget) -> Mask:
    """Which arcs are apart. Arc n + v is the rest of the circle beside arc v."""
    inside = _arcs.subsets(_bits(meets), _bits(meets), meter(budget))
    # Two arcs cover the circle if each holds all that the other misses.
    holds = _arcs.subsets(_bits(~meets), _bits(inside.T), meter(budget))
    return np.block([[~meets, inside], [inside.T, meets & holds & holds.T]])


def _among(apart: Mask, arcs: IntArray, crossing: Mask, budget: Budget) -> tuple[Mask | None, Mask]:
    """Which of these arcs come first, and which lie inside which. Two ``crossing`` ones are linked only if nested."""
    own, inside = (apart[arcs][:, columns] for columns in (arcs, (arcs + len(apart) // 2) % len(apart)))
    nested = inside | inside.T
    linked = nested | ~(own | np.outer(crossing, crossing))
    return _arcs.precedence(_bits(linked), _bits(nested), _bits(own), meter(budget)), inside


def _flipped_model(meets: Mask, budget: Budget) -> Ranges | None:
    """Arcs for a graph without twins or universal vertices. They are right if any are."""
    n, apart = len(meets), _disjoint(meets, budget)
    z = int(apart.sum(axis=1).argmax())  # it holds no other arc, and the point is just before its start
    crossing = ~(apart[z] | np.roll(apart[z], n))
    arcs = where(apart[z] | crossing)
    before, _ = _among(apart, arcs, crossing[arcs], budget)
    if before is None:
        return None
    kept = apart[z].copy()
    kept[arcs] |= before[:, arcs.searchsorted((z + n) % (2 * n))] & crossing[arcs]
    kept[z % n] = z < n
    arcs = np.where(kept[:n], np.arange(n), np.arange(n, 2 * n)).astype(np.int32)
    before, inside = _among(apart, arcs, np.zeros(n, np.bool_), budget)
    if before is None:
        return None
    starts, by_end = (before | inside.T).sum(axis=0), (before | inside).sum(axis=0)
    ends = np.where(apart[arcs][:, arcs], 0, starts).max(axis=1)
    place = np.argsort(np.argsort(np.append(starts * (n + 1), ends * (n + 1) + by_end))).astype(np.int32)
    return np.where(kept[:n], place[:n], place[n:]), np.where(kept[:n], place[n:], place[:n])


def _model(graph: Adjacency, budget: Budget) -> Ranges | None:
    n = graph.n
    require_memory(60 * n * n, "the relations of the arcs", budget)
    meets = np.eye(n, dtype=np.bool_)
    meets[graph.rows.owners, graph.neighbors] = True
    partial, first_like = where(graph.degrees < n - 1), dict[bytes, int]()
    like = [first_like.setdefault(row.tobytes(), i) for i, row in enumerate(_bits(meets)[partial])]
    chosen, twin = np.unique(like, return_inverse=True)
    meets = meets[partial[chosen]][:, partial[chosen]]
    if (found := _flipped_model(meets, budget)) is None:
        return None
    period = 2 * len(chosen)
    reaches = (found[0] - found[0][:, None]) % period <= ((found[1] - found[0]) % period)[:, None]
    if not np.array_equal(reaches | reaches.T, meets):
        return None
    starts, ends = np.zeros(n, np.int32), np.full(n, period - 1, np.int32)
    starts[partial], ends[partial] = found[0][twin], found[1][twin]
    return starts, ends


def _undominated(graph: Adjacency, vertices: Iterator[int], budget: Budget) -> Evidence | None:
    """The arcs that miss one arc lie on a line. So look for a vertex whose non-neighbours are no interval graph."""
    for v in vertices:
        rest = others(np.append(graph.rows.group(v), v), graph.n)
        member, evidence = INTERVAL.decide(graph.induced(rest, budget), budget)
        if not member:
            return _beside(lifted(evidence, rest) or evidence, v)
    return None


def _beside(obstruction: Evidence, v: int) -> Evidence:
    return obstruction | {"kind": f"undominated-{obstruction['kind']}", "apart": np.array([v], np.int32)}


def _as_evidence(starts: IntArray, ends: IntArray) -> Evidence:
    return {
        "kind": "arcs",
        "vertices": np.arange(len(starts), dtype=np.int32),
        "starts": Amounts(starts),
        "ends": Amounts(ends),
    }


def _recognize(graph: Adjacency, budget: Budget) -> tuple[bool, Evidence]:
    if isinstance(graph.model, Arcs):
        return True, _as_evidence(graph.model._left, graph.model._right)
    member, evidence = INTERVAL.decide(graph, budget)
    if member:
        return True, evidence | {"kind": "arcs"}
    marked = evidence["paths"].members if "paths" in evidence else evidence["vertices"]
    if len(far := others(graph.rows.reordered(marked).members, graph.n)):
        return False, _beside(evidence, int(far[0]))
    by_degree = np.argsort(graph.degrees, kind="stable").tolist()
    if found := _undominated(graph, iter(by_degree[:_FIRST_TRIES]), budget):
        return False, found
    if ranges := _model(graph, budget):
        return True, _as_evidence(*ranges)
    tries = by_degree[_FIRST_TRIES : _LATER_WORK // (len(graph.neighbors) + 5000)]
    return False, _undominated(graph, iter(tries), budget) or COMPUTED


def arcs_of(graph: Adjacency, budget: Budget) -> Ranges:
    """Of a circular-arc graph: each start and end, below 2n."""
    evidence = CIRCULAR_ARC.decide(graph, budget)[1]
    return evidence["starts"].values, evidence["ends"].values


def _members(graph: Adjacency, budget: Budget) -> Mask:
    small = graph.n <= _AUTO_VERTICES and 60 * graph.n**2 <= budget.memory_limit
    return np.full(graph.n, small and CIRCULAR_ARC.decide(graph, budget)[0])


CIRCULAR_ARC = GraphClass(
    "circular-arc",
    [Method("flipping", _recognize, "O(n^3 / 64)", "flips the arcs through one point, and orders the intervals")],
    _members,
)
