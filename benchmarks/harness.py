"""Times the product and its peers in turn on the same input, and checks that their answers agree."""

import csv
import os
import pickle
import subprocess
import sys
import time
import warnings
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from dataclasses import dataclass
from multiprocessing import get_context
from pathlib import Path
from typing import Any

import numpy as np

import exactgraph as eg
from exactgraph.graphs.graph import without_loops
from exactgraph.report.memory import PeakMemory


class NoCorpus(Exception):
    pass


@dataclass
class Run:
    """``work`` is timed. ``prepare`` makes its argument and ``answer`` digests its result, both off the clock."""

    name: str
    work: Callable[[Any], Any]
    prepare: Callable[[], Any] = lambda: None
    answer: Callable[[Any], Any] = lambda result: result
    seconds: float = float("inf")
    peak: int = 0
    outcome: Any = None

    def once(self) -> None:
        argument = self.prepare()
        with PeakMemory() as memory:
            started = time.perf_counter()
            result = self.work(argument)
            self.seconds = min(self.seconds, time.perf_counter() - started)
        self.peak = max(self.peak, memory.bytes or 0)
        self.outcome = self.answer(result)

    def __str__(self) -> str:
        return f"{self.name} {self.seconds:.3g} s, {self.peak / 1e6:.0f} MB"


def verdict(met: bool) -> str:
    return "met" if met else "MISSED"


def measure(*runs: Run, repeats: int = 3) -> None:
    """Each run keeps its best time and its largest peak."""
    for _ in range(repeats):
        for run in runs:
            run.once()


def race(title: str, ours: Run, *peers: Run, target: float, repeats: int = 3) -> None:
    """Print how many times faster ``ours`` is than the fastest peer."""
    measure(ours, *peers, repeats=repeats)
    for peer in peers:
        if peer.outcome != ours.outcome:
            raise AssertionError(f"{title}: {ours.name} and {peer.name} disagree")
    ratio = min(peer.seconds for peer in peers) / ours.seconds
    figures = "; ".join(map(str, (ours, *peers)))
    print(f"{title}: {ratio:.2f}x (target {target:g}x, {verdict(ratio >= target)}); {figures}", flush=True)


def speed_up(title: str, work: Callable[..., Any], target: float = 1.7) -> None:
    """Two threads against one. Two whole runs at once, which share nothing, show what the machine's cores allow."""

    def twice(_: None) -> Any:
        with ThreadPoolExecutor(2) as pool:
            return max(pool.map(lambda _: work(threads=1), range(2)))

    two, one, apart = (
        Run("2 threads", lambda _: work(threads=2)),
        Run("1 thread", lambda _: work(threads=1)),
        Run("", twice),
    )
    measure(two, one, apart, repeats=4)
    race(title, two, one, target=target, repeats=0)
    print(f"  two separate runs at once: {2 * one.seconds / apart.seconds:.2f}x", flush=True)


def growth(
    title: str, small: Run, large: Run, most_time: float, most_memory: float | None = None, repeats: int = 5
) -> None:
    """Print by what factor time and memory grow from one input to a larger one."""
    measure(small, large, repeats=repeats)
    if most_memory:
        for run in (small, large):  # in a new process each, or the smaller would fit in memory that Python kept
            with ProcessPoolExecutor(1, get_context("spawn")) as pool:
                run.peak = pool.submit(_peak, run.work, run.prepare()).result()
    times, memory = large.seconds / small.seconds, large.peak / max(small.peak, 1)
    line = f"{title}: time {times:.1f}x (at most {most_time:g}x, {verdict(times <= most_time)})"
    if most_memory:
        line += f", memory {memory:.1f}x (at most {most_memory:g}x, {verdict(memory <= most_memory)})"
    print(f"{line}; {small}; {large}", flush=True)


