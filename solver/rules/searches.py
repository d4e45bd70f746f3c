"""Two searches for what meets every ratio of a table: one over the supports, and one over the rows of a database.

Where supports are small, few whole numbers give the printed ratios, and nearly any that do have a database. On dense
data it is the other way round. So each search succeeds where the other is slow.
"""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from itertools import accumulate, chain, combinations

import numpy as np

from suppsat.core.database import Database
from suppsat.core.deadline import Deadline
from suppsat.core.itemsets import EMPTY, Itemset
from suppsat.core.ratios import TiedBounds
from suppsat.solver.deduction.cells import cell_terms
from suppsat.solver.engines.compilation import compiling
from suppsat.solver.rules.choice_kernel import Indices, choose
from suppsat.solver.rules.repair_kernel import repair

_FIRST_FAILURES, _MORE_FAILURES = 50, 1.1  # before the choice starts again, and the growth from start to start
_CHOICE_TURN, _REPAIR_TURN = 10_000_000, 1000  # each is about a tenth of a second, and then the deadline is looked at
_MOST_LACKED = 5  # a cell that lacks k items has 2^k terms
_EDITED_ROWS = 50_000  # of a larger database, about so many rows may change
_WIDENING = (1 - 1e-14, 1 + 1e-14) * 2  # a ratio that lies on its bound must not be lost to floating point


class Searches:
    """Both can be taken up again. `blame` says how often each itemset has had part in a failure of the first."""

    def __init__(self, bounds: TiedBounds, deadline: Deadline, seed: int) -> None:
        self.bounds, self.deadline, self._random = bounds, deadline, np.random.default_rng(seed)
        self.itemsets = sorted(bounds.ranges, key=len)
        self._number = {itemset: number for number, itemset in enumerate(self.itemsets)}
        ties = bounds.ties.listed
        self._members = [[self._number[itemset] for itemset in (*tie.itemsets, EMPTY)] for tie in ties]
        self._numbers = [
            [end / tie.scale * factor for end, factor in zip((*tie.confidence, *tie.lift), _WIDENING, strict=True)]
            for tie in ties
        ]
        self.blame = np.ones(len(self.itemsets))
        np.add.at(self.blame, list(chain(*self._members)), 1)
        self.exhausted = False
        """Whether the first search has found that no supports meet the ratios."""
        self._failures, self._weights = float(_FIRST_FAILURES), np.ones(len(ties) + len(self.itemsets))
        for terms in _cells(bounds.ranges, deadline):
            self.add_cut((itemset, -sign) for itemset, sign in terms)

    def add_cut(self, terms: Iterable[tuple[Itemset, int]]) -> None:
        """Choose only supports with Σ multiplier · support ≤ 0. That is left out if the ranges imply it."""
        listed = [(itemset, y) for itemset, y in terms if y]
        if sum(y * self.bounds.ranges[itemset][y > 0] for itemset, y in listed) > 0:
            self._members.append([self._number[itemset] for itemset, _ in listed])
            self._numbers.append([float(y) for _, y in listed])

    def choose(self, guide: Database, turns: int) -> dict[Itemset, int] | None:
        """Whole supports near those of `guide` that meet the ratios and the cuts, if any are found."""
        watchers: list[list[int]] = [[] for _ in self.itemsets]
        for condition, own in enumerate(self._members):
            for member in set(own):
                watchers[member].append(condition)
        members, starts = _packed(self._members)
        numbers = np.array(list(chain(*self._numbers)))
        conditions = len(self.bounds.ties.listed), members, numbers, starts, *_packed(watchers)
        ranges = np.array([self.bounds.ranges[itemset] for itemset in self.itemsets], float)
        aim, work = np.array(list(map(guide.support, self.itemsets)), float), turns * _CHOICE_TURN
        while work > 0 and not self.exhausted:
            self.deadline.check()
            box = ranges.copy()
            with compiling(self.deadline):
                answer, left = choose(box, aim, self.blame, *conditions, int(self._failures), _CHOICE_TURN)
            if answer > 0:
                return dict(zip(self.itemsets, map(int, box[:, 0]), strict=True))
            self.exhausted, work = answer < 0, work - _CHOICE_TURN + left
            self._failures = min(self._failures * _MORE_FAILURES, _CHOICE_TURN)
        return None

    def repair(self, database: Database, turns: int) -> Database:
        """The database that broke the fewest ranges and ratios, of those that editing `database` led to."""
        items, ties, n = self.bounds.items, len(self.bounds.ties.listed), self.bounds.n
        # A range is the tie of ∅ ⇒ X, whose confidence is s(X) / n.
        members = np.array([own[:3] for own in self._members[:ties]] + [[k, 0, 0] for k in self._number.values()])
        shares = [[low / n, high / n, 0, n] for low, high in map(self.bounds.ranges.__getitem__, self.itemsets)]
        ends = np.array([*self._numbers[:ties], *np.multiply(shares, _WIDENING)])
        holds = np.array([[item in itemset for item in items] for itemset in self.itemsets])
        lists = [*holds, *chain(*zip(holds.T, holds[members[:, 0]].T, strict=True))]
        fixed = members, ends, _words(holds), *_packed([np.flatnonzero(each).tolist() for each in lists])
        edited = {row: min(count, 1 + count * _EDITED_ROWS // n) for row, count in database.rows.items()}
        rows = _words(np.array([[item in row for item in items] for row in edited])).repeat(list(edited.values()), 0)
        supports = np.array(list(map(database.support, self.itemsets)), float)
        fewest, best = len(members) + 1, rows
        for _ in range(turns):
            seed = int(self._random.integers(2**32))
            with compiling(self.deadline):
                broken = repair(rows, supports, self._weights, *fixed, _REPAIR_TURN, seed)
            if broken <= fewest:
                fewest, best = broken, rows.copy()
            if not broken or self.deadline.expired:
                break
        counts = Counter(database.rows) - Counter(edited)
        for words, count in Counter(map(tuple, best.tolist())).items():
            counts[frozenset(item for k, item in enumerate(items) if words[k // 63] >> k % 63 & 1)] += count
        return Database.from_counts(counts)


def _packed(lists: list[list[int]]) -> tuple[Indices, Indices]:
    return np.array(list(chain(*lists)), np.int64), np.array([0, *accumulate(map(len, lists))], np.int64)


def _words(holds: np.ndarray) -> Indices:
    """Each row of booleans as words of 63 bits."""
    parts = [holds[:, start : start + 63] for start in range(0, holds.shape[1], 63)]
    return np.column_stack([part @ (1 << np.arange(part.shape[1])) for part in parts])


def _cells(listed: Collection[Itemset], deadline: Deadline) -> Iterator[list[tuple[Itemset, int]]]:
    """Sums of listed supports that count transactions: a subset less its superset, and the cells of a table."""
    for itemset in listed:
        deadline.check()
        parents = [item for item in sorted(itemset) if itemset - {item} in listed]
        yield from ([(other, 1), (itemset, -1)] for other in filter(itemset.__gt__, listed) if other >= set(parents))
        for size in range(1, _MOST_LACKED + 1):
            for lacked in map(frozenset, combinations(parents, size)):
                terms = list(cell_terms(itemset - lacked, lacked))
                if all(term in listed for term, _ in terms):
                    yield terms
