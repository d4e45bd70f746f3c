"""Finding the form of a table of baskets. Each form must account for all cells, and plain baskets come last."""

import re
from collections.abc import Sequence
from itertools import chain, takewhile

from suppsat.core.errors import InputError, option
from suppsat.core.itemsets import brief
from suppsat.formats import headings, long_tables, one_hot, table_shapes
from suppsat.formats.basket_lines import AMOUNT, NUMBERS_ONLY
from suppsat.formats.basket_options import BasketOptions, open_table
from suppsat.formats.basket_rows import fillers, labelled_lines, tidy_names
from suppsat.formats.doubts import Choice, Doubt
from suppsat.formats.itemsets.headings import column_roles
from suppsat.formats.names import (
    MISSING,
    NUMBER,
    are_codes,
    cell_name,
    counts_rows,
    header_key,
    is_id_name,
    leftover_syntax,
    shape,
    whole_number,
)
from suppsat.formats.source import Row, Source, width
from suppsat.formats.table.itemset_text import joining
from suppsat.formats.tables import HEADER_SEARCH_ROWS, SAMPLE_ROWS, Table, column

ITEMSETS = "this looks like a list of itemsets, which convert and solve take"
_TITLE_ROWS = 3
"""How many rows of title may stand above a table whose headings are unfamiliar."""


def find_form(source: Source, options: BasketOptions) -> Choice:
    """The options that read this table. Raises `Doubt` where several readings fit."""
    table = open_table(source, options)
    if not (head := table.head(200)):
        return {"format": "onehot" if source.has_header else "basket"}
    if len(head) > 2 and not source.has_header and _spans_columns(head[0], head[1]):
        return {"skip_lines": head[0].line, "format": "quantities"}
    named = options.id_column is not None or options.item_column is not None
    bits = None if options.item_column else _bit_header(source, head)
    numbered = headings.numbered_header(table)
    padded = numbered and table.separator != " " and any("" in row.cells for row in head)
    if table.is_text and not (bits or named or padded) and NUMBERS_ONLY.fullmatch(source.text):
        return _numbers_form(source)
    rows = table.filled()
    if bits and not source.has_header and one_hot.lacks_header(bits):
        return {"format": "onehot"}  # whose reader asks for the header
    all_bits = bits and all(cell.lower() in one_hot.BITS for row in rows[1:] for cell in row.cells)
    long = None if all_bits and source.has_header else long_tables.find_columns(table, options)
    if long and long.header and width(long.header) == 2:
        bits = None
    if bits and (found := one_hot.find_form(bits, [r for r in rows if r.line > bits.line], options.id_column, True)):
        return found
    if long:
        return long_tables.find_form(table, long, options)
    for row in head[:HEADER_SEARCH_ROWS]:
        if column_roles(row.cells) and not any(is_id_name(cell) and header_key(cell) for cell in row.cells):
            raise Doubt(f"line {row.line}: {ITEMSETS}", {"format": "basket"})
    if options.id_column and not any(header_key(options.id_column) in map(header_key, r.cells) for r in head[:4]):
        return {"format": "id-first" if options.id_column == "1" else "long"}
    if numbered and not options.item_column:
        return _numbered_form(table, rows, *numbered)
    if not (named or source.has_header) and (tidy := _padded_numbers(rows)):
        return table_shapes.without_header(tidy, {"format": "padded"}) or {"format": "padded"}
    words = table.separator == " " and '"' not in source.text
    if table.is_text and source.ending == ".dat":
        spaced = sum(" " in "".join(row.cells) for row in head) > 2 * sum(width(row) > 1 for row in head)
        words = words or spaced or table.separator in (None, "\t")
    keep = {"format": "fimi" if words else "basket"}
    if not options.separator and (found := _labelled_form(source, keep)):
        return found
    if found := _by_shape(source, rows, options, keep):
        return found
    if named:
        return {"format": "long" if options.id_column else "joined"}
    return _plain_form(source, table, rows, keep)


def _spans_columns(first: Row, second: Row) -> bool:
    """Whether a row only says what all columns measure, as the top row of a pivot table by pandas does."""
    same = len(first.cells) == len(second.cells) > 2 and len(set(first.cells[1:])) == 1 and not first.cells[0]
    return same and len(first.cells[1]) > 5 and first.cells[1] not in second.cells


