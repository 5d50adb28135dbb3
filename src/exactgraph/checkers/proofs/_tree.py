# cython: boundscheck=True, initializedcheck=True
"""Checks that no clique is heavier than a bound.

At a node, a clique in hand may grow by some candidates. Classes of vertices that are not adjacent are formed by first
fit, each of which adds at most one vertex, until the bound is used up. The records must deal with all other candidates.
All weights together are below 2**62, so no sum overflows.
"""
# build: hot

from collections.abc import Callable
from typing import Any

import cython
import numpy as np
from cython.cimports.exactgraph.base._meter import Meter
from cython.cimports.exactgraph.base._native import Bytes, IntView, Long, Longs, LongView, Word, Words, lowest_bit
from cython.cimports.exactgraph.checkers.proofs._reader import Reader

from exactgraph.answers.proof_format import Move
from exactgraph.base.arrays import Groups
from exactgraph.checkers.subject import Rejected

BRANCH = cython.declare(Long, Move.BRANCH)
ENTER = cython.declare(Long, Move.ENTER)
REFUTE = cython.declare(Long, Move.REFUTE)
ONE = cython.declare(Word, 1)


@cython.final
@cython.cclass
class Tree:
    """Sets of one root's candidates are runs of ``words`` words in ``sets``, and are named by where they start."""

    reader: Reader
    meter: Meter
    reserve: Any
    start: LongView
    earlier: IntView
    weights: LongView
    unit: cython.bint
    bound: Long
    place: Longs  # of a vertex among the root's candidates; -1 if it is none, and -2 until the proof has listed it
    size: Long
    words: Long
    sets: Words  # each candidate's neighbours come first
    classes: Long
    levels: Long  # for each depth, the candidates and then those still to be dealt with
    weight: Longs
    unpaid: Longs
    held: Longs  # the weight of the clique in hand, by depth
    spent: Bytes
    count: Long  # of the classes that the next record may use

    def __init__(
        self, reader: Reader, earlier: Groups, weights: LongView, meter: Meter, reserve: Callable[[int], None]
    ) -> None:
        self.reader, self.weights, self.meter, self.reserve = reader, weights, meter, reserve
        self.start, self.earlier = earlier
        self.unit = bool((np.asarray(weights) == 1).all())
        self.place, self.sets = np.full(weights.shape[0], -1, np.int64), np.empty(0, np.uint64)
        self.weight, self.unpaid, self.held = np.empty((3, weights.shape[0] + 1), np.int64)
        self.spent = np.empty(weights.shape[0] + 1, np.uint8)

    def check(self, bound: Long) -> None:
        """A clique is found under its last vertex, among that one's earlier neighbours."""
        self.bound = bound
        for root in range(self.weights.shape[0] - 1, -1, -1):
            most: Long = self.weights[root]
            for e in range(self.start[root], self.start[root + 1]):
                most += self.weights[self.earlier[e]]
            if most > bound:
                self.open_root(root)
                self.search()

    @cython.cfunc
    @cython.exceptval(-1)
    def open_root(self, root: Long) -> cython.int:
        low, high = self.start[root], self.start[root + 1]
        self.size = high - low
        self.words = self.size // 64 + 1
        self.classes, self.levels = self.size * self.words, (2 * self.size + 1) * self.words
        needed: Long = self.levels + (2 * self.size + 2) * self.words
        if needed > self.sets.shape[0]:
            self.reserve(8 * needed)
            self.sets = np.empty(needed, np.uint64)
        for i in range(self.levels + self.words):
            self.sets[i] = 0
        for e in range(low, high):
            self.place[self.earlier[e]] = -2
        for i in range(self.size):
            v = self.reader.below(root)
            if self.place[v] != -2:
                raise Rejected("a tree does not list its root's earlier neighbours once each")
            self.place[v], self.weight[i] = i, self.weights[v]
            self.flip(self.levels, i)
        for e in range(low, high):
            v = self.earlier[e]
            self.meter.spend(8 + self.start[v + 1] - self.start[v])
            for f in range(self.start[v], self.start[v + 1]):
                if self.place[self.earlier[f]] >= 0:
                    self.flip(self.place[v] * self.words, self.place[self.earlier[f]])
                    self.flip(self.place[self.earlier[f]] * self.words, self.place[v])
        for e in range(low, high):
            self.place[self.earlier[e]] = -1
        self.held[0] = self.weights[root]
        return 0

    @cython.cfunc
    @cython.exceptval(-1)
    def search(self) -> cython.int:
        words = self.words
        depth: Long = 0
        self.form_classes(0)
        while depth >= 0:
            candidates: Long = self.levels + 2 * depth * words
            waiting: Long = candidates + words
            if self.is_empty(waiting):
                depth, self.count = depth - 1, 0
                continue
            code = self.reader.below(4 * self.size)
            v, move = code >> 2, code & 3
            if not self.sets[waiting + (v >> 6)] >> (v & 63) & 1:
                raise Rejected("a tree names a vertex that is not waiting")
            self.flip(waiting, v)
            if move == BRANCH:
                self.flip(candidates, v)
                for w in range(words):
                    self.sets[waiting + words + w] = self.sets[candidates + w] & self.sets[v * words + w]
                depth += 1
                self.held[depth] = self.held[depth - 1] + self.weight[v]
                self.form_classes(depth)
            elif move == ENTER:
                members = self.open_class(False)
                for w in range(words):
                    self.sets[waiting + w] |= self.sets[members + w] & self.sets[v * words + w]
                    self.sets[members + w] &= ~self.sets[v * words + w]
                self.flip(members, v)
            elif move != REFUTE or not self.refutes(v):
                raise Rejected("a tree leaves out a vertex without a reason")
        return 0

    @cython.cfunc
    @cython.exceptval(-1)
    def form_classes(self, depth: Long) -> cython.int:
        """A class costs the least that a member has unpaid, and pays that much for each. Without weights it is kept."""
        sets, words = self.sets, self.words
        waiting: Long = self.levels + (2 * depth + 1) * words
        gap: Long = self.bound - self.held[depth]
        if gap < 0:
            raise Rejected("a clique is heavier than the tree's bound")
        for w in range(words):
            sets[waiting + w] = sets[waiting - words + w]
        for v in range(0 if self.unit else self.size):
            self.unpaid[v] = self.weight[v]
        self.count = 0
        while not (self.is_empty(waiting) or (self.unit and gap == 0)):
            self.meter.spend(self.size)
            members: Long = self.classes + self.count * words
            for w in range(words):
                sets[members + w] = sets[waiting + w]
            for w in range(words):
                open_bits: Word = sets[members + w]
                taken: Word = 0
                while open_bits:
                    row: Long = (64 * w + lowest_bit(open_bits)) * words
                    taken |= open_bits & (0 - open_bits)
                    open_bits &= (open_bits - 1) & ~sets[row + w]
                    for later in range(w + 1, words):
                        sets[members + later] &= ~sets[row + later]
                sets[members + w] = taken
            if self.unit:
                for w in range(words):
                    sets[waiting + w] ^= sets[members + w]
                self.spent[self.count] = False
                self.count, gap = self.count + 1, gap - 1
            elif (gap := self.pay(members, waiting, gap)) < 0:
                break
        return 0

    @cython.cfunc
    @cython.exceptval(-2)
    def pay(self, members: Long, waiting: Long, gap: Long) -> Long:
        """What is left of the gap, or -1 if the class costs more."""
        cost: Long = gap + 1
        for paying in range(2):
            for w in range(self.words):
                bits = self.sets[members + w]
                while bits:
                    v: Long = 64 * w + lowest_bit(bits)
                    bits &= bits - 1
                    if not paying:
                        cost = min(cost, self.unpaid[v])
                    elif cost <= gap:
                        self.unpaid[v] -= cost
                        if self.unpaid[v] == 0:
                            self.flip(waiting, v)
        return gap - cost

    @cython.cfunc
    @cython.exceptval(-1)
    def refutes(self, v: Long) -> cython.int:
        """Whether no clique has v and a vertex of each listed class, so that v adds nothing to those classes."""
        sets, words = self.sets, self.words
        left: Long = self.levels - words  # the last class's room, which no class reaches
        for w in range(words):
            sets[left + w] = sets[v * words + w]
        for _ in range(self.reader.below(self.count + 1)):
            members, only = self.open_class(True), cython.cast(Long, -1)
            for w in range(words):
                bits: Word = sets[members + w] & sets[left + w]
                if bits and (only >= 0 or bits & (bits - 1)):
                    return False
                only = 64 * w + lowest_bit(bits) if bits else only
            for w in range(words):
                sets[left + w] &= sets[only * words + w] if only >= 0 else 0
            v = -1 if only < 0 else v
        return v < 0

    @cython.cfunc
    @cython.inline
    @cython.exceptval(-1)
    def open_class(self, spend: cython.bint) -> Long:
        number = self.reader.below(self.count)
        if self.spent[number]:
            raise Rejected("a tree uses a class that is spent")
        self.spent[number] = spend
        return self.classes + number * self.words

    @cython.cfunc
    @cython.inline
    @cython.exceptval(-1)
    def flip(self, bits: Long, v: Long) -> cython.int:
        self.sets[bits + (v >> 6)] ^= ONE << (v & 63)
        return 0

    @cython.cfunc
    @cython.inline
    @cython.exceptval(-1)
    def is_empty(self, bits: Long) -> cython.int:
        some: Word = 0
        for w in range(self.words):
            some |= self.sets[bits + w]
        return some == 0
