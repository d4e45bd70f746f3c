"""Where every range holds a multiple of n/k for a small k, a database of about k rows can be multiplied."""

from dataclasses import replace

from suppsat.core.bounds import Bounds
from suppsat.core.database import Database
from suppsat.core.deadline import Deadline
from suppsat.core.itemsets import EMPTY
from suppsat.solver.sat import solve_by_sat

_MOST_ROWS = 12


def solve_coarsely(bounds: Bounds, deadline: Deadline, work: int) -> Database | None:
    """A database of a few rows with equal counts, if there is one. `work` bounds the formulas and their conflicts.

    A list of frequent itemsets is left to the search, whose rows are more lifelike: it lets no itemset be absent.
    """
    if bounds.ceiling or all(low for itemset, (low, _) in bounds.ranges.items() if itemset):
        return None
    for unit in dict.fromkeys(bounds.preferred_size // parts for parts in range(1, _MOST_ROWS + 1)):
        rows = bounds.size[1] // unit if unit > 1 else 0
        if not 0 < rows <= _MOST_ROWS or rows * len(bounds.ranges) > work:
            break
        coarse = _divided(bounds, unit, rows)
        if coarse and (small := solve_by_sat(coarse, deadline, work // rows).database) is not None:
            counts = {row: count * unit for row, count in small.rows.items() if row}
            return Database.from_counts({**counts, EMPTY: max(0, bounds.preferred_size - sum(counts.values()))})
    return None


def _divided(bounds: Bounds, unit: int, rows: int) -> Bounds | None:
    """The ranges counted in units, unless one holds no multiple of the unit. Empty rows can make up the size."""
    ranges = {EMPTY: (rows, rows)}
    for itemset in filter(None, bounds.ranges):
        low, high = bounds.range_of(itemset)
        least, most = ranges[itemset] = -(-low // unit), high // unit
        if least > most:
            return None
    return replace(bounds, n=rows, ranges=ranges)