def _padded_numbers(rows: list[Row]) -> list[Row] | None:
    """The rows as whole numbers, if pandas has made floats of the item numbers in the columns that it padded."""
    cells = {cell for row in rows for cell in row.cells}
    numbers = {cell: whole_number(cell) for cell in cells - MISSING - {""}}
    if len(numbers) == len(cells) or not all(numbers.values()) or not any("." in cell for cell in numbers):
        return None
    tidy = [Row(row.line, [number for cell in row.cells if (number := numbers.get(cell))]) for row in rows]
    return tidy if all(row.cells and len(set(row.cells[1:])) == len(row.cells) - 1 for row in tidy) else None


def has_familiar_header(source: Source, options: BasketOptions) -> bool:
    """Whether a one-hot or a long table starts here, though its header may look like a comment or follow one."""
    try:
        table = open_table(source, options)
        head = table.head(200)
        long = long_tables.find_columns(table, options)
    except InputError:
        return False
    header = one_hot.find_header(head) or (long and long.header)
    tops = head[: 1 + len(list(takewhile(lambda row: row.cells[0].startswith("#"), head)))]
    return any(header == top and len(top.cells) == len(head[-1].cells) for top in tops)


def _bit_header(source: Source, head: list[Row]) -> Row | None:
    if not source.has_header:
        return one_hot.find_header(head)
    labelled = is_id_name(head[0].cells[0]) or any(row.cells[0].lower() not in one_hot.BITS for row in head[1:])
    cells = [cell.lower() for row in head[1:] for cell in row.cells[labelled:]]
    return head[0] if (cells or len(head) == 1) and one_hot.BITS.issuperset(cells) else None


def _numbers_form(source: Source) -> Choice:
    """A file of numbers is FIMI, unless some of them count or label the rows. Only its start is looked at."""
    keep = {"format": "fimi"}
    numbered = zip(source.lines(), range(SAMPLE_ROWS), strict=False)
    rows = [Row(number, cells) for (number, line), _ in numbered if (cells := re.findall(r"\d+", line))]
    for position, row in enumerate(rows[:_TITLE_ROWS]):
        if len(row.cells) > 3 or len(rows) < 5:
            break
        total = len(re.findall(r"(?m)^.*\d", source.text)) if len(source.text) < 100_000 else _lines(source.text)
        for top in range(position + 1, _TITLE_ROWS + 1):
            count = str(total - top)
            items = {cell[:18] for other in rows[top:] for cell in other.cells}
            stands_out = total > 50 or (
                count not in items and (top == len(row.cells) == 1 or all(int(x) < int(count) for x in items))
            )
            stands_out |= len(rows) > 5 and counts_rows(column(rows[top:], 0))
            if count in row.cells and stands_out and all(len(above.cells) == 1 for above in rows[1:top]):
                cause = f"line {row.line}: {count} could be the number of baskets or an item"
                raise Doubt(cause, {"skip_lines": rows[top - 1].line}, keep)
    return table_shapes.without_header(rows, keep) or keep


def _lines(text: str) -> int:
    return text.strip().count("\n") + 1


