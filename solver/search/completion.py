"""Guessing exact supports for a list that has ranges or lacks some subsets."""

from collections.abc import Mapping

from suppsat.core.bounds import Range
from suppsat.core.deadline import Deadline
from suppsat.core.itemsets import EMPTY, Itemset
from suppsat.solver.deduction.cells import Cell, smallest_cells

_MAX_GUESSED_ITEMSETS = 200_000  # one long itemset has more subsets than a walk could keep up with


def guessed_cells(ranges: Mapping[Itemset, Range], deadline: Deadline) -> list[Cell] | None:
    """Cells that imply `ranges`, or None if there is nothing to guess or the guess contradicts itself.

    A range is pinned near its middle, and a missing subset gets the greatest support among its supersets. That is right
    for exact supports under a tolerance and for lists of closed itemsets, and on dense data it makes the cells small.
    """
    size = ranges[EMPTY][0]
    radius = max(high - low for low, high in ranges.values()) // 2
    supports = {
        itemset: min(high, low + radius) if high >= size else max(low, high - radius) if low == 0 else (low + high) // 2
        for itemset, (low, high) in ranges.items()
    }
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
