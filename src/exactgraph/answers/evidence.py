"""Certificates as methods make them: on vertex numbers, before labels are restored.

Evidence is a dictionary with a ``"kind"``. Its other values are arrays of vertices, `Groups` of vertices, `Amounts`,
or plain numbers and lists of them, which are shown as they are.
"""

from collections.abc import Sequence
from functools import partial
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from exactgraph.answers.answer import Certificate
from exactgraph.answers.deferred import Deferred
from exactgraph.base.arrays import Groups, IntArray, LongArray
from exactgraph.graphs.adjacency import grouped
from exactgraph.graphs.labels import Labels, collector_paused
from exactgraph.graphs.weights import ScaledWeights

Evidence: TypeAlias = dict[str, Any]

SEARCH: Evidence = {"kind": "search"}  # the bound rests on an exhaustive search, which leaves nothing short to check
COMPUTED: Evidence = {"kind": "computed"}  # or on a method of polynomial cost, which leaves nothing either
UNCHECKED = (SEARCH["kind"], COMPUTED["kind"])


def is_checkable(evidence: Evidence | None) -> bool:
    return evidence is not None and evidence["kind"] not in UNCHECKED


class Amounts(NamedTuple):
    """Numbers that are not vertices; weight units, if the problem has weights."""

    values: LongArray | IntArray


def lifted(evidence: Evidence | None, vertices: IntArray) -> Evidence | None:
    """Evidence about the subgraph on ``vertices``, in the numbers of the whole graph."""

    def lift(value: Any) -> Any:
        if isinstance(value, Groups):
            return value.renamed(vertices)
        return vertices[value] if isinstance(value, np.ndarray) else value

    return evidence and {key: lift(value) for key, value in evidence.items()}


def complemented(evidence: Evidence | None) -> Evidence:
    """A bound on independent sets or colourings, as one on the cliques or clique covers of the complement."""
    kind = evidence and evidence["kind"]
    if evidence and kind == "clique":
        return evidence | {"kind": "independent-set"}
    if evidence and kind == "clique-cover":
        return {"kind": "coloring", "classes": evidence["cliques"]}
    return evidence if evidence and kind == "theta" else SEARCH


def united(parts: Sequence[Evidence | None]) -> Evidence | None:
    """Evidence for a disjoint union, from evidence of one kind for each part."""
    known = [part for part in parts if part is not None]
    if len(known) < len(parts):
        return None
    if len(known) > 1 and any(part["kind"] == "theta" for part in known):
        return SEARCH
    if len({part["kind"] for part in known}) > 1:
        return next((kind for kind in (SEARCH, COMPUTED) if any(part["kind"] == kind["kind"] for part in known)), None)

    def unite(key: str, values: list[Any]) -> Any:
        if key == "classes":  # the parts of a colouring share their colours
            by_color = grouped(np.concatenate([classes.owners for classes in values]))
            return by_color.renamed(np.concatenate([classes.members for classes in values]))
        if isinstance(values[0], Groups):
            return Groups.joined(values)
        if isinstance(values[0], Amounts):
            return Amounts(np.concatenate([amounts.values for amounts in values]))
        return np.concatenate(values) if isinstance(values[0], np.ndarray) else values[0]

    return {key: unite(key, [part[key] for part in known]) for key in known[0]}


def labelled_later(evidence: Evidence, labels: Labels, weights: ScaledWeights | None = None) -> Any:
    return Deferred(partial(labelled, evidence, labels, weights), evidence["kind"])


def labelled(evidence: Evidence, labels: Labels, weights: ScaledWeights | None = None) -> Certificate:
    def restore(value: Any) -> Any:
        if isinstance(value, Groups):
            return labels.take_groups(value)
        if isinstance(value, Amounts):
            amounts = value.values.tolist()
            return amounts if weights is None else list(map(weights.number, amounts))
        return labels.take(value) if isinstance(value, np.ndarray) else value

    with collector_paused():
        return {key: restore(value) for key, value in evidence.items()}
