import inspect
from collections import Counter

import networkx as nx
import numpy as np
import pytest

import exactgraph as eg
from exactgraph import generators as make


@pytest.mark.parametrize(
    ("ours", "theirs"),
    [
        (make.empty_graph(3), nx.empty_graph(3)),
        (make.path_graph(0), nx.path_graph(0)),
        (make.path_graph(5), nx.path_graph(5)),
        (make.cycle_graph(5), nx.cycle_graph(5)),
        (make.star_graph(5), nx.star_graph(4)),
        (make.wheel_graph(6), nx.wheel_graph(6)),
        (make.complete_graph(0), nx.complete_graph(0)),
        (make.complete_graph(6), nx.complete_graph(6)),
        (make.complete_multipartite_graph(2, 0, 3), nx.complete_bipartite_graph(2, 3)),
        (make.moon_moser_graph(7), nx.complete_multipartite_graph(3, 4)),
        (make.grid_graph(3, 4), nx.grid_2d_graph(3, 4)),
        (make.hypercube_graph(3), nx.hypercube_graph(3)),
        (make.petersen_graph(), nx.petersen_graph()),
    ],
)
def test_families(ours, theirs):
    assert nx.is_isomorphic(ours.to_networkx(), theirs)


@pytest.mark.parametrize("n", [1, 2, 3, 10, 60])
def test_random_graphs_are_in_their_class(n):
    for seed in range(10):
        assert nx.is_tree(make.random_tree(n, seed=seed).to_networkx())
        for graph in (make.random_chordal(n, seed=seed), make.random_chordal_by_clique(n, seed=seed)):
            assert nx.is_chordal(graph.to_networkx()) and nx.is_connected(graph.to_networkx())
        graph = make.random_k_tree(n + 4, 4, seed=seed)
        assert graph.m == (n + 4) * 4 - 10
        assert {len(clique) for clique in nx.find_cliques(graph.to_networkx())} == {5}
        assert nx.is_chordal(graph.to_networkx())


def test_distributions():
    trees = Counter(tuple(make.random_tree(4, seed=seed).edges) for seed in range(1600))
    assert len(trees) == 16 and min(trees.values()) > 60
    # The third vertex joins one of three cliques, of which one is the edge.
    triangles = sum(make.random_chordal_by_clique(3, seed=seed).m == 3 for seed in range(1500))
    assert 440 < triangles < 560
    assert 9600 < make.random_graph(1001, 0.02).m < 10400


def test_the_seed_decides():
    for random in (make.random_tree, make.random_chordal, make.random_intervals, make.random_permutation):
        first, again, other = (eg.as_graph(random(30, seed=seed)).edges for seed in (1, 1, 2))
        assert first == again != other


@pytest.mark.parametrize("name", make.__all__)
@pytest.mark.parametrize("integer", [np.int8, np.uint64])
def test_numpy_s_integers_give_the_same_graph(name, integer):
    given = {"n": 127, "m": 127, "k": 3, "rows": 20, "columns": 20, "dimension": 7}
    wanted = inspect.signature(getattr(make, name)).parameters
    sizes = [100, 100] if "sizes" in wanted else [given[key] for key in wanted if key in given]
    plain, other = (getattr(make, name)(*map(kind, sizes), *[0.5] * ("p" in wanted)) for kind in (int, integer))
    assert eg.as_graph(plain).edges == eg.as_graph(other).edges


@pytest.mark.parametrize(
    "call",
    [
        lambda: make.path_graph(-1),
        lambda: make.path_graph(2.5),
        lambda: make.cycle_graph(2),
        lambda: make.random_graph(5, 1.5),
        lambda: make.random_k_tree(2, 3),
        lambda: make.complete_graph(10**7),
        lambda: make.hypercube_graph(10**9),
        lambda: make.random_tree(5, seed=-1),
        lambda: make.random_graph(10**200, 0.5),
        lambda: make.random_graph(5, 10**400),
        lambda: make.random_chordal(10**400),
        lambda: make.grid_graph(10**30, 0),
    ],
)
def test_bad_arguments(call):
    with pytest.raises(eg.InputError):
        call()
