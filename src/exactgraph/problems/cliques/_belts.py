"""Bessonov and Skorobogatov's decomposition with k = l = 2, on bitsets: the belts of S from v are N[v] and S - v.

A finished belt is N[v] for a v that some ancestor dropped, so a set is covered when such a v is adjacent to all of it.
"""
# build: also for avx2

from typing import Any

import cython
from cython.cimports.exactgraph.base._bitset import drop, fill, first_from, put, shared, size_of, within
from cython.cimports.exactgraph.base._buffers import int_array
from cython.cimports.exactgraph.base._native import Int, Long, LongView, Word, WordView
from cython.cimports.exactgraph.parallel._sink import Sink
from cython.cimports.libcpp.vector import vector

from exactgraph.base.arrays import IntArray
from exactgraph.parallel.found import Found

WORK_PER_STEP = cython.declare(Long, 1 << 20)

Waiting: Any = cython.struct(dropped=Int, finished=Int)  # the belt S - dropped, and the belts finished before it
Run: Any = cython.struct(begin=Int, end=Int, ring=cython.bint)  # a path or cycle of the complement, in ``line``
Pick: Any = cython.struct(place=Int, run=Int, first=Int, option=Int)


@cython.final
@cython.cclass
class Belts:
    """Lists maximal cliques into ``sink``, or with ``weight`` keeps the heaviest clique."""

    matrix: WordView
    n: Int
    words: Int
    slack: Int  # a set is a leaf when no vertex misses more than this many others
    sink: Sink
    reported: Long  # of the nodes
    weight: LongView
    weighing: cython.bint
    wanted: Int
    nodes = cython.declare(Long, visibility="readonly")
    best_weight = cython.declare(Long, visibility="readonly")
    best: vector[Int]

    sets: vector[Word]
    waiting: vector[Waiting]
    finished: vector[Int]
    scratch: vector[Word]
    line: vector[Int]
    runs: vector[Run]
    picks: vector[Pick]
    clique: vector[Int]
    table: vector[Long]
    work: Long

    def __init__(self, matrix: WordView, n: Int, dense: bool, sink: Sink | None, weight: LongView | None) -> None:
        self.matrix, self.n, self.words, self.slack = matrix, n, n // 64 + 1, 2 if dense else 0
        self.sink, self.weighing, self.best_weight = sink, weight is not None, -1
        if weight is not None:
            self.weight = weight
        self.sets.resize(cython.cast(Long, n + 2) * self.words)
        self.scratch.resize(2 * self.words)

    def start_task(self, prefix: tuple[int, ...], low: int, high: int) -> None:
        fill(self.sets.data(), self.n, self.words)
        self.waiting.assign(1, Waiting(-1, 0))

    def look_for(self, size: Int) -> None:
        """Skip the sets that are smaller than this, and stop at the first clique that is not."""
        self.wanted = size

    def split(self) -> tuple[tuple[int, ...], int, int] | None:
        return None

    def take(self, finished: bool) -> Found | None:
        self.sink.nodes += self.nodes - self.reported
        self.reported = self.nodes
        return self.sink.take(finished)

    def heaviest(self) -> IntArray:
        return int_array(self.best.data(), self.best.size())

    def step(self) -> bool:
        self.work = WORK_PER_STEP
        with cython.nogil:
            while self.work > 0 and (self.weighing or not self.sink.full()):
                if not self.picks.empty():
                    self.next_pick()
                elif not self.waiting.empty():
                    self.treat()
                else:
                    break
        return self.picks.empty() and self.waiting.empty()

    @cython.cfunc
    @cython.inline
    @cython.nogil
    @cython.exceptval(check=False)
    def row(self, v: Int) -> cython.pointer[cython.const[Word]]:
        return cython.address(self.matrix[cython.cast(Long, v) * self.words])

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def covered(self, members: cython.pointer[Word]) -> cython.bint:
        self.work -= 4 + 2 * self.finished.size()
        for v in self.finished:  # noqa: SIM110
            if within(members, self.row(v), self.words):
                return True
        return False

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(-1)
    def treat(self) -> cython.int:
        """One node of the tree."""
        node, words = self.waiting.back(), self.words
        self.waiting.pop_back()
        members = self.sets.data() + self.waiting.size() * words
        self.nodes += 1
        self.finished.resize(node.finished)
        if node.dropped >= 0:
            drop(members, node.dropped)
            self.finished.push_back(node.dropped)
        if size_of(members, words) < self.wanted or self.covered(members):
            return 0
        size, chosen, least = size_of(members, words), -1, self.n
        v = first_from(members, 0, words)
        while v >= 0:
            degree = shared(self.row(v), members, words)
            if degree < least:
                chosen, least = v, degree
            v = first_from(members, v + 1, words)
        self.work -= size * words
        if size - 1 - least <= self.slack:
            self.lay_out(members)
            if self.weighing:
                return self.weigh()
            self.picks.push_back(Pick(-1, -1, -1, 2))
            return 0
        for w in range(words):
            members[words + w] = members[w] & self.row(chosen)[w]
        put(members + words, chosen)
        self.waiting.push_back(Waiting(chosen, self.finished.size()))
        self.waiting.push_back(Waiting(-1, self.finished.size()))
        return 0

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(-1)
    def lay_out(self, members: cython.pointer[Word]) -> cython.int:
        """Walk the complement's paths from their ends, and then its cycles. This empties ``members``."""
        words, missed = self.words, self.scratch.data()
        self.line.clear()
        self.runs.clear()
        for ring in range(2):
            first = first_from(members, 0, words)
            while first >= 0:
                if ring or size_of(members, words) - shared(self.row(first), members, words) <= 2:
                    begin: Int = self.line.size()
                    v = first
                    while v >= 0:
                        self.line.push_back(v)
                        drop(members, v)
                        for w in range(words):
                            missed[w] = members[w] & ~self.row(v)[w]
                        v = first_from(missed, 0, words)
                    self.runs.push_back(Run(begin, self.line.size(), ring))
                first = first_from(members, first + 1, words)
        return 0

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(-1)
    def next_pick(self) -> cython.int:
        """One move through the maximal independent sets of the runs: options 0 and 1 are gaps of 2 and 3 along a run,
        and 2 to 4 are the first three places of the next."""
        pick = self.picks.back()
        self.picks[self.picks.size() - 1].option = pick.option + 1
        self.work -= 2
        if pick.option > 4:
            self.picks.pop_back()
            return 0
        if pick.run >= 0:
            run = self.runs[pick.run]
            if pick.option < 2:
                place: Int = pick.place + 2 + pick.option
                if place < run.end and not (run.ring and place - pick.first > run.end - run.begin - 2):
                    self.picks.push_back(Pick(place, pick.run, pick.first, 0))
                return 0
            if run.end - pick.place + (pick.first - run.begin if run.ring else 1) > 3:
                self.picks.pop_back()
                return 0
        if pick.run + 1 == cython.cast(Int, self.runs.size()):
            self.report()
            self.picks.pop_back()
            return 0
        run = self.runs[pick.run + 1]
        place = run.begin + pick.option - 2
        if place < run.end and (run.ring or pick.option < 4):
            self.picks.push_back(Pick(place, pick.run + 1, place, 0))
        return 0

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(-1)
    def report(self) -> cython.int:
        members = self.scratch.data() + self.words
        fill(members, 0, self.words)
        self.clique.clear()
        for i in range(1, self.picks.size()):
            self.clique.push_back(self.line[self.picks[i].place])
            put(members, self.clique.back())
        self.work -= self.clique.size()
        return 0 if self.covered(members) else self.sink.add(self.clique.data(), self.clique.size(), self.clique.size())

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(-1)
    def weigh(self) -> cython.int:
        """The heaviest independent set of each run: of a cycle, without either its first vertex or its last."""
        total: Long = 0
        self.clique.clear()
        for run in self.runs:
            skip: cython.bint = run.ring and self.along(run.begin + 1, run.end) > self.along(run.begin, run.end - 1)
            begin: Int = run.begin + skip
            end: Int = run.end - (run.ring and not skip)
            total += self.along(begin, end)
            while end > begin:
                if self.table[end - begin + 1] > self.table[end - begin]:
                    self.clique.push_back(self.line[end - 1])
                    end -= 1
                end -= 1
        if total > self.best_weight:
            self.best_weight, self.best = total, self.clique
        if 0 < self.wanted <= total:
            self.waiting.clear()
        return 0

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(-1)
    def along(self, begin: Int, end: Int) -> cython.longlong:
        """``table[i + 1]`` becomes the best weight on a path's first i vertices; with unit weights, ceil(i / 2)."""
        self.table.assign(2, 0)
        for i in range(end - begin):
            self.table.push_back(max(self.table[i + 1], self.table[i] + self.weight[self.line[begin + i]]))
        return self.table.back()
