"""`pipage`, `columns` and `relax` against the exact SAT answer, and against their bounds."""

import math
import pickle
import random
from fractions import Fraction

import brute
import pytest
from generators import tiny_instances
from hypothesis import given, settings
from hypothesis import strategies as st

from suppsat import Constraint, Database, InputError, Instance, LimitError, check, relax, solve
from suppsat.core.bounds import Ceiling
from suppsat.core.deadline import Deadline
from suppsat.core.result import conclude
from suppsat.solver.pipage.method import _headroom, round_by_pipage, solve_by_pipage
from suppsat.testing import instances

BOUNDS = {"pipage": lambda m: math.sqrt((m + 1) * math.log(2 * max(m, 1)) / 2), "columns": lambda m: (m + 1) / 4}
GAP = [("ab", 1), ("ac", 1), ("ad", 1), ("bc", 1), ("bd", 1), ("abcd", 0)]


def pipage(instance, deadline=None):
    deadline = deadline or Deadline()
    return conclude(instance, "pipage", solve_by_pipage(instance, deadline), deadline)


def support(counts, itemset):
    return sum(count for row, count in counts.items() if itemset <= row)


def planted(seed, items, m, scale=1):
    rng = random.Random(seed)
    names = [f"i{k}" for k in range(items)]
    rows = {frozenset(i for i in names if rng.random() < 0.5): rng.randint(scale, 9 * scale) for _ in range(200)}
    itemsets = dict.fromkeys(frozenset(rng.sample(names, rng.randint(1, 4))) for _ in range(m))
    return Instance(sum(rows.values()), [Constraint(itemset, support(rows, itemset)) for itemset in itemsets])


@pytest.mark.parametrize("method", BOUNDS)
@given(instance=tiny_instances() | instances(max_items=5, max_size=8, max_constraints=12, ranges=True, max_tolerance=2))
def test_agrees_with_sat_and_keeps_its_bound(method, instance):
    result, exact = solve(instance, method), solve(instance, "sat")
    assert exact.status != "unknown"
    assert result.status in ("unknown", exact.status)
    if result.status != "infeasible":
        capped = 2 ** len(instance.items) if instance.others_below else 0
        assert result.max_error <= instance.tolerance + result.details["error_bound"]
        assert result.details["error_bound"] <= BOUNDS[method](instance.m + capped)
        assert abs(result.size - instance.n) <= instance.size_tolerance
    if solve(instance.replace(size_tolerance=0), "sat").status == "satisfied":
        assert result.size == instance.n


@pytest.mark.parametrize("method", BOUNDS)
@pytest.mark.parametrize("full_rows", [0, 10**18])
def test_a_gap_of_the_lp_costs_no_more_than_the_bound(method, full_rows):
    instance = brute.instance(2 + full_rows, " ".join(f"{itemset}:{s + full_rows}" for itemset, s in GAP))
    result = solve(instance, method)
    assert (result.status, result.size, result.max_error) == ("unknown", instance.n, 1)


@pytest.mark.parametrize("scale", [1, 10**15])
@pytest.mark.parametrize("seed", range(3))
def test_vertices_with_many_fractional_counts(seed, scale):
    instance = planted(seed, items=10, m=70, scale=scale)
    result = pipage(instance)
    assert 20 <= result.details["fractional_counts"] <= instance.m + 1
    assert result.size == instance.n
    assert result.max_error <= BOUNDS["pipage"](instance.m)


