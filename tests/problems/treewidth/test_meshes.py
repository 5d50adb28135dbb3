"""Sweeps and separators."""

import random

import networkx as nx
import numpy as np
import pytest

import exactgraph as eg
from exactgraph.toolbox.elimination import meshes
from tests.samples import shuffled, thinned


def separator_of(graph, seed, cutters=4):
    search = meshes.balanced_separator(
        eg.as_graph(graph)._adjacency,
        np.ones(len(graph), np.int64),
        0.2,
        len(graph),
        cutters,
        np.random.default_rng(seed),
        eg.Budget(),
    )
    while True:
        try:
            next(search)
        except StopIteration as end:
            return end.value.tolist()


@pytest.mark.parametrize("sides", [(40, 40), (25, 90)])
def test_a_shuffled_grid_is_swept_at_its_optimum(sides):
    graph = shuffled(nx.grid_2d_graph(*sides), random.Random(1))
    answer = eg.treewidth(graph, method="sweep")
    assert answer.value == min(sides) and eg.verify(graph, answer)


def test_auto_sweeps_a_mesh_before_it_searches():
    graph, budget = shuffled(nx.grid_2d_graph(40, 40), random.Random(2)), eg.Budget(60)
    assert eg.treewidth(graph, budget=budget, progress=lambda now: now.upper > 40 or budget.cancel()).value == 40


def test_the_cutter_finds_a_planted_neck():
    for seed in range(5):
        graph = nx.disjoint_union_all([nx.random_regular_graph(8, 100, seed + i) for i in range(2)])
        graph.add_edges_from((200 + i, 100 * side + 9 * i + j) for i in range(3) for side in range(2) for j in range(9))
        assert sorted(separator_of(graph, seed)) == [200, 201, 202]


def test_a_cut_is_a_separator():
    for seed in thinned(range(1000), 10):
        graph = nx.connected_watts_strogatz_graph(12 + seed % 70, 4, seed % 7 / 10, seed=seed)
        assert not nx.is_connected(nx.restricted_view(graph, separator_of(graph, seed, 1), []))


def test_dissection_beats_min_fill_on_a_mesh():
    graph = shuffled(nx.random_geometric_graph(3000, 0.035, seed=1), random.Random(3))
    dissected, greedy = (eg.treewidth(graph, method=method) for method in ("nested-dissection", "min-fill"))
    assert dissected.value < greedy.value and eg.verify(graph, dissected)
