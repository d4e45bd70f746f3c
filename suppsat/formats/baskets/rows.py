"""Reading a table in which each cell is an item wherever it stands, and making a database of any form's baskets."""

import re
import sys
from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from itertools import chain
from operator import itemgetter

from suppsat.core.database import Database
from suppsat.core.errors import option
from suppsat.core.itemsets import EMPTY, Itemset, brief, counted
from suppsat.formats.names import MISSING, NUMBER, SPREADSHEET_ERROR, cell_name, whole_number
from suppsat.formats.options import ReadOptions
from suppsat.formats.source import Source
from suppsat.formats.table import Profile, Table
from suppsat.formats.table.itemset_text import joining, marks_in, open_texts, parse_column

_QUOTED_WORD = re.compile(r'(?m)\S +"[^"\n]+"( |$)|^"[^"\n]+" +\S')
_ZEROS = ("0", "0.0")


def open_table(source: Source, separator: str | None) -> Table:
    """Spaces separate the cells where nothing else does, except in `.csv`, and where they prevail in `.dat`."""
    table = Table(source, separator)
    if separator or not table.is_text or source.ending == ".csv":
        return table
    lines = source.first_lines()
    if table.separator is None:
        spaced = '"' not in source.start or bool(_QUOTED_WORD.search(source.start))
    else:
        marked = sum(table.separator in line for line in lines)
        spaced = source.ending == ".dat" and sum(" " in line for line in lines) > 2 * marked
    return Table(source, " ") if spaced else table


def database_of(table: Table, options: ReadOptions, counts: Counter[Itemset], blank: int = 0) -> Database:
    """The baskets in `counts`, and an empty one for each of the `blank` rows if they are to be kept."""
    if blank and (options.keep_empty or table.source.is_frame):
        counts[EMPTY] += blank
    elif blank:
        way_out = f"{option('keep_empty', True)} counts them as empty transactions"
        table.source.notice(f"{counted(blank, 'blank line')} skipped; {way_out}")
    return Database._unchecked(counts)


def from_lines(table: Table, options: ReadOptions, baskets: Iterable[Iterable[str] | None]) -> Database:
    """The database of these baskets, among which None is a blank line."""
    counts: Counter[Itemset] = Counter(None if b is None else frozenset(b) for b in baskets)  # type: ignore[misc]
    return database_of(table, options, counts, counts.pop(None, 0))  # type: ignore[call-overload]


def fillers(rows: Collection[Sequence[str]]) -> set[str]:
    """The texts that stand for no item: `NA`, 0 and the like, where they square the table or occur twice in a row."""
    cells = set(chain.from_iterable(rows))
    lengths = set(map(len, rows))
    square = len(lengths) == 1 and lengths != {1}
    found = set(filter(SPREADSHEET_ERROR.fullmatch, cells))
    for cell in cells.intersection([*MISSING, *_ZEROS]):
        holding = [row for row in rows if cell in row]
        last = all(set(row[row.index(cell) :]) <= {cell, ""} for row in holding)
        twice = any(row.count(cell) > 1 for row in holding)
        if cell in _ZEROS:
            among_words = not any(map(NUMBER.fullmatch, cells - {cell}))
            fills = square and last and (twice or among_words)
        else:
            fills = twice or (square and (last or cell.lower() in ("na", "nan", "<na>")))
        if fills:
            found.add(cell)
    return found


def tidy_names(cells: Collection[str]) -> dict[str, str]:
    """The item for each cell. If all are whole numbers, `2.0` is 2, and if all are in single quotes, those go."""
    if all(map(whole_number, cells)):
        return {cell: whole_number(cell) or cell for cell in cells}
    quoted = all(cell[1:-1] and cell[0] == cell[-1] == "'" for cell in cells)
    return {cell: cell_name(cell[1:-1] if quoted else cell) for cell in cells}


def read_rows(table: Table, options: ReadOptions, labels: int) -> Database:
    """One basket per row, without a header, without the first `labels` cells, and without what fills the rows up."""
    if not table.header_is_sure:
        table = table.under(None)
    elif table.header and not table.source.has_header:
        table.source.notice(f"line {table.header.line} was read as a header")
    rows = Counter(_rest(row.cells, labels) if row.cells else () for row in table.below())
    blank = rows.pop((), 0)
    if dropped := fillers(rows):
        table.source.notice(f"{' and '.join(map(brief, sorted(dropped)))} was read as an empty cell")
    name = tidy_names(set(chain.from_iterable(rows)) - dropped - {""})
    counts = Counter[Itemset]()
    for cells, count in rows.items():
        counts[frozenset(filter(None, map(name.get, cells)))] += count
    return database_of(table, options, counts, blank)


def _rest(cells: list[str], labels: int) -> tuple[str, ...]:
    return tuple(map(sys.intern, cells[labels:])) or ("",)


def split_column(table: Table, column: Profile) -> tuple[dict[str, list[str]], list[str]]:
    """The items in each distinct cell of a column that lists them, and all of its cells."""
    lines, (cells,) = table.read_columns([column.index])
    first = dict(sorted(dict(zip(reversed(cells), reversed(lines), strict=True)).items(), key=itemgetter(1)))
    mark = column.joining[0] or joining(first)[0]
    if mark is None and not column.are_lists:
        mark = next(iter(marks_in(open_texts(first), ", ")), None)
    if "" in first and not table.source.is_frame:
        table.source.notice(f"line {first['']} names no item, and counts as an empty transaction")
    return dict(zip(first, parse_column([(line, cell) for cell, line in first.items()], mark), strict=True)), cells


def read_joined(table: Table, options: ReadOptions, column: Profile) -> Database:
    """One basket per row, from the column that lists its items."""
    items_of, cells = split_column(table, column)
    counts = Counter(frozenset(items_of[cell]) for cell in cells)
    return database_of(table, options, counts, table.blank_rows if table.width == 1 else 0)
