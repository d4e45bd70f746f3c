"""Print the tables on how real synthetic data looks: `python benchmarks/synthesis.py DATA --released FOLDER`.

FOLDER holds the package `suppsat` of an earlier release, as `pip install --no-deps --target FOLDER` leaves it. Every
figure is measured on the files that the command wrote, and none is taken from its own report.
"""

import argparse
import csv
import random
import tempfile
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from statistics import median

from harness import Measured, command, measure, print_table

from suppsat import Database, read_baskets
from suppsat.core.itemsets import Itemset
from suppsat.core.mining import frequent_itemsets, support_threshold

# The threshold that is kept, and the lower one. At half of its threshold, chess has millions of itemsets.
CASES = (
    ("groceries.csv", "1%", "0.5%"),
    ("retail.dat", "0.5%", "0.25%"),
    ("BMS1.dat", "0.2%", "0.1%"),
    ("mushroom.dat", "40%", "20%"),
    ("chess.dat", "90%", "80%"),
)
_RUN_FROM = "import runpy, sys; sys.path.insert(0, sys.argv.pop(1)); runpy.run_module('suppsat', run_name='__main__')"

Row = Sequence[object]


def mined(database: Database, support: str) -> dict[Itemset, int]:
    """The frequent itemsets and their supports."""
    return frequent_itemsets(database, support_threshold(support, database.size), limit=10**7)


def length_distance(real: Database, made: Database) -> float:
    """The total variation distance between the histograms of row lengths."""
    gaps: dict[int, float] = {}
    for database, sign in ((real, 1), (made, -1)):
        for row, count in database.rows.items():
            gaps[len(row)] = gaps.get(len(row), 0) + sign * count / database.size
    return sum(map(abs, gaps.values())) / 2


def empty_rows(database: Database) -> int:
    """How many transactions hold no item."""
    return database.rows.get(frozenset(), 0)


