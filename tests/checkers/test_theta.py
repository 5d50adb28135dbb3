"""Lovász's theta, and the exact test that its certificates rest on."""

import json
import random
from fractions import Fraction
from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from threadpoolctl import threadpool_info

import exactgraph as eg
from exactgraph.checkers.definite import margin, surely_semidefinite
from tests.samples import FRONT, shuffled


def is_definite(matrix):
    """By elimination in fractions."""
    rows = [[Fraction(entry) for entry in row] for row in matrix.tolist()]
    while rows and rows[0][0] > 0:
        rows = [[a - row[0] * b / rows[0][0] for a, b in zip(row[1:], rows[0][1:], strict=True)] for row in rows[1:]]
    return not rows


@pytest.mark.parametrize("bits", [3, 12, 23])
def test_the_test_is_sound_at_the_very_edge_and_passes_with_its_margin(bits):
    rng, refused = np.random.default_rng(bits), 0
    for n in [2, 3, 5, 9] * 25:
        factor = rng.integers(-(2**bits), 2**bits, (n, n - 1))
        singular = factor @ factor.T
        for shift in (-1, 0, 1):
            matrix = singular + shift * np.eye(n, dtype=np.int64)
            assert is_definite(matrix) or not matrix.any() or not surely_semidefinite(matrix)
            refused += not is_definite(matrix)
        room = 1 + int(margin(n) * singular.diagonal().max())
        assert surely_semidefinite(singular + room * np.eye(n, dtype=np.int64))
    assert refused == 200


@pytest.mark.parametrize(
    "entries", [[[1, 2**62], [2**62, 1]], [[1, -(2**63)], [-(2**63), 1]], [[0, 1], [1, 0]], [[-1]]]
)
def test_extreme_matrices(entries):
    assert not surely_semidefinite(np.array(entries, np.int64))


def kneser(n):
    return shuffled(nx.kneser_graph(n, 2), random.Random(n))


# Theta is n / 2 for the cliques of this Kneser graph, and n - 1 for its independent sets.
BOUNDS = [
    ("clique", kneser(11), 5),
    ("coloring", kneser(11), 6),
    ("independent-set", kneser(11), 10),
    ("vertex-cover", kneser(11), 45),
    ("clique-cover", nx.complement(kneser(11)), 6),
    ("independent-set", nx.paley_graph(61).to_undirected(), 7),
]


@pytest.mark.parametrize(("name", "graph", "bound"), BOUNDS)
def test_known_values_survive_json_and_no_tampering(name, graph, bound):
    answer = FRONT[name](graph, method="theta")
    maximized = name in ("clique", "independent-set")
    assert (answer.upper if maximized else answer.lower, answer.certificate["kind"]) == (bound, "theta")
    record = json.loads(json.dumps(answer.to_dict()))
    assert "its theta certificate proves" in eg.verify(graph, record).reason
    if not answer.optimal:
        tighter = record | ({"upper": bound - 1} if maximized else {"lower": bound + 1})
        assert "only proves" in eg.verify(graph, tighter | {"optimal": tighter["lower"] == tighter["upper"]}).reason
    certificate = record["certificate"]
    for field, value in [
        ("diagonal", [entry * 3 // 4 for entry in certificate["diagonal"]]),
        ("diagonal", [entry + 0.5 for entry in certificate["diagonal"]]),
        ("entries", certificate["entries"][1:]),
        ("entries", [2**40] * len(certificate["entries"])),
        ("vertices", certificate["vertices"][1:]),
        ("vertices", []),
        *([("scale", 0), ("scale", -1), ("scale", 2 * certificate["scale"])] if "scale" in certificate else []),
        *([("vector", [0] * len(graph)), ("vector", [2**20] * len(graph))] if "vector" in certificate else []),
    ]:
        assert not eg.verify(graph, record | {"certificate": certificate | {field: value}}), field


def test_a_certificate_for_part_of_the_graph_bounds_no_clique():
    graph = kneser(11)
    record = eg.maximum_clique(graph, method="theta").to_dict()
    graph.add_edges_from(combinations(range(100, 109), 2))
    assert "is missing" in eg.verify(graph, record).reason


@pytest.mark.parametrize(
    "draw", [lambda rng: rng.randint(0, 90), lambda rng: rng.randint(1, 300) / 100, random.Random.random]
)
def test_weights(draw):
    graph, rng = eg.generators.random_graph(60, 0.5), random.Random(1)
    weights = [draw(rng) for _ in range(60)]
    answer, optimum = (eg.maximum_clique(graph, weights=weights, method=method) for method in ("theta", "auto"))
    assert optimum.value <= answer.upper < 1.3 * optimum.value
    assert answer.certificate["kind"] == "theta" and eg.verify(graph, answer)


def test_theta_closes_what_the_search_cannot_and_leaves_blas_as_it_was():
    graph = kneser(24)
    eg.maximum_clique(nx.cycle_graph(5), method="theta")
    before = threadpool_info()
    answer = eg.maximum_clique(graph, time_limit=60)
    assert answer.value == 12 and eg.verify(graph, answer).proved and threadpool_info() == before
