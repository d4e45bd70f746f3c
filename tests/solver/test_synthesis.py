import random
from collections import Counter
from fractions import Fraction
from itertools import combinations, product

import brute
import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

import suppsat
from suppsat import Database, InputError, synthesize
from suppsat.core.deadline import Deadline
from suppsat.examples import corner_shop
from suppsat.solver.synthesis import blueprint, building, scaling
from suppsat.solver.synthesis.dealing import Deal
from suppsat.solver.synthesis.exchanging import exchanged
from suppsat.solver.synthesis.placing import Placer
from suppsat.testing import databases

SHOP = corner_shop(600)


def histogram(database):
    return Counter(map(len, database.to_lists()))


def uneven(size=2000):
    """A few baskets are long, and that is all the structure there is."""
    rng = random.Random(1)
    rows = []
    for length in rng.choices([1, 2, 3, 12], [10, 5, 3, 2], k=size):
        rows.append(sorted(map(str, range(30)), key=lambda k: rng.expovariate(1 / (3 + int(k))))[:length])
    return Database(rows)


def survey(folder, gaps=False, size=400):
    """A table whose columns depend on each other, and have some rare values."""
    rng, lines = random.Random(2), ["kind,color,size,town"]
    for _ in range(size):
        kind = rng.choice("aab")
        color = rng.choice(["red"] * 9 + ["teal"] if kind == "a" else ["red", "blue", "blue"])
        cells = [color, rng.choice("SSML"), f"t{int(rng.expovariate(0.2))}"]
        shy = gaps and rng.random() < 0.3
        lines.append(",".join([kind, *("" if shy and rng.random() < 0.7 else cell for cell in cells)]))
    (folder / "survey.csv").write_text("\n".join(lines))
    return suppsat.read_baskets(folder / "survey.csv", format="categorical")


def deal(lengths, supports, rng, deadline):
    dealt = Deal(lengths, supports, rng, deadline)
    return dealt.rows, dealt.items


def test_dealing_meets_the_row_sums_whenever_a_matrix_has_them():
    sums = {(*m.sum(1), *m.sum(0)) for m in (np.reshape(bits, (3, 3)) for bits in product((0, 1), repeat=9))}
    for margins in product(range(4), repeat=6):
        if sum(margins[:3]) == sum(margins[3:]):
            rows, items = deal(np.array(margins[:3]), np.array(margins[3:]), np.random.default_rng(0), Deadline())
            assert len(set(zip(rows, items, strict=True))) == len(rows)
            assert tuple(np.bincount(items, minlength=3)) == margins[3:]
            assert (tuple(np.bincount(rows, minlength=3)) == margins[:3]) == (margins in sums)


def test_dealing_favors_no_pair():
    rows, items = deal(np.full(3000, 2), np.full(4, 1500), np.random.default_rng(0), Deadline())
    pairs = Counter(frozenset(items[rows == row]) for row in range(3000))
    assert len(pairs) == 6
    assert all(420 < count < 580 for count in pairs.values())


@given(databases(max_items=5, max_size=12), st.integers(1, 4), st.booleans())
def test_small_data_keeps_its_itemsets_and_its_items(real, threshold, open_world):
    assume(real.size)
    made = synthesize(real, threshold, open_world=open_world)
    true, found = (brute.frequent(database.to_lists(), threshold) for database in (real, made.database))
    assert (made.status, made.database.size) == ("satisfied", real.size)
    assert true.items() <= found.items()
    assert len(found) - len(true) == made.gained
    assert open_world or not made.gained
    assert all(made.database.support([item]) == real.support([item]) for item in real.items)
    mine, theirs = histogram(real), histogram(made.database)
    assert made.length_distance == pytest.approx((mine - theirs).total() / real.size)


@pytest.mark.parametrize(("real", "support"), [(SHOP, "1%"), (SHOP, "8%"), (SHOP, "99%"), (uneven(), "4%")])
def test_the_lengths_are_kept_with_the_supports(real, support):
    made = synthesize(real, support)
    assert suppsat.mine(made.database, support) == suppsat.mine(real, support)
    assert histogram(made.database) == histogram(real)


def test_lengths_bring_the_itemsets_below_the_threshold_nearer():
    real = uneven()
    kept, free = (synthesize(real, "6%", lengths=lengths) for lengths in (True, False))
    assert free.status == "satisfied"
    assert free.length_distance > 0.2
    assert kept.agreement.f1 > free.agreement.f1 + 0.1


def test_without_rare_items_the_lengths_are_those_of_what_is_left():
    frequent = set(suppsat.mine(SHOP, "8%").items)
    assert frequent < set(SHOP.items)
    made = synthesize(SHOP, "8%", rare_items=False)
    assert histogram(made.database) == Counter(len(frequent.intersection(row)) for row in SHOP.to_lists())


def test_rare_items_that_do_not_fit_the_gaps_join_the_search():
    real = Database(map(list, ["abcdxy"] * 2 + ["ab", "cd", "ac", "bd", "a", "d"] * 5))
    assert all(synthesize(real, 12, seed=seed).length_distance == 0 for seed in range(8))


