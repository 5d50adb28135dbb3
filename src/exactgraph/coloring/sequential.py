"""Greedy colouring along an order."""

from exactgraph.coloring import _sequential
from exactgraph.core.adjacency import Adjacency
from exactgraph.core.arrays import IntArray
from exactgraph.core.budget import Budget, meter
from exactgraph.orderings.ranking import Ranking, smallest_last_ranking


def sequential_coloring(ranking: Ranking, budget: Budget) -> IntArray:
    """Each vertex's colour. It is optimal if every vertex's earlier neighbours form a clique."""
    return ranking.by_vertex(_sequential.first_fit(*ranking.earlier, meter(budget)))


def smallest_last_coloring(graph: Adjacency, budget: Budget) -> IntArray:
    """At most one colour more than the degeneracy, and so optimal on a chordal graph."""
    return sequential_coloring(smallest_last_ranking(graph, budget), budget)
