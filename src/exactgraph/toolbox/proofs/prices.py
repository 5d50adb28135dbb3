"""Proofs by prices on a cover's rows: at the root alone, or with branching. They are whole multiples of 1 / scale."""

import math
from contextlib import closing

import numpy as np

from exactgraph.answers.proof_format import By
from exactgraph.base.arrays import Groups, LongArray, where
from exactgraph.solving.job import Job
from exactgraph.solving.linear import Floats, Relaxation
from exactgraph.solving.records import Records
from exactgraph.solving.sat import Sliced
from exactgraph.solving.strands import Strand
from exactgraph.toolbox.covering.branching import BranchAndCut, Node, suits_simplex
from exactgraph.toolbox.covering.prices import first_order_prices, price_scale, whole_prices


def _write_prices(prices: LongArray, out: Records) -> None:
    priced = where(prices > 0)
    out.members(priced)
    out.array(prices[priced])


def write_root(bound: int, scale: int, prices: LongArray, out: Records) -> None:
    out.add(By.PRICES, bound, scale)
    _write_prices(prices, out)
    out.add(0)


def by_prices(goal: Job, rows: Groups, out: Records) -> Strand:
    if (scale := price_scale(goal.units, rows)) and suits_simplex(rows):
        out.add(By.PRICES, goal.value, scale)
        with closing(Relaxation()) as program:
            yield from _Branching(goal, program, rows, scale, out).run(lambda cover: False)


def by_first_prices(goal: Job, rows: Groups, out: Records) -> Strand:
    """At the root alone, which proves a part of the bound where it cannot prove all."""
    if not (scale := price_scale(goal.units, rows)):
        return
    best, whole = 0, np.zeros(rows.total, np.int64)
    try:
        for _, prices in first_order_prices(goal, rows):
            if (found := whole_prices(rows, goal.units, prices, scale))[0] > best:
                best, whole = found
            if best >= goal.value:
                return
            yield
    finally:
        write_root(best, scale, whole, out)
        out.reach(goal.value - best)


class _Branching(BranchAndCut):
    """Rounded prices make its sums exact, so it fixes the very columns that the checker does."""

    def __init__(self, goal: Job, program: Relaxation, rows: Groups, scale: int, out: Records) -> None:
        super().__init__(goal, program, rows, 1, None)
        self.unit, self.out, self.open = scale, out, 1

    def _solved(self, node: Node) -> Sliced[tuple[float, Floats, Floats] | None]:
        if not self._covers(node.most):
            self.out.add(0)
        solved = yield from super()._solved(node)
        if solved and self._pruned(solved[0]):
            self.out.add(0)
            self.open -= 1
            if not self.open:
                self.out.reach(0)
        return solved

    def _priced(self, prices: Floats, node: Node) -> tuple[float, Floats]:
        whole = np.floor(np.minimum(prices, self.costs.sum()) * self.unit)
        _write_prices(whole.astype(np.int64), self.out)
        own = self.costs - np.bincount(self.rows.members, whole[self.rows.owners], len(self.costs)) / self.unit
        return math.fsum(whole) / self.unit + float(np.minimum(own * node.least, own * node.most).sum()), own

    def _children(self, node: Node, bound: float, shares: Floats, own: Floats) -> list[Node]:
        children = super()._children(node, bound, shares, own)
        self.out.add(*(child.column + 1 for child in children[:1]))
        self.open += 1
        return children
