"""A list under a header: saved or printed by mlxtend, arules, Spark or PAMI, or typed by hand."""

import contextlib
import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from suppsat.core.errors import InputError
from suppsat.core.itemsets import brief
from suppsat.formats.itemsets.cells import itemsets_in
from suppsat.formats.itemsets.headings import column_roles, likely_marks, listing_of, unused_columns
from suppsat.formats.itemsets.listing import Listing
from suppsat.formats.matches import Match, Strength
from suppsat.formats.names import MISSING, NUMBER, cell_name, header_key, is_id_name
from suppsat.formats.options import ReadOptions
from suppsat.formats.source import Row, width
from suppsat.formats.table import Batch, Table, column
from suppsat.formats.table.headers import HEADER_SEARCH_ROWS
from suppsat.formats.table.itemset_text import inside
from suppsat.formats.table.printed import aligned_rows


class _Layout(NamedTuple):
    """A table, its header, and the role of each column. A table that is aligned by spaces has its `printed` rows."""

    table: Table
    header: Row
    roles: dict[str, int]
    printed: list[Row] | None = None


def matches(table: Table, options: ReadOptions) -> Iterator[Match]:
    """A workbook can hold no other form."""
    if _find_layout(table):
        yield Match({"format": "table"}, Strength.NAMED)
    elif table.source.has_cells:
        yield Match({"format": "table"}, Strength.FALLBACK)


def read(table: Table, options: ReadOptions) -> Listing:
    """The columns that the header names."""
    if not (layout := _find_layout(table)):
        raise InputError("no header names an 'itemset' column and a 'support' or 'count' column")
    lines, columns = _read_columns(layout)
    names, roles = layout.header.cells, layout.roles
    if "item1" in roles:
        spread = [
            cells for name, cells in zip(names, columns, strict=True) if re.fullmatch(r"item\d+", header_key(name))
        ]
        itemsets = [
            [cell_name(cell) for cell in row if cell and cell not in MISSING] for row in zip(*spread, strict=True)
        ]
    else:
        texts = columns[roles["itemset"]]
        likely = likely_marks(names[roles["itemset"]]) + ("," if layout.table.separator == ";" else "")
        itemsets = itemsets_in(list(zip(lines, texts, strict=True)), options.format, "table", likely)
        if len(texts) > 1 and header_key(texts[-1]) in ("total", "totals", "sum", "grandtotal"):
            table.source.notice(f"line {lines[-1]} was read as the item {brief(texts[-1])}; is it a row of totals?")
    listing = listing_of(lines, map(frozenset, itemsets), {role: columns[index] for role, index in roles.items()})
    return replace(listing, unused=unused_columns(listing, roles, list(zip(names, columns, strict=True))))


def _find_layout(table: Table) -> _Layout | None:
    """The cells of the itemsets may mislead about the separator, so each one is tried on the header alone."""
    if not table.is_text:
        return _by_headings(table) or _by_content(table)
    top = list(islice(((number, line) for number, line in table.source.lines() if line), HEADER_SEARCH_ROWS))
    for mark in ",;\t| ":
        for number, line in top:
            cells = line.split(mark)
            if column_roles(cells) and not (mark == " " and any(map(NUMBER.fullmatch, cells))):
                printed = mark == " " and '"' not in line
                return _printed(table, number) if printed else _by_headings(Table(table.source, mark))
    with contextlib.suppress(InputError):  # the file is no table at all
        return _by_content(table)
    return None


def _by_headings(table: Table) -> _Layout | None:
    header = table.find_header(lambda row: column_roles(row.cells))
    return header and _Layout(table.under(header), header, column_roles(header.cells) or {})


def _printed(table: Table, line: int) -> _Layout | None:
    header, *rows = aligned_rows(table.source.skipping(line - 1))
    text = re.sub(r"\s+(\(?%\)?)", r"\1", " ".join(header.cells))
    if rows and len(rows[0].cells) < len(text.split()):
        text = re.sub(r"(?i)(support|frequent) (count|item)", r"\1\2", text)
    rows = [row for row in rows if row.cells != header.cells and not re.fullmatch(r"[-= ]+", " ".join(row.cells))]
    roles = column_roles(text.split())
    return _Layout(Table(table.source, " "), Row(line, text.split()), roles, rows) if roles else None


def _by_content(table: Table) -> _Layout | None:
    """Under two unfamiliar headings, a column of lists and one of numbers are the itemsets and their supports."""
    header = next(iter(table.sample), None)
    if header is None or sum(map(bool, header.cells)) != 2 or re.search(r"[\d\[({]", "".join(header.cells)):
        return None
    table = table.under(header)
    lists = [c.index for c in table.columns if c.name and c.are_lists]
    numbers = [c.index for c in table.columns if c.are_numbers and not is_id_name(c.name) and not c.counts_rows]
    return _Layout(table, header, {"itemset": lists[0], "support": numbers[0]}) if lists and numbers else None


def _read_columns(layout: _Layout) -> Batch:
    """All columns: the quick way if each row has one cell for each heading, and else row by row."""
    table, header, roles, rows = layout
    indices = range(len(header.cells))
    if rows is None:
        with contextlib.suppress(InputError):
            batch, last = table.read_columns(indices), max(roles.values())
            if header.cells[last] not in batch.columns[last]:  # files that were joined repeat their header
                return batch
        rows = [row for row in table.below() if row.cells and row.cells != header.cells]
    names = column(rows, 0)
    numbered = table.separator in (" ", "\t") and all(width(row) > len(indices) for row in rows)
    numbered = numbered and len(set(names)) == len(names) and all(re.fullmatch(r"\d+|\[\d+\]", name) for name in names)
    aligned = [_aligned(row, layout, numbered) for row in rows]
    return Batch([row.line for row in aligned], [column(aligned, index) for index in indices])


def _aligned(row: Row, layout: _Layout, numbered: bool) -> Row:
    """A row with its cells under the header's. R and pandas write row names without a heading for them."""
    cells, at, mark = row.cells, layout.roles.get("itemset", 0), layout.table.separator or ""
    extra = max(0, width(row) - len(layout.header.cells))
    if numbered or (extra == 1 and cells[at + 1].startswith("{") and not cells[at].startswith("{")):
        cells, extra = cells[1:], extra - 1
    parts = cells[at : at + extra + 1]
    if extra and _are_one_itemset(parts, mark, numbered):
        return Row(row.line, [*cells[:at], mark.join(parts), *cells[at + extra + 1 :]])
    if extra or len(cells) < width(layout.header):
        hint = "; separate the items with ';', and write decimals with a point" if extra else ""
        raise InputError(f"line {row.line}: {len(cells)} cells under a header of {len(layout.header.cells)}{hint}")
    return Row(row.line, cells)


def _are_one_itemset(parts: list[str], mark: str, numbered: bool) -> bool:
    """Whether the separator of the table also stands between the items, so that it cut an itemset into these."""
    if mark != " ":
        return mark == ";" or inside(mark.join(parts)) is not None
    listed = all(part.endswith(",") for part in parts[:-1]) or (numbered and all(map(str.isdigit, parts)))
    words = not any(NUMBER.fullmatch(part) or inside(part) is not None for part in parts)
    return listed or words or inside(mark.join(parts)) is not None
