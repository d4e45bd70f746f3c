"""Tables in which one column holds the items: one to a row (a long table), or all of a basket's in one cell."""

import re
from collections import defaultdict
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from suppsat.core.errors import InputError, option
from suppsat.core.itemsets import brief
from suppsat.formats.basket_options import Basket, BasketOptions, open_table
from suppsat.formats.doubts import Choice, Doubt
from suppsat.formats.headings import counts_columns, numbered_header
from suppsat.formats.names import (
    DATE,
    ID_HEADING,
    ITEM_HEADING,
    ROW_LABEL_HEADING,
    SPREADSHEET_ERROR,
    are_codes,
    cell_name,
    clean_name,
    header_key,
    in_runs,
    is_id_name,
    is_item_name,
    shape,
    whole_number,
)
from suppsat.formats.source import Row, Source, width
from suppsat.formats.table.itemset_text import is_list_column, joining, marks_in, open_texts, parse_column, parts_recur
from suppsat.formats.tables import HEADER_SEARCH_ROWS, Table, column

_OCCASION = re.compile(r".*(date|datum|day|time|week|visit|session|store|shop|branch|till|register).*")


class Columns(NamedTuple):
    """The header, if there is one, the columns that together name an order, and the column of the items."""

    header: Row | None
    order: list[int]
    item: int


def find_columns(table: Table, options: BasketOptions) -> Columns | None:
    """The columns that the options name, by heading or by number, or else those with a familiar heading."""
    head = table.head(200)
    for header in head[: 1 if table.source.has_header else HEADER_SEARCH_ROWS]:
        items = _named(header, options.item_column, ITEM_HEADING)
        # A column that is headed "basket" may hold the items.
        taken = [] if options.id_column else items or _numbered(options.item_column, header)
        others = Row(header.line, ["" if index in taken else cell for index, cell in enumerate(header.cells)])
        order = _named(others, options.id_column, ID_HEADING, ROW_LABEL_HEADING)
        if not _may_be_header(table.source, header, head, order + items):
            continue
        if order or items:  # the other may be given by its number
            order = order or _numbered(options.id_column, header)
            items = items or _numbered(options.item_column, header)
        if options.id_column and order and not items and not options.item_column and width(header) == len(order) + 1:
            items = [index for index in range(width(header)) if index not in order]
        if not order or not items:
            continue
        for found, argument in ((order if options.id_column is None else [], "id_column"), (items, "item_column")):
            if len(found) > 1:
                names = [header.cells[index] for index in found]
                cause = f"line {header.line}: the column could be {' or '.join(map(brief, names))}"
                raise Doubt(cause, *({argument: name} for name in names))
        if items[0] in order:
            raise InputError(f"{option('id_column')} and {option('item_column')} name the same column")
        return Columns(header, order, items[0])
    widest = max(head[:3], key=width, default=Row(1, []))
    order, items = _numbered(options.id_column, widest), _numbered(options.item_column, widest)
    if options.format == "long" and not options.id_column and not options.item_column and width(widest) == 2:
        order, items = [0], [1]
    if not order or len(items) != 1 or items[0] in order:
        return None
    return Columns(head[0] if _heads(table.source, head, order[0]) else None, order, items[0])


def _named(header: Row, given: str | None, *patterns: re.Pattern[str]) -> list[int]:
    keys = [header_key(cell) for cell in header.cells]
    if given is None:
        return next(filter(None, ([k for k, key in enumerate(keys) if key and p.fullmatch(key)] for p in patterns)), [])
    for names in ([given], given.split(",")):
        found = [[k for k, key in enumerate(keys) if key == header_key(name) and header.cells[k]] for name in names]
        if all(found):
            exact = [
                [k for k in ks if header.cells[k] == name.strip()] or ks for ks, name in zip(found, names, strict=True)
            ]
            return [index for indices in exact for index in indices]
    return []


def _numbered(given: str | None, row: Row) -> list[int]:
    numbers = [int(part) for part in (given or "").split(",") if re.fullmatch(r"\s*[0-9]{1,6}\s*", part)]
    complete = len(numbers) == (given or "").count(",") + 1
    return [number - 1 for number in numbers] if complete and all(0 < n <= len(row.cells) for n in numbers) else []


def _may_be_header(source: Source, row: Row, head: Sequence[Row], matched: list[int]) -> bool:
    """A row of data may hold the cells `1` and `2`, which then do not name the columns."""
    if source.has_header or not all(row.cells[index].isdigit() for index in matched):
        return True
    named = counts_columns(row.cells[not row.cells[0] :]) or all(map(str.isdigit, row.cells))
    letters = any(not any(map(str.isdigit, column(head[1:], index))) for index in matched)
    return row is head[0] and named and (letters or row.cells[0] in ("", "0"))


