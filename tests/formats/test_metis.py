import pickle
import random

import networkx as nx
import pytest

import exactgraph as eg
from tests.formats.reading import read

PATH = [(1, 2), (2, 3)]


@pytest.mark.parametrize(
    ("content", "n", "edges"),
    [
        ("3 2\n2\n1 3\n2\n", 3, PATH),
        ("% top\n\n 3 2 000\n2 \n% between\n\t3  1 % why\n2", 3, PATH),
        ("3 2\n2\n1 3\n2\n\n\n% end\n", 3, PATH),
        ("4 1\n\n4\n\n2\n", 4, [(2, 4)]),
        ("4 1\r\n\r\n4\r\n\r\n2\r\n", 4, [(2, 4)]),
        ("4 1\r\r\n\r\r\n4\r\r\n\r\r\n2\r\r\n", 4, [(2, 4)]),
        ("4 1\r\r4\r\r2\r", 4, [(2, 4)]),
        ("5 1\n2\n1", 5, [(1, 2)]),
        ("2 0", 2, []),
        ("2 2\n1 2\n1\n", 2, [(1, 2), (1, 1)]),
        ("2 2\n1 1 2\n1\n", 2, [(1, 2), (1, 1)]),
    ],
)
def test_lines_are_vertices(content, n, edges):
    graph, notes = read(content, format="metis")
    assert (graph.n, graph.edges, len(graph.edge_table), notes) == (n, edges, len(edges), "")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_as_windows_saves_it(encoding):
    assert read("% Zoë\r\n4 3\r\n2 3 4\r\n1\r\n1\r\n1".encode(encoding))[0].edges == [(1, 2), (1, 3), (1, 4)]


def test_sizes_and_weights(tmp_path):
    content = "3 2 111 2\n1 10 11 2 7\n2 20 21 1 7 3 9\n3 30 31 2 9\n"
    graph = pickle.loads(pickle.dumps(read(content)[0]))
    assert graph.to_networkx().nodes[2] == {"size": 2, "weight": 20, "weight2": 21}
    assert (graph.edges, graph.edge_table["weight"].tolist()) == (PATH, [7, 9])
    eg.write(graph, tmp_path / "g.graph")
    assert (tmp_path / "g.graph").read_text() == f"% METIS\n{content}"
    assert read("2 1 1\n2 0.5\n1 0.50\n", format="metis")[0].edge_table["weight"].tolist() == [0.5]
    assert eg.maximum_independent_set(read("3 2 10\n1 2\n5 1 3\n1 2\n")[0], weights="weight").value == 5


def test_parallel_edges_are_rows():
    graph, _ = read("2 2 1\n2 4 2 5\n1 5 1 4\n", format="metis")
    assert (graph.m, graph.edge_table["weight"].tolist()) == (1, [4, 5])


def test_the_two_weights_of_an_edge_must_agree():
    graph, _ = read("2 1 1\n2 4\n1 5\n", format="metis")
    with pytest.raises(eg.FormatError, match=r"line 2: .* '4' here, and '5' in line 3"):
        graph.edge_table["weight"]


def test_lists_of_successors():
    graph, notes = read("3 3 0\n2\n3\n1\n", format="metis")
    assert "line 2: vertex 1 lists 2, which does not" in notes
    assert (graph.directed, eg.count_cycles(graph)) == (False, 1)
    assert read("3 3 0\n2\n3\n1\n", format="metis", directed=True)[0].edges == [(1, 2), (2, 3), (3, 1)]


def test_a_count_of_both_directions_is_noted():
    graph, notes = read("3 4\n2\n1 3\n2\n", format="metis")
    assert graph.edges == PATH and "both directions" in notes


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("3 2\n2\n1 4\n2\n", "line 3: expected a neighbour from 1 to 3, found '4'"),
        ("2 1\n1\n0\n", "line 3: .* found '0'"),
        ("2 1\n2\nx\n", "line 3: .* found 'x'"),
        ("%\n3 3\n2\n1 3\n2\n", "line 2: 3 edges are declared, and the lists have 2"),
        ("3 2\n2\n1 3\n", "line 3: vertex 2 lists 3, which does not .* cut off"),
        ("3 2\n2\n1 3\n1\n", "line 4: vertex 3 lists 1, which does not"),
        ("2 1\n\n2\n1\n", "line 4: there is more after"),
        ("2 1 1\n2 5\n1\n", "line 3: the last neighbour lacks a weight"),
        ("2 0 10\n5\n", "line 3: the vertex lacks a weight"),
        ("1 0 10\nx\n", "line 2: expected a weight"),
        ("2 1 7\n2\n1\n", "line 1: expected the numbers"),
        ("2 1 1 2\n2 1\n1 1\n", "a format that has none"),
        ("1000000000000 1\n", "limit"),
    ],
)
def test_errors_name_the_line(content, cause):
    with pytest.raises(eg.FormatError, match=cause):
        read(content, format="metis")


def test_lists_in_any_order_and_their_weights_survive(tmp_path):
    rng = random.Random(1)
    for seed in range(30):
        graph = nx.relabel_nodes(nx.gnp_random_graph(12, 0.3, seed=seed), dict(enumerate(rng.sample(range(1, 13), 12))))
        weights = {frozenset(edge): rng.randint(1, 99) for edge in graph.edges}
        lines = [" ".join(f"{u} {weights[frozenset((u, v))]}" for u in graph[v]) for v in range(1, 13)]
        eg.write(read("\n".join([f"12 {len(weights)} 1", *lines]), format="metis")[0], tmp_path / "g")
        table = eg.read(tmp_path / "g").edge_table
        assert {frozenset((u, v)): weight for u, v, weight in zip(*dict(table).values(), strict=True)} == weights


def test_what_cannot_be_written(tmp_path):
    with pytest.raises(eg.InputError, match="loops"):
        eg.write([(1, 1)], tmp_path / "g.graph")
    with pytest.warns(eg.ExactGraphWarning, match="'weight' was left out"):
        eg.write(read("p edge 2 1\nn 1 0.5\ne 1 2\n")[0], tmp_path / "g.graph")
    assert (tmp_path / "g.graph").read_text() == "% METIS\n2 1\n2\n1\n"


def test_a_first_vertex_with_a_megabyte_of_neighbours():
    n = 200_000
    graph, _ = read(f"{n} {n - 1}\n{' '.join(map(str, range(2, n + 1)))}\n" + "1\n" * (n - 1))
    assert (graph.n, graph.m) == (n, n - 1)
