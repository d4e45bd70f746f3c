"""Claims of Section 3 about the roundings."""

import math
import random
from fractions import Fraction
from itertools import combinations, product

import sympy

from suppsat.core.checker import recount
from suppsat.core.deadline import Deadline
from suppsat.core.instance import Instance
from suppsat.core.itemsets import EMPTY
from suppsat.solver.candidates.rounding import largest_remainder
from suppsat.solver.paper import covers, derandomization
from suppsat.solver.paper.optimum import Point
from suppsat.solver.paper.program import build_program
from suppsat.solver.paper.roundings import lottery, repair_size_as_printed, round_nearest
from suppsat.theory.algebra import identical, never_negative, nonnegative
from suppsat.theory.claim import Working, claim
from suppsat.theory.notation import letters, subsets
from suppsat.theory.points import FullPoint, is_feasible, uniform_point


def _optimum(w: Working, instance: Instance, u: Fraction, X: list[Fraction]) -> Point:
    """A point of value 0 for one constraint on one item, with u = y in both slots and x = u·X."""
    point = Point([[u], [u]], X, [[u * count for count in X]])
    feasible = is_feasible(build_program(instance, relaxed=True), FullPoint(point, [[u, u]], [0]))
    counts = ", ".join(map(str, X))
    w.check(feasible, f"For n={instance.n}, a:{instance.constraints[0].low}, u = y = {u}, X = ({counts}) is optimal.")
    return point


@claim(
    "Methods 1 and 2",
    "What the rounding returns is feasible for the integer program.",
    "false",
    "It is always a database of n transactions. But a support may end below its target, and the program requires z ≥ "
    "0.",
    strength="counterexample",
    scope="for both methods",
)
def rounded_feasible(w: Working) -> None:
    instance = letters(3, "a:1")
    point = _optimum(w, instance, Fraction(1, 3), [Fraction(2), Fraction(1)])
    for method, variant in enumerate("ux", 1):
        (z,) = recount(instance, round_nearest(lottery(instance, point, variant, as_printed=True))).errors
        w.check(z < 0, f"Method {method} rounds it to z = {z}.")


@claim(
    "Methods 1 and 2",
    "After rounding, counts that are chosen at random go up or down by one until they sum to n.",
    "corrected",
    "A count that is already 0 must not be chosen to go down. We round by largest remainder, which needs no such step.",
    strength="counterexample",
    scope="one draw",
)
def size_repair(w: Working) -> None:
    X = [Fraction(tenths, 10) for tenths in (6, 6, 8, 0)]
    worst = min((repair_size_as_printed(X, 2, random.Random(seed)) for seed in range(50)), key=min)
    w.check(min(worst) < 0, f"X = (0.6, 0.6, 0.8, 0) with n=2 can become {worst}.")
    repaired = largest_remainder(X, 2)
    w.check(min(repaired) >= 0 and sum(repaired) == 2, f"Largest remainder gives {repaired}.")


@claim(
    "Method 3",
    "The quotient x*/X̄, of the fractional x by the rounded count, serves as a probability.",
    "corrected",
    "It can exceed 1, and its divisor can be 0. Dividing by the count before rounding mends both.",
    strength="counterexample",
    scope="at two optima",
)
def x_probability(w: Working) -> None:
    instance = letters(2, "a:2")
    point = _optimum(w, instance, Fraction(1), [Fraction(7, 5), Fraction(3, 5)])
    ratio = point.x[0][0] / largest_remainder(point.X, 2)[0]
    w.check(ratio > 1, f"There x*/X̄ = {ratio}.")
    point = _optimum(w, instance, Fraction(1), [Fraction(8, 5), Fraction(2, 5)])
    w.check(point.x[0][1] > 0 == largest_remainder(point.X, 2)[1], f"There it is {point.x[0][1]} divided by 0.")
    w.check(
        lottery(instance, point, "x").chances == [[Fraction(1)]],
        "The repair drops that slot, and gives the other the chance 1.",
    )


