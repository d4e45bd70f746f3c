"""Contradictions that need no solver."""

from collections import defaultdict

from suppsat.core.bounds import Bounds
from suppsat.core.certificates import LinearCertificate
from suppsat.core.deadline import Deadline, Stopped
from suppsat.core.itemsets import Itemset
from suppsat.solver.deduction.cells import smallest_cells


def quick_contradiction(bounds: Bounds, deadline: Deadline | None = None) -> LinearCertificate | None:
    """An empty range, an itemset more frequent than one of its subsets, or a negative cell found by the deadline."""
    if certificate := plain_contradiction(bounds):
        return certificate
    try:
        return smallest_cells({itemset: bounds.range_of(itemset) for itemset in bounds.ranges}, deadline).contradiction
    except Stopped:
        return None


def plain_contradiction(bounds: Bounds) -> LinearCertificate | None:
    """The first two of those, which take no time."""
    return empty_range(bounds) or _above_a_subset(bounds)


def empty_range(bounds: Bounds) -> LinearCertificate | None:
    """An itemset whose least support is above its greatest, or above the size."""
    for itemset in bounds.ranges:
        low, high = bounds.range_of(itemset)
        if low > high:
            return _outnumbers(itemset, itemset)
    return None


def _above_a_subset(bounds: Bounds) -> LinearCertificate | None:
    ranges = {itemset: bounds.range_of(itemset) for itemset in bounds.ranges if itemset}
    # Sorted by their least support, the itemsets that need more than some number are the low bits of an integer.
    needy = sorted((itemset for itemset in ranges if ranges[itemset][0]), key=lambda i: (-ranges[i][0], len(i)))
    holders: dict[str, int] = defaultdict(int)
    taken = 0
    for small in sorted(ranges, key=lambda itemset: (-ranges[itemset][1], len(itemset))):
        while taken < len(needy) and ranges[needy[taken]][0] > ranges[small][1]:
            for item in needy[taken]:
                holders[item] |= 1 << taken
            taken += 1
        common = -1
        for item in small:
            common &= holders.get(item, 0)
        if common:
            return _outnumbers(needy[(common & -common).bit_length() - 1], small)
    return None


def _outnumbers(large: Itemset, small: Itemset) -> LinearCertificate:
    """Every transaction that holds `large` holds its subset `small`."""
    return LinearCertificate(((large, 1), (small, -1)), 0)
