"""Claims of Lemma 2.1: the problem is in NP."""

from fractions import Fraction
from itertools import combinations, product

import sympy

from suppsat.core.checker import Refused, check
from suppsat.core.checker.formulas import max_distinct_rows, slots_formula
from suppsat.core.checker.rup import verify_proof
from suppsat.core.database import Database
from suppsat.core.deadline import Deadline
from suppsat.core.instance import Constraint, Instance
from suppsat.solver import solve
from suppsat.solver.candidates import rounding
from suppsat.solver.columns.relaxation import Relaxation
from suppsat.solver.engines.cdcl import run_sat
from suppsat.theory.algebra import nonnegative
from suppsat.theory.claim import PATIENCE, Working, claim
from suppsat.theory.notation import every_database, letters, show_rows, subsets
from suppsat.theory.shrinking import shrink_database


@claim(
    "Lemma 2.1",
    "The LP has a vertex at which no more than m+1 of the counts X and the errors Z differ from 0.",
    "corrected",
    "An error that sits at its limit is not 0 either, and must be left out of the tally. The proof needs only that "
    "m+1 counts suffice, and they do.",
    strength="counterexample",
    scope="all vertices of one LP; that m+1 counts suffice is proved",
    theorem="sparse_vertex",
)
def vertex_sparsity(w: Working) -> None:
    instance, tau = letters(6, "a:1 ab:5"), 2
    rows = [Constraint([], instance.n), *instance.constraints]
    holds = sympy.Matrix([[int(c.itemset <= row) for row in subsets("ab")] for c in rows])
    matrix, right = holds.row_join(sympy.eye(3)), sympy.Matrix([c.low for c in rows])
    vertices = set()
    for basis, ends in product(combinations(range(7), 3), product((-tau, tau), repeat=3)):
        point = [0 if k in basis else value for k, value in enumerate((0, 0, 0, 0, *ends))]
        if (square := matrix[:, list(basis)]).det():
            for k, value in zip(basis, square.inv() * (right - matrix * sympy.Matrix(point)), strict=True):
                point[k] = value
            if min(point[:4]) >= 0 and max(map(abs, point[4:])) <= tau:
                vertices.add(tuple(point))
    w.note(f"For n=6, a:1 ab:5 and both tolerances 2, the LP has {len(vertices)} vertices (X, Z), and m+1 = 3.")
    fewest = min(sum(value != 0 for value in vertex) for vertex in vertices)
    w.check(fewest > instance.m + 1, f"Each has at least {fewest} nonzero values: a Z at the edge of its box is not 0.")
    most = max(sum(x != 0 for x in vertex[:4]) + sum(bool(abs(z) < tau) for z in vertex[4:]) for vertex in vertices)
    w.check(most <= instance.m + 1, f"Counting only the Z inside their box, none has more than {most}.")


