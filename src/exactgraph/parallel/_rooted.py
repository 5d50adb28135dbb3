"""What the listings' searches share: a range of roots, each searched depth first, in steps of bounded work."""
# The attributes are declared in the .pxd, which mypy does not read.
# mypy: disable-error-code="attr-defined, has-type"

import cython
from cython.cimports.exactgraph.base._native import Int, Long
from cython.cimports.exactgraph.parallel._roots import spare_roots
from cython.cimports.exactgraph.parallel._sink import Sink

from exactgraph.parallel.found import Found


class RootedSearch:
    """A `Worker`. ``depth`` is -1 between two roots, and a subclass adds to ``work`` as it goes."""

    def __init__(self, sink: Sink, work_per_step: int) -> None:
        self.sink, self.work_per_step, self.depth = sink, work_per_step, -1

    def open_root(self, root: Int) -> cython.int:
        """Make the depth 0, unless there is nothing to search from this root."""
        with cython.gil:
            raise NotImplementedError

    def descend(self, pause: Long) -> cython.int:
        """Go on below the root, and return by the time that ``work`` nears ``pause`` or the sink fills."""
        with cython.gil:
            raise NotImplementedError

    def resume(self, prefix: tuple[int, ...], low: int, high: int) -> None:
        """Go to where a task starts. One with no prefix has only roots."""

    def split_path(self) -> tuple[tuple[int, ...], int, int] | None:
        """Give up some branches below the root."""
        return None

    def start_task(self, prefix: tuple[int, ...], low: int, high: int) -> None:
        self.next_root, self.last_root = (0, 0) if prefix else (low, high)
        self.resume(prefix, low, high)

    def split(self) -> tuple[tuple[int, ...], int, int] | None:
        return spare_roots(self.next_root, cython.address(self.last_root), self.depth < 0) or self.split_path()

    def take(self, finished: bool) -> Found | None:
        return self.sink.take(finished)

    def step(self) -> bool:
        pause: Long = self.work + self.work_per_step
        with cython.nogil:
            while self.work < pause and not self.sink.full():
                if self.depth >= 0:
                    self.descend(pause)
                elif self.next_root < self.last_root:
                    self.work += 1
                    self.sink.roots += 1
                    self.open_root(self.next_root)
                    self.next_root += 1
                else:
                    break
        return self.depth < 0 and self.next_root >= self.last_root
