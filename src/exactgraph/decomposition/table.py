"""The methods for treewidth."""

import numpy as np

from exactgraph.classes.chordal import CHORDAL, bags_of
from exactgraph.cliques.bounds import heaviest_row
from exactgraph.core.adjacency import Adjacency
from exactgraph.core.arrays import Groups, LongArray
from exactgraph.core.job import Job
from exactgraph.core.methods import Method, Problem
from exactgraph.core.shapes import BagForest, Decomposition
from exactgraph.decomposition.elimination import eliminate_greedily
from exactgraph.orderings.ranking import mcs_ranking, smallest_last_ranking


def _one_bag(graph: Adjacency, weights: LongArray | None) -> tuple[BagForest, int]:
    bag = Groups.of([np.arange(graph.n, dtype=np.int32)])
    return BagForest(bag, np.full(1, -1, np.int32)), min(graph.n, 1) - 1


def _by_clique_tree(job: Job) -> None:
    ranking = mcs_ranking(job.graph, job.budget)
    clique, size = heaviest_row(ranking)
    job.prove(size - 1, {"kind": "clique", "vertices": clique})
    job.offer(bags_of(ranking, job.budget))


def _by_minimum_degree(job: Job) -> None:
    order, earlier = smallest_last_ranking(job.graph, job.budget)
    if job.graph.n:
        last = int(earlier.sizes.argmax())
        job.prove(int(earlier.sizes[last]), {"kind": "core", "vertices": order[: last + 1]})
    eliminate_greedily(job)


TREEWIDTH = Problem(
    "treewidth",
    Decomposition(),
    maximize=False,
    additive=False,
    trivial=_one_bag,
    methods=[
        Method("chordal", _by_clique_tree, "O(n + m)", "the clique tree", needs=CHORDAL),
        Method(
            "min-degree",
            _by_minimum_degree,
            "O(m + n w^2 + n w log n)",
            "eliminates a vertex of least degree each time",
            exact=False,
        ),
    ],
)
