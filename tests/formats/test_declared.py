"""Matrix Market, GraphML, GEXF, GML, Pajek, DOT and JSON."""

import bz2
import gzip
import json
import lzma
import warnings

import igraph
import networkx as nx
import numpy as np
import pytest
import scipy.io

import exactgraph as eg
from tests.formats.reading import read

# One weighted path in every format. Its heaviest independent set is Zoë and Cy, at 4.
FILES = {
    "graphml": """<?xml version="1.0"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
<key id="w" for="node" attr.name="weight" attr.type="double"><default>2.5</default></key>
<graph edgedefault="undirected">
<edge source="Zoë" target="Bo b"/>
<node id="Zoë"><data key="w">1.5</data></node><node id="Bo b"><data key="w"> 3 </data></node><node id="Cy"/>
<edge source="Bo b" target="Cy"/>
</graph></graphml>
""",
    "gexf": """<gexf xmlns="http://gexf.net/1.3"><graph>
<attributes class="node"><attribute id="0" title="weight" type="float"><default>2.5</default></attribute></attributes>
<nodes><node id="0" label="Zoë"><attvalues><attvalue for="0" value="1.5"/></attvalues></node>
<node id="1" label="Bo b"><attvalues><attvalue for="0" value="3"/></attvalues></node><node id="2" label="Cy"/></nodes>
<edges><edge source="0" target="1"/><edge source="1" target="2"/></edges></graph></gexf>
""",
    "gml": """Creator "someone"
# a comment
graph [
  node [ id 7 label "Zoë" weight 1.5 graphics [ x 1e-05 ] ]
  node [ id 8 label "Bo b" weight 3 _note "two
  lines" ]
  node [ id 9 label "C&#121;" weight 25e-1 ]
  edge [ source 7 target 8 ] edge [ source 8 target 7 key 0 ] edge [ source 8 target 9 value NaN ]
]
""",
    "pajek": """A title
*Network one
*Vertices 3
1 "Zoë" 0.1 0.2 0.5 box ic Red
2 "Bo b"
3 Cy
*Arcs
*Edgeslist
2 1 3
*Vector weight
*Vertices 3
1.5
3
2.5
""",
    "dot": """/* a comment */ strict Graph "g" { // another
  rankdir=LR; node [weight=2.5]
  Zoë [weight=1.5]
  "Bo" + " b" [weight="3"][shape=box]
  "Bo b":n -- { Zoë; subgraph s { <Cy> } } [weight=9]
}
""",
    "json": """{"nodes": [{"name": "Zoë", "weight": 1.5}, {"name": "Bo b", "weight": 3}, {"name": "Cy", "weight": 2.5}],
"links": [{"source": 0, "target": 1}, {"source": 1, "target": 2}]}
""",
}
WAYS = {
    "plain": str.encode,
    "mark": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16-be": lambda text: text.encode("utf-16-be"),
    "cp1252": lambda text: text.encode("cp1252"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "empty rows": lambda text: ("\n" + text.replace("\n", "\n\n")).encode(),
    "gzip": lambda text: gzip.compress(text.encode()),
    "bzip2": lambda text: bz2.compress(text.encode("utf-16")),
    "xz": lambda text: lzma.compress(text.encode()),
}


def check_the_path(graph, weights="weight"):
    assert {frozenset(edge) for edge in graph.edges} == {frozenset(("Zoë", "Bo b")), frozenset(("Bo b", "Cy"))}
    answer = eg.maximum_independent_set(graph, weights=weights)
    assert (answer.value, set(answer.solution)) == (4, {"Zoë", "Cy"})


@pytest.mark.parametrize("way", WAYS)
@pytest.mark.parametrize("format", FILES)
def test_each_format_saved_in_each_way(format, way):
    check_the_path(read(WAYS[way](FILES[format]))[0])


@pytest.mark.parametrize("format", ["graphml", "gexf", "gml", "pajek"])
def test_decimal_commas(format):
    check_the_path(read(FILES[format].replace("1.5", "1,5"))[0])


@pytest.mark.parametrize("way", WAYS)
@pytest.mark.parametrize(
    ("table", "weights"),
    [
        ("source,target\nZoë,Bo b\nBo b,Cy\n", "Zoë,1.5\nBo b,3\nCy,2.5\n"),
        (
            'Friends\n;;\nSince;TARGET;Source\n1,5;"Bo b";Zoë\n;;\n2;Cy;"Bo b"\n',
            "Name;Weight\nZoë;1,5\nBo b;3\nCy;2,5\n",
        ),
        ("From\tTo\nZoë\tBo b\nBo b\tCy\n", "Cost\tName\n1,5\tZoë\n3\tBo b\n2,5\tCy\n"),
        ('Zoë "Bo b"\n"Bo b" Cy\n', 'Zoë 1.5\n"Bo b" 3\nCy 2.5\n'),
    ],
)
def test_tables_saved_in_each_way(table, weights, way, tmp_path):
    graph = read(WAYS[way](table))[0]
    (tmp_path / "weights").write_bytes(WAYS[way](weights))
    with warnings.catch_warnings(action="ignore"):
        check_the_path(graph, eg.read_weights(tmp_path / "weights", graph))


MATRIX = "%%MatrixMarket matrix coordinate {}\n% a comment\n"


@pytest.mark.parametrize(
    ("content", "edges", "directed", "note"),
    [
        (MATRIX.format("pattern symmetric") + "3 3 2\n2 1\n3 3\n", [(1, 2), (3, 3)], False, ""),
        (MATRIX.format("real general") + "3 3 2\r2 1 0,5\r3 1 0.0", [(2, 1)], True, "1 entry that is zero"),
        (MATRIX.format("integer general") + "2 2 2\n2 1 +4\n1 2 -1\n", [(1, 2)], False, ""),
        (MATRIX.format("real skew-symmetric") + "2 2 1\n2 1 1.0D+00\n", [(1, 2)], False, ""),
        (MATRIX.format("complex hermitian") + "2 2 1\n2 1 0 1\n", [(1, 2)], False, ""),
        (MATRIX.format("pattern general") + "1 2 1\n1 2\n", [("r1", "c2")], False, "bipartite"),
        ("%%MatrixMarket matrix array real general\n2 2\n0\n1\n0\n0\n", [(2, 1)], True, ""),
        ("%MatrixMarket Matrix array real Symmetric\n2 2\n0\n1\n0\n", [(1, 2)], False, ""),
        ("*Vertices 3\n*Arcs\n1 2 5\n*Edges\n2 3\n", [(1, 2), (2, 3), (3, 2)], True, "an arc each way"),
        ("*Vertices 3\n*Edgeslist\n-1 -2 3\n", [(1, 2), (1, 3)], False, ""),
        ("*vertices 2\n*matrix\n0 1\n0 0\n", [(1, 2)], True, ""),
        ("*Vertices 3 1\n*Matrix\n0 1\n", [(1, 3)], False, ""),
        ('*Vertices 2\n1 "x"\n2 "x"\n*Edges\n1 2\n', [(1, 2)], False, "two have the label 'x'"),
        ("digraph { a -> b -> {c d}; e, f -> a }", [*zip("abbef", "bcdaa", strict=True)], True, ""),
        ('graph { 1 -- -2; "3" -- 1 }', [(1, -2), (1, 3)], False, ""),
        ('graph { "a\\"\\\nb" -- 007 }', [('a"b', "007")], False, ""),
        ("graph [ directed 1 node [ id 1 ] node [ id 2 ] edge [ source 2 target 1 ] ]", [(2, 1)], True, ""),
        ('{"directed": true, "nodes": ["a", "b"], "edges": [["b", "a"]]}', [("b", "a")], True, ""),
        ('{"nodes": [{"id": 2}, {"id": 1}], "edges": [{"from": 1, "to": 1}]}', [(1, 1)], False, ""),
        ('{"nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": 1, "target": 0}]}', [("a", "b")], False, ""),
        (
            '{"elements": {"nodes": [{"data": {"id": "a"}}], "edges": [{"data": {"source": "a", "target": "a"}}]}}',
            [("a", "a")],
            False,
            "",
        ),
        (
            '<?xml version="1.0" encoding="ISO-8859-2"?><graphml><graph edgedefault="directed"><node id="Ł"><graph>'
            '<node id="b"/></graph></node><edge source="b" target="Ł"/></graph></graphml>'.encode("iso-8859-2"),
            [("b", "Ł")],
            True,
            "",
        ),
    ],
)
def test_forms(content, edges, directed, note):
    graph, notes = read(content)
    assert (graph.edges, graph.directed) == (edges, directed)
    assert note in notes and bool(note) == bool(notes)


@pytest.mark.parametrize(
    ("content", "line"),
    [
        ("<graphml><graph><node id='1'/>\n<edge source='1' target='2'/></graph></graphml>", "line 2"),
        ("<gexf><graph><node id='1'/>\n<edge source='1' target='2'/></graph></gexf>", "line 2"),
        ('graph [ node [ id "1" ]\nedge [ source 1 target 2 ] ]', "line 2"),
        ('{"nodes": [{"id": 1}], "links": [{"source": "1", "target": 2}]}', "the input"),
    ],
)
def test_a_vertex_that_only_an_edge_names_is_added(content, line):
    graph, notes = read(content)
    assert (graph.vertices, graph.edges) == ((1, 2), [(1, 2)])
    assert line in notes and "not a declared vertex; it was added" in notes


@pytest.mark.parametrize(
    ("keys", "spelt"),
    [("", "2.5"), ("<key id='size' for='node'/>", "2.5"), ("<key id='size' attr.type='float'/>", "0x1.4p+1")],
)
def test_graphml_numbers_without_a_type_or_in_hexadecimal(keys, spelt):
    data = f"<data key='size'>{spelt}</data>"
    node = f"<node id='n0'>{data}<data key='name'>ann</data></node>"
    graph = read(f"<graphml>{keys}<graph>{node}<edge source='n0' target='n0'>{data}</edge></graph></graphml>")[0]
    assert dict(graph.to_networkx().nodes(data=True)) == {"n0": {"size": 2.5, "name": "ann"}}
    assert graph.edge_table["size"].tolist() == [2.5]


@pytest.mark.parametrize(
    ("body", "edges"),
    [
        ("subgraph x { subgraph s { a } } subgraph y { subgraph s { b } -- c }", ["bc"]),
        ("subgraph s { a } subgraph t { subgraph s {} -- b }", []),
        ("subgraph s { a } subgraph s { { b } } -- c", ["ac", "bc"]),
    ],
)
def test_the_name_of_a_dot_subgraph_belongs_to_its_parent(body, edges):
    assert list(map("".join, read(f"graph {{ {body} }}")[0].edges)) == edges


@pytest.mark.parametrize(
    "content",
    [
        "name,start,end\na,1,3\nb,2,4\nc,5,6\n",
        "Rooms, 2026\nBy,whom,when\n\n Name ; Start ; END \na;1;3\nb;2,5;4\nc;5;6\n",
        "sep=;\nend;weight;start;name\n3;1;1;a\n4;1;2;b\n6;1;5;c\n",
    ],
)
def test_intervals_are_known_by_their_header(content):
    graph = read(content)[0]
    assert (graph.vertices, graph.edges) == (("a", "b", "c"), [("a", "b")])


def test_a_start_and_an_end_can_be_columns_of_an_edge_list():
    assert read("name,from,to,start,end\nx,a,b,1,2\n")[0].edges == [("a", "b")]
    assert read("start,end,km\na,b,1\n")[0].edges == [("a", "b")]
    assert read("road,start,end\nx,1,2\n", source="start", target="end")[0].edges == [(1, 2)]
    with pytest.raises(eg.FormatError, match="the format is dot"):
        read("graph { a }", source=1, target=2)


def test_one_stray_byte_leaves_the_other_lines_alone():
    assert read("graph {\né\n".encode() + b"\xfc }")[0].vertices == ("é", "ü")


def test_ends_are_matched_to_ids_before_positions():
    for edges in ([(2, 0), (0, 1)], [(1, 2), (2, 3)]):
        graph = read(json.dumps(nx.cytoscape_data(nx.Graph(edges))))[0]
        assert {frozenset(map(int, edge)) for edge in graph.edges} == set(map(frozenset, edges))


def test_the_first_yed_label_is_the_name():
    labels = "<y:NodeLabel>Customer</y:NodeLabel><y:NodeLabel>id, name</y:NodeLabel>"
    assert read(f"<graphml><graph><node id='n0'><data>{labels}</data></node></graph></graphml>")[0].vertices == (
        "Customer",
    )


def test_the_shell_keeps_the_input_and_says_when_direction_is_dropped(shell, tmp_path):
    (tmp_path / "g").write_text("a b\nb a\n")
    assert "--directed" in shell("convert", "g", "g.dot")[2]
    for words in (["analyze", "--html"], ["draw", "--to", "svg", "--output"], ["cycles", "--output"]):
        assert "would overwrite the input" in shell(*words, "./g", "g")[2]
    assert (tmp_path / "g").read_text() == "a b\nb a\n"


def test_names():
    graph, notes = read(FILES["gexf"])
    assert "--names id" in notes and graph.vertices == ("Zoë", "Bo b", "Cy")
    assert read(FILES["gexf"], names="id")[0].vertices == (0, 1, 2)
    assert read("graph { a [label=X] b [label=Y] }", names="label")[0].vertices == ("X", "Y")
    with pytest.raises(eg.FormatError, match="'b' has no value"):
        read("graph { a [label=X] b }", names="label")


def test_several_graphs(tmp_path):
    for content in ("graph { a } digraph { a -> b }", "*Vertices 1\n*Network two\n*Vertices 2\n*Arcs\n1 2\n"):
        (tmp_path / "g").write_text(content)
        assert [(graph.n, graph.directed) for graph in eg.read_all(tmp_path / "g")] == [(1, False), (2, True)]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (MATRIX.format("real") + "2 2 1\n", "line 1: expected a line such as"),
        (MATRIX.format("real general") + "2 2\n", "line 3: expected the numbers of rows"),
        (MATRIX.format("real general") + "2 2 2\n1 2 1\n", "declares 2 entries, and there are 1; is it cut off"),
        (MATRIX.format("real general") + "2 2 1\n1 2 1x\n", "line 4: expected an entry of 3 numbers"),
        (MATRIX.format("pattern general") + "2 2 1\n\n1 3\n", "line 5: column 3 is out of range"),
        (MATRIX.format("pattern general") + "2 2 1\n0 1\n", "line 4: row 0 is out of range"),
        (MATRIX.format("pattern symmetric") + "2 3 0\n", "must be square"),
        ("<graphml>\n<graph>\n<node id='a'/>", "line 3: not well-formed XML.*cut off"),
        ("<graphml><graph><node id='x'/>\n<edge source='a' target='b'/></graph></graphml>", "line 2: .* ends at 'a'"),
        ("<graphml><graph><node id='a'/>\n<node id='a'/></graph></graphml>", "line 2: .* declared twice"),
        ("<graphml><graph><node/></graph></graphml>", "<node> has no id"),
        ("<graphml><graph edgedefault='sideways'/></graphml>", "edgedefault is 'sideways'"),
        ("<graphml><graph><hyperedge/></graph></graphml>", "hyperedge"),
        ("<graphml><key/></graphml>", "<key> has no id"),
        ("<gexf><attributes class='node'><attribute/></attributes></gexf>", "<attribute> has no id"),
        ("<graphml/>", "no graph"),
        ("<svg/>", "expected <graphml>, found <svg>"),
        ("<?xml version='1.0' encoding='klingon'?><graphml/>", "unknown encoding"),
        ("<!DOCTYPE graphml [<!ENTITY x SYSTEM 'secret.txt'>]><graphml>&x;</graphml>", "entity declarations"),
        ("graph [\nnode [ id 1 label 2 ]\nedge [ source 1 target 2 ]\n]", "line 3: an edge ends at 2"),
        ("graph [\nnode [ label 1 ] ]", "line 2: the node has no 'id'"),
        ("graph [ node [ id 1 ] node [ id 1 ] ]", "the vertex 1 is declared twice"),
        ('graph [ node [ id 1.5 ] node [ id "1.5" ] ]', "the vertex '1.5' is declared twice"),
        ("graph [ node [ id 1 ]\n", "never closed"),
        ("graph [\nnode [ id ] ] [ ]", "line 2: 'id' has no value"),
        ("graph [ node 5 ]", "must be lists"),
        ("*Vertices 2\n*Edges\n1 3\n", "line 3: expected a vertex number from 1 to 2, found '3'"),
        ('*Vertices 2\n1 "a\n', "line 2: a quote is never closed"),
        ("*Vertices 2\n*Matrix\n0 1 1\n", "line 2: the matrix has 3 values"),
        ("*Vertices 2\n*Edgez\n", "line 2: unknown section"),
        ("graph {\na -> b }", "line 2: a graph cannot have '->'"),
        ("digraph {\na -> b", "line 2: .* cut off"),
        ('graph { "a }', "a quote is never closed"),
        ('{"nodes": [\n}', "line 2: not JSON"),
        ('{"format": 1}', "not node-link data"),
        ('{"nodes": [{"id": 1}], "links": [{"source": 1}]}', "link 1 needs a source and a target"),
        ('{"nodes": [{"id": 1}], "links": [{"source": 0, "target": 2}]}', "an edge ends at 0"),
        ('{"nodes": [{"id": null}], "links": []}', "cannot name a vertex"),
        (gzip.compress(b"1 2\n" * 50_000)[:-9], "compressed file is cut off"),
        (bz2.compress(b"1 2\n")[:12] + bytes(40), "compressed file is damaged"),
        (gzip.compress(gzip.compress(b"1 2\n")), "compressed twice"),
    ],
    ids=lambda value: repr(value)[-30:] if isinstance(value, str) else "packed",
)
def test_errors_name_the_cause(content, cause):
    with pytest.raises(eg.FormatError, match=cause):
        read(content)


