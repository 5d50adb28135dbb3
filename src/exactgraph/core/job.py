"""One problem on one graph while methods work on it."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

import numpy as np

from exactgraph.core._meter import Meter
from exactgraph.core.adjacency import Adjacency
from exactgraph.core.arrays import IntArray, LongArray
from exactgraph.core.budget import Budget, meter
from exactgraph.core.evidence import Evidence, lifted, united
from exactgraph.core.methods import Problem


class Job:
    """The input of a method, and the best solution and bound so far.

    A method calls `offer` and `prove` as it goes, and lets `LimitReached` pass through it: whenever it stops, the job
    holds a valid answer.
    """

    def __init__(
        self, problem: Problem, graph: Adjacency, weights: LongArray | None, budget: Budget, threads: int, seed: int
    ) -> None:
        self.problem = problem
        self.graph = graph
        self.weights = weights
        self.budget = budget
        self.threads = threads
        self.seed = seed
        self.method = "trivial"
        self.solution, self.bound = problem.trivial(graph, weights)
        self.value = problem.shape.measure(self.solution, weights)
        self.evidence: Evidence | None = None
        # Where the largest component counts: a value that another is known to force, so that less is of no interest.
        self.floor = -1
        self.listener: Callable[[int, int], None] = lambda value, bound: None

    @property
    def units(self) -> LongArray:
        """The weights, or 1 for each vertex."""
        return np.ones(self.graph.n, np.int64) if self.weights is None else self.weights

    @property
    def done(self) -> bool:
        return max(self.value, self.bound) <= max(min(self.value, self.bound), self.floor)

    def meter(self) -> Meter:
        return meter(self.budget)

    def offer(self, solution: Any) -> None:
        """Keep a valid solution unless it is worse than the one in hand."""
        value = self.problem.shape.measure(solution, self.weights)
        if not self._beats(self.value, value):
            self.solution, self.value = solution, value
            self.listener(self.value, self.bound)

    def prove(self, bound: int, evidence: Evidence | None) -> None:
        """Keep a bound on the optimum if it is tighter, or as tight and the first with something to check."""
        unchecked = self.evidence is None or self.evidence["kind"] == "search"
        if self._beats(self.bound, bound) or (bound == self.bound and unchecked and evidence is not None):
            self.bound, self.evidence = bound, evidence
            self.listener(self.value, self.bound)

    def _beats(self, first: int, second: int) -> bool:
        return first > second if self.problem.maximize else first < second

    def related(self, problem: Problem, graph: Adjacency, weights: LongArray | None = None) -> "Job":
        """A job on something else, with this one's budget, threads and seed."""
        return Job(problem, graph, weights, self.budget, self.threads, self.seed)


class Parts:
    """A job split over subgraphs with no edge between them. Leaving the ``with`` block joins their answers."""

    def __init__(self, whole: Job, pieces: Sequence[tuple[IntArray, Adjacency]]) -> None:
        self.whole = whole
        self.vertices = [vertices for vertices, _ in pieces]
        self.jobs = [
            whole.related(whole.problem, graph, None if whole.weights is None else whole.weights[vertices])
            for vertices, graph in pieces
        ]
        for job in self.jobs:
            job.listener = self._report

    def __enter__(self) -> "Parts":
        return self

    def __iter__(self) -> Iterator[Job]:
        for job in self.jobs:
            if not job.problem.additive:
                job.floor = max(self.whole.floor, *(min(other.value, other.bound) for other in self.jobs))
            yield job

    def __exit__(self, *error: object) -> None:
        whole, problem = self.whole, self.whole.problem
        parts = list(zip(self.vertices, self.jobs, strict=True))
        whole.method = next((job.method for job in reversed(self.jobs) if job.method != "trivial"), whole.method)
        if problem.maximize and not problem.additive:
            vertices, best = max(parts, key=lambda part: part[1].value)
            whole.offer(vertices[best.solution])
        else:
            solutions = [(vertices, job.solution) for vertices, job in parts]
            whole.offer(problem.shape.join(solutions, whole.graph.n, problem.additive))
        if problem.additive or problem.maximize:
            evidence = united([lifted(job.evidence, vertices) for vertices, job in parts])
            whole.prove(self._combine([job.bound for job in self.jobs]), evidence)
        else:
            for vertices, job in parts:
                whole.prove(job.bound, lifted(job.evidence, vertices))

    def _combine(self, numbers: list[int]) -> int:
        return sum(numbers) if self.whole.problem.additive else max(numbers)

    def _report(self, value: int, bound: int) -> None:
        values, bounds = [job.value for job in self.jobs], [job.bound for job in self.jobs]
        self.whole.listener(self._combine(values), self._combine(bounds))
