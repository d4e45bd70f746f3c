"""Claims about how the problems relate (Sections 1 and 2)."""

from fractions import Fraction
from itertools import product

from suppsat.core.checker import check
from suppsat.core.database import Database
from suppsat.core.instance import Instance
from suppsat.reductions import intersection_pattern_instance, sets_from_database
from suppsat.solver import solve
from suppsat.theory.claim import Working, claim
from suppsat.theory.conversions import one_sided_database, one_sided_instance, to_frequencies
from suppsat.theory.notation import every_database, letters


@claim(
    "Section 1",
    "At a fixed size, asking for frequencies (FFREQSAT) and asking for supports (FSUPPSAT) come to the same thing.",
    "holds",
    strength="exhaustive",
    scope="two constraints on two items, n ≤ 4",
)
def fixed_size(w: Working) -> None:
    w.note("A frequency f becomes the support f·n. Where that is no integer, the answer is no.")
    shares, cases, agree = [Fraction(k, 6) for k in range(7)], 0, True
    for n, f, g in product(range(1, 5), shares, shares):
        instance = Instance.from_frequencies(n, {"a": f, ("a", "b"): g})
        for database in every_database("ab", n):
            fits = (Fraction(database.support(["a"]), n), Fraction(database.support(["a", "b"]), n)) == (f, g)
            agree &= check(instance, database).valid == fits
            cases += 1
    w.check(agree, f"In {cases} pairs of a question and a database, the two forms accept the same databases.")
    instance = letters(6, "a:4 ab:3")
    w.check(
        Instance.from_frequencies(6, to_frequencies(instance)) == instance, "a:4 ab:3 of 6 converts there and back."
    )


@claim(
    "Section 1",
    "Calders showed that FSUPPSAT and Intersection Pattern reduce to each other.",
    "one direction checked",
    "Each set becomes an item, each entry of the matrix a support, and its trace the size. We did not build the other "
    "direction, which the paper only cites.",
    strength="proved",
    scope="for every matrix; the code is run on symmetric 3×3 matrices with small entries",
    theorem="intersection_pattern",
)
def intersection_pattern(w: Working) -> None:
    def pattern(sets: list[set[int]]) -> list[list[int]]:
        return [[len(a & b) for b in sets] for a in sets]

    possible = set()
    for sizes in product(range(3), repeat=7):  # how many elements lie in each region of the Venn diagram
        regions = [region for region, size in enumerate(sizes, 1) for _ in range(size)]
        possible.add(str(pattern([{e for e, region in enumerate(regions) if region >> i & 1} for i in range(3)])))
    yes, total, agree = 0, 0, True
    for (a, b, c), (x, y, z) in product(product(range(3), repeat=3), product(range(2), repeat=3)):
        matrix = [[a, x, y], [x, b, z], [y, z, c]]
        result = solve(intersection_pattern_instance(matrix), "sat")
        agree &= result.status == ("satisfied" if str(matrix) in possible else "infeasible")
        if result.status == "satisfied" and result.database is not None:
            agree &= pattern(sets_from_database(result.database, 3)) == matrix
            yes += 1
        total += 1
    w.check(agree, f"For {total} matrices the instance is satisfiable exactly when sets exist; {yes} were read back.")


@claim(
    "Section 2",
    "It is equivalent to demand exactly n transactions, and supports that exceed their targets by O(m) but never fall "
    "short.",
    "false",
    "We read this as one instance having the same answer either way, and the one-sided error can be m−1 times the "
    "two-sided one. If the instance may change, the idea works: τ more rows with every item turn errors in −τ..τ into "
    "errors in 0..2τ.",
    strength="counterexample",
    scope="a family in which the gap grows with m, checked for m = 3..7",
)
def one_sided(w: Working) -> None:
    w.note("Ask that each of m−1 items is in all n = m(m−1) rows, and that no row holds them all.")
    for m in range(3, 8):
        n, items = m * (m - 1), "abcdef"[: m - 1]
        instance = letters(n, " ".join(f"{item}:{n}" for item in items) + f" {items}:0")
        each_lacks_one = Database.from_counts((set(items) - {item}, m) for item in items)
        statuses = [solve(one_sided_instance(instance, error)).status for error in (n - 1, n)]
        w.check(
            check(instance.replace(tolerance=m), each_lacks_one) and statuses == ["infeasible", "satisfied"],
            f"For m={m}, rows that each lack one item err by {m}. If no support may fall short, the error is {n}.",
        )
    loose = letters(3, "a:2 b:2 ab:1", tolerance=1)
    fitting = [rows for rows in every_database("ab", 3) if check(loose, rows)]
    larger = one_sided_instance(loose.replace(n=4), 2)
    w.check(
        fitting and all(check(larger, one_sided_database(loose, rows)) for rows in fitting),
        f"One more full row gives errors in 0..2 to all {len(fitting)} databases within 1 of n=3, a:2 b:2 ab:1.",
    )
