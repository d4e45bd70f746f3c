import itertools
import math
from fractions import Fraction

import brute
import pytest
from generators import tiny_instances
from hypothesis import given, settings
from hypothesis import strategies as st

import suppsat
from suppsat import Database, InputError, Instance, LimitError, solve
from suppsat.core.deadline import Deadline
from suppsat.solver.methods import METHOD_RECORDS, ROUNDINGS
from suppsat.solver.paper.covers import cover_probability
from suppsat.solver.paper.derandomization import derandomize
from suppsat.solver.paper.optimum import Point
from suppsat.solver.paper.roundings import Lottery, lottery, round_nearest

chances = st.fractions(0, 1, max_denominator=4)


@settings(max_examples=25)
@given(tiny_instances(plain=True))
def test_the_program_finds_the_one_sided_optimum_and_its_relaxation_is_no_higher(instance):
    excesses = [
        [brute.support(rows, c.itemset) - c.low for c in instance.constraints]
        for rows in brute.all_databases(instance.items, instance.n)
        if len(set(rows)) <= instance.m + 1
    ]
    optimum = min((sum(z) for z in excesses if min(z, default=0) >= 0), default=None)
    result = solve(instance, "ip")
    assert result.details.get("ip_value") == optimum
    if optimum is not None:
        assert sum(result.errors) == optimum
        assert solve(instance, "round-u").details["lp_value"] <= optimum


def test_the_relaxation_says_nothing():
    instance = brute.instance(100, "a:0 ab:100")
    assert solve(instance, "round-u").details["lp_value"] == 0
    assert solve(instance, "ip").details["ip_value"] == 100


@pytest.mark.parametrize("variant", "ux")
@settings(max_examples=25)
@given(data=st.data())
def test_derandomization_ends_at_or_under_the_true_expectation(variant, data):
    instance = brute.instance(
        5, "a:{} ab:{} bc:{}".format(*data.draw(st.lists(st.integers(0, 5), min_size=3, max_size=3)))
    )
    pieces = [frozenset(piece) for piece in ("abc" if variant == "u" else ("a", "ab", "bc"))]
    table = data.draw(st.lists(st.lists(chances, min_size=3, max_size=3), min_size=2, max_size=2))
    draw = Lottery(pieces, [2, 3], table)

    def squares(database):
        return sum(error**2 for error in brute.errors(instance, database.to_lists()))

    expectation = sum(
        math.prod(p if bit else 1 - p for p, bit in zip(table[0] + table[1], bits, strict=True))
        * squares(draw.database([bits[:3], bits[3:]]))
        for bits in itertools.product((0, 1), repeat=6)
    )
    database, start = derandomize(instance, draw, variant, Deadline(), exact=True)
    assert squares(database) <= start == expectation


def test_methods_1_and_2_round_at_one_half():
    instance = brute.instance(4, "a:2 bc:2")
    u = [[Fraction(1, 2), Fraction(49, 100), Fraction(1)], [Fraction(0)] * 3, [Fraction(1)] * 3]
    point = Point(
        u, [Fraction(14, 5), Fraction(6, 5), Fraction(0)], [[Fraction(1), Fraction(1), 0], [Fraction(7, 5), 0, 0]]
    )
    assert round_nearest(lottery(instance, point, "u")) == Database(map(set, ["ac", "ac", "ac", ""]))
    assert round_nearest(lottery(instance, point, "x")) == Database(map(set, ["bc", "bc", "bc", "a"]))
    assert round_nearest(lottery(instance, point, "x", as_printed=True)) == Database(map(set, ["", "", "", "a"]))


def test_a_long_itemset_of_single_pieces_is_a_product():
    items = frozenset(map(str, range(50)))
    assert cover_probability(items, [(frozenset([item]), Fraction(1, 2)) for item in items]) == Fraction(1, 2**50)


@pytest.mark.parametrize("method", ROUNDINGS)
def test_the_printed_forms_give_n_rows_too(method):
    assert solve(brute.instance(20, "a:12 b:11 ab:7"), method, as_printed=True).size == 20


def test_as_printed_belongs_to_the_papers_methods():
    with pytest.raises(InputError, match="as_printed=True"):
        solve(brute.instance(1, "a:1"), "search", as_printed=True)


@pytest.mark.parametrize(
    ("instance", "message"),
    [
        (Instance(9, {f"i{k}": 1 for k in range(400)}), "802,401 rows.*auto"),
        (brute.instance(10**18, "a:1"), "columns"),
    ],
)
def test_a_model_out_of_reach_is_refused_with_a_way_out(instance, message):
    with pytest.raises(LimitError, match=message):
        solve(instance, "round-u")


@pytest.mark.parametrize("method", suppsat.METHODS)
def test_a_range_too_wide_for_floating_point_is_no_trouble(method):
    assert solve(Instance(3, {"a": (0, 10**400), "b": (3, 10**400)}), method).status == "satisfied"


def test_the_methods_bear_the_papers_numbers():
    numbers = {name: METHOD_RECORDS[name].help.partition("Method ")[2][0] for name in ROUNDINGS}
    assert numbers == dict.fromkeys(ROUNDINGS, "3") | {"round-u": "1", "round-x": "2"}
