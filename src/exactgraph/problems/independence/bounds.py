"""Independent sets in near-linear time, each with a cover by cliques as its bound."""

import numpy as np

from exactgraph.answers.evidence import Amounts
from exactgraph.base.arrays import Groups, IntArray, LongArray, offsets, where
from exactgraph.base.budget import Budget, meter
from exactgraph.graphs.adjacency import Adjacency, grouped
from exactgraph.problems.independence import _perfect
from exactgraph.solving.job import Job
from exactgraph.toolbox.greedy.independent import greedy_cover, greedy_independent_set
from exactgraph.toolbox.orderings.ranking import mcs_ranking, spanning_forest


def gavril(graph: Adjacency, budget: Budget) -> tuple[IntArray, IntArray]:
    """A chordal graph's maximum independent set, and each vertex's clique in a cover of the same size."""
    ranking = mcs_ranking(graph, budget)
    chosen, clique_of = _perfect.gavril(*ranking.earlier, meter(budget))
    return ranking.order[chosen], ranking.by_vertex(clique_of)


def prove_by_cliques(job: Job, cliques: Groups, amounts: LongArray) -> None:
    if job.weights is None:
        job.prove(cliques.total, {"kind": "clique-cover", "cliques": cliques})
    else:
        evidence = {"kind": "weighted-clique-cover", "cliques": cliques, "amounts": Amounts(amounts)}
        job.prove(int(amounts.sum()), evidence)


def by_peeling_leaves(job: Job) -> None:
    order, parent = spanning_forest(job.graph, job.budget)
    residual = job.units[order]
    job.offer(order[_perfect.peel_leaves(parent, residual).view(np.bool_)])
    # Each leaf that kept some weight pays for itself and for the edge to its parent.
    payers = where(residual > 0)
    ends = np.column_stack((payers, parent[payers]))
    if job.weights is None:  # one child is enough to cover a parent
        ends[1:, 1][ends[1:, 1] == ends[:-1, 1]] = -1
    prove_by_cliques(job, Groups(offsets(1 + (ends[:, 1] >= 0)), order[ends[ends >= 0]]), residual[payers])


def by_elimination_order(job: Job) -> None:
    if job.weights is None:
        chosen, clique_of = gavril(job.graph, job.budget)
        job.offer(chosen)
        prove_by_cliques(job, grouped(clique_of), job.units)
    else:
        order, earlier = mcs_ranking(job.graph, job.budget)
        flags, start, members, amounts = _perfect.frank(*earlier, job.weights[order], job.meter())
        job.offer(order[flags.view(np.bool_)])
        prove_by_cliques(job, Groups(start, order[members]), amounts)


def greedily(job: Job) -> None:
    job.offer(greedy_independent_set(job.graph, job.units, job.budget))
    prove_by_cliques(job, *greedy_cover(job.graph, job.units, job.budget))