def _heads(source: Source, head: Sequence[Row], index: int) -> bool:
    """Whether the first row is a header, judged by a column of ids."""
    first, *rest = column(head, index)
    unlike = are_codes(rest) and shape(first) not in map(shape, rest)
    return source.has_header or unlike or is_id_name(first) or any(map(is_item_name, head[0].cells))


def _body(table: Table, header: Row | None) -> list[Row]:
    return list(table.below(header)) if header else table.filled()


def name_of(header: Row | None, index: int) -> str:
    """What selects a column: its heading if that is usable, and else its number."""
    usable = (
        header and index < len(header.cells) and header_key(header.cells[index]) and header.cells[index].isprintable()
    )
    return header.cells[index] if header and usable else str(index + 1)


def find_form(table: Table, columns: Columns, options: BasketOptions) -> Choice:
    """Whether a table with these columns is long or joined. Raises `Doubt` if its orders could be keyed otherwise."""
    header, order, item = columns
    rows = _body(table, header)
    cells, keys = column(rows, item), list(zip(*(column(rows, index) for index in order), strict=True))
    unique = len(set(keys)) == len(keys)
    whole = {"format": "long", "item_column": name_of(header, item)}
    if header and unique and item == width(header) - 1 and any(width(row) > item + 1 for row in rows):
        lines = {"format": "lists" if all(cell[:1] in ("[", "{", "(") for cell in cells) else "id-first"}
        return lines | {"skip_lines": header.line}
    if is_list_column(cells):
        return {"format": "joined"}
    mark, sure = joining(cells)
    plural = header is not None and header_key(header.cells[item]).endswith("s")
    if mark and unique and (sure or (plural and mark == ",")):
        return {"format": "joined"}
    several = mark and mark in ",;|" and parts_recur(cells, mark) and 3 * sum(mark in c for c in cells) > len(cells)
    if mark and ((unique and (mark != " " or len(rows) > 2)) or several):
        line = next(row.line for row, cell in zip(rows, cells, strict=True) if mark in cell)
        raise Doubt(f"line {line}: {mark!r} could separate items or belong to their names", {"format": "joined"}, whole)
    if error := next(filter(SPREADSHEET_ERROR.fullmatch, cells), None):
        raise Doubt(f"line {rows[cells.index(error)].line}: {error} is a spreadsheet's error, and no item", whole)
    if header and options.id_column is None:
        _refuse_second_key(header, rows, order[0], item)
    return {"format": "long"}


def _refuse_second_key(header: Row, rows: list[Row], order: int, item: int) -> None:
    """A customer comes on several days, and receipts may be numbered anew each day or in each shop."""
    ids, name = column(rows, order), header.cells[order]
    is_order = ID_HEADING.fullmatch(header_key(name))
    for index, heading in enumerate(header.cells):
        cells = column(rows[:50], index)
        dated = all(map(DATE.fullmatch, cells))
        if (
            index in (order, item)
            or not heading
            or not (dated or _OCCASION.fullmatch(header_key(heading)) or is_id_name(heading))
        ):
            continue
        pairs = list(zip(ids, map(clean_name, column(rows, index)), strict=True))
        splits = len(set(ids)) < len(set(pairs)) < (0.9 if is_order else 1) * len(rows)
        clock = any(":" in cell for cell in cells)  # which may move on while one order is rung up
        reused = in_runs(pairs) and len(set(pairs)) >= 1.2 * len(set(ids)) and not in_runs(ids)
        if splits and (not is_order or not clock or reused):
            raise Doubt(
                f"line {header.line}: a basket could be all rows of one {brief(name)}, or those that also share "
                f"their {brief(heading)}",
                {"id_column": f"{name},{heading}"},
                {"id_column": name},
            )


