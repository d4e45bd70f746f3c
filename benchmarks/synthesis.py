"""Synthetic data as a stand-in for the real data. Trees, itemsets and lengths are recounted here."""

import time
from collections import Counter
from collections.abc import Callable, Iterator
from functools import cache, partial
from importlib import import_module
from importlib.util import find_spec
from statistics import median
from typing import Any

from harness import Bench, Row, command, costs, print_table

import suppsat
from suppsat import Database
from suppsat.api.synthesis import Synthesis

_MAIN = {
    "mushroom": ("found/mushrooms.csv", "40%"),
    "chess": ("baskets/chess.dat", "90%"),
    "house votes": ("found/house-votes-84.data", "35%"),
    "Groceries": ("baskets/groceries.csv", "1%"),
    "BMS1": ("baskets/BMS1.dat", "0.2%"),
    "retail": ("baskets/retail.dat", "0.5%"),
}
_HELD_OUT = {  # no constant was chosen on these
    "store": ("found/store_data.csv", "1%"),
    "movie genres": ("found/movies.csv", "2%"),
    "books": ("found/book.csv", "5%"),
    "Bread Basket": ("baskets/BreadBasket_DMS.csv", "0.5%"),
}
_CASES, _TABLES = _MAIN | _HELD_OUT, ("mushroom", "chess", "house votes")
_REPEATS, _ENOUGH_SECONDS = 20, 1.0  # a miner runs until it has reached either


@cache
def _real(bench: Bench, name: str) -> Database:
    path = bench.data / _CASES[name][0]
    if name == "chess":  # its file has one value for each column, with spaces between them
        path, text = bench.scratch / "chess.csv", path.read_text()
        lines = [line.split() for line in text.splitlines()]
        path.write_text("".join(",".join(line) + "\n" for line in [[f"c{k}" for k in range(len(lines[0]))], *lines]))
    return suppsat.read_baskets(path, format="categorical" if name in _TABLES else None)


@cache
def _made(bench: Bench, name: str, seed: int, distinct_rows: bool = True) -> Synthesis:
    real, support = _real(bench, name), _CASES[name][1]
    return suppsat.synthesize(real, support, distinct_rows=distinct_rows, time_limit=bench.time_limit, seed=seed)


def _tree_nodes(database: Database, threshold: int) -> int:
    supports = Counter(item for row in database for item in row)
    frequent = ([item for item in row if supports[item] >= threshold] for row in database.rows)
    paths = (tuple(sorted(row, key=lambda item: (-supports[item], item))) for row in frequent)
    return len({path[: k + 1] for path in paths for k in range(len(path))})


def trees(bench: Bench) -> None:
    """The FP-tree of the synthetic data over the real one, with and without the count of distinct rows."""

    def row(name: str) -> Row:
        real, support = _real(bench, name), _CASES[name][1]
        runs = [_made(bench, name, seed) for seed in bench.seeds]
        nodes = partial(_tree_nodes, threshold=runs[0].threshold)
        ratios = [nodes(run.database) / nodes(real) for run in runs]
        exact = sum(suppsat.mine(run.database, support) == suppsat.mine(real, support) for run in runs)
        lengths = sum(Counter(map(len, run.database)) == Counter(map(len, real)) for run in runs)
        return (
            f"{name} {support}",
            nodes(real),
            f"{min(ratios):.2f} to {max(ratios):.2f}",
            nodes(_made(bench, name, 0, False).database) / nodes(real),
            f"{exact} of {len(runs)}",
            f"{lengths} of {len(runs)}",
            median(run.result.seconds for run in runs),
        )

    header = ["data", "real nodes", "ratio", "ratio without the count", "itemsets exact", "lengths kept", "s"]
    print_table(header, map(row, _CASES))


