"""An instance in normal form: one hard range of supports per itemset."""

from collections.abc import Iterable, Mapping
from copy import copy
from dataclasses import dataclass, replace
from functools import cached_property

from suppsat.core.itemsets import EMPTY, Itemset

Range = tuple[int, int]


class Ceiling:
    """The rule `others_below`: only subsets of the `allowed` itemsets may reach the support `threshold`."""

    def __init__(self, threshold: int, allowed: Iterable[Itemset]) -> None:
        self.threshold = threshold
        self.allowed = dict.fromkeys(allowed)

    def allows(self, itemset: Itemset) -> bool:
        """Whether `itemset` may reach the threshold."""
        if not itemset or itemset in self.allowed:
            return True
        common = -1
        for item in itemset:
            common &= self._holders.get(item, 0)
        return common != 0

    def with_threshold(self, threshold: int) -> "Ceiling":
        """The same allowed itemsets under another threshold."""
        other = copy(self)
        other.threshold = threshold
        return other

    @cached_property
    def _holders(self) -> dict[str, int]:
        """For each item, a bit set of the allowed itemsets that hold it."""
        holders: dict[str, int] = {}
        for index, itemset in enumerate(self.allowed):
            bit = 1 << index
            for item in itemset:
                holders[item] = holders.get(item, 0) | bit
        return holders


@dataclass(frozen=True)
class Bounds:
    """What a database must meet, with no tolerance left to apply.

    `ranges` always holds the empty itemset, whose support is the size; `n` is only the size to prefer. A range is
    empty (low > high) where constraints contradict each other.
    """

    n: int
    items: tuple[str, ...]
    ranges: Mapping[Itemset, Range]
    ceiling: Ceiling | None = None

    @property
    def size(self) -> Range:
        """The least and the greatest number of transactions."""
        return self.ranges[EMPTY]

    @property
    def preferred_size(self) -> int:
        """The permitted size nearest to `n`."""
        return min(max(self.n, self.size[0]), self.size[1])

    def range_of(self, itemset: Itemset) -> Range:
        """The supports that the size, the ceiling and the constraints on this very itemset leave it."""
        largest = self.ranges[EMPTY][1]
        low, high = self.ranges.get(itemset, (0, largest))
        if self.ceiling and high >= self.ceiling.threshold and not self.ceiling.allows(itemset):
            high = self.ceiling.threshold - 1
        return low, high if high < largest else largest

    def reconciled(self) -> "Bounds":
        """Bounds to aim at where constraints contradict each other: an empty range shrinks to its middle, or to n."""
        middles = {itemset: (low + high) // 2 for itemset, (low, high) in self.ranges.items() if low > high}
        if EMPTY in middles:
            middles[EMPTY] = self.n
        return replace(self, ranges={**self.ranges, **{itemset: (mid, mid) for itemset, mid in middles.items()}})

    def restrict(self, itemset: Itemset, low: int = 0, high: int | None = None) -> "Bounds":
        """These bounds with one more range. Unlike a new constraint, it gets no tolerance and lifts no ceiling."""
        known = self.range_of(itemset)
        narrowed = max(low, known[0]), known[1] if high is None else min(high, known[1])
        items = tuple(sorted(itemset.union(self.items)))
        return replace(self, items=items, ranges={**self.ranges, itemset: narrowed})
