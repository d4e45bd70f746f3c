import math
import random
from itertools import chain, combinations, pairwise, repeat

import brute
import pytest

import suppsat
from suppsat import Constraint, Database, Instance, solve
from suppsat.core.certificates import LinearCertificate
from suppsat.core.deadline import Deadline
from suppsat.examples import corner_shop
from suppsat.solver.auto import decide
from suppsat.solver.columns.master import Master
from suppsat.solver.deduction.small_clash import shrink
from suppsat.solver.engines.bit_matrix import Numbering
from suppsat.solver.search import Search
from suppsat.solver.search.walker import Level

MINED = suppsat.mine(corner_shop(), "1%")


def changed(instance, itemset, support):
    listed = [Constraint(itemset, support) if c.itemset == set(itemset) else c for c in instance.constraints]
    return instance.replace(constraints=listed)


def test_a_pair_above_its_item_names_those_two():
    jam = next(c for c in MINED.constraints if c.itemset == {"jam"})
    result = solve(changed(MINED, ["jam", "milk"], jam.low + 1))
    assert set(result.clash) == {jam, Constraint(["jam", "milk"], jam.low + 1)}
    assert "also holds {jam}" in result.reason


@pytest.mark.parametrize("tolerance", [0, 3])
def test_a_clash_hidden_among_many_constraints_is_found_and_is_small(tolerance):
    hidden = brute.instance(MINED.n, "x:800 y:800 z:800 xy:100 xz:100 yz:100").constraints
    link = Constraint(["x", "milk"], 300)
    result = solve(
        MINED.replace(constraints=[*MINED.constraints, *hidden, link], tolerance=tolerance, others_below=None)
    )
    assert set(result.clash) == set(hidden)


def test_a_clash_with_others_below_says_so():
    result = solve(brute.instance(100, "a:80 b:80", others_below=50))
    assert result.status == "infeasible"
    assert "others_below" in result.reason


@pytest.mark.parametrize("scale", [1, 10**15])
def test_independent_groups_are_solved_apart_and_joined(scale):
    supports = {(f"a{k}", f"b{k}"): 10 * scale for k in range(20)} | {
        f"{x}{k}": (30 + k) * scale for x in "abc" for k in range(20)
    }
    assert solve(Instance(100 * scale, supports)).status == "satisfied"


def test_only_another_size_will_do():
    assert solve(brute.instance(1000, "a:600 b:420 ab:0", size_tolerance=20)).size == 1020


@pytest.mark.parametrize("method", suppsat.METHODS)
@pytest.mark.parametrize(
    "instance", [Instance(0, []), Instance(5, []), Instance(0, {"a": 0}), Instance(3, {(): 3})], ids=repr
)
def test_empty_instances(instance, method):
    assert solve(instance, method).status == "satisfied"


@pytest.mark.parametrize("method", suppsat.METHODS)
def test_at_the_time_limit_the_answer_is_unknown_with_true_errors(method):
    instance = suppsat.mine(corner_shop(200), "4%")
    result = solve(instance, method, time_limit=1e-9)
    assert (result.status, result.size) == ("unknown", instance.n)
    assert "time limit" in result.reason
    assert result.max_error == max(brute.errors(instance, result.database.to_lists()))


def test_a_large_clash_is_cut_down():
    # Six items of support 20 that hardly overlap are too many for 100 rows, and this certificate uses twelve.
    items = [frozenset([f"x{k}"]) for k in range(12)]
    pairs = [a | b for a, b in combinations(items, 2)]
    instance = Instance(100, dict.fromkeys(items, 20) | dict.fromkeys(pairs, (0, 1)))
    large = LinearCertificate((*((item, 1) for item in items), *((pair, -1) for pair in pairs)), 1)
    small = shrink(instance.bounds, large, Deadline())
    assert suppsat.check(instance, large)
    assert suppsat.check(instance, small)
    assert len(small.itemsets) == 6 + 15


def test_a_clash_that_stays_large_names_what_weighs_most():
    # Each x is missing from only one of the rows with h, so at least 55 of those have them all.
    others = [f"x{k}" for k in range(20)]
    result = solve(Instance(100, {("h", x): 74 for x in others} | {("h", *others): (0, 54), "h": 75}))
    assert len(result.clash) == 22
    assert result.clash[0] == Constraint(["h"], 75)
    assert "the heaviest are {h}, " in result.reason


class Counting(Deadline):
    """Expires at its so-manyth look at the clock, which makes a time limit repeatable."""

    def __init__(self, looks):
        super().__init__()
        self.looks = looks

    @property
    def remaining(self):
        self.looks -= 1
        return math.inf if self.looks > 0 else 0.0


def test_more_time_never_gives_a_worse_database():
    rng = random.Random(0)
    rows = [[item for item in "abcdefghijkl" if rng.random() < 0.85] for _ in range(400)]
    mined = suppsat.mine(rows, "55%", open_world=True)
    instance = Instance(400, rng.sample(mined.constraints, 120))
    decide(instance.bounds, whole := Counting(plenty := 10**9))
    needed = plenty - whole.looks
    outcomes = [decide(instance.bounds, Counting(max(1, needed - sooner))) for sooner in (needed, *range(40, -5, -4))]
    errors = [max(brute.errors(instance, outcome.database.to_lists())) for outcome in outcomes]
    assert errors == sorted(errors, reverse=True)
    assert len(set(errors)) > 2


@pytest.mark.parametrize("scale", [1, 10**9])
def test_giving_up_hands_in_the_best_database_that_the_search_ever_had(scale, monkeypatch):
    instance = brute.instance(100 * scale, " ".join(f"{a}{b}:{30 * scale}" for a, b in pairwise("abcdefghijklm")))
    numbering, frozen = Numbering(instance.items), Database.from_counts({instance.items: 10 * scale})

    def state(full):
        rows = numbering.encode([frozenset(instance.items)] * full + [frozenset()] * (90 - full))
        return Level(numbering, rows, scale, frozen)

    states = chain([state(50), state(22), state(17)], map(state, repeat(3)))
    monkeypatch.setattr(Search, "advance", lambda self, work: False)
    monkeypatch.setattr(Search, "snapshot", lambda self: next(states))
    monkeypatch.setattr("suppsat.solver.auto.solve_coarsely", lambda *arguments: None)
    for method in ("_columns", "_sat", "_least_squares"):
        monkeypatch.setattr(f"suppsat.solver.auto._Group.{method}", lambda self, effort: None)
    assert decide(instance.bounds, Deadline(), rounds=7).database.support(instance.items) == 32 * scale


@pytest.mark.parametrize("method", ["columns", "pipage"])
def test_an_expired_deadline_stops_the_set_up_of_the_lp(method, monkeypatch):
    columns = []
    monkeypatch.setattr(Master, "_add_column", lambda self, *arguments: columns.append(arguments))
    assert "time limit" in solve(MINED, method, time_limit=1e-9).reason
    assert columns == []
