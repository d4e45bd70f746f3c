"""Reading baskets of any form, and saying what was read."""

from collections import Counter
from collections.abc import Collection
from contextlib import suppress
from itertools import chain
from typing import Any

from suppsat.core.bulk import in_bulk
from suppsat.core.database import Database
from suppsat.core.errors import InputError, option
from suppsat.core.itemsets import brief, counted
from suppsat.formats import arbiter
from suppsat.formats.baskets import arff, objects
from suppsat.formats.baskets.rows import open_table
from suppsat.formats.catalog import BASKET_READERS
from suppsat.formats.matches import Doubt
from suppsat.formats.names import MISSING, SPREADSHEET_ERROR, header_key, leftover_syntax, note_case_twins, preview
from suppsat.formats.notices import quietly
from suppsat.formats.options import Choice, ReadOptions
from suppsat.formats.rules.text import refuse_rules
from suppsat.formats.source import Row, Source, width
from suppsat.formats.source.documents import read_document
from suppsat.formats.source.literals import is_own_document, load_literal
from suppsat.formats.table import Table, column
from suppsat.formats.table.headers import SURE_ROWS
from suppsat.formats.table.itemset_text import SURE_MARKS, is_list_column, joining, parts_recur

_TEXT_FORMATS = ("fimi", "spmf", "lists", "arff", "orange", "json")
_USED_ONCE = 0.9
"""No data that is worth mining has more than this share of its occurrences in items that never recur."""


@in_bulk()
def parse_baskets(source: Source, options: ReadOptions) -> Database:
    """The database in a file of any of the basket forms."""
    return _reported(source, *_read(source, options))


@in_bulk()
def database_from_object(baskets: Any, options: ReadOptions) -> Database:
    """From a DataFrame, a matrix, records, or any iterable of iterables."""
    BASKET_READERS.require(options.format, option("format"))
    source = Source(f"the {type(baskets).__name__}", "", b"")
    return _reported(source, *_from_value(source, baskets, options.choosing({"skip_lines": None})))


@in_bulk()
def parse_written_database(source: Source, items: Collection[str], options: ReadOptions) -> Database:
    """As `parse_baskets`, for a database over known items. A file that reads as it would be written needs no guess."""
    known = set(items)
    if options.format is not None or source.has_cells or source.is_json:
        return parse_baskets(source, options)
    written: list[Choice] = [{"format": "categorical"}] if known and all("=" in item for item in known) else []
    if source.ending in (".dat", ".csv"):
        written.insert(0, {"format": "fimi"} if source.ending == ".dat" else {"format": "basket", "separator": ","})
    for choice in written:
        with suppress(InputError):
            with quietly():
                form, database = _read(source, options.choosing(choice))
            if known.issuperset(database.items) or (form == "categorical" and not known.isdisjoint(database.items)):
                return _reported(source, form, database)
    if not known:
        return parse_baskets(source, options)
    try:
        return _reported(source, *_read(source, options, arbiter.decide))
    except arbiter.Undecided as undecided:
        most = max((len(known.intersection(r.value.items)) for r in undecided.readings), default=0)
        best = [r for r in undecided.readings if most and len(known.intersection(r.value.items)) == most]
        if len({Database.from_counts((row & known, n) for row, n in r.value.rows.items()) for r in best}) != 1:
            raise InputError(
                f"{undecided.reason}; save the baskets as one row each, with nothing but their items"
            ) from None
        return parse_baskets(source, options.choosing(best[0].match.choice or {}))


def read_json(table: Table, options: ReadOptions) -> Database:
    """Our own file."""
    stored: Database = read_document(table.source, Database, "a database")
    return stored


def describe(database: Database) -> str:
    """The counts, and the first transaction."""
    first = f", the first {preview(next(iter(database.rows)))}" if database.rows else ""
    return f"{counted(database.size, 'transaction')} on {counted(len(database.items), 'item')}{first}"


def _reported(source: Source, form: str, database: Database) -> Database:
    source.report(form, describe(database))
    if form != "json":
        note_case_twins(database.items, source.name)
    return database


