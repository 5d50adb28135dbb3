"""Certificates that a graph is in a class, or is not."""

from collections.abc import Callable
from typing import Any

import numpy as np

from exactgraph.checkers.subject import Rejected, Subject, field, listed, numbers
from exactgraph.core.answer import Certificate

Check = Callable[[Subject, Certificate], object]


def perfect_elimination_order(subject: Subject, labels: Any) -> None:
    """Each vertex's later neighbours, less the earliest of them, must be neighbours of that earliest one."""
    position = subject.positions(labels)
    later = position[subject.heads] > position[subject.tails]
    tails, heads = subject.tails[later], subject.heads[later]
    earliest = np.full(subject.n, subject.n)
    np.minimum.at(earliest, tails, position[heads])
    parents = np.argsort(position)[earliest[tails]]
    others = parents != heads
    subject.require_adjacent(parents[others], heads[others], "{} and {} follow a common neighbour but are not adjacent")


def _leaf_order(subject: Subject, certificate: Certificate) -> None:
    position = subject.positions(field(certificate, "vertices"))
    later = np.bincount(subject.tails[position[subject.heads] > position[subject.tails]])
    subject.refuse_vertices(later > 1, "vertex {} has more than one later neighbour")


def _bipartition(subject: Subject, certificate: Certificate) -> None:
    if subject.coloring(field(certificate, "sides"))[1] > 2:
        raise Rejected("it has more than two sides")


def odd_cycle(subject: Subject, certificate: Certificate) -> None:
    if len(subject.cycle(field(certificate, "vertices"), 3)) % 2 == 0:
        raise Rejected("its length is even")


def _hole(subject: Subject, certificate: Certificate) -> None:
    cycle = subject.cycle(field(certificate, "vertices"), 4)
    place = np.full(subject.n, -1)
    place[cycle] = np.arange(len(cycle))
    first, second = place[subject.tails], place[subject.heads]
    apart = second - first
    subject.refuse_edges((first >= 0) & (apart > 1) & (apart < len(cycle) - 1), "it has a chord between {} and {}")


def _intervals(subject: Subject, certificate: Certificate) -> None:
    position = subject.positions(field(certificate, "vertices"))
    starts = numbers(field(certificate, "starts"), subject.n, "the starts")[position]
    ends = numbers(field(certificate, "ends"), subject.n, "the ends")[position]
    subject.refuse_vertices(ends < starts, "the interval of {} ends before it starts")
    subject.refuse_edges(ends[subject.tails] < starts[subject.heads], "{} and {} are adjacent but their intervals miss")
    met = np.searchsorted(np.sort(starts), ends, side="right") - np.searchsorted(np.sort(ends), starts) - 1
    subject.refuse_vertices(met != subject.rows.sizes, "the interval of {} meets that of a vertex not adjacent to it")


def _asteroidal_triple(subject: Subject, certificate: Certificate) -> None:
    """Path i joins the other two vertices, and keeps clear of vertex i and its neighbours."""
    triple = subject.independent_set(field(certificate, "vertices"))
    paths = listed(field(certificate, "paths"), "the paths")
    if len(triple) != 3 or len(paths) != 3:
        raise Rejected("it needs three vertices and three paths")
    for i, labels in enumerate(paths):
        path = subject.distinct(labels, "each path")
        if {*path[:1], *path[-1:]} != {triple[i - 1], triple[i - 2]}:
            raise Rejected(f"path {i} does not join {subject.name(triple[i - 2])} and {subject.name(triple[i - 1])}")
        subject.require_adjacent(path[:-1], path[1:], "{} and {} follow each other on a path but are not adjacent")
        near = subject.mask(subject.rows.group(triple[i]))[path]
        subject.refuse_pairs(
            near, path, np.full(len(path), triple[i]), "a path passes {}, next to {}, which it must avoid"
        )


# For a class and a verdict: the kinds of certificate that can prove it.
MEMBERSHIP: dict[str, dict[bool, dict[str, Check]]] = {
    "forest": {
        True: {"leaf-order": _leaf_order},
        False: {"cycle": lambda subject, certificate: subject.cycle(field(certificate, "vertices"), 3)},
    },
    "bipartite": {True: {"bipartition": _bipartition}, False: {"odd-cycle": odd_cycle}},
    "chordal": {
        True: {
            "perfect-elimination-order": lambda subject, certificate: perfect_elimination_order(
                subject, field(certificate, "vertices")
            )
        },
        False: {"hole": _hole},
    },
    "interval": {True: {"intervals": _intervals}, False: {"hole": _hole, "asteroidal-triple": _asteroidal_triple}},
}
