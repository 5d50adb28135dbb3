import random

import networkx as nx
import pytest

import exactgraph as eg
from exactgraph import recursive as r
from exactgraph.base.cpu import fastest
from exactgraph.parallel.listing import Wanted
from tests import oracle
from tests.samples import small_graphs

BELTS = r.Scheme(stop=r.stop_dense_or_covered, choose=r.choose_least_degree, collect=r.collect_all_cliques)
COMPLETE = r.Scheme(stop=r.stop_complete_or_covered, choose=r.choose_least_degree, collect=r.collect_all_cliques)
EXAMPLE = [(int(u), int(v)) for u, v in ("12", "13", "14", "23", "25", "26", "34", "35", "46", "56")]


def compiled_nodes(graph, dense):
    g = eg.as_graph(graph)
    sink = Wanted(1, g.n, False).sink(g.n)
    search = fastest("problems.cliques._belts").Belts(g._adjacency.bit_rows(eg.Budget()), g.n, dense, sink, None)
    search.start_task((), 0, 1)
    while not search.step():
        pass
    return search.nodes


def test_the_worked_example():
    outcome = r.Scheme().run(EXAMPLE)
    assert outcome.nodes == 15
    assert ["".join(map(str, leaf)) for leaf in outcome.items] == ["123", "134", "235", "256", "34", "35", "46", "56"]
    trace = r.Scheme().trace(EXAMPLE)
    assert len(trace) == 15
    assert list(map(str, trace[:3])) == ["1 2 3 4 5 6  (from 1)", "  1 2 3 4  (from 2)", "    1 2 3"]


@pytest.mark.parametrize("n", [1, 2, 5, 1200])
def test_the_edgeless_graph_has_2n_minus_1_nodes(n):
    assert (
        r.Scheme(stop=lambda s: len(s) == 1, choose=lambda s: s.vertices[0]).run(nx.empty_graph(n)).nodes == 2 * n - 1
    )
    assert n > 5 or r.Scheme().run(nx.empty_graph(n)).nodes == 2 * n - 1


@pytest.mark.parametrize(("n", "complete", "dense"), [(15, 485, 244), (18, 1457, 730), (21, 4373, 2188)])
def test_the_paper_s_moon_moser_table(n, complete, dense):
    graph = eg.generators.moon_moser_graph(n)
    assert COMPLETE.run(graph).nodes == compiled_nodes(graph, False) == complete
    outcome = BELTS.run(graph)
    assert outcome.nodes + len(outcome.items) == dense
    assert compiled_nodes(graph, True) + eg.count_maximal_cliques(graph, method="belts") == dense


@pytest.mark.parametrize(("i", "j", "cliques"), [(3, 3, 6), (4, 2, 12), (5, 3, 60), (5, 5, 120)])
def test_the_correspondence_graph_of_two_cliques(i, j, cliques):
    graph = nx.tensor_product(nx.complete_graph(i), nx.complete_graph(j))
    assert len(BELTS.run(graph).items) == eg.count_maximal_cliques(graph, method="belts") == cliques


def test_the_rules_agree_with_brute_force_and_with_the_compiled_methods():
    largest = r.Scheme(stop=r.stop_dense_or_covered, choose=r.choose_least_degree, collect=r.collect_largest_clique)
    for graph in small_graphs()[1:]:
        wanted = sorted(tuple(sorted(clique)) for clique in nx.find_cliques(graph))
        for scheme, dense in ((BELTS, True), (COMPLETE, False)):
            outcome = scheme.run(graph)
            assert sorted(outcome.items) == wanted
            assert outcome.nodes == compiled_nodes(graph, dense)
        assert max(map(len, largest.run(graph).items)) == oracle.clique(graph)


def test_layers_and_belts():
    rng = random.Random(16)
    for graph in small_graphs()[1::5]:
        v = rng.choice(list(graph))
        layers = [tuple(sorted(layer)) for layer in nx.bfs_layers(graph, v)]
        assert r.layers(graph, v) == layers
        unreached = tuple(u for u in graph if not nx.has_path(graph, u, v))
        windows = [tuple(sorted(sum(layers[i : i + 3], ()))) for i in range(max(len(layers) - 2, 1))]
        assert r.belts(graph, v, 3) == windows + [unreached] * bool(unreached)
    assert r.layers(eg.Graph([(1, 2)], vertices=[0]), 0, limit=2) == [(0,), (), (1, 2)]


@pytest.mark.parametrize("k", [1, 2, 3])
def test_a_limit_far_past_the_last_layer_costs_nothing(k):
    for graph in (eg.Graph([(1, 2), (2, 3)], [0]), eg.Graph([], [0, 1])):
        layers = r.layers(graph, 1, limit=30)
        windows = [tuple(sorted(sum(layers[i : i + k], ()))) for i in range(len(layers) - k + 1)]
        assert r.belts(graph, 1, k, limit=10**12) == list(filter(None, windows))


def test_rules_of_one_s_own():
    """A clique lies in two consecutive layers, so with no limit the leaves still hold every triangle."""
    graph = nx.triangular_lattice_graph(3, 12)
    scheme = r.Scheme(
        limit=None,
        stop=r.stop_complete,
        collect=lambda s: [frozenset(s)] if len(s) == 3 else None,
    )
    assert len(set(scheme.run(graph).items)) == sum(nx.triangles(graph).values()) // 3


@pytest.mark.parametrize(
    ("scheme", "cause"),
    [
        (r.Scheme(stop=lambda s: False), "never ends"),
        (r.Scheme(choose=lambda s: "nobody"), "not a vertex"),
        (r.Scheme(stop=lambda s: True, collect=r.collect_all_cliques), "paths and cycles"),
    ],
)
def test_bad_rules(scheme, cause):
    with pytest.raises(eg.InputError, match=cause):
        scheme.run(nx.path_graph(6))
