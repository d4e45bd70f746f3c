"""Grouping the rows of a table by the order that they belong to."""

import re
from collections import defaultdict, deque
from collections.abc import Callable, Iterable, Sequence
from operator import ne
from typing import Any, TypeVar

from suppsat.core.errors import InputError
from suppsat.core.itemsets import brief
from suppsat.formats.matches import Doubt
from suppsat.formats.names import ID_HEADING, MISSING, Memo, cell_name, is_id_name, whole_number
from suppsat.formats.table import Profile, Table

_V = TypeVar("_V")
_OCCASION = re.compile(r".*(date|datum|day|time|week|visit|session|store|shop|branch|till|register).*")
_NO_ID = MISSING | {""}


def group(
    table: Table, keys: Sequence[Profile], item: Profile, value: Callable[[str], _V]
) -> tuple[list[list[_V]], bool]:
    """For each order, the `value` of each of its cells under `item`. And whether each order's rows stand together."""
    values, runs, last = Memo(value), 0, None
    orders: dict[Any, list[_V]] = defaultdict(list)
    for lines, (cells, *ids) in table.batches([item.index, *(key.index for key in keys)]):
        if not _NO_ID.isdisjoint(ids[0]):
            line, cell = next(pair for pair in zip(lines, ids[0], strict=True) if pair[1] in _NO_ID)
            holds = f"holds {brief(cell)}" if cell else "is empty"
            raise InputError(
                f"line {line}: the column {brief(keys[0].selector)} {holds}; every row must name its order"
            )
        baskets = list(map(orders.__getitem__, ids[0] if len(ids) == 1 else zip(*ids, strict=True)))
        deque(map(list.append, baskets, values.of_column(cells, lines)), maxlen=0)  # a loop, at the speed of C
        runs, last = runs + sum(map(ne, ids[0], [last, *ids[0]])), ids[0][-1] if cells else last
    for key in [key for key in orders if not (isinstance(key, str) and key.isdigit())]:
        tidy = _tidy(key) if isinstance(key, str) else tuple(map(_tidy, key))
        if tidy != key:
            orders[tidy] += orders.pop(key)
    return list(orders.values()), runs <= len(orders)


def _tidy(cell: str) -> str:
    """`7` and `7.0` are one id."""
    return cell if cell.isalnum() else whole_number(cell) or cell_name(cell)


def refuse_second_key(table: Table, order: Profile, item: Profile, in_runs: bool) -> None:
    """A customer comes on several days, and receipts may be numbered anew each day or in each shop."""
    for other in table.columns:
        occasion = other.are_dates or _OCCASION.fullmatch(other.key) or is_id_name(other.name)
        if not (occasion and other.name) or other in (order, item):
            continue
        clock = any(":" in cell for cell in other.values)
        if clock and in_runs and ID_HEADING.fullmatch(order.key):
            continue  # it may move on while one order is rung up
        lonely = len(set(zip(order.cells, other.cells, strict=True))) == len(order.cells)
        if lonely and (clock or other.is_unique or table.source.is_small):
            continue  # no basket would have two items
        if _splits(batch.columns for batch in table.batches([order.index, other.index])):
            raise Doubt(
                f"line {table.header.line if table.header else 1}: a basket could be all rows of one "
                f"{brief(order.name)}, or those that also share their {brief(other.name)}",
                {"id_column": f"{order.selector},{other.selector}"},
                {"id_column": order.selector},
            )


def _splits(batches: Iterable[list[list[str]]]) -> bool:
    """Whether one id stands beside two values."""
    first: dict[str, str] = {}
    return any(any(map(ne, map(first.setdefault, ids, cells), cells)) for ids, cells in batches)
