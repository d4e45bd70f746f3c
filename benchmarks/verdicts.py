"""How often `compare` flags a reseeded copy of a method, and a copy with 1.5 times its error."""

import math
import random
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cache
from statistics import fmean, pstdev

from harness import Bench, print_table

from suppsat import Database, Instance, compare, generate, relax
from suppsat.regression import Entry
from suppsat.regression.comparison import ENOUGH_SEEDS
from suppsat.regression.verdicts import judge

SEEDS = (3, ENOUGH_SEEDS)
TRIALS = 200  # each has seeds of its own on both sides
relax_paper = cache(lambda instance: relax(instance, "paper"))
relax_transactions = cache(lambda instance: relax(instance, "transactions"))


def random_u(instance: Instance, seed: int) -> Database:
    """The method `random-u`, with the LP solved only once."""
    solution, rng = relax_paper(instance), random.Random(seed)
    rows = ([item for item, share in slot.items() if rng.random() < share] for slot in solution.shares)
    return Database.from_counts(zip(rows, solution.whole_counts, strict=True))


def systematic(instance: Instance, seed: int) -> Database:
    """The rounding in the manual."""
    rows, total = {}, Fraction(random.Random(seed).random())
    for row, count in relax_transactions(instance).counts.items():
        rows[row] = math.floor(total + count) - math.floor(total)
        total += count
    return Database.from_counts(rows)


def uniform(instance: Instance, seed: int) -> Database:
    """An error from 0 to 100, which is the same on every instance: more instances tell nothing more."""
    support = instance.constraints[0].low + random.Random(seed).randint(0, 100)
    return Database.from_counts({("a",): support, (): instance.n - support})


CASES: dict[str, tuple[Callable[[Instance, int], Database], list[Instance]]] = {
    "random-u": (random_u, [generate("planted", m=12)]),
    "systematic": (systematic, [generate("planted", m=48)]),
    "uniform": (uniform, [Instance(1000, {"a": support}) for support in (100, 200, 300)]),
}


def part(entry: Entry, start: int, seeds: int, factor: int) -> Entry:
    """Some of the runs as the seeds 0, 1 and so on, with their errors multiplied."""
    runs = (
        replace(run, seed=k, max_error=factor * (run.max_error or 0), total_error=factor * (run.total_error or 0))
        for k, run in enumerate(entry.runs[start : start + seeds])
    )
    return replace(entry, runs=tuple(runs))


def flagged(entries: Sequence[Entry], trials: int, seeds: int, new: int, old: int) -> str:
    """The trials in which errors in the ratio `new` to `old` are called worse."""
    count = 0
    for start in range(0, 2 * trials * seeds, 2 * seeds):
        (verdict,) = judge([(part(e, start, seeds, new), part(e, start + seeds, seeds, old)) for e in entries])
        count += verdict.outcome == "worse"
    return f"{count} of {trials}"


def rows(cases: Sequence[str], trials: int) -> Iterator[Sequence[object]]:
    """A row for each case and number of seeds."""
    for case in cases:
        method, instances = CASES[case]
        entries = compare(instances, method, seeds=2 * trials * max(SEEDS)).entries
        errors = [run.max_error or 0 for run in entries[0].runs]
        for seeds in SEEDS:
            counts = flagged(entries, trials, seeds, 1, 1), flagged(entries, trials, seeds, 3, 2)
            yield case, len(instances), f"{pstdev(errors) / fmean(errors):.0%}", seeds, *counts


def verdicts(_: Bench) -> None:
    """False alarms and found regressions. This needs no data."""
    header = ["Case", "Instances", "Spread of the max error", "Seeds", "Reseeded, flagged", "1.5 × error, flagged"]
    print_table(header, rows(list(CASES), TRIALS))


PARTS = {"verdicts": verdicts}