@pytest.mark.parametrize("suffix", [".gz", ".bz2", ".xz"])
def test_convert_compresses(shell, tmp_path, suffix):
    (tmp_path / "in").write_text(FILES["gml"])
    assert shell("convert", "in", f"out.graphml{suffix}")[0] == 0
    assert b"<graphml" in {".gz": gzip, ".bz2": bz2, ".xz": lzma}[suffix].decompress(
        (tmp_path / f"out.graphml{suffix}").read_bytes()
    )
    status, output, _ = shell("solve", "independent-set", f"out.graphml{suffix}", "--weights", "weight")
    assert (status, output.split()[1]) == (0, "4.0")


def test_vertex_labels_in_the_shell(shell, tmp_path):
    (tmp_path / "a").write_text("graph { 1 [atom=C]; 2 [atom=O]; 1 -- 2 }")
    (tmp_path / "b").write_text("graph { 1 [atom=C]; 2 [atom=N]; 1 -- 2 }")
    assert shell("isomorphic", "a", "b", "--vertex-labels", "atom")[1] == "isomorphic: no\n"
    assert shell("common", "a", "b", "--vertex-labels", "atom")[1].startswith("common-subgraph: 1 ")
    (tmp_path / "answer").write_text(shell("common", "a", "b", "--json")[1])
    assert shell("verify", "a", "b", "answer", "--vertex-labels", "atom")[0] == 1


