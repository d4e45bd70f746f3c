"""A vertex of the LP over transactions that is a good start for rounding."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction

from suppsat.core.bounds import Bounds
from suppsat.core.certificates import LinearCertificate
from suppsat.core.deadline import Deadline, Stopped
from suppsat.core.instance import Instance
from suppsat.core.itemsets import EMPTY, Itemset
from suppsat.solver.columns.relaxation import Relaxation
from suppsat.solver.deduction.contradictions import empty_range

# A better vertex is only a wish, and to prove that there is none can be hard. So each wish gets this many times the
# work of the first vertex, and at least enough for the small instances where that work is next to nothing.
_WISH_FACTOR, _LEAST_WISH_WORK = 10, 2_000_000


@dataclass(frozen=True)
class FractionalCounts:
    """Counts of a permitted total. If `feasible`, they are an exact vertex, and otherwise the closest that were found.

    The `certificate` shows that no counts are feasible. Where the LP stayed undecided, `reason` says why.
    """

    counts: dict[Itemset, Fraction]
    feasible: bool = False
    certificate: LinearCertificate | None = None
    reason: str = ""


def pipage_bound(k: int, m: int) -> float:
    """How far pipage rounding of k fractional counts can move any of m supports: √(k·ln(2m)/2)."""
    return math.sqrt(k * math.log(2 * max(m, 1)) / 2)


def solve_fractionally(instance: Instance, deadline: Deadline) -> FractionalCounts:
    """Decide the LP, and then look for a vertex of size n that leaves the rounding room to err.

    A vertex lies on the edge of the tolerances, where the least error of rounding would break them.
    """
    bounds = instance.bounds
    if certificate := empty_range(bounds):  # which leaves no LP to solve, so the counts come from the nearest one
        return FractionalCounts(_closest_counts(bounds.reconciled(), deadline), False, certificate)
    relaxation, vertex = None, None
    try:
        relaxation = Relaxation(bounds, deadline)
        answer = relaxation.decide()
        if (vertex := answer.counts) is None:
            reason = "" if answer.certificate else "floating point could not settle the LP"
            return FractionalCounts(_resized(bounds, relaxation.latest), False, answer.certificate, reason)
        work = max(_LEAST_WISH_WORK, _WISH_FACTOR * relaxation.work)
        for wish in _wishes(instance):
            relaxation.narrow(wish)
            # Without the size n the method would break its word, so the last wish gets all the work that it needs.
            last = wish.ranges == {**bounds.ranges, EMPTY: wish.size}
            if (better := relaxation.decide(math.inf if last else work).counts) is not None:
                return FractionalCounts(better, True)
    except Stopped as stop:
        if vertex is None:
            latest = relaxation.latest if relaxation else {}
            return FractionalCounts(_resized(bounds, latest), reason=f"{stop} before the LP was solved")
    return FractionalCounts(vertex, True)


def _closest_counts(bounds: Bounds, deadline: Deadline) -> dict[Itemset, Fraction]:
    """The counts of least total error, with each least support lowered to what the size and the ceiling leave it."""
    ranges = {itemset: bounds.range_of(itemset) for itemset in bounds.ranges}
    reachable = replace(bounds, ranges={itemset: (min(low, high), high) for itemset, (low, high) in ranges.items()})
    relaxation = Relaxation(reachable, deadline)
    return relaxation.decide().counts or _resized(reachable, relaxation.latest)


def _wishes(instance: Instance) -> Iterator[Bounds]:
    """Narrower bounds of size n, the narrowest first: well inside the ranges, on the targets, inside the tolerance."""
    bounds, size = instance.bounds, instance.bounds.preferred_size
    room = math.floor(pipage_bound(instance.m + 1, instance.m))
    tried = [bounds.ranges]
    for slack in sorted({-room, 0, instance.tolerance - room, instance.tolerance}):
        ranges = {**bounds.ranges, EMPTY: (size, size)}
        for constraint in instance.constraints:
            if constraint.itemset:
                widening = max(slack, -((constraint.high - constraint.low) // 2))
                # No support can leave its range below 0 or above the size.
                low = constraint.low - widening if constraint.low else 0
                high = constraint.high + (widening if constraint.high < size else instance.tolerance)
                known = ranges[constraint.itemset]
                ranges[constraint.itemset] = max(low, known[0]), min(high, known[1])
        if ranges not in tried:
            tried.append(ranges)
            yield replace(bounds, ranges=ranges)


def _resized(bounds: Bounds, counts: dict[Itemset, Fraction]) -> dict[Itemset, Fraction]:
    """Counts that came from floating point, scaled to exactly the preferred size."""
    size, total = max(0, bounds.preferred_size), sum(counts.values())
    scaled = {row: count * size / total for row, count in counts.items()} if total else {EMPTY: Fraction(size)}
    return {row: count for row, count in scaled.items() if count}
