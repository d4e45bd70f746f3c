"""synthesize."""

import textwrap
from dataclasses import asdict
from typing import TYPE_CHECKING, Annotated

from typer import Option

from suppsat.cli import options as o
from suppsat.cli.running import EXIT_CODES, beside
from suppsat.cli.solving_commands import write_database

if TYPE_CHECKING:
    from suppsat.api.synthesis import Synthesis

_WIDTH = 80


@o.reads(o.BASKETS)
def synthesize(
    baskets: o.BasketFile,
    min_support: o.MinSupport,
    output: o.DatabaseOutput,
    reading: o.Reading,
    rare_items: Annotated[bool, Option(help="Keep the single supports of the items below the threshold.")] = True,
    lengths: Annotated[bool, Option(help="Keep the histogram of row lengths, which the output then reveals.")] = True,
    distinct_rows: Annotated[bool, Option(help="Keep the number of different rows on the frequent items.")] = True,
    rows: Annotated[
        int | None, Option(min=1, metavar="N", help="Make so many rows, with the same frequencies.")
    ] = None,
    report: Annotated[str | None, Option(metavar="PAGE.html", help="Draw both databases side by side.")] = None,
    open_world: o.OpenWorld = False,
    method: o.Method = "auto",
    time_limit: o.TimeLimit = o.DEFAULT_SECONDS,
    seed: o.Seed = 0,
    output_format: o.DatabaseFormat = None,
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
    real = files.read_baskets(baskets, **reading)
    least = 0 if rare_items else support_threshold(min_support, real.size)
    written = (item for item in real.items if not least or real.support([item]) >= least)
    database_format(output, output_format, written, rows or real.size, like=real)
    made = synthesis.synthesize(
        real,
        min_support,
        rare_items=rare_items,
        lengths=lengths,
        distinct_rows=distinct_rows,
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
        scores = "threshold", "real", "synthetic", "shared", "f1", "untold_f1", "resample_f1", "independent_f1"
        figures = {key: getattr(made, key) for key in names}
        figures["agreement"] = below and {key: getattr(below, key) for key in scores}
        figures["nearness"] = made.nearness and asdict(made.nearness)
        say_json(result_record(made.result) | figures | shapes)
        return
    say_result(made.result)
    kept = f"{made.kept:,} kept ({made.exact:,} exactly)"
    gained = "over a million" if made.gained is None else f"{made.gained:,}"
    say(f"itemsets at {made.threshold:,}: {kept}, {made.lost:,} lost, {gained} gained")
    if made.real.size != made.synthetic.size:
        say(f"frequencies: every support is within {made.max_deviation:,.2f} transactions of its real frequency")
    say(f"row lengths: distance {made.length_distance:.3f} between the histograms")
    say_table(["", *shapes], [[key.replace("_", " "), *(s[key] for s in shapes.values())] for key in shapes["real"]])
    for question, answer in made.answers.items():
        for line in ["", question, *textwrap.wrap(answer, _WIDTH, initial_indent="  ", subsequent_indent="  ")]:
            say(line)
