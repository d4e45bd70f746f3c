import brute
import pytest
from generators import tiny_instances
from hypothesis import given

from suppsat.core import Instance, LimitError, check
from suppsat.core.checker.formulas import slots_formula
from suppsat.core.deadline import Deadline
from suppsat.regression.suite import built_in_suite
from suppsat.solver import solve
from suppsat.solver.engines.cdcl import run_sat

FEW_ROWS = brute.instance(9, "cdfh:5 aceh:5 abgh:5 abcd:5 bcdeg:4 aef:6 abcdefgh:1")


@given(tiny_instances())
def test_agrees_with_brute_force(instance):
    result = solve(instance, "sat")
    assert result.status == ("satisfied" if brute.satisfiable(instance) else "infeasible")


def test_few_rows_needs_more_than_m_plus_one_slots():
    result = solve(FEW_ROWS, "sat")
    assert brute.fits(FEW_ROWS, result.database.to_lists())
    assert len(result.database.rows) == 9
    formula = slots_formula(FEW_ROWS.bounds, [c.itemset for c in FEW_ROWS.constraints], FEW_ROWS.m + 1, None)
    assert run_sat(formula.circuit.clauses, Deadline()).proof is not None


def test_refutes_the_lp_gap_instance():
    instance = brute.instance(2, "ab:1 ac:1 ad:1 bc:1 bd:1 abcd:0")
    result = solve(instance, "sat")
    assert result.status == "infeasible"
    assert check(instance, result.certificate)


@pytest.mark.parametrize(("both", "status"), [(2 * 10**17, "satisfied"), (2 * 10**17 - 1, "infeasible")])
def test_counts_are_binary_at_large_n(both, status):
    assert solve(brute.instance(10**18, f"a:{7 * 10**17} b:{5 * 10**17} ab:{both}"), "sat").status == status


def test_a_moderate_size_is_solved_with_few_slots():
    instance = built_in_suite()["planted-medium"]
    result = solve(instance, "sat")
    assert brute.fits(instance, result.database.to_lists())
    assert result.details["slots"] < 2 ** len(instance.items)


def test_a_formula_too_large_is_refused_with_a_way_out():
    instance = Instance(10**18, {f"i{k}": 5 for k in range(12_000)})
    with pytest.raises(LimitError, match="search and columns"):
        solve(instance, "sat")