def test_the_head_of_a_listing_is_a_fair_sample():
    made = synthesize(uneven(), "4%").database
    rows, frame = made.to_lists(), made.to_dataframe()
    assert Database(rows) == made
    assert [list(frame.columns[held]) for held in frame.to_numpy()] == rows == made.to_lists()
    head, tail = (np.mean([len(row) for row in part]) for part in (rows[:500], rows[-500:]))
    assert head == pytest.approx(tail, rel=0.25)


def test_the_solver_is_told_counts_alone():
    """Two databases with the same counts give the same output."""
    one, other = Database(map(list, ["ab", "cd", "e"] * 3)), Database(map(list, ["ac", "be", "d"] * 3))
    assert synthesize(one, 4).database.to_lists() == synthesize(other, 4).database.to_lists()


def test_the_supports_come_before_lengths_that_cannot_be_met():
    listed = {frozenset("a"): 20, frozenset("b"): 20, frozenset("ab"): 20}
    impossible = blueprint.Blueprint(50, listed, {"x": 10}, 15, lengths={1: 50})
    outcome, _ = building.build(impossible, "auto", Deadline(), 0)
    assert brute.fits(impossible.instance, outcome.database.to_lists())


@pytest.mark.parametrize("method", ["columns", "round-u"])
def test_other_methods_are_judged_by_the_checker(method):
    made = synthesize(SHOP, "20%", method=method)
    assert (made.status == "satisfied") == suppsat.check(made.result.instance, made.database).valid
    assert (made.status == "satisfied") == (method == "columns")


def test_too_many_rows_to_place_keep_their_supports(caplog):
    real = Database.from_counts((row, count * 10**9) for row, count in corner_shop(200).rows.items())
    assert synthesize(real, "15%").status == "satisfied"
    assert "row lengths" in caplog.text


def families(size=1500):
    """Twelve kinds of rows with one value for each of ten attributes, as in a table of species."""
    rng = random.Random(3)
    kinds = [[f"{attribute}{rng.choice('aab')}" for attribute in range(10)] for _ in range(12)]
    return Database(rng.choices(kinds, range(1, 13), k=size))


def trimmed_rows(database, threshold):
    return len({frozenset(item for item in row if database.support([item]) >= threshold) for row in database.rows})


class TestDistinctRows:
    def test_few_kinds_of_rows_stay_few(self):
        real = families()
        kept, free = (synthesize(real, 750, distinct_rows=keep) for keep in (True, False))
        assert brute.frequent(kept.database.to_lists(), 750) == brute.frequent(real.to_lists(), 750)
        assert histogram(kept.database) == histogram(real)
        assert trimmed_rows(kept.database, 750) <= 2 * trimmed_rows(real, 750) < trimmed_rows(free.database, 750) / 2

    @pytest.mark.parametrize("change", [-20, 30])
    @pytest.mark.parametrize("threshold", [12, 60])
    def test_exchanges_reach_a_count_on_either_side_and_spoil_nothing(self, change, threshold):
        listed = {c.itemset: c.low for c in suppsat.mine(SHOP, threshold).constraints}
        core = Database([item for item in row if frozenset([item]) in listed] for row in SHOP)
        distinct = len(core.rows) + change
        aim = blueprint.Blueprint(SHOP.size, listed, {}, threshold, lengths=histogram(core), distinct=distinct)
        placer = Placer(aim, Deadline(), 0)
        made = placer.filled(exchanged(aim, placer.level(placer.encoded(core)), Deadline(), 0))
        assert suppsat.mine(made, threshold) == suppsat.mine(SHOP, threshold)
        assert histogram(made) == histogram(core)
        assert abs(len(made.rows) - distinct) <= 2

    @pytest.mark.parametrize("distinct", [1, 10**6])
    def test_the_supports_and_the_lengths_come_before_a_count_that_cannot_be_met(self, distinct):
        real = uneven(300)
        listed = {c.itemset: c.low for c in suppsat.mine(real, 30).constraints}
        rare = {item: real.support([item]) for item in real.items if frozenset([item]) not in listed}
        aim = blueprint.Blueprint(real.size, listed, rare, 30, lengths=histogram(real), distinct=distinct)
        made = building.build(aim, "auto", Deadline(), 0)[0].database
        assert suppsat.mine(made, 30) == suppsat.mine(real, 30)
        assert histogram(made) == histogram(real)


