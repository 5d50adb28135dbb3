"""The directed families of Bíl and Šedý's cycle benchmark. Vertices are 0..n-1."""

import numpy as np

from exactgraph.base.arguments import whole_number
from exactgraph.generators.families import from_ends, vertex_count, vertices_for
from exactgraph.generators.randomized import generator
from exactgraph.graphs.graph import Graph


def complete(n: int) -> Graph:
    """The digraph with all n^2 arcs, loops included.

    Examples
    --------
    >>> eg.generators.complete(3)
    <Graph: 3 vertices, 9 arcs>
    """
    n = vertex_count(n)
    v = vertices_for(n, n**2)
    return from_ends(n, np.repeat(v, n), np.tile(v, n), directed=True)


def multicycle(n: int, m: int, *, seed: int = 0) -> Graph:
    """A directed ring on n vertices, and up to m random arcs: a repeated one counts once."""
    v = vertices_for(n, whole_number("n", n, 1) + whole_number("m", m))
    tails, tips = generator(seed).integers(0, n, (2, m))
    return from_ends(n, np.append(v, tails), np.append(np.roll(v, -1), tips), directed=True)


def nested(n: int) -> Graph:
    """The digraph with an arc from u to every v < u. It has 2^n - 1 paths and no cycle."""
    n = vertex_count(n)
    vertices_for(n, n**2 // 2)
    tails, tips = np.tril_indices(n, -1)
    return from_ends(n, tails, tips, directed=True)
