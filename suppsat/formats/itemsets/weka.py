"""The report of Weka's Apriori, which lists its itemsets when `outputItemSets` is on."""

import re
from collections.abc import Iterator

from suppsat.core.errors import InputError
from suppsat.core.itemsets import brief
from suppsat.formats.itemsets.cells import segment
from suppsat.formats.itemsets.line_syntax import entries
from suppsat.formats.itemsets.listing import Listing
from suppsat.formats.matches import Match, Strength
from suppsat.formats.options import ReadOptions
from suppsat.formats.source import Source
from suppsat.formats.table import Table


def matches(table: Table, options: ReadOptions) -> Iterator[Match]:
    """The first section has a heading of its own."""
    if not table.source.has_cells and "large itemsets l(1)" in table.source.start.lower():
        yield Match({"format": "weka"}, Strength.DECLARED, whole=True)


def read(table: Table, options: ReadOptions) -> Listing:
    """The sections `Large Itemsets L(k):`. The first gives the names, which may hold spaces."""
    lines = _sections(table.source)
    names = segment(text for _, _, text, _ in lines)
    for number, size, text, _ in lines:
        if len(names[text]) != size:
            raise InputError(f"line {number}: {brief(text)} is not {size} of the items under L(1)")
    # As in an ARFF file, an attribute that is present or absent is an item by its name.
    values = [text.rpartition("=")[2] for _, size, text, _ in lines if size == 1]
    suffix = "=t" if 2 * values.count("t") > len(values) and "f" not in values else ""
    itemsets = ([name.removesuffix(suffix) for name in names[text]] for _, _, text, _ in lines)
    stated = re.search(r"(?m)^\s*Instances:\s*(\d{1,18})\s*$", table.source.text)
    supports = ((number, support) for number, _, _, support in lines)
    return Listing(entries(supports, itemsets), ("count",), n=int(stated[1]) if stated else None)


def _sections(source: Source) -> list[tuple[int, int, str, str]]:
    """The line, the size, the text and the support of each itemset."""
    lines = []
    size = claimed = 0
    for number, line in source.lines():
        if match := re.fullmatch(r"(?i)(size of set of )?large itemsets L\((\d{1,4})\):\s*(\d{0,9})", line):
            size, claimed = 0 if match[1] else int(match[2]), claimed + int(match[3] or 0)
        elif line.startswith(("Best rules", "===")):
            size = 0
        elif size and line:
            if not (match := re.fullmatch(r"(.*=.*\S)\s+(\d+)", line)):
                raise InputError(f"line {number}: {brief(line)} is not an itemset with its support")
            lines.append((number, size, match[1], match[2]))
    if not lines:
        raise InputError("this report holds association rules but no itemsets; run Apriori with outputItemSets (-I)")
    if claimed not in (0, len(lines)):
        raise InputError(f"the report claims {claimed} itemsets and lists {len(lines)}; it may be cut off")
    return lines
