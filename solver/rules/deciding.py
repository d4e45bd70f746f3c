"""A database that meets the ranges and the ratios of a table, or a certificate that none does."""

from collections import Counter
from itertools import count
from typing import TYPE_CHECKING

from suppsat.core.bounds import Bounds
from suppsat.core.certificates import CasesCertificate, CountingCertificate, LinearCertificate, SlotsCertificate, Split
from suppsat.core.checker import satisfies
from suppsat.core.checker.refutations import greatest_total, least_total
from suppsat.core.database import Database
from suppsat.core.deadline import Deadline, Stopped
from suppsat.core.itemsets import EMPTY, Itemset
from suppsat.core.ratios import TiedBounds
from suppsat.core.result import Outcome
from suppsat.solver import auto
from suppsat.solver.deduction.contradictions import quick_contradiction

if TYPE_CHECKING:
    from suppsat.solver.rules.searches import Searches

_LAST_GROWING_ROUND = 20
_REPAIR_TURNS = 10  # at the effort 1, which doubles from round to round
_CASE_WORK = 4000  # at the effort 1: cases × itemsets
_SOLVED_CASE = 20  # a case that goes to the solver costs as much as so many others
_EXHAUSTED_SHARE = 10  # once the choice has found that there are no supports, the cases get all the time
_LARGEST_FLOAT_SIZE = 10**12  # above this size the searches cannot tell neighboring supports apart


def decide(
    bounds: Bounds, deadline: Deadline, seed: int = 0, *, start: Database | None = None, rounds: int | None = None
) -> Outcome:
    """As `auto.decide`, for bounds that may have ties. Neither the database nor the certificate has been checked."""
    if not isinstance(bounds, TiedBounds):
        return auto.decide(bounds, deadline, seed, start=start, rounds=rounds)
    if not bounds.loose or quick_contradiction(bounds, deadline):
        return auto.decide(bounds.untied(), deadline, seed, start=start, rounds=rounds)
    run = _Run(bounds, deadline, seed, start)
    try:
        for number in count() if rounds is None else range(rounds):
            if outcome := run.round(min(number, _LAST_GROWING_ROUND)):
                return outcome
    except Stopped as stop:
        return Outcome(run.closest, reason=str(stop))
    return Outcome(run.closest, reason="the effort allowed was spent")


class _Run:
    """The state of the work on one table."""

    def __init__(self, bounds: TiedBounds, deadline: Deadline, seed: int, start: Database | None) -> None:
        self.bounds, self.deadline, self.seed = bounds, deadline, seed
        self.closest = self._latest = start or Database.from_counts({EMPTY: bounds.n})
        self._start, self._ranges_met = start, False
        self._searches: Searches | None = None
        self._cuts: list[LinearCertificate] = []
        self._blame: Counter[Itemset] = Counter()

    def round(self, number: int) -> Outcome | None:
        """Give a turn each to the ranges alone, the choice of supports, the repair of rows, and the cases."""
        effort, rounds = 2**number, 1 + number // 2
        if not self._ranges_met:
            outcome = auto.decide(self.bounds.untied(), self.deadline, self.seed, start=self._start, rounds=number + 1)
            if outcome.certificate or self._accepts(outcome.database):
                return outcome
            self._ranges_met = satisfies(self.bounds.untied(), self._latest)
        self.deadline.check()
        if self.bounds.n > _LARGEST_FLOAT_SIZE:
            return self._cases(effort, rounds)
        from suppsat.solver.rules.searches import Searches

        searches = self._searches = self._searches or Searches(self.bounds, self.deadline, self.seed)
        if supports := searches.choose(self._latest, effort):
            start = self._latest if number else None
            outcome = auto.decide(self.bounds.untied(supports), self.deadline, self.seed, start=start, rounds=rounds)
            if self._accepts(outcome.database):
                return outcome
            if isinstance(cut := outcome.certificate, LinearCertificate) and not cut.forbidden:
                self._cuts.append(cut)
                searches.add_cut([*cut.multipliers, (EMPTY, -cut.bound)])
        self.deadline.check()
        if not searches.exhausted and self._accepts(searches.repair(self._latest, _REPAIR_TURNS * effort)):
            return Outcome(self._latest, details={"by": "repair"})
        self._blame |= Counter(dict(zip(searches.itemsets, searches.blame.astype(int).tolist(), strict=True)))
        return self._cases(effort * (_EXHAUSTED_SHARE if searches.exhausted else 1), rounds)

    def _accepts(self, database: Database | None) -> bool:
        """Whether a database is an answer. The searches go on from it."""
        if database is None:
            return False
        self._latest = database
        self.closest = min(database, self.closest, key=self.bounds.faults)
        return not self.bounds.faults(database)

    def _cases(self, effort: int, rounds: int) -> Outcome | None:
        """Halve ranges until each case is refuted, or has no ratio left to break. Given the effort, this decides."""
        work = _CASE_WORK * effort // len(self.bounds.ranges)
        cases: list[tuple[TiedBounds, Itemset]] = [(self.bounds, EMPTY)]
        steps: list[Split | LinearCertificate | CountingCertificate | SlotsCertificate] = []
        while cases and work > 0:
            self.deadline.check()
            (case, last), work = cases.pop(), work - 1
            cuts = (cut for cut in self._cuts if least_total(case, cut.multipliers) > greatest_total(case, cut.bound))
            if refutation := quick_contradiction(case, self.deadline) or next(cuts, None):
                self._blame.update([last, *refutation.itemsets])
                steps.append(refutation)
            elif split := self._split(case):
                steps.append(split)
                sides = case.restrict(split.itemset, low=split.at + 1), case.restrict(split.itemset, high=split.at)
                cases += [(side, split.itemset) for side in sides]
            else:
                outcome, work = auto.decide(case.untied(), self.deadline, self.seed, rounds=rounds), work - _SOLVED_CASE
                if (found := outcome.certificate) is None:
                    return outcome if self._accepts(outcome.database) else None
                self._cuts += [found] if isinstance(found, LinearCertificate) and not found.forbidden else []
                steps += found.steps if isinstance(found, CasesCertificate) else [found]
        return None if cases else Outcome(certificate=CasesCertificate(tuple(steps)), details={"by": "cases"})

    def _split(self, case: TiedBounds) -> Split | None:
        """Halve a range that a ratio still depends on: a narrow one, which has had part in many refutations."""
        widths = {i: case.ranges[i][1] - case.ranges[i][0] for tie in case.loose for i in tie.itemsets}
        urgency = {
            itemset: (1 + self._blame[itemset]) / width.bit_length() for itemset, width in widths.items() if width
        }
        if not urgency:
            return None
        itemset = max(urgency, key=urgency.__getitem__)
        return Split(itemset, sum(case.ranges[itemset]) // 2)
