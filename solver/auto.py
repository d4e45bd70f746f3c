"""The method `auto`: quick contradictions, then each group of items by whichever method gets there first.

The methods take turns, in rounds of growing effort. Effort is counted, not timed, so a run can be repeated. A longer
run therefore sees every database that a shorter one saw, and since the closest is kept, more time never does harm.
"""

import contextlib
from collections.abc import Generator, Iterator
from itertools import count
from typing import TYPE_CHECKING

from suppsat.core.bounds import Bounds
from suppsat.core.certificates import Certificate
from suppsat.core.checker import satisfies
from suppsat.core.checker.formulas import slots_needed
from suppsat.core.database import Database
from suppsat.core.deadline import Deadline, Stopped
from suppsat.core.errors import LimitError
from suppsat.core.result import Outcome
from suppsat.solver.candidates.closeness import Closest
from suppsat.solver.candidates.first_guess import first_guess
from suppsat.solver.deduction.cells import CellForm, smallest_cells
from suppsat.solver.deduction.coarse_copy import solve_coarsely
from suppsat.solver.deduction.contradictions import plain_contradiction
from suppsat.solver.deduction.counting import refute_by_counting
from suppsat.solver.deduction.density import is_complete, is_sparse
from suppsat.solver.deduction.groups import only, split
from suppsat.solver.deduction.small_clash import neighborhood, refute_linearly, shrink

if TYPE_CHECKING:
    from suppsat.solver.columns.relaxation import Relaxation
    from suppsat.solver.least_squares import LeastSquares
    from suppsat.solver.search import Search
    from suppsat.solver.search.snapshots import Snapshots

_GROWTH = 3  # of the effort from round to round: all earlier rounds together then cost half as much as the last
_LAST_GROWING_ROUND = 20  # by then a round takes years, and the budgets must stay within what the solvers can count

# What each method gets at an effort of 1. Each unit of the first three is about 10^-8 s.
_SEARCH_WORK = 60_000_000  # enough for most complete lists, which then meet no other method
_SQUARES_WORK = 300_000_000  # where least squares leads: enough for one start on most dense lists
_LONGEST_TURN = 300_000_000  # the search's database is looked at so often, since the time limit may come at any moment
_LP_WORK = 100_000  # simplex iterations × rows, some tenths of a second
_CONSTRUCTED_WORK = 60_000  # conflicts, a second or two, for the deductions that only a constructed instance meets
_SAT_CONFLICTS = 4000  # likewise, on a formula of the size below
_PLAIN_FORMULA = 1000  # a larger one gets fewer conflicts in proportion, since each takes longer

_FULL_SHARE_ITEMSETS = 300  # a shorter list gives less to the methods that cannot refute, since the exact ones suit it
_FOLLOWER_SHARE = 0.15  # of the search, where least squares leads
_JOINER_SHARE = 0.3  # of least squares where it joins later, which is then about as long a turn as the search's
# The effort at which it joins. On a long list it takes seconds to get going, and on sparse data it seldom helps.
_JOINS_SHORT, _JOINS_LONG, _JOINS_SPARSE = 3, 9, 81
_LONG_LIST = 6000
_TIGHTENS = 9  # the effort at which exactness is in doubt. With more cells than rows it is from the start.
_TIGHTENING_WORK = 30_000_000  # without headway, before it gives up a slack; this grows with the root of the effort
_FIRST_TRY = 20_000_000  # for the search on wide ranges, before it turns to exact supports inside them
_FEW_ITEMSETS = 30  # on so few the search and the LP are as good as least squares, and load sooner

_TINY_SIZE = 16  # up to so many transactions, SAT goes first
_SMALL_FORMULA = 4000  # slots × itemsets × bits of a count; a larger formula waits, since building it takes a turn
_FEW_ITEMS = 8  # up to so many items the LP tries every transaction, so it goes before the search,
_SHORT_LIST = 100  # unless there are more itemsets than this
_SMALL_LP = 400  # itemsets; a larger LP waits for a later round, since its first solve cannot be paused
_SMALL_LP_BONUS = 8  # a smaller one gets so many times the work, since its iterations are quick
_NEIGHBORHOODS = (6, 12)  # items around the search's worst trouble: most clashes are on few, and 12 can be enumerated
_SUSPECTS = (25, 100)  # of the itemsets that least squares missed most, so many get an LP of their own


