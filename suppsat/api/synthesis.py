"""synthesize: count what is to be kept, solve from those counts alone, and set the two databases side by side."""

import contextlib
import logging
from dataclasses import dataclass
from typing import Unpack

from suppsat.api.fidelity import Agreement, Profile, agreement_below
from suppsat.api.files import BasketReading, read_baskets
from suppsat.api.inputs import Baskets
from suppsat.api.leaks import Nearness, nearness
from suppsat.core.database import Database
from suppsat.core.deadline import DEFAULT_TIME_LIMIT, Deadline, as_deadline
from suppsat.core.display import html_table
from suppsat.core.errors import InputError, LimitError, option
from suppsat.core.itemsets import EMPTY, as_count
from suppsat.core.mining import MinSupport, frequent_itemsets, support_threshold
from suppsat.core.result import Result, conclude
from suppsat.formats.categorical import CategoricalDatabase
from suppsat.solver.methods import require_method
from suppsat.solver.synthesis.blueprint import Blueprint, row_lengths

__all__ = ["Agreement", "Nearness", "Profile", "Synthesis", "synthesize"]

_LIKE_TREE = 0.75, 1.33  # times the real one
_LARGELY = 0.75  # of the way from the F1 of independent items to that of a resample

log = logging.getLogger("suppsat")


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
        nearness: How near the synthetic rows come to long real ones, or None if there are too few rows to tell.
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
    nearness: Nearness | None = None

    @property
    def status(self) -> str:
        """The status of the result."""
        return self.result.status

    @property
    def length_distance(self) -> float:
        """The total variation distance between the histograms of row lengths, from 0 (the same) to 1."""
        return self.real.distance(self.synthetic)

    @property
    def answers(self) -> dict[str, str]:
        """Three questions about the synthetic data, each with its answer and a yardstick, in words."""
        return {
            "Will a miner work as hard?": _on_work(self.real, self.synthetic),
            "Does it resemble the real data in what it was not told?": _on_resemblance(self.agreement),
            "Do real rows show through?": _on_leaks(self.nearness),
        }

    def _repr_html_(self) -> str:
        title = f"{self.status}: {self.database.size:,} synthetic rows, with {self.exact:,} itemsets kept exactly"
        return html_table(title, ("question", "answer"), self.answers.items(), len(self.answers))


def _on_work(real: Profile, synthetic: Profile) -> str:
    verdict = "About as hard."
    if real.size != synthetic.size:
        verdict = "That also depends on the number of rows, which differs."
    elif synthetic.tree_nodes < _LIKE_TREE[0] * real.tree_nodes:
        verdict = "No, less hard."
    elif synthetic.tree_nodes > _LIKE_TREE[1] * real.tree_nodes:
        verdict = "No, harder."
    return (
        f"{verdict} The tree in which the miner FP-growth stores the rows has {synthetic.tree_nodes:,} nodes for the "
        f"synthetic data, and {real.tree_nodes:,} for the real data."
    )


def _on_resemblance(below: Agreement | None) -> str:
    if below is None:
        return "The itemsets below the threshold were not compared: none could be mined, or the time ran out."
    if below.untold_f1 is None:
        return f"There is nothing to compare: at a support of {below.threshold:,}, both have only what it was told."
    worst, best = below.independent_f1 or 0, below.resample_f1 or 1
    verdict = "Largely." if below.untold_f1 >= worst + _LARGELY * (best - worst) else "In part."
    if below.untold_f1 <= worst and below.untold_f1 < best:
        verdict = "No better than independent items."
    scores = below.resample_f1, below.independent_f1
    resample, independent = ("could not be scored" if f1 is None else f"would score {f1:.2f}" for f1 in scores)
    return (
        f"{verdict} Of the itemsets with a support of {below.threshold:,} real rows or more, those that the solver was "
        f"not given agree with an F1 of {below.untold_f1:.2f}, where 1 is all and 0 is none. A resample of the real "
        f"rows {resample}, and independent items {independent}."
    )


def _on_leaks(near: Nearness | None) -> str:
    if near is None:
        return "One row is too few to tell."
    return (
        f"{'Yes.' if near.shows_through else 'There is no clear sign of it.'} On average, a long real row is at a "
        f"distance of {near.to_synthetic:.2f} from the nearest synthetic row, and of {near.to_real:.2f} from the "
        "nearest other real row. Equal rows are at 0, and rows that share no item at 1."
    )


def synthesize(
    baskets: Baskets,
    min_support: MinSupport,
    *,
    rare_items: bool = True,
    lengths: bool = True,
    distinct_rows: bool = True,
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
        distinct_rows: Keep the number of different rows on the frequent items, as far as supports and lengths allow.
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
    source = _blueprint(real, support_threshold(min_support, real.size), rare_items, lengths, distinct_rows, open_world)

    def threshold_at(size: int) -> int:
        """A share is taken of the new size, as a miner would take it. A count keeps its frequency."""
        is_count = support_threshold(min_support, 1) == support_threshold(min_support, 10**400)
        return -(-source.threshold * size // real.size) if is_count else support_threshold(min_support, size)

    with deadline.catching_interrupts():
        aim, outcome = build_at_size(source, int(rows or real.size), threshold_at, method, deadline, seed)
        result = conclude(aim.instance, method, outcome, deadline)
    return _compared(real, source, aim, result, deadline)


def _blueprint(
    real: Database, threshold: int, rare_items: bool, lengths: bool, distinct: bool, open_world: bool
) -> Blueprint:
    """All that the solver gets to know."""
    listed = frequent_itemsets(real, threshold)
    rare = {item: real.support([item]) for item in real.items if frozenset([item]) not in listed}
    rare_set = frozenset(rare)
    dropped = EMPTY if rare_items else rare_set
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
        distinct=len({row - rare_set for row in real.rows}) if distinct else None,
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
    if (near := nearness(real, made)) and near.shows_through:
        log.warning("real rows show through in the synthetic data; a higher minimum support reveals less")
    return Synthesis(
        result,
        (real.with_rows(made) if isinstance(real, CategoricalDatabase) else made).shuffled(),
        aim.threshold,
        Profile.of(real, source.threshold),
        Profile.of(made, aim.threshold),
        kept,
        exact,
        len(frequent) - kept,
        gained,
        deviation,
        agreement_below(real, made, source, deadline),
        near,
    )
