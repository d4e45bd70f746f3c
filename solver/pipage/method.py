"""The method `pipage`: derandomized rounding of the LP over transactions. docs/methods.md proves its bound.

Row j has the fractional part f_j, and is rounded up with the chance p_j, which is f_j at first. Let D be the distance
that a support moves. The estimator is the sum of E[exp(λD)] and E[exp(−λD)] over the itemsets, were the rows rounded
independently. It is concave when chance moves from one row to another, so one end of each such move does not raise it.
"""

import math
from collections.abc import Mapping, Sequence
from fractions import Fraction

import numpy as np
from numpy.typing import NDArray

from suppsat.core.bounds import Ceiling
from suppsat.core.database import Database
from suppsat.core.deadline import Deadline, Stopped
from suppsat.core.instance import Instance
from suppsat.core.itemsets import Itemset
from suppsat.core.mining import above_ceiling
from suppsat.core.result import Outcome
from suppsat.solver.candidates.rounding import largest_remainder
from suppsat.solver.deduction.contradictions import quick_contradiction
from suppsat.solver.pipage.fractional import pipage_bound, solve_fractionally

Counts = Mapping[Itemset, Fraction]


def solve_by_pipage(instance: Instance, deadline: Deadline) -> Outcome:
    """A database with errors of at most √(k·ln(2m)/2) beyond the tolerance, or a certificate that the LP is infeasible.

    The vertex has k ≤ m+1 fractional counts. Under `others_below`, m also counts the unlisted itemsets that are near
    the threshold. The size is n unless only another permitted size will do.
    """
    bounds = instance.bounds
    if certificate := quick_contradiction(bounds, deadline):
        return Outcome(certificate=certificate)
    found = solve_fractionally(instance, deadline)
    if found.certificate:
        return Outcome(certificate=found.certificate)
    if not found.feasible:
        return Outcome(_round_hastily(found.counts), reason=found.reason)
    try:
        itemsets = [itemset for itemset in bounds.ranges if itemset]
        database, details = round_by_pipage(found.counts, itemsets, deadline, bounds.ceiling)
    except Stopped as stop:
        return Outcome(_round_hastily(found.counts), reason=f"{stop} before the rounding was done")
    reason = f"the LP is feasible, and its rounding is proved only to within {details['error_bound']}; try auto"
    return Outcome(database, reason=deadline.reason if deadline.expired else reason, details=details)


def round_by_pipage(
    counts: Counts, itemsets: Sequence[Itemset], deadline: Deadline, ceiling: Ceiling | None = None
) -> tuple[Database, dict[str, int]]:
    """Round each count down or up, so that no support of `itemsets` moves by more than `pipage_bound`.

    A whole total is kept, and any other goes down or up. Where the counts keep the `ceiling`, the database passes it by
    no more than the same bound. The figures that come with the database are k, m and the bound, rounded down.
    """
    rows = [row for row, count in counts.items() if count.denominator > 1]
    chances = [counts[row] % 1 for row in rows]
    headroom = _headroom(counts, ceiling, deadline) if ceiling else {}
    k, m = len(rows), len(itemsets) + len(headroom)
    estimator = _Estimator(rows, chances, itemsets, headroom, deadline)
    loose: list[int] = []
    for j in range(k):
        deadline.check()
        loose.append(j)
        if len(loose) == 2:
            a, b = loose
            both = chances[a] + chances[b]
            most = min(both, Fraction(1))
            estimator.move_to_best([{a: most, b: both - most}, {a: both - most, b: most}])
            loose = [row for row in loose if chances[row].denominator > 1]
    for j in loose:  # only where the total is not whole
        estimator.move_to_best([{j: Fraction(0)}, {j: Fraction(1)}])
    up = dict(zip(rows, chances, strict=True))
    database = Database.from_counts((row, math.floor(count) + int(up.get(row, 0))) for row, count in counts.items())
    return database, {"fractional_counts": k, "guarded_itemsets": m, "error_bound": math.floor(pipage_bound(k, m))}


class _Estimator:
    """The logarithms of the estimator's terms, with a line per itemset and a column per sign. It updates `chances`."""

    def __init__(
        self,
        rows: Sequence[Itemset],
        chances: list[Fraction],
        itemsets: Sequence[Itemset],
        headroom: Mapping[Itemset, int],
        deadline: Deadline,
    ) -> None:
        guarded = [*itemsets, *headroom]
        self._chances = chances
        self._rates = math.sqrt(8 * math.log(2 * max(1, len(guarded))) / max(1, len(rows))) * np.array([1.0, -1.0])
        self._holds = _incidence(rows, guarded, deadline)
        # A term is exp(±λ·(rows rounded up − mark)). For a listed itemset the mark is the sum of the fractional parts.
        # Under the ceiling it is the headroom, which is no less, and only the upper side counts.
        self._logs = np.zeros((len(guarded), 2))
        self._logs[len(itemsets) :] = np.array([(-self._rates[0] * h, -np.inf) for h in headroom.values()]).reshape(
            -1, 2
        )
        listed = np.arange(len(guarded)) < len(itemsets)
        for holds, chance in zip(self._holds, chances, strict=True):
            deadline.check()
            self._logs[holds] += self._factor(chance)
            self._logs[holds & listed] -= self._rates * float(chance)

    def move_to_best(self, moves: Sequence[Mapping[int, Fraction]]) -> None:
        """Of several settings of the same rows' chances, take the one with the least estimator."""
        touched = np.flatnonzero(self._holds[list(moves[0])].any(axis=0))
        outcomes = [
            self._logs[touched]
            + sum(
                np.outer(self._holds[j, touched], self._factor(chance) - self._factor(self._chances[j]))
                for j, chance in move.items()
            )
            for move in moves
        ]
        best = int(np.argmin([np.exp(logs).sum() for logs in outcomes]))
        self._logs[touched] = outcomes[best]
        for j, chance in moves[best].items():
            self._chances[j] = chance

    def _factor(self, chance: Fraction) -> NDArray[np.float64]:
        """The logarithm of E[exp(±λ·bit)] for a bit with this chance."""
        factor: NDArray[np.float64] = np.log1p(float(chance) * np.expm1(self._rates))
        return factor


def _incidence(rows: Sequence[Itemset], itemsets: Sequence[Itemset], deadline: Deadline) -> NDArray[np.bool_]:
    """Whether row j holds itemset i, at [j, i]."""
    with_item: dict[str, NDArray[np.bool_]] = {}
    holds = np.ones((len(itemsets), len(rows)), bool)
    for line, itemset in zip(holds, itemsets, strict=True):
        deadline.check()
        for item in itemset:
            if item not in with_item:
                with_item[item] = np.array([item in row for row in rows], bool)
            line &= with_item[item]
    return np.ascontiguousarray(holds.T)


def _headroom(counts: Counts, ceiling: Ceiling, deadline: Deadline) -> dict[Itemset, int]:
    """The minimal itemsets that some rounding could lift to the ceiling, and how many of their rows may go up."""
    down, up = (
        Database.from_counts((row, to(count)) for row, count in counts.items()) for to in (math.floor, math.ceil)
    )
    headroom = {}
    for itemset, _ in above_ceiling(up, ceiling):
        deadline.check()
        headroom[itemset] = ceiling.threshold - 1 - down.support(itemset)
    return headroom


def _round_hastily(counts: Counts) -> Database:
    """What is handed in when there is no vertex, or no time."""
    whole = largest_remainder(list(counts.values()), round(sum(counts.values())))
    return Database.from_counts(zip(counts, whole, strict=True))
