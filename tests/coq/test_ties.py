"""The Coq checker and the Python checker give the same verdicts. Each test sends all its cases to one run of coqc."""

import random
import re
from dataclasses import replace
from pathlib import Path

import brute
import pytest

import suppsat
from suppsat import Constraint, Database, Instance, Secret
from suppsat.coq.hints import add_hints
from suppsat.coq.library import run_coq
from suppsat.coq.terms import Terms, integer, listed, packed
from suppsat.coq.theorems import MODULE
from suppsat.core import check
from suppsat.core.certificates import CasesCertificate, Disclosure, LinearCertificate, SlotsCertificate, Split
from suppsat.core.checker.formulas import clean_formula, items_of, score_formula, slots_formula, slots_needed
from suppsat.core.checker.refutations import best_score
from suppsat.core.deadline import Deadline
from suppsat.core.json_files import loads
from suppsat.solver.engines.cdcl import run_sat

pytestmark = pytest.mark.coq

SAMPLES = Path(__file__).parents[1] / "samples/v1"
HEAD = f"From Suppsat Require Import {MODULE} Rup Circuit Ranges Scores Slots.\nSet Printing Depth 1000000.\n"


def computed(terms):
    printed = run_coq(HEAD + "".join(f"Eval vm_compute in {term}.\n" for term in terms), MODULE)
    values = re.findall(r"^ += (.*?)\n +: ", printed, re.DOTALL | re.MULTILINE)
    assert len(values) == len(terms)
    return values


def verdict_term(instance, evidence):
    terms = Terms(instance.items, Deadline())
    problem = terms.instance(instance)
    if isinstance(evidence, Database):
        return f"check_database {problem} {terms.database(evidence)}"
    if isinstance(evidence, Disclosure):
        sides = terms.disclosure(instance.bounds, evidence)
        return f"check_disclosure {problem} ({terms.constraint(evidence.secret)}) {sides}"
    return f"check_certificate {problem} {terms.certificate(instance.bounds, evidence)}"


def assert_same_verdicts(cases, of_each):
    """`of_each` cases at least are accepted, and as many refused, so that the comparison says something."""
    expected = [check(*case).valid for case in cases]
    found = [value == "true" for value in computed([verdict_term(*case) for case in cases])]
    assert [(case, python) for case, python, coq in zip(cases, expected, found, strict=True) if python != coq] == []
    assert min(expected.count(True), expected.count(False)) >= of_each


def some_itemset(rng, items="abcd"):
    return frozenset(rng.sample(items, min(len(items), rng.choice([0, 1, 1, 1, 2, 2, 2, 3]))))


def some_problem(rng, disturbances=(0, 0, 1, -1)):
    """An instance whose supports are near those of a database, and that database."""
    items, scale = "abcd"[: rng.randint(1, 4)], rng.choice([1, 1, 1, 1, 7])
    database = Database.from_counts((some_itemset(rng, items), scale) for _ in range(rng.randint(0, 5)))
    constraints = []
    for itemset in (some_itemset(rng, items) for _ in range(rng.randint(1, 6))):
        low = max(0, database.support(itemset) + rng.choice(disturbances))
        constraints.append(Constraint(itemset, low, low + rng.choice([0, 0, 0, 2])))
    tolerances = {name: rng.choice([0, 0, 0, 1]) for name in ("tolerance", "size_tolerance")}
    others_below = rng.choice([None, None, 1, 2 * scale, 3 * scale])
    return Instance(database.size, constraints, others_below=others_below, **tolerances), database


def changed_instances(rng, instance):
    k = rng.randrange(instance.m)
    chosen, others = instance.constraints[k], instance.constraints[:k] + instance.constraints[k + 1 :]
    return [
        instance.replace(constraints=others),
        instance.replace(constraints=[*others, Constraint(chosen.itemset, max(0, chosen.low - 1), chosen.high + 1)]),
        instance.replace(tolerance=instance.tolerance + 1),
        instance.replace(size_tolerance=instance.size_tolerance + 1),
        instance.replace(others_below=instance.others_below and instance.others_below + 1),
    ]


def without_one(rng, members):
    k = rng.randrange(len(members)) if members else 0
    return members[:k] + members[k + 1 :]


