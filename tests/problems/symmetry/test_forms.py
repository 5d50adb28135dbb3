"""The strings, which must never change, and the commands."""

import datetime as dt
import enum
import hashlib
import io
import json
import math
import random
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

import exactgraph as eg
from tests.samples import atlas, shuffled

# Each has a graph and its form, or for a long form its digest.
STORED = [
    json.loads(line) for line in Path(__file__).parents[2].joinpath("data/forms-1.jsonl").read_text().splitlines()
]
Bond = enum.Enum("Bond", "SINGLE")


def stored_graph(case):
    if "line" in case:
        return eg.read(io.StringIO(case["line"]), "graph6").to_networkx()
    graph = nx.MultiDiGraph() if case["directed"] else nx.MultiGraph()
    graph.add_nodes_from((v, {"kind": kind}) for v, kind in enumerate(case["kinds"]))
    graph.add_edges_from((u, v, {"bond": bond}) for u, v, bond in case["edges"])
    return graph


def test_the_stored_forms():
    for case in STORED:
        graph = stored_graph(case)
        graph = shuffled(graph, random.Random(0)) if "line" in case else graph
        form = eg.canonical_form(graph, **case.get("options", {}))
        assert case["form"] in (form, hashlib.sha256(form.encode()).hexdigest()), case


def test_the_forms_of_all_graphs_up_to_seven_vertices():
    forms = "\n".join(map(eg.canonical_form, atlas()))
    assert hashlib.sha256(forms.encode()).hexdigest()[:32] == "9276cab1dee0f41127716a9eba38136f"


@pytest.mark.parametrize(
    ("labels", "text"),
    [
        ([1, 1.0, True, np.int8(1), Decimal("1.0"), 1 + 0j], "1"),
        ([0.25, Fraction(1, 4), np.float32(0.25)], "0.25"),
        ([Fraction(-1, 3)], "-1/3"),
        ([Decimal("0.1")], "1/10"),
        ([1e22, 10**22], "1" + "0" * 22),
        ([-math.inf], "-inf"),
        (['é "a";\n', np.str_('é "a";\n')], r'"\u00e9\u0020\"a\";\n"'),
        (["1"], '"1"'),
        ([b"\x01"], "bytes(01)"),
        ([(None, ("a",), frozenset([2, 10]))], '(null,("a"),{10,2})'),
        ([dt.date(2026, 3, 1)], "date(2026-03-01)"),
        ([dt.datetime(1970, 1, 1, 0, 0, 1), np.datetime64(1, "s")], "moment(1000000000)"),
        ([dt.datetime.fromisoformat(one) for one in ("1970-01-01T01:00+01:00", "1970-01-01T00:00Z")], "moment(0Z)"),
        ([dt.time(0, 1)], "clock(60000000000)"),
        ([dt.timedelta(milliseconds=1)], "duration(1000000)"),
        ([Bond.SINGLE], 'enum("Bond","SINGLE")'),
    ],
)
def test_how_labels_are_spelled(labels, text):
    assert {eg.canonical_form(eg.Graph([], [0]), vertex_labels={0: label}) for label in labels} == {f"eg1:@;v={text}"}


def test_missing_and_unwritable_labels():
    path, ends = [(1, 2), (2, 3)], {1: float("nan"), 2: "x", 3: float("nan")}
    assert eg.canonical_form(path, vertex_labels=ends) == eg.canonical_form(path, vertex_labels={2: "x"})
    assert eg.automorphisms(path, vertex_labels=ends).order == 2
    assert eg.find_isomorphism(path, path, vertex_labels=[ends, {2: "x"}])
    with pytest.raises(eg.InputError, match="cannot be written into a canonical form"):
        eg.canonical_form(path, vertex_labels={1: object()})


def test_a_stream_of_every_kind_of_line(shell):
    graphs = [nx.path_graph(3), nx.star_graph(2), nx.empty_graph(0), nx.cycle_graph(70), nx.complete_graph(62)]
    lines = [write(graph, header=False) for graph in graphs for write in (nx.to_graph6_bytes, nx.to_sparse6_bytes)]
    Path("many").write_bytes(b">>graph6<<" + b"".join(lines).replace(b"\n", b"\r\n", 3) + b"\nBg\n;o")
    forms = list(map(eg.canonical_form, eg.read_all("many")))
    assert shell("canonical", "many") == (0, "".join(f"{form}\n" for form in forms), "")
    unique = shell("canonical", "many", "--unique")[1]
    assert unique.split() == list(dict.fromkeys(forms))
    records = list(map(json.loads, shell("canonical", "many", "--unique", "--json")[1].splitlines()))
    assert [record["graph"] for record in records] == [1, 5, 7, 9, 12] and records[0]["order"][-1] == 1
    Path("forms").write_text(unique)
    assert shell("canonical", "forms")[1] == unique


def test_bad_streams(shell):
    Path("cut").write_text("Bg\nBw\nC\n")
    assert shell("canonical", "cut")[::2] == (
        2,
        "error: cut, line 3: graph6 of 4 vertices has 1 character of edges, not 0\n",
    )
    Path("keys").write_text(eg.canonical_form([(1, 1), (1, 2)]))
    assert "line 1: a canonical form with labels, loops or direction" in shell("solve", "clique", "keys")[2]
    for command in ("canonical", "automorphisms"):
        status, out, error = shell(command, "cut", "--time-limit", 0)
        assert (status, out) == (3, "") and "on graph 1" in error


def test_the_group_in_the_shell(shell):
    Path("arcs").write_text('a "b c"\n"b c" d\nd a\n')
    assert shell("automorphisms", "arcs")[1].startswith('automorphisms: 6\norbit: a "b c" d\ngenerator: (')
    record = json.loads(shell("automorphisms", "arcs", "--directed", "--json")[1])
    assert (record["order"], record["orbits"], len(record["generators"][0])) == (3, [["a", "b c", "d"]], 3)
    eg.write(eg.generators.star_graph(2001), "star.s6")
    assert Decimal(shell("automorphisms", "star.s6")[1].split()[1]) == math.factorial(2000)
