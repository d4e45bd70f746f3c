"""The three questions of the report, each against a count that is made here or by another library."""

import math
import random
from dataclasses import replace
from itertools import combinations
from statistics import fmean

import brute
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from mlxtend.frequent_patterns.fpcommon import setup_fptree

import suppsat
from suppsat import Database, synthesize
from suppsat.api import fidelity
from suppsat.api.leaks import nearness
from suppsat.core.result import Outcome
from suppsat.examples import corner_shop
from suppsat.solver.synthesis import scaling
from suppsat.testing import databases

SHOP = corner_shop(600)
WORK, RESEMBLANCE, LEAKS = range(3)


def answer(made, question):
    return list(made.answers.values())[question]


def customers(seed, size=1000):
    """A sample from one source, whose long baskets are nearly all different."""
    rng, weights = random.Random(seed), [1 / (5 + k) for k in range(80)]
    return Database(set(rng.choices(range(80), weights, k=1 + int(rng.expovariate(0.2)))) for _ in range(size))


class TestTree:
    def test_it_has_as_many_nodes_as_mlxtend_builds(self):
        real = corner_shop(2500)
        supports = [support for item in real.items if (support := real.support([item])) >= 100]
        assert len(set(supports)) == len(supports) < len(real.items)  # a tie could be broken either way
        tree, _, _ = setup_fptree(real.to_dataframe(), 0.04)
        assert fidelity.Profile.of(real, 100).tree_nodes == sum(map(len, tree.nodes.values()))

    @given(databases(max_items=5, max_size=12), st.integers(1, 4))
    def test_it_has_a_node_for_each_beginning_of_a_row(self, real, threshold):
        order = sorted((i for i in real.items if real.support([i]) >= threshold), key=lambda i: -real.support([i]))
        paths = {tuple(item for item in order if item in row) for row in real}
        profile = fidelity.Profile.of(real, threshold)
        assert profile.tree_nodes == len({path[: k + 1] for path in paths for k in range(len(path))})
        assert profile.distinct_trimmed_rows == len(paths)

    @pytest.mark.parametrize(("factor", "verdict"), [(0.7, "No, less"), (1.3, "About as"), (1.4, "No, harder")])
    def test_the_answer_follows_the_ratio(self, factor, verdict):
        made = synthesize(SHOP, "5%")
        made = replace(made, synthetic=replace(made.synthetic, tree_nodes=round(factor * made.real.tree_nodes)))
        assert answer(made, WORK).startswith(verdict)


