"""Open jobs side by side. Each has a thread, which holds its search's state, but only so many run at once."""

import threading
import time
from collections.abc import Callable, Mapping
from contextlib import ExitStack
from contextvars import copy_context
from functools import partial

from exactgraph.base.budget import Budget, interruptible, narrowed
from exactgraph.base.threads import POLL_SECONDS, join_started
from exactgraph.report.findings import closed
from exactgraph.solving.job import Job

_TURN_SECONDS = 0.1


class _Runner:
    def __init__(self, job: Job) -> None:
        self.job = job
        self.lower, self.upper = sorted((job.value, job.bound))
        self.seconds = 0.0
        self.charged = 0.0  # its seconds, each weighed by how little it promised
        self.since = 0.0
        self.mark = (0.0, self.upper - self.lower)  # when its gap last fell by a tenth, and to what

    def hear(self, value: int, bound: int) -> None:
        self.lower, self.upper = max(self.lower, min(value, bound)), min(self.upper, max(value, bound))

    def end_turn(self) -> None:
        seconds, gap = time.perf_counter() - self.since, self.upper - self.lower
        self.seconds += seconds
        if gap <= 0.9 * self.mark[1]:
            self.mark = self.seconds, gap
        closing, narrow = 2 * self.mark[0] > self.seconds, gap <= 1 + self.upper / 20
        self.charged += seconds / ((1 + 2 * closing) * (1 + narrow))


class Turns:
    """A job gives way when it looks at its budget. The next is the one that has had least, for what it promises."""

    def __init__(self, jobs: Mapping[str, Job], names: list[str], budget: Budget, threads: int) -> None:
        """Only the ``names`` are run, but the bounds of all the ``jobs`` count."""
        self._runners = {name: _Runner(job) for name, job in jobs.items()}
        self._names, self._budget, self._free = names, narrowed(budget), threads
        self._waiting = [self._runners[name] for name in names]
        self._changed, self._failures = threading.Condition(), list[BaseException]()
        self._ended = threading.Semaphore(0)
        for runner in self._waiting:
            job, own = runner.job, narrowed(self._budget, None, max(budget.memory_limit // len(names), 1))
            job.budget = interruptible(own, partial(self._give_way, runner)) if threads < len(names) else own
            job.threads, job.listener = max(threads // len(names), 1), partial(self._hear, runner)

    def run(self, work: Callable[[Job], None]) -> dict[str, float]:
        """Returns each job's own seconds."""
        threads = [
            threading.Thread(target=copy_context().run, args=(self._work, self._runners[name], work), daemon=True)
            for name in self._names
        ]
        with ExitStack() as stack:
            stack.callback(join_started, threads)
            stack.callback(self._budget.cancel)
            for thread in threads:
                thread.start()
            for _ in threads:  # a join that Ctrl-C cuts short would mark its thread as ended
                self._ended.acquire()
        if self._failures:
            raise self._failures[0]
        return {name: self._runners[name].seconds for name in self._names}

    def _work(self, runner: _Runner, work: Callable[[Job], None]) -> None:
        try:
            self._wait(runner)
            if not runner.job.budget.expired:
                work(runner.job)
        except BaseException as error:
            self._failures.append(error)
            self._budget.cancel()
        finally:
            self._leave(runner)
            self._ended.release()

    def _hear(self, runner: _Runner, value: int, bound: int) -> None:
        """A range that another's bound closes needs no more work; the certificate comes when both have stopped."""
        runner.hear(value, bound)
        for name in closed({name: (other.lower, other.upper) for name, other in self._runners.items()}):
            self._runners[name].job.budget.cancel()

    def _give_way(self, runner: _Runner) -> None:
        if time.perf_counter() - runner.since > _TURN_SECONDS and not runner.job.budget.expired:
            with self._changed:
                self._waiting.append(runner)
                self._leave(runner)
                self._wait(runner)

    def _leave(self, runner: _Runner) -> None:
        with self._changed:
            runner.end_turn()
            self._free += 1
            self._changed.notify_all()

    def _wait(self, runner: _Runner) -> None:
        with self._changed:
            while not runner.job.budget.expired:
                if self._free > 0 and runner is min(self._waiting, key=lambda other: other.charged):
                    break
                self._changed.wait(POLL_SECONDS)
            self._waiting.remove(runner)
            self._free -= 1
            self._changed.notify_all()
            runner.since = time.perf_counter()
