"""List a graph's simple cycles, one a line, or count them. An edge list is read as directed."""

from argparse import ArgumentParser, Namespace

from exactgraph.cli.flags import add_input, at_least, graphs_in
from exactgraph.cli.listings import add_listing_flags, report
from exactgraph.cli.shell import ANSWERED
from exactgraph.core.budget import Budget
from exactgraph.core.graph import Graph
from exactgraph.cycles.table import listing
from exactgraph.formats.sink import written_whole


def configure(parser: ArgumentParser) -> None:
    add_input(parser)
    add_listing_flags(parser, "length")
    add = parser.add_argument
    add("--min-length", type=at_least(0), default=1, metavar="K", help="in vertices; a loop has length 1")
    add("--max-length", type=at_least(0), metavar="K")
    add("--through", metavar="VERTEX", help="only the cycles through this vertex")
    add("--undirected", action="store_const", const=False, dest="directed", help="ignore the direction of arcs")
    add("--directed", action="store_const", const=True, help="take an undirected edge as an arc each way")


def run(arguments: Namespace) -> int:
    with written_whole(arguments.output) as stream:
        for graph in graphs_in(arguments, arguments.directed):
            budget = Budget(arguments.time_limit, arguments.memory_limit)
            bounds = arguments.min_length, arguments.max_length
            cycles = listing(
                graph, budget, arguments.method, arguments.threads, *bounds, _label(graph, arguments.through)
            )
            report(cycles, "cycles", "length", arguments, stream)
    return ANSWERED


def _label(graph: Graph, text: str | None) -> object:
    return None if text is None else next((label for label in graph.vertices if str(label) == text), text)
