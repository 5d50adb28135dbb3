"""The certificates of Lovász's theta: a semidefinite matrix of integers, with a fixed value at some pairs."""

import numpy as np

from exactgraph.answers.answer import Certificate
from exactgraph.base.arrays import IntArray, LongArray
from exactgraph.checkers.definite import surely_semidefinite
from exactgraph.checkers.subject import Rejected, Subject, field, numbers

_MOST_VERTICES = 4096


def _integers(values: object, count: int, what: str, bits: int) -> LongArray:
    found = numbers(values, count, what)
    if found.dtype.kind == "f" or np.abs(found).max(initial=0) >= 2**bits:
        raise Rejected(f"{what} must be whole numbers below 2**{bits}")
    return found


def _matrix(subject: Subject, certificate: Certificate, at_edges: bool, elsewhere: int) -> tuple[IntArray, LongArray]:
    """Its ``entries`` stand below the diagonal, row by row, at the edges or at the other pairs."""
    vertices = subject.distinct(field(certificate, "vertices"))
    if not 0 < len(vertices) <= _MOST_VERTICES:
        raise Rejected(f"it must have from 1 to {_MOST_VERTICES} vertices")
    rows, columns = np.tril_indices(len(vertices), -1)
    given = subject.adjacent(vertices[rows], vertices[columns]) == at_edges
    rows, columns = rows[given], columns[given]
    matrix = np.full((len(vertices), len(vertices)), elsewhere, np.int64)
    matrix[rows, columns] = matrix[columns, rows] = _integers(
        field(certificate, "entries"), len(rows), "the entries", 32
    )
    np.fill_diagonal(matrix, _integers(field(certificate, "diagonal"), len(vertices), "the diagonal", 32))
    if not surely_semidefinite(matrix):
        raise Rejected("its matrix is not clearly positive semidefinite")
    return vertices, matrix


def from_above(of_cliques: bool, subject: Subject, certificate: Certificate) -> float:
    """Every pair in a solution has the entry -scale. Take its weights as x: then x'Mx >= 0 bounds their sum."""
    scale = int(_integers([field(certificate, "scale")], 1, "the scale", 32)[0])
    if scale < 1:
        raise Rejected("the scale must be positive")
    vertices, matrix = _matrix(subject, certificate, not of_cliques, -scale)
    subject.refuse_vertices(~subject.mask(vertices), "vertex {} is missing")
    pairs = zip(subject.weights[vertices].tolist(), matrix.diagonal().tolist(), strict=True)
    most: float = max(weight * (own + scale) for weight, own in pairs)
    return most / scale if subject.weights.dtype.kind == "f" else most // scale


def from_below(of_colors: bool, subject: Subject, certificate: Certificate) -> float:
    """Every pair in a class has the entry 0. Split x among k classes: x'Mx is at most k times its diagonal part."""
    vertices, matrix = _matrix(subject, certificate, of_colors, 0)
    vector = _integers(field(certificate, "vector"), len(vertices), "the vector", 16)
    whole, diagonal = (
        int(vector.astype(object) @ part.astype(object)) for part in (matrix @ vector, matrix.diagonal() * vector)
    )
    return -(-whole // diagonal) if diagonal else 0
