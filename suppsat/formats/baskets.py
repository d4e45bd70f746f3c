"""Reading baskets: finding a file's form, building the database, and saying what was read."""

import re
from collections import Counter
from collections.abc import Collection
from dataclasses import replace

from suppsat.core.bulk import in_bulk
from suppsat.core.database import Database
from suppsat.core.errors import InputError, option
from suppsat.core.itemsets import EMPTY, Itemset, counted
from suppsat.formats import arff, basket_lines, basket_tables
from suppsat.formats.basket_options import BasketOptions
from suppsat.formats.catalog import BASKET_READERS
from suppsat.formats.doubts import Choice, Doubt, showing_readings, try_choices
from suppsat.formats.itemsets.lookalikes import looks_like_itemsets
from suppsat.formats.names import UNREADABLE, note_case_twins, preview
from suppsat.formats.source import Source
from suppsat.formats.source.documents import read_document
from suppsat.formats.source.literals import is_own_document
from suppsat.formats.tables import Table

__all__ = ["BasketOptions", "describe", "parse_baskets", "parse_written_database", "read_database"]

_GRAPH = re.compile(r"(?mi)^p\s+(edges?|col)\s+\d+\s+\d+|\A\s*(%+MatrixMarket|\*Vertices\s|<\?xml|<graphml)")
_TABLE_FORMATS = ("long", "joined", "onehot", "quantities", "categorical", "padded", "id-first")


@in_bulk()
def parse_baskets(source: Source, options: BasketOptions) -> Database:
    """The database in a file of any of the basket forms."""
    with showing_readings(lambda choice: describe(_read_with(source, options, choice)[1])):
        return _reported(source, *read_database(source, options))


@in_bulk()
def parse_written_database(source: Source, items: Collection[str], options: BasketOptions) -> Database:
    """As `parse_baskets`, for a database over known items. A file that reads as it would be written needs no guess."""
    known = set(items)
    if options.format is not None or source.has_cells or source.is_json:
        return parse_baskets(source, options)
    written: list[Choice] = []
    if source.ending in (".dat", ".csv"):
        written.append({"format": "fimi"} if source.ending == ".dat" else {"format": "basket", "separator": ","})
    if known and all("=" in item for item in known):
        written.append({"format": "categorical"})
    for choice in written:
        for _, (form, database) in try_choices(Doubt("", choice), lambda c: _read_with(source, options, c), False):
            if known.issuperset(database.items) or (form == "categorical" and not known.isdisjoint(database.items)):
                return _reported(source, form, database)
    if not known:
        return parse_baskets(source, options)
    try:
        return _reported(source, *read_database(source, options))
    except Doubt as doubt:
        readings = [reading for _, reading in try_choices(doubt, lambda choice: _read_with(source, options, choice))]
        most = max((len(known.intersection(database.items)) for _, database in readings), default=0)
        best = [reading for reading in readings if most and len(known.intersection(reading[1].items)) == most]
        if len({Database.from_counts((r & known, n) for r, n in base.rows.items()) for _, base in best}) != 1:
            raise InputError(f"{doubt.cause}; save the baskets as one row each, with nothing but their items") from None
        return _reported(source, *best[0])


def read_database(source: Source, options: BasketOptions) -> tuple[str, Database]:
    """The name of the form, and the database. Raises `Doubt` where several readings fit."""
    if options.format is None:
        choice = _find_form(source, options)
        if choice["format"] == "lists":  # whose reader has doubts of its own unless the format was named
            return "lists", _built(source, options, "lists")
        return _read_with(source, options, choice)
    if options.format in _TABLE_FORMATS and arff.looks_like_arff(source):
        source = arff.as_table(source)
    elif source.is_frame and options.format not in (*_TABLE_FORMATS, "basket"):
        raise InputError(f"{option('format', options.format)} is a format of files, and this is a table")
    return options.format, _built(source, options, options.format)


def read_json(source: Source, options: BasketOptions) -> Database:
    """Our own file, or else the JSON of another program."""
    if not is_own_document(source) and basket_lines.looks_like_lists(source):
        return _built(source, options, "lists")
    stored: Database = read_document(source, Database, "a database")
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


def _read_with(source: Source, options: BasketOptions, choice: Choice) -> tuple[str, Database]:
    settings = {name: value for name, value in choice.items() if name != "skip_lines"}
    return read_database(source.skipping(choice.get("skip_lines")), replace(options, **settings))


def _built(source: Source, options: BasketOptions, form: str) -> Database:
    if source.is_workbook and form not in ("long", "joined"):  # which alone can tell a column that does not matter
        for row in Table(source):
            if fault := next((cell for cell in row.cells if cell.startswith(UNREADABLE)), None):
                raise InputError(fault.removeprefix(UNREADABLE))
    baskets = BASKET_READERS[form].load()(source, options)
    if isinstance(baskets, Database):
        return baskets
    counts: Counter[Itemset | None] = Counter(b if b is None else frozenset(b) for b in baskets)
    if blank := counts.pop(None, 0):
        if options.keep_empty:
            counts[EMPTY] += blank
        else:
            way_out = f"{option('keep_empty', True)} counts them as empty transactions"
            source.notice(f"{counted(blank, 'blank line')} skipped; {way_out}")
    return Database.from_counts(counts)


def _find_form(source: Source, options: BasketOptions) -> Choice:
    if source.has_cells or basket_lines.NUMBERS_ONLY.fullmatch(source.text):
        return basket_tables.find_form(source, options)
    if is_own_document(source):
        return {"format": "json"}
    if arff.looks_like_arff(source):
        return {"format": "arff"}
    keep = {"format": "basket" if "," in source.text[:2000] else "fimi"}
    if _GRAPH.search(source.text[:2000]):
        raise Doubt("this looks like a graph, which reduce and verify take", keep)
    if looks_like_itemsets(source) and not basket_lines.shows_transactions(source):
        raise Doubt(
            basket_tables.ITEMSETS, *([{"format": "lists"}] if basket_lines.looks_like_lists(source) else []), keep
        )
    numbers = not (options.id_column or options.item_column) and basket_lines.looks_like_spmf(source)
    if numbers and not basket_tables.has_familiar_header(source, options):
        return {"format": "spmf"}
    if source.claims_json or (options.separator is None and basket_lines.looks_like_lists(source)):
        return {"format": "lists"}
    if source.ending == ".basket" and any(map(basket_lines.AMOUNT.fullmatch, re.split("[,|\n]", source.text))):
        return {"format": "orange"}
    return basket_tables.find_form(source, options)
