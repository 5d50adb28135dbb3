"""Write a file's graphs in another format: the one that OUT's extension names, or --to."""

from argparse import ArgumentParser, Namespace

from exactgraph.cli.flags import add_input, graphs_in
from exactgraph.cli.shell import ANSWERED
from exactgraph.core.errors import InputError
from exactgraph.formats.api import FORMATS, write_all


def configure(parser: ArgumentParser) -> None:
    add_input(parser, "IN")
    parser.add_argument("output", metavar="OUT", help="the file to write, or - for standard output")
    parser.add_argument("--to", choices=FORMATS, metavar="F", help="the format of OUT")
    add = parser.add_argument
    add("--directed", action="store_const", const=True, help="take the edges as arcs")
    add("--undirected", action="store_const", const=False, dest="directed", help="drop the direction of arcs")


def run(arguments: Namespace) -> int:
    if arguments.json:
        raise InputError("convert writes a graph file, not JSON; choose one with --to")
    write_all(graphs_in(arguments, arguments.directed), arguments.output, arguments.to)
    return ANSWERED
