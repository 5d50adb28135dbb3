"""Writes edge lists, CSV and TSV."""

from collections.abc import Iterator
from functools import partial
from typing import Any

from exactgraph.formats.files.lines import LineWriter, cell_of, data_cell, encoded, label_cells, label_texts, quoted
from exactgraph.formats.files.rows import rows_to_write, table_columns, without_edges
from exactgraph.formats.tables.dialect import NO_HEADER
from exactgraph.graphs.graph import Graph


def write_edge_list(graph: Graph) -> Iterator[bytes | memoryview]:
    """The data of an edge follow it as a dictionary, as NetworkX has them."""
    names, rows = list(map(quoted, label_texts(graph))), rows_to_write(graph, arcs=True)
    writer, pairs, lone = LineWriter(names), rows.pairs, without_edges(graph, rows)
    if not (graph._labels.integers and len(pairs) and not len(lone)) or _starts_like_counts(graph, pairs):
        yield NO_HEADER + b"\n"
    if not rows.columns.names:
        yield from writer.rows(pairs)
    else:
        columns = table_columns(graph, rows, as_given=False)
        for (u, v), values in zip(pairs.tolist(), zip(*columns.values(), strict=True), strict=True):
            data = {name: _literal(value) for name, value in zip(columns, values, strict=True) if value is not None}
            yield encoded(f"{names[u]} {names[v]} {data!r}\n")
    yield from writer.rows(lone.reshape(-1, 1))


def _starts_like_counts(graph: Graph, pairs: Any) -> bool:
    return bool(graph._labels.values[pairs[0, 1]] == len(pairs) - 1)


def _literal(value: object) -> object:
    return value if isinstance(value, int | float | str) else str(value)


def _write_table(graph: Graph, delimiter: str) -> Iterator[bytes | memoryview]:
    texts = label_cells(graph)
    writer, rows = LineWriter(texts, delimiter), rows_to_write(graph, arcs=True)
    columns = table_columns(graph, rows)
    yield encoded(delimiter.join(["source", "target", *map(cell_of, columns)]) + "\n")
    if not columns:
        yield from writer.rows(rows.pairs)
    for (u, v), values in zip(rows.pairs.tolist() if columns else (), zip(*columns.values(), strict=True), strict=True):
        yield encoded(delimiter.join([texts[u], texts[v], *map(data_cell, values)]) + "\n")
    yield from writer.rows(
        without_edges(graph, rows).reshape(-1, 1), suffix=f"{delimiter * (1 + len(columns))}\n".encode()
    )


write_csv, write_tsv = partial(_write_table, delimiter=","), partial(_write_table, delimiter="\t")
