"""solve and fit."""

from typing import TYPE_CHECKING, Annotated, cast

from typer import Option

from suppsat.cli import options as o
from suppsat.cli.running import EXIT_CODES, beside
from suppsat.formats.catalog import DATABASE_WRITERS

if TYPE_CHECKING:
    from suppsat.core.database import Database
    from suppsat.core.instance import Instance
    from suppsat.solver.fitting.nearest import Fit, Norm

_Output = Annotated[
    str | None, Option("--output", "-o", metavar="FILE", help=f"Write the database: {DATABASE_WRITERS.endings}.")
]
_Norm = Annotated[
    str, Option("--norm", metavar="N", help="max lowers the largest error, and squares suits noisy supports.")
]


@o.reads(o.LISTS)
def solve(
    instance: o.InstanceFile,
    reading: o.Reading,
    output: _Output = None,
    method: o.Method = "auto",
    tolerance: o.Tolerance = None,
    time_limit: o.TimeLimit = o.DEFAULT_SECONDS,
    certificate: o.CertificateFile = None,
    seed: o.Seed = 0,
    as_printed: o.AsPrinted = False,
    output_format: o.DatabaseFormat = None,
    as_json: o.Json = False,
) -> int:
    """Build a database that fits, or prove that none exists."""
    from suppsat.api import files, solving
    from suppsat.cli.reports import result_record, say_result
    from suppsat.terminal import notify, say_json

    problem = _read_problem(instance, reading, output, output_format, certificate)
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
    if result.status == "infeasible":
        notify("note: suppsat fit finds the database that comes nearest")
    return EXIT_CODES[result.status]


@o.reads(o.LISTS)
def fit(
    instance: o.InstanceFile,
    reading: o.Reading,
    output: _Output = None,
    norm: _Norm = "max",
    time_limit: o.TimeLimit = o.DEFAULT_SECONDS,
    certificate: o.CertificateFile = None,
    seed: o.Seed = 0,
    output_format: o.DatabaseFormat = None,
    as_json: o.Json = False,
) -> int:
    """Build the nearest database, with a proved bound on its error."""
    from suppsat.api import files, fitting
    from suppsat.terminal import notify, say_json

    problem = _read_problem(instance, reading, output, output_format, certificate)
    found = fitting.fit(problem, cast("Norm", norm), time_limit=time_limit, seed=seed)
    if output is not None:
        write_database(found.database, output, output_format)
    if certificate is not None:
        if found.certificate is None:
            notify("note: no certificate was written, since a lower bound of 0 needs none")
        else:
            files.write(found.certificate, certificate)
            notify(f"note: to verify {certificate}, give suppsat check --tolerance {found.lower_bound - 1}")
    with beside(output, certificate):
        say_json(_fit_record(found)) if as_json else _say_fit(found)
    return 0


def _read_problem(
    path: str, reading: o.Reading, output: str | None, output_format: str | None, certificate: str | None
) -> "Instance":
    """Read the instance, and refuse before any solving an output that could not be written."""
    from suppsat.api.files import read_instance
    from suppsat.formats.output import require_writable
    from suppsat.formats.writers.databases import database_format

    require_writable([output, certificate], [path])
    problem = read_instance(path, **reading)
    if output is not None:
        database_format(output, output_format, problem.items, problem.n)
    return problem


def _fit_record(found: "Fit") -> dict[str, object]:
    from suppsat.cli.reports import misprints_record

    keys = "norm", "size", "max_error", "total_error", "squared_error", "lower_bound", "optimal", "reason"
    record = {key: getattr(found, key) for key in keys} | {"seconds": round(found.seconds, 3)}
    return record | misprints_record(found.recount.misprints)


def _say_fit(found: "Fit") -> None:
    from suppsat.cli.reports import say_constraints, say_misprints
    from suppsat.terminal import say

    say(f"{'optimal' if found.optimal else 'fitted'} ({found.norm}, {found.seconds:.2f} s): {found.reason}.")
    squares = f", squared error {found.squared_error:,}" if found.norm == "squares" else ""
    say(f"size {found.size:,}, max error {found.max_error:,}, total error {found.total_error:,}{squares}")
    say_constraints(f"Every database misses one of these by at least {found.lower_bound:,}:", found.clash)
    say_misprints(found.recount.misprints)


def write_database(database: "Database", output: str, form: str | None) -> None:
    """Write a database, and point out the blank lines that other tools would skip."""
    from suppsat.formats.writers import databases as database_writers
    from suppsat.terminal import notify

    database_writers.write_database(database, output, form)
    empty = database.rows.get(frozenset(), 0)
    if empty and database_writers.database_format(output, form, database.items, 0) in ("fimi", "basket"):
        notify(f"note: {output} has {empty:,} blank lines, which are empty transactions; mine it with --keep-empty")
