"""How a rule's confidence and lift tie three supports together, and how that narrows their ranges."""

from collections import deque
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from suppsat.core.bounds import Bounds, Range
from suppsat.core.database import Database
from suppsat.core.itemsets import EMPTY, Itemset

# Ranges can close in by one transaction at a time, and n may be 10^18. So narrowing takes at most this many steps.
_STEPS, _STEPS_PER_TIE = 20_000, 200


class Tie(NamedTuple):
    """For X ⇒ Y, the itemsets X ∪ Y, X and Y, and the ranges of the confidence and the lift in units of 1/`scale`."""

    itemsets: tuple[Itemset, Itemset, Itemset]
    confidence: Range
    lift: Range
    scale: int

    def demands(self, ranges: Mapping[Itemset, Range], n: int) -> tuple[Range, Range, Range]:
        """For each of the three supports, a range that follows from the ranges of the other two."""
        (both_low, both_high), (left_low, left_high), (right_low, right_high) = map(ranges.__getitem__, self.itemsets)
        (least, most), (least_lift, most_lift), whole = self.confidence, self.lift, self.scale * n
        # The confidence is also lift · s(Y) / n, so it lies between low / whole and high / whole.
        low, high = max(least * n, least_lift * right_low), min(most * n, most_lift * right_high)
        both = _up(low * left_low, whole), _down(high * left_high, whole, n)
        left = _up(both_low * whole, high), _down(both_high * whole, low, n)
        right = (
            max(_up(least * n, most_lift), _up(both_low * whole, left_high * most_lift)),
            min(_down(most * n, least_lift, n), _down(both_high * whole, left_low * least_lift, n)),
        )
        return both, left, right

    def holds_throughout(self, ranges: Mapping[Itemset, Range], n: int) -> bool:
        """Whether the confidence and the lift are met, whichever supports are taken from the ranges."""
        (both_low, both_high), (left_low, left_high), (right_low, right_high) = map(ranges.__getitem__, self.itemsets)
        low, high = both_low * self.scale, both_high * self.scale
        if low < self.confidence[0] * left_high or high > self.confidence[1] * left_low:
            return False
        return low * n >= self.lift[0] * left_high * right_high and high * n <= self.lift[1] * left_low * right_low


def _up(top: int, bottom: int) -> int:
    return -(-top // bottom) if bottom > 0 else 0


def _down(top: int, bottom: int, n: int) -> int:
    return top // bottom if bottom > 0 else n


class Ties:
    """The ties of a table of `n` transactions, found by the itemsets that they bear on."""

    def __init__(self, ties: Sequence[Tie], n: int) -> None:
        self.listed, self.n = ties, n
        self.on: dict[Itemset, list[int]] = {}
        for number, tie in enumerate(ties):
            for itemset in tie.itemsets:
                self.on.setdefault(itemset, []).append(number)

    def narrow(self, ranges: dict[Itemset, Range], changed: Iterable[Itemset]) -> Iterator[tuple[Itemset, Range]]:
        """Narrow `ranges` in place until they settle. Yields each demand that leaves no support, and drops its tie."""
        waiting = deque(dict.fromkeys(number for itemset in changed for number in self.on.get(itemset, ())))
        held = set(waiting)
        for _ in range(_STEPS + _STEPS_PER_TIE * len(self.listed)):
            if not waiting:
                return
            tie = self.listed[number := waiting.popleft()]
            held.remove(number)
            for itemset, (low, high) in zip(tie.itemsets, tie.demands(ranges, self.n), strict=True):
                known = ranges[itemset]
                if low <= known[0] and high >= known[1]:
                    continue
                if max(low, known[0]) > min(high, known[1]):
                    held.add(number)
                    yield itemset, (low, high)
                    break
                ranges[itemset] = max(low, known[0]), min(high, known[1])
                waiting.extend(other for other in self.on[itemset] if other not in held)
                held.update(self.on[itemset])


@dataclass(frozen=True)
class TiedBounds(Bounds):
    """The bounds of a table of rules. A database must also meet the `ties`, so one narrower range narrows others."""

    ties: Ties = field(kw_only=True)

    def restrict(self, itemset: Itemset, low: int = 0, high: int | None = None) -> "TiedBounds":
        """These bounds with one more range, and what follows from it. Where nothing is left, no size is."""
        case = super().restrict(itemset, low, high)
        ranges = dict(case.ranges)
        if ranges[itemset][0] > ranges[itemset][1] or any(self.ties.narrow(ranges, [itemset])):
            ranges[EMPTY] = self.n, self.n - 1
        return replace(self, items=case.items, ranges=ranges)

    @property
    def loose(self) -> list[Tie]:
        """The ties that some supports inside the ranges would break."""
        return [tie for tie in self.ties.listed if not tie.holds_throughout(self.ranges, self.n)]

    def faults(self, database: Database) -> int:
        """How many ranges and ties a database breaks."""
        exact = {itemset: (database.support(itemset),) * 2 for itemset in self.ranges}
        missed = sum(not low <= exact[itemset][0] <= high for itemset, (low, high) in self.ranges.items())
        return missed + sum(not tie.holds_throughout(exact, self.n) for tie in self.ties.listed)

    def untied(self, supports: Mapping[Itemset, int] | None = None) -> Bounds:
        """The ranges alone, with some supports fixed."""
        fixed = {itemset: (support, support) for itemset, support in (supports or {}).items()}
        return Bounds(self.n, self.items, {**self.ranges, **fixed})
