"""Complete lists, and whole commands: `python benchmarks/run.py DATA [PART...]`. Run it on an idle machine."""

import argparse
import importlib.util
import tempfile
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from statistics import median, median_low

from harness import Measured, command, measure, print_table

import suppsat
from suppsat import Constraint, Instance
from suppsat.solver.methods import ROUNDINGS

CORE = (
    "groceries.csv:1% groceries.csv:0.5% retail.dat:0.5% BMS1.dat:0.2% T10I4D100K.dat:1% chess.dat:90% chess.dat:80% "
)
CORE += "mushroom.dat:40%"
HARD = "chess.dat:70% T10I4D100K.dat:0.5% groceries.csv:0.2% BMS1.dat:0.1% retail.dat:0.1% mushroom.dat:30%"
SECRETS = (
    "whole milk,yogurt:500..600",
    "whole milk,other vegetables,root vegetables:100..200",
    "bottled beer,sausage:0..98",
    "bottled beer,sausage:60..90",
    "whole milk,other vegetables,rolls/buns,yogurt:0..98",
    "whole milk,other vegetables,rolls/buns,yogurt:40..80",
    "whole milk,soda,rolls/buns:1..98",
    "liquor,red/blush wine:0..30",
    "coffee,sugar:40..50",
    "tropical fruit,citrus fruit,pip fruit:0..60",
)

Row = Sequence[object]


@dataclass(frozen=True)
class Setting:
    """The data folder, a scratch folder, and how much to run."""

    data: Path
    scratch: Path
    seeds: range
    time_limit: float

    def stored(self, instance: Instance) -> Path:
        """The file that is all a solver gets to see."""
        suppsat.write(instance, path := self.scratch / "instance.json")
        return path


