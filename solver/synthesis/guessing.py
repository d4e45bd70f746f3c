"""What the listed pairs suggest about the pairs below the threshold, of which the solver is told nothing.

Both guesses set the listed supports against those of a random deal, which has the right lengths and no other structure.
"""

from itertools import combinations

import numpy as np
from numpy.typing import NDArray

from suppsat.core.bounds import Range
from suppsat.core.deadline import Deadline
from suppsat.core.itemsets import Itemset
from suppsat.solver.engines.compilation import compiling, kernel
from suppsat.solver.synthesis.blueprint import Blueprint
from suppsat.solver.synthesis.dealing import Deal, Numbers

_MAX_ITEMS = 512  # the commonest ones; the tables grow with the square, and rarer items are in few listed pairs

# These settings gave the best agreement below the threshold on Groceries, retail and BMS1. None is critical.
_USUAL_PULL = -0.12  # per factor e above the threshold; the commoner an item, the more often it is bought alone
_LEAST_OF_USUAL = 0.6  # a fitted pull keeps this share of the usual one, as ties make an item look fond of long rows
_FITTING_ROUNDS = 4  # each measures the pairs and mixes the deal once; further rounds change little
_DAMPING = 0.7  # both items of a pair are corrected for it, so full steps would overshoot
_MIN_PARTNERS = 3  # fewer pairs say more about the partners than about the item
_UNLISTED_SHARE = 0.9  # of the threshold, for a pair that the deal makes frequent and the list does not have

_LEAST_LIFT = 1.5  # a pair that is less far above the deal may be so by chance, or by an error in the pulls
_TIE_STRENGTH = 2.5  # only the listed ties are seen, and the many weaker ones add to them
_LEAST_GUESS, _GREATEST_GUESS = 0.25, 0.65  # of the threshold; a smaller pair hardly matters, and no guess is sure


class Guesser:
    """Guesses from the listed pairs of one blueprint. Items are numbered as in `Blueprint.singles`."""

    def __init__(self, blueprint: Blueprint, deadline: Deadline) -> None:
        self._blueprint, self._deadline = blueprint, deadline
        self._names = list(blueprint.core.singles)[:_MAX_ITEMS]
        self._supports = np.array([blueprint.singles[item] for item in self._names], float)
        self._listed = np.zeros((len(self._names),) * 2)
        for (a, one), (b, other) in combinations(enumerate(self._names), 2):
            self._listed[a, b] = self._listed[b, a] = blueprint.listed.get(frozenset([one, other]), 0)

    def lean(self, deal: Deal) -> None:
        """Move the items that the deal pairs too often towards the short rows.

        A deal puts every item mostly into long rows. But some are bought whatever the size of the basket, and that
        shows in pairs that are less frequent than the deal makes them. Such an item gets a pull below 0.
        """
        threshold, heights = self._blueprint.threshold, np.log(np.maximum(1, np.diff(deal.starts)))
        if not len(deal.rows) or np.ptp(heights[deal.rows]) == 0:
            return
        # How much the logarithm of an item's pair supports changes with its pull. An item in every row cannot move.
        response = heights[deal.rows].var() * (1 - self._supports / (self._blueprint.size + 1))
        real = np.where(self._listed > 0, self._listed, _UNLISTED_SHARE * threshold)
        usual = _USUAL_PULL * np.log([max(1, support / threshold) for support in self._blueprint.singles.values()])
        deal.mix(pulls := usual.copy())
        for _ in range(_FITTING_ROUNDS):
            if self._deadline.expired:
                break
            dealt = self._pair_supports(deal)
            telling = dealt >= threshold  # the others are listed only when they are above the deal, which would mislead
            for item in np.flatnonzero(telling.sum(axis=1) >= _MIN_PARTNERS):
                ratio = np.median(real[item, telling[item]] / dealt[item, telling[item]])
                fitted = pulls[item] + _DAMPING * np.log(ratio) / response[item]
                pulls[item] = min(fitted, _LEAST_OF_USUAL * usual[item])
            deal.mix(pulls)

    def likely_pairs(self, deal: Deal) -> dict[Itemset, Range]:
        """Ranges below the threshold for the unlisted pairs whose items both have a tie to some third item.

        A tie is what a listed pair has beyond the deal. Suppose that a, b and c are bought independently by one kind of
        customer, with c in a share p of those rows. Then a and b have the tie tie(a, c) · tie(b, c) / (support(c) · p).
        The greatest tie(a, c) / support(a) stands for p. The guess is scaled by 1 − p, because an item that comes with
        nearly every a is a part of that product, and its other partners are often rivals of a.
        """
        threshold, dealt = self._blueprint.threshold, self._pair_supports(deal)
        ties = np.where(self._listed > _LEAST_LIFT * dealt, self._listed - dealt, 0)
        shares = (ties / np.maximum(1, self._supports)).max(axis=1, initial=0)
        weights = (1 - shares) / np.maximum(1, self._supports * shares)
        shared = np.einsum("ac,cb->ab", ties * weights, ties)  # which, unlike BLAS, sums in a fixed order
        guess = np.minimum(dealt + _TIE_STRENGTH * shared, _GREATEST_GUESS * threshold).astype(np.int64)
        guess = np.minimum(guess, np.minimum.outer(self._supports, self._supports))
        likely = (self._listed == 0) & (guess > dealt) & (guess >= _LEAST_GUESS * threshold)
        return {
            frozenset([self._names[a], self._names[b]]): (int(guess[a, b]), threshold - 1)
            for a, b in np.argwhere(np.triu(likely, 1))
        }

    def _pair_supports(self, deal: Deal) -> NDArray[np.float64]:
        counts, kept = np.zeros_like(self._listed), deal.items < len(self._names)
        with compiling(self._deadline):
            _count_pairs(deal.rows[kept], deal.items[kept], counts)
        return counts + counts.T


@kernel
def _count_pairs(rows: Numbers, items: Numbers, counts: NDArray[np.float64]) -> None:
    """Count each pair of entries of one row, on one side of the diagonal or the other."""
    for entry in range(len(rows)):
        other = entry + 1
        while other < len(rows) and rows[other] == rows[entry]:
            counts[items[entry], items[other]] += 1
            other += 1
