"""Rules under a header: in a file with separators, between borders, or aligned by spaces as R and pandas print them."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice
from typing import NamedTuple

from suppsat.core.errors import InputError
from suppsat.core.itemsets import brief
from suppsat.formats.rules.listing import require_whole_sides, rule_roles
from suppsat.formats.source import Row, Source
from suppsat.formats.table import Table
from suppsat.formats.table.headers import HEADER_SEARCH_ROWS
from suppsat.formats.table.itemset_text import split_outside
from suppsat.formats.table.printed import aligned_rows

_ARROWS = ("===>", "--->", "==>", "-->", "=>", "->", "→", "⇒", "⟹", "⟶", "➔")
_BACKWARDS = ("<-", "←", "⇐")
ARROW = re.compile("|".join(_ARROWS))
_PREFIX = re.compile(r"(?i)^(?:(?:rule\s*#?\d*|r\d+)\s*:|\d+[.):]\s|\[\d+\]\s+(?=[{(]))\s*")
_HEADING = re.compile(
    r"(?i)(?:(?:antecedent|consequent) support|association rules?|support count|lift ratio|rule (?:no|id)\b\S*|\S+)"
    r"(?: (?:%|\(\S+\)))?"
)
_ROW_NAME = re.compile(r'\[\d+\]|"?\d+"?')
_NO_RULE = re.compile(r"(?i)[-=:> ]*|(notes?|source|abbreviations?) ?[:.](?!.*(=>|->|→|⇒)).*")
_LONGEST_HEADER = 5000
"""Fifty measures fit in so many characters. A longer line may be a whole file, and would take minutes to judge."""


class Printed(NamedTuple):
    """The texts of a rule's two sides, and the text under each other heading."""

    line: int
    sides: Sequence[str]
    cells: dict[str, str]


def split_rule(text: str, line: int) -> list[str]:
    """The two sides. An arrow inside brackets belongs to a name, and one between spaces is the likelier."""
    rule = re.sub(r"(?i)^if (.+?),? then ", r"\1 => ", _PREFIX.sub("", text))
    for arrow in (*(f" {arrow} " for arrow in _ARROWS), *_ARROWS, *_BACKWARDS):
        if len(sides := split_outside(rule, arrow)) == 2:
            return sides[::-1] if arrow in _BACKWARDS else sides
    raise InputError(f"line {line}: {brief(text)} is no rule with two sides, such as 'milk, rye -> jam'")


def has_header(table: Table) -> bool:
    """Whether a row near the top names a rule, or its two sides, and a measure."""
    return bool(_header_line(table.source) or (not table.is_text and _header_row(table)))


def under_header(table: Table) -> Iterator[Printed]:
    """The rules of a table that has a header. They may mislead about the separator, so the header decides."""
    header, mark = (table.is_text and _header_line(table.source)) or (None, ",")
    rows: Iterable[Row]
    if header and mark == " ":
        header, rows = _aligned(header, table.source.skipping(header.line))
    else:
        table = Table(table.source, mark) if header else table
        if not (header := _header_row(table)):
            raise InputError("the header of the rules cannot be cut into cells; look at its quotes")
        rows = table.under(header).below()
    require_whole_sides(header.cells)
    names = [f"{name} ({k + 1})" if name in header.cells[:k] else name for k, name in enumerate(header.cells)]
    places = list((rule_roles(names) or {}).values())
    for line, cells in rows:
        if cells == header.cells or _NO_RULE.fullmatch(" ".join(cells)):
            continue
        if len(cells) > len(names):
            cells = _regrouped(Row(line, cells), places, len(names), mark)
        if len(cells) != len(names):
            raise InputError(f"line {line}: {len(cells)} cells under a header of {len(names)}")
        sides = [cells[place].strip('"') if mark == " " else cells[place] for place in places]
        figures = {name: cell for k, (name, cell) in enumerate(zip(names, cells, strict=True)) if k not in places}
        yield Printed(line, sides if len(sides) > 1 else split_rule(sides[0], line), figures)


def _regrouped(row: Row, places: list[int], size: int, mark: str) -> list[str]:
    """A row with too many cells has a name of its own, as R and pandas write it, or its separator inside the rule."""
    cells, start = row.cells, min(places)
    bracketed = cells[start + 1].startswith(("{", "(", "[", '"', "frozenset("))
    if _ROW_NAME.fullmatch(cells[0]) and (bracketed or (mark in "\t " and len(cells) == size + 1)):
        cells = cells[1:]
    end = len(cells) - (size - start - len(places))
    rule = mark.join(cells[start:end])
    if len(cells) == size or len(places) == 1:
        return cells if len(cells) == size else [*cells[:start], rule, *cells[end:]]
    sides = split_rule(rule, row.line) if set(_ARROWS).intersection(cells) else split_outside(rule, mark)
    return [*cells[:start], *(side.strip(mark) for side in sides), *cells[end:]]


def _header_row(table: Table) -> Row | None:
    return table.find_header(lambda row: rule_roles(row.cells))


def _header_line(source: Source) -> tuple[Row, str] | None:
    """The header of a text, and its separator."""
    lines = () if source.has_cells else ((number, line) for number, line in source.lines() if line)
    for number, line in islice(lines, HEADER_SEARCH_ROWS):
        if len(line) > _LONGEST_HEADER:
            continue
        for mark in ",;\t| ":
            if rule_roles(headings := _headings(line) if mark == " " else line.split(mark)):
                return Row(number, headings), mark
    return None


def _headings(line: str) -> list[str]:
    """The headings in a line where spaces stand between them, and inside some. A line with a digit has none."""
    if re.search(r"\d", line):
        return []
    # In `Antecedent Consequent Support`, the last two words are two headings.
    line = re.sub(r"(?i)(\bantecedent\s+consequent) ", "\\1\t", line)
    return _HEADING.findall(line.lstrip("#> ").replace('"', "").removesuffix("\\"))


def _aligned(header: Row, source: Source) -> tuple[Row, list[Row]]:
    """R and pandas print a wide table in blocks of columns, one below the other. Each repeats the row names."""
    texts, headings = dict(source.lines()), header.cells
    blocks: list[list[Row]] = [[]]
    for line, words in aligned_rows(source):
        more = _headings(" ".join(words))
        if more == header.cells or _NO_RULE.fullmatch(" ".join(words)):
            continue
        if more and blocks[-1] and _ROW_NAME.fullmatch(blocks[-1][0].cells[0]):
            headings = [*headings, *more]
            blocks.append([])
        else:
            blocks[-1].append(Row(line, _set_apart(texts[line], len(header.cells)) or words))
    row_names = [[row.cells[0] for row in block] for block in blocks]
    if any(own != row_names[0] for own in row_names):
        raise InputError(f"line {blocks[0][-1].line}: the block of columns below this line has other rows")
    whole = [
        Row(first.line, [*first.cells, *chain(*(part.cells[1:] for part in rest))])
        for first, *rest in zip(*blocks, strict=True)
    ]
    return Row(header.line, headings), whole


def _set_apart(text: str, size: int) -> list[str] | None:
    """The cells of a row without braces, if two spaces set each apart. One space may then stand in a name."""
    cells = re.split(r"\s{2,}", text)
    if "{" in text or any(ARROW.match(cell) or re.search(r"[\d%] \d*\.\d", cell) for cell in cells):
        return None
    has_row_name = len(cells) == size + 1 and _ROW_NAME.fullmatch(cells[0])
    return cells if has_row_name or len(cells) == size else None
