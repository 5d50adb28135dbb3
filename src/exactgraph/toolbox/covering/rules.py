"""The reduction rules of set cover."""

import numpy as np

from exactgraph.base.arrays import ByteArray, Groups, IntArray, LongArray, where
from exactgraph.base.budget import Budget, meter
from exactgraph.graphs.adjacency import from_pairs, transposed
from exactgraph.toolbox.covering import _folds, _reduce

DROPPED, OPEN, CHOSEN = 0, 1, 2
ROW_RULES, COLUMN_RULES, TWINS_ONLY = 1, 2, 4
_MOST_ROUNDS = 30


def incidence(rows: Groups, columns: int) -> Groups:
    """The bipartite graph of the columns, and after them the rows."""
    own = transposed(rows, columns)
    return Groups.joined([Groups(own.start, own.members + columns), rows])


def states(
    both: Groups, costs: LongArray, budget: Budget, demand: int = 1, rules: int = ROW_RULES | COLUMN_RULES
) -> ByteArray:
    """What the rules make of each node of an `incidence` graph, where every row needs ``demand`` columns."""
    state: ByteArray = _reduce.Reducer(both, costs, demand, rules, meter(budget)).run()
    return state


class Folding:
    """All the rules in rounds, with counting and folds. The optimum is ``offset`` plus that of ``rows``.

    The columns keep their numbers.
    """

    def __init__(self, rows: Groups, costs: LongArray, budget: Budget) -> None:
        n, self.offset = len(costs), 0
        self.steps: list[tuple[IntArray, Groups, IntArray]] = []  # chosen unless one of its rivals is; and then this
        self._columns = n
        for _ in range(_MOST_ROUNDS):
            columns = transposed(rows, n)
            if len(forced := _folds.forced_by_counting(rows, columns, costs, meter(budget))):
                rows = Groups.joined([rows, Groups.singles(forced)])
            if not len(forced) and not len(found := _folds.folds(rows, columns, costs, meter(budget))):
                break
            rows = self._simplified(rows if len(forced) else self._folded(rows, costs, found), costs, budget)
        self.rows = rows

    def _folded(self, rows: Groups, costs: LongArray, found: IntArray) -> Groups:
        vertex, partner, pair, row = found.reshape(-1, 4).T
        with_vertex = rows.reordered(row)
        rivals = with_vertex.only(with_vertex.members != vertex[with_vertex.owners])
        self.steps.append((vertex, rivals, partner))
        self.offset += int(costs[vertex].sum())
        kept, n = np.ones(rows.total, np.bool_), len(costs)
        kept[pair] = kept[row] = False
        rows, stand_ins = rows.selected(kept), np.arange(n)
        stand_ins[partner] = n + np.arange(len(partner))
        replaced = Groups.joined([Groups.singles(np.arange(n, dtype=np.int32)), rivals]).reordered(
            stand_ins[rows.members]
        )
        pairs = np.column_stack((n + rows.owners[replaced.owners], replaced.members))
        start, members = from_pairs(n + rows.total, pairs, True)[0].rows
        return Groups(start[n:], members)

    def _simplified(self, rows: Groups, costs: LongArray, budget: Budget) -> Groups:
        state = states(incidence(rows, len(costs)), costs, budget)
        chosen = where(state[: len(costs)] == CHOSEN)
        self.steps.append((chosen, Groups.empty(len(chosen)), chosen))
        self.offset += int(costs[chosen].sum())
        rows = rows.selected(state[len(costs) :] == OPEN)
        return rows.only(state[rows.members] == OPEN)

    def restore(self, cover: IntArray) -> IntArray:
        inside = np.zeros(self._columns, np.int64)
        inside[cover] = 1
        for vertex, rivals, partner in reversed(self.steps):
            inside[np.where(rivals.sums(inside) > 0, partner, vertex)] = 1
        return where(inside > 0)
