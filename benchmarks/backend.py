"""NetworkX's functions through the backend, conversion included, against NetworkX's own."""

import networkx as nx

import exactgraph as eg
from benchmarks.harness import Run, corpus, race


def bench_chordal() -> None:
    graph = eg.generators.random_k_tree(2000, 5).to_networkx()
    runs = (Run(name, lambda _, name=name: nx.is_chordal(graph, backend=name)) for name in ("exactgraph", "networkx"))
    race("nx.is_chordal, 5-tree of 2,000", *runs, target=100)


def bench_cliques() -> None:
    graph = eg.read(corpus("networks/Wiki-Vote.txt")).to_networkx()
    runs = (
        Run(name, lambda _, name=name: sum(map(len, nx.find_cliques(graph, backend=name))))
        for name in ("exactgraph", "networkx")
    )
    race("nx.find_cliques, Wiki-Vote", *runs, target=10)
