import csv
import io
import json
import warnings

import networkx as nx
import pytest
import scipy.io
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

import exactgraph as eg
from exactgraph.formats.catalog import FORMATS, MODELS, MOLECULES
from tests.samples import small_graphs

AWKWARD = ["a b", 'say "x"', "#1", "%", "é", "007", "=1+1", "'=2", "-", "a,b", "x;y", "p", "c", "e", "source", "target"]
MARKUP = [
    "<script>",
    "]]>",
    "a&amp;b",
    "&#34;",
    "back\\",
    "\\n",
    "()",
    "node",
    "--",
    "\r",
    "\U0001f600",
    "\x85",
    "1e-05",
    "/*",
]
LABELS = st.sampled_from([*AWKWARD, " pad ", "two\nlines", "t\tab", "{", "|", "*Vertices", "graph", "[", *MARKUP])
LABELLED = ["edgelist", "csv", "tsv", "graphml", "gexf", "gml", "pajek", "dot", "json"]


def same(first, second):
    return set(first) == set(second) and set(map(frozenset, first.edges)) == set(map(frozenset, second.edges))


@pytest.mark.parametrize("format", [name for name in FORMATS if name not in MODELS + MOLECULES])
def test_round_trip_and_detection(format, tmp_path):
    first = 1 if format in ("dimacs", "dimacs-binary", "pace", "matrix-market", "metis") else 0
    for graph in [*small_graphs()[:60], *small_graphs()[60::25], nx.gnp_random_graph(70, 0.3, seed=1)]:
        if not graph and format in ("adjacency-matrix", "sif", "lgl"):
            continue  # the file would be empty, which is refused
        graph = nx.relabel_nodes(graph, lambda v: v + first)
        eg.write(graph, tmp_path / "g", format)
        short = len(graph) < 4 + (format == "graph6")  # a few lines fit many formats, and "CO" is SMILES too
        with warnings.catch_warnings(action="ignore" if short else "error"):
            unmarked = format in ("lad", "arg") or (format in ("sif", "lgl") and not graph.edges)
            assert same(eg.read(tmp_path / "g", format if unmarked else None), graph)


@pytest.mark.parametrize("format", LABELLED)
@settings(suppress_health_check=[HealthCheck.function_scoped_fixture], max_examples=60)
@given(edges=st.lists(st.tuples(LABELS, LABELS), max_size=5), lone=st.lists(LABELS, max_size=2))
@pytest.mark.filterwarnings("ignore:.*repeats the header")
def test_awkward_labels_survive(format, tmp_path, edges, lone):
    graph = eg.Graph(edges, lone, directed=True)
    eg.write(graph, tmp_path / "g", format)
    back = eg.read(tmp_path / "g", directed=True)
    assert set(back) == set(graph) and set(back.edges) == set(graph.edges)


@pytest.mark.parametrize("format", LABELLED[3:])
def test_attributes_survive(format, tmp_path):
    graph = nx.Graph([("a", "b"), ("b", "c")])
    nx.set_node_attributes(graph, {"a": 1e-05, "b": 2, "c": 0.5}, "weight")
    nx.set_node_attributes(graph, {"a": 'say "<x>"', "c": "007"}, "kind")
    eg.write(graph, tmp_path / "g", format)
    back = eg.read(tmp_path / "g").to_networkx()
    for name in ("weight", "kind"):
        assert nx.get_node_attributes(back, name) == nx.get_node_attributes(graph, name)


@pytest.mark.parametrize("format", ["graphml", "gexf", "dot", "json"])
def test_a_label_attribute_does_not_rename_what_we_wrote(format, tmp_path):
    graph = nx.path_graph(2)
    nx.set_node_attributes(graph, {0: "C", 1: "O"}, "label")
    eg.write(graph, tmp_path / "g", format)
    assert dict(eg.read(tmp_path / "g").to_networkx().nodes(data="label")) == {0: "C", 1: "O"}


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize(
    ("name", "theirs"),
    [
        ("g.graphml", nx.read_graphml),
        ("g.graphml.gz", nx.read_graphml),
        ("g.gexf", nx.read_gexf),
        ("g.gml.bz2", nx.read_gml),
        ("g.net", nx.read_pajek),
        ("g.json", lambda path: nx.node_link_graph(json.loads(path.read_text()), edges="edges")),
    ],
)
def test_networkx_reads_what_we_write(name, theirs, directed, tmp_path):
    graph = eg.Graph([("a b", "é"), ("é", "007"), ("#", "#")], ["alone"], directed)
    eg.write(graph, tmp_path / name)
    back = eg.as_graph(theirs(tmp_path / name))
    assert (back.vertices, back.edges, back.directed) == (graph.vertices, graph.edges, directed)


def test_scipy_reads_our_matrix(tmp_path):
    eg.write([(1, 2), (2, 3), (3, 3)], tmp_path / "g.mtx")
    assert scipy.io.mmread(tmp_path / "g.mtx").toarray().tolist() == [[0, 1, 0], [1, 0, 1], [0, 1, 1]]


def test_json_keeps_the_types_of_labels(tmp_path):
    graph = eg.Graph([(1, "1"), ((0, ("a", 2)), 2.5)])
    eg.write(graph, tmp_path / "g.json")
    assert eg.read(tmp_path / "g.json").edges == graph.edges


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
        ([("\0", "a")], "g.graphml", "control characters"),
        ([("\ud800", "a")], "g.dot", "UTF-8"),
        ([("\ud800", "a")], "g.adjmat", "UTF-8"),
        ([(1, 2)], "g.xyz", "extension"),
    ],
)
def test_a_failed_write_leaves_the_old_file(tmp_path, graph, name, cause):
    (tmp_path / name).write_text("old")
    with pytest.raises(eg.InputError, match=cause):
        eg.write(graph, tmp_path / name)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


@pytest.mark.parametrize(("name", "values"), [("shape", ["circle", "box"]), ("x", ["p", "q"]), ("y", [True, False])])
def test_pajek_keeps_what_does_not_fit_its_own_places(name, values, tmp_path):
    graph = nx.path_graph(2)
    nx.set_node_attributes(graph, dict(enumerate(values)), name)
    eg.write(graph, tmp_path / "g.net")
    assert eg.read(tmp_path / "g.net")._attributes[name] == values


@pytest.mark.parametrize(("label", "cause"), [("1", "written alike"), ("", "empty label"), ("\ud800", "UTF-8")])
def test_the_labels_of_a_model_are_checked_too(label, cause, tmp_path):
    with pytest.raises(eg.InputError, match=cause):
        eg.write(eg.Intervals({1: (1, 2), label: (2, 3)}), tmp_path / "g", "intervals")


def test_standard_streams_that_take_only_text(monkeypatch):
    monkeypatch.setattr("sys.stdin", io.StringIO("1 2\n"))
    monkeypatch.setattr("sys.stdout", out := io.StringIO())
    eg.write(eg.read("-"), "-", "pace")
    with pytest.raises(eg.InputError, match="only text"):
        eg.write([(1, 2)], "-", "dimacs-binary")
    assert out.getvalue() == "p tw 2 1\n1 2\n"
