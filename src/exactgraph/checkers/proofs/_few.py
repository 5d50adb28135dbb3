# cython: boundscheck=True, initializedcheck=True
"""A plain search for a cover of a few columns. A record for each of its nodes would cost more than the search."""
# build: also for avx2

import cython
import numpy as np
from cython.cimports.exactgraph.base._meter import Meter
from cython.cimports.exactgraph.base._native import IntView, Long, LongView, Word, lowest_bit, popcount
from cython.cimports.libcpp.algorithm import sort

from exactgraph.base.arrays import Groups

ONE = cython.declare(Word, 1)
COLUMN = cython.declare(Long, 0xFFFFFFFF)


@cython.final
@cython.cclass
class Search:
    """The last three arrays have a line for each number of picks that are left."""

    meter: Meter
    covered: Word[:, ::1]  # by each column
    able: Word[:, ::1]  # for each row
    uncovered: Word[:, ::1]
    kept: Word[:, ::1]
    candidates: Long[:, ::1]  # a column, packed so that the most gain sorts first; -1 once it has been tried

    def __init__(self, rows: Groups, columns: Long, picks: Long, meter: Meter) -> None:
        start: LongView = rows.start
        members: IntView = rows.members
        count: Long = rows.total
        self.meter, self.candidates = meter, np.tile(np.arange(columns + 1), (picks + 2, 1))
        self.covered, self.uncovered = (np.zeros((n, count // 64 + 1), np.uint64) for n in (columns, picks + 1))
        self.able, self.kept = (np.zeros((n, columns // 64 + 1), np.uint64) for n in (count, picks + 1))
        for r in range(count):
            self.uncovered[picks, r >> 6] |= ONE << (r & 63)
            for e in range(start[r], start[r + 1]):
                self.covered[members[e], r >> 6] |= ONE << (r & 63)
                self.able[r, members[e] >> 6] |= ONE << (members[e] & 63)

    def has_cover(self) -> bool:
        return bool(self.finds(self.uncovered.shape[0] - 1, self.covered.shape[0]))

    @cython.cfunc
    @cython.exceptval(-1)
    def finds(self, picks: Long, offered: Long) -> cython.int:
        """Whether so many of the candidates on the line above cover what is left. It calls itself ``picks`` deep."""
        words, left = self.uncovered.shape[1], cython.cast(Long, 0)
        for w in range(words):
            left += popcount(self.uncovered[picks, w])
        if left == 0 or picks <= 1:
            return left == 0 or (picks == 1 and self.one_covers_all())
        self.meter.spend(offered * words)
        count, most = cython.cast(Long, 0), cython.cast(Long, 0)
        for i in range(offered):
            if self.candidates[picks + 1, i] >= 0:
                # The line above is sorted, and gains only fall. The last pick is not taken from the candidates.
                ceiling = self.gain(picks + 1, i)
                if ceiling + (picks - 1) * (ceiling if picks == 2 else max(most, ceiling)) < left:
                    break
                column, gain = self.candidates[picks + 1, i] & COLUMN, cython.cast(Long, 0)
                for w in range(words):
                    gain += popcount(self.covered[column, w] & self.uncovered[picks, w])
                self.candidates[picks, count] = (COLUMN // 2 - gain) << 32 | column
                count, most = count + 1, max(most, gain)
        row: Long = -1
        if picks > 2:
            sort(cython.address(self.candidates[picks, 0]), cython.address(self.candidates[picks, count]))
            short = left
            for i in range(min(picks - 1, count)):
                short -= self.gain(picks, i)
            while count and self.gain(picks, count - 1) < short:  # the best others could not make up for it
                count -= 1
            row = self.narrowest_row(picks, count, left)
        for i in range(count):  # some pick covers that row; or else, some pick gains its even share
            column = self.candidates[picks, i] & COLUMN
            if self.covered[column, row >> 6] >> (row & 63) & 1 if row >= 0 else self.gain(picks, i) * picks >= left:
                self.candidates[picks, i] = -1
                for w in range(words):
                    self.uncovered[picks - 1, w] = self.uncovered[picks, w] & ~self.covered[column, w]
                if self.finds(picks - 1, count):
                    return True
        return False

    @cython.cfunc
    @cython.inline
    @cython.exceptval(-1)
    def gain(self, picks: Long, i: Long) -> Long:
        return COLUMN // 2 - (self.candidates[picks, i] >> 32)

    @cython.cfunc
    @cython.exceptval(-2)
    def narrowest_row(self, picks: Long, count: Long, left: Long) -> Long:
        """Any uncovered row would be right, and so would -1; this only makes for the fewest branches."""
        best, fewest = cython.cast(Long, -1), cython.cast(Long, 0)
        for w in range(self.kept.shape[1]):
            self.kept[picks, w] = 0
        for i in range(count):
            self.kept[picks, (self.candidates[picks, i] & COLUMN) >> 6] |= ONE << (self.candidates[picks, i] & 63)
            fewest += self.gain(picks, i) * picks >= left
        for r in range(self.able.shape[0] if fewest else 0):
            if self.uncovered[picks, r >> 6] >> (r & 63) & 1:
                size: Long = 0
                for w in range(self.kept.shape[1]):
                    size += popcount(self.able[r, w] & self.kept[picks, w])
                if size < fewest:
                    best, fewest = r, size
        return best

    @cython.cfunc
    @cython.exceptval(-1)
    def one_covers_all(self) -> cython.int:
        for w in range(self.kept.shape[1]):
            common: Word = ~cython.cast(Word, 0)
            for block in range(self.uncovered.shape[1]):
                bits = self.uncovered[1, block]
                while bits and common:
                    common &= self.able[64 * block + lowest_bit(bits), w]
                    bits &= bits - 1
            if common:
                return True
        return False
