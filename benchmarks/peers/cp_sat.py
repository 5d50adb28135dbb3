"""OR-Tools' CP-SAT on each problem's textbook model: a pickled question in, the range that it proved out.

It is a program of its own, as OR-Tools and highspy can ship libraries of the same name. Building the model is not
counted against its time.
"""

import math
import pickle
import sys
from collections.abc import Callable

import networkx as nx
from ortools.sat.python import cp_model


def _vertex_set(model: cp_model.CpModel, graph: nx.Graph) -> dict[int, cp_model.IntVar]:
    return {v: model.new_bool_var("") for v in graph}


def _clique(model: cp_model.CpModel, graph: nx.Graph) -> None:
    chosen = _vertex_set(model, graph)
    for u, v in nx.non_edges(graph):
        model.add_bool_or(~chosen[u], ~chosen[v])
    model.maximize(sum(chosen.values()))


def _vertex_cover(model: cp_model.CpModel, graph: nx.Graph) -> None:
    chosen = _vertex_set(model, graph)
    for u, v in graph.edges:
        model.add_bool_or(chosen[u], chosen[v])
    model.minimize(sum(chosen.values()))


def _dominating_set(model: cp_model.CpModel, graph: nx.Graph) -> None:
    chosen = _vertex_set(model, graph)
    for v in graph:
        model.add_bool_or(chosen[u] for u in (v, *graph[v]))
    model.minimize(sum(chosen.values()))


def _coloring(model: cp_model.CpModel, graph: nx.Graph) -> None:
    """The assignment model, with as many colours as a greedy colouring takes."""
    used = [model.new_bool_var("") for _ in set(nx.greedy_color(graph).values())]
    has = {v: [model.new_bool_var("") for _ in used] for v in graph}
    for v in graph:
        model.add_exactly_one(has[v])
        for color, is_used in zip(has[v], used, strict=True):
            model.add_implication(color, is_used)
    for u, v in graph.edges:
        for first, second in zip(has[u], has[v], strict=True):
            model.add_bool_or(~first, ~second)
    for color in range(1, len(used)):
        model.add_implication(used[color], used[color - 1])
    model.minimize(sum(used))


_MODELS: dict[str, Callable[[cp_model.CpModel, nx.Graph], None]] = {
    "clique": _clique,
    "vertex-cover": _vertex_cover,
    "dominating-set": _dominating_set,
    "coloring": _coloring,
}


def _solve(problem: str, n: int, edges: list[tuple[int, int]], seconds: float, threads: int) -> tuple[float, float]:
    graph, model, solver = nx.empty_graph(n), cp_model.CpModel(), cp_model.CpSolver()
    graph.add_edges_from(edges)
    _MODELS[problem](model, graph)
    solver.parameters.max_time_in_seconds, solver.parameters.num_workers = seconds, threads
    if solver.solve(model) not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return 0, math.inf
    lower, upper = sorted((solver.objective_value, solver.best_objective_bound))
    return round(lower), round(upper)


if __name__ == "__main__":
    print(*_solve(*pickle.load(sys.stdin.buffer)))
