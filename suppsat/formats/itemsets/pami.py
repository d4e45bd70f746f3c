"""PAMI's lines, such as `2<TAB>1:3`."""

import re
from collections.abc import Iterator

from suppsat.formats.itemsets.cells import require_plain_names
from suppsat.formats.itemsets.line_syntax import at_least_half, entries, judged_lines, mostly, parse_lines
from suppsat.formats.itemsets.listing import Listing
from suppsat.formats.matches import Match, Strength
from suppsat.formats.options import ReadOptions
from suppsat.formats.table import Table

_LINE = re.compile(r"(.+):\s*([^\s:]*)")


def matches(table: Table, options: ReadOptions) -> Iterator[Match]:
    """A tab stands between some items, and no brackets stand around them."""
    found = list(map(_LINE.fullmatch, judged_lines(table.source)))
    tabs = any("\t" in match[1] for match in found if match)
    if at_least_half(found) and tabs and not mostly(table.source, lambda line: line.bracketed):
        yield Match({"format": "pami"}, Strength.SHAPED)


def read(table: Table, options: ReadOptions) -> Listing:
    """A name may hold spaces."""
    lines = parse_lines(table.source, _LINE.fullmatch)
    itemsets = [(number, match[1].split("\t")) for number, match in lines]
    if options.format is None:
        require_plain_names(itemsets, "pami")
    return Listing(entries(((number, match[2]) for number, match in lines), (items for _, items in itemsets)))
