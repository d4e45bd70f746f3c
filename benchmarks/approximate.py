"""Partial, rounded and noisy lists: `python benchmarks/approximate.py DATA [PART...]`. Run it on an idle machine."""

import argparse
import importlib.util
import os
import tempfile
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from statistics import mean, median

from harness import Measured, command, measure, print_table
from published import FORMS, noisy
from run import CORE, HARD, Setting

import suppsat
from suppsat import Database, Instance

DENSE = "chess.dat:80% mushroom.dat:30%"
OTHERS = "chess.dat:70% mushroom.dat:20% groceries.csv:0.5% BMS1.dat:0.2%"
FRONTIER = "mushroom.dat:20% groceries.csv:0.1%"
BESIDE_MBI = "groceries.csv:2% chess.dat:90%"
SHORT_LIMIT = 10
TIGHT_LIMIT = 2
LEAST_TIMED = 5

Row = Sequence[object]


@cache
def _mined(path: Path, support: str) -> Instance:
    return suppsat.mine(path, support)


@dataclass(frozen=True)
class Bench(Setting):
    """The tables of partial and noisy lists, with what they are measured against."""

    released: Path | None
    mbi_python: Path | None

    def mined(self, listed: str) -> Iterator[tuple[str, Instance]]:
        """The complete lists that `FILE:SUPPORT ...` names, with their labels."""
        for name, support in (word.split(":") for word in listed.split()):
            yield f"{Path(name).stem} {support}", _mined(self.data / "baskets" / name, support)

    def lists(self, listed: str = DENSE) -> None:
        """Each published form, by `auto`. A miss is the largest error beyond the tolerance."""

        def rows() -> Iterator[Row]:
            for label, complete in self.mined(listed):
                for name, form in FORMS.items():
                    path = self.stored(instance := form(complete))
                    runs = [_solve(path, seed, self.time_limit) for seed in self.seeds]
                    # A run repeats, so one that ended within the short limit would do the same under it.
                    short = [
                        run if run.seconds < SHORT_LIMIT else _solve(path, seed, SHORT_LIMIT)
                        for seed, run in enumerate(runs)
                    ]
                    misses = (max(0, _worst(some, "max_error") - instance.tolerance) for some in (runs, short))
                    outcome = _satisfied(runs), next(misses), _worst(runs, "extra_itemsets"), next(misses)
                    yield label, name, instance.m, *outcome, *_costs(runs)

        outcome = ["Satisfied", "Miss", "Too frequent", f"Miss at {SHORT_LIMIT} s"]
        print_table(["Data", "Form", "m", *outcome, "Seconds", "Peak MB"], rows())

    def frontier(self) -> None:
        """The complete lists that are hardest to meet exactly."""

        def rows() -> Iterator[Row]:
            for label, instance in self.mined(FRONTIER):
                runs = [_solve(self.stored(instance), seed, self.time_limit) for seed in self.seeds]
                worst = (_worst(runs, key) for key in ("max_error", "total_error", "extra_itemsets"))
                yield label, instance.m, _satisfied(runs), *worst, *_costs(runs)

        outcome = ["Satisfied", "Max error", "Total error", "Too frequent"]
        print_table(["Instance", "m", *outcome, "Seconds", "Peak MB"], rows())

    def noise(self) -> None:
        """`fit` on supports with noise and no tolerance. `check` is given its database and its certificate."""
        output, proof = self.scratch / "database.json", self.scratch / "proof.json"

        def rows() -> Iterator[Row]:
            for label, true in self.mined(DENSE):
                path = self.stored(instance := noisy(true, tolerance=0))
                for norm in ("max", "squares"):
                    options = "--norm", norm, "--time-limit", self.time_limit, "--json"
                    run = command("fit", path, "-o", output, "--certificate", proof, *options)
                    error, bound = run.records[0]["max_error"], run.records[0]["lower_bound"]
                    checked = suppsat.check(path, output, tolerance=error).valid
                    checked &= not bound or suppsat.check(path, proof, tolerance=bound - 1).valid
                    distances = _noise(true, instance), _distance(true, suppsat.read_baskets(output))
                    yield label, f"`{norm}`", error, bound, "yes" if checked else "no", *distances, *_costs([run])

        outcome = ["Max error", "Lower bound", "Checked", "Noise", "Distance to the truth"]
        print_table(["Data", "Norm", *outcome, "Seconds", "Peak MB"], rows())

    def mbi(self) -> None:
        """`fit --norm squares` beside Private-PGM on the same noisy supports. Solver time alone."""
        if not (self.mbi_python or importlib.util.find_spec("mbi")):
            print("\nmbi is not installed; install it, or give --mbi-python")
            return
        script, output = Path(__file__).with_name("peers.py"), self.scratch / "database.json"

        def rows() -> Iterator[Row]:
            for label, true in self.mined(BESIDE_MBI):
                path = self.stored(instance := noisy(true, tolerance=0))
                for method, python in (("squares", None), ("noisy-mbi", self.mbi_python)):
                    run = measure(script, method, path, 0, self.time_limit, output, python=python)
                    distances = _noise(true, instance), _distance(true, suppsat.read_baskets(output))
                    yield label, true.m, f"`{method}`", *distances, run.records[0]["seconds"], round(run.megabytes)

        print_table(["Data", "m", "Method", "Noise", "Distance to the truth", "Solver seconds", "Peak MB"], rows())

    def speed(self) -> None:
        """The complete lists that are met exactly, beside an earlier version. The two take turns on each seed."""
        if self.released is None:
            print("\ngive --released, the folder that holds an earlier version of the package")
            return
        versions = [{"PYTHONPATH": str(self.released)}, {}]
        for environment in versions:
            command("demo", environment=environment)

        def rows() -> Iterator[Row]:
            for label, instance in self.mined(f"{CORE} {HARD}"):
                path = self.stored(instance)
                pairs: list[list[Measured]] = []
                # A short run is noisy, so it gets more seeds.
                while len(pairs) < len(self.seeds) or sum(pair[0].seconds for pair in pairs) < LEAST_TIMED:
                    pairs.append([_solve(path, len(pairs), self.time_limit, version) for version in versions])
                before, now = (median(pair[k].seconds for pair in pairs) for k in range(2))
                yield label, _satisfied([pair[1] for pair in pairs]), before, now, now / before

        print_table(["Instance", "Satisfied", "Released seconds", "Seconds", "Ratio"], rows())

    def limits(self) -> None:
        """How long each method takes under a short time limit on a long list, beside reading and checking alone."""
        ((_, instance),) = self.mined("groceries.csv:5")
        path, output = self.stored(instance), self.scratch / "database.json"
        suppsat.write(suppsat.read_baskets(self.data / "baskets" / "groceries.csv"), output)
        alone = command("check", path, output).seconds

        def timed() -> Iterator[Row]:
            yield f"reading and checking {instance.m:,} supports", "", alone, 0.0
            commands = [("solve", "--method", method) for method in suppsat.METHODS]
            for name, *options in [*commands, ("fit", "--norm", "max"), ("fit", "--norm", "squares")]:
                run = command(name, path, *options, "--time-limit", TIGHT_LIMIT, "--json")
                outcome = run.records[0].get("status", "fitted") if run.records else "too large"
                yield f"`{name} {' '.join(options)}`", outcome, run.seconds, run.seconds - alone

        print_table([f"With a limit of {TIGHT_LIMIT} s", "Outcome", "Seconds", "Beyond reading and checking"], timed())


