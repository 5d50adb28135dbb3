"""The PACE 2019 suite."""

import exactgraph as eg
from benchmarks.harness import score, tally


def bench_suite() -> None:
    results = score("vertex-cover", eg.minimum_vertex_cover, 10, 1, beside_cp_sat=True)
    tally("Suite vertex-cover, proved", sum(answer.optimal for answer, _ in results), len(results), 92)
