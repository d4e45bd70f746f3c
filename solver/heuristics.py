"""The methods `search` and `least-squares` by themselves. They only build, so they must be told when to give up."""

import math
from dataclasses import replace

from suppsat.core.bounds import Bounds
from suppsat.core.database import Database
from suppsat.core.deadline import Deadline
from suppsat.core.itemsets import EMPTY
from suppsat.core.result import Outcome
from suppsat.solver.auto import decide
from suppsat.solver.candidates.closeness import Closest
from suppsat.solver.candidates.variety import varied
from suppsat.solver.deduction.contradictions import quick_contradiction
from suppsat.solver.deduction.groups import split
from suppsat.solver.least_squares import LeastSquares
from suppsat.solver.search import Search

_SMALL = 200  # on so few itemsets, a round or two of `auto` takes a moment
_FIRST_TRY = 20_000_000  # work for the search, before it asks whether there is any hope
_PATIENCE = 50_000  # work per constraint and transaction; on a tiny instance, a search that takes longer never ends
_SPARE_ROWS = 10  # added to the size in that product, so that the smallest instances get a fair try
_STARTS = 40  # of least squares


def solve_by_search(bounds: Bounds, deadline: Deadline, seed: int) -> Outcome:
    """Search until a database is found or time runs out. Only a contradiction that shows on the way is refuted."""
    if certificate := quick_contradiction(bounds, deadline):
        return Outcome(certificate=certificate)
    parts = split(bounds, into_groups=False)
    group, size = parts.groups[0], bounds.preferred_size
    # Empty rows change no support. So if any permitted size will do, the largest will, or one row per unit of support.
    roomy = min(bounds.size[1], sum(low for low, _ in group.ranges.values()))
    patience = _PATIENCE * len(bounds.ranges) * (size + _SPARE_ROWS)
    search = Search(group, deadline, seed)
    done = search.advance(min(patience, _FIRST_TRY)) or _is_hopeless(group, deadline) or search.advance(patience)
    database = search.database()
    if not done and roomy > size and not deadline.expired:
        search = Search(replace(group, n=roomy), deadline, seed)
        if search.advance(patience):
            rows = search.database().rows
            database = Database.from_counts({**rows, EMPTY: max(0, rows.get(EMPTY, 0) - (roomy - size))})
    reason = deadline.reason if deadline.expired else "the search gave up; auto can also refute an instance"
    return Outcome(parts.combine([database], seed), reason=reason)


def solve_by_least_squares(bounds: Bounds, deadline: Deadline, seed: int) -> Outcome:
    """A database that fits, or one with a small sum of squared errors. This method refutes nothing."""
    parts = split(bounds.reconciled(), into_groups=False)
    (group,) = parts.groups
    best, fitting = Closest(group), LeastSquares(group, deadline, seed)
    for start in range(_STARTS):
        if fitting.advance(math.inf, best) or deadline.expired or fitting.stalled:
            break
        if start == 0 and _is_hopeless(group, deadline):
            break
    reason = "least squares came no closer; auto can also refute an instance, and fit finds the nearest database"
    reason = deadline.reason if deadline.expired else reason
    return Outcome(parts.combine([varied(group, best.database, deadline, seed)], seed), reason=reason)


def _is_hopeless(bounds: Bounds, deadline: Deadline) -> bool:
    """Whether the bounds are few and quickly refuted. Only that fact is used, so each answer stays the method's own."""
    return len(bounds.ranges) <= _SMALL and decide(bounds, deadline, rounds=2).certificate is not None
