"""Which row of an edge table is its header, and which two columns hold the ends of the edges."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import combinations

from suppsat.formats.names import NUMBER, header_key, shape
from suppsat.formats.source import Row, width
from suppsat.formats.table import Profile, Table, column
from suppsat.formats.table.headers import HEADER_SEARCH_ROWS, LEAST_ROWS, recurs

_FAMILIAR = [
    ("source", "target"),
    ("from", "to"),
    ("src", "dst"),
    ("node1", "node2"),
    ("vertex1", "vertex2"),
    ("start", "end"),
    ("u", "v"),
]
_END = re.compile(r".*(node|vertex|source|target|from|origin|dest|parent|child).*|to|toid|head|tail|weight|id\d?")
_MEASURE = re.compile(r"[nw]|.*(weight|strength|count|cost|dist|length|value|score|rating|capacity|time).*")
_COMPARED_COLUMNS = 20
"""Each pair of columns is compared, and the ends stand near the front."""


def familiar_ends(names: Iterable[str]) -> list[int]:
    """The two columns with headings such as `source` and `target`, if these are there."""
    keys = list(map(header_key, names))
    return next((list(map(keys.index, pair)) for pair in _FAMILIAR if set(pair) <= set(keys)), [])


def familiar_header(table: Table) -> Row | None:
    """The row that has such headings. `u` and `v` may be vertices too, so they must stand first and never again."""
    for row in table.head(HEADER_SEARCH_ROWS):
        if ends := familiar_ends(row.cells):
            letters = len(row.cells[ends[0]]) == 1
            others = (other for other in table.sample if other is not row)
            if not letters or (row is table.sample[0] and not recurs(row, list(others))):
                return row
    return None


def other_header(table: Table) -> tuple[Row, bool] | None:
    """The first row, if it seems to name the columns and not an edge, and whether that is sure."""
    if len(table.sample) < LEAST_ROWS - 1 or width(table.sample[0]) < 2:
        return None
    first, *rest = table.sample
    names, uses = first.cells[:2], Counter(cell for row in rest for cell in row.cells[:2])
    delimited = table.separator != " "
    if names == ["0", "1"]:  # as pandas heads columns without names
        if not any(map(NUMBER.fullmatch, uses)):
            return first, True
        only_leaf = "0" not in uses and "1" in uses and len(uses) >= LEAST_ROWS and min(uses.values()) > 1
        return (first, False) if only_leaf and delimited else None
    numbers = list(map(NUMBER.fullmatch, names))
    if any(name in uses for name in names) or all(numbers) or (any(numbers) and all(map(NUMBER.fullmatch, uses))):
        return None
    sure = _unlike_vertices(first, rest, set(uses), delimited)
    return None if sure is None or _recur_further_down(table, names) else (first, sure)


def _unlike_vertices(first: Row, rest: Sequence[Row], vertices: set[str], delimited: bool) -> bool | None:
    """Whether two names that are used once are surely headings, or only may be. None says that they are vertices."""
    names, shapes = first.cells[:2], set(map(shape, vertices))
    alike = [shape(name) in shapes for name in names]
    worded = all(_END.fullmatch(header_key(name)) for name in names) and not any(alike)
    heads_numbers = (
        width(first) > 2 and not NUMBER.fullmatch(first.cells[2]) and all(map(NUMBER.fullmatch, column(rest, 2)))
    )
    heads_codes = (
        all("9" in each for each in shapes) and not any(alike) and all(re.search(r"[^\W\d]", n) for n in names)
    )
    if width(first) == width(rest[0]) and (worded or heads_numbers or (heads_codes and delimited)):
        return True
    letters = len({(len(name), name.isupper()) for name in [*names, *vertices]}) == 1 == len(names[0])
    return None if all(alike) or (letters and not delimited) else False


def _recur_further_down(table: Table, names: list[str]) -> bool:
    if table.source.is_small:
        return False
    batches = table.under(table.sample[0]).batches([0, 1], ragged=True)
    return any(name in cells for batch in batches for cells in batch.columns for name in names)


def rival_ends(columns: Sequence[Profile]) -> tuple[Profile, Profile] | None:
    """Two columns that are likelier to hold the ends than the first two, by their headings or their common values."""
    usual = columns[0], columns[1]
    pairs = list(combinations([c for c in columns[:_COMPARED_COLUMNS] if not _MEASURE.fullmatch(c.key)], 2))
    if twins := next(filter(_are_twins, pairs), None):
        return None if twins == usual else twins
    best = max((pair for pair in pairs if min(len(c.present) for c in pair) > 1), key=_overlap, default=usual)
    if len(best[0].cells) < LEAST_ROWS or _overlap(best) <= 2 * _overlap(usual):
        return None
    # Small weights are among the numbers of the vertices by chance, so without headings it takes more.
    evident = not _overlap(usual) and (2 * _overlap(best) >= 1 or columns[0].is_unique)
    return best if best[1].name or evident else None


def _are_twins(pair: tuple[Profile, Profile]) -> bool:
    """Whether the headings are such as `i` and `j`, or `id_1` and `id_2`."""
    first, second = (each.key for each in pair)
    return bool(first) and second == first[:-1] + chr(ord(first[-1]) + 1)


def _overlap(pair: tuple[Profile, Profile]) -> float:
    first, second = (each.present for each in pair)
    return len(first & second) / max(len(first), len(second), 1)
