"""Verdicts on tables of rules, against mlxtend and against brute force."""

import random
from collections import Counter
from dataclasses import replace
from fractions import Fraction

import pandas
import pytest
from brute import all_databases, subsets, support
from mlxtend.frequent_patterns import apriori, association_rules
from rule_tables import is_true_of, printed, rounds_to, saved, true_value

import suppsat
from suppsat.core.certificates import CasesCertificate
from suppsat.core.json_files import dumps, loads

MEASURES = ("support", "confidence", "lift")


def mined(rng):
    """Random rows, dense or sparse, and some of the rules that mlxtend finds in them."""
    while True:
        shares = [rng.uniform(0.15, 0.95) for _ in range(rng.randint(3, 6))]
        kinds = [[rng.random() < share for share in shares] for _ in range(rng.choice([6, 40]))]
        frame = pandas.DataFrame(
            rng.choices(kinds, k=rng.choice([7, 20, 50, 200, 731])), columns=[*"abcdef"[: len(shares)]]
        )
        if len(itemsets := apriori(frame, rng.uniform(0.05, 0.3), use_colnames=True)) > len(shares):
            rules = association_rules(itemsets, min_threshold=0)
            rules = rules.sort_values(["antecedents", "consequents"], key=lambda sides: sides.map(sorted).map("".join))
            rows = [frozenset(frame.columns[row]) for row in frame.to_numpy()]
            return rows, rules.sample(min(len(rules), rng.choice([1, 5, 30])), random_state=rng.randrange(99))


@pytest.mark.filterwarnings("ignore::RuntimeWarning")
@pytest.mark.parametrize("seed", range(40))
def test_what_mlxtend_mined_is_satisfied_at_any_precision(seed, tmp_path):
    rows, rules = mined(rng := random.Random(seed))
    digits = {measure: rng.choice([1, 2, 2, 3, 4, 7]) for measure in rng.sample(MEASURES, rng.randint(1, 3))}
    table = rules[["antecedents", "consequents", *digits]]
    if style := rng.choice([None, "{:.{}f}", "{:.{}g}"]):
        table = table.assign(**{m: [style.format(value, d) for value in table[m]] for m, d in digits.items()})
    else:
        table = table.round(digits)
    table.to_csv(path := tmp_path / "rules.csv", index=rng.random() < 0.5)
    assert suppsat.check(path, rows).valid
    result = suppsat.solve(path, n=len(rows), seed=seed)
    assert result.status == "satisfied"
    built = list(result.database)
    assert len(built) == len(rows)
    for rule in table.to_dict("records"):
        for measure in digits:
            assert rounds_to(true_value(built, rule["antecedents"], rule["consequents"], measure), str(rule[measure]))


@pytest.mark.filterwarnings("ignore::RuntimeWarning")
@pytest.mark.parametrize("seed", range(10))
def test_a_whole_dataframe_gives_its_supports(seed):
    rows, rules = mined(random.Random(seed))
    built = list(suppsat.solve(rules, n=len(rows)).database)
    for left, right in zip(rules.antecedents, rules.consequents, strict=True):
        assert [support(built, i) for i in (left, right, left | right)] == [
            support(rows, i) for i in (left, right, left | right)
        ]


def tiny_table(rng, changed):
    """Up to four rules on three items and up to five rows, with one figure moved by a few steps if `changed`."""
    pairs = [
        (left, right) for left in subsets("abc") for right in subsets("abc") if left and right and not left & right
    ]
    while True:
        rows = rng.choices(subsets("abc"), k=rng.randint(3, 5))
        if usable := [pair for pair in pairs if support(rows, pair[0] | pair[1])]:
            break
    digits = dict.fromkeys(rng.sample(MEASURES, rng.randint(1, 2)), 2)
    rules = [printed(rows, *pair, digits) for pair in rng.sample(usable, min(len(usable), rng.randint(2, 4)))]
    if changed:
        value = rng.choice([0.2, 0.25, 1 / 3, 0.4, 0.5, 0.6, 2 / 3, 0.75, 0.8, 1, rng.random()])
        measure = rng.choice(list(digits))
        rng.choice(rules)[2][measure] = f"{1 / value if measure == 'lift' and value > 0.3 else value:.2f}"
    return len(rows), rules


def test_with_one_figure_changed_the_verdict_is_that_of_brute_force(tmp_path):
    rng, seen = random.Random(0), Counter()
    for _ in range(150):
        n, rules = tiny_table(rng, changed=True)
        result = suppsat.solve(path := saved(rules, tmp_path / "rules.csv"), n=n)
        possible = any(is_true_of(rules, rows) for rows in all_databases("abc", n))
        assert result.status == ("satisfied" if possible else "infeasible"), rules
        if possible:
            assert is_true_of(rules, list(result.database))
        else:
            assert suppsat.check(path, loads(dumps(result.certificate)), n=n).valid
            lines = {int(text.split()[1].rstrip(":")) for text in result.details["rules"]}
            assert not any(is_true_of([rules[line - 2] for line in lines], rows) for rows in all_databases("abc", n))
        seen[result.status, isinstance(result.certificate, CasesCertificate)] += 1
    assert len(seen) == 3
    assert min(seen.values()) >= 2


