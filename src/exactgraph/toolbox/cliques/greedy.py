"""A quick clique."""

import numpy as np

from exactgraph.base.arrays import IntArray, LongArray
from exactgraph.base.budget import Budget, meter
from exactgraph.graphs.adjacency import Adjacency
from exactgraph.toolbox.cliques import _greedy
from exactgraph.toolbox.orderings.ranking import smallest_last_ranking


def greedy_clique(graph: Adjacency, budget: Budget, weights: LongArray | None = None) -> IntArray:
    order, earlier = smallest_last_ranking(graph, budget)
    by_rank = np.ones(graph.n, np.int64) if weights is None else weights[order]
    return order[_greedy.greedy_clique(*earlier, by_rank, meter(budget))]
