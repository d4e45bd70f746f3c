"""Run the benchmarks and print their tables: `python benchmarks DATA [PART...]`. Use an idle machine.

A file of this folder offers its tables in `PARTS`, a dict from a name to a function of the `Bench`.
"""

import argparse
import importlib
import pkgutil
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

from harness import Bench, command


def all_parts() -> dict[str, Callable[[Bench], None]]:
    """The parts that the files of this folder offer."""
    names = [each.name for each in pkgutil.iter_modules([str(Path(__file__).parent)]) if each.name != "__main__"]
    modules = map(importlib.import_module, names)
    return {name: part for module in modules for name, part in getattr(module, "PARTS", {}).items()}


def main() -> None:
    """Run the parts that were asked for, or all."""
    parts = all_parts()
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder with baskets/, found/ and graphs/")
    parser.add_argument("parts", nargs="*", help=", ".join(parts))
    parser.add_argument("--seeds", type=int, default=3)
    parser.add_argument("--time-limit", type=float, default=30.0)
    given = parser.parse_args()
    if not (given.data / "baskets").is_dir():
        parser.error(f"{given.data} has no folder baskets/")
    if unknown := set(given.parts) - set(parts):
        parser.error(f"unknown part {min(unknown)}")
    command("demo")  # which compiles the kernels, if that is still to do
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(given.data.absolute(), Path(scratch), range(given.seeds), given.time_limit)
        for name in given.parts or parts:
            start = time.monotonic()
            print(f"\n## {name}")
            parts[name](bench)
            print(f"\nThis part took {time.monotonic() - start:.0f} s.", flush=True)


if __name__ == "__main__":
    main()
