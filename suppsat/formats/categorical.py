"""Categorical tables, in which each cell is the item `column=value`."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from suppsat.core.database import Database
from suppsat.core.errors import InputError, option
from suppsat.core.itemsets import Itemset, brief, counted
from suppsat.formats.basket_options import BasketOptions, open_table
from suppsat.formats.names import cell_name, header_key, is_id_name
from suppsat.formats.source import Row, Source, width


@dataclass(frozen=True)
class Column:
    """A column's name and its items, of which a transaction holds at most one. In a `complete` column it holds one."""

    name: str
    items: tuple[str, ...]
    complete: bool

    def value(self, item: str) -> str:
        """The cell that stands for one of this column's items."""
        return item[len(self.name) + 1 :]


class CategoricalDatabase(Database):
    """A database that knows the table it came from, and so can be written as such a table again.

    Attributes:
        columns: The table's columns, in their order.
        header: Whether the table had a header. Without one, the columns are named 1, 2 and so on.
    """

    columns: tuple[Column, ...] = ()
    header: bool = True

    @classmethod
    def of(cls, database: Database, columns: Iterable[Column], header: bool = True) -> "CategoricalDatabase":
        """The transactions of `database` under these columns. Whether they fit is tested when they are written."""
        table = cls()
        table._rows, table.columns, table.header = database._rows, tuple(columns), header
        return table

    def with_rows(self, database: Database) -> "CategoricalDatabase":
        """The transactions of another database under the same columns."""
        return self.of(database, self.columns, self.header)

    def cells(self) -> dict[Itemset, list[str]]:
        """Each distinct row as one value per column, with an empty text where the value is missing."""
        place = {item: (k, column.value(item)) for k, column in enumerate(self.columns) for item in column.items}
        table = {}
        for row in self.rows:
            cells = table[row] = [""] * len(self.columns)
            for item in sorted(row):
                if item not in place:
                    raise InputError(f"no column of the table holds the item {brief(item)}; a .json file can")
                index, value = place[item]
                if cells[index]:
                    raise InputError(
                        f"a transaction has both {brief(cells[index])} and {brief(value)} in the column "
                        f"{brief(self.columns[index].name)}, which a table cannot hold; a .json file can"
                    )
                cells[index] = value
        return table

    def to_records(self) -> list[dict[str, str | None]]:
        """One `{column: value}` dict per transaction, which `pandas.DataFrame` and `polars.DataFrame` take."""
        self._require_expandable()
        return [
            {column.name: cell or None for column, cell in zip(self.columns, cells, strict=True)}
            for row, cells in self.cells().items()
            for _ in range(self.rows[row])
        ]


def columns_of(items: Iterable[str]) -> list[Column]:
    """The columns that items suggest by themselves: each is cut at its first `=`."""
    groups: dict[str, list[str]] = {}
    for item in items:
        name, _, value = item.partition("=")
        if not name or not value or name != name.strip() or value != value.strip():
            raise InputError(
                f"a categorical table holds items such as 'color=red', not {brief(item)}; a .json file can"
            )
        groups.setdefault(name, []).append(item)
    order = sorted(groups, key=lambda name: (0, len(name), name) if name.isdigit() else (1, 0, name))
    return [Column(name, tuple(groups[name]), False) for name in order]


def starts_with_header(rows: Sequence[Row]) -> bool:
    """Whether the first row names the columns. A row of data has its values again further down, or one value twice."""
    first = rows[0].cells
    if first == [str(k) for k in range(len(first))] or first == ["", *map(str, range(len(first) - 1))]:
        return True
    below = [{row.cells[k] for row in rows[1:] if k < len(row.cells)} for k in range(len(first))]
    alike = sum(
        cell in values or (_is_number(cell) and _all_numbers(values)) for cell, values in zip(first, below, strict=True)
    )
    if not alike or (
        len(rows) > 3
        and any(
            not _is_number(cell) and _all_numbers(values)
            for cell, values in zip(first, below, strict=True)
            if cell not in ("", "?")
        )
    ):
        return True
    return 2 * alike < len(first) and len(set(first)) == len(first)


def _all_numbers(values: set[str]) -> bool:
    return bool(values - {"", "?"}) and all(map(_is_number, values - {"", "?"}))


def _is_number(cell: str) -> bool:
    return cell.lstrip("-").replace(".", "", 1).isdigit()


def read_categorical(source: Source, options: BasketOptions) -> CategoricalDatabase:
    """One transaction per row. An empty cell gives no item, and a column that labels the rows is left out."""
    everything = list(open_table(source, options))
    rows = [row for row in everything if row.cells]
    if len(rows) > 2 and width(rows[0]) == 1 < min(map(width, rows[1:3])) and len(rows[0].cells) < len(rows[1].cells):
        source.notice(f"line {rows.pop(0).line} was read as a title")
    header = rows.pop(0) if source.has_header or (rows and starts_with_header(rows)) else None
    if header is None and rows:
        source.notice("the table seems to have no header, so its columns are named 1, 2 and so on")
    blank = [row.line for row in everything if not row.cells and (header is None or row.line > header.line)]
    if options.keep_empty or source.is_frame:
        rows += [Row(line, [""] * max((len(row.cells) for row in everything), default=0)) for line in blank]
    elif blank:
        source.notice(f"{counted(len(blank), 'blank line')} skipped; {option('keep_empty', True)} counts them")
    return _from_rows(header, rows, options.id_column)


def _from_rows(header: Row | None, rows: Sequence[Row], id_column: str | None) -> CategoricalDatabase:
    size = max(map(width, rows), default=0) if header is None else width(header)
    names = [str(k + 1) for k in range(size)] if header is None else [cell_name(c) for c in header.cells[:size]]
    for row in rows:
        if len(row.cells) < size or any(row.cells[size:]):
            raise InputError(f"line {row.line}: {len(row.cells)} cells in a table of {size} columns")
    columns, owners, cells_by_column = [], dict[str, str](), []
    for name, cells in _data_columns(names, rows, id_column):
        items = {cell: f"{name}={value}" for cell in set(cells) if (value := cell_name(cell))}
        for item in items.values():
            if owners.setdefault(item, name) != name:
                raise InputError(
                    f"the columns {brief(owners[item])} and {brief(name)} both give the item {brief(item)}; rename one"
                )
        columns.append(Column(name, tuple(sorted(set(items.values()))), len(items) == len(set(cells))))
        cells_by_column.append([items.get(cell) for cell in cells])
    if rows and not columns:
        raise InputError("the table has no column but the one that labels its rows")
    database = Database(filter(None, row) for row in zip(*cells_by_column, strict=True))
    return CategoricalDatabase.of(database, columns, header is not None)


def _data_columns(names: list[str], rows: Sequence[Row], id_column: str | None) -> Iterator[tuple[str, list[str]]]:
    """Each column with its cells, but for those that label the rows."""
    if id_column is not None and header_key(id_column) not in map(header_key, names):
        raise InputError(f"{option('id_column', id_column)} is none of the columns {brief(names)}")
    uses = Counter(names)
    for index, name in enumerate(names):
        cells = [row.cells[index] for row in rows]
        if id_column is not None and header_key(name) == header_key(id_column):
            continue
        if is_id_name(name) and len(set(cells)) == len(cells) and (len(cells) > 2 or not name):
            continue
        if not name or uses[name] > 1:
            raise InputError(f"two columns are named {brief(name)}" if name else f"column {index + 1} has no name")
        yield name, cells
