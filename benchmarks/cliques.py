"""Maximal cliques against igraph, and maximum clique."""

import tempfile
from pathlib import Path
from statistics import geometric_mean

import igraph
import numpy as np

import exactgraph as eg
from benchmarks.harness import Run, corpus, measure, race, score, speed_up, tally, uncached, verdict
from benchmarks.intake import write_pairs


def _against_igraph(title: str, graph: eg.Graph, target: float) -> None:
    theirs = igraph.Graph(graph.n, [(graph._labels.index[u], graph._labels.index[v]) for u, v in graph.edges])
    peer = Run("igraph", lambda _: theirs.maximal_cliques(), answer=len)  # its Python interface cannot only count
    race(
        f"Count, {title}", Run("exactgraph", eg.count_maximal_cliques, uncached(graph)), peer, target=target, repeats=2
    )
    ours = Run("exactgraph", lambda g: list(eg.maximal_cliques(g)), uncached(graph), len)
    race(f"List as tuples, {title}", ours, peer, target=3, repeats=2)


def bench_maximal() -> None:
    _against_igraph("G(300, 0.5)", eg.generators.random_graph(300, 0.5), 10)
    _against_igraph("Wiki-Vote", eg.read(corpus("networks/Wiki-Vote.txt")), 6)


def bench_threads() -> None:
    sparse, dense = eg.generators.random_graph(400, 0.5), eg.generators.random_graph(350, 0.75)
    speed_up("Two threads, counting on G(400, 0.5)", lambda threads: eg.count_maximal_cliques(sparse, threads=threads))
    speed_up(
        "Two threads, maximum clique of G(350, 0.75)", lambda threads: eg.maximum_clique(dense, threads=threads).value
    )


def bench_suite() -> None:
    results = score("clique", eg.maximum_clique, 10, 1, beside_cp_sat=True)
    tally("Suite clique, proved", sum(answer.optimal for answer, _ in results), len(results), 26)
    tally("Suite clique, best known size", sum(answer.value >= best for answer, best in results), len(results), 28)
    ratios = [answer.upper / answer.lower for answer, _ in results if not answer.optimal]
    mean = geometric_mean(ratios or [1])
    print(f"The {len(ratios)} left open, upper over lower: {mean:.2f} (at most 2, {verdict(mean <= 2)})")


def power_law_pairs(n: int, edges: int) -> np.ndarray:
    """Chung and Lu's model with exponent 2.3, under shuffled numbering."""
    random = np.random.default_rng(0)
    share = np.cumsum((np.arange(n) + 10.0) ** (-1 / 1.3))
    pairs = random.permutation(n)[np.searchsorted(share, random.uniform(0, share[-1], (edges, 2)))]
    return pairs[pairs[:, 0] != pairs[:, 1]]


def bench_power_law() -> None:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "edges.txt")
        write_pairs(power_law_pairs(1_000_000, 10_200_000), path)
        graph = eg.read(path)
        reading = Run("reading", lambda _: eg.read(path), answer=repr)
        solving = Run("solving", eg.maximum_clique, uncached(graph))
        measure(reading, solving, repeats=2)
    ratio, peak = solving.seconds / reading.seconds, reading.peak + solving.peak
    met = verdict(solving.outcome.optimal and ratio <= 3 and peak < 1e9)
    print(f"Power law, {graph}: {solving.outcome}, {ratio:.2f}x the reading (at most 3x, {met}); {reading}; {solving}")
