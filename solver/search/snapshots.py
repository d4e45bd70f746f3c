"""The states of a search that may turn out to be its best. On large data, making a database of one takes a second."""

from collections.abc import Mapping

import numpy as np

from suppsat.core.bounds import Range
from suppsat.core.bulk import in_bulk
from suppsat.core.itemsets import Itemset
from suppsat.solver.engines.bit_matrix import with_columns
from suppsat.solver.search.walker import Level

_MOST_WAITING = 5  # a search that succeeds seldom gets this far, and so never pays for measuring its states


class Snapshots:
    """Keeps the state that is closest to some ranges, and measures the states only when it has to."""

    def __init__(self, ranges: Mapping[Itemset, Range]) -> None:
        self.levels: list[Level] = []
        self._ranges = ranges

    def add(self, level: Level) -> None:
        """Take note of some rows, which nothing may change any more."""
        if not any(level.live is known.live for known in self.levels):
            self.levels.append(level)
        if len(self.levels) > _MOST_WAITING:
            self.levels = [self.closest()]

    def closest(self) -> Level:
        """The state with the least largest error, and then the least total error."""
        return self.levels[0] if len(self.levels) == 1 else min(self.levels, key=self.distance)

    @in_bulk()
    def distance(self, level: Level) -> tuple[int, int]:
        """The largest and the total error, counted on the bits."""
        live = len(level.live)
        padded = np.pad(level.live, ((0, -live % 64), (0, 0)))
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
