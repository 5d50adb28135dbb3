"""Minimum fill-in, beside the orderings that sparse solvers use."""

import numpy as np
import pymetis
import scipy.sparse
from scipy.sparse.linalg import splu

import exactgraph as eg
from benchmarks.harness import read_shuffled, shuffled, suite, tally, verdict
from exactgraph.graphs.graph import without_loops


def _solved(graph: eg.Graph) -> eg.Answer:
    answer = eg.minimum_fill_in(graph, time_limit=10)
    if not eg.verify(graph, answer):
        raise AssertionError(f"{answer} is wrong")
    return answer


def bench_cfg() -> None:
    answers = [_solved(without_loops(read_shuffled(file))) for file, _, _ in suite("cfg")]
    tally("Suite cfg, fill-in proved", sum(answer.optimal for answer in answers), len(answers), 55)
    print(f"  the slowest took {max(answer.seconds for answer in answers):.2f} s", flush=True)


def bench_matrices() -> None:
    """Each order's fill is counted by the same elimination."""
    graphs = {name: without_loops(read_shuffled(f"matrix-market/{name}.mtx")) for name in ("bcspwr10", "jagmesh7")}
    for name, graph in (graphs | {"100 x 100 grid": shuffled(eg.generators.grid_graph(100, 100))}).items():
        start, neighbors = graph._adjacency.rows
        matrix = scipy.sparse.csc_array((-np.ones(len(neighbors)), neighbors, start))
        matrix = (matrix + scipy.sparse.diags_array(np.diff(start) + 1.0)).tocsc()
        factors = splu(matrix, permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0, options={"SymmetricMode": True})
        orders = np.argsort(factors.perm_c), pymetis.nested_dissection(pymetis.CSRAdjacency(start, neighbors))[0]
        superlu, metis = (eg.chordal_completion(graph, list(map(int, order))).m - graph.m for order in orders)
        answer = _solved(graph)
        met = verdict(answer.value < min(superlu, metis))
        print(f"{name}: {answer.value:,} (at least {answer.lower:,}); SuperLU {superlu:,}; METIS {metis:,} ({met})")
