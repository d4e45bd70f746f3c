"""Looking for transactions of a high score, without any guarantee."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from suppsat.core.deadline import Deadline
from suppsat.core.itemsets import Itemset
from suppsat.solver.engines.bit_matrix import Flags, Numbering
from suppsat.solver.engines.compilation import compiling
from suppsat.solver.engines.itemset_index import ItemsetIndex

Floats = NDArray[np.float64]

_ENUMERATED_ITEMS = 12
_RANDOM_STARTS = 20
_VISITS_AT_ONCE = 20_000_000  # between two looks at the clock, a tenth of a second or so


class Pricer:
    """A transaction scores the weights of the itemsets that it holds. None may hold a `forbidden` itemset."""

    def __init__(self, items: Sequence[str], forbidden: Sequence[Itemset], deadline: Deadline, seed: int) -> None:
        self.items = items
        self.forbidden = forbidden
        self._numbering = Numbering(items)
        self._deadline = deadline
        self._rng = np.random.default_rng(seed)

    def best(
        self, terms: Sequence[tuple[Itemset, float]], starts: Sequence[Itemset], steps: int
    ) -> list[tuple[Itemset, float]]:
        """Good transactions with their scores, best first. Over a few items, they are the best of all."""
        total = sum(abs(weight) for _, weight in terms)
        weighted = [*(term for term in terms if term[1]), *((itemset, -2 * total - 1) for itemset in self.forbidden)]
        itemsets, weights = [itemset for itemset, _ in weighted], np.array([weight for _, weight in weighted], float)
        if len(self.items) <= _ENUMERATED_ITEMS:
            rows, scores = self._enumerate(itemsets, weights)
        else:
            rows, scores = self._climb(ItemsetIndex(self._numbering, itemsets), weights, starts, steps)
        order = np.argsort(-scores, kind="stable")[: 2 * len(starts) + _RANDOM_STARTS]
        order = order[scores[order] >= -total - 0.5]
        return list(dict(zip(self._numbering.from_flags(rows[order]), scores[order].tolist(), strict=True)).items())

    def _enumerate(self, itemsets: list[Itemset], weights: Floats) -> tuple[Flags, Floats]:
        scores = np.zeros(2 ** len(self.items))
        np.add.at(scores, self._numbering.encode(itemsets)[:, 0], weights)
        for k in range(len(self.items)):
            halves = scores.reshape(-1, 2, 1 << k)
            halves[:, 1] += halves[:, 0]
        return (np.arange(len(scores))[:, None] >> np.arange(len(self.items)) & 1).astype(bool), scores

    def _climb(
        self, terms: ItemsetIndex, weights: Floats, starts: Sequence[Itemset], steps: int
    ) -> tuple[Flags, Floats]:
        from suppsat.solver.engines.climbing import climb

        density = np.r_[np.zeros(len(starts)), self._rng.random(min(steps, _RANDOM_STARTS) - 1) ** 2]
        rows = self._rng.random((len(density), len(self.items))) < density[:, None]
        rows[: len(starts)] = self._numbering.to_flags(starts)
        scores, at_once = [], 1 + _VISITS_AT_ONCE // (1 + len(terms.members) + steps * len(self.items))
        with compiling(self._deadline):
            for first in range(0, len(rows), at_once):
                self._deadline.check()
                some = rows[first : first + at_once]
                scores.append(
                    climb(some, weights, terms.members, terms.starts, terms.holders, terms.holder_starts, steps)
                )
        return rows, np.concatenate(scores)
