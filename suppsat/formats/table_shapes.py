"""The form of a table that has no familiar heading, found from the shape of its columns.

Each function returns the options that read the table, raises `Doubt` if two readings fit, or returns None if nothing
speaks against plain baskets.
"""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import chain, permutations

from suppsat.core.itemsets import brief
from suppsat.formats.basket_rows import fillers
from suppsat.formats.doubts import Choice, Doubt
from suppsat.formats.long_tables import name_of
from suppsat.formats.names import (
    DATE,
    NUMBER,
    are_codes,
    counts_rows,
    header_key,
    in_runs,
    is_id_name,
    is_item_name,
    shape,
    whole_number,
)
from suppsat.formats.source import Row, width
from suppsat.formats.table.itemset_text import is_list_column, joining, parts_recur
from suppsat.formats.tables import SAMPLE_ROWS, column

SURE_ROWS = 10
"""In fewer rows than these, a column may look like ids, or like the values of a category, by chance."""
_CATEGORICAL: Choice = {"format": "categorical"}
_ID_FIRST: Choice = {"format": "id-first"}


def list_column(rows: Sequence[Row], has_header: bool) -> Choice | None:
    """A column whose cells are lists in brackets."""
    body = rows[1:SAMPLE_ROWS] or rows[has_header:]
    found = [index for index in range(len(rows[0].cells)) if is_list_column(column(body, index))]
    if not found or any(width(row) > len(rows[0].cells) for row in body):
        return None
    header = rows[0] if has_header or not is_list_column(column(rows[:SAMPLE_ROWS], found[0])) else None
    found = [index for index in found if header and is_item_name(header.cells[index])] or found
    choices = [{"format": "joined", "item_column": name_of(header, index)} for index in found]
    numbers = all(
        part.strip("([ ])").lstrip("-").replace(".", "").isdigit() for part in column(rows[-1:], found[0])[0].split(",")
    )
    pairs = numbers and {cell.count(",") for cell in column(body, found[0])} == {1} and len(rows[0].cells) > 2
    if len(found) > 1 or pairs:
        cause = f"line {rows[0].line}: the cells in brackets could be baskets or single values"
        raise Doubt(cause, *choices, _CATEGORICAL, {"format": "basket"})
    return choices[0]


def share_with_repeats(rows: Sequence[Sequence[str]]) -> float:
    """The share of the rows that hold one name twice. Baskets seldom do, and rows of a categorical table often."""
    dropped = (fillers(rows) - {"?", "0", "0.0"}) | {""}
    named = ([cell for cell in row if cell not in dropped] for row in rows)
    return sum(len(set(row)) < len(row) for row in named) / max(1, len(rows))


def _spread(columns: Sequence[Sequence[str]]) -> float:
    """In how many columns a name occurs, on average. It is near 1 where each column has values of its own."""
    values = [set(cells) - {""} for cells in columns]
    return sum(map(len, values)) / max(1, len(set[str]().union(*values)))


def have_own_values(rows: Sequence[Sequence[str]]) -> bool:
    """Whether these are full rows in which each column has a few words of its own, which do not name the column."""
    if len(rows) < 6 or len(set(map(len, rows))) > 1 or len(rows[0]) < 3:
        return False
    columns = list(zip(*rows, strict=True))
    cells, distinct = set(chain(*rows)), [len(set(values)) for values in columns]
    if "" in cells or fillers(rows) - {"?"} or are_codes(cells) or all(re.search("[=_:]", cell) for cell in cells):
        return False
    return _spread(columns) <= 1.2 and sum(count > 1 for count in distinct) > 2 and 2 * max(distinct) <= len(rows) + 2


def _could_be_measures(cells: Sequence[str]) -> bool:
    """Whether distinct values are numbers that do not rise from row to row, as ages may be and ids seldom are."""
    return all(map(NUMBER.fullmatch, cells)) and list(cells) != sorted(cells, key=lambda cell: (len(cell), cell))


