"""One basket per row after its id: `1001,fig,rye`, or `T1: fig, rye`."""

import re
from collections import Counter
from collections.abc import Iterator

from suppsat.core.database import Database
from suppsat.formats.baskets.columns import are_padded, have_own_values, share_with_repeats
from suppsat.formats.baskets.rows import open_table, read_joined, read_rows
from suppsat.formats.matches import Match, Strength
from suppsat.formats.names import are_codes, is_id_name, shape, whole_number
from suppsat.formats.options import ReadOptions
from suppsat.formats.source import Source, width
from suppsat.formats.table import Profile, Table
from suppsat.formats.table.headers import LEAST_ROWS, SURE_ROWS

_CHOICE = {"format": "id-first"}
_LABELLED = re.compile(r"(?:(\w[\w #-]{0,30}?)\s*(:|\||->|\t|;|(?<= )- )|([^\W\d]*[-_#]?\d+)([.)]?)(?= |$))\s*(.*)")
_LIKE_IDS = 0.1
"""Ids are set apart from the items if at most this share of the items look like them."""
_RECURRING = 0.75
"""Where this share of the other cells recur, it is no chance that none of the first cells does."""


def matches(table: Table, options: ReadOptions) -> Iterator[Match]:
    """Labelled lines, rows of several lengths under a heading for the id, or a first column unlike the others."""
    if options.item_column or not table.sample:
        return
    if options.separator is None and (match := _match_labelled(table.source.sample)):
        yield match
    elif options.id_column == "1" and not table.header_is_sure:
        yield Match(_CHOICE, Strength.NAMED)
    elif table.header and table.header_is_sure:
        first, *rest = table.columns
        labels = first.is_unique and (is_id_name(first.name) or first.are_codes)
        ragged = not table.is_rectangular or (len(rest) > 1 and are_padded(rest) and not have_own_values(rest))
        if labels and ragged:
            yield Match(_CHOICE, Strength.SHAPED)
        elif labels:
            yield Match(_CHOICE, Strength.POSSIBLE)
    elif len(table.sample) >= LEAST_ROWS - 1 and table.under(None).width > 1:
        yield from _match_shape(table.under(None))


def _match_shape(table: Table) -> Iterator[Match]:
    first, *rest = table.columns
    size = len(first.cells)
    others = Counter(cell for c in rest for cell in c.cells if cell)
    alike = sum(count for cell, count in others.items() if shape(whole_number(cell) or cell) in first.shapes)
    apart = first.are_codes and alike <= _LIKE_IDS * others.total()
    if first.is_unique:
        recurring = sum(count for count in others.values() if count > 1) >= _RECURRING * others.total()
        never_again = recurring and first.values.isdisjoint(others)
        rising = first.counts_rows or (first.are_whole and first.rises and size >= SURE_ROWS)
        fits = (
            apart or (size > LEAST_ROWS and (rising or never_again)) or (size == LEAST_ROWS and rising and never_again)
        )
    else:
        lengths = [str(width(row) - 1) for row in table.body]
        counts_items = first.cells == lengths and len(first.values) > 1
        fits = size >= LEAST_ROWS and (
            counts_items or (apart and len(rest) > 1 and (first.are_numbers or first.are_dates))
        )
    if fits:
        tabular = len(rest) > 1 and table.is_rectangular and not are_padded(rest)
        tabular = tabular and (have_own_values(rest) or share_with_repeats(rest) > 0)
        sure = apart and first.is_unique and size >= SURE_ROWS and not tabular
        reason = f"line {table.body[0].line}: the first cell of each row could be an id or an item"
        yield Match(_CHOICE, Strength.SHAPED, reason, sure)


def _match_labelled(source: Source) -> Match | None:
    if source.has_cells:
        return None
    number, first = next(((number, line) for number, line in source.lines() if line), (0, ""))
    if re.fullmatch(r"\w+ +[\w ]+", first) and is_id_name(first.split()[0]) and _labelled(source.skipping(number)):
        return Match({**_CHOICE, "skip_lines": number}, Strength.NAMED)
    labels = [label for label, _ in _labelled(source).values()]
    if len(labels) <= 1 or len(set(labels)) < len(labels):
        return None
    reason = f"line {number}: each line could start with an id or with an item"
    if re.match(r"[^:]+:\s", first):
        return Match(_CHOICE, Strength.NAMED, reason, sure=are_codes(labels))
    if len(labels) >= LEAST_ROWS - 1 and are_codes(labels) and "," in source.text:
        return Match(_CHOICE, Strength.NAMED, reason, sure=len(labels) >= SURE_ROWS)
    return None


def _labelled(source: Source) -> dict[int, tuple[str, str]]:
    """Each line's label and rest, if all are like `T1: a, b`: what follows the label is not what separates items."""
    found, marks = {}, set()
    for number, line in source.lines():
        if match := _LABELLED.fullmatch(line):
            found[number] = match[1] or match[3], match[5]
            marks |= {match[2] or match[4] or " "} if match[5] else set()
        elif line:
            return {}
    rests = "\n".join(rest for _, rest in found.values())
    if marks == {" "}:
        return found if "," in rests else {}
    return found if marks in ({"."}, {")"}) or (len(marks) == 1 and marks.pop() not in rests) else {}


def read(table: Table, options: ReadOptions) -> Database:
    """Without the first cell of each row, and any further cells that label the row."""
    if options.separator is None and table.is_text and (labelled := _labelled(table.source)):
        rests = table.source.skipping(0).with_lines(dict(enumerate((rest for _, rest in labelled.values()), 1)))
        return read_rows(open_table(rests, None).under(None), options.choosing({"keep_empty": True}), 0)
    table = table if table.header_is_sure else table.under(None)
    if table.width == 2 and (table.columns[1].are_lists or all(table.columns[1].joining)):
        return read_joined(table, options, table.columns[1])
    labels = 1
    while labels < table.width - 1 and _labels_too(table, table.columns[labels]):
        labels += 1
    return read_rows(table, options, labels)


def _labels_too(table: Table, column: Profile) -> bool:
    """Whether a column repeats the first, counts the items, or holds dates or numbers before names."""
    if "" in column.values or len(column.cells) < LEAST_ROWS - 1:
        return False
    later = set[str]().union(*(c.shapes for c in table.columns[column.index + 1 :]))
    lengths = [str(width(row) - column.index - 1) for row in table.body]
    if column.cells == table.columns[0].cells or (column.cells == lengths and len(column.values) > 1):
        return True
    times = column.are_codes and all(":" in value for value in column.values)
    return (column.are_numbers or column.are_dates or times) and column.shapes.isdisjoint(later)
