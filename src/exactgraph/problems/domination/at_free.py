"""Kratsch's method (2000) for AT-free graphs, in O(n^6).

From the vertex that LexBFS visits last, some minimum dominating set has at most five vertices in any three consecutive
breadth-first levels. A state is what is chosen in the last two levels.
"""

from collections.abc import Iterator
from functools import reduce
from itertools import chain, combinations
from operator import or_

import numpy as np

from exactgraph.answers.evidence import COMPUTED
from exactgraph.base.budget import require_memory
from exactgraph.solving.job import Job
from exactgraph.solving.parts import Parts
from exactgraph.toolbox.orderings.ranking import components, lex_bfs_order

Picks = tuple[int, ...]


def by_levels(job: Job) -> None:
    with Parts(job, components(job.graph, job.budget)) as parts:
        for part in parts.jobs:
            _connected(part)


def _levels(closed: list[int], first: int) -> Iterator[int]:
    level = seen = 1 << first
    while level:
        yield level
        level = _reach(closed, _members(level)) & ~seen
        seen |= level


def _members(mask: int) -> Picks:
    found = []
    while mask:
        found.append(mask.bit_length() - 1)
        mask ^= 1 << found[-1]
    return tuple(reversed(found))


def _reach(closed: list[int], vertices: Picks) -> int:
    return reduce(or_, map(closed.__getitem__, vertices), 0)


def _connected(job: Job) -> None:
    require_memory(job.graph.n**2 / 8, "the neighbourhoods as bitsets", job.budget)
    closed = []
    for v in range(job.graph.n):
        job.budget.check()
        closed.append(sum(1 << u for u in (v, *job.graph.rows.group(v).tolist())))
    best: dict[tuple[Picks, Picks], Picks] = {((), ()): ()}
    behind = 0  # the level that the next choice must finish dominating
    for level in chain(_levels(closed, int(lex_bfs_order(job.graph, job.budget)[-1])), [0]):
        members, reached = _members(level), dict[tuple[Picks, Picks], Picks]()
        for (older, newer), chosen in best.items():
            missing = behind & ~_reach(closed, older + newer)
            for size in range(6 - len(older) - len(newer)):
                for picks in combinations(members, size):
                    job.budget.check()
                    known = reached.get((newer, picks))
                    if (known is None or len(chosen) + size < len(known)) and not missing & ~_reach(closed, picks):
                        reached[newer, picks] = chosen + picks
                        require_memory((len(best) + len(reached)) * (300 + 8 * len(chosen)), "the states", job.budget)
        best, behind = reached, level
    job.offer(np.array(min(best.values(), key=len), np.int32))
    job.prove(job.value, COMPUTED)