@dataclass(frozen=True)
class Bench:
    """The folders of the data, of the earlier release and for scratch, and the seeds."""

    baskets: Path
    released: Path
    scratch: Path
    seeds: range

    def run(
        self, source: Path, support: str, seed: int, *options: object, ending: str = "json", released: bool = False
    ) -> tuple[Measured, Path]:
        """`suppsat synthesize` as a whole process, and the file that it wrote."""
        output = self.scratch / f"synthetic.{ending}"
        output.unlink(missing_ok=True)
        arguments = "synthesize", source, "--min-support", support, "-o", output, "--seed", seed, *options
        return measure("-c", _RUN_FROM, self.released, *arguments) if released else command(*arguments), output

    def fidelity(self, name: str, support: str, lower: str) -> Iterator[Row]:
        """One row each for the earlier release, this one, and samples of the real rows drawn with replacement."""
        real = read_baskets(self.baskets / name)
        listed, below, rows = mined(real, support), mined(real, lower).keys(), real.to_lists()
        figures: dict[str, list[tuple[bool, float, int, float, float]]] = {"released": [], "now": [], "bootstrap": []}
        for seed in self.seeds:
            for kind, found in figures.items():
                if kind == "bootstrap":
                    seconds, made = 0.0, Database(random.Random(seed).choices(rows, k=len(rows)))
                else:
                    run, output = self.run(self.baskets / name, support, seed, released=kind == "released")
                    seconds, made = run.seconds, read_baskets(output)
                theirs = mined(made, lower).keys()
                f1 = 2 * len(below & theirs) / (len(below) + len(theirs))
                found.append(
                    (mined(made, support) == listed, length_distance(real, made), empty_rows(made), f1, seconds)
                )
        scores = {kind: median(run[3] for run in runs) for kind, runs in figures.items()}
        times = {kind: median(run[4] for run in runs) for kind, runs in figures.items()}
        closed = (scores["now"] - scores["released"]) / (scores["bootstrap"] - scores["released"])
        for kind, runs in figures.items():
            yield (
                f"{Path(name).stem} {support}",
                kind,
                f"{sum(run[0] for run in runs)} of {len(runs)}",
                f"{max(run[1] for run in runs):.3f}",
                f"{max(run[2] for run in runs):,} ({empty_rows(real):,})",
                f"{scores[kind]:.3f} at {lower}",
                f"{closed:.0%}" if kind == "now" else "",
                times[kind] or "",
                times["now"] / times["released"] if kind == "now" else "",
            )

    def table(self, name: str, support: str) -> Row:
        """A data set with one item per attribute, written as a table with a header."""
        lines = [line.split() for line in (self.baskets / name).read_text().splitlines()]
        header, source = [f"column{k}" for k in range(len(lines[0]))], self.scratch / "table.csv"
        source.write_text("".join(",".join(line) + "\n" for line in [header, *lines]))
        values = [set(column) for column in zip(*lines, strict=True)]

        def as_items(rows: list[list[str]]) -> Database:
            return Database([f"{k}={cell}" for k, cell in enumerate(row)] for row in rows)

        listed, exact, wrong, seconds = mined(as_items(lines), support), 0, 0, []
        for seed in self.seeds:
            run, output = self.run(source, support, seed, "--format", "categorical", ending="csv")
            first, *rows = csv.reader(output.read_text().splitlines())
            exact += first == header and len(rows) == len(lines) and mined(as_items(rows), support) == listed
            wrong += sum(len(row) != len(values) or not all(map(set.__contains__, values, row)) for row in rows)
            seconds.append(run.seconds)
        return f"{Path(name).stem} {support}", len(header), f"{exact} of {len(seconds)}", wrong, median(seconds)

    def scaled(self, name: str, support: str, factor: float) -> Row:
        """The same frequencies at another size."""
        real = read_baskets(self.baskets / name)
        size, listed, runs, deviations, distances = round(factor * real.size), mined(real, support), [], [], []
        for seed in self.seeds:
            run, output = self.run(self.baskets / name, support, seed, "--rows", size, ending="csv")
            with output.open(encoding="utf-8", newline="") as file:
                made = Database.from_counts(Counter(map(frozenset, csv.reader(file))))
            runs.append(run)
            deviations.append(max(abs(made.support(i) - count * size / real.size) for i, count in listed.items()))
            distances.append(length_distance(real, made))
        costs = max(run.seconds for run in runs), round(max(run.megabytes for run in runs))
        return f"{Path(name).stem} {support} × {factor}", made.size, max(deviations), f"{max(distances):.3f}", *costs


def main() -> None:
    """Run the parts that were asked for, or all."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder with baskets/")
    parser.add_argument("--released", type=Path, required=True, help="the folder with an earlier suppsat/")
    parser.add_argument("--part", action="append", choices=["fidelity", "tables", "rows"])
    parser.add_argument("--seeds", type=int, default=5)
    given = parser.parse_args()
    for folder in (given.data / "baskets", given.released / "suppsat"):
        if not folder.is_dir():
            parser.error(f"there is no folder {folder}")
    parts = given.part or ["fidelity", "tables", "rows"]
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(given.data / "baskets", given.released, Path(scratch), range(given.seeds))
        for released in (True, False):  # which compiles the kernels, if that is still to do
            bench.run(bench.baskets / "groceries.csv", "5%", 0, released=released)
        if "fidelity" in parts:
            header = "Data|Made by|Exact|Worst length distance|Most empty rows (real)|F1|Gap closed|Seconds|Time ratio"
            print_table(header.split("|"), (row for case in CASES for row in bench.fidelity(*case)))
        if "tables" in parts:
            header = "Table|Columns|Exact|Rows without just one value per column|Seconds"
            print_table(header.split("|"), (bench.table(name, support) for name, support, _ in CASES[-2:]))
        if "rows" in parts:
            header = "Data|Rows|Worst deviation|Worst length distance|Slowest seconds|Peak MB"
            print_table(header.split("|"), (bench.scaled("groceries.csv", "1%", factor) for factor in (0.1, 2.5, 100)))


if __name__ == "__main__":
    main()
