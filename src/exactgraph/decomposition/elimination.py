"""Tree decompositions from elimination orders."""

import numpy as np

from exactgraph.classes.chordal import bags_of
from exactgraph.core.arrays import Groups, IntArray, LongArray, offsets, others
from exactgraph.core.job import Job
from exactgraph.core.shapes import BagForest
from exactgraph.decomposition import _elimination
from exactgraph.orderings.ranking import Ranking

# A decomposition past this size is of no use to anyone; the vertices still left then share one bag.
MOST_BYTES = 800_000_000


def bags_from_elimination(n: int, order: IntArray, start: LongArray, later: IntArray) -> BagForest:
    """The decomposition of a partial elimination, with one bag for the vertices that it left."""
    core = n - len(order)
    visit = np.concatenate((others(order, n), order[::-1]))
    rank = np.empty(n, np.int32)
    rank[visit] = np.arange(n, dtype=np.int32)
    sizes = np.concatenate((np.zeros(core, np.int64), np.diff(start)[::-1]))
    return bags_of(Ranking(visit, Groups(offsets(sizes), rank[later[::-1]])), None, core)


def eliminate_greedily(job: Job) -> None:
    elimination = _elimination.Elimination(*job.graph.rows, job.meter())
    try:
        elimination.run(min(job.budget.memory_limit, MOST_BYTES), job.meter())
    finally:
        job.offer(bags_from_elimination(job.graph.n, *elimination.result()))
