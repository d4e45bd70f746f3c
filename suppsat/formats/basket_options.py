"""What all readers of baskets share: their options, and how they open a table."""

import re
from dataclasses import dataclass

from suppsat.core.errors import option
from suppsat.formats.catalog import BASKET_READERS
from suppsat.formats.names import counts_rows
from suppsat.formats.source import Row, Source, require_choice, width
from suppsat.formats.table.itemset_text import is_list_column, parts_recur
from suppsat.formats.tables import SAMPLE_ROWS, Table, column

Basket = list[str] | None
"""A transaction, or None for a blank line."""

_QUOTED_WORD = re.compile(r'(?m)\S +"[^"\n]+"( |$)|^"[^"\n]+" +\S')


@dataclass(frozen=True)
class BasketOptions:
    """What settles the reading of an ambiguous basket file."""

    format: str | None = None
    keep_empty: bool = False
    id_column: str | None = None
    item_column: str | None = None
    separator: str | None = None

    def __post_init__(self) -> None:
        BASKET_READERS.require(self.format, option("format"))
        require_choice(self.separator, (",", ";", "|", "tab", "\t"), option("separator"))
        for name in ("id_column", "item_column"):  # a DataFrame's columns may be numbers
            if isinstance(getattr(self, name), int):
                object.__setattr__(self, name, str(getattr(self, name)))


def open_table(source: Source, options: BasketOptions, spaces: bool = True) -> Table:
    """The table in a file, with two common accidents undone: lines that are quoted whole, and R's short header.

    With `spaces`, they separate the cells of a file that has no other separator, unless it is a `.csv` file.
    """
    table = Table(source, options.separator)
    unseparated = spaces and table.is_text and table.separator is None and source.ending != ".csv"
    if unseparated and ('"' not in source.text or _QUOTED_WORD.search(source.text[:100_000])):
        table.separator = " "
    head = table.head(SAMPLE_ROWS)
    if not source.has_header and table.separator != " " and all(width(row) == 1 for row in head):
        cells = column(head, 0)
        if not is_list_column(cells[1:]) and any(parts_recur(cells, mark) for mark in "\t;,|"):
            table = Table(source.with_lines({row.line: "".join(row.cells) for row in table}))
            head = table.head(SAMPLE_ROWS)
    short = len(head) > 3 and {len(row.cells) for row in head[1:]} == {len(head[0].cells) + 1}
    if short and counts_rows(column(head[1:], 0)) and not any(map(str.isdigit, head[0].cells)):
        return table.with_rows([Row(row.line, ["", *row.cells]) if row == head[0] else row for row in table])
    return table
