"""Checking a database: count every support again."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from itertools import islice

from suppsat.core.bounds import Bounds
from suppsat.core.bulk import in_bulk
from suppsat.core.checker.plain import plain_database, plain_instance
from suppsat.core.database import Database
from suppsat.core.instance import Instance, ceiling_of
from suppsat.core.itemsets import Itemset, show_itemset
from suppsat.core.mining import above_ceiling
from suppsat.core.ratios import TiedBounds
from suppsat.core.rules import Misprint, RuleTable, misprints

MAX_EXTRA_ITEMSETS = 10_000


@dataclass(frozen=True)
class Recount:
    """A database measured against an instance.

    `supports` and the signed `errors` follow the order of the constraints. `extra` holds the minimal itemsets that
    break `others_below`, up to 10,000 of them. `problem` names the first fault, and is None if there is none.
    For a table of rules, `misprints` holds the figures that are not true of the database.
    """

    size: int
    supports: tuple[int, ...] = field(repr=False)
    errors: tuple[int, ...] = field(repr=False)
    extra: Mapping[Itemset, int] = field(repr=False)
    problem: str | None
    misprints: tuple[Misprint, ...] = field(default=(), repr=False)

    @property
    def max_error(self) -> int:
        """The largest distance from a support to its target or range."""
        return max(map(abs, self.errors), default=0)

    @property
    def total_error(self) -> int:
        """The sum of those distances."""
        return sum(map(abs, self.errors))


def recount(instance: Instance, database: Database) -> Recount:
    """Measure `database` against the constraints as they were stated. Raises `Refused` if it is malformed."""
    return recount_plain(plain_instance(instance), plain_database(database))


@in_bulk()
def recount_plain(instance: Instance, database: Database) -> Recount:
    """`recount`, for a caller who has made the plain copies and wants to keep them."""
    supports = tuple(database._index.support(c.itemset) for c in instance.constraints)
    errors = tuple(c.error(support) for c, support in zip(instance.constraints, supports, strict=True))
    ceiling = ceiling_of(instance)
    extra = dict(islice(above_ceiling(database, ceiling), MAX_EXTRA_ITEMSETS)) if ceiling else {}
    rules = instance.rules if isinstance(instance, RuleTable) else ()
    wrong = tuple(misprints(rules, database))

    def problems() -> Iterator[str]:
        if abs(database.size - instance.n) > instance.size_tolerance:
            yield f"the database has {database.size} transactions, not {instance.n}{_within(instance.size_tolerance)}"
        if wrong:
            yield f"{wrong[0]} ({len(wrong):,} of {sum(len(rule.figures) for rule in rules):,} figures differ)"
        if missed := [i for i, error in enumerate(errors) if abs(error) > instance.tolerance]:
            worst = max(missed, key=lambda i: abs(errors[i]))
            constraint = instance.constraints[worst]
            yield (
                f"{show_itemset(constraint.itemset)} has support {supports[worst]}, not {constraint.target}"
                f"{_within(instance.tolerance)} ({len(missed)} of {instance.m} constraints are missed)"
            )
        for itemset, support in extra.items():
            yield f"{show_itemset(itemset)} has support {support}, but must stay below {instance.others_below}"

    return Recount(database.size, supports, errors, extra, next(problems(), None), wrong)


def satisfies(bounds: Bounds, database: Database) -> bool:
    """Whether `database` meets `bounds`."""
    if isinstance(bounds, TiedBounds):
        return not bounds.faults(database)
    index = database._index
    if not all(low <= index.support(itemset) <= high for itemset, (low, high) in bounds.ranges.items()):
        return False
    return bounds.ceiling is None or next(above_ceiling(database, bounds.ceiling), None) is None


def _within(tolerance: int) -> str:
    return f" ± {tolerance}" if tolerance else ""