def solve_automatically(bounds: Bounds, deadline: Deadline, seed: int) -> Outcome:
    """Decide `bounds`, and make a refutation rest on few constraints."""
    outcome = decide(bounds, deadline, seed, vary=True)
    if outcome.certificate is None:
        return outcome
    # The checker needs time too, and a refutation that it has not seen is no answer.
    sooner = Deadline(left / 2, deadline) if (left := deadline.remaining) else deadline
    return Outcome(certificate=shrink(bounds, outcome.certificate, sooner), details=outcome.details)


def decide(
    bounds: Bounds,
    deadline: Deadline,
    seed: int = 0,
    *,
    start: Database | None = None,
    rounds: int | None = None,
    vary: bool = False,
) -> Outcome:
    """Look for a database that meets `bounds`, or a certificate that none does. Neither has been checked yet.

    `start` is a database that nearly fits. `rounds` bounds the effort, which triples with each round; without it the
    work goes on until the deadline. With `vary`, a database from least squares gets more kinds of rows.
    """
    if contradiction := plain_contradiction(bounds):
        return Outcome(certificate=contradiction, details={"by": "deduction"})
    parts = split(bounds, into_groups=start is None)
    groups = [_Group(group, deadline, seed, start) for group in parts.groups]
    reason = "the effort allowed was spent"
    try:
        for group in groups:
            if certificate := group.deduce():
                return Outcome(certificate=certificate, details={"by": "deduction"})
        for number in count() if rounds is None else range(rounds):
            effort = _GROWTH ** min(number, _LAST_GROWING_ROUND)
            for group in groups:
                if group.answer is None and (answer := group.work(effort)) and answer.certificate:
                    return answer
            if all(group.answer for group in groups):
                break
    except Stopped as stop:
        reason = str(stop)
    methods = sorted({group.answer.details["by"] for group in groups if group.answer})
    details = {"by": ", ".join(methods)} if all(group.answer for group in groups) else {}
    return Outcome(parts.combine([group.best(vary) for group in groups], seed), reason=reason, details=details)


