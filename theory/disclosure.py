"""Claims of Section 4, on privacy."""

import random
from fractions import Fraction
from itertools import product

import networkx as nx

from suppsat.core.checker import check, recount
from suppsat.core.database import Database
from suppsat.core.errors import InputError
from suppsat.core.instance import Instance, Secret
from suppsat.privacy import Finding, audit, confidence_value, scrub
from suppsat.privacy.as_printed import sanitize_as_printed, scrub_as_printed
from suppsat.reductions import owner_question, privacy_question
from suppsat.solver.paper.optimum import Point
from suppsat.solver.paper.program import build_program
from suppsat.solver.paper.roundings import lottery, round_nearest
from suppsat.theory.claim import PATIENCE, Working, claim
from suppsat.theory.notation import every_database, letters, show_rows
from suppsat.theory.points import FullPoint, is_feasible, uniform_point


def _secret(itemset: str, low: int, high: int) -> Secret:
    return Secret(list(itemset), low, high)


def _finding(instance: Instance, itemset: str, low: int, high: int) -> Finding:
    return audit(instance, [_secret(itemset, low, high)])[0]


def _forced(instance: Instance, secret: Secret) -> bool:
    """Whether the secret is forced, by trying every database of the instance's size."""
    fitting = (rows for rows in every_database(instance.items, instance.n) if check(instance, rows))
    return all(secret.low <= rows.support(secret.itemset) <= secret.high for rows in fitting)


@claim(
    "Section 4",
    "Once each secret's support has been moved to a random value, the database holds nothing confidential.",
    "false",
    "The random value can fall inside the secret's interval. And a reader who knows that two items sell together can "
    "read the old support from the other item.",
    strength="counterexample",
    scope="three rows, every draw",
)
def scrub_hides(w: Working) -> None:
    database, secret = Database([["a", "b"], ["a", "b"], []]), _secret("a", 2, 2)
    results = [scrub_as_printed(database, [secret], random.Random(seed))[0] for seed in range(50)]
    drawn = sorted({rows.support(["a"]) for rows in results})
    w.check(
        drawn == [0, 1, 2, 3], f"Scrubbing a in the rows ab, ab, {{}} gives it one of {drawn}, the true 2 among them."
    )
    shown = all(rows.support(["b"]) == database.support(["a"]) for rows in results)
    w.check(shown, "Each time b still has the support 2, which tells whoever knows that a and b sell together.")


@claim(
    "Section 4",
    "The secrets are scrubbed one after another.",
    "remark",
    "Editing for one secret can put an earlier one back into its interval, so the values must be chosen together. "
    "This belongs to scrub-hides, and is not a further error.",
    strength="example",
    scope="one row, two secrets",
)
def scrub_order(w: Working) -> None:
    database, secrets = Database([["a"]]), [_secret("a", 1, 1), _secret("ab", 0, 0)]
    runs = (scrub_as_printed(database, secrets, random.Random(seed)) for seed in range(50))
    result = next((rows for rows, draws in runs if draws == [0, 1]), Database())
    w.note("The one row is {a}, and the secrets are a in 1..1 and ab in 0..0. Both draws, 0 and 1, fall outside them.")
    w.check(result.support(["a"]) == 1, f"The second edit gives {show_rows(result)}, where a has the support 1 again.")
    w.check(scrub(database, secrets, seed=0).status == "impossible", "No database escapes both: ab above 0 needs an a.")


@claim(
    "Section 4",
    "ApproPrivacy formalizes the question whether the constraints give confidential information away.",
    "corrected",
    "It does for a single secret, as the paper has just assumed. With several, one forced secret is a leak, while "
    "ApproPrivacy asks whether all are forced.",
    strength="counterexample",
    scope="one row, two secrets",
)
def any_or_all(w: Working) -> None:
    report = audit(letters(1, "a:1", items="b"), [_secret("a", 1, 1), _secret("b", 1, 1)])
    w.check(report.all_forced is False, "For n=1, a:1 and the secrets a in 1..1 and b in 1..1, ApproPrivacy says no.")
    w.check(report[0].verdict == "disclosed", "Yet the first secret is disclosed.")


