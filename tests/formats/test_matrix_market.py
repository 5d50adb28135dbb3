import numpy as np
import pytest
import scipy.io

import exactgraph as eg
from tests.formats.reading import read

BANNER = "%%MatrixMarket matrix "


@pytest.mark.parametrize(
    ("content", "rows"),
    [
        ("% a network\n4 4 2\n2 1\n3 2\n", [(2, 1), (3, 2)]),
        ("4 4 2\n2 1 0.5\n3 2 7\n", [(2, 1, 0.5), (3, 2, 7)]),
        ("%MatrixMarket matrix coordinate pattern symmetric \n2 2 2\n2 1\n2 1\n", [(2, 1), (2, 1)]),
        ("% from\n% MatrixMarket matrix coordinate pattern symmetric\n2 2 1\n2 1 9\n", [(2, 1, 9)]),
        (BANNER + f"coordinate integer symmetric\n2 2 1\n2 1 {2**53 + 1}\n", [(2, 1, 2**53 + 1)]),
        (BANNER + "coordinate real general\n2 2 3\n2 1 3\n1 2 3\n1 1 1\n", [(1, 2, 3), (1, 1, 1)]),
        (BANNER + "coordinate real general\n2 2 2\n2 1 3\n1 2 4\n", [(2, 1, 3), (1, 2, 4)]),
        (BANNER + "coordinate real symmetric\n2 2 2\n2 1 +inf\n2 2 +1e+2\n", [(2, 1, np.inf), (2, 2, 100)]),
        (BANNER + "coordinate complex hermitian\n2 2 1\n2 1 0 4\n", [(2, 1, 0, 4)]),
        (BANNER + "array integer symmetric\n2 2\n0\n5\n6\n", [(2, 1, 5), (2, 2, 6)]),
        ("2 3 2\n1 3 8\n2 1 9\n", [("r1", "c3", 8), ("r2", "c1", 9)]),
    ],
)
def test_entries_are_rows(content, rows):
    graph, _ = read(content, format="matrix-market")
    assert not graph.directed
    assert list(zip(*(column.tolist() for column in dict(graph.edge_table).values()), strict=True)) == rows


def test_a_symmetric_pattern_still_has_both_arcs():
    content = BANNER + "coordinate pattern general\n2 2 2\n1 2\n2 1\n"
    assert read(content, directed=True)[0].edges == [(1, 2), (2, 1)]


def test_a_file_without_its_banner_is_checked_too():
    with pytest.raises(eg.FormatError, match="cut off"):
        read("4 4 3\n2 1\n3 2\n", format="matrix-market")


@pytest.mark.parametrize("values", [[[0, 2], [2, 5]], [[0, 0.25], [0, -1e-30]]])
def test_scipy_reads_the_values_that_it_wrote(values, tmp_path):
    scipy.io.mmwrite(tmp_path / "g.mtx", scipy.sparse.coo_array(np.array(values)))
    eg.write(eg.read(tmp_path / "g.mtx"), tmp_path / "h.mtx")
    assert scipy.io.mmread(tmp_path / "h.mtx").toarray().tolist() == values
