import io

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import exactgraph as eg
from tests.formats.reading import read

PATH = [(1, 2), (2, 3)]
TOWNS = [("São Paulo", "Rio"), ("Rio", "Belém")]


@pytest.mark.parametrize(
    ("content", "edges"),
    [
        ("1 2\n2 3", PATH),
        ("# a comment, with a comma\n% another\n\n  1\t2  \r\r\n2   3 # why\r\r\n", PATH),
        ("1 2\r2 3\r", PATH),
        ("1 2 0.5\n2 3 7\n", PATH),
        ("1 2 0,5\n2 3 7,25\n", PATH),
        ("1 2\t0.5\n2 3\t1\n", PATH),
        ("1 2 {}\n2 3 {'weight': 1, 'colour': 'red'}\n", PATH),
        ("1, 2\n2, 3\n,\n", PATH),
        ('"1";"2"\n"2";"3"\n', PATH),
        ("sep=;\nsource;target\n1;2\n2;3\n", PATH),
        ("Weight,TARGET,Source\n9,2,1\n9,3,2\n", PATH),
        ("FromNodeId\tToNodeId\n1\t2\n2\t3\n", PATH),
        ("id\tfrom\tto\n\t1\t2\n\t2\t3\n", PATH),
        ("\ufeff1 2\n2 3\n", PATH),
        ("1 2\n2 3\n".encode("utf-16"), PATH),
        ("1 2\n2 3\n".encode("utf-16-be"), PATH),
        ("1 2\n2 3\n".encode("utf-32"), PATH),
        ("from,to\nSão Paulo,Rio\nRio,Belém\n", TOWNS),
        ("from\tto\nSão Paulo\tRio\nRio\tBelém\n", TOWNS),
        ('"São Paulo" Rio\nRio Belém\n', TOWNS),
        ("a#1 b\nb c#2\n", [("a#1", "b"), ("b", "c#2")]),
        ("007 7\nNA null\n", [("007", "7"), ("NA", "null")]),
        ("-1 0\n0 9223372036854775807\n", [(-1, 0), (0, 2**63 - 1)]),
        ("1 99999999999999999999\n", [("1", "99999999999999999999")]),
        ("c d\np c\ne p\n", [("c", "d"), ("c", "p"), ("p", "e")]),
        ("id,source,target\n1,source,a\n2,a,source\n", [("source", "a")]),
        ("source,target,role\n1,2,target\n2,3,source\n", PATH),
        ('"from" "to"\n"1" "a" "b"\n"2" "b" "c"\n', [("a", "b"), ("b", "c")]),
        ("1 2 1,200.50\n2 3 3,400.10\n", PATH),
        ("1;2;0,5\n2;3;1,25\n", PATH),
        ("1 -> 2\n2 -> 3\n", PATH),
        ("source|target\na|b\n", [("a", "b")]),
        ("&a &b\n&b &c\n", [("&a", "&b"), ("&b", "&c")]),
        ("c hello\np edge 3 2\ne 1 2 5\nc more\ne 3 2 1\n", PATH),
        ("p col 3 4\ne 1 2\ne 2 1\ne 2 3\ne 3 2\n", PATH),
        ("p edge 3 2\ne 1 2\ne 2 1\ne 2 3\ne 3 2\n", PATH),
        ("p tw 3 2\r\n1 2\r\n2 3\r\n", PATH),
        ("p ds 3 2\n1 2\n2 3", PATH),
        (b"11\np edge 3 2\n\x00\x80\x40", PATH),
        (">>graph6<<Bg\n", [(0, 1), (1, 2)]),
        (":Fa@x^\n", [(0, 1), (0, 2), (1, 2), (5, 6)]),
    ],
)
def test_forms_that_need_no_note(content, edges):
    graph, notes = read(content)
    assert (graph.edges, notes) == (edges, "")


