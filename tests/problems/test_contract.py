"""The rules that hold for every problem."""

import dataclasses

import networkx as nx
import pytest

import exactgraph as eg
from tests import processes
from tests.samples import FRONT, edges_of

every_problem = pytest.mark.parametrize("solve", FRONT.values(), ids=FRONT)


@every_problem
def test_empty_graph(solve):
    answer = solve([])
    assert answer.optimal
    assert answer.value == (-1 if solve is eg.treewidth else 0)
    assert eg.verify([], answer).proved


@every_problem
def test_loops_are_left_out_with_one_warning(solve):
    with pytest.warns(eg.ExactGraphWarning, match="left out 2 loops") as caught:
        answer = solve([(1, 1), (1, 2), (2, 3), (3, 3)])
    assert [warning.filename for warning in caught] == [__file__]
    assert answer == solve([(1, 2), (2, 3)])


@every_problem
def test_direction_is_an_error(solve):
    if solve is eg.minimum_dominating_set:
        assert solve(nx.DiGraph([(1, 2)])).variant == {"directed": True}
        return
    with pytest.raises(ValueError, match="undirected"):
        solve(nx.DiGraph([(1, 2)]))


@every_problem
@pytest.mark.parametrize(
    "options",
    [
        {"method": "magic"},
        {"time_limit": -1},
        {"time_limit": float("nan")},
        {"time_limit": "1"},
        {"threads": 0},
        {"seed": 0.5},
        {"progress": 3},
        {"budget": 3},
        {"weights": [1]},
    ],
    ids=str,
)
def test_bad_options(solve, options):
    with pytest.raises(eg.InputError):
        solve([(1, 2)], **options)


@every_problem
@pytest.mark.parametrize("cancel", [False, True])
def test_a_spent_budget_still_gives_a_valid_answer(solve, cancel):
    graph = eg.generators.random_graph(*((600, 0.02) if solve is eg.minimum_fill_in else (40_000, 0.0002)))
    budget = eg.Budget(time_limit=None if cancel else 0)
    if cancel:
        budget.cancel()
    answer = solve(graph, budget=budget)
    assert not answer.optimal
    assert eg.verify(graph, answer)


@pytest.mark.parametrize("name", FRONT)
def test_a_time_limit_leaves_bounds_that_are_far_from_trivial(name):
    """The first bounds come before a kernel first looks at the clock, so a slow machine gives them too."""
    graph = eg.generators.random_graph(400, 0.8 if name == "clique" else 0.04)
    answer = FRONT[name](graph, time_limit=0.5)
    assert not answer.optimal and eg.verify(graph, answer)
    assert 3 <= answer.lower < answer.upper <= (graph.n**2 / 4 if name == "fill-in" else 0.9 * graph.n)
    assert answer.upper <= 20 * answer.lower


@pytest.mark.parametrize("solve", [eg.maximum_independent_set, eg.minimum_dominating_set])
def test_with_no_time_at_all_a_scan_gives_a_first_set(solve):
    graph = eg.generators.random_graph(40_000, 0.0002)
    assert 0.2 * graph.n < solve(graph, time_limit=0).value < 0.4 * graph.n


@every_problem
def test_progress_closes_in_on_the_answer(solve):
    reports = []
    answer = solve(nx.disjoint_union(nx.petersen_graph(), nx.path_graph(5)), progress=reports.append)
    assert reports[-1][:2] == (answer.lower, answer.upper)
    assert [report.lower for report in reports] == sorted(report.lower for report in reports)
    assert [report.upper for report in reports] == sorted((report.upper for report in reports), reverse=True)


def test_answers_do_not_depend_on_the_hash_seed():
    program = """
import exactgraph as eg
edges = [(f"v{u}", f"v{v}") for u, v in eg.generators.random_graph(30, 0.2).edges]
print([(a.solution, a.certificate) for a in eg.analyze(edges, time_limit=None).numbers.values()])
"""
    outputs = {processes.python(program, PYTHONHASHSEED=seed) for seed in "12"}
    assert len(outputs) == 1


def test_many_small_components_are_solved_together():
    triangles = [(3 * i + a, 3 * i + b) for i in range(20_000) for a, b in ((0, 1), (1, 2), (0, 2))]
    graph = eg.Graph([*triangles, *edges_of("a-b b-c c-d d-a"), ("x", "y")])
    answer = eg.maximum_independent_set(graph)
    assert (answer.value, answer.optimal) == (20_003, True)
    assert eg.verify(graph, answer)


def test_labels_need_not_be_sortable():
    assert eg.treewidth([(0, "a"), (("a", 0), 0)]).value == 1


def test_isolated_vertices_count():
    assert set(eg.maximum_independent_set(eg.Graph([(0, 1), (1, 2)], vertices=["v"])).solution) == {0, 2, "v"}


def test_treewidth_case_that_others_got_wrong():
    answer = eg.treewidth(edges_of("1-7 1-8 2-9 2-10 3-6 3-11 4-6 4-8 4-10 5-7 5-9 5-11 6-7 8-9 10-11"))
    assert (answer.value, answer.optimal) == (3, True)


def test_answers_are_frozen():
    with pytest.raises(dataclasses.FrozenInstanceError):
        eg.maximum_clique([]).value = 1


def test_analysis_agrees_with_each_problem():
    graph = nx.disjoint_union(nx.petersen_graph(), nx.complete_graph(4))
    analysis = eg.analyze(graph)
    optimum = {"clique": 4, "independent-set": 5, "vertex-cover": 9, "coloring": 4, "clique-cover": 6}
    for name, value in {**optimum, "dominating-set": 4, "treewidth": 4}.items():
        assert analysis.numbers[name].lower <= value <= analysis.numbers[name].upper
    assert eg.verify(graph, analysis)


def test_analysis_without_time_gives_ranges_and_unknown_classes():
    graph = eg.generators.random_graph(40_000, 0.0002)
    analysis = eg.analyze(graph, time_limit=0)
    assert analysis.to_dict()["classes"]["chordal"] is None
    assert "not decided in time" in str(analysis)
    assert eg.verify(graph, analysis.to_dict())
