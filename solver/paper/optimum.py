"""Solving the paper's program, or its relaxation, with HiGHS."""

import threading
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import pulp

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


class _Highs(pulp.HiGHS):  # type: ignore[misc]
    """PuLP's interface to HiGHS, made to keep a deadline while it hands the model over and while it solves."""

    def __init__(self, deadline: Deadline, **options: Any) -> None:
        super().__init__(msg=False, **options)
        self._deadline = deadline

    def callSolver(self, lp: Any) -> None:
        self._deadline.check()
        watch(lp.solverModel, self._deadline)
        super().callSolver(lp)


def solve_program(program: Program, deadline: Deadline) -> Point | None:
    """The best solution found, or None if HiGHS reports that there is none. Raises `Stopped` if time ran out first."""
    problem = program.problem
    options = {"gapRel": 0} if problem.isMIP() else {"solver": "ipm"}
    failures: list[Exception] = []

    def work() -> None:
        try:
            problem.solve(_Highs(deadline, **options))
        except Exception as error:
            failures.append(error)

    # Some phases of HiGHS poll nothing, so it runs in a thread that can be left to stop by itself.
    worker = threading.Thread(target=work, daemon=True)
    worker.start()
    while worker.is_alive() and not deadline.expired:
        worker.join(0.05)
    worker.join(_GRACE_SECONDS)
    # PuLP's `status` says "Optimal" after a time limit too. Only `sol_status` tells.
    found = problem.sol_status in (pulp.LpSolutionOptimal, pulp.LpSolutionIntegerFeasible)
    if worker.is_alive() or (deadline.expired and not (found and problem.isMIP())):
        raise Stopped(deadline.reason)
    if failures:
        raise failures[0]
    if not found:
        return None

    def values(variables: list[Any]) -> list[Fraction]:
        return [Fraction(round(max(0.0, variable.varValue or 0.0) * 10**9), 10**9) for variable in variables]

    return Point(
        u=[values(row) for row in program.u],
        X=values(program.X),
        x=[values(row) for row in program.x],
        value=round(float(sum(values(program.z))), 6),
        optimal=problem.sol_status == pulp.LpSolutionOptimal,
    )