@pytest.mark.parametrize(
    ("content", "n", "edges", "note"),
    [
        ("source target\ntarget x\n", 3, [("source", "target"), ("target", "x")], "--header"),
        (",payer,payee\n0,a,b\n1,b,c\n", 3, [("a", "b"), ("b", "c")], "index"),
        (",0,1\n0,1,2\n1,2,3\n2,2,1\n", 3, PATH, "index"),
        ("ward,nurse,hours\n1,2,9\n2,3,9\n", 3, PATH, "first two columns"),
        ("a,b,x;y\nb,c,x;z\n", 4, [("a,b,x", "y"), ("b,c,x", "z")], "--delimiter"),
        ("A,pp,B\nC,pp,D\n", 3, [("A", "pp"), ("pp", "C")], "--source 1 --target 3"),
        ("source,target\n1,2.0\n2,3.0\n4,\n", 4, PATH, "2 and 2.0"),
        ("from,to\na,b\nfrom,to\n", 4, [("a", "b"), ("from", "to")], "repeats the header"),
        ("road,start,end\n1,1,2\n2,2,3\n", 2, [(1, 2)], "read as intervals"),
        ("3 2\n0 1\n1 2\n", 3, [(0, 1), (1, 2)], "--no-header"),
        ("3 2\na b\nb c\n", 3, [("a", "b"), ("b", "c")], "--no-header"),
        ("5\n2\n0,1\n1,2\n", 5, [(0, 1), (1, 2)], "--no-header"),
        ("3\n1 2\n2 3\n", 3, PATH, "number of vertices"),
        ("3 2\n2 1\n1 3\n", 3, [(1, 2), (1, 3), (2, 3)], "could be a count"),
        ("1\n1 2\n2 3\n7\n", 4, PATH, "2 rows have just one label"),
        ("left,right\n1,2\n2,3\n", 3, PATH, "taken as a header"),
        ("a,b\nc,d\n", 4, [("a", "b"), ("c", "d")], "--header"),
        ("Roads of the north\n\nsource,target\n1,2\n2,3\n", 3, PATH, "above the header"),
        ("1,2\n#4,5\n2,3\n", 3, PATH, "line 2: the line was skipped"),
        ("from,to\nSão Paulo,Rio\nRio,Belém\n".encode("cp1252"), 3, TOWNS, "Windows-1252"),
        ("1 2\n2 3\n3 n/a\n", 4, [("1", "2"), ("2", "3"), ("3", "n/a")], "'n/a' is not a whole number"),
        ("\u00e9 e\u0301\n", 2, [("\u00e9", "e\u0301")], "look alike"),
        ("u,v\nMill,a\nA,MILL\n", 4, [("Mill", "a"), ("A", "MILL")], "'Mill' and 'MILL' look alike"),
        ("u,v\nAcme Ltd,Acme Ltd.\n", 2, [("Acme Ltd", "Acme Ltd.")], "look alike"),
        ("é x\n".encode() + "é y\n".encode("cp1252"), 3, [("é", "x"), ("é", "y")], "Windows-1252"),
        ("p edge 4 4\ne 1 2\ne 2 3\n", 4, PATH, "both directions"),
    ],
)
def test_forms_with_a_note(content, n, edges, note):
    graph, notes = read(content)
    assert (graph.n, graph.edges) == (n, edges)
    assert note in notes


