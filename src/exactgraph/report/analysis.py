"""The main job: every class and every number of one graph, within one time limit."""

from dataclasses import replace

from exactgraph.classes.api import CLASSES, recognize
from exactgraph.core.analysis import Analysis
from exactgraph.core.answer import Answer, Recognition
from exactgraph.core.arguments import whole_number
from exactgraph.core.budget import Budget, narrowed, share
from exactgraph.core.errors import LimitReached
from exactgraph.core.gate import GraphLike, undirected_graph
from exactgraph.core.graph import Graph, without_loops
from exactgraph.core.solve import Options, solve
from exactgraph.problems import PROBLEM_NAMES, problem_named

# Time that one problem leaves goes to the later ones, so those that usually finish come first.
_ORDER = ("clique", "coloring", "independent-set", "dominating-set", "clique-cover", "treewidth")


def analyze(
    graph: GraphLike,
    *,
    time_limit: float | None = 10,
    threads: int = 1,
    seed: int = 0,
    memory_limit: int | None = None,
    budget: Budget | None = None,
) -> Analysis:
    """A graph's size, its classes, and each number or its proved range, all within ``time_limit`` seconds.

    Examples
    --------
    >>> overview = eg.analyze([(1, 2), (2, 3), (1, 3), (3, 4)])
    >>> bool(overview.classes["chordal"]), overview.numbers["coloring"].value
    (True, 3)
    """
    limits = narrowed(budget, time_limit, memory_limit)
    threads, seed = whole_number("threads", threads, 1), whole_number("seed", seed)
    given = undirected_graph(graph)
    plain = without_loops(given)
    for_classes = share(limits, 0.5)
    classes = {name: _recognize(plain, name, share(for_classes, 0.5)) for name in CLASSES}
    numbers: dict[str, Answer] = {}
    for position, name in enumerate(_ORDER):
        options = Options(threads=threads, seed=seed, budget=share(limits, 1 / (len(_ORDER) - position)))
        numbers[name] = solve(problem_named(name), plain, options)
    _raise_lower(numbers, "coloring", "clique", 0)
    _raise_lower(numbers, "treewidth", "clique", -1)
    _raise_lower(numbers, "clique-cover", "independent-set", 0)
    _lower_upper(numbers, "clique", "coloring", "classes")
    _lower_upper(numbers, "independent-set", "clique-cover", "cliques")
    numbers["vertex-cover"] = _complement(plain, numbers["independent-set"])
    return Analysis(given.n, given.m, len(given._loops), classes, {name: numbers[name] for name in PROBLEM_NAMES})


def _recognize(graph: Graph, name: str, budget: Budget) -> Recognition | None:
    try:
        return recognize(graph, name, budget=budget)
    except LimitReached:
        return None


def _raise_lower(numbers: dict[str, Answer], name: str, source: str, offset: int) -> None:
    """One problem's solution is another's certificate."""
    answer, bound = numbers[name], numbers[source].value + offset
    if bound > answer.lower:
        certificate = {"kind": source, "vertices": numbers[source].solution}
        numbers[name] = replace(answer, lower=bound, optimal=bound == answer.upper, certificate=certificate)


def _lower_upper(numbers: dict[str, Answer], name: str, source: str, field: str) -> None:
    answer, bound = numbers[name], numbers[source].value
    if bound < answer.upper:
        certificate = {"kind": source, field: numbers[source].solution}
        numbers[name] = replace(answer, upper=bound, optimal=bound == answer.lower, certificate=certificate)


def _complement(graph: Graph, independent: Answer) -> Answer:
    chosen = set(independent.solution)
    cover = [v for v in graph.vertices if v not in chosen]
    size = len(cover)
    return replace(
        independent, problem="vertex-cover", solution=cover, value=size, lower=graph.n - independent.upper, upper=size
    )
