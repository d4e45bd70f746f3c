import random
from collections import Counter

import brute
import pytest
from hypothesis import given
from hypothesis import strategies as st
from marks import assert_unmarked, lengths
from running import run

import suppsat
from suppsat import Database, Secret
from suppsat.core.deadline import Deadline
from suppsat.core.errors import EvidenceError
from suppsat.core.result import Outcome
from suppsat.examples import corner_shop
from suppsat.privacy import scrub, targets
from suppsat.privacy.kinds import kinds_in
from suppsat.testing import databases

secrets = st.builds(
    lambda itemset, low, width: Secret(itemset, low, low + width),
    st.frozensets(st.sampled_from("abc")),
    st.integers(0, 3),
    st.integers(0, 3),
)
SHOP = corner_shop()


def around(itemset, radius):
    support = SHOP.support(itemset)
    return Secret(itemset, support - radius, support + radius)


@given(databases(max_items=4, max_size=4), st.lists(secrets, min_size=1, max_size=3), st.integers(0, 99))
def test_all_secrets_are_hidden_exactly_when_that_is_possible(database, listed, seed):
    def hides(rows):
        return all(secret.error(brute.support(rows, secret.itemset)) for secret in listed)

    done = scrub(database, listed, seed=seed)
    assert done.status == ("hidden" if any(map(hides, brute.all_databases("abc", database.size))) else "impossible")
    if done.database is not None:
        assert hides(done.database.to_lists())
        assert done.database.size == database.size


def test_related_secrets_leave_their_intervals_with_the_fewest_changed_kinds():
    rng, itemsets, cases = random.Random(0), ["a", "ab", "ac", "abc"], 0
    for _ in range(120):
        rows = [frozenset(item for item in "abc" if rng.random() < 0.6) for _ in range(4)]
        lows = {itemset: max(0, brute.support(rows, set(itemset)) - rng.randint(0, 1)) for itemset in itemsets}
        listed = [Secret(set(i), lows[i], lows[i] + rng.randint(0, 1)) for i in rng.sample(itemsets, rng.randint(2, 3))]
        needed = [
            (Counter(rows) - Counter(map(frozenset, other))).total()
            for other in brute.all_databases("abc", len(rows))
            if all(secret.error(brute.support(other, secret.itemset)) for secret in listed)
        ]
        if needed:
            cases += 1
            old = kinds_in(Database(rows), listed)
            new = next(targets.retarget(old, listed, 0, Deadline(), rng))
            assert (Counter(old.rows) - Counter(new.rows)).total() == min(needed)
    assert cases > 100


def test_nested_secrets_move_together_and_the_rest_little():
    listed = [around(["jam"], 5), around(["bread", "jam"], 5), around(["bread", "butter", "jam"], 2)]
    done = scrub(SHOP, listed, seed=1, spread=10)
    assert done.status == "hidden"
    assert all(1 <= abs(secret.error(after)) <= 11 for secret, after in zip(listed, done.after, strict=True))
    assert done.rows_changed < 150
    assert lengths(done.database) == lengths(SHOP)
    assert 10 * done.total_shift < scrub(SHOP, listed, seed=1, as_printed=True).total_shift


def test_the_reported_shifts_are_true():
    before = Database(map(set, ["ab", "ab", "ab", "ac", "b", "c"]))
    done = scrub(before, [Secret(["a", "b"], 2, 6)], seed=0)
    others = set(brute.frequent(before.to_lists(), 1)) - {frozenset("ab")}
    shifts = [abs(brute.support(done.database.to_lists(), i) - brute.support(before.to_lists(), i)) for i in others]
    assert (done.watched, done.max_shift, done.total_shift) == (len(others), max(shifts), sum(shifts))


def test_targets_are_fresh_without_a_seed():
    listed = [around(["bread", "jam"], 20)]
    assert len({scrub(SHOP, listed).after for _ in range(6)}) > 1
    assert scrub(SHOP, listed, seed=5).database == scrub(SHOP, listed, seed=5).database


def test_a_database_too_large_to_list():
    database = Database.from_counts({("a", "b"): 10**15, ("a",): 10**17, ("b", "c"): 10**16})
    done = scrub(database, [Secret(["a", "b"], 10**15 - 10**9, 10**15 + 10**9)], seed=0)
    assert (done.status, done.database.size) == ("hidden", database.size)


