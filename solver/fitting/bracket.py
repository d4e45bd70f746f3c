"""Closing in on the least error of an instance: from above by databases, and from below by certificates."""

import math
from collections import defaultdict
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from itertools import count

from suppsat.core.bounds import Bounds
from suppsat.core.certificates import Certificate, LinearCertificate
from suppsat.core.checker import own_evidence, verify_refutation
from suppsat.core.checker.plain import plain_instance
from suppsat.core.checker.refutations import greatest_total, least_total
from suppsat.core.database import Database
from suppsat.core.deadline import Deadline, Stopped
from suppsat.core.instance import Instance, stated_size
from suppsat.core.itemsets import EMPTY, Itemset
from suppsat.solver.auto import decide
from suppsat.solver.candidates.closeness import Closest
from suppsat.solver.candidates.first_guess import first_guess
from suppsat.solver.deduction.contradictions import quick_contradiction
from suppsat.solver.deduction.density import is_sparse
from suppsat.solver.deduction.groups import only, split
from suppsat.solver.deduction.small_clash import refute_linearly, shrink
from suppsat.solver.engines.progress import report

_FINISHING_ROUNDS = 2  # of `auto`, where fractional counts fit and least squares found no whole ones
_SUSPECTS = 40  # so many of the itemsets that least squares missed most give it a lower bound in a moment
_SUSPECT_WORK = 50_000  # for each LP on those
_FEW_ROWS = 4  # a database needs more variety if its average row has more copies than this


