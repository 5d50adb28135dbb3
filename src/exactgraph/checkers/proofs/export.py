"""A colouring's formula and lemmas as DIMACS CNF and DRUP, for other checkers."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from exactgraph.checkers.proofs.partitions import Refutation

_CLAUSES_AT_ONCE = 1 << 14


def cnf_lines(refutation: Refutation) -> Iterator[bytes]:
    yield f"p cnf {refutation.variables} {refutation.given}\n".encode()
    yield from _lines(refutation, 0, refutation.given)


def drup_lines(refutation: Refutation) -> Iterator[bytes]:
    return _lines(refutation, refutation.given, refutation.clauses.total)


def _lines(refutation: Refutation, first: int, last: int) -> Iterator[bytes]:
    for low in range(first, last, _CLAUSES_AT_ONCE):
        start = refutation.clauses.start[low : min(low + _CLAUSES_AT_ONCE, last) + 1]
        literals = refutation.clauses.members[start[0] : start[-1]]
        words = list(map("{} ".format, np.where(literals & 1, -(literals // 2 + 1), literals // 2 + 1).tolist()))
        yield "".join(f"{''.join(words[a:b])}0\n" for a, b in pairwise((start - start[0]).tolist())).encode()
