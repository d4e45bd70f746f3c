"""Lowering the largest error of rows that are near the supports already.

A walk on the small cells gets most supports nearly right, but cannot see which few are furthest off. A walk on the
supports themselves can, though from afar it loses its way. So it starts from the rows of the other, with a `slack` on
each range that only the worst supports pass, and the slack shrinks each time that they all fit.
"""

from dataclasses import replace

import numpy as np

from suppsat.core.bounds import Bounds
from suppsat.core.database import Database
from suppsat.core.deadline import Deadline
from suppsat.core.itemsets import EMPTY
from suppsat.solver.deduction.cells import Cell
from suppsat.solver.engines.compilation import compiling
from suppsat.solver.engines.progress import report
from suppsat.solver.search.border import Border
from suppsat.solver.search.walker import QUADRATIC, Level, Walker

_SHRINKING = 0.75  # of the slack after a success; many small steps would let the other supports drift
_HEADWAY = 0.9  # a walk makes headway when the constraints that it misses fall to this share
_LONGEST_SLICE = 5_000_000  # between two looks at the clock and at the ceiling


def tightened(
    bounds: Bounds, level: Level, border: Border | None, slacks: range, patience: int, deadline: Deadline, seed: int
) -> Database | None:
    """A database that keeps the ceiling, and whose errors are within the least of the `slacks` that was reached.

    The rows of `level` are single transactions. A slack is given up after `patience` work without headway.
    """
    cells = [Cell(itemset, EMPTY, *bounds.range_of(itemset)) for itemset in bounds.ranges if itemset]
    low, high = np.array([(cell.low, cell.high) for cell in cells], np.int64).T
    unlimited = replace(bounds, ranges={EMPTY: bounds.size})
    most = np.array([min(unlimited.range_of(cell.held)[1], len(level.live)) for cell in cells])
    best, least, reached = None, slacks.start, slacks.stop
    with compiling(deadline):
        walker = Walker(level, cells, bounds.ceiling, border, QUADRATIC, seed)
        slack = min(max(least, int(_SHRINKING * walker.errors().max())), reached - 1)
        while least < reached and not deadline.expired:
            walker.aim(low - slack, np.minimum(high + slack, most))
            if _arrives(walker, patience, deadline):
                best, reached = walker.best_rows, slack
                slack = max(least, int(_SHRINKING * slack))
                report(deadline, f"search: the largest miss is {reached:,}")
            else:
                least = slack + 1
                slack = min((least + reached) // 2, 2 * least)
    return None if best is None else level.database(best)


def _arrives(walker: Walker, patience: int, deadline: Deadline) -> bool:
    work, fewest, idle = min(_LONGEST_SLICE, 1 + patience // 4), np.inf, 0
    while idle < patience and not (walker.solved or deadline.expired):
        walker.advance(work)
        idle += work
        if walker.missed < _HEADWAY * fewest:
            fewest, idle = walker.missed, 0
    return walker.solved
