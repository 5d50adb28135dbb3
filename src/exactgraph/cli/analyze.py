"""Print a graph's size, its classes with the reason for each "no", and each number or its proved range."""

from argparse import ArgumentParser, Namespace

from exactgraph.cli.flags import add_input, interruptible, json_line, undirected_graphs_in
from exactgraph.cli.shell import ANSWERED
from exactgraph.report.analysis import analyze


def configure(parser: ArgumentParser) -> None:
    add_input(parser, time_limit=10)


def run(arguments: Namespace) -> int:
    for position, graph in enumerate(undirected_graphs_in(arguments)):
        with interruptible(arguments) as budget:
            analysis = analyze(graph, time_limit=None, threads=arguments.threads, seed=arguments.seed, budget=budget)
            print(json_line(analysis.to_dict()) if arguments.json else "\n" * bool(position) + str(analysis))
    return ANSWERED
