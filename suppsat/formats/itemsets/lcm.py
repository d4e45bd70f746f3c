"""Words, and a number in parentheses: `2 1 (3)` is LCM's count, and `a b (66.7)` is Borgelt's percentage."""

import re
from collections.abc import Iterator

from suppsat.formats.itemsets.cells import words_in
from suppsat.formats.itemsets.line_syntax import at_least_half, entries, judged_lines, mostly, parse_lines
from suppsat.formats.itemsets.listing import Listing
from suppsat.formats.matches import Match, Strength
from suppsat.formats.options import ReadOptions
from suppsat.formats.table import Table
from suppsat.formats.table.itemset_text import marks_in

_LINE = re.compile(r"(.*)\(\s*([^\s()]*)\s*\)")
_UNITS: dict[str | None, tuple[str, ...]] = {"lcm": ("count",), "fimi": ("count",), "borgelt": ("percent",)}


def matches(table: Table, options: ReadOptions) -> Iterator[Match]:
    """Nothing but spaces stands between or around the items."""
    found = list(map(_LINE.fullmatch, judged_lines(table.source)))
    texts = [match[1].strip() for match in found if match]
    has_items = any(texts) or (len(texts) == 1 and "," not in table.source.start)
    spaces_alone = not marks_in(texts, (",", ";", "|", " + ")) and not mostly(table.source, lambda line: line.bracketed)
    if at_least_half(found) and has_items and spaces_alone:
        yield Match({"format": "lcm"}, Strength.SHAPED)


def read(table: Table, options: ReadOptions) -> Listing:
    """The unit is left open, unless the format that the user named says it."""
    lines = parse_lines(table.source, _LINE.fullmatch)
    keep = "borgelt" if any("." in match[2] for _, match in lines) else "lcm"
    itemsets = words_in([(number, match[1].strip()) for number, match in lines], options.format, keep)
    units = _UNITS.get(options.format, ("count", "percent", "fraction"))
    return Listing(entries(((number, match[2]) for number, match in lines), itemsets), units)
