"""Inclusion-exclusion: from the supports of all subsets of an itemset to the cells of its contingency table.

A cell counts the transactions that hold some items and lack others. Given the subsets' supports, any one cell of the
table fixes the itemset's own support, so a constraint may be stated on whichever cell is most convenient.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from itertools import combinations
from operator import sub
from typing import NamedTuple

from suppsat.core.bounds import Range
from suppsat.core.bulk import in_bulk
from suppsat.core.certificates import LinearCertificate
from suppsat.core.database import Database
from suppsat.core.deadline import Deadline
from suppsat.core.itemsets import EMPTY, Itemset

_MAX_TABLE_ITEMS = 12  # a table has 2^items cells, so a longer itemset keeps its plain support
_MAX_EMPTY_CELLS = 4  # each empty cell of a table guides the search, and each costs it time


class Cell(NamedTuple):
    """Between `low` and `high` transactions hold all of `held` and none of `lacked`."""

    held: Itemset
    lacked: Itemset
    low: int
    high: int


@dataclass
class CellForm:
    """Cells that say the same as some ranges of supports. `derived` itemsets need none: an empty cell settles them."""

    cells: list[Cell] = field(default_factory=list)
    derived: set[Itemset] = field(default_factory=set)
    contradiction: LinearCertificate | None = None


def cell_terms(held: Itemset, lacked: Itemset) -> Iterator[tuple[Itemset, int]]:
    """The signed supports whose sum is the count of a cell."""
    for size in range(len(lacked) + 1):
        for chosen in combinations(sorted(lacked), size):
            yield held.union(chosen), -1 if size % 2 else 1


def cell_count(database: Database, cell: Cell) -> int:
    """The number of transactions in a cell."""
    index = database._index
    rows = index.everything
    for item in cell.held:
        rows &= index.column(item)
    for item in cell.lacked:
        rows &= ~index.column(item)
    return index.weight(rows)


@in_bulk()
def smallest_cells(ranges: Mapping[Itemset, Range], deadline: Deadline | None = None) -> CellForm:
    """Restate each range on the smallest cell of its itemset, where all proper subsets have exact supports.

    Small cells overlap little, so one edit to a transaction disturbs few of them. On dense data the supports
    themselves all move together, and a local search cannot tell them apart. Raises `Stopped` at the deadline.
    """
    form = CellForm()
    exact: dict[Itemset, int] = {}  # the itemsets that have an exact support, as do all their subsets
    empty_cell: dict[Itemset, Cell] = {}  # for some of those, an empty cell on a subset
    for itemset in sorted(ranges, key=len):
        if deadline:
            deadline.check()
        low, high = ranges[itemset]
        parents = [itemset - {item} for item in sorted(itemset)]
        complete = all(parent in exact for parent in parents)
        if complete and low == high:
            exact[itemset] = low
        if not itemset:
            continue
        known = [empty_cell[parent] for parent in parents if parent in empty_cell]
        if known and itemset in exact:
            empty = empty_cell[itemset] = min(known, key=lambda cell: len(cell.lacked))
            form.derived.add(itemset)
            if part := sum(sign * exact[term] for term, sign in cell_terms(itemset - empty.lacked, empty.lacked)):
                form.contradiction = _never_negative(itemset - empty.lacked, empty.lacked, empty if part > 0 else None)
        elif complete and len(itemset) <= _MAX_TABLE_ITEMS:
            cells = _smallest(itemset, low, high, exact)
            form.cells += cells
            if cells[0].high < 0:
                form.contradiction = _never_negative(cells[0].held, cells[0].lacked, None)
            elif cells[0].high == 0 and itemset in exact:
                empty_cell[itemset] = cells[0]
        else:
            form.cells.append(Cell(itemset, EMPTY, low, high))
        if form.contradiction:
            break
    return form


def _smallest(itemset: Itemset, low: int, high: int, exact: Mapping[Itemset, int]) -> list[Cell]:
    """The smallest cell of the table, or all the empty ones."""
    subsets = [EMPTY]
    for item in sorted(itemset):
        subsets += [subset | {item} for subset in subsets]
    table = [*map(exact.__getitem__, subsets[:-1]), low]
    for _ in itemset:
        table = [*map(sub, table[::2], table[1::2]), *table[1::2]]
    if low < high:  # as the support grows, the cells that lack an even number of items grow and the others shrink
        table = [
            count + (high - low) * ((len(itemset) - len(s)) % 2 == 0) for s, count in zip(subsets, table, strict=True)
        ]
    least = min(table)
    smallest = [held for held, count in zip(subsets, table, strict=True) if count == least][::-1]
    chosen = smallest[: 1 if least else _MAX_EMPTY_CELLS]
    return [Cell(held, itemset - held, max(0, least - high + low), least) for held in chosen]


def _never_negative(held: Itemset, lacked: Itemset, around: Cell | None) -> LinearCertificate:
    """The certificate that a cell is not negative, or that it is no larger than a cell `around` it."""
    if around is None:
        terms = [(itemset, -sign) for itemset, sign in cell_terms(held, lacked)]
    else:
        terms = [*cell_terms(held, lacked), *((i, -sign) for i, sign in cell_terms(around.held, around.lacked))]
    return LinearCertificate(tuple(term for term in terms if term[0]), -sum(y for itemset, y in terms if not itemset))
