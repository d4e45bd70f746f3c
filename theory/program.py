"""Claims of Section 3 about the integer program and its relaxation."""

from dataclasses import replace
from fractions import Fraction
from itertools import product
from typing import Any

import networkx as nx
import sympy

from suppsat.core.checker import recount
from suppsat.core.errors import LimitError
from suppsat.core.instance import Constraint, Instance
from suppsat.reductions import reduce, verify
from suppsat.solver import solve
from suppsat.solver.paper import program as paper
from suppsat.solver.paper.optimum import Point
from suppsat.theory.algebra import always_hold, identical, nonnegative, one_always_fails, positive
from suppsat.theory.claim import Working, claim
from suppsat.theory.conversions import one_sided_instance
from suppsat.theory.notation import every_database, letters
from suppsat.theory.points import FullPoint, database_point, is_feasible, uniform_point, value_at


def _check_built_model(w: Working) -> None:
    """Try every integer point of one slot, in a model that was really built."""
    model, agree, cases = paper.build_program(letters(2, "ab:0")), True, 0
    for a, b, y, X, x in product(range(2), range(2), range(2), range(3), range(3)):
        u, counts = [[Fraction(a), Fraction(b)], [Fraction(0)] * 2], [Fraction(X), Fraction(2 - X)]
        full = FullPoint(Point(u, counts, [[Fraction(x), Fraction(0)]]), [[y, 0]], [x])
        agree &= is_feasible(model, full) == (y == a * b and x == X * y)
        cases += 1
    w.check(agree, f"In the model built for n=2, ab:0, exactly the right ones of {cases} integer points are feasible.")


@claim(
    "Section 3, (5)",
    "For y in {0, 1}, the inequalities |I|·y ≤ χ(J)·χ(I) ≤ y + |I| − 1 make y equal 1 exactly when I ⊆ J.",
    "holds",
    strength="proved",
    scope="for every itemset, the empty one included",
    theorem="triangle",
)
def triangle(w: Working) -> None:
    shared, more = nonnegative("shared more")
    w.check(always_hold(paper.triangle, shared, shared, 1), "If J has all of I, then y=1 is allowed,")
    w.check(one_always_fails(paper.triangle, shared, shared, 0), "and y=0 is not.")
    w.check(always_hold(paper.triangle, shared + 1 + more, shared, 0), "If J lacks some of I, then y=0 is allowed,")
    w.check(one_always_fails(paper.triangle, shared + 1 + more, shared, 1), "and y=1 is not.")
    _check_built_model(w)


@claim(
    "Section 3, (6)",
    "For y in {0, 1}, the inequalities x ≤ n·y, x ≤ X, n·y + X − x ≤ n and x ≥ 0 make x equal X·y.",
    "holds",
    strength="proved",
    scope="for every n and X ≤ n",
    theorem="tetrahedron",
)
def tetrahedron(w: Working) -> None:
    (X, room), gap = nonnegative("X room"), positive("gap")
    n = X + room
    w.check(always_hold(paper.tetrahedron, n, 0, 0, X), "If y=0, then x=0 is allowed,")
    w.check(one_always_fails(paper.tetrahedron, n, gap, 0, X), "and no larger x is.")
    w.check(always_hold(paper.tetrahedron, n, X, 1, X), "If y=1, then x=X is allowed,")
    w.check(one_always_fails(paper.tetrahedron, n, X + gap, 1, X), "no larger x is,")
    w.check(one_always_fails(paper.tetrahedron, n + gap, X, 1, X + gap), "and no smaller x is.")
    _check_built_model(w)


