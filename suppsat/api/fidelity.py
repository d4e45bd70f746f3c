"""How much a synthetic database looks like the real one, in what the solver was told and in what it was not."""

import math
from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass, field
from fractions import Fraction
from heapq import nlargest
from itertools import pairwise

from suppsat.core.database import Database
from suppsat.core.deadline import Deadline
from suppsat.core.errors import LimitError
from suppsat.core.itemsets import EMPTY, Itemset
from suppsat.core.mining import frequent_itemsets
from suppsat.solver.synthesis.blueprint import Blueprint, row_lengths

_LOWER_THRESHOLDS = tuple(1 - Fraction(1, 2**k) for k in range(1, 5))  # half of the threshold, then 3/4, 7/8, 15/16
_MAX_ITEMSETS = 60_000  # mining more than this, twice, would take longer than making the database
_GROWTH = 4  # but a list may always be so many times as long as the one that it is set against
_SAMPLED_SUPPORTS = 2000  # as many dots as a figure can show
_DISAGREEMENTS = 5  # from each side, which is enough to see what kind of itemset goes wrong


@dataclass(frozen=True)
class Profile:
    """The shape of a database.

    Attributes:
        size: The number of transactions.
        items: The number of items that occur.
        distinct_rows: The number of different transactions.
        lengths: How many transactions have each length, shortest first.
        distinct_trimmed_rows: The number of different transactions once the rare items are taken out.
        tree_nodes: The size of the FP-tree, which has a node for each beginning of such a row, commonest item first.
    """

    size: int
    items: int
    distinct_rows: int
    lengths: dict[int, int]
    distinct_trimmed_rows: int = 0
    tree_nodes: int = 0

    @classmethod
    def of(cls, database: Database, threshold: float = math.inf) -> "Profile":
        """Measure `database`, in which an item is rare if its support is below `threshold`."""
        frequent = [item for item in reversed(database.items) if database.support([item]) >= threshold]
        bit = {item: 1 << k for k, item in enumerate(sorted(frequent, key=lambda item: database.support([item])))}
        rows = sorted({sum(bit[item] for item in row if item in bit) for row in database.rows})
        # A row follows the path of the one before it down to the highest bit in which they differ.
        nodes = sum((row % (1 << (row ^ before).bit_length())).bit_count() for before, row in pairwise([0, *rows]))
        return cls(database.size, len(database.items), len(database.rows), row_lengths(database), len(rows), nodes)

    @property
    def mean_length(self) -> float:
        """The mean number of items in a transaction."""
        return sum(length * count for length, count in self.lengths.items()) / max(1, self.size)

    def length_at(self, percent: int) -> int:
        """The least length that `percent` percent of the transactions do not exceed."""
        seen = 0
        for length, count in self.lengths.items():
            if 100 * (seen := seen + count) >= percent * self.size:
                return length
        return 0

    def distance(self, other: "Profile") -> float:
        """The total variation distance to the lengths of `other`: the share of rows that would have to change."""
        mine, theirs = Counter(self.lengths), Counter(other.lengths)
        gaps = (abs(mine[length] * other.size - theirs[length] * self.size) for length in mine | theirs)
        return sum(gaps) / max(1, 2 * self.size * other.size)

    def figures(self) -> dict[str, float]:
        """The figures that a report shows, by name."""
        return {
            "transactions": self.size,
            "items": self.items,
            "distinct_rows": self.distinct_rows,
            "distinct_trimmed_rows": self.distinct_trimmed_rows,
            "tree_nodes": self.tree_nodes,
            "empty_rows": self.lengths.get(0, 0),
            "mean_length": round(self.mean_length, 4),
            "median_length": self.length_at(50),
            "90th_percentile_length": self.length_at(90),
            "greatest_length": self.length_at(100),
        }


