"""A permutation test of many measures at once, which assumes nothing about their distributions.

If nothing has changed, it is chance which runs are called new. So the rise that was seen is set beside the rises under
other labellings. All the runs of one seed change sides together, since they share their random numbers. Each labelling
is judged by its clearest rise of any measure, so that many measures raise no more false alarms than one does.
"""

import math
from itertools import combinations, product

import numpy as np
from numpy.typing import NDArray

Table = NDArray[np.float64]

_MOST_LABELLINGS = 4096  # beyond that a fixed sample stands for all, which keeps the test valid and repeatable
_TIE = 1e-9  # rises that differ by no more than rounding are equal


def can_pair(seeds: int, level: float) -> bool:
    """Whether a paired test can reach the level. Its least p-value is 2^−seeds."""
    return 0.5**seeds <= level


def paired_p_values(new: Table, old: Table) -> Table:
    """A p-value for each column, from swapping the two runs of a seed. The tables have a line for each seed."""
    seeds = len(new)
    if 2**seeds <= _MOST_LABELLINGS:
        signs = np.array(list(product((1.0, -1.0), repeat=seeds)))
    else:
        signs = np.random.default_rng(0).choice((1.0, -1.0), (_MOST_LABELLINGS, seeds))
        signs[0] = 1
    return _p_values(signs, new - old)


def unpaired_p_values(new: Table, old: Table) -> Table:
    """The same from dealing out all the runs anew, for seeds too few to pair. Three seeds can then reach 1/20.

    So few runs cannot show a small change, so a column counts only if the gap between its sides exceeds the old spread.
    """
    seeds, both = len(new), np.vstack([new, old])
    signs = np.full((math.comb(2 * seeds, seeds), 2 * seeds), -1.0)
    for line, chosen in zip(signs, combinations(range(2 * seeds), seeds), strict=True):
        line[list(chosen)] = 1
    apart = new.min(axis=0) - old.max(axis=0) > np.ptp(old, axis=0) + _TIE
    return np.where(apart, _p_values(signs, both - both.mean(axis=0)), 1.0)


def _p_values(signs: Table, values: Table) -> Table:
    """The first line of `signs` is the true labelling."""
    lengths = np.linalg.norm(values, axis=0)
    varying = lengths > _TIE
    rises = signs @ (values[:, varying] / lengths[varying])
    clearest = np.sort(rises.max(axis=1, initial=-np.inf))
    found = np.ones(values.shape[1])
    found[varying] = (len(clearest) - np.searchsorted(clearest, rises[0] - _TIE)) / len(clearest)
    return found
