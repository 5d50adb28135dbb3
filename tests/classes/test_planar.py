import random
from dataclasses import replace

import networkx as nx
import numpy as np
import pytest
from scipy.spatial import Delaunay

import exactgraph as eg
from exactgraph.pictures import plane
from tests.samples import SWEEP, shuffled


def triangulation(n, seed):
    corners = Delaunay(np.random.default_rng(seed).random((n, 2))).simplices
    return nx.Graph(np.concatenate((corners[:, :2], corners[:, 1:], corners[:, ::2])).tolist())


def test_thinned_triangulations_with_a_few_more_edges():
    rng, planar = random.Random(1), 0
    for seed in range(rounds := 3000 if SWEEP else 200):
        graph, share = triangulation(n := rng.randint(5, 60), seed), rng.random() * 0.6
        graph.remove_edges_from([edge for edge in graph.edges if rng.random() < share])
        graph.add_edges_from(rng.sample(range(n), 2) for _ in range(rng.randint(0, 2)))
        graph = shuffled(graph, rng)
        result = eg.recognize(graph, "planar")
        assert (result.member, eg.verify(graph, result).proved) == (nx.is_planar(graph), True)
        planar += result.member
    assert rounds / 4 < planar < 3 * rounds / 4


@pytest.mark.parametrize(
    ("graph", "member"),
    [
        (nx.path_graph(50_000), True),
        (nx.wheel_graph(20_000), True),
        (nx.complete_bipartite_graph(2, 20_000), True),
        (nx.circulant_graph(4000, [1, 2000]), False),
        (nx.circulant_graph(2001, [1, 2]), False),
        (nx.grid_2d_graph(50, 50, periodic=True), False),
        (nx.complete_graph(200), False),
        (nx.disjoint_union(nx.grid_2d_graph(90, 90), nx.petersen_graph()), False),
    ],
    ids=str,
)
def test_deep_searches_and_long_subdivisions(graph, member):
    graph = eg.as_graph(shuffled(graph, random.Random(2)))
    result = eg.recognize(graph, "planar", time_limit=100)
    assert (result.member, eg.verify(graph, result).proved) == (member, True)


def changed(result, **fields):
    return replace(result, certificate=result.certificate | fields)


def test_a_wrong_embedding_is_rejected():
    graph = nx.disjoint_union(nx.cubical_graph(), nx.empty_graph(2))
    result = eg.recognize(graph, "planar")
    first, *rest = result.certificate["neighbors"]
    for rows, fault in [
        ([first[::-1], *rest], "faces"),
        ([first[1:], *rest], "not that of its neighbours"),
        ([[9, *first[1:]], *rest], "no neighbour"),
        (rest, "for each vertex"),
    ]:
        assert fault in eg.verify(graph, changed(result, neighbors=rows)).reason


def test_no_order_of_neighbours_passes_for_a_graph_that_is_not_planar():
    graph, rng = nx.disjoint_union(nx.complete_bipartite_graph(3, 3), nx.cycle_graph(3)), random.Random(3)
    for _ in range(200):
        rows = [rng.sample(list(graph[v]), len(graph[v])) for v in graph]
        forged = eg.Recognition("planar", True, {"kind": "embedding", "vertices": list(graph), "neighbors": rows}, "")
        assert not eg.verify(graph, forged)


def test_a_wrong_subdivision_is_rejected():
    graph = nx.petersen_graph()
    result = eg.recognize(graph, "planar")
    corners, paths = result.certificate["vertices"], sorted(result.certificate["paths"], key=len)
    for fields, fault in [
        ({"paths": paths[1:]}, "do not join"),
        ({"paths": [paths[1], *paths[1:]]}, "do not join"),
        ({"vertices": corners[1:] + corners[:1]}, "do not join"),
        ({"vertices": corners[:4]}, "five or six"),
        ({"paths": [*paths[:-1], [paths[-1][0], paths[-1][-1]]]}, "not adjacent"),
    ]:
        assert fault in eg.verify(graph, changed(result, **fields)).reason
    through_the_hub = {"kind": "kuratowski", "vertices": [1, 2, 3, 4, 5]}
    through_the_hub["paths"] = [[u, 0, v] for u in range(1, 6) for v in range(1, u)]
    assert "meet at 0" in eg.verify(nx.star_graph(5), replace(result, certificate=through_the_hub)).reason


@pytest.mark.parametrize(
    "graph", [triangulation(25, 1), nx.empty_graph(1), nx.empty_graph(3), nx.star_graph(9)], ids=str
)
def test_the_drawing_has_no_crossing(graph):
    certificate = eg.recognize(graph, "planar").certificate
    rows = dict(zip(certificate["vertices"], certificate["neighbors"], strict=True))
    points = plane.of_embedding(np.full((len(graph), 2), 25.0), rows)

    def splits(a, b, c, d):
        return np.linalg.det(points[[b, c]] - points[a]) * np.linalg.det(points[[b, d]] - points[a]) <= 0

    assert len(np.unique(points.round(), axis=0)) == len(graph)
    apart = [(one, other) for one in graph.edges for other in graph.edges if not set(one) & set(other)]
    assert not any(splits(*one, *other) and splits(*other, *one) for one, other in apart)
    assert "No two edges cross" in eg.draw(graph, eg.recognize(graph, "planar")).to_svg()
