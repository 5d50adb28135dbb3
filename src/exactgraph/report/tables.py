"""Every method table, by the name of its problem or class."""

from collections.abc import Sequence
from typing import Any

from exactgraph.classes.api import CLASSES
from exactgraph.core.methods import Method
from exactgraph.problems import PROBLEM_NAMES, problem_named


def method_tables() -> dict[str, Sequence[Method[Any]]]:
    return {
        **{name: problem_named(name).methods for name in PROBLEM_NAMES},
        **{name: graph_class.methods for name, graph_class in CLASSES.items()},
    }