def size(peer):
    """Vertices, distinct edges and direction of an igraph or NetworkX graph."""
    simple = eg.as_graph(peer)
    return simple.n, simple.m, simple.directed


def test_corpus_files_agree_with_other_libraries(corpus, tmp_path):
    peers = {
        ".gml": lambda path: nx.read_gml(path, "id"),
        ".graphml": lambda path: igraph.Graph.Read_GraphML(str(path)),
    }
    peers[".net"] = peers[".paj"] = lambda path: igraph.Graph.Read_Pajek(str(path))
    paths = [path for path in corpus.rglob("*") if path.suffix in peers]
    assert len(paths) >= 11
    for path in paths:
        graph = read(path.read_bytes())[0]
        plain = tmp_path / path.name
        plain.write_bytes(path.read_bytes().partition(b"*Partition")[0].removeprefix(b"\xef\xbb\xbf"))
        with warnings.catch_warnings(action="ignore"):
            assert (graph.n, graph.m, graph.directed) == size(peers[path.suffix](plain)), path


def test_corpus_matrices_agree_with_scipy(corpus):
    paths = list(corpus.glob("matrix-market/*.mtx"))
    assert len(paths) >= 7
    for path in paths:
        graph, pattern = read(path.read_bytes())[0], scipy.io.mmread(path).tocsr() != 0
        if pattern.shape[0] != pattern.shape[1]:
            assert (graph.n, graph.m) == (sum(pattern.shape), pattern.nnz)
        else:
            assert graph.n == pattern.shape[0]
            assert (np.array(graph.edges) - 1).tolist() == list(map(list, eg.as_graph(pattern).edges))


def test_corpus_dot(corpus):
    assert nx.is_isomorphic(eg.read(corpus / "formats/PetersenGraph.dot").to_networkx(), nx.petersen_graph())
    text = (corpus / "formats/whetstone_whetstone_PA.dot").read_text()
    graph = read(text)[0]
    assert (graph.n, graph.m) == (text.count("[label"), len({line for line in text.splitlines() if "->" in line}))


def test_gml_keys_in_another_case_are_attributes_only_beside_the_usual_ones():
    graph = nx.Graph()
    graph.add_nodes_from([("a", {"ID": 7, "Source": "x"}), ("b", {"ID": 8, "Source": "y"})])
    graph.add_edge("a", "b", Target="z")
    back = read("\n".join(nx.generate_gml(graph)))[0]
    assert (back._attributes["ID"], back._attributes["Source"]) == ([7, 8], ["x", "y"])
    assert (back.edges, back.edge_table["Target"].tolist()) == ([("a", "b")], ["z"])
    assert read("Graph [ Directed 1 Node [ ID 1 ] Node [ Id 2 ] Edge [ Source 2 TARGET 1 ] ]")[0].edges == [(2, 1)]
