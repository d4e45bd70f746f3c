"""Which of several databases comes closest to the bounds."""

from collections import Counter, defaultdict
from collections.abc import Mapping
from itertools import islice

from suppsat.core.bounds import Bounds, Ceiling, Range
from suppsat.core.checker.recounting import MAX_EXTRA_ITEMSETS
from suppsat.core.database import Database
from suppsat.core.deadline import Deadline
from suppsat.core.itemsets import EMPTY, Itemset
from suppsat.core.mining import above_ceiling

_GRACE_SECONDS = 0.5  # past the time limit, for the last touches to a database that would be lost without them


def with_grace(deadline: Deadline) -> Deadline:
    """A deadline that leaves a moment for work that has to be done even when time is up."""
    return deadline if deadline.remaining > _GRACE_SECONDS else Deadline(_GRACE_SECONDS)


class Closest:
    """Keeps the closest of the databases that it is offered, which must have a permitted size.

    That is the one with the least largest error, and then the least total error. With `squares` it is the one with the
    least sum of their squares. Until the first offer, all rows are empty. Ignoring the ceiling would be an easy way to
    a small error, so a database that passes it is trimmed first.
    """

    def __init__(self, bounds: Bounds, *, squares: bool = False) -> None:
        self.database = Database.from_counts({EMPTY: bounds.preferred_size})
        self.distance: tuple[int, int] | None = None
        self._bounds, self._squares = bounds, squares

    @property
    def fits(self) -> bool:
        """Whether the database meets the bounds."""
        return self.distance == (0, 0)

    @property
    def summary(self) -> str:
        """How close it is, for a progress line."""
        measure = "sum of squared errors" if self._squares else "largest miss"
        return f"the {measure} is {self.distance[0]:,}" if self.distance else "there is no database yet"

    def offer(self, database: Database, deadline: Deadline) -> None:
        """Keep `database` if it is the closest so far."""
        distance, ceiling = self._measure(database), self._bounds.ceiling
        if ceiling and self.would_keep(distance):
            if (lowered := trimmed(database, ceiling, with_grace(deadline))) is None:
                return
            if lowered is not database:
                database, distance = lowered, self._measure(lowered)
        if self.would_keep(distance):
            self.database, self.distance = database, distance

    def would_keep(self, distance: tuple[int, int]) -> bool:
        """Whether a database at this distance would be the closest."""
        return self.distance is None or distance < self.distance

    def _measure(self, database: Database) -> tuple[int, int]:
        errors = errors_of(database, self._bounds.ranges)
        return sum(error**2 for error in errors) if self._squares else max(errors), sum(errors)


def errors_of(database: Database, ranges: Mapping[Itemset, Range]) -> list[int]:
    """How far each support is from its range."""
    support = database._index.support
    return [max(low - (s := support(itemset)), s - high, 0) for itemset, (low, high) in ranges.items()]


def trimmed(database: Database, ceiling: Ceiling, deadline: Deadline) -> Database | None:
    """The database with items taken out of some rows, so that it keeps the ceiling. None if time runs out.

    Taking out an item raises no support, so it breaks the ceiling nowhere else.
    """
    lost: Counter[str] = Counter()
    while broken := list(islice(above_ceiling(database, ceiling), MAX_EXTRA_ITEMSETS)):
        rows, counts = list(database.rows), list(database.rows.values())
        holders: dict[str, set[int]] = defaultdict(set)
        for number, row in enumerate(rows):
            for item in row:
                holders[item].add(number)
        for itemset, _ in broken:
            if deadline.expired:
                return None
            holding = set.intersection(*sorted((holders[item] for item in itemset), key=len))
            excess = sum(counts[number] for number in holding) - ceiling.threshold + 1
            # The losses are spread over the items. A rare item is in few other itemsets, and so is a short row.
            victim = min(itemset, key=lambda item: (lost[item], len(holders[item]), item))
            for number in sorted(holding, key=lambda j: (len(rows[j]), j)) if excess > 0 else ():
                if taken := min(excess, counts[number]):
                    counts[number], excess = counts[number] - taken, excess - taken
                    lost[victim] += taken
                    for item in rows[number] - {victim}:
                        holders[item].add(len(rows))
                    rows.append(rows[number] - {victim})
                    counts.append(taken)
        database = Database.from_counts(zip(rows, counts, strict=True))
    return database