@claim(
    "Section 4",
    "ApproPrivacy ranges over the databases that meet the constraints approximately.",
    "remark",
    "So its no does not prove safety when the published supports are exact. Audit with a tolerance only if the figures "
    "are that uncertain.",
    strength="example",
    scope="one constraint",
)
def tolerant_safe(w: Working) -> None:
    loose, exact = (_finding(letters(10, "a:5", tolerance=tau), "a", 5, 5) for tau in (1, 0))
    w.check(loose.verdict == "safe", f"At τ=1, n=10, a:5 leaves a in {loose.lower}..{loose.upper}, so 5..5 looks safe.")
    w.check(exact.verdict == "disclosed", "But the 5 is printed, and at τ=0 it is disclosed.")


@claim(
    "Section 4",
    "A secret [s, S] stays hidden exactly when the constraints permit a support s′ with s′ < s or S < s′ < n.",
    "corrected",
    "The support may also equal n, as the paper's own procedure later has it.",
    strength="counterexample",
    scope="all databases of one row",
)
def escape_range(w: Working) -> None:
    instance = letters(1, "a:1", items="b")
    escapes = {rows.support(["b"]) for rows in every_database("ab", 1) if check(instance, rows)} - {0}
    w.check(escapes == {instance.n}, "For n=1, a:1 and the secret b in 0..0, the only escape is s′ = n.")
    w.check(_finding(instance, "b", 0, 0).verdict == "safe", "The printed range misses it, and the audit finds it.")


@claim(
    "Section 4",
    "Mined constraints disclose a secret if every database that meets them has its support in the interval.",
    "remark",
    "This is sound, since the data meets them. Edited constraints may have no database, and would then disclose every "
    "interval. Our audit calls them inconsistent.",
    strength="example",
    scope="constraints that were not mined, and all databases of one row",
)
def vacuous(w: Working) -> None:
    instance = letters(1, "a:0 ab:1")
    none = not any(check(instance, rows) for rows in every_database("ab", 1))
    w.check(none, "No database has a:0 ab:1, so it would disclose both b in 0..0 and b in 1..1.")
    w.check(_finding(instance, "b", 0, 0).verdict == "inconsistent", "The audit says inconsistent instead.")


@claim(
    "Theorem 4.1",
    "ApproPrivacy is coNP-complete.",
    "holds",
    "The proof is brief about hardness: an item that no constraint names must have the support 0 only when there is no "
    "database.",
    strength="proved",
    scope="with running times, given that 3-colorability is NP-hard; the code is run on 35 small instances",
    theorem="conp_complete",
)
def conp_complete(w: Working) -> None:
    w.note("A no has a short certificate by in-np: a database with one support outside its interval.")
    for n, tolerance, targets in ((2, 0, range(3)), (3, 1, (0, 3))):
        answers, agree = [], True
        for supports in product(targets, repeat=3):
            instance = letters(n, "a:{} b:{} ab:{}".format(*supports), tolerance=tolerance)
            question, secret = privacy_question(instance)
            answers.append(audit(question, [secret], tighten=False).all_forced)
            satisfiable = any(check(instance, rows) for rows in every_database("ab", n))
            agree &= answers[-1] is _forced(question, secret) is (not satisfiable)
        w.check(
            agree and set(answers) == {True, False},
            f"At n={n} and τ={tolerance}, the fresh item is forced into {secret.low}..{secret.high} in just the "
            f"{answers.count(True)} of {len(answers)} instances that have no database.",
        )
    for instance, reason in (
        (letters(0, ""), "n=0 leaves no row"),
        (letters(1, "").replace(others_below=1), "others_below=1 leaves no room"),
    ):
        try:
            privacy_question(instance)
            refused = False
        except InputError:
            refused = True
        misleading = _forced(instance.replace(items=["c"]), _secret("c", 0, 0))
        w.check(refused and misleading, f"The reduction refuses an instance where {reason} for the fresh item.")


@claim(
    "Section 4",
    "So the owner has no efficient way to tell whether the constraints leak a secret.",
    "remark",
    "That is right, and needs one more step: an owner's constraints always have a database. A second reduction from "
    "3-coloring shows that the question stays hard for those.",
    strength="proved",
    scope="the reduction, for every graph and tolerance, without running times; the code is run on four wheels",
    theorem="owner_audit",
)
def owner_audit(w: Working) -> None:
    w.note("A wheel is 3-colorable exactly when its rim is even.")
    for rim, tolerance in product((3, 4, 5, 6), (0, 1)):
        instance, secret, database = owner_question(nx.wheel_graph(rim + 1), tolerance)
        verdict = audit(instance, [secret], tighten=False, time_limit=PATIENCE)[0].verdict
        w.check(
            check(instance.replace(tolerance=0), database) and verdict == ("disclosed" if rim % 2 else "safe"),
            f"Rim {rim}, τ={tolerance}: the owner's data meets every target, and z in 0..{secret.high} is {verdict}.",
        )


