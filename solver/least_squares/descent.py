"""Fractional counts of least squared error. Each round fits the counts, drops unused rows and adds promising ones."""

import math
from collections.abc import Iterator

import numpy as np

from suppsat.solver.engines.climbing import climb
from suppsat.solver.least_squares import kernels
from suppsat.solver.least_squares.kernels import Floats, Indices
from suppsat.solver.least_squares.pool import Pool, as_arrays

MAX_NEWTON_ROWS = 1600  # a Newton step on more rows than this would take seconds

_FITTED = 0.02  # errors this small make no difference to the rounding
_ROUGHLY_FITTED = 0.25  # the same for coordinate descent, whose last digits come slowly
_OUT_OF_REACH = 0.5  # a larger error that will not go says that no counts fit
_STALL_ROUNDS = 4  # progress is judged over so many rounds, since a single one may draw poor rows
_SLOW = 0.1  # after a round that gains less than this share of the loss, new rows are sought further off
_SLIGHT = 0.5  # coordinate descent ends at this gain: it would go on with ever more rows, which round ever worse
_FLIPS = (1, 3, 1, 12)  # rows one flip from those in use fit soonest and round best; slow rounds go through this cycle
_FEWEST_NEW_ROWS, _MOST_NEW_ROWS = 100, 300  # per Newton step: fewer need more rounds, and more are seldom used
_RANDOM_STARTS = 10
_PRICING_VISITS = 30_000_000  # the most that one round spends on scoring rows, about a twentieth of a second
_SWEEP_VISITS = 20_000_000  # and on coordinate descent
_MOST_SWEEPS = 60
_LEAST_DAMPING = 1e-5


class Descent:
    """Lowers the loss, which is the weighted sum of the squared errors.

    On dense data the supports move together, and only Newton's method tells them apart. On sparse data there are too
    many rows for it, and coordinate descent does as well. Work is counted as in the search, about 10^8 to a second.
    """

    def __init__(self, pool: Pool, newton: bool) -> None:
        self.pool, self._newton = pool, newton
        self.stalled = False
        """Whether the last run ended with errors that whole counts will not mend."""
        self._damping = 0.1

    @property
    def newton(self) -> bool:
        """Whether the next step is Newton's."""
        return self._newton and len(self.pool.rows) <= MAX_NEWTON_ROWS

    def run(self, worthwhile: float) -> Iterator[int]:
        """Go on until the errors vanish, or a few rounds gain less than a `worthwhile` share. Yields the work."""
        pool, slow_rounds = self.pool, 0
        losses = [math.inf] * _STALL_ROUNDS  # as logarithms, since the unit can change
        while True:
            yield self.newton_step() if self.newton else descend_coordinates(pool, np.arange(len(pool.rows)))
            pool.refocus()
            pool.prune()
            errors = pool.errors(pool.counts)
            largest = np.abs(errors).max() if pool.unit == 1 else math.inf
            self.stalled = largest > _OUT_OF_REACH
            losses.append(math.log(pool.weights @ errors**2 + 1e-30) + 2 * math.log(pool.unit))
            fitted = largest < (_FITTED if self.newton else _ROUGHLY_FITTED)
            if fitted or losses[-1 - _STALL_ROUNDS] - losses[-1] < max(worthwhile, 0 if self.newton else _SLIGHT):
                return
            slow_rounds = slow_rounds + 1 if losses[-2] - losses[-1] < _SLOW else 0
            most = min(max(_FEWEST_NEW_ROWS, len(pool.rows) // 2), _MOST_NEW_ROWS if self.newton else len(errors))
            yield price(pool, -pool.weights * errors, _FLIPS[slow_rounds % len(_FLIPS)], most)

    def newton_step(self, ridge: float = 0.0) -> int:
        """Move towards the best counts for the rows at hand, or with a `ridge` a shorter way. Returns the work.

        A support inside its range is free, but may leave the range during the step. So it is held back by a small
        weight, the damping, which grows when a step had to be cut short and shrinks when not.
        """
        pool = self.pool
        supports, size = pool.supports(pool.counts), len(pool.rows)
        inside = (pool.low + 1e-3 < supports) & (supports < pool.high - 1e-3)
        gram = pool.gram(pool.weights * np.where(inside, self._damping, 1))
        gram[np.diag_indices(size)] += ridge + 1e-6 + 1e-12 * np.trace(gram)
        order, used = np.argsort(-pool.counts, kind="stable"), int(np.count_nonzero(pool.counts))
        factor, step = np.zeros((size, size)), np.zeros(size)
        factor[:used, :used] = np.linalg.cholesky(gram[np.ix_(order[:used], order[:used])]).T
        pull = pool.matrix @ (-pool.weights * pool.errors(pool.counts))
        kernels.solve_nonnegative(gram, pull, pool.counts, step, factor, order, used, np.zeros((3, size)))
        share = _best_share(pool, supports, pool.supports(step))
        self._damping = max(_LEAST_DAMPING, self._damping / 4) if share > 0.7 else min(1, self._damping * 3)
        pool.counts = np.maximum(0, pool.counts + share * step)
        return int(4 * pool.matrix.nnz + size**2 * (size + min(len(supports), 5000) // 20) // 25) + 200_000


def descend_coordinates(pool: Pool, movable: Indices) -> int:
    """Improve the counts of the `movable` rows one at a time, in random order. Returns the work."""
    starts, places, _ = as_arrays(pool.matrix)
    supports, sweeps = pool.supports(pool.counts), min(_MOST_SWEEPS, 2 + _SWEEP_VISITS // len(places))
    for _ in range(sweeps):
        kernels.sweep(starts, places, pool.rng.permutation(movable), pool.counts, supports, pool.low, pool.high)
    return sweeps * (len(places) // 2 + 5 * len(movable)) + 100_000


def price(pool: Pool, prices: Floats, flips: int, most: int) -> int:
    """Add up to `most` rows whose terms have a high total price, some `flips` from those in use. Returns the work."""
    terms, rng, items = pool.terms, pool.rng, pool.rows.shape[1]
    visits: int = len(terms.members) + len(prices) + flips * items
    chosen = rng.permutation(len(pool.rows))[: min(2 * most, max(_FEWEST_NEW_ROWS, _PRICING_VISITS // visits))]
    # A random row is a mixture of two in use, so that it is of the kind that the data has.
    first, second = pool.rows[rng.integers(len(pool.rows), size=(2, _RANDOM_STARTS))]
    rows = np.vstack([pool.rows[chosen], first | second, np.ones((1, items), bool)[: flips > 1]])
    scores = climb(rows, prices, terms.members, terms.starts, terms.holders, terms.holder_starts, flips)
    order = np.argsort(-scores, kind="stable")
    pool.add(rows[order[scores[order] > 1e-9]], most)
    return len(rows) * visits // 3 + 100_000


def _best_share(pool: Pool, supports: Floats, change: Floats) -> float:
    """The share of a step at which the loss is least, by bisection on its slope."""

    def gain(share: float) -> float:
        moved = supports + share * change
        return float((pool.weights * (np.clip(moved, pool.low, pool.high) - moved)) @ change)

    low, high = 0.0, 1.0
    for _ in range(12 if gain(1) < -0.01 * abs(gain(0)) else 0):
        middle = (low + high) / 2
        low, high = (middle, high) if gain(middle) > 0 else (low, middle)
    return high
