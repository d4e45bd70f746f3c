"""Times `verify --coq` on Petersen, Grötzsch and the DIMACS graphs: python benchmarks/coq_times.py DATA [NAME...]"""

import sys
from collections.abc import Iterator
from pathlib import Path

from harness import command, measure, print_table

QUICK = 3
"""A DIMACS graph is timed if `verify` alone refutes it within this many seconds."""


def rows(graphs: list[str]) -> Iterator[list[object]]:
    """One row for each named graph, and for each file that is refuted quickly."""
    for graph in graphs:
        (alone,) = command("verify", graph, "--time-limit", QUICK, "--json").records
        if alone["status"] == "infeasible" or not Path(graph).is_file():
            run = command("verify", graph, "--coq", "--json")
            confirmed = "yes" if run.records[0]["coq"] else "NO"
            yield [Path(graph).stem, alone["m"], alone["status"], alone["seconds"], run.seconds, confirmed]


if __name__ == "__main__":
    folder, *names = sys.argv[1:]
    graphs = ["petersen", "grotzsch", *map(str, sorted(Path(folder, "graphs").glob("*.col")))]
    measure("-m", "suppsat.coq", "--library")
    print_table(
        ("Graph", "Constraints", "A(G)", "Seconds to decide", "Seconds in all with `--coq`", "Confirmed"),
        rows([graph for graph in graphs if not names or Path(graph).stem in names]),
    )
