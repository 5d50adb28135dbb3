"""Where something short meets the optimum, it is returned in place of ``search``."""

import json
import random
from dataclasses import replace

import networkx as nx
import pytest

import exactgraph as eg
from tests.samples import shuffled


@pytest.mark.parametrize("weighted", [False, True])
def test_every_bipartite_graph_has_a_tight_cover_by_edges(weighted):
    rng = random.Random(1)
    for _ in range(40):
        graph = shuffled(nx.bipartite.gnmk_random_graph(40, 30, rng.randint(60, 160), rng), rng)
        weights = [rng.randint(0, 900) / 100 for _ in graph] if weighted else None
        assert eg.verify(graph, eg.minimum_vertex_cover(graph, weights=weights)).proved


@pytest.mark.parametrize("solve", [eg.maximum_independent_set, eg.minimum_clique_cover, eg.minimum_dominating_set])
def test_what_the_simple_rules_settle_keeps_its_certificate(solve):
    """Many of these graphs are neither chordal nor settled by the greedy bounds."""
    graphs = [nx.random_geometric_graph(300, 0.06, seed=seed) for seed in range(30)]
    proved = [eg.verify(graph, a).proved for graph in graphs if (a := solve(graph)).method == "reductions"]
    assert sum(proved) > max(len(proved) / 2, 3)


@pytest.mark.parametrize("weights", [None, [3] * 10, [0.25] * 10])
def test_a_fractional_packing_is_rounded_up(weights):
    graph = nx.petersen_graph()
    answer = eg.minimum_dominating_set(graph, weights=weights)
    if weights:  # 2.5 vertices' weight does not round up to that of 3
        assert answer.certificate == {"kind": "search"}
        return
    assert (answer.value, answer.certificate["kind"], eg.verify(graph, answer).proved) == (
        3,
        "fractional-packing",
        True,
    )
    for change in ({"scale": 0}, {"scale": 0.5}, {"scale": 2**61}, {"scale": 1}, {"amounts": [0.25] * 10, "scale": 1}):
        assert not eg.verify(graph, replace(answer, certificate=answer.certificate | change))
    assert not eg.verify(graph, replace(answer, value=9, lower=9, upper=9), weights=[3] * 10)


def test_a_packing_is_checked_for_the_kind_of_domination_that_is_claimed():
    path = nx.path_graph(9)
    plain, far = eg.minimum_dominating_set(path, weights=[1] * 9), eg.minimum_dominating_set(path, distance=2)
    assert (plain.value, far.value, eg.verify(path, far).proved) == (3, 2, True)
    assert "only proves" in eg.verify(path, replace(plain, variant={"distance": 2})).reason
    star = nx.DiGraph([(1, 0), (2, 0), (3, 0)])
    inward = eg.minimum_dominating_set(star)
    assert (inward.value, eg.verify(star, inward).proved) == (3, True)
    assert "only proves" in eg.verify(nx.DiGraph([*star.edges, *star.reverse().edges]), inward).reason


@pytest.mark.parametrize(
    ("graph", "solve", "options"),
    [
        (eg.Permutation([2, 0, 3, 1]), eg.minimum_dominating_set, {}),
        (eg.Permutation([2, 0, 3, 1]), eg.maximum_clique, {"weights": [1, 2, 3, 4]}),
        (nx.path_graph(5), eg.minimum_dominating_set, {"independent": True}),
        (nx.cycle_graph(4), eg.minimum_dominating_set, {"method": "series-parallel", "weights": [3] * 4}),
    ],
)
def test_a_polynomial_method_is_not_called_exhaustive(graph, solve, options):
    answer = solve(graph, **options)
    assert answer.certificate == {"kind": "computed"}
    assert eg.verify(graph, answer).reason.endswith("a polynomial method, not re-checked here, found it optimal")


def test_a_named_method_gets_the_second_look_too():
    answer = eg.maximum_independent_set(nx.cycle_graph(6), method="tree-decomposition")
    assert eg.verify(nx.cycle_graph(6), answer).proved


@pytest.mark.parametrize("weights", [None, [1.0, 1.0, 1.0]])
def test_a_huge_amount_cannot_hide_an_excess_in_its_rounding(weights):
    graph = eg.Graph([(1, 2)], range(3))
    packing = {"kind": "weighted-packing", "vertices": [0, 1], "amounts": [2.0**53 + 2, 1]}
    forged = eg.Answer("dominating-set", 3, 3, 3, True, [0, 1, 2], packing, "")
    assert "only proves" in eg.verify(graph, forged, weights=weights).reason
    cover = {"kind": "weighted-clique-cover", "cliques": [[0, 1]], "amounts": [2.0**53]}
    forged = eg.Answer("independent-set", 2**53, 2**53, 2**53, True, [0], cover, "")
    assert "only proves" in eg.verify([(0, 1)], forged, weights=[2**53, 2**53 + 1]).reason


def test_decimals_are_compared_to_their_last_place():
    answer = eg.minimum_vertex_cover([(0, 1)], weights=[200_000_000.01, 200_000_000.02])
    assert (answer.solution, eg.verify([(0, 1)], answer).proved) == ([0], True)
    assert not eg.verify([(0, 1)], replace(answer, solution=[1]))


@pytest.mark.parametrize(
    ("weights", "exact"), [([1.0, 2.0, 4e15], True), ([0.01, 0.02, 2e12], True), ([1e-6 / 3, 2e-6 / 3, 1e9], False)]
)
def test_a_heavy_vertex_cannot_hide_a_gap_between_light_ones(weights, exact):
    graph, cover = eg.Graph([(0, 1)], range(3)), {"kind": "clique-cover", "cliques": [[0, 1], [2]]}
    best, worse = (
        eg.verify(graph, eg.Answer("vertex-cover", *[weights[v]] * 3, True, [v], cover, ""), weights=weights)
        for v in (0, 1)
    )
    assert (best.accepted, best.proved, worse.proved) == (True, exact, False)
    assert ("only proves" if exact else "only to within 1e-05") in worse.reason


def test_amounts_may_be_finer_than_the_weights():
    cover = {"kind": "weighted-clique-cover", "cliques": [[0, 1], [1, 0]], "amounts": [0.15, 0.15]}
    answer = eg.Answer("independent-set", 0.3, 0.3, 0.3, True, [0], cover, "")
    assert eg.verify([(0, 1)], answer, weights=[0.3, 0.3]).proved
    assert "only proves" in eg.verify([(0, 1)], answer, weights=[0.3, 0.4]).reason


def test_a_mycielski_certificate_keeps_labels_that_are_tuples():
    graph = nx.relabel_nodes(nx.mycielski_graph(6), lambda v: (v, "x"))
    answer = eg.minimum_coloring(graph)
    assert (answer.certificate["kind"], eg.verify(graph, json.dumps(answer.to_dict())).proved) == ("mycielski", True)
