"""Tree decompositions as users get them."""

from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class TreeDecomposition:
    """Bags of vertices, and a tree on the bags given as pairs of bag numbers counted from 0.

    Examples
    --------
    >>> d = eg.TreeDecomposition(bags=[[1, 2, 3], [3, 4]], tree=[(0, 1)])
    >>> d.width, d.separators
    (2, [[3]])
    """

    bags: list[list[Any]]
    tree: list[tuple[int, int]]

    @property
    def width(self) -> int:
        """The size of the largest bag, less one."""
        return max(map(len, self.bags), default=0) - 1

    @property
    def separators(self) -> list[list[Any]]:
        """For each edge of ``tree``, the vertices that its two bags share."""
        sets = [set(bag) for bag in self.bags]
        shared = []
        for edge in self.tree:
            small, large = sorted(edge, key=lambda i: len(sets[i]))
            shared.append([v for v in self.bags[small] if v in sets[large]])
        return shared
