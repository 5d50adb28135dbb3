"""Solving with a proof, and checking it, beside the plain solve of the same graph."""

import tempfile
import time
import warnings
from collections.abc import Callable
from pathlib import Path

import exactgraph as eg
from benchmarks.harness import corpus, read_shuffled, suite, tally, uncached, verdict
from exactgraph.graphs.graph import without_loops

_ALLOWANCE = 0.5  # seconds a graph


def _suite(name: str, solve: Callable[..., eg.Answer], threads: int, share: float, most: tuple[int, int]) -> None:
    """The graphs that are solved in 10 s get 60 s. One whose proof fails still counts with the time that it took."""
    solved, proved, plain, writing, checking, largest = 0, 0, 0.0, 0.0, 0.0, 0
    for file, _, _ in suite(name):
        fresh = uncached(without_loops(read_shuffled(file)))
        if not (first := solve(fresh(), time_limit=10, threads=threads)).optimal:
            continue
        with tempfile.TemporaryDirectory() as folder, warnings.catch_warnings(action="ignore"):
            path = Path(folder, "proof")
            answer = solve(fresh(), time_limit=60, threads=threads, proof=path)
            size, started = path.stat().st_size if path.exists() else 0, time.perf_counter()
            checked = eg.verify(fresh(), answer, proof=path if size else None)
            seconds = time.perf_counter() - started
        if not checked or not answer.lower <= first.value <= answer.upper:
            raise AssertionError(f"{file}: {checked.reason}")
        solved, proved, largest = solved + 1, proved + checked.proved, max(largest, size)
        plain, writing, checking = plain + first.seconds, writing + answer.seconds, checking + seconds
        times = f"{first.seconds:.2f} s; with proof {answer.seconds:.2f} s; checked in {seconds:.2f} s"
        print(f"  {file}: {times}; {size / 1e6:.2f} MB{'' if checked.proved else '; NOT PROVED'}", flush=True)
    tally(f"Suite {name}, proofs checked", proved, solved, -int(-share * solved // 1))
    for title, seconds, times in zip(("solving and writing", "checking"), (writing, checking), most, strict=True):
        met = verdict(seconds <= times * plain + _ALLOWANCE * solved)
        print(
            f"  {title}: {seconds / plain:.2f}x of {plain:.1f} s (at most {times}x and {_ALLOWANCE} s a graph, {met})"
        )
    print(f"  the largest proof: {largest / 1e6:.0f} MB", flush=True)


def bench_cliques() -> None:
    _suite("clique", eg.maximum_clique, 1, 1, (3, 1))


def bench_colorings() -> None:
    _suite("coloring", eg.minimum_coloring, 2, 1, (5, 3))


def bench_vertex_covers() -> None:
    _suite("vertex-cover", eg.minimum_vertex_cover, 1, 0.9, (3, 1))


def bench_domination() -> None:
    _suite("domination", eg.minimum_dominating_set, 1, 0.9, (3, 1))


def bench_networks() -> None:
    exact = proved = 0
    for path in sorted(corpus("networks").iterdir()):
        graph = without_loops(read_shuffled(f"networks/{path.name}"))
        with tempfile.TemporaryDirectory() as folder, warnings.catch_warnings(action="ignore"):
            overview = eg.analyze(graph, threads=2, proof=(proof := Path(folder, "proof")))
            started = time.perf_counter()
            if not (checked := eg.verify(graph, overview, proof=proof)):
                raise AssertionError(f"{path.name}: {checked.reason}")
        reasons = dict(line.split(": ", 1) for line in checked.reason.splitlines())
        names = [name for name, answer in overview.numbers.items() if answer.optimal and name != "treewidth"]
        lacking = [name for name in names if "not re-checked" in reasons[name] or "no certificate" in reasons[name]]
        exact, proved = exact + len(names), proved + len(names) - len(lacking)
        print(f"  {path.name}: {len(names)} exact, checked in {time.perf_counter() - started:.2f} s", *lacking)
    tally("Exact numbers that are proved, treewidth aside", proved, exact, exact)
