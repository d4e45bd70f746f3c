"""What real rows look like, and the marks by which a reader could tell edited rows from them."""

from collections import Counter, defaultdict
from functools import cached_property

from suppsat.core.database import Database
from suppsat.core.itemsets import EMPTY, Itemset, counted

_RARE = 0.05  # a trait that a smaller share of the real transactions has is a mark on an edited one


class Habits:
    """The regularities of a database that a reader may know: which items meet, its columns, and whether rows repeat."""

    def __init__(self, database: Database) -> None:
        self._database = database
        self._holding: dict[str, list[Itemset]] = defaultdict(list)
        for row in database.rows:
            for item in row:
                self._holding[item].append(row)
        self._met: dict[str, Itemset] = {}
        unique = sum(count == 1 for count in database.rows.values())
        self.rows_are_unique = unique > (1 - _RARE) * database.size
        self.rows_repeat = unique < _RARE * database.size

    def strangers(self, item: str, among: Itemset) -> Itemset:
        """The items that share no real transaction with `item`."""
        return among - self._companions(item)

    def rivals(self, item: str, among: Itemset) -> Itemset:
        """The other values of the item's column."""
        return among & self._columns.get(item, EMPTY) - {item}

    def has_new_pair(self, row: Itemset) -> bool:
        """Whether two items of `row` share no real transaction."""
        return any(self.strangers(item, row) for item in row)

    @cached_property
    def _columns(self) -> dict[str, Itemset]:
        """A table names its columns. In baskets, a column is a set of items of which each row holds exactly one."""
        if named := getattr(self._database, "columns", ()):
            return {item: items for column in named for items in [frozenset(column.items)] for item in items}
        rows = sorted(self._database.rows, key=len)
        columns: dict[str, Itemset] = {}
        for first in sorted(rows[0] if rows else EMPTY, key=lambda item: (-len(self._holding[item]), item)):
            column = self._column_of(first, rows, frozenset(columns))
            columns |= dict.fromkeys(column, column)
        return columns

    def _column_of(self, first: str, rows: list[Itemset], taken: Itemset) -> Itemset:
        """Items that never met and cover all rows, or none. Each comes from the row that leaves the least choice.

        The rows alone may not tell two columns apart, so the name decides: a column's values tend to sort together.
        """
        column, value = set(), first
        while True:
            column.add(value)
            taken |= self._companions(value)
            rows = [row for row in rows if value not in row]
            if not rows:
                return frozenset(column)
            if not (free := min((row - taken for row in rows), key=len)):
                return EMPTY
            value = min(sorted(free), key=lambda item: abs(self._places[item] - self._places[first]))

    def _companions(self, item: str) -> Itemset:
        if item not in self._met:
            self._met[item] = frozenset([item]).union(*self._holding.get(item, ()))
        return self._met[item]

    @cached_property
    def _places(self) -> dict[str, int]:
        ordered = sorted(self._holding, key=lambda item: (len(item) if item.isdigit() else 0, item))
        return {item: place for place, item in enumerate(ordered)}


def marks_left(original: Database, result: Database, moved: Itemset) -> tuple[str, ...]:
    """What tells `result` from real data, in words. The supports of the items in `moved` were meant to change."""
    habits, old, new = Habits(original), Counter(original.rows), Counter(result.rows)
    gone, come = old - new, new - old
    lengths: Counter[int] = Counter()
    singles: Counter[str] = Counter()
    for rows, sign in ((come, 1), (gone, -1)):
        for row, count in rows.items():
            lengths[len(row)] += sign * count
            singles.update(dict.fromkeys(row - moved, sign * count))
    shifts = [abs(shift) for shift in singles.values() if shift]
    twins = sum(min(count, new[row] - 1) for row, count in come.items())
    novel = sum(count for row, count in come.items() if row not in old)
    odd = {
        "a length that fewer real ones have": (+lengths).total(),
        "two items that never met": sum(count for row, count in come.items() if habits.has_new_pair(row)),
        "a twin, which real ones seldom have": twins if habits.rows_are_unique else 0,
        "no real twin, which real ones mostly have": novel if habits.rows_repeat else 0,
        "no near twin, which all real ones have": 0 if _loners(original) else _loners(result),
    }
    marks = [f"{counted(count, 'transaction')} with {trait}" for trait, count in odd.items() if count]
    if shifts:
        marks.append(f"the supports of {counted(len(shifts), 'single item')}, which moved by up to {max(shifts):,}")
    return tuple(marks)


def _loners(database: Database) -> int:
    """How many transactions differ from every other in more than one item. No way of editing can always avoid them."""
    sums = {row: sum(map(hash, row)) for row in database.rows}  # far quicker than a set for each row less an item
    near = Counter(total - hash(item) for row, total in sums.items() for item in row)
    single = (row for row, count in database.rows.items() if count == 1)
    return sum(all(near[sums[row] - hash(item)] == 1 for item in row) for row in single)
