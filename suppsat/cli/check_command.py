"""check."""

from functools import partial
from typing import Annotated

from typer import Argument, Option

from suppsat.cli import options as o
from suppsat.cli.running import EXIT_CODES, beside
from suppsat.core.errors import naming_flags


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
    list_skip_lines: Annotated[
        int | None, Option(min=0, metavar="N", help="Leave out the first N lines of the itemset list.")
    ] = None,
    id_column: o.IdColumn = None,
    item_column: o.ItemColumn = None,
    separator: o.Separator = None,
    skip_lines: o.SkipLines = None,
    encoding: o.Encoding = None,
    coq: Annotated[bool, Option("--coq", help="Have Coq's kernel confirm valid evidence.")] = False,
    coq_file: Annotated[
        str | None, Option(metavar="FILE", help="Keep the .v file that Coq checks; implies --coq.")
    ] = None,
    time_limit: Annotated[float, Option(metavar="SECONDS", help="For --coq, which exits 3 at the limit.")] = 120.0,
    as_json: o.Json = False,
) -> int:
    """Recount a database, or verify a certificate. Exits 0 if it is valid, and 1 if not."""
    from suppsat.api import files, solving
    from suppsat.cli.reports import misprints_record, say_misprints
    from suppsat.formats.output import require_writable
    from suppsat.terminal import say, say_json

    require_writable([coq_file], [instance, evidence])
    read_problem = partial(
        files.read_instance,
        instance,
        n=n,
        supports=supports,
        format=list_format,
        skip_lines=list_skip_lines,
        encoding=encoding,
    )
    read_claim = partial(
        files.read_evidence,
        evidence,
        format=form,
        id_column=id_column,
        item_column=item_column,
        separator=separator,
        skip_lines=skip_lines,
        encoding=encoding,
    )
    problem, claim = solving.read_pair(
        naming_flags(format="list_format", skip_lines="list_skip_lines")(read_problem), read_claim
    )
    coq = coq or coq_file is not None
    checked = solving.check(problem, claim, tolerance=tolerance, coq=coq, coq_file=coq_file, time_limit=time_limit)
    wrong = checked.recount.misprints if checked.recount else ()
    with beside(coq_file):
        if as_json:
            figures = {
                key: getattr(checked.recount, key) for key in ("size", "max_error", "total_error") if checked.recount
            }
            say_json(
                {"valid": checked.valid, "reason": checked.reason, "coq": checked.coq, **figures}
                | misprints_record(wrong)
            )
        else:
            say(f"{'valid' if checked.valid else 'not valid'}: {checked.reason}")
            say_misprints(wrong, len(wrong))
            if coq and checked.valid:
                say(coq_line(checked.coq))
    if not checked.valid:
        return 1
    return EXIT_CODES["unknown"] if coq and not checked.coq else 0


def coq_line(confirmed: bool) -> str:
    """What to say of an answer that Coq was asked about."""
    return "Coq's kernel confirms this." if confirmed else "Coq has not confirmed this."
