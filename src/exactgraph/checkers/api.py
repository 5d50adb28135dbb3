"""`verify`: checks what an answer claims, with no help from the code that found it."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, TypeVar

from exactgraph.answers.analysis import Analysis
from exactgraph.answers.answer import COMMON, FORMAT, Answer, Recognition
from exactgraph.answers.decomposition import TreeDecomposition
from exactgraph.answers.stored import Match, Matching, Result, load_answer, load_matching, parsed
from exactgraph.answers.variant import Variant
from exactgraph.base.arguments import brief, counted, one_of
from exactgraph.base.errors import InputError
from exactgraph.checkers.bonds import shared_edges
from exactgraph.checkers.bounds import BOUNDS
from exactgraph.checkers.domination import spare_vertex
from exactgraph.checkers.mappings import matching, subgraph
from exactgraph.checkers.membership import MEMBERSHIP
from exactgraph.checkers.solutions import SOLUTIONS
from exactgraph.checkers.subject import Rejected, Subject, numbers, total
from exactgraph.graphs.bonded import bonded
from exactgraph.graphs.colored import EdgeMarks, Marks, colored, note_repeats
from exactgraph.graphs.gate import GraphLike, as_graph, undirected_graph, with_loops_noted
from exactgraph.graphs.graph import Graph
from exactgraph.graphs.weights import TOLERANCE, Weights, weight_values

T = TypeVar("T")

_MAXIMIZED = ("clique", "independent-set")
_WEIGHTED = (*_MAXIMIZED, "vertex-cover", "dominating-set")


@dataclass(frozen=True)
class Verdict:
    """The outcome of `verify`: truthy unless some claim was found false.

    Attributes
    ----------
    accepted
        Nothing that was checked is wrong.
    valid
        The solution is valid and has the value claimed; for a recognition, the certificate holds.
    proved
        A certificate, checked here, proves the solution optimal, or the recognition right.
    reason
        What was established, or why the answer is rejected.
    minimal
        If asked for: whether no single vertex can be left out of a dominating set.
    """

    accepted: bool
    valid: bool
    proved: bool
    reason: str
    minimal: bool | None = None

    def __bool__(self) -> bool:
        return self.accepted

    def to_dict(self) -> dict[str, Any]:
        """The verdict as the command line's ``--json`` has it."""
        return {"format": FORMAT, **vars(self)}


def verify(
    graph: GraphLike,
    answer: Result | TreeDecomposition | Mapping[Any, Any] | str,
    *,
    weights: Weights | None = None,
    minimal: bool = False,
    vertex_labels: Marks = None,
    edge_labels: EdgeMarks = None,
    multigraph: bool | None = None,
) -> Verdict:
    """Check an `Answer`, a `Recognition` or an `Analysis`, the JSON of one, or a `TreeDecomposition`.

    Two statements are kept apart: that the solution is valid, and that a certificate proves it optimal. A bound that
    rests on an exhaustive search is not re-checked, and the verdict says so. The answer's own weights are used unless
    ``weights`` gives others. With ``minimal``, it also says whether a dominating set can spare a vertex.

    For a common subgraph, or a mapping from `find_isomorphism` or `find_subgraph`, ``graph`` is the list of
    graphs, and the labels that had to match are given again, as is ``multigraph``. A plain dictionary must be induced.

    Examples
    --------
    >>> path = [(1, 2), (2, 3)]
    >>> a = eg.maximum_independent_set(path)
    >>> eg.verify(path, a).reason
    'the solution is valid, and its clique-cover certificate proves it optimal'
    >>> eg.verify([(1, 2), (2, 3), (1, 3)], a).reason
    'the solution is not valid: 1 and 3 are adjacent'
    """
    if isinstance(answer, TreeDecomposition):
        return _verify_decomposition(undirected_graph(graph), answer)
    record = parsed(answer)
    if isinstance(record, Mapping) and not ("format" in record and {"problem", "class", "numbers"} & record.keys()):
        stored = load_matching(record) or Matching(False, list(record.items()), induced=not isinstance(answer, Match))
        stored = stored if multigraph is None else stored._replace(multigraph=multigraph)
        return _verify_mapping(graph, stored, vertex_labels, edge_labels)
    result = answer if isinstance(answer, Answer | Recognition | Analysis) else load_answer(record)
    if isinstance(result, Answer) and result.problem in COMMON:
        return _verify_common(_several(graph), result, vertex_labels, edge_labels, multigraph)
    dominating = isinstance(result, Answer) and result.problem == "dominating-set"
    if minimal and not dominating:
        raise InputError("only a dominating set is checked for being minimal")
    directed = isinstance(result, Answer) and dominating and Variant.of(result.variant).directed
    g = with_loops_noted(as_graph(graph, directed=True)) if directed else undirected_graph(graph)
    if isinstance(result, Answer):
        verdict = _verify_answer(g, result, weights)
        if not (minimal and verdict.valid):
            return verdict
        spare = spare_vertex(Subject(g, None, Variant.of(result.variant)), result.solution)
        remark = "it is minimal" if spare is None else f"it is not minimal, as it can do without {spare}"
        return replace(verdict, minimal=spare is None, reason=f"{verdict.reason}; {remark}")
    if weights is not None:
        raise InputError("weights only apply to the answer to a weighted problem")
    return _verify_analysis(g, result) if isinstance(result, Analysis) else _verify_recognition(g, result)


