"""Patterns: the corpus's pairs, shuffled: alone, and against igraph's LAD and VF2 and rustworkx."""

import time
from collections.abc import Callable
from multiprocessing import get_context
from typing import Any

import igraph
import rustworkx

import exactgraph as eg
from benchmarks.harness import read_shuffled, speed_up, suite, tally, verdict

_SECONDS = 5


def _pairs() -> list[list[eg.Graph]]:
    names = dict.fromkeys(files for files, _, _ in suite("subgraph"))
    return [[read_shuffled(file, "lad") for file in files.split()] for files in names]


def _timed(work: Callable[..., Any], *graphs: eg.Graph, **options: Any) -> tuple[Any, float]:
    started = time.perf_counter()
    try:
        return work(*graphs, **options), time.perf_counter() - started
    except eg.LimitReached:
        return None, options["time_limit"]


def _decide(*graphs: eg.Graph, **options: Any) -> bool:
    return eg.find_subgraph(*graphs, **options) is not None


def bench_suite() -> None:
    """The tests compare the answers with the known ones."""
    pairs = _pairs()
    for title, work, options, target in (
        ("Decided within 5 s", _decide, {"time_limit": _SECONDS}, 94),
        ("Decided within 5 s, induced", _decide, {"time_limit": _SECONDS, "induced": True}, 94),
        ("Mappings counted within 2 s", eg.count_subgraph_matches, {"time_limit": 2}, 76),
    ):
        tally(title, sum(_timed(work, *pair, **options)[0] is not None for pair in pairs), len(pairs), target)


def bench_threads() -> None:
    ring, target = eg.generators.cycle_graph(8), eg.generators.random_graph(150, 0.1)
    speed_up(
        "Counting rings of 8 in G(150, 0.1)", lambda threads: eg.count_subgraph_matches(ring, target, threads=threads)
    )


def _peer(name: str, pair: list[eg.Graph], induced: bool, results: Any) -> None:
    if name == "rustworkx":
        pattern, target = graphs = [rustworkx.PyGraph() for _ in pair]
        for graph, own in zip(graphs, pair, strict=True):
            graph.add_nodes_from(range(own.n))
            graph.add_edges_from_no_data(own.edges)
    else:
        pattern, target = (igraph.Graph(own.n, own.edges) for own in pair)
    started = time.perf_counter()
    if name == "rustworkx":
        found = rustworkx.is_subgraph_isomorphic(target, pattern, id_order=False, induced=induced)
    else:
        found = (
            target.subisomorphic_lad(pattern, induced=induced) if name == "LAD" else target.subisomorphic_vf2(pattern)
        )
    results.send((found, time.perf_counter() - started))


def _stopped_in_time(*arguments: Any) -> tuple[bool | None, float]:
    """In a process of its own, as no peer takes a time limit."""
    context = get_context("fork")
    ours, theirs = context.Pipe()
    child = context.Process(target=_peer, args=(*arguments, theirs))
    child.start()
    theirs.close()
    try:
        return ours.recv() if ours.poll(_SECONDS) else (None, _SECONDS)
    except EOFError:  # it refused the pair
        return None, _SECONDS
    finally:
        child.kill()
        child.join()


def bench_peers() -> None:
    """A pair that is not decided counts as its 5 s. igraph's VF2 has no induced form."""
    pairs = _pairs()
    for induced in (False, True):
        runs = {"exactgraph": [_timed(_decide, *pair, induced=induced, time_limit=_SECONDS) for pair in pairs]}
        for name in ("LAD", "rustworkx", "VF2")[: 3 - induced]:
            runs[name] = [_stopped_in_time(name, pair, induced) for pair in pairs]
        if any(len({found for found, _ in row} - {None}) > 1 for row in zip(*runs.values(), strict=True)):
            raise AssertionError("the answers differ")
        totals = {name: sum(seconds for _, seconds in run) for name, run in runs.items()}
        ours, *theirs = totals.values()
        ratio = min(theirs) / ours
        each = (
            f"{name} {totals[name]:.1f} s, {sum(found is not None for found, _ in run)} decided"
            for name, run in runs.items()
        )
        title = "Induced" if induced else "Not induced"
        print(f"{title}: {ratio:.1f}x (target 10x, {verdict(ratio >= 10)}); {'; '.join(each)}", flush=True)