def _read(source: Source, options: ReadOptions, judge: Any = arbiter.read) -> tuple[str, Database]:
    """A file that holds one value, or ARFF, first becomes that value or a table."""
    refuse_rules(source, options)
    BASKET_READERS.require(options.format, option("format"))
    if options.format in (None, "json") and is_own_document(source):
        options = options.choosing({"format": "json"})
    elif options.format in (None, "json", "lists") and not options.separator and _holds_baskets(source, options):
        return "lists", _from_value(source, load_literal(source), options.choosing({"format": None}))[1]
    elif options.format is None and source.claims_json:
        options = options.choosing({"format": "lists"})
    elif arff.is_arff(source):
        source, options = arff.unwrapped(source, options)
    elif source.is_frame and options.format in _TEXT_FORMATS:
        raise InputError(f"{option('format', options.format)} is a format of files, and this is a table")
    found: tuple[str, Database] = judge(_BASKETS, source, options)
    return found


def _holds_baskets(source: Source, options: ReadOptions) -> bool:
    """Whether the file is one value, and that is more than a single basket."""
    value = load_literal(source)
    if not isinstance(value, list | tuple):
        return isinstance(value, dict)
    if not options.format and any(isinstance(part, str) and "," in part for part in value):
        raise InputError("this is one list of texts, and a list of lists is needed")
    return any(isinstance(part, list | tuple | dict) for part in value) or (not value and source.ending == ".json")


def _from_value(source: Source, value: Any, options: ReadOptions) -> tuple[str, Database]:
    found = objects.convert(value, options)
    if isinstance(found, Database):
        return "lists", found
    names, rows, options = found
    cells = [Row(1, names), *(Row(line, list(map(objects.as_cell, row))) for line, row in enumerate(rows, 2))]
    return _read(Source(source.name, "", b"", rows=cells), options.choosing({"skip_lines": None}))


def _prepare(source: Source, options: ReadOptions) -> tuple[Table, ReadOptions]:
    """The table, under the row that has the columns which the options name. Lines that are quoted whole are opened."""
    if options.format in ("spmf", "lists", "arff", "orange", "json"):
        return Table(source), options
    table = open_table(source, options.separator)
    with suppress(InputError):  # not all baskets are a table
        cells = column(table.sample, 0)
        whole = options.format != "basket" and not source.has_header and all(width(row) == 1 for row in table.sample)
        if whole and not is_list_column(cells[1:]) and any(parts_recur(cells, mark) for mark in "\t;,|"):
            table = Table(source.with_lines({row.line: "".join(row.cells) for row in table}))
        given = f"{options.id_column or ''},{options.item_column or ''}".split(",")
        if keys := {header_key(name) for name in given if header_key(name) and not name.strip().isdigit()}:
            row = table.find_header(lambda row: not keys.isdisjoint(map(header_key, row.cells)))
            table = table.under(row) if row else table
    return table, options


def _is_absurd(database: Database) -> bool:
    uses = Counter(chain.from_iterable(database))
    return database.size > SURE_ROWS and sum(count == 1 for count in uses.values()) > _USED_ONCE * uses.total()


def _review(table: Table, form: str, database: Database) -> None:
    """The form was found on the sample. Refuse a name from further down that would have spoken against it."""
    if form in ("long", "joined"):
        odd = next(filter(SPREADSHEET_ERROR.fullmatch, database.items), None)
        if missing := {"NA", "NaN", "nan", "NULL"}.intersection(database.items):
            table.source.notice(f"{brief(min(missing))} was read as an item; empty those cells if they stand for none")
    elif form in ("fimi", "basket", "padded", "id-first") and not table.source.is_small:
        seen = {cell for row in table.sample for cell in row.cells}
        new = [item for item in database.items if item not in seen]
        odd = leftover_syntax(new) or next((item for item in new if item in MISSING and table.is_rectangular), None)
        if all(cell.isdigit() for row in table.body for cell in row.cells if cell):
            odd = odd or next((item for item in new if not item.isdigit()), None)
    else:
        return
    if odd is None and form != "joined" and max(map(len, database.rows), default=0) == 1 and not table.source.is_small:
        mark, sure = joining(database.items)
        odd = (
            next(item for item in database.items if mark in item)
            if mark in (",", *SURE_MARKS) and mark and sure
            else None
        )
    if odd is not None:
        line = table.source.line_with(odd)
        raise Doubt(f"line {line}: {brief(odd)} is unlike the items above it, and may be none", {"format": form})


_BASKETS = arbiter.Kind(
    BASKET_READERS,
    describe,
    nothing_fits="the columns fit no form of baskets for sure",
    absurd=_is_absurd,
    prepare=_prepare,
    review=_review,
)