def _long_pairs(columns: dict[int, list[str]]) -> list[tuple[int, int]]:
    """The pairs of columns that could be an order and an item: ids that repeat, but seldom with the same item."""
    pairs = []
    distinct = {index: len(set(cells)) for index, cells in columns.items()}
    for order, item in permutations(list(columns)[:12], 2):
        ids, cells = columns[order], columns[item]
        grouped = 3 <= distinct[order] < len(ids) and (in_runs(ids) or are_codes(ids))
        repeating = distinct[item] > 1 and (distinct[item] < len(ids) or len(columns) == 2)
        if grouped and repeating and len(set(zip(ids, cells, strict=True))) >= 0.8 * len(ids):
            pairs.append((order, item))
    return sorted(pairs, key=lambda pair: (not in_runs(columns[pair[0]]), are_codes(columns[pair[1]]), pair))


def _long(header: Row | None, pair: tuple[int, int]) -> Choice:
    return {"format": "long", "id_column": name_of(header, pair[0]), "item_column": name_of(header, pair[1])}


def under_header(header: Row, rows: Sequence[Row], known: bool, id_column: str | None, keep: Choice) -> Choice | None:
    """The form of `rows`, if `header` names their columns. That is `known` of a DataFrame, and else to be judged."""
    size, names = width(header), header.cells
    columns = {index: column(rows, index) for index in range(size)}
    coded = [k for k, cells in columns.items() if are_codes(cells) and shape(names[k]) not in map(shape, set(cells))]
    labels = [
        index
        for index, cells in columns.items()
        if (id_column is not None and header_key(names[index]) == header_key(id_column))
        or (len(set(cells)) == len(rows) > 1 and (is_id_name(names[index]) or (index == 0 and index in coded)))
    ]
    data = {index: cells for index, cells in columns.items() if index not in labels}
    familiar = any(is_id_name(name) or is_item_name(name) for name in filter(None, names))
    evident = known or familiar or bool(labels) or (bool(coded) and len(rows) > 2)
    evident |= len(rows) > 3 and counts_rows(names[:size]) and shape(names[0]) not in map(shape, set(columns[0]))
    skip = {"skip_lines": header.line}
    if any(len(row.cells) < size or width(row) > size for row in rows):
        return {**_ID_FIRST, **skip} if labels == [0] and len(rows) > 2 else None
    if not data or (size < 2 and not known):
        return None
    cause = f"line {header.line}: {brief(names[:size])} looks like a header, and the table fits more than one form"
    for index, cells in data.items():
        mark, sure = joining(cells[:SAMPLE_ROWS])
        if evident and mark and (len(data) == 1 or (mark in ",;|" and parts_recur(cells[:SAMPLE_ROWS], mark))):
            joined = {"format": "joined", "item_column": name_of(header, index)}
            if sure and (len(data) == 1 or labels or is_item_name(names[index])):
                return joined
            raise Doubt(cause, joined, {**_ID_FIRST, **skip} if labels else keep, _CATEGORICAL)
    cells_by_row = list(zip(*data.values(), strict=True))
    dropped = fillers(cells_by_row) | {""}
    gaps = [[cell in dropped for cell in row] for row in cells_by_row]
    padded = any(map(any, gaps)) and all(row == sorted(row) for row in gaps)
    repeats = share_with_repeats(cells_by_row)
    own_values = repeats >= 0.2 or _spread([[c for c in cells if c not in dropped] for cells in data.values()]) <= 1.2
    uses = Counter(chain(*cells_by_row))
    typical = len(rows) > 3 and not padded and all(any(uses[cell] > 1 for cell in row) for row in cells_by_row)
    if not (evident or (typical and own_values) or (len(rows) >= 20 and 2 * len(uses) < len(rows) * size)):
        return None
    if pairs := [] if padded and len(data) > 2 and not coded else _long_pairs(data):
        order, item = pairs[0]
        if len(data) == 2 and in_runs(data[order]) and order in coded and (item not in coded or len(pairs) == 1):
            return _long(header, pairs[0])
        keyed = [
            {**_long(header, (order, item)), "id_column": f"{name_of(header, order)},{name_of(header, other)}"}
            for other, cells in data.items()
            if other not in (order, item)
            and in_runs(both := list(zip(data[order], cells, strict=True)))
            and len(set(data[order])) < len(set(both)) < 0.7 * len(rows)
        ]
        raise Doubt(cause, *keyed[:1], *(_long(header, pair) for pair in pairs[:2]), _CATEGORICAL, keep)
    label = {"id_column": name_of(header, labels[0])} if labels and not is_id_name(names[labels[0]]) else {}
    baskets = {**_ID_FIRST, **skip} if labels == [0] else {"format": "padded", **skip}
    few_values = all(2 * len(set(cells)) <= len(rows) + 2 for cells in data.values())
    sure, wide = known or len(rows) >= SURE_ROWS, len(data) > 2
    values = (few_values and (sure or wide)) or (sure and wide and not any(map(is_item_name, names)))
    if own_values and values and not padded and len(data) > 1:
        if label and id_column is None and _could_be_measures(columns[labels[0]]):
            cause = f"line {header.line}: the column {brief(names[labels[0]])} could label the rows or hold values"
            raise Doubt(cause, {**_CATEGORICAL, **label}, _CATEGORICAL)
        return {**_CATEGORICAL, **label}
    stems = {shape(names[index]) for index in data}
    if (
        not own_values
        and (padded or (len(stems) == 1 and not any(map(any, gaps))))
        and (labels == [0] or (not labels and len(stems) == 1))
    ):
        return baskets
    longs = [_long(header, (0, 1))] if list(data) == [0, 1] else []
    raise Doubt(cause, {**_CATEGORICAL, **label}, *longs, baskets, keep)


