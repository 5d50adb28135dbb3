"""The DIMACS colouring suite."""

import exactgraph as eg
from benchmarks.harness import score, tally


def bench_suite() -> None:
    results = score("coloring", eg.minimum_coloring, 10, 2, beside_cp_sat=True)
    tally("Suite coloring, proved", sum(answer.optimal for answer, _ in results), len(results), 32)
    tally("Suite coloring, best known number", sum(answer.value <= best for answer, best in results), len(results), 31)
