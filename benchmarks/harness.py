"""What the benchmarks share: their settings, the timing of whole processes, and the printing of tables."""

import json
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from statistics import median
from typing import Any

import suppsat

Row = Sequence[object]


@dataclass(frozen=True)
class Bench:
    """The folder of public data, a scratch folder, and how much to run."""

    data: Path
    scratch: Path
    seeds: range
    time_limit: float

    def mined(self, name: str, support: str) -> suppsat.Instance:
        """The frequent itemsets of a basket file, which is named from the data folder."""
        return _mined(self.data / name, support)

    def stored(self, instance: suppsat.Instance) -> Path:
        """The file that is all a solver gets to see."""
        suppsat.write(instance, path := self.scratch / "instance.json")
        return path


@cache
def _mined(path: Path, support: str) -> suppsat.Instance:
    return suppsat.mine(path, support)


@dataclass(frozen=True)
class Measured:
    """One process: its JSON lines, its exit code, its wall time and its peak memory."""

    records: list[dict[str, Any]]
    code: int
    seconds: float
    megabytes: float


# On Linux a child's peak memory starts from its parent's, so a small process stands in between.
_LAUNCHER = """
import os, sys
_, status, usage = os.wait4(os.posix_spawn(sys.executable, [sys.executable, *sys.argv[1:]], os.environ), 0)
print(os.waitstatus_to_exitcode(status), usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10))
"""


def measure(*arguments: object, python: Path | None = None, environment: Mapping[str, str] | None = None) -> Measured:
    """Run this Python, or another, with these arguments and with some variables added to its environment."""
    with tempfile.TemporaryFile("w+") as errors:
        start = time.monotonic()
        command = [str(python or sys.executable), "-S", "-c", _LAUNCHER, *map(str, arguments)]
        variables = {**os.environ, **(environment or {})}
        done = subprocess.run(command, stdout=subprocess.PIPE, stderr=errors, text=True, env=variables)
        *lines, last = done.stdout.splitlines()
        seconds = time.monotonic() - start
        code, megabytes = last.split()
        if int(code) not in (0, 1, 2, 3) or (int(code) == 1 and not lines):
            errors.seek(0)
            raise RuntimeError(f"{arguments} failed:{os.linesep}{errors.read()}")
    return Measured([json.loads(line) for line in lines if line.startswith("{")], int(code), seconds, float(megabytes))


def command(*arguments: object, environment: Mapping[str, str] | None = None) -> Measured:
    """Run a suppsat command."""
    return measure("-m", "suppsat", *arguments, environment=environment)


def costs(runs: Sequence[Measured]) -> tuple[float, int]:
    """The median seconds and the peak megabytes of some runs."""
    return median(run.seconds for run in runs), round(max(run.megabytes for run in runs))


def print_table(header: Sequence[str], rows: Iterable[Row]) -> None:
    """Print Markdown, each row as soon as it is measured."""
    print(f"\n| {' | '.join(header)} |\n|{' --- |' * len(header)}", flush=True)
    for row in rows:
        cells = (f"{c:,.2f}" if isinstance(c, float) else f"{c:,}" if isinstance(c, int) else str(c) for c in row)
        print(f"| {' | '.join(cells)} |", flush=True)
