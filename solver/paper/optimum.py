"""Solving the paper's program, or its relaxation, with HiGHS."""

import threading
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import highspy

from suppsat.core.bulk import in_bulk
from suppsat.core.deadline import Deadline, Stopped
from suppsat.solver.engines.highs import watch
from suppsat.solver.paper.program import Program

_GRACE_SECONDS = 1.0


@dataclass(frozen=True)
class Point:
    """The values of a solution that the roundings use, and its objective Σz."""

    u: list[list[Fraction]]
    X: list[Fraction]
    x: list[list[Fraction]]
    value: float = 0.0
    optimal: bool = True


@in_bulk()
def _hand_over(problem: Any, highs: Any, deadline: Deadline) -> dict[str, int]:
    """Give HiGHS the problem, and return each variable's column.

    The order of the columns decides which of the many optima is found. PuLP's own interface has another order, and
    other statuses, in each major release.
    """
    rows = [(list(row.items()), row.getLb(), row.getUb()) for row in problem.constraints()]
    used = {variable.name: variable for terms, _, _ in rows for variable, _ in terms}
    costs = {variable.name: cost for variable, cost in problem.objective.items()}
    columns = {name: column for column, name in enumerate(sorted(used))}
    for name, column in columns.items():
        highs.addCol(costs.get(name, 0.0), *_ends(used[name].lowBound, used[name].upBound), 0, [], [])
        if used[name].cat == "Integer":
            highs.changeColIntegrality(column, highspy.HighsVarType.kInteger)
    starts, places, factors = [], list[int](), list[float]()
    for terms, _, _ in rows:
        deadline.check()
        starts.append(len(places))
        places += [columns[variable.name] for variable, factor in terms if factor]
        factors += [factor for _, factor in terms if factor]
    least, most = zip(*(_ends(low, high) for _, low, high in rows), strict=True)
    highs.addRows(len(rows), least, most, len(places), starts, places, factors)
    return columns


def _ends(low: float | None, high: float | None) -> tuple[float, float]:
    return -highspy.kHighsInf if low is None else low, highspy.kHighsInf if high is None else high


def solve_program(program: Program, deadline: Deadline) -> Point | None:
    """The best solution found, or None if HiGHS reports that there is none. Raises `Stopped` if time ran out first."""
    highs: Any = highspy.Highs()
    highs.silent()
    whole = bool(program.problem.isMIP())
    highs.setOptionValue(*(("mip_rel_gap", 0.0) if whole else ("solver", "ipm")))
    columns = _hand_over(program.problem, highs, deadline)
    watch(highs, deadline)

    # Some phases of HiGHS poll nothing, so it runs in a thread that can be left to stop by itself.
    worker = threading.Thread(target=highs.run, daemon=True)
    worker.start()
    while worker.is_alive() and not deadline.expired:
        worker.join(0.05)
    worker.join(_GRACE_SECONDS)
    if worker.is_alive():
        raise Stopped(deadline.reason)
    found = highs.getInfo().primal_solution_status == highspy.kSolutionStatusFeasible
    if deadline.expired and not (found and whole):
        raise Stopped(deadline.reason)
    if not found:
        return None
    solution = dict(zip(columns, highs.getSolution().col_value, strict=True))

    def values(variables: list[Any]) -> list[Fraction]:
        return [Fraction(round(max(0.0, solution.get(variable.name, 0.0)) * 10**9), 10**9) for variable in variables]

    return Point(
        u=[values(row) for row in program.u],
        X=values(program.X),
        x=[values(row) for row in program.x],
        value=round(float(sum(values(program.z))), 6),
        optimal=highs.getModelStatus() == highspy.HighsModelStatus.kOptimal,
    )
