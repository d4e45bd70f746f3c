"""claims."""

from textwrap import wrap
from typing import TYPE_CHECKING, Annotated

from typer import Argument

from suppsat.cli import options as o

if TYPE_CHECKING:
    from suppsat.theory import ClaimResult

_WIDTH = 100  # about as wide as the table of claims


def claims(
    ids: Annotated[list[str] | None, Argument(metavar="[ID]...", help="Show the working for these claims.")] = None,
    as_json: o.Json = False,
) -> int:
    """Check the paper's claims afresh. Exits 0 if every verdict is confirmed."""
    from suppsat import theory
    from suppsat.terminal import say_json

    results = theory.claims(*ids or ())
    if as_json:
        for result in results:
            say_json(result.as_record())
    elif ids:
        for result in results:
            _say_working(result)
    else:
        _say_overview(results)
    return 0 if all(result.confirmed for result in results) else 1


def _say_overview(results: list["ClaimResult"]) -> None:
    from suppsat.terminal import say, say_table
    from suppsat.theory.catalog import SUMMARY

    for paragraph in SUMMARY:
        for line in wrap(paragraph, _WIDTH, break_on_hyphens=False):
            say(line)
        say()
    rows = [
        [r.id, r.claim.place, r.verdict, r.claim.strength, r.theorem, "yes" if r.confirmed else "NO"] for r in results
    ]
    say_table(["claim", "place", "verdict", "evidence", "theorem in Coq", "confirmed"], rows)
    say()
    say("A remark is our own addition, and no fault of the paper.")
    say(f"{sum(r.confirmed for r in results)} of {len(results)} confirmed. For the working: suppsat claims ID")


def _say_working(result: "ClaimResult") -> None:
    from suppsat.terminal import say

    def paragraph(label: str, text: str) -> None:
        for line in wrap(text, _WIDTH, initial_indent=f"  {label:12}", subsequent_indent=" " * 14):
            say(line)

    claim = result.claim
    say(f"{claim.id} ({claim.place}): {claim.verdict}")
    paragraph("Paper", claim.statement)
    paragraph("We find", claim.correction)
    paragraph("Evidence", f"{claim.strength}: {claim.scope}")
    if claim.theorem:
        paragraph("In Coq", f"{claim.theorem}, stated in theory/proofs/statements/")
    for step in result.steps:
        paragraph({True: "  checked", False: "  FAILED", None: ""}[step.passed], step.text)
    paragraph("Confirmed", "yes" if result.confirmed else "NO")
    say()
