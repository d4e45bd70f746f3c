"""A table in which one cell holds all the items of a basket: `7,"fig, rye"` or `7,"['fig', 'rye']"`."""

from collections.abc import Iterator
from itertools import chain

from suppsat.core.database import Database
from suppsat.formats.baskets import columns
from suppsat.formats.baskets.rows import read_joined, split_column
from suppsat.formats.matches import Match, Strength
from suppsat.formats.names import ID_HEADING, NUMBER
from suppsat.formats.options import ReadOptions
from suppsat.formats.table import Profile, Table
from suppsat.formats.table.headers import SURE_ROWS
from suppsat.formats.table.itemset_text import inside, parts_recur

_MARKS = (",", ";", "|")
"""What joins items in a column that no heading names."""
_MANY = 1 / 3
"""Where ids repeat, a mark must be in this share of the cells to be more than a part of a few names."""


def matches(table: Table, options: ReadOptions) -> Iterator[Match]:
    """A column of lists in brackets, or of texts with a mark between parts that recur."""
    table = table if table.header_is_sure else table.under(None)
    if any(len(row.cells) > table.width for row in table.body if row.cells[-1]):
        return
    items = columns.item_columns(table, options)
    lists = [c for c in items or table.columns if c.are_lists]
    for column in lists:
        points = len(table.columns) > 2 and all(map(_is_point, column.present))
        yield Match(
            _choice(column), Strength.NAMED, "the cells in brackets could be baskets or single values", not points
        )
    if not lists and table.is_rectangular:
        for column in items or table.columns:
            if match := _match_mark(table, options, column, named=bool(items)):
                yield match


def _choice(column: Profile) -> dict[str, str]:
    return {"format": "joined", "item_column": column.selector}


def _is_point(cell: str) -> bool:
    """Whether a cell is like `(52.5, 13.4)`."""
    parts = (inside(cell) or "").split(",")
    return len(parts) == 2 and all(NUMBER.fullmatch(part.strip()) for part in parts)


def _match_mark(table: Table, options: ReadOptions, column: Profile, named: bool) -> Match | None:
    if not (named or table.width <= 2 or any(mark in value for mark in _MARKS for value in column.values)):
        return None
    others = [c for c in table.columns if c != column]
    keys = columns.named(table, options, "id_column") or columns.order_columns(table, column) or others[:1]
    mark, sure = column.joining
    if mark is None:
        return Match(_choice(column), Strength.FALLBACK) if options.item_column and not others else None
    labelled = all(key.is_unique for key in keys[:1])
    many = sum(mark in cell for cell in column.cells) > _MANY * len(column.cells)
    alone = labelled and (not others or (len(others) == 1 and (table.header is not None or keys[0].are_codes)))
    if named and labelled and columns.may_list_items(table, column):
        sure = sure or (mark == "," and column.key.endswith("s"))
    elif alone and not named and (sure or many or parts_recur(column.values, mark)):
        sure = sure and (table.header is not None or not others or len(column.cells) >= SURE_ROWS)
    elif many and mark in _MARKS and parts_recur(column.values, mark):
        sure = sure and labelled and table.header is not None
    else:
        return None
    line = next(row.line for row, cell in zip(table.body, column.cells, strict=True) if mark in cell)
    reason = f"line {line}: {mark!r} could separate items or belong to their names"
    return Match(_choice(column), Strength.NAMED if named else Strength.SHAPED, reason, sure)


def read(table: Table, options: ReadOptions) -> Database:
    """One basket per row. Rows that share an order's id are one basket."""
    if table.separator == " ":
        table = Table(table.source)
    if not table.sample:
        return Database()
    table = table if table.header_is_sure else table.under(None)
    item = max(columns.item_columns(table, options) or table.columns, key=_likelihood)
    keys = columns.named(table, options, "id_column")
    keys = keys or [c for c in columns.order_columns(table, item)[:1] if ID_HEADING.fullmatch(c.key)]
    if not keys:
        return read_joined(table, options, item)
    from suppsat.formats.baskets.orders import Orders

    items_of, _ = split_column(table, item)
    return Database(chain(*map(items_of.__getitem__, cells)) for cells in Orders(table, keys, item, str))


def _likelihood(column: Profile) -> tuple[bool, int, int]:
    """Lists first, then the most cells with a mark, then the last column."""
    return column.are_lists, sum(any(mark in cell for mark in _MARKS) for cell in column.cells), column.index
