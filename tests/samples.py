"""Seeded small graphs, always under shuffled numbering."""

import os
import random
from functools import cache

import networkx as nx
import pandas as pd

import exactgraph as eg

SWEEP = os.environ.get("EXACTGRAPH_SWEEP") == "1"


def thinned(items, step):
    """One in ``step`` of them; under ``make sweep``, all."""
    return list(items)[:: 1 if SWEEP else step]


def shuffled(graph, rng):
    names = rng.sample(range(len(graph)), len(graph))
    renamed = dict(zip(graph, names, strict=True))
    result = graph.__class__()
    result.add_nodes_from(range(len(graph)))
    result.add_edges_from((renamed[u], renamed[v]) for u, v in graph.edges)
    return result


@cache
def atlas():
    """All 1,253 graphs of up to 7 vertices."""
    rng = random.Random(1)
    return [shuffled(graph, rng) for graph in nx.graph_atlas_g()]


def random_piece(n, rng):
    seed = rng.randrange(10**9)
    makers = [
        lambda: eg.generators.random_graph(n, rng.random(), seed=seed),
        lambda: eg.generators.random_graph(n, rng.uniform(0.2, 0.6), seed=seed),
        lambda: eg.generators.random_tree(n, seed=seed),
        lambda: eg.generators.random_chordal(n, rng.random(), seed=seed),
        lambda: eg.generators.random_intervals(n, rng.uniform(1, 8), seed=seed).to_graph(),
    ]
    return rng.choice(makers)().to_networkx()


@cache
def larger(count=300, sizes=(8, 12)):
    """A mix of classes; every third graph is a union of two."""
    rng = random.Random(2)
    graphs = []
    for i in range(count):
        n = rng.randint(*sizes)
        part = rng.randint(1, n - 1) if i % 3 == 0 else 0
        graphs.append(shuffled(nx.disjoint_union(random_piece(part, rng), random_piece(n - part, rng)), rng))
    return graphs


def small_graphs():
    """All of up to 6 vertices, and a sample of the larger; under ``make sweep``, all of those too."""
    return [*atlas()[:209], *thinned(atlas()[209:], 11), *thinned(larger(), 4)]


def random_weights(graph, rng):
    """Small integers with zeros, large ones, short decimals, or floats that no scale makes whole."""
    draw = rng.choice(
        [
            lambda: rng.randint(0, 4),
            lambda: rng.randint(1, 100),
            lambda: 2**55 + rng.randint(0, 9),
            lambda: rng.randint(0, 300) / 100,
            lambda: rng.random() * rng.choice([0, 1, 1, 1000]),
        ]
    )
    return {v: draw() for v in graph}


def edges_of(text):
    """Edges from "1-2 2-3", or arcs from "1>2 2>3"."""
    return [tuple(int(v) if v.isdigit() else v for v in word.replace(">", "-").split("-")) for word in text.split()]


FRONT = {
    "clique": eg.maximum_clique,
    "independent-set": eg.maximum_independent_set,
    "vertex-cover": eg.minimum_vertex_cover,
    "coloring": eg.minimum_coloring,
    "clique-cover": eg.minimum_clique_cover,
    "dominating-set": eg.minimum_dominating_set,
    "treewidth": eg.treewidth,
    "fill-in": eg.minimum_fill_in,
}


HOSTILE_LABELS = ["<script>", '"><img src=x>', "]]>", "</svg>", "&amp;", "$x^$", "back\\N\\", "nul\0", "Zoë"]


def necklace(squares, string, directed=False):
    """Squares joined at opposite corners, and closed by a path of ``string`` edges: 2^squares cycles go round it."""
    graph = nx.DiGraph() if directed else nx.Graph()
    for v in range(0, 3 * squares, 3):
        graph.add_edges_from([(v, v + 1), (v, v + 2), (v + 1, v + 3), (v + 2, v + 3)])
    nx.add_path(graph, [*range(3 * squares, 3 * squares + string), 0])
    return graph


def random_multigraph(rng, n, directed):
    """With loops, and one of two values of ``bond`` on each edge."""
    graph = nx.empty_graph(n, nx.MultiDiGraph if directed else nx.MultiGraph)
    for _ in range(rng.randint(0, 3 * n)):
        graph.add_edge(rng.randrange(n), rng.randrange(n), bond=rng.randrange(2))
    return graph


def rewired(graph, rng):
    """A renumbered copy of such a graph, in which one edge may have moved beside another or changed its label."""
    edges, image = (
        list(graph.edges(data="bond")),
        dict(zip(graph, rng.sample(range(len(graph)), len(graph)), strict=True)),
    )
    rng.shuffle(edges)
    if edges and rng.random() < 0.7:
        edges[0] = (*rng.choice([edges[0], rng.choice(edges)])[:2], rng.randrange(2))
    result = nx.empty_graph(len(graph), type(graph))
    result.add_weighted_edges_from(((image[u], image[v], bond) for u, v, bond in edges), "bond")
    return result


def dense_ledger(rows, accounts, times):
    rng = random.Random(0)
    columns = {"source": accounts, "target": accounts, "time": times, "amount": 9}
    return pd.DataFrame({name: [rng.randrange(size) for _ in range(rows)] for name, size in columns.items()})
