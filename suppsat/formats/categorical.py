"""A database that came from a categorical table, in which each cell is the item `column=value`."""

from collections.abc import Iterable
from dataclasses import dataclass

from suppsat.core.database import Database
from suppsat.core.errors import InputError
from suppsat.core.itemsets import Itemset, brief
from suppsat.formats.names import item_order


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
        names = [column.name for column in self.columns]
        rows = [[cell or None for cell in cells] for cells in self.cells().values()]
        return [dict(zip(names, rows[position], strict=True)) for position in self._positions()]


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
    return [Column(name, tuple(groups[name]), False) for name in sorted(groups, key=item_order)]
