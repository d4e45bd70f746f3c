"""A list with more itemsets than transactions: the largest error falls, and an easier question does no worse."""

import random

import brute
import pytest

import suppsat
from suppsat.core.deadline import Deadline
from suppsat.solver.auto import decide
from suppsat.solver.deduction.cells import smallest_cells
from suppsat.solver.search.completion import exact_core


def votes():
    """Two parties, whose members mostly follow their line on twelve questions."""
    rng = random.Random(0)
    lines = [[rng.random() < 0.5 for _ in range(12)] for _ in range(2)]
    rows = [[f"{k}{'ny'[vote ^ (rng.random() < 0.15)]}" for k, vote in enumerate(lines[j % 2])] for j in range(200)]
    return suppsat.mine(rows, "18%")


VOTES = votes()


@pytest.mark.parametrize("tolerance", [0, 1])
def test_the_first_rounds_end_within_one_and_with_nothing_too_frequent(tolerance):
    assert VOTES.m > 5 * VOTES.n
    database = decide(VOTES.replace(tolerance=tolerance).bounds, Deadline(), rounds=2).database
    assert max(brute.errors(VOTES, database.to_lists())) <= 1
    assert suppsat.check(VOTES, database, tolerance=1)


@pytest.mark.parametrize("tolerance", [1, 100])
def test_a_tolerance_keeps_the_cells_of_the_exact_supports(tolerance):
    core, cells = exact_core(VOTES.replace(tolerance=tolerance).bounds, Deadline())
    assert core.ranges == VOTES.bounds.ranges
    assert cells == smallest_cells(VOTES.bounds.ranges).cells


def test_many_itemsets_in_few_cells_are_not_given_up_on_early(monkeypatch):
    patterns = suppsat.mine([list("abcdefghi")] * 30 + [list("abcdefgjk")] * 20 + [list("abcl")] * 10, 5)
    tightened = []
    monkeypatch.setattr("suppsat.solver.auto._Group._walk", lambda *_: False)
    monkeypatch.setattr("suppsat.solver.auto._Group._tighten", lambda group, *_: tightened.append(group.bounds.n))
    for instance in (patterns, VOTES):
        assert instance.m > instance.n
        decide(instance.bounds, Deadline(), rounds=1)
    assert tightened == [VOTES.n]