@claim(
    "Section 4",
    "In the ideal case c = 0, a database has been found that meets the constraints and escapes the secret.",
    "remark",
    "This is true of the integer program. But the relaxation can give 0 for a disclosed secret (lp-guides), and "
    "rounded errors can cancel (rounded-feasible), so recount the database before trusting a 0.",
    strength="example",
    scope="an exact point of the relaxation, and a rounded solution",
)
def zero_confidence(w: Working) -> None:
    instance, secret = letters(10, "a:5"), _secret("a", 5, 5)
    w.check(audit(instance, [secret])[0].verdict == "disclosed", "n=10, a:5 discloses a in 5..5.")
    whole, relaxed = (confidence_value(instance, secret, relaxed=relaxed) for relaxed in (False, True))
    w.check((whole, relaxed) == (1, 0), f"The integer program gives c = {whole}, but the relaxation c = {relaxed}.")
    escaping = letters(10, "a:5 a:6")
    feasible = is_feasible(build_program(escaping, relaxed=True), uniform_point(escaping))
    w.check(
        feasible, "In exact arithmetic too: with the escape a:6 added, the relaxation has a point with every z = 0."
    )
    farther, u = letters(10, "a:5 a:7"), [Fraction(1, 2), Fraction(2, 5), Fraction(0)]
    X, *x = ([*map(Fraction, row)] for row in ((6, 4, 0), (3, 2, 0), (4, 3, 0)))
    point = Point([[share] for share in u], X, x)
    optimal = is_feasible(build_program(farther, relaxed=True), FullPoint(point, [u, u], [0, 0]))
    errors = recount(farther, round_nearest(lottery(farther, point, "u", as_printed=True))).errors
    w.check(
        optimal and errors == (1, -1),
        f"With the escape a:7, Method 1 rounds the optimum u = (1/2, 2/5, 0), X = (6, 4, 0) to z = {errors}: c = 0.",
    )


@claim(
    "Section 4",
    "If integer programs are hard on average, then a small c means that nobody can extract the secret.",
    "false",
    "The paper grants that such a secret may be forced, and relies on that being hard to find out. But hardness on "
    "average protects no given instance: a secret that is published outright can have c = 1.",
    strength="counterexample",
    scope="one constraint",
)
def small_confidence(w: Working) -> None:
    instance, secret = letters(1000, "a:500"), _secret("a", 500, 500)
    causes = audit(instance, [secret])[0].causes
    w.check(causes == instance.constraints, "n=1000, a:500 prints the secret a in 500..500, so c is above 0.")
    escape = Database.from_counts([(["a"], 501), ([], 499)])
    w.check(recount(instance, escape).errors == (1,), "501 rows with a escape it at Σz = 1, so c is at most 1.")
    c = confidence_value(instance, secret)
    w.check(c == 1, f"Solving the paper's program gives c = {c}.")


@claim(
    "Section 4",
    "As a heuristic, the owner may give a random support to the constraint that overlaps the secret most, and then "
    "restore monotonicity.",
    "remark",
    "The secret may rest on other constraints, and then it is forced as before. Audit the result before publishing it.",
    strength="example",
    scope="three constraints, every draw",
)
def sanitize_(w: Working) -> None:
    def outcomes(instance: Instance) -> set[tuple[int, ...]]:
        runs = (sanitize_as_printed(instance, [secret], random.Random(seed)) for seed in range(50))
        return {tuple(constraint.low for constraint in run) for run in runs}

    secret = _secret("ab", 3, 3)
    w.check(
        outcomes(letters(3, "a:2 ab:1 abc:1")) == {(max(2, s), s, min(1, s)) for s in range(4)},
        "On n=3, a:2 ab:1 abc:1 and a secret on ab, it redraws ab, and raises a or lowers abc to match.",
    )
    drawn = outcomes(letters(3, "a:3 b:3 abc:0"))
    w.check(
        drawn == {(3, 3, s) for s in range(4)}, "On n=3, a:3 b:3 abc:0 and the secret ab in 3..3, it redraws only abc."
    )
    findings = [audit(letters(3, "a:{} b:{} abc:{}".format(*supports)), [secret])[0] for supports in drawn]
    w.check(all(found.verdict == "disclosed" for found in findings), "Each time a:3 and b:3 still force the secret.")
