"""The methods for dominating set."""

import numpy as np

from exactgraph.classes.forest import FOREST
from exactgraph.core.adjacency import Adjacency, grouped
from exactgraph.core.arrays import IntArray, LongArray, where
from exactgraph.core.evidence import Amounts
from exactgraph.core.job import Job
from exactgraph.core.methods import Method, Problem
from exactgraph.core.shapes import VertexSet
from exactgraph.decomposition import programs
from exactgraph.domination import _forest, _greedy
from exactgraph.orderings.ranking import spanning_forest


def _everything(graph: Adjacency, weights: LongArray | None) -> tuple[IntArray, int]:
    return np.arange(graph.n, dtype=np.int32), min(graph.n, 1) if weights is None else 0


def _prove_by_packing(job: Job, order: IntArray) -> None:
    amounts = _greedy.packing(*job.graph.rows, np.ascontiguousarray(order), job.units.copy(), job.meter())
    packed = where(amounts > 0)
    if job.weights is None:
        job.prove(len(packed), {"kind": "2-packing", "vertices": packed})
    else:
        evidence = {"kind": "weighted-packing", "vertices": packed, "amounts": Amounts(amounts[packed])}
        job.prove(int(amounts.sum()), evidence)


def _on_forest(job: Job) -> None:
    order, parent = spanning_forest(job.graph, job.budget)
    if job.weights is None:
        chosen, packing = _forest.peel_leaves(parent)
        job.offer(order[chosen.view(np.bool_)])
        job.prove(len(packing), {"kind": "2-packing", "vertices": np.sort(order[packing])})
    else:
        job.offer(order[_forest.lightest(parent, job.weights[order]).view(np.bool_)])
        _prove_by_packing(job, order[::-1])  # deepest first is a strong elimination order, so this is tight (Farber)


def _greedily(job: Job) -> None:
    job.offer(_greedy.dominating_set(*job.graph.rows, job.units, job.meter()))
    _prove_by_packing(job, grouped(job.graph.degrees.astype(np.int32)).members)


DOMINATING_SET = Problem(
    "dominating-set",
    VertexSet(),
    maximize=False,
    additive=True,
    weighted=True,
    trivial=_everything,
    methods=[
        Method("forest", _on_forest, "O(n)", "peels leaves; with weights, three states a subtree", needs=FOREST),
        Method(
            "greedy", _greedily, "O((n + m) log n)", "takes the vertex that dominates most for its cost", exact=False
        ),
        Method(
            "tree-decomposition",
            programs.dominating_set,
            "O(4^w w n)",
            "dynamic programming along a min-fill order",
            auto=False,
        ),
    ],
)
