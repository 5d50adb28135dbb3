"""The polynomial bounds on treewidth."""

from collections.abc import Callable
from functools import partial

from exactgraph.classes.chordal import missing_edges
from exactgraph.core._random import Random
from exactgraph.core.adjacency import Adjacency, grouped
from exactgraph.core.arrays import IntArray, where
from exactgraph.core.budget import Budget, meter
from exactgraph.core.errors import MemoryLimitReached
from exactgraph.core.evidence import Evidence
from exactgraph.core.job import Job
from exactgraph.decomposition import _contraction, _elimination, _orders
from exactgraph.decomposition.bags import MOST_BYTES, completion, from_elimination, from_order
from exactgraph.orderings.ranking import Ranking, mcs_ranking, smallest_last_ranking


def mmd(job: Job) -> None:
    order, earlier = smallest_last_ranking(job.graph, job.budget)
    if job.graph.n:
        last = int(earlier.sizes.argmax())
        job.prove(int(earlier.sizes[last]), {"kind": "core", "vertices": order[: last + 1]})


def minor_min_width(job: Job) -> _contraction.Contraction:
    contraction = _contraction.Contraction(*job.graph.rows, Random(job.seed), job.meter())
    try:
        contraction.run(job.graph.n)
    finally:
        if contraction.bound >= job.bound:
            job.prove(contraction.bound, best_minor(contraction))
    return contraction


def best_minor(contraction: _contraction.Contraction) -> Evidence:
    branch = contraction.minor(contraction.best_size)
    kept = where(branch >= 0)
    return {"kind": "minor", "branch_sets": grouped(branch[kept]).renamed(kept)}


def by_mcs(job: Job) -> None:
    """The search gives both bounds: Lucena's from below, and its order as an elimination from above."""
    order, earlier = mcs_ranking(job.graph, job.budget)
    job.prove(int(earlier.sizes.max(initial=-1)), {"kind": "mcs-order", "vertices": order})
    job.offer(from_order(job.graph, order[::-1], job.budget))


def by_mcs_m(job: Job) -> None:
    mmd(job)
    job.offer(from_order(job.graph, ORDERS["mcs-m"](job.graph, job.budget), job.budget))


def elimination(
    graph: Adjacency, budget: Budget, by_fill: bool, low: int = -1, random: Random | None = None
) -> _elimination.Elimination:
    fill = missing_edges(graph, budget) if by_fill else None
    return _elimination.Elimination(*graph.rows, fill, low, random, meter(budget))


def eliminate(job: Job, by_fill: bool, low: int = -1, random: Random | None = None) -> None:
    """It gives up as soon as it is wider than the job's solution."""
    greedy = elimination(job.graph, job.budget, by_fill, low, random)
    try:
        greedy.run(min(job.budget.memory_limit, MOST_BYTES), job.value, False)
    finally:
        job.offer(from_elimination(job.graph.n, *greedy.result()))


def greedy_method(by_fill: bool, enhanced: bool = False) -> Callable[[Job], None]:
    def run(job: Job) -> None:
        mmd(job)
        eliminate(job, by_fill, max(job.bound, 0) if enhanced else -1)

    return run


def _greedy_order(by_fill: bool, enhanced: bool, graph: Adjacency, budget: Budget) -> IntArray:
    low = int(smallest_last_ranking(graph, budget).earlier.sizes.max(initial=0)) if enhanced else -1
    greedy = elimination(graph, budget, by_fill, low)
    if not greedy.run(min(budget.memory_limit, 2**62), graph.n, True):
        raise MemoryLimitReached("the elimination adds more edges than the memory cap allows")
    return greedy.result()[0]


ORDERS: dict[str, Callable[[Adjacency, Budget], IntArray]] = {
    "min-degree": partial(_greedy_order, False, False),
    "min-fill": partial(_greedy_order, True, False),
    "enhanced-min-fill": partial(_greedy_order, True, True),
    "mcs": lambda graph, budget: mcs_ranking(graph, budget).order[::-1],
    "mcs-m": lambda graph, budget: _orders.mcs_m(*graph.rows, meter(budget))[::-1],
}


def narrow_elimination(graph: Adjacency, widest: int, budget: Budget) -> Ranking | None:
    """The chordal completion by min-fill, unless that is wider than ``widest``."""
    if smallest_last_ranking(graph, budget).earlier.sizes.max(initial=0) > widest:
        return None
    greedy = elimination(graph, budget, by_fill=True)
    return completion(graph.n, *greedy.result()) if greedy.run(MOST_BYTES, widest, True) else None
