"""On a cluster of two worker processes, on loopback."""

import json
import logging
import os
import signal
import sys
import time
import warnings
from functools import partial
from pathlib import Path
from types import SimpleNamespace

import networkx as nx
import pytest
from distributed import Client, LocalCluster, get_task_stream

import exactgraph as eg
from exactgraph.parallel.cluster import _orphans
from tests.samples import dense_ledger, necklace

pytestmark = pytest.mark.filterwarnings("ignore::ResourceWarning", "ignore::DeprecationWarning")


def start_cluster():
    return LocalCluster(
        n_workers=2,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address="127.0.0.1:0",
        silence_logs=logging.CRITICAL,
    )


@pytest.fixture(scope="module")
def client():
    with warnings.catch_warnings(action="ignore"):
        cluster = start_cluster()
    with cluster, Client(cluster, set_as_default=False) as client:
        yield client


def leftovers(client):
    """Taking the graph back is not waited for long, so this does the waiting."""
    for _ in range(200):
        plugins = client.run(lambda dask_worker: [name for name in dask_worker.plugins if "exactgraph" in name])
        if not any(plugins.values()):
            return None
        time.sleep(0.05)
    return plugins


def test_listings_and_counts_equal_the_local_ones(client):
    digraph, graph = eg.generators.complete(12), eg.generators.random_graph(150, 0.5)
    with get_task_stream(client) as stream:
        assert eg.count_cycles_by_length(digraph, client=client) == eg.count_cycles_by_length(digraph)
    assert len(stream.data) > 1  # the one task at the start was split
    assert sorted(eg.maximal_cliques(graph, client=client)) == sorted(eg.maximal_cliques(graph))
    assert eg.count_cycles(graph, max_length=4, client=client) == eg.count_cycles(graph, max_length=4)
    assert not leftovers(client)


def test_chordless_cycles_and_long_paths(client):
    assert eg.count_chordless_cycles(eg.generators.grid_graph(8, 8), client=client) == 1_743_247
    for chordless in (False, True):
        with get_task_stream(client) as stream:
            found = eg.cycle_batches(necklace(12, 600), through=336, chordless=chordless, client=client)
            cycles = [cycle.tobytes() for batch in found for cycle in batch]
        assert len(cycles) == len(set(cycles)) == 2**12 and len(stream.data) > 1


@pytest.mark.parametrize("name", ["nightly run", " a\tb\nc "])
def test_a_job_outlives_another_of_a_client_with_any_name(client, name):
    with Client(client.scheduler.address, name=name, set_as_default=False) as named:
        results = eg.map_graphs(abs, range(-40, 0), client=named)
        assert next(results) == 40
        assert eg.count_cycles(eg.generators.complete(4), client=client) == 24
        assert list(results) == list(range(39, 0, -1))
    assert not leftovers(client)


def test_only_the_jobs_of_clients_that_are_gone_are_withdrawn():
    names = [f"exactgraph Client-{name}-1 {'0' * 32}" for name in ("a b", "a c")]
    scheduler = SimpleNamespace(worker_plugins=[*names, "exactgraph monitor"], clients={"Client-a b-1": None})
    assert _orphans(scheduler) == names[1:]


def test_parallel_edges_count_on_a_cluster(client):
    edges = [*nx.complete_graph(5).edges, (0, 1), (3, 2)]
    counts = eg.count_cycles_by_length(edges, directed=False, multigraph=True, client=client)
    assert counts == {2: 2, 3: 10, 4: 15, 5: 12}
    assert list(eg.map_graphs(eg.count_cycles, [nx.MultiGraph(edges)], client=client)) == [39]


def test_cycles_in_time(client):
    ledger, options = dense_ledger(420, 14, 150), {"time": "time", "amount": 4, "ratio": (0.2, 5), "ties": True}
    for function, form in (eg.temporal_cycles, sorted), (eg.temporal_rings, list), (eg.count_temporal_cycles, int):
        here = form(function(ledger, max_length=4, **options))
        assert here and form(function(ledger, max_length=4, client=client, **options)) == here


def test_matches(client):
    path, target = eg.generators.path_graph(7), eg.generators.random_graph(60, 0.2)
    assert eg.count_subgraph_matches(path, target, client=client) == eg.count_subgraph_matches(path, target) > 10**7


def test_maximum_clique(client):
    graph = eg.generators.random_graph(250, 0.75)
    for weights in (None, [v % 7 + 1 for v in range(graph.n)]):
        with get_task_stream(client) as stream:
            answer = eg.maximum_clique(graph, weights=weights, client=client)
        assert stream.data and answer.optimal and eg.verify(graph, answer)
        assert answer.value == eg.maximum_clique(graph, weights=weights).value


