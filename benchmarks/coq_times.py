"""How long Coq takes: to confirm an answer about a graph, and to check the whole library."""

from collections.abc import Iterator
from pathlib import Path

from harness import Bench, Row, command, measure, print_table

DIMACS = ("3-Insertions_3", "myciel7", "le450_5a", "wap05a_p_edges")
"""Of the graphs that `verify` refutes within 3 s, the first and the last take Coq longest."""


def _confirmations(bench: Bench) -> Iterator[Row]:
    for graph in ("petersen", "grotzsch", *(f"{bench.data}/graphs/{name}.col" for name in DIMACS)):
        run = command("verify", graph, "--coq", "--json")
        (answer,) = run.records
        confirmed = "yes" if answer["coq"] else "NO"
        yield [Path(graph).stem, answer["m"], answer["status"], answer["seconds"], run.seconds, confirmed]


def confirming(bench: Bench) -> None:
    """`verify --coq` at its own time limit, with the checker already compiled."""
    measure("-m", "suppsat.coq", "--library")
    header = ("Graph", "Constraints", "A(G)", "Seconds to decide", "Seconds with `--coq`", "Confirmed")
    print_table(header, _confirmations(bench))


def proofs(_: Bench) -> None:
    """What `make proofs` runs."""
    run = measure("-m", "suppsat.coq")
    print_table(("Command", "Seconds", "Passed"), [["`make proofs`", run.seconds, "NO" if run.code else "yes"]])


PARTS = {"coq": confirming, "proofs": proofs}
