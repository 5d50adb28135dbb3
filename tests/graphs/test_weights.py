from collections import defaultdict
from decimal import Decimal
from fractions import Fraction

import igraph
import networkx as nx
import numpy as np
import pytest

import exactgraph as eg

PATH = [(1, 2), (0, 1)]


@pytest.mark.parametrize(
    "weights", [[1, 5, 2], (1, 5, 2), np.array([1, 5, 2]), {2: 2, 1: 5, 0: 1, "other": 9}, [1.0, Fraction(5), 2]]
)
def test_forms(weights):
    answer = eg.maximum_independent_set(PATH, weights=weights)
    assert (answer.solution, answer.value) == ([1], 5)


def test_attributes():
    graph = nx.Graph(PATH)
    nx.set_node_attributes(graph, {0: 1, 1: 5, 2: 2}, "cost")
    for source in (graph, eg.as_graph(graph), igraph.Graph.from_networkx(graph)):
        assert eg.maximum_independent_set(source, weights="cost").value == 5


def test_a_default_dictionary_is_not_changed():
    weights = defaultdict(lambda: 1, {1: 5})
    assert eg.maximum_independent_set(PATH, weights=weights).value == 5
    assert len(weights) == 1


@pytest.mark.parametrize(
    ("weights", "cause"),
    [
        ([1, -1, 1], "vertex 1 has the weight -1"),
        ([1, float("nan"), 1], "nan"),
        ([1, float("inf"), 1], "inf"),
        ([1, "2", 1], "'2'"),
        ([10**400, None, 1], "vertex 0"),
        ([1, Decimal("sNaN"), 1], "vertex 1"),
        ({0: 1, 1: 1}, "vertex 2 has no weight"),
        ([1, 2], "2 weights given for 3"),
        ([2**60] * 3, "overflow"),
        ([2**80, 1, 1], "overflow"),
        ("cost", "attribute 'cost'"),
        ({1, 2, 3}, "mapping"),
    ],
)
def test_bad_weights(weights, cause):
    with pytest.raises(eg.InputError, match=cause):
        eg.maximum_clique(PATH, weights=weights)


def test_integers_past_the_precision_of_floats_are_exact():
    answer = eg.maximum_independent_set(PATH, weights=[2**58, 2**59 + 1, 2**58])
    assert (answer.solution, answer.value) == ([1], 2**59 + 1)


def test_decimals_add_up_as_written():
    assert eg.maximum_clique(PATH, weights=[0.1, 0.2, 0.0]).value == 0.3


def test_weights_too_far_apart_to_compare_claim_no_optimum():
    graph = eg.Graph([(0, 1)], vertices=[0, 1, 2])
    for weights in ([1e-30, 2e-30, 1e9], [2e-30, 1e-30, 1e9]):
        answer = eg.minimum_vertex_cover(graph, weights=weights)
        assert answer.lower <= 1e-30 <= answer.upper
        assert not answer.optimal
        assert eg.verify(graph, answer)
