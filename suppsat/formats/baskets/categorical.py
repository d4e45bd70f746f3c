"""A categorical table, in which each cell is the item `column=value`."""

import re
from collections.abc import Iterator, Sequence
from functools import partial

from suppsat.core.errors import InputError
from suppsat.core.itemsets import brief
from suppsat.formats.baskets import columns
from suppsat.formats.baskets.rows import database_of
from suppsat.formats.categorical import CategoricalDatabase, Column
from suppsat.formats.matches import Match, Strength
from suppsat.formats.names import NUMBER, PLAIN_CELL, cell_name, is_item_name
from suppsat.formats.options import ReadOptions
from suppsat.formats.table import Profile, Table
from suppsat.formats.table.headers import LEAST_ROWS, SURE_ROWS, numbered_from

_CHOICE = {"format": "categorical"}
_ALL_QUOTED = re.compile(r'("[^"]*")++(,("[^"]*")++)*+')
_NEEDLESS = re.compile(rf'(^|,)"-?({PLAIN_CELL.pattern})"(,|$)')
_WIDE = 3
"""So many columns are seldom an order and an item, or baskets that happen to have one length."""
_SOME_ROWS, _MANY_ROWS, _MOST_ROWS = 0.05, 0.2, 0.5
"""Shares of the rows that hold one value twice: too many for slips, for baskets under a header, for any baskets."""
_MOSTLY_OWN = 0.6
"""Columns that share some values, such as letters, still have each in at most this share of them."""


def matches(table: Table, options: ReadOptions) -> Iterator[Match]:
    """Full rows in which the columns have values of their own, or one value stands in several."""
    if options.item_column or not table.is_rectangular or not table.body:
        return
    if _is_declared(table):
        yield Match(_CHOICE, Strength.DECLARED)
    numbered = table.header is not None and numbered_from(table.header) is not None
    found = list(_match_headed(table, options)) if table.header and not numbered else []
    if not found and (numbered or not table.header_is_sure):
        found = list(_match_bare(table if numbered else table.under(None), options))
    yield from found
    if len(columns.data_columns(table, options)) > 1:
        yield Match(_CHOICE, Strength.POSSIBLE)


def _is_declared(table: Table) -> bool:
    """Whether the second line alone is in needless quotes, which is how our writer marks a doubtful table."""
    lines = table.source.first_lines(3) if table.is_text else []
    quoted = [bool(_ALL_QUOTED.fullmatch(line) and _NEEDLESS.search(line)) for line in lines]
    return quoted in ([False, True], [False, True, False]) and table.under(table.sample[0]).is_rectangular


def _match_headed(table: Table, options: ReadOptions) -> Iterator[Match]:
    data, choice, first = columns.data_columns(table, options), dict(_CHOICE), table.columns[0]
    if labelled := first in data and first.is_unique and first.are_codes:
        data, choice["id_column"] = data[1:], first.selector
    repeats = columns.share_with_repeats(data) >= _MANY_ROWS
    if len(data) <= 1 or not (repeats or columns.have_own_values(data)):
        return
    few = [2 * len(c.values) <= len(table.body) + 2 for c in data]
    large, wide = table.source.has_header or len(table.body) >= SURE_ROWS, len(data) >= _WIDE
    mostly = 2 * sum(few) > len(few) and not any(is_item_name(c.name) for c in data)
    sure = (large or wide) if all(few) else (large and wide and mostly)
    if labelled and first.are_numbers and not first.rises:
        reason = f"the column {brief(first.name)} could label the rows or hold values"
        yield from (Match(each, Strength.SHAPED, reason, sure=False) for each in (choice, _CHOICE))
    elif sure and not any(c.are_codes and c.in_runs for c in data):  # which might be orders
        yield Match(choice, Strength.SHAPED)
    elif table.header_is_sure or all(few):
        yield Match(choice, Strength.FALLBACK, "the first row looks like a header, and several forms fit", sure)


def _match_bare(table: Table, options: ReadOptions) -> Iterator[Match]:
    """Where the columns share no value, plain baskets differ only in their names, and so are taken."""
    data, rows = columns.data_columns(table, options), len(table.body)
    if rows < LEAST_ROWS - 1 or len(data) <= 1:
        return
    repeats, numbers = columns.share_with_repeats(data), [c.are_numbers for c in data]
    own = columns.spread(data) <= _MOSTLY_OWN * len(data) and rows >= SURE_ROWS
    decimals = any(c.are_numbers and not c.are_whole for c in data)
    typed = (
        rows > LEAST_ROWS and len(data) >= _WIDE and any(numbers) and not all(numbers) and not columns.are_sorted(data)
    )
    hints = (repeats >= _SOME_ROWS and own) or decimals or typed
    if repeats < _MOST_ROWS and (columns.are_padded(data) or not hints):
        return
    sure = repeats > _MOST_ROWS and len(data) > _WIDE and (own or (repeats == 1 and rows >= SURE_ROWS))
    reason = f"line {table.body[0].line}: the rows have one length, and look like those of a table without a header"
    yield Match(_CHOICE, Strength.SHAPED, reason, sure and not all(numbers))


def read(table: Table, options: ReadOptions) -> CategoricalDatabase:
    """One transaction per row. An empty cell gives no item, and a column that labels the rows is left out."""
    if _is_declared(table):
        table = table.under(table.sample[0])
    elif not table.header_is_sure and table.sample:
        table = table.under(table.sample[0] if _is_unlike_the_rest(table.under(table.sample[0]).columns) else None)
    if table.header is None and table.sample:
        table.source.notice("the table seems to have no header, so its columns are named 1, 2 and so on")
    data = columns.data_columns(table, options)
    names = [cell_name(c.name) if table.header else str(c.index + 1) for c in data]
    columns.require_headings(data, names)
    if not data and table.body:
        raise InputError("the table has no column but the one that labels its rows")
    found: dict[str, set[str]] = {name: set() for name in names}

    def item(name: str, cell: str) -> str:
        text = f"{name}={value}" if (value := cell_name(cell)) else ""
        if text and (other := next((n for n in found if n != name and text in found[n]), None)):
            raise InputError(
                f"the columns {brief(other)} and {brief(name)} both give the item {brief(text)}; rename one"
            )
        found[name].add(text)
        return text

    counts = columns.read_cells(table, {c.index: partial(item, name) for c, name in zip(data, names, strict=True)})
    database = database_of(table, options, counts, table.blank_rows)
    full = not database.rows.get(frozenset())
    described = [Column(name, tuple(sorted(items - {""})), full and "" not in items) for name, items in found.items()]
    return CategoricalDatabase.of(database, described, table.header is not None)


def _is_unlike_the_rest(found: Sequence[Profile]) -> bool:
    """A row of data has its values again further down, or one value twice."""
    alike = sum(c.name in c.values or bool(c.are_numbers and NUMBER.fullmatch(c.name)) for c in found)
    return 2 * alike < len(found) and len({c.name for c in found}) == len(found)
