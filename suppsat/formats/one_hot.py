"""Tables with one column per item, whose cells say whether a basket holds it, or how much of it."""

from collections import Counter
from collections.abc import Sequence
from itertools import chain

from suppsat.core.errors import InputError, option
from suppsat.core.itemsets import brief
from suppsat.formats.basket_options import Basket, BasketOptions, open_table
from suppsat.formats.doubts import Choice, Doubt
from suppsat.formats.headings import counts_columns
from suppsat.formats.names import DATE, NUMBER, cell_name, counts_rows, header_key, is_id_name
from suppsat.formats.source import Row, Source, width
from suppsat.formats.tables import HEADER_SEARCH_ROWS, column, require_width

TRUE = {"1", "1.0", "1,0", "true", "t", "yes", "y", "x", "wahr", "vrai", "ja", "oui", "✓", "✔"}
_ABSENT = {"", "?", "na", "nan", "<na>"}
FALSE = {"0", "0.0", "0,0", "false", "f", "no", "n", "falsch", "faux", "nein", "non", *_ABSENT}
BITS = TRUE | FALSE
ANSWERS = {"yes", "no", "y", "n", "f", "ja", "nein", "oui", "non"}
"""Bits that are as likely to be the values of a categorical table."""
_PLAIN_BITS = {"0", "1", "0.0", "1.0", "0,0", "1,0", "true", "false", "yes", "no", "wahr", "falsch", "vrai", "faux"}
_CLASS_HEADINGS = ("class", "label", "target")
_TOTALS = ("total", "totals", "all", "sum", "grandtotal")
_LEAST_ZEROS = {True: 0.15, False: 0.4}
"""The share of empty cells that marks a table of amounts, with and without an id column. Coded answers have fewer."""


def find_header(head: Sequence[Row]) -> Row | None:
    """The row of names above rows that are nearly all 0 and 1, or True and False."""
    for position, header in enumerate(head[:HEADER_SEARCH_ROWS]):
        body = head[position + 1 :]
        if not body or width(header) < max(map(width, body[:5])):
            continue
        is_data = all(cell.lower() in BITS or NUMBER.fullmatch(cell) for cell in header.cells[1:])
        if position and width(head[position - 1]) >= width(header) - 1 > 0 and (is_data or len(body) < position):
            continue
        labelled = is_id_name(header.cells[0]) or any(row.cells[0].lower() not in BITS for row in body)
        rows = [[cell.lower() for cell in row.cells[labelled : width(header)]] for row in body]
        cells = Counter(chain.from_iterable(rows))
        bits = sum(count for cell, count in cells.items() if cell in BITS and cell)
        if not set(cells) & TRUE:  # then NA is padding
            bits -= cells["na"] + cells["nan"] + cells["<na>"]
        mostly_bits = bits > 0 and 4 * bits >= 3 * (cells.total() - cells[""])
        aligned = 2 * sum(len(row.cells) >= width(header) for row in body) > len(body)
        # Baskets of the items 0 and 1, or of x and y, are no table: they never hold an item twice.
        repeats = any(len(set(filled := [cell for cell in row if cell])) < len(filled) for row in rows)
        named = not set(cells).isdisjoint(_PLAIN_BITS) and not all(cell.isdigit() for cell in header.cells)
        if mostly_bits and aligned and (repeats or (named and (not labelled or is_id_name(header.cells[0])))):
            return header
    return None


