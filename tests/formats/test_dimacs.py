import pickle

import networkx as nx
import pytest

import exactgraph as eg
from tests.formats.reading import read

PATH = [(1, 2), (2, 3)]


@pytest.mark.parametrize(
    ("content", "directed", "vertex_data", "edge_data"),
    [
        *((f"p {name} 3 2\n1 2\n2 3\n", False, {}, {}) for name in ("tw", "ds", "td", "tdp", "cep", "tww")),
        ("p ocr 1 2 2\n1 2\n2 3\n", False, {}, {}),
        ("p ocr 1 2 2 1\n1\nc order\n3\n2\n1 2\n2 3\n", False, {}, {}),
        ("p edge 3 2\ne 1 2 c one\ne 2 3 # two\n", False, {}, {}),
        ("p band 3 2\ne 1 2 4\ne 2 3 5\nn 2 6\n", False, {"weight": [1, 6, 1]}, {"weight": [4, 5]}),
        ("p mat 3 2\r\ne 1 2 -4\r\ne 2 3\t0.5 \r\n", False, {}, {"weight": [-4, 0.5]}),
        ("p sp 3 2\nn 1\na 1 2 0\nc 7 7 7\na 2 3 5", True, {}, {"weight": [0, 5]}),
        ("p edge 3 2\na 1 2\na 2 3\n", True, {}, {}),
        ("p max 3 2\nn 1 s\nn 3 t\na 1 2 4\na 2 3 5\n", True, {"terminal": ["s", None, "t"]}, {"capacity": [4, 5]}),
        (
            "p min 3 2\nn 1 4\nn 3 -4\na 1 2 0 4 2\na 2 3 1 5 3\n",
            True,
            {"supply": [4, 0, -4]},
            {"low": [0, 1], "capacity": [4, 5], "cost": [2, 3]},
        ),
        ("p asn 3 2\nn 2\na 2 1 4\na 2 3 5\n", False, {"bipartite": [1, 0, 1]}, {"weight": [4, 5]}),
    ],
)
def test_each_problem_gives_its_lines_their_meaning(content, directed, vertex_data, edge_data):
    graph, notes = read(content)
    graph = pickle.loads(pickle.dumps(graph))
    assert (graph.n, graph.edges, graph.directed, graph._attributes, notes) == (3, PATH, directed, vertex_data, "")
    assert {name: graph.edge_table[name].tolist() for name in graph.edge_table.columns[2:]} == edge_data


def test_an_assignment_has_arcs_and_suits_undirected_problems():
    graph, _ = read("p asn 4 4\nn 1\nn 2\na 1 3 1\na 1 4 1\na 2 3 1\na 2 4 1\n")
    assert (eg.maximum_independent_set(graph).value, eg.count_cycles(graph)) == (2, 0)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("p wcnf 2 1 9\n9 1 2 0\n", "formula"),
        ("p sat 2\n(1)\n", "formula"),
        ("p hs 3 1\n1 2 3\n", "hypergraph"),
        ("p geom 2 2\nv 1 1\nv 2 2\n", "points"),
        ("p aux sp co 1\nv 1 5 5\n", "coordinates"),
        ("p ocr 1 1 1 1\n1\n1 2\n", "line 3: expected the order"),
        ("p max 2 1\nn 1 7\na 1 2 1\n", r"line 2: expected 'n VERTEX s\|t'"),
        ("p edge 3 2\ne 1 2\na 2 3\n", "line 3: .* starts with 'a'"),
    ],
)
def test_refusals_name_the_cause(content, cause):
    with pytest.raises(eg.FormatError, match=cause):
        read(content, format="dimacs")


@pytest.mark.parametrize("content", ["p sp 2 3\na 2 1 0\na 2 1 7\na 1 1 -2\n", "p edge 2 2\ne 1 2 0.5\ne 2 1 1.5\n"])
def test_weights_and_repeats_are_written_back(content, tmp_path):
    eg.write(read(content)[0], tmp_path / "g.col")
    assert (tmp_path / "g.col").read_text() == content


def test_a_missing_weight_is_not_invented(tmp_path):
    with pytest.warns(eg.ExactGraphWarning, match="left out"):
        eg.write(read("p edge 3 2\ne 1 2\ne 2 3 4\n")[0], tmp_path / "g.col")
    assert (tmp_path / "g.col").read_text() == "p edge 3 2\ne 1 2\ne 2 3\n"


@pytest.mark.parametrize("name", ["g.col", "g.b"])
def test_the_weights_of_vertices_are_written_only_as_numbers(name, tmp_path):
    def written(weight):
        graph = nx.Graph([(1, 2)])
        nx.set_node_attributes(graph, {1: weight, 2: 5}, "weight")
        eg.write(graph, tmp_path / name)
        return eg.read(tmp_path / name)._attributes

    assert written(True) == {"weight": [1, 5]}
    for weight in (float("nan"), float("inf"), None, "heavy"):
        with pytest.warns(eg.ExactGraphWarning, match="left out"):
            assert written(weight) == {}
