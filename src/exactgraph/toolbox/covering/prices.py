"""Lower bounds on a cover from its linear relaxation."""

import math

import numpy as np

from exactgraph.answers.evidence import SEARCH
from exactgraph.base.arrays import Groups
from exactgraph.graphs.adjacency import transposed
from exactgraph.solving.job import Job
from exactgraph.solving.linear import Floats
from exactgraph.solving.strands import Strand
from exactgraph.toolbox.covering import _prices

_ENTRIES_PER_SLICE = 4_000_000
_PATIENCE = 6  # slices without a gain


def priced(
    rows: Groups, costs: Floats, prices: Floats, demand: int, least: Floats | float = 0, most: Floats | float = 1
) -> tuple[float, Floats]:
    """A bound on the covers that take between ``least`` and ``most`` of each column, and the reduced costs.

    A chosen column pays for its rows, and the rest of its cost is its own. That holds for any prices at all. Room is
    left for rounding.
    """
    paid = np.bincount(rows.members, prices[rows.owners], len(costs))
    own = costs - paid
    rounding = 1e-9 * (paid.sum() + (costs * least).sum())
    return float(demand * prices.sum() + np.minimum(own * least, own * most).sum() - rounding), own * (1 - 1e-9)


def first_order_bound(job: Job, rows: Groups, demand: int = 1) -> Strand:
    """On many rows this comes close to the relaxation's optimum far sooner than the simplex method."""
    columns, costs = transposed(rows, job.graph.n), job.units.astype(np.float64)
    scale, steps = max(float(costs.mean()), 1), max(_ENTRIES_PER_SLICE // len(rows.members), 4)
    share, ahead, prices = np.zeros(len(costs)), np.zeros(len(costs)), np.zeros(rows.total)
    best, patience = 0, _PATIENCE
    while patience:
        _prices.step(rows, columns, costs / scale, share, ahead, prices, demand, steps, job.meter())
        # Each row gives back the fraction by which its most overpaid column is overpaid.
        paid = np.bincount(rows.members, prices[rows.owners], len(costs))
        allowed = np.minimum.reduceat(
            np.minimum(costs / np.maximum(paid, 1e-300), scale)[rows.members], rows.start[:-1]
        )
        bound = math.ceil(max(priced(rows, costs, prices * factor, demand)[0] for factor in (allowed, scale)))
        job.prove(bound, SEARCH)
        best, patience = max(best, bound), _PATIENCE if bound > best else patience - 1
        yield
