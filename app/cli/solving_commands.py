"""solve, check, mine, synthesize and convert."""

from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from . import options as o
from .running import EXIT_CODES, beside

if TYPE_CHECKING:
    from ..core.database import Database


def solve(
    instance: o.InstanceFile,
    output: Annotated[
        str | None, Option("--output", "-o", metavar="FILE", help="Write the database: .json, .dat or .csv.")
    ] = None,
    method: o.Method = "auto",
    tolerance: o.Tolerance = None,
    time_limit: o.TimeLimit = o.DEFAULT_SECONDS,
    certificate: o.CertificateFile = None,
    seed: o.Seed = 0,
    as_printed: o.AsPrinted = False,
    output_format: o.DatabaseFormat = None,
    n: o.Size = None,
    supports: o.Supports = None,
    form: o.ListFormat = None,
    skip_lines: o.SkipLines = None,
    as_json: o.Json = False,
) -> int:
    """Build a database that fits, or prove that none exists."""
    from ..api import files, solving
    from ..formats.database_writers import database_format
    from ..formats.output import require_writable
    from ..terminal import notify, say_json
    from .reports import result_record, say_result

    require_writable([output, certificate], [instance])
    problem = files.read_instance(instance, n=n, supports=supports, format=form, skip_lines=skip_lines)
    if output is not None:
        database_format(output, output_format, problem.items, problem.n)
    result = solving.solve(
        problem, method, tolerance=tolerance, time_limit=time_limit, seed=seed, as_printed=as_printed
    )
    if output is not None and result.database is not None:
        write_database(result.database, output, output_format)
    if certificate is not None:
        if result.certificate is None:
            notify("note: no certificate was written, since the instance was not refuted")
        else:
            files.write(result.certificate, certificate)
    with beside(output, certificate):
        say_json(result_record(result)) if as_json else say_result(result)
    return EXIT_CODES[result.status]


def check(
    instance: o.InstanceFile,
    evidence: Annotated[str, Argument(metavar="EVIDENCE", help="A database in any basket form, or a certificate.")],
    tolerance: o.Tolerance = None,
    n: o.Size = None,
    supports: o.Supports = None,
    form: Annotated[str | None, Option("--format", metavar="F", help="The form of the database, as for mine.")] = None,
    list_format: Annotated[
        str | None, Option(metavar="F", help="The form of the itemset list, as for convert.")
    ] = None,
    id_column: o.IdColumn = None,
    item_column: o.ItemColumn = None,
    separator: o.Separator = None,
    skip_lines: o.SkipLines = None,
    as_json: o.Json = False,
) -> int:
    """Recount a database, or verify a certificate. Exits 0 if it is valid, and 1 if not."""
    from ..api import files, solving
    from ..terminal import say, say_json

    problem = files.read_instance(instance, n=n, supports=supports, format=list_format)
    claim = files.read_evidence(
        evidence,
        problem.items,
        format=form,
        id_column=id_column,
        item_column=item_column,
        separator=separator,
        skip_lines=skip_lines,
    )
    checked = solving.check(problem, claim, tolerance=tolerance)
    if as_json:
        figures = {
            key: getattr(checked.recount, key) for key in ("size", "max_error", "total_error") if checked.recount
        }
        say_json({"valid": checked.valid, "reason": checked.reason, **figures})
    else:
        say(f"{'valid' if checked.valid else 'not valid'}: {checked.reason}")
    return 0 if checked.valid else 1


def mine(
    baskets: o.BasketFile,
    min_support: o.MinSupport,
    output: o.InstanceOutput = None,
    open_world: o.OpenWorld = False,
    form: o.BasketFormat = None,
    keep_empty: o.KeepEmpty = False,
    id_column: o.IdColumn = None,
    item_column: o.ItemColumn = None,
    separator: o.Separator = None,
    skip_lines: o.SkipLines = None,
    as_json: o.Json = False,
) -> int:
    """Turn baskets into an instance: their frequent itemsets and supports."""
    from ..api import files, solving
    from ..formats.output import require_writable
    from .reports import say_instance

    require_writable([output], [baskets])
    instance = solving.mine(
        baskets,
        min_support,
        open_world=open_world,
        format=form,
        keep_empty=keep_empty,
        id_column=id_column,
        item_column=item_column,
        separator=separator,
        skip_lines=skip_lines,
    )
    if output is not None:
        files.write(instance, output)
    with beside(output):
        say_instance(instance, as_json)
    return 0


def synthesize(
    baskets: o.BasketFile,
    min_support: o.MinSupport,
    output: o.DatabaseOutput,
    rare_items: Annotated[bool, Option(help="Keep the single supports of the items below the threshold.")] = True,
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
    """Make baskets with the same frequent itemsets, from the supports alone."""
    from ..api import files, synthesis
    from ..core.mining import support_threshold
    from ..formats.database_writers import database_format
    from ..formats.output import require_writable
    from .reports import say_synthesis

    require_writable([output], [baskets])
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
    database_format(
        output, output_format, (x for x in real.items if not least or real.support([x]) >= least), real.size
    )
    made = synthesis.synthesize(
        real, min_support, rare_items=rare_items, open_world=open_world, method=method, time_limit=time_limit, seed=seed
    )
    write_database(made.database, output, output_format)
    with beside(output):
        say_synthesis(made, as_json)
    return EXIT_CODES[made.status]


def convert(
    itemsets: Annotated[str, Argument(metavar="ITEMSET-LIST", help="From SPMF, LCM, mlxtend, arules and others.")],
    output: o.InstanceOutput = None,
    n: o.Size = None,
    supports: o.Supports = None,
    others_below: Annotated[
        str | None, Option(metavar="S", help="Say that the list covers every itemset of this support or more.")
    ] = None,
    form: o.ListFormat = None,
    skip_lines: o.SkipLines = None,
    as_json: o.Json = False,
) -> int:
    """Turn a list of itemsets into an instance, or an instance into another format."""
    from ..api import files, solving
    from ..formats.output import require_writable
    from .reports import say_instance

    require_writable([output], [itemsets])
    instance = solving.convert(
        itemsets, others_below=others_below, n=n, supports=supports, format=form, skip_lines=skip_lines
    )
    if output is not None:
        files.write(instance, output)
    with beside(output):
        say_instance(instance, as_json)
    return 0


def write_database(database: "Database", output: str, form: str | None) -> None:
    """Write a database, and point out the blank lines that other tools would skip."""
    from ..formats import database_writers
    from ..terminal import notify

    database_writers.write_database(database, output, form)
    empty = database.rows.get(frozenset(), 0)
    if empty and database_writers.database_format(output, form, database.items, 0) in ("fimi", "basket"):
        notify(f"note: {output} has {empty:,} blank lines, which are empty transactions; mine it with --keep-empty")
