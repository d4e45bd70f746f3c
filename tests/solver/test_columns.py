from fractions import Fraction

import brute
import networkx as nx
import numpy as np
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

import suppsat
from suppsat import Constraint, Instance, solve, solve_frequencies
from suppsat.core.checker import recount
from suppsat.core.deadline import Deadline
from suppsat.examples import corner_shop
from suppsat.solver.columns.exact_linear import solve_exactly
from suppsat.solver.columns.method import round_counts
from suppsat.solver.columns.relaxation import Relaxation
from suppsat.testing import instances


def scaled(instance, factor):
    constraints = [Constraint(c.itemset, c.low * factor, c.high * factor) for c in instance.constraints]
    return Instance(
        instance.n * factor, constraints, others_below=instance.others_below and instance.others_below * factor
    )


@given(instances(max_items=7, max_size=12, max_constraints=20), st.sampled_from([1, 7, 10**17]))
def test_rounding_a_vertex_costs_at_most_a_quarter_of_m_plus_one(small, factor):
    instance = scaled(small, factor)
    answer = Relaxation(instance.bounds, Deadline(60)).decide()
    if answer.certificate:
        assert suppsat.check(instance, answer.certificate)
        return
    assert len(answer.counts) <= instance.m + 1
    rounded = recount(instance, round_counts(instance.bounds, answer.counts))
    assert rounded.size == instance.n
    assert 4 * rounded.max_error <= instance.m + 1
    assert solve(instance, "columns").max_error <= rounded.max_error


@pytest.mark.parametrize("graph", nx.graph_atlas_g()[1:53], ids=lambda graph: graph.name)
@pytest.mark.parametrize("tolerance", [None, 1])
def test_columns_decides_the_reduction_without_knowing_of_graphs(graph, tolerance):
    instance = brute.renamed(suppsat.reduce(graph, tolerance=tolerance).instance, seed=1)
    assert solve(instance, "columns").status == ("satisfied" if brute.colorable(graph) else "infeasible")


@pytest.mark.parametrize(("name", "status"), [("petersen", "satisfied"), ("grotzsch", "infeasible")])
@pytest.mark.parametrize("tolerance", [None, 1])
def test_petersen_and_grotzsch_with_the_items_renamed(name, status, tolerance):
    assert solve(brute.renamed(suppsat.reduce(name, tolerance=tolerance).instance, seed=2), "columns").status == status


@pytest.mark.parametrize(("off", "status"), [(0, "satisfied"), (1, "infeasible")])
def test_one_transaction_in_10_to_the_18_decides(off, status):
    third = 10**18 // 3
    instance = brute.instance(3 * third, f"a:{third} b:{third} c:{third + off} ab:0 ac:0 bc:0")
    assert solve(instance, "columns").status == status


@pytest.mark.parametrize("open_world", [True, False])
def test_mined_supports_at_a_huge_size_are_met_exactly(open_world):
    instance = scaled(suppsat.mine(corner_shop(), "3%", open_world=open_world), 10**14 + 1)
    result = solve(instance, "columns")
    assert (result.status, result.size) == ("satisfied", instance.n)


def test_freqsat_has_a_rational_witness_where_the_least_size_has_none():
    frequencies = dict.fromkeys(map(tuple, ["ab", "ac", "ad", "bc", "bd"]), "1/2") | {tuple("abcd"): 0}
    result = solve_frequencies(frequencies)
    assert result.size > 2
    assert all(Fraction(result.database.support(i), result.size) == Fraction(f) for i, f in frequencies.items())


def test_freqsat_refutes_every_size():
    result = solve_frequencies({"a": "2/3", "b": "2/3", ("a", "b"): "1/4"})
    assert all(suppsat.check(scaled(result.instance, factor), result.certificate) for factor in (1, 2, 10**9))


@given(st.integers(0, 10**6))
def test_exact_linear_solutions_equal_sympys(seed):
    rng = np.random.default_rng(seed)
    matrix, right = rng.integers(-1, 2, (7, 7)), [int(value) * 10**12 + 1 for value in rng.integers(0, 10**9, 7)]
    if sympy.Matrix(matrix).det():
        expected = [Fraction(str(value)) for value in sympy.Matrix(matrix).LUsolve(sympy.Matrix(right))]
        assert solve_exactly(matrix, right, Deadline()) == expected
