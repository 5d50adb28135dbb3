"""The flags that the commands share, and what they mean."""

import json
import math
import re
import signal
import threading
from argparse import ArgumentParser, ArgumentTypeError, BooleanOptionalAction, Namespace
from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager
from itertools import islice
from pathlib import Path
from typing import Any

from exactgraph.cli.shell import silence_notes
from exactgraph.core.budget import Budget
from exactgraph.core.errors import InputError, note
from exactgraph.core.graph import Graph, redirected
from exactgraph.core.weights import Weights
from exactgraph.formats.api import FORMATS, read_all
from exactgraph.formats.lines import as_word
from exactgraph.formats.weights import read_weights

_DELIMITERS = {",": ",", ";": ";", "|": "|", "tab": "\t", "space": " "}


def at_least(least: int) -> Callable[[str], int]:
    def parse(text: str) -> int:
        if not re.fullmatch(r"\d{1,30}", text) or int(text) < least:
            raise ArgumentTypeError(f"expected a whole number, {least} or more, not {text!r}")
        return int(text)

    return parse


def _seconds(text: str) -> float:
    try:
        if float(text) >= 0:
            return float(text)
    except ValueError:
        pass
    raise ArgumentTypeError(f"expected seconds, 0 or more, not {text!r}")


def _size(text: str) -> int:
    found = re.fullmatch(r"(\d{1,18}(?:\.\d+)?) ?([KMGT]?)B?", text.upper())
    size = found and int(float(found[1]) * 1000 ** " KMGT".index(found[2] or " "))
    if not size:
        raise ArgumentTypeError(f"expected a size such as 500MB or 2GB, not {text!r}")
    return size


def add_shared_flags(parser: ArgumentParser, time_limit: float = math.inf, format_of: str = "the input") -> None:
    group = parser.add_argument_group("shared options")
    add = group.add_argument
    add("--json", action="store_true", help="print one line of JSON a graph")
    add("--format", choices=FORMATS, metavar="F", help=f"the format of {format_of}: {', '.join(FORMATS)}")
    limit = "none" if time_limit == math.inf else f"{time_limit:g}"
    add("--time-limit", type=_seconds, default=time_limit, metavar="S", help=f"seconds a graph (default: {limit})")
    add("--memory-limit", type=_size, metavar="SIZE", help="such as 2GB (default: half of the machine's memory)")
    add("--threads", type=at_least(1), default=1, metavar="N", help="default: 1")
    add("--seed", type=at_least(0), default=0, metavar="N", help="default: 0")
    add("--quiet", action="store_true", help="print no notes and no progress")


def add_input(parser: ArgumentParser, name: str = "FILE", time_limit: float = math.inf) -> None:
    parser.add_argument("file", metavar=name, help="a graph file, or - for standard input")
    add_shared_flags(parser, time_limit)
    add_reading_flags(parser)


def add_files(parser: ArgumentParser, count: int | str) -> None:
    parser.add_argument("files", nargs=count, metavar="FILE", help="a graph file, or - for standard input")
    add_shared_flags(parser)
    add_reading_flags(parser)


def add_reading_flags(parser: ArgumentParser) -> None:
    add = parser.add_argument_group("reading").add_argument
    add("--header", action=BooleanOptionalAction, help="whether an edge list starts with column names or counts")
    add("--source", metavar="COLUMN", help="the first label's column, by name or counted from 1")
    add("--target", metavar="COLUMN", help="the second label's column")
    add("--delimiter", choices=_DELIMITERS, metavar="D", help=f"between the columns: {' '.join(_DELIMITERS)}")
    add("--encoding", metavar="NAME", help="such as cp1250 (default: UTF-8, or what a byte-order mark says)")
    add(
        "--names", metavar="ATTRIBUTE", help="what names the vertices in GraphML, GML and the like: id, or an attribute"
    )


def add_vertex_labels(parser: ArgumentParser) -> None:
    parser.add_argument("--vertex-labels", metavar="ATTRIBUTE", help="matched vertices must agree in this attribute")


def add_weights(parser: ArgumentParser) -> None:
    group = parser.add_argument_group("vertex weights")
    group.add_argument(
        "--weights", metavar="FILE", help="a file with a label and a weight on each line, or an attribute"
    )
    group.add_argument("--weight-attribute", metavar="NAME", help="from the graph's own file: 'weight' in DIMACS")


def weights_of(arguments: Namespace, graph: Graph) -> Weights | None:
    if arguments.weights is not None and arguments.weight_attribute is not None:
        raise InputError("give --weights or --weight-attribute, not both")
    if arguments.weights in graph._attributes and not Path(arguments.weights).exists():
        return str(arguments.weights)
    if arguments.weights is not None:
        return read_weights(arguments.weights, graph, encoding=arguments.encoding)
    attribute: str | None = arguments.weight_attribute
    return attribute


def graphs_in(arguments: Namespace, directed: bool | None = None, file: str | None = None) -> Iterator[Graph]:
    if arguments.quiet:
        silence_notes()
    return read_all(
        arguments.file if file is None else file,
        arguments.format,
        directed=directed,
        header=arguments.header,
        source=arguments.source,
        target=arguments.target,
        encoding=arguments.encoding,
        delimiter=_DELIMITERS.get(arguments.delimiter),
        names=arguments.names,
        memory_limit=arguments.memory_limit,
    )


def one_graph(arguments: Namespace, file: str, directed: bool | None = None) -> Graph:
    graph, *others = islice(graphs_in(arguments, directed, file), 2)
    if others:
        raise InputError(f"{file}: the file holds more than one graph")
    return graph


def undirected_graphs_in(arguments: Namespace) -> Iterator[Graph]:
    return map(undirected, graphs_in(arguments))


def undirected(graph: Graph) -> Graph:
    if graph.directed:
        note("the graph is directed, and was read as undirected")
    return redirected(graph, False)


@contextmanager
def interruptible(arguments: Namespace) -> Iterator[Budget]:
    """A budget for one graph, which Ctrl-C cancels so that the best answer so far can be printed.

    The block then ends with KeyboardInterrupt. A second Ctrl-C raises it at once.
    """
    budget = Budget(arguments.time_limit, arguments.memory_limit)

    def interrupt(*_: object) -> None:
        if budget.cancelled:
            raise KeyboardInterrupt
        budget.cancel()

    if threading.current_thread() is not threading.main_thread():
        yield budget
        return
    before = signal.signal(signal.SIGINT, interrupt)
    try:
        yield budget
    finally:
        signal.signal(signal.SIGINT, before)
    if budget.cancelled:
        raise KeyboardInterrupt


def json_line(record: dict[str, Any]) -> str:
    return json.dumps(record, check_circular=False)


def label_line(labels: Collection[Any]) -> str:
    line = " ".join(map(str, labels))
    plain = line.count(" ") == len(labels) - 1 and line.isprintable() and '"' not in line and "" not in labels
    return line if plain else " ".join(map(as_word, labels))
