"""GML. NetworkX's reader loses the order of the edges and stops at what other tools write, so this one is our own."""

import html
import re
from collections.abc import Hashable, Iterator
from typing import Any

from exactgraph.base.arguments import brief
from exactgraph.base.limits import MAX_NESTING, TOO_DEEP
from exactgraph.formats.attributed.declared import WAYS, Declared
from exactgraph.formats.attributed.values import number, truth
from exactgraph.formats.attributed.writing import Values, edges_to_write, plain_attributes, values_at
from exactgraph.formats.files.lines import label_texts, labels_from
from exactgraph.formats.files.source import Malformed, ReadOptions, Source
from exactgraph.graphs.graph import Graph, as_declared

_TOKEN = re.compile(rb'"[^"]*"?|#[^\r\n]*|[\[\]]|[^\s\[\]"]+')
_ENTITY = re.compile(r"&(#\d{1,7}|#x[0-9a-fA-F]{1,6}|\w{1,30});")
_MISSING = {b"nan", b"inf", b"+inf", b"-inf"}
_LISTS = {(0, "graph"), (1, "node"), (1, "edge")}  # with their depths
_SEVERAL = object()  # stands for a list, such as ``graphics``, or for the values of a repeated key


def _records(data: bytes) -> Iterator[tuple[str, dict[str, Any], int]]:
    """The key, content and offset of each node and edge, and after them of their graph."""
    path: list[tuple[str, dict[str, Any], int]] = []
    record, key = dict[str, Any](), ""
    for found in _TOKEN.finditer(data):
        token = found[0]
        if token[0] == ord("#"):
            continue
        if token == b"]":
            if key or not path:
                raise Malformed(f"{brief(key)} has no value" if key else "expected a key, found ']'", found.start())
            (name, outer, at), inner = path.pop(), record
            if (len(path), name) in _LISTS and (not path or path[0][0] == "graph"):
                yield name, inner, at
            record = outer
        elif not key:
            if token[0] in b'0123456789.+-"[':
                raise Malformed(f"expected a key, found {brief(token.decode())}", found.start())
            key = token.decode()
        elif token == b"[":
            if len(path) == MAX_NESTING:
                raise Malformed(f"the lists are {TOO_DEEP}", found.start())
            path.append((key.lower(), record, found.start()))
            record[key], record, key = _SEVERAL, {}, ""
        elif len(path) < 2 and (len(path), key.lower()) in _LISTS and (not path or path[0][0] == "graph"):
            raise Malformed("graph, node and edge must be lists", found.start())
        else:
            value = _value(token, found.start())
            record[key], key = _SEVERAL if record.get(key, value) != value else value, ""
    if path or key:
        raise Malformed(
            f"{'a list is never closed' if path else 'a key has no value'}; is the file cut off?", len(data)
        )


def _value(token: bytes, at: int) -> Any:
    if token[0] != ord('"'):
        return None if token.lower() in _MISSING else number(token.decode())
    if len(token) < 2 or token[-1] != ord('"'):
        raise Malformed("a quote is never closed", at)
    return _ENTITY.sub(_character, token[1:-1].decode())


def _character(entity: re.Match[str]) -> str:
    code = int(entity[1][1:]) if entity[1][1:].isdecimal() and entity[1][0] == "#" else None
    return html.unescape(entity[0]) if code is None or code > 255 else chr(code)  # HTML drops or moves control codes


def _spelt(record: dict[str, Any], key: str) -> str:
    """A key of the format may come in any case. Beside "id", though, "ID" is an attribute."""
    if key not in record:
        for name in record:
            if name.lower() == key:
                return name
    return key


def _id(record: dict[str, Any], key: str, owner: str, at: int) -> Hashable:
    value: Hashable = record.pop(_spelt(record, key), None)
    if isinstance(value, float):
        value = str(value).removesuffix(".0")
    if value is None or value is _SEVERAL:
        raise Malformed(f"the {owner} has {'no' if value is None else 'no single'} {key!r}", at)
    return labels_from([value])[0] if isinstance(value, str) else value  # "7" is 7


def read(text: Source, options: ReadOptions) -> Iterator[Graph]:
    found, edges = Declared(text, options, untyped=False), list[tuple[Hashable, Hashable, int, int]]()
    for name, record, at in _records(text.utf8(20)):
        if name == "node":
            key = _id(record, "id", name, at)
            found.vertex(key, {name: value for name, value in record.items() if value is not _SEVERAL}, at)
        elif name == "edge":
            if (directed := truth(record.get(flag := _spelt(record, "directed")))) is not None:
                del record[flag]
            ends = _id(record, "source", name, at), _id(record, "target", name, at)
            for column, value in record.items():
                if value is not _SEVERAL:
                    found.columns.put(column, len(edges), value)
            edges.append((*ends, WAYS[directed], at))
        else:
            said = record.get(_spelt(record, "directed"), 0)
            if (directed := bool(said) if isinstance(said, int | float) else truth(said)) is None:
                raise Malformed("the graph's 'directed' must be 0 or 1", at)
            for edge in edges:  # only now, so that the vertices are in the order of their declarations
                found.edge(*edge)
            yield found.graph(directed, ids_are="numbers", loose=not directed)
            found, edges = Declared(text, options, untyped=False), []


def _written(value: object) -> str:
    if isinstance(value, str):
        return '"' + re.sub(r'[^ -~]|["&]', lambda mark: f"&#{ord(mark[0])};", value) + '"'
    if isinstance(value, float):
        return repr(value) if "." in repr(value) else repr(value).replace("e", ".0e")  # GML's reals have a point
    return f"{value:d}"


def _rest(values: Values) -> str:
    return "".join(f" {name} {_written(value)}" for name, value in values) + " ]\n"


def write(graph: Graph) -> Iterator[bytes | memoryview]:
    graph = as_declared(graph)
    attributes = plain_attributes(graph, ("id", "label"), "[A-Za-z][0-9A-Za-z_]*")
    edges = edges_to_write(graph, ("source", "target", "directed"), words=True)
    yield b"graph [\n  directed %d\n" % graph.directed + b"  multigraph 1\n" * edges.multigraph
    for v, label in enumerate(label_texts(graph)):
        yield f"  node [ id {v}{_rest([('label', label), *values_at(attributes, v)])}".encode()
    yield from edges.lines(list(map(str, range(graph.n))), "  edge [ source ", " target ", _rest)
    yield b"]\n"