@claim(
    "Method 3",
    "Giving each bit the value with the smaller expected Σz ends at or under the expectation at the start.",
    "remark",
    "The guarantee is true. But z can be negative after rounding, so the bit 0 never has the larger expectation, and "
    "the rule can leave every row empty. The expected Σz² does what was meant.",
    strength="proved",
    scope="for the variant u, with both objectives; both variants are also run in fractions",
    theorem="signed_objective",
)
def signed_objective(w: Working) -> None:
    (X, p, variance), mean = nonnegative("X p V"), sympy.Symbol("mu")
    signed = derandomization.expected_signed_error(-mean, [X], [p])
    w.check(
        identical(signed, p * (mean + X) + (1 - p) * mean), "E[z] is the mean of its two cases, so one is no larger."
    )
    w.check(never_negative(signed.diff(p)), "It never falls as a chance p grows, so the case 0 is that one.")
    w.note("For squares, let the slots so far give z the mean μ and the variance V, and add one of X rows.")
    by_cases = p * ((mean + X) ** 2 + variance) + (1 - p) * (mean**2 + variance)
    formula = derandomization.expected_squared_error(-mean, [X], [p]) + variance
    w.check(
        identical(by_cases, formula), "E[z²] = (μ + Xp)² + V + X²p(1−p). By induction it is (ΣXp − s)² + ΣX²p(1−p)."
    )
    instance = letters(12, "a:6 b:8 ab:4")
    for variant in "ux":
        draw = lottery(instance, uniform_point(instance).point, variant)
        printed, _ = derandomization.derandomize(instance, draw, variant, Deadline(), as_printed=True, exact=True)
        w.check(
            not any(recount(instance, printed).supports),
            f"On a:6 b:8 ab:4 the printed {variant} variant gives 0, 0, 0.",
        )
        repaired, start = derandomization.derandomize(instance, draw, variant, Deadline(), exact=True)
        squares = sum(z * z for z in recount(instance, repaired).errors)
        w.check(squares <= start, f"The repaired one goes from E[Σz²] = {start} to Σz² = {squares}.")


@claim(
    "Method 3",
    "As an approximation, Prob[I ⊆ J] is p + (1−p) times the summed chances of the minimal covers of I.",
    "remark",
    "Covers overlap, so the estimate can be above 1. The exact value is Σ over B ⊆ I of (−1)^|B| times Π (1−p) over "
    "the itemsets that meet B.",
    strength="example",
    scope="three itemsets; the exact formula is compared with all outcomes, for symbolic chances",
)
def cover_formula(w: Working) -> None:
    pieces, p = [frozenset(name) for name in ("a", "ab", "ac")], Fraction(3, 5)
    printed = covers.printed_cover_probability(0, pieces, [p] * 3)
    exact = covers.cover_probability(pieces[0], [(piece, p) for piece in pieces])
    w.check(
        printed > 1 > exact, f"With a, ab and ac each drawn at 3/5, it gives {printed} for a. The truth is {exact}."
    )
    pieces = subsets("abc")[1:]
    drawn = list(zip(pieces, nonnegative(f"p:{len(pieces)}"), strict=True))
    by_outcomes = sum(
        math.prod(chance if bit else 1 - chance for (_, chance), bit in zip(drawn, bits, strict=True))
        for bits in product((0, 1), repeat=len(drawn))
        if EMPTY.union(*(piece for piece, bit in zip(pieces, bits, strict=True) if bit)) == pieces[-1]
    )
    formula = sum(
        (-1) ** len(b) * math.prod(1 - chance for piece, chance in drawn if piece & b) for b in subsets("abc")
    )
    same = identical(by_outcomes, formula) and identical(by_outcomes, covers.cover_probability(pieces[-1], drawn))
    w.check(same, "For abc and all 7 itemsets inside it, the formula, the solver and the 128 outcomes agree.")


@claim(
    "Method 3",
    "If that estimate is fed its own results for enough rounds, it converges.",
    "false",
    "It can grow without bound. The exact formula needs no iteration.",
    strength="counterexample",
    scope="the divergence is proved",
)
def cover_iteration(w: Working) -> None:
    pair, *others = map(frozenset, combinations("abcd", 2))
    q, half = sympy.Symbol("q", real=True), sympy.Rational(1, 2)
    following = half + half * sum(q ** len(cover) for cover in covers.minimal_covers(pair, others))
    values = [half]
    for _ in range(4):
        values.append(following.subs(q, values[-1]))
    w.note(f"Take the six pairs on four items, each at ½. By symmetry a round maps q to {following}.")
    w.check(values[-1] > 100, "That gives " + ", ".join(f"{float(value):g}" for value in values[1:]) + ".")
    growth = 2 * (q - sympy.Rational(1, 4)) ** 2 + sympy.Rational(3, 8)
    w.check(identical(following - q, growth), "Each round adds 2(q − ¼)² + 3/8.")


@claim(
    "Section 3",
    "Each of the roundings, derandomized ones included, takes O(t·m³) steps.",
    "false",
    "One of them does not. Derandomizing x sums over minimal covers, and 2r+1 itemsets can have 2^r of those.",
    strength="exhaustive",
    scope="the covers are listed for r ≤ 10",
)
def rounding_time(w: Working) -> None:
    w.note("To cover {a_1..a_r}, choose for each k between {a_k, b} and {a_k, c}.")
    counts = []
    for r in range(1, 11):
        itemset = frozenset(f"a{k}" for k in range(r))
        counts.append(
            len(covers.minimal_covers(itemset, [frozenset([a, other]) for a in sorted(itemset) for other in "bc"]))
        )
    w.check(counts == [2**r for r in range(1, 11)], f"For r = 1..10 there are {counts} minimal covers.")