class _Group:
    """The state of every method on one group of items."""

    def __init__(self, bounds: Bounds, deadline: Deadline, seed: int, start: Database | None) -> None:
        self.bounds, self.deadline, self.seed, self.start = bounds, deadline, seed, start
        self.answer: Outcome | None = None
        self._closest = Closest(bounds)
        self._share = min(1.0, len(bounds.ranges) / _FULL_SHARE_ITEMSETS)
        sparse = is_sparse(bounds)
        self._squares_join = _JOINS_SPARSE if sparse else _JOINS_LONG
        if not sparse and start is None and _FULL_SHARE_ITEMSETS <= len(bounds.ranges) <= _LONG_LIST:
            self._squares_join = _JOINS_SHORT
        # On dense data the search needs the small cells that only a complete list gives it.
        suited = not sparse and len(bounds.ranges) > _FEW_ITEMSETS and bounds.size[1] > _TINY_SIZE
        self._squares_lead = suited and start is None and not is_complete(bounds)
        self._searches: list[Search] = []
        self._form = CellForm()
        self._on_core = False
        self._snapshots: Snapshots | None = None
        self._squares: LeastSquares | None = None
        self._relaxation: Relaxation | None = None
        self._rounded: Database | None = None
        self._cases: Generator[int, None, Outcome] | None = None

    def deduce(self) -> Certificate | None:
        """Work out the smallest cells, which the search needs, and which may show a contradiction."""
        self._form = smallest_cells(self.bounds.ranges, self.deadline)
        return self._form.contradiction

    @property
    def _crowded(self) -> bool:
        """Whether the cells that must hold rows outnumber the rows, so that exactness is in doubt."""
        return sum(cell.high > 0 for cell in self._form.cells) > self.bounds.size[1]

    def work(self, effort: int) -> Outcome | None:
        """Give each method one turn, until one has an answer."""
        self.deadline.check()
        for method, outcome in self._turns(effort):
            if outcome and (outcome.certificate or outcome.database is not None):
                self.answer = Outcome(outcome.database, outcome.certificate, details={"by": method})
                break
            self.deadline.check()
        return self.answer

    def best(self, vary: bool) -> Database:
        """The answer's database, or the closest one so far."""
        if self.answer and self.answer.database is not None:
            database, few_rows = self.answer.database, self.answer.details["by"] == "least-squares"
        else:
            if self._snapshots and self._snapshots.levels:
                level = self._snapshots.closest()
                if self._closest.would_keep(self._snapshots.distance(level)):
                    self._closest.offer(level.database(level.live), self.deadline)
            if self.deadline.expired:
                start, (least, most) = self.start, self.bounds.size
                guess = start if start and least <= start.size <= most else first_guess(self.bounds, self.seed)
                self._closest.offer(guess, self.deadline)
            database, few_rows = self._closest.database, self._squares is not None
        if vary and few_rows:
            from suppsat.solver.candidates.variety import varied

            return varied(self.bounds, database, self.deadline, self.seed)
        return database

    def _turns(self, effort: int) -> Iterator[tuple[str, Outcome | None]]:
        bounds = self.bounds
        if len(bounds.ranges) == 1:
            yield "deduction", Outcome(self._closest.database)
        yield "counting", Outcome(certificate=refute_by_counting(bounds, self.deadline, _CONSTRUCTED_WORK * effort))
        if self.start is None:
            yield "coarse copy", Outcome(solve_coarsely(bounds, self.deadline, _CONSTRUCTED_WORK * effort))
        tiny, few_items = bounds.size[1] <= _TINY_SIZE, len(bounds.items) <= _FEW_ITEMS
        if tiny:
            yield "sat", self._sat(effort)
        if few_items and effort == 1 and len(bounds.ranges) < _SHORT_LIST:
            yield "columns", Outcome(certificate=refute_linearly(bounds, self.deadline))
        yield from self._building_turns(effort)
        for suspects in self._suspects() if not few_items else ():
            yield "columns", Outcome(certificate=refute_linearly(suspects, self.deadline, _LP_WORK * effort // 2))
        yield "columns", self._columns(effort)
        if not tiny:
            yield "sat", self._sat(effort)

    def _building_turns(self, effort: int) -> Iterator[tuple[str, Outcome | None]]:
        """The two methods that cannot refute. Where least squares may well be exact, it goes before any tightening."""
        joined = effort >= self._squares_join and self.bounds.size[1] > _TINY_SIZE
        tightening_may_wait = effort >= _TIGHTENS and not self._crowded
        if joined and tightening_may_wait and not self._squares_lead:
            yield "least-squares", self._least_squares(effort)
            yield "search", self._search(effort)
            return
        yield "search", self._search(effort)  # whose first turn may take the lead from least squares
        if joined or self._squares_lead:
            yield "least-squares", self._least_squares(effort)
        if self._squares_lead:
            yield "search", self._tighten(effort, self._closest.database)

    def _suspects(self) -> Iterator[Bounds]:
        """Small parts of the instance that may clash by themselves."""
        for size in _NEIGHBORHOODS:
            yield neighborhood(self.bounds, self._searches[0].trouble(), size)
        if self._squares and self._squares.stalled:
            for size in _SUSPECTS:
                yield only(self.bounds, self._squares.trouble[:size])

    def _search(self, effort: int) -> Outcome | None:
        if not self._searches and self._start_search():
            return Outcome(self._searches[0].database())
        work = _SEARCH_WORK * effort * self._share * (_FOLLOWER_SHARE if self._squares_lead else 1)
        turns = 1 + int(work // _LONGEST_TURN)
        first_on_core = self._on_core and effort == 1  # wide ranges are met long before the supports inside them
        tightens = first_on_core or self._crowded or effort >= _TIGHTENS
        for _ in range(turns):
            for search in reversed(self._searches):
                if self._walk(search, work / turns):
                    return Outcome(search.database())
            if tightens and not self._squares_lead and (outcome := self._tighten(effort)):
                return outcome
        return None

    def _start_search(self) -> bool:
        """Where a long list has ranges around exact supports, the search aims at those. True if it is done before."""
        from suppsat.solver.search import Search
        from suppsat.solver.search.completion import exact_core
        from suppsat.solver.search.snapshots import Snapshots

        self._snapshots = Snapshots(self.bounds.ranges)
        self._searches = [Search(self.bounds, self.deadline, self.seed, self.start, cells=self._form.cells)]
        if self._share < 1 or self.start is not None or is_complete(self.bounds):
            return False
        if is_sparse(self.bounds) and self._walk(self._searches[0], _FIRST_TRY):
            return True
        if core := exact_core(self.bounds, self.deadline):
            self._searches = [Search(core[0], self.deadline, self.seed, cells=core[1])]
            self._form, self._on_core, self._squares_lead = CellForm(core[1]), True, False
        return False

    def _walk(self, search: "Search", work: float) -> bool:
        assert self._snapshots is not None
        if search.advance(work):
            return True
        # A turn that was cut short is one that a longer run would never look at, so it counts only as a last resort.
        if (level := search.snapshot()) and not (self.deadline.expired and self._snapshots.levels):
            self._snapshots.add(level)
        self.deadline.check()
        return False

    def _tighten(self, effort: int, start: Database | None = None) -> Outcome | None:
        """Lower the largest error, from the search's rows or from `start`. The last unit is the search's own task."""
        from suppsat.solver.search.tightening import tightened

        search, known = self._searches[0], self._closest.distance
        least = 0 if self._on_core or self._squares_lead else 1
        slacks = range(least, min(known[0], search.size) if known else search.size)
        if slacks and (level := search.single_rows(start)):
            patience = 1 + int(_TIGHTENING_WORK * self._share * effort**0.5)
            if database := tightened(self.bounds, level, search.border, slacks, patience, self.deadline, self.seed):
                self._closest.offer(database, self.deadline)
        return Outcome(self._closest.database) if self._closest.fits else None

    def _least_squares(self, effort: int) -> Outcome | None:
        from suppsat.solver.least_squares import LeastSquares

        squares = self._squares = self._squares or LeastSquares(self.bounds, self.deadline, self.seed)
        share = self._share**0.5 if self._squares_lead else self._share * _JOINER_SHARE
        limit = squares.work + _SQUARES_WORK * effort * share
        while squares.work < limit and not self.deadline.expired:
            if squares.advance(limit - squares.work, self._closest):
                return Outcome(self._closest.database)
            if squares.stalled:  # there is probably no database, so the methods that can refute need the time
                break
        return None

    def _columns(self, effort: int) -> Outcome | None:
        """Solve the LP. After that the search gets its rounded vertex to repair, and the cases are searched."""
        from suppsat.solver.columns.branching import branch_and_price
        from suppsat.solver.columns.method import round_counts
        from suppsat.solver.columns.relaxation import Relaxation
        from suppsat.solver.search import Search

        work = _LP_WORK * effort * (_SMALL_LP_BONUS if len(self.bounds.ranges) < _SMALL_LP else 1)
        if self._relaxation is None:
            if len(self.bounds.ranges) > _SMALL_LP * effort**0.5:
                return None
            self._relaxation = Relaxation(self.bounds, self.deadline, self.seed)
        if self._rounded is None:
            answer = self._relaxation.decide(work)
            if answer.counts is None:
                return Outcome(certificate=answer.certificate)
            self._rounded = round_counts(self.bounds, answer.counts)
            if satisfies(self.bounds, self._rounded):
                return Outcome(self._rounded)
            self._closest.offer(self._rounded, self.deadline)
            self._searches.append(Search(self.bounds, self.deadline, self.seed, self._rounded))
            self._cases = branch_and_price(self._relaxation)
        try:
            while self._cases and work > 0:
                work -= next(self._cases)
        except StopIteration as done:
            self._cases = None
            outcome: Outcome = done.value
            return outcome
        return None

    def _sat(self, effort: int) -> Outcome | None:
        from suppsat.solver.sat import solve_by_sat

        bounds, largest = self.bounds, self.bounds.size[1]
        most = _SMALL_FORMULA * effort**0.5
        if len(bounds.ranges) > most:
            return None
        slots = slots_needed(bounds, [itemset for itemset in bounds.ranges if itemset])
        if (size := slots * len(bounds.ranges) * (1 if slots == largest else largest.bit_length())) > most:
            return None
        conflicts = _SAT_CONFLICTS * effort * _PLAIN_FORMULA // max(_PLAIN_FORMULA, size)
        with contextlib.suppress(LimitError):
            outcome = solve_by_sat(bounds, self.deadline, conflicts)
            if outcome.certificate:  # a linear certificate is easier to follow, where there is one
                return Outcome(certificate=refute_linearly(bounds, self.deadline) or outcome.certificate)
            if not outcome.reason:
                return outcome
            if outcome.database is not None:
                self._closest.offer(outcome.database, self.deadline)
        return None
