"""A multiset of transactions, held as distinct rows with counts."""

import copy
import random
import sys
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property
from itertools import chain
from types import MappingProxyType
from typing import TYPE_CHECKING, Any, Self

from suppsat.core.bulk import in_bulk
from suppsat.core.display import html_table
from suppsat.core.errors import InputError, LimitError
from suppsat.core.itemsets import Items, Itemset, as_count, as_itemset, brief, show_itemset
from suppsat.core.row_index import RowIndex

if TYPE_CHECKING:
    import pandas

MAX_EXPANDED_ROWS = 100_000_000


class Database:
    """A multiset of transactions. Its cost depends on the distinct rows alone, so its size may be 10^18.

    `len` is the number of transactions, and iteration gives each as a frozenset, with equal ones together. A database
    is true even when it is empty, so `if result.database:` asks whether there is one.

    Args:
        transactions: One collection of items per transaction. An integer item is named by its digits.

    Examples:
        >>> database = Database([["milk", "jam"], ["milk"], ["milk"]])
        >>> len(database), database.support(["jam"])
        (3, 1)
        >>> [sorted(transaction) for transaction in database]
        [['jam', 'milk'], ['milk'], ['milk']]
    """

    _is_shuffled = False

    @in_bulk()
    def __init__(self, transactions: Iterable[Items] = ()) -> None:
        if isinstance(transactions, Mapping):
            raise InputError("to build a database from rows and their counts, use Database.from_counts")
        self._rows: dict[Itemset, int] = {}
        if isinstance(transactions, Database):
            self._rows.update(transactions.rows)
            return
        for transaction in transactions:
            row = as_itemset(transaction)
            self._rows[row] = self._rows.get(row, 0) + 1

    @classmethod
    @in_bulk()
    def from_counts(cls, rows: Mapping[Any, int] | Iterable[tuple[Items, int]]) -> "Database":
        """Build from `(items, count)` pairs or a mapping. Equal rows are merged, and rows of count 0 dropped.

        Args:
            rows: Each transaction with the number of times that it occurs.

        Examples:
            >>> Database.from_counts({("milk", "jam"): 10**18, (): 2}).size
            1000000000000000002
        """
        database = cls()
        merged = database._rows
        for items, given in rows.items() if isinstance(rows, Mapping) else rows:
            row, count = as_itemset(items), as_count(given, "a row's count")
            if count:
                merged[row] = merged.get(row, 0) + count
        return database

    @classmethod
    def _unchecked(cls, rows: Mapping[Itemset, int], item_supports: Counter[str] | None = None) -> "Database":
        """From sets of texts with positive counts. Checking a million rows, or counting their items, takes seconds."""
        database = cls()
        database._rows.update(rows)
        if item_supports is not None:
            database._item_supports = item_supports
        return database

    @property
    def rows(self) -> Mapping[Itemset, int]:
        """Each distinct row with its count, in order of first appearance."""
        return MappingProxyType(self._rows)

    @cached_property
    def size(self) -> int:
        """The number of transactions."""
        return sum(self._rows.values())

    @cached_property
    def items(self) -> tuple[str, ...]:
        """The items that occur, sorted."""
        return tuple(sorted(self._index.positions if "_index" in vars(self) else self._item_supports))

    @cached_property
    def _item_supports(self) -> Counter[str]:
        supports = Counter(chain.from_iterable(self._rows))
        for row, count in self._rows.items():
            if count > 1:
                for item in row:
                    supports[item] += count - 1
        return supports

    @cached_property
    def _index(self) -> RowIndex:
        return RowIndex(self._rows)

    def support(self, itemset: Items) -> int:
        """The number of transactions that hold every item of `itemset`."""
        return self._index.support(as_itemset(itemset))

    def shuffled(self) -> Self:
        """An equal database whose `to_lists` and `to_dataframe` are in a mixed order, the same at every call."""
        twin = copy.copy(self)
        twin._is_shuffled = True
        return twin

    def to_lists(self) -> list[list[str]]:
        """One sorted list of items per transaction."""
        distinct = list(self._rows)
        return [sorted(distinct[position]) for position in self._positions()]

    def to_dataframe(self) -> "pandas.DataFrame":
        """A one-hot pandas DataFrame of booleans, as mlxtend takes it. Needs pandas."""
        positions = self._positions()
        import pandas

        distinct = pandas.DataFrame(
            {item: [item in row for row in self._rows] for item in self.items}, index=range(len(self._rows)), dtype=bool
        )
        return distinct.iloc[positions].reset_index(drop=True)

    def _positions(self) -> list[int]:
        """For each transaction of a listing, the position of its row in `rows`."""
        self._require_expandable()
        positions = [position for position, count in enumerate(self._rows.values()) for _ in range(count)]
        if self._is_shuffled:
            random.Random(0).shuffle(positions)
        return positions

    def _require_expandable(self) -> None:
        if self.size > MAX_EXPANDED_ROWS:
            raise LimitError(
                f"{brief(self.size)} transactions are too many to list one by one (the limit is "
                f"{MAX_EXPANDED_ROWS:,}); use .rows, which holds each distinct row once with its count"
            )

    def __len__(self) -> int:
        if self.size > sys.maxsize:
            raise OverflowError(f"len() cannot return {brief(self.size)}; use .size, which has no limit")
        return self.size

    def __bool__(self) -> bool:
        return True

    def __iter__(self) -> Iterator[Itemset]:
        return (row for row, count in self._rows.items() for _ in range(count))

    def __contains__(self, transaction: Items) -> bool:
        return as_itemset(transaction) in self._rows

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Database) and self._rows == other._rows

    def __hash__(self) -> int:
        return hash(frozenset(self._rows.items()))

    def _summary(self) -> str:
        return f"Database: {self.size} transactions, {len(self._rows)} distinct, on {len(self.items)} items"

    def __repr__(self) -> str:
        if len(self._rows) > 12:
            return f"<{self._summary()}>"
        return f"Database.from_counts({[(sorted(row), count) for row, count in self._rows.items()]})"

    def _repr_html_(self) -> str:
        rows = ((show_itemset(row), count) for row, count in sorted(self._rows.items(), key=lambda pair: -pair[1]))
        return html_table(self._summary(), ("transaction", "count"), rows, len(self._rows))
