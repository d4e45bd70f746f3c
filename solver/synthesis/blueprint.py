"""All that the solver is told about the real data."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import combinations

from suppsat.core.database import Database
from suppsat.core.instance import Constraint, Instance
from suppsat.core.itemsets import EMPTY, Itemset

_MAX_PAIRED_VALUES = 200  # a column has a constraint per pair of values; beyond this, only the listed values do


@dataclass(frozen=True)
class Blueprint:
    """Counts that a synthetic database should have. It holds no row of the real data.

    Attributes:
        size: The number of rows.
        listed: The supports of the frequent itemsets.
        rare: The supports of the other items, which are placed last.
        threshold: The support from which an itemset is frequent.
        open_world: Whether itemsets that are not listed may be frequent.
        lengths: How many rows have each length, or None to leave that open.
        columns: For a table, the items of each column. A row holds at most one of them.
        tolerance: How far the support of two or more items may be from its target, where rounded targets clash.
        distinct: How many different rows are left when the rare items are taken out, or None to leave that open.
    """

    size: int
    listed: Mapping[Itemset, int]
    rare: Mapping[str, int]
    threshold: int
    open_world: bool = False
    lengths: Mapping[int, int] | None = None
    columns: tuple[tuple[str, ...], ...] = ()
    tolerance: int = 0
    distinct: int | None = None

    @cached_property
    def singles(self) -> dict[str, int]:
        """The support of every item: the listed ones and then the rare ones, each with the commonest first."""
        listed = {min(itemset): support for itemset, support in self.listed.items() if len(itemset) == 1}
        return {item: part[item] for part in (listed, self.rare) for item in sorted(part, key=lambda x: (-part[x], x))}

    @cached_property
    def core(self) -> "Blueprint":
        """The part that needs solving: all but the rare items."""
        columns = tuple(tuple(item for item in column if item not in self.rare) for column in self.columns)
        return replace(self, rare={}, lengths=None, columns=columns)

    def with_listed(self, items: Iterable[str]) -> "Blueprint":
        """The same counts, with some of the rare items among those that are solved for."""
        rare = dict(self.rare)
        listed = {**self.listed, **{frozenset([item]): rare.pop(item) for item in items}}
        return replace(self, listed=listed, rare=rare)

    def missed_lengths(self, database: Database) -> int:
        """How many rows of `database` would need another length."""
        return (Counter(self.lengths) - Counter(row_lengths(database))).total()

    @cached_property
    def instance(self) -> Instance:
        """The supports, as the checker reads it. The listed itemsets come first, in their order."""
        blur = self.tolerance // 2  # the threshold gives way more slowly, so a tolerance of 1 keeps what is frequent
        return Instance(
            self.size, self._constraints(blur), others_below=None if self.open_world else self.threshold + blur
        )

    def _constraints(self, blur: int) -> Iterator[Constraint]:
        for itemset, support in self.listed.items():
            slack = self.tolerance if len(itemset) > 1 else 0
            yield Constraint(itemset, min(support, max(0, support - slack, self.threshold - blur)), support + slack)
        for item, support in self.rare.items():
            yield Constraint([item], support)
        # No two values of a column share a row. Where their supports add up to the size, each row then has just one.
        for column in self.columns:
            paired = [item for item in column if len(column) <= _MAX_PAIRED_VALUES or item not in self.rare]
            yield from (Constraint(pair, 0) for pair in combinations(paired, 2))


def row_lengths(database: Database, without: Itemset = EMPTY) -> dict[int, int]:
    """How many rows have each length, shortest first, if the items `without` are not counted."""
    lengths: Counter[int] = Counter()
    for row, count in database.rows.items():
        lengths[len(row - without if without else row)] += count
    return dict(sorted(lengths.items()))
