"""Clique cover on any graph: reductions, components, then set cover on the maximal cliques or a colouring."""

from functools import partial

import numpy as np

from exactgraph.answers.evidence import SEARCH, complemented, lifted
from exactgraph.base.arrays import IntArray
from exactgraph.graphs.adjacency import transposed
from exactgraph.problems.coloring.classes import listed_cliques, partition
from exactgraph.problems.coloring.exact import by_sat
from exactgraph.problems.independence.kernel import NOTHING, Kernel
from exactgraph.solving.job import Job, Problem
from exactgraph.solving.parts import Parts, reduced
from exactgraph.solving.strands import run_through
from exactgraph.toolbox.cliques.theta import theta_from_below
from exactgraph.toolbox.covering.solve import cover_job, solve_cover
from exactgraph.toolbox.greedy.independent import greedy_cover, greedy_independent_set
from exactgraph.toolbox.greedy.partition import few_cliques
from exactgraph.toolbox.orderings.ranking import components
from exactgraph.toolbox.reductions import _reduce
from exactgraph.toolbox.reductions.remainder import remainder


def greedily(job: Job) -> None:
    job.offer(partition(greedy_cover(job.graph, job.units, job.budget)[0], job.graph.n))
    independent = greedy_independent_set(job.graph, job.units, job.budget)
    job.prove(len(independent), {"kind": "independent-set", "vertices": independent})


def by_theta(job: Job) -> None:
    greedily(job)
    run_through(job, theta_from_below(job, False))


def _by_partition(job: Job) -> None:
    """Both ends as independent set finds them: its reductions for the bound, and its partition for the cover."""
    kernel = Kernel(job.graph, job.units, job.budget)
    independent = kernel.restore(greedy_independent_set(kernel.graph, kernel.weights, job.budget))
    job.prove(len(independent), {"kind": "independent-set", "vertices": independent})
    if not job.done:
        job.offer(partition(few_cliques(job.graph, job.budget, job.seed, job.bound), job.graph.n))


def by_reductions(coloring: Problem, job: Job) -> None:
    reducer = _reduce.Reducer(*job.graph.rows, job.units, True, job.meter())
    reducer.run(NOTHING, NOTHING, 0)
    vertices, graph, _ = remainder(reducer, job.budget)

    def restore(inner: IntArray) -> IntArray:
        clique_of = np.empty(job.graph.n, np.int32)
        clique_of[vertices] = inner
        reducer.restore_cover(clique_of, int(inner.max(initial=-1)) + 1)
        return clique_of

    with (
        reduced(
            job,
            job.related(job.problem, graph),
            restore,
            lambda size: size + reducer.offset,
            partial(lifted, vertices=vertices),
        ) as kernel,
        Parts(kernel, components(graph, job.budget)) as parts,
    ):
        parts.solve(greedily, _by_partition, lambda part: _search(coloring, part))


def _search(coloring: Problem, job: Job) -> None:
    # Colouring the complement takes about n^2 k / 2 clauses, which only pays where the maximal cliques are very many.
    cliques = listed_cliques(
        job.graph, job.budget, min(job.graph.n**2 * job.value // 8, job.budget.memory_limit // 200, 20_000_000)
    )
    if cliques is None:
        opposite = job.related(coloring, job.graph.complement(job.budget))
        opposite.offer(job.solution)
        with reduced(job, opposite, lambda colors: colors, lambda size: size, complemented):
            by_sat(opposite)
        return
    rows = transposed(cliques, job.graph.n)
    cover = cover_job(job, rows, cliques.total, None)
    cover.offer(np.unique(rows.members[rows.start[:-1]]))
    cover.prove(job.bound, SEARCH)
    with reduced(job, cover, lambda chosen: partition(cliques.reordered(chosen), job.graph.n), lambda size: size):
        solve_cover(cover, rows)
