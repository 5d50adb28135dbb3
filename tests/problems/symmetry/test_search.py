"""The search against brute force and BLISS."""

import io
import math
import random
from collections import Counter
from itertools import combinations, permutations

import igraph
import networkx as nx
import numpy as np
import pytest

import exactgraph as eg
from exactgraph.base.budget import Budget
from exactgraph.problems.symmetry.form import forms_of_lines
from tests.problems.symmetry.families import ROOK, SHRIKHANDE, blown_up, cfi, composed, multipede
from tests.samples import SWEEP, atlas, random_multigraph, shuffled, thinned


def described(graph, place, multigraph):
    ends = tuple if graph.is_directed() else frozenset
    edges = Counter((ends((place[u], place[v])), bond) for u, v, bond in graph.edges(data="bond"))
    kinds = frozenset((place[v], kind) for v, kind in graph.nodes(data="kind"))
    return graph.is_directed(), kinds, frozenset(edges.items() if multigraph else edges)


def generated(generators, n):
    group = [tuple(range(n))]
    known = set(group)
    for element in group:
        new = {tuple(generator.get(v, v) for v in element) for generator in generators} - known
        known |= new
        group += new
    return known


def small_labelled_graph(rng):
    """Half of them are closed under a random permutation, since few graphs have any symmetry by chance."""
    n = rng.randint(1, 5)
    graph, turn = random_multigraph(rng, n, rng.random() < 0.5), rng.sample(range(n), n)
    nx.set_node_attributes(graph, {v: rng.choice("aaaaaab") for v in graph}, "kind")
    if rng.random() < 0.5:
        seeds = list(graph.edges(data="bond"))[: rng.randint(1, 3)]
        graph.clear_edges()
        for u, v, bond in seeds:
            start = u, v
            while graph.add_edge(u, v, bond=bond) is not None and ((u := turn[u]), (v := turn[v])) != start:
                pass
    return graph


@pytest.mark.parametrize("multigraph", [True, False])
def test_against_brute_force(multigraph):
    rng, classes, forms = random.Random(multigraph), {}, {}
    options = {"vertex_labels": "kind", "edge_labels": "bond", "multigraph": multigraph}
    for _ in thinned(range(4000), 20):
        graph = small_labelled_graph(rng)
        images = {place: described(graph, place, multigraph) for place in permutations(graph)}
        symmetries = {place for place, image in images.items() if image == images[tuple(graph)]}
        group = eg.automorphisms(graph, **options)
        assert group.order == len(symmetries) and generated(group.generators, len(graph)) == symmetries
        assert group.orbits == sorted(map(sorted, {frozenset(place[v] for place in symmetries) for v in graph}))
        copy, names = type(graph)(), rng.sample(range(len(graph)), len(graph))
        copy.add_nodes_from(sorted((names[v], data) for v, data in graph.nodes(data=True)))
        edges = [(names[u], names[v], data) for u, v, data in graph.edges(data=True)]
        copy.add_edges_from(rng.sample(edges, len(edges)))
        form, kind = eg.canonical_form(graph, **options), frozenset(images.values())
        assert form == eg.canonical_form(copy, **options)
        assert classes.setdefault(kind, form) == form and forms.setdefault(form, kind) == kind
        mapping = dict(zip(*(eg.canonical_order(one, **options) for one in (graph, copy)), strict=True))
        assert described(graph, mapping, multigraph) == described(copy, range(len(graph)), multigraph)


def graph6_lines(matrices):
    n = matrices.shape[1]
    later, earlier = np.tril_indices(n, -1)
    bits = np.pad(matrices[:, later, earlier], ((0, 0), (0, -len(later) % 6))).reshape(len(matrices), -1, 6)
    return (
        np.pad(bits @ (32 >> np.arange(6)) + 63, ((0, 0), (1, 1)), constant_values=(n + 63, 10)).astype("u1").tobytes()
    )


def test_all_graphs_on_eight_vertices():
    """Each is a graph on seven with one more vertex, so 133,632 graphs must give the known 12,346 forms."""
    seven = np.array([nx.to_numpy_array(graph, dtype=np.int8) for graph in atlas()[209:]])
    matrices = np.pad(np.repeat(seven, 128, axis=0), ((0, 0), (0, 1), (0, 1)))
    matrices[:, 7, :7] = matrices[:, :7, 7] = np.tile(np.arange(128)[:, None] >> np.arange(7) & 1, (len(seven), 1))
    lines = graph6_lines(matrices)
    forms = forms_of_lines(lines, Budget()).decode().split()
    assert len(set(forms)) == 12_346
    place = np.random.default_rng(8).permutation(8)
    assert forms_of_lines(graph6_lines(matrices[:, place][:, :, place]), Budget()).decode().split() == forms
    for form, line in thinned(dict(zip(forms, lines.split(), strict=True)).items(), 30):
        graph = eg.read(io.BytesIO(line), "graph6")
        assert eg.canonical_form(graph) == form
        assert eg.automorphisms(graph).order == igraph.Graph(8, graph.edges).count_automorphisms()


