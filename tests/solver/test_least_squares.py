import random

import brute
import numpy as np
import pytest
from hypothesis import given
from scipy.optimize import nnls

import suppsat
from suppsat import Constraint, Database, Instance, solve
from suppsat.core.bounds import Ceiling
from suppsat.core.deadline import Deadline
from suppsat.examples import corner_shop
from suppsat.solver.candidates.closeness import Closest, trimmed
from suppsat.solver.candidates.variety import varied
from suppsat.solver.engines.bit_matrix import Numbering
from suppsat.solver.least_squares import kernels, method
from suppsat.solver.least_squares.pool import Pool
from suppsat.solver.least_squares.whole_counts import round_by_planes, round_in_batches
from suppsat.testing import instances


def dense_rows(n=2000):
    """Near copies of a few patterns, as in a table of attributes."""
    rng = random.Random(0)
    patterns = ["abcdefghijkl", "abcdefgh", "abcdijkl", "abefgijk"]
    return [[item for item in rng.choice(patterns) if item in "ab" or rng.random() < 0.95] for _ in range(n)]


DENSE = suppsat.mine(dense_rows(), "40%")


def blurred(instance, blur, **changes):
    rng = random.Random(0)
    return instance.replace(constraints=[blur(c, rng) for c in instance.constraints], **changes)


