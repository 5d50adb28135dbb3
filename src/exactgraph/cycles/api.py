"""The public functions for cycles."""

import os
from collections.abc import Hashable, Iterator
from typing import Any

from numpy.typing import NDArray

from exactgraph.core.adjacency import grouped
from exactgraph.core.arrays import where
from exactgraph.core.budget import Budget, narrowed
from exactgraph.core.gate import GraphLike, as_graph
from exactgraph.core.graph import Graph, as_written
from exactgraph.cycles.query import strong_component_of, survivors
from exactgraph.cycles.table import listing


def simple_cycles(
    graph: GraphLike,
    *,
    min_length: int = 1,
    max_length: int | None = None,
    through: Hashable | None = None,
    directed: bool | None = None,
    method: str = "auto",
    time_limit: float | None = None,
    threads: int = 1,
    memory_limit: int | None = None,
    budget: Budget | None = None,
    client: Any = None,
) -> Iterator[tuple[Any, ...]]:
    """Each simple cycle once, lazily and in bounded memory, as a tuple that does not repeat its first vertex.

    A loop has length one. Two opposite arcs have length two, and an undirected edge alone is no cycle. A cycle starts
    at the first of its vertices in the graph's order. The order of the cycles is not specified.

    Parameters
    ----------
    min_length, max_length
        In vertices. A greatest length prunes the search; a least one only filters.
    through
        Only the cycles through this vertex, each starting there.
    directed
        By default the graph's own direction; pairs and edge lists are arcs.
    method
        ``"auto"``, or a name from ``exactgraph methods cycles``.
    time_limit, memory_limit, budget
        The clock starts at the call. At a limit, the iterator raises `LimitReached`.
    client
        A ``dask.distributed.Client``, to search on its cluster.

    Examples
    --------
    >>> payments = [("ann", "bob"), ("bob", "cyd"), ("cyd", "ann"), ("bob", "ann")]
    >>> sorted(eg.simple_cycles(payments))
    [('ann', 'bob'), ('ann', 'bob', 'cyd')]
    >>> list(eg.simple_cycles(payments, through="cyd"))
    [('cyd', 'ann', 'bob')]
    """
    limits = narrowed(budget, time_limit, memory_limit)
    cycles = listing(graph, limits, method, threads, min_length, max_length, through, directed, client)
    return cycles.tuples()


def cycle_batches(
    graph: GraphLike,
    *,
    min_length: int = 1,
    max_length: int | None = None,
    through: Hashable | None = None,
    directed: bool | None = None,
    method: str = "auto",
    time_limit: float | None = None,
    threads: int = 1,
    memory_limit: int | None = None,
    budget: Budget | None = None,
    client: Any = None,
) -> Iterator[NDArray[Any]]:
    """The cycles of `simple_cycles` as two-dimensional arrays of labels: a row is a cycle, and an array has one length.

    Examples
    --------
    >>> [batch.shape for batch in eg.cycle_batches(eg.generators.complete(4), min_length=3)]
    [(8, 3), (6, 4)]
    """
    limits = narrowed(budget, time_limit, memory_limit)
    cycles = listing(graph, limits, method, threads, min_length, max_length, through, directed, client)
    return cycles.arrays()


def count_cycles(
    graph: GraphLike,
    *,
    min_length: int = 1,
    max_length: int | None = None,
    through: Hashable | None = None,
    directed: bool | None = None,
    method: str = "auto",
    time_limit: float | None = None,
    threads: int = 1,
    memory_limit: int | None = None,
    budget: Budget | None = None,
    client: Any = None,
) -> int:
    """The number of `simple_cycles`, none of which is built. At a limit it raises `LimitReached`.

    Examples
    --------
    >>> eg.count_cycles(eg.generators.complete(5))
    89
    """
    limits = narrowed(budget, time_limit, memory_limit)
    cycles = listing(graph, limits, method, threads, min_length, max_length, through, directed, client)
    return sum(cycles.counts().values())


def count_cycles_by_length(
    graph: GraphLike,
    *,
    min_length: int = 1,
    max_length: int | None = None,
    through: Hashable | None = None,
    directed: bool | None = None,
    method: str = "auto",
    time_limit: float | None = None,
    threads: int = 1,
    memory_limit: int | None = None,
    budget: Budget | None = None,
    client: Any = None,
) -> dict[int, int]:
    """The number of `simple_cycles` of each length that occurs.

    Examples
    --------
    >>> eg.count_cycles_by_length(eg.generators.complete_graph(4))
    {3: 4, 4: 3}
    """
    limits = narrowed(budget, time_limit, memory_limit)
    cycles = listing(graph, limits, method, threads, min_length, max_length, through, directed, client)
    return cycles.counts()


def save_cycles(
    graph: GraphLike,
    folder: str | os.PathLike[str],
    *,
    min_length: int = 1,
    max_length: int | None = None,
    through: Hashable | None = None,
    directed: bool | None = None,
    method: str = "auto",
    time_limit: float | None = None,
    threads: int = 1,
    memory_limit: int | None = None,
    budget: Budget | None = None,
    client: Any = None,
) -> int:
    """Write the `simple_cycles` into a folder, in parts of one cycle a line, and return their number.

    However it is stopped, the same call resumes. A different graph or different options are refused.

    Examples
    --------
    >>> import tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     eg.save_cycles(eg.generators.complete(5), folder)
    89
    """
    from exactgraph.engines.saving import save

    limits = narrowed(budget, time_limit, memory_limit)
    cycles = listing(graph, limits, method, threads, min_length, max_length, through, directed, client)
    return sum(save(cycles, folder).values())


def strong_components(graph: GraphLike) -> list[list[Any]]:
    """The classes of vertices that can reach one another, in O(n + m) (Tarjan, 1972). Pairs and edge lists are arcs.

    Arcs between components lead only to earlier ones. An undirected graph gives its connected components.

    Examples
    --------
    >>> eg.strong_components([(1, 2), (2, 1), (2, 3)])
    [[3], [1, 2]]
    """
    g = as_written(as_graph(graph))
    return g._labels.take_groups(grouped(strong_component_of(g._adjacency, None)))


def prune_sources_and_sinks(graph: GraphLike) -> Graph:
    """What is left when vertices with no arc in or no arc out are dropped again and again, in O(n + m).

    It has all the cycles of the graph. Pairs and edge lists are arcs; an undirected edge is an arc each way.

    Examples
    --------
    >>> eg.prune_sources_and_sinks([(0, 1), (1, 2), (2, 1), (2, 3), (3, 4)]).edges
    [(1, 2), (2, 1)]
    """
    g = as_written(as_graph(graph))
    return g.subgraph(g._labels.take(where(survivors(g._adjacency, g._loops, None))))
