"""Each claim's counterexample or proof is a test, and the checks can fail."""

import pickle
import re
from importlib import resources
from pathlib import Path

import pytest
from running import run

from suppsat import claims
from suppsat.core import Constraint, Database, Secret
from suppsat.reductions import safe_size
from suppsat.solver.candidates import rounding
from suppsat.solver.methods import METHOD_RECORDS
from suppsat.solver.paper import derandomization, program
from suppsat.theory import catalog, definitions, disclosure, hardness
from suppsat.theory.catalog import all_claims

ROOT = Path(__file__).parents[2]


@pytest.mark.parametrize("name", all_claims())
def test_the_verdict_is_confirmed(name):
    (result,) = claims(name)
    assert [step.text for step in result.steps if step.passed is False] == []
    assert result.confirmed
    assert pickle.loads(pickle.dumps(result)) == result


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
    assert [result.confirmed for result in claims(name, "model-size", "cancel-y")] == [False, False, False]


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
    assert (record["id"], record["verdict"], record["confirmed"]) == ("cover-formula", "remark", True)
    assert (record["theorem"], run("claims", "triangle", "--json").record["theorem"]) == (None, "triangle")
    assert run("claims", "fermat").code == 2


def only_redraws(instance, secrets, rng):
    """The printed sanitizing without its repair of monotonicity."""
    chosen = max(instance.constraints, key=lambda c: len(c.itemset & secrets[0].itemset))
    return [Constraint(c.itemset, rng.randint(0, instance.n)) if c is chosen else c for c in instance.constraints]


def unguarded(instance):
    return instance.replace(items=[*instance.items, "fresh"]), Secret(["fresh"], 0, 0)


def widened(right):
    return lambda instance: (right(instance)[0], Secret(["fresh"], 0, 3 * instance.tolerance))


def paying_twice(right):
    def build(instance):
        model = right(instance)
        model.problem.setObjective(2 * model.problem.objective + 1)
        return model

    return build


def always_secret(right):
    def build(graph, tolerance):
        instance, _, database = right(graph, tolerance)
        return instance, Secret(["z"], 0, instance.n), database

    return build


@pytest.mark.parametrize(
    ("name", "module", "function", "damage"),
    [
        ("integer-program", program, "build_program", paying_twice),
        ("integer-program", program, "triangle", lambda right: lambda *given: right(*given)[:1]),
        ("additive-gap", program, "build_program", paying_twice),
        ("weighted-errors", hardness, "weighted_instance", lambda right: lambda P, errors: right(P, [0] * len(errors))),
        ("np-complete", hardness, "reduce", lambda right: lambda graph, **given: right(graph, **given | {"n": 2})),
        ("owner-audit", disclosure, "owner_question", always_secret),
        ("one-sided", definitions, "one_sided_database", lambda _: lambda _, rows: Database([*rows.to_lists(), []])),
        ("missing-vertex", hardness, "flaw_allowance", lambda right: lambda *given: right(*given) + 1),
        ("conp-complete", disclosure, "privacy_question", lambda _: unguarded),
        ("conp-complete", disclosure, "privacy_question", widened),
        ("zero-confidence", disclosure, "confidence_value", lambda right: lambda *given, relaxed: right(*given)),
        ("small-confidence", disclosure, "confidence_value", lambda right: lambda *given: right(*given, relaxed=True)),
        ("sanitize", disclosure, "sanitize_as_printed", lambda _: only_redraws),
    ],
)
def test_a_fault_in_the_subject_of_a_claim_is_caught(monkeypatch, name, module, function, damage):
    monkeypatch.setattr(module, function, damage(getattr(module, function)))
    assert not claims(name)[0].confirmed


def test_each_named_theorem_is_stated():
    files = (resources.files("suppsat.theory") / "proofs/statements").iterdir()
    statements = "".join(file.read_text("utf-8") for file in files if file.name.endswith(".v"))
    named = {claim.theorem for claim in all_claims().values()} - {None}
    assert named >= {"np_complete", "conp_complete", "integer_program", "additive_gap", "signed_objective"}
    assert named >= {"weighted_errors", "owner_audit"}
    assert named <= set(re.findall(r"^Definition (\w+)_statement\b", statements, re.MULTILINE))


def test_the_manual_names_each_proved_statement_and_no_other_theorem():
    library = "".join(file.read_text("utf-8") for file in (ROOT / "theory/proofs").rglob("*.v"))
    page = (ROOT / "docs/proofs.md").read_text("utf-8")
    named = set(re.findall(r"`([a-z0-9_]+)`", page[page.index("## What is proved") : page.index("## What you must")]))
    assert {"integer_program", *re.findall(r"^Definition (\w+)_statement\b", library, re.MULTILINE)} <= named
    assert named - {"others_below"} <= set(re.findall(r"^Theorem (\w+)", library, re.MULTILINE))


def test_the_roundings_have_the_papers_numbers():
    numbers = {name: re.findall(r"Methods? (\d)", record.help) for name, record in METHOD_RECORDS.items()}
    third = {f"{kind}-{variant}": ["3"] for kind in ("random", "derandom") for variant in "ux"}
    assert {name: found for name, found in numbers.items() if found} == {"round-u": ["1"], "round-x": ["2"], **third}
    derandomizing = ("x-probability", "signed-objective", "cover-formula", "cover-iteration")
    assert {all_claims()[name].place for name in derandomizing} == {"Method 3"}


def test_the_overview_leads_with_what_stands(monkeypatch):
    two = {name: all_claims()[name] for name in ("cover-iteration", "tetrahedron")}
    monkeypatch.setattr(catalog, "all_claims", lambda: two)
    lead, table = run("claims").out.split("\nclaim ")
    assert lead.startswith("The paper's theorems stand")
    assert "(lp-guides)" in lead
    assert "(signed-objective)" in lead
    assert re.search(r"^tetrahedron .* holds +proved +tetrahedron +yes$", table, re.MULTILINE)


def test_the_list_has_every_claim_with_its_verdict():
    listed = catalog.markdown_list()
    for name, claim in all_claims().items():
        assert re.search(rf"^\*\*`{name}`.*\n\n> \*\*{claim.verdict.capitalize()}\*\*", listed, re.MULTILINE)
