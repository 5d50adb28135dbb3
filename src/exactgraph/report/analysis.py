"""The main job: every class and every number of one graph, within one time limit."""

import math
import time
from copy import copy
from typing import Any

from exactgraph.answers.analysis import Analysis
from exactgraph.answers.answer import Recognition
from exactgraph.answers.evidence import labelled_later
from exactgraph.base.arguments import whole_number
from exactgraph.base.budget import Budget, narrowed, share
from exactgraph.base.errors import LimitReached
from exactgraph.base.threads import Threads, searching_threads
from exactgraph.classes.api import CLASSES
from exactgraph.graphs.gate import GraphLike, undirected_graph
from exactgraph.graphs.graph import Graph, without_loops
from exactgraph.problems.catalog import PROBLEM_NAMES, problem_named
from exactgraph.report.findings import share_findings
from exactgraph.report.turns import Turns
from exactgraph.solving.job import Job
from exactgraph.solving.solve import limits_noted, run_auto
from exactgraph.solving.view import UserView

# Time that one problem leaves goes to the later ones, so those that usually finish come first.
_ORDER = ("clique", "coloring", "independent-set", "dominating-set", "clique-cover", "treewidth")
_LINEAR = ("forest", "bipartite", "chordal")  # the problems ask these too, so they are not cut short for the others
_CLOSING_SECONDS_PER_VERTEX = 1e-7
_QUICK_SECONDS = 0.25
_HUGE = 2_000_000  # vertices and row entries


def analyze(
    graph: GraphLike,
    *,
    time_limit: float | None = 10,
    threads: Threads = 1,
    seed: int = 0,
    memory_limit: int | None = None,
    budget: Budget | None = None,
) -> Analysis:
    """A graph's size, its classes, and each number or its proved range, all within ``time_limit`` seconds.

    Solutions and certificates become lists of labels when they are first read.

    Examples
    --------
    >>> overview = eg.analyze([(1, 2), (2, 3), (1, 3), (3, 4)])
    >>> bool(overview.classes["chordal"]), overview.numbers["coloring"].value
    (True, 3)
    """
    limits = narrowed(budget, time_limit, memory_limit)
    threads, seed = searching_threads(threads), whole_number("seed", seed) % 2**63
    given = undirected_graph(graph)
    plain = without_loops(given)
    linear = share(limits, 0.5)
    classes = {name: _recognize(plain, name, linear) for name in _LINEAR}
    others = share(limits, 0.3)
    classes |= {name: _recognize(plain, name, share(others, 0.6)) for name in CLASSES if name not in _LINEAR}
    spare = narrowed(limits, max(limits.remaining - plain.n * _CLOSING_SECONDS_PER_VERTEX, 0))
    jobs = {name: Job(problem_named(name), plain._adjacency, None, spare, threads, seed) for name in _ORDER}
    seconds = _solve_all(jobs, spare, threads)
    jobs["vertex-cover"], seconds["vertex-cover"] = copy(jobs["independent-set"]), seconds["independent-set"]
    jobs["vertex-cover"].problem = problem_named("vertex-cover")
    numbers = {name: UserView(jobs[name], plain, None).answer(seconds[name], deferred=True) for name in PROBLEM_NAMES}
    classes = {name: classes[name] for name in CLASSES}
    return Analysis(given.n, given.m, len(given._loops), classes, numbers, _how_read(given))


def _solve_all(jobs: dict[str, Job], budget: Budget, threads: int) -> dict[str, float]:
    """A quick pass, and then the open ones side by side. On a huge graph, memory allows only one at a time.

    On one thread without a deadline, each runs to its end: the clock must not change the answer.
    """
    graph, seconds, names = jobs["clique"].graph, dict.fromkeys(jobs, 0.0), list(jobs)
    huge = graph.model is not None or graph.n + len(graph.neighbors) > _HUGE
    in_turn = huge or (threads == 1 and budget.remaining == math.inf)
    while True:
        for position, name in enumerate(names):
            own, started = budget.remaining / (len(names) - position), time.perf_counter()
            jobs[name].budget = narrowed(budget, own if in_turn else min(own / 4, _QUICK_SECONDS))
            _solve(jobs[name])
            seconds[name] += time.perf_counter() - started
        share_findings(jobs)
        names = [name for name in names if not jobs[name].done and jobs[name].budget.expired]
        if not (in_turn and names and budget.remaining > max(seconds[name] for name in names)):
            break
    if names and not in_turn and not budget.expired:
        for name, more in Turns(jobs, names, budget, threads).run(_solve).items():
            seconds[name] += more
        share_findings(jobs)
    return seconds


def _solve(job: Job) -> None:
    with limits_noted(job):
        run_auto(job)


def _how_read(graph: Graph) -> dict[str, Any] | None:
    if (origin := graph._origin) is None:
        return None
    repeated = 0 if graph._rows is None else len(graph._rows.pairs) - graph.m
    return {**origin._asdict(), "columns": origin.columns and list(origin.columns), "repeated": repeated}


def _recognize(graph: Graph, name: str, budget: Budget) -> Recognition | None:
    try:
        member, evidence = CLASSES[name].decide(graph._adjacency, budget)
    except LimitReached:
        return None
    return Recognition(name, member, labelled_later(evidence, graph._labels), CLASSES[name].methods[0].name)
