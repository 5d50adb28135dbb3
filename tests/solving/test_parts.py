"""What a job hears from its parts."""

import random
from dataclasses import replace

import networkx as nx
import numpy as np
import pytest

from exactgraph.problems.independence.table import INDEPENDENT_SET
from exactgraph.solving.parts import Parts
from exactgraph.toolbox.orderings.ranking import components
from tests.jobs import job_on


@pytest.mark.parametrize(("additive", "combine"), [(True, sum), (False, max)])
def test_the_combined_range_follows_every_part(additive, combine):
    graph = nx.disjoint_union_all(nx.star_graph(leaves) for leaves in (3, 5, 9, 9, 9))
    whole, heard, rng = job_on(replace(INDEPENDENT_SET, additive=additive), graph), [], random.Random(1)
    whole.listener = lambda *numbers: heard.append(numbers)
    parts = Parts(whole, components(whole.graph, whole.budget))
    while waiting := [job for job in parts.jobs if not job.done]:
        job = rng.choice(waiting)
        if rng.random() < 0.5:
            job.offer(np.arange(1, job.value + 2))
        else:
            job.prove(job.bound - 1, None)
        assert heard[-1] == (combine(job.value for job in parts.jobs), combine(job.bound for job in parts.jobs))
