"""The supports that a scrub should disturb little, and the price of an edit."""

import contextlib
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

from suppsat.core.database import Database
from suppsat.core.deadline import Deadline
from suppsat.core.errors import LimitError
from suppsat.core.instance import Secret
from suppsat.core.itemsets import EMPTY, Itemset
from suppsat.core.mining import frequent_itemsets

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

_MAX_WATCHED = 3000  # each edit is priced against these, so more would cost time for little gain
_WATCH_PERCENTS = (1, 2, 5, 10, 20, 40, 60, 80, 90, 95)  # sparse data stops at the first, and dense data near the last

Edit = Sequence[tuple[Itemset, Itemset]]
"""One or two rows, each with the row that it becomes."""


def watched_itemsets(database: Database, secrets: Sequence[Secret], deadline: Deadline) -> list[Itemset]:
    """The frequent itemsets at the lowest threshold that gives at most 3,000, without the secrets' own."""
    own = {secret.itemset for secret in secrets}
    for percent in _WATCH_PERCENTS:
        deadline.check()
        with contextlib.suppress(LimitError):
            threshold = max(1, database.size * percent // 100)
            return [itemset for itemset in frequent_itemsets(database, threshold, _MAX_WATCHED) if itemset not in own]
    return []


class Shifts:
    """How far each watched support has moved."""

    def __init__(self, watched: Iterable[Itemset]) -> None:
        import numpy as np

        listed = list(watched)
        self._sizes = np.array([len(itemset) for itemset in listed])
        self._place = {item: place for place, item in enumerate(set[str]().union(*listed))}
        self._holds = np.zeros((len(self._place), len(listed)), dtype=np.int8)
        for column, itemset in enumerate(listed):
            self._holds[[self._place[item] for item in itemset], column] = 1
        self._shifts = np.zeros(len(listed))

    def price(self, edit: Edit) -> float:
        """What the edit adds to the sum of the squared shifts."""
        change = self._change(edit)
        return float((change * (2 * self._shifts + change)).sum())

    def add(self, edit: Edit, copies: int) -> None:
        """Note that the edit was made so many times."""
        self._shifts += self._change(edit) * float(copies)

    def _change(self, edit: Edit) -> "NDArray[np.int8]":
        change = self._held(EMPTY)
        for old, new in edit:
            change += self._held(new) - self._held(old)
        return change

    def _held(self, row: Itemset) -> "NDArray[np.int8]":
        found = self._holds[[self._place[item] for item in row if item in self._place]].sum(axis=0, dtype="int8")
        held: NDArray[np.int8] = (found == self._sizes).astype("int8")
        return held
