"""A row of cells."""

from typing import NamedTuple


class Row(NamedTuple):
    """A row of a table, and the line that it starts on."""

    line: int
    cells: list[str]


def width(row: Row) -> int:
    """The number of cells up to the last one with text."""
    count = len(row.cells)
    while count and not row.cells[count - 1]:
        count -= 1
    return count
