"""Solve one problem. At the time limit, or on Ctrl-C, print the best answer so far with a proved bound."""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import fields
from typing import IO

from exactgraph.cli.flags import (
    add_input,
    add_weights,
    at_least,
    graphs_in,
    interruptible,
    json_line,
    label_line,
    undirected_graphs_in,
    weights_of,
)
from exactgraph.cli.progress import showing
from exactgraph.cli.shell import ANSWERED, INTERRUPTED
from exactgraph.core.answer import Answer, Progress
from exactgraph.core.budget import Budget
from exactgraph.core.decomposition import TreeDecomposition
from exactgraph.core.errors import InputError, note
from exactgraph.core.graph import Graph
from exactgraph.core.methods import Problem, find_method
from exactgraph.core.solve import OnProgress, Options, solve
from exactgraph.core.variant import PLAIN, Variant
from exactgraph.formats.compression import plain_suffix
from exactgraph.formats.pace_td import lines_of
from exactgraph.formats.sink import written_whole
from exactgraph.problems import PROBLEM_NAMES, domination, problem_named


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("problem", choices=PROBLEM_NAMES, metavar="PROBLEM", help=", ".join(PROBLEM_NAMES))
    add_input(parser)
    parser.add_argument("--method", default="auto", metavar="M", help="see 'exactgraph methods' (default: auto)")
    parser.add_argument(
        "--output", metavar="FILE", help="also write the answer there as JSON, or to x.td in PACE's format"
    )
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
    variant = Variant(**{field.name: getattr(arguments, field.name) for field in fields(Variant)})
    if variant != PLAIN and arguments.problem != "dominating-set":
        raise InputError(f"--{next(iter(variant.changes()))} only applies to dominating-set")
    problem = problem_named(arguments.problem) if variant == PLAIN else domination(variant)
    find_method(problem.methods, arguments.method, problem.name)
    as_td = plain_suffix(arguments.output or "") == ".td"
    if as_td and problem.name != "treewidth":
        raise InputError("only the answer to treewidth can be written as a .td file")
    with ExitStack() as stack:
        output = None if arguments.output in (None, "-") else stack.enter_context(written_whole(arguments.output))
        as_json = arguments.json or arguments.output == "-"
        graphs = graphs_in(arguments, True) if variant.directed else undirected_graphs_in(arguments)
        for position, graph in enumerate(graphs):
            with interruptible(arguments) as budget:
                answer = _solve(problem, graph, arguments, budget)
                if output is not None:
                    _save(answer, graph, output, as_td, position)
                try:
                    print(json_line(answer.to_dict()) if as_json else describe(answer))
                except BrokenPipeError:
                    if output is None:
                        raise
                if budget.cancelled:
                    stack.close()  # the answer so far is whole, and worth keeping
                    return INTERRUPTED
    return ANSWERED


def _save(answer: Answer, graph: Graph, output: IO[bytes], as_td: bool, position: int) -> None:
    if not as_td:
        output.write(json_line(answer.to_dict()).encode() + b"\n")
    elif position:
        raise InputError("a .td file holds one decomposition, and there are several graphs")
    else:
        output.writelines(lines_of(answer.solution, graph))


def _solve(problem: Problem, graph: Graph, arguments: Namespace, budget: Budget) -> Answer:
    weights = weights_of(arguments, graph)
    if weights is None and problem.weighted and "weight" in graph._attributes:
        note("the file's vertex weights were not used; --weight-attribute weight uses them")
    with showing_bounds(arguments, problem.name) as report:
        options = Options(weights, arguments.method, None, arguments.threads, arguments.seed, report, budget)
        return solve(problem, graph, options)


@contextmanager
def showing_bounds(arguments: Namespace, name: str) -> Iterator[OnProgress]:
    words = name

    def report(progress: Progress) -> None:
        nonlocal words
        words = f"{name}: {progress.lower:,} to {progress.upper:,}"

    with showing(arguments, lambda: (words, None)):
        yield report


def describe(answer: Answer) -> str:
    status = (
        "optimal" if answer.optimal else f"not proved optimal: the optimum is from {answer.lower} to {answer.upper}"
    )
    lines = [f"{answer.problem}: {answer.value} ({status}; method {answer.method})"]
    if isinstance(answer.solution, TreeDecomposition):
        lines += [f"bag {i}: {label_line(bag)}" for i, bag in enumerate(answer.solution.bags)]
        lines.append("tree: " + " ".join(f"{i}-{j}" for i, j in answer.solution.tree))
    elif answer.solution and isinstance(answer.solution[0], list | tuple):
        lines += map(label_line, answer.solution)
    else:
        lines.append(label_line(answer.solution))
    return "\n".join(lines)
