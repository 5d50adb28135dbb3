"""Every method table, by the name of its problem or class."""

from collections.abc import Sequence
from importlib import import_module
from types import ModuleType
from typing import Any

from exactgraph.classes.api import CLASSES
from exactgraph.core.methods import Method
from exactgraph.matching import common, embedding
from exactgraph.problems import PROBLEM_NAMES, problem_named

# Each module has ``METHODS``, and ``listing(graph, budget, method, threads)``.
LISTINGS = {"cycles": "exactgraph.cycles.table", "cliques": "exactgraph.cliques.listing"}
PAIRWISE = ("common-subgraph", "isomorphism", "induced-subgraph")


def listing_table(name: str) -> ModuleType:
    return import_module(LISTINGS[name])


def method_tables() -> dict[str, Sequence[Method[Any]]]:
    return {
        **{name: problem_named(name).methods for name in PROBLEM_NAMES},
        **{name: listing_table(name).METHODS for name in LISTINGS},
        **{name: graph_class.methods for name, graph_class in CLASSES.items()},
        "common-subgraph": common.METHODS,
        "isomorphism": embedding.ISOMORPHISM,
        "induced-subgraph": embedding.INDUCED_SUBGRAPH,
    }
