"""Itemset lists in a table: saved or printed by mlxtend, arules, Spark or PAMI, or typed by hand."""

import math
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from itertools import islice

from suppsat.core.errors import InputError
from suppsat.core.itemsets import brief
from suppsat.formats.itemset_cells import itemsets_in
from suppsat.formats.names import MISSING, NUMBER, cell_name, counts_rows, header_key, is_id_name
from suppsat.formats.source import Row, Source, width
from suppsat.formats.supports import Entry, Listing, float_error, half_step, parse_count, parse_number
from suppsat.formats.table.itemset_text import inside, is_list_column
from suppsat.formats.table.printed import aligned_rows
from suppsat.formats.tables import HEADER_SEARCH_ROWS, Table, column

_HEADINGS = {
    "itemset": (
        *("itemset", "itemsets", "items", "item", "pattern", "patterns", "secret"),
        *(
            "frequentitemset",
            "frequentitemsets",
            "frequentpattern",
            "frequentpatterns",
            "frequentitems",
            "freqitemsets",
        ),
    ),
    "count": (
        "count",
        "freq",
        "supportcount",
        "absolutesupport",
        "supportabsolute",
        "supcount",
        "counts",
        "occurrences",
    ),
    "support": ("support", "supports", "supp", "sup", "frequency", "relativesupport", "supportrelative"),
    "min": ("min", "low", "lower", "minimum"),
    "max": ("max", "high", "upper", "maximum"),
}
_PERCENT = re.compile(r"(support|supp?|frequency|freq)?(in)?(percent(age)?|pct|perc)(support)?")
_MACHINE_DECIMALS = 5
"""Nobody types so many decimals, so a list that has them was printed to one precision throughout."""


@dataclass(frozen=True)
class ItemsetTable:
    """The header and the rows of a table, which column has which role, and what separates the cells."""

    header: Row
    rows: list[Row]
    columns: dict[str, int]
    separator: str | None


def column_roles(header: Row) -> dict[str, int] | None:
    """The columns of the itemset and of its support or range, if this row names them."""
    keys = [header_key(cell) for cell in header.cells]
    columns = {}
    for index, (key, cell) in enumerate(zip(keys, header.cells, strict=True)):
        if _PERCENT.fullmatch(key) or ("%" in cell and (not key or key in _HEADINGS["support"] + _HEADINGS["count"])):
            columns["percent"], keys[index] = index, ""
    columns |= {role: keys.index(name) for role, names in _HEADINGS.items() for name in names[::-1] if name in keys}
    if "itemset" not in columns and "item1" in keys:
        columns["item1"] = keys.index("item1")
    measured = columns.keys() & {"count", "support", "percent"} or columns.keys() >= {"min", "max"}
    return columns if measured and columns.keys() & {"itemset", "item1"} else None


def find_itemset_table(source: Source) -> ItemsetTable | None:
    """Find the header, trying each separator on it."""
    plain = Table(source)
    for table in [Table(source, mark) for mark in ",;\t| "] if plain.is_text else [plain]:
        try:
            head = islice((row for row in table if row.cells), HEADER_SEARCH_ROWS)
            header = next((row for row in head if column_roles(row)), None)
        except InputError:
            continue  # quotes make no sense with this separator
        if header is None or (table.separator == " " and any(map(NUMBER.fullmatch, header.cells))):
            continue
        if table.separator == " " and '"' not in source.text.split("\n")[header.line - 1]:
            return _printed_table(source, header.line)
        return ItemsetTable(header, list(table.below(header)), column_roles(header) or {}, table.separator)
    return _by_content(plain)


def _printed_table(source: Source, line: int) -> ItemsetTable | None:
    header, *rows = aligned_rows(source.skipping(line - 1))
    text = re.sub(r"\s+(\(?%\)?)", r"\1", " ".join(header.cells))
    if rows and len(rows[0].cells) < len(text.split()):
        text = re.sub(r"(?i)(support|frequent) (count|item)", r"\1\2", text)
    names = text.split()
    columns = column_roles(Row(line, names))
    rows = [row for row in rows if row.cells != header.cells and not re.fullmatch(r"[-= ]+", " ".join(row.cells))]
    return ItemsetTable(Row(line, names), rows, columns, " ") if columns else None


def _by_content(table: Table) -> ItemsetTable | None:
    """Under unfamiliar headings, one column of lists and one of numbers are the itemsets and their supports."""
    try:
        header, *rows = table.head(200) or [Row(1, [])]
    except InputError:
        return None
    named = [index for index, cell in enumerate(header.cells) if cell]
    lists = [index for index in named if is_list_column(column(rows, index))]
    numbers = [index for index in named if all(map(NUMBER.fullmatch, column(rows, index)))]
    if len(named) != 2 or len(lists) != 1 or len(numbers) != 1 or any(re.search(r"[\d\[({]", c) for c in header.cells):
        return None
    if is_id_name(header.cells[numbers[0]]) or counts_rows(column(rows, numbers[0])):
        return None
    return ItemsetTable(
        header, list(table.below(header)), {"itemset": lists[0], "support": numbers[0]}, table.separator
    )