class _Matrix:
    """The columns under a header, sorted by what they hold: labels of the rows, bits, numbers, or classes."""

    def __init__(self, header: Row, rows: Sequence[Row], id_column: str | None) -> None:
        self.names = [cell_name(cell) for cell in header.cells[: width(header)]]
        self.names[0] = self.names[0].removeprefix("# ")  # as numpy writes a header
        self.cells = [column(rows, index) for index in range(len(self.names))]
        self.values = [{cell.lower() for cell in set(cells)} for cells in self.cells]
        numeric = [all(map(NUMBER.fullmatch, values - _ABSENT)) for values in self.values]
        amounts = any(is_number and not v <= BITS for is_number, v in zip(numeric[1:], self.values[1:], strict=True))
        self.labels, self.bits, self.numbers, self.classes = list[int](), list[int](), list[int](), list[int]()
        for index, (name, values) in enumerate(zip(self.names, self.values, strict=True)):
            bits, unique = values <= BITS, len(values) == len(rows)
            first = index == 0 and (not name or (unique and not bits and not (amounts and self._is_amount(0))))
            named = is_id_name(name) and index < 3 and (not bits or (unique and bool(values - _PLAIN_BITS)))
            text = not bits and not numeric[index] and values.isdisjoint(_PLAIN_BITS)
            dated = text and ((unique and len(rows) > 3) or all(map(DATE.fullmatch, values)))
            if first or named or dated or (id_column is not None and header_key(name) == header_key(id_column)):
                self.labels.append(index)
            elif bits:
                self.bits.append(index)
            elif numeric[index] and header_key(name) not in _CLASS_HEADINGS:
                self.numbers.append(index)
            else:
                self.classes.append(index)

    def _is_amount(self, index: int) -> bool:
        """Whether a column of distinct values is rather one of amounts than of ids."""
        cells = self.cells[index]
        if not all(map(NUMBER.fullmatch, self.values[index] - _ABSENT)):
            return False
        if not all(map(str.isdigit, cells)):
            return True
        return not counts_rows(cells) and not (len(cells) > 9 or min(map(len, cells)) > 2)

    def is_damaged(self, index: int) -> bool:
        """Whether a column of classes is rather one of bits with a few other cells."""
        cells = self.cells[index]
        return not self.values[index].isdisjoint(_PLAIN_BITS) and 2 * sum(c.lower() in BITS for c in cells) > len(cells)


def _amount(cell: str) -> float:
    return float(cell.replace(",", ".")) if NUMBER.fullmatch(cell) else float(cell.lower() in TRUE)


def find_form(header: Row, rows: Sequence[Row], id_column: str | None, expected: bool) -> Choice | None:
    """How to read a table of bits or amounts, or None if this is none. `expected` says that it looks one-hot."""
    table = _Matrix(header, rows, id_column)
    items = table.bits + table.numbers
    values = set[str]().union(*(table.values[index] for index in items))
    if not table.numbers and not table.classes and expected:
        return {"format": "onehot"}
    if expected and any(map(table.is_damaged, table.classes)):
        return {"format": "onehot"}
    if len(items) < 2 or len(items) <= len(table.classes) or any(len(row.cells) < len(table.names) for row in rows):
        return None
    if not table.numbers:
        if values.isdisjoint(_PLAIN_BITS) and not (expected or values - _ABSENT in ({"t"}, {"x"}, {"✓"}, {"✔"})):
            return None
        if table.classes and values & ANSWERS:
            cause = f"line {header.line}: 'no' could be an absent item, or a value like those under "
            raise Doubt(cause + brief(table.names[table.classes[0]]), {"format": "categorical"}, {"format": "onehot"})
        return {"format": "onehot"}
    return None if table.classes else _amounts_form(header, rows, table, expected)


def _amounts_form(header: Row, rows: Sequence[Row], table: _Matrix, expected: bool) -> Choice | None:
    items = sorted(table.bits + table.numbers)
    amounts = [[_amount(cell) for cell in table.cells[index]] for index in items]
    zeros = sum(amount <= 0 for amount in chain(*amounts)) / (len(items) * len(rows))
    gaps = [[row.cells[index].lower() in _ABSENT for index in items] for row in rows]
    twice = any(len(set(row)) < len(row) for row in ([a for a in row if a] for row in zip(*amounts, strict=True)))
    if not zeros or (any(map(any, gaps)) and all(row == sorted(row) for row in gaps) and not (twice or expected)):
        return None  # item numbers, padded at the end
    sparse = [max(cells) for cells in amounts if min(cells) <= 0]
    totals = {k for k, index in enumerate(items) if header_key(table.names[index]) in _TOTALS}
    alike = all(max(cells) <= max(10, 2 * max(sparse)) for k, cells in enumerate(amounts) if k not in totals)
    floats = all("." in cell for index in items for cell in table.cells[index] if cell)
    labelled = bool(table.labels) or floats
    if alike and zeros >= _LEAST_ZEROS[labelled] and (labelled or len(table.numbers) > 1):
        return {"format": "quantities"}
    index = table.numbers[0]
    odd = next(row for row in rows if row.cells[index].lower() not in BITS)
    raise Doubt(
        f"line {odd.line}: {brief(odd.cells[index])} under {brief(table.names[index])} could be an amount or a value",
        {"format": "quantities"},
        {"format": "categorical"},
        {"format": "onehot", "id_column": table.names[index]},
        {"format": "padded", "skip_lines": header.line},
    )


