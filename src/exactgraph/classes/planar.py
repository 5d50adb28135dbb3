"""Planar graphs: an embedding for yes, and for no a subdivision of K5 or K3,3 (Kuratowski, 1930)."""

from bisect import bisect_left
from collections import defaultdict
from typing import NamedTuple

import numpy as np

from exactgraph.answers.evidence import Evidence, lifted
from exactgraph.base.arrays import Groups, IntArray, Mask, where
from exactgraph.base.budget import Budget, meter
from exactgraph.classes import _chains, _planar
from exactgraph.graphs.adjacency import Adjacency, from_pairs, grouped
from exactgraph.solving.methods import GraphClass, Method
from exactgraph.toolbox import _paths

_SAMPLED_FRACTION = 16  # of the vertices; larger samples would cost a planar graph too much


def _passed(graph: Adjacency, budget: Budget) -> _planar.LeftRight | None:
    test = _planar.LeftRight(*graph.rows, meter(budget))
    return test if len(graph.neighbors) <= 6 * graph.n and test.is_planar() else None


def rotations(graph: Adjacency, budget: Budget) -> Groups | None:
    """Each vertex's neighbours in their order round it, if the graph is planar."""
    test = _passed(graph, budget)
    return Groups(graph.start, test.rotations()) if test else None


def is_planar(graph: Adjacency, budget: Budget) -> bool:
    return _passed(graph, budget) is not None


def _recognize(graph: Adjacency, budget: Budget) -> tuple[bool, Evidence]:
    size, reached = 64, np.zeros(graph.n, np.uint8)
    while (size := 4 * size) <= graph.n // _SAMPLED_FRACTION:  # most graphs show a "no" around their largest hub
        near = np.sort(_paths.nearest(*graph.rows, int(graph.degrees.argmax()), graph.n, size, reached))
        if not is_planar(sample := graph.induced(near, budget), budget):
            return False, lifted(_obstruction(sample, budget), near) or {}
    if rows := rotations(graph, budget):
        return True, {"kind": "embedding", "vertices": np.arange(graph.n, dtype=np.int32), "neighbors": rows}
    return False, _obstruction(graph, budget)


class _Minor(NamedTuple):
    """A graph that is not planar, and is without its ``needed`` edges. Its ``first`` edge is one of those."""

    ends: IntArray
    needed: Mask
    first: Mask

    def graph(self, kept: Mask, budget: Budget) -> Adjacency:
        return from_pairs(int(self.ends.max()) + 1, self.ends[kept], False, budget)[0]

    def shrunk(self, kept: Mask) -> tuple["_Minor", IntArray]:
        """The kept edges without trees, paths, loops and repeats; and each edge's number in that, or -1."""
        flat = np.ascontiguousarray(self.ends[kept]).reshape(-1)
        chain, ends = _chains.chains(*grouped(flat), flat)
        low, high = np.sort(np.unique(ends, return_inverse=True)[1].reshape(-1, 2), axis=1).T
        distinct = np.unique(low * len(ends) + high, return_index=True)[1]
        distinct = distinct[low[distinct] != high[distinct]]
        number, image = np.full(len(low) + 1, -1, np.int32), np.full(len(kept), -1, np.int32)
        number[distinct] = np.arange(len(distinct))
        image[kept] = number[chain]
        flags = (np.bincount(image[flag], minlength=len(distinct)) > 0 for flag in (self.needed, self.first))
        return _Minor(np.column_stack((low, high))[distinct].astype(np.int32), *flags), image

    def face_sizes(self, budget: Budget) -> IntArray:
        """The larger face beside each edge, once the first is gone."""
        rows = rotations(graph := self.graph(~self.first, budget), budget)
        assert rows
        by_key = np.argsort(keys := rows.owners.astype(np.int64) * graph.n + rows.members)
        back = np.empty(len(keys), np.int64)
        back[np.argsort(rows.members.astype(np.int64) * graph.n + rows.owners)] = by_key
        sizes = _chains.orbit_sizes(
            np.where(back + 1 < rows.start[rows.members + 1], back + 1, rows.start[rows.members])
        )
        arcs = by_key[keys[by_key].searchsorted(self.ends.astype(np.int64) @ [graph.n, 1]) % len(keys)]
        return np.asarray(np.maximum(sizes[arcs], sizes[back[arcs]]))


def _obstruction(graph: Adjacency, budget: Budget) -> Evidence:
    """Drop ever more edges at once while the graph stays non-planar, and fewer when it does not.

    Edges between small faces go first, as they have a short way round.
    """
    edges = graph.arcs()[graph.rows.owners > graph.neighbors]
    count = bisect_left(
        range(len(edges)), True, key=lambda k: not is_planar(from_pairs(graph.n, edges[:k], False)[0], budget)
    )
    last = np.arange(count) == count - 1
    minor, kept, images = _Minor(edges[:count], last, last), np.ones(count, np.bool_), list[IntArray]()
    random, batch = np.random.default_rng(0), count // 8
    while True:
        minor, image = minor.shrunk(kept)
        images.append(image)
        kept = np.ones(len(minor.ends), np.bool_)
        if minor.needed.all():
            if len(kept) <= 10 and np.bincount(minor.ends.reshape(-1)).min() > 2:
                break
            continue
        sizes = minor.face_sizes(budget)
        while len(spare := where(~minor.needed)):
            budget.check()
            batch = max(min(batch, len(spare) // 2), 1)
            dropped = spare[np.argpartition(sizes[spare] * random.uniform(1, 2, len(spare)), batch - 1)[:batch]]
            kept[dropped] = False
            if not is_planar(minor.graph(kept, budget), budget):
                batch *= 2
                break
            kept[dropped], minor.needed[dropped], batch = True, batch == 1, batch // 2
    path = np.arange(len(kept))
    for image in reversed(images):
        path = np.append(path, -1)[image]
    return _subdivision(edges[:count][path >= 0])


def _subdivision(edges: IntArray) -> Evidence:
    near = defaultdict[int, list[int]](list)
    for u, v in edges.tolist():
        near[u].append(v)
        near[v].append(u)
    corners, paths = sorted(v for v in near if len(near[v]) > 2), []
    for path in ([corner, step] for corner in corners for step in near[corner]):
        while len(near[path[-1]]) == 2:
            path.append(sum(near[path[-1]]) - path[-2])
        paths += [path] * (path[0] < path[-1])
    across = {path[-1] for path in paths if path[0] == corners[0]}
    return {
        "kind": "kuratowski",
        "vertices": np.array(sorted(corners, key=across.__contains__), np.int32),
        "paths": Groups.of([np.array(path, np.int32) for path in paths]),
    }


PLANAR = GraphClass(
    "planar",
    [
        Method(
            "left-right",
            _recognize,
            "O(n + m log n); a subdivision at worst O(n^2 log n)",
            "puts each back edge of a depth-first search on the left or the right",
        )
    ],
)
