"""A support, and then its items without brackets: `3:milk;jam`."""

from collections.abc import Iterator

from suppsat.formats.itemsets.cells import itemsets_in
from suppsat.formats.itemsets.line_syntax import (
    SUPPORT_FIRST,
    at_least_half,
    entries,
    judged_lines,
    mostly,
    parse_lines,
    unquoted,
)
from suppsat.formats.itemsets.listing import Listing
from suppsat.formats.matches import Match, Strength
from suppsat.formats.names import counts_rows
from suppsat.formats.options import ReadOptions
from suppsat.formats.table import Table


def matches(table: Table, options: ReadOptions) -> Iterator[Match]:
    """Baskets after their ids look the same, so only distinct itemsets after a colon are taken for sure."""
    lines = list(map(SUPPORT_FIRST.fullmatch, judged_lines(table.source)))
    if at_least_half(lines) and not mostly(table.source, lambda line: True):
        found = list(filter(None, lines))
        colons = all(match[2] == ":" for match in found)
        distinct = len({match[3] for match in found}) == len(found)
        sure = colons and distinct and not counts_rows([match[1].strip() for match in found])
        reason = "the first number of each line could be a support, or the id of a basket for mine or synthesize"
        yield Match({"format": "support-first"}, Strength.FALLBACK, reason, sure)


def read(table: Table, options: ReadOptions) -> Listing:
    """Naming this format says where the support stands, and nothing about how the items are separated."""
    lines = parse_lines(table.source, SUPPORT_FIRST.fullmatch, headings=True)
    given = None if options.format == "support-first" else options.format
    itemsets = itemsets_in([(number, unquoted(match[3])) for number, match in lines], given, "support-first", " ")
    return Listing(entries(((number, match[1].strip()) for number, match in lines), itemsets))
