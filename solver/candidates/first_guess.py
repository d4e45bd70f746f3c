"""Where every method starts: each item placed by itself, as often as its itemsets need."""

from collections.abc import Mapping

import numpy as np

from suppsat.core.bounds import Bounds, Range
from suppsat.core.database import Database
from suppsat.core.itemsets import EMPTY, Itemset
from suppsat.solver.engines.bit_matrix import Numbering, Words

_GUESSED_CELLS = 100_000  # rows and items in a guessed database, which then takes a tenth of a second


def likely_supports(ranges: Mapping[Itemset, Range], size: int) -> dict[str, int]:
    """Each item's support: the middle of its range, but no less than its itemsets need."""
    supports: dict[str, int] = {}
    for itemset, (low, high) in ranges.items():
        guess = (low + high) // 2 if len(itemset) == 1 and high < size else low
        for item in itemset:
            supports[item] = min(size, max(guess, supports.get(item, 0)))
    return supports


def independent_rows(
    numbering: Numbering, supports: Mapping[str, int], size: int, unit: int, rng: np.random.Generator
) -> Words:
    """Each item in as many random rows as its support asks for, where a row stands for `unit` transactions."""
    rows = np.zeros((size // unit, numbering.words), np.uint64)
    for item, k in numbering.number.items():
        holders = rng.choice(len(rows), supports[item] // unit, replace=False, shuffle=False)
        rows[holders, k >> 6] |= np.uint64(1 << (k & 63))
    return rows


def first_guess(bounds: Bounds, seed: int) -> Database:
    """Such rows as a database, for when time is too short for more."""
    size = bounds.preferred_size
    supports = likely_supports(bounds.ranges, size)
    numbering, unit = Numbering(sorted(supports)), 1 + (size + sum(supports.values())) // _GUESSED_CELLS
    rows = numbering.decode(independent_rows(numbering, supports, size, unit, np.random.default_rng(seed)))
    return Database.from_counts([*((row, count * unit) for row, count in rows), (EMPTY, size % unit)])
