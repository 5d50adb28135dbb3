"""A second look for a short certificate, once the optimum is known."""

import numpy as np

from exactgraph.answers.evidence import is_checkable
from exactgraph.base.arrays import Groups, offsets, where
from exactgraph.graphs.adjacency import Adjacency, grouped
from exactgraph.problems.independence import _relaxation
from exactgraph.problems.independence.bounds import prove_by_cliques
from exactgraph.problems.independence.kernel import cover_kernel
from exactgraph.solving.job import Job
from exactgraph.toolbox.greedy.partition import few_cliques

_MOST_ENTRIES = 20_000  # of what the rules leave, for the search for a partition


def certify(job: Job) -> None:
    if 2 * job.value >= job.units.sum():
        _by_edges(job)
    if job.weights is None and not is_checkable(job.evidence):
        _by_cliques(job)


def _by_edges(job: Job) -> None:
    """The relaxation's dual is tight exactly if the set's vertices can pay for all their neighbours."""
    inside = np.zeros(job.graph.n, np.bool_)
    inside[job.solution] = True
    # With arcs only between the set and the rest, the flow to the rest is a flow from the set.
    across = Adjacency(*job.graph.rows.only(inside[job.graph.rows.owners] != inside[job.graph.neighbors]))
    flow, (outer, inner) = _relaxation.relaxed(*across.rows, job.units, job.meter())[1], across.arcs().T
    paid = ~inside[outer] & (flow > 0)
    if flow[paid].sum() == job.units[~inside].sum():
        spare = np.where(inside, job.units, 0)
        np.subtract.at(spare, inner[paid], flow[paid])
        pairs = Groups(offsets(np.full(paid.sum(), 2)), np.column_stack((outer[paid], inner[paid])).reshape(-1))
        cliques = Groups.joined([pairs, Groups.singles(where(spare > 0))])
        prove_by_cliques(job, cliques, np.concatenate((flow[paid], spare[spare > 0])))


def _by_cliques(job: Job) -> None:
    """A vertex that gives way to a neighbour can join that one's clique."""
    reducer, vertices, graph = cover_kernel(job)
    if len(graph.neighbors) <= _MOST_ENTRIES:
        cliques = few_cliques(graph, job.budget, job.seed, job.value - reducer.offset)
        if cliques.total + reducer.offset == job.value:
            clique_of = np.empty(job.graph.n, np.int32)
            clique_of[vertices[cliques.members]] = cliques.owners
            reducer.restore_cover(clique_of, cliques.total)
            prove_by_cliques(job, grouped(clique_of), job.units)
