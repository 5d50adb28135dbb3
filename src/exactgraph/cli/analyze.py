"""Print a graph's size, its classes with the reason for each "no", and each number or its proved range."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from exactgraph.cli.flags import add_input, interruptible, json_line, one_graph, undirected, undirected_graphs_in
from exactgraph.cli.shell import ANSWERED
from exactgraph.core.analysis import Analysis
from exactgraph.core.budget import Budget
from exactgraph.core.graph import Graph
from exactgraph.formats.sink import written_whole
from exactgraph.report.analysis import analyze


def configure(parser: ArgumentParser) -> None:
    add_input(parser, time_limit=10)
    parser.add_argument("--html", metavar="OUT", help="also write one self-contained page, with pictures")


def run(arguments: Namespace) -> int:
    if arguments.html is not None:
        return _with_page(arguments)
    for position, graph in enumerate(undirected_graphs_in(arguments)):
        with interruptible(arguments) as budget:
            print("\n" * (position > 0 and not arguments.json) + _text(_analyze(graph, arguments, budget), arguments))
    return ANSWERED


def _with_page(arguments: Namespace) -> int:
    from exactgraph.report.page import page

    graph = undirected(one_graph(arguments, arguments.file))
    with interruptible(arguments) as budget:
        with written_whole(arguments.html) as stream:
            analysis = _analyze(graph, arguments, budget)
            name = "Graph analysis" if arguments.file == "-" else Path(arguments.file).name
            stream.write(page(graph, analysis, name).encode())
        if arguments.html != "-":
            print(_text(analysis, arguments))
    return ANSWERED


def _analyze(graph: Graph, arguments: Namespace, budget: Budget) -> Analysis:
    return analyze(graph, time_limit=None, threads=arguments.threads, seed=arguments.seed, budget=budget)


def _text(analysis: Analysis, arguments: Namespace) -> str:
    return json_line(analysis.to_dict()) if arguments.json else str(analysis)
