"""Which of the first rows are a title, and which is a header."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import chain, takewhile

from suppsat.formats.names import NUMBER, as_bit, counts_rows, header_key, is_id_name, is_item_name, shape
from suppsat.formats.source import Row, width
from suppsat.formats.table.cutting import column
from suppsat.formats.table.itemset_text import is_list_column
from suppsat.formats.table.profile import Profile

HEADER_SEARCH_ROWS = 12
"""How far down a header may stand, below titles and notes."""
SURE_ROWS = 10
"""In fewer rows, a column may look like ids, or like the values of a category, by chance."""
LEAST_ROWS = 4
"""Fewer rows have no shape to speak of."""
_JUDGED_ROWS = 200
"""How many rows a heading is compared with. Each of the first rows may have to be judged, so they are few."""
_NUMBERED = re.compile(r"(item|product|article|v|x|col|column|unnamed)\d+")
_ALONE = re.compile(r"items|products|baskets?|transactions?|itemlist|itemsets?")
_ORANGE_TYPES = frozenset({"d", "c", "s", "discrete", "continuous", "string"})
_COMMENT = re.compile(r"(#|%|//)( |$)|#[^\W\d]\w* \w")


def tidy_top(rows: list[Row]) -> tuple[list[Row], int]:
    """The rows without the notes that Orange and pandas put under a header, and the last line of those notes.

    The header that R writes gets the cell that it lacks.
    """
    if len(rows) < LEAST_ROWS - 1:
        return rows, 0
    first, second, *rest = rows
    notes_end = 0
    if width(second) == width(first) > 1 and _ORANGE_TYPES.issuperset(second.cells) and not recurs(first, rest):
        notes_end = second.line + 1 if len(set(second.cells)) < len(second.cells) or len(second.cells[0]) > 1 else 0
    elif width(second) == 1 < len(second.cells) and is_id_name(second.cells[0]) and not recurs(second, rest):
        notes_end = second.line
    short = len(rows) >= LEAST_ROWS and {len(row.cells) for row in rows[1:]} == {len(first.cells) + 1}
    if short and counts_rows(column(rows[1:], 0)) and not any(map(str.isdigit, first.cells)):
        first = Row(first.line, ["", *first.cells])
    return [first, *(row for row in rows[1:] if row.line > notes_end)], notes_end


def find_header(rows: Sequence[Row]) -> tuple[Row | None, bool]:
    """The row that names the columns, and whether that is sure. The rows above it must be fit to be a title."""
    candidates = []
    for position, row in enumerate(rows[:HEADER_SEARCH_ROWS]):
        below = rows[position + 1 : position + 1 + _JUDGED_ROWS]
        candidates.append((row, below))
        if not _has_letter(row) or (recurs(row, below) and width(row) > 1):
            break
    fitting = [(row, below) for row, below in candidates if width(row) > 1 and fits_under(row, below)]
    for row, below in fitting:
        if _is_familiar(row, below) or _differs_in_kind(row, below):
            return row, True
    for row, below in reversed(candidates):
        if _is_familiar(row, below) or _heads_lists(row, below):
            return row, True
    for row, below in fitting:
        if _stands_alone(row, rows[rows.index(row) + 1 :]):
            return row, len(below) >= SURE_ROWS and not recurs(row, below)
    return None, False


def find_title(rows: Sequence[Row]) -> list[Row]:
    """The first rows, if they are comments, or the first alone, if it is unlike all the others."""
    if comments := list(takewhile(is_comment, rows)):
        return comments
    if len(rows) < LEAST_ROWS - 1:
        return []
    first, rest = rows[0], rows[1:]
    if _has_letter(first) and not any(map(_has_letter, rest[1:])):
        return [first] if len(rows) >= LEAST_ROWS else []
    if recurs(first, rest):
        return []
    cells, text = set(chain.from_iterable(row.cells for row in rest)), " ".join(filter(None, first.cells))
    set_apart = rest[0].line > first.line + 1 and rest[-1].line - rest[0].line < len(rest)
    wordy = max(len(cell.split()) for cell in first.cells) > max(2, *(len(cell.split()) for cell in cells))
    marked = text.startswith("#") or (bool(re.search(r":( |$)", text)) and not any(":" in cell for cell in cells))
    return [first] if set_apart or wordy or marked else []


def is_comment(row: Row) -> bool:
    """Whether a row starts as a comment does, and not as a name such as `#1` or `#tea`."""
    return bool(_COMMENT.match(" ".join(row.cells)))


def fits_under(header: Row, rows: Sequence[Row]) -> bool:
    """Whether nearly all rows have a cell for each heading, and none beyond. A reader refuses the few others."""
    size = width(header)
    misfits = sum(len(row.cells) < size or width(row) > len(header.cells) for row in rows)
    return SURE_ROWS * misfits < len(rows) or not rows


def recurs(row: Row, others: Sequence[Row]) -> bool:
    """Whether a cell of `row` occurs again."""
    cells = set(filter(None, row.cells))
    return any(not cells.isdisjoint(other.cells) for other in others)


def numbered_from(header: Row) -> int | None:
    """Where headings such as `Item1,Item2` or pandas' `0,1` start, if they go on to the end of the header."""
    cells = header.cells[: width(header)]
    for start in range(min(LEAST_ROWS, len(cells) - 1)):
        rest = cells[start:]
        if start and not (is_id_name(cells[0]) or header_key(cells[0]) == "items"):
            break
        numbered = all(_NUMBERED.fullmatch(header_key(cell)) for cell in rest) and not is_id_name(rest[0])
        if numbered or rest == list(map(str, range(len(rest)))):
            return start
    return None


