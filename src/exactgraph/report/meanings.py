"""What each kind of certificate shows, in words for someone who has not read the manual."""

from exactgraph.answers.answer import Answer, Recognition

MEANINGS = {
    "search": "It rests on an exhaustive search or on reductions, which leave nothing short to check.",
    "computed": "It comes from a polynomial method, which leaves nothing short to check.",
    "coloring": "A colouring with that many colours. A clique has at most one vertex of each colour.",
    "vertex-order": "An order in which no vertex has more later neighbours than a clique of that size needs.",
    "clique-cover": "That many cliques cover the graph, and an independent set has at most one vertex of each.",
    "weighted-clique-cover": "Cliques share out each vertex's weight, and an independent set takes each share once.",
    "clique": "A set of vertices that are all adjacent. Each needs a colour of its own, and some bag holds them all.",
    "theta": "A positive semidefinite matrix that fits the graph, which gives Lovász's bound.",
    "mycielski": "A clique inside layers. Each copies all within it and joins the copies to a point: a colour more.",
    "independent-set": "A set of vertices with no edge among them. Each needs a clique of its own.",
    "2-packing": "Vertices that share no neighbour and are not adjacent. Each needs a dominator of its own.",
    "weighted-packing": "Amounts on the vertices, of which no vertex dominates more than it weighs.",
    "fractional-packing": "Fractions on the vertices, of which no vertex dominates more than it weighs. Their sum is "
    "rounded up.",
    "holes": "Cycles without a chord that share at most an edge. One of length k needs k - 3 added edges.",
    "core": "A subgraph in which every vertex has at least that many neighbours. The treewidth is no less.",
    "minor": "Connected sets that, each contracted to a point, leave every point so many neighbours that the "
    "treewidth is no less.",
    "mcs-order": "A maximum cardinality search in which a vertex has that many visited neighbours (Lucena's bound).",
    "leaf-order": "An order in which no vertex has two later neighbours, which a cycle would not allow.",
    "cycle": "A cycle, which a forest cannot have.",
    "bipartition": "Two sides, with every edge between them.",
    "odd-cycle": "A cycle of odd length, which two colours cannot colour.",
    "perfect-elimination-order": "An order in which each vertex's later neighbours are all adjacent. Only a chordal "
    "graph has one.",
    "hole": "A cycle of four or more vertices with no chord. Chordal and interval graphs have none.",
    "intervals": "An interval for each vertex. Two meet exactly where there is an edge.",
    "asteroidal-triple": "Three vertices, each two joined by a path that avoids the third's neighbours. No such three "
    "fit on a line.",
    "every-triple": "No three vertices are asteroidal. Nothing short shows that, so checking tries every triple again.",
    "embedding": "Each vertex's neighbours in their order round it. The faces that this gives meet Euler's formula.",
    "kuratowski": "Separate paths that join five vertices each to each, or three to three. No plane holds those.",
    "odd-hole": "A cycle of odd length, five or more, with no chord. It needs a colour more than any clique in it.",
    "odd-antihole": "The complement of an odd hole. It needs more colours than its largest clique has.",
    "arcs": "An arc of a circle for each vertex. Two meet exactly where there is an edge.",
    "undominated-hole": "A hole, whose arcs would go all round the circle, and a vertex that is next to none of it.",
    "undominated-asteroidal-triple": "An asteroidal triple, whose paths would go all round the circle, and a vertex "
    "that is next to none of them.",
    "tree-decomposition": "A tree of bags of at most three vertices each.",
    "transitive-order": "An order such that leading each edge to its later end is transitive.",
    "permutation": "Two orders of the vertices. The edges are exactly the pairs on which they differ.",
    "forcing-chain": "Directions of edges, each forced by the one before, that end in the reverse of the first. So no "
    "orientation is transitive.",
    "complement-forcing-chain": "A chain of forced directions that contradicts itself, among the pairs that are not "
    "edges. A permutation graph has none.",
}


def meaning_of(result: Answer | Recognition) -> tuple[str, str]:
    """The kind of a result's certificate, and what it shows."""
    kind = result._certificate_kind
    return (kind, MEANINGS[kind]) if kind else ("none", "The bound is the trivial one.")
