"""The public function for minimum fill-in."""

from exactgraph.answers.answer import Answer
from exactgraph.base.requests import called_like
from exactgraph.problems.fill.table import FILL_IN
from exactgraph.solving.solve import Request, solve


@called_like(Request)
def minimum_fill_in(request: Request) -> Answer:
    """The fewest edges that make the graph chordal, as pairs; the answer's ``order`` eliminates it with just those.

    That order keeps a sparse Cholesky factor smallest. NP-hard. The options are `maximum_clique`'s; weights are
    refused. The pairs are listed when the solution is first read.

    Examples
    --------
    >>> a = eg.minimum_fill_in([(1, 2), (2, 3), (3, 4), (4, 1)])
    >>> a.value, a.optimal, a.solution, a.order
    (1, True, [(2, 4)], [1, 2, 3, 4])
    """
    return solve(FILL_IN, request.graph, request)
