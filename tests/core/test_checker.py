import subprocess
import sys
from dataclasses import replace

import brute
import networkx as nx
import pytest
from generators import tiny_instances
from hypothesis import given
from hypothesis import strategies as st

import suppsat
from suppsat import Database, Secret, check
from suppsat.core.certificates import (
    CasesCertificate,
    CountingCertificate,
    Disclosure,
    LinearCertificate,
    SlotsCertificate,
    Split,
)
from suppsat.core.checker.formulas import max_distinct_rows, slots_formula
from suppsat.core.deadline import Deadline
from suppsat.core.errors import EvidenceError
from suppsat.core.result import Outcome, conclude
from suppsat.solver.engines.cdcl import run_sat
from suppsat.testing import databases

A, B, AB = frozenset("a"), frozenset("b"), frozenset("ab")
itemsets = st.frozensets(st.sampled_from("abcd"), max_size=3)


@given(tiny_instances(), databases(max_size=5))
def test_a_database_is_accepted_exactly_when_it_fits(instance, database):
    rows = database.to_lists()
    for problem in (instance, instance.replace(n=database.size)):
        checked = check(problem, database)
        assert checked.valid == brute.fits(problem, rows)
        assert list(map(abs, checked.recount.errors)) == brute.errors(problem, rows)


def test_no_tolerance_applies_to_others_below():
    instance = brute.instance(4, "a:3 b:1", tolerance=2, others_below=2)
    assert check(instance, Database(map(set, ["a", "a", "ab", "a"])))
    assert "must stay below 2" in check(instance, Database([{"a"}, {"a"}, {"b"}, {"b"}])).reason


@given(tiny_instances(), tiny_instances())
def test_a_certificate_never_passes_for_an_instance_that_has_a_database(refuted, other):
    loosened = [
        refuted.replace(constraints=refuted.constraints[:k] + refuted.constraints[k + 1 :]) for k in range(refuted.m)
    ]
    variants = [other, *loosened, refuted.replace(tolerance=2), refuted.replace(others_below=None)]
    for method in ("sat", "columns"):
        if certificate := suppsat.solve(refuted, method).certificate:
            assert not any(check(each, certificate) and brute.satisfiable(each) for each in variants)


@given(tiny_instances(), st.lists(st.tuples(itemsets, st.integers(-2, 2)), max_size=4), st.lists(itemsets, max_size=2))
def test_made_up_certificates_pass_only_for_infeasible_instances(instance, multipliers, extra):
    made_up = [
        LinearCertificate(tuple(multipliers), bound, tuple(extra), proof)
        for bound in (-1, 0, 1)
        for proof in (None, ("0",))
    ]
    made_up += [CountingCertificate(tuple(i for i, _ in multipliers), tuple(extra), ("0",))]
    made_up += [SlotsCertificate(tuple(extra), slots, ("0",)) for slots in range(4)]
    assert not (any(check(instance, certificate) for certificate in made_up) and brute.satisfiable(instance))


@pytest.mark.parametrize(
    ("certificate", "cause"),
    [
        (LinearCertificate(((AB, 1),), 0), "scores 1"),
        (LinearCertificate(((AB, 1), (A, -1)), 1), "bound permits"),
        (LinearCertificate(((AB, 1),), 0, (B,)), "does not forbid"),
        (LinearCertificate(((AB, 0.5), (A, -0.5)), 0), "integers"),
        (LinearCertificate(((AB, 1),), 0, (), ("0",)), "does not follow"),
        (CountingCertificate((A, AB), (), ()), "share an item"),
        (CasesCertificate(()), "left open"),
        (CasesCertificate((Split(A, 1), LinearCertificate(((A, 1), (A, -1)), 0))), "left open"),
        (SlotsCertificate((A, AB), 10**9, ()), "too large"),
    ],
)
def test_wrong_certificates_are_refused_by_cause(certificate, cause):
    checked = check(brute.instance(5, "a:2 ab:3"), certificate)
    assert not checked
    assert cause in checked.reason


def test_a_true_proof_with_too_few_slots_is_refused():
    instance = brute.instance(9, "cdfh:5 aceh:5 abgh:5 abcd:5 bcdeg:4 aef:6 abcdefgh:1")
    listed = tuple(c.itemset for c in instance.constraints)
    proof = run_sat(slots_formula(instance.bounds, listed, 4, None).circuit.clauses, Deadline()).proof
    assert "too few" in check(instance, SlotsCertificate(listed, 4, proof)).reason


def test_published_values_of_the_row_bound():
    assert [max_distinct_rows(m) for m in (1, 2, 5, 10, 42, 100)] == [5, 10, 29, 66, 366, 1007]


def test_the_grotzsch_certificate_holds_for_its_own_instance_only():
    graph, setting = nx.mycielski_graph(4), {"tolerance": 1, "size_tolerance": 0}
    answer = suppsat.verify(graph, n=129, **setting)
    instance, certificate = answer.reduction.instance, answer.certificate
    assert check(instance, certificate)
    assert not check(suppsat.reduce(graph, n=126, **setting).instance, certificate)
    for edge in graph.edges:
        assert not check(suppsat.reduce(nx.restricted_view(graph, [], [edge]), n=129, **setting).instance, certificate)
    assert not check(instance, replace(certificate, proof=certificate.proof[:3]))
    assert not check(instance, replace(certificate, conflicts=certificate.conflicts[3:]))


def test_a_disclosure_needs_both_sides():
    instance = brute.instance(3, "a:3 b:2")
    disclosure = suppsat.audit(instance, ["a,b:2"])[0].certificate
    assert check(instance, disclosure)
    assert not check(instance, replace(disclosure, below=None))
    assert not check(instance, replace(disclosure, above=None))
    assert not check(instance, Disclosure(Secret(AB, 3, 3), disclosure.below, disclosure.above))


def test_a_methods_own_word_is_never_a_status():
    instance = brute.instance(2, "a:1")
    assert conclude(instance, "liar", Outcome(Database([["a"], ["a"]])), Deadline()).status == "unknown"
    with pytest.raises(EvidenceError):
        conclude(instance, "liar", Outcome(certificate=LinearCertificate(((A, 1),), 0)), Deadline())


def test_the_checker_loads_only_the_standard_library():
    program = (
        "import sys; before = set(sys.modules); import suppsat.core.checker, suppsat.core.json_files;"
        "print(*{m for m in set(sys.modules) - before if m.split('.')[0] not in sys.stdlib_module_names})"
    )
    loaded = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, check=True).stdout.split()
    assert {name for name in loaded if not name.startswith("suppsat.core")} == {"suppsat"}
