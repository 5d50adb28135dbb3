# cython: boundscheck=True, initializedcheck=True
"""Clauses, and lemmas that follow from them by unit propagation along the clauses that the proof names.

Variable x has the literals 2x and, for its negation, 2x + 1.
"""

from collections.abc import Callable
from typing import Any

import cython
import numpy as np
from cython.cimports.exactgraph.base._meter import Meter
from cython.cimports.exactgraph.base._native import Bytes, Ints, Long, Longs, LongView
from cython.cimports.exactgraph.checkers.proofs._reader import Reader

from exactgraph.answers.proof_format import Entry
from exactgraph.base.arrays import Groups
from exactgraph.checkers.subject import Rejected

LEMMA = cython.declare(Long, Entry.LEMMA)
ENTRIES = cython.declare(Long, len(Entry))


@cython.final
@cython.cclass
class Clauses:
    reader: Reader
    meter: Meter
    reserve: Any
    variables = cython.declare(Long, visibility="readonly")
    count = cython.declare(Long, visibility="readonly")
    start: Longs
    literals: Ints
    false: Bytes  # by literal: for good, after a lemma of just its negation; or while a lemma is checked
    trail: Ints

    def __init__(self, reader: Reader, variables: Long, meter: Meter, reserve: Callable[[int], None]) -> None:
        self.reader, self.meter, self.reserve = reader, meter, reserve
        self.start, self.literals = np.zeros(1, np.int64), np.empty(0, np.int32)
        self.false, self.trail = np.empty(0, np.uint8), np.empty(0, np.int32)
        self.new_variables(variables)

    def _grown(self, view: object, size: int) -> object:
        array = np.asarray(view)
        self.reserve(8 * self.start.shape[0] + 4 * self.literals.shape[0] + 2 * size * array.itemsize)
        grown = np.zeros(2 * size, array.dtype)
        grown[: len(array)] = array
        return grown

    def new_variables(self, count: Long) -> int:
        """Gives the first one's literal."""
        if count >= (1 << 30) - self.variables:
            raise Rejected("it has too many variables")
        self.variables += count
        if 2 * self.variables > self.false.shape[0]:
            self.false, self.trail = (
                self._grown(self.false, 2 * self.variables),
                self._grown(self.trail, 2 * self.variables),
            )
        return int(2 * (self.variables - count))

    @cython.cfunc
    @cython.exceptval(-1)
    def append(self, size: Long) -> Long:
        """Make room for the next clause, and give where it starts."""
        first = self.start[self.count]
        self.count += 1
        if self.count >= self.start.shape[0]:
            self.start = self._grown(self.start, self.count)
        if first + size > self.literals.shape[0]:
            self.literals = self._grown(self.literals, first + size)
        self.start[self.count] = first + size
        self.meter.spend(8 + size)
        return first

    def add(self, clause: list[int]) -> None:
        first = self.append(len(clause))
        for i in range(len(clause)):
            self.literals[first + i] = clause[i]

    def add_all(self, clauses: Groups) -> None:
        start: LongView = clauses.start
        members: Ints = clauses.members
        for c in range(start.shape[0] - 1):
            first = self.append(start[c + 1] - start[c])
            for i in range(start[c + 1] - start[c]):
                self.literals[first + i] = members[start[c] + i]

    def last(self) -> list[int]:
        if self.count == 0:
            raise Rejected("it speaks of a clause before there is one")
        return [self.literals[e] for e in range(self.start[self.count - 1], self.start[self.count])]

    def groups(self) -> Groups:
        return Groups(np.asarray(self.start)[: self.count + 1], np.asarray(self.literals)[: self.start[self.count]])

    def next_entry(self) -> int:
        """Check and add the lemmas that come next, and give the code of the record after them."""
        while (code := self.reader.below(ENTRIES)) == LEMMA:
            self.lemma()
        return int(code)

    @cython.cfunc
    @cython.exceptval(-1)
    def lemma(self) -> cython.int:
        """Suppose all its literals false. Each named clause must then force a literal, until one has none left."""
        known, size = self.count, self.reader.below(self.variables + 1)
        first = self.append(size)
        supposed: Long = 0
        absurd: cython.bint = False
        for e in range(first, first + size):
            self.literals[e] = self.reader.below(2 * self.variables)
            absurd |= self.false[self.literals[e] ^ 1]
            supposed = self.suppose_false(self.literals[e], supposed)
        for _ in range(self.reader.below(self.variables + 2)):
            clause = known - 1 - self.reader.below(known)
            if absurd:
                continue
            self.meter.spend(4 + self.start[clause + 1] - self.start[clause])
            left: Long = -1
            for e in range(self.start[clause], self.start[clause + 1]):
                if not self.false[self.literals[e]]:
                    if left >= 0:
                        raise Rejected("a lemma names a clause that forces nothing")
                    left = self.literals[e]
            if left < 0:
                absurd = True
            else:
                supposed = self.suppose_false(left ^ 1, supposed)
        if not absurd:
            raise Rejected("a lemma does not follow")
        for i in range(supposed):
            self.false[self.trail[i]] = False
        if size == 1:
            self.false[self.literals[first] ^ 1] = True
        return 0

    @cython.cfunc
    @cython.inline
    @cython.exceptval(-1)
    def suppose_false(self, literal: Long, supposed: Long) -> Long:
        if self.false[literal]:
            return supposed
        self.false[literal], self.trail[supposed] = True, literal
        return supposed + 1
