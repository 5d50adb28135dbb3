"""Check what 'solve', 'recognize' or 'analyze' printed with --json, one answer a graph. Exit 1 if one is rejected."""

import json
import re
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from itertools import zip_longest
from typing import Any

from exactgraph.checkers.api import verify
from exactgraph.cli.common import add_input, add_weights, graphs_in, json_line, undirected, weights_of
from exactgraph.cli.shell import ANSWERED, REJECTED
from exactgraph.core.answer import Answer
from exactgraph.core.errors import FormatError, InputError
from exactgraph.core.stored import load_answer
from exactgraph.core.variant import Variant
from exactgraph.formats import pace_td
from exactgraph.formats.detect import refuse_non_text
from exactgraph.formats.source import Source, opened

_TEXT = re.compile(r"\S")


def configure(parser: ArgumentParser) -> None:
    add_input(parser)
    parser.add_argument(
        "answer", metavar="ANSWER", help="a file of JSON answers, a PACE .td file, or - for standard input"
    )
    parser.add_argument("--minimal", action="store_true", help="also say whether a dominating set can spare a vertex")
    add_weights(parser)


def run(arguments: Namespace) -> int:
    if arguments.file == arguments.answer == "-":
        raise InputError("the graph and the answer cannot both come from standard input")
    status = ANSWERED
    for graph, answer in zip_longest(graphs_in(arguments), _answers(arguments.answer)):
        if graph is None or answer is None:
            raise InputError(
                f"{arguments.answer}: there are {'more' if graph is None else 'fewer'} answers than graphs"
            )
        if isinstance(answer, Source):
            with answer.parsing():
                answer = pace_td.parse(answer, graph)
        if not (isinstance(answer, Answer) and Variant.of(answer.variant).directed):
            graph = undirected(graph)
        verdict = verify(graph, answer, weights=weights_of(arguments, graph), minimal=arguments.minimal)
        word = "accepted" if verdict else "rejected"
        lines = (f"{word}: {line}" for line in verdict.reason.split("\n"))
        print(json_line(verdict.to_dict()) if arguments.json else "\n".join(lines))
        status = status if verdict else REJECTED
    return status


def _answers(file: str) -> Iterator[Any]:
    """The JSON values of a file in turn, however they are spread over lines; or a .td file, not yet parsed."""
    with opened(file) as source:
        refuse_non_text(source)
        (text,) = source.decode([source.data])
    if pace_td.START.match(source.data):
        yield source
        return
    decoder, end = json.JSONDecoder(), 0
    while found := _TEXT.search(text, end):
        try:
            record, end = decoder.raw_decode(text, found.start())
            answer = load_answer(record if isinstance(record, dict) else {})
        except json.JSONDecodeError as error:
            raise FormatError(f"{source.name}, line {error.lineno}: not JSON ({error.msg})") from None
        except (ValueError, RecursionError) as error:
            cause = "the answer is nested too deeply" if isinstance(error, RecursionError) else error
            raise FormatError(f"{source.name}, line {text.count(chr(10), 0, found.start()) + 1}: {cause}") from None
        yield answer
