"""A line on the terminal that shows long work going on."""

import sys
import threading
from argparse import Namespace
from collections.abc import Callable, Iterator
from contextlib import contextmanager

QUIET_SECONDS = 0.5  # quicker work shows nothing, and never loads Rich

# Gives a few words, and the fraction that is done if that is known.
Status = Callable[[], tuple[str, float | None]]


@contextmanager
def showing(arguments: Namespace, status: Status) -> Iterator[None]:
    """Draw ``status`` on standard error, if that is a terminal, until the block ends."""
    if arguments.quiet or not sys.stderr.isatty():
        yield
        return
    finished = threading.Event()
    painter = threading.Thread(target=_paint, args=(status, finished), daemon=True)
    try:
        painter.start()
        yield
    finally:
        finished.set()
        if painter.is_alive():
            painter.join()


def _paint(status: Status, finished: threading.Event) -> None:
    if finished.wait(QUIET_SECONDS):
        return
    from rich.console import Console
    from rich.progress import BarColumn, Progress, TextColumn, TimeElapsedColumn

    columns = TextColumn("{task.description}", markup=False), BarColumn(), TimeElapsedColumn()
    console = Console(stderr=True)
    with Progress(*columns, console=console, transient=True, auto_refresh=False, redirect_stdout=False) as bar:
        task = bar.add_task("", total=None)
        while not finished.is_set():
            words, fraction = status()
            bar.update(task, description=words, total=None if fraction is None else 1, completed=fraction, refresh=True)
            finished.wait(0.1)
