import random
from itertools import pairwise

import networkx as nx
import pytest

import exactgraph as eg


def test_an_order_or_a_cycle():
    rng, ordered = random.Random(1), 0
    for _ in range(400):
        graph = nx.gnp_random_graph(n := rng.randint(0, 12), 1.2 / max(n, 2), rng, directed=True)
        graph.add_edges_from((v, v) for v in list(graph) if rng.random() < 0.02)
        if nx.is_directed_acyclic_graph(graph):
            place = {v: i for i, v in enumerate(eg.topological_order(graph))}
            assert len(place) == n and all(place[u] < place[v] for u, v in graph.edges)
            ordered += 1
            continue
        with pytest.raises(eg.NotInClass, match="has the cycle") as caught:
            eg.topological_order(graph)
        cycle = caught.value.certificate["vertices"]
        assert len(set(cycle)) == len(cycle) and all(graph.has_edge(*arc) for arc in pairwise(cycle + cycle[:1]))
    assert 100 < ordered < 300


def test_a_long_path_and_an_undirected_edge():
    assert eg.topological_order([(v + 1, v) for v in range(100_000)]) == list(range(100_000, -1, -1))
    with pytest.raises(eg.NotInClass):
        eg.topological_order(nx.path_graph(2))
