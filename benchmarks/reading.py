"""Times `read_baskets` beside an earlier release: python benchmarks/reading.py DATA --released FOLDER"""

import argparse
from collections.abc import Iterator
from pathlib import Path

from harness import measure, print_table

FILES = ("retail.dat", "T10I4D100K.dat", "groceries.csv", "BreadBasket_DMS.csv")
RUNS = 5
"""The least time of so many fresh processes is taken, since other work on the machine only ever adds to it."""

_READ = """
import json, sys, time
sys.path.insert(0, sys.argv[1])
import suppsat
read = suppsat.read_baskets
start = time.process_time()
database = read(sys.argv[2])
seconds = time.process_time() - start
assert suppsat.__file__.startswith(sys.argv[1])
print(json.dumps({"seconds": seconds, "read": [database.size, len(database.rows), sorted(database.items)]}))
"""


def rows(data: Path, released: Path) -> Iterator[list[object]]:
    """One row per file. The two versions take turns, and must agree on the counts and the items."""
    versions = released.resolve(), Path(__file__).resolve().parents[1]
    for name in FILES:
        runs = [measure("-c", _READ, each, data / "baskets" / name).records[0] for each in versions * RUNS]
        if any(run["read"] != runs[0]["read"] for run in runs):
            raise RuntimeError(f"the two versions read {name} differently")
        before, now = (min(run["seconds"] for run in runs[start::2]) for start in (0, 1))
        yield [name, runs[0]["read"][0], before, now, now / before]


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder that holds baskets/")
    parser.add_argument("--released", type=Path, required=True, help="the folder with an earlier suppsat/")
    given = parser.parse_args()
    print_table(("File", "Transactions", "CPU seconds, released", "Now", "Ratio"), rows(given.data, given.released))
