"""Random graphs and models. Vertices are 0..n-1, numbered at random so that no good order comes ready-made."""

import numpy as np

from exactgraph.base._random import Random
from exactgraph.base.arguments import real_number, whole_number
from exactgraph.base.arrays import IntArray
from exactgraph.base.budget import meter
from exactgraph.base.errors import InputError
from exactgraph.generators import _growth
from exactgraph.generators.families import empty_graph, from_ends, vertex_count, vertices_for
from exactgraph.graphs.graph import Graph
from exactgraph.graphs.models import Arcs, Chords, Intervals, Permutation


def generator(seed: int) -> np.random.Generator:
    return np.random.default_rng(whole_number("seed", seed))


def _shuffled(n: int, ends: IntArray, seed: int) -> Graph:
    renamed = generator(seed).permutation(n).astype(np.int32)[ends]
    return from_ends(n, renamed[0::2], renamed[1::2])


def random_graph(n: int, p: float, *, seed: int = 0) -> Graph:
    """G(n, p): each pair is an edge with probability p. O(n + m).

    Examples
    --------
    >>> eg.generators.random_graph(5, 1.0)
    <Graph: 5 vertices, 10 edges>
    """
    n = vertex_count(n)
    pairs = n * (n - 1) // 2
    v = vertices_for(n, pairs * real_number("p", p, 1))
    random = generator(seed)
    chosen = random.choice(pairs, random.binomial(pairs, p), replace=False, shuffle=False)
    before = v * (v - 1) // 2
    larger = np.searchsorted(before, chosen, side="right") - 1
    return from_ends(n, chosen - before[larger], larger)


def random_tree(n: int, *, seed: int = 0) -> Graph:
    """A tree, drawn evenly from all labelled trees. O(n)."""
    vertices_for(n, whole_number("n", n))
    if n < 2:
        return empty_graph(n)
    return _shuffled(n, _growth.tree(n, Random(whole_number("seed", seed))), seed)


def random_k_tree(n: int, k: int, *, seed: int = 0) -> Graph:
    """A k-clique, and each further vertex joined to a random k-clique: nk - k(k + 1)/2 edges. O(nk).

    Examples
    --------
    >>> eg.generators.random_k_tree(10, 3)
    <Graph: 10 vertices, 24 edges>
    """
    v = vertices_for(n, whole_number("n", n) * whole_number("k", k, 1))
    if n < k:
        raise InputError(f"a {k}-tree needs at least {k} vertices")
    rows = _growth.k_tree_rows(n, k, Random(whole_number("seed", seed)), meter())
    pairs = np.concatenate((np.column_stack(np.triu_indices(k, 1)), np.column_stack((rows, np.repeat(v[k:], k)))))
    return _shuffled(n, pairs.astype(np.int32).reshape(-1), seed)


def random_chordal(n: int, keep: float = 0.5, *, seed: int = 0) -> Graph:
    """A connected chordal graph in O(n + m): each new vertex joins a random vertex, and part of that one's clique.

    Each of the vertices that the random one had joined is joined with probability ``keep``.
    """
    vertices_for(n, vertex_count(n) / max(1 - real_number("keep", keep, 1), 0.03))
    return _shuffled(n, _growth.chordal(n, False, keep, Random(whole_number("seed", seed)), meter()), seed)


def random_chordal_by_clique(n: int, *, seed: int = 0) -> Graph:
    """A connected chordal graph in O(n log n + m): each new vertex joins a clique drawn evenly from all so far."""
    vertices_for(n, 4 * whole_number("n", n))
    return _shuffled(n, _growth.chordal(n, True, 0.5, Random(whole_number("seed", seed)), meter()), seed)


def random_intervals(n: int, length: float | None = None, *, seed: int = 0) -> Intervals:
    """n intervals between two random points of 0..n; or each from a random start, and of a length up to ``length``.

    With ``length``, the mean degree is about that length however large n is.
    """
    vertices_for(n, 0)
    ends = generator(seed).uniform(0, n, (n, 2))
    if length is not None:
        ends[:, 1] = ends[:, 0] + ends[:, 1] / max(n, 1) * real_number("length", length, 1e300)
    return Intervals(np.sort(ends, axis=1).tolist())


def random_arcs(n: int, length: float | None = None, *, seed: int = 0) -> Arcs:
    """n arcs of a circle of circumference n, each from a random start and of a random length up to ``length``."""
    most = len(vertices_for(n, 0)) if length is None else real_number("length", length, n)
    starts, shares = generator(seed).random((2, n))
    return Arcs(np.column_stack((starts * n, (starts * n + shares * most) % max(n, 1))).tolist())


def random_chords(n: int, *, seed: int = 0) -> Chords:
    """n chords that pair off 2n points of a circle at random."""
    return Chords(generator(seed).permutation(2 * len(vertices_for(n, 0))).reshape(n, 2).tolist())


def random_permutation(n: int, *, seed: int = 0) -> Permutation:
    """A permutation of 0..n-1, drawn evenly."""
    return Permutation(generator(seed).permutation(vertices_for(n, 0)))
