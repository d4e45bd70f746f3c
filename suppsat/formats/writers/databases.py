"""Writing a database: as JSON, FIMI, basket CSV or one-hot CSV."""

import csv
import logging
import random
import re
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, islice, repeat

from suppsat.core import json_files
from suppsat.core.database import MAX_EXPANDED_ROWS, Database
from suppsat.core.errors import InputError, LimitError, option
from suppsat.core.itemsets import Itemset, brief, printable
from suppsat.formats.baskets.reading import parse_baskets
from suppsat.formats.catalog import DATABASE_WRITERS
from suppsat.formats.categorical import CategoricalDatabase, columns_of
from suppsat.formats.names import PLAIN_CELL, clean_name, escape_formula, item_order
from suppsat.formats.notices import quietly, tell
from suppsat.formats.options import ReadOptions
from suppsat.formats.output import write_text
from suppsat.formats.source import PathLike, Source, ending_of
from suppsat.formats.source.source import SAMPLE_LINES

_ATTEMPTS = 8
"""By chance, a few rows may stand so that the first looks like a header. Then they are shuffled anew."""
_MAX_SHUFFLED_ROWS = 5_000_000
"""Shuffling holds one pointer per line in memory."""


def database_format(
    path: PathLike, form: str | None, items: Iterable[str], size: int, like: Database | None = None
) -> str:
    """The format to write. Raises `InputError` if it cannot hold these items or so many rows.

    If the database will be `like` a categorical table, a `.csv` file gets such a table.
    """
    DATABASE_WRITERS.require(form, _format_option())
    is_table = isinstance(like, CategoricalDatabase)
    if form is None and is_table and ending_of(path) == ".csv":
        form = "categorical"
    form = form or ("json" if str(path) == "-" else DATABASE_WRITERS.by_ending(ending_of(path)))
    if form is None:
        raise InputError(
            f"{brief(str(path))} must end in {DATABASE_WRITERS.endings}, or {_format_option()} must name a format"
        )
    if form != "json" and size > MAX_EXPANDED_ROWS:
        raise LimitError(
            f"{size:,} transactions are too many to write one per line (the limit is {MAX_EXPANDED_ROWS:,}); "
            "write a .json file, which holds each distinct row once with its count"
        )
    names = list(items)
    require_clean_names(names)
    if form == "categorical" and not is_table:
        columns_of(names)
    if form in ("onehot", "categorical") and not names:
        raise InputError(f"a {form} table cannot hold a database without items; a .json file can")
    for item in names:
        if form != "json" and (not item or re.search("[\r\0\x1a]", item)):
            raise InputError(f"the {form} format cannot hold the item {brief(item)}; a .json file can")
        if form == "fimi" and re.search(r'[\s,;"]|^[-#%@<{]|^\d+:', item):
            raise InputError(f"a .dat file cannot hold the item {brief(item)}; a .csv or .json file can")
    return form


def _format_option() -> str:
    """The argument `format` of `write` is the flag `--output-format`."""
    flag = option("output_format")
    return flag if flag.startswith("--") else option("format")


def require_clean_names(items: Iterable[str]) -> None:
    """Refuse a name that no reader would give back as it is."""
    for item in items:
        if re.search("[\ud800-\udfff]", item):
            raise InputError(f"the item {item!a} holds half of a surrogate pair, which cannot be written")
        if item != clean_name(item):
            raise InputError(f"the item {item!a} would read back as {clean_name(item)!a}; use that name")


def write_database(database: Database, path: PathLike, form: str | None = None) -> None:
    """Write in the format that `form` or the file's ending names, and if it can be, so that it reads back unaided."""
    form = database_format(path, form, database.items, database.size, database)
    if form == "json":
        write_text(path, json_lines(database))
        return
    for attempt in range(_ATTEMPTS if database.size < SAMPLE_LINES else 2):
        lines = iter(DATABASE_WRITERS[form].load()(database, attempt))
        start = list(islice(lines, SAMPLE_LINES + 1))
        if unaided := _reads_back(database, Source("", ending_of(path), "".join(start).encode()), form):
            break
    write_text(path, chain(start, lines))
    if not unaided:
        message = f"these rows resemble another form, so reading them back needs {option('format', form)}"
        tell(logging.WARNING, printable(str(path)), message)


def _reads_back(database: Database, source: Source, form: str) -> bool:
    options = ReadOptions(keep_empty=True)
    try:
        with quietly():
            meant = database if source.is_small else parse_baskets(source.sample, options.choosing({"format": form}))
            return parse_baskets(source.sample, options) == meant
    except InputError:
        return False


def json_lines(database: Database) -> Iterable[str]:
    """Our own format."""
    return json_files.dump_lines(database)


def fimi_lines(database: Database, attempt: int) -> Iterable[str]:
    """Items with spaces between them."""
    return _joined(database, attempt, " ", str)


def basket_lines(database: Database, attempt: int) -> Iterable[str]:
    """Items as CSV cells."""
    return _joined(database, attempt, ",", _csv_cell)


def one_hot_lines(database: Database, attempt: int) -> Iterator[str]:
    """A table of 0 and 1, with the index column that pandas writes."""
    items = sorted(database.items, key=item_order)
    yield ",".join(["", *map(_csv_cell, items)]) + "\n"
    lines = _expand(database, attempt, lambda row: "".join(",1" if item in row else ",0" for item in items) + "\n")
    yield from (f"{index}{line}" for index, line in enumerate(lines))


def categorical_lines(database: Database, attempt: int) -> Iterable[str]:
    """A table of values. After the first attempt, the first row is in quotes, by which the reader knows the form."""
    if not isinstance(database, CategoricalDatabase):
        database = CategoricalDatabase.of(database, columns_of(database.items))

    def line(cells: Iterable[str]) -> str:
        return (",".join(c if re.fullmatch(r"|-?[0-9.]*[0-9]|\?", c) else _csv_cell(c) for c in cells) or '""') + "\n"

    cells = database.cells()
    rows = iter(_expand(database, attempt, lambda row: line(cells[row])))
    if not database.header:
        return rows
    first = list(islice(rows, 1))
    if attempt and first:
        first = [",".join('"' + cell.replace('"', '""') + '"' for cell in next(csv.reader(first))) + "\n"]
    return chain([line(column.name for column in database.columns)], first, rows)


def _joined(database: Database, attempt: int, glue: str, cell: Callable[[str], str]) -> Iterable[str]:
    items = sorted(database.items, key=item_order)
    rank, cells = {item: position for position, item in enumerate(items)}, list(map(cell, items))
    return _expand(
        database, attempt, lambda row: glue.join([cells[k] for k in sorted(map(rank.__getitem__, row))]) + "\n"
    )


def _expand(database: Database, seed: int, render: Callable[[Itemset], str]) -> Iterable[str]:
    """One line per transaction. Copies of a row are spread out, so that the start of the file is a fair sample."""
    lines = (line for row, count in database.rows.items() for line in repeat(render(row), count))
    if database.size > _MAX_SHUFFLED_ROWS:
        return lines
    shuffled = list(lines)
    random.Random(seed).shuffle(shuffled)
    return shuffled


def _csv_cell(item: str) -> str:
    """Quoted unless plainly a word or a number, so that a reader cannot take it for a separator or for other syntax."""
    if PLAIN_CELL.fullmatch(item):
        return item
    return '"' + escape_formula(item).replace('"', '""') + '"'
