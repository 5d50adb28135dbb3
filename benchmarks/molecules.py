"""The shared bonds of molecules against RDKit's FindMCS. Both start from RDKit's molecules."""

import csv
import random
import time
from statistics import median
from typing import Any

from rdkit import Chem
from rdkit.Chem import rdFMCS

import exactgraph as eg
from benchmarks.harness import Run, corpus, measure, verdict

SECONDS = 5
PROFENS = "CC(C)Cc1ccc(cc1)C(C)C(=O)O COc1ccc2cc(ccc2c1)C(C)C(=O)O CC(C(=O)O)c1cccc(c1)C(=O)c1ccccc1"


def _ours(molecules: list[Any]) -> tuple[int, float]:
    """The least and the most that the answer can be."""
    answer = eg.maximum_common_edge_subgraph(
        *molecules, vertex_labels="element", edge_labels="bond", connected=True, time_limit=SECONDS
    )
    return answer.lower, answer.upper


def _rdkit(molecules: list[Any]) -> tuple[int, float]:
    found = rdFMCS.FindMCS(molecules, bondCompare=rdFMCS.BondCompare.CompareOrderExact, timeout=SECONDS)
    return found.numBonds, float("inf") if found.canceled else found.numBonds


def _race(title: str, groups: list[list[str]], target: float) -> None:
    seconds: dict[Any, list[float]] = {_ours: [], _rdkit: []}
    unfinished = dict.fromkeys(seconds, 0)
    _ours([Chem.MolFromSmiles(smiles) for smiles in PROFENS.split()])  # loads the code
    for group in groups:
        molecules, ranges = list(map(Chem.MolFromSmiles, group)), []
        for find, own in seconds.items():
            started = time.perf_counter()
            ranges.append(find(molecules))
            own.append(time.perf_counter() - started)
            unfinished[find] += ranges[-1][0] < ranges[-1][1]
        if max(low for low, _ in ranges) > min(high for _, high in ranges):
            raise AssertionError(f"{group}: the ranges {ranges} disagree")
    ratio, slower = sum(seconds[_rdkit]) / sum(seconds[_ours]), median(seconds[_ours]) / median(seconds[_rdkit])
    print(
        f"{title}: {ratio:.1f}x in total (target {target:g}x, {verdict(ratio >= target)}); "
        f"no more unfinished ({verdict(unfinished[_ours] <= unfinished[_rdkit])}); "
        f"the median takes {slower:.2f}x as long (at most 3x, {verdict(slower <= 3)})"
    )
    for name, find in (("exactgraph", _ours), ("FindMCS", _rdkit)):
        own = seconds[find]
        print(f"  {name}: {sum(own):.2f} s, median {1000 * median(own):.2f} ms, {unfinished[find]} unfinished")


def bench_pairs() -> None:
    with corpus("molecules/pairs.tsv").open() as stream:
        pairs = [[row["first"], row["second"]] for row in csv.DictReader(stream, delimiter="\t")]
    _race(f"{len(pairs)} pairs of molecules, {SECONDS} s each", pairs, 3)


def bench_unrelated() -> None:
    """The same molecules, dealt out at random."""
    with corpus("molecules/pairs.tsv").open() as stream:
        molecules, rng = [row["first"] for row in csv.DictReader(stream, delimiter="\t")], random.Random(0)
    for size in (2, 4):
        _race(f"100 random sets of {size}", [rng.sample(molecules, size) for _ in range(100)], 1)


def bench_three() -> None:
    molecules = list(map(Chem.MolFromSmiles, PROFENS.split()))
    run = Run("exactgraph", lambda _: eg.maximum_common_subgraph(*molecules, vertex_labels="element", connected=True))
    measure(run)
    if (run.outcome.value, run.outcome.optimal) != (13, True):
        raise AssertionError(f"{run.outcome} is wrong")
    print(f"Ibuprofen, naproxen and ketoprofen, induced: {run} (at most 0.1 s, {verdict(run.seconds <= 0.1)})")