@dataclass(frozen=True)
class Agreement:
    """The itemsets that a miner finds in both databases at a lower threshold than the one that was kept.

    Attributes:
        threshold: That threshold, as a count of real transactions. The synthetic data is mined at the same frequency.
        real: How many itemsets the real data has there.
        synthetic: How many the synthetic data has.
        shared: How many are in both.
        supports: The real and the synthetic support of up to 2,000 of the itemsets that are in either.
        disagreements: The five most frequent itemsets that only the real data has there, and then the five that only
            the synthetic data has. Each comes with its real and its synthetic support.
        untold_f1: F1 on the itemsets alone whose supports the solver was not given, or None if there are none.
        resample_f1: The same for rows drawn from the real ones with replacement, or None if they have too many.
        independent_f1: The same for the supports that independent items, or columns, would have on average.
    """

    threshold: int
    real: int
    synthetic: int
    shared: int
    supports: tuple[tuple[int, int], ...] = field(repr=False)
    disagreements: tuple[tuple[Itemset, int, int], ...] = field(repr=False)
    untold_f1: float | None = None
    resample_f1: float | None = None
    independent_f1: float | None = None

    @property
    def f1(self) -> float:
        """The shared itemsets over the mean length of the two lists: 1 if they are equal, and 0 if they share none."""
        return 2 * self.shared / (self.real + self.synthetic) if self.real + self.synthetic else 1.0


def agreement_below(real: Database, synthetic: Database, told: Blueprint, deadline: Deadline) -> Agreement | None:
    """The agreement at half of the threshold, or nearer to it where that gives far more than the listed itemsets.

    None if no lower threshold is left, or no time.
    """
    for lower in sorted({math.ceil(share * told.threshold) for share in _LOWER_THRESHOLDS} - {told.threshold}):
        if deadline.expired:
            break
        limit = max(_MAX_ITEMSETS, _GROWTH * len(told.listed))
        try:
            true = frequent_itemsets(real, lower, limit)
            limit = max(limit, _GROWTH * len(true))
            found = frequent_itemsets(synthetic, -(-lower * synthetic.size // real.size), limit)
        except LimitError:
            continue
        either = list(true | found)
        sample = either[:: 1 + len(either) // _SAMPLED_SUPPORTS]
        supports = tuple((true.get(i) or real.support(i), found.get(i) or synthetic.support(i)) for i in sample)
        alone = [*_commonest_only_in(true, found), *_commonest_only_in(found, true)]
        disagreements = tuple((itemset, real.support(itemset), synthetic.support(itemset)) for itemset in alone)
        lists = found, _of_resample(real, lower, limit), _of_independent_items(real, lower, limit)
        scores = (None if each is None else _untold_f1(true, each, told) for each in lists)
        shared = len(true) + len(found) - len(either)
        return Agreement(lower, len(true), len(found), shared, supports, disagreements, *scores)
    return None


def _untold_f1(true: Collection[Itemset], found: Collection[Itemset], told: Blueprint) -> float | None:
    given = {*told.listed, *(frozenset([item]) for item in told.rare)}
    one, other = set(true) - given, set(found) - given
    return 2 * len(one & other) / (len(one) + len(other)) if one or other else None


def _of_resample(real: Database, threshold: int, limit: int) -> Collection[Itemset] | None:
    """The frequent itemsets of as many rows, drawn from the real ones with replacement. None beyond `limit`."""
    import numpy as np

    size = min(real.size, 2**62)
    counts = np.random.default_rng(0).multinomial(size, [count / real.size for count in real.rows.values()])
    resample = Database.from_counts(zip(real.rows, counts.tolist(), strict=True))
    try:
        return frequent_itemsets(resample, -(-threshold * size // real.size), limit)
    except LimitError:
        return None


def _of_independent_items(real: Database, threshold: int, limit: int) -> Collection[Itemset] | None:
    """The itemsets whose items' frequencies multiply up to the threshold, with one to a column. None beyond `limit`."""
    share, least = {item: real.support([item]) / real.size for item in real.items}, threshold / real.size
    columns = [column.items for column in getattr(real, "columns", ())] or [[item] for item in real.items]
    found: list[Itemset] = []
    growing = {EMPTY: 1.0}
    for column in sorted(filter(None, columns), key=lambda column: -max(map(share.__getitem__, column))):
        new = {i | {item}: p * share[item] for item in column for i, p in growing.items() if p * share[item] >= least}
        found += new
        if len(found) > limit:
            return None
        commonest = max(map(share.__getitem__, column))  # no later item is commoner
        growing = {itemset: p for itemset, p in (growing | new).items() if p * commonest >= least}
    return found


def _commonest_only_in(supports: dict[Itemset, int], others: dict[Itemset, int]) -> list[Itemset]:
    return nlargest(_DISAGREEMENTS, (itemset for itemset in supports if itemset not in others), supports.__getitem__)