def test_the_audit_is_that_of_brute_force(tmp_path):
    rng, looser = random.Random(1), 0
    for _ in range(40):
        n, rules = tiny_table(rng, changed=False)
        path, itemset = saved(rules, tmp_path / "rules.csv"), rng.choice(subsets("abc")[1:])
        possible = {support(rows, itemset) for rows in all_databases("abc", n) if is_true_of(rules, rows)}
        secret = suppsat.Secret(itemset, min(possible) + (len(possible) > 1 and rng.random() < 0.4), max(possible))
        (finding,) = suppsat.audit(path, [secret], n=n)
        assert (finding.lower, finding.upper, finding.tight) == (min(possible), max(possible), True)
        assert finding.verdict == ("disclosed" if secret.low == min(possible) else "safe")
        assert (
            is_true_of(rules, list(finding.witness))
            if finding.witness
            else suppsat.check(path, finding.certificate, n=n)
        )
        looser += suppsat.audit(suppsat.convert(path, n=n), [secret])[0].verdict != finding.verdict
    assert looser


CHAIN = 'rule,confidence\na -> b,0.90\n"a,b -> c",0.90\na -> c,{}\n'


@pytest.mark.parametrize("n", [100, 10**4, 10**6])
def test_confidences_alone_can_clash(n, tmp_path):
    """At least 0.895² of the rows with a have c."""
    (tmp_path / "false.csv").write_text(CHAIN.format("0.70"))
    (tmp_path / "true.csv").write_text(CHAIN.format("0.82"))
    refuted, built = (suppsat.solve(tmp_path / name, n=n) for name in ("false.csv", "true.csv"))
    assert (refuted.status, built.status) == ("infeasible", "satisfied")
    assert suppsat.check(tmp_path / "false.csv", refuted.certificate, n=n).valid
    assert not suppsat.check(tmp_path / "true.csv", refuted.certificate, n=n).valid


@pytest.mark.parametrize("n", [10**9, 10**18])
def test_any_size(n, tmp_path):
    (path := tmp_path / "rules.csv").write_text(
        "rule,support,confidence,lift\na -> b,0.12,0.60,1.50\nb -> c,0.20,0.50,1.10\n"
    )
    database = suppsat.solve(path, n=n).database
    assert rounds_to(Fraction(database.support(["a", "b"]), database.support(["a"])), "0.60")
    assert rounds_to(
        Fraction(database.support(["b", "c"]) * n, database.support(["b"]) * database.support(["c"])), "1.10"
    )


def test_a_database_inside_the_ranges_is_no_answer(tmp_path):
    (path := tmp_path / "rules.csv").write_text("rule,support,confidence\na -> b,0.12,0.60\n")
    inside = suppsat.Database.from_counts({("a", "b"): 116, ("a",): 92, (): 792})
    assert suppsat.check(suppsat.convert(path, n=1000), inside).valid
    assert suppsat.check(path, inside).reason.startswith("line 2: {a} => {b} has confidence 0.56, not 0.60")


def test_the_checker_derives_the_ranges_again(tmp_path):
    (path := tmp_path / "rules.csv").write_text("rule,support,confidence\na -> b,0.12,0.60\n")
    table = suppsat.read_instance(path, n=1000)
    wrong = suppsat.Instance(1000, {"a": 1, ("a", "b"): 2})
    vars(table).update(constraints=wrong.constraints, bounds=replace(table.bounds, ranges=wrong.bounds.ranges))
    assert not suppsat.check(table, suppsat.solve(wrong).certificate).valid


def test_a_half_is_avoided_where_programs_would_differ(tmp_path):
    """Of 40 rows, 5 are 0.125, which prints as 0.12 or 0.13. Of 200 rows, 26 print as 0.13 everywhere."""
    (path := tmp_path / "rules.csv").write_text("rule,support\na -> b,0.13\n")
    assert suppsat.solve(path, n=40).database.support(["a", "b"]) == 5
    for seed in range(3):
        assert suppsat.solve(path, n=200, seed=seed).database.support(["a", "b"]) == 26


def test_dense_rules_at_two_digits(tmp_path):
    """Here the supports leave each other little room, and the rows have to be repaired."""
    rng = random.Random(2)
    rows = [frozenset(item for k, item in enumerate("abcdefghi") if rng.random() > k / 100) for _ in range(2000)]
    sides = [rng.sample("abcdefghi", rng.randint(3, 6)) for _ in range(60)]
    rules = [printed(rows, frozenset(s[:2]), frozenset(s[2:]), dict.fromkeys(MEASURES, 2)) for s in sides]
    assert is_true_of(rules, list(suppsat.solve(saved(rules, tmp_path / "rules.csv"), n=2000).database))
