from itertools import islice, permutations

import networkx as nx
import pytest

import exactgraph as eg
from tests.samples import atlas, thinned


def test_every_perfect_elimination_order_comes_once():
    for graph in thinned(filter(nx.is_chordal, atlas()[:209]), 3):
        wanted = [order for order in permutations(graph) if eg.is_perfect_elimination_order(graph, order)]
        assert list(eg.perfect_elimination_orders(graph)) == wanted


def test_the_orders_are_lazy_and_keep_a_limit():
    graph = eg.generators.random_k_tree(5000, 3)
    orders = list(islice(eg.perfect_elimination_orders(graph), 3))
    assert len(set(orders)) == 3 and all(eg.is_perfect_elimination_order(graph, order) for order in orders)
    with pytest.raises(eg.TimeLimitReached):
        sum(1 for _ in eg.perfect_elimination_orders(graph, time_limit=0.1))


def test_a_graph_that_is_not_chordal_is_refused_at_the_call():
    with pytest.raises(eg.NotInClass, match="hole"):
        eg.perfect_elimination_orders(nx.cycle_graph(4))