def _solve(path: Path, seed: int, seconds: float, environment: dict[str, str] | None = None) -> Measured:
    return command("solve", path, "--seed", seed, "--time-limit", seconds, "--json", environment=environment)


def _satisfied(runs: Sequence[Measured]) -> str:
    return f"{sum(run.code == 0 for run in runs)} of {len(runs)}"


def _worst(runs: Sequence[Measured], key: str) -> int:
    return max(int(run.records[0][key]) for run in runs)


def _costs(runs: Sequence[Measured]) -> tuple[float, int]:
    return median(run.seconds for run in runs), round(max(run.megabytes for run in runs))


def _noise(true: Instance, given: Instance) -> float:
    return float(mean(abs(a.low - b.low) for a, b in zip(true.constraints, given.constraints, strict=True)))


def _distance(true: Instance, database: Database) -> float:
    return float(mean(abs(c.low - database.support(c.itemset)) for c in true.constraints))


def main() -> None:
    """Run the parts that were asked for, or all but `others`."""
    usual = ["lists", "frontier", "noise", "mbi", "speed", "limits"]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder with baskets/")
    parser.add_argument("parts", nargs="*", help=f"{', '.join(usual)}, or others for the same lists of other data")
    parser.add_argument("--seeds", type=int, default=1)
    parser.add_argument("--time-limit", type=float, default=60.0)
    parser.add_argument("--released", type=Path, help="a folder that holds an earlier version of the package suppsat")
    parser.add_argument("--mbi-python", type=Path, help="a Python that can import both mbi and suppsat")
    given = parser.parse_args()
    if not (given.data / "baskets").is_dir():
        parser.error(f"{given.data} has no folder baskets/")
    if unknown := set(given.parts) - {*usual, "others"}:
        parser.error(f"unknown part {min(unknown)}")
    with tempfile.TemporaryDirectory() as scratch:
        paths = [path and path.absolute() for path in (given.released, given.mbi_python)]
        bench = Bench(given.data.absolute(), Path(scratch), range(given.seeds), given.time_limit, *paths)
        os.chdir(scratch)  # or `python -m` would prefer a package in the current folder to the earlier version
        for method in ("least-squares", "search", "columns"):  # which compiles the kernels, if that is still to do
            for _, instance in bench.mined("mushroom.dat:40%"):
                command(
                    "solve", bench.stored(FORMS["closed"](instance)), "--method", method, "--time-limit", 2, "--json"
                )
        for name in given.parts or usual:
            print(f"\n## {name}")
            bench.lists(OTHERS) if name == "others" else getattr(bench, name)()


if __name__ == "__main__":
    main()
