"""Hard isomorphism and groups against BLISS, and a stream of canonical forms against nauty."""

import shutil
import subprocess
import sys
import warnings
from functools import partial

import igraph
import numpy as np

import exactgraph as eg
from benchmarks.harness import Run, corpus, growth, race, suite


def bench_hard() -> None:
    random, ours, theirs = np.random.default_rng(0), [], []
    for file, _, _ in suite("hard-isomorphism"):
        with warnings.catch_warnings(action="ignore"):
            graph = eg.read(corpus(file))
        edges = np.searchsorted(graph.vertices, graph.edges)
        pair = [edges, random.permutation(graph.n)[edges]]
        ours.append([eg.Graph(edges, range(graph.n)) for edges in pair])
        theirs.append([igraph.Graph(graph.n, edges.tolist()) for edges in pair])
    race(
        f"Suite hard-isomorphism, {len(ours)} graphs, each with a shuffled copy",
        Run("exactgraph", lambda _: [eg.find_isomorphism(*pair) is not None for pair in ours]),
        Run("BLISS", lambda _: [g.isomorphic_bliss(h) for g, h in theirs]),
        target=0.5,
        repeats=1,
    )
    race(
        "The orders of their groups",
        Run("exactgraph", lambda _: [eg.automorphisms(g).order for g, _ in ours]),
        Run("BLISS", lambda _: [g.count_automorphisms() for g, _ in theirs]),
        target=0.5,
        repeats=1,
    )


def bench_stream() -> None:
    if not shutil.which("nauty-geng"):
        print("bench_stream: skipped, as nauty is not installed")
        return

    def piped(name: str, command: str) -> Run:
        return Run(
            name,
            lambda _: subprocess.check_output(f"nauty-geng -q 9 | {command}", shell=True),
            answer=lambda lines: (len(lines.split()), len(set(lines.split()))),
        )

    ours = piped("exactgraph", f"{sys.executable} -m exactgraph canonical -")
    race("All graphs on 9 vertices, as a pipe", ours, piped("labelg", "nauty-labelg -q"), target=0.5, repeats=5)


def _triangles(n: int) -> eg.Graph:
    corners = np.arange(n - n % 3)
    return eg.Graph(np.column_stack((corners, corners - corners % 3 + (corners + 1) % 3)))


def _twins(n: int) -> eg.Graph:
    """A ring in which every vertex is doubled."""
    v = np.arange(n)
    return eg.Graph(np.concatenate([np.column_stack((v, (v - v % 2 + step) % n)) for step in (2, 3)]))


def bench_growth() -> None:
    families = {"a tree": eg.generators.random_tree, "a star": eg.generators.star_graph}
    for name, make in (families | {"triangles": _triangles, "twins": _twins}).items():
        for work in (eg.canonical_form, eg.automorphisms):
            small, large = (Run(f"{n:,}", work, partial(make, n)) for n in (25_000, 100_000))
            growth(f"{work.__name__} of {name}, 4 times the vertices", small, large, most_time=10, repeats=3)
