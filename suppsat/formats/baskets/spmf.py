"""SPMF's item numbers, with comments, names, utilities, time stamps, or the separators of a sequence."""

import re
from collections.abc import Iterator

from suppsat.core.database import Database
from suppsat.core.errors import InputError, option
from suppsat.core.itemsets import brief
from suppsat.formats.baskets.rows import from_lines
from suppsat.formats.matches import Match, Strength
from suppsat.formats.options import ReadOptions
from suppsat.formats.source.spmf import spmf_items, spmf_names
from suppsat.formats.table import Table

_CHOICE = {"format": "spmf"}
_TAIL = r"(?::[-\d.\s]+:[-\d.\s]*|SUtility:\s*[-\d.]+|\|\d+)?"
_LINE = re.compile(rf"((?:-[12]\b|<\d+>|\d+\b(?:\[[-\d.]+\])?|[\s,;])*+){_TAIL}", re.ASCII)
_COMMENTS = "#%@"


def matches(table: Table, options: ReadOptions) -> Iterator[Match]:
    """SPMF's metadata, or lines of numbers with more of its syntax than comments at the top."""
    lines = [] if table.source.has_cells else table.source.first_lines()
    data = [line for line in lines if line[0] not in _COMMENTS]
    text = "\n".join(data)
    if any(line.upper().startswith(("@CONVERTED_FROM_", "@ITEM=")) for line in lines):
        yield Match(_CHOICE, Strength.DECLARED)
    elif "|" in text and not (" " in text and all("|" in line for line in data)):
        return  # bars stand between the items, and not before a time stamp
    elif data and all(map(_LINE.fullmatch, data[:-1] or data)):
        if re.search(r"[-<\[:|]", "\n".join(data[:-1] or data)) or lines[-len(data) :] != data or lines[0][0] == "@":
            yield Match(_CHOICE, Strength.NAMED)
    elif " -1" in text:
        yield Match(_CHOICE, Strength.POSSIBLE)


def read(table: Table, options: ReadOptions) -> Database:
    """A sequence becomes the set of its items, and utilities are dropped."""
    names = spmf_names(table.source)

    def basket(number: int, line: str) -> list[str]:
        if not (match := _LINE.fullmatch(line) or re.fullmatch(r"([^#:]* -[12])", line)):
            way_out = f"{option('skip_lines', number)} drops a title"
            raise InputError(f"line {number}: {brief(line)} is not SPMF item numbers; {way_out}")
        return spmf_items(re.findall(r"[^\s,;]+", re.sub(r"\[[-\d.]+\]", "", match[1])), names, number)

    lines = (pair for pair in table.source.lines() if not pair[1].startswith(tuple(_COMMENTS)))
    return from_lines(table, options, (basket(number, line) if line else None for number, line in lines))
