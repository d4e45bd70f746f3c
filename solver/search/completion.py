"""Guessing exact supports for a list that has ranges or lacks some subsets, so that its cells become small."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from suppsat.core.bounds import Bounds, Range
from suppsat.core.deadline import Deadline
from suppsat.core.itemsets import EMPTY, Itemset
from suppsat.solver.deduction.cells import Cell, smallest_cells
from suppsat.solver.deduction.density import is_complete

_MAX_GUESSED_ITEMSETS = 200_000  # one long itemset has more subsets than a walk could keep up with


def exact_core(bounds: Bounds, deadline: Deadline) -> tuple[Bounds, list[Cell]] | None:
    """A complete list of exact supports inside the ranges, with its cells. A tolerance on a miner's list hides one."""
    size = bounds.preferred_size
    ranges = {**bounds.ranges, EMPTY: (size, size)}
    if all(low == high for low, high in bounds.ranges.values()):
        return None
    for supports in _pinnings(ranges):
        core = replace(bounds, ranges={itemset: (support, support) for itemset, support in supports.items()})
        if not is_complete(core):
            return None
        if not (form := smallest_cells(core.ranges, deadline)).contradiction:
            return core, form.cells
    return None


def guessed_cells(ranges: Mapping[Itemset, Range], deadline: Deadline) -> list[Cell] | None:
    """Cells that imply `ranges`, or None if there is nothing to guess or the guess contradicts itself.

    A missing subset gets the greatest support among its supersets, which is right for a list of closed itemsets.
    """
    supports = next(_pinnings(ranges))
    for length in range(max(map(len, ranges)), 1, -1):
        for itemset in [itemset for itemset in supports if len(itemset) == length]:
            deadline.check()
            if len(supports) > _MAX_GUESSED_ITEMSETS:
                return None
            for item in sorted(itemset):
                if (parent := itemset - {item}) not in ranges:
                    supports[parent] = max(supports.get(parent, 0), supports[itemset])
    pinned = {itemset: (support, support) for itemset, support in supports.items()}
    if pinned == ranges:
        return None
    form = smallest_cells(pinned, deadline)
    return None if form.contradiction else form.cells


def _pinnings(ranges: Mapping[Itemset, Range]) -> Iterator[dict[Itemset, int]]:
    """The middle of each range, then the low ends, then the high ones."""
    size = ranges[EMPTY][0]
    radius = max(high - low for low, high in ranges.values()) // 2

    def middle(low: int, high: int) -> int:
        """A range that ends at the size or at 0 may have been cut there."""
        if high >= size:
            return min(high, size, low + radius)
        return max(low, high - radius) if low == 0 else (low + high) // 2

    for pin in (middle, min, max):
        yield {itemset: pin(low, high) for itemset, (low, high) in ranges.items()}
