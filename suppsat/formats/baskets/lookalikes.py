"""What speaks against reading an input as it stands: it holds another kind of data, or it starts with a title."""

import re
from collections.abc import Iterator

from suppsat.core.itemsets import brief
from suppsat.formats.baskets.lists import WITH_IDS
from suppsat.formats.itemsets.headings import column_roles
from suppsat.formats.itemsets.lookalikes import looks_like_itemsets
from suppsat.formats.matches import Match, Strength
from suppsat.formats.names import NUMBER, is_id_name
from suppsat.formats.options import ReadOptions
from suppsat.formats.source import Row, width
from suppsat.formats.table import Table
from suppsat.formats.table.headers import LEAST_ROWS, SURE_ROWS, is_comment

_GRAPH = re.compile(r"(?mi)^p\s+(edges?|col)\s+\d+\s+\d+|\A\s*(%+MatrixMarket|\*Vertices\s|<\?xml|<graphml)")
_ITEMSETS = "this looks like a list of itemsets, which convert and solve take"
_MOST_COUNTS = 3
"""A file may start with the numbers of its baskets, its items and their occurrences."""


def matches(table: Table, options: ReadOptions) -> Iterator[Match]:
    """A refusal, or the advice to skip lines."""
    source = table.source
    if not source.has_cells and _GRAPH.search(source.start):
        yield Match(None, Strength.DECLARED, "this looks like a graph, which reduce and verify take")
    elif looks_like_itemsets(source) and not WITH_IDS.match(source.start):
        yield Match(None, Strength.DECLARED, _ITEMSETS)
    elif not options.item_column and (row := table.find_header(_heads_itemsets)):
        yield Match(
            None, Strength.SHAPED if table.columns[-1].are_bits else Strength.NAMED, f"line {row.line}: {_ITEMSETS}"
        )
    elif not table.header_is_sure and (title := table.title or _counts(table)):
        words = any(not NUMBER.fullmatch(cell) for row in table.sample[len(title) :] for cell in row.cells if cell)
        reason = f"line {title[0].line}: {brief(' '.join(filter(None, title[0].cells)))} could be a title or a basket"
        sure = is_comment(title[0]) and not words
        yield Match({"skip_lines": title[-1].line}, Strength.NAMED if sure else Strength.SHAPED, reason, sure)
    elif not table.header_is_sure and _end_in_numbers(table.sample):
        yield Match(None, Strength.SHAPED, f"each row ends in a number, so {_ITEMSETS}")


def _heads_itemsets(row: Row) -> bool:
    return bool(column_roles(row.cells)) and not any(map(is_id_name, filter(None, row.cells)))


def _counts(table: Table) -> list[Row]:
    """The first rows, if they hold a few numbers, and one of them says how many baskets follow."""
    head = table.head(_MOST_COUNTS)
    if len(table.sample) <= LEAST_ROWS or not table.is_text or not head[0].cells[0].isdigit():
        return []
    small = table.source.is_small
    total = len(table.sample) if small else table.source.data.rstrip().count(b"\n") + 1 - table.source.skip_lines
    for size in range(1, _MOST_COUNTS + 1):
        cells, count = [cell for row in head[:size] for cell in row.cells if cell], total - size
        if len(cells) > _MOST_COUNTS or not all(map(str.isdigit, cells)) or (size > 1 and len(cells) > size):
            break
        unseen = not any(str(count) in row.cells for row in table.sample[size:])
        if str(count) in cells and (count > SURE_ROWS**2 or (unseen and (len(cells) == 1 or count > SURE_ROWS))):
            return head[:size]
    return []


def _end_in_numbers(rows: list[Row]) -> bool:
    lasts = {row.cells[width(row) - 1] for row in rows}
    earlier = {cell for row in rows for cell in row.cells[: width(row) - 1]}
    enough = len(rows) >= LEAST_ROWS - 1 and all(width(row) > 1 for row in rows)
    return enough and all(map(NUMBER.fullmatch, lasts)) and not any(map(NUMBER.fullmatch, earlier))
