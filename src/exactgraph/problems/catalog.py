"""The optimisation problems by name. A family's code is loaded when it is first used."""

from importlib import import_module

from exactgraph.answers.variant import Variant
from exactgraph.base.arguments import one_of
from exactgraph.solving.job import Problem

_TABLES = {
    "clique": ("cliques", "CLIQUE"),
    "independent-set": ("independence", "INDEPENDENT_SET"),
    "vertex-cover": ("independence", "VERTEX_COVER"),
    "coloring": ("coloring", "COLORING"),
    "clique-cover": ("coloring", "CLIQUE_COVER"),
    "dominating-set": ("domination", "DOMINATING_SET"),
    "treewidth": ("treewidth", "TREEWIDTH"),
    "fill-in": ("fill", "FILL_IN"),
}
PROBLEM_NAMES = tuple(_TABLES)


def problem_named(name: str) -> Problem:
    family, constant = _TABLES[one_of("problem", name, _TABLES)]
    problem: Problem = getattr(import_module(f"exactgraph.problems.{family}.table"), constant)
    return problem


def domination(variant: Variant) -> Problem:
    problem: Problem = import_module("exactgraph.problems.domination.table").problem_for(variant)
    return problem