class Bench(Setting):
    """The tables of complete lists and whole commands."""

    def mined(self, name: str, support: str, *, open_world: bool = False, factor: int = 1) -> Instance:
        """Supports from a basket file, with n and all of them multiplied by `factor`."""
        found = suppsat.mine(self.data / "baskets" / name, support, open_world=open_world)
        constraints = [Constraint(c.itemset, c.low * factor) for c in found.constraints]
        return Instance(found.n * factor, constraints, others_below=found.others_below and found.others_below * factor)

    def solving(self, label: str, instance: Instance, method: str = "auto") -> Row:
        """`suppsat solve` as a whole process. Exact means that mining its output gives the same supports."""
        path, output = self.stored(instance), self.scratch / "database.json"
        runs, exact = [], 0
        for seed in self.seeds:
            options = "--method", method, "--seed", seed, "--time-limit", self.time_limit, "--json"
            runs.append(command("solve", path, "-o", output, *options))
            if instance.others_below is None:
                exact += suppsat.check(instance, output).valid
            else:
                exact += set(suppsat.mine(output, instance.others_below).constraints) == set(instance.constraints)
        figures = [median_low(run.records[0][key] for run in runs) for key in ("max_error", "extra_itemsets")]
        return [label, instance.m, f"{exact} of {len(runs)}", *figures, *_costs(runs)]

    def solved(self, listed: str) -> None:
        """A table of mined instances."""
        pairs = (word.split(":") for word in listed.split())
        print_table(_SOLVING, (self.solving(f"{Path(name).stem} {s}", self.mined(name, s)) for name, s in pairs))

    def scale(self) -> None:
        """The same supports at a greater n."""
        cases = [("retail.dat", "0.5%", False, factor, "auto") for factor in (1, 10)]
        cases += [("groceries.csv", "2%", True, 10**9, method) for method in ("auto", "columns")]
        rows = (
            self.solving(
                f"{Path(name).stem} {support}{', open world' * free} × {factor:,}, `{method}`",
                self.mined(name, support, open_world=free, factor=factor),
                method,
            )
            for name, support, free, factor, method in cases
        )
        print_table(_SOLVING, rows)

    def peers(self) -> None:
        """Solver time alone. The peers cannot keep other itemsets infrequent, so only our methods are asked to."""
        others = ["textbook", *["mbi"] * bool(importlib.util.find_spec("mbi"))]

        def rows() -> Iterator[Row]:
            for support, methods in (("5%", [*others, *ROUNDINGS]), ("1%", others)):
                for method in ("auto", "columns", *methods):
                    path = self.stored(self.mined("groceries.csv", support, open_world=method != "auto"))
                    seeds = self.seeds[: 1 if method.startswith(("textbook", "round", "derandom")) else None]
                    script = Path(__file__).with_name("peers.py")
                    runs = [measure(script, method, path, seed, self.time_limit) for seed in seeds]
                    exact, errors, seconds = zip(*(run.records[0].values() for run in runs), strict=True)
                    outcome = f"{sum(exact)} of {len(runs)}", median_low(errors), median(seconds), _costs(runs)[-1]
                    yield f"groceries {support}", f"`{method}`", *outcome

        print_table(["Instance", "Method", "Exact", "Max error", "Solver seconds", "Peak MB"], rows())

    def tasks(self) -> None:
        """Other whole commands."""

        def row(label: str, *arguments: object, key: str = "status", seeded: bool = False) -> Row:
            runs = [command(*arguments, *("--seed", seed) * seeded) for seed in self.seeds]
            tally = Counter(str(record[key]) for record in runs[0].records)
            outcome = ", ".join(f"{count:,} {value}" for value, count in tally.items()) or f"exit {runs[0].code}"
            return label, outcome, *_costs(runs)

        def rows() -> Iterator[Row]:
            graphs, baskets, instance = self.data / "graphs", self.data / "baskets", self.mined("groceries.csv", "1%")
            yield row("`--help`", "--help")
            yield row("`demo`", "demo")
            yield row("`claims`", "claims", "--json", key="verdict")
            for name in ("graph8c.g6", "4-Insertions_3.col", "wap05a_p_edges.col"):
                yield row(f"`verify` {name}", "verify", graphs / name, "--json")
            typed = [f"--secret={secret}" for secret in SECRETS]
            audit = "privacy", "audit", self.stored(instance), *typed, "--json"
            yield row("`privacy audit`, ten secrets, groceries 1%", *audit, key="verdict", seeded=True)
            yield row("`explain` groceries 1%", "explain", self.stored(instance), "-o", self.scratch / "page.html")
            pair = next(c for c in instance.constraints if len(c.itemset) == 2)
            above = 1 + min(c.low for c in instance.constraints if c.itemset < pair.itemset)
            raised = [Constraint(c.itemset, above) if c is pair else c for c in instance.constraints]
            clash = self.stored(instance.replace(constraints=raised))
            yield row("`solve` groceries 1%, a pair above its item", "solve", clash, "--json")
            yield row("`mine` chess at a support of 1", "mine", baskets / "chess.dat", "--min-support", 1)
            lines = (baskets / "retail.dat").read_text().splitlines()
            for copies in (1, 10):  # one more item per copy keeps the rows distinct
                text = "".join(f"{line} {10**6 + copy}\n" for copy in range(copies) for line in lines)
                (path := self.scratch / "large.dat").write_text(text)
                yield row(f"`mine` retail × {copies} at 50%", "mine", path, "--min-support", "50%")

        print_table(["Command", "Outcome", "Seconds", "Slowest", "Peak MB"], rows())


_SOLVING = ["Instance", "m", "Exact", "Max error", "Too frequent", "Seconds", "Slowest", "Peak MB"]


def _costs(runs: Sequence[Measured]) -> tuple[float, float, int]:
    seconds = [run.seconds for run in runs]
    return median(seconds), max(seconds), round(median(run.megabytes for run in runs))


def main() -> None:
    """Run the parts that were asked for, or all."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder with baskets/ and graphs/")
    parser.add_argument("parts", nargs="*", help="core, hard, scale, peers or tasks")
    parser.add_argument("--seeds", type=int, default=5)
    parser.add_argument("--time-limit", type=float, default=60.0)
    given = parser.parse_args()
    if not (given.data / "baskets").is_dir():
        parser.error(f"{given.data} has no folder baskets/")
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(given.data, Path(scratch), range(given.seeds), given.time_limit)
        parts = {
            "core": lambda: bench.solved(CORE),
            "hard": lambda: bench.solved(HARD),
            "scale": bench.scale,
            "peers": bench.peers,
            "tasks": bench.tasks,
        }
        if unknown := set(given.parts) - set(parts):
            parser.error(f"unknown part {min(unknown)}")
        command("demo")  # which compiles the kernels, if that is still to do
        for name in given.parts or parts:
            print(f"\n## {name}")
            parts[name]()


if __name__ == "__main__":
    main()
