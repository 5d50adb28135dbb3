"""Set cover from end to end: reductions, components, then each component on its own."""

from collections.abc import Callable

import numpy as np

from exactgraph.base.arrays import ByteArray, Groups, IntArray, where
from exactgraph.graphs.adjacency import Adjacency, transposed
from exactgraph.solving.job import Job
from exactgraph.solving.parts import Parts, reduced
from exactgraph.toolbox.covering.greedy import greedy_cover
from exactgraph.toolbox.covering.rules import CHOSEN, OPEN, Folding, incidence, states
from exactgraph.toolbox.covering.solve import COVER, solve_cover
from exactgraph.toolbox.orderings.ranking import components

# Given a component's job, and the numbers that its columns and its rows had at first, it may settle the job.
Shortcut = Callable[[Job, IntArray, IntArray], None]


def first_states(job: Job, rows: Groups, both: Groups | None = None) -> ByteArray:
    """What the simple rules make of the job's columns and rows. The job keeps it, for its certificate."""
    if job.kept is None:
        job.kept = states(both or incidence(rows, job.graph.n), job.units, job.budget)
    state: ByteArray = job.kept
    return state


def cover_rows(
    job: Job,
    rows: Groups,
    on_pairs: Callable[[Job, Groups], None],
    shortcut: Shortcut | None = None,
    folds: bool = True,
) -> None:
    """The job's vertices are the columns, and ``rows`` lists, in rising order, those that can cover each row.

    ``on_pairs`` solves a component in which every row has two columns. Folds change the rows, so they come last.
    """
    n, both = job.graph.n, incidence(rows, job.graph.n)
    state = first_states(job, rows, both)
    forced, nodes = where(state[:n] == CHOSEN), where(state == OPEN)
    left = nodes[nodes < n]
    pieces, names = [], []
    for members, piece in components(Adjacency(*both).induced(nodes, job.budget), job.budget):
        count = int(members.searchsorted(len(left)))
        pieces.append(
            (members[:count], Adjacency(piece.start[: count + 1], piece.neighbors[: piece.start[count]] - count))
        )
        names.append((nodes[members[:count]], nodes[members[count:]] - n))
    # Only the parts are searched, so the whole needs no rows.
    whole = job.related(COVER, Adjacency(*Groups.empty(len(left))), job.units[left])
    offset = int(job.units[forced].sum())
    with (
        reduced(job, whole, lambda chosen: np.append(forced, left[chosen]), lambda cost: cost + offset),
        Parts(whole, pieces) as parts,
    ):
        named = dict(zip(parts.jobs, names, strict=True))

        def rows_of(part: Job) -> Groups:
            return transposed(part.graph.rows, len(named[part][1]))

        def search(part: Job) -> None:
            own = rows_of(part)
            if (own.sizes == 2).all():
                on_pairs(part, own)
            elif folds and (folding := Folding(own, part.units, part.budget)).steps:
                inner = part.related(COVER, Adjacency(*transposed(folding.rows, part.graph.n)), part.weights)
                with reduced(part, inner, folding.restore, lambda cost: cost + folding.offset):
                    cover_rows(inner, folding.rows, on_pairs, folds=False)
            else:
                solve_cover(part, own)

        passes = [lambda part: shortcut(part, *named[part])] if shortcut else []
        parts.solve(lambda part: greedy_cover(part, rows_of(part)), *passes, search)
