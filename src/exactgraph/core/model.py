"""What a geometric model of a graph offers."""

from abc import ABC, abstractmethod
from functools import cached_property
from typing import Any

from exactgraph.core.arrays import IntArray
from exactgraph.core.graph import Graph, numbered_graph
from exactgraph.core.labels import Labels


class Model(ABC):
    """An immutable description from which the edges follow."""

    _labels: Labels

    @abstractmethod
    def _pairs(self) -> IntArray:
        """The edges, as rows of vertex numbers."""

    @cached_property
    def _graph(self) -> Graph:
        return numbered_graph(self._labels, self._pairs(), False)

    @property
    def vertices(self) -> tuple[Any, ...]:
        return self._labels.all

    def to_graph(self) -> Graph:
        """The graph, in O(n log n + m). One that is too large to hold is refused before it is built."""
        return self._graph

    def __len__(self) -> int:
        return len(self._labels)
