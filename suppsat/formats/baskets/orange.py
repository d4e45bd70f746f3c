"""Orange's baskets, in which an item may have an amount: `fig=2, rye`."""

import re
from collections.abc import Iterator

from suppsat.core.database import Database
from suppsat.core.itemsets import brief
from suppsat.formats.baskets.rows import from_lines
from suppsat.formats.matches import Match, Strength
from suppsat.formats.options import ReadOptions
from suppsat.formats.table import Table
from suppsat.formats.table.itemset_text import parse_itemset, split_outside

_AMOUNT = re.compile(r"(.+?)\s*[=:]\s*(-?\d+(?:\.\d*)?)")
_OTHER_MARK = re.compile(r'[|;](?=(?:[^"]*"[^"]*")*[^"]*$)')


def matches(table: Table, options: ReadOptions) -> Iterator[Match]:
    """The ending `.basket`, a name that stands both with and without an amount, or LIBSVM's `7:1`."""
    cells = dict.fromkeys(cell for row in table.sample for cell in row.cells) if table.is_text else {}
    amounts = list(filter(None, map(_AMOUNT.fullmatch, cells)))
    twins = [match for match in amounts if match[1] in cells]
    if amounts and table.source.ending == ".basket":
        yield Match({"format": "orange"}, Strength.DECLARED)
    elif not table.header_is_sure and (twins or (amounts and all(re.fullmatch(r"\d+:1(\.0)?", m[0]) for m in amounts))):
        reason = f"{brief((twins or amounts)[0][0])} could be a name, or an item and its amount"
        yield Match({"format": "orange"}, Strength.SHAPED, reason, sure=False)


def read(table: Table, options: ReadOptions) -> Database:
    """An amount of 0 means that the item is absent."""
    words = all(_AMOUNT.fullmatch(word) for line in table.source.first_lines() for word in line.split()[1:])
    mark = " " if words and "," not in table.source.start else ","

    def basket(number: int, line: str) -> Iterator[str]:
        for part in split_outside(_OTHER_MARK.sub(mark, line), mark):
            amount = _AMOUNT.fullmatch(part)
            if not amount or float(amount[2]):
                yield from parse_itemset(amount[1] if amount else part, None, number)

    return from_lines(table, options, (basket(number, line) if line else None for number, line in table.source.lines()))
