"""What the columns of a table of baskets are for, and reading a table in which each cell gives at most one item."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import TYPE_CHECKING, TypeVar

from suppsat.core.errors import InputError, option
from suppsat.core.itemsets import Itemset, brief
from suppsat.formats.names import ID_HEADING, ITEM_HEADING, ROW_LABEL_HEADING, Memo, is_id_name, item_order
from suppsat.formats.options import ReadOptions
from suppsat.formats.table import Profile, Table
from suppsat.formats.table.itemset_text import parts_recur

if TYPE_CHECKING:
    from suppsat.formats.table.coding import Coded

_V = TypeVar("_V")
_OWN_SPREAD = 1.2
"""Columns have values of their own if a value stands in no more of them than this, on average."""


def named(table: Table, options: ReadOptions, name: str) -> list[Profile]:
    """The columns that the option `name` gives."""
    if (given := getattr(options, name)) is None:
        return []
    if not (indices := table.named(given)):
        raise InputError(f"{option(name, given)} is none of the columns {brief([c.selector for c in table.columns])}")
    return [table.columns[index] for index in indices]


def item_columns(table: Table, options: ReadOptions) -> list[Profile]:
    """The column that the options name for the items, or else those with a heading such as `Product`."""
    ids = named(table, options, "id_column")
    headed = [c for c in table.columns if ITEM_HEADING.fullmatch(c.key) and c not in ids]
    return named(table, options, "item_column") or headed


def order_columns(table: Table, item: Profile) -> list[Profile]:
    """The columns with a heading such as `Order`, or else those with one such as `Customer`."""
    others = [c for c in table.columns if c.key and c.index != item.index]
    orders = [c for c in others if ID_HEADING.fullmatch(c.key)]
    return orders or [c for c in others if ROW_LABEL_HEADING.fullmatch(c.key)]


def data_columns(table: Table, options: ReadOptions) -> list[Profile]:
    """All but the columns that label the rows: those that the options name, and distinct values under `id`."""
    labels = named(table, options, "id_column")
    if table.header:
        labels += [c for c in table.columns if is_id_name(c.name) and c.is_unique and not (c.name and c.are_bits)]
    return [c for c in table.columns if c not in labels]


def spread(columns: Sequence[Profile]) -> float:
    """In how many columns a value stands, on average."""
    return sum(len(c.present) for c in columns) / max(1, len(set[str]().union(*(c.present for c in columns))))


def have_own_values(columns: Sequence[Profile]) -> bool:
    """Whether the columns hardly share a value. In baskets, an item may stand anywhere."""
    return spread(columns) <= _OWN_SPREAD


def share_with_repeats(columns: Sequence[Profile]) -> float:
    """The share of the rows that hold one value twice. Baskets seldom do, and the rows of other tables often."""
    missing = set[str]().union(*(c.missing for c in columns))
    rows = [[cell for cell in row if cell not in missing] for row in zip(*(c.cells for c in columns), strict=True)]
    return sum(len(set(row)) < len(row) for row in rows) / max(1, len(rows))


def are_sorted(columns: Sequence[Profile]) -> bool:
    """Whether each row has distinct cells in order, as programs write the items of a basket."""
    return all(list(row) == sorted(set(row), key=item_order) for row in zip(*(c.cells for c in columns), strict=True))


def are_padded(columns: Sequence[Profile]) -> bool:
    """Whether cells are missing, and only at the ends of the rows. `?` is an unknown value, and fills nothing up."""
    gaps = list(zip(*([cell in c.missing and cell != "?" for cell in c.cells] for c in columns), strict=True))
    return any(map(any, gaps)) and all(list(row) == sorted(row) for row in gaps)


def may_list_items(table: Table, column: Profile) -> bool:
    """Whether each cell could be a whole basket. In a large table, a mark in a few names does not suggest that."""
    mark, sure = column.joining
    return column.are_lists or bool(mark and (table.source.is_small or sure or parts_recur(column.values, mark)))


def require_headings(columns: Sequence[Profile], names: Sequence[str]) -> None:
    """Refuse columns whose names cannot tell their items apart."""
    uses = Counter(names)
    for column, name in zip(columns, names, strict=True):
        if not name or uses[name] > 1:
            raise InputError(f"two columns are {brief(name)}" if name else f"column {column.index + 1} has no name")


def read_cells(table: Table, item_of: Mapping[int, Callable[[str], str]]) -> Counter[Itemset]:
    """One basket per row. `item_of` has a function for each column, which gives a cell's item, or the empty text."""
    memos = list(map(Memo, item_of.values()))
    counts = Counter[Itemset]()
    for lines, coded in table.coded(list(item_of)):
        items = [
            column.spread(values_of(memo, column, lines)).tolist() for memo, column in zip(memos, coded, strict=True)
        ]
        counts.update(map(frozenset, map(partial(filter, None), zip(*items, strict=True))))
    return counts


def values_of(memo: Memo[_V], column: "Coded", lines: Sequence[int]) -> list[_V]:
    """The value for each distinct cell. If one is refused, the error gets its line."""
    try:
        return list(map(memo.__getitem__, column.cells))
    except InputError as error:
        place = next(place for place, cell in enumerate(column.cells) if cell not in memo)
        raise InputError(f"line {lines[(column.places == place).argmax()]}: {error}") from None
