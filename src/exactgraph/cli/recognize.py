"""Decide whether each graph of a file is in a class. The JSON has a certificate, for yes and for no."""

from argparse import ArgumentParser, Namespace

from exactgraph.classes.api import CLASSES, recognize
from exactgraph.cli.flags import add_input, json_line, undirected_graphs_in
from exactgraph.cli.shell import ANSWERED
from exactgraph.core.answer import FORMAT, obstruction
from exactgraph.core.budget import Budget
from exactgraph.core.errors import LimitReached
from exactgraph.core.methods import find_method


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("graph_class", choices=CLASSES, metavar="CLASS", help=", ".join(CLASSES))
    add_input(parser)
    parser.add_argument("--count", action="store_true", help="print only how many of the graphs are members")
    parser.add_argument("--method", default="auto", metavar="M", help="see 'exactgraph methods' (default: auto)")


def run(arguments: Namespace) -> int:
    name, members, graphs = arguments.graph_class, 0, 0
    find_method(CLASSES[name].methods, arguments.method, name)
    for graph in undirected_graphs_in(arguments):
        graphs += 1
        try:
            budget = Budget(arguments.time_limit, arguments.memory_limit)
            result = recognize(graph, name, method=arguments.method, budget=budget)
        except LimitReached as error:
            if arguments.count:
                raise LimitReached(f"{error} on graph {graphs}, so there is no count") from None
            undecided = {"format": FORMAT, "class": name, "member": None, "certificate": None}
            print(json_line(undecided) if arguments.json else f"{name}: unknown, {error}")
            continue
        members += result.member
        if arguments.json and not arguments.count:
            print(json_line(result.to_dict()))
        elif not arguments.count:
            print(f"{name}: yes" if result else f"{name}: no, it has the {obstruction(result.certificate)}")
    if arguments.count:
        print(
            json_line({"format": FORMAT, "class": name, "count": members, "graphs": graphs})
            if arguments.json
            else members
        )
    return ANSWERED
