"""The optimisation problems' public functions. A family's code is loaded when it is first used."""

from importlib import import_module
from typing import Any

from exactgraph.core.answer import Answer
from exactgraph.core.arguments import one_of
from exactgraph.core.budget import Budget
from exactgraph.core.gate import GraphLike, as_graph
from exactgraph.core.methods import Problem
from exactgraph.core.solve import OnProgress, Options, solve
from exactgraph.core.variant import Variant
from exactgraph.core.weights import Weights

_TABLES = {
    "clique": ("cliques", "CLIQUE"),
    "independent-set": ("independence", "INDEPENDENT_SET"),
    "vertex-cover": ("independence", "VERTEX_COVER"),
    "coloring": ("coloring", "COLORING"),
    "clique-cover": ("coloring", "CLIQUE_COVER"),
    "dominating-set": ("domination", "DOMINATING_SET"),
    "treewidth": ("decomposition", "TREEWIDTH"),
}
PROBLEM_NAMES = tuple(_TABLES)


def problem_named(name: str) -> Problem:
    family, constant = _TABLES[one_of("problem", name, _TABLES)]
    problem: Problem = getattr(import_module(f"exactgraph.{family}.table"), constant)
    return problem


def domination(variant: Variant) -> Problem:
    problem: Problem = import_module("exactgraph.domination.table").problem_for(variant)
    return problem


def maximum_clique(
    graph: GraphLike,
    *,
    weights: Weights | None = None,
    method: str = "auto",
    time_limit: float | None = None,
    threads: int = 1,
    seed: int = 0,
    progress: OnProgress | None = None,
    memory_limit: int | None = None,
    budget: Budget | None = None,
    client: Any = None,
) -> Answer:
    """A largest, or heaviest, set of pairwise adjacent vertices. O(n + m) on a chordal graph; NP-hard in general.

    Parameters
    ----------
    graph
        Anything that `as_graph` takes. It must be undirected; loops are left out with a warning.
    weights
        A mapping from label to weight, a sequence in the order of the vertices, or a vertex attribute's name.
    method
        ``"auto"``, or a name from ``exactgraph methods``. One that does not apply raises `NotInClass`.
    time_limit
        Seconds, after which the best answer so far is returned with a proved bound.
    threads, seed
        With one thread, the same input and seed give the same finished answer. With more, the same value.
    progress
        Called with a `Progress` whenever a bound improves.
    memory_limit
        Bytes for whatever can outgrow the graph. At that cap, too, the answer is a range.
    budget
        A `Budget`, for cancellation, or for limits shared with other calls.
    client
        A ``dask.distributed.Client``, to run the branch and bound on its cluster. Only this problem takes it.

    Examples
    --------
    >>> a = eg.maximum_clique([(1, 2), (2, 3), (1, 3), (3, 4)])
    >>> a.solution, a.optimal
    ([1, 2, 3], True)
    >>> eg.maximum_clique([(1, 2), (2, 3), (1, 3), (3, 4)], weights={1: 1, 2: 1, 3: 1, 4: 5}).solution
    [3, 4]
    """
    options = Options(weights, method, time_limit, threads, seed, progress, budget, memory_limit, client)
    return solve(problem_named("clique"), graph, options)


def maximum_independent_set(
    graph: GraphLike,
    *,
    weights: Weights | None = None,
    method: str = "auto",
    time_limit: float | None = None,
    threads: int = 1,
    seed: int = 0,
    progress: OnProgress | None = None,
    memory_limit: int | None = None,
    budget: Budget | None = None,
) -> Answer:
    """A largest, or heaviest, set of vertices with no edge among them.

    O(n + m) on a chordal graph (Gavril, 1972; Frank, 1976); NP-hard in general. The options are `maximum_clique`'s.

    Examples
    --------
    >>> eg.maximum_independent_set([(0, 1), (1, 2)]).solution
    [0, 2]
    """
    options = Options(weights, method, time_limit, threads, seed, progress, budget, memory_limit)
    return solve(problem_named("independent-set"), graph, options)


def minimum_vertex_cover(
    graph: GraphLike,
    *,
    weights: Weights | None = None,
    method: str = "auto",
    time_limit: float | None = None,
    threads: int = 1,
    seed: int = 0,
    progress: OnProgress | None = None,
    memory_limit: int | None = None,
    budget: Budget | None = None,
) -> Answer:
    """A smallest, or lightest, set of vertices that touches every edge: what a maximum independent set leaves.

    O(n + m) on a chordal graph; NP-hard in general. The options are `maximum_clique`'s.

    Examples
    --------
    >>> eg.minimum_vertex_cover([(0, 1), (1, 2)]).solution
    [1]
    """
    options = Options(weights, method, time_limit, threads, seed, progress, budget, memory_limit)
    return solve(problem_named("vertex-cover"), graph, options)