def resemblance(bench: Bench) -> None:
    """The report's own figures on the itemsets that the solver was not given, and on the nearest rows."""

    def row(name: str) -> Row:
        runs = [_made(bench, name, seed) for seed in bench.seeds]
        below, near = [run.agreement for run in runs if run.agreement], [run.nearness for run in runs if run.nearness]
        return (
            f"{name} {_CASES[name][1]}",
            below[0].threshold,
            median(each.untold_f1 or 0.0 for each in below),
            *("too many" if f1 is None else f1 for f1 in (below[0].resample_f1, below[0].independent_f1)),
            median(each.to_synthetic for each in near),
            near[0].to_real,
            f"{sum(each.shows_through for each in near)} of {len(near)}",
        )

    header = ["data", "mined at", "F1", "resample", "independent", "to synthetic", "to real", "warnings"]
    print_table(header, map(row, _CASES))


def _miners(database: Database, threshold: int) -> dict[str, Callable[[], Any]]:
    """Each miner, ready to run on data that is already in the form that it takes."""
    found: dict[str, Callable[[], Any]] = {}
    frame, rows = database.to_dataframe(), database.to_lists()
    for name in ("apriori", "fpgrowth"):
        miner = getattr(import_module("mlxtend.frequent_patterns"), name)
        found[f"mlxtend {name}"] = partial(miner, frame, min_support=(threshold - 0.5) / database.size)
    for name in ("apriori", "eclat", "fpgrowth") if find_spec("fim") else ():
        found[f"pyfim {name}"] = partial(getattr(import_module("fim"), name), rows, supp=-threshold)
    return found


def _milliseconds(miner: Callable[[], Any]) -> float:
    seconds: list[float] = []
    while len(seconds) < _REPEATS and sum(seconds) < _ENOUGH_SECONDS:
        start = time.process_time()
        miner()
        seconds.append(time.process_time() - start)
    return 1000 * min(seconds)


def miners(bench: Bench) -> None:
    """The CPU time of other libraries' miners, real / synthetic. pyfim's are left out if it is not installed."""
    names = list(_miners(Database([["a"]]), 1))

    def rows() -> Iterator[Row]:
        # BMS1 and retail are left out, since the Apriori of mlxtend would need many gigabytes for them.
        for name in ("mushroom", "chess", "house votes", "Groceries", "store", "movie genres"):
            made = _made(bench, name, 0)
            pair = _real(bench, name).shuffled(), made.database
            real, synthetic = ([*map(_milliseconds, _miners(each, made.threshold).values())] for each in pair)
            times = list(zip(real, synthetic, strict=True))
            swapped = sum(a < c and b > d for a, b in times for c, d in times)
            yield f"{name} {_CASES[name][1]}", *(f"{a:,.1f} / {b:,.1f}" for a, b in times), swapped

    print_table(["data", *(f"{name}, ms" for name in names), "pairs of miners that swap places"], rows())


def other_sizes(bench: Bench) -> None:
    """The whole command with `--rows`, once. The deviation is a support's distance from its real frequency."""
    real, (path, support), output = _real(bench, "Groceries"), _CASES["Groceries"], bench.scratch / "synthetic.json"
    listed = bench.mined(path, support).constraints

    def row(factor: float) -> Row:
        size = round(factor * real.size)
        run = command("synthesize", bench.data / path, "--min-support", support, "--rows", size, "-o", output)
        made = suppsat.read_baskets(output)
        deviation = max(abs(made.support(c.itemset) - c.low * size / real.size) for c in listed)
        mine, theirs = Counter(map(len, real)), Counter(map(len, made))
        distance = sum(abs(mine[k] / real.size - theirs[k] / size) for k in mine | theirs) / 2
        return f"Groceries {support} × {factor}", made.size, deviation, f"{distance:.3f}", *costs([run])

    print_table(["data", "rows", "deviation", "length distance", "s", "MB"], map(row, (0.1, 2.5, 100)))


PARTS = {
    "synthetic-trees": trees,
    "synthetic-resemblance": resemblance,
    "synthetic-miners": miners,
    "synthetic-sizes": other_sizes,
}
