"""Place the cheapest set of sensors so that every radio mast has one, or is in range of one."""

import numpy as np

import exactgraph as eg

random = np.random.default_rng(7)
places = random.uniform(0, 30, (150, 2))  # kilometres
costs = random.integers(800, 2500, len(places))
in_range = np.linalg.norm(places[:, None] - places, axis=2) < 4.5
network = eg.Graph(np.argwhere(np.triu(in_range, 1)), vertices=range(len(places)))

for title, options in {"once": {}, "by a sensor on another mast": {"total": True}}.items():
    plan = eg.minimum_dominating_set(network, weights=costs, time_limit=30, **options)
    status = "the least possible" if plan.optimal else f"at least {plan.lower} is needed"
    print(f"Every mast watched {title}: {len(plan.solution)} sensors cost {plan.value} ({status})")
    assert eg.verify(network, plan)
