"""A table of rules stands wherever an instance does."""

from pathlib import Path

import pytest
from running import run

import suppsat

TRUE = "Rule,Support,Confidence\nmilk -> jam,12%,60%\nrye -> jam,10%,40%\njam -> milk,12%,30%\n"
FALSE = TRUE + "milk -> rye,15%,50%\n"


@pytest.fixture(autouse=True)
def tables(folder):
    Path("true.csv").write_text(TRUE)
    Path("false.csv").write_text(FALSE)


def test_solve_and_check():
    assert "prints every figure" in run("solve", "true.csv", "--n", 1000, "-o", "built.csv").out
    assert run("check", "true.csv", "built.csv").code == 0
    assert run("check", "true.csv", "built.csv", "--n", 1001).code == 1
    asked = run("solve", "true.csv")
    assert (asked.code, "give it with --n" in asked.err) == (2, True)


def test_a_clash_is_told_in_the_tables_terms():
    ran = run("solve", "false.csv", "--n", 1000, "--certificate", "proof.json")
    assert ran.code == 1
    assert ran.out.splitlines()[1:4] == [
        "These rules clash at n=1000:",
        "  line 2: {milk} => {jam}, support 12%, confidence 60%",
        "  line 5: {milk} => {rye}, support 15%, confidence 50%",
    ]
    # milk is in at most 125 / 0.595 rows, so 210, and 145 / 210 is 69%.
    assert "the confidence on line 5 would be at least 69%, not 50%" in ran.out
    assert len(run("solve", "false.csv", "--n", 1000, "--json").record["rules"]) == 2
    assert run("check", "false.csv", "proof.json", "--n", 1000).code == 0
    assert run("check", "true.csv", "proof.json", "--n", 1000).code == 1
    assert run("check", "false.csv", "proof.json").code == 2


def test_support_of_the_left_side_is_pointed_out():
    Path("left.csv").write_text("rule,support,confidence\na -> b,0.40,0.50\na -> c,0.40,0.25\n")
    assert "support is that of the left side" in suppsat.solve("left.csv", n=100).reason
    assert "left side" not in suppsat.solve("false.csv", n=1000).reason
    Path("left.csv").write_text(Path("left.csv").read_text().replace("support", "coverage"))
    assert suppsat.solve("left.csv", n=100).status == "satisfied"


def test_check_names_every_figure_that_is_not_true():
    rows = {("milk", "jam"): 12, ("milk",): 8, ("rye", "jam"): 10, ("rye",): 10, ("jam",): 18, ("tea",): 42}
    suppsat.write(suppsat.Database.from_counts(rows), "baskets.csv")
    ran = run("check", "false.csv", "baskets.csv")
    assert ran.code == 1
    assert ran.out.splitlines()[2:] == [
        "  line 3: {rye} => {jam} has confidence 50%, not 40%",
        "  line 5: {milk} => {rye} has support 0%, not 15%",
        "  line 5: {milk} => {rye} has confidence 0%, not 50%",
    ]
    first = {"line": 3, "left": ["rye"], "right": ["jam"], "measure": "confidence", "printed": "40%", "true": 0.5}
    assert run("check", "false.csv", "baskets.csv", "--json").record["misprints"][0] == first
    assert str(suppsat.check("true.csv", [["milk"]]).recount.misprints[3]).endswith("has no confidence, not 40%")


def test_check_takes_a_multiple_of_the_least_n_from_the_baskets():
    rules = [{"antecedents": ["a"], "consequents": ["b"], "support": 1 / 3, "confidence": 0.5}]
    assert suppsat.read_instance(rules).n == 3
    assert suppsat.check(rules, [["a", "b"], ["a"], []] * 5).valid


def test_convert_says_when_its_ranges_are_looser():
    ran = run("convert", "true.csv", "--n", 1000, "-o", "ranges.json")
    assert "looser than the table" in ran.err
    assert suppsat.read_instance("ranges.json").bounds.ranges[frozenset(["milk"])] == (191, 210)
    assert "looser" not in run("convert", "true.csv", "--n", 100).err
    run("convert", "false.csv", "--n", 1000, "-o", "ranges.json")
    assert run("solve", "ranges.json").code == 1


def test_fit():
    found = suppsat.fit("true.csv", n=1000)
    assert suppsat.check("true.csv", found.database).valid
    found = suppsat.fit("false.csv", n=1000)
    assert found.max_error == found.lower_bound > 0
    assert suppsat.check("false.csv", found.certificate, n=1000, tolerance=found.lower_bound - 1).valid
    assert "not true of the database" in run("fit", "false.csv", "--n", 1000).out


@pytest.mark.parametrize("method", ["columns", "search"])
def test_other_methods_are_held_to_the_figures(method):
    result = suppsat.solve("true.csv", method, n=1000)
    assert (result.status == "satisfied") == suppsat.check("true.csv", result.database).valid


def test_privacy():
    ran = run("privacy", "audit", "true.csv", "--n", 1000, "--secret", "milk:180..220", "--json")
    assert (ran.code, ran.record["lower"], ran.record["upper"]) == (1, 191, 210)
    assert suppsat.audit("false.csv", ["milk:1..2"], n=1000)[0].verdict == "inconsistent"
    assert suppsat.sanitize("true.csv", ["milk:180..220"], n=1000, seed=0).audit.safe


@pytest.mark.parametrize(
    ("name", "secret"), [("true.csv", []), ("false.csv", []), ("true.csv", ["--secret", "milk:180..220"])]
)
def test_explain(name, secret):
    assert run("explain", name, "--n", 1000, "-o", "page.html", "--time-limit", 2, *secret).code == 0
    assert "line 2: {milk} =&gt; {jam}, support 12%" in Path("page.html").read_text(encoding="utf-8")
