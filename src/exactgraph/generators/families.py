"""The standard families. Vertices are 0..n-1."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from exactgraph.base.arguments import whole_number
from exactgraph.base.limits import check_size
from exactgraph.graphs.graph import Graph, numbered_graph
from exactgraph.graphs.labels import Labels


def from_ends(n: int, tails: NDArray[Any], heads: NDArray[Any], directed: bool = False) -> Graph:
    return numbered_graph(Labels.counting(n), np.column_stack((tails, heads)).astype(np.int32), directed)


def vertex_count(n: int, name: str = "n") -> int:
    """As a Python integer, whose products cannot wrap round as NumPy's do, and small enough to become a float."""
    n = whole_number(name, n)
    check_size(n, 0)
    return n


def vertices_for(n: int, edges: float) -> NDArray[np.int64]:
    """0..n-1, once it is known that the graph can be held."""
    check_size(whole_number("n", n), int(edges))
    return np.arange(n)


def empty_graph(n: int) -> Graph:
    """n vertices and no edge."""
    none = vertices_for(n, 0)[:0]
    return from_ends(n, none, none)


def path_graph(n: int) -> Graph:
    """The path on n vertices."""
    v = vertices_for(n, whole_number("n", n))
    return from_ends(n, v[:-1], v[1:])


def cycle_graph(n: int) -> Graph:
    """The cycle on n vertices, three or more."""
    v = vertices_for(n, whole_number("n", n, 3))
    return from_ends(n, v, np.roll(v, -1))


def star_graph(n: int) -> Graph:
    """Vertex 0 joined to each of the other n - 1."""
    leaves = vertices_for(n, whole_number("n", n, 1))[1:]
    return from_ends(n, 0 * leaves, leaves)


def wheel_graph(n: int) -> Graph:
    """Vertex 0 joined to each vertex of a cycle on the other n - 1."""
    rim = vertices_for(n, 2 * whole_number("n", n, 4))[1:]
    return from_ends(n, np.concatenate((0 * rim, np.roll(rim, 1))), np.tile(rim, 2))


def complete_multipartite_graph(*sizes: int) -> Graph:
    """Parts of the given sizes, with an edge between any two vertices of different parts."""
    sizes = tuple(whole_number("each size", size) for size in sizes)
    n = sum(sizes)
    v = vertices_for(n, (n * n - sum(size * size for size in sizes)) // 2)
    lower = np.repeat(np.cumsum((0, *sizes))[:-1], np.array(sizes, np.int64))  # the vertices before each one's part
    return from_ends(n, np.repeat(v, lower), np.arange(lower.sum()) - np.repeat(np.cumsum(lower) - lower, lower))


def complete_graph(n: int) -> Graph:
    """The undirected graph on n vertices with every edge."""
    n = vertex_count(n)
    vertices_for(n, n * (n - 1) // 2)
    return complete_multipartite_graph(*[1] * n)


def moon_moser_graph(n: int) -> Graph:
    """The graph on n vertices with the most maximal cliques: 3^(n/3) if 3 divides n."""
    vertices_for(n, whole_number("n", n, 2) ** 2 // 2)
    rest = (0, 4, 2)[n % 3]
    return complete_multipartite_graph(*[3] * ((n - rest) // 3), rest)


def grid_graph(rows: int, columns: int) -> Graph:
    """The grid, numbered row by row."""
    n = vertex_count(rows, "rows") * vertex_count(columns, "columns")
    v = vertices_for(n, 2 * n).reshape(rows, columns)
    return from_ends(n, np.append(v[:-1], v[:, :-1]), np.append(v[1:], v[:, 1:]))


def hypercube_graph(dimension: int) -> Graph:
    """The numbers of so many bits, adjacent when they differ in one."""
    dimension = min(whole_number("dimension", dimension), 64)
    n = 2**dimension
    v = vertices_for(n, n * dimension)
    return from_ends(n, np.repeat(v, dimension), (v[:, None] ^ (1 << np.arange(dimension))).ravel())


def petersen_graph() -> Graph:
    """The Petersen graph."""
    v = np.arange(5)
    return from_ends(10, np.concatenate((v, v, v + 5)), np.concatenate(((v + 1) % 5, v + 5, (v + 2) % 5 + 5)))
