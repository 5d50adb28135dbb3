"""Plain brute force on NetworkX graphs, which every method is tested against."""

from functools import cache
from itertools import combinations

import networkx as nx


def _rows(graph):
    index = {v: i for i, v in enumerate(graph)}
    return [sum(1 << index[u] for u in graph[v] if u != v) for v in graph]


def _bits(mask):
    return [i for i in range(mask.bit_length()) if mask >> i & 1]


def _independent_masks(rows):
    masks = [0]
    for v, row in enumerate(rows):
        masks += [mask | 1 << v for mask in masks if not mask & row]
    return masks


def _weight(graph, weights):
    values = [1 if weights is None else weights[v] for v in graph]
    return lambda mask: sum(values[i] for i in _bits(mask))


def independent_set(graph, weights=None):
    return max(map(_weight(graph, weights), _independent_masks(_rows(graph))))


def clique(graph, weights=None):
    return independent_set(nx.complement(graph), weights)


def vertex_cover(graph, weights=None):
    weight, everything = _weight(graph, weights), (1 << len(graph)) - 1
    return min(weight(everything ^ mask) for mask in _independent_masks(_rows(graph)))


def coloring(graph, weights=None):
    rows = _rows(graph)

    def extends(classes, v, limit):
        if v == len(rows):
            return True
        options = [*classes, 0][:limit]
        return any(
            extends([*classes[:i], members | 1 << v, *classes[i + 1 :]], v + 1, limit)
            for i, members in enumerate(options)
            if not members & rows[v]
        )

    return next(k for k in range(len(rows) + 1) if extends([], 0, k))


def clique_cover(graph, weights=None):
    return coloring(nx.complement(graph))


def dominating_set(graph, weights=None):
    reach = [0]
    for v, row in enumerate(_rows(graph)):
        reach += [mask | row | 1 << v for mask in reach]
    weight = _weight(graph, weights)
    return min(weight(chosen) for chosen, mask in enumerate(reach) if mask == len(reach) - 1)


def _degree(rows, v, gone):
    """Of v, once the vertices ``gone`` are eliminated."""
    seen, frontier, reach = 1 << v, 1 << v, 0
    while frontier:
        for u in _bits(frontier):
            reach |= rows[u]
        frontier = reach & gone & ~seen
        seen |= frontier
    return (reach & ~gone & ~(1 << v)).bit_count()


def fill_in(graph, weights=None):
    rows = _rows(graph)

    @cache
    def edges(gone):
        left = _bits(((1 << len(rows)) - 1) ^ gone)
        return min((_degree(rows, v, gone) + edges(gone | 1 << v) for v in left), default=0)

    return edges(0) - sum(map(int.bit_count, rows)) // 2


def treewidth(graph, weights=None):
    """The least width of an elimination order, by dynamic programming over the set already eliminated."""
    rows = _rows(graph)

    @cache
    def feasible(gone, width):
        left = ((1 << len(rows)) - 1) ^ gone
        return left.bit_count() <= width + 1 or any(
            _degree(rows, v, gone) <= width and feasible(gone | 1 << v, width) for v in _bits(left)
        )

    return next(width for width in range(-1, len(rows) + 1) if feasible(0, width))


OPTIMUM = {
    "clique": clique,
    "independent-set": independent_set,
    "vertex-cover": vertex_cover,
    "coloring": coloring,
    "clique-cover": clique_cover,
    "dominating-set": dominating_set,
    "treewidth": treewidth,
    "fill-in": fill_in,
}


def is_chordal(graph):
    left = nx.Graph(graph)
    while simplicial := [v for v in left if all(left.has_edge(*pair) for pair in combinations(left[v], 2))]:
        left.remove_nodes_from(simplicial)
    return not left


def is_at_free(graph):
    part = {}
    for v in graph:
        rest = graph.subgraph(set(graph) - set(graph[v]) - {v})
        part[v] = {u: i for i, component in enumerate(nx.connected_components(rest)) for u in component}
    return not any(
        all(a in part[c] and part[c][a] == part[c].get(b) for a, b, c in ((x, y, z), (y, z, x), (z, x, y)))
        for x, y, z in combinations(graph, 3)
    )


def is_comparability(graph):
    """Orient the edges one by one, backing out whenever two arcs in a row cannot be closed."""
    edges = list(graph.edges)

    def consistent(arcs, u, v):
        paths = [(u, c) for b, c in arcs if b == v] + [(a, v) for a, b in arcs if b == u]
        return all(graph.has_edge(a, c) and (c, a) not in arcs for a, c in paths)

    def extends(arcs):
        if len(arcs) == len(edges):
            return True
        options = (
            [arc for arc in (edge, edge[::-1]) if consistent(arcs, *arc)]
            for edge in edges
            if not {edge, edge[::-1]} & arcs
        )
        return any(extends(arcs | {arc}) for arc in min(options, key=len))

    return extends(frozenset())


def is_circular_arc(graph):
    """Tucker (1970): there is a cyclic order in which one end of each edge is next to all up to the other."""
    rows = _rows(graph)

    def extends(order, placed, running):
        left = ((1 << len(rows)) - 1) ^ placed
        for i, u in enumerate(order):  # a neighbour that u's run no longer reaches must reach u round the circle
            if not running >> u & 1 and any(rows[v] >> w & 1 == 0 for v in _bits(rows[u] & left) for w in order[:i]):
                return False
        return not left or any(
            extends([*order, v], placed | 1 << v, running & rows[v] | 1 << v)
            for v in _bits(left)[: None if order else 1]
            if not (rows[v] & placed & ~running and left & ~rows[v] & ~(1 << v))
        )

    if len(graph) and not nx.is_connected(graph):
        return is_chordal(graph) and is_at_free(graph)
    return extends([], 0, 0)


def valid_sets(graph, independent=False, total=False, connected=False, restrained=False, k=1, distance=1):
    """Every set that meets the definition of this kind of domination."""
    reach = {
        v: set(nx.single_source_shortest_path_length(graph, v, distance)) - ({v} if total else set()) for v in graph
    }
    able = {v: {u for u in graph if v in reach[u]} for v in graph}
    for size in range(len(graph) + 1):
        for chosen in map(set, combinations(graph, size)):
            if (
                all(len(able[v] & chosen) >= k for v in graph)
                and not (independent and any(chosen & set(graph[v]) for v in chosen))
                and not (restrained and any(set(graph[v]) <= chosen for v in graph if v not in chosen))
                and not (connected and chosen and not nx.is_connected(graph.subgraph(chosen)))
            ):
                yield chosen


MEMBER = {
    "planar": nx.is_planar,
    "perfect": nx.is_perfect_graph,
    "circular-arc": is_circular_arc,
    "forest": lambda graph: not nx.cycle_basis(graph),
    "bipartite": lambda graph: coloring(graph) <= 2,
    "chordal": is_chordal,
    "interval": lambda graph: is_chordal(graph) and is_at_free(graph),
    "series-parallel": lambda graph: treewidth(graph) <= 2,
    "comparability": is_comparability,
    "permutation": lambda graph: is_comparability(graph) and is_comparability(nx.complement(graph)),
    "at-free": is_at_free,
}
