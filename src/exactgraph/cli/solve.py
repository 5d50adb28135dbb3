"""Solve one problem. At the time limit, or on Ctrl-C, print the best answer so far with a proved bound."""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import fields
from itertools import count
from typing import Any, NamedTuple

from exactgraph.answers.answer import Progress
from exactgraph.answers.variant import PLAIN, Variant
from exactgraph.base.budget import Budget
from exactgraph.base.errors import InputError, note
from exactgraph.cli.each import add_scheduler, for_each
from exactgraph.cli.flags import add_input, add_proof, add_weights, at_least
from exactgraph.cli.inputs import graphs_in, only_one_for_a_proof, undirected_graphs_in, weights_of
from exactgraph.cli.printing import describe, json_line, named
from exactgraph.cli.progress import showing
from exactgraph.cli.shell import ANSWERED, CUT_SHORT
from exactgraph.formats.files.compression import plain_suffix
from exactgraph.formats.files.sink import written_whole
from exactgraph.formats.numbered.pace_td import lines_of
from exactgraph.graphs.graph import Graph
from exactgraph.graphs.weights import Weights
from exactgraph.problems.catalog import PROBLEM_NAMES, domination, problem_named
from exactgraph.solving.job import Problem
from exactgraph.solving.methods import find_method
from exactgraph.solving.solve import OnProgress, Options, proof_writer, solve


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("problem", choices=PROBLEM_NAMES, metavar="PROBLEM", help=", ".join(PROBLEM_NAMES))
    add_input(parser)
    parser.add_argument("--method", default="auto", metavar="M", help="see 'exactgraph methods' (default: auto)")
    parser.add_argument(
        "--output", metavar="FILE", help="also write the answer there as JSON, or to x.td in PACE's format"
    )
    add_proof(parser)
    add_scheduler(parser)
    add_weights(parser)
    add = parser.add_argument_group("dominating-set").add_argument
    add("--independent", action="store_true", help="no edge inside the set")
    add("--total", action="store_true", help="a chosen vertex does not dominate itself")
    add("--connected", action="store_true", help="the set induces a connected graph")
    add("--restrained", action="store_true", help="every vertex outside the set has a neighbour outside it")
    add("--k", type=at_least(1), default=1, metavar="K", help="every vertex is dominated K times")
    add("--distance", type=at_least(1), default=1, metavar="R", help="a vertex dominates all within distance R")
    add("--directed", action="store_true", help="edges are arcs, and a vertex dominates its successors")


def run(arguments: Namespace) -> int:
    problem = _problem(arguments)
    find_method(problem.methods, arguments.method, problem.name)
    if _wants_td(arguments) and problem.name != "treewidth":
        raise InputError("only the answer to treewidth can be written as a .td file")
    with ExitStack() as stack:
        output = None if arguments.output in (None, "-") else stack.enter_context(written_whole(arguments.output))
        positions, statuses = count(), [ANSWERED]

        def show(report: _Report) -> None:
            statuses.append(CUT_SHORT if report.unproved else ANSWERED)
            if output is not None:
                if next(positions) and _wants_td(arguments):
                    raise InputError("a .td file holds one decomposition, and there are several graphs")
                output.write(report.saved)
            if report.cancelled:
                stack.close()  # the answer so far is whole, and worth keeping
            try:
                print(report.shown)
            except BrokenPipeError:
                if output is None:
                    raise

        graphs = graphs_in(arguments, True) if problem.variant.directed else undirected_graphs_in(arguments)
        items = ((graph, weights_of(arguments, graph)) for graph in only_one_for_a_proof(arguments, graphs))
        for_each(arguments, items, _solve, show, spreads=problem.name == "clique")
    return max(statuses)


class _Report(NamedTuple):
    shown: str
    saved: bytes
    cancelled: bool
    unproved: bool


def _problem(arguments: Namespace) -> Problem:
    variant = Variant(**{field.name: getattr(arguments, field.name) for field in fields(Variant)})
    if variant != PLAIN and arguments.problem != "dominating-set":
        raise InputError(f"--{next(iter(variant.changes()))} only applies to dominating-set")
    return problem_named(arguments.problem) if variant == PLAIN else domination(variant)


def _wants_td(arguments: Namespace) -> bool:
    return plain_suffix(arguments.output or "") == ".td"


def _solve(arguments: Namespace, item: tuple[Graph, Weights | None], budget: Budget, client: Any) -> _Report:
    problem, (graph, weights) = _problem(arguments), item
    if weights is None and problem.weighted and "weight" in graph._attributes:
        note("the file's vertex weights were not used; --weight-attribute weight uses them")
    with showing_bounds(arguments, problem.name) as report:
        options = Options(
            weights=weights,
            method=arguments.method,
            threads=arguments.threads,
            seed=arguments.seed,
            progress=report,
            budget=budget,
        )
        writer = proof_writer(arguments.proof, arguments.proof_limit)
        answer = solve(problem, graph, options, client, writer)
    record = named(json_line(answer.to_dict()), graph, True) if arguments.json or arguments.output else ""
    saved = b"".join(lines_of(answer.solution, graph)) if _wants_td(arguments) else f"{record}\n".encode()
    shown = record if arguments.json or arguments.output == "-" else named(describe(answer), graph, False)
    return _Report(shown, saved, budget.cancelled, bool(writer and writer.cut_short))


@contextmanager
def showing_bounds(arguments: Namespace, name: str) -> Iterator[OnProgress]:
    words = name

    def report(progress: Progress) -> None:
        nonlocal words
        words = f"{name}: {progress.lower:,} to {progress.upper:,}"

    with showing(arguments, lambda: (words, None)):
        yield report
