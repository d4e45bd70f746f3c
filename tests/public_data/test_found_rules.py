"""Tables of rules from public repositories. `rules/sources.json` has their origins, and n where it is known."""

import json

import pytest

import suppsat

pytestmark = pytest.mark.public_data

RULES = {
    "apyori.jsonl": 44,
    "arules-inspect.txt": 5,
    "arules-write-spaces.csv": 13,
    "arules-write.csv": 70,
    "mlxtend-full.csv": 1120,
    "mlxtend-plain-names.csv": 74,
    "mlxtend-titanic.csv": 19,
    "mlxtend-trimmed.csv": 10,
    "tabs.txt": 17,
    "tuples.csv": 5,
    "weka.txt": 100,
}


@pytest.mark.parametrize("name", RULES)
def test_tables_that_fix_n_are_satisfied(data, name):
    n = json.loads((data / "rules/sources.json").read_text(encoding="utf-8"))[name]["n"]
    result = suppsat.solve(data / "rules" / name)
    assert (result.status, result.size, len(result.instance.rules)) == ("satisfied", n, RULES[name])


@pytest.mark.parametrize(
    ("name", "rules", "n"),
    [("two-digits.txt", 9, 88_162), ("spmf.txt", 50, 1_500_000), ("confidence-only.txt", 47, 20_000)],
)
def test_the_others_ask_for_n_alone(data, name, rules, n):
    with pytest.raises(suppsat.InputError, match=r"do not fix the number of transactions; give it with n=$"):
        suppsat.solve(data / "rules" / name)
    result = suppsat.solve(data / "rules" / name, n=n)
    assert (result.status, len(result.instance.rules)) == ("satisfied", rules)


@pytest.mark.parametrize("name", [*RULES, "two-digits.txt", "spmf.txt", "confidence-only.txt"])
def test_mine_refuses_them(data, name):
    with pytest.raises(suppsat.InputError, match="table of association rules"):
        suppsat.mine(data / "rules" / name, 2)
