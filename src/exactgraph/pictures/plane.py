"""Places for a planar graph's vertices at which no two straight edges cross."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from exactgraph.pictures.layout import Points

_ROUNDS, _TRIES, _WORK = 60, 12, 400_000
_CLEARANCE, _LONGEST_SIDE = 0.75, 1600  # of a box's diagonal; and pixels, for 60 vertices


def of_embedding(sizes: Points, rotations: Mapping[int, Sequence[int]]) -> Points:
    """Chrobak and Payne's drawing on a grid is a cramped triangle, which is then loosened."""
    import networkx

    embedding = networkx.PlanarEmbedding()
    embedding.add_nodes_from(rotations)
    embedding.set_data(rotations)
    on_grid, n = networkx.combinatorial_embedding_to_pos(embedding), len(sizes)
    points = np.array([on_grid[v] for v in range(n)], np.float64) * [1, 1.7] / max(n, 4) ** 0.5
    edges = np.array([(u, v) for u in rotations for v in rotations[u] if u < v], np.int64).reshape(-1, 2)
    random = np.random.default_rng(0)
    for _ in range(min(_ROUNDS, _WORK // (n * n))):
        for v in range(n):
            _loosen(points, edges, v, random)
    gaps = np.linalg.norm(points[:, None] - points, axis=2) + 1e9 * np.eye(n)
    lines = _distances(points[:, None], *points[edges.T])
    nearest = min(gaps.min() / 2, lines[(edges != np.arange(n)[:, None, None]).all(axis=2)].min(initial=1))
    most = _LONGEST_SIDE * max(1, n / 60) ** 0.5 / max(np.ptp(points, axis=0).max(), 1e-9)
    points *= min(_CLEARANCE * np.linalg.norm(sizes, axis=1).mean() / nearest, most)
    return np.asarray(points - (points - sizes / 2).min(axis=0))


def _distances(points: Points, tails: Points, heads: Points) -> Points:
    along = heads - tails
    share = np.clip(((points - tails) * along).sum(axis=-1) / (along**2).sum(axis=-1), 0, 1)
    return np.asarray(np.linalg.norm(points - tails - share[..., None] * along, axis=-1))


def _turn(a: Points, b: Points, c: Points) -> Points:
    return (b - a)[..., 0] * (c - a)[..., 1] - (b - a)[..., 1] * (c - a)[..., 0]


def _loosen(points: Points, edges: NDArray[Any], v: int, random: np.random.Generator) -> None:
    """Of some places nearby that make no crossing, take the one with the most room and the shortest edges."""
    own, others = (edges == v).any(axis=1), np.delete(np.arange(len(points)), v)
    near, (tails, heads) = edges[own].sum(axis=1) - v, points[edges[~own].T]
    steps = random.normal(size=(_TRIES, 2)) * np.append(0, np.geomspace(0.02, 1, _TRIES - 1))[:, None]
    tries, ends = (points[v] + steps)[:, None, None], points[near][:, None]
    crossed = (_turn(tries, ends, tails) * _turn(tries, ends, heads) < 0) & (
        _turn(tails, heads, tries) * _turn(tails, heads, ends) < 0
    )
    passed = np.where(others == near[:, None], np.inf, _distances(points[others], tries, ends))
    gaps = [np.linalg.norm(tries - points[others], axis=3) / 2, _distances(tries, tails, heads), passed]
    strain = sum((0.002 / np.maximum(gap, 1e-9) ** 3).sum(axis=(1, 2)) for gap in gaps)
    strain += 0.3 * ((tries - ends) ** 2).sum(axis=(1, 2, 3)) + 0.03 * ((tries - points.mean(axis=0)) ** 2).sum(
        axis=(1, 2, 3)
    )
    points[v] = tries[np.where(crossed.any(axis=(1, 2)), np.inf, strain).argmin(), 0, 0]