def without_header(rows: Sequence[Row], keep: Choice) -> Choice | None:
    """The form of rows of which the first is like the others. `keep` reads every cell as an item."""
    if len(rows) < 3:
        return None
    line, firsts = rows[0].line, column(rows, 0)
    others = Counter(cell for row in rows for cell in row.cells[1:] if cell)
    if not others:
        return None
    shapes, widths = set(map(shape, set(firsts))), set(map(width, rows))
    apart = are_codes(firsts) and 10 * sum(n for cell, n in others.items() if shape(cell) in shapes) <= others.total()
    numeric = shapes == {"9"} and all(map(str.isdigit, others))
    if len(set(firsts)) == len(rows):
        rest = [row.cells[1:] for row in rows]
        own_values = len(widths) == 1 and len(rest[0]) > 2 and _spread(list(zip(*rest, strict=False))) <= 1.2
        table = [_CATEGORICAL] if len(widths) == 1 and (own_values or share_with_repeats(rest) >= 0.2) else []
        if apart and len(rows) >= SURE_ROWS and not table:
            return _ID_FIRST
        never_again = (
            others.keys().isdisjoint(firsts) and 4 * sum(n for n in others.values() if n > 1) >= 3 * others.total()
        )
        rising = numeric and len(rows) >= SURE_ROWS and firsts == sorted(firsts, key=lambda cell: (len(cell), cell))
        if apart or rising or (len(rows) > 3 and counts_rows(firsts)) or (never_again and len(rows) >= 5):
            choices = [_ID_FIRST, *({**choice, "id_column": "1"} for choice in table), *table, keep]
            raise Doubt(f"line {line}: the first cell of each row could be an id or an item", *choices)
    if len(rows) > 3 and len(widths) > 1 and firsts == [str(width(row) - 1) for row in rows]:
        raise Doubt(f"line {line}: the first cell of each row could count its items or be one", _ID_FIRST, keep)
    if len(widths) == 1 and (found := _rectangle(rows, widths.pop(), numeric, keep)):
        return found
    if len(rows) > 3 and apart and all(NUMBER.fullmatch(cell) or DATE.fullmatch(cell) for cell in set(firsts)):
        raise Doubt(f"line {line}: the first cell of each row could be a label or an item", _ID_FIRST, keep)
    lasts = {row.cells[width(row) - 1] for row in rows}
    earlier = {cell for row in rows for cell in row.cells[: width(row) - 1]}
    if earlier and all(map(NUMBER.fullmatch, lasts)) and not any(map(NUMBER.fullmatch, earlier)):
        cause = f"line {line}: each row ends in a number, as in a list of itemsets, which convert and solve take"
        raise Doubt(cause, keep)
    return None


