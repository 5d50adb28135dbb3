"""What a listing's worker hands in."""

from typing import NamedTuple

from exactgraph.core.arrays import Groups


class Found(NamedTuple):
    items: Groups | None  # when listing
    counts: dict[int, int]  # by size, when counting
    roots: int = 0  # the branches of the root that were begun
