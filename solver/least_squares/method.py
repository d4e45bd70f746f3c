"""The method `least-squares`: fit fractional counts, round them, and go on from the result until it is exact."""

import heapq
from collections.abc import Generator, Iterator
from dataclasses import replace
from functools import cache
from itertools import islice

import numpy as np
from threadpoolctl import ThreadpoolController

from suppsat.core.bounds import Bounds, Range
from suppsat.core.database import Database
from suppsat.core.deadline import Deadline
from suppsat.core.itemsets import EMPTY, Itemset
from suppsat.core.mining import above_ceiling
from suppsat.solver.candidates.closeness import Closest, errors_of
from suppsat.solver.candidates.first_guess import likely_supports
from suppsat.solver.candidates.repair import repairs
from suppsat.solver.deduction.density import is_sparse
from suppsat.solver.engines.bit_matrix import Numbering
from suppsat.solver.engines.compilation import compiling
from suppsat.solver.engines.progress import report
from suppsat.solver.least_squares.descent import Descent, price
from suppsat.solver.least_squares.kernels import Floats
from suppsat.solver.least_squares.pool import Integers, Pool
from suppsat.solver.least_squares.whole_counts import (
    LARGE_COUNT,
    Walk,
    reduced_moves,
    round_by_planes,
    round_in_batches,
)

_FEW_TERMS = 500  # up to so many, Newton's method is quick on sparse data too
_SIZE_WEIGHT = 100.0  # the size is one term among thousands that a row adds to, and would be outvoted
_FIRST_ROWS = 100  # for Newton's method; coordinate descent starts with two per term
_MOST_FIRST_CELLS = 30_000_000  # rows × items, or rows × terms / 10: a limit on memory and on the time of set-up
_ROUGH, _FINE = 0.3, 0.005  # the gains in loss that are worthwhile on the way to the ranges' middles, and after
_FIRST_ROUNDING = 10_000_000  # the work after which a first answer is made; the next come after twice as much each
_FIRST_TERMS = 3000  # several times the rows in use, so that the terms left out seldom have anything to add
_MOST_NEW_TERMS = 500  # at a time, since the worst of them stand for many
_MARGIN = 2  # about what rounding adds to an error, so the fit tries to keep so far inside the ranges
_ROUNDING_NOISE = 2  # a new term that is missed by so little more than the old ones is left to the lattice
_MOST_CAPS = 5000  # new ones at a time, since capping some itemsets lowers many others too
_NEIGHBORS = 300  # unused rows that join a lattice: without them it seldom has an exact point
_MOST_BARE_ITEMSETS = 500  # itemsets that join it as rows of their own, each of which raises few supports
_STIFFNESS = (0.3, 1.0)  # neither suits all data, so they alternate
_PATIENCE = 12  # lattices in a row that may fail to come closer, before a new start
_RIDGE = 3.0  # keeps the fit between two lattices near the whole counts that the first one found
_REPAIR_WORK = 20_000  # per constraint, for a turn of the search that finishes on sparse data
_REPAIR_TURNS = 4  # a search that is not done by then gains little more
_SPARE_SHARE, _MOST_SPARE = 0.6, 25  # empty rows per unit of total error; asking for many more distorts the fit
_NEGLIGIBLE = 1e-3  # a smaller count or error is only the noise of floating point


