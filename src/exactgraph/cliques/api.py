"""The public functions for maximal cliques."""

import os
from collections.abc import Iterator
from typing import Any

from numpy.typing import NDArray

from exactgraph.cliques.listing import listing
from exactgraph.core.budget import Budget, narrowed
from exactgraph.core.gate import GraphLike


def maximal_cliques(
    graph: GraphLike,
    *,
    min_size: int = 1,
    method: str = "auto",
    time_limit: float | None = None,
    threads: int = 1,
    memory_limit: int | None = None,
    budget: Budget | None = None,
    client: Any = None,
) -> Iterator[tuple[Any, ...]]:
    """Each clique that no larger one contains, once, lazily and in bounded memory, as a tuple in the graph's order.

    O(n + m) on a chordal graph, and O(d^2 n 3^(d/3)) for degeneracy d (Eppstein, Löffler and Strash, 2010). The order
    of the cliques is not specified. The clock starts at the call; at a limit, the iterator raises `LimitReached`.
    With a Dask ``client``, the search runs on its cluster.

    Examples
    --------
    >>> sorted(eg.maximal_cliques([(1, 2), (2, 3), (1, 3), (3, 4)]))
    [(1, 2, 3), (3, 4)]
    """
    return listing(graph, narrowed(budget, time_limit, memory_limit), method, threads, min_size, client).tuples()


def maximal_clique_batches(
    graph: GraphLike,
    *,
    min_size: int = 1,
    method: str = "auto",
    time_limit: float | None = None,
    threads: int = 1,
    memory_limit: int | None = None,
    budget: Budget | None = None,
    client: Any = None,
) -> Iterator[NDArray[Any]]:
    """The `maximal_cliques` as two-dimensional arrays of labels: a row is a clique, and an array has one size.

    Examples
    --------
    >>> [batch.shape for batch in eg.maximal_clique_batches(eg.generators.moon_moser_graph(9))]
    [(27, 3)]
    """
    return listing(graph, narrowed(budget, time_limit, memory_limit), method, threads, min_size, client).arrays()


def count_maximal_cliques(
    graph: GraphLike,
    *,
    min_size: int = 1,
    method: str = "auto",
    time_limit: float | None = None,
    threads: int = 1,
    memory_limit: int | None = None,
    budget: Budget | None = None,
    client: Any = None,
) -> int:
    """The number of `maximal_cliques`, none of which is built. At a limit it raises `LimitReached`.

    Examples
    --------
    >>> eg.count_maximal_cliques(eg.generators.moon_moser_graph(15))
    243
    """
    return sum(
        listing(graph, narrowed(budget, time_limit, memory_limit), method, threads, min_size, client).counts().values()
    )


def count_maximal_cliques_by_size(
    graph: GraphLike,
    *,
    min_size: int = 1,
    method: str = "auto",
    time_limit: float | None = None,
    threads: int = 1,
    memory_limit: int | None = None,
    budget: Budget | None = None,
    client: Any = None,
) -> dict[int, int]:
    """The number of `maximal_cliques` of each size that occurs.

    Examples
    --------
    >>> eg.count_maximal_cliques_by_size([(1, 2), (2, 3), (1, 3), (3, 4)])
    {2: 1, 3: 1}
    """
    return listing(graph, narrowed(budget, time_limit, memory_limit), method, threads, min_size, client).counts()


def save_maximal_cliques(
    graph: GraphLike,
    folder: str | os.PathLike[str],
    *,
    min_size: int = 1,
    method: str = "auto",
    time_limit: float | None = None,
    threads: int = 1,
    memory_limit: int | None = None,
    budget: Budget | None = None,
    client: Any = None,
) -> int:
    """Write the `maximal_cliques` into a folder, as `save_cycles` does, and return their number.

    Examples
    --------
    >>> import tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     eg.save_maximal_cliques(eg.generators.moon_moser_graph(9), folder)
    27
    """
    from exactgraph.engines.saving import save

    cliques = listing(graph, narrowed(budget, time_limit, memory_limit), method, threads, min_size, client)
    return sum(save(cliques, folder).values())