def minimum_coloring(
    graph: GraphLike,
    *,
    weights: Weights | None = None,
    method: str = "auto",
    time_limit: float | None = None,
    threads: int = 1,
    seed: int = 0,
    progress: OnProgress | None = None,
    memory_limit: int | None = None,
    budget: Budget | None = None,
) -> Answer:
    """The fewest classes with no edge inside any, as a list of lists.

    O(n + m) on a chordal graph (Gavril, 1972); NP-hard in general. The options are `maximum_clique`'s; weights are
    refused.

    Examples
    --------
    >>> eg.minimum_coloring([(0, 1), (1, 2)]).solution
    [[0, 2], [1]]
    """
    options = Options(weights, method, time_limit, threads, seed, progress, budget, memory_limit)
    return solve(problem_named("coloring"), graph, options)


def minimum_clique_cover(
    graph: GraphLike,
    *,
    weights: Weights | None = None,
    method: str = "auto",
    time_limit: float | None = None,
    threads: int = 1,
    seed: int = 0,
    progress: OnProgress | None = None,
    memory_limit: int | None = None,
    budget: Budget | None = None,
) -> Answer:
    """The fewest cliques that partition the vertices, as a list of lists.

    O(n + m) on a chordal graph (Gavril, 1972); NP-hard in general. The options are `maximum_clique`'s; weights are
    refused.

    Examples
    --------
    >>> sorted(eg.minimum_clique_cover([(0, 1), (1, 2), (2, 3)]).solution)
    [[0, 1], [2, 3]]
    """
    options = Options(weights, method, time_limit, threads, seed, progress, budget, memory_limit)
    return solve(problem_named("clique-cover"), graph, options)


def minimum_dominating_set(
    graph: GraphLike,
    *,
    independent: bool = False,
    total: bool = False,
    connected: bool = False,
    restrained: bool = False,
    k: int = 1,
    distance: int = 1,
    weights: Weights | None = None,
    method: str = "auto",
    time_limit: float | None = None,
    threads: int = 1,
    seed: int = 0,
    progress: OnProgress | None = None,
    memory_limit: int | None = None,
    budget: Budget | None = None,
) -> Answer:
    """A smallest, or lightest, set such that every vertex is in it or next to it.

    In a directed graph a vertex dominates its successors. Polynomial on forests and on interval, permutation and
    circular-arc graphs; NP-hard in general. Raises `Infeasible`, with the reason, if no set qualifies. The other
    options are `maximum_clique`'s.

    Parameters
    ----------
    independent
        No edge inside the set.
    total
        A chosen vertex does not dominate itself.
    connected
        The set induces a connected graph.
    restrained
        Every vertex outside the set also has a neighbour outside it.
    k
        Every vertex is dominated this many times.
    distance
        A vertex dominates all within this distance.

    Examples
    --------
    >>> a = eg.minimum_dominating_set([(1, 2), (2, 3), (3, 4), (4, 5), (5, 6)])
    >>> a.value, a.certificate["kind"]
    (2, '2-packing')
    """
    options = Options(weights, method, time_limit, threads, seed, progress, budget, memory_limit)
    g = as_graph(graph)
    return solve(domination(Variant(independent, total, connected, restrained, k, distance, g.directed)), g, options)


def treewidth(
    graph: GraphLike,
    *,
    weights: Weights | None = None,
    method: str = "auto",
    time_limit: float | None = None,
    threads: int = 1,
    seed: int = 0,
    progress: OnProgress | None = None,
    memory_limit: int | None = None,
    budget: Budget | None = None,
) -> Answer:
    """The least width of a tree decomposition, with a `TreeDecomposition` as the solution; -1 for the empty graph.

    O(n + m) on a chordal graph; NP-hard in general. The options are `maximum_clique`'s; weights are refused.

    Examples
    --------
    >>> a = eg.treewidth([(1, 2), (2, 3), (3, 4), (4, 1)])
    >>> a.value, a.optimal, len(a.solution.bags)
    (2, True, 2)
    """
    options = Options(weights, method, time_limit, threads, seed, progress, budget, memory_limit)
    return solve(problem_named("treewidth"), graph, options)