def halves(k):
    """Rows with the count ½. Rounding by position or by remainder moves one of these supports by k/4."""
    groups = {"even": range(0, k, 2), "odd": range(1, k, 2), "first": range(k // 2), "last": range(k // 2, k)}
    rows = [frozenset([str(j), *(name for name, group in groups.items() if j in group)]) for j in range(k)]
    return dict.fromkeys(rows, Fraction(1, 2)), [frozenset([name]) for name in groups]


def test_the_estimator_steers_where_a_blind_rounding_passes_the_bound():
    counts, itemsets = halves(200)
    database, details = round_by_pipage(counts, itemsets, Deadline())
    assert details == {"fractional_counts": 200, "guarded_itemsets": 4, "error_bound": 14}
    assert database.size == 100
    assert all(abs(database.support(itemset) - 50) <= 14 for itemset in itemsets)


def test_unlisted_itemsets_pass_the_ceiling_by_no_more_than_the_bound():
    counts, itemsets = halves(200)
    database, details = round_by_pipage(counts, [], Deadline(), Ceiling(51, []))
    assert details["guarded_itemsets"] == 4
    assert all(database.support(itemset) <= 50 + 14 for itemset in itemsets)


def test_the_headroom_ends_just_below_the_threshold():
    counts = {frozenset("ab"): Fraction(5, 2), frozenset("ac"): Fraction(1, 2), frozenset("ad"): Fraction(1, 2)}
    assert _headroom(counts, Ceiling(5, []), Deadline()) == {frozenset("a"): 2}


@given(st.lists(st.fractions(0, 3, max_denominator=12), max_size=64))
def test_any_counts_go_to_a_neighbor_and_move_no_support_far(values):
    itemsets = brute.subsets("abcdef")
    counts = dict(zip(itemsets, values, strict=False))
    database, _ = round_by_pipage(counts, itemsets[1:], Deadline())
    assert all(abs(database.rows.get(row, 0) - count) < 1 for row, count in counts.items())
    assert abs(database.size - sum(values)) < 1
    bound = math.sqrt(sum(value.denominator > 1 for value in values) * math.log(2 * 63) / 2)
    assert all(abs(database.support(itemset) - support(counts, itemset)) <= bound for itemset in itemsets[1:])


def test_a_tolerance_or_a_range_as_wide_as_the_bound_is_met():
    instance = planted(0, items=10, m=70)
    room = math.floor(BOUNDS["pipage"](instance.m))
    wide = pipage(instance.replace(tolerance=instance.m, size_tolerance=instance.m))
    assert (wide.status, wide.size) == ("satisfied", instance.n)
    assert wide.max_error <= room
    ranges = [Constraint(c.itemset, max(0, c.low - room), c.low + room) for c in instance.constraints]
    assert pipage(instance.replace(constraints=ranges)).status == "satisfied"


def test_a_range_without_an_upper_end():
    assert pipage(Instance(5, {"a": (2, 10**400), "b": (0, 10**400)})).status == "satisfied"


class Countdown(Deadline):
    """Expires when it has been asked so many times."""

    def __init__(self, polls):
        super().__init__()
        self.polls = polls

    @property
    def expired(self):
        self.polls -= 1
        return self.polls < 0


def test_wherever_the_time_runs_out_there_are_n_rows():
    instance = planted(1, items=7, m=20).replace(tolerance=1)
    pipage(instance, whole := Countdown(10**9))
    needed = 10**9 - whole.polls
    results = [pipage(instance, Countdown(needed * tenths // 10)) for tenths in range(10)]
    assert {result.size for result in results} == {instance.n}
    assert {result.reason.partition(" before ")[2] for result in results} >= {
        "the LP was solved",
        "the rounding was done",
    }


@given(tiny_instances())
def test_the_counts_of_relax_meet_the_instance_exactly_or_come_with_a_proof(instance):
    solution = relax(instance, "transactions")
    assert all(count > 0 for count in solution.counts.values())
    if not solution.feasible:
        assert not brute.satisfiable(instance)
        assert check(instance, solution.certificate)
        return
    assert abs(sum(solution.counts.values()) - instance.n) <= instance.size_tolerance
    for constraint, found in zip(instance.constraints, solution.supports, strict=True):
        assert found == support(solution.counts, constraint.itemset)
        assert constraint.low - instance.tolerance <= found <= constraint.high + instance.tolerance


@settings(max_examples=10)
@given(instances(planted=True))
def test_the_papers_first_method_can_be_written_with_relax(instance):
    solution = relax(instance, "paper")
    rows = [[item for item, share in shares.items() if share >= 0.5] for shares in solution.shares]
    assert Database.from_counts(zip(rows, solution.whole_counts, strict=True)) == solve(instance, "round-u").database
    assert [round(found) for found in solution.supports] == [c.low for c in instance.constraints]
    assert pickle.loads(pickle.dumps(solution)) == solution


def test_relax_names_what_went_wrong():
    with pytest.raises(InputError, match="'paper' or 'transactions'"):
        relax(Instance(1, {}), "rows")
    with pytest.raises(InputError, match="above n"):
        relax(Instance(1, {"a": 2}), "paper")
    for program in ("paper", "transactions"):
        with pytest.raises(LimitError, match="time_limit=1e-09"):
            relax(planted(0, items=6, m=9), program, time_limit=1e-9)


@pytest.mark.parametrize(
    ("instance", "least"),
    [
        (Instance(2, {"a": 3}), 1),
        (Instance(10, [Constraint(["a"], 2), Constraint(["a"], 6), Constraint(["b"], 7)]), 4),
        (Instance(6, {(): 5, "a": 6}), 1),
        (Instance(10, {"a": 3, ("a", "b"): 5}), 2),
    ],
    ids=repr,
)
def test_where_no_counts_fit_relax_has_those_of_least_total_error(instance, least):
    solution = relax(instance)
    assert check(instance, solution.certificate)
    assert sum(solution.counts.values()) == instance.n
    assert sum(abs(c.error(s)) for c, s in zip(instance.constraints, solution.supports, strict=True)) == least
