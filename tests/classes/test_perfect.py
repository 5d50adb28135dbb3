import random
from dataclasses import replace

import networkx as nx
import pytest

import exactgraph as eg
from exactgraph.classes import perfect
from tests.samples import SWEEP, shuffled


@pytest.mark.parametrize("quick_work", [perfect._QUICK_WORK, 0])
def test_against_networkx(quick_work, monkeypatch):
    """Line graphs of bipartite graphs are perfect, and seldom in an easy subclass."""
    monkeypatch.setattr(perfect, "_QUICK_WORK", quick_work)
    rng, kinds = random.Random(1), set()
    for _ in range(2000 if SWEEP else 120):
        graph = shuffled(nx.line_graph(nx.bipartite.gnmk_random_graph(4, 5, rng.randint(8, 12), rng)), rng)
        graph = rng.choice([graph, nx.complement(graph), nx.complement(nx.cycle_graph(rng.choice([7, 9])))])
        for _ in range(rng.randint(0, 2)):
            graph.add_edges_from([(len(graph), v) for v in rng.sample(list(graph), rng.randint(1, 4))])
        result = eg.recognize(graph, "perfect")
        verdict = eg.verify(graph, result)
        assert (result.member, verdict.accepted) == (nx.is_perfect_graph(graph), True)
        assert verdict.proved == (result.certificate["kind"] != "search")
        kinds.add(result.certificate["kind"])
    assert kinds >= {"search", "odd-hole", "odd-antihole"}


@pytest.mark.parametrize("n", [5, 9, 63, 65, 131])
def test_long_holes_and_antiholes(n):
    for graph in (nx.cycle_graph(n), nx.complement(nx.cycle_graph(n))):
        graph = shuffled(graph, random.Random(n))
        result = eg.recognize(graph, "perfect")
        assert (len(result.certificate["vertices"]), eg.verify(graph, result).proved) == (n, True)
        assert len(eg.draw(graph, result, max_vertices=9).caption) > 40


def test_clique_separators_keep_the_search_small():
    rook = nx.line_graph(nx.complete_bipartite_graph(3, 3))
    graph = nx.Graph(
        (8 * i + u, 8 * i + v) for i in range(300) for u, v in nx.convert_node_labels_to_integers(rook).edges
    )
    assert eg.recognize(graph, "perfect", time_limit=100)


def test_wrong_obstructions_are_rejected():
    def verdict(graph, kind, vertices):
        return eg.verify(graph, eg.Recognition("perfect", False, {"kind": kind, "vertices": list(vertices)}, ""))

    antihole = nx.complement(nx.cycle_graph(7))
    assert verdict(antihole, "odd-antihole", range(7)).proved
    assert not verdict(antihole, "odd-antihole", [1, 0, *range(2, 7)])
    assert not verdict(nx.empty_graph(7), "odd-antihole", range(7))
    assert not verdict(nx.empty_graph(3), "odd-antihole", range(3))
    assert not verdict(nx.complement(nx.cycle_graph(8)), "odd-antihole", range(8))
    assert not verdict(nx.cycle_graph(6), "odd-hole", range(6))
    assert not verdict(nx.cycle_graph(3), "odd-hole", range(3))
    assert not verdict(nx.complete_graph(5), "odd-hole", range(5))
    assert not eg.verify(antihole, replace(eg.recognize(antihole, "perfect"), certificate={"kind": "search"}))
