"""The exact method `sat`: a whole database as one propositional formula."""

from collections.abc import Iterator
from itertools import islice

from suppsat.core.bounds import Bounds
from suppsat.core.certificates import SlotsCertificate
from suppsat.core.checker.circuit import FALSE, TRUE, Circuit
from suppsat.core.checker.formulas import SlotsFormula, items_of, slots_formula, slots_needed
from suppsat.core.database import Database
from suppsat.core.deadline import Deadline, Stopped
from suppsat.core.errors import LimitError
from suppsat.core.itemsets import EMPTY, Itemset
from suppsat.core.mining import above_ceiling
from suppsat.core.result import Outcome
from suppsat.solver.engines.cdcl import run_sat

_SHORTCUT_CONFLICTS = 20_000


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
    for formula in _shortcuts(bounds, itemsets, needed, deadline):
        answer = run_sat(formula.circuit.clauses, deadline, min(_SHORTCUT_CONFLICTS, conflicts or _SHORTCUT_CONFLICTS))
        if answer.model is not None:
            return Outcome(_read_database(formula, answer.model), details={"slots": len(formula.rows)})
    formula = slots_formula(bounds, itemsets, needed, deadline)
    answer = run_sat(formula.circuit.clauses, deadline, conflicts)
    if answer.model is not None:
        return Outcome(_read_database(formula, answer.model), details={"slots": needed})
    if answer.proof is None:
        return Outcome(reason="the SAT solver used up its conflicts")
    return Outcome(certificate=SlotsCertificate(tuple(itemsets), needed, answer.proof), details={"slots": needed})


def _shortcuts(bounds: Bounds, itemsets: list[Itemset], needed: int, deadline: Deadline) -> Iterator[SlotsFormula]:
    """Smaller formulas, which often give a yes far sooner. Their no means nothing."""
    size = bounds.preferred_size
    if size > 12 and needed > 4:
        yield slots_formula(bounds, itemsets, 3, deadline)
        for per_power in (6, 12) if len(itemsets) * size.bit_length() < 3000 else ():
            yield _fixed_counts(bounds, itemsets, per_power, deadline)
        if 2 * (len(itemsets) + 1) <= needed:
            yield slots_formula(bounds, itemsets, len(itemsets) + 1, deadline)


def _fixed_counts(bounds: Bounds, itemsets: list[Itemset], per_power: int, deadline: Deadline) -> SlotsFormula:
    """Free rows whose counts are powers of two that add up to the size, with about `per_power` rows for each."""
    powers: list[int] = []
    left, power = bounds.preferred_size, 0
    while left:
        taken = min(left, per_power + (left - per_power) % 2)
        powers += [power] * taken
        left, power = (left - taken) // 2, power + 1
    circuit, items = Circuit(deadline), items_of(itemsets)
    rows = [{item: circuit.variable() for item in items} for _ in powers]
    for itemset in (EMPTY, *itemsets):
        held = [circuit.all_of([row[item] for item in sorted(itemset)]) for row in rows]
        circuit.require_sum([(1 << k, h) for k, h in zip(powers, held, strict=True)], *bounds.range_of(itemset))
    return SlotsFormula(circuit, rows, [[*[FALSE] * k, TRUE] for k in powers])


def _read_database(formula: SlotsFormula, model: frozenset[int]) -> Database:
    return Database.from_counts(
        (
            [item for item, literal in row.items() if literal in model],
            sum(1 << k for k, digit in enumerate(count) if digit in model),
        )
        for row, count in zip(formula.rows, formula.counts, strict=True)
    )
