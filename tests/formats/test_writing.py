import csv

import networkx as nx
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

import exactgraph as eg
from exactgraph.formats.api import FORMATS
from exactgraph.formats.models import KINDS
from tests.samples import small_graphs

AWKWARD = ["a b", 'say "x"', "#1", "%", "é", "007", "=1+1", "'=2", "-", "a,b", "x;y", "p", "c", "e", "source", "target"]
LABELS = st.sampled_from([*AWKWARD, " pad ", "two\nlines", "t\tab", "{", "|", "*Vertices", "graph", "["])


def same(first, second):
    return set(first) == set(second) and set(map(frozenset, first.edges)) == set(map(frozenset, second.edges))


@pytest.mark.parametrize("format", [name for name in FORMATS if name not in KINDS])
def test_round_trip_and_detection(format, tmp_path):
    first = 1 if format in ("dimacs", "dimacs-binary", "pace") else 0
    for graph in [*small_graphs()[:60], *small_graphs()[60::25], nx.gnp_random_graph(70, 0.3, seed=1)]:
        graph = nx.relabel_nodes(graph, lambda v: v + first)
        eg.write(graph, tmp_path / "g", format)
        assert same(eg.read(tmp_path / "g", format if format in ("lad", "arg") else None), graph)


@pytest.mark.parametrize("format", ["edgelist", "csv", "tsv"])
@settings(suppress_health_check=[HealthCheck.function_scoped_fixture], max_examples=100)
@given(edges=st.lists(st.tuples(LABELS, LABELS), max_size=5), lone=st.lists(LABELS, max_size=2))
def test_awkward_labels_survive(format, tmp_path, edges, lone):
    graph = eg.Graph(edges, lone, directed=True)
    eg.write(graph, tmp_path / "g", format)
    back = eg.read(tmp_path / "g", directed=True)
    assert set(back) == set(graph) and set(back.edges) == set(graph.edges)


def test_a_first_edge_that_looks_like_counts_survives(tmp_path):
    graph = eg.Graph([(3, 2), (0, 1), (1, 2)], vertices=[3, 2])
    eg.write(graph, tmp_path / "g.txt")
    assert same(eg.read(tmp_path / "g.txt"), graph)


def test_csv_cells_are_never_formulas(tmp_path):
    eg.write([("=SUM(A1)", "@x"), ("+1", "-x")], tmp_path / "g.csv")
    with (tmp_path / "g.csv").open() as stream:
        assert list(csv.reader(stream))[1:] == [["'=SUM(A1)", "'@x"], ["'+1", "'-x"]]


def test_graph6_and_sparse6_agree_with_networkx(tmp_path):
    graphs = [*small_graphs()[1:], *(nx.gnp_random_graph(n, 0.1, seed=n) for n in (16, 32, 62, 63, 64, 200))]
    graphs += [nx.disjoint_union(nx.path_graph(n - 1), nx.empty_graph(1)) for n in (2, 4, 8, 16)]
    for name, to_bytes, read in (
        ("g.g6", nx.to_graph6_bytes, nx.read_graph6),
        ("g.s6", nx.to_sparse6_bytes, nx.read_sparse6),
    ):
        eg.write_all(graphs, tmp_path / name)
        assert all(same(*pair) for pair in zip(read(tmp_path / name), graphs, strict=True))
        (tmp_path / name).write_bytes(b"".join(map(to_bytes, graphs)))
        assert all(same(*pair) for pair in zip(eg.read_all(tmp_path / name), graphs, strict=True))


def test_renumbering_is_noted(tmp_path):
    with pytest.warns(eg.ExactGraphWarning, match="numbered from 1"):
        eg.write([("a", "b")], tmp_path / "g.col")
    assert eg.read(tmp_path / "g.col").edges == [(1, 2)]


@pytest.mark.parametrize(
    ("graph", "name", "cause"),
    [
        ([(0, 0)], "g.g6", "loops"),
        (nx.DiGraph([(1, 2)]), "g.gr", "directed"),
        ([(1, "1")], "g.txt", "written alike"),
        ([("", "a")], "g.csv", "empty label"),
        ([(1, 2)], "g.xyz", "extension"),
    ],
)
def test_a_failed_write_leaves_the_old_file(tmp_path, graph, name, cause):
    (tmp_path / name).write_text("old")
    with pytest.raises(eg.InputError, match=cause):
        eg.write(graph, tmp_path / name)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]