class LeastSquares:
    """A fit that can be paused. It makes one start after another, each of which ends in whole counts.

    `stalled` says that the last start found not even fractional counts that fit, so that there probably are none.
    `trouble` then has the itemsets that they missed, worst first.
    """

    def __init__(self, bounds: Bounds, deadline: Deadline, seed: int) -> None:
        self.stalled = False
        self.trouble: list[Itemset] = []
        self.work = 0
        self._bounds, self._deadline, self._rng = bounds, deadline, np.random.default_rng(seed)
        self._newton = len(bounds.ranges) <= _FEW_TERMS or not is_sparse(bounds)
        self._events = self._run()

    def advance(self, work: float, best: Closest) -> bool:
        """Offer databases to `best` for about so much work, or to the end of a start. True once `best` fits."""
        limit = self.work + work
        with compiling(self._deadline), _blas().limit(limits=1):
            while self.work < limit and not best.fits and not self._deadline.expired:
                if (event := next(self._events)) is None:
                    break
                if isinstance(event, Database):
                    best.offer(event, self._deadline)
                else:
                    self.work += event
                    report(self._deadline, "least squares: " + best.summary)
        return best.fits

    def _run(self) -> Iterator[int | Database | None]:
        """Yields the work done, each database found, and None at the end of a start."""
        bounds = self._bounds
        self._ranges = ranges = {itemset: _target(bounds, itemset) for itemset in bounds.ranges}
        while len(ranges) == 1 or not ranges[EMPTY][1]:
            yield Database.from_counts({EMPTY: bounds.preferred_size})
            self.stalled = True
            yield None
        numbering = Numbering(sorted(EMPTY.union(*ranges)))
        while True:
            self._pool = pool = Pool(numbering, self._first_terms(), _SIZE_WEIGHT if self._newton else 1, self._rng)
            self._descent = Descent(pool, self._newton)
            yield from self._draw_rows()
            database = yield from self._fit()
            self._newton, self.stalled = self._descent.newton, self._descent.stalled
            errors = np.abs(pool.errors(pool.counts))
            worst = np.argsort(-errors, kind="stable")[: np.count_nonzero(errors > _NEGLIGIBLE)]
            self.trouble = [pool.terms.itemsets[term] for term in worst]
            yield from self._finish() if self._newton else self._finish_by_search(database)
            yield None

    def _first_terms(self) -> dict[Itemset, Range]:
        """On dense data a few supports settle the rest, so a long list is sampled. Short itemsets are likelier."""
        itemsets = list(self._ranges)
        if not self._newton or len(itemsets) <= 2 * _FIRST_TERMS:
            return self._ranges
        lengths = np.array([len(itemset) for itemset in itemsets])
        lots = self._rng.random(len(itemsets)) * np.bincount(lengths)[lengths]
        chosen = [EMPTY, *(itemsets[i] for i in np.sort(np.argsort(lots)[:_FIRST_TERMS]))]
        return {itemset: self._ranges[itemset] for itemset in chosen}

    def _draw_rows(self) -> Iterator[int]:
        """Start from rows that hold each item independently, as often as its itemsets need."""
        pool, terms = self._pool, self._pool.terms
        supports = likely_supports(self._ranges, pool.size[1])
        chances = np.array([supports[item] / pool.size[1] for item in pool.numbering.items])
        most = _MOST_FIRST_CELLS // max(len(chances), len(terms.itemsets) // 10)
        wanted = min(_FIRST_ROWS if self._newton else 2 * len(terms.itemsets), most, pool.size[1])
        for start in range(0, wanted, 1000):
            pool.add(self._rng.random((min(1000, wanted - start), len(chances)), np.float32) < chances)
            yield 10 * (len(terms.members) + 100 * len(chances))
        pool.counts[:] = self._bounds.preferred_size / pool.unit / len(pool.counts)
        for start in range(0, 0 if self._newton else min(most, len(terms.itemsets)), 2000):
            pool.add(pool.numbering.to_flags(terms.itemsets[start : start + 2000]))
            yield 20 * len(terms.members)

    def _fit(self) -> Generator[int | Database, None, Database]:
        """Fit fractional counts that keep the ceiling, with a rounding now and then. Returns the last rounding."""
        pool, descent, began, due = self._pool, self._descent, self.work, _FIRST_ROUNDING
        # A fit that keeps away from the ends of the ranges survives rounding. So it starts at their middles.
        radius = sorted(pool.stated[1] - pool.stated[0])[len(pool.ranges) // 2] // 2
        margins = sorted({0, min(radius // 2, _MARGIN), radius})
        while True:
            pool.aim(_narrowed(pool.stated, margin := margins[-1]))
            terms = len(pool.ranges)
            for work in descent.run(_ROUGH if margin else _FINE):
                yield work
                if self.work - began > due:
                    due = 2 * (self.work - began)
                    yield (database := (yield from self._rounded()))
                    self._add_broken(database)
                    if len(pool.ranges) > terms:
                        break
            else:
                pool.aim(pool.stated)
                yield (database := (yield from self._rounded()))
                settled = self._add_broken(database) <= _ROUNDING_NOISE and not margin
                if settled and not (descent.stalled and self._tighten()):
                    return database
                margins = margins[:-1] or margins

    def _tighten(self) -> bool:
        """Where the errors will not vanish, every itemset has a say in them, and the firm terms must stand firm."""
        pool = self._pool
        if rest := {itemset: span for itemset, span in self._ranges.items() if itemset not in pool.ranges}:
            pool.add_terms(rest, {})
            return True
        return self._descent.newton and pool.stiffen()

    def _rounded(self) -> Generator[int, None, Database]:
        pool = self._pool
        return pool.database(round_by_planes(pool) if self._descent.newton else (yield from round_in_batches(pool)))

    def _add_broken(self, database: Database) -> int:
        """Make terms of the itemsets that `database` misses most, and of those that break the ceiling.

        Returns how much the worst of them is worse than any that was a term already.
        """
        pool, ceiling, ranges = self._pool, self._bounds.ceiling, self._ranges
        above = (pair for pair in above_ceiling(database, ceiling) if pair[0] not in pool.ranges) if ceiling else ()
        cap = (0, ceiling.threshold - 1 if ceiling else 0)
        excess = {itemset: support - cap[1] for itemset, support in islice(above, _MOST_CAPS)}
        rest = {itemset: span for itemset, span in ranges.items() if itemset not in pool.ranges}
        missed = {itemset: error for itemset, error in zip(rest, errors_of(database, rest), strict=True) if error}
        if not (excess or missed):
            return 0
        usual = max(errors_of(database, pool.ranges))
        worst = heapq.nlargest(_MOST_NEW_TERMS, (i for i in missed if 2 * missed[i] > usual), missed.__getitem__)
        if worst or excess:
            pool.add_terms({i: ranges[i] for i in worst}, {i: ranges.get(i, cap) for i in excess})
        return max([*missed.values(), *excess.values()]) - usual

    def _finish(self) -> Iterator[int | Database]:
        """Round on one lattice after another, each around the last result, for as long as that comes closer."""
        pool, most_spare, within_one = self._pool, _MOST_SPARE, False
        totals: list[float] = []
        while len(totals) <= _PATIENCE or min(totals[-_PATIENCE:]) < min(totals[:-_PATIENCE]):
            pool.prune(_NEGLIGIBLE)
            self._add_neighbors(_NEIGHBORS)
            moves, whole = yield from reduced_moves(pool, _STIFFNESS[len(totals) % 2])
            self._add_bare_itemsets()
            low, high = np.floor(pool.low), np.ceil(pool.high)
            if self.stalled:  # the ranges are out of reach, so stay near the fractional supports
                supports = pool.supports(pool.counts)[1:]
                low[1:], high[1:] = np.minimum(low[1:], np.floor(supports)), np.maximum(high[1:], np.ceil(supports))
            walk = Walk(pool, moves, low, high)
            nearest, whole = yield from walk.run(whole, leeway=0)
            if not (self.stalled or within_one) and np.abs(pool.errors(np.maximum(whole, 0))).max() > 1:
                _, whole = yield from walk.run(nearest, leeway=1)
            yield (database := pool.database(whole))
            if self.stalled:
                return
            within_one = within_one or max(errors_of(database, self._ranges)) <= 1
            pool.counts = np.maximum(nearest, 0)
            totals.append(np.abs(pool.errors(nearest)).sum() + (pool.counts - nearest).sum())
            self._add_broken(database)
            # Coming back to the same total error calls for a harder push.
            spare = min(most_spare, round(_SPARE_SHARE * totals[-1]) + totals.count(totals[-1]) - 1)
            yield from self._refit(spare)
            most_spare = spare // 2 if self._descent.stalled else min(_MOST_SPARE, most_spare + 1)

    def _refit(self, spare: int) -> Iterator[int]:
        """Fit fractional counts near the whole ones, with new rows, and so that `spare` rows stay empty.

        The next walk can turn an empty row into a short one that mends a single error.
        """
        pool, errors = self._pool, self._pool.errors(self._pool.counts)
        pool.prune()
        yield price(pool, np.r_[0, -errors[1:]], 2, _FIRST_ROWS)
        self._add_neighbors(_FIRST_ROWS)
        self._add_bare_itemsets()
        targets = pool.stated.copy()
        targets[:, 0] -= spare
        pool.aim(targets)
        pool.counts[0] = max(0, pool.counts[0] - spare)
        yield self._descent.newton_step(_RIDGE)
        yield from self._descent.run(_ROUGH)
        pool.counts[0] += spare
        pool.aim(pool.stated)

    def _finish_by_search(self, database: Database) -> Iterator[int | Database]:
        """Sparse data has too many rows for a lattice, but there one flip changes few supports."""
        aims, pool = [self._bounds], self._pool
        if self.stalled:  # the ranges may be out of reach, but the fractional supports are not
            reached = {i: span for i, span in zip(pool.ranges, pool.reached(), strict=True) if i in self._ranges}
            aims.append(replace(self._bounds, ranges=reached | {EMPTY: self._bounds.size}))
        for bounds in aims:
            work, seed = _REPAIR_WORK * len(bounds.ranges), int(self._rng.integers(2**63))
            for repaired in islice(repairs(bounds, database, work, self._deadline, seed), _REPAIR_TURNS):
                yield work
                yield repaired

    def _add_neighbors(self, count: int) -> None:
        """Add rows that are one flip from those in use."""
        pool = self._pool
        chances: Floats = np.sqrt(np.minimum(pool.counts, LARGE_COUNT)) + 1e-9
        rows = pool.rows[self._rng.choice(len(chances), 3 * count, p=chances / chances.sum())]
        rows[np.arange(len(rows)), self._rng.integers(rows.shape[1], size=len(rows))] ^= True
        pool.add(rows, count)

    def _add_bare_itemsets(self) -> None:
        """Add the itemsets of a short list as rows of their own, which raise few supports each."""
        if len((terms := self._pool.terms).itemsets) <= _MOST_BARE_ITEMSETS:
            self._pool.add(self._pool.numbering.to_flags(terms.itemsets))


@cache
def _blas() -> ThreadpoolController:
    """BLAS adds up in an order that depends on its number of threads, so only a fixed number makes a run repeat."""
    return ThreadpoolController().select(user_api="blas")


def _target(bounds: Bounds, itemset: Itemset) -> Range:
    """The range to aim at. A least support far above the size would only drown the others."""
    low, high = bounds.ranges[itemset]
    most = 2 * bounds.size[1]
    if bounds.ceiling and high >= bounds.ceiling.threshold and not bounds.ceiling.allows(itemset):
        most = bounds.ceiling.threshold - 1
    if low > high:  # the size or the ceiling has cut the range short
        low = high = (low + high) // 2
    return min(low, most), min(high, most)


def _narrowed(ranges: Integers, margin: int) -> Integers:
    """The ranges, with each end that a support could pass moved towards the middle."""
    low, high = ranges
    middle = (low + high) // 2
    lows = np.where(low > 0, np.minimum(low + margin, middle), low)
    return np.array([lows, np.where(high < high[0], np.maximum(high - margin, middle), high)])
