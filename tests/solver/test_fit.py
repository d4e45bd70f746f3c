import random

import brute
import pytest
from generators import tiny_instances
from hypothesis import example, given
from running import run

import suppsat
from suppsat import Constraint, Database, InputError, Instance, check, fit
from suppsat.core.deadline import Deadline


def keeping_the_rules(instance):
    """Every list of transactions that has a permitted size and keeps others_below."""
    return brute.solutions(instance.replace(tolerance=10**6))


def assert_sound(instance, found):
    rows = found.database.to_lists()
    assert brute.fits(instance.replace(tolerance=found.max_error), rows)
    assert found.max_error == max(brute.errors(instance, rows), default=0)
    assert (found.certificate is None) == (found.lower_bound == 0)
    assert found.certificate is None or check(instance, found.certificate, tolerance=found.lower_bound - 1)


@given(tiny_instances())
@example(Instance(2, {(): 7, "a": 9}, size_tolerance=1))
@example(brute.instance(4, "a:4 b:4", others_below=1))
@example(brute.instance(2, "ab:1 ac:1 ad:1 bc:1 bd:1 abcd:0"))
def test_error_and_bound_are_the_brute_force_optimum(instance):
    optimum = min(max(brute.errors(instance, rows), default=0) for rows in keeping_the_rules(instance))
    found = fit(instance)
    assert (found.max_error, found.lower_bound, found.optimal) == (optimum, optimum, True)
    assert_sound(instance, found)


@pytest.mark.parametrize("seed", range(25))
def test_supports_drawn_at_random_are_fitted_optimally(seed):
    rng = random.Random(seed)
    constraints = [Constraint(itemset, rng.randint(0, 9)) for itemset in rng.choices(brute.subsets("abc")[1:], k=6)]
    instance = Instance(7, constraints, others_below=rng.choice([None, 3]))
    errors = [brute.errors(instance, rows) for rows in keeping_the_rules(instance)]
    found = fit(instance)
    assert found.max_error == found.lower_bound == min(map(max, errors))
    assert_sound(instance, found)


@given(tiny_instances())
@example(Instance(2, {(): 7, "a": 9}, size_tolerance=1))
def test_squares_is_sound_and_exact_where_that_is_possible(instance):
    found = fit(instance, "squares")
    assert_sound(instance, found)
    assert (found.max_error == 0) == brute.satisfiable(instance.replace(tolerance=0))


def test_squares_takes_the_mean_of_repeated_measurements():
    instance = brute.instance(100, "a:10 a:10 a:40")
    assert fit(instance, "squares").database.support(["a"]) == 20
    assert fit(instance).database.support(["a"]) == 25


def test_squares_keeps_the_least_sum_though_another_database_has_a_smaller_largest_error(monkeypatch):
    instance = brute.instance(100, "a:30 b:30 ab:39")

    def offer_both(self, work, best):
        self.stalled = True
        for support in (34, 33, 35):
            best.offer(Database.from_counts({("a", "b"): support, (): 100 - support}), Deadline())

    monkeypatch.setattr("suppsat.solver.least_squares.LeastSquares.advance", offer_both)
    assert fit(instance, "squares").errors == (3, 3, -6)


def dense_supports(seed=0):
    """All supports of 1,000 rows that are near copies of three patterns, true and with noise."""
    rng = random.Random(seed)
    patterns = ["abcdefghi", "abcdh", "cdefgi"]
    rows = [[item for item in rng.choice(patterns) if item in "adghi" or rng.random() < 0.97] for _ in range(1000)]
    true = suppsat.mine(rows, 100, open_world=True)
    return true, true.replace(constraints=[Constraint(c.itemset, c.low + rng.randint(-5, 5)) for c in true.constraints])


def test_squares_comes_nearer_to_the_truth_than_the_noise_is():
    true, noisy = dense_supports()
    noise = sum(abs(a.low - b.low) for a, b in zip(true.constraints, noisy.constraints, strict=True))
    found = fit(noisy, "squares")
    assert sum(brute.errors(true, found.database.to_lists())) < noise / 2
    assert_sound(noisy, found)


def test_the_largest_error_is_no_more_than_the_noise():
    _, noisy = dense_supports()
    found = fit(noisy, time_limit=None)
    assert 3 <= found.lower_bound == found.max_error <= 5
    assert_sound(noisy, found)


@pytest.mark.parametrize(("norm", "slack"), [("max", 0), ("squares", 10**14)])
def test_any_size_is_fitted(norm, slack):
    found = fit(Instance(10**18, {"a": 7 * 10**17, "b": 7 * 10**17, ("a", "b"): 10**17}), norm)
    assert (found.size, found.lower_bound) == (10**18, 10**17)
    assert found.max_error <= 10**17 + slack


@pytest.mark.parametrize("norm", ["max", "squares"])
def test_at_the_time_limit_there_is_still_a_database(norm):
    _, noisy = dense_supports()
    found = fit(noisy.replace(others_below=100), norm, time_limit=1e-9)
    assert (found.size, found.optimal, found.reason) == (1000, False, "the time limit was reached")
    assert_sound(noisy, found)


def test_an_unknown_norm_is_refused():
    with pytest.raises(InputError, match="is max or squares, not 'l1'"):
        fit(Instance(1, {}), "l1")


def test_the_command_writes_evidence_that_check_accepts(folder):
    suppsat.write(brute.instance(10, "a:4 b:3 ab:7"), "i.json")
    refuted = run("solve", "i.json")
    assert (refuted.code, "suppsat fit" in refuted.err) == (1, True)
    ran = run("fit", "i.json", "-o", "d.json", "--certificate", "c.json", "--json")
    assert ran.code == 0
    assert ran.record.items() >= {"size": 10, "max_error": 2, "lower_bound": 2, "optimal": True}.items()
    assert [run("check", "i.json", "d.json", "--tolerance", t).code for t in (1, 2)] == [1, 0]
    assert [run("check", "i.json", "c.json", "--tolerance", t).code for t in (1, 2)] == [0, 1]
    assert "norm is max or squares" in run("fit", "i.json", "--norm", "l1").err
