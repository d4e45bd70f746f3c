"""The states of a search that may turn out to be its best. On large data, making a database of one takes a second."""

from collections.abc import Iterator, Mapping
from functools import cached_property

import numpy as np

from suppsat.core.bounds import Range
from suppsat.core.bulk import in_bulk
from suppsat.core.database import Database
from suppsat.core.itemsets import Itemset
from suppsat.solver.engines.bit_matrix import Words, with_columns
from suppsat.solver.search.walker import Level

_MOST_WAITING = 5  # a search that succeeds seldom gets this far, and so never pays for measuring its states
_KEPT = 2  # the runner-up may yet win, if the best one is far above the ceiling


class Snapshot:
    """Some live rows of a level, which nothing changes any more."""

    def __init__(self, level: Level, rows: Words, ranges: Mapping[Itemset, Range]) -> None:
        self.level, self.rows, self._ranges = level, rows, ranges

    def database(self) -> Database:
        """The rows as a database."""
        return self.level.database(self.rows)

    @cached_property
    @in_bulk()
    def distance(self) -> tuple[int, int]:
        """The largest and the total error, counted on the bits."""
        level, live = self.level, len(self.rows)
        padded = np.pad(self.rows, ((0, -live % 64), (0, 0)))
        _, bits = with_columns(padded, np.arange(len(padded)) < live)
        columns = {item: int.from_bytes(bits[k].tobytes(), "little") for item, k in level.numbering.number.items()}
        errors, everything = [], (1 << live) - 1
        for itemset, (low, high) in self._ranges.items():
            holders = everything
            for item in itemset:
                holders &= columns[item]
            support = holders.bit_count() * level.unit + (level.frozen.support(itemset) if level.frozen.size else 0)
            errors.append(max(low - support, support - high, 0))
        return max(errors), sum(errors)


class Shortlist:
    """Keeps the closest of the snapshots that it is given."""

    def __init__(self) -> None:
        self._snapshots: list[Snapshot] = []

    def add(self, snapshot: Snapshot) -> None:
        """Take note of a snapshot, unless its rows are known."""
        if not any(snapshot.rows is known.rows for known in self._snapshots):
            self._snapshots.append(snapshot)
        if len(self._snapshots) > _MOST_WAITING:
            self._snapshots = list(self)

    def __iter__(self) -> Iterator[Snapshot]:
        return iter(sorted(self._snapshots, key=lambda snapshot: snapshot.distance)[:_KEPT])
