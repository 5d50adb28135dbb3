"""What bound a certificate proves. Each check returns that bound."""

from collections.abc import Callable
from fractions import Fraction
from functools import partial

import numpy as np

from exactgraph.answers.answer import Certificate
from exactgraph.base.arrays import IntArray
from exactgraph.checkers import fill, theta
from exactgraph.checkers.domination import dominators
from exactgraph.checkers.membership import minor_degree, odd_cycle
from exactgraph.checkers.subject import Numbers, Rejected, Subject, field, listed, numbers, total

Bound = Callable[[Subject, Certificate], float]


def _heaviest_of_each(subject: Subject, group: Numbers, members: Numbers, count: int) -> float:
    heaviest = np.zeros(count, subject.weights.dtype)
    np.maximum.at(heaviest, group, subject.weights[members])
    return total(heaviest)


def _amounts(certificate: Certificate, count: int) -> Numbers:
    amounts = numbers(field(certificate, "amounts"), count, "the amounts")
    if (amounts < 0).any() or total(amounts) >= 2**62:
        raise Rejected("the amounts must not be negative, and must add up to less than 2**62")
    return amounts


def _weighed_amounts(subject: Subject, certificate: Certificate, count: int) -> Numbers:
    """In the weights' units, whose fractions are added exactly. None is taken above the weights, to swamp them."""
    amounts, scale = _amounts(certificate, count), subject.scaled.scale
    if subject.scaled.exact and (amounts.dtype.kind == "f" or scale > 1):
        units = np.rint(amounts * float(scale))
        if not np.array_equal(units / scale, amounts) or total(units) >= 2**62:
            given = amounts.tolist()
            return np.array([Fraction(amount) * scale for amount in (map(str, given) if scale > 1 else given)], object)
        amounts = units.astype(np.int64)
    return np.asarray(np.minimum(amounts, subject.weights.max(initial=0)))


def _coloring(subject: Subject, certificate: Certificate) -> float:
    """A clique has at most one vertex in each class."""
    color, count = subject.coloring(field(certificate, "classes"))
    return _heaviest_of_each(subject, color, np.arange(subject.n), count)


def _vertex_order(subject: Subject, certificate: Certificate) -> float:
    """A clique lies among its first vertex and that one's later neighbours."""
    position = subject.positions(field(certificate, "vertices"))
    later = position[subject.heads] > position[subject.tails]
    bound: float = (
        (subject.weights + subject.neighbor_sums(subject.weights[subject.heads] * later)).max(initial=0).item()
    )
    return bound


def _clique_cover(subject: Subject, certificate: Certificate) -> float:
    """An independent set has at most one vertex in each clique."""
    cliques = subject.groups(field(certificate, "cliques"), "the cliques")
    subject.require_cliques(cliques)
    subject.refuse_vertices(~subject.mask(cliques.members), "vertex {} is in none of the cliques")
    return _heaviest_of_each(subject, cliques.owners, cliques.members, cliques.total)


def _weighted_clique_cover(subject: Subject, certificate: Certificate) -> float:
    """An independent set collects each clique's amount at most once, and any weight that they leave uncovered."""
    cliques = subject.groups(field(certificate, "cliques"), "the cliques")
    subject.require_cliques(cliques)
    amounts = _weighed_amounts(subject, certificate, cliques.total)
    covered = np.zeros(subject.n, amounts.dtype)
    np.add.at(covered, cliques.members, amounts[cliques.owners])
    return total(amounts) + total(np.maximum(subject.weights - covered, 0))


def _two_packing(subject: Subject, certificate: Certificate) -> float:
    """Closed neighbourhoods that do not overlap each need a vertex of their own."""
    if subject.variant.directed or subject.variant.distance > 1:
        raise Rejected("a 2-packing proves nothing about this kind of domination")
    packed = subject.mask(subject.distinct(field(certificate, "vertices")))
    near = packed + subject.neighbor_sums(packed[subject.heads].astype(np.int64))
    subject.refuse_vertices(near > 1, "two of its vertices are at or next to {}")
    lightest = subject.weights.copy()
    np.minimum.at(lightest, subject.tails, subject.weights[subject.heads])
    return total(lightest[packed])


def _packed(subject: Subject, vertices: IntArray, amounts: Numbers, weights: Numbers) -> float:
    """A chosen vertex pays the amounts of those that it dominates; what exceeds its weight is taken off."""
    load = np.zeros(subject.n, amounts.dtype)
    if subject.variant.directed or subject.variant.distance > 1:
        for amount, able in zip(amounts, dominators(subject, vertices.tolist()), strict=True):
            load[able] += amount
    else:
        load[vertices] = amounts
        load = load * (not subject.variant.total) + subject.neighbor_sums(load[subject.heads])
    return total(amounts) - total(np.maximum(load - weights, 0))


def _weighted_packing(subject: Subject, certificate: Certificate) -> float:
    vertices = subject.distinct(field(certificate, "vertices"))
    return _packed(subject, vertices, _weighed_amounts(subject, certificate, len(vertices)), subject.weights)


