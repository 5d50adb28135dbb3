"""Each rule and search of independent set on its own, against brute force."""

import random
from itertools import combinations

import networkx as nx
import numpy as np
import pytest

import exactgraph as eg
from exactgraph.base.budget import meter
from exactgraph.problems.independence import _mirrors
from exactgraph.problems.independence.kernel import Kernel
from exactgraph.problems.independence.one_from_each import one_from_each
from exactgraph.problems.independence.table import INDEPENDENT_SET
from exactgraph.solving import sat
from exactgraph.toolbox.reductions._reduce import RULES
from tests import oracle
from tests.jobs import job_on, small_weights
from tests.samples import larger, shuffled, thinned


def with_places_for_rules(rng):
    """A graph of degree 3 or 4, with a twin or a desk planted in it."""
    n = rng.choice([6, 8, 10])
    graph = nx.random_regular_graph(rng.choice([3, 3, 4]), n, rng.randrange(10**9))
    kind = rng.randrange(3)
    if kind == 0:
        graph.add_edges_from((n + i, u) for around in [rng.sample(range(n), 3)] for u in around for i in range(2))
    elif kind == 1:
        nx.add_cycle(graph, range(n, n + 4))
        graph.add_edges_from(zip(range(n, n + 4), rng.sample(range(n), 4), strict=True))
    graph.add_edges_from(rng.sample(range(len(graph)), 2) for _ in range(rng.randrange(3)))
    return shuffled(graph, rng)


def best_set(graph, weights):
    rows = [sum(1 << u for u in graph.rows.group(v).tolist()) for v in range(graph.n)]
    sets = (oracle._bits(mask) for mask in oracle._independent_masks(rows))
    return np.array(max(sets, key=lambda chosen: sum(weights[v] for v in chosen)), np.int32)


@pytest.mark.parametrize("weighted", [False, True])
@pytest.mark.parametrize("rule", [*RULES, "all"])
def test_a_rule_keeps_the_optimum_and_a_way_back(rule, weighted):
    rng, fired = random.Random(4), 0
    rules = 2 ** len(RULES) - 1 if rule == "all" else 2 ** RULES.index(rule)
    for _ in thinned(range(4000), 10):
        graph = with_places_for_rules(rng)
        weights = small_weights(graph, rng) if weighted else None
        job = job_on(INDEPENDENT_SET, graph, weights)
        kernel, simple = (Kernel(job.graph, job.units, job.budget, rules=own, relaxed=False) for own in (rules, 0))
        if kernel.graph.n != simple.graph.n:
            fired += 1
            chosen = best_set(kernel.graph, kernel.weights.tolist())
            restored = kernel.restore(chosen)
            assert not graph.subgraph(restored.tolist()).edges
            optimum = oracle.independent_set(graph, weights)
            assert job.units[restored].sum() == kernel.offset + kernel.weights[chosen].sum() == optimum
            assert weighted or (kernel.weights == 1).all()
    assert fired >= 5


def test_mirrors_are_as_defined():
    found = 0
    for graph in thinned(larger(), 4):
        rows = eg.as_graph(graph)._adjacency.rows
        for v in graph:
            apart = {u: set(graph[v]) - set(graph[u]) for u in nx.descendants_at_distance(graph, v, 2)}
            mirrors = {u for u in apart if all(graph.has_edge(*pair) for pair in combinations(apart[u], 2))}
            assert set(_mirrors.with_mirrors(*rows, v, meter()).tolist()) == {v, *mirrors}
            found += len(mirrors)
    assert found > 100


@pytest.mark.parametrize("most_for_cadical", [(0, 0), sat._MOST_FOR_CADICAL])
def test_the_partitions_question(most_for_cadical, monkeypatch):
    monkeypatch.setattr(sat, "_MOST_FOR_CADICAL", most_for_cadical)
    rng, met = random.Random(5), []
    for _ in range(100):
        graph = with_places_for_rules(rng)
        job, optimum = job_on(INDEPENDENT_SET, graph), oracle.independent_set(graph)
        list(one_from_each(job))
        assert job.bound >= optimum and not graph.subgraph(job.solution.tolist()).edges
        met.append(job.evidence["kind"] == "clique-cover")
        assert job.value == job.bound == optimum or not met[-1]
    assert any(met) and not all(met)


@pytest.mark.parametrize("threads", [1, 2])
def test_a_satisfiable_formula_in_a_graphs_clothes(threads):
    """Karp's reduction, of clauses that all true variables satisfy. The rules break up its cliques."""
    rng, variables, clauses, graph = random.Random(6), 120, 400, nx.Graph()
    graph.add_edges_from((v, -v) for v in range(1, variables + 1))
    for clause in range(clauses):
        literals = [v * rng.choice([1, -1] if i else [1]) for i, v in enumerate(rng.sample(range(1, variables + 1), 3))]
        graph.add_edges_from(combinations([(clause, literal) for literal in literals], 2))
        graph.add_edges_from(((clause, literal), -literal) for literal in literals)
    graph = shuffled(graph, rng)
    answer = eg.maximum_independent_set(graph, threads=threads)
    assert (answer.value, answer.optimal) == (variables + clauses, True) and eg.verify(graph, answer)


def test_a_very_dense_graphs_clique_is_found_on_the_complement():
    graph = shuffled(nx.complement(nx.hypercube_graph(8)), random.Random(7))
    answer = eg.maximum_clique(graph)
    assert (answer.value, answer.optimal, answer.method) == (128, True, "complement") and eg.verify(graph, answer)


@pytest.mark.parametrize("n", [60, 66, 110])
def test_unit_propagation_in_the_clique_search_loses_nothing(n):
    for seed in thinned(range(24), 4):
        graph = eg.generators.random_graph(n, 5.5 / n, seed=seed)
        values = {eg.maximum_independent_set(graph, method=method).value for method in ("clique", "maxsat")}
        assert len(values) == 1


def test_a_complement_past_the_memory_cap_is_left_to_branch_and_bound():
    graph = nx.complement(nx.gnp_random_graph(110, 0.05, 1))
    answer = eg.maximum_clique(graph, memory_limit=100_000)
    assert (answer.value, answer.optimal) == (eg.maximum_clique(graph).value, True)


def test_a_range_too_narrow_for_floats_still_shows_as_open():
    graph = nx.disjoint_union(nx.cycle_graph(5), nx.empty_graph(1))
    for solve in (eg.maximum_independent_set, eg.minimum_vertex_cover):
        answer = solve(graph, weights=[1e-300] * 5 + [1e15], method="greedy")
        assert answer.lower < answer.upper and eg.verify(graph, answer)
