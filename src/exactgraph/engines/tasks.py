"""The task runner: a search tree cut into independent tasks, on one thread, several, or a cluster."""

import sys
import threading
from collections import deque
from collections.abc import Callable, Generator, Iterable
from contextlib import closing
from typing import Any, NamedTuple, Protocol

from exactgraph.core.arrays import LongArray
from exactgraph.core.budget import Budget, narrowed

POLL_SECONDS = 0.05
_RESULTS_PER_THREAD = 2


class Task(NamedTuple):
    """The branches ``low <= b < high`` of the node that the branches ``prefix`` lead to.

    It means the same to every worker of a search, whatever that worker did before.
    """

    prefix: tuple[int, ...]
    low: int
    high: int


class Worker(Protocol):
    """A search that can be paused. One thread owns it."""

    def start_task(self, prefix: tuple[int, ...], low: int, high: int) -> None: ...

    def step(self) -> bool:
        """Work for some milliseconds, without the GIL. Returns whether the task is finished."""

    def take(self, finished: bool) -> Any:
        """What has been found since the last call, or None."""

    def split(self) -> tuple[tuple[int, ...], int, int] | None:
        """Give up some of the task's remaining branches, as near the root as possible."""


class Search(NamedTuple):
    """A tree with ``branches`` at its root. ``worker`` must be picklable, so that it can go to another process.

    ``shared`` holds a bound that only rises. If there is one, ``worker`` takes it before the budget.
    """

    worker: Callable[..., Worker]
    branches: int
    shared: LongArray | None = None

    def start(self, budget: Budget) -> Worker:
        return self.worker(budget) if self.shared is None else self.worker(self.shared, budget)


def run(search: Search, budget: Budget, threads: int = 1, client: Any = None) -> Generator[Any, None, None]:
    """Yield what the workers find. They go no faster than the consumer, and stop when it does.

    With a Dask ``client`` the workers are those of its cluster.
    """
    if client is not None:
        from exactgraph.engines.pieces import outcomes, whole

        with closing(outcomes(search, [whole(search)], budget, threads, client)) as done:
            for _, outcome in done:
                yield from outcome.found
        return
    if threads > 1:
        yield from _Pool(search, budget, threads).results()
        return
    worker = search.start(budget)
    worker.start_task((), 0, search.branches)
    while True:
        finished = worker.step()
        if (found := worker.take(finished)) is not None:
            yield found
        if finished:
            return
        budget.check()


def join_started(threads: Iterable[threading.Thread]) -> None:
    """Ctrl-C can come in the middle of starting one. That one has done nothing yet, and will find the work stopped."""
    for thread in threads:
        if thread.is_alive():
            thread.join()


class _Pool:
    """Threads that share one search: whenever one is idle, a busy one splits its task."""

    def __init__(self, search: Search, budget: Budget, threads: int) -> None:
        self.search = search
        self.budget = narrowed(budget)
        self.threads = threads
        self.changed = threading.Condition()
        self.tasks = deque([Task((), 0, search.branches)])
        self.unfinished = 1
        self.found: deque[Any] = deque()
        self.failure: BaseException | None = None

    def results(self) -> Generator[Any, None, None]:
        running: list[threading.Thread] = []
        try:
            while True:
                with self.changed:
                    while True:
                        while len(running) < min(self.unfinished, self.threads):  # a small search needs just one
                            running.append(threading.Thread(target=self._work, daemon=True))
                            running[-1].start()
                        if self.found or self.failure or self.unfinished == 0:
                            break
                        self.changed.wait(POLL_SECONDS)
                        if self.unfinished and not self.found:
                            self.budget.check()
                    if not self.found:
                        break
                    found = self.found.popleft()
                    self.changed.notify_all()
                yield found
            if self.failure:
                raise self.failure
        finally:
            self.budget.cancel()
            if not sys.is_finalizing():  # by then the threads are frozen, perhaps holding the lock
                with self.changed:
                    self.changed.notify_all()
                if threading.current_thread() not in running:  # the collector can close a listing from any thread
                    join_started(running)

    def _work(self) -> None:
        try:
            worker = self.search.start(self.budget)
            while (task := self._next_task()) is not None:
                self._finish(worker, task)
        except BaseException as error:
            with self.changed:
                self.failure = self.failure or error
                self.changed.notify_all()

    def _next_task(self) -> Task | None:
        with self.changed:
            self.changed.wait_for(lambda: self.tasks or self.budget.cancelled)
            return self.tasks.popleft() if self.tasks else None

    def _finish(self, worker: Worker, task: Task) -> None:
        worker.start_task(*task)
        while True:
            finished = worker.step()
            found = worker.take(finished)
            # One task is kept in reserve, so that a thread that finishes need not wait for a split.
            spare = worker.split() if not finished and self.unfinished <= self.threads else None
            if finished or spare or found is not None:
                self._hand_in(found, spare and Task(*spare), finished)
            if finished:
                return
            self.budget.check()

    def _hand_in(self, found: Any, spare: Task | None, finished: bool) -> None:
        with self.changed:
            if spare:
                self.tasks.append(spare)
                self.unfinished += 1
            if found is not None:
                room = _RESULTS_PER_THREAD * self.threads
                self.changed.wait_for(lambda: len(self.found) < room or self.budget.cancelled)
                self.found.append(found)
            self.unfinished -= finished
            self.changed.notify_all()