def test_options_override_the_guesses():
    assert read("3 2\n0 1\n1 2\n", header=False)[0].m == 3
    assert read("3 2\n2 1\n1 3\n", header=True)[0].m == 2
    assert read("a,b\nc,d\n", header=True)[0].edges == [("c", "d")]
    assert read("x,payer,payee\n0,1,2\n0,2,3\n", source="Payer", target="payee")[0].edges == PATH
    assert read("9 2 1\n9 3 2\n", source=3, target=2, directed=True)[0].edges == PATH
    assert read("Łódź Kraków".encode("cp1250"), encoding="cp1250")[0].vertices == ("Łódź", "Kraków")
    assert read("1,2,x;y\n2,3,x;z\n", delimiter=",")[0].edges == PATH
    assert read("Bg", format="edgelist")[0].vertices == ("Bg",)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "empty"),
        ("(0, 0) (1, 0) {}\n", "tuples"),
        (" \n\n", "empty"),
        ("# only this\n", "no edges"),
        (b"\x89PNG\r\n\x1a\n\x00\x00", "PNG"),
        (b"\x1f\x8b\x08", "compressed file is cut off"),
        (b"\x01\x00\x00\x07\x09", "binary"),
        ("1 2\n2 \x013\n", "line 2: a control character"),
        ('1 2\n"2 3\n', "line 2: a quote is never closed"),
        ("1,2\n2,3\n3 4\n", "line 3: the row lacks a column"),
        ("1 2\n2 3\n4 5\n3,4\n", "line 4: the row lacks a column"),
        ("1 2 3 4\n2 3\n", "line 2: the rows differ in length"),
        ("p edge 3 1\ne 1 4\n", "line 2: vertex 4 is out of range"),
        ("p edge 3 1\r\n\r\ne 0 1\r\n", "line 3: vertex 0 is out of range"),
        ("p edge 3 1\ne 1 99999999999999999999999\n", "out of range"),
        ("p tw 3 1\n1\n", "line 2: expected a vertex number"),
        ("p edge 3 1\ne 1 x\n", "found 'x'"),
        ("p edge 3 3\ne 1 2\n", "cut off"),
        ("p edge 3\ne 1 2\n", "line 1: expected a line 'p edge"),
        ("e 1 2\ne 2 3\n", "expected a line 'p edge"),
        ("p edge 2 1\ne 1 2\np edge 2 1\n", "line 3: .* second 'p' line"),
        ("p edge 2 1\nn 3 1\ne 1 2\n", "line 2: expected 'n VERTEX"),
        ("p edge 1000000000000 0\n", "limit"),
        ("p edge 5 1000000000000\n", "edges are more than the limit"),
        ("p cnf 3 1\n1 2 0\n", "formula"),
        (b"11\np edge 3 2\n\x00\x80", "cut off"),
        (b"40\nc a comment that stops", "cut off"),
        (b"11\np edge 3 2\n\x00\x80\x40\x01", "damaged"),
        ("Bw\nBww\n", "line 2: graph6 of 3 vertices"),
        ("Bw\nB!\n", "line 2: .* characters"),
        (":~~~~~~~~\n", "limit"),
        ("Bw\nBw\n", "more than one graph"),
        ("s td 1 1 1\nb 1 1\n", "tree decomposition"),
        ("My graph, drawn:\ngraph {\na -- b\n}", "DOT after other text"),
    ],
)
def test_errors_name_the_cause(content, cause):
    with pytest.raises(eg.FormatError, match=cause):
        read(content)


def test_a_missing_file_fails_at_the_call(tmp_path):
    with pytest.raises(FileNotFoundError, match="nowhere: no such file") as caught:
        eg.read_all(tmp_path / "nowhere")
    assert isinstance(caught.value, eg.InputError)


def test_dimacs_weights_and_direction():
    graph, _ = read("p edge 3 1\nn 3 7\ne 1 2\n")
    assert eg.maximum_clique(graph, weights="weight").value == 7
    assert read("p sp 2 1\na 2 1 9\n")[0].directed


def test_large_files_with_text_labels():
    edges = [(f"n{i}", f"n{i + 1}") for i in range(30_000)]
    assert read("".join(f"{u} {v}\n" for u, v in edges))[0].edges == edges
    late = read("".join(f"{i} {i + 1}\n" for i in range(30_000)) + "end 0\n")[0]
    assert late.n == 30_002 and late.has_edge("end", "0")
    assert read("from\tto\n" + "a\tb\n" * 30_000 + "New York\tb\n")[0].has_edge("New York", "b")
    assert read("a\tb\n" * 30_000 + "New York\tb\n")[0].has_edge("New York", "b")