def _rectangle(rows: Sequence[Row], size: int, numeric: bool, keep: Choice) -> Choice | None:
    """Rows of one length may be a long table or a categorical one."""
    line, columns = rows[0].line, {index: column(rows, index) for index in range(size)}
    cells = [row.cells[:size] for row in rows]
    named = fillers(cells) - {"?"}
    if padding := named - {"0", "0.0"}:
        keep = {"format": "padded"}
    for order, item in _long_pairs(columns) if size <= 6 and not padding else []:
        ids, items = columns[order], columns[item]
        few = len(set(ids)) <= 0.7 * len(rows)
        if numeric:
            ascending = all(row == sorted(set(row), key=lambda cell: (len(cell), cell)) for row in cells)
            runs = in_runs(ids) and (not ascending or (size == 2 and len(set(ids)) > 3))
            fits = (
                order == 0 and few and (runs or (size == 2 and len(rows) >= SURE_ROWS and set(ids).isdisjoint(items)))
            )
        else:
            plain_ids = all(map(str.isdigit, ids)) and not any(map(str.isdigit, items))
            fits = set(ids).isdisjoint(items) and (plain_ids or (few and (in_runs(ids) or size == 2)))
            if fits and size == 2 and in_runs(ids) and are_codes(ids) and order == 0 and len(rows) >= SURE_ROWS:
                return _long(None, (order, item))
        if fits:
            cause = f"line {line}: each row could be a basket, or an order and one of its items"
            raise Doubt(cause, _long(None, (order, item)), *([_CATEGORICAL] if size > 2 else []), keep)
    if fillers(cells) & {"0", "0.0"} and all(map(NUMBER.fullmatch, set(chain(*cells)))):
        raise Doubt(f"line {line}: 0 could fill the rows up, or be an item", {"format": "padded"}, keep)
    repeats = share_with_repeats([[cell for cell in row if cell not in named] for row in cells])
    own_values = _spread(list(columns.values())) <= 0.6 * size
    if repeats > 0.5 and len(rows) >= SURE_ROWS and (own_values or repeats == 1) and size > 3 and not numeric:
        return _CATEGORICAL
    decimals = any(all(map(NUMBER.fullmatch, c)) and not all(map(whole_number, c)) for c in columns.values())
    kinds = [{bool(NUMBER.fullmatch(cell)) for cell in set(values)} for values in columns.values()]
    typed = len(rows) > 4 and size > 2 and {True} in kinds and {False} in kinds and not padding
    some_repeat = repeats >= 0.05 and own_values and len(rows) >= SURE_ROWS
    if repeats >= 0.5 or decimals or typed or some_repeat or have_own_values(cells):
        amounts = [{"format": "quantities"}] if all(map(NUMBER.fullmatch, set(chain(*cells)))) else []
        cause = f"line {line}: the rows have one length and look like those of a table without a header"
        raise Doubt(cause, _CATEGORICAL, *amounts, keep)
    for index, values in columns.items():
        mark = joining(values[:SAMPLE_ROWS])[0]
        if mark and mark in ",;|" and parts_recur(values[:SAMPLE_ROWS], mark):
            joined = {"format": "joined", "item_column": str(index + 1)}
            raise Doubt(f"line {line}: {mark!r} could separate items or belong to their names", joined, keep)
    return None
