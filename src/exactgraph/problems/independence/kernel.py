"""What the reductions leave of an independent set problem."""

from typing import Any

import numpy as np

from exactgraph.base.arrays import IntArray, LongArray
from exactgraph.base.budget import Budget, meter
from exactgraph.graphs.adjacency import Adjacency
from exactgraph.problems.independence import _relaxation
from exactgraph.solving.job import Job
from exactgraph.toolbox.reductions import _reduce
from exactgraph.toolbox.reductions.remainder import remainder

NOTHING = np.empty(0, np.int32)
ALL_RULES = 2 ** len(_reduce.RULES) - 1


class Kernel:
    """Once ``taken`` are in the set and ``dropped`` are out, the optimum is ``offset`` plus that of ``graph``.

    With ``relaxed``, the linear relaxation of ``graph`` is one half everywhere, which bounds it.
    """

    def __init__(
        self,
        graph: Adjacency,
        weights: LongArray,
        budget: Budget,
        taken: IntArray = NOTHING,
        dropped: IntArray = NOTHING,
        rules: int = ALL_RULES,
        relaxed: bool = True,
    ) -> None:
        self._reducer = _reduce.Reducer(*graph.rows, weights, False, meter(budget))
        while True:
            self._reducer.run(taken, dropped, rules)
            self._vertices, self.graph, self.weights = remainder(self._reducer, budget)
            if not relaxed:
                break
            taken, dropped = (
                self._vertices[_relaxation.relaxed(*self.graph.rows, self.weights, meter(budget))[0]],
                NOTHING,
            )
            if not len(taken):
                break
        self.graph = graph if self.graph.n == graph.n else self.graph  # with what is known about it
        self.offset: int = self._reducer.offset

    def restore(self, chosen: IntArray) -> IntArray:
        restored: IntArray = self._reducer.restore_set(self._vertices[chosen])
        return restored


def cover_kernel(job: Job) -> tuple[Any, IntArray, Adjacency]:
    """The reducer after the rules that hold for clique cover too, and the vertices and graph that it leaves."""
    reducer = _reduce.Reducer(*job.graph.rows, job.units, True, job.meter())
    reducer.run(NOTHING, NOTHING, 0)
    vertices, graph, _ = remainder(reducer, job.budget)
    return reducer, vertices, graph
