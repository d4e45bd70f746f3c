"""demo, claims, compare and explain."""

from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from . import options as o
from .running import EXIT_CODES, INTERNAL_ERROR, beside

if TYPE_CHECKING:
    from ..regression.records import Comparison
    from ..theory import ClaimResult


def demo(seed: o.Seed = 0) -> int:
    """See the reduction, the paper's roundings and a synthetic database, on one screen."""
    from ..api import demonstration

    return 0 if demonstration.demo(seed=seed) else INTERNAL_ERROR


def claims(
    ids: Annotated[list[str] | None, Argument(metavar="[ID]...", help="Show the working for these claims.")] = None,
    as_json: o.Json = False,
) -> int:
    """Check the paper's claims afresh. Exits 0 if every verdict is confirmed."""
    from .. import theory
    from ..terminal import say, say_json, say_table

    results = theory.claims(*ids or ())
    if as_json:
        for result in results:
            say_json(result.as_record())
    elif ids:
        for result in results:
            _say_working(result)
    else:
        rows = [[r.id, r.claim.place, r.verdict, r.claim.strength, "yes" if r.confirmed else "NO"] for r in results]
        say_table(["claim", "place", "verdict", "evidence", "confirmed"], rows)
        say(f"{sum(r.confirmed for r in results)} of {len(results)} confirmed. For the working: suppsat claims ID")
    return 0 if all(result.confirmed for result in results) else 1


def compare(
    instances: Annotated[
        list[str] | None, Argument(metavar="[INSTANCE]...", help="By default, the built-in suite.")
    ] = None,
    method: Annotated[
        list[str] | None, Option(metavar="M", help="A method of solve, or your own as module:function. Repeatable.")
    ] = None,
    save: Annotated[str | None, Option(metavar="FILE", help="Write a baseline.")] = None,
    against: Annotated[
        str | None, Option(metavar="FILE", help="Exit 1 if anything is worse than this baseline.")
    ] = None,
    seeds: Annotated[int, Option(min=1, metavar="N", help="How many seeds to run.")] = 3,
    seed: Annotated[int, Option(min=0, metavar="N", help="The first seed.")] = 0,
    time_limit: Annotated[float, Option(metavar="SECONDS", help="For each run.")] = 10.0,
    n: o.Size = None,
    supports: o.Supports = None,
    form: o.ListFormat = None,
    as_json: o.Json = False,
) -> int:
    """Run methods beside the exact optimum, and hold them to a baseline."""
    from .. import regression
    from ..terminal import notify

    settings = {"seeds": seeds, "seed": seed, "time_limit": time_limit, "save": save, "against": against}
    found = regression.compare(instances or (), method or (), n=n, supports=supports, format=form, **settings)  # type: ignore[arg-type]
    with beside(save):
        _say_comparison(found, as_json)
    for regression_found in found.regressions:
        notify(f"worse: {regression_found}")
    if found.interrupted:
        notify("interrupted; no baseline was saved or compared")
        return EXIT_CODES["unknown"]
    if against is not None and not found.regressions:
        notify("nothing is worse than the baseline")
    return 1 if found.regressions else 0


def explain(
    subject: Annotated[str, Argument(metavar="GRAPH-or-INSTANCE", help="A file, or a graph's name.")],
    output: Annotated[str, Option("--output", "-o", metavar="PAGE.html", help="Write the page.")],
    figures: Annotated[str | None, Option(metavar="FOLDER", help="Also save each figure as SVG and PNG.")] = None,
    n: o.Size = None,
    tolerance: o.Tolerance = None,
    size_tolerance: o.SizeTolerance = None,
    supports: o.Supports = None,
    ignore_loops: o.IgnoreLoops = False,
    form: Annotated[str | None, Option("--format", metavar="F", help="A format of reduce or of solve.")] = None,
    skip_lines: o.SkipLines = None,
    time_limit: Annotated[float, Option(metavar="SECONDS", help="For each method.")] = 10.0,
    seed: o.Seed = 0,
    as_json: o.Json = False,
) -> int:
    """Write one self-contained page that walks through a graph's reduction or an instance."""
    from .. import pages
    from ..terminal import say, say_json

    page = pages.explain(
        subject,
        output,
        figures=figures,
        n=n,
        tolerance=tolerance,
        size_tolerance=size_tolerance,
        supports=supports,
        ignore_loops=ignore_loops,
        format=form,
        skip_lines=skip_lines,
        time_limit=time_limit,
        seed=seed,
    )
    with beside(output):
        say_json({"page": output, "figures": list(page.figures)}) if as_json else say(f"wrote {output}")
    return 0


def _say_working(result: "ClaimResult") -> None:
    from textwrap import wrap

    from ..terminal import say

    def paragraph(label: str, text: str) -> None:
        for line in wrap(text, 100, initial_indent=f"  {label:12}", subsequent_indent=" " * 14):
            say(line)

    claim = result.claim
    say(f"{claim.id} ({claim.place}): {claim.verdict}")
    paragraph("Claim", claim.statement)
    paragraph("Correction", claim.correction)
    paragraph("Evidence", f"{claim.strength}: {claim.scope}")
    for step in result.steps:
        paragraph({True: "  checked", False: "  FAILED", None: ""}[step.passed], step.text)
    paragraph("Confirmed", "yes" if result.confirmed else "NO")
    say()


def _say_comparison(found: "Comparison", as_json: bool) -> None:
    from dataclasses import asdict

    from ..terminal import say, say_json, say_table

    if as_json:
        for entry in found:
            names = {"instance": entry.instance, "method": entry.method, "optimum": entry.optimum}
            say_json(names | asdict(entry.worst) | {"runs": [asdict(run) for run in entry.runs]})
        return
    rows = [
        [
            e.instance,
            e.method,
            e.worst.status,
            e.worst.size,
            e.worst.max_error,
            e.optimum,
            e.worst.total_error,
            e.worst.seconds,
        ]
        for e in found
    ]
    say_table(["instance", "method", "status", "size", "max error", "optimum", "total error", "seconds"], rows)
    say("Each row is the worst of its seeds.")
    for entry in found:
        if entry.worst.size is None and entry.worst.status != "infeasible":
            say(f"{entry.method} on {entry.instance}: {entry.worst.status}: {entry.worst.reason}")
