import random
from collections import Counter

import networkx as nx
import pytest

import exactgraph as eg
from exactgraph.checkers.membership import UNCERTIFIED
from exactgraph.classes.api import CLASSES
from tests import oracle
from tests.samples import atlas, edges_of, shuffled, small_graphs

ROWS = [(name, method.name) for name, table in CLASSES.items() for method in table.methods]


@pytest.mark.parametrize(("name", "method"), ROWS)
def test_against_brute_force(name, method):
    for graph in small_graphs():
        result = eg.recognize(graph, name, method=method)
        assert bool(result) == oracle.MEMBER[name](graph), graph.edges
        verdict = eg.verify(graph, result)
        assert verdict.proved or (verdict and (name, result.member) in UNCERTIFIED), graph.edges


def test_counts_of_connected_graphs():
    connected = [graph for graph in atlas() if len(graph) >= 4 and nx.is_connected(graph)]
    for name, counts in {
        "forest": [2, 3, 6, 11],
        "chordal": [5, 15, 58, 272],
        "interval": [5, 15, 56, 250],
        "permutation": [6, 20, 99, 600],
        "comparability": [6, 20, 101, 646],
        "at-free": [6, 21, 107, 725],
        "series-parallel": [5, 15, 56, 241],
        "planar": [6, 20, 99, 646],
        "perfect": [6, 20, 105, 724],
        "circular-arc": [6, 20, 93, 528],
    }.items():
        found = Counter(len(graph) for graph in connected if eg.recognize(graph, name))
        assert [found[n] for n in (4, 5, 6, 7)] == counts


@pytest.mark.parametrize(
    ("name", "members"),
    [
        ("forest", 23),
        ("chordal", 1614),
        ("interval", 1328),
        ("permutation", 4753),
        ("comparability", 5797),
        ("at-free", 6951),
        ("series-parallel", 1245),
        ("planar", 5974),
        ("perfect", 7805),
    ],
)
@pytest.mark.sweep
def test_all_connected_graphs_on_eight_vertices(corpus, name, members):
    found = 0
    for graph in eg.read_all(corpus / "formats/graph8c.g6"):
        result = eg.recognize(graph, name)
        assert eg.verify(graph, result).proved or result.certificate == {"kind": "search"}
        found += result.member
    assert found == members


def test_near_interval_graphs():
    """A simplicial vertex or two added to an interval graph: both verdicts occur, and each must be proved."""
    rng = random.Random(4)
    verdicts = Counter()
    for seed in range(1500):
        graph = eg.generators.random_intervals(rng.randint(6, 70), rng.uniform(2, 12), seed=seed).to_graph()
        assert eg.verify(graph, result := eg.recognize(graph, "interval")) and result
        grown = graph.to_networkx()
        for extra in range(rng.randint(1, 2)):
            bag = rng.choice(eg.clique_tree(grown).bags)
            grown.add_edges_from((f"x{extra}", v) for v in rng.sample(bag, rng.randint(1, len(bag))))
        grown = shuffled(grown, rng)
        result = eg.recognize(grown, "interval")
        assert eg.verify(grown, result).proved
        verdicts[result.member] += 1
    assert min(verdicts[True], verdicts[False]) > 200


@pytest.mark.parametrize("n", [63, 64, 65, 129, 300])
def test_larger_members_and_near_misses(n):
    rng = random.Random(n)
    permutation = shuffled(eg.generators.random_permutation(n, seed=n).to_graph().to_networkx(), rng)
    many = shuffled(nx.disjoint_union_all([nx.house_graph()] * n), rng)
    for graph in (permutation, many):
        for name in (
            ("comparability", "permutation", "at-free") if len(graph) < 400 else ("comparability", "permutation")
        ):
            assert eg.verify(graph, result := eg.recognize(graph, name)) and result
            spoilt = nx.disjoint_union(graph, nx.cycle_graph(7))
            assert eg.verify(spoilt, result := eg.recognize(spoilt, name)) and not result


def test_long_obstructions_need_no_recursion():
    ring = eg.generators.cycle_graph(50_001)
    for name in ("forest", "bipartite", "chordal"):
        assert len(eg.recognize(ring, name).certificate["vertices"]) == 50_001
    spider = eg.Graph([(i, i + 1) for i in range(50_000)] + [(49_000, "a"), ("a", "b")])
    result = eg.recognize(spider, "interval")
    assert result.certificate["kind"] == "asteroidal-triple"
    assert eg.verify(spider, result)


def test_a_loop_is_noted_and_ignored():
    with pytest.warns(eg.ExactGraphWarning, match="1 loop"):
        assert eg.recognize([*nx.complete_graph(5).edges, (0, 0)], "chordal")


@pytest.mark.parametrize("name", CLASSES)
def test_the_empty_graph_is_in_every_class(name):
    assert eg.recognize([], name)


def test_running_out_of_time_is_an_error():
    with pytest.raises(eg.TimeLimitReached):
        eg.recognize(eg.generators.random_k_tree(50_000, 4), "chordal", time_limit=0)


@pytest.mark.parametrize(
    "ask",
    [eg.clique_tree, eg.minimal_separators, eg.perfect_elimination_order, lambda g: eg.treewidth(g, method="chordal")],
)
def test_chordal_structure_of_a_square_is_refused_with_the_hole(ask):
    with pytest.raises(eg.NotInClass) as caught:
        ask(edges_of("0-1 1-2 2-3 3-0"))
    assert caught.value.certificate["kind"] == "hole"
    assert sorted(caught.value.certificate["vertices"]) == [0, 1, 2, 3]


def is_minimal_separator(graph, separator):
    rest = graph.subgraph(set(graph) - separator)
    return sum(nx.node_boundary(graph, part) == separator for part in nx.connected_components(rest)) >= 2


def test_clique_tree_and_separators():
    for graph in filter(oracle.is_chordal, small_graphs()[1:]):
        tree = eg.clique_tree(graph)
        assert sorted(map(sorted, tree.bags)) == sorted(map(sorted, nx.find_cliques(graph)))
        assert eg.verify(graph, eg.Answer("treewidth", *[tree.width] * 3, True, tree, None, ""))
        found = [frozenset(separator) for separator in eg.minimal_separators(graph)]
        # A chordal graph's minimal separators are cliques.
        wanted = {s for s in map(frozenset, nx.enumerate_all_cliques(graph)) if is_minimal_separator(graph, s)}
        assert len(found) == len(wanted) and set(found) == wanted
        assert set(map(frozenset, filter(None, tree.separators))) == wanted
