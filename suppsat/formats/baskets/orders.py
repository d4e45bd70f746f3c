"""Grouping the rows of a table by the order that they belong to."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import count, pairwise
from operator import ne
from typing import Any

import numpy as np
from numpy.typing import NDArray

from suppsat.core.errors import InputError
from suppsat.core.itemsets import brief
from suppsat.formats.baskets.columns import values_of
from suppsat.formats.matches import Doubt
from suppsat.formats.names import ID_HEADING, MISSING, Memo, cell_name, is_id_name, whole_number
from suppsat.formats.table import Profile, Table
from suppsat.formats.table.coding import number

_OCCASION = re.compile(r".*(date|datum|day|time|week|visit|session|store|shop|branch|till|register).*")
_HALF = np.uint64(32)
"""Two numbers share a 64-bit word, so that one sort orders the pairs."""
_ORDERS_AT_ONCE = 1000
"""Only so many orders' rows are Python objects at a time."""


class Orders:
    """Reads the columns `keys`, which together name an order, and the `name` of each cell under `item`.

    Attributes:
        in_runs: Whether each order's rows stand together.
        supports: The number of orders that hold each name.
    """

    def __init__(self, table: Table, keys: Sequence[Profile], item: Profile, name: Callable[[str], str]) -> None:
        names, items, orders = _numbered(table, keys, item, name)
        self.in_runs = bool((orders[1:] >= orders[:-1]).all())  # as they are numbered in order of appearance
        pairs = _pairs(orders, items)
        pairs.sort()
        pairs = np.delete(pairs, np.flatnonzero(pairs[1:] == pairs[:-1]))
        size = int(orders.max()) + 1 if names else 0
        self._bounds = np.searchsorted(pairs, np.arange(size + 1, dtype=np.uint64) << _HALF)
        self._items, self._names = pairs.astype(np.uint32), np.array(names, object)
        self.supports = Counter(dict(zip(names, np.bincount(self._items).tolist(), strict=True)))

    def __iter__(self) -> Iterator[list[str]]:
        """The distinct names in each order."""
        for first in range(0, len(self._bounds) - 1, _ORDERS_AT_ONCE):
            bounds = self._bounds[first : first + _ORDERS_AT_ONCE + 1]
            names = self._names[self._items[bounds[0] : bounds[-1]]].tolist()
            yield from [names[start:end] for start, end in pairwise((bounds - bounds[0]).tolist())]


def _numbered(
    table: Table, keys: Sequence[Profile], item: Profile, name: Callable[[str], str]
) -> tuple[list[str], NDArray[Any], NDArray[Any]]:
    """The distinct names, and for each row the number of its name and that of its order."""
    tidiers = [Memo(name), *(Memo(partial(_id, key.selector, key is keys[0])) for key in keys)]
    numbers: list[dict[str, int]] = [defaultdict(count().__next__) for _ in tidiers]
    parts: list[list[NDArray[Any]]] = [[np.empty(0, np.uint32)] for _ in tidiers]
    for lines, coded in table.coded([item.index, *(key.index for key in keys)]):
        for part, tidier, numbered, column in zip(parts, tidiers, numbers, coded, strict=True):
            cells = column.cells if all(map(str.isdigit, column.cells)) else values_of(tidier, column, lines)
            part.append(column.spread(list(map(numbered.__getitem__, cells)), np.uint32))
    items, orders, *others = map(np.concatenate, parts)
    for other in others:
        orders = number(_pairs(orders, other))[1]
    return list(numbers[0]), items, orders


def _pairs(first: NDArray[Any], second: NDArray[Any]) -> NDArray[np.uint64]:
    pairs = first.astype(np.uint64)
    pairs <<= _HALF
    pairs |= second
    return pairs


def _id(heading: str, required: bool, cell: str) -> str:
    """`7` and `7.0` are one id."""
    if required and (not cell or cell in MISSING):
        holds = f"holds {brief(cell)}" if cell else "is empty"
        raise InputError(f"the column {brief(heading)} {holds}; every row must name its order")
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
