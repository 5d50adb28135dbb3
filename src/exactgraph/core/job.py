"""One problem on one graph while methods work on it."""

import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import partial
from typing import Any

import numpy as np

from exactgraph.core._meter import Meter
from exactgraph.core.adjacency import Adjacency
from exactgraph.core.arrays import IntArray, LongArray
from exactgraph.core.budget import Budget, meter, share
from exactgraph.core.errors import MemoryLimitReached, TimeLimitReached
from exactgraph.core.evidence import SEARCH, Evidence, lifted, united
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
        self.client: Any = None  # of a Dask cluster
        self.method = "trivial"
        self._lock = threading.Lock()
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
        with self._lock:
            if not self._beats(self.value, value):
                self.solution, self.value = solution, value
                self.listener(self.value, self.bound)

    def prove(self, bound: int, evidence: Evidence | None) -> None:
        """Keep a bound on the optimum if it is tighter, or as tight and the first with something to check."""
        with self._lock:
            unchecked = self.evidence is None or self.evidence["kind"] == "search"
            if self._beats(self.bound, bound) or (bound == self.bound and unchecked and evidence is not None):
                self.bound, self.evidence = bound, evidence
                self.listener(self.value, self.bound)

    def _beats(self, first: int, second: int) -> bool:
        return first > second if self.problem.maximize else first < second

    def related(self, problem: Problem, graph: Adjacency, weights: LongArray | None = None) -> "Job":
        """A job on something else, with this one's budget, workers and seed."""
        job = Job(problem, graph, weights, self.budget, self.threads, self.seed)
        job.client = self.client
        return job


class Parts:
    """A job split over subgraphs with no edge between them. Leaving the ``with`` block joins their answers."""

    def __init__(self, whole: Job, pieces: Sequence[tuple[IntArray, Adjacency]]) -> None:
        self.whole = whole
        self.vertices = [vertices for vertices, _ in pieces]
        self.jobs = [
            whole.related(whole.problem, graph, None if whole.weights is None else whole.weights[vertices])
            for vertices, graph in pieces
        ]
        self.by_size = sorted(self.jobs, key=lambda job: job.graph.n)
        self.numbers = np.array([(job.value, job.bound) for job in self.jobs], np.int64).reshape(-1, 2)
        self.combined = self._combined()
        for i, job in enumerate(self.jobs):
            job.listener = partial(self._report, i)

    def __enter__(self) -> "Parts":
        return self

    def with_floor(self, job: Job) -> Job:
        """Tell a part what the others are known to force."""
        if not job.problem.additive:
            job.floor = max(self.whole.floor, min(self.whole.value, self.whole.bound), min(self.combined))
        return job

    def solve(self, *passes: Callable[[Job], None]) -> None:
        """Run each pass on every part that is not done. Those that are late in the last get the time left over."""
        late: list[Job] = []
        for run in passes:
            late = self._share_out(run, self.by_size)
        while late and not self.whole.budget.expired:
            late = self._share_out(passes[-1], late)

    def _share_out(self, run: Callable[[Job], None], jobs: list[Job]) -> list[Job]:
        """A part's share of the time left is its share of the vertices, but at least a quarter."""
        waiting, late = [job for job in jobs if not job.done], []
        claims = sum(job.graph.n for job in waiting)
        for job in map(self.with_floor, waiting):
            job.budget = share(self.whole.budget, max(job.graph.n / max(claims, 1), 0.25))
            claims -= job.graph.n
            with suppress(TimeLimitReached, MemoryLimitReached):
                if not job.done:
                    run(job)
            late += [job] * job.budget.expired
            if len(self.jobs) > 8:
                self.whole.budget.check()
        return late

    def __exit__(self, *error: object) -> None:
        whole, problem = self.whole, self.whole.problem
        parts = list(zip(self.vertices, self.jobs, strict=True))
        if not parts:
            return
        whole.method = next((job.method for job in reversed(self.jobs) if job.method != "trivial"), whole.method)
        if problem.maximize and not problem.additive:
            vertices, best = max(parts, key=lambda part: part[1].value)
            whole.offer(vertices[best.solution])
        else:
            solutions = [(vertices, job.solution) for vertices, job in parts]
            whole.offer(problem.shape.join(solutions, whole.graph.n, problem.additive))
        if problem.additive or problem.maximize:
            whole.prove(self.combined[1], united([lifted(job.evidence, vertices) for vertices, job in parts]))
        else:
            for vertices, job in parts:
                whole.prove(job.bound, lifted(job.evidence, vertices))

    def _combined(self) -> list[int]:
        additive = self.whole.problem.additive
        combined: list[int] = (self.numbers.sum(axis=0) if additive else self.numbers.max(axis=0, initial=-1)).tolist()
        return combined

    def _report(self, i: int, value: int, bound: int) -> None:
        before, self.numbers[i] = self.numbers[i].tolist(), (value, bound)
        if self.whole.problem.additive:
            self.combined = [self.combined[0] + value - before[0], self.combined[1] + bound - before[1]]
        else:
            self.combined = self._combined()
        self.whole.listener(*self.combined)


@contextmanager
def reduced(job: Job, inner: Job, restore: Callable[[Any], Any], translate: Callable[[int], int]) -> Iterator[Job]:
    """Work on another job in place of ``job``, which gets the answer however the block ends.

    ``restore`` turns the inner job's solution into one of ``job``, and ``translate`` its values and bounds.
    """
    inner.listener = lambda value, bound: job.listener(translate(value), translate(bound))
    try:
        yield inner
    finally:
        job.offer(restore(inner.solution))
        job.prove(translate(inner.bound), SEARCH)