def _is_familiar(row: Row, below: Sequence[Row]) -> bool:
    """Whether it has headings that programs and people often use, and these are no items below."""
    if width(row) == 1:
        return bool(_ALONE.fullmatch(header_key(row.cells[0]))) and not recurs(row, below)
    if (start := numbered_from(row)) is not None and row.cells[start] == "0":
        # Items may be the numbers 0, 1 and 2 too, but then their rows are not padded with empty cells.
        padded = any(not other.cells[-1] for other in below) or all(map(_has_letter, below))
        return bool(below) and fits_under(row, below) and (start > 0 or padded)
    headings = row.cells[start:] if start is not None else [c for c in row.cells if is_id_name(c) or is_item_name(c)]
    return any(headings) and not recurs(Row(row.line, headings), [other for other in below if other.cells != row.cells])


def _differs_in_kind(row: Row, below: Sequence[Row]) -> bool:
    """Whether a word stands above numbers, codes, bits or lists, and no word stands above itself."""
    columns = [Profile(index, name, column(below, index)) for index, name in enumerate(row.cells[: width(row)])]
    if not below or any(c.name in c.present and as_bit(c.name) is None and not c.name.isdigit() for c in columns):
        return False
    if not columns[0].name and columns[0].is_unique and columns[0].are_codes:
        return True  # the index that pandas and R write
    if _heads_bits(columns, below):
        return True
    if len(below) < 2 or (
        columns[0].are_codes and columns[0].is_unique and shape(columns[0].name) in columns[0].shapes
    ):
        return False
    cells = set(chain.from_iterable(other.cells for other in below))
    words = [c for c in columns if c.name and not NUMBER.fullmatch(c.name)]
    typed = any(
        (c.are_codes or c.are_numbers) and shape(c.name) not in c.shapes and not c.missing >= {""} for c in words
    )
    if counts_rows([c.name for c in words]) and shape(words[0].name) not in map(shape, cells):
        return len(below) >= LEAST_ROWS
    numeric = sum(c.are_numbers for c in words) > 1
    return (typed or numeric) and 2 * sum(c.name in cells for c in words) < len(words)


def _heads_bits(columns: Sequence[Profile], below: Sequence[Row]) -> bool:
    """Baskets of the items 0 and 1, or of x and y, are no table of bits: they never hold an item twice."""
    bits = [c for c in columns if c.are_bits and any(map(as_bit, c.values))]
    if not any(as_bit(c.name) is None for c in bits) or len({c.name for c in columns}) < len(columns) - 1:
        return False
    filled = ([cell for c in bits if (cell := c.cells[k])] for k in range(len(below)))
    twice = any(len(set(cells)) < len(cells) for cells in filled)
    if all(NUMBER.fullmatch(c.name) for c in columns):
        return twice and len({c.name for c in columns}) == len(columns) and all(c.are_bits for c in columns)
    return twice or all(c.are_bits for c in columns)


def _heads_lists(row: Row, below: Sequence[Row]) -> bool:
    columns = ((name, column(below, index)) for index, name in enumerate(row.cells[: width(row)]))
    lists = any(is_list_column(cells) and not is_list_column([name, *cells]) for name, cells in columns)
    return lists and fits_under(row, below)


def _stands_alone(row: Row, below: Sequence[Row]) -> bool:
    """Whether it has distinct words that hardly occur again, while each other row shares a value with some row."""
    words = row.cells[: width(row)]
    if len(below) < LEAST_ROWS - 1 or len(set(words)) < len(words) or any(map(NUMBER.fullmatch, words)):
        return False
    if any(word in column(below, index) for index, word in enumerate(words)):
        return False
    uses = Counter(chain.from_iterable(filter(None, other.cells) for other in below))
    lonely = sum(all(uses[cell] <= 1 for cell in other.cells) for other in below)
    return 2 * sum(word in uses for word in words) < len(words) and SURE_ROWS**2 * lonely <= len(below)


def _has_letter(row: Row) -> bool:
    return any(map(str.isalpha, "".join(row.cells)))
