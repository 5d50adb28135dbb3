"""List a graph's maximal cliques, one a line, or count them."""

from argparse import ArgumentParser, Namespace

from exactgraph.cli.flags import add_input, at_least, undirected_graphs_in
from exactgraph.cli.listings import add_listing_flags, report
from exactgraph.cli.shell import ANSWERED
from exactgraph.cliques.listing import listing
from exactgraph.core.budget import Budget
from exactgraph.formats.sink import written_whole


def configure(parser: ArgumentParser) -> None:
    add_input(parser)
    add_listing_flags(parser, "size")
    parser.add_argument("--min-size", type=at_least(0), default=1, metavar="K")


def run(arguments: Namespace) -> int:
    with written_whole(arguments.output) as stream:
        for graph in undirected_graphs_in(arguments):
            budget = Budget(arguments.time_limit, arguments.memory_limit)
            cliques = listing(graph, budget, arguments.method, arguments.threads, arguments.min_size)
            report(cliques, "cliques", "size", arguments, stream)
    return ANSWERED