def damaged(rng, evidence):
    """The same evidence with one thing changed. It may still be valid."""
    if isinstance(evidence, Database):
        return Database.from_counts([*without_one(rng, list(evidence.rows.items())), (some_itemset(rng), 1)])
    if isinstance(evidence, CasesCertificate):
        steps = list(evidence.steps)
        k = rng.randrange(len(steps))
        steps[k : k + 1] = rng.choice([[], [steps[k]] * 2, [damaged(rng, steps[k])], [damaged(rng, steps[k])]])
        return CasesCertificate(tuple(steps))
    name, value = rng.choice([pair for pair in vars(evidence).items() if pair[1] is not None])
    if isinstance(value, Secret):
        value = Secret(value.itemset, value.low + 1, value.high + 1)
    elif isinstance(value, int):
        value += rng.choice([-1, 1] if value else [1])
    elif isinstance(value, frozenset):
        value ^= {"a"}
    elif name == "proof":
        value = rng.choice([without_one(rng, value), value[: len(value) // 2], ("0",)])
    elif isinstance(value, tuple):
        value = without_one(rng, value)
    else:
        value = rng.choice([None, damaged(rng, value)])
    return replace(evidence, **{name: value})


def proof_of(formula):
    return run_sat(formula.circuit.clauses, Deadline()).proof or ("0",)


def some_leaf(rng, bounds, kind):
    """A certificate that is valid if the ranges happen to allow it."""
    itemsets = sorted(bounds.ranges, key=sorted)[1:]
    if kind == "slots":
        slots = max(0, slots_needed(bounds, itemsets) + rng.choice([0, 0, 0, 1, -1]))
        return SlotsCertificate(tuple(itemsets), slots, proof_of(slots_formula(bounds, itemsets, slots, None)))
    forbidden = tuple(i for i in itemsets if bounds.range_of(i)[1] <= 0 and rng.random() < 0.7)
    scale = rng.choice([1, 1, 1000])
    multipliers = tuple((i, scale * rng.randint(-1, 1)) for i in [*itemsets, some_itemset(rng)])
    bound = best_score(multipliers, forbidden) - rng.choice([0, 0, 0, 1])
    proof = proof_of(score_formula(multipliers, bound, forbidden, None)) if kind == "linear with a proof" else None
    return LinearCertificate(multipliers, bound, forbidden, proof)


def test_databases():
    rng, cases = random.Random(1), []
    for _ in range(150):
        instance, database = some_problem(rng, disturbances=(0, 0, 0, 0, 0, 1))
        mined = suppsat.core.mine(database, rng.randint(1, 3))
        cases += [(instance, database), (instance, damaged(rng, database)), (mined, database)]
        cases.append((mined.replace(constraints=without_one(rng, mined.constraints)), database))
    assert_same_verdicts(cases, of_each=150)
    assert all(check(*case).valid == brute.fits(case[0], case[1].to_lists()) for case in cases)


@pytest.mark.parametrize("kind", ["linear", "linear with a proof", "slots"])
def test_certificates_of_one_step(kind):
    rng, cases = random.Random(kind), []
    for _ in range(400):
        instance, _ = some_problem(rng, disturbances=(0, 1, -1, 3))
        certificate = some_leaf(rng, instance.bounds, kind)
        if len(cases) < 300 and (check(instance, certificate) or rng.random() < 0.2):
            cases += [(instance, certificate), (instance, damaged(rng, certificate))]
            cases += [(other, certificate) for other in changed_instances(rng, instance)[:2] if kind != "slots"]
    assert_same_verdicts(cases, of_each=50)


def test_cases_and_disclosures():
    rng, cases = random.Random(2), []
    for _ in range(80):
        instance, database = some_problem(rng)
        itemset = some_itemset(rng)
        at, bounds = database.support(itemset), instance.bounds
        lower, upper, below = (
            some_leaf(rng, case, "slots")
            for case in (
                bounds.restrict(itemset, high=at),
                bounds.restrict(itemset, low=at + 1),
                bounds.restrict(itemset, high=at - 1),
            )
        )
        cases.append((instance, CasesCertificate((Split(itemset, at), lower, upper))))
        cases.append((instance, CasesCertificate((Split(itemset, at), lower))))
        cases += [(instance, Disclosure(Secret(itemset, at), side, upper)) for side in (below, None)]
    assert_same_verdicts(cases, of_each=50)


def test_counting_certificates_at_every_size_around_the_safe_one():
    rng, certificate = random.Random(3), suppsat.verify("K4").certificate
    cases = [
        (suppsat.reduce("K4", n=n, tolerance=1, size_tolerance=size_tolerance).instance, certificate)
        for n in range(40, 56)
        for size_tolerance in (0, 1)
    ]
    safe = suppsat.reduce("K4", tolerance=1).instance
    cases += [(safe, damaged(rng, certificate)) for _ in range(10)]
    cases.append((safe, replace(certificate, groups=certificate.groups * 2)))
    assert_same_verdicts(cases, of_each=10)


def test_what_the_solver_and_the_audit_find():
    rng, cases = random.Random(6), []
    for _ in range(40):
        instance, database = some_problem(rng)
        itemset = some_itemset(rng, instance.items)
        result = suppsat.solve(instance, time_limit=None)
        (finding,) = suppsat.audit(instance, [Secret(itemset, database.support(itemset))], time_limit=None)
        for evidence in (result.certificate or result.database, finding.certificate):
            if evidence is not None:
                cases += [(instance, evidence), (instance, damaged(rng, evidence))]
    assert {Database, LinearCertificate, Disclosure} <= {type(evidence) for _, evidence in cases}
    assert_same_verdicts(cases, of_each=20)


def samples():
    for path in sorted(SAMPLES.glob("*.instance.json")):
        yield tuple(loads(p.read_text()) for p in (path, path.with_name(path.name.replace(".instance", ""))))


def test_the_stored_samples_whole_and_damaged():
    rng, cases = random.Random(4), list(samples())
    for instance, evidence in samples():
        cases += [(other, evidence) for other in changed_instances(rng, instance)]
        cases += [(instance, damaged(rng, evidence)) for _ in range(6)]
    assert_same_verdicts(cases, of_each=20)


def test_coq_refuses_the_hinted_samples_for_satisfiable_instances():
    """Here the hints are those of the valid certificate, so that Coq alone has to notice."""
    terms = []
    for instance, evidence in samples():
        if not isinstance(evidence, Database | Disclosure):
            writer = Terms(instance.items, Deadline())
            loose = instance.replace(tolerance=instance.n)
            assert check(loose, Database([[]] * instance.n))
            terms.append(f"check_certificate {writer.instance(loose)} {writer.certificate(instance.bounds, evidence)}")
    assert computed(terms) == ["false"] * 6


def clause_term(literals):
    return listed(f"{'Pos' if literal > 0 else 'Neg'} {abs(literal)}" for literal in literals)


def test_coq_refuses_a_proof_with_any_step_or_hint_missing():
    reduction = suppsat.reduce("K4")
    formula = clean_formula(reduction.groups, reduction.conflicts)
    steps = add_hints(formula.circuit.clauses, formula.circuit.variables, proof_of(formula), Deadline())
    variants = [steps[:k] + steps[k + 1 :] for k in range(len(steps))]
    variants += [[*steps[:k], (c, hints[:-1]), *steps[k + 1 :]] for k, (c, hints) in enumerate(steps)]
    clauses = listed(map(clause_term, formula.circuit.clauses))
    (verdicts,) = computed([f"map (refutes {clauses}) {listed(map(packed, [steps, *variants]))}"])
    assert re.findall(r"\w+", verdicts) == ["true"] + ["false"] * len(variants)


def test_the_formulas_have_the_same_clauses_in_the_same_order():
    rng, terms, formulas = random.Random(5), [], []
    for _ in range(25):
        instance, _ = some_problem(rng)
        writer = Terms("abcd", Deadline())
        itemsets = [c.itemset for c in instance.constraints]
        names, sets = writer.itemset(items_of(itemsets)), listed(map(writer.itemset, itemsets))
        slots, bound = rng.randint(0, 4), rng.randint(-2, 2)
        multipliers = [(itemset, rng.choice([1, 50]) * rng.randint(-2, 2)) for itemset in itemsets]
        ys = listed(f"({writer.itemset(itemset)}, {integer(y)})" for itemset, y in multipliers)
        terms += [
            f"formula (slots_formula (bounds_of {writer.instance(instance)}) {names} {sets} {slots})",
            f"formula (score_formula {names} {ys} {integer(bound)} (firstn 1 {sets}))",
            f"formula (clean_formula {names} (firstn 2 {sets}) (skipn 2 {sets}))",
        ]
        formulas += [
            slots_formula(instance.bounds, itemsets, slots, None),
            score_formula(multipliers, bound, itemsets[:1], None),
            clean_formula(itemsets[:2], itemsets[2:]),
        ]
    for value, formula in zip(computed(terms), formulas, strict=True):
        assert "".join(value.split()) == f"[{';'.join(map(clause_term, formula.circuit.clauses))}]".replace(" ", "")


def test_the_number_of_slots_that_suffice():
    cases = [(n, t, m) for n in (0, 3, 10**6) for t in (1, 3, 20) for m in (1, 2, 5, 42)]
    terms = []
    for n, t, m in cases:
        instance, itemsets = Instance(n, []), [frozenset(map(str, range(t)))] * m
        writer = Terms([], Deadline())
        given = f"(bounds_of {writer.instance(instance)}) {writer.itemset(itemsets[0])} (repeat [] {m})"
        needed = slots_needed(instance.bounds, itemsets)
        terms.append(f"map (enough_slots {given}) [{integer(needed - 1)}; {needed}]")
    assert computed(terms) == ["[false; true]"] * len(cases)
