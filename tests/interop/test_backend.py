import random
import sys
from decimal import Decimal

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from networkx.algorithms import approximation

import exactgraph as eg
from exactgraph.interop import backend
from exactgraph.interop.info import FUNCTIONS
from tests import processes
from tests.samples import SWEEP, random_multigraph, rewired, small_graphs

THEIR_TESTS = [
    *(f"tests.test_{name}" for name in ("chordal", "clique", "max_weight_clique", "cycles", "asteroidal")),
    "tests.test_planarity",
    "tests.test_perfect_graph",
    "approximation.tests.test_treewidth",
    "isomorphism.tests.test_isomorphism",
    "isomorphism.tests.test_tree_isomorphism",
    "isomorphism.tests.test_vf2pp",
]
# A plugin for their run, which reports the functions that really came to the backend.
SPY = """
import atexit
from exactgraph.interop import backend
called, can_run = set(), backend.can_run
backend.can_run = lambda name, *rest: (verdict := can_run(name, *rest), verdict is True and called.add(name))[0]
atexit.register(lambda: print("called:", *sorted(called)))
"""


def test_networkx_own_tests(tmp_path):
    (tmp_path / "spy.py").write_text(SPY)
    modules = [f"networkx.algorithms.{name}" for name in THEIR_TESTS]
    modules += [] if SWEEP else ["-k", "not all_non_isomorphic"]  # 20 s of trees
    status, out, _ = processes.run(
        [sys.executable, "-m", "pytest", "-q", "-p", "spy", "-p", "no:cacheprovider", "--pyargs", *modules],
        environment={"NETWORKX_TEST_BACKEND": "exactgraph", "NETWORKX_FALLBACK_TO_NX": "True"},
        cwd=tmp_path,
    )
    assert status == 0, out[-3000:]
    assert set(out.rpartition("called:")[2].split()) == set(FUNCTIONS) - {
        "find_asteroidal_triple",
        "is_planar",
    }  # they have no test of these


def both(function, *arguments, digest=lambda result: result):
    """What each side returns, or the type of what it raises."""
    for name in ("networkx", "exactgraph"):
        try:
            yield digest(function(*arguments, backend=name))
        except (nx.NetworkXError, ValueError, KeyError) as error:
            yield type(error)


def same(function, *arguments, **options):
    theirs, ours = both(function, *arguments, **options)
    assert (type(ours), ours) == (type(theirs), theirs), (function, arguments[0].edges)


def sets(items):
    return sorted((type(item).__name__, sorted(item)) for item in items)


def test_planarity_sets_direction_loops_and_repeats_aside():
    rng = random.Random(1)
    for i in range(60):
        graph = random_multigraph(rng, 9, directed=i % 2)
        graph.add_edges_from(nx.gnm_random_graph(9, 12, rng).edges)
        same(nx.is_planar, graph)
        same(nx.check_planarity, graph, digest=lambda pair: (pair[0], type(pair[1])))
        planar, proof = nx.check_planarity(graph, True, backend="exactgraph")
        assert all(graph.has_edge(u, v) or graph.has_edge(v, u) for u, v in proof.edges)
        assert proof.check_structure() is None if planar else not nx.is_planar(proof, backend="networkx")


def test_answers_equal_networkx():
    for graph in [*small_graphs()[:30], *small_graphs()[30::23]]:
        graph = nx.relabel_nodes(graph, str)
        nx.set_node_attributes(graph, {v: int(v) % 3 for v in graph}, "weight")
        for function in (nx.is_chordal, nx.chordal_graph_treewidth, nx.is_at_free, nx.is_planar, nx.is_perfect_graph):
            same(function, graph)
        same(nx.find_asteroidal_triple, graph, digest=lambda triple: triple and (type(triple), len(set(triple))))
        if nx.is_chordal(graph):
            same(nx.chordal_graph_cliques, graph, digest=sets)
        same(
            nx.complete_to_chordal_graph, graph, digest=lambda pair: (nx.is_chordal(pair[0]), sorted(pair[1].values()))
        )
        for heuristic in (approximation.treewidth_min_degree, approximation.treewidth_min_fill_in):
            width, tree = heuristic(graph, backend="exactgraph")
            tree = nx.convert_node_labels_to_integers(tree, label_attribute="bag")
            found = eg.TreeDecomposition([list(bag) for _, bag in tree.nodes(data="bag")], list(tree.edges))
            assert eg.verify(graph, found) and found.width == width
        graph.add_edges_from((v, v) for v in list(graph)[1:2])
        same(nx.max_weight_clique, graph, digest=lambda pair: pair[1])
        for nodes in (None, ["0"], ["0", "1"]):
            same(nx.find_cliques, graph, nodes, digest=sets)
        doubled = nx.MultiGraph([*graph.edges, *list(graph.edges)[::2]])
        for bound in (-1, 0, 1, 2, 4):
            for kind in (
                graph,
                doubled,
                nx.DiGraph(list(graph.edges) + list(nx.reverse(nx.DiGraph(graph)).edges)[::2]),
            ):
                same(nx.simple_cycles, kind, bound, digest=sets)
        for bound in (-1, 0, 2, None):
            same(nx.chordless_cycles, graph, bound, digest=sets)