PIECES = [
    b"p edge 3 2",
    b"p tw 2 1",
    b"e",
    b"n",
    b"c",
    b"1",
    b"2",
    b"11",
    b"a",
    b"source",
    b"target",
    b"Bw",
    b":",
    b"~",
]
MARKS = [b" ", b"\n", b"\n", b"\r", b"\t", b",", b";", b'"', b"#", b"-", b"\xff", b"\x00"]


@pytest.mark.parametrize(
    "format", [None, "edgelist", "csv", "dimacs", "dimacs-binary", "graph6", "lad", "arg", "intervals", "permutation"]
)
@given(st.lists(st.sampled_from(PIECES + MARKS), max_size=14).map(b"".join))
def test_any_bytes_give_a_graph_or_a_clear_error(format, content):
    try:
        graph, _ = read(content, format=format)
        assert all(u in graph and v in graph for u, v in graph.edges)
    except eg.FormatError as error:
        assert "\n" not in str(error)


@pytest.mark.parametrize(
    ("name", "n", "m"),
    [
        ("networks/CA-CondMat.txt", 23133, 93497),
        ("networks/CA-GrQc.txt", 5242, 14496),
        ("networks/Wiki-Vote.txt", 7115, 100762),
        ("networks/biogrid-mouse", 1455, 1636),
        ("networks/email-Eu-core.txt", 1005, 16706),
        ("networks/facebook_combined.txt", 4039, 88234),
        ("dimacs-clique/DSJC500.5.clq", 500, 62624),
        ("dimacs-clique/binary/keller4.clq.b", 171, 9435),
        ("dimacs-color/homer.col", 561, 1629),
    ],
)
def test_corpus_sizes(corpus, name, n, m):
    graph, _ = read((corpus / name).read_bytes())
    assert (graph.n, graph.m) == (n, m)


@pytest.mark.parametrize("name", ["formats/quaker-edges.csv", "networks/soc-sign-bitcoinotc.csv"])
def test_corpus_tables_agree_with_networkx(corpus, name):
    theirs = nx.parse_edgelist((corpus / name).read_text().splitlines()[1:], delimiter=",", data=False)
    ours = nx.relabel_nodes(eg.read(corpus / name).to_networkx(), str)
    assert nx.utils.graphs_equal(ours, theirs)


@pytest.mark.parametrize(
    "content", ["a 1.5\nb 2\n", "a 1,5\nb 2\n", "Cost;Site\n1,5;a\n2;b\n", "1.5\n2\n", "site,w\nb,2\na,1.5\n"]
)
def test_weight_files(content):
    assert eg.read_weights(io.StringIO(content), eg.Graph([("a", "b")])) == {"a": 1.5, "b": 2}


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("a 1\n", "'b' has no weight"),
        ("a 1\nb -2\n", "line 2: .* not negative"),
        ("a 1\nb x\n", "line 2: expected a weight"),
        ("a 1\nc 2\n", "line 2: 'c' is not a vertex"),
        ("a 1\nb 2\na 3\n", "line 3: 'a' already has"),
        ("a;1,500\nb;2\n", "decimals or thousands"),
        ("a;1,5\nb;1.200\n", "line 2: .* decimals or thousands"),
        ("a,1,5\nb,2\n", "line 1: expected a label and a weight"),
    ],
)
def test_bad_weight_files(content, cause):
    with pytest.raises(eg.FormatError, match=cause):
        eg.read_weights(io.StringIO(content), eg.Graph([("a", "b")]))


def test_weights_for_a_graph_of_another_library():
    assert eg.read_weights(io.StringIO("a 1\nb 2\n"), nx.Graph([("a", "b")])) == {"a": 1, "b": 2}


@pytest.mark.parametrize("options", [{"encoding": 1252}, {"names": ["a"]}])
def test_an_option_of_the_wrong_type_is_named(options):
    with pytest.raises(eg.InputError, match=next(iter(options))):
        read("graph { a }", **options)
