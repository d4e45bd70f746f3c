"""Reading large files, beside pandas and pyfim.

If the variable SUPPSAT_EARLIER names a folder with another version of `suppsat/`, the part `reading` times that too.
"""

import os
import random
from collections.abc import Callable, Iterator
from importlib.util import find_spec
from itertools import combinations, islice
from pathlib import Path

from harness import Bench, Row, command, measure, print_table

RUNS = 3
"""The quickest of so many fresh processes is taken, since other work on the machine only ever adds time."""

_PEER = """
import json, math, sys, fim, numpy, pandas
table = pandas.read_csv(sys.argv[1], usecols=["order_id", "product_id"]).sort_values("order_id", kind="stable")
starts = [0, *(numpy.flatnonzero(numpy.diff(table.order_id)) + 1).tolist(), len(table)]
items = table.product_id.tolist()
baskets = [items[start:end] for start, end in zip(starts, starts[1:])]  # three times as quick as groupby
found = fim.fpgrowth(baskets, supp=-math.ceil(len(baskets) / 200), zmin=1)
print(json.dumps({"n": len(baskets), "m": len(found)}))
"""
_TIMED = """
import json, sys, time
sys.path.insert(0, sys.argv[1])
import networkx, pandas, suppsat, suppsat.api.files
path, start = sys.argv[2], time.process_time()
try:
    result = eval(sys.argv[3])
except suppsat.InputError:
    result = "asks"
print(json.dumps({"seconds": time.process_time() - start, "result": result}))
"""


def write_long_table(bench: Bench, lines: int, distinct: bool) -> Path:
    """Orders drawn from retail.dat. A `distinct` order joins the halves of two, so that few orders are alike."""
    baskets = [line.split() for line in (bench.data / "baskets/retail.dat").read_text().splitlines()]
    chance, path, order = random.Random(0), bench.scratch / "long.csv", 0
    with path.open("w") as file:
        file.write("order_id,product_id,position,reordered\n")
        while lines > 0:
            items = chance.choice(baskets)
            if distinct:
                items = list(dict.fromkeys(items[::2] + chance.choice(baskets)[1::2]))
            order, lines = order + 1, lines - len(items)
            file.write("".join(f"{order},{item},{k},{k % 2}\n" for k, item in enumerate(items, 1)))
    return path


def long_table(bench: Bench) -> None:
    """`mine` at 0.5% on 5 million lines, as a whole process. Both programs must find the same numbers."""

    def rows() -> Iterator[Row]:
        for distinct in (False, True):
            path = write_long_table(bench, 5_000_000, distinct)
            runs = {"suppsat": [command("mine", path, "--min-support", "0.5%", "--json") for _ in range(RUNS)]}
            if find_spec("fim"):
                runs["pandas and pyfim"] = [measure("-c", _PEER, path) for _ in range(RUNS)]
            answers = {(run.records[0]["n"], run.records[0]["m"]) for each in runs.values() for run in each}
            if len(answers) > 1:
                raise RuntimeError(f"the programs disagree on the orders and the itemsets: {answers}")
            for name, each in runs.items():
                costs = min(run.seconds for run in each), round(max(run.megabytes for run in each))
                yield ["mixed" if distinct else "drawn", name, *min(answers), *costs]

    print_table(("Orders", "Program", "n", "Itemsets", "Seconds", "MB"), rows())


def huge_table(bench: Bench) -> None:
    """Reading 30 million lines of mixed orders, which is the size of Instacart's table."""
    path = write_long_table(bench, 30_000_000, distinct=True)
    run = measure("-c", _TIMED, Path(__file__).parents[1], path, "suppsat.read_baskets(path).size")
    size = round(path.stat().st_size / 2**20)
    print_table(
        ("File, MB", "Orders", "Seconds", "MB"), [[size, run.records[0]["result"], run.seconds, round(run.megabytes)]]
    )


def _inputs(bench: Bench) -> Iterator[tuple[str, Path, str]]:
    """Each input's name, its file, and the expression that reads it."""
    chance, path = random.Random(0), bench.scratch / "input.csv"
    edges = (f"{chance.randrange(100_000)},{100_000 + chance.randrange(100_000)}\n" for _ in range(1_000_000))
    path.write_text("source,target\n" + "".join(edges))
    yield "1 million edges", path, "len(suppsat.read_graphs(path)[0])"
    bits = (",".join(chance.choices("0001", k=20)) + "\n" for _ in range(1_000_000))
    path.write_text(",".join(f"good {letter}" for letter in "abcdefghijklmnopqrst") + "\n" + "".join(bits))
    yield "1 million one-hot rows of 20", path, "len(suppsat.read_baskets(path).rows)"
    triples = islice(combinations([f"good {k}" for k in range(90)], 3), 100_000)
    found = (f'{k},{chance.randrange(1, 9835) / 9835},"{frozenset(items)}"\n' for k, items in enumerate(triples))
    path.write_text(",support,itemsets\n" + "".join(found))
    yield "100,000 itemsets from mlxtend", path, "suppsat.read_instance(path, n=9835).m"
    ratings = (bench.data / "found/u.data").read_text().splitlines()[2:]
    path.write_text("userId,movieId,rating,timestamp\n" + "".join(line.replace("\t", ",") + "\n" for line in ratings))
    yield "MovieLens' 100,000 ratings", path, "suppsat.read_baskets(path).size"


def reading(bench: Bench) -> None:
    """CPU seconds for other kinds of input, without the imports."""
    here, earlier = Path(__file__).parents[1], os.environ.get("SUPPSAT_EARLIER")

    def timed(folder: Path | str, path: Path, call: str, runs: int) -> tuple[object, float]:
        records = [measure("-c", _TIMED, folder, path, call).records[0] for _ in range(runs)]
        return records[0]["result"], min(record["seconds"] for record in records)

    def rows() -> Iterator[Row]:
        for name, path, call in _inputs(bench):
            result, seconds = timed(here, path, call, RUNS)
            row = [name, result, seconds, timed(here, path, "len(pandas.read_csv(path))", 1)[1]]
            if earlier:
                old_result, before = timed(earlier, path, call, 1)
                if old_result != result:
                    raise RuntimeError(f"the two versions differ on {name}: {old_result} and {result}")
                row += [before, before / seconds]
            yield row

    print_table(("Input", "Result", "Seconds", "pandas.read_csv", *(("Earlier", "Ratio") if earlier else ())), rows())


PARTS: dict[str, Callable[[Bench], None]] = {"long-table": long_table, "huge-table": huge_table, "reading": reading}
