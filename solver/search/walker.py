"""One weighted walk over a fixed number of rows."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass, replace
from itertools import islice
from typing import Any

import numpy as np
from numpy.typing import NDArray

from suppsat.core.bounds import Ceiling, Range
from suppsat.core.bulk import in_bulk
from suppsat.core.database import Database
from suppsat.core.itemsets import EMPTY, Itemset
from suppsat.core.mining import above_ceiling
from suppsat.solver.deduction.cells import Cell, cell_count
from suppsat.solver.engines.bit_matrix import Numbering, Words, flatten, set_bits, with_columns
from suppsat.solver.search import kernels
from suppsat.solver.search.border import Border
from suppsat.solver.search.trie import build_trie

_NEAR_THRESHOLD = 0.9  # a border itemset at this share of the threshold may soon pass it, so it becomes a cell
_AT_THRESHOLD = 1 - 1e-9  # the shares are floats, so a sum that is the threshold may fall just short of 1
_MAX_NEW_CELLS = 20_000  # per scan; mending these often mends the rest
_WALK_PER_SCAN = 6  # a visit of the scan takes a few times as long as one of the walk, which should get most time
_VIOLATED_PER_BROKEN = 50  # with so many violated cells to each broken border itemset, new tries are not yet worth it
_ERROR_POWER = 4  # the best rows have the least sum of errors to this power, which favors a small largest error
_BROKEN_SCORE = 2**_ERROR_POWER  # a broken border itemset that is no cell yet counts as an error of 2
_GIVING_WAY = 200  # a bound on the long rows that has gained this weight is in the way of the supports
_TROUBLE_CELLS = 200  # more than the neighborhoods that `auto` tries to refute can hold


@dataclass(frozen=True)
class Style:
    """The settings of a walk, as `kernels.State` describes them."""

    rivals: int
    samples: int
    curvature: float
    growth: float
    memory: float


# A cost linear in the error finishes sooner. It takes any violated cell, and needs weights that grow by a share of
# themselves and fade slowly to get out of dead ends. A quadratic cost keeps the largest error small on the way. It
# takes the worst of several cells, and its errors already act as weights. More samples buy better flips, more slowly.
LINEAR = Style(rivals=1, samples=64, curvature=0.0, growth=0.03, memory=50.0)
QUADRATIC = Style(rivals=16, samples=96, curvature=0.5, growth=0.0, memory=10.0)
# Far from the supports nearly any flip helps, so it is quickest to take the worst cell and choose among few.
ROUGH = replace(QUADRATIC, rivals=64, samples=16)
# For a cautious walk, mending the worst cells first and choosing less greedily leaves the rows more like real ones.
CAUTIOUS = replace(LINEAR, rivals=64, samples=24)


@dataclass(frozen=True)
class Level:
    """Where a walk starts. Each of the `live` rows stands for `unit` equal transactions, and the rest are `frozen`.

    `longer` has one entry per item that is `counted`: entry k bounds the live rows that hold more than k of those.
    A `cautious` walk makes rows longer than at the start only under pressure. It is slower, but its rows look real.
    """

    numbering: Numbering
    live: Words
    unit: int
    frozen: Database
    counted: Itemset = EMPTY
    longer: Sequence[Range] = ()
    cautious: bool = False

    @in_bulk()
    def database(self, rows: Words) -> Database:
        """The database that has these in place of the live rows."""
        live = ((row, count * self.unit) for row, count in self.numbering.decode(rows))
        return Database.from_counts([*live, *self.frozen.rows.items()])


class Walker:
    """Moves the live rows towards the cells' ranges, and remembers the best rows that it has had."""

    def __init__(
        self,
        level: Level,
        cells: Sequence[Cell],
        ceiling: Ceiling | None,
        border: Border | None,
        style: Style,
        seed: int,
    ) -> None:
        self.level, self.cells = level, list(cells)
        self._ceiling, self._border = ceiling, border
        self._masks = border.masks.copy() if border else None
        live, frozen = len(level.live), level.frozen.rows
        first_frozen = -(-live // 64) * 64
        rows = np.zeros((first_frozen + -(-len(frozen) // 64) * 64, level.numbering.words), np.uint64)
        rows[:live] = level.live
        rows[first_frozen : first_frozen + len(frozen)] = level.numbering.encode(frozen)
        self._copies = np.zeros(len(rows))
        if ceiling:  # as shares of the threshold, which keeps them within a float's range
            self._copies[:live] = min(level.unit, ceiling.threshold) / ceiling.threshold
            shares = [min(count, ceiling.threshold) / ceiling.threshold for count in frozen.values()]
            self._copies[first_frozen : first_frozen + len(frozen)] = shares
        per_cell = ("literals", "starts", "low", "high", "tally", "change", "violated", "place")
        unloaded: dict[str, Any] = dict.fromkeys(per_cell, np.zeros(0, np.int64))
        counted, length, by_length = _lengths(level)
        literals, columns = with_columns(rows, np.arange(len(rows)) < live)
        self._state = kernels.State(
            literals,
            columns,
            live,
            counted,
            length,
            by_length,
            **unloaded,
            weight=np.ones((0, 2)),
            undo=np.full((live, 2), -1, np.int64),
            candidates=np.zeros(QUADRATIC.samples + 64, np.int64),
            counters=np.zeros(4, np.int64),
            raised=np.zeros(1),
            random=np.random.default_rng(seed).integers(0, 2**63, 1).astype(np.uint64),
            **asdict(style),
        )
        self._literals: list[list[int]] = [[] for _ in level.longer]
        lengths = list(level.longer)
        if level.cautious:  # left alone, a walk piles items into the longest rows, where one flip helps many cells
            longer = live - np.cumsum(np.bincount(self._state.length, minlength=len(lengths) + 1))[:-1]
            lengths = [(low, min(max(int(now), low), high)) for (low, high), now in zip(lengths, longer, strict=True)]
        self._load_new_cells(lengths)
        self.missed = self._unlisted = self._next_scan = 0
        self.best_score = np.inf
        self.best_rows = level.live

    @property
    def solved(self) -> bool:
        """Whether every cell is in its range and the ceiling is kept, as nearly as this level's unit allows."""
        return self.best_score == 0

    def advance(self, work: int) -> None:
        """Walk on, and then take up the border itemsets that have become too frequent."""
        kernels.walk(self._state, self._trie, work)
        self._allow_longer_rows()
        counters = self._state.counters
        if not counters[kernels.VIOLATED] or counters[kernels.WORK] >= self._next_scan:
            self._unlisted = self._watch_ceiling()
            self._next_scan = int(counters[kernels.WORK] + _WALK_PER_SCAN * counters[kernels.SCAN])
        self.missed = int(counters[kernels.VIOLATED]) + self._unlisted
        score = float((self.errors().astype(float) ** _ERROR_POWER).sum()) + _BROKEN_SCORE * self._unlisted
        if score < self.best_score:
            self.best_score, self.best_rows = score, self._live_rows().copy()

    def errors(self) -> NDArray[np.int64]:
        """How far each cell is from its range."""
        state = self._state
        beyond: NDArray[np.int64] = np.maximum(state.low - state.tally, state.tally - state.high)
        return beyond.clip(min=0)

    def restyle(self, style: Style) -> None:
        """Go on in another style."""
        self._state = self._state._replace(**asdict(style))

    def aim(self, low: NDArray[np.int64], high: NDArray[np.int64]) -> None:
        """Give the first cells other ranges. The rows and the weights stay."""
        self._state.low[: len(low)], self._state.high[: len(high)] = low, high
        kernels.count_cells(self._state)
        self.best_score, self._next_scan = np.inf, 0

    def database(self) -> Database:
        """The best database so far."""
        return self.level.database(self.best_rows)

    def trouble(self) -> Iterator[Itemset]:
        """The itemsets of the cells that have been hardest to meet, worst first."""
        weights = self._state.weight[len(self.level.longer) :].max(axis=1)
        for index in np.argsort(-weights, kind="stable")[:_TROUBLE_CELLS]:
            yield self.cells[index].held | self.cells[index].lacked

    def _allow_longer_rows(self) -> None:
        """Where the supports keep pressing against a bound on the long rows, go halfway to what the level permits."""
        state, longer = self._state, self.level.longer
        pressed = np.flatnonzero(state.weight[: len(longer), kernels.ABOVE] > _GIVING_WAY).tolist()
        if pressed := [k for k in pressed if state.high[k] < longer[k][1]]:
            for k in pressed:
                state.high[k] = (state.high[k] + longer[k][1] + 1) // 2
                state.weight[k, kernels.ABOVE] = 1
            kernels.count_cells(state)

    def _live_rows(self) -> Words:
        return self._state.rows[: self._state.live, : self.level.numbering.words]

    def _load_new_cells(self, lengths: Sequence[Range] = ()) -> None:
        level, state, ranges = self.level, self._state, list(lengths)
        for cell in self.cells[len(self._literals) - len(level.longer) :]:
            self._literals.append(level.numbering.literals(cell.held, cell.lacked))
            fixed = cell_count(level.frozen, cell) if level.frozen.size else 0
            # The counts of live rows that fall inside the range, or else the two that are nearest to it.
            ends = sorted((-((fixed - cell.low) // level.unit), (cell.high - fixed) // level.unit))
            ranges.append((min(max(ends[0], 0), state.live), min(max(ends[1], 0), state.live)))
        literals, starts = flatten(self._literals)
        size = len(self._literals)
        low, high = np.array(ranges, np.int64).reshape(-1, 2).T
        self._state = state._replace(
            literals=literals,
            starts=starts,
            low=np.r_[state.low, low],
            high=np.r_[state.high, high],
            tally=np.zeros(size, np.int64),
            weight=np.vstack([state.weight, np.ones((size - len(state.weight), 2))]),
            change=np.zeros((2, size + 1), np.float32),
            violated=np.zeros(size, np.int64),
            place=np.zeros(size, np.int64),
        )
        self._trie = build_trie(literals, starts, 2 * level.numbering.half)
        kernels.count_cells(self._state)

    def _watch_ceiling(self) -> int:
        """Make cells of the border itemsets near the threshold. Returns how many broken ones were left for later."""
        ceiling, border, masks = self._ceiling, self._border, self._masks
        if ceiling is None:
            return 0
        if border is None or masks is None:
            known = {cell.held for cell in self.cells if not cell.lacked}
            above = (itemset for itemset, _ in above_ceiling(self.level.database(self._live_rows()), ceiling))
            new = list(islice((itemset for itemset in above if itemset not in known), _MAX_NEW_CELLS))
        else:
            items = self.level.numbering.items
            totals, found = np.zeros(self.level.numbering.half), np.empty((_MAX_NEW_CELLS, 3))
            arguments = self._state, self._copies, border.items, border.starts, masks, _NEAR_THRESHOLD, totals, found
            found = found[: kernels.scan_border(*arguments)]
            broken = len(found) if len(found) == _MAX_NEW_CELLS else int((found[:, 2] > _AT_THRESHOLD).sum())
            if _VIOLATED_PER_BROKEN * broken <= self._state.counters[kernels.VIOLATED]:
                return broken
            new = []
            for index, item in found[:, :2].astype(int).tolist():
                masks[index, item >> 6] &= ~np.uint64(1 << (item & 63))
                new.append(frozenset(items[k] for k in (item, *border.itemsets[index])))
        if new:
            self.cells += [Cell(itemset, EMPTY, 0, ceiling.threshold - 1) for itemset in new]
            self._load_new_cells()
            self.best_score = np.inf  # the earlier scores did not count these
        return int(len(new) == _MAX_NEW_CELLS)


def _lengths(level: Level) -> tuple[NDArray[np.bool_], NDArray[np.int64], Words]:
    """The fields `counted`, `length` and `by_length` of a state."""
    mask, rows = level.numbering.encode([level.counted]), np.arange(len(level.live))
    counted = np.tile(np.unpackbits(mask.view(np.uint8), bitorder="little").view(np.bool_), 2)
    length = np.bincount(set_bits(level.live & mask)[0], minlength=len(rows))
    by_length = np.zeros((len(level.longer) + 1, -(-len(rows) // 64)), np.uint64)
    np.bitwise_or.at(by_length, (length, rows >> 6), np.uint64(1) << (rows & 63).astype(np.uint64))
    return counted, length, by_length
