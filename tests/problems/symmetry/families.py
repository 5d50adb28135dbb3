"""Graphs on which refinement alone is of little help. The stored forms are of these, so they use no randomness."""

from itertools import combinations, product

import networkx as nx


def numbered(graph):
    return nx.convert_node_labels_to_integers(graph)


ROOK = numbered(nx.cartesian_product(nx.complete_graph(4), nx.complete_graph(4)))
SHRIKHANDE = numbered(
    nx.Graph(
        ((x, y), ((x + a) % 4, (y + b) % 4))
        for x, y in product(range(4), repeat=2)
        for a, b in ((0, 1), (1, 0), (1, 1))
    )
)


def parity_graph(equations, odd=()):
    """A pair for each variable, and a vertex for each solution of each equation: a multipede, or a CFI graph."""
    graph = nx.Graph()
    for i, variables in enumerate(equations):
        for bits in product((0, 1), repeat=len(variables)):
            if sum(bits) % 2 == (i in odd):
                graph.add_edges_from((("solution", i, bits), pair) for pair in zip(variables, bits, strict=True))
    return numbered(graph)


def cfi(base, twisted=False):
    return parity_graph([[frozenset(edge) for edge in base.edges(v)] for v in base], [0] * twisted)


def multipede(variables, equations, rng):
    return parity_graph([rng.sample(range(variables), 3) for _ in range(equations)])


def blown_up(graph, part):
    return numbered(nx.lexicographic_product(graph, part))


def hung_on(graph, parts):
    """Vertex v of the graph is joined to all of ``parts[v]``."""
    result = nx.Graph(graph)
    for v, part in zip(graph, parts, strict=True):
        result.add_edges_from(((v, a), (v, b)) for a, b in part.edges)
        result.add_edges_from((v, (v, a)) for a in part)
    return numbered(result)


def latin_square_graph(square):
    cells = [(row, column, symbol) for row, line in enumerate(square) for column, symbol in enumerate(line)]
    return numbered(nx.Graph((a, b) for a, b in combinations(cells, 2) if any(map(int.__eq__, a, b))))


def composed(rng, depth):
    """Small regular graphs, put together in ways that keep much of their symmetry."""
    if not depth:
        n = rng.choice([4, 6, 6, 8, 10])
        return rng.choice(
            [
                nx.random_regular_graph(rng.choice([2, 3]), n, rng),
                nx.cycle_graph(rng.randint(3, 7)),
                nx.empty_graph(rng.randint(1, 3)),
                nx.path_graph(rng.randint(2, 4)),
                rng.choice([ROOK, SHRIKHANDE]),
            ]
        )
    one, other, small = composed(rng, depth - 1), composed(rng, depth - 1), composed(rng, 0)
    choices = [lambda: nx.disjoint_union_all(rng.choices([one, other], k=3))]
    if len(one) * len(small) <= 150:
        choices += [
            lambda: blown_up(one, small),
            lambda: blown_up(small, one),
            lambda: numbered(nx.cartesian_product(one, small)),
            lambda: hung_on(small, rng.choices([one, other], k=len(small))),
        ]
    if 2 <= min(dict(one.degree).values()) <= max(dict(one.degree).values()) <= 4:
        choices += [lambda: cfi(one, rng.random() < 0.5)] * 2
    graph = rng.choice(choices)()
    return nx.complement(graph) if len(graph) < 80 and rng.random() < 0.3 else graph