def _peak(work: Callable[[Any], Any], argument: Any) -> int:
    work(eg.generators.path_graph(3))  # loads the code
    with PeakMemory() as memory:
        work(argument)
    return memory.bytes or 0


def whole_process(*words: object) -> int:
    """Run a command, and give its peak bytes. It reports them itself: the system's figure starts from our size."""
    program = (
        "import sys; from exactgraph.cli.main import main; main(sys.argv[1:]); print(open('/proc/self/status').read())"
    )
    status = subprocess.check_output([sys.executable, "-c", program, *map(str, words), "--quiet"], text=True)
    return int(status.partition("VmHWM:")[2].split()[0]) * 1024


def uncached(graph: eg.Graph) -> Callable[[], eg.Graph]:
    """A ``prepare`` that gives the graph with nothing known about it."""

    def prepare() -> eg.Graph:
        graph._adjacency._cache.clear()
        return graph

    return prepare


def shuffled(graph: eg.Graph) -> eg.Graph:
    """The graph under new numbers from 0."""
    number, loops = np.random.default_rng(0).permutation(graph.n), np.column_stack([graph._loops] * 2)
    return eg.Graph(number[np.concatenate((graph._adjacency.arcs(), loops))], range(graph.n))


def read_shuffled(file: str, format: str | None = None) -> eg.Graph:
    with warnings.catch_warnings(action="ignore"):
        return shuffled(eg.as_graph(eg.read(corpus(file), format), directed=False))


def score(
    name: str, solve: Callable[..., eg.Answer], seconds: float, threads: int, beside_cp_sat: bool = False
) -> list[tuple[eg.Answer, float]]:
    """Solve a suite, shuffled, check every answer against the known range, and give each with the best known value."""
    results, proved_by_peer = [], 0
    for file, at_least, at_most in suite(name):
        graph = without_loops(read_shuffled(file))
        answer = solve(graph, time_limit=seconds, threads=threads)
        if not eg.verify(graph, answer) or answer.lower > at_most or answer.upper < at_least:
            raise AssertionError(f"{file}: {answer} is wrong")
        best = at_least if answer.problem == "clique" else at_most
        results.append((answer, best))
        line = f"  {file}: {answer.lower}..{answer.upper} in {answer.seconds:.2f} s; known {best:g}"
        if beside_cp_sat:
            lower, upper = cp_sat(answer.problem, graph, seconds, threads)
            if lower > answer.upper or upper < answer.lower:
                raise AssertionError(f"{file}: {answer} is outside CP-SAT's range {lower:g}..{upper:g}")
            proved_by_peer += lower == upper
            line += f"; CP-SAT {lower:g}..{upper:g}"
        print(line, flush=True)
    if beside_cp_sat:
        print(f"Suite {name}, proved by CP-SAT: {proved_by_peer} of {len(results)}", flush=True)
    return results


def cp_sat(problem: str, graph: eg.Graph, seconds: float, threads: int) -> tuple[float, float]:
    question = pickle.dumps((problem, graph.n, list(graph.edges), seconds, threads))
    program = Path(__file__).parent / "peers" / "cp_sat.py"
    lower, upper = map(float, subprocess.check_output([sys.executable, program], input=question).split())
    return lower, upper


def tally(title: str, count: int, of: int, target: int) -> None:
    print(f"{title}: {count} of {of} (target {target}, {verdict(count >= target)})", flush=True)


def corpus(name: str = "") -> Path:
    if not os.environ.get("EXACTGRAPH_CORPUS"):
        raise NoCorpus
    return Path(os.environ["EXACTGRAPH_CORPUS"], name)


def suite(name: str) -> list[tuple[str, int, float]]:
    """The files of a suite, each with the least and the most that its answer can be."""
    with corpus("expected.tsv").open() as stream:
        rows = [row for row in csv.DictReader(stream, delimiter="\t") if row["suite"] == name]
    return [(row["files"], int(row["at_least"] or 0), float(row["at_most"] or "inf")) for row in rows]