def test_loops_and_labels_count_in_isomorphism():
    first, second = nx.Graph([(1, 2), (2, 3), (1, 1)]), nx.Graph([(1, 2), (2, 3), (2, 2)])
    for pair in ((first, second), (first, first), (first, nx.DiGraph(first)), (nx.Graph(), nx.Graph())):
        same(nx.is_isomorphic, *pair)
    first, second = nx.path_graph(3), nx.path_graph(3)
    first.nodes[0]["atom"] = second.nodes[2]["atom"] = "O"
    same(nx.vf2pp_isomorphism, first, second, "atom", "C")


@pytest.mark.parametrize("directed", [False, True])
def test_multigraphs_equal_networkx(directed):
    rng = random.Random(50)
    for _ in range(100):
        first = random_multigraph(rng, rng.randint(1, 5), directed)
        second = rewired(first, rng)
        for other in (second, (nx.DiGraph if directed else nx.Graph)(second)):
            same(nx.is_isomorphic, first, other)
            same(nx.vf2pp_is_isomorphic, first, other)
            same(
                nx.vf2pp_all_isomorphisms,
                first,
                other,
                digest=lambda found: sorted(sorted(one.items()) for one in found),
            )
        for bound in (None, 1, 2, 3):
            same(nx.simple_cycles, first, bound, digest=sets)
        same(nx.chordless_cycles, first, None if directed else 3, digest=sets)


def test_parallel_edges_are_a_chord():
    """NetworkX 3.6 also lists the ring of five."""
    graph = nx.MultiGraph([(0, 2), (0, 3), (1, 3), (1, 4), (2, 3), (2, 3), (2, 4)])
    assert list(map(sorted, nx.chordless_cycles(graph, backend="exactgraph"))) == [[2, 3]]


@pytest.mark.parametrize(
    "nodes",
    [
        [float("nan"), 1, 2],
        [np.float32("nan"), "a", "b"],
        [Decimal("NaN"), 1, 2],
        [pd.NA, 0.5, 2],
        [pd.NaT, 1, 2],
        [np.timedelta64(1, "s"), np.timedelta64(1, "m"), np.timedelta64(1, "h")],
        [np.timedelta64(1, "ns"), 5, 6],
    ],
    ids=repr,
)
def test_nodes_that_would_not_come_back_are_declined(nodes):
    graph = nx.complete_graph(nodes)
    for name in FUNCTIONS:
        arguments = (nx.complete_graph(3), graph) if "isomorphi" in name else (graph,)
        arguments = (arguments[0], 0, graph, nodes[1]) if "rooted" in name else arguments
        assert "a node is" in backend.can_run(name, arguments, {})


def test_other_unusual_nodes_come_back():
    nodes = [np.int8(3), 2**70, 0.5, True, (float("nan"),), np.datetime64(1, "ns"), pd.Timedelta(7), frozenset(), b"x"]
    for some in (nodes, nodes[:2], [np.uint64(2**63), np.int64(-1)]):
        assert list(map(set, nx.find_cliques(nx.complete_graph(some), backend="exactgraph"))) == [set(some)]


def test_an_edit_between_calls_is_seen():
    graph = nx.empty_graph(2)
    nx.set_node_attributes(graph, {0: 1, 1: 2}, "weight")
    assert nx.max_weight_clique(graph, backend="exactgraph") == ([1], 2)
    graph.nodes[0]["weight"] = 5
    assert nx.max_weight_clique(graph, backend="exactgraph") == ([0], 5)


@pytest.mark.parametrize(
    ("name", "arguments"),
    [
        ("is_chordal", (nx.Graph([(1, 1)]),)),
        ("max_weight_clique", (nx.MultiGraph(),)),
        ("is_isomorphic", (nx.Graph(), nx.Graph(), min)),
        ("simple_cycles", (nx.Graph(), 2.5)),
        ("chordless_cycles", (nx.Graph(), 2.5)),
        (
            "max_weight_clique",
            (nx.node_link_graph({"nodes": [{"id": 0, "weight": -1}], "edges": []}, multigraph=False, edges="edges"),),
        ),
    ],
)
def test_what_would_differ_is_declined(name, arguments):
    assert isinstance(backend.can_run(name, arguments, {}), str)
    with pytest.raises(NotImplementedError):
        getattr(nx, name)(*arguments, backend="exactgraph")


def test_the_priority_variable_speeds_up_a_script_unchanged():
    script = "import sys, networkx as nx; list(nx.simple_cycles(nx.cycle_graph(4))); print(*sys.modules)"
    for priority, loaded in (("exactgraph", True), ("", False)):
        modules = processes.python(script, NETWORKX_BACKEND_PRIORITY=priority).split()
        assert ("exactgraph.problems.cycles.default" in modules) == ("exactgraph.graphs" in modules) == loaded
