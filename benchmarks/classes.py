"""Planarity and circular-arc graphs."""

import networkx as nx
import numpy as np
from scipy.spatial import Delaunay

import exactgraph as eg
from benchmarks.harness import Run, growth, measure, race, shuffled, uncached, verdict


def triangulation(n: int) -> eg.Graph:
    """Of random points, and so numbered at random."""
    corners = Delaunay(np.random.default_rng(0).random((n, 2))).simplices
    return eg.Graph(np.concatenate((corners[:, :2], corners[:, 1:], corners[:, ::2])), range(n))


def _recognizing(name: str, graph: eg.Graph, graph_class: str) -> Run:
    return Run(name, lambda fresh: eg.recognize(fresh, graph_class), uncached(graph), bool)


def bench_planarity() -> None:
    """Both sides give an embedding, and neither builds its graph on the clock."""
    graphs = [triangulation(n) for n in (100_000, 1_000_000)]
    growth("Planarity of a triangulation", *(_recognizing(f"{g.n:,}", g, "planar") for g in graphs), 15)
    for graph in graphs:
        theirs = graph.to_networkx()
        peer = Run("NetworkX", lambda _, theirs=theirs: nx.check_planarity(theirs)[0])
        ours = _recognizing("exactgraph", graph, "planar")
        race(f"Planarity, {graph.n:,} vertices", ours, peer, target=50, repeats=1)


def bench_arcs() -> None:
    random = np.random.default_rng(0)
    for longest in (0.01, 0.1, 0.4, 1):
        starts = random.random(2000)
        model = eg.Arcs(np.column_stack((starts, (starts + longest * random.random(2000)) % 1)).tolist())
        measure(run := _recognizing("", shuffled(model.to_graph()), "circular-arc"))
        met = verdict(run.outcome and run.seconds <= 5)
        print(f"2,000 shuffled arcs, up to {longest:g} of the circle: {run.seconds:.2f} s (within 5 s, {met})")
