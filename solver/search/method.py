"""The method `search`: two walks side by side, from coarse blocks down to single transactions."""

import math
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import replace

import numpy as np

from suppsat.core.bounds import Bounds
from suppsat.core.database import Database
from suppsat.core.deadline import Deadline, Stopped
from suppsat.core.itemsets import EMPTY, Itemset
from suppsat.solver.candidates.first_guess import likely_supports
from suppsat.solver.deduction.cells import Cell, CellForm, cell_count, smallest_cells
from suppsat.solver.engines.bit_matrix import Numbering, Words
from suppsat.solver.engines.compilation import compiling
from suppsat.solver.engines.progress import report
from suppsat.solver.search.border import Border, negative_border
from suppsat.solver.search.completion import guessed_cells
from suppsat.solver.search.levels import coarsest_unit, fits_whole, independent_level, level_from
from suppsat.solver.search.walker import CAUTIOUS, LINEAR, QUADRATIC, ROUGH, Level, Style, Walker

# The clock and the border are looked at between slices of work: soon at first, and then about twice a second.
_FIRST_SLICE, _SLICE_GROWTH, _LONGEST_SLICE = 2_000_000, 1.5, 50_000_000
_ALONE, _ALONE_PER_ROW = 30_000_000, 500  # most instances need less work, and are spared setting up the second walk
_ROUGHLY_MET = 3  # errors this small call for a better choice of flips
_LEVEL_WORK = 200_000_000  # a level that takes longer probably has the wrong blocks, and is drawn again
_SHRINKING = 4  # blocks get at least so many times smaller after a success, which keeps the levels few
_BLOCKS_PER_ERROR = 16  # the largest error spans so many blocks, so that moving whole blocks can mend most of it


