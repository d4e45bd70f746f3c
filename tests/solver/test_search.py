import random

import brute
import pytest
from hypothesis import given
from hypothesis import strategies as st

import suppsat
from suppsat import Constraint, Database, Instance, solve
from suppsat.core.deadline import Deadline
from suppsat.examples import corner_shop
from suppsat.solver.deduction import cells
from suppsat.solver.deduction.cells import smallest_cells
from suppsat.solver.search import Search, border
from suppsat.testing import databases


def dense(size=1500):
    """Most items are in most rows, and some imply others."""
    rng = random.Random(0)
    rows = [{item for k, item in enumerate("abcdefghij") if rng.random() < 0.95 - 0.03 * k} for _ in range(size)]
    return Database(row | ({"k"} if "a" in row or "j" in row else set()) for row in rows)


def closed_only(instance):
    listed = instance.constraints
    return instance.replace(
        constraints=[c for c in listed if not any(c.itemset < d.itemset and c.low == d.low for d in listed)]
    )


def maximal_only(instance):
    listed = instance.constraints
    return instance.replace(constraints=[c for c in listed if not any(c.itemset < d.itemset for d in listed)])


@pytest.mark.parametrize(("real", "support"), [(corner_shop(), "0.5%"), (dense(), "45%")], ids=["sparse", "dense"])
class TestMinedSupports:
    def test_mining_the_output_gives_the_same_itemsets(self, real, support):
        instance = suppsat.mine(real, support)
        made = solve(instance, "search").database
        assert suppsat.mine(made, support) == instance
        assert 2 * len(made.rows) > len(real.rows)

    @pytest.mark.parametrize("weaken", [closed_only, maximal_only, lambda instance: instance.replace(tolerance=2)])
    def test_incomplete_lists_and_tolerances(self, real, support, weaken):
        assert solve(weaken(suppsat.mine(real, support)), "search").status == "satisfied"


def test_a_seed_repeats_and_another_differs():
    instance = suppsat.mine(corner_shop(), "2%")
    first, again, other = (list(solve(instance, "search", seed=seed).database.rows.items()) for seed in (1, 1, 2))
    assert first == again != other


def test_a_size_too_large_to_list_is_met_exactly():
    rng = random.Random(0)
    real = Database.from_counts(
        (row, count * 10**12 + rng.randrange(10**11)) for row, count in corner_shop(500).rows.items()
    )
    instance = suppsat.mine(real, "4%")
    assert suppsat.mine(solve(instance, "search").database, "4%") == instance


def test_a_cell_is_reached_when_only_the_wrong_rows_are_near_it():
    instance = brute.instance(18, "abcd:5 abcdef:2 def:4")
    assert {solve(instance, "search", seed=seed).status for seed in range(20)} == {"satisfied"}


def test_the_time_limit_is_heeded_between_levels():
    instance = brute.instance(10**18, f"a:{10**17 + 1} b:{10**17 + 7} ab:{10**16 + 3}")
    assert "time limit" in solve(instance, "search", time_limit=1e-9).reason


def test_a_border_too_large_to_list_is_watched_by_mining(monkeypatch):
    monkeypatch.setattr(border, "_MAX_ALLOWED_ITEMSETS", 1)
    assert solve(suppsat.mine(corner_shop(), "2%"), "search").status == "satisfied"


@given(databases(max_items=4, max_size=8), databases(max_items=4, max_size=8), st.integers(1, 3))
def test_cells_say_the_same_as_the_supports(real, other, threshold):
    supports = brute.frequent(real.to_lists(), threshold)
    instance = Instance(real.size, [Constraint(itemset, support) for itemset, support in supports.items()])
    cells = smallest_cells(instance.bounds.ranges).cells
    for rows in (real.to_lists(), (other.to_lists() + real.to_lists())[: real.size]):
        counts = [sum(cell.held <= set(row) and cell.lacked.isdisjoint(row) for row in rows) for cell in cells]
        assert all(cell.low <= count <= cell.high for cell, count in zip(cells, counts, strict=True)) == brute.fits(
            instance, rows
        )


@pytest.mark.parametrize("supports", [{"a": 2}, {"a": 1, "b": 1, ("a", "b"): 0}])
def test_another_permitted_size_is_tried_when_n_is_too_small(supports):
    result = solve(Instance(1, supports, size_tolerance=1), "search")
    assert (result.status, result.size) == ("satisfied", 2)


def test_a_size_that_only_a_walk_finds_too_small_is_left_for_another():
    apart = {("a", "b"): 0, ("b", "c"): 0, ("a", "c"): 0}
    result = solve(Instance(2, dict.fromkeys("abc", 1) | apart, size_tolerance=10**18), "search")
    assert (result.status, result.size) == ("satisfied", 3)


def test_setting_up_heeds_the_time_limit(monkeypatch):
    tables = []
    monkeypatch.setattr(cells, "_smallest", lambda *given, real=cells._smallest: tables.append(given) or real(*given))
    search = Search(suppsat.mine(dense(), "45%").bounds, Deadline(1e-9), 0)
    assert not search.advance(10**9)
    assert not tables
    assert search.database().size == 1500
