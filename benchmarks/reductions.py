"""The general solver on disguised instances of the reduction, and the time that testing a reduction takes."""

import random
from collections.abc import Iterator
from pathlib import Path

from harness import Bench, Row, command, costs, print_table

import suppsat

_VERIFY_SECONDS = 3.0  # a graph is left out unless `verify` decides it within this time
_RIGHT = {"A(G)": "suppsat:reduce", "small n": "suppsat.reductions:small_n_instance"}
_WEAK = """
import suppsat

def build(graph):
    reduction = suppsat.reduce(graph)
    kept = [c for c in reduction.instance.constraints if c.low or c.itemset in reduction.conflicts]
    return reduction.instance.replace(constraints=kept)
"""


def disguised(instance: suppsat.Instance, seed: int) -> suppsat.Instance:
    """The instance with random numbers for names, and with its constraints in a random order."""
    rng = random.Random(seed)
    names = dict(zip(instance.items, rng.sample(range(10**9), len(instance.items)), strict=True))
    constraints = [suppsat.Constraint([names[i] for i in c.itemset], c.low, c.high) for c in instance.constraints]
    rng.shuffle(constraints)
    return instance.replace(constraints=constraints, items=(), source="")


def disguised_graphs(bench: Bench) -> None:
    """`solve` on A(G) at the paper's tolerance, with another disguise for each seed."""

    def rows() -> Iterator[Row]:
        for graph in ["grotzsch", *sorted(map(str, (bench.data / "graphs").glob("*.col")))]:
            known = suppsat.verify(graph, time_limit=_VERIFY_SECONDS)
            name, instance = Path(graph).stem, known.reduction.instance
            if known.status == "unknown":
                yield name, instance.m, "unknown", known.result.seconds, "-", "-", "-"
                continue
            runs = [
                command("solve", bench.stored(disguised(instance, seed)), "--json", "--time-limit", bench.time_limit)
                for seed in bench.seeds
            ]
            same = sum(run.records[0]["status"] == known.status for run in runs)
            slowest = max(run.seconds for run in runs)
            yield name, instance.m, known.status, known.result.seconds, f"{same}/{len(runs)}", costs(runs)[0], slowest

    print_table(["graph", "m", "status", "verify, s", "solve agrees", "median s", "slowest s"], rows())


def own_reductions(bench: Bench) -> None:
    """`check-reduction` on its default inputs: two right reductions, and one that only a hard graph exposes."""
    (weak := bench.scratch / "weak.py").write_text(_WEAK, encoding="utf-8")

    def rows() -> Iterator[Row]:
        for name, function in {**_RIGHT, "A(G) without the pairs of a vertex": f"{weak}:build"}.items():
            run = command("check-reduction", function, "--json")
            (found,) = run.records
            wrong = found["counterexample"]
            outcome = f"fails on {len(wrong['vertices'])} vertices" if wrong else "no verdict"
            yield name, "agrees" if found["agrees"] else outcome, found["inputs"], found["undecided"], run.seconds

    print_table(["reduction", "outcome", "inputs", "undecided", "s"], rows())


PARTS = {"disguised-graphs": disguised_graphs, "own-reductions": own_reductions}
