"""The compiled local search that edits rows until every ratio is met. It works in floating point."""

import numpy as np
from numpy.typing import NDArray

from suppsat.solver.engines.compilation import inlined, kernel

Indices = NDArray[np.int64]
Reals = NDArray[np.float64]

_EDITS = 12  # are drawn at each step, and the best is made unless it does harm
_DRAWS = 100  # of a row, to find one in which a single edit changes the support that is aimed at
_FLAT_COST = 0.5  # of a broken condition, on top of the transactions by which it is missed
_WEIGHT_STEP, _WEIGHT_KEPT = 0.04, 0.9999  # where no edit helps, broken conditions gain weight and all lose a little


@inlined
def _miss(supports: Reals, members: Indices, ends: Reals, c: int) -> float:
    """By how many transactions the first member of condition `c` is too frequent, or if negative, too rare."""
    both, left, share = supports[members[c, 0]], supports[members[c, 1]], supports[members[c, 2]] / supports[0]
    low, high = left * max(ends[c, 0], ends[c, 2] * share), left * min(ends[c, 1], ends[c, 3] * share)
    return float(both - low if both < low else max(0.0, both - high))


@inlined
def _cost(miss: float) -> float:
    return abs(miss) + _FLAT_COST * (miss != 0)


@inlined
def _flip(rows: Indices, row: int, item: int, masks: Indices, holders: Indices, supports: Reals) -> None:
    """Add or remove an item, and count again those of its `holders` that the row has with it."""
    word, bit = item // 63, 1 << item % 63
    before = rows[row, word]
    rows[row, word] = before | bit
    change = -1 if before & bit else 1
    for itemset in holders:
        lacked = 0
        for w in range(masks.shape[1]):
            lacked |= masks[itemset, w] & ~rows[row, w]
        supports[itemset] += change * (lacked == 0)
    rows[row, word] = before ^ bit


@inlined
def _draw_edit(rows: Indices, items: Indices, up: bool) -> tuple[int, int]:
    """A row and an item whose flip raises or lowers the support of `items`. The row is −1 if none was drawn."""
    for _ in range(_DRAWS if len(items) else 0):
        row, lacked, missing = np.random.randint(len(rows)), 0, 0
        for item in items:
            if not rows[row, item // 63] >> item % 63 & 1:
                lacked, missing = lacked + 1, item
        if lacked == up:
            return row, missing if up else items[np.random.randint(len(items))]
    return -1, -1


@kernel
def repair(
    rows: Indices,
    supports: Reals,
    weights: Reals,
    members: Indices,
    ends: Reals,
    masks: Indices,
    lists: Indices,
    starts: Indices,
    steps: int,
    seed: int,
) -> int:
    """Edit `rows` for so many steps, and return how many conditions are then broken. The first three arrays change.

    Rows and `masks` hold 63 items to a word. Condition c has three `members` and four `ends`, as a tie does. The
    `lists` begin at `starts`: the items of each itemset, then for each item its itemsets and its conditions.
    """
    np.random.seed(seed)
    misses, broken, count = np.zeros(len(members)), np.zeros(len(members), np.int64), 0
    for step in range(steps + 1):
        count = 0
        for c in range(len(members)):
            misses[c], broken[count] = _miss(supports, members, ends, c), c
            count += misses[c] != 0
        if count == 0 or step == steps:
            break
        least, best_row, best_item = np.inf, -1, -1
        for _ in range(_EDITS):
            c, k = broken[np.random.randint(count)], np.random.randint(3)
            row, item = _draw_edit(rows, _list(lists, starts, members[c, k]), (misses[c] < 0) == (k == 0))
            if row < 0:
                continue
            holders, change = _list(lists, starts, len(masks) + 2 * item), 0.0
            _flip(rows, row, item, masks, holders, supports)
            for other in _list(lists, starts, len(masks) + 2 * item + 1):
                change += weights[other] * (_cost(_miss(supports, members, ends, other)) - _cost(misses[other]))
            _flip(rows, row, item, masks, holders, supports)
            if change < least:
                least, best_row, best_item = change, row, item
        if least <= 0:
            _flip(rows, best_row, best_item, masks, _list(lists, starts, len(masks) + 2 * best_item), supports)
        for c in range(len(members) if least >= 0 else 0):
            weights[c] = 1 + (weights[c] - 1) * _WEIGHT_KEPT + _WEIGHT_STEP * (misses[c] != 0)
    return count


@inlined
def _list(lists: Indices, starts: Indices, number: int) -> Indices:
    return lists[starts[number] : starts[number + 1]]
