"""Which of several databases comes closest to the bounds."""

import random
from collections import defaultdict
from collections.abc import Iterable, Mapping
from itertools import islice

from suppsat.core.bounds import Bounds, Ceiling, Range
from suppsat.core.checker.recounting import MAX_EXTRA_ITEMSETS
from suppsat.core.database import Database
from suppsat.core.deadline import Deadline
from suppsat.core.itemsets import EMPTY, Itemset
from suppsat.core.mining import above_ceiling

_GRACE_SECONDS = 0.5  # past the time limit, for the last touches to a database that would be lost without them
_GUESSED_CELLS = 100_000  # rows and items in a first guess, which then takes a tenth of a second


def with_grace(deadline: Deadline) -> Deadline:
    """A deadline that leaves a moment for work that has to be done even when time is up."""
    return deadline if deadline.remaining > _GRACE_SECONDS else Deadline(_GRACE_SECONDS)


class Closest:
    """Keeps the closest of the databases that it is offered, which must have a permitted size.

    That is the one with the least largest error, and then the least total error and excess over the ceiling. With
    `squares` it is the one with the least sum of their squares. Until the first offer, all rows are empty.

    Ignoring the ceiling would be an easy way to a small error. So a database that passes it by far more than its error
    is trimmed first, and with `strict` so is one that passes it at all.
    """

    def __init__(self, bounds: Bounds, *, squares: bool = False, strict: bool = False) -> None:
        self.database = Database.from_counts({EMPTY: bounds.preferred_size})
        self.distance: tuple[int, int] | None = None
        self._bounds, self._squares, self._strict = bounds, squares, strict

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
        errors, ceiling = self._errors(database), self._bounds.ceiling
        if not self._is_closer(errors, []):
            return
        excess = _excess(database, ceiling)
        allowance = 0 if self._strict else 2 * max(errors) + 2
        if ceiling and max(excess, default=0) > allowance:
            lowered = trimmed(database, ceiling.with_threshold(ceiling.threshold + allowance), with_grace(deadline))
            if lowered is None:
                return
            database, errors, excess = lowered, self._errors(lowered), _excess(lowered, ceiling if allowance else None)
        if self._is_closer(errors, excess):
            self.database, self.distance = database, self._distance(errors, excess)

    def _errors(self, database: Database) -> list[int]:
        return errors_of(database, self._bounds.ranges)

    def _is_closer(self, errors: list[int], excess: list[int]) -> bool:
        return self.distance is None or self._distance(errors, excess) < self.distance

    def _distance(self, errors: list[int], excess: list[int]) -> tuple[int, int]:
        first = sum(error**2 for error in errors + excess) if self._squares else max(errors)
        return first, sum(errors) + sum(excess)


def errors_of(database: Database, ranges: Mapping[Itemset, Range]) -> list[int]:
    """How far each support is from its range."""
    support = database._index.support
    return [max(low - (s := support(itemset)), s - high, 0) for itemset, (low, high) in ranges.items()]


def closest(bounds: Bounds, databases: Iterable[Database], deadline: Deadline) -> Database:
    """The one of some databases that `Closest` would keep."""
    best = Closest(bounds)
    for database in databases:
        best.offer(database, deadline)
    return best.database


def first_guess(bounds: Bounds, seed: int) -> Database:
    """Items placed independently, each as often as its itemsets need. It is for when time is too short for more."""
    size, rng, needs = bounds.preferred_size, random.Random(seed), dict.fromkeys(bounds.items, 0)
    for itemset, (low, _) in bounds.ranges.items():
        for item in itemset:
            needs[item] = max(needs[item], min(low, size))
    unit = 1 + (size + sum(needs.values())) // _GUESSED_CELLS  # so many equal rows stand for one
    rows: list[list[str]] = [[] for _ in range(size // unit)]
    for item, need in needs.items():
        for row in rng.sample(rows, need // unit):
            row.append(item)
    return Database.from_counts([*((row, unit) for row in rows), (EMPTY, size % unit)])


def trimmed(database: Database, ceiling: Ceiling, deadline: Deadline) -> Database | None:
    """The database with items taken out of some rows, so that it keeps the ceiling. None if time runs out.

    Taking out an item raises no support, so it breaks the ceiling nowhere else.
    """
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
            # Short rows hold few other itemsets, and a rare item is in few of those.
            rarest: Itemset = frozenset([min(itemset, key=lambda item: (len(holders[item]), item))])
            for number in sorted(holding, key=lambda j: (len(rows[j]), j)) if excess > 0 else ():
                if taken := min(excess, counts[number]):
                    counts[number], excess = counts[number] - taken, excess - taken
                    for item in rows[number] - rarest:
                        holders[item].add(len(rows))
                    rows.append(rows[number] - rarest)
                    counts.append(taken)
        database = Database.from_counts(zip(rows, counts, strict=True))
    return database


def _excess(database: Database, ceiling: Ceiling | None) -> list[int]:
    if ceiling is None:
        return []
    return [s - ceiling.threshold + 1 for _, s in islice(above_ceiling(database, ceiling), MAX_EXTRA_ITEMSETS)]
