"""The certificates of planarity."""

from itertools import combinations, product

import numpy as np

from exactgraph.answers.answer import Certificate
from exactgraph.base.arrays import LongArray
from exactgraph.checkers.subject import Rejected, Subject, field


def _count_connected(count: int, first: LongArray, second: LongArray) -> int:
    """The components of the graph on ``count`` items that joins each first to its second."""
    leader = np.arange(count)
    while len(first):
        np.minimum.at(leader, np.maximum(first, second), np.minimum(first, second))
        while not np.array_equal(leader, above := leader[leader]):
            leader = above
        first, second = leader[first], leader[second]
        first, second = first[first != second], second[first != second]
    return int((leader == np.arange(count)).sum())


def embedding(subject: Subject, certificate: Certificate) -> None:
    """The cyclic orders give faces, and the graph is drawn in the plane exactly if they meet Euler's formula."""
    position = subject.positions(field(certificate, "vertices"))
    listed = subject.groups(field(certificate, "neighbors"), "the lists of neighbours")
    if listed.total != subject.n:
        raise Rejected("it needs a list of neighbours for each vertex")
    rows = listed.reordered(position)
    subject.refuse_vertices(rows.sizes != subject.rows.sizes, "the list of {} is not that of its neighbours")
    subject.require_adjacent(rows.owners, rows.members, "the list of {} has {}, which is no neighbour")
    arcs, back = np.arange(len(rows.members)), np.empty(len(rows.members), np.int64)
    back[np.argsort(subject.keys(rows.members, rows.owners))] = np.argsort(subject.keys(rows.owners, rows.members))
    faces = _count_connected(
        len(arcs), arcs, np.where(back + 1 < rows.start[rows.members + 1], back + 1, rows.start[rows.members])
    )
    alone = int((rows.sizes == 0).sum())
    components = _count_connected(subject.n, rows.owners.astype(np.int64), rows.members.astype(np.int64)) - alone
    if faces != (wanted := 2 * components - (subject.n - alone) + len(arcs) // 2):
        raise Rejected(f"it has {faces:,} faces, where a drawing in the plane has {wanted:,}")


def kuratowski(subject: Subject, certificate: Certificate) -> None:
    """Paths that share only their ends join each two of five vertices, or each of three to each of three more."""
    corners = subject.distinct(field(certificate, "vertices")).tolist()
    paths = subject.groups(field(certificate, "paths"), "the paths")
    if len(corners) not in (5, 6) or (paths.sizes < 2).any():
        raise Rejected("it needs five or six vertices, and paths of two or more")
    wanted = combinations(corners, 2) if len(corners) == 5 else product(corners[:3], corners[3:])
    ends = zip(paths.members[paths.start[:-1]].tolist(), paths.members[paths.start[1:] - 1].tolist(), strict=True)
    if sorted(map(sorted, ends)) != sorted(map(sorted, wanted)):
        raise Rejected("its paths do not join the pairs of K5 or of K3,3")
    along = paths.owners[1:] == paths.owners[:-1]
    subject.require_adjacent(paths.members[:-1][along], paths.members[1:][along], "{} and {} are not adjacent")
    inner = np.delete(paths.members, np.append(paths.start[:-1], paths.start[1:] - 1))
    subject.refuse_vertices(np.bincount(np.append(inner, corners)) > 1, "two of its paths meet at {}")
