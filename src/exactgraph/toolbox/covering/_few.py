"""Whether a few columns cover all the rows, on bitsets. Where the optimum is small, MaxSAT's cores are huge."""
# build: also for avx2

from typing import Any

import cython
from cython.cimports.exactgraph.base._bitset import fill, first_from, has, put, shared
from cython.cimports.exactgraph.base._buffers import int_array
from cython.cimports.exactgraph.base._native import Int, IntView, Long, LongView, Word, lowest_bit
from cython.cimports.libcpp.vector import vector

from exactgraph.base.arrays import Groups, IntArray

Candidate: Any = cython.struct(column=Int, gain=Int)
# The node's candidates are sorted by falling gain, and it tries those of ``branching`` from ``at`` on.
Frame: Any = cython.struct(count=Int, at=Int, uncovered=Int, column=Int)


@cython.final
@cython.cclass
class FewColumns:
    """Searches that are given the same ``parts`` and each a ``part`` of their own share out the nodes at depth 2."""

    rows: Int
    columns: Int
    row_words: Int
    column_words: Int
    covers: vector[Word]  # each column's rows
    able: vector[Word]  # each row's columns
    k: Int
    part: Int
    parts: Int
    turn: Long
    frames: vector[Frame]
    candidates: vector[Candidate]
    uncovered: vector[Word]
    branching: vector[Word]
    unsorted: vector[Candidate]
    tally: vector[Int]
    scratch: vector[Word]
    found: vector[Int]
    work: Long

    def __init__(self, rows: Groups, columns: Int, k: Int, part: Int, parts: Int) -> None:
        """For k of 2 or more."""
        start: LongView = rows.start
        members: IntView = rows.members
        self.rows, self.columns, self.k, self.part, self.parts = start.shape[0] - 1, columns, k, part, parts
        self.row_words, self.column_words = self.rows // 64 + 1, columns // 64 + 1
        self.covers.resize(columns * self.row_words)
        self.able.resize(self.rows * self.column_words)
        for r in range(self.rows):
            for e in range(start[r], start[r + 1]):
                put(self.covers.data() + members[e] * self.row_words, r)
                put(self.able.data() + r * self.column_words, members[e])
        self.candidates.resize((k + 1) * columns)
        self.uncovered.resize((k + 1) * self.row_words)
        self.branching.resize((k + 1) * self.column_words)
        self.unsorted.resize(columns)
        self.tally.resize(self.rows + 2)
        self.scratch.resize(self.column_words)
        # A frame above the root, which has nothing to try, lends the root its candidates.
        for c in range(columns):
            self.candidates[c] = Candidate(c, self.rows)
        self.frames.push_back(Frame(columns, columns, self.rows, -1))
        fill(self.uncovered.data() + self.row_words, self.rows, self.row_words)
        self.enter(self.rows)

    def run(self, work: Long) -> IntArray | bool | None:
        """A cover, or False if this part has none; None while that is open."""
        self.work = work
        with cython.nogil:
            while self.work > 0 and self.frames.size() > 1 and self.found.empty():
                self.advance()
        if not self.found.empty():
            return int_array(self.found.data(), self.found.size())
        return None if self.frames.size() > 1 else False

    @cython.cfunc
    @cython.inline
    @cython.nogil
    @cython.exceptval(-1)
    def advance(self) -> cython.int:
        depth: Int = self.frames.size() - 1
        frame, words = self.frames.data() + depth, self.row_words
        candidates = self.candidates.data() + depth * self.columns
        branching = self.branching.data() + depth * self.column_words
        while frame.at < frame.count and not has(branching, candidates[frame.at].column):
            frame.at += 1
        if frame.at == frame.count:
            self.frames.pop_back()
            return 0
        frame.column = candidates[frame.at].column
        left: Int = frame.uncovered - candidates[frame.at].gain
        candidates[frame.at].gain = 0  # its subtree has every cover with it, so later ones do without
        frame.at += 1
        if left == 0:
            return self.record(-1)
        if depth == min(2, self.k - 1):
            self.turn += 1
            if self.turn % self.parts != self.part:
                return 0
        uncovered, covered = self.uncovered.data() + depth * words, self.covers.data() + frame.column * words
        for w in range(words):
            uncovered[words + w] = uncovered[w] & ~covered[w]
        return self.find_the_last(uncovered + words) if depth == self.k - 1 else self.enter(left)

    @cython.cfunc
    @cython.inline
    @cython.nogil
    @cython.exceptval(-1)
    def find_the_last(self, uncovered: cython.pointer[Word]) -> cython.int:
        words, common = self.column_words, self.scratch.data()
        for w in range(words):
            common[w] = ~cython.cast(Word, 0)
        self.work -= 8 * words
        for block in range(self.row_words):
            bits = uncovered[block]
            while bits:
                able = self.able.data() + (64 * block + lowest_bit(bits)) * words
                bits &= bits - 1
                some: Word = 0
                for w in range(words):
                    common[w] &= able[w]
                    some |= common[w]
                if not some:
                    return 0
        return self.record(first_from(common, 0, words))

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(-1)
    def record(self, last: Int) -> cython.int:
        for depth in range(1, self.frames.size()):
            self.found.push_back(self.frames[depth].column)
        if last >= 0:
            self.found.push_back(last)
        return 0

    @cython.cfunc
    @cython.inline
    @cython.nogil
    @cython.exceptval(-1)
    def enter(self, left: Int) -> cython.int:
        """A candidate stays if its gain, with the best others', reaches the rows that are left."""
        depth: Int = self.frames.size()
        picks: Int = self.k + 1 - depth
        count = self.sort_by_gain(depth, left, picks)
        candidates = self.candidates.data() + depth * self.columns
        short: Int = left
        for i in range(min(picks - 1, count)):
            short -= candidates[i].gain
        while count > 0 and candidates[count - 1].gain < short:
            count -= 1
        if short > 0 and count < picks:
            return 0
        # Some pick gains its even share; or else some pick covers the row with the fewest candidates.
        words, kept = self.column_words, self.scratch.data()
        branching = self.branching.data() + depth * words
        fewest: Int = 0
        for w in range(words):
            kept[w] = branching[w] = 0
        while fewest < count and candidates[fewest].gain * picks >= left:
            put(branching, candidates[fewest].column)
            fewest += 1
        if picks > 2:
            for i in range(count):
                put(kept, candidates[i].column)
            uncovered = self.uncovered.data() + depth * self.row_words
            self.work -= left * (1 + words)
            r = first_from(uncovered, 0, self.row_words)
            while r >= 0 and fewest:
                able = self.able.data() + r * words
                size = shared(able, kept, words)
                if size < fewest:
                    fewest = size
                    for w in range(words):
                        branching[w] = able[w]
                r = first_from(uncovered, r + 1, self.row_words)
        self.frames.push_back(Frame(count, 0, left, -1))
        return 0

    @cython.cfunc
    @cython.inline
    @cython.nogil
    @cython.exceptval(check=False)
    def sort_by_gain(self, depth: Int, left: Int, picks: Int) -> Int:
        """Gains only fall, so the parent's tell when the rest are too small to look at. Returns how many it took."""
        words, tally, unsorted = self.row_words, self.tally.data(), self.unsorted.data()
        uncovered, before = self.uncovered.data() + depth * words, self.candidates.data() + (depth - 1) * self.columns
        count: Int = 0
        most: Int = 0
        for i in range(self.frames[depth - 1].count):
            if before[i].gain:
                if before[i].gain + (picks - 1) * max(most, before[i].gain) < left:
                    break
                gain = shared(self.covers.data() + before[i].column * words, uncovered, words)
                unsorted[count] = Candidate(before[i].column, gain)
                count += gain > 0
                most = max(most, gain)
        self.work -= 20 + count * (4 + words)
        if picks * most < left:
            return 0
        for gain in range(most + 2):
            tally[gain] = 0
        for i in range(count):
            tally[most - unsorted[i].gain + 1] += 1
        for gain in range(most):
            tally[gain + 1] += tally[gain]
        candidates = self.candidates.data() + depth * self.columns
        for i in range(count):
            candidates[tally[most - unsorted[i].gain]] = unsorted[i]
            tally[most - unsorted[i].gain] += 1
        return count