LISTS = {
    "half": Instance(DENSE.n, random.Random(0).sample(DENSE.constraints, DENSE.m // 2)),
    "pairs": Instance(DENSE.n, [c for c in DENSE.constraints if len(c.itemset) == 2]),
    "rounded": blurred(DENSE, lambda c, _: Constraint(c.itemset, c.low // 10 * 10, c.low // 10 * 10 + 9)),
    "noisy": blurred(
        DENSE, lambda c, rng: Constraint(c.itemset, c.low + rng.randint(-5, 5)), tolerance=5, others_below=None
    ),
    "sparse": suppsat.mine(corner_shop(), 8),
}


@pytest.mark.parametrize("name", LISTS)
def test_published_lists_are_met(name):
    assert solve(LISTS[name], "least-squares", time_limit=None).status == "satisfied"


def test_auto_turns_to_least_squares_on_a_partial_dense_list():
    result = solve(LISTS["half"], time_limit=None)
    assert (result.status, result.details["by"]) == ("satisfied", "least-squares")


def test_a_list_that_is_fitted_on_a_sample_is_met_in_full(monkeypatch):
    monkeypatch.setattr(method, "_FIRST_TERMS", 20)
    assert solve(DENSE, "least-squares", time_limit=None).status == "satisfied"


@pytest.mark.parametrize("scale", [10**5 + 3, 10**15 + 37, 10**40 + 1])
def test_any_size_is_met_to_the_last_transaction(scale):
    instance = blurred(LISTS["pairs"], lambda c, _: Constraint(c.itemset, c.low * scale), n=DENSE.n * scale)
    assert solve(instance, "least-squares", time_limit=None).status == "satisfied"


def test_thousands_of_items():
    supports = {f"x{k}": 20 + k % 7 for k in range(2000)} | {(f"x{k}", f"x{k + 1}"): k % 5 for k in range(1999)}
    assert solve(Instance(1000, supports), "least-squares", time_limit=None).status == "satisfied"


@given(instances(max_items=6, max_size=40, max_constraints=12, planted=True, ranges=True, others_below=True))
def test_planted_instances_are_solved(instance):
    assert brute.fits(instance, solve(instance, "least-squares").database.to_lists())


def test_the_same_seed_gives_the_same_rows():
    first, again, other = (solve(LISTS["pairs"], "least-squares", seed=seed).database for seed in (1, 1, 2))
    assert list(first.rows.items()) == list(again.rows.items())
    assert first != other


@pytest.mark.parametrize("seed", range(10))
def test_the_nonnegative_solver_agrees_with_scipy(seed):
    rng = np.random.default_rng(seed)
    matrix, targets = (rng.random((30, 12)) < 0.5).astype(float), rng.integers(0, 50, 30).astype(float)
    counts, order, gram = np.r_[np.full(6, 5.0), np.zeros(6)], np.arange(12), matrix.T @ matrix
    step, factor, pull = np.zeros(12), np.zeros((12, 12)), matrix.T @ (targets - matrix @ counts)
    factor[:6, :6] = np.linalg.cholesky(gram[:6, :6]).T
    kernels.solve_nonnegative(gram, pull, counts, step, factor, order, 6, np.zeros((3, 12)))
    assert (counts + step).min() > -1e-9
    assert np.linalg.norm(matrix @ (counts + step) - targets) == pytest.approx(nnls(matrix, targets)[1], rel=0.01)


@pytest.mark.parametrize("in_batches", [False, True])
def test_the_free_counts_make_up_for_the_rounded_ones(in_batches):
    """Each of 40 rows holds `a` and has the count 0.4, so rounding them alone would leave `a` in none."""
    rows = [frozenset(["a", f"i{k}"]) for k in range(40)]
    ranges = {frozenset(): (100, 100), frozenset("a"): (16, 16)} | dict.fromkeys(rows, (0, 1))
    pool = Pool(Numbering(sorted(frozenset().union(*rows))), ranges, 1, np.random.default_rng(0))
    pool.add(pool.numbering.to_flags(rows))
    pool.counts[:] = [84] + [0.4] * 40

    def whole():
        yield (yield from round_in_batches(pool)) if in_batches else round_by_planes(pool)

    *_, counts = whole()
    assert abs(pool.database(counts).support(["a"]) - 16) <= 1


def test_varying_gives_more_rows_with_the_same_supports():
    rows = [list("abcdef")] * 100 + [[]] * 100
    instance = brute.instance(200, "a:100 b:100 ab:100 c:100 d:100 e:100 f:100")
    mixed = varied(instance.bounds, Database(rows), Deadline(), 0)
    assert brute.fits(instance, mixed.to_lists())
    assert len(mixed.rows) > 20


def test_a_fit_has_more_kinds_of_rows_than_a_vertex():
    instance = suppsat.mine(corner_shop(), "5%", open_world=True)
    assert len(solve(instance, "least-squares").database.rows) > 3 * instance.m


def test_trimming_takes_out_no_more_than_the_ceiling_needs():
    ceiling = Ceiling(5, [frozenset("ab"), frozenset("c")])
    lowered = trimmed(Database.from_counts({tuple("abc"): 7, tuple("ab"): 3}), ceiling, Deadline())
    assert [lowered.support(list(itemset)) for itemset in ("ab", "c", "ac", "bc")] == [10, 4, 4, 4]


def test_trimming_spreads_its_losses_over_the_items():
    database = Database([["a", item] for item in "bcde"] * 5 + [[item, rare] for item in "bcde" for rare in "uvwxyz"])
    lowered = trimmed(database, Ceiling(5, map(frozenset, "abcde")), Deadline())
    assert sorted(database.support([item]) - lowered.support([item]) for item in "abcde") == [0, 1, 1, 1, 1]


def test_a_small_error_is_not_bought_by_ignoring_the_ceiling():
    best = Closest(brute.instance(200, "a:100 b:100", others_below=10).bounds)
    honest = Database.from_counts({("a",): 99, ("b",): 99, (): 2})
    for database in (honest, Database.from_counts({("a", "b"): 100, (): 100})):
        best.offer(database, Deadline())
    assert best.database == honest


@pytest.mark.parametrize("stated", [5, 9])
def test_the_size_is_permitted_though_a_constraint_asks_for_another(stated):
    result = solve(Instance(6, [Constraint([], stated), Constraint(["a"], 6)]), "least-squares")
    assert (result.status, result.size, result.errors) == ("unknown", 6, (6 - stated, 0))
