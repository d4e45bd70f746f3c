from fractions import Fraction

import brute
import pytest

import suppsat
from suppsat import Constraint, Database, InputError, Instance, LimitError


@pytest.mark.parametrize("support", [-1, 1.5, 2.0, True, float("nan"), "3", None])
def test_a_support_is_a_whole_number(support):
    with pytest.raises(InputError, match="whole number"):
        Constraint(["a"], support)


def test_a_string_is_not_split_into_letters():
    with pytest.raises(InputError, match=r"write \['milk'\]"):
        Constraint("milk", 1)
    assert Instance(3, {"milk": 1, ("a", "b"): (0, 2)}).constraints == (
        Constraint(["milk"], 1),
        Constraint(["a", "b"], 0, 2),
    )


def test_errors_are_signed_distances_to_the_range():
    assert [Constraint(["a"], 2, 4).error(support) for support in range(7)] == [-2, -1, 0, 0, 0, 1, 2]


def test_frequencies_are_exact():
    instance = Instance.from_frequencies(30, {"a": 0.1, "b": "1/3", "c": Fraction(1, 2)})
    assert [c.low for c in instance.constraints] == [3, 10, 15]


def test_a_frequency_that_is_no_count_is_infeasible_and_no_error():
    assert suppsat.solve(Instance.from_frequencies(10, {"a": "1/3"})).status == "infeasible"


def test_a_restriction_gets_no_tolerance_and_lifts_no_ceiling():
    bounds = brute.instance(10, "a:5", tolerance=1, others_below=4).bounds
    assert bounds.restrict(frozenset("a"), 5, 5).range_of(frozenset("a")) == (5, 5)
    assert bounds.restrict(frozenset("ab"), 2, 9).range_of(frozenset("ab")) == (2, 3)


def test_a_database_of_huge_size_counts_exactly_and_is_not_listed():
    database = Database.from_counts([(["a", "b"], 10**18), (["a"], 1), (["b", "a"], 2), (["c"], 0)])
    assert (database.size, database.support(["a"]), database.support(["b"])) == (10**18 + 3, 10**18 + 3, 10**18 + 2)
    assert database.items == ("a", "b")
    with pytest.raises(LimitError, match=r"\.rows"):
        database.to_lists()


def test_jupyter_shows_names_as_text():
    instance = Instance(1, {"<script>": 1})
    result = suppsat.solve(instance)
    for value in (instance, result, result.database, suppsat.solve(instance.replace(n=0))):
        assert "&lt;script&gt;" in value._repr_html_()
        assert "<script>" not in value._repr_html_()
