"""The nodes of a search tree, which is what the methods for study are compared by."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_COUNTS: ContextVar[list[int] | None] = ContextVar("nodes", default=None)


def count_nodes(nodes: int) -> None:
    if (counts := _COUNTS.get()) is not None:
        counts[:] = [sum(counts) + nodes]


@contextmanager
def counted_nodes() -> Iterator[list[int]]:
    """The list gets the total of this thread, and stays empty if no method counts."""
    counts: list[int] = []
    token = _COUNTS.set(counts)
    try:
        yield counts
    finally:
        _COUNTS.reset(token)
