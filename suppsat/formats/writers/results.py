"""A table of results as CSV, in which users' text stays text."""

import csv
import io
from collections.abc import Iterable, Sequence

from suppsat.core.itemsets import printable
from suppsat.formats.names import escape_formula
from suppsat.formats.output import write_text
from suppsat.formats.source import PathLike


def write_csv(path: PathLike, headings: Sequence[str], rows: Iterable[Iterable[object]]) -> None:
    """Text that a spreadsheet would run gets an apostrophe in front."""
    text = io.StringIO()
    # All text is quoted, for a spreadsheet that splits cells at semicolons too.
    writer = csv.writer(text, lineterminator="\n", quoting=csv.QUOTE_NONNUMERIC)
    writer.writerow(headings)
    writer.writerows(map(_cell, row) for row in rows)
    write_text(path, [text.getvalue()])


def _cell(value: object) -> object:
    if isinstance(value, str):
        return escape_formula(printable(value).strip())
    return round(value, 6) if isinstance(value, float) else value