class TestTables:
    @pytest.mark.parametrize("options", [{}, {"lengths": False}, {"rows": 137}, {"rows": 1000}, {"time_limit": 1e-9}])
    def test_each_column_has_one_value(self, tmp_path, options):
        made = synthesize(survey(tmp_path), "10%", **options)
        assert made.status == ("unknown" if "time_limit" in options else "satisfied")
        for row in made.database.to_lists():
            assert sorted(item.partition("=")[0] for item in row) == ["color", "kind", "size", "town"]

    def test_gaps_stay_as_many_per_row(self, tmp_path):
        real = survey(tmp_path, gaps=True)
        made = synthesize(real, "10%")
        assert suppsat.mine(made.database, "10%") == suppsat.mine(real, "10%")
        assert histogram(made.database) == histogram(real) != {4: real.size}
        assert len(made.database.to_records()) == real.size

    def test_the_checker_holds_the_rule(self, tmp_path):
        made = synthesize(real := survey(tmp_path), "10%")
        apart = {c.itemset for c in made.result.instance.constraints if c.high == 0}
        assert apart == {frozenset(pair) for column in real.columns for pair in combinations(column.items, 2)}

    def test_a_column_with_very_many_values_needs_no_constraint_per_pair(self, tmp_path, monkeypatch):
        monkeypatch.setattr(blueprint, "_MAX_PAIRED_VALUES", 5)
        made = synthesize(survey(tmp_path), "10%")
        assert made.result.instance.m < 100
        assert all(None not in record.values() for record in made.database.to_records())


class TestRows:
    def deviation(self, made, support):
        true = {c.itemset: c.low for c in suppsat.mine(SHOP, support).constraints}
        true |= {frozenset([item]): SHOP.support([item]) for item in SHOP.items}
        ratio = Fraction(made.database.size, SHOP.size)
        return max(abs(made.database.support(itemset) - count * ratio) for itemset, count in true.items())

    @pytest.mark.parametrize("rows", [1, 250, 601, 2000])
    def test_the_report_says_how_near_the_frequencies_are(self, rows):
        made = synthesize(SHOP, "5%", rows=rows)
        assert (made.status, made.database.size) == ("satisfied", rows)
        assert made.max_deviation == pytest.approx(self.deviation(made, "5%"))
        assert made.max_deviation < 1
        assert rows == 1 or made.length_distance < 0.02

    @pytest.mark.parametrize("support", ["4.9%", 30])
    def test_a_multiple_is_exact_and_no_mere_copy(self, support):
        made = synthesize(SHOP, support, rows=6000)
        assert made.threshold == (300 if support == 30 else 294)
        assert made.max_deviation == made.length_distance == 0
        assert {c.itemset: c.low for c in suppsat.mine(made.database, made.threshold).constraints} == {
            c.itemset: 10 * c.low for c in suppsat.mine(SHOP, support).constraints
        }
        assert len(made.database.rows) > 2 * len(SHOP.rows)

    @pytest.mark.parametrize("lengths", [True, False])
    def test_a_multiple_keeps_the_rare_items_when_the_threshold_is_a_count(self, lengths):
        made = synthesize([["c", "e"], ["b", "e"]], 2, rows=4, lengths=lengths)
        assert made.status == "satisfied"
        assert [made.database.support([item]) for item in "bce"] == [2, 2, 4]

    @given(databases(max_items=4, max_size=6), st.sampled_from([1, 2, 3, "40%"]), st.integers(2, 4))
    def test_any_multiple_is_exact(self, real, support, factor):
        assume(real.size)
        made = synthesize(real, support, rows=factor * real.size)
        assert (made.status, made.max_deviation) == ("satisfied", 0)
        assert brute.frequent(made.database.to_lists(), made.threshold) == brute.frequent(
            factor * real.to_lists(), made.threshold
        )

    @pytest.mark.parametrize("lengths", [True, False])
    def test_rounding_does_not_make_a_rare_item_frequent(self, lengths):
        """Of 20 rows, x would be in 3.8, and the threshold is 4."""
        real = Database.from_counts({("a",): 60, ("x",): 19, (): 21})
        made = synthesize(real, 20, rows=20, lengths=lengths)
        assert (made.threshold, made.database.support(["x"]), made.gained) == (4, 3, 0)

    def test_a_size_too_large_to_list_is_made_of_tiles(self, monkeypatch):
        monkeypatch.setattr(scaling, "_MAX_TILE_ENTRIES", 20_000)
        made = synthesize(SHOP, "5%", rows=10**15 + 1)
        assert (made.status, made.database.size, made.lost, made.gained) == ("satisfied", 10**15 + 1, 0, 0)
        assert self.deviation(made, "5%") < 1
        assert made.length_distance < 1e-9

    def test_rounded_supports_that_clash_get_a_tolerance(self):
        """Of 2 rows, each item is in 1 and each pair in none, which three items cannot do."""
        made = synthesize(Database(map(list, ["a", "b", "c", "ab", "bc", "ac", "a", "b", "c"])), 1, rows=2)
        assert made.status == "satisfied"
        assert made.exact < 6
        assert 0.5 < made.max_deviation < 1

    @pytest.mark.parametrize("rows", [0, -1, 2.5, True, "9"])
    def test_a_size_that_is_no_count_is_refused(self, rows):
        with pytest.raises(InputError, match="rows"):
            synthesize(SHOP, "5%", rows=rows)
