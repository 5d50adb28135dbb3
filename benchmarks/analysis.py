"""Every number of eight real networks."""

import exactgraph as eg
from benchmarks.harness import corpus, read_shuffled, tally
from exactgraph.graphs.graph import without_loops


def bench_networks() -> None:
    numbers = []
    for path in sorted(corpus("networks").iterdir()):
        graph = without_loops(read_shuffled(f"networks/{path.name}"))
        overview = eg.analyze(graph, threads=2)
        if not eg.verify(graph, overview):
            raise AssertionError(f"{path.name}: the analysis is wrong")
        numbers += [answer for name, answer in overview.numbers.items() if name != "treewidth"]
        ranges = (f"{name} {a.lower}..{a.upper}" for name, a in overview.numbers.items() if not a.optimal)
        print(f"  {path.name}: {', '.join(ranges) or 'all exact'}", flush=True)
    tally("Exact numbers, treewidth aside", sum(answer.optimal for answer in numbers), len(numbers), 45)
