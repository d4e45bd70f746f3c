"""Whether real rows show through in synthetic data, by the distance to the closest record."""

from collections.abc import Iterator
from dataclasses import dataclass
from statistics import fmean, stdev

from suppsat.api.fidelity import Profile
from suppsat.core.database import Database

_LONG_PERCENT, _FEWEST_ROWS, _MOST_ROWS = 10, 50, 300  # short rows are common, so they meet their like by chance
_STANDARD_ERRORS, _LEAST_GAP = 3, 0.02  # a clear gap is both beyond chance and at least this share of the distance


@dataclass(frozen=True)
class Nearness:
    """How far long real rows are from their nearest neighbors: Jaccard's distance, from 0 (equal) to 1 (disjoint).

    Attributes:
        rows: How many of the longest real rows were looked up.
        to_synthetic: Their mean distance to the nearest synthetic row.
        to_real: Their mean distance to the nearest other real row, which is what a fresh sample would give.
        shows_through: Whether the first is clearly smaller than the second.
    """

    rows: int
    to_synthetic: float
    to_real: float
    shows_through: bool


def nearness(real: Database, synthetic: Database) -> Nearness | None:
    """None if a database has but one row. The larger one is thinned to the other's size, since more rows are nearer."""
    from suppsat.solver.synthesis.scaling import resampled  # which loads numba

    if (size := min(real.size, synthetic.size)) < 2:
        return None
    real, synthetic = (each if each.size == size else resampled(each, size) for each in (real, synthetic))
    least = Profile.of(real).length_at(100 - max(_LONG_PERCENT, -(-100 * _FEWEST_ROWS // size)))
    long = Database.from_counts((row, count) for row, count in real.rows.items() if len(row) >= least)
    sample = resampled(long, min(long.size, _MOST_ROWS))
    to_synthetic, to_real = list(_distances(sample, synthetic, 0)), list(_distances(sample, real, 1))
    gaps = [far - near for far, near in zip(to_real, to_synthetic, strict=True)]
    clear = max(_STANDARD_ERRORS * stdev(gaps) / len(gaps) ** 0.5, _LEAST_GAP * fmean(to_real))
    return Nearness(sample.size, fmean(to_synthetic), fmean(to_real), fmean(gaps) > clear)


def _distances(sample: Database, others: Database, own_copies: int) -> Iterator[float]:
    """For each row of `sample`, the distance to the nearest of `others`, of which `own_copies` are itself."""
    import numpy as np

    lengths = np.array([len(row) for row in others._index.rows])
    holders = {item: np.array(others._index.positions.get(item, ()), np.int64) for item in sample.items}
    for row in sample:
        shared = np.zeros(len(lengths), np.int32)
        for item in row:
            shared[holders[item]] += 1
        likeness = shared / np.maximum(1, lengths + len(row) - shared)
        yield 0.0 if others.rows.get(row, 0) > own_copies else 1 - float(likeness.max(initial=0, where=likeness < 1))