class TestAgreement:
    def test_it_is_what_a_miner_finds_at_half_the_threshold(self):
        real = corner_shop(120)
        made = synthesize(real, 11)
        true, found = ({c.itemset for c in suppsat.mine(database, 6).constraints} for database in (real, made.database))
        below = made.agreement
        assert (below.threshold, below.real, below.synthetic) == (6, len(true), len(found))
        assert below.f1 == 2 * len(true & found) / (len(true) + len(found)) < 1
        assert sorted(below.supports) == sorted((real.support(i), made.database.support(i)) for i in true | found)
        missed = [(i, support) for i, support, _ in below.disagreements if i in true]
        assert {i for i, _, _ in below.disagreements} <= true ^ found
        assert [support for _, support in missed] == sorted(map(real.support, true - found), reverse=True)[:5]

    def test_too_many_itemsets_raise_the_lower_threshold(self, monkeypatch):
        monkeypatch.setattr(fidelity, "_MAX_ITEMSETS", suppsat.mine(SHOP, 20).m - 1)
        monkeypatch.setattr(fidelity, "_GROWTH", 1)
        assert synthesize(SHOP, 40).agreement.threshold == 30

    def test_there_is_nothing_below_a_threshold_of_one(self):
        assert synthesize([["a", "b"], ["a"]], 1).agreement is None

    @pytest.mark.parametrize("rare_items", [True, False])
    def test_the_honest_scores_leave_out_what_the_solver_was_given(self, rare_items):
        rng = random.Random(0)
        real = Database([item for k, item in enumerate("abcdefg") if rng.random() < 0.8 - k / 10] for _ in range(200))
        made = synthesize(real, 60, rare_items=rare_items)
        true, found = (brute.frequent(database.to_lists(), 30).keys() for database in (real, made.database))
        told = {*brute.frequent(real.to_lists(), 60), *map(frozenset, real.items * rare_items)}
        itemsets = (frozenset(items) for k in range(1, 8) for items in combinations(real.items, k))
        independent = {i for i in itemsets if 200 * math.prod(real.support([item]) / 200 for item in i) >= 30}
        for score, other in ((made.agreement.untold_f1, found), (made.agreement.independent_f1, independent)):
            assert score == 2 * len((true & other) - told) / (len(true - told) + len(other - told))
        assert made.agreement.untold_f1 < made.agreement.f1

    def test_independent_columns_never_give_a_row_two_values_of_one(self, tmp_path):
        (tmp_path / "table.csv").write_text("a,b\n" + "x,x\nx,y\ny,x\ny,y\n" * 10)
        assert synthesize(tmp_path / "table.csv", 18, format="categorical").agreement.independent_f1 == 1

    def test_the_resample_scores_as_other_resamples_do(self):
        real = customers(0)
        true, told = ({c.itemset for c in suppsat.mine(real, support).constraints} for support in (10, 20))
        told, scores = told | {frozenset([item]) for item in real.items}, []
        for seed in range(5):
            drawn = suppsat.mine(random.Random(seed).choices(real.to_lists(), k=real.size), 10)
            found = {c.itemset for c in drawn.constraints} - told
            scores.append(2 * len(true & found) / (len(true - told) + len(found)))
        assert synthesize(real, 20).agreement.resample_f1 == pytest.approx(fmean(scores), abs=0.1)

    @pytest.mark.parametrize(("f1", "verdict"), [(0.2, "No better"), (0.5, "In part"), (0.85, "Largely")])
    def test_the_answer_follows_the_yardsticks(self, f1, verdict):
        made = synthesize(SHOP, "5%")
        made = replace(made, agreement=replace(made.agreement, untold_f1=f1, resample_f1=0.9, independent_f1=0.3))
        assert answer(made, RESEMBLANCE).startswith(verdict)


class TestLeaks:
    @pytest.mark.parametrize("seed", range(5))
    @pytest.mark.parametrize("copied", [True, False])
    def test_a_copy_gets_the_warning_and_a_fresh_sample_does_not(self, monkeypatch, caplog, seed, copied):
        real = customers(seed)
        output = Outcome(Database(real) if copied else customers(100 + seed))
        monkeypatch.setattr(scaling, "build_at_size", lambda blueprint, *_: (blueprint, output))
        made = synthesize(real, "5%")
        assert ("real rows show through" in caplog.text) == answer(made, LEAKS).startswith("Yes.") == copied

    def test_a_copy_with_one_item_less_in_each_row_shows_through(self):
        real = customers(0)
        assert nearness(real, Database(sorted(row)[1:] for row in real)).shows_through

    @pytest.mark.parametrize("size", [200, 5000])
    def test_a_fresh_sample_of_another_size_does_not(self, size):
        assert not nearness(customers(0), customers(1, size)).shows_through

    @given(databases(max_items=5, max_size=12), st.randoms())
    def test_the_distances_are_those_to_the_nearest_rows(self, real, rng):
        assume(real.size > 1)
        rows, made = list(real), [frozenset(i for i in real.items if rng.random() < 0.5) for _ in real]

        def distance(row, others):
            return min(len(row ^ other) / max(1, len(row | other)) for other in others)

        near = nearness(real, Database(made))
        assert near.to_synthetic == pytest.approx(fmean(distance(row, made) for row in rows))
        assert near.to_real == pytest.approx(fmean(distance(r, rows[:k] + rows[k + 1 :]) for k, r in enumerate(rows)))


def test_a_notebook_shows_one_line_for_each_question():
    made = synthesize(SHOP, "5%")
    table = made._repr_html_()
    assert table.count("<tr><td>") == 3
    assert all(f"<td>{question}</td><td>{text}</td>" in table for question, text in made.answers.items())
