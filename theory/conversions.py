"""Between frequencies and supports, and between one-sided, two-sided and separate errors."""

from collections.abc import Sequence
from fractions import Fraction

from suppsat.core.database import Database
from suppsat.core.errors import InputError
from suppsat.core.instance import Constraint, Instance
from suppsat.core.itemsets import Itemset, as_count


def to_frequencies(instance: Instance) -> list[tuple[Itemset, Fraction]]:
    """The exact supports as fractions of n. `Instance.from_frequencies` is the way back.

    Args:
        instance: An instance without ranges, whose n is at least 1.

    Examples:
        >>> to_frequencies(Instance(6, {"a": 4}))
        [(frozenset({'a'}), Fraction(2, 3))]
    """
    if not instance.n or any(c.low < c.high for c in instance.constraints):
        raise InputError("frequencies need exact supports and an n of at least 1")
    return [(c.itemset, Fraction(c.low, instance.n)) for c in instance.constraints]


def one_sided_instance(instance: Instance, error: int) -> Instance:
    """Ask that no support falls short of its target, and that none exceeds it by more than `error`.

    Args:
        instance: The size and the targets. Its tolerance is dropped.
        error: How far a support may lie above its target.

    Examples:
        >>> one_sided_instance(Instance(6, {"a": 4}), 2)
        Instance(6, [Constraint(['a'], 4, 6)])
    """
    widened = [Constraint(c.itemset, c.low, c.high + as_count(error, "the error")) for c in instance.constraints]
    return instance.replace(constraints=widened, tolerance=0)


def two_sided_instance(instance: Instance, tolerance: int) -> Instance:
    """The same question as `one_sided_instance(instance, 2 * tolerance)`, with the targets moved to the middle.

    Args:
        instance: The size and the targets.
        tolerance: The new instance's tolerance, which is also how far each target moves up.
    """
    moved = [Constraint(c.itemset, c.low + tolerance, c.high + tolerance) for c in instance.constraints]
    return instance.replace(constraints=moved, tolerance=tolerance)


def one_sided_database(instance: Instance, database: Database) -> Database:
    """Add τ rows that hold every item. Errors in −τ..τ become errors in 0..2τ, and the size grows by τ.

    Args:
        instance: The instance, whose tolerance is τ.
        database: A database that satisfies it.
    """
    return Database.from_counts([*database.rows.items(), (instance.items, instance.tolerance)])


def weighted_instance(instance: Instance, errors: Sequence[int]) -> Instance:
    """Let each constraint be off by an error of its own, in place of the instance's tolerance."""
    pairs = zip(instance.constraints, errors, strict=True)
    widened = [Constraint(c.itemset, max(0, c.low - error), c.high + error) for c, error in pairs]
    return instance.replace(constraints=widened, tolerance=0)