def _numbered_form(table: Table, rows: list[Row], header: Row, labels: int) -> Choice:
    """Under `V1,V2,V3` stand baskets, unless their values repeat within a row as those of a categorical table do."""
    body = [row for row in rows if row.line > header.line]
    cells = [row.cells[labels:] for row in body]
    padded, repeats = {"format": "padded"}, table_shapes.share_with_repeats(cells)
    if width(header) == 1:
        return table_shapes.list_column([header, *body], True) or _one_column_form(body, padded)
    if not labels and (found := table_shapes.list_column([header, *body], True)):
        return found
    numbers = all(map(NUMBER.fullmatch, set(chain(*cells)) - {""}))
    if numbers and repeats and labels and (found := one_hot.find_form(header, body, None, False)):
        return found
    if len(set(map(len, cells))) == 1 and (repeats >= 0.5 or (numbers and repeats and "0" in chain(*cells))):
        if not numbers and "0" in fillers(cells):
            return padded
        if not numbers and len(body) >= table_shapes.SURE_ROWS and not header_key(header.cells[-1]).startswith("item"):
            return {"format": "categorical"}
        amounts = [{"format": "quantities"}] if numbers else []
        cause = f"line {header.line}: the rows hold values twice, which baskets seldom do"
        raise Doubt(cause, *amounts, {"format": "categorical"}, padded)
    if not labels and not table.source.has_header and table.separator == " " and not fillers(cells):
        return {"format": "fimi"} if numbers else padded
    if found := _ids_in_front(header, body, labels):
        return found
    if table_shapes.have_own_values(cells) and not header_key(header.cells[-1]).startswith("item"):
        raise Doubt(f"line {header.line}: each column has values of its own", {"format": "categorical"}, padded)
    _require_plain_names(body, padded, labels)
    return padded


def _ids_in_front(header: Row, body: list[Row], labels: int) -> Choice | None:
    """A long table or ids may stand under `V1,V2` too."""

    def by_heading(choice: Choice) -> Choice:
        columns = {key: header.cells[labels + int(number) - 1] for key, number in choice.items() if "column" in key}
        return {**choice, **columns}

    rows = [Row(row.line, row.cells[labels:]) for row in body if any(row.cells[labels:])]
    try:
        found = table_shapes.without_header(rows, {"format": "padded"})
    except Doubt as doubt:
        raise Doubt(doubt.cause, *map(by_heading, doubt.choices)) from None
    return found and by_heading(found)


def _one_column_form(rows: list[Row], keep: Choice) -> Choice:
    mark, sure = joining(column(rows, 0)) if all(width(row) == 1 for row in rows) else (None, True)
    if mark and not sure:
        line = next(row.line for row in rows if mark in row.cells[0])
        raise Doubt(f"line {line}: {mark!r} could separate items or belong to their names", {"format": "joined"}, keep)
    return {"format": "joined"} if mark else keep


def _labelled_form(source: Source, keep: Choice) -> Choice | None:
    """Lines such as `T1: milk, jam`."""
    number, first = (0, "") if source.has_cells else next((n, line) for n, line in source.lines() if line)
    if re.fullmatch(r"\w+ +[\w ]+", first) and is_id_name(first.split()[0]) and labelled_lines(source.skipping(number)):
        return {"format": "id-first", "skip_lines": number}
    labels = [label for label, _ in (labelled_lines(source) or {}).values()]
    if len(labels) < 2 or len(set(labels)) < len(labels):
        return None
    if not re.search(r"(?m)\A\s*[^\n:]+:\s", source.text):
        if len(labels) < 3 or not (are_codes(labels) and "," in source.text):
            return None
        if len(labels) < table_shapes.SURE_ROWS:
            raise Doubt("each line could start with an id or with an item", {"format": "id-first"}, keep)
    elif not are_codes(labels):
        raise Doubt("what stands before each colon could be a label or part of a name", {"format": "id-first"}, keep)
    return {"format": "id-first"}


def _by_shape(source: Source, rows: list[Row], options: BasketOptions, keep: Choice) -> Choice | None:
    """Try the first row as a header and as data, and then the same below rows that could be a title."""
    for top, first in enumerate(rows[: 1 if source.has_header else _TITLE_ROWS + 1]):
        body, skip = rows[top + 1 :], {"skip_lines": rows[top - 1].line} if top else {}
        try:
            found = table_shapes.list_column(rows[top:], source.has_header)
            if found := found or _under_header(source, first, body, options.id_column, keep):
                return {**skip, **found}
            if not source.has_header and (found := table_shapes.without_header(rows[top:], keep)):
                if top:
                    raise Doubt(f"line {rows[0].line}: this could be a title or a basket", found, keep)
                return found
        except Doubt as doubt:
            if top and len(body) < 4:
                return None
            raise Doubt(doubt.cause, *(c if c is keep else {**skip, **c} for c in doubt.choices)) from None
        if not body or headings.recurs(first, body) or (width(first) > 2 and width(first) >= width(body[0])):
            return None
    return None


