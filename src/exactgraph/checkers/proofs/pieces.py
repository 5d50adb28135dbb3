"""Bounds on one small graph that a proof has singled out: by a tree, or by a certificate."""

from typing import NamedTuple

import numpy as np

from exactgraph.base.arrays import Groups, IntArray, LongArray, offsets
from exactgraph.checkers.bounds import BOUNDS
from exactgraph.checkers.proofs._reader import LARGEST
from exactgraph.checkers.proofs._tree import Tree
from exactgraph.checkers.proofs.reading import Reading, json_object, require
from exactgraph.checkers.subject import Subject, checker_of, total
from exactgraph.graphs.graph import Graph

_MOST_FOR_THETA = 1200


class Piece(NamedTuple):
    """A graph on the numbers below n, with each edge once: ``low`` < ``high``, sorted by low and then high."""

    n: int
    low: IntArray
    high: IntArray

    @staticmethod
    def of(n: int, tails: IntArray, heads: IntArray) -> "Piece":
        """From arcs that hold each edge with its lower end first, at least."""
        keys = np.sort((tails.astype(np.int64) * n + heads)[tails < heads])
        return Piece(n, (keys // max(n, 1)).astype(np.int32), (keys % max(n, 1)).astype(np.int32))

    def complement(self, proof: Reading) -> "Piece":
        proof.reserve(40 * self.n**2)
        absent = np.ones((self.n, self.n), np.bool_)
        absent[self.low, self.high] = False
        low, high = np.nonzero(np.triu(absent, 1))
        return Piece(self.n, low.astype(np.int32), high.astype(np.int32))


def heaviest_clique(proof: Reading, piece: Piece, weights: LongArray) -> int:
    """At most."""
    require(total(weights) < LARGEST, "the weights of a tree add up to 2**62 or more")
    bound, order = proof.below(LARGEST), proof.members(piece.n)
    require(len(order) == piece.n, "a tree's order leaves out a vertex")
    rank = np.argsort(order).astype(np.int32)
    first, second = rank[piece.low], rank[piece.high]
    later, earlier = np.maximum(first, second), np.minimum(first, second)
    rows = Groups(offsets(np.bincount(later, minlength=piece.n)), earlier[np.argsort(later)])
    Tree(proof.reader, rows, weights[order], proof.meter, proof.reserve).check(bound)
    return int(bound)


def certified(proof: Reading, problem: str, piece: Piece, weights: LongArray | None = None) -> int:
    """A certificate as an answer would hold it, whose labels are the piece's numbers. Only quick kinds are taken."""
    size = proof.below(LARGEST)
    proof.reserve(40 * size)
    certificate = json_object(proof.array(size, 128).astype(np.uint8).tobytes(), "a certificate")
    kinds = ("clique", "independent-set", *["theta"] * (piece.n <= _MOST_FOR_THETA))
    proof.reserve(100 * piece.n**2 * (certificate.get("kind") == "theta"))
    checks = {kind: check for kind, check in BOUNDS[problem].items() if kind in kinds}
    subject = Subject(Graph(np.column_stack((piece.low, piece.high)), range(piece.n)), weights)
    return int(checker_of(certificate, checks)(subject, certificate))
