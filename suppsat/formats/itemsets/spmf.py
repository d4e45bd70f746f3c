"""SPMF's lines, such as `1 2 #SUP: 3`. Other measures, such as `#UTIL:`, may stand before or after the support."""

import re
from collections.abc import Iterator

from suppsat.formats.itemsets.cells import words_in
from suppsat.formats.itemsets.line_syntax import entries, parse_lines
from suppsat.formats.itemsets.listing import Listing
from suppsat.formats.matches import Match, Strength
from suppsat.formats.options import ReadOptions
from suppsat.formats.source.spmf import spmf_items, spmf_names
from suppsat.formats.table import Table

_SUPPORT = r"# ?SUP(?:PORT)?\s?:"
_LINE = re.compile(rf"(?i)(.*?)(?:# ?[A-Z_]+\s?:[^#]*)*?{_SUPPORT}\s*(\S*)(?:\s+#.*)?")


def matches(table: Table, options: ReadOptions) -> Iterator[Match]:
    """The keyword is sought in all of the file, since the names of the items may fill the sample."""
    if re.search(_SUPPORT.encode(), table.source.data, re.IGNORECASE) and b"#CONF:" not in table.source.data:
        yield Match({"format": "spmf"}, Strength.DECLARED)


def read(table: Table, options: ReadOptions) -> Listing:
    """Items get the names that `@ITEM` lines give them."""
    lines, names = parse_lines(table.source, _LINE.fullmatch), spmf_names(table.source)
    words = words_in([(number, match[1].strip()) for number, match in lines], options.format, "spmf")
    itemsets = (spmf_items(found, names, number) for (number, _), found in zip(lines, words, strict=True))
    first = lines[0][1]
    measures = re.findall(r"#[A-Z_]+", re.sub(rf"(?i){_SUPPORT}|#TID", "", first[0][first.end(1) :]))
    return Listing(entries(((number, match[2]) for number, match in lines), itemsets), ("count",), unused=(*measures,))
