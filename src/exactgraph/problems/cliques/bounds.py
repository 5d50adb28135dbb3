"""Cliques and bounds on them that take linear time."""

from exactgraph.base.arrays import IntArray
from exactgraph.graphs.adjacency import grouped
from exactgraph.solving.job import Job
from exactgraph.toolbox.cliques.greedy import greedy_clique
from exactgraph.toolbox.greedy.first_fit import sequential_coloring, smallest_last_coloring
from exactgraph.toolbox.orderings.ranking import Ranking, heaviest_row, mcs_ranking, smallest_last_ranking


def _prove_by_coloring(job: Job, colors: IntArray) -> None:
    classes = grouped(colors)
    job.prove(classes.total, {"kind": "coloring", "classes": classes})


def _prove_by_order(job: Job, ranking: Ranking) -> None:
    job.prove(heaviest_row(ranking, job.weights)[1], {"kind": "vertex-order", "vertices": ranking.order[::-1]})


def by_elimination_order(job: Job) -> None:
    ranking = mcs_ranking(job.graph, job.budget)
    job.offer(heaviest_row(ranking, job.weights)[0])
    if job.weights is None:
        _prove_by_coloring(job, sequential_coloring(ranking, job.budget))
    else:
        _prove_by_order(job, ranking)


def by_minimum_degree(job: Job) -> None:
    """In a chordal graph, what remains when the last vertex goes at the largest degree is a maximum clique."""
    job.offer(heaviest_row(smallest_last_ranking(job.graph, job.budget))[0])
    _prove_by_coloring(job, smallest_last_coloring(job.graph, job.budget))


def greedily(job: Job) -> None:
    job.offer(greedy_clique(job.graph, job.budget, job.weights))
    if job.weights is None:
        _prove_by_coloring(job, smallest_last_coloring(job.graph, job.budget))
    else:
        _prove_by_order(job, smallest_last_ranking(job.graph, job.budget))
