"""The default search in blocks of up to 64 vertices, where every set of vertices is one word.

It is the barrier search without a length bound: a vertex that leads to no cycle is blocked until one that it has an
arc to comes free.
"""

from typing import Any

import cython
from cython.cimports.exactgraph.core._native import ByteView, Int, IntView, Long, Word, WordView, lowest_bit, popcount
from cython.cimports.exactgraph.engines._sink import Sink
from cython.cimports.libcpp.vector import vector

from exactgraph.engines.found import Found

ONE = cython.declare(Word, 1)
WORK_PER_STEP = cython.declare(Long, 1 << 19)

Frame: Any = cython.struct(todo=Word, length=Int, fruitful=cython.bint)


@cython.final
@cython.cclass
class BitSearch:
    """Bit i of a vertex's rows stands for the vertex ``base + i``, where ``base`` is the first of its block."""

    successors: WordView
    predecessors: WordView
    base_of: IntView
    weight: IntView
    is_root: ByteView
    sink: Sink
    undirected: cython.bint

    next_root: Int
    last_root: Int
    base: Int
    free: Word
    blocked: Word
    closers: Word
    path: vector[Int]
    frames: vector[Frame]
    depth: Int

    def __init__(
        self, rows: tuple[Any, Any], base_of: IntView, weight: IntView, is_root: ByteView, undirected: bool, sink: Sink
    ) -> None:
        self.successors, self.predecessors = rows
        self.base_of, self.weight, self.is_root, self.undirected, self.sink = base_of, weight, is_root, undirected, sink
        self.path.resize(66)
        self.frames.resize(66)

    def start_task(self, prefix: tuple[int, ...], low: int, high: int) -> None:
        self.depth = -1
        self.next_root, self.last_root = (0, 0) if prefix else (low, high)
        if not prefix:
            return
        self.open_root(prefix[0])
        v: Int
        for v in prefix[1:]:
            length = self.frames[self.depth].length
            self.frames[self.depth] = Frame(0, length, True)
            if self.undirected and self.depth == 0:
                self.closers &= ~((ONE << (v - self.base) << 1) - 1)
            self.free ^= ONE << (v - self.base)
            self.depth += 1
            self.path[self.depth] = v
            self.frames[self.depth] = Frame(self.successors[v], length + self.weight[v], True)
        first: Int = low - self.base
        end: Int = high - self.base  # below 64, as the root is above every branch
        self.frames[self.depth].todo &= (ONE << end) - (ONE << first)

    def split(self) -> tuple[tuple[int, ...], int, int] | None:
        if self.next_root + (self.depth < 0) < self.last_root:
            end, self.last_root = self.last_root, (self.next_root + self.last_root) // 2
            return (), self.last_root, end
        for d in range(self.depth):
            given = todo = self.frames[d].todo
            for _ in range(popcount(todo) // 2):
                given &= given - 1
            if given:
                self.frames[d].todo, self.frames[d].fruitful = todo ^ given, True
                high = self.base + int(given).bit_length()
                return tuple([self.path[i] for i in range(d + 1)]), self.base + lowest_bit(given), high
        return None

    def take(self, finished: bool) -> Found | None:
        return self.sink.take(finished)

    def step(self) -> bool:
        work: Long = WORK_PER_STEP
        with cython.nogil:
            while work > 0 and not self.sink.full():
                if self.depth >= 0:
                    work -= self.search(4096)
                elif self.next_root < self.last_root:
                    work -= 1
                    self.sink.roots += 1
                    if self.is_root[self.next_root]:
                        self.open_root(self.next_root)
                    self.next_root += 1
                else:
                    break
        return self.depth < 0 and self.next_root >= self.last_root

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def open_root(self, root: Int) -> cython.void:
        self.base, self.depth, self.path[0] = self.base_of[root], 0, root
        self.free, self.blocked = (ONE << (root - self.base)) - 1, 0
        self.closers = self.predecessors[root]
        self.frames[0] = Frame(self.successors[root] & self.free, self.weight[root], False)

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(-1)
    def search(self, allowance: Int) -> cython.int:
        """Take up to ``allowance`` branches, and return how many it took. The last frame is kept in registers."""
        successors, predecessors = (
            cython.address(self.successors[self.base]),
            cython.address(self.predecessors[self.base]),
        )
        weight = cython.address(self.weight[self.base])
        frames, path, counts = self.frames.data(), self.path.data(), self.sink.counts.data()
        free, blocked, closers, depth, base = self.free, self.blocked, self.closers, self.depth, self.base
        todo, length = frames[depth].todo, frames[depth].length
        fruitful: cython.bint = frames[depth].fruitful
        listing: cython.bint = self.sink.listing
        taken: Int = 0
        while taken < allowance:
            todo &= free
            if todo:
                taken += 1
                v = lowest_bit(todo)
                bit: Word = todo & (0 - todo)
                todo ^= bit
                if depth == 0 and self.undirected:  # a cycle is taken in the direction whose last vertex is higher
                    closers &= ~(2 * bit - 1)
                closes: cython.bint = closers >> v & 1
                path[depth + 1] = base + v
                if not listing:
                    counts[length + weight[v]] += closes
                elif closes:
                    self.sink.add(path, depth + 2, length + weight[v])
                onward: Word = successors[v] & free
                if onward:
                    frames[depth] = Frame(todo, length, fruitful)
                    depth += 1
                    free ^= bit
                    todo, length, fruitful = onward, length + weight[v], closes
                elif closes:
                    fruitful = True
                else:
                    free ^= bit
                    blocked |= bit
                continue
            depth -= 1
            if depth < 0:
                break
            v = path[depth + 1] - base
            if fruitful:
                free |= ONE << v
                freed: Word = predecessors[v] & blocked
                while freed:
                    blocked &= ~freed
                    free |= freed
                    freed = (freed & (freed - 1)) | (predecessors[lowest_bit(freed)] & blocked)
            else:
                blocked |= ONE << v
            todo, length = frames[depth].todo, frames[depth].length
            fruitful |= frames[depth].fruitful
        if depth >= 0:
            frames[depth] = Frame(todo, length, fruitful)
        self.free, self.blocked, self.closers, self.depth = free, blocked, closers, depth
        return taken