class Bracket:
    """No database has a largest error below `lower`, as the checked `certificate` shows. One has the error `upper`.

    Only databases of a permitted size that keep the ceiling count.
    """

    def __init__(self, instance: Instance, deadline: Deadline, seed: int = 0) -> None:
        self._instance, self._deadline, self._seed = plain_instance(instance).replace(tolerance=0), deadline, seed
        self.lower = 0
        self.certificate: Certificate | None = None
        self._closest = Closest(self._instance.bounds)
        self._closest.offer(Database.from_counts({EMPTY: instance.n}), deadline)

    @property
    def upper(self) -> int:
        """The largest error of the best database so far."""
        return self._closest.distance[0] if self._closest.distance else 0

    def close(self) -> None:
        """Ask `auto` at one tolerance after another, with growing effort, until the bounds meet or time is up."""
        with suppress(Stopped):
            self._refute_by(lambda bounds: quick_contradiction(bounds, self._deadline))
            if self.lower == 0 < self.upper:  # until the targets are refuted, this is just what `solve` does
                self._ask(0, None)
            for rounds in count(1):
                if self.lower == self.upper:
                    return
                self._bisect(rounds)

    def lower_max(self) -> Database:
        """A database with the least largest error that there was time to find."""
        self.close()
        if self.lower < self.upper and not self._closest.database.items:  # time ran out before the first tolerance
            self._closest.offer(first_guess(_averaged(self._instance), self._seed), self._deadline)
        if self.certificate:
            with suppress(Stopped):
                self._accept(self.lower - 1, shrink(self._at(self.lower - 1), self.certificate, self._deadline))
        return self._varied(self._closest.database)

    def lower_squares(self) -> Database:
        """A database with a small sum of squared errors. The lower bound gets only a moment's work."""
        from suppsat.solver.least_squares import LeastSquares

        with suppress(Stopped):
            self._refute_by(lambda bounds: quick_contradiction(bounds, self._deadline))
        parts = split(_averaged(self._instance), into_groups=False)
        (group,) = parts.groups
        best, fitting = Closest(group, squares=True), LeastSquares(group, self._deadline, self._seed)
        if not (fitting.advance(math.inf, best) or fitting.stalled or self._deadline.expired):
            outcome = decide(group, self._deadline, self._seed, start=best.database, rounds=_FINISHING_ROUNDS)
            best.offer(outcome.database or best.database, self._deadline)
        if best.distance is None:
            best.offer(first_guess(group, self._seed), self._deadline)
        database, suspects = parts.combine([best.database], self._seed), fitting.trouble[:_SUSPECTS]
        with suppress(Stopped):
            self._deadline.check()
            self._closest.offer(database, self._deadline)
            self._refute_by(lambda bounds: refute_linearly(only(bounds, suspects), self._deadline, _SUSPECT_WORK))
        return self._varied(database)

    def _bisect(self, rounds: int) -> None:
        """Find the least tolerance at which so much effort builds a database, and the greatest that it refutes."""
        tolerance, undecided = self.lower, []  # the lower bound is often the answer, so it goes first
        while tolerance < self.upper:
            if not self._ask(tolerance, rounds):
                undecided.append(tolerance)
            tolerance = (max([self.lower, *(t + 1 for t in undecided)]) + self.upper) // 2
        # The gap between the first two tolerances that were left open has not been tried from below.
        while self.lower not in undecided and self.lower < (end := min([*undecided, self.upper], key=self._beyond)):
            if not self._ask(tolerance := (self.lower + end) // 2, rounds):
                undecided.append(tolerance)

    def _beyond(self, tolerance: int) -> float:
        return tolerance if tolerance >= self.lower else math.inf

    def _ask(self, tolerance: int, rounds: int | None) -> bool:
        """Whether `auto` settles this tolerance. Its best database counts even if not."""
        self._deadline.check()
        report(self._deadline, f"fit: the least max error is between {self.lower:,} and {self.upper:,}")
        bounds, best = self._at(tolerance), self._closest.database
        start = best if best.items and is_sparse(bounds) else None  # only the search gains from a start
        outcome = decide(bounds, self._deadline, self._seed + (rounds or 1) - 1, start=start, rounds=rounds)
        if outcome.certificate:
            self._accept(tolerance, outcome.certificate)
        elif outcome.database is not None:
            self._closest.offer(outcome.database, self._deadline)
        return not self.lower <= tolerance < self.upper

    def _refute_by(self, refute: Callable[[Bounds], Certificate | None]) -> None:
        """Raise the lower bound as far as `refute` can. Its steps double, since most bounds are small."""
        end, step = self.upper, 0
        while self.lower < end:
            self._deadline.check()
            tolerance = min(self.lower + step, (self.lower + end) // 2)
            if certificate := refute(self._at(tolerance)):
                self._accept(tolerance, certificate)
                step = 2 * step + 1
            else:
                end = tolerance

    def _accept(self, tolerance: int, certificate: Certificate) -> None:
        """Have the checker verify a certificate, at the greatest tolerance that it still refutes."""
        if isinstance(certificate, LinearCertificate):
            tolerance = self._reach(certificate, tolerance)
        with own_evidence("fit", "certificate"):
            verify_refutation(self._at(tolerance), certificate, self._deadline)
        self.lower, self.certificate = tolerance + 1, certificate

    def _reach(self, certificate: LinearCertificate, tolerance: int) -> int:
        """A wider tolerance changes only the totals of a linear certificate, and which itemsets it may forbid."""
        used, end = {EMPTY, *certificate.itemsets}, self.upper
        part = self._instance.replace(constraints=[c for c in self._instance.constraints if c.itemset in used])
        while tolerance + 1 < end:
            middle = (tolerance + end) // 2
            bounds = replace(part.replace(tolerance=middle).bounds, ceiling=self._instance.bounds.ceiling)
            holds = least_total(bounds, certificate.multipliers) > greatest_total(bounds, certificate.bound)
            if holds and not any(bounds.range_of(itemset)[1] for itemset in certificate.forbidden):
                tolerance = middle
            else:
                end = middle
        return tolerance

    def _at(self, tolerance: int) -> Bounds:
        return self._instance.replace(tolerance=tolerance).bounds

    def _varied(self, database: Database) -> Database:
        if _FEW_ROWS * len(database.rows) >= database.size or not database.items:
            return database
        from suppsat.solver.candidates.variety import varied

        return varied(self._instance.bounds, database, self._deadline, self._seed)


def _averaged(instance: Instance) -> Bounds:
    """The bounds, with the mean of the targets for an itemset whose constraints disagree. The size stays permitted."""
    bounds, (least, most) = instance.bounds, stated_size(instance)
    ends: dict[Itemset, list[int]] = defaultdict(list)
    for constraint in instance.constraints:
        low, high = bounds.ranges[constraint.itemset]
        if low > high:  # of a range, only the end that faces the others matters
            ends[constraint.itemset].append(min(max((low + high) // 2, constraint.low), constraint.high))
    means = {itemset: (2 * sum(values) + len(values)) // (2 * len(values)) for itemset, values in ends.items()}
    if EMPTY in means:
        means[EMPTY] = min(max(means[EMPTY], least), most)
    return replace(bounds, ranges={**bounds.ranges, **{itemset: (mean, mean) for itemset, mean in means.items()}})
