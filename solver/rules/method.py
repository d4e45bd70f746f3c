"""`solve` and `fit` for a table of rules: the answer, and a clash told in the table's own lines and units."""

import math
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from itertools import groupby
from typing import NamedTuple

from suppsat.core.certificates import Certificate, LinearCertificate
from suppsat.core.checker import Refused, recount, satisfies, verify_refutation
from suppsat.core.clash import describe_refutation
from suppsat.core.database import Database
from suppsat.core.deadline import Deadline, Stopped, as_deadline
from suppsat.core.result import Outcome, Result, conclude
from suppsat.core.rules import COUNTS, Figure, Rule, RuleTable
from suppsat.solver.deduction.contradictions import empty_range, quick_contradiction
from suppsat.solver.deduction.small_clash import shrink
from suppsat.solver.fitting.nearest import Fit, Norm, fit
from suppsat.solver.rules.deciding import decide

_SIDE_ROUNDS = 2  # the effort for a question that the answer does not depend on
_OF_THE_LEFT = {"support": "antecedent support", "count": "antecedent count"}


class _Cell(NamedTuple):
    rule: Rule
    measure: str
    figure: Figure


def decide_table(table: RuleTable, deadline: Deadline, seed: int, start: Database | None = None) -> Outcome:
    """Decide a table. Programs differ on how a half is rounded, so a database that needs no such doubt is preferred."""
    outcome = decide(table.bounds, deadline, seed, start=start)
    if outcome.certificate:
        sooner = Deadline(left / 2, deadline) if (left := deadline.remaining) else deadline
        return replace(outcome, certificate=shrink(table.bounds, outcome.certificate, sooner))
    if outcome.database and satisfies(table.bounds, outcome.database) and not deadline.expired:
        strict = _table(table.n, [cell._replace(figure=_beyond_doubt(cell.figure)) for cell in _cells(table)]).bounds
        if not satisfies(strict, outcome.database):
            better = decide(strict, deadline, seed, start=outcome.database, rounds=_SIDE_ROUNDS).database
            return replace(outcome, database=better) if better and satisfies(strict, better) else outcome
    return outcome


def fit_table(table: RuleTable, norm: Norm, time_limit: float | Deadline | None, seed: int) -> Fit:
    """The database nearest to the ranges. If it meets them, the time that is left goes into printing every figure."""
    with as_deadline(time_limit).catching_interrupts() as deadline:
        found = fit(table.ranges, norm, time_limit=deadline, seed=seed)
        database, reason = found.database, found.reason
        if found.max_error == 0:
            result = conclude(table, "auto", decide_table(table, deadline, seed, database), deadline)
            database = result.database if result.database and result.max_error == 0 else database
            reason = {
                "satisfied": "every figure comes out as printed",
                "infeasible": "every range is met, but no database prints every figure",
                "unknown": f"every range is met, but not every figure: {result.reason}",
            }[result.status]
    counted = recount(table, database)
    return replace(found, instance=table, database=database, recount=counted, reason=reason, seconds=deadline.elapsed)


def _beyond_doubt(figure: Figure) -> Figure:
    """The values that round to the figure at its column's last decimal, with a half going to the even digit."""
    half = figure.step / 2 * (1 - Fraction(round(figure.value / figure.step) % 2, 10**6))
    return figure._replace(low=max(figure.low, figure.value - half), high=min(figure.high, figure.value + half))


