"""Dominating sets of every kind."""

from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np

from exactgraph.base.arrays import Groups, LongArray, Mask, offsets, where
from exactgraph.checkers.subject import Rejected, Subject, total


def dominators(subject: Subject, vertices: Iterable[int]) -> Iterator[list[int]]:
    """For each of the vertices, those that can dominate it."""
    variant, near = subject.variant, subject.rows
    if variant.directed:
        near = Groups(
            offsets(np.bincount(subject.heads, minlength=subject.n)), subject.tails[np.argsort(subject.heads)]
        )
    for v in vertices:
        reached, frontier = {v}, {v}
        for _ in range(variant.distance):
            if not (frontier := {u for w in frontier for u in near.group(w).tolist()} - reached):
                break
            reached |= frontier
        yield list(reached - {v} if variant.total else reached)


def _times_dominated(subject: Subject, inside: Mask) -> LongArray:
    variant, everything = subject.variant, [True] * subject.n
    if variant.distance == 1:
        times = np.bincount(subject.heads[inside[subject.tails]], minlength=subject.n) + inside
    else:
        times = np.zeros(subject.n, np.int64)
        for v in where(inside).tolist():
            times[list(subject.spread([v], everything, variant.distance))] += 1
    return np.asarray(times - inside * variant.total, np.int64)


def _check(subject: Subject, inside: Mask) -> None:
    variant, tails, heads = subject.variant, subject.tails, subject.heads
    often = f" {variant.k} times" * (variant.k > 1) + " by another" * variant.total
    subject.refuse_vertices(_times_dominated(subject, inside) < variant.k, "vertex {} is not dominated" + often)
    if variant.independent:
        subject.refuse_edges(inside[tails] & inside[heads], "{} and {} are adjacent")
    if variant.restrained:
        alone = ~inside & ~subject.mask(tails[~inside[heads]])
        subject.refuse_vertices(alone, "vertex {} is outside the set and has no neighbour outside it")
    if variant.connected:
        reached = subject.spread(where(inside)[:1].tolist(), inside.tolist(), subject.n)
        apart = inside & ~subject.mask(np.fromiter(reached, np.int32))
        subject.refuse_vertices(apart, "the set is not connected: vertex {} is cut off")


def dominating_set(subject: Subject, solution: Any) -> float:
    inside = subject.mask(subject.distinct(solution))
    _check(subject, inside)
    return total(subject.weights[inside])


def spare_vertex(subject: Subject, solution: Any) -> str | None:
    """The name of a vertex that a valid set can do without, if there is one."""
    variant, inside = subject.variant, subject.mask(subject.distinct(solution))
    critical = _times_dominated(subject, inside) == variant.k
    needed = subject.mask(subject.tails[critical[subject.heads]]) | (critical & (not variant.total))
    for v in where(inside & ~needed):
        inside[v] = False
        try:
            _check(subject, inside)
            return subject.name(v)
        except Rejected:
            inside[v] = True
    return None