def _fractional_packing(subject: Subject, certificate: Certificate) -> float:
    """The amounts are whole parts of the weights' last decimal place, to which the bound may be rounded up."""
    vertices = subject.distinct(field(certificate, "vertices"))
    amounts, scale = _amounts(certificate, len(vertices)), field(certificate, "scale")
    if amounts.dtype.kind == "f" or not subject.scaled.exact or type(scale) is not int:
        raise Rejected("it needs whole amounts, a whole scale, and weights of a few decimal places")
    if not 0 < scale * max(total(subject.weights), 1) < 2**62:
        raise Rejected("the scale must be positive, and times the weights less than 2**62")
    return -(-int(_packed(subject, vertices, amounts, scale * subject.weights)) // scale)


def _core(subject: Subject, certificate: Certificate) -> float:
    """Treewidth is at least the least degree of any subgraph."""
    inside = subject.mask(subject.distinct(field(certificate, "vertices")))
    return int(subject.neighbor_sums(inside[subject.heads].astype(np.int64))[inside].min()) if inside.any() else -1


def _mcs_order(subject: Subject, certificate: Certificate) -> float:
    """Lucena (2003): treewidth is at least the visited neighbours that any vertex has when MCS takes it."""
    order = np.argsort(subject.positions(field(certificate, "vertices"))).tolist()
    count, having, most, bound = [0] * subject.n, [subject.n] + [0] * subject.n, 0, -1
    for v in order:
        while not having[most]:
            most -= 1
        if count[v] != most:
            raise Rejected(f"vertex {subject.name(v)} does not have the most visited neighbours when its turn comes")
        bound, count[v] = max(bound, most), -1
        having[most] -= 1
        most += 1
        for u in subject.rows.group(v).tolist():
            if count[u] >= 0:
                having[count[u]] -= 1
                count[u] += 1
                having[count[u]] += 1
    return bound


def _clique_size(subject: Subject, certificate: Certificate) -> float:
    return len(subject.clique(field(certificate, "vertices")))


def _odd_cycle(subject: Subject, certificate: Certificate) -> float:
    odd_cycle(subject, certificate)
    return 3


def _mycielski(subject: Subject, certificate: Certificate) -> float:
    """A layer's vertices of the apex's colour could take their shadows' colours, so each layer adds one."""
    held = subject.clique(field(certificate, "vertices"))
    bound, apexes = len(held), subject.locate(field(certificate, "apexes"), "the apexes")
    layers, shadows = (listed(field(certificate, name), f"the {name}") for name in ("layers", "shadows"))
    if not len(apexes) == len(layers) == len(shadows):
        raise Rejected("it needs one apex and one list of shadows for each layer")
    for apex, own_layer, own_shadows in zip(apexes, layers, shadows, strict=True):
        layer, cast = subject.distinct(own_layer, "a layer"), subject.locate(own_shadows, "a layer's shadows")
        if len(layer) != len(cast):
            raise Rejected("it needs one shadow for each vertex of a layer")
        shadow = np.full(subject.n, -1)
        shadow[layer] = cast
        subject.refuse_vertices(shadow[held] < 0, "vertex {} is missing from the next layer", held)
        inside = (shadow[subject.tails] >= 0) & (shadow[subject.heads] >= 0)
        subject.require_adjacent(
            shadow[subject.tails[inside]], subject.heads[inside], "the shadow {} is not next to {}"
        )
        subject.require_adjacent(cast, np.full(len(cast), apex), "the shadow {} is not next to the apex {}")
        held = np.concatenate((layer, cast, [apex]))
    return bound + len(apexes)


def _complemented(bound: Bound) -> Bound:
    return lambda subject, certificate: total(subject.weights) - bound(subject, certificate)


_COVERS: dict[str, Bound] = {
    "clique-cover": _clique_cover,
    "weighted-clique-cover": _weighted_clique_cover,
    "theta": partial(theta.from_above, False),
}

BOUNDS: dict[str, dict[str, Bound]] = {
    "clique": {"coloring": _coloring, "vertex-order": _vertex_order, "theta": partial(theta.from_above, True)},
    "independent-set": _COVERS,
    "vertex-cover": {kind: _complemented(bound) for kind, bound in _COVERS.items()},
    "coloring": {
        "clique": _clique_size,
        "odd-cycle": _odd_cycle,
        "mycielski": _mycielski,
        "theta": partial(theta.from_below, True),
    },
    "clique-cover": {
        "independent-set": lambda subject, certificate: len(subject.independent_set(field(certificate, "vertices"))),
        "theta": partial(theta.from_below, False),
    },
    "dominating-set": {
        "2-packing": _two_packing,
        "weighted-packing": _weighted_packing,
        "fractional-packing": _fractional_packing,
    },
    "fill-in": {"holes": fill.holes},
    "treewidth": {
        "clique": lambda subject, certificate: _clique_size(subject, certificate) - 1,
        "core": _core,
        "minor": minor_degree,
        "mcs-order": _mcs_order,
    },
}
