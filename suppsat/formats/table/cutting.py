"""Finding the separator, and cutting text into cells with it."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from suppsat.core.errors import InputError
from suppsat.formats import limits
from suppsat.formats.source import Row, Source

_QUOTED = re.compile(r'(?<![^\n\t;,| ])"[^"]*(?:""[^"]*)*"')
_LEAST_LINES = 5
"""In fewer lines, a mark may occur equally often in each by chance."""


class Batch(NamedTuple):
    """Some columns of some rows, and the line that each row starts on."""

    lines: Sequence[int]
    columns: list[list[str]]


def column(rows: Sequence[Row], index: int) -> list[str]:
    """One cell of each row. It is empty where the row is too short."""
    return [row.cells[index] if index < len(row.cells) else "" for row in rows]


def find_separator(source: Source) -> tuple[str | None, str | None]:
    """The separator that most lines hold outside quotes, and another that would do nearly as well."""
    text = source.start
    lines = (_QUOTED.sub("_", text) if '"' in text else text).lstrip("\n").split("\n")
    holding = Counter({mark: sum(mark in line.rstrip() for line in lines) for mark in "\t;,|"})
    if holding["|"] * 2 < len(lines) - 1 or holding[","] * 2 > holding["|"]:
        del holding["|"]  # it rather joins the items inside a cell
    if source.ending == ".tsv" and holding["\t"]:
        return "\t", None
    (best, most), (second, fewer) = holding.most_common(2)
    if not most:
        return None, None
    if "," not in (best, second) or "|" in (best, second) or 2 * fewer < most:
        return best, None
    even = [mark for mark in (best, second) if len({line.count(mark) for line in lines if line}) == 1]
    if len(lines) >= _LEAST_LINES and re.search(r",\S", lines[0]) and even == [","]:
        return ",", None
    # A tab or a semicolon is rarely part of a name. A comma often is, and then a space or a digit follows it.
    tight = sum(bool(re.search(r",[^\s\d]", line)) for line in lines)
    return second if best == "," else best, "," if 2 * tight >= most else None


def cut_rows(
    first: int, text: str, separator: str, later: Iterator[tuple[int, str]]
) -> tuple[Sequence[int], list[list[str]]]:
    """The lines and the untrimmed rows of a block. If it ends inside quotes, `later` blocks are added to it."""
    csv.field_size_limit(max(csv.field_size_limit(), limits.MAX_CELL_CHARACTERS))
    if separator == " ":
        text = re.sub(r"(?m)(?<![ \t])[ \t]+$", "", text)
    elif '" ' in text:  # spaces after a closing quote, which the strict reader refuses
        text = re.sub(rf"({_QUOTED.pattern})( +(?=[{re.escape(separator)}\n]|$))?", r"\1", text)
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True, strict=True)
    lines, rows = [first], []
    try:
        for cells in reader:
            rows.append(cells)
            lines.append(first + reader.line_num)
    except (csv.Error, ValueError) as error:
        unclosed = "end of data" in str(error)
        if unclosed and (more := next(later, None)):
            rest = text.split("\n", lines[-1] - first)[-1]
            more_lines, more_rows = cut_rows(lines[-1], rest + more[1], separator, later)
            return [*lines[:-1], *more_lines], rows + more_rows
        cause = "a quote is never closed; the file may be cut off" if unclosed else str(error)
        raise InputError(f"line {lines[-1]}: not a valid table ({cause})") from None
    return lines[:-1], rows
