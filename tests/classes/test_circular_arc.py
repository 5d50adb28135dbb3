import random
from dataclasses import replace

import networkx as nx
import pytest

import exactgraph as eg
from tests import oracle
from tests.samples import SWEEP, shuffled


def random_arcs(n, rng):
    """Some sets are mostly short arcs and some mostly long, so that many pairs cover the circle."""
    least, most = sorted((rng.random() ** 2, rng.random() ** 2))
    starts = [rng.random() for _ in range(n)]
    return eg.Arcs([(start, (start + rng.uniform(least, most) * rng.choice([1, 1, 0.2])) % 1) for start in starts])


def test_every_set_of_arcs_is_recognised():
    rng, round_the_circle = random.Random(1), 0
    for _ in range(rounds := 20_000 if SWEEP else 700):
        model = random_arcs(rng.randint(5, rng.choice([10, 20, 70])), rng)
        graph = eg.as_graph(shuffled(model.to_graph().to_networkx(), rng))
        result = eg.recognize(graph, "circular-arc")
        assert (result.member, eg.verify(graph, result).proved) == (True, True), model.to_dict()
        round_the_circle += not eg.recognize(graph, "interval")
    assert round_the_circle > rounds / 4


def test_one_edge_away_from_a_set_of_arcs():
    rng, members = random.Random(2), 0
    for _ in range(rounds := 3000 if SWEEP else 200):
        graph = random_arcs(n := rng.randint(7, 10), rng).to_graph().to_networkx()
        graph = nx.symmetric_difference(graph, nx.compose(nx.empty_graph(n), nx.Graph([rng.sample(range(n), 2)])))
        result = eg.recognize(graph, "circular-arc")
        assert (result.member, eg.verify(graph, result).accepted) == (oracle.is_circular_arc(graph), True)
        members += result.member
    assert members < rounds * 0.98


def test_a_model_is_checked_as_the_graph_that_it_gives():
    rng, accepted = random.Random(3), 0
    for _ in range(600):
        ends = [(rng.randrange(8), rng.randrange(8)) for _ in range(6)]
        graph = eg.Arcs(ends).to_graph()
        result = eg.recognize(graph, "circular-arc")
        ends[0] = rng.randrange(8), rng.randrange(8)
        starts, stops = map(list, zip(*ends, strict=True))
        verdict = eg.verify(graph, replace(result, certificate=result.certificate | {"starts": starts, "ends": stops}))
        assert verdict.accepted == (eg.Arcs(ends).to_graph().edges == graph.edges)
        accepted += verdict.accepted
    assert 50 < accepted < 550


def test_an_obstruction_must_be_away_from_its_vertex():
    graph = nx.disjoint_union(nx.cycle_graph(4), nx.empty_graph(1))
    result = eg.recognize(graph, "circular-arc")
    assert (result.certificate["apart"], eg.verify(graph, result).proved) == ([4], True)
    assert "away from 4" in repr(result)
    for apart in ([0], [], [4, 1]):
        assert not eg.verify(graph, replace(result, certificate=result.certificate | {"apart": apart}))
    graph.add_edge(4, 0)
    assert "not away" in eg.verify(graph, result).reason
    spider = nx.Graph([(0, 1), (0, 2), (0, 3), (1, 4), (2, 5), (3, 6), (7, 8)])
    result = eg.recognize(spider, "circular-arc")
    assert (result.certificate["kind"], eg.verify(spider, result).proved) == ("undominated-asteroidal-triple", True)
    spider.add_edge(7, 0)
    assert not eg.verify(spider, replace(result, certificate=result.certificate | {"apart": [7]}))


def test_a_no_with_nothing_short_to_show_says_so():
    graph = nx.complete_bipartite_graph(2, 3)
    result = eg.recognize(graph, "circular-arc")
    verdict = eg.verify(graph, result)
    assert (result.member, verdict.accepted, verdict.proved) == (False, True, False)
    assert "not re-checked" in verdict.reason
    assert not eg.verify(graph, replace(result, member=True))
    with pytest.raises(eg.NotInClass, match="nothing short"):
        eg.minimum_dominating_set(graph, method="arcs")


def test_a_recognised_graph_gets_the_arc_method():
    rng = random.Random(4)
    model = eg.Arcs([(start := rng.random(), (start + rng.random() / 12) % 1) for _ in range(300)])
    graph = shuffled(model.to_graph().to_networkx(), rng)
    answer = eg.minimum_dominating_set(graph)
    assert (answer.method, answer.value) == ("arcs", eg.minimum_dominating_set(graph, method="reductions").value)
    assert "from the centre" in eg.draw(graph, eg.recognize(graph, "circular-arc"), max_vertices=12).caption