@claim(
    "Section 3, (5) to (8)",
    "Minimizing Σz under these linear conditions formulates ApproSUPPSAT as an integer program.",
    "holds",
    "Its integer points are the databases of n transactions, at most m+1 of them distinct, with no support under its "
    "target. Σz is their total error. See one-sided and few-rows for what that leaves out.",
    strength="proved",
    scope="both directions, for every instance; the built model is tried on all small databases",
    theorem="integer_program",
)
def integer_program(w: Working) -> None:
    values, agree = [], True
    for targets in product((0, 1, 3), repeat=2):
        instance = letters(3, "a:{} ab:{}".format(*targets))
        model = paper.build_program(instance)
        for database in every_database("ab", 3):
            point, errors = database_point(instance, database), recount(instance, database).errors
            values.append(value_at(model, point))
            agree &= values[-1] == (sum(errors) if min(errors) >= 0 else None)
            agree &= not any(is_feasible(model, replace(point, z=[z + step for z in point.z])) for step in (-1, 1))
    w.check(
        agree,
        f"At n=3, {len(values) - values.count(None)} of {len(values)} pairs of an instance and a database miss no "
        "target from below. Just those are points of the built model, whose value there is the total error.",
    )
    _check_built_model(w)


@claim(
    "Section 3",
    "By Theorem 2.3, it is NP-hard to come within a polynomial additive error of the optimum.",
    "holds",
    "The theorem names only O(m), but its reduction takes any error τ, at a safe n near τ·m. The value is 0 if the "
    "graph is 3-colorable, and above τ otherwise.",
    strength="proved",
    scope="the gap, for every graph and τ (no_polynomial_error adds running times); the code is run at m and m³",
    theorem="additive_gap",
)
def additive_gap(w: Working) -> None:
    for power in (1, 3):
        yes, no = (
            reduce(graph, tolerance=reduce(graph).m ** power, size_tolerance=0)
            for graph in (nx.complete_graph(3), nx.complete_graph(4))
        )
        database = verify(yes).database
        value = database and value_at(paper.build_program(yes.instance), database_point(yes.instance, database))
        w.check(value == 0, f"For K3 at n={yes.n}, the built model has a point of the value {value}.")
        w.check(
            verify(no).status == "infeasible",
            f"For K4 at n={no.n}, every database misses a target by more than m^{power} = {no.instance.tolerance}.",
        )


@claim(
    "Section 3",
    "The program has t(m+1) + 2m² + 4m + 1 variables and 6m² + 9m + mt + t + 2 constraints.",
    "holds",
    "Limits on single variables count as constraints here. Without them there are 5m² + 6m + 1.",
    strength="proved",
    scope="as polynomials, which are also compared with 12 built models",
)
def model_size(w: Working) -> None:
    m, t = nonnegative("m t")
    slots, pairs = m + 1, m * (m + 1)
    variables, printed = paper.variable_count(m, t), t * (m + 1) + 2 * m**2 + 4 * m + 1
    parts = t * slots + slots + pairs + pairs + m
    w.check(identical(variables, parts) and identical(variables, printed), f"u, X, x, y and z add up to {printed}.")
    rows, bounds = paper.row_count(m), t * slots + pairs + m + slots
    w.check(
        identical(rows, 5 * pairs + m + 1), f"Five rows per pair (i, j), one per support and one for n make {rows}."
    )
    w.check(identical(rows + bounds, 6 * m**2 + 9 * m + m * t + t + 2), "With the bounds, that is the printed count.")
    agree = True
    for count, items in product(range(1, 5), ("a", "ab", "abc")):
        problem = paper.build_program(letters(5, f"{items}:1 " * count)).problem
        expected = paper.variable_count(count, len(items)), paper.row_count(count)
        agree &= (problem.numVariables(), problem.numConstraints()) == expected
    w.check(agree, "The models built for m = 1..4 and t = 1..3 have exactly those variables and rows.")


