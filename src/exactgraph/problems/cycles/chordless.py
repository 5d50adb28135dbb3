"""Chordless cycles: the subgraph on such a cycle's vertices has no edge but the cycle's own.

So a longer cycle has no vertex with a loop, and uses no edge that has a parallel or opposite one. Those edges are
still chords.
"""

import hashlib
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from exactgraph.base.arrays import ByteArray, Groups, IntArray, LongArray, Mask, offsets
from exactgraph.base.budget import Budget
from exactgraph.graphs.adjacency import Adjacency, from_pairs
from exactgraph.graphs.graph import Graph, rows_of
from exactgraph.graphs.parallel_edges import counts_parallel, edge_keys, has_parallel, note_merged
from exactgraph.parallel.listing import Stage, Wanted
from exactgraph.problems.cycles import _chordless, _chordless_bits
from exactgraph.problems.cycles.blocks import Blocks, bit_rows, blocks_of, in_search_order
from exactgraph.problems.cycles.query import Query


class Repeats(NamedTuple):
    """The edges and loops that count more than once, as rising `edge_keys`, and whether each is there just twice."""

    keys: LongArray
    twice: Mask

    def digest(self) -> str | None:
        content = self.keys.astype("<i8").tobytes() + self.twice.tobytes()
        return hashlib.sha256(content).hexdigest() if content else None


def repeats_of(graph: Graph, multigraph: bool | None) -> Repeats:
    counts, none = counts_parallel(graph, multigraph), Repeats(np.empty(0, np.int64), np.empty(0, np.bool_))
    if not has_parallel(graph) or not (counts or multigraph is None):
        return none
    rows = rows_of(graph)
    keys, times = np.unique(edge_keys(graph, rows.arcs() if graph.directed else rows.pairs), return_counts=True)
    if not counts:
        note_merged(int((times - 1).sum()))
    return Repeats(keys[times > 1], times[times > 1] == 2) if counts else none


def chordless_plan(
    graph: Graph, repeats: Repeats, through: int | None, budget: Budget, wanted: Wanted
) -> Iterator[Stage]:
    loops = graph._loops[~_among(_keys(graph._loops, graph._loops), repeats.keys)]
    yield Stage(Groups.singles(loops if through is None else loops[loops == through]))

    looped = np.zeros(graph.n, np.bool_)
    looped[graph._loops] = True
    arcs = graph._adjacency.arcs()
    arcs = arcs[~(looped[arcs[:, 0]] | looped[arcs[:, 1]])] if len(graph._loops) else arcs
    keys = edge_keys(graph, arcs)
    barred = _among(keys, repeats.keys)
    if graph.directed:
        reverse = _keys(arcs[:, 1], arcs[:, 0])
        opposed = _among(reverse, keys)
        paired = opposed & ~barred & ~_among(reverse, repeats.keys)
        barred |= opposed
    else:
        paired = _among(keys, repeats.keys[repeats.twice])
    pairs = arcs[paired & (arcs[:, 0] < arcs[:, 1] if through is None else arcs[:, 0] == through)]
    yield Stage(Groups(2 * np.arange(len(pairs) + 1), pairs.reshape(-1)))

    if wanted.most >= 3:
        whole = not len(graph._loops) and not barred.any()
        usable = graph._adjacency if whole else from_pairs(graph.n, arcs[~barred], True, budget)[0]
        yield from _longer(Query(usable, not graph.directed, through, wanted, budget), arcs[barred])


def _longer(query: Query, chords: IntArray) -> Iterator[Stage]:
    """The cycles along the query's arcs. ``chords`` are the other pairs that are adjacent."""
    blocks = blocks_of(query)
    if not len(blocks.arcs):
        return
    blocks, is_root = in_search_order(blocks, query)
    sizes = np.bincount(blocks.block)
    n, largest, words = len(is_root), int(sizes.max()), _words(sizes)[blocks.block]
    graph = from_pairs(n, np.concatenate((blocks.arcs, _inside(blocks, chords))), False, query.budget)[0]
    wanted, most = query.wanted, min(query.wanted.most, largest)
    for width in (1, 2):
        if (roots := is_root & (fitting := words == width)).any():
            base = offsets(sizes)[blocks.block].astype(np.int32)
            rows = *bit_rows(blocks.arcs, base, fitting, width), bit_rows(graph.arcs(), base, fitting, width)[0]
            given = rows, base, roots.view(np.uint8), min(most, 128)
            yield query.stage(wanted.search(n, given[-1], _chordless_bits.ChordlessBitSearch, *given), blocks.names)
    if (roots := is_root & (words > 2)).any():
        lists = graph.rows, *_usable(graph, blocks.arcs), roots.view(np.uint8), most if most < largest else None
        yield query.stage(wanted.search(n, most, _chordless.ChordlessSearch, *lists), blocks.names)


def _words(sizes: LongArray) -> LongArray:
    return (sizes + 63) // 64


def _usable(graph: Adjacency, arcs: IntArray) -> tuple[ByteArray, ByteArray]:
    """Flag the entries of the graph's rows that are among the arcs, and those whose reverse is."""
    leaves, arrives = np.full((2, len(graph.neighbors)), len(arcs) == len(graph.neighbors), np.uint8)
    if len(arcs) < len(graph.neighbors):
        entries, (tails, tips) = _keys(graph.rows.owners, graph.neighbors), arcs.T
        leaves[entries.searchsorted(np.sort(_keys(tails, tips)))] = True
        arrives[entries.searchsorted(np.sort(_keys(tips, tails)))] = True
    return leaves, arrives


def _inside(blocks: Blocks, pairs: IntArray) -> IntArray:
    """The pairs that lie in a block, in its numbering."""
    if not len(pairs):
        return pairs
    names = blocks.names.members
    copies = _keys(blocks.block, names)
    order = np.argsort(copies)
    # Two vertices share at most one block, and at most one of them is its head.
    home = np.full(max(names.max(), pairs.max()) + 1, -1, np.int32)
    home[names[~blocks.is_head]] = blocks.block[~blocks.is_head]
    found = []
    for end in (0, 1):
        wanted = _keys(home[pairs[:, end], None], pairs)
        places = order[copies[order].searchsorted(wanted).clip(max=len(order) - 1)]
        found.append(places[(copies[places] == wanted).all(axis=1)])
    return np.concatenate(found).astype(np.int32)


def _keys(first: IntArray, second: IntArray) -> LongArray:
    return np.asarray(first.astype(np.int64) << 32 | second)


def _among(keys: LongArray, rising: LongArray) -> Mask:
    if not len(rising):
        return np.zeros(len(keys), np.bool_)
    return np.asarray(rising[rising.searchsorted(keys).clip(max=len(rising) - 1)] == keys)