def read_table(source: Source, given: str | None) -> Listing:
    """The list under a header that names its columns."""
    if not (found := find_itemset_table(source)):
        raise InputError("no header names an 'itemset' column and a 'support' or 'count' column")
    return read_itemset_table(source, found, given)


def read_itemset_table(source: Source, found: ItemsetTable, given: str | None) -> Listing:
    """Counts are preferred to fractions. Where a table has both, they give n."""
    rows, columns = list(_aligned(found)), found.columns
    cells = [] if "item1" in columns else [(row.line, row.cells[columns["itemset"]]) for row in rows]
    if len(cells) > 1 and header_key(cells[-1][1]) in ("total", "totals", "sum", "grandtotal"):
        source.notice(f"line {rows[-1].line} was read as the item {brief(cells[-1][1])}; is it a row of totals?")
    if "item1" in columns:
        places = [k for k, cell in enumerate(found.header.cells) if re.fullmatch(r"item\d+", header_key(cell))]
        itemsets = [[cell_name(c) for k in places if (c := row.cells[k]) and c not in MISSING] for row in rows]
    else:
        by_pami = header_key(found.header.cells[columns["itemset"]]) == "patterns"
        itemsets = itemsets_in(cells, given, "table", "," * (found.separator == ";") + " " * by_pami)
    entries = []
    for row, items in zip(rows, itemsets, strict=True):
        text = {role: row.cells[index] for role, index in columns.items()}
        single = text.get("count") or text.get("support") or ""
        if not single and text.get("percent"):
            single = text["percent"].removesuffix("%") + "%"
        ends = (single, None) if single or "max" not in text else (text.get("min") or "0", text["max"])
        entries.append(Entry(row.line, frozenset(items), *ends))
    if "count" in columns:
        both = ((row.line, row.cells[columns["count"]], row.cells[columns["support"]]) for row in rows)
        return Listing(entries, ("count",), n=size_from_shares(both) if "support" in columns else None)
    by_python = bool(cells) and all(cell.startswith("frozenset") for _, cell in cells)
    machine_made = bool(cells) and all(re.match(r"(frozen)?set\(|\{|[\[(]u?['\"]", cell) for _, cell in cells)
    machine_made |= any(re.search(rf"\.\d{{{_MACHINE_DECIMALS}}}", entry.support) for entry in entries)
    return Listing(entries, ("fraction", "count") if by_python else ("count", "fraction"), machine_made)


def _aligned(found: ItemsetTable) -> Iterator[Row]:
    """The rows, with their cells under the header's. R and pandas write row names without a heading for them."""
    count, at, mark = len(found.header.cells), found.columns.get("itemset", 0), found.separator or ""
    names = column(found.rows, 0)
    numbered = mark in (" ", "\t") and len(set(names)) == len(names) and all(width(row) > count for row in found.rows)
    numbered = numbered and all(re.fullmatch(r"\d+|\[\d+\]", name) for name in names)
    for line, cells in found.rows:
        extra = max(0, width(Row(line, cells)) - count)
        if extra and (numbered or (extra == 1 and cells[at + 1].startswith("{") and not cells[at].startswith("{"))):
            cells, extra = cells[1:], extra - 1
        merged = mark.join(cells[at : at + extra + 1])
        parts = cells[at : at + extra + 1]
        listed = all(part.endswith(",") for part in parts[:-1]) or (numbered and all(map(str.isdigit, parts)))
        if extra and (
            mark == ";" or inside(merged) is not None or (mark == " " and (listed or not _has_number(parts)))
        ):
            cells = [*cells[:at], merged, *cells[at + extra + 1 :]]  # the separator also stands between the items
        elif extra or len(cells) < width(found.header):
            hint = "; separate the items with ';', and write decimals with a point" if extra else ""
            raise InputError(f"line {line}: {len(cells)} cells under a header of {count}{hint}")
        yield Row(line, cells)


def _has_number(cells: list[str]) -> bool:
    return any(NUMBER.fullmatch(cell) or inside(cell) is not None for cell in cells)


def size_from_shares(rows: Iterable[tuple[int, str, str]]) -> int | None:
    """The one n for which the count of every `(line, count, fraction)` rounds to its fraction."""
    low, high = 0, math.inf
    for line, count_text, share_text in rows:
        count = parse_count(count_text, line)
        number, percent = parse_number(share_text, line)
        share = Fraction(number)
        slack = half_step(-int(number.as_tuple().exponent)) + float_error(share)
        if percent or share > 1:
            return None
        if share > slack:
            low = max(low, count, math.ceil(count / (share + slack)))
            high = min(high, math.floor(count / (share - slack)))
    return low if low == high else None
