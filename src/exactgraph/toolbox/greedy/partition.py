"""Partitions into few cliques, which bound independent sets."""

import numpy as np

from exactgraph.base.arrays import Groups
from exactgraph.base.budget import Budget, meter
from exactgraph.graphs.adjacency import Adjacency, grouped
from exactgraph.toolbox.greedy import _partition

_MOST_WORK = 40_000_000
_FIRST_PATIENCE, _PATIENCE = 20, 80  # rounds without a gain


def few_cliques(graph: Adjacency, budget: Budget, seed: int, enough: int = 0) -> Groups:
    """Improves a first partition until it has only ``enough`` cliques, stalls, or has had its share of work."""

    def compute() -> Groups:
        clique_of, random = np.full(graph.n, -1, np.int32), np.random.default_rng(seed)
        partition = _partition.Partition(*graph.rows, clique_of, meter(budget))
        common = _partition.common_neighbors(*graph.rows, meter(budget))
        edges = np.flatnonzero(common)
        tails, heads, degrees = graph.rows.owners[edges], graph.neighbors[edges], graph.degrees
        order = np.lexsort((degrees[tails] + degrees[heads], -common[edges]))
        partition.grow_from(tails[order], heads[order])
        partition.match_the_rest(grouped(degrees.astype(np.int32)).members)
        patience = _FIRST_PATIENCE
        for _ in range(_MOST_WORK // (8 * graph.n + len(graph.neighbors) + 5000)):
            if (before := partition.count) <= enough or not patience:
                break
            key = random.random(before) - np.bincount(clique_of) * (random.random() < 0.25)
            partition.first_fit(grouped(np.argsort(np.argsort(key)).astype(np.int32)[clique_of]).members)
            patience = _PATIENCE if partition.count < before else patience - 1
        return grouped(clique_of)

    return graph.cached(("few cliques", seed), compute)
