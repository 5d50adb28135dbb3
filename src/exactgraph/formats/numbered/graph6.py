"""graph6, sparse6 and digraph6 (McKay): one graph a line, vertices counted from 0."""

import re
from collections.abc import Iterator
from functools import cache

import numpy as np

from exactgraph.base.arguments import counted
from exactgraph.base.arrays import IntArray
from exactgraph.base.budget import meter, require_memory
from exactgraph.base.errors import FormatError, InputError
from exactgraph.formats.files.lines import plain_numbers
from exactgraph.formats.files.rows import rows_to_write
from exactgraph.formats.files.source import ReadOptions, Source
from exactgraph.formats.numbered import _graph6
from exactgraph.graphs.edge_table import EdgeRows
from exactgraph.graphs.graph import Graph, numbered_graph, pairs_of, redirected
from exactgraph.graphs.labels import Labels

CANONICAL = b"eg1:"  # starts version 1 of the canonical form, in which a plain graph is a line of these formats
_HEADER = re.compile(rb">>(?:graph6|sparse6|digraph6)<<|" + CANONICAL)
_LINE = re.compile(rb"[:&]?[?-~]+|;[?-~]*")


def read(text: Source, options: ReadOptions) -> Iterator[Graph]:
    """Each line's first character tells its kind."""
    graph = None
    for number, raw in enumerate(text.lines(), 1):
        if (found := _graph_on(text, number, raw, graph)) is not None:
            yield (graph := found)


def read_in_runs(text: Source) -> Iterator[Graph | bytes]:
    """As `read`, but valid lines of graph6 with one order, of at most 62, come together and as they are."""
    number, graph, last = 0, None, b""
    for block in text.blocks():
        if b"\r" in block or not block.endswith(b"\n"):
            block = b"".join(line + b"\n" for line in block.splitlines())
        at = 0
        while at < len(block):
            run = _run_of(block[at] - 63).match(block, at) if 63 <= block[at] < 126 else None
            lines = run[0] if run else block[at : block.index(b"\n", at) + 1]
            at, number = at + len(lines), number + lines.count(b"\n")
            if run:
                last = lines[-1 - lines.index(b"\n") : -1]
                yield lines
                continue
            if last:  # this line may be given as a change to that one
                graph, last = _decode(text, last, None), b""
            if (found := _graph_on(text, number, lines, graph)) is not None:
                yield (graph := found)


@cache
def _run_of(n: int) -> re.Pattern[bytes]:
    return re.compile(rb"(?:%s[?-~]{%d}\n)+" % (re.escape(_size(n)), (n * (n - 1) // 2 + 5) // 6))


def _graph_on(text: Source, number: int, raw: bytes, previous: Graph | None) -> Graph | None:
    line = raw.strip()
    if header := _HEADER.match(line):
        line = line[header.end() :]
    try:
        if header and header[0] == CANONICAL and b";" in line:
            raise InputError("a canonical form with labels, loops or direction is a key, and cannot be read back")
        return _decode(text, line, previous) if line else None
    except InputError as error:
        raise FormatError(f"{text.name}, line {number}: {error}") from None


def _decode(text: Source, line: bytes, previous: Graph | None) -> Graph:
    if not _LINE.fullmatch(line):
        raise InputError("graph6 and its kin use only the characters from '?' to '~', and ':', ';' or '&' at the start")
    if line.startswith(b";"):
        return _changed(text, previous, line[1:])
    sparse, directed = line.startswith(b":"), line.startswith(b"&")
    n, body = _split_size(line[sparse or directed :])
    text.check_size(n, 0)
    needed = ((n * n if directed else n * (n - 1) // 2) + 5) // 6
    if not sparse and len(body) != needed:
        name = "digraph6" if directed else "graph6"
        raise InputError(f"{name} of {n:,} vertices has {counted(needed, 'character')} of edges, not {len(body):,}")
    text.check_size(n, 6 * len(body) // (n.bit_length() + 1) if sparse else _edges_in(body))
    ends = _graph6.read_sparse(body, n, meter()) if sparse else _graph6.read_dense(body, n, directed, meter())
    return numbered_graph(Labels.counting(n), EdgeRows(ends.reshape(-1, 2)), directed)


def _changed(text: Source, previous: Graph | None, body: bytes) -> Graph:
    """Incremental sparse6 lists the edges that are in just one of this graph and the one before."""
    if previous is None or previous.directed:
        raise InputError("a line of incremental sparse6, which starts with ';', must follow an undirected graph")
    n = previous.n
    text.check_size(n, previous.m + 6 * len(body) // (n.bit_length() + 1))
    pairs = np.concatenate((pairs_of(previous), _graph6.read_sparse(body, n, meter()).reshape(-1, 2))).astype(np.int64)
    keys, times = np.unique(pairs[:, 1] * n + pairs[:, 0], return_counts=True)
    later, earlier = np.divmod(keys[times % 2 == 1], max(n, 1))
    return numbered_graph(previous._labels, EdgeRows(np.column_stack((earlier, later)).astype(np.int32)), False)


def _edges_in(body: bytes) -> int:
    """Exact where it could matter."""
    return 6 * len(body) if len(body) < 10_000 else int(np.bitwise_count(np.frombuffer(body, np.uint8) - 63).sum())


def _split_size(line: bytes) -> tuple[int, bytes]:
    start, end = (2, 8) if line.startswith(b"~~") else (1, 4) if line.startswith(b"~") else (0, 1)
    if len(line) < end:
        raise InputError("the line is cut off inside the number of vertices")
    return sum((byte - 63) << 6 * i for i, byte in enumerate(reversed(line[start:end]))), line[end:]


def _size(n: int) -> bytes:
    mark, digits = (b"", 1) if n <= 62 else (b"~", 3) if n <= 258047 else (b"~~", 6)
    return mark + bytes((n >> 6 * i & 63) + 63 for i in reversed(range(digits)))


def dense_line(ends: IntArray, n: int) -> bytes:
    return _size(n) + _graph6.write_dense(ends, n, False)


def sparse_line(ends: IntArray, n: int) -> bytes:
    """``ends`` holds pairs (u, v) with u <= v, sorted by v."""
    return b":" + _size(n) + _graph6.write_sparse(ends, n)


def write_dense(graph: Graph) -> Iterator[bytes]:
    if len(graph._loops):
        raise InputError("graph6 cannot hold loops; sparse6 can")
    require_memory(graph.n**2 / 4, "graph6, which stores every pair of vertices,")
    ends = plain_numbers(graph, 0, "graph6")[pairs_of(graph)].reshape(-1)
    yield dense_line(ends, graph.n) + b"\n"


def write_directed(graph: Graph) -> Iterator[bytes]:
    """A table's rows are arcs unless it calls them undirected, and an undirected edge is an arc each way."""
    require_memory(graph.n**2 / 2, "digraph6, which stores every pair of vertices,")
    ends = plain_numbers(graph, 0, "digraph6")[pairs_of(redirected(graph, True))].reshape(-1)
    yield b"&" + _size(graph.n) + _graph6.write_dense(ends, graph.n, True) + b"\n"


def write_sparse(graph: Graph) -> Iterator[bytes]:
    pairs = np.sort(plain_numbers(graph, 0, "sparse6")[rows_to_write(graph, with_data=False).pairs], axis=1)
    ends = pairs[np.lexsort(pairs.T)].reshape(-1)
    yield sparse_line(ends, graph.n) + b"\n"