@claim(
    "Section 3, note",
    "Conditions (5) and (6) can be combined so that the variables y drop out.",
    "remark",
    "They can, with care: merely solving for y forgets that it is 0 or 1. One way that works is x ≤ n·u_k for each "
    "item k of I, together with x ≤ X and x ≥ X − n(|I| − Σu_k).",
    strength="proved",
    scope="that these allow the same x as (5) and (6), by five cases",
)
def cancel_y(w: Working) -> None:
    half = Fraction(1, 2)
    admitted = all(paper.triangle(2, 1, half)) and all(paper.tetrahedron(2, 1, half, 2))
    w.check(admitted, "For I={a,b}, J={a} and n=X=2, y=½ admits x=1, though x must be 0.")
    (X, room, shared, more), gap = nonnegative("X room shared more"), positive("gap")

    def direct(n: Any, x: Any, X: Any, least_u: Any, lacking: Any) -> list[Any]:
        return [x <= n * least_u, x <= X, x >= X - n * lacking]

    def with_y(n: Any, x: Any, X: Any, size: Any, inner_product: Any, y: Any) -> list[Any]:
        return [*paper.triangle(size, inner_product, y), *paper.tetrahedron(n, x, y, X)]

    def both(allowed: bool, x: Any, X: Any, lacking: Any) -> bool:
        """Whether the inequalities with y and those without it agree that x is allowed, or that it is not."""
        decides, over_y = (always_hold, any) if allowed else (one_always_fails, all)
        printed = over_y(decides(with_y, X + room, x, X, shared + lacking, shared, y) for y in (0, 1))
        return printed and decides(direct, X + room, x, X, int(lacking == 0), lacking)

    outside = both(True, 0, X, 1 + more) and both(False, gap, X, 1 + more)
    w.check(outside, "If J lacks some of I, then both the replacement and the solver's (5) and (6) allow only x=0.")
    inside = both(True, X, X, 0) and both(False, X + gap, X, 0) and both(False, X, X + gap, 0)
    w.check(inside, "If J has all of I, then both allow only x=X.")


@claim(
    "Section 3",
    "The methods solve the relaxation, and round an optimum of it. The paper promises no bound on their error.",
    "remark",
    "The relaxation has the value 0 for any nonempty itemsets with targets up to n, even if no database comes near "
    "them. One optimum has every u and y at ½, and so says nothing about which items go together.",
    strength="proved",
    scope="for all m, nonempty itemsets and targets up to n",
    theorem="relaxation_is_zero",
)
def lp_guides(w: Working) -> None:
    s, room, more, longer = nonnegative("s room more longer")
    n, slots, size, half = s + room, 2 + more, 1 + longer, sympy.Rational(1, 2)
    w.check(always_hold(paper.triangle, size, size / 2, half), "u = y = ½ meets the triangle for every |I| ≥ 1.")
    w.check(
        always_hold(paper.tetrahedron, n, s / slots, half, n / slots), "x = s/(m+1), X = n/(m+1) meets the tetrahedron."
    )
    w.note("The m+1 slots add up to n and to s, so every z is 0. No solution is better, since z ≥ 0.")
    instance = letters(100, "a:0 ab:100")
    feasible = is_feasible(paper.build_program(instance, relaxed=True), uniform_point(instance))
    w.check(feasible, "Even for n=100, a:0 ab:100, the built relaxation accepts that point with value 0.")
    statuses = [solve(one_sided_instance(instance, error)).status for error in (99, 100)]
    w.check(statuses == ["infeasible", "satisfied"], "But any database with ab ≥ 100 has an error of 100.")


@claim(
    "Section 6",
    "LPs with several hundred thousand variables are routine, so the methods are efficient for that many constraints.",
    "false",
    "The program has about 2m² variables, so LPs of that size are reached at a few hundred constraints. Section 3 "
    "itself gives this count, and claims efficiency only for moderate m and t.",
    strength="counterexample",
    scope="from the size formula",
)
def practical_size(w: Working) -> None:
    variables = paper.variable_count(100_000, 17)
    w.check(variables > 2 * 10**10, f"m=100,000 itemsets, even on 17 items, give {variables:,} variables.")
    fitting = [m for m in range(2000) if 10**5 <= paper.variable_count(m, 17) < 10**6]
    w.check(fitting[-1] < 1000, f"From 100,000 to a million variables is m = {fitting[0]} to {fitting[-1]}.")
    try:
        paper.require_buildable(Instance(1, [Constraint(["a"], 1)] * 100_000))
        refused = False
    except LimitError:
        refused = True
    w.check(refused, "suppsat refuses to build such a model.")
