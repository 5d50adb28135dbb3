"""From the reducer back to a graph."""

from typing import Any

import numpy as np

from exactgraph.base.arrays import IntArray, LongArray
from exactgraph.base.budget import Budget
from exactgraph.graphs.adjacency import Adjacency, from_pairs


def remainder(reducer: Any, budget: Budget) -> tuple[IntArray, Adjacency, LongArray]:
    """What the reductions left: its vertices, its graph and its weights."""
    vertices, ends, weights = reducer.remainder()
    number = np.empty(len(weights), np.int32)
    number[vertices] = np.arange(len(vertices), dtype=np.int32)
    return vertices, from_pairs(len(vertices), number[ends], False, budget)[0], weights[vertices]