def _under_header(source: Source, first: Row, body: list[Row], id_column: str | None, keep: Choice) -> Choice | None:
    """The form of the table if its first row is a header. A header has words, and they are not like the cells below."""
    words = {index: cell for index, cell in enumerate(first.cells) if cell and not NUMBER.fullmatch(cell)}
    if not source.has_header:
        ids = column(body, 0)
        like_data = are_codes(ids) and shape(first.cells[0]) in map(shape, set(ids))
        like_data = like_data and (bool(NUMBER.fullmatch(first.cells[0])) or len(set(ids)) == len(ids))
        if len(body) < 2 or width(first) < 2 or not (words or not first.cells[0]) or like_data:
            return None
        if any(word in column(body, index) for index, word in words.items()):
            return None
    if body and (found := one_hot.find_form(first, body, id_column, expected=False)):
        return found
    again = {cell for row in body for cell in row.cells}.intersection(words.values())
    if body and (source.has_header or 2 * len(again) < len(words)):
        return table_shapes.under_header(first, body, source.has_header, id_column, keep)
    return None


def _plain_form(source: Source, table: Table, rows: list[Row], keep: Choice) -> Choice:
    """Every word or cell is an item, if nothing speaks against it."""
    if source.has_header:
        raise Doubt("the columns fit no form of baskets", {"format": "categorical"}, {"format": "basket"})
    headings.refuse_title(table, keep)
    if keep["format"] == "fimi":
        rows = [Row(number, line.split()) for number, line in source.lines() if line]
        if source.ending != ".dat" and any(width(row) > 1 for row in rows):
            source.notice(
                f"spaces were read as separating items; {option('format', 'basket')} reads them as part of a name"
            )
    elif table.rival == ",":
        cause = f"both {table.separator!r} and ',' could separate the items"
        raise Doubt(cause, {"separator": "tab" if table.separator == "\t" else table.separator}, {"separator": ","})
    elif (found := _one_column_form(rows, keep)) is not keep:
        return found
    cells = {cell for row in rows for cell in row.cells} - {""}
    dropped = {cell for cell in fillers([row.cells for row in rows]) if cell[0] != "#"}
    untidy = any(name != cell_name(cell) for cell, name in tidy_names(cells - dropped).items())
    same_cells = table.source is source and (table.separator != " " or keep["format"] == "fimi")
    _require_plain_names(rows, keep, 0)
    return {"format": "padded"} if dropped or untidy or not same_cells else keep


def _require_plain_names(rows: Sequence[Row], keep: Choice, labels: int) -> None:
    """Refuse names that hold the syntax of some other form."""
    cells = dict.fromkeys(cell for row in rows for cell in row.cells[labels:] if cell)
    names = tidy_names(set(cells))
    odd = leftover_syntax(cell if cell[0] != "'" else names[cell] for cell in cells)
    others: list[Choice] = []
    amounts = [match for match in map(AMOUNT.fullmatch, cells) if match]
    twin = next((match[0] for match in amounts if match[1] in cells), None)
    # In a table, `age=2` is a value, and then nearly each row has one for each column.
    partial = len(amounts) == len(cells) > 2 and sum(map(width, rows)) < 0.75 * len(rows) * len({m[1] for m in amounts})
    if len(rows) > 2 and all(row.cells[width(row) - 1].endswith(".") for row in rows):
        odd = odd or rows[0].cells[width(rows[0]) - 1]
    if twin or partial or (len(amounts) > 2 and all(re.fullmatch(r"\d+:1(\.0)?", match[0]) for match in amounts)):
        odd, others = twin or amounts[0][0], [{"format": "orange"}]
    elif odd in ("-1", "-2"):
        others = [{"format": "spmf"}]
    elif odd and odd[0] == "#":
        others = [{"format": "padded"}] if odd in fillers([row.cells for row in rows]) else []
    elif odd and odd[-1] in ",;" and keep["format"] == "fimi":
        others = [{"format": "basket"}]
    if odd is not None:
        line = next((row.line for row in rows if odd in row.cells), rows[0].line)
        raise Doubt(f"line {line}: {brief(odd)} is no plain name, but rather a piece of some other form", *others, keep)
