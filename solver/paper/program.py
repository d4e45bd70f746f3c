"""The integer program of Section 3, in the paper's letters.

A database has m+1 slots. Slot j holds X[j] copies of the transaction J_j, and u[j][k] says whether item k is in it.
y[i][j] says whether the i-th itemset lies inside J_j, x[i][j] = X[j]·y[i][j], and z[i] is that itemset's excess.
"""

from dataclasses import dataclass
from typing import Any

import pulp

from suppsat.core.bulk import in_bulk
from suppsat.core.deadline import Deadline
from suppsat.core.errors import LimitError, option
from suppsat.core.instance import Constraint, Instance

MAX_PROGRAM_ROWS = 250_000
MAX_PROGRAM_SIZE = 10**12
"""The greatest n that a floating-point solver can still count to, with room for its tolerances."""


def triangle(size: Any, inner_product: Any, y: Any) -> list[Any]:
    """Condition (5). For y in {0, 1}: y = 1 exactly when χ(J)·χ(I) = |I|, that is, when I lies inside J."""
    return [size * y <= inner_product, inner_product <= y + size - 1]


def tetrahedron(n: Any, x: Any, y: Any, X: Any) -> list[Any]:
    """Condition (6). For y in {0, 1}, x ≥ 0 and X ≤ n: x = X·y."""
    return [x - n * y <= 0, x <= X, n * y + X - x <= n]


def variable_count(m: Any, t: Any) -> Any:
    """The number of variables for m constraints on t items."""
    return t * (m + 1) + 2 * m**2 + 4 * m + 1


def row_count(m: Any) -> Any:
    """The number of rows for m exact supports. Bounds on single variables are not rows."""
    return 5 * m**2 + 6 * m + 1


@dataclass(frozen=True)
class Program:
    """A PuLP problem and its variables. Items are numbered in the order of the instance's items."""

    problem: Any
    u: list[list[Any]]
    X: list[Any]
    y: list[list[Any]]
    x: list[list[Any]]
    z: list[Any]


def reachable_high(constraint: Constraint, n: int) -> int:
    """The top of a range, without the part above n, which means nothing and may be too large for floating point."""
    return max(constraint.low, min(constraint.high, n))


def require_buildable(instance: Instance) -> None:
    """Refuse, before any work, a program that would be too large."""
    rows, variables = row_count(instance.m), variable_count(instance.m, len(instance.items))
    if max(rows, variables) > MAX_PROGRAM_ROWS:
        raise LimitError(
            f"the paper's program for {instance.m:,} constraints has {variables:,} variables and {rows:,} rows, and "
            f"the limit is {MAX_PROGRAM_ROWS:,}; use {option('method', 'auto')}, which copes with this size"
        )
    if max([instance.n, *(c.low for c in instance.constraints)]) > MAX_PROGRAM_SIZE:
        raise LimitError(
            "the paper's program is solved in floating point, which cannot count above 10^12; "
            f"use {option('method', 'columns')}, which is exact at any n"
        )


@in_bulk()
def build_program(instance: Instance, *, relaxed: bool = False, deadline: Deadline | None = None) -> Program:
    """Minimize Σz subject to conditions (5), (6) and (8).

    As in the paper z ≥ 0, so no support may fall short; tolerances and `others_below` play no part. A range, which the
    paper does not have, makes two inequalities of its equation.
    """
    require_buildable(instance)
    n, m = instance.n, instance.m
    slots, number = range(m + 1), {item: k for k, item in enumerate(instance.items)}
    problem = pulp.LpProblem("ApproSUPPSAT", pulp.LpMinimize)
    whole = pulp.LpContinuous if relaxed else pulp.LpInteger
    u = [[problem.add_variable(f"u_{j}_{k}", 0, 1, whole) for k in number.values()] for j in slots]
    X = [problem.add_variable(f"X_{j}", 0, None, whole) for j in slots]
    y = [[problem.add_variable(f"y_{i}_{j}", 0, 1, whole) for j in slots] for i in range(m)]
    x = [[problem.add_variable(f"x_{i}_{j}", 0) for j in slots] for i in range(m)]
    z = [problem.add_variable(f"z_{i}", 0, None, whole) for i in range(m)]

    problem += pulp.lpSum(z)
    problem += pulp.lpSum(X) == n
    for i, constraint in enumerate(instance.constraints):
        if deadline:
            deadline.check()
        members = sorted(number[item] for item in constraint.itemset)
        for j in slots:
            inner_product = pulp.lpSum(u[j][k] for k in members)
            for inequality in triangle(len(members), inner_product, y[i][j]) + tetrahedron(n, x[i][j], y[i][j], X[j]):
                problem += inequality
        support = pulp.lpSum(x[i])
        if constraint.low == constraint.high:
            problem += constraint.low + z[i] == support
        else:
            problem += constraint.low <= support
            problem += support <= reachable_high(constraint, n) + z[i]
    return Program(problem, u, X, y, x, z)