def lacks_header(first: Row) -> bool:
    """Whether the first row is one of bits or amounts like the others."""
    cells = [cell.lower() for cell in first.cells[: width(first)]]
    values = all(cell in _PLAIN_BITS or NUMBER.fullmatch(cell) for cell in cells)
    return len(cells) > 1 and values and len(set(cells)) < len(cells)


def read_one_hot(source: Source, options: BasketOptions) -> list[Basket]:
    """One basket per row. A column of labels is left out, and a column of classes gives the items `column=value`."""
    return _read(source, options, amounts=False)


def read_quantities(source: Source, options: BasketOptions) -> list[Basket]:
    """As `read_one_hot`, where any number above 0 means that the basket holds the item."""
    return _read(source, options, amounts=True)


def _read(source: Source, options: BasketOptions, amounts: bool) -> list[Basket]:
    sheet = open_table(source, options)
    if not (head := sheet.head(200)):
        return []
    header = head[0] if source.has_header else find_header(head) or head[0]
    bare = {cell.lower() for cell in header.cells} <= _PLAIN_BITS and not counts_columns(header.cells)
    if not source.has_header and (lacks_header(header) or (amounts and bare)):
        if not amounts:
            cause = f"line {header.line}: a table of 0 and 1 needs a header of item names"
            raise Doubt(cause, {"format": "quantities"}, {"format": "fimi"})
        header = Row(header.line - 1, [str(index) for index in range(len(header.cells))])
    everything = [row for row in sheet if row.line > header.line]
    rows = [row for row in everything if row.cells]
    if rows and width(rows[0]) == 1 and is_id_name(rows[0].cells[0]):  # pandas puts the index's name on a line
        rows = rows[1:]
    require_width(rows, width(header))
    header, rows = _without_totals(source, header, rows) if amounts else (header, rows)
    table = _Matrix(header, rows, options.id_column)
    items = sorted(table.bits + table.numbers)
    for name, count in Counter(table.names[index] for index in items + table.classes).items():
        if count > 1 or not name:
            cause = f"two columns are {brief(name)}" if name else "a column has no name"
            raise InputError(f"line {header.line}: {cause}")
    for index in [*([] if amounts else table.numbers), *filter(table.is_damaged, table.classes)]:
        odd = next(row for row in rows if row.cells[index].lower() not in BITS)
        raise InputError(
            f"line {odd.line}: {brief(odd.cells[index])} under {brief(table.names[index])} is not 0, 1, True or False; "
            f"if the table is not one-hot, say so with {option('format')}, or name its {option('id_column')}"
        )
    baskets: list[list[str]] = [[] for _ in rows]
    for index in items + table.classes:
        name, cells = table.names[index], table.cells[index]
        if index in table.classes:
            source.notice(f"the column {brief(name)} gives items such as {brief(f'{name}={cell_name(max(cells))}')}")
            item = {cell: f"{name}={cell_name(cell)}" for cell in set(cells) if cell not in ("", "?")}
        else:
            item = {cell: name for cell in set(cells) if _amount(cell) > 0}
        for basket, cell in zip(baskets, cells, strict=True):
            if cell in item:
                basket.append(item[cell])
    unfilled = [row for row in rows if not any(row.cells[index] for index in items)]
    if unfilled and not source.is_frame and any(table.values[index] & (FALSE - _ABSENT) for index in items):
        source.notice(f"line {unfilled[0].line} has no values, and counts as an empty transaction")
    for name in (table.names[index] for index in table.labels):
        if not is_id_name(name) and options.id_column is None:
            source.notice(f"the column {brief(name)} was read as labels of the rows, and left out")
    # Where an absent item is an empty cell, a blank row may be an empty transaction.
    sparse = any("" in table.values[index] for index in items)
    return [
        *baskets,
        *([] if source.is_frame else None for row in everything if not row.cells and (sparse or source.is_frame)),
    ]


def _without_totals(source: Source, header: Row, rows: list[Row]) -> tuple[Row, list[Row]]:
    """A pivot table may end in a row and a column of sums."""
    if len(rows) > 1 and header_key(rows[-1].cells[0]) in _TOTALS:
        source.notice(f"line {rows[-1].line} was read as a row of totals, and left out")
        rows = rows[:-1]
    last = width(header) - 1
    if header_key(header.cells[last]) in _TOTALS and all(
        _amount(row.cells[last]) >= max(map(_amount, row.cells[1:last]), default=0) for row in rows
    ):
        source.notice(f"the column {brief(header.cells[last])} was read as totals, and left out")
        return Row(header.line, header.cells[:last]), rows
    return header, rows
