"""Which rows a walk starts from.

Up to about a million transactions, each is a row of its own. Beyond that the search works from coarse to fine: it
moves blocks of equal transactions, and then smaller blocks of a sample of them, until the blocks are single ones.
"""

from collections.abc import Mapping

import numpy as np

from suppsat.core.database import Database
from suppsat.solver.candidates.first_guess import independent_rows
from suppsat.solver.engines.bit_matrix import Numbering
from suppsat.solver.search.walker import Level

_MAX_LIVE_ROWS = 2**20  # beyond this a walk over single rows takes minutes
_MAX_MATRIX_BITS = 2**30  # rows × items; a walk holds four times as many bits, which is 512 MB
_BLOCKS = 2**14  # enough blocks to meet supports to four digits, and few enough to walk in a second
_LEAST_BLOCKS = 2  # of each distinct row, so that the rare rows can still change, and in more than one way


def fits_whole(size: int, numbering: Numbering) -> bool:
    """Whether every transaction can be a live row."""
    return size <= _BLOCKS or (size <= _MAX_LIVE_ROWS and size * numbering.half <= _MAX_MATRIX_BITS)


def coarsest_unit(size: int, numbering: Numbering) -> int:
    """The size of the largest blocks."""
    return 1 if fits_whole(size, numbering) else size // _BLOCKS


def independent_level(numbering: Numbering, supports: Mapping[str, int], size: int, rng: np.random.Generator) -> Level:
    """Each item in as many random rows as its support asks for."""
    unit = coarsest_unit(size, numbering)
    rows = independent_rows(numbering, supports, size, unit, rng)
    usual = [item for item, support in supports.items() if 2 * support > size]
    return Level(numbering, rows, unit, Database.from_counts([(usual, size % unit)]))


def level_from(numbering: Numbering, database: Database, unit: int, rng: np.random.Generator) -> Level:
    """Blocks of `unit` copies: some of every distinct row that has so many, and more of the common rows."""
    rows, size = database.rows, database.size
    blocks = list(rows.values())
    if not fits_whole(size, numbering):
        each = _LEAST_BLOCKS + _BLOCKS // len(rows)
        blocks = [min(count // unit, each + _BLOCKS * count // size) for count in blocks]
    live = rng.permutation(np.repeat(numbering.encode(rows), blocks, axis=0))
    rest = ((row, count - taken * unit) for (row, count), taken in zip(rows.items(), blocks, strict=True))
    return Level(numbering, live, unit, Database.from_counts(rest))
