"""Dask distributed as an executor of pieces. Dask runs a task again if its worker dies."""

import operator
import pickle
import sys
import time
import uuid
from collections.abc import Callable, Iterator
from concurrent.futures import CancelledError, Future
from contextlib import contextmanager, suppress
from functools import partial
from typing import Any, TypeVar

from distributed import KilledWorker, Reschedule, WorkerPlugin, get_worker

from exactgraph import __version__
from exactgraph.core.arrays import LongArray
from exactgraph.core.budget import Budget
from exactgraph.core.errors import Cancelled, ClusterError, ExactGraphError, note
from exactgraph.engines.pieces import Executor, Outcome, Piece, raise_to, work
from exactgraph.engines.tasks import POLL_SECONDS, Search

T = TypeVar("T")

_PREFIX = "exactgraph"
_RECOUNT_SECONDS = 2
_ATTEMPTS = 10


class _Resident(WorkerPlugin):  # type: ignore[misc]
    """The search, with its graph. The scheduler hands a plugin to each worker once, also to one that joins later."""

    def __init__(self, search: Search, memory_limit: int) -> None:
        self.packed = pickle.dumps(search, pickle.HIGHEST_PROTOCOL)  # so that the scheduler need not unpack it
        self.memory_limit = memory_limit
        self.version = __version__

    def setup(self, worker: Any) -> None:
        if self.version != __version__:
            raise ClusterError(f"a worker has exactgraph {__version__}, and the client {self.version}")
        self.search, self.packed = pickle.loads(self.packed), b""
        self.budget = Budget(None, self.memory_limit)

    def teardown(self, worker: Any) -> None:
        self.budget.cancel()


def _work(name: str, piece: Piece, bound: LongArray | None) -> Outcome:
    worker = get_worker()
    resident = worker.plugins.get(name)
    if not hasattr(resident, "budget"):
        raise ClusterError(f"the worker {worker.address} did not take the graph; has it the same exactgraph?")
    raise_to(resident.search.shared, bound)
    try:
        return work(resident.search, piece, resident.budget)
    except Cancelled:  # the job is over, or the worker is shutting down and another must do it
        raise Reschedule from None


def _orphans(dask_scheduler: Any) -> list[str]:
    """The plugins of clients that were killed before they could take them back."""
    names = [name for name in dask_scheduler.worker_plugins if name.startswith(f"{_PREFIX} ")]
    return [name for name in names if name.split()[1] not in dask_scheduler.clients]


class Cluster:
    """A client's threads, which come and go."""

    def __init__(self, client: Any) -> None:
        self.client = client
        self.pool = client.get_executor(pure=False)
        self._slots, self._counted = -1, -float("inf")

    def slots(self) -> int:
        if time.monotonic() > self._counted + _RECOUNT_SECONDS:
            if self.client.status != "running":
                raise ClusterError("the connection to the scheduler was lost")
            with _connection():
                before, self._slots, self._counted = self._slots, sum(self.client.nthreads().values()), time.monotonic()
            if before and not self._slots:
                note("the cluster has no workers; waiting for one")
        return max(self._slots, 1)

    def submit(self, function: Callable[..., T], *arguments: Any) -> Future[T]:
        with _connection():
            # Wrapped, or Dask would search the arguments for tasks and take their tuples apart.
            future: Future[T] = self.pool.submit(operator.call, partial(function, *arguments))
        return future

    def result(self, future: Future[T]) -> T:
        try:
            return future.result()
        except CancelledError:
            raise ClusterError("the scheduler was lost, or it cancelled the work") from None
        except KilledWorker:
            raise ClusterError("one task was running each time a worker died; are they out of memory?") from None


class _Pieces(Cluster):
    def __init__(self, client: Any, name: str, search: Search) -> None:
        super().__init__(client)
        self._name, self._search = name, search

    def start(self, piece: Piece) -> Future[Outcome]:
        bound = None if self._search.shared is None else self._search.shared.copy()
        return self.submit(_work, self._name, piece, bound)


@contextmanager
def _connection() -> Iterator[None]:
    try:
        yield
    except ExactGraphError:
        raise
    except Exception as error:  # Dask has many kinds, and passes on whatever a worker raised
        raise ClusterError(f"the cluster failed: {error}") from None


def _hand_out(client: Any, resident: _Resident, name: str) -> None:
    for attempts_left in reversed(range(_ATTEMPTS)):
        try:
            client.register_plugin(resident, name)
            return
        except OSError:  # a worker died meanwhile
            if not attempts_left:
                raise
            time.sleep(POLL_SECONDS)


def _withdraw(client: Any, name: str) -> None:
    with suppress(OSError, ValueError, KeyError):  # a worker died, or another client was quicker
        client.unregister_worker_plugin(name)


@contextmanager
def on_cluster(client: Any, search: Search, budget: Budget) -> Iterator[Executor]:
    name = f"{_PREFIX} {client.id} {uuid.uuid4().hex}"
    try:
        with _connection():
            for orphan in client.run_on_scheduler(_orphans):
                _withdraw(client, orphan)
            _hand_out(client, _Resident(search, budget.memory_limit), name)
        yield _Pieces(client, name, search)
    finally:
        if client.status == "running" and not sys.is_finalizing():
            _withdraw(client, name)