class Search:
    """A search that can be paused. Effort is counted in visits to cells, about 10^8 to a second, so runs repeat.

    It starts from independent items, from the database `start`, or from a `level` of single rows. A caller who has
    the smallest `cells` of the bounds can hand them over.
    """

    def __init__(
        self,
        bounds: Bounds,
        deadline: Deadline,
        seed: int,
        start: Database | None = None,
        *,
        level: Level | None = None,
        cells: list[Cell] | None = None,
    ) -> None:
        if start is not None and not bounds.size[0] <= start.size <= bounds.size[1]:
            start = None
        self.size = bounds.preferred_size if start is None else start.size
        self.solved = False
        self._bounds, self._deadline, self._rng = bounds, deadline, np.random.default_rng(seed)
        self._ranges = {itemset: bounds.range_of(itemset) for itemset in bounds.ranges}
        self._ranges[EMPTY] = self.size, self.size
        self._supports = likely_supports(self._ranges, self.size)
        self._numbering = Numbering(sorted(self._supports, key=lambda item: (-self._supports[item], item)))
        self._numbering, self._level = level.numbering if level else self._numbering, level
        self._walkers: list[Walker] = []
        self._guessing, self._from_scratch = False, start is None and level is None
        self._start, self._cells = start, cells if bounds.size[0] == bounds.size[1] else None
        self.border: Border | None = None
        self._slices = self._run()

    def advance(self, work: float) -> bool:
        """Search on for about so much work, or to the deadline. True once a database is found."""
        with compiling(self._deadline), suppress(Stopped):
            for spent in self._slices:
                if (work := work - spent) <= 0 or self._deadline.expired:
                    break
        return self.solved

    @property
    def missed(self) -> float:
        """How many constraints were not met when they were last counted."""
        return min((walker.missed for walker in self._walkers), default=math.inf)

    def database(self) -> Database:
        """The best database so far."""
        if not self._walkers and self._level:
            return Database.from_counts(self._numbering.decode(self._level.live))
        if not self._walkers:
            return self._start or Database.from_counts({EMPTY: self.size})
        return self._leader().database()

    def rows(self) -> Words:
        """For a search from a `level`, the best rows so far, in the order of that level."""
        assert self._level is not None
        return self._leader().best_rows if self._walkers else self._level.live

    def snapshot(self) -> Level | None:
        """The same rows as `database` gives, at no cost. None before the walk has begun."""
        return replace(self._leader().level, live=self._leader().best_rows) if self._walkers else None

    def single_rows(self, database: Database | None = None) -> Level | None:
        """The best rows so far, or those of `database`, as single transactions. None if they are too many."""
        if not self._walkers or not fits_whole(self.size, self._numbering):
            return None
        return self.snapshot() if database is None else level_from(self._numbering, database, 1, self._rng)

    def trouble(self) -> Iterator[Itemset]:
        """The itemsets that have been hardest to meet, worst first."""
        return self._walkers[0].trouble() if self._walkers else iter(())

    def _leader(self) -> Walker:
        comparable = [w for index, w in enumerate(self._walkers) if w.solved or not (index and self._guessing)]
        return min(comparable, key=lambda walker: walker.best_score)

    def _run(self) -> Iterator[int]:
        form = CellForm(self._cells) if self._cells else smallest_cells(self._ranges, self._deadline)
        if form.contradiction or any(low > min(high, self.size) for low, high in self._ranges.values()):
            return
        if not self.size or not form.cells:
            self._start, self.solved = None, True
            return
        self.border = negative_border(self._bounds, self._numbering, self._deadline)
        coarsest, allowance = coarsest_unit(self.size, self._numbering), _LEVEL_WORK
        if self._level:
            level, coarsest = self._level, 1
        elif self._start is None:
            level = independent_level(self._numbering, self._supports, self.size, self._rng)
        else:
            level = self._refined(self._start, form.cells, coarsest)
        while True:
            yield from self._walk(level, form.cells, math.inf if coarsest == 1 else allowance)
            leader = self._leader()
            if coarsest == 1 or (not _largest_error(database := leader.database(), leader.cells) and leader.solved):
                self.solved = True
                return
            yield _FIRST_SLICE  # a level that is solved at once has not paused yet
            # After a success the blocks get smaller. After a failure they may grow again, and get twice the work.
            allowance *= 1 if leader.solved else 2
            largest_unit = level.unit // _SHRINKING if leader.solved and level.unit > 1 else coarsest
            level = self._refined(database, leader.cells, largest_unit)

    def _refined(self, database: Database, cells: list[Cell], largest_unit: int) -> Level:
        """The level whose blocks are small beside the errors that are left."""
        unit = min(largest_unit, _largest_error(database, cells) // _BLOCKS_PER_ERROR) if largest_unit > 1 else 1
        return level_from(self._numbering, database, max(1, min(unit, max(database.rows.values()))), self._rng)

    def _walk(self, level: Level, cells: list[Cell], allowance: float) -> Iterator[int]:
        """Run the walks in step, so that the outcome does not depend on which thread is faster."""
        rough = self._from_scratch and not self._walkers
        self._walkers = [
            first := self._walker(level, cells, ROUGH if rough else CAUTIOUS if level.cautious else LINEAR)
        ]
        spent, work, largest = 0, _FIRST_SLICE, math.inf
        while spent < allowance:
            if not rough and len(self._walkers) == 1 and spent >= max(_ALONE, _ALONE_PER_ROW * len(level.live)):
                self._add_second_walker(cells)
            with ThreadPoolExecutor(1) as second_core:
                others = [second_core.submit(other.advance, work) for other in self._walkers[1:]]
                first.advance(work)
                for other in others:
                    other.result()
            if self._leader().solved:
                return
            if rough:  # for as long as that lowers the largest error
                before, largest = largest, first.errors().max()
                rough = _ROUGHLY_MET < largest < before
                first.restyle(ROUGH if rough else LINEAR)
            report(self._deadline, f"search: {self.missed:,} constraints are not yet met")
            yield work
            spent, work = spent + work, min(_LONGEST_SLICE, int(work * _SLICE_GROWTH))

    def _add_second_walker(self, cells: list[Cell]) -> None:
        (first,), guess = self._walkers, guessed_cells(self._ranges, self._deadline)
        self._guessing = guess is not None
        level = replace(first.level, live=first.best_rows) if self._from_scratch else first.level
        self._walkers.append(self._walker(level, guess or cells, LINEAR if guess else QUADRATIC))

    def _walker(self, level: Level, cells: list[Cell], style: Style) -> Walker:
        self._deadline.check()
        return Walker(level, cells, self._bounds.ceiling, self.border, style, int(self._rng.integers(2**63)))


def _largest_error(database: Database, cells: list[Cell]) -> int:
    counts = (cell_count(database, cell) for cell in cells)
    return max(max(cell.low - count, count - cell.high, 0) for cell, count in zip(cells, counts, strict=True))
