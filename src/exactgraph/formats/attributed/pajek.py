"""Pajek networks and projects. NetworkX's reader misreads edge lists and partitions, so this one is our own."""

import re
from collections.abc import Iterator
from typing import Any

from exactgraph.base.arguments import brief
from exactgraph.formats.attributed.declared import ARC, EDGE, Declared
from exactgraph.formats.attributed.values import number
from exactgraph.formats.attributed.writing import Values, edges_to_write, plain_attributes, values_at
from exactgraph.formats.files.lines import LINE, encoded, label_texts
from exactgraph.formats.files.source import Malformed, ReadOptions, Source
from exactgraph.graphs.graph import Graph, as_declared

_WORD = re.compile(r'"([^"]*)"|([^\s"]\S*)|"')
_SHAPES = ("ellipse", "box", "diamond", "triangle", "cross", "empty", "house", "man", "woman")
_NUMBER_START = frozenset("0123456789+-.")
_LINKS = ("edges", "arcs", "edgeslist", "arcslist", "matrix")
_COLUMNS = ("partition", "vector")
_SKIPPED = ("permutation", "cluster", "hierarchy", "description")


class _Network:
    def __init__(self, text: Source, options: ReadOptions, words: list[str], at: int) -> None:
        if len(words) < 2 or not all(re.fullmatch(r"[0-9]{1,30}", word) for word in words[1:3]):
            raise Malformed("expected '*Vertices NUMBER'", at)
        self.n = int(words[1])
        self.first_mode = int(words[2]) if len(words) > 2 else 0
        text.check_size(self.n, 0)
        text.check_room(400 * self.n, f"{self.n:,} vertices with names")
        self.found = Declared(text, options)
        self.found.index = {v + 1: v for v in range(self.n)}
        self.described: set[int] = set()
        self.sections: set[str] = set()
        self.relations: dict[str, str] = {}  # their names, by their numbers
        self.relation: str | None = None  # that of the open section

    def vertex(self, word: str, at: int) -> int:
        v = int(word) if word.isascii() and word.isdigit() and len(word) < 19 else 0
        if not 1 <= v <= self.n:
            raise Malformed(f"expected a vertex number from 1 to {self.n}, found {brief(word)}", at)
        return v

    def describe(self, words: list[str], at: int) -> None:
        """A number, a label, up to three coordinates, a shape, and pairs of a name and a value."""
        v, rest = self.vertex(words[0], at), words[2:]
        if v in self.described:
            raise Malformed(f"the vertex {v} is declared twice", at)
        self.described.add(v)
        attributes: dict[str, Any] = {}
        for axis in "xyz":
            if rest and not isinstance(number(rest[0]), str):
                attributes[axis] = rest.pop(0)
        if rest and rest[0].lower() in _SHAPES:
            attributes["shape"] = rest.pop(0)
        attributes.update(zip(rest[::2], rest[1::2], strict=False))  # a named x or shape goes before a placeholder
        if len(words) > 1:
            attributes["label"] = words[1]
        self.found.touch(v, attributes)

    def open(self, section: list[str]) -> None:
        """In a network of several relations, a section starts like ``*Arcs :2 "likes"``."""
        said = re.fullmatch(r": ?(\d+) ?(.*)", " ".join(section[1:]))
        self.relation = self.relations.setdefault(said[1], said[2] or said[1]) if said else None

    def connect(self, u: int, v: int, way: int, relation: str | None) -> int:
        row = self.found.edge(u, v, way)
        if relation:
            self.found.columns.put("relation", row, relation)
        return row

    def link(self, section: str, words: list[str], at: int) -> None:
        """A vertex and its neighbours; or two vertices, a weight, and pairs of a name and a value."""
        relation, way = self.relation, ARC if section.startswith("arcs") else EDGE
        if words[0].endswith(":"):
            relation, words = self.relations.get(words[0][:-1], words[0][:-1]), words[1:]
        listing = section.endswith("list")
        if len(words) < 2 - listing:
            raise Malformed("expected two vertex numbers", at)
        if listing:  # Pajek ignores the sign
            u, *others = (self.vertex(word.removeprefix("-"), at) for word in words)
            for v in others:
                self.connect(u, v, way, relation)
            return
        row, rest = self.connect(self.vertex(words[0], at), self.vertex(words[1], at), way, relation), words[2:]
        if rest and rest[0][:1] in _NUMBER_START:
            self.found.columns.put("weight", row, rest.pop(0))
        if rest:
            for i in range(rest[0].startswith("["), len(rest) - 1, 2):  # the edge's times may come first
                if rest[i].isidentifier():
                    self.found.columns.put(rest[i], row, rest[i + 1])

    def fill(self, section: list[str], rows: list[tuple[list[str], int]], at: int) -> None:
        """A matrix, or a value for each vertex; both may break their lines anywhere."""
        values = [(number(word), place) for words, place in rows for word in words]
        for value, place in values:
            if isinstance(value, str):
                raise Malformed(f"expected a number, found {brief(value)}", place)
        width = self.n - self.first_mode
        needed = (self.first_mode or self.n) * width if section[0] == "matrix" else self.n
        if len(values) != needed:
            raise Malformed(f"the {section[0]} has {len(values):,} values, and needs {needed:,}", at)
        for i, (value, _) in enumerate(values):
            if section[0] != "matrix":
                self.found.touch(i + 1, {" ".join(section[1:]) or section[0]: value})
            elif value:
                way = EDGE if self.first_mode else ARC
                row = self.connect(i // width + 1, self.first_mode + i % width + 1, way, self.relation)
                if value != 1:
                    self.found.columns.put("weight", row, str(value))

    def graph(self) -> Graph:
        labels = self.found.values.get("label", {})
        for v in range(self.n if labels else 0):
            labels.setdefault(v, str(v + 1))
        directed = all(section.startswith("arcs") for section in self.sections) and bool(self.sections)
        self.found.untyped.update(self.found.values)
        if self.found.columns.has("weight"):
            self.found.columns.set_defaults(0, {"weight": "1"})
        return self.found.graph(directed, ids_are="numbers")


def _words(line: bytes, at: int) -> list[str]:
    if b'"' not in line:
        return line.decode().split() if line.isascii() else list(map(bytes.decode, line.split()))
    found = list(_WORD.finditer(line.decode()))
    if any(word[0] == '"' for word in found):
        raise Malformed("a quote is never closed", at)
    return [word[2] or re.sub(r"&#([0-9]{1,5});", lambda code: chr(int(code[1])), word[1]) for word in found]


def _sections(data: bytes) -> Iterator[tuple[list[str], int, list[tuple[bytes, int]]]]:
    """The words and offset of each line that starts with a star, and the lines below it."""
    words, start = list[str](), 0
    rows: list[tuple[bytes, int]] = []
    for found in LINE.finditer(data):
        line = found[0].strip()
        if line.startswith(b"*"):
            if words:
                yield words, start, rows
            words, start, rows = _words(line[1:], found.start()) or [""], found.start(), []
            words[0] = words[0].lower()
        elif line and not line.startswith((b"%", b"#", b"/*")):
            rows.append((line, found.start()))
    if words:
        yield words, start, rows


def read(text: Source, options: ReadOptions) -> Iterator[Graph]:
    text.require_short_lines()
    network: _Network | None = None
    owner = ["network"]  # what a *Vertices line belongs to
    for section, at, lines in _sections(text.utf8(20)):
        name = section[0]
        rows = ((words, place) for line, place in lines if (words := _words(line, place)))
        if name in ("network", *_COLUMNS, *_SKIPPED):
            owner = section
        elif name == "vertices" and owner[0] in ("network", "description"):
            if network:
                yield network.graph()
            network = _Network(text, options, section, at)
            for row in rows:
                network.describe(*row)
        elif name == "vertices":
            if network and owner[0] in _COLUMNS and section[1:2] == [str(network.n)]:
                network.fill(owner, list(rows), at)
        elif name not in _LINKS:
            raise Malformed(f"unknown section {brief('*' + name)}", at)
        elif network is None:
            raise Malformed(f"*{name.title()} comes before *Vertices", at)
        elif name == "matrix":
            network.open(section)
            network.fill(section, list(rows), at)
        else:
            network.open(section)
            network.sections.add(name)
            for row in rows:
                network.link(name, *row)
    if network:
        yield network.graph()


def _quoted(value: object) -> str:
    return '"' + re.sub(r'["\x00-\x1f]|&(?=#)', lambda mark: f"&#{ord(mark[0])};", str(value)) + '"'


def _rest(values: Values) -> str:
    """Other readers take the third word for a weight."""
    given = dict(values)
    weight = given.pop("weight") if type(given.get("weight")) in (int, float) else 1
    pairs = "".join(f" {name} {_quoted(x) if isinstance(x, str | bool) else x}" for name, x in given.items())
    return f" {weight}{pairs}\n" if values else "\n"


def write(graph: Graph) -> Iterator[bytes | memoryview]:
    graph = as_declared(graph)
    edges = edges_to_write(graph, words=True)
    if "weight" in edges.columns:  # none would be read as 1
        edges.columns["weight"] = ["" if weight is None else weight for weight in edges.columns["weight"]]
    attributes = plain_attributes(graph, ("label",), r"[A-Za-z]\w*")
    yield b"*Vertices %d\n" % graph.n
    for v, label in enumerate(label_texts(graph)):
        values = dict(values_at(attributes, v))
        words = [str(v + 1), _quoted(label)]
        if values:  # other readers take the first three for a position and a shape
            words += [str(values.pop(axis)) if type(values.get(axis)) in (int, float) else "0.0" for axis in "xy"]
            words += [values.pop("shape") if values.get("shape") in _SHAPES else "ellipse"]
            words += [f"{name} {_quoted(x) if isinstance(x, str) else x + 0}" for name, x in values.items()]
        yield encoded(" ".join(words) + "\n")
    yield b"*Arcs\n" if graph.directed else b"*Edges\n"
    yield from edges.lines([str(v + 1) for v in range(graph.n)], "", " ", _rest)
