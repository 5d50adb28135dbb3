"""Each optimiser on one thread, two, and more than the machine has cores."""

from functools import partial

import exactgraph as eg
from benchmarks.harness import Run, measure, read_shuffled, shuffled, uncached, verdict
from exactgraph.graphs.graph import without_loops

_NOISE = 1.2


def bench_optimisers() -> None:
    random_graph = eg.generators.random_graph
    for solve, graph in (
        (eg.maximum_clique, random_graph(300, 0.7)),
        (eg.minimum_vertex_cover, random_graph(200, 0.05)),
        (eg.maximum_independent_set, without_loops(read_shuffled("networks/facebook_combined.txt"))),
        (eg.minimum_coloring, random_graph(70, 0.5)),
        (eg.minimum_clique_cover, random_graph(140, 0.08)),
        (eg.minimum_dominating_set, random_graph(170, 0.17)),
        (eg.minimum_dominating_set, eg.generators.grid_graph(11, 11)),
        (eg.treewidth, random_graph(45, 0.15)),
    ):
        fresh = uncached(shuffled(graph))
        one, two, eight = runs = [
            Run(str(threads), partial(solve, threads=threads, time_limit=20), fresh, lambda a: (a.lower, a.upper))
            for threads in (1, 2, 8)
        ]
        measure(*runs, repeats=2)
        if len({run.outcome for run in runs}) > 1:
            raise AssertionError(f"{solve.__name__}: the answers differ")
        gains = f"two threads {one.seconds / two.seconds:.2f}x, eight {one.seconds / eight.seconds:.2f}x"
        met = verdict(eight.seconds <= _NOISE * two.seconds)
        print(f"{solve.__name__}, {graph}: {one.seconds:.2f} s; {gains} (eight no slower than two, {met})", flush=True)
