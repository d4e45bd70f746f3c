"""The rows before and after the search: a random start of the right lengths, and the rare items that fill it up."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from suppsat.core.bounds import Range
from suppsat.core.bulk import in_bulk
from suppsat.core.database import Database
from suppsat.core.deadline import Deadline
from suppsat.solver.engines.bit_matrix import Numbering, Words, set_bits
from suppsat.solver.search.walker import Level
from suppsat.solver.synthesis.blueprint import Blueprint
from suppsat.solver.synthesis.dealing import Deal, Numbers


class Placer:
    """Puts the items of one blueprint into rows. Items are numbered as in `Blueprint.singles`."""

    def __init__(self, blueprint: Blueprint, deadline: Deadline, seed: int) -> None:
        self._blueprint, self._size, self._deadline = blueprint, blueprint.size, deadline
        self._rng = np.random.default_rng(seed)
        self._names = list(blueprint.singles)
        self._supports = np.array(list(blueprint.singles.values()), np.int64)
        self._listed = len(self._names) - len(blueprint.rare)
        self._numbering = Numbering(self._names[: self._listed])
        number = {item: k for k, item in enumerate(self._names)}
        self._columns = [np.array(sorted(number[item] for item in column), np.int64) for column in blueprint.columns]
        self._left_out = np.zeros(self._size, np.int64)  # per row, the rare items that it was dealt
        self._lengths = None  # of each row, ascending
        if blueprint.lengths is not None:
            lengths, counts = zip(*sorted(blueprint.lengths.items()), strict=True)
            self._lengths = np.repeat(lengths, counts)

    def level(self, rows: Words) -> Level:
        """Rows of the listed items, with the bounds that the lengths put on them."""
        nothing = Database()
        if self._lengths is None:
            return Level(self._numbering, rows, 1, nothing)
        # A column without gaps adds 1 to every length, so its items need no counting.
        full = [column for column in self._columns if self._is_full(column)]
        fixed = {item for column in full for item in column.tolist()}
        counted = frozenset(self._names[item] for item in range(self._listed) if item not in fixed)
        room = len(self._blueprint.rare)
        if self._columns:
            room = sum(not self._is_full(column) and bool((column >= self._listed).any()) for column in self._columns)
        longer = self._longer(len(full), len(counted), room)
        return Level(self._numbering, rows, 1, nothing, counted, longer)

    def _longer(self, fixed: int, counted: int, room: int) -> Sequence[Range]:
        """Rows may fall short of their lengths, but only by the `room` that rare items can fill."""
        assert self._lengths is not None
        longer = (self._size - self._lengths.searchsorted(fixed + np.arange(counted + room), "right")).tolist()
        return [(longer[k + room], longer[k]) for k in range(counted)]

    def _is_full(self, column: Numbers) -> bool:
        return bool(self._supports[column].sum() == self._size)

    def encoded(self, database: Database) -> Words:
        """The listed items of rows that did not come from the deal, or are no longer in its order."""
        self._left_out[:] = 0
        return self._rng.permutation(np.repeat(self._numbering.encode(database.rows), [*database.rows.values()], 0))

    def _values(self, items: Numbers) -> Numbers:
        """Each item as often as its support says, shuffled."""
        return self._rng.permutation(np.repeat(items, self._supports[items]))

    def dealt(self) -> Words:
        """Rows that have the right lengths and single supports, and next to no other structure."""
        totals = np.array([self._supports[column].sum() for column in self._columns]) if self._columns else None
        lengths = np.zeros(self._size, np.int64) if self._lengths is None else self._rng.permutation(self._lengths)
        deal = Deal(lengths, self._supports if totals is None else totals, self._rng, self._deadline)
        rows, items = deal.rows, deal.items
        if self._columns:  # what was dealt are the cells that have a value
            items[np.argsort(items, kind="stable")] = np.concatenate([*map(self._values, self._columns)])
        else:
            self._left_out = np.bincount(rows[items >= self._listed], minlength=self._size)
        rows, items = rows[items < self._listed], items[items < self._listed]
        words = np.zeros((self._size, self._numbering.words), np.uint64)
        np.bitwise_or.at(words, (rows, items >> 6), np.uint64(1) << (items & 63).astype(np.uint64))
        return words

    @in_bulk()
    def filled(self, words: Words) -> Database:
        """The rows of listed items, with the rare ones added where they fall short of their lengths."""
        rows, items = set_bits(words)
        rows, items = self._filled_table(rows, items) if self._columns else self._filled_baskets(rows, items)
        order = np.argsort(rows, kind="stable")
        names = np.array(self._names, object)[items[order]].tolist()
        ends = np.searchsorted(rows[order], np.arange(self._size + 1)).tolist()
        return Database(names[a:b] for a, b in pairwise(ends))

    def _shortfalls(self, held: Numbers) -> Numbers:
        """How many more items each row needs, when the fuller rows are given the greater lengths."""
        shortfalls = np.zeros(self._size, np.int64)
        if self._lengths is not None:
            shortfalls[np.argsort(held, kind="stable")] = self._lengths
        return shortfalls - held

    def _shortfalls_as_dealt(self, held: Numbers) -> Numbers:
        """The same, but each row stays near the number of rare items that it was dealt."""
        waiting, shortfalls = np.argsort(held + self._left_out, kind="stable"), -held
        for length, count in sorted((self._blueprint.lengths or {}).items()):
            chosen = np.argsort(held[waiting] > length, kind="stable")[:count]
            shortfalls[waiting[chosen]] += length
            waiting = np.delete(waiting, chosen)
        return shortfalls

    def _filled_baskets(self, rows: Numbers, items: Numbers) -> tuple[Numbers, Numbers]:
        held, supports = np.bincount(rows, minlength=self._size), self._supports[self._listed :]
        # The first is more like real data, and the second asks fewer different items of any row.
        for way in (self._shortfalls_as_dealt, self._shortfalls):
            shortfalls = np.maximum(0, way(held))
            # Where some rows are too long already, others must stay short. An empty row is the last to go without.
            if (missing := shortfalls.sum() - supports.sum()) > 0:
                spare = np.repeat(np.arange(self._size), np.maximum(0, shortfalls - (held == 0)))
                shortfalls -= np.bincount(self._rng.permutation(spare)[:missing], minlength=self._size)
            deal = Deal(shortfalls, supports, self._rng, self._deadline)
            if missing <= 0 and (np.diff(deal.starts) == shortfalls).all():
                break
        return np.concatenate([rows, deal.rows]), np.concatenate([items, deal.items + self._listed])

    def _filled_table(self, rows: Numbers, items: Numbers) -> tuple[Numbers, Numbers]:
        """Even after a search that was cut short, a cell has one value, and a full column no gap."""
        column_of = np.zeros(len(self._names), np.int64)
        for index, column in enumerate(self._columns):
            column_of[column] = index
        cells = np.full((len(self._columns), self._size), -1, np.int64)
        cells[column_of[items], rows] = items
        full = np.array([*map(self._is_full, self._columns)])
        shortfalls = self._shortfalls((cells[~full] >= 0).sum(axis=0) + full.sum())
        for values, column, is_full in zip(cells, self._columns, full, strict=True):
            gaps = self._rng.permutation(np.flatnonzero(values < 0))
            rare = self._values(column[column >= self._listed])[: len(gaps)]
            if is_full:
                values[gaps] = np.concatenate([rare, np.full(len(gaps) - len(rare), column[0])])
            else:
                chosen = gaps[np.argsort(-shortfalls[gaps], kind="stable")][: len(rare)]
                values[chosen] = rare
                shortfalls[chosen] -= 1
        return np.nonzero(cells >= 0)[1], cells[cells >= 0]