def read_long(source: Source, options: BasketOptions) -> list[Basket]:
    """One basket per order. An order whose item cell is empty is an empty basket."""
    table = open_table(source, options)
    if not (head := table.head(3)):
        return []
    if not (columns := find_columns(table, options)):
        header = max(head, key=width)
        raise InputError(
            f"line {header.line}: cannot tell the order and the item among the columns {brief(header.cells)}; "
            f"name them with {option('id_column')} and {option('item_column')}"
        )
    rows, name = _body(table, columns.header), cache(cell_name)
    orders = _grouped(columns, rows, [[name(cell)] for cell in column(rows, columns.item)])
    heading = columns.header.cells if columns.header else None
    if (
        heading
        and len(orders) == len(rows)
        and header_key(heading[columns.item]).endswith("s")
        and not options.item_column
    ):
        # One row per order under a heading such as "items": each cell is a list.
        orders = [[x for cell in cells for x in map(name, re.split("[,;|]", cell)) if x] for cells in orders]
    if (
        heading
        and options.id_column is None
        and not ID_HEADING.fullmatch(header_key(label := heading[columns.order[0]]))
    ):
        source.notice(
            f"rows were grouped into baskets by the column {brief(label)}; {option('id_column')} names another"
        )
    if empty := orders.count([]):
        source.notice(f"{empty} of the orders name no item, and count as empty transactions; is one a row of totals?")
    if missing := {"NA", "NaN", "nan", "NULL"}.intersection(column(rows, columns.item)):
        source.notice(f"{brief(min(missing))} was read as an item; empty those cells if they stand for none")
    return list(orders)


def _grouped(columns: Columns, rows: list[Row], items: list[list[str]]) -> list[list[str]]:
    header, order, item = columns
    size = len(header.cells) if header else max(map(width, rows[:1]), default=0)
    orders: dict[tuple[str, ...], list[str]] = defaultdict(list)
    key = cache(lambda cell: whole_number(cell) or cell_name(cell))
    for row, names in zip(rows, items, strict=True):
        if len(row.cells) <= max(item, *order) or any(row.cells[max(size, item + 1) :]):
            raise InputError(f"line {row.line}: {len(row.cells)} cells under a header of {size}")
        if not row.cells[order[0]]:
            cause = f"the column {brief(name_of(header, order[0]))} is empty"
            raise InputError(f"line {row.line}: {cause}; every row must name its order")
        orders[tuple(key(row.cells[index]) for index in order)] += filter(None, names)
    return list(orders.values())


def read_joined(source: Source, options: BasketOptions) -> list[Basket]:
    """One basket per row, from the cell that lists its items. Rows that share an order's id are one basket."""
    table = Table(source, options.separator)
    if not table.head(1):
        return []
    if table.is_text and table.rival:  # the comma stands between the items
        table.rival = None
    elif any(width(row) > 1 for row in table.head(200)):
        table = open_table(source, options, spaces=False)
    columns = find_columns(table, options) or _joined_column(table, options)
    header, order, item = columns
    rows = _body(table, header)
    size = len((header or rows[0]).cells)
    if odd := next((row for row in rows if width(row) > size), None):
        raise InputError(f"line {odd.line}: {len(odd.cells)} cells in a table of {size} columns")
    cells = column(rows, item)
    mark = joining(cells)[0] or (None if is_list_column(cells) else next(iter(marks_in(open_texts(cells), ", ")), None))
    baskets = parse_column([(row.line, cell) for row, cell in zip(rows, cells, strict=True)], mark)
    if "" in cells and not source.is_frame:
        source.notice(f"line {rows[cells.index('')].line} names no item, and counts as an empty transaction")
    if order and (options.id_column or (header and ID_HEADING.fullmatch(header_key(header.cells[order[0]])))):
        return list(_grouped(columns, rows, baskets))
    blank = sum(not row.cells for row in table if size == 1 and (not header or row.line > header.line))
    return [*baskets, *[[] if source.is_frame else None] * blank]


def _joined_column(table: Table, options: BasketOptions) -> Columns:
    """The named column, or else the one with lists, or the one in which most cells hold a separator."""
    head = table.head(200)
    for header in head[:HEADER_SEARCH_ROWS]:
        found = _named(header, options.item_column, ITEM_HEADING)
        if len(found) == 1 and _may_be_header(table.source, header, head, found):
            return Columns(header, [], found[0])
    numbered = _numbered(options.item_column, head[0])
    if options.item_column and not numbered:
        raise InputError(f"{option('item_column', options.item_column)} is none of the columns {brief(head[0].cells)}")

    def likelihood(index: int) -> tuple[bool, int, int]:
        cells = column(head[1:] or head, index)
        return is_list_column(cells), sum(bool(re.search(r"[,;|]", cell)) for cell in cells), index

    item = numbered[0] if numbered else max(range(max(map(width, head))), key=likelihood)
    cells = column(head, item)
    headed = (
        (is_list_column(cells[1:]) and not is_list_column(cells)) or numbered_header(table) or table.source.has_header
    )
    return Columns(head[0] if headed or (item and _heads(table.source, head, 0)) else None, [], item)
