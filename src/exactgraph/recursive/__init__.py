"""Recursive decomposition by layers and belts (Bessonov and Skorobogatov, 1982), with rules of your own."""

from exactgraph.recursive.rules import (
    choose_first,
    choose_least_degree,
    collect_all_cliques,
    collect_largest_clique,
    collect_leaf,
    stop_complete,
    stop_complete_or_covered,
    stop_dense_or_covered,
)
from exactgraph.recursive.scheme import Outcome, Scheme, Step
from exactgraph.recursive.subgraph import Subgraph, belts, layers

__all__ = [
    "Outcome",
    "Scheme",
    "Step",
    "Subgraph",
    "belts",
    "choose_first",
    "choose_least_degree",
    "collect_all_cliques",
    "collect_largest_clique",
    "collect_leaf",
    "layers",
    "stop_complete",
    "stop_complete_or_covered",
    "stop_dense_or_covered",
]
