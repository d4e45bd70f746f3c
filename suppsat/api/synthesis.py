"""synthesize: count what is to be kept, solve from those counts alone, and set the two databases side by side."""

import contextlib
from dataclasses import dataclass
from typing import Unpack

from suppsat.api.fidelity import Agreement, Profile, agreement_below
from suppsat.api.files import BasketReading, read_baskets
from suppsat.api.inputs import Baskets
from suppsat.core.database import Database
from suppsat.core.deadline import DEFAULT_TIME_LIMIT, Deadline, as_deadline
from suppsat.core.errors import InputError, LimitError, option
from suppsat.core.itemsets import EMPTY, as_count
from suppsat.core.mining import MinSupport, frequent_itemsets, support_threshold
from suppsat.core.result import Result, conclude
from suppsat.formats.categorical import CategoricalDatabase
from suppsat.solver.methods import require_method
from suppsat.solver.synthesis.blueprint import Blueprint, row_lengths

__all__ = ["Agreement", "Profile", "Synthesis", "synthesize"]


@dataclass(frozen=True)
class Synthesis:
    """A synthetic database beside the real one.

    Attributes:
        result: The checker's verdict on the database, with the instance that it was checked against.
        database: The synthetic data. For a categorical table it is a table with the same columns.
        threshold: The support from which an itemset is frequent in the synthetic data.
        real: The shape of the real data.
        synthetic: The shape of the synthetic data.
        kept: How many of the real frequent itemsets are still frequent.
        exact: How many have the same support, or with `rows` the rounded support that was aimed at.
        lost: How many are no longer frequent.
        gained: How many itemsets are frequent in the synthetic data alone, or None if they are too many to mine.
        max_deviation: The greatest distance, in transactions, from a support that was to be kept to its real
            frequency times the synthetic size. Up to 0.5 means that each is at its nearest count.
        agreement: How well the itemsets at half the threshold agree, or None if that could not be measured.
    """

    result: Result
    database: Database
    threshold: int
    real: Profile
    synthetic: Profile
    kept: int
    exact: int
    lost: int
    gained: int | None
    max_deviation: float = 0.0
    agreement: Agreement | None = None

    @property
    def status(self) -> str:
        """The status of the result."""
        return self.result.status

    @property
    def length_distance(self) -> float:
        """The total variation distance between the histograms of row lengths, from 0 (the same) to 1."""
        return self.real.distance(self.synthetic)


def synthesize(
    baskets: Baskets,
    min_support: MinSupport,
    *,
    rare_items: bool = True,
    lengths: bool = True,
    rows: int | None = None,
    open_world: bool = False,
    method: str = "auto",
    time_limit: float | Deadline | None = DEFAULT_TIME_LIMIT,
    seed: int = 0,
    **options: Unpack[BasketReading],
) -> Synthesis:
    """Make a database with the same frequent itemsets, supports and row lengths as `baskets`, from those counts alone.

    Args:
        baskets: The real data, in any form that `read_baskets` takes. A categorical table comes back as a table.
        min_support: The threshold, as a count (`99`), a fraction (`0.01`) or a percentage (`"1%"`) of the real data.
        rare_items: Keep the single supports of the items below the threshold. Otherwise they are left out.
        lengths: Keep the histogram of row lengths, as far as the supports allow. The output then reveals it.
        rows: The size of the output, if not that of the real data. Supports and lengths keep their frequencies.
        open_world: Let other itemsets become frequent too.
        method: One of `METHODS`. Only `auto` and `search` heed the lengths while they solve.
        time_limit: Seconds, or None for no limit. At the limit, or on Ctrl-C, the best database so far is returned.
        seed: The same seed gives the same database.
        **options: How to read `baskets`, as for `read_baskets`.

    Returns:
        The database, the checker's verdict on its supports, and how near it is to the real data.

    Examples:
        >>> from suppsat.examples import corner_shop
        >>> made = synthesize(corner_shop(), "2%")
        >>> made.status, made.lost, made.gained, made.length_distance
        ('satisfied', 0, 0, 0.0)
        >>> synthesize(corner_shop(), "2%", rows=10_000).database.size
        10000
    """
    from suppsat.solver.synthesis.scaling import build_at_size  # which loads numba

    support_threshold(min_support, 1)
    require_method(method)
    if rows is not None and not as_count(rows, option("rows").rstrip("=")):
        raise InputError(f"{option('rows', 0)} asks for no transactions; it must be at least 1")
    seed, deadline = as_count(seed, "the seed"), as_deadline(time_limit)
    real = read_baskets(baskets, **options)
    if not real.size:
        raise InputError("there are no transactions to mine")
    source = _blueprint(real, support_threshold(min_support, real.size), rare_items, lengths, open_world)

    def threshold_at(size: int) -> int:
        """A share is taken of the new size, as a miner would take it. A count keeps its frequency."""
        is_count = support_threshold(min_support, 1) == support_threshold(min_support, 10**400)
        return -(-source.threshold * size // real.size) if is_count else support_threshold(min_support, size)

    with deadline.catching_interrupts():
        aim, outcome = build_at_size(source, int(rows or real.size), threshold_at, method, deadline, seed)
        result = conclude(aim.instance, method, outcome, deadline)
    return _compared(real, source, aim, result, deadline)


def _blueprint(real: Database, threshold: int, rare_items: bool, lengths: bool, open_world: bool) -> Blueprint:
    """All that the solver gets to know."""
    listed = frequent_itemsets(real, threshold)
    rare = {item: real.support([item]) for item in real.items if frozenset([item]) not in listed}
    dropped = EMPTY if rare_items else frozenset(rare)
    kept = set(real.items) - dropped
    columns = [tuple(filter(kept.__contains__, c.items)) for c in getattr(real, "columns", ())]
    return Blueprint(
        real.size,
        listed,
        rare if rare_items else {},
        threshold,
        open_world,
        row_lengths(real, dropped) if lengths else None,
        tuple(filter(None, columns)),
    )


def _compared(real: Database, source: Blueprint, aim: Blueprint, result: Result, deadline: Deadline) -> Synthesis:
    if result.database is None or result.recount is None:
        raise RuntimeError("an instance that was mined from a database has been refuted")
    made, supports = result.database, result.recount.supports
    frequent = supports[: len(source.listed)]
    kept = sum(support >= aim.threshold for support in frequent)
    exact = sum(support == target for support, target in zip(frequent, aim.listed.values(), strict=True))
    pairs = zip([*source.listed.values(), *source.rare.values()], supports, strict=False)
    deviation = max((abs(true * made.size - found * real.size) for true, found in pairs), default=0) / real.size
    gained: int | None = 0
    if aim.open_world or aim.tolerance or result.recount.extra or max(aim.rare.values(), default=0) >= aim.threshold:
        gained = None
        with contextlib.suppress(LimitError):
            gained = len(frequent_itemsets(made, aim.threshold)) - kept
    return Synthesis(
        result,
        (real.with_rows(made) if isinstance(real, CategoricalDatabase) else made).shuffled(),
        aim.threshold,
        Profile.of(real),
        Profile.of(made),
        kept,
        exact,
        len(frequent) - kept,
        gained,
        deviation,
        agreement_below(real, made, source.threshold, len(frequent), deadline),
    )