def _checker(certificate: Any, kinds: Mapping[str, T]) -> T:
    kind = certificate.get("kind") if isinstance(certificate, Mapping) else None
    if not isinstance(kind, str) or kind not in kinds:
        raise Rejected(f"its kind is {brief(kind)}, and this claim needs one of: {', '.join(kinds)}")
    return kinds[kind]


def _several(graphs: Any) -> Sequence[GraphLike]:
    if not isinstance(graphs, list | tuple) or len(graphs) < 2:
        raise InputError("a mapping or a common subgraph is about several graphs: pass them as a list")
    return graphs


def _verify_mapping(graphs: Any, claim: Matching, vertex_labels: Marks, edge_labels: EdgeMarks) -> Verdict:
    sources = [
        graph if claim.directed is None else as_graph(graph, directed=claim.directed) for graph in _several(graphs)
    ]
    marked = colored(sources, vertex_labels, edge_labels, claim.multigraph, True)
    if claim.pairs is None:
        return Verdict(True, True, False, "there is no mapping to check; the search that found none was not re-checked")
    try:
        size = (matching if claim.induced else subgraph)(marked, claim.pairs)
        if size != marked[0].links.n or (claim.onto and size != marked[1].links.n):
            raise Rejected("it leaves some vertices out")
    except Rejected as error:
        return Verdict(False, False, False, f"the mapping is not valid: {error}")
    note_repeats(marked[: None if claim.induced else 1])
    kind = "an isomorphism" if size == marked[1].links.n else "an isomorphism onto an induced subgraph"
    kind = kind if claim.induced else "an isomorphism onto a subgraph"
    ignored = ["direction"] * (claim.directed is False) + ["parallel edges"] * (claim.multigraph is False)
    return Verdict(True, True, True, f"the mapping is {kind}{', ignoring ' * bool(ignored)}{' and '.join(ignored)}")


def _verify_common(
    sources: Sequence[GraphLike], answer: Answer, vertex_labels: Marks, edge_labels: EdgeMarks, multigraph: bool | None
) -> Verdict:
    induced = answer.problem == "common-subgraph"
    marked = colored(sources, vertex_labels, edge_labels, multigraph, False) if induced else []
    listed = [] if induced else bonded(sources, vertex_labels, edge_labels, multigraph)
    subject = Subject((marked or listed)[0].graph)
    try:
        claim = answer.solution, Variant.of(answer.variant).connected
        value = matching(marked, *claim) if induced else shared_edges(listed, *claim)
        if not induced and value != answer.value:
            raise Rejected(f"with these labels it shares {counted(value, 'edge')}, not {brief(answer.value)}")
        _check_numbers(subject, answer, value)
    except (Rejected, InputError) as error:
        return Verdict(False, False, False, f"the solution is not valid: {error}")
    note_repeats(marked)
    return _bound_verdict(subject, answer)


def _verify_decomposition(graph: Graph, decomposition: TreeDecomposition) -> Verdict:
    try:
        width = SOLUTIONS["treewidth"](Subject(graph), decomposition)
    except Rejected as error:
        return Verdict(False, False, False, f"the decomposition is not valid: {error}")
    return Verdict(True, True, False, f"the decomposition is valid, and has width {width}")


def _verify_recognition(graph: Graph, result: Recognition) -> Verdict:
    claims = MEMBERSHIP[one_of("class", result.graph_class, MEMBERSHIP)]
    if not isinstance(result.member, bool):
        return Verdict(False, False, False, f"'member' must be true or false, not {brief(result.member)}")
    try:
        _checker(result.certificate, claims[result.member])(Subject(graph), result.certificate)
    except Rejected as error:
        return Verdict(False, False, False, f"the certificate is not valid: {error}")
    claim = f"{'in' if result.member else 'not in'} the class {result.graph_class}"
    return Verdict(True, True, True, f"its {result.certificate['kind']} certificate proves the graph {claim}")


