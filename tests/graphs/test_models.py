import datetime
import io
import random
from itertools import combinations

import pytest

import exactgraph as eg


def test_intervals_are_closed():
    rng = random.Random(5)
    for n in range(40):
        spans = [tuple(sorted((rng.randint(0, 12), rng.randint(0, 12)))) for _ in range(n)]
        wanted = [
            (i, j) for i, j in combinations(range(n), 2) if spans[i][0] <= spans[j][1] and spans[j][0] <= spans[i][1]
        ]
        assert eg.Intervals(spans).to_graph().edges == wanted
        nested = {(i, j) for i in range(n) for j in range(n) if spans[i][0] < spans[j][0] <= spans[j][1] < spans[i][1]}
        chords = eg.Chords([span[:: rng.choice((1, -1))] for span in spans])
        assert chords.to_graph().edges == [pair for pair in wanted if not {pair, pair[::-1]} & nested]


def test_ends_are_compared_exactly():
    assert eg.Intervals([(0, 2**60), (2**60 + 1, 2**61), (0.5, 1.5)]).to_graph().edges == [(0, 2)]
    day = datetime.date(2024, 1, 1)
    week = {name: (day + datetime.timedelta(i), day + datetime.timedelta(i + 1)) for i, name in enumerate("abc")}
    assert eg.Intervals(week).to_graph().edges == [("a", "b"), ("b", "c")]
    assert eg.Intervals(week).to_dict() == week


def test_permutation_joins_inversions():
    rng = random.Random(6)
    for n in range(30):
        values = rng.sample(range(1, n + 1), n)
        model = eg.Permutation(values)
        assert set(model.to_graph().edges) == {(b, a) for a, b in combinations(values, 2) if a > b}
        assert model.to_list() == values


@pytest.mark.parametrize(
    "model",
    [
        eg.Intervals([(0, 2), (1, 3), (2, 4)]),
        eg.Arcs([(0, 2), (2, 4), (4, 0)]),
        eg.Chords.from_sequence([0, 1, 2, 0, 1, 2]),
        eg.Permutation([2, 1, 0]),
    ],
    ids=repr,
)
def test_a_model_s_edges_reach_what_reads_the_edge_table(model):
    graph = model.to_graph()
    assert (len(graph.edge_table), graph.subgraph([0, 2]).edges) == (3, [(0, 2)])
    assert eg.as_graph(model, directed=True).m == 6
    assert eg.maximum_common_edge_subgraph(model, model).value == 3
    assert eg.find_isomorphism(model, model, edge_labels={(0, 1): "a", (0, 2): "b", (1, 2): "c"}) == {0: 0, 1: 1, 2: 2}


@pytest.mark.parametrize(
    "make",
    [
        lambda: eg.Intervals({"a": (2, 1)}),
        lambda: eg.Intervals({"a": (0, float("nan"))}),
        lambda: eg.Intervals([(1, 2, 3)]),
        lambda: eg.Intervals([(1, 2), ("a", "b")]),
        lambda: eg.Intervals(3),
        lambda: eg.Intervals.from_sequence([1, 2, 1]),
        lambda: eg.Permutation([1, 2, 2]),
        lambda: eg.Permutation([1, "a"]),
        lambda: eg.Permutation([1, float("nan")]),
        lambda: eg.Permutation(range(500_000, 0, -1)).to_graph(),
    ],
)
def test_bad_models(make):
    with pytest.raises(eg.InputError):
        make()


def test_nested_chords_cost_nothing():
    assert eg.Chords([(i, 200_000 - i) for i in range(100_000)]).to_graph().m == 0


@pytest.mark.parametrize("seed", range(30))
def test_half_open_intervals(seed, tmp_path):
    rng = random.Random(seed)
    spans = [(start := rng.randrange(8), start + rng.randrange(4)) for _ in range(9)]
    text = "name,start,end\n" + "".join(f"{v},{start},{end}\n" for v, (start, end) in enumerate(spans))
    graph = eg.read(io.StringIO(text), "half-open")
    hours = [{start, *range(start, end)} for start, end in spans]
    plain = eg.Graph([(u, v) for v in range(9) for u in range(v) if hours[u] & hours[v]], range(9))
    for solve in (eg.maximum_clique, eg.minimum_coloring, eg.maximum_independent_set, eg.minimum_dominating_set):
        assert eg.verify(plain, solve(graph)).proved
    assert eg.verify(plain, eg.recognize(graph, "interval")).proved
    eg.write(graph, tmp_path / "again", "half-open")
    assert graph.edges == eg.read(tmp_path / "again", "half-open").edges == plain.edges
