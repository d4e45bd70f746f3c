"""Tables as programs print them: between borders (Spark, polars, Markdown), or aligned by spaces (pandas, R)."""

import re
from collections.abc import Iterator

from suppsat.core.errors import InputError
from suppsat.formats.source import Row, Source
from suppsat.formats.table.itemset_text import split_outside

_RULE = re.compile(r"[+|]?[-=: ]*[-=]{2}[-=+|: ]*[+|][-=+|: ]*|[┌╞└├╭╰╒╘][─═┬┴┼╪╤╧]+[┐╡┘┤╮╯╕╛]")
_BAR = re.compile(r"[|│┆]")
_POLARS_TYPE = re.compile(r"---|list\[.*|str|bool|cat|[iuf]\d+")
_FOOTER = re.compile(r"\[\d+ rows x \d+ columns\]|shape: \(.*\)|only showing top \d+ rows?|>+ .*|```\w*")
_SHORTENED = "the table was shortened for printing; save it as CSV, or print all of it"


def bordered_rows(source: Source) -> list[Row] | None:
    """The rows of a table that is drawn with borders, if this is one."""
    if not any(_RULE.fullmatch(line.strip()) for line in source.start[:5000].split("\n")[:8]):
        return None
    rows: list[Row] = []
    for number, line in source.lines():
        if line.startswith("only showing"):
            source.notice(f"line {number} says that the table is not complete")
        if not line or _RULE.fullmatch(line) or _FOOTER.fullmatch(line) or not (rows or _BAR.search(line)):
            continue
        cells = [cell.strip() for cell in _BAR.split(re.sub(r"^[|│]|[|│]$", "", line))]
        if line[0] == "│" and len(rows) == 1 and all(map(_POLARS_TYPE.fullmatch, cells)):
            continue
        if any(cell.endswith(("...", "…")) for cell in cells):
            raise InputError(f"line {number}: {_SHORTENED}")
        if rows and len(cells) != len(rows[0].cells):
            raise InputError(f"line {number}: {len(cells)} cells under a header of {len(rows[0].cells)}")
        rows.append(Row(number, cells))
    return rows


def aligned_rows(source: Source) -> Iterator[Row]:
    """Rows whose cells are words, or lists in brackets. R may wrap a list over several lines."""
    lines = [(number, line) for number, line in source.lines() if line]
    if all(line.startswith("#") for _, line in lines):  # as knitr shows R's output
        lines = [(number, line.lstrip("#> ")) for number, line in lines]
    start, pending = 0, ""
    for number, line in lines:
        if not line or _FOOTER.fullmatch(line):
            continue
        if re.match(r"\.{2,}(\s|$)", line) or re.search(r"[\[({].*\.\.\.(\s+[\d.]+)*$", line):
            raise InputError(f"line {number}: {_SHORTENED}")
        start, pending = start if pending else number, pending + line
        if pending.count("{") <= pending.count("}") or not line.endswith(","):
            yield Row(start, split_outside(pending.replace("\t", " "), " "))
            pending = ""
    if pending:
        raise InputError(f"line {start}: a brace is never closed; the file may be cut off")