def test_a_wrong_database_from_the_solver_does_not_count_as_impossible(monkeypatch):
    monkeypatch.setattr(targets, "fewest_changes", lambda *_: None)
    monkeypatch.setattr(targets, "decide", lambda *_, **__: Outcome(Database()))
    with pytest.raises(EvidenceError, match="neither a certificate nor a database"):
        scrub(Database([["a"], []]), [Secret(["a"], 1, 1)], seed=0)


def survey(seed, missing=0.0):
    """Distinct rows with one value per column, in which `size=3` and `shape=0` never meet."""
    rng, names = random.Random(seed), ["size", "shape", "color", "smell", "place", "season"]
    rows = {tuple(rng.randrange(4) for _ in names) for _ in range(600)}
    kept = [row for row in sorted(rows) if row[:2] != (3, 0)]
    return [
        {name: None if rng.random() < missing else str(value) for name, value in zip(names, row, strict=True)}
        for row in kept
    ]


def as_baskets(records):
    return Database([f"{name}={value}" for name, value in record.items() if value] for record in records)


def assert_one_value_per_column(database):
    assert all(len({item.split("=")[0] for item in row}) == len(row) for row in database.rows)


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("itemset", [["size=3", "color=1"], ["shape=0", "smell=2", "place=1"]])
def test_exchanges_in_a_table_leave_no_mark(itemset, seed):
    real = as_baskets(survey(seed))
    support = real.support(itemset)
    done = scrub(real, [Secret(itemset, support - 2, support + 2)], seed=seed)
    assert (done.status, done.gives_away) == ("hidden", ())
    assert_unmarked(real, done.database)
    assert_one_value_per_column(done.database)


@pytest.mark.parametrize("seed", range(4))
def test_exchanges_between_baskets_leave_no_mark(seed):
    done = scrub(SHOP, [around(["bread", "jam"], 5), around(["coffee", "milk"], 5)], seed=seed)
    assert (done.status, done.gives_away) == ("hidden", ())
    assert_unmarked(SHOP, done.database)


def test_no_new_row_appears_where_all_real_rows_repeat():
    real = Database.from_counts({(a, b, c): 50 for a in "aA" for b in "bB" for c in "cC" if a + b + c != "AbC"})
    for seed in range(10):
        done = scrub(real, [Secret(["a", "b"], 95, 105)], seed=seed)
        assert (done.status, done.gives_away, set(done.database.rows)) == ("hidden", (), set(real.rows))


@pytest.mark.parametrize("missing", [0.0, 0.1])
def test_a_pair_that_never_met_is_hidden_within_the_columns_and_the_mark_is_reported(missing, tmp_path):
    records = survey(0, missing)
    lines = [records[0], *([value or "" for value in record.values()] for record in records)]
    (path := tmp_path / "survey.csv").write_text("".join(",".join(line) + "\n" for line in lines))
    real = suppsat.read_baskets(path, format="categorical") if missing else as_baskets(records)
    done = scrub(real, [Secret(["size=3", "shape=0"], 0, 4)], seed=0)
    assert lengths(done.database) == lengths(real)
    assert_one_value_per_column(done.database)
    assert f"{done.after[0]} transactions with two items that never met" in done.gives_away


def test_hiding_a_single_item_moves_others_and_says_so():
    real = as_baskets(survey(0))
    done = scrub(real, [Secret(["color=1"], real.support(["color=1"]))], seed=0)
    assert lengths(done.database) == lengths(real)
    assert_one_value_per_column(done.database)
    moved = [abs(done.database.support([i]) - real.support([i])) for i in real.items if i != "color=1"]
    (mark,) = done.gives_away
    assert f"of {sum(map(bool, moved))} single item" in mark
    assert mark.endswith(f"up to {max(moved)}")


def test_the_command_says_what_the_output_gives_away(folder):
    (folder / "rows.csv").write_text("a,b\n" * 30)
    command = "privacy", "scrub", "rows.csv", "--secret", "a,b:28..30", "--spread", 0, "-o", "out.json"
    assert "  3 transactions with a length that fewer real ones have" in run(*command).out.splitlines()
    assert run(*command, "--json").record["gives_away"]
