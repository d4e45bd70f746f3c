"""Dealing items to rows at random, so that each row gets its length and each item its support."""

import numpy as np
from numpy.typing import NDArray

from suppsat.core.deadline import Deadline
from suppsat.solver.engines.compilation import compiling, kernel

Numbers = NDArray[np.int64]

_SWAPS = 2  # per entry; each moves two entries, so hardly any is left where the greedy deal put it
_MAX_TRIES = 20  # per entry; in a matrix that is nearly full, most swaps are impossible


class Deal:
    """A random 0-1 matrix with given sums.

    Each item gets its support. Each row gets its length too if any matrix has these sums, since the first deal is
    Ryser's: an item goes to the rows that lack most. Swaps that keep all sums then mix it.

    Attributes:
        rows: The row of each 1, ascending.
        items: The item of each 1.
        starts: Where each row begins in those two, and where the last one ends.
    """

    def __init__(self, lengths: Numbers, supports: Numbers, rng: np.random.Generator, deadline: Deadline) -> None:
        order = rng.permutation(len(lengths))
        order = order[np.argsort(-lengths[order], kind="stable")]
        excess = -lengths[order]  # stays ascending, because among equal rows the last ones are served
        runs, commonest = [order[:0]], np.argsort(-supports, kind="stable")
        for support in filter(None, supports[commonest].tolist()):
            first, end = (int(excess.searchsorted(excess[support - 1], side)) for side in ("left", "right"))
            for run in (slice(first), slice(end - support + first, end)):
                excess[run] += 1
                runs.append(order[run])
        rows = np.concatenate(runs)
        by_row = np.argsort(rows, kind="stable")
        self.rows, self.items = rows[by_row], np.repeat(commonest, supports[commonest])[by_row]
        self.starts, swaps = np.searchsorted(self.rows, np.arange(len(lengths) + 1)), 0
        for _ in range(_MAX_TRIES):
            if swaps >= _SWAPS * len(self.items) or deadline.expired:
                break
            partners = rng.integers(len(self.items), size=len(self.items))
            with compiling(deadline):
                swaps += _mix(self.rows, self.items, self.starts, partners)


@kernel
def _mix(rows: Numbers, items: Numbers, starts: Numbers, partners: Numbers) -> int:
    """Let each entry trade items with its partner, unless a row would then hold an item twice. Returns how many did."""
    swaps = 0
    for here in range(len(items)):
        there = partners[here]
        mine, theirs, refused = items[here], items[there], False
        for entry in range(starts[rows[here]], starts[rows[here] + 1]):
            refused |= items[entry] == theirs
        if not refused:
            for entry in range(starts[rows[there]], starts[rows[there] + 1]):
                refused |= items[entry] == mine
        if not refused:
            items[here], items[there] = theirs, mine
            swaps += 1
    return swaps