def _verify_analysis(graph: Graph, analysis: Analysis) -> Verdict:
    if (analysis.vertices, analysis.edges, analysis.loops) != (graph.n, graph.m, len(graph._loops)):
        return Verdict(False, False, False, "the analysis is of a graph of another size")
    verdicts = []
    for name, result in (*analysis.classes.items(), *analysis.numbers.items()):
        if result is None:
            continue
        if name != (result.problem if isinstance(result, Answer) else result.graph_class):
            return Verdict(False, False, False, f"the entry {brief(name)} holds the answer to another question")
        verdict = (
            _verify_answer(graph, result, None) if isinstance(result, Answer) else _verify_recognition(graph, result)
        )
        verdicts.append((name, verdict))
    shown = [(name, verdict) for name, verdict in verdicts if not verdict] or verdicts
    return Verdict(
        all(verdict for _, verdict in verdicts),
        all(verdict.valid for _, verdict in verdicts),
        all(verdict.proved for _, verdict in verdicts) and None not in analysis.classes.values(),
        "\n".join(f"{name}: {verdict.reason}" for name, verdict in shown),
    )


def _verify_answer(graph: Graph, answer: Answer, weights: Weights | None) -> Verdict:
    one_of("problem", answer.problem, SOLUTIONS)
    if weights is not None and answer.problem not in _WEIGHTED:
        raise InputError(f"{answer.problem} takes no weights")
    values = None if weights is None else weight_values(graph, weights)
    try:
        if values is None and answer.weights is not None and answer.problem in _WEIGHTED:
            values = weight_values(graph, answer.weights)
        subject = Subject(graph, values, Variant.of(answer.variant))
        value = SOLUTIONS[answer.problem](subject, answer.solution)
        _check_numbers(subject, answer, value)
    except (Rejected, InputError) as error:
        return Verdict(False, False, False, f"the solution is not valid: {error}")
    return _bound_verdict(subject, answer)


def _bound_verdict(subject: Subject, answer: Answer) -> Verdict:
    try:
        return _check_bound(subject, answer)
    except Rejected as error:
        return Verdict(False, True, False, f"the solution is valid, but {error}")


def _agree(subject: Subject, first: float, second: float, of_total: float = 0.0) -> bool:
    if subject.weights.dtype.kind != "f":
        return first == second
    return math.isclose(first, second, rel_tol=TOLERANCE, abs_tol=of_total * total(subject.weights))


def _check_numbers(subject: Subject, answer: Answer, value: float) -> None:
    for name in ("value", "lower", "upper"):
        numbers([getattr(answer, name)], 1, repr(name))
    if not _agree(subject, answer.value, value):
        raise Rejected(f"its value is {value}, not {answer.value}")


def _check_bound(subject: Subject, answer: Answer) -> Verdict:
    maximize = answer.problem in (*_MAXIMIZED, *COMMON)
    reached, bound = (answer.lower, answer.upper) if maximize else (answer.upper, answer.lower)
    if reached != answer.value or answer.lower > answer.upper:
        raise Rejected(f"the range {answer.lower} to {answer.upper} does not fit its value {answer.value}")
    if answer.optimal is not (answer.lower == answer.upper):
        raise Rejected(f"'optimal' is {brief(answer.optimal)} with the range {answer.lower} to {answer.upper}")
    claim = "it optimal" if answer.optimal else f"the optimum at {'most' if maximize else 'least'} {bound}"
    certificate = answer.certificate
    if certificate is None or certificate == {"kind": "search"}:
        source = "no certificate proves" if certificate is None else "an exhaustive search, not re-checked here, found"
        return Verdict(True, True, False, f"the solution is valid; {source} {claim}")
    if subject.variant.directed or subject.variant.distance > 1:
        raise Rejected("a packing proves nothing about this kind of domination")
    try:
        proved = _checker(certificate, BOUNDS.get(answer.problem, {}))(subject, certificate)
    except Rejected as error:
        raise Rejected(f"the certificate is not: {error}") from None
    # A fractional bound is a difference of large sums, so it is only as exact as their last few digits.
    if (proved > bound if maximize else proved < bound) and not _agree(subject, proved, bound, 1e-14):
        raise Rejected(f"the certificate only proves the bound {proved}, not {bound}")
    return Verdict(
        True, True, answer.optimal, f"the solution is valid, and its {certificate['kind']} certificate proves {claim}"
    )