def conclude_table(table: RuleTable, method: str, outcome: Outcome, deadline: Deadline, seed: int) -> Result:
    """Put an outcome before the checker. Of a refutation, the details name the `rules` that clash by themselves."""
    result = conclude(table, method, outcome, deadline)
    if (certificate := result.certificate) is None:
        return result

    def refuted(cells: Sequence[_Cell]) -> bool:
        deadline.check()
        return _refutation(_table(table.n, cells), certificate, deadline) is not None

    clash, sentences = _cells(table), [f"No database of {table.n:,} transactions prints these figures."]
    with suppress(Stopped):
        _drop_needless(clash, refuted)
        part = _table(table.n, clash)
        sentences += filter(None, [_what_the_others_ask(clash, table.n, refuted)])
        if not empty_range(part.bounds) and isinstance(
            own := _refutation(part, certificate, deadline), LinearCertificate
        ):
            sentences.append(describe_refutation(part.bounds, own))
        sentences += filter(None, [_other_reading(table, deadline, seed)])
    details = {**result.details, "rules": list(map(str, _rules(clash)))}
    return replace(result, reason=" ".join(sentences), details=details, seconds=deadline.elapsed)


def _cells(table: RuleTable) -> list[_Cell]:
    return [_Cell(rule, *entry) for rule in table.rules for entry in rule.figures.items()]


def _rules(cells: Sequence[_Cell]) -> list[Rule]:
    groups = groupby(cells, lambda cell: cell.rule)
    return [replace(rule, figures={cell.measure: cell.figure for cell in own}) for rule, own in groups]


def _table(n: int, cells: Sequence[_Cell]) -> RuleTable:
    return RuleTable(n, _rules(cells))


def _refutation(part: RuleTable, certificate: Certificate, deadline: Deadline) -> Certificate | None:
    """A quick certificate for a part of the table, or else that of the whole, if the checker accepts it."""
    found = quick_contradiction(part.bounds, deadline) or certificate
    try:
        verify_refutation(part.bounds, found, deadline)
    except Refused:
        return None
    return found


def _drop_needless(cells: list[_Cell], refuted: Callable[[Sequence[_Cell]], bool]) -> None:
    """Delete runs of figures, ever shorter ones, as long as the rest are refuted."""
    size = len(cells)
    while size > 1:
        size = (size + 1) // 2
        for start in reversed(range(0, len(cells), size)):
            if refuted([*cells[:start], *cells[start + size :]]):
                del cells[start : start + size]


def _what_the_others_ask(clash: list[_Cell], n: int, refuted: Callable[[Sequence[_Cell]], bool]) -> str | None:
    """How far the last figure would have to move. Each step of the bisection is a checked refutation."""
    *others, (rule, measure, figure) = clash
    top = Fraction(n if measure == "lift" or measure in COUNTS else 1)
    for sign, word, room in ((1, "least", top - figure.high), (-1, "most", figure.low)):
        ruled_out, left_open = -1, math.ceil(room / figure.step) + 1
        while left_open - ruled_out > 1:
            steps = (ruled_out + left_open) // 2 if ruled_out >= 0 else 0
            ends = (
                (Fraction(0), figure.high + steps * figure.step)
                if sign > 0
                else (figure.low - steps * figure.step, top)
            )
            if refuted([*others, _Cell(rule, measure, figure._replace(low=ends[0], high=ends[1]))]):
                ruled_out = steps
            else:
                left_open = steps
        if others and 0 <= ruled_out < room / figure.step:
            needed = figure.show(figure.value + sign * left_open * figure.step)
            return (
                f"Given the others, the {measure} on line {rule.line} would be at {word} {needed}, not {figure.text}."
            )
    return None


def _other_reading(table: RuleTable, deadline: Deadline, seed: int) -> str | None:
    """Some programs call s(X) the support of X ⇒ Y."""
    measures = {cell.measure for cell in _cells(table)}
    if measures.isdisjoint(_OF_THE_LEFT) or not measures.isdisjoint(_OF_THE_LEFT.values()):
        return None
    other = _table(table.n, [c._replace(measure=_OF_THE_LEFT.get(c.measure, c.measure)) for c in _cells(table)]).bounds
    database = decide(other, deadline, seed, rounds=_SIDE_ROUNDS).database
    if database and satisfies(other, database):
        return (
            "The table fits if its support is that of the left side alone; to read it so, head that column 'coverage'."
        )
    return None
