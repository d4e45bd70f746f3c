"""Each claim's counterexample or proof is a test, and the checks can fail."""

import pytest
from running import run

from suppsat import claims
from suppsat.reductions import safe_size
from suppsat.solver import rounding
from suppsat.solver.paper import derandomization, program
from suppsat.theory.catalog import all_claims


@pytest.mark.parametrize("name", all_claims())
def test_the_verdict_is_confirmed(name):
    (result,) = claims(name)
    assert [step.text for step in result.steps if step.passed is False] == []
    assert result.confirmed


@pytest.mark.parametrize("change", [-1, 1])
def test_a_wrong_constant_in_the_safe_bound_is_caught(monkeypatch, change):
    right = safe_size.safe_bound
    monkeypatch.setattr(
        safe_size, "safe_bound", lambda v, m, tau, tau_n, rest: right(v, m, tau, tau_n, rest) + change * tau_n
    )
    assert not claims("np-hard")[0].confirmed


@pytest.mark.parametrize(
    ("name", "dropped"), [("triangle", 0), ("triangle", 1), *(("tetrahedron", k) for k in range(3))]
)
def test_a_dropped_inequality_is_caught(monkeypatch, name, dropped):
    right = getattr(program, name)
    monkeypatch.setattr(program, name, lambda *values: [row for k, row in enumerate(right(*values)) if k != dropped])
    assert [result.confirmed for result in claims(name, "model-size")] == [False, False]


@pytest.mark.parametrize("formula", ["variable_count", "row_count"])
def test_a_wrong_size_formula_is_caught_and_fails_the_command(monkeypatch, formula):
    right = getattr(program, formula)
    monkeypatch.setattr(program, formula, lambda *sizes: right(*sizes) + 1)
    ran = run("claims", "model-size")
    assert ran.code == 1
    assert "FAILED" in ran.out


def test_a_wrong_expectation_is_caught(monkeypatch):
    monkeypatch.setattr(
        derandomization, "expected_squared_error", lambda *given: derandomization.expected_signed_error(*given) ** 2
    )
    assert not claims("signed-objective")[0].confirmed


def test_a_worse_rounding_is_caught(monkeypatch):
    monkeypatch.setattr(rounding, "largest_remainder", lambda counts, total: [total] + [0] * (len(counts) - 1))
    assert not claims("rounding-error")[0].confirmed


def test_the_command_prints_records_and_refuses_unknown_ids():
    record = run("claims", "cover-formula", "--json").record
    assert (record["id"], record["verdict"], record["confirmed"]) == ("cover-formula", "false", True)
    assert run("claims", "fermat").code == 2
