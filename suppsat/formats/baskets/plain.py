"""One basket per row or line, and nothing but items. This is what a file means if no other form fits."""

from collections.abc import Iterator
from itertools import chain

from suppsat.core.database import Database
from suppsat.core.errors import option
from suppsat.core.itemsets import brief
from suppsat.formats.baskets.columns import have_own_values, share_with_repeats
from suppsat.formats.baskets.rows import fillers, from_lines, read_rows, tidy_names
from suppsat.formats.matches import Match, Strength
from suppsat.formats.names import Memo, cell_name, clean_name, leftover_syntax, shape
from suppsat.formats.options import ReadOptions
from suppsat.formats.source import width
from suppsat.formats.table import Table
from suppsat.formats.table.headers import LEAST_ROWS, numbered_from

_PADDED = {"format": "padded"}
_SELDOM = 0.5
"""Baskets that name an item twice are fewer than this share."""


def matches(table: Table, options: ReadOptions) -> Iterator[Match]:
    """The plainest reading. It is sure unless there is a header, another separator, or a name that is none."""
    everything = {"format": "fimi" if _has_words(table) else "basket"}
    if table.header and table.header_is_sure:
        if _heads_items(table):
            yield Match(_PADDED, Strength.FALLBACK)
        elif not table.columns[0].is_unique or not table.columns[0].are_codes:
            yield Match(_PADDED, Strength.POSSIBLE)
        yield Match(everything, Strength.POSSIBLE)
        return
    if table.rival == ",":
        reason = f"both {table.separator!r} and ',' could separate the items"
        for separator in ("tab" if table.separator == "\t" else table.separator, ","):
            yield Match({"separator": separator}, Strength.FALLBACK, reason, sure=False)
        return
    rows = [row.cells for row in table.sample]
    cells, dropped = set(chain(*rows)) - {""}, fillers(rows)
    names = tidy_names(cells - dropped)
    if dropped or any(name != cell_name(cell) for cell, name in names.items()):
        doubt = _odd_name(table, [*names.values(), *(cell for cell in dropped if cell[0] == "#")])
        if dropped & {"0", "0.0"} and all(map(str.isdigit, names.values())):
            doubt = "0 could fill the rows up, or be an item"
        yield Match(_PADDED, Strength.FALLBACK, doubt, sure=not doubt)
        yield Match(everything, Strength.POSSIBLE)
    else:
        doubt = _odd_name(table, sorted(cells))
        yield Match(everything, Strength.FALLBACK, doubt, sure=not doubt)


def _has_words(table: Table) -> bool:
    """Whether white space separates the items, or any mark in a file of numbers."""
    if not table.is_text or '"' in table.source.start:
        return False
    spaced = table.separator == " " or (table.source.ending == ".dat" and table.separator == "\t")
    return spaced or table.source.is_numeric


def _heads_items(table: Table) -> bool:
    """Whether the header just numbers the items, as `V1,V2` does, or stands alone, as `Items` does."""
    if table.header is None or width(table.header) == 1:
        return True
    if (start := numbered_from(table.header)) is not None:
        return share_with_repeats(table.columns[start:]) < _SELDOM
    alike = len({shape(c.name) for c in table.columns}) == 1
    return alike and not have_own_values(table.columns) and not share_with_repeats(table.columns)


def _odd_name(table: Table, names: list[str]) -> str:
    """Why one of these is no name, or the empty text."""
    odd = leftover_syntax(names)
    lasts = [next(filter(None, reversed(row.cells))) for row in table.sample]
    if odd is None and len(lasts) >= LEAST_ROWS and all(last.endswith(".") for last in lasts):
        odd = lasts[0]  # sentences
    if odd is None:
        return ""
    line = next((row.line for row in table.sample if odd in row.cells), table.sample[0].line)
    return f"line {line}: {brief(odd)} is no plain name, but rather a piece of some other form"


def read_words(table: Table, options: ReadOptions) -> Database:
    """White space separates the items. In a file of numbers alone, commas and semicolons do too."""
    source, name = table.source, Memo(clean_name).__getitem__
    lines = (line for _, line in source.lines())
    if source.is_numeric:
        lines = (line.replace(",", " ").replace(";", " ") for line in lines)
    elif options.format is None and source.ending != ".dat" and table.width > 1:
        source.notice(
            f"spaces were read as separating items; {option('format', 'basket')} reads them as part of a name"
        )
    return from_lines(
        table, options, (filter(None, map(name, words)) if words else None for words in map(str.split, lines))
    )


def read_cells(table: Table, options: ReadOptions) -> Database:
    """Every cell is an item, whatever it looks like."""
    if table.separator == " " and options.format:
        table = Table(table.source)
    rows = table.below() if table.source.has_header else iter(table)
    name = Memo(cell_name).__getitem__
    return from_lines(table, options, (filter(None, map(name, row.cells)) if row.cells else None for row in rows))


def read_padded(table: Table, options: ReadOptions) -> Database:
    """Without a header, the labels that it names, and what only fills the rows up."""
    labels = numbered_from(table.header) if table.header and table.header_is_sure else None
    return read_rows(table, options, labels or 0)
