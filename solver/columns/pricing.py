"""Looking for transactions of a high score, without any guarantee."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from suppsat.core.deadline import Deadline
from suppsat.core.itemsets import Itemset
from suppsat.solver.engines.compilation import compiling

_ENUMERATED_ITEMS = 12
_RANDOM_STARTS = 20
_VISITS_AT_ONCE = 20_000_000  # between two looks at the clock, a tenth of a second or so


class Pricer:
    """A transaction scores the weights of the itemsets that it holds. None may hold a `forbidden` itemset."""

    def __init__(self, items: Sequence[str], forbidden: Sequence[Itemset], deadline: Deadline, seed: int) -> None:
        self.items = items
        self.forbidden = forbidden
        self._number = {item: k for k, item in enumerate(items)}
        self._deadline = deadline
        self._rng = np.random.default_rng(seed)
        self._numbers: dict[Itemset, list[int]] = {}

    def best(
        self, terms: Sequence[tuple[Itemset, float]], starts: Sequence[Itemset], steps: int
    ) -> list[tuple[Itemset, float]]:
        """Good transactions with their scores, best first. Over a few items, they are the best of all."""
        total = sum(abs(weight) for _, weight in terms)
        weighted = [*(term for term in terms if term[1]), *((itemset, -2 * total - 1) for itemset in self.forbidden)]
        members = [self._numbered(itemset) for itemset, _ in weighted]
        weights = np.array([weight for _, weight in weighted], float)
        if len(self.items) <= _ENUMERATED_ITEMS:
            rows, scores = self._enumerate(members, weights)
        else:
            rows, scores = self._climb(members, weights, starts, steps)
        found: dict[Itemset, float] = {}
        for index in np.argsort(-scores, kind="stable")[: 2 * len(starts) + _RANDOM_STARTS].tolist():
            if scores[index] >= -total - 0.5:
                found.setdefault(
                    frozenset(self.items[k] for k in np.flatnonzero(rows[index]).tolist()), float(scores[index])
                )
        return list(found.items())

    def _numbered(self, itemset: Itemset) -> list[int]:
        if itemset not in self._numbers:
            self._numbers[itemset] = sorted(self._number[item] for item in itemset if item in self._number)
        return self._numbers[itemset]

    def _enumerate(
        self, members: list[list[int]], weights: NDArray[np.float64]
    ) -> tuple[NDArray[np.bool_], NDArray[np.float64]]:
        scores = np.zeros(2 ** len(self.items))
        np.add.at(scores, np.array([sum(1 << k for k in term) for term in members], np.int64), weights)
        for k in range(len(self.items)):
            halves = scores.reshape(-1, 2, 1 << k)
            halves[:, 1] += halves[:, 0]
        return (np.arange(len(scores))[:, None] >> np.arange(len(self.items)) & 1).astype(bool), scores

    def _climb(
        self, members: list[list[int]], weights: NDArray[np.float64], starts: Sequence[Itemset], steps: int
    ) -> tuple[NDArray[np.bool_], NDArray[np.float64]]:
        from suppsat.solver.engines.climbing import climb

        density = np.r_[np.zeros(len(starts)), self._rng.random(min(steps, _RANDOM_STARTS) - 1) ** 2]
        rows = self._rng.random((len(density), len(self.items))) < density[:, None]
        for row, start in zip(rows, starts, strict=False):
            row[self._numbered(start)] = True
        lengths = np.array([len(term) for term in members], np.int64)
        items = np.array([k for term in members for k in term], np.int64)
        terms = np.repeat(np.arange(len(members)), lengths)[np.argsort(items, kind="stable")]
        term_starts = np.r_[0, np.cumsum(np.bincount(items, minlength=len(self.items)))]
        with compiling(self._deadline):
            scores, item_starts = [], np.r_[0, np.cumsum(lengths)]
            at_once = 1 + _VISITS_AT_ONCE // (1 + len(items) + steps * len(self.items))
            for first in range(0, len(rows), at_once):
                self._deadline.check()
                some = rows[first : first + at_once]
                scores.append(climb(some, weights, items, item_starts, terms, term_starts, steps))
        return rows, np.concatenate(scores)
