"""Tables, from delimited text or an Excel sheet, as rows of trimmed cells."""

import copy
import csv
import io
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice

from suppsat.core.errors import InputError
from suppsat.formats import limits
from suppsat.formats.source import Row, Source, width
from suppsat.formats.table.printed import bordered_rows

HEADER_SEARCH_ROWS = 12
"""How far down a header may stand, below titles and notes."""
SAMPLE_ROWS = 1000
"""How many rows are looked at to find the form of a file that may be large."""
_SEPARATORS = "\t;,|"
_QUOTED = re.compile(r'(?<![^\n\t;,| ])"[^"]*(?:""[^"]*)*"')


class Table:
    """Rows that can be read more than once. A row without any text has no cells."""

    def __init__(self, source: Source, separator: str | None = None) -> None:
        self.source = source
        self._sheet = source.cells if source.has_cells else None if separator else bordered_rows(source)
        declared = None if source.has_cells else re.match(r"sep=(.)\n", source.text, re.IGNORECASE)
        self._skipped = max(source.skip_lines, 1 if declared else 0)
        self.separator = "\t" if separator == "tab" else separator or (declared[1] if declared else None)
        self.rival: str | None = None
        if self.separator is None and self._sheet is None:
            self.separator, self.rival = _find_separator(source)

    @property
    def is_text(self) -> bool:
        """Whether the cells have yet to be cut out of lines."""
        return self._sheet is None

    def with_rows(self, rows: list[Row]) -> "Table":
        """The same table with other rows."""
        other = copy.copy(self)
        other._sheet = rows
        return other

    def filled(self) -> list[Row]:
        """All rows that are not blank."""
        return [row for row in self if row.cells]

    def __iter__(self) -> Iterator[Row]:
        if self._sheet is not None:
            yield from self._trimmed(self._sheet)
        elif f"rows{self.separator}" in self.source.memo:
            yield from self.source.memo[f"rows{self.separator}"]
        else:
            rows = []
            for row in self._trimmed(self._parse()):
                rows.append(row)
                yield row
            self.source.memo[f"rows{self.separator}"] = rows

    def _trimmed(self, rows: Iterable[Row]) -> Iterator[Row]:
        for line, cells in rows:
            if line > self._skipped:
                trimmed = [cell.strip() for cell in cells]
                yield Row(line, trimmed if any(trimmed) else [])

    def head(self, count: int) -> list[Row]:
        """The first rows that are not blank."""
        return list(islice((row for row in self if row.cells), count))

    def below(self, header: Row) -> Iterator[Row]:
        """The rows under a header, without blank rows and without repeats of the header."""
        return (row for row in self if row.line > header.line and row.cells and row.cells != header.cells)

    def _parse(self) -> Iterator[Row]:
        csv.field_size_limit(max(csv.field_size_limit(), limits.MAX_CELL_CHARACTERS))
        separator = self.separator or ","
        text = self.source.text
        if separator != " " and '" ' in text:  # spaces after a closing quote, which the strict reader refuses
            text = re.sub(rf"({_QUOTED.pattern})( +(?=[{re.escape(separator)}\n]|$))?", r"\1", text)
        lines: Iterable[str] = io.StringIO(text)
        if separator == " ":
            lines = (each.rstrip(" \t\n") + "\n" for each in lines)
        line = 1
        try:
            reader = csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=True)
            for cells in reader:
                yield Row(line, cells)
                line = reader.line_num + 1
        except (csv.Error, ValueError) as error:
            cause = "a quote is never closed; the file may be cut off" if "end of data" in str(error) else str(error)
            raise InputError(f"line {line}: not a valid table ({cause})") from None


def column(rows: Sequence[Row], index: int) -> list[str]:
    """One cell of each row. It is empty where the row is too short."""
    return [row.cells[index] if index < len(row.cells) else "" for row in rows]


def require_width(rows: Sequence[Row], count: int) -> None:
    """Refuse a row that does not fit under a header of `count` cells."""
    for row in rows:
        if len(row.cells) < count or width(row) > count:
            raise InputError(f"line {row.line}: {len(row.cells)} cells under a header of {count}")


def _find_separator(source: Source) -> tuple[str | None, str | None]:
    """The separator that most lines hold outside quotes, and another that would do nearly as well."""
    start = source.text[:1_000_000]
    lines = (_QUOTED.sub("_", start) if '"' in start else start).split("\n")
    present = [mark for mark in _SEPARATORS if mark in source.text]
    holding = Counter({m: sum(m in line.rstrip() for line in lines) if m in present else 0 for m in _SEPARATORS})
    if holding["|"] * 2 < len(lines) - 1 or holding[","] * 2 > holding["|"]:
        del holding["|"]
    if source.ending == ".tsv" and holding["\t"]:
        return "\t", None
    (best, most), (second, fewer) = holding.most_common(2)
    if not most:
        return None, None
    if "," not in (best, second) or "|" in (best, second) or 2 * fewer < most:
        return best, None
    counts = {mark: {line.count(mark) for line in lines[:SAMPLE_ROWS] if line} for mark in (best, second)}
    if len(lines) > 4 and re.search(r",\S", lines[0]) and [m for m, seen in counts.items() if len(seen) == 1] == [","]:
        return ",", None  # only commas cut all lines into the same number of cells
    # A tab or a semicolon is rarely part of a name. A comma often is, and then a space or a digit follows it.
    tight = sum(bool(re.search(r",[^\s\d]", line)) for line in lines)
    return second if best == "," else best, "," if 2 * tight >= most else None
