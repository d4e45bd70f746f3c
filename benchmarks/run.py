"""`solve` on each list of itemsets, and the easier questions beside it."""

from collections.abc import Iterator, Sequence
from functools import cache
from statistics import median

from harness import Bench, Measured, Row, command, costs, print_table
from published import COMPLETE, HARD, PARTIAL, Listed

import suppsat


def _run(bench: Bench, listed: Listed, seed: int, *arguments: object) -> Measured:
    path = bench.stored(listed.instance(bench))
    return command(*arguments, path, "--seed", seed, "--time-limit", bench.time_limit, "--json")


@cache
def _solve(bench: Bench, listed: Listed, seed: int) -> Measured:
    return _run(bench, listed, seed, "solve")


def _solving(bench: Bench, lists: Sequence[Listed]) -> None:
    def rows() -> Iterator[Row]:
        for listed in lists:
            instance, runs = listed.instance(bench), [_solve(bench, listed, seed) for seed in bench.seeds]
            satisfied = f"{sum(run.code == 0 for run in runs)} of {len(runs)}"
            misses = ", ".join(str(max(0, run.records[0]["max_error"] - instance.tolerance)) for run in runs)
            extra = max(run.records[0]["extra_itemsets"] for run in runs)
            yield listed, instance.n, instance.m, satisfied, misses, extra, *costs(runs)

    print_table(["List", "n", "m", "Satisfied", "Miss by seed", "Too frequent", "Seconds", "Peak MB"], rows())
    total = sum(median(_solve(bench, listed, seed).seconds for seed in bench.seeds) for listed in lists)
    print(f"\nThe medians sum to {total:.0f} s.")


def easier(bench: Bench) -> None:
    """The largest error of `solve`, of `solve` with one more unit of tolerance, and of `fit`, on the last seed."""
    seed = bench.seeds[-1]

    def rows() -> Iterator[Row]:
        for listed in (*COMPLETE, *PARTIAL, *HARD):
            wider = "solve", "--tolerance", listed.instance(bench).tolerance + 1
            runs = _solve(bench, listed, seed), _run(bench, listed, seed, *wider), _run(bench, listed, seed, "fit")
            yield listed, *(run.records[0]["max_error"] for run in runs), *(run.seconds for run in runs)

    print_table(["List", "`solve`", "Tolerance + 1", "`fit`", "`solve`, s", "Tolerance + 1, s", "`fit`, s"], rows())


def first_second(bench: Bench) -> None:
    """The largest error at a limit of 1 s, in a process that has loaded its libraries."""
    for method in ("search", "least-squares"):
        suppsat.solve(PARTIAL[0].instance(bench), method, time_limit=1)

    def rows() -> Iterator[Row]:
        for listed in (*HARD, *(each for each in PARTIAL if each.form == "noisy")):
            instance = listed.instance(bench)
            answers = suppsat.solve(instance, time_limit=1), suppsat.fit(instance, time_limit=1)
            largest = max(constraint.low for constraint in instance.constraints)
            yield listed, largest, *(answer.max_error for answer in answers), max(answer.seconds for answer in answers)

    print_table(["List", "Largest support", "`solve`", "`fit`", "Seconds with the recount"], rows())


PARTS = {
    "complete": lambda bench: _solving(bench, COMPLETE),
    "partial": lambda bench: _solving(bench, PARTIAL),
    "hard": lambda bench: _solving(bench, HARD),
    "easier": easier,
    "first-second": first_second,
}
