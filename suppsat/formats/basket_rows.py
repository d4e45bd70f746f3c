"""Tables with one basket per row and one item per cell, perhaps padded, and perhaps after an id."""

import re
from collections.abc import Iterator, Sequence
from functools import cache

from suppsat.core.itemsets import brief
from suppsat.formats import headings
from suppsat.formats.basket_options import Basket, BasketOptions, open_table
from suppsat.formats.doubts import Doubt
from suppsat.formats.names import DATE, MISSING, NUMBER, SPREADSHEET_ERROR, are_codes, cell_name, shape, whole_number
from suppsat.formats.source import Row, Source, width
from suppsat.formats.table.itemset_text import is_list_column, joining, parse_column
from suppsat.formats.tables import Table, column

_LABELLED = re.compile(r"(?:(\w[\w #-]{0,30}?)\s*(:|\||->|\t|;|(?<= )- )|([^\W\d]*[-_#]?\d+)([.)]?)(?= |$))\s*(.*)")


def read_plain(source: Source, options: BasketOptions) -> Iterator[Basket]:
    """Every cell is an item, whatever it looks like."""
    name = cache(cell_name)
    rows = iter(Table(source, options.separator))
    if source.has_header:
        next(rows)
    for row in rows:
        yield [item for cell in row.cells if (item := name(cell))] if row.cells or source.is_frame else None


def read_padded(source: Source, options: BasketOptions) -> list[Basket]:
    """As `read_plain`, without a header such as `Item1,Item2` and without what only fills the rows up."""
    table = open_table(source, options)
    rows = list(table)
    if numbered := headings.numbered_header(table):
        if not source.has_header:
            source.notice(f"line {numbered[0].line} was read as a header")
        return _baskets(source, [row for row in rows if row.line > numbered[0].line], numbered[1])
    return _baskets(source, rows[source.has_header :], 0)


def read_id_first(source: Source, options: BasketOptions) -> list[Basket]:
    """As `read_padded`, without the first cell of each row and any further cells that label the row."""
    if options.separator is None and (labelled := labelled_lines(source)):
        rests = source.with_lines({number: rest for number, (_, rest) in labelled.items()})
        rows = [row for row in open_table(rests, options) if row.cells or row.line not in labelled]
        empty: list[Basket] = [[] for _, rest in labelled.values() if not rest]
        return _baskets(source, rows, 0) + empty
    table = open_table(source, options)
    rows = list(table)[source.has_header :]
    if numbered := headings.numbered_header(table):
        rows = [row for row in rows if row.line > numbered[0].line]
    return _baskets(source, rows, _label_count([row for row in rows if row.cells]))


def labelled_lines(source: Source) -> dict[int, tuple[str, str]] | None:
    """Each line's label and rest, if all are like `T1: a, b`: what follows the label is not what separates items."""
    if source.has_cells:
        return None
    found, marks = {}, set()
    for number, line in source.lines():
        if line:
            if not (match := _LABELLED.fullmatch(line)):
                return None
            found[number] = match[1] or match[3], match[5]
            if match[5]:
                marks.add(match[2] or match[4] or " ")
    if len(marks) != 1:
        return None
    mark, rests = marks.pop(), [rest for _, rest in found.values()]
    if mark == " ":
        return found if any("," in rest for rest in rests) else None
    return None if mark not in ".)" and any(mark in rest for rest in rests) else found


def _label_count(rows: Sequence[Row]) -> int:
    """A further cell is a label if it repeats the first, counts the items, or is a date or a number before names."""
    count = 1
    while len(rows) > 2 and all(cells := column(rows, count)):
        later = {cell for row in rows for cell in row.cells[count + 1 :] if cell}
        lengths = [str(width(row) - count - 1) for row in rows]
        apart = are_codes(cells) and set(map(shape, cells)).isdisjoint(map(shape, later))
        kind = apart and all(NUMBER.fullmatch(cell) or DATE.fullmatch(cell) or ":" in cell for cell in cells)
        if not later or not (cells == column(rows, 0) or (cells == lengths and len(set(cells)) > 1) or kind):
            break
        count += 1
    return count


def fillers(rows: Sequence[Sequence[str]]) -> set[str]:
    """The texts that stand for no item: `NA` and the like, where they square the table or occur twice in a row."""
    cells = {cell for row in rows for cell in row}
    square = len(set(map(len, rows))) == 1 and len(rows[0]) > 1
    found = set()
    for cell in (c for c in cells if c in MISSING or c in ("0", "0.0") or SPREADSHEET_ERROR.fullmatch(c)):
        holding = [row for row in rows if cell in row]
        last = all(set(row[row.index(cell) :]) <= {cell, ""} for row in holding)
        twice = any(row.count(cell) > 1 for row in holding)
        if cell[0] == "0":
            is_filler = square and last and (twice or not any(map(NUMBER.fullmatch, cells - {cell})))
        else:
            is_filler = twice or cell[0] == "#" or (square and (last or cell.lower() in ("na", "nan", "<na>")))
        if is_filler:
            found.add(cell)
    return found


def tidy_names(cells: set[str]) -> dict[str, str]:
    """The item for each cell. If all are whole numbers, `2.0` is 2, and if all are in single quotes, those go."""
    if all(map(whole_number, cells)):
        return {cell: whole_number(cell) or cell for cell in cells}
    quoted = all(len(cell) > 2 and cell[0] == cell[-1] == "'" for cell in cells)
    return {cell: cell_name(cell[1:-1] if quoted else cell) for cell in cells}


def _baskets(source: Source, rows: Sequence[Row], labels: int) -> list[Basket]:
    filled = [Row(row.line, row.cells[labels:]) for row in rows if row.cells or source.is_frame]
    blank = [None] * (len(rows) - len(filled))
    if labels and all(width(row) <= 1 for row in filled):
        cells = column(filled, 0)
        mark, sure = joining(cells)
        if not sure:
            choices = {"format": "joined"}, {"format": "long", "id_column": "1", "item_column": str(labels + 1)}
            raise Doubt(f"line {filled[0].line}: {mark!r} could separate items or belong to their names", *choices)
        if mark or is_list_column(cells):
            return [*parse_column([(row.line, cell) for row, cell in zip(filled, cells, strict=True)], mark), *blank]
    if dropped := fillers([row.cells for row in filled if row.cells]):
        source.notice(f"{' and '.join(map(brief, sorted(dropped)))} was read as an empty cell")
    name = tidy_names({cell for row in filled for cell in row.cells} - dropped - {""})
    return [*([item for cell in row.cells if (item := name.get(cell))] for row in filled), *blank]
