"""Every method against brute force."""

import brute
import pytest
from generators import tiny_instances
from hypothesis import example, given, settings
from hypothesis import strategies as st

from suppsat import Instance, solve
from suppsat.core.deadline import Deadline
from suppsat.core.result import conclude
from suppsat.solver.columns.branching import branch_and_price
from suppsat.solver.columns.relaxation import Relaxation
from suppsat.solver.fitting.least_error import least_error
from suppsat.solver.methods import PAPER_METHODS
from suppsat.testing import instances


def by_branching(instance):
    cases = branch_and_price(Relaxation(instance.bounds, Deadline(60)))
    try:
        while True:
            next(cases)
    except StopIteration as done:
        return conclude(instance, "cases", done.value, Deadline())


@given(tiny_instances())
def test_exact_methods_agree_with_brute_force(instance):
    expected = "satisfied" if brute.satisfiable(instance) else "infeasible"
    for result in (solve(instance), by_branching(instance)):
        assert result.status == expected
        assert result.database is None or brute.fits(instance, result.database.to_lists())


@pytest.mark.parametrize("method", ["auto", "sat", "columns"])
@given(instance=tiny_instances().map(lambda instance: instance.replace(others_below=None)))
@example(instance=Instance(3, {(): 3, "a": 2, "b": 2, ("a", "b"): 0}, size_tolerance=1))
def test_the_named_constraints_clash_on_their_own(method, instance):
    result = solve(instance, method)
    assert brute.satisfiable(instance.replace(constraints=result.clash)) == (result.status != "infeasible")


@given(tiny_instances(), st.integers(0, 9))
def test_names_and_order_change_no_exact_verdict(instance, seed):
    for method in ("sat", "auto"):
        assert solve(brute.renamed(instance, seed), method).status == solve(instance, method).status


@pytest.mark.parametrize("method", [*PAPER_METHODS, "columns", "search"])
@settings(max_examples=20)
@given(instance=tiny_instances())
def test_no_method_beats_the_optimum_or_contradicts_brute_force(method, instance):
    result = solve(instance, method)
    assert result.status != ("infeasible" if brute.satisfiable(instance) else "satisfied")
    # search leaves n only where a constraint on the empty itemset asks for another size.
    resized = {"columns": True, "search": any(not c.itemset and c.error(instance.n) for c in instance.constraints)}
    if result.database is not None and not (instance.size_tolerance and resized.get(method)):
        assert result.size == instance.n
        assert result.max_error >= brute.least_max_error(instance)


@given(tiny_instances(plain=True))
def test_least_error_is_the_optimum(instance):
    assert least_error(instance, Deadline(60)) == brute.least_max_error(instance)


@pytest.mark.parametrize("method", ["auto", "search"])
@given(instance=instances(max_items=6, max_size=40, max_constraints=12, planted=True, ranges=True, others_below=True))
def test_planted_instances_are_solved(method, instance):
    assert brute.fits(instance, solve(instance, method).database.to_lists())


def test_an_integrality_gap_is_refuted_at_any_n():
    # The lp-gap instance, beneath 10^18 full rows.
    big = 10**18
    instance = brute.instance(
        2 + big,
        " ".join(f"{i}:{s + big}" for i, s in [("ab", 1), ("ac", 1), ("ad", 1), ("bc", 1), ("bd", 1), ("abcd", 0)]),
    )
    assert solve(instance, "columns").status == "unknown"
    assert solve(instance).status == by_branching(instance).status == "infeasible"
