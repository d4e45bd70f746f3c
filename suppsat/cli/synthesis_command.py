"""synthesize."""

from typing import TYPE_CHECKING, Annotated

from typer import Option

from suppsat.cli import options as o
from suppsat.cli.running import EXIT_CODES, beside
from suppsat.cli.solving_commands import write_database

if TYPE_CHECKING:
    from suppsat.api.synthesis import Synthesis


def synthesize(
    baskets: o.BasketFile,
    min_support: o.MinSupport,
    output: o.DatabaseOutput,
    rare_items: Annotated[bool, Option(help="Keep the single supports of the items below the threshold.")] = True,
    lengths: Annotated[bool, Option(help="Keep the histogram of row lengths, which the output then reveals.")] = True,
    rows: Annotated[
        int | None, Option(min=1, metavar="N", help="Make so many rows, with the same frequencies.")
    ] = None,
    report: Annotated[str | None, Option(metavar="PAGE.html", help="Draw both databases side by side.")] = None,
    open_world: o.OpenWorld = False,
    method: o.Method = "auto",
    time_limit: o.TimeLimit = o.DEFAULT_SECONDS,
    seed: o.Seed = 0,
    output_format: o.DatabaseFormat = None,
    form: o.BasketFormat = None,
    keep_empty: o.KeepEmpty = False,
    id_column: o.IdColumn = None,
    item_column: o.ItemColumn = None,
    separator: o.Separator = None,
    skip_lines: o.SkipLines = None,
    as_json: o.Json = False,
) -> int:
    """Make baskets with the same frequent itemsets and row lengths, from those counts alone."""
    from suppsat.api import files, synthesis
    from suppsat.core.errors import InputError
    from suppsat.core.mining import support_threshold
    from suppsat.formats.output import require_writable
    from suppsat.formats.writers.databases import database_format

    require_writable([output, report], [baskets])
    if output == report:
        raise InputError("the database and the report cannot both go to standard output")
    real = files.read_baskets(
        baskets,
        format=form,
        keep_empty=keep_empty,
        id_column=id_column,
        item_column=item_column,
        separator=separator,
        skip_lines=skip_lines,
    )
    least = 0 if rare_items else support_threshold(min_support, real.size)
    written = (item for item in real.items if not least or real.support([item]) >= least)
    database_format(output, output_format, written, rows or real.size, like=real)
    made = synthesis.synthesize(
        real,
        min_support,
        rare_items=rare_items,
        lengths=lengths,
        rows=rows,
        open_world=open_world,
        method=method,
        time_limit=time_limit,
        seed=seed,
    )
    write_database(made.database, output, output_format)
    if report is not None:
        from suppsat.pages.synthesis_page import synthesis_report

        synthesis_report(made).save(report)
    with beside(output, report):
        say_synthesis(made, as_json)
    return EXIT_CODES[made.status]


def say_synthesis(made: "Synthesis", as_json: bool) -> None:
    """The real and the synthetic data side by side."""
    from suppsat.cli.reports import result_record, say_result
    from suppsat.terminal import say, say_json, say_table

    shapes, below = {"real": made.real.figures(), "synthetic": made.synthetic.figures()}, made.agreement
    if as_json:
        names = "threshold", "kept", "exact", "lost", "gained", "max_deviation", "length_distance"
        agreement = below and {key: getattr(below, key) for key in ("threshold", "real", "synthetic", "shared", "f1")}
        figures = {key: getattr(made, key) for key in names} | {"agreement": agreement}
        say_json(result_record(made.result) | figures | shapes)
        return
    say_result(made.result)
    kept = f"{made.kept:,} kept ({made.exact:,} exactly)"
    gained = "over a million" if made.gained is None else f"{made.gained:,}"
    say(f"itemsets at {made.threshold:,}: {kept}, {made.lost:,} lost, {gained} gained")
    if scaled := made.real.size != made.synthetic.size:
        say(f"frequencies: every support is within {made.max_deviation:,.2f} transactions of its real frequency")
    say(f"row lengths: distance {made.length_distance:.3f} between the histograms")
    if below is None:
        say("itemsets below the threshold: not compared, since no lower one could be mined, or the time ran out")
    else:
        counts = f"{below.real:,} real, {below.synthetic:,} synthetic, {below.shared:,} in both"
        where = f"{below.threshold:,}{' real transactions' * scaled}"
        say(f"itemsets at {where}, below the threshold: F1 {below.f1:.2f} ({counts})")
    say_table(["", *shapes], [[key.replace("_", " "), *(s[key] for s in shapes.values())] for key in shapes["real"]])
