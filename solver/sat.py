"""The exact method `sat`: a whole database as one propositional formula."""

from itertools import islice

from ..core.bounds import Bounds
from ..core.certificates import SlotsCertificate
from ..core.checker.formulas import SlotsFormula, slots_formula, slots_needed
from ..core.database import Database
from ..core.deadline import Deadline, Stopped
from ..core.errors import LimitError
from ..core.itemsets import Itemset
from ..core.mining import above_ceiling
from ..core.result import Outcome
from .cdcl import run_sat

_FEW_SLOTS_CONFLICTS = 10_000


def solve_by_sat(bounds: Bounds, deadline: Deadline, conflicts: int | None = None) -> Outcome:
    """Decide `bounds` exactly, given time. Raises `LimitError` if the formula is too large to build.

    The formula has min(n, 2^t, N*(m)) slots, each a row with a count. Fewer slots can find a database but refute
    nothing: the paper's m+1 are not always enough. Itemsets that break the ceiling are added as they turn up.
    """
    itemsets = [itemset for itemset in bounds.ranges if itemset]
    best = None
    try:
        while True:
            outcome = _decide(bounds, itemsets, deadline, conflicts)
            if outcome.database is None:
                return Outcome(best, outcome.certificate, outcome.reason, outcome.details)
            best = outcome.database
            extra = [i for i, _ in islice(above_ceiling(best, bounds.ceiling), 50)] if bounds.ceiling else []
            if not extra:
                return outcome
            itemsets += extra
    except Stopped as stop:
        return Outcome(best, reason=str(stop))
    except LimitError as error:
        raise LimitError(f"{error}; the methods auto, search and columns cope with this size") from None


def _decide(bounds: Bounds, itemsets: list[Itemset], deadline: Deadline, conflicts: int | None) -> Outcome:
    needed = slots_needed(bounds, itemsets)
    # Where counts are binary, a few slots are far quicker, and often enough for a yes.
    few = [slots for slots in (3, len(itemsets) + 1) if 2 * slots <= needed and 4 * slots < bounds.size[1]]
    for slots in [*few, needed]:
        formula = slots_formula(bounds, itemsets, slots, deadline)
        answer = run_sat(formula.circuit.clauses, deadline, conflicts if slots == needed else _FEW_SLOTS_CONFLICTS)
        if answer.model is not None:
            return Outcome(_read_database(formula, answer.model), details={"slots": slots})
    if answer.proof is None:
        return Outcome(reason="the SAT solver used up its conflicts")
    return Outcome(certificate=SlotsCertificate(tuple(itemsets), needed, answer.proof), details={"slots": needed})


def _read_database(formula: SlotsFormula, model: frozenset[int]) -> Database:
    return Database.from_counts(
        (
            [item for item, literal in row.items() if literal in model],
            sum(1 << k for k, digit in enumerate(count) if digit in model),
        )
        for row, count in zip(formula.rows, formula.counts, strict=True)
    )
