"""Instances that a reduction has built are decided from their ranges alone."""

import brute
import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import suppsat
from suppsat import Instance
from suppsat.core.deadline import Deadline
from suppsat.reductions import reduce, small_n_instance
from suppsat.solver.deduction.coarse_copy import solve_coarsely
from suppsat.solver.deduction.counting import refute_by_counting
from suppsat.testing import graphs, instances

WORK = 60_000


def deduced(instance):
    """The status that the two deductions reach by themselves, once the checker has accepted their evidence."""
    for status, deduce in (("infeasible", refute_by_counting), ("satisfied", solve_coarsely)):
        if (evidence := deduce(instance.bounds, Deadline(), WORK)) is not None:
            assert suppsat.check(instance, evidence)
            return status
    return "unknown"


@given(graphs(max_vertices=8), st.sampled_from([None, 1, 5]), st.integers(0, 99))
def test_the_papers_instance_is_decided_under_any_names(graph, tolerance, seed):
    instance = brute.renamed(reduce(graph, tolerance=tolerance).instance, seed)
    assert deduced(instance) == ("satisfied" if brute.colorable(graph) else "infeasible")


@given(graphs(max_vertices=7), st.integers(0, 99))
def test_so_is_the_one_of_small_size(graph, seed):
    instance = brute.renamed(small_n_instance(graph), seed)
    assert deduced(instance) == ("satisfied" if brute.colorable(graph) else "infeasible")


@pytest.mark.parametrize("seed", range(5))
def test_the_triangles_of_a_graph_are_not_taken_for_its_vertices(seed):
    """Each vertex is in a triangle, and the least safe n leaves no flaw to spare."""
    graph = nx.circulant_graph(13, [1, 2])
    assert deduced(brute.renamed(reduce(graph, tolerance=1).instance, seed)) == "infeasible"


def test_where_all_rules_together_permit_too_many_flaws_a_core_is_counted():
    graph = nx.disjoint_union(nx.wheel_graph(6), nx.path_graph(60))
    reduction = reduce(graph, n=300, tolerance=1)
    assert not reduction.safe
    assert deduced(brute.renamed(reduction.instance, 0)) == "infeasible"


def test_one_row_short_of_a_safe_size_nothing_is_refuted():
    assert deduced(reduce(nx.mycielski_graph(4), n=126, tolerance=1, size_tolerance=0).instance) == "unknown"


def test_rows_that_do_not_divide_the_size_are_padded():
    assert deduced(Instance(10**18 + 1, {"a": 10**18 // 2, "b": 10**18 // 2, ("a", "b"): 0})) == "satisfied"


@given(instances(ranges=True, max_tolerance=1, others_below=True, max_size=12))
def test_the_evidence_holds_on_any_instance(instance):
    assert deduced(instance) in ("unknown", suppsat.solve(instance, "sat").status)


@pytest.mark.parametrize(("graph", "status"), [(nx.mycielski_graph(5), "infeasible"), (nx.tutte_graph(), "satisfied")])
def test_solve_uses_them(graph, status):
    result = suppsat.solve(brute.renamed(reduce(graph).instance, 0))
    assert (result.status, result.details["by"] in ("counting", "coarse copy")) == (status, True)


def test_frequent_itemsets_with_a_wide_tolerance_are_not_met_by_one_row():
    assert deduced(Instance(100, {"a": 95, "b": 93, ("a", "b"): 90}, tolerance=10)) == "unknown"
