"""The method `columns`: solve the LP, round its vertex, and repair what the rounding broke."""

from fractions import Fraction

from suppsat.core.bounds import Bounds
from suppsat.core.checker import satisfies
from suppsat.core.database import Database
from suppsat.core.deadline import Deadline, Stopped
from suppsat.core.itemsets import EMPTY, Itemset
from suppsat.core.result import Outcome
from suppsat.solver.candidates.closeness import errors_of
from suppsat.solver.candidates.repair import repairs
from suppsat.solver.candidates.rounding import largest_remainder
from suppsat.solver.columns.relaxation import Relaxation
from suppsat.solver.deduction.contradictions import quick_contradiction

_REPAIR_WORK_PER_CONSTRAINT = 2_000_000


def solve_by_columns(bounds: Bounds, deadline: Deadline, seed: int) -> Outcome:
    """A database whose errors are at most (m+1)/4, or a certificate that not even fractional counts will do.

    A vertex has at most m+1 positive counts, where m includes the border itemsets that the ceiling brought in. The
    repair is kept only if it lowers the error. The size is n unless only another permitted size will do.
    """
    if certificate := quick_contradiction(bounds, deadline):
        return Outcome(certificate=certificate)
    at_n = bounds.restrict(EMPTY, bounds.preferred_size, bounds.preferred_size)
    relaxation = None
    try:
        relaxation = Relaxation(bounds, deadline, seed)
        for attempt in [at_n, bounds] if bounds.size[0] < bounds.size[1] else [bounds]:
            relaxation.narrow(attempt)
            if (answer := relaxation.decide()).certificate is None:
                break
    except Stopped as stop:
        latest = relaxation.latest if relaxation else {EMPTY: Fraction(bounds.preferred_size)}
        return Outcome(round_counts(bounds, latest), reason=f"{stop} before the LP was solved")
    if answer.certificate:
        return Outcome(certificate=answer.certificate)
    database = round_counts(bounds, relaxation.latest)
    if answer.counts is None:
        return Outcome(database, reason="floating point could not settle the LP; try auto")
    fractional = sum(count.denominator > 1 for count in answer.counts.values())
    details = {"vertex_rows": len(answer.counts), "error_bound": fractional**2 // 4 // max(1, fractional)}
    if not satisfies(bounds, database):
        work = _REPAIR_WORK_PER_CONSTRAINT * len(bounds.ranges)
        repaired = next(repairs(bounds, database, work, deadline, seed), database)
        database = min(repaired, database, key=lambda each: max(errors_of(each, bounds.ranges)))
    reason = "the LP is feasible, but no whole counts were found that fit; auto goes further"
    return Outcome(database, reason=deadline.reason if deadline.expired else reason, details=details)


def round_counts(bounds: Bounds, counts: dict[Itemset, Fraction]) -> Database:
    """Whole counts by largest remainder, with the nearest permitted size."""
    size = min(max(round(sum(counts.values())), bounds.size[0]), bounds.size[1])
    counts = counts or {EMPTY: Fraction(size)}
    return Database.from_counts(zip(counts, largest_remainder(list(counts.values()), size), strict=True))
