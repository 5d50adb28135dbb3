"""The method ``tree-decomposition``: what the one engine needs to know of each problem."""

from typing import NamedTuple

import numpy as np

from exactgraph.cliques.bounds import greedy_clique
from exactgraph.coloring.sequential import sequential_coloring
from exactgraph.core.adjacency import Adjacency, grouped
from exactgraph.core.arrays import Groups, IntArray, LongArray, Mask, offsets, where
from exactgraph.core.budget import Budget, meter, require_memory, share
from exactgraph.core.errors import MemoryLimitReached
from exactgraph.core.evidence import SEARCH
from exactgraph.core.job import Job
from exactgraph.decomposition import _tables
from exactgraph.decomposition.heuristics import narrow_elimination
from exactgraph.orderings.ranking import Ranking, ranked

_NEVER = 2**62 - 1
_WIDEST = 32
# Tables are the cheaper way while their work stays below about a second, or in proportion to the graph.
_CHEAP_WORK, _CHEAP_WORK_PER_VERTEX = 30_000_000, 20_000


class Rules(NamedTuple):
    allowed: list[list[bool]]  # the states of an edge's ends
    claim: int = -1

    @property
    def growth(self) -> int:
        """The factor by which one more vertex in a bag multiplies the work."""
        return len(self.allowed) + (self.claim >= 0)


# In the set, or out of it: the weight left out is minimised.
_INDEPENDENT = Rules([[False, True], [True, True]])
# Not chosen; chosen; not chosen and dominated, which an edge can claim only from a chosen other end.
_DOMINATING = Rules([[True, True, False], [True, True, True], [False, True, False]], claim=2)


def cheapest_states(
    graph: Adjacency, completion: Ranking | None, rules: Rules, costs: LongArray, budget: Budget, if_cheap: bool = False
) -> IntArray | None:
    """Each vertex's state in a cheapest solution, or None if there is none. It declines before it takes any memory.

    ``costs`` has a row for each vertex, with -1 for a state that it may not end in.
    """
    states, cheap = len(rules.allowed), _CHEAP_WORK + _CHEAP_WORK_PER_VERTEX * graph.n
    widest = int(np.log(cheap / 8) / np.log(max(rules.growth, 2))) - 1 if if_cheap else _WIDEST
    completion = completion or narrow_elimination(graph, widest, share(budget, 0.15) if if_cheap else budget)
    if completion is None:
        raise MemoryLimitReached(
            f"no decomposition of width {widest} or less was found, so the tables would be too large"
        )
    edges, children = ranked(graph, completion.order, budget).earlier, _children(completion)
    factors, sizes = edges.sizes + children.sizes, completion.earlier.sizes
    if if_cheap and (factors * float(rules.growth) ** (sizes + 1)).sum() > cheap:
        raise MemoryLimitReached("the tables would be too large")
    entries = float(states) ** sizes
    stages = factors + 1 if rules.claim >= 0 else 1
    require_memory(8 * (entries.sum() + 2 * (entries * states * stages).max(initial=0)), "the tables", budget)
    edge_cost, state_cost = np.where(rules.allowed, 0, _NEVER).reshape(-1), costs[completion.order].reshape(-1)
    tables = _tables.Tables(
        completion.earlier, edges, children, rules.claim, edge_cost, state_cost, states, meter(budget)
    )
    found = tables.solve()
    return None if found is None else completion.by_vertex(found)


def _children(completion: Ranking) -> Groups:
    """A rank's parent is the latest of its earlier neighbours."""
    n, earlier = len(completion.order), completion.earlier
    parent = np.full(n, -1, np.int32)
    np.maximum.at(parent, earlier.owners, earlier.members)
    below = where(parent >= 0)
    return Groups(offsets(np.bincount(parent[below], minlength=n)), below[grouped(parent[below]).members])


def independent_set(job: Job, if_cheap: bool = False) -> None:
    states = cheapest_states(job.graph, None, _INDEPENDENT, np.outer(job.units, [0, 1]), job.budget, if_cheap)
    job.offer(where(np.asarray(states == 0)))
    job.prove(job.value, SEARCH)


def dominators(
    graph: Adjacency, completion: Ranking | None, price: LongArray, needy: Mask, budget: Budget, if_cheap: bool = False
) -> IntArray:
    """The cheapest set that dominates the ``needy`` vertices. One whose price is -1 cannot be chosen."""
    costs = np.column_stack((-needy.astype(np.int64), price, np.zeros(graph.n, np.int64)))
    return where(np.asarray(cheapest_states(graph, completion, _DOMINATING, costs, budget, if_cheap) == 1))


def coloring(job: Job, if_cheap: bool = False) -> None:
    """Tries each number of colours from a clique's size up. One more than the width needs no table."""
    clique = greedy_clique(job.graph, job.budget)
    job.prove(len(clique), {"kind": "clique", "vertices": clique})
    while not job.done:
        k = max(job.bound, job.floor)
        if narrow := narrow_elimination(job.graph, k - 1, job.budget):
            job.offer(sequential_coloring(ranked(job.graph, narrow.order, job.budget), job.budget))
            return
        rules, costs = Rules((~np.eye(k, dtype=np.bool_)).tolist()), np.zeros((job.graph.n, k), np.int64)
        colors = cheapest_states(job.graph, None, rules, costs, job.budget, if_cheap)
        if colors is None:
            job.prove(k + 1, SEARCH)
        else:
            job.offer(np.unique(colors, return_inverse=True)[1].astype(np.int32))
