"""Where the boxes of a graph, or of a tree, go."""

from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

Points = NDArray[np.float64]
Edges = tuple[tuple[int, int], ...]

_GAP = 14
_STRESS_VERTICES = 300


@lru_cache(maxsize=16)  # a report shows the same graph many times
def _skeleton(n: int, edges: Edges) -> list[tuple[list[int], Points]]:
    """Each component, largest first, with places at which its edges are about 1 long."""
    import networkx

    graph = networkx.empty_graph(n)
    graph.add_edges_from(edges)
    found = []
    for members in sorted(map(sorted, networkx.connected_components(graph)), key=len, reverse=True):
        part = graph.subgraph(members).copy()
        places: Any = networkx.spring_layout(part, seed=0, iterations=100)
        if 2 < len(members) <= _STRESS_VERTICES:
            places = networkx.kamada_kawai_layout(part, pos=places)
        points = np.array([places[v] for v in members], np.float64)
        points -= points.mean(axis=0)
        length = np.median([np.linalg.norm(places[u] - places[v]) for u, v in part.edges if u != v] or [np.float64(1)])
        widest_first = np.linalg.eigh(points.T @ points)[1][:, ::-1]
        found.append((members, points @ widest_first / max(length, 1e-9)))
    return found


def _apart(points: Points, sizes: Points, edges: NDArray[Any]) -> Points:
    """Push boxes off one another, and off the edges that pass under them."""
    points = points + np.random.default_rng(0).normal(0, 0.1, points.shape)
    room = (sizes[:, None] + sizes[None]) / 2 + _GAP
    for step in range(300):
        if step < 60 and 0 < len(edges) <= 3 * len(points) <= _STRESS_VERTICES:
            points += _off_the_edges(points, sizes, edges)
        offset = points[:, None] - points[None]
        overlap = room - np.abs(offset)
        touching = (overlap > 0.5).all(axis=2) & ~np.eye(len(points), dtype=np.bool_)
        if not touching.any() and (step >= 60 or not len(edges)):
            break
        easier = np.eye(2)[overlap.argmin(axis=2)]
        points += (0.4 * np.sign(offset) * overlap * easier * touching[..., None]).sum(axis=1)
        points *= 1.01 if step > 60 else 1
    return points


def _off_the_edges(points: Points, sizes: Points, edges: NDArray[Any]) -> Points:
    tails, along = points[edges[:, 0]], points[edges[:, 1]] - points[edges[:, 0]]
    lengths = np.maximum(np.linalg.norm(along, axis=1), 1e-6)
    normals = along[:, ::-1] * [-1, 1] / lengths[:, None]
    offset = points[:, None] - tails
    share, side = (offset * along).sum(axis=2) / lengths**2, (offset * normals).sum(axis=2)
    depth = np.maximum(sizes @ np.abs(normals).T / 2 + 4 - np.abs(side), 0) * ((share > 0.05) & (share < 0.95))
    return np.asarray(np.clip(0.3 * (depth * np.sign(side)) @ normals, -3, 3))


def of_graph(sizes: Points, edges: Edges) -> Points:
    """The centres of boxes of these sizes. Components stand in rows."""
    places, parts = np.zeros_like(sizes), []
    for members, points in _skeleton(len(sizes), edges):
        local = {v: i for i, v in enumerate(members)}
        inside = np.array([(local[u], local[v]) for u, v in edges if u in local and u != v], np.int64)
        length = (sizes[members].mean(axis=0) * [0.9, 1] + [46, 42]) * max(1, (len(inside) / len(members)) ** 0.6)
        length = np.minimum(length, 900 * max(1, len(members) / 60) ** 0.5 / np.maximum(np.ptp(points, axis=0), 1))
        points = _apart(points * length, sizes[members], inside)
        points -= (points - sizes[members] / 2).min(axis=0)
        parts.append((members, points, (points + sizes[members] / 2).max(axis=0) + 2 * _GAP))
    row_width = max([480, 1.3 * sum(size.prod() for *_, size in parts) ** 0.5, *(size[0] for *_, size in parts)])
    x = y = bottom = 0.0
    for members, points, size in parts:
        if x + size[0] > row_width:
            x, y = 0.0, bottom
        places[members] = points + np.array([x, y])
        x, bottom = x + size[0], max(bottom, y + size[1])
    return places


def of_tree(sizes: Points, edges: Edges) -> tuple[Points, list[Points]]:
    """The centres, and a square-cornered route for each edge.

    The layers start at a central box, and run downward or sideways, whichever is nearer the shape of a page.
    """
    import networkx

    tree = networkx.empty_graph(len(sizes))
    tree.add_edges_from(edges)
    tree = networkx.bfs_tree(tree, networkx.center(tree)[0])
    places, routes = _layered(tree, sizes[:, ::-1])
    sideways = places[:, ::-1], [route[:, ::-1] for route in routes]
    return min(_layered(tree, sizes), sideways, key=lambda way: ((way[0] + sizes / 2).max(axis=0) / [4, 5]).max())


def _layered(tree: Any, sizes: Points) -> tuple[Points, list[Points]]:
    order, span, depth = list(tree), sizes[:, 0] + _GAP, np.zeros(len(sizes), np.int64)
    for v in reversed(order):
        span[v] = max(span[v], span[list(tree[v])].sum())
    x = span / 2
    for v in order:
        children = list(tree[v])
        x[children] = x[v] - span[children].sum() / 2 + np.cumsum(span[children]) - span[children] / 2
        depth[children] = depth[v] + 1
    thickness = np.zeros(depth.max() + 1)
    np.maximum.at(thickness, depth, sizes[:, 1])
    below = np.cumsum(thickness + 2 * _GAP)[depth] - _GAP
    y = below - thickness[depth] / 2 - _GAP
    routes = [np.array([(x[u], y[u]), (x[u], below[u]), (x[v], below[u]), (x[v], y[v])]) for u, v in tree.edges]
    return np.column_stack((x, y)), routes
