"""`analyze` says how it read a file, and `convert` what it could not write."""

import json
from pathlib import Path

import pytest

import exactgraph as eg

LEDGER = "day,<payer>,<payee>,weight\n1,a,b,5\n2,a,b,6\n3,b,c,7\n4,c,c,8\n"


@pytest.mark.parametrize(
    ("content", "line"),
    [
        (LEDGER, "csv, columns '<payer>' and '<payee>'; no direction declared; 1 repeated edge, 1 loop"),
        ("% sym\n1 2\n2 1\n", "edgelist, columns '1' and '2'; undirected; 1 repeated edge, 0 loops"),
        ("digraph { a -> b }", "dot; directed (taken as undirected here); 0 repeated edges, 0 loops"),
        ("p edge 2 3\ne 1 2\ne 2 1\ne 1 2\n", "dimacs; undirected; 2 repeated edges, 0 loops"),
        ("0 1 1 1\n1 0 0 0\n1 0 0 0\n1 0 0 0\n", "adjacency-matrix; undirected; 0 repeated edges, 0 loops"),
    ],
)
def test_analyze_opens_with_how_the_file_was_read(shell, content, line):
    Path("g").write_text(content)
    text = shell("analyze", "g")[1]
    assert text.splitlines()[1] == f"Read as {line}"
    assert str(eg.load_answer(shell("analyze", "g", "--json")[1])) == text.rstrip()


def test_the_page_and_the_json_say_it_too(shell):
    Path("g").write_text(LEDGER)
    record = json.loads(shell("analyze", "g", "--json", "--html", "page")[1])
    wanted = {"format": "csv", "columns": ["<payer>", "<payee>"], "direction": "no direction declared", "repeated": 1}
    assert record["read"] == wanted
    assert "&lt;payer&gt;" in Path("page").read_text().partition("<table")[0]
    assert "read" not in eg.analyze([(1, 2)]).to_dict()


@pytest.mark.parametrize(
    "name", ["csv", "tsv", "edgelist", "xlsx", "parquet", "graphml", "gexf", "gml", "pajek", "dot", "json", "gdf"]
)
def test_convert_keeps_the_rows_and_their_data(shell, name):
    Path("g").write_text(LEDGER)
    status, _, notes = shell("convert", "g", "out", "--to", name, "--directed")
    table = eg.read("out").edge_table
    rows = list(zip(*(table[column].tolist() for column in ("day", "source", "target", "weight")), strict=True))
    assert (status, notes, rows) == (0, "", [(1, "a", "b", 5), (2, "a", "b", 6), (3, "b", "c", 7), (4, "c", "c", 8)])


def test_convert_notes_what_is_lost(shell):
    Path("g").write_text(LEDGER)
    notes = shell("convert", "g", "out.adjlist")[2]
    assert "columns 'day', 'weight'" in notes and "merged 1 repeated edge\n" in notes
    assert "cannot hold parallel edges" in shell("convert", "g", "out.adjlist", "--multigraph")[2]
    Path("g").write_text("1 2\n1 2\n")
    assert shell("convert", "g", "-", "--to", "csv")[1:] == (
        "source,target\n1,2\n",
        "note: merged 1 repeated edge; --multigraph keeps them\n",
    )
    assert shell("convert", "g", "-", "--to", "csv", "--multigraph")[1:] == ("source,target\n1,2\n1,2\n", "")


def test_convert_believes_a_declared_direction(shell):
    Path("g").write_text("# Directed graph\n1 2\n2 3\n")
    assert shell("convert", "g", "out.graphml")[2] == "" and eg.read("out.graphml").directed
    assert "written as edges" in shell("convert", "g", "out.gr")[2]


def test_a_table_keeps_a_direction_only_in_a_column(shell):
    Path("g").write_text("# undirected\n1 2\n1 3\n2 3\n")
    assert "csv does not say that the graph is undirected" in shell("convert", "g", "out.csv")[2]
    Path("g").write_text("from,to,Type\n1,2,Directed\n1,3,Undirected\n2,3,Directed\n")
    assert shell("convert", "g", "out.csv")[2] == ""
    assert eg.count_cycles(eg.read("out.csv")) == eg.count_cycles(eg.read("g")) == 2


def test_a_timetable_has_no_repeated_edges_and_says_that_touching_lessons_clash(shell):
    Path("t.csv").write_text("course,start,end\nA,09:00,10:00\nB,10:00,11:00\nC,11:00,12:00\n")
    status, out, errors = shell("analyze", "t.csv")
    assert (status, "; 0 repeated edges" in out) == (0, True)
    assert "'A' ends just when 'B' starts, which counts as overlapping" in errors
    Path("t.csv").write_text("course,start,end\nA,09:00,09:59\nB,10:00,10:00\n")
    assert shell("analyze", "t.csv")[2] == ""


def test_back_to_back_meetings_share_a_room_if_half_open(shell):
    Path("t.csv").write_text("course,start,end\nA,09:00,10:00\nB,10:00,11:00\nC,11:00,12:00\n")
    assert shell("solve", "coloring", "t.csv", "--format", "half-open") == (
        0,
        "coloring: 1 (optimal; method interval)\nA B C\n",
        "",
    )
    assert shell("convert", "t.csv", "u.csv", "--format", "half-open", "--to", "intervals")[0] == 2


@pytest.mark.parametrize("row", ["{};{}.200,50;{}.000,25", '{},"{},200.50","{},000.25"'])
def test_intervals_with_marks_for_thousands(shell, row):
    header = row[2].join(["name", "start", "end"])
    Path("t.csv").write_text("\n".join([header, *(row.format(*one) for one in ("a13", "b24", "c56"))]))
    assert eg.read("t.csv").edges == [("a", "b")]
