"""The default method: cut the graph into blocks, merge chains, and search each block the way that suits it."""

from collections.abc import Iterator

import numpy as np

from exactgraph.base.arrays import Groups, offsets
from exactgraph.graphs.adjacency import from_pairs
from exactgraph.parallel.listing import Stage
from exactgraph.problems.cycles import _barrier, _bits, _structure
from exactgraph.problems.cycles.blocks import Blocks, bit_rows, blocks_of, in_search_order
from exactgraph.problems.cycles.query import Query


def plan(query: Query) -> Iterator[Stage]:
    blocks = blocks_of(query)
    if not len(blocks.arcs):
        return
    largest = int(np.bincount(blocks.block).max())
    bound = query.wanted.most if query.wanted.most < largest else None
    if bound is None and not query.undirected:
        blocks = _with_chains_merged(blocks, query.through)

    blocks, is_root = in_search_order(blocks, query)
    graph, loops = from_pairs(len(is_root), blocks.arcs, True, query.budget)
    names, block = blocks.names, blocks.block
    block_start = offsets(np.bincount(block))
    if query.through is not None:
        loops = loops[is_root[loops]]

    yield query.stage(Groups.singles(loops), names)
    weight = names.sizes.astype(np.int32)
    words = (np.diff(block_start)[block] + 63) // 64
    small = (words <= 2) & (bound is None)
    for width in (1, 2):
        if (roots := is_root & (fitting := small & (words == width))).any():
            base = block_start[block].astype(np.int32)
            given = bit_rows(graph.arcs(), base, fitting, width), base, weight, roots.view(np.uint8), query.undirected
            yield query.stage(query.wanted.search(graph.n, largest, _bits.BitSearch, *given), names)
    if (roots := is_root & ~small).any():
        reverse = graph if query.undirected else graph.reversed(query.budget)
        lists = graph.rows, reverse.rows, weight, roots.view(np.uint8), query.undirected, bound
        yield query.stage(query.wanted.search(graph.n, bound or largest, _barrier.BarrierSearch, *lists), names)


def _with_chains_merged(blocks: Blocks, through: int | None) -> Blocks:
    """Merge u and v wherever u -> v is the only arc out of u and the only one into v: a cycle has both or neither."""
    n, tails, tips = len(blocks.block), blocks.arcs[:, 0], blocks.arcs[:, 1]
    forced = (np.bincount(tails, minlength=n)[tails] == 1) & (np.bincount(tips, minlength=n)[tips] == 1)
    forced &= ~blocks.holding(through)[tips]
    follower = np.full(n, -1, np.int32)
    follower[tails[forced]] = tips[forced]
    chains = Groups(*_structure.chains(follower))
    chain_of = np.empty(n, np.int32)
    chain_of[chains.members] = chains.owners
    heads = chains.members[chains.start[:-1]]
    between = blocks.arcs[heads[chain_of[tips]] == tips]
    return Blocks(chain_of[between], blocks.block[heads], chains.renamed(blocks.names.members), blocks.is_head[heads])
