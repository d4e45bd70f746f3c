import brute
import pytest

import suppsat
from suppsat import Constraint, Instance, solve
from suppsat.examples import corner_shop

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
