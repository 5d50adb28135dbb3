"""What a listing's worker hands in."""

from typing import NamedTuple

from exactgraph.base.arrays import Groups


class Found(NamedTuple):
    items: Groups | None  # when listing
    counts: dict[int, int]  # by size, when counting
    roots: int = 0  # the branches of the root that were begun
    implied: int = 0  # the vertices that the items gain when they are restored
    nodes: int = 0  # of the search tree, from the methods that count them

    @property
    def nbytes(self) -> int:
        return 0 if self.items is None else self.items.members.nbytes + self.items.start.nbytes + 4 * self.implied