def check_against_bliss(graph, rng):
    graph, copy = shuffled(graph, rng), shuffled(graph, rng)
    group, peer = eg.automorphisms(graph), igraph.Graph(len(graph), list(graph.edges))
    assert group.order == peer.count_automorphisms()
    joined = nx.empty_graph(len(graph))
    joined.add_edges_from(move for generator in peer.automorphism_group() for move in enumerate(generator))
    assert group.orbits == sorted(map(sorted, nx.connected_components(joined)))
    assert len(group.generators) <= len(graph) - len(group.orbits)
    for moves in group.generators:
        assert moves.keys() == set(moves.values()) and all(u != v for u, v in moves.items())
        assert all(graph.has_edge(moves[u], moves.get(v, v)) for u in moves for v in graph[u])
    assert eg.canonical_form(graph) == eg.canonical_form(copy)
    assert eg.verify([graph, copy], eg.find_isomorphism(graph, copy)).proved


def test_composed_graphs():
    rng = random.Random(3)
    for i in thinned(range(1500), 25):
        check_against_bliss(composed(rng, 1 + i % 2), rng)


def test_labelled_arcs_on_composed_graphs():
    """BLISS has no edge labels, so there each arc becomes a vertex of its colour."""
    rng = random.Random(4)
    for _ in thinned(range(600), 20):
        graph, n = nx.DiGraph(), rng.randint(3, 12)
        graph.add_nodes_from(range(n))
        for step in rng.sample(range(n), rng.randint(1, n)):
            graph.add_edges_from(((v, (v + step) % n) for v in range(n)), bond=rng.choice("aab"))
        part = rng.choice([nx.empty_graph(2, nx.DiGraph), nx.cycle_graph(3, nx.DiGraph), nx.path_graph(2, nx.DiGraph)])
        graph = blown_up(*rng.sample([graph, part], 2))
        bonds = [bond if isinstance(bond, str) else rng.choice("a") for *_, bond in graph.edges(data="bond")]
        labels, n = dict(zip(graph.edges, bonds, strict=True)), len(graph)
        peer = igraph.Graph([arc for i, (u, v) in enumerate(labels, n) for arc in ((u, i), (i, v))], directed=True)
        order = peer.count_automorphisms(color=[0] * n + list(map(ord, bonds)))
        assert eg.automorphisms(graph, edge_labels=labels).order == order
        names = rng.sample(range(n), n)
        moved = {(names[u], names[v]): bond for (u, v), bond in labels.items()}
        copy = eg.Graph(sorted(moved), directed=True)
        assert eg.canonical_form(graph, edge_labels=labels) == eg.canonical_form(copy, edge_labels=moved)


def test_parity_graphs():
    rng = random.Random(5)
    base = nx.random_regular_graph(3, 60, 1)
    for graph in (cfi(base), cfi(base, twisted=True), multipede(60, 70, rng), multipede(60, 120, rng)):
        check_against_bliss(graph, rng)
    assert eg.find_isomorphism(cfi(base), cfi(base, twisted=True)) is None


def test_look_alikes_have_different_forms():
    unions = [nx.disjoint_union_all([ROOK] * k + [SHRIKHANDE] * (4 - k)) for k in range(5)]
    for graphs in (unions, list(map(nx.complement, unions))):
        assert len(set(map(eg.canonical_form, graphs))) == 5
        assert all(eg.find_isomorphism(*pair) is None for pair in combinations(graphs, 2))


@pytest.mark.filterwarnings("ignore")
def test_the_hard_graphs_of_the_corpus(expected):
    for path, *_ in expected("hard-isomorphism"):
        graph = eg.read(path)
        if SWEEP or graph.n <= 300:
            check_against_bliss(graph.to_networkx(), random.Random(6))


N = 120_000 if SWEEP else 12_000
V = np.arange(N)
LARGE = {
    "empty": (np.empty((0, 2), int), lambda: math.factorial(N)),
    "star": (np.column_stack((V[1:], 0 * V[1:])), lambda: math.factorial(N - 1)),
    "triangles": (np.column_stack((V, V - V % 3 + (V + 1) % 3)), lambda: 6 ** (N // 3) * math.factorial(N // 3)),
    "binary tree": (np.column_stack((V[1:8191], V[:8190] // 2)), lambda: 2**4095 * math.factorial(N - 8191)),
    "ring of twins": (
        np.concatenate([np.column_stack((V, (V - V % 2 + step) % N)) for step in (2, 3)]),
        lambda: N * 2 ** (N // 2),
    ),
    "complete": (np.argwhere(np.tri(300, k=-1)), lambda: math.factorial(300) * math.factorial(N - 300)),
}


@pytest.mark.parametrize("name", LARGE)
def test_large_groups_have_sparse_generators(name):
    edges, order = LARGE[name]
    graph, copy = (eg.Graph(own, range(N)) for own in (edges, np.random.default_rng(7).permutation(N)[edges]))
    group = eg.automorphisms(copy, time_limit=30)
    assert group.order == order() and "order about 10^" in repr(group)
    assert sum(map(len, group.generators)) < 15 * N
    assert eg.canonical_form(graph, time_limit=30) == eg.canonical_form(copy, time_limit=30)


def test_limits():
    hard = multipede(2000, 2600, random.Random(9))
    for function in (eg.canonical_form, eg.canonical_order, eg.automorphisms):
        with pytest.raises(eg.TimeLimitReached):
            function(hard, time_limit=0.05)
    with pytest.raises(eg.MemoryLimitReached, match="the generators"):
        eg.automorphisms(eg.generators.star_graph(5000), memory_limit=100_000)
    with pytest.raises(eg.MemoryLimitReached, match="the search"):
        eg.canonical_form(eg.generators.cycle_graph(5000), memory_limit=10_000)
