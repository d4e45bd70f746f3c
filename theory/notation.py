"""Small instances in shorthand, and what the checks need to say about them exactly."""

from collections.abc import Iterable, Iterator
from itertools import combinations, combinations_with_replacement

from suppsat.core.database import Database
from suppsat.core.instance import Constraint, Instance
from suppsat.core.itemsets import Itemset


def letters(n: int, supports: str, *, tolerance: int = 0, size_tolerance: int = 0, items: str = "") -> Instance:
    """`letters(3, "a:2 ab:1")` gives {a} the support 2 and {a, b} the support 1."""
    pairs = (word.split(":") for word in supports.split())
    constraints = [Constraint(list(itemset), int(support)) for itemset, support in pairs]
    return Instance(n, constraints, items=list(items), tolerance=tolerance, size_tolerance=size_tolerance)


def show_rows(database: Database | None) -> str:
    """The rows in the same shorthand, as `2×ab, {}`."""
    rows = sorted(("".join(sorted(row)) or "{}", count) for row, count in (database.rows.items() if database else ()))
    return ", ".join(row if count == 1 else f"{count}×{row}" for row, count in rows)


def subsets(items: Iterable[str]) -> list[Itemset]:
    """Every transaction over these items."""
    listed = sorted(items)
    return [frozenset(chosen) for size in range(len(listed) + 1) for chosen in combinations(listed, size)]


def every_database(items: Iterable[str], size: int) -> Iterator[Database]:
    """Every database of this size over these items."""
    return map(Database, combinations_with_replacement(subsets(items), size))