def test_a_killed_worker_loses_and_repeats_nothing(client):
    graph, found = eg.generators.complete(10), []
    for position, batch in enumerate(eg.cycle_batches(graph, client=client)):
        if position in (0, 5):  # as the graph is handed out, and in the middle
            client.wait_for_workers(2, timeout=60)
            os.kill(min(client.run(os.getpid).values()), signal.SIGKILL)
        found += map(bytes, batch)
    assert len(found) == len(set(found)) == 1_112_083
    client.wait_for_workers(2, timeout=60)


def test_a_limit_stops_the_cluster(client):
    with pytest.raises(eg.TimeLimitReached, match="at least"):
        eg.count_cycles(eg.generators.complete(30), time_limit=0.3, client=client)
    assert not leftovers(client)
    assert eg.count_cycles(eg.generators.complete(4), client=client) == 24


def test_many_graphs_keep_their_order_notes_and_errors(client):
    graphs = [nx.complete_graph(n % 7) for n in range(60)]
    assert [answer.value for answer in eg.map_graphs(eg.maximum_clique, graphs, client=client)] == [
        n % 7 for n in range(60)
    ]
    graphs = [[(1, 1)], nx.cycle_graph(4), [(1, 2)]]
    results = eg.map_graphs(partial(eg.treewidth, method="chordal"), graphs, client=client)
    with pytest.warns(eg.ExactGraphWarning, match="loop"):
        assert next(results).value == 0
    with pytest.raises(eg.NotInClass) as caught:
        next(results)
    assert caught.value.certificate["kind"] == "hole"


def test_any_failure_comes_after_the_results_before_it(client):
    results = []
    with pytest.raises(ZeroDivisionError):
        results.extend(eg.map_graphs(lambda x: 1 // x, [1] * 30 + [0, 1], client=client))
    assert results == [1] * 30
    with pytest.raises(eg.InputError, match="return a list"):
        list(eg.map_graphs(lambda graph: (v for v in graph), [[1]], client=client))


def test_leaving_early_frees_the_workers(client):
    graphs = [[(1, 2)], *[eg.generators.random_graph(300, 0.5)] * 4]
    results = eg.map_graphs(lambda graph: eg.minimum_coloring(graph, time_limit=100).value, graphs, client=client)
    assert next(results) == 2
    results.close()
    assert eg.count_cycles(eg.generators.complete(4), client=client, time_limit=30) == 24


def test_a_worker_that_does_not_answer_holds_up_no_limit(client):
    worker = min(client.run(os.getpid).values())
    os.kill(worker, signal.SIGSTOP)
    try:
        with pytest.raises(eg.TimeLimitReached):
            eg.count_cycles(eg.generators.complete(30), time_limit=0.2, client=client)
    finally:
        os.kill(worker, signal.SIGCONT)


def test_the_shell(client, shell):
    eg.write_all([nx.gnp_random_graph(8, 0.5, seed) for seed in range(30)], "many.g6")
    eg.write(eg.generators.random_graph(40, 0.5), "one.g6")
    address = client.scheduler.address
    for command in (
        "recognize chordal many.g6 --count",
        "solve coloring many.g6",
        "analyze many.g6",
        "cycles many.g6 --count",
        "cliques one.g6 --by-size",
        "cliques one.g6",
    ):
        assert shell(*command.split(), "--scheduler", address) == shell(*command.split())
    assert json.loads(shell("solve", "clique", "one.g6", "--json", "--scheduler", address)[1])["optimal"]
    eg.write(eg.generators.complete(9), "digraph")
    assert shell("cycles", "digraph", "--output-dir", "there", "--scheduler", address)[0] == 0
    assert shell("cycles", "digraph", "--output-dir", "here")[0] == 0
    here, there = ({path.name: path.read_bytes() for path in Path(name).iterdir()} for name in ("here", "there"))
    assert here == there


def test_bad_clusters(shell, monkeypatch):
    Path("g").write_text("1 2\n")
    with pytest.raises(eg.InputError, match=r"must be a dask\.distributed\.Client"):
        eg.count_cycles([(1, 2)], client="127.0.0.1:8786")
    status, _, errors = shell("cycles", "g", "--scheduler", "nonsense://127.0.0.1")
    assert (status, errors.count("\n")) == (2, 1) and "cannot reach the scheduler" in errors
    monkeypatch.setitem(sys.modules, "distributed", None)
    assert "pip install 'exactgraph[cluster]'" in shell("cycles", "g", "--scheduler", "127.0.0.1:1")[2]
