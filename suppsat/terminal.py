"""Printing. Users' text stays text: control characters are escaped, and nothing is read as markup."""

import json
import sys
from collections.abc import Iterable, Mapping, Sequence
from numbers import Real
from typing import Any

from suppsat.core.itemsets import printable


def say(text: str = "") -> None:
    """Print one line of a result."""
    print(printable(text))


def say_json(record: Mapping[str, Any]) -> None:
    """Print one object on one line."""
    print(json.dumps(record), flush=True)


def notify(text: str) -> None:
    """Print one line on standard error."""
    print(printable(text), file=sys.stderr, flush=True)


def say_table(header: Sequence[str], rows: Iterable[Sequence[object]], indent: int = 0) -> None:
    """Print aligned columns. Those that hold numbers are set flush right, and no cell is cut."""
    from rich.console import Console
    from rich.padding import Padding
    from rich.table import Table
    from rich.text import Text

    listed = list(rows)
    table = Table(box=None, pad_edge=False, header_style="bold")
    for index, title in enumerate(header):
        numeric = any(isinstance(row[index], Real) for row in listed)
        table.add_column(Text(printable(title)), justify="right" if numeric else "left", no_wrap=True)
    for row in listed:
        table.add_row(*(Text(printable(show_cell(cell))) for cell in row))
    console = Console(width=1_000_000, highlight=False)
    with console.capture() as capture:
        console.print(Padding(table, (0, 0, 0, indent), expand=False))
    print("\n".join(line.rstrip() for line in capture.get().rstrip().split("\n")))


def show_cell(value: object) -> str:
    """A number or a text as it stands in a table."""
    if value is None:
        return "-"
    if isinstance(value, float):
        return f"{value:,.2f}"
    return f"{value:,}" if type(value) is int else str(value)
