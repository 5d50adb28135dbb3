"""Every perfect elimination order of a chordal graph."""

from collections.abc import Iterator
from itertools import pairwise

from exactgraph.base.budget import Budget
from exactgraph.graphs.adjacency import Adjacency
from exactgraph.toolbox.elimination.greedy import missing_edges


def elimination_orders(graph: Adjacency, budget: Budget) -> Iterator[list[int]]:
    """Any simplicial vertex may go next, and a chordal graph always has one, so no branch is a dead end."""
    neighbors = graph.neighbors.tolist()
    rows = [neighbors[low:high] for low, high in pairwise(graph.start.tolist())]
    missing, degree, left = missing_edges(graph, budget).tolist(), graph.degrees.tolist(), [True] * graph.n
    simplicial, order, first = bytearray(count == 0 for count in missing), list[int](), 0

    def move(v: int, out: bool) -> None:
        left[v] = simplicial[v] = not out
        for u in rows[v]:
            if left[u]:
                degree[u] += not out
                missing[u] += (degree[v] - degree[u]) * (1 if out else -1)
                degree[u] -= out
                simplicial[u] = missing[u] == 0

    while True:
        budget.check()
        if len(order) == graph.n:
            yield order
        if (v := simplicial.find(1, first)) >= 0:
            move(v, True)
            order.append(v)
            first = 0
        elif order:
            move(order[-1], False)
            first = order.pop() + 1
        else:
            return
