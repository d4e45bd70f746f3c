"""A long table, with one row for each order and item."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import permutations

from suppsat.core.database import Database
from suppsat.core.errors import InputError, option
from suppsat.core.itemsets import EMPTY, brief
from suppsat.formats.baskets import columns
from suppsat.formats.matches import Match, Strength
from suppsat.formats.names import ID_HEADING, cell_name
from suppsat.formats.options import ReadOptions
from suppsat.formats.table import Profile, Table
from suppsat.formats.table.headers import LEAST_ROWS, SURE_ROWS, numbered_from

_LONG = {"format": "long"}
_MEASURE = re.compile(r".*(price|quantity|qty|amount|weight|rating|count|total|timestamp|menge|preis)s?")
_MOST_COLUMNS = 12
"""Pairs are looked for among so many first columns. A table without a header may have half as many in all."""
_DISTINCT_PAIRS = 0.8
"""An order seldom names an item twice: at least this share of the rows differ."""
_FEW_IDS = 0.7
"""Orders have several items: there are at most so many ids to a row."""
_UNEVEN = 4
"""Of columns that draw on the same items, none has this many times the values of another."""


def matches(table: Table, options: ReadOptions) -> Iterator[Match]:
    """Columns that the options or the headings name, or else a column of ids that repeat, but not with one item."""
    items = columns.item_columns(table, options)
    given = columns.named(table, options, "id_column")
    keys = given or (columns.order_columns(table, items[0]) if items else [])
    if len(items) > 1 and keys:
        yield from _either("item_column", items)
    elif items and len(keys) > 1 and not given:
        yield from _either("id_column", keys)
    elif items and keys:
        if table.is_rectangular or not keys[0].is_unique:  # or else the items may go on in further cells
            lists = items[0].are_lists or (keys[0].is_unique and columns.may_list_items(table, items[0]))
            yield Match(_LONG, Strength.POSSIBLE if lists else Strength.NAMED)
    elif given and table.width == len(given) + 1 and not (len(given) == 1 and given[0].is_unique):
        yield Match(_LONG, Strength.NAMED)
    elif table.is_rectangular and len(table.body) >= LEAST_ROWS - 1:
        yield from _match_shape(table if table.header_is_sure else table.under(None), given, items)


def _either(name: str, found: Sequence[Profile]) -> Iterator[Match]:
    reason = f"the {name.replace('_', ' ')} could be {' or '.join(brief(c.selector) for c in found)}"
    return (Match({name: c.selector}, Strength.NAMED, reason, sure=False) for c in found)


def _match_shape(table: Table, given: list[Profile], items: list[Profile]) -> Iterator[Match]:
    data = columns.data_columns(table, ReadOptions())[:_MOST_COLUMNS]
    headed = table.header is not None and numbered_from(table.header) is None
    if not headed and (2 * len(data) > _MOST_COLUMNS or columns.are_padded(data)):
        return
    pairs = [(a, b) for a, b in permutations(data, 2) if a in (given or data) and b in (items or data)]
    fitting = [pair for pair in pairs if _fits(table, *pair, len(data)) and (headed or _unlike_baskets(*pair, data))]
    fitting.sort(key=lambda pair: (not pair[0].in_runs, pair[1].are_codes, -round(_distinct_share(*pair), 1)))
    reason = f"line {table.body[0].line}: each row could be a basket, or an order and one of its items"
    for rank, (order, item) in enumerate(fitting[:2] or pairs[: int(headed)]):
        choice = {**_LONG, "id_column": order.selector, "item_column": item.selector}
        evident = len(fitting) == 1 or not item.are_codes
        if not headed:
            evident = not item.are_numbers and order == data[0] and len(table.body) >= SURE_ROWS
        sure = evident and len(data) == 2 and order.in_runs and order.are_codes and not order.is_unique
        yield Match(choice, Strength.SHAPED if fitting and not rank else Strength.POSSIBLE, reason, sure)


def _fits(table: Table, order: Profile, item: Profile, size: int) -> bool:
    if any(_MEASURE.fullmatch(c.key) or (c.are_numbers and not c.are_whole) for c in (order, item)) or order.missing:
        return False
    if order.is_unique:  # the start of a large table may show each order once
        return (
            size == 2 and order.are_codes and not table.source.is_small and not item.joining[0] and not item.are_lists
        )
    runs = order.in_runs and len(order.values) <= _FEW_IDS * len(order.cells)
    grouped = len(order.values) >= LEAST_ROWS - 1 and (runs or order.are_codes)
    repeating = len(item.values) > 1 and (size == 2 or not item.is_unique)
    return grouped and repeating and _distinct_share(order, item) >= _DISTINCT_PAIRS


def _distinct_share(order: Profile, item: Profile) -> float:
    return len(set(zip(order.cells, item.cells, strict=True))) / len(order.cells)


def _unlike_baskets(order: Profile, item: Profile, data: Sequence[Profile]) -> bool:
    """Whether rows without telling headings are more than baskets that happen to have one length."""
    few, apart = len(order.values) <= _FEW_IDS * len(order.cells), order.values.isdisjoint(item.values)
    if not all(c.are_numbers for c in data):
        if columns.are_sorted(data) and (columns.spread(data) > 1 or order.shapes == item.shapes):
            return False
        return apart and ((order.are_numbers and not item.are_numbers) or (few and (order.in_runs or len(data) == 2)))
    if order != data[0]:
        return False
    if columns.are_sorted(data):
        runs = order.in_runs and len(order.values) >= LEAST_ROWS
        return len(data) == 2 and few and (runs or (apart and len(order.cells) >= SURE_ROWS))
    sizes = [len(c.values) for c in data]
    return (few and order.in_runs) or columns.have_own_values(data) or max(sizes) > _UNEVEN * min(sizes)


def read(table: Table, options: ReadOptions) -> Database:
    """One basket per order. An order whose item cell is empty is an empty basket."""
    from suppsat.formats.baskets import orders  # which loads numpy

    if not table.sample:
        return Database()
    table = table if table.header_is_sure else table.under(None)
    keys, item = _columns(table, options)
    guessed = options.id_column is None and options.format is None
    if guessed:
        orders.refuse_second_key(table.start, keys[0], item, keys[0].in_runs)
    baskets = orders.Orders(table, keys, item, cell_name)
    if guessed and not baskets.in_runs and keys[0].in_runs:  # an id came back further down
        orders.refuse_second_key(table, keys[0], item, False)
    gaps = baskets.supports.pop("", 0)
    counts = Counter(map(frozenset, map(partial(filter, None), baskets) if gaps else baskets))
    notice = table.source.notice
    if options.id_column is None and table.header and not ID_HEADING.fullmatch(keys[0].key):
        notice(
            f"rows were grouped into baskets by the column {brief(keys[0].name)}; {option('id_column')} names another"
        )
    if empty := counts[EMPTY]:
        notice(f"{empty} of the orders name no item, and count as empty transactions; is one a row of totals?")
    return Database._unchecked(counts, baskets.supports)


def _columns(table: Table, options: ReadOptions) -> tuple[list[Profile], Profile]:
    """The columns that together name an order, and that of the items. Of two columns, the order is the first."""
    keys, items = columns.named(table, options, "id_column"), columns.item_columns(table, options)
    if items and not keys:
        keys = columns.order_columns(table, items[0])[:1]
    if not keys and table.width == 2:
        keys = [c for c in table.columns if c not in items][:1]
    items = items or [c for c in table.columns if c not in keys]
    if not keys or len(items) != 1:
        raise InputError(
            f"cannot tell the order and the item among the columns {brief([c.selector for c in table.columns])}; "
            f"name them with {option('id_column')} and {option('item_column')}"
        )
    if items[0] in keys:
        raise InputError(f"{option('id_column')} and {option('item_column')} name the same column")
    return keys, items[0]
