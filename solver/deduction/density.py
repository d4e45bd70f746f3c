"""What kind of list some bounds are, which decides the method that suits them."""

from itertools import islice

from suppsat.core.bounds import Bounds

_SPARSE = 20  # market baskets hold a hundredth or so of the listed itemsets, and dense data a fifth or more
_SAMPLE = 200  # so many itemsets tell what a long list is like
_COMPLETE = 0.9  # a few gaps or ranges do the search no harm


def is_sparse(bounds: Bounds) -> bool:
    """Whether an average transaction needs to hold only a small share of the constrained itemsets."""
    needed = sum(low for itemset, (low, _) in bounds.ranges.items() if itemset)
    return _SPARSE * needed < bounds.size[1] * (len(bounds.ranges) - 1)


def is_complete(bounds: Bounds) -> bool:
    """Whether nearly all itemsets have exact supports, as do the subsets that lack one item. A miner's list does."""
    ranges = bounds.ranges
    sample = list(islice(ranges, 0, None, 1 + len(ranges) // _SAMPLE))
    families = ([itemset, *(itemset - {item} for item in itemset)] for itemset in sample)
    exact = sum(all(i in ranges and ranges[i][0] == ranges[i][1] for i in family if i) for family in families)
    return exact >= _COMPLETE * len(sample)
