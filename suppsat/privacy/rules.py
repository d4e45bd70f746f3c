"""Cheap bounds on a support: monotonicity, and Calders' inclusion-exclusion rules."""

from collections.abc import Iterator
from itertools import combinations

from suppsat.core.bounds import Bounds, Range
from suppsat.core.certificates import LinearCertificate
from suppsat.core.checker.refutations import MAX_ENUMERATED_ITEMS
from suppsat.core.itemsets import EMPTY, Itemset
from suppsat.solver.deduction.cells import cell_terms

_MAX_RULE_ITEMS = 8  # all the rules of k items have 3^k terms; a longer itemset gets only the short rules

Rule = tuple[tuple[Itemset, int], ...]
"""Signed supports whose sum is at least 0 in every database."""


def rules_for(bounds: Bounds, itemset: Itemset) -> Iterator[Rule]:
    """Rules in which the support of `itemset` has the sign +1 or −1, on few enough items to need no proof."""
    if len(itemset) > MAX_ENUMERATED_ITEMS:
        return
    for other in bounds.ranges:
        if other < itemset:
            yield (other, 1), (itemset, -1)
        elif other > itemset and len(other) <= MAX_ENUMERATED_ITEMS:
            yield (itemset, 1), (other, -1)
    if len(itemset) > 1:  # each transaction without the itemset lacks one of its items
        yield (itemset, 1), (EMPTY, len(itemset) - 1), *((frozenset([item]), -1) for item in sorted(itemset))
    for size in range(1, len(itemset) + 1 if len(itemset) <= _MAX_RULE_ITEMS else 2):
        for lacked in map(frozenset, combinations(sorted(itemset), size)):
            yield tuple(cell_terms(itemset - lacked, lacked))


class Deduction:
    """The range that the rules leave an itemset, with the rule behind each end."""

    def __init__(self, bounds: Bounds, itemset: Itemset) -> None:
        self.range: Range = bounds.range_of(itemset)
        self._best: dict[int, Rule] = {}
        for rule in rules_for(bounds, itemset):
            sign = dict(rule)[itemset]
            most = sum(y * bounds.range_of(other)[y > 0] for other, y in rule if other != itemset)
            low, high = self.range
            narrowed = (max(low, -most), high) if sign > 0 else (low, min(high, most))
            if narrowed != self.range:
                self.range, self._best[sign] = narrowed, rule

    def certificate(self, lower: bool) -> LinearCertificate | None:
        """What refutes a support beyond one end. None if that end is the itemset's own."""
        if (rule := self._best.get(1 if lower else -1)) is None:
            return None
        return LinearCertificate(tuple((i, -y) for i, y in rule if i), sum(y for i, y in rule if not i))