@claim(
    "Lemma 2.1",
    "Rounding the counts of that vertex changes the size and each support by O(m).",
    "holds",
    "Rounding by largest remainder keeps the size, and changes no support by more than (m+1)/4.",
    strength="proved",
    scope="such a rounding exists for all m; the code is run on every case of up to 5 counts in sixths",
    theorem="rounding_error",
)
def rounding_error(w: Working) -> None:
    k, r, theta, moved = nonnegative("k r theta D")
    w.note("Of k ≤ m+1 counts, r go up and gain D in all, which the others lose. No support moves by more than D.")
    w.note("Let θ be the largest remainder that goes down. Then D ≤ r(1−θ) and D ≤ (k−r)θ.")
    premises = r * (1 - theta) - moved, (k - r) * theta - moved
    (bound,) = sympy.solve((k - r) * premises[0] + r * premises[1], moved)
    w.note(f"Eliminating θ gives D ≤ {bound}, which is below k/4 by {sympy.factor(k / 4 - bound)}.")
    slacks = sympy.lambdify((k, r, theta, moved), (*premises, bound - moved))
    for size in range(2, 6):
        cases = [[Fraction(value, 6) for value in s] for s in product(range(6), repeat=size) if sum(s) % 6 == 0]
        kept = all(min(slacks(Fraction(size), *_movement(counts))) >= 0 for counts in cases)
        *_, even = _movement([Fraction(size // 2, size)] * size)
        w.check(
            kept and even == Fraction(size**2 // 4, size),
            f"For k={size} the code obeys all three inequalities in {len(cases)} cases. Equal counts reach D = {even}.",
        )


def _movement(counts: list[Fraction]) -> tuple[int, Fraction, Fraction]:
    """How many counts the package's rounding raises, the most that it lowers one, and the total that it adds."""
    rounded = rounding.largest_remainder(counts, int(sum(counts)))
    changes = [new - old for new, old in zip(rounded, counts, strict=True)]
    gains = [change for change in changes if change > 0]
    return len(gains), -min(changes), sum(gains, Fraction(0))


@claim(
    "Lemma 2.1",
    "A solution of the LP rounds to a database whose errors are still O(m).",
    "remark",
    "The constant in O(m) grows on the way. So at a fixed tolerance, the LP may have a solution although no database "
    "exists.",
    strength="example",
    scope="with both tolerances 0, and with both m",
)
def lp_gap(w: Working) -> None:
    gap = letters(2, "ab:1 ac:1 ad:1 bc:1 bd:1 abcd:0")
    w.check(_has_fractional_counts(gap), "n=2, ab:1 ac:1 ad:1 bc:1 bd:1 abcd:0 is met exactly by fractional counts.")
    w.check(not any(check(gap, rows) for rows in every_database("abcd", 2)), "No two transactions meet it.")
    w.note("For k=1, add τ full rows, and pin each support s and the size by the two targets s and s+2τ.")
    pinned = [Constraint([], gap.n), *gap.constraints]
    tau = 2 * len(pinned)
    twice = [Constraint(c.itemset, c.low + shift) for c in pinned for shift in (0, 2 * tau)]
    padded = Instance(gap.n + tau, twice, tolerance=tau, size_tolerance=tau)
    w.check(padded.m == tau and _has_fractional_counts(padded), f"With both tolerances m={tau}, its LP is feasible.")
    w.check(solve(padded).status == "infeasible", "A checked certificate shows that it has no database.")


def _has_fractional_counts(instance: Instance) -> bool:
    counts = Relaxation(instance.bounds, Deadline()).decide().counts
    return (
        counts is not None
        and min(counts.values()) >= 0
        and all(
            low <= sum(count for row, count in counts.items() if itemset <= row) <= high
            for itemset, (low, high) in instance.bounds.ranges.items()
        )
    )


@claim(
    "Lemma 2.1",
    "ApproSUPPSAT is in NP.",
    "holds",
    "A fixed tolerance leaves no room for rounding. An argument of Eisenbrand and Shmonin needs none: about m·log m "
    "distinct rows always suffice, for exact supports too.",
    strength="proved",
    scope="that a short witness exists, at every tolerance; the code that finds one is run on two databases",
    theorem="lemma_2_1",
)
def in_np(w: Working) -> None:
    w.note("Let N*(m) be the greatest N with 2^N ≤ (N+1)^(m+1).")
    w.note("N distinct rows have 2^N subsets, but only (N+1)^(m+1) possible lists of size and supports.")
    w.note("Above N*(m) two subsets agree. Move copies from one to the other until a row is gone, and repeat.")
    values = {m: max_distinct_rows(m) for m in range(1, 201)}
    exact = all((N + 1) ** (m + 1) >= 2**N and (N + 2) ** (m + 1) < 2 ** (N + 1) for m, N in values.items())
    w.check(exact, "N*(m) for m = 1, 2, 5, 10, 100 is " + ", ".join(str(values[m]) for m in (1, 2, 5, 10, 100)) + ".")
    small = all(2 * (m + 1) * (m + 1).bit_length() >= N for m, N in values.items())
    w.check(small, "It stays below 2(m+1)·log₂(2m+2), so the rows and their counts are a short certificate.")
    large = Database.from_counts((row, 10**15 + k * k) for k, row in enumerate(subsets("abcdefg")))
    for names in (["a", "bc"], ["a", "b", "c", "d", "e", "f", "g"]):
        instance = Instance(large.size, [Constraint(list(name), large.support(list(name))) for name in names])
        shrunk = shrink_database(large, instance)
        fits = check(instance, shrunk) and len(shrunk.rows) <= values[instance.m]
        w.check(fits, f"{len(large.rows)} distinct rows shrink to {len(shrunk.rows)} and keep m={instance.m} supports.")


@claim(
    "Lemma 2.1",
    "Within an error of O(m), a satisfiable instance needs only m+1 distinct transactions.",
    "remark",
    "That is so, with an added error of at most (m+1)/4. With exact supports, 7 constraints can need 9 distinct "
    "transactions.",
    strength="example",
    scope="for exact supports, with a checked SAT proof; the paper's statement is proved",
    theorem="rounded_vertex",
)
def few_rows(w: Working) -> None:
    instance = letters(9, "cdfh:5 aceh:5 abgh:5 abcd:5 bcdeg:4 aef:6 abcdefgh:1")
    result = solve(instance, "sat", time_limit=PATIENCE)
    w.note("Take n=9 and the m=7 supports cdfh:5 aceh:5 abgh:5 abcd:5 bcdeg:4 aef:6 abcdefgh:1.")
    w.check(result.status == "satisfied", f"They are met by {show_rows(result.database)}.")
    circuit = slots_formula(instance.bounds, [c.itemset for c in instance.constraints], instance.m + 1, None).circuit
    proof = run_sat(circuit.clauses, Deadline()).proof or ()
    try:
        verify_proof(circuit.clauses, circuit.variables, proof)
        refuted = True
    except Refused:
        refuted = False
    w.check(refuted, f"A proof of {len(proof)} lines shows that no 8 rows with counts meet them.")
