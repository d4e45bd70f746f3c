"""compare and generate."""

from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from suppsat.cli import options as o
from suppsat.cli.running import EXIT_CODES, beside

if TYPE_CHECKING:
    from suppsat.regression import Comparison

_FAMILIES = "planted, dense, noisy, coloring, colorable, one-sided, lp-guides, lp-gap, few-rows or rounding-time"
_SCREEN = 20  # more lines than this are summarized
Items = Annotated[int | None, Option(min=0, metavar="T", help="The number of items of a family's instance.")]


def generate(
    family: Annotated[str, Argument(metavar="FAMILY", help=f"{_FAMILIES}.")],
    output: o.InstanceOutput = None,
    items: Items = None,
    m: Annotated[int | None, Option("--m", min=0, metavar="M", help="The number of constraints.")] = None,
    n: o.Size = None,
    seed: o.Seed = 0,
    graph: Annotated[
        str | None, Option(metavar="FILE", help="Write the graph of coloring or colorable: .adjlist, .gml or .graphml.")
    ] = None,
    as_json: o.Json = False,
) -> int:
    """Make an instance of a given size, to test a method on."""
    from suppsat.api.files import write
    from suppsat.cli.reports import say_instance
    from suppsat.formats.output import require_writable
    from suppsat.formats.writers.graphs import write_graph
    from suppsat.regression import families

    require_writable([output, graph])
    instance = families.generate(family, items=items, m=m, n=n, seed=seed)
    if graph is not None:
        write_graph(families.generate_graph(family, items=items, m=m, seed=seed), graph)
    if output is not None:
        write(instance, output)
    with beside(output, graph):
        say_instance(instance, as_json)
    return 0


@o.reads(o.LISTS)
def compare(
    instances: Annotated[
        list[str] | None, Argument(metavar="[INSTANCE]...", help="By default, the built-in suite.")
    ] = None,
    method: Annotated[
        list[str] | None,
        Option(
            metavar="[NAME=]M", help="A method of solve, or yours as module:function or file.py:function. Repeatable."
        ),
    ] = None,
    save: Annotated[str | None, Option(metavar="FILE", help="Write a baseline.")] = None,
    against: Annotated[
        str | None, Option(metavar="FILE", help="Exit 1 if a method is worse than this baseline.")
    ] = None,
    strict: Annotated[bool, Option("--strict", help="Count any rise of a mean as worse, without a test.")] = False,
    seeds: Annotated[int, Option(min=1, metavar="N", help="How many seeds to run.")] = 3,
    seed: Annotated[int, Option(min=0, metavar="N", help="The first seed.")] = 0,
    time_limit: Annotated[float, Option(metavar="SECONDS", help="For each run.")] = 10.0,
    family: Annotated[str | None, Option(metavar="F", help=f"In place of instances: {_FAMILIES}.")] = None,
    m: Annotated[
        list[str] | None, Option("--m", metavar="M,M,...", help="The family's numbers of constraints, such as 6,12,24.")
    ] = None,
    items: Items = None,
    per_m: Annotated[int | None, Option(min=1, metavar="K", help="How many instances each m gets. Default: 1.")] = None,
    details: Annotated[
        bool | None,
        Option("--details/--summary", help="A line for each instance, or each method. Default: what fits a screen."),
    ] = None,
    latex: Annotated[str | None, Option(metavar="FILE", help="Write the summary as a LaTeX table.")] = None,
    csv: Annotated[str | None, Option(metavar="FILE", help="Write a row for each run.")] = None,
    plot: Annotated[
        str | None, Option(metavar="FILE", help="Draw error and time against m: .png, .svg or .pdf.")
    ] = None,
    traceback: Annotated[bool, Option("--traceback", help="Show where your method raised an exception.")] = False,
    as_json: o.Json = False,
    *,
    reading: o.Reading,
) -> int:
    """Run methods beside the exact optimum, and hold them to a baseline."""
    from suppsat import regression
    from suppsat.core.errors import InputError
    from suppsat.formats.output import require_writable

    own_files = [reference.rpartition(":")[0].rpartition("=")[2] for reference in method or ()]
    require_writable([save, csv, plot, latex], [*(instances or ()), against, *own_files])
    if [save, csv, latex].count("-") > 1:
        raise InputError("only one of --save, --csv and --latex can go to standard output")
    if plot is not None:
        from suppsat.regression.plot import plot_format

        plot_format(plot)
    found = regression.compare(
        instances or (),
        method or (),
        seeds=seeds,
        seed=seed,
        time_limit=time_limit,
        save=save,
        against=against,
        strict=strict,
        family=family,
        m=_numbers(m) if m else None,
        items=items,
        traceback=traceback,
        per_m=per_m,
        **reading,
    )
    with beside(save, csv, latex):
        _say_records(found) if as_json else _say_table(found, details, by_m=family is not None)
    if not found.interrupted:
        if csv is not None:
            found.to_csv(csv)
        if latex is not None:
            found.to_latex(latex, by_m=family is not None)
        if plot is not None:
            found.plot(plot)
    return _conclude(found, traceback)


def _numbers(texts: list[str]) -> list[int]:
    from suppsat.core.errors import InputError
    from suppsat.core.itemsets import brief

    try:
        return [int(word) for text in texts for word in text.split(",")]
    except ValueError:
        raise InputError(f"--m takes whole numbers, such as 6,12,24, and not {brief(','.join(texts))}") from None


def _say_records(found: "Comparison") -> None:
    from dataclasses import asdict

    from suppsat.terminal import say_json

    verdicts = {verdict.method: {"verdict": asdict(verdict)} for verdict in found.verdicts}
    for entry in found:
        names = {"instance": entry.instance, "n": entry.n, "m": entry.m, "method": entry.method}
        runs = {"optimum": entry.optimum, "runs": [asdict(run) for run in entry.runs]}
        say_json(names | asdict(entry.worst) | runs | verdicts.get(entry.method, {}))


def _say_table(found: "Comparison", in_detail: bool | None, by_m: bool) -> None:
    from suppsat.regression.results import DETAIL_COLUMNS, details
    from suppsat.regression.summary import summarize
    from suppsat.terminal import say, say_table

    if in_detail is None:
        in_detail = len(found.entries) <= _SCREEN
    if in_detail:
        say_table(DETAIL_COLUMNS, map(details, found))
        say("Each row is the worst of its seeds.")
    else:
        say_table(*summarize(found, by_m))
        say("A run's error is its largest miss, and it is optimal if no database has a smaller one.")
        say("A run is decided if it is satisfied or infeasible. --details shows each instance.")
    for entry in found:
        if entry.worst.size is None and entry.worst.status != "infeasible":
            say(f"{entry.method} on {entry.instance}: {entry.worst.status}: {entry.worst.reason}")


def _conclude(found: "Comparison", traceback: bool) -> int:
    from suppsat.terminal import notify

    if not traceback and any(entry.worst.traceback for entry in found):
        notify("note: --traceback shows where the method raised its exception")
    if found.interrupted:
        notify("interrupted; nothing was saved or compared")
        return EXIT_CODES["unknown"]
    for regression in found.regressions:
        notify(f"worse: {regression}")
    for verdict in found.verdicts:
        if verdict.outcome in ("worse", "not worse"):  # too few runs have had a notice
            notify(str(verdict))
    if found.verdicts and all(verdict.outcome in ("same", "not worse") for verdict in found.verdicts):
        notify("nothing is worse than the baseline")
    return 1 if found.regressions else 0
