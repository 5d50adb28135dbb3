"""From a job to its `Answer`."""

import math
import time
from collections.abc import Callable
from functools import partial
from typing import Any

from exactgraph.answers.answer import Answer
from exactgraph.answers.deferred import Deferred
from exactgraph.answers.evidence import labelled, labelled_later
from exactgraph.base.arrays import others
from exactgraph.graphs.graph import Graph
from exactgraph.graphs.weights import TOLERANCE, ScaledWeights
from exactgraph.solving.job import Job


class UserView:
    """A job in the user's terms: labels, unscaled weights, and the complement where the problem asks for it."""

    def __init__(self, job: Job, graph: Graph, weights: ScaledWeights | None) -> None:
        self.job = job
        self.graph = graph
        self.weights = weights
        self.total = graph.n if weights is None else int(weights.units.sum())
        self.maximize = job.problem.maximize != job.problem.complemented

    def number(self, units: int) -> float:
        if self.job.problem.complemented:
            units = self.total - units
        return units if self.weights is None else self.weights.number(units)

    def answer(self, seconds: float, deferred: bool = False, second_look: Callable[[], None] | None = None) -> Answer:
        """``seconds`` were spent before this call. ``second_look`` may yet find the job a certificate."""
        job, labels, weights, started = self.job, self.graph._labels, self.weights, time.perf_counter()
        solution = job.solution
        if job.problem.complemented:
            solution = others(solution, self.graph.n)
        value, bound = self.number(job.value), self.number(job.bound)
        if weights is not None and not weights.exact:
            value, bound = self._despite_rounding(weights, solution, bound)
        if value == bound and not job.done:  # the floats are too coarse to show that the range is open
            bound = math.nextafter(bound, math.inf if self.maximize else -math.inf)
        lower, upper = (value, bound) if self.maximize else (bound, value)
        order = job.problem.order and labels.take(job.problem.order(solution))
        present = partial(job.problem.shape.present, solution, labels)

        def certificate() -> Any:
            if second_look:
                second_look()
            return job.evidence and (labelled_later if deferred else labelled)(job.evidence, labels, weights)

        shown: Any = Deferred(certificate) if second_look else certificate()
        return Answer(
            job.problem.name,
            value,
            lower,
            upper,
            job.done and value == bound,
            Deferred(present) if deferred or order is not None else present(),
            shown,
            job.method,
            seconds + time.perf_counter() - started,
            None if weights is None else dict(zip(labels.all, weights.values.tolist(), strict=True)),
            job.problem.variant.changes() or None,
            order,
        )

    def _despite_rounding(self, weights: ScaledWeights, solution: Any, bound: float) -> tuple[float, float]:
        """Weights were rounded up: an upper bound stands, and a lower bound gives back what rounding can have added."""
        value = math.fsum(weights.values[solution].tolist())
        if not self.maximize:
            bound = max(0.0, bound - weights.rounding(self.graph.n))
        return value, value if self.job.done and abs(bound - value) <= TOLERANCE * value else bound
