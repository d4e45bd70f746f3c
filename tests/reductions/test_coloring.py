import random
from dataclasses import replace

import brute
import networkx as nx
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

import suppsat
from suppsat import Constraint, Database, InputError, reduce, verify
from suppsat.core.deadline import Stopped
from suppsat.core.errors import EvidenceError
from suppsat.reductions import coloring_to_database, database_to_coloring, filter_rows, small_n_instance, verification
from suppsat.solver.engines.cdcl import SatAnswer
from suppsat.testing import graphs


def test_the_instance_is_the_papers():
    instance = reduce(nx.Graph([("u", "v")]), n=10, tolerance=0).instance
    expected = {frozenset([f"{c}_{w}"]): 3 for c in "RGB" for w in "uv"}
    expected |= {frozenset([f"{c}_{w}", f"{d}_{w}"]): 0 for c, d in ("RG", "RB", "GB") for w in "uv"}
    expected |= {frozenset([f"{c}_u", f"{c}_v"]): 0 for c in "RGB"}
    assert {c.itemset: c.low for c in instance.constraints} == expected
    assert instance.m == 15


@pytest.mark.parametrize(
    ("options", "n", "tolerances", "safe"),
    [
        ({}, 2 * 126**2, (126, 126), True),
        ({"tolerance": 1}, 138, (1, 1), True),
        ({"tolerance": 1, "size_tolerance": 0}, 129, (1, 0), True),
        ({"tolerance": 1, "size_tolerance": 0, "n": 130}, 130, (1, 0), False),
        ({"tolerance": 0}, 3, (0, 0), True),
    ],
)
def test_defaults_for_the_grotzsch_graph(options, n, tolerances, safe):
    reduction = reduce("Grötzsch", **options)
    assert (reduction.n, reduction.m, reduction.safe) == (n, 126, safe)
    assert (reduction.instance.tolerance, reduction.instance.size_tolerance) == tolerances


@given(graphs(), st.none() | st.integers(0, 3))
def test_at_a_safe_n_the_answer_is_that_of_the_graph(graph, tolerance):
    answer = verify(graph, tolerance=tolerance)
    assert answer.status == ("satisfied" if brute.colorable(graph) else "infeasible")
    assert answer.coloring is None if answer.certificate else brute.is_proper(graph, answer.coloring)


@given(graphs(max_vertices=5), st.integers(1, 3), st.integers(0, 10**6))
def test_a_coloring_survives_any_noise_within_tolerance(graph, tolerance, seed):
    assume(brute.colorable(graph))
    answer, rng = verify(graph, tolerance=tolerance), random.Random(seed)
    instance, rows = answer.reduction.instance, [set(row) for row in answer.database.to_lists()]
    for _ in range(150):
        row, item = rng.choice(rows), rng.choice(instance.items)
        row ^= {item}
        if not suppsat.check(instance, Database(rows)):
            row ^= {item}
    assert Database(rows) != answer.database
    assert brute.is_proper(graph, database_to_coloring(answer.reduction, Database(rows)))


def test_filtering_drops_conflicts_and_then_gaps():
    rows = [["R_0", "R_1"], ["R_0", "G_0"], ["R_0"], ["R_0", "B_1"]]
    steps = filter_rows(reduce("P2"), Database(rows))
    assert (steps.conflicting, steps.incomplete, steps.clean) == (
        Database(rows[:2]),
        Database(rows[2:3]),
        Database(rows[3:]),
    )


def test_a_row_with_two_colors_for_a_vertex_still_gives_a_coloring():
    assert database_to_coloring(reduce("P2"), Database([["R_0", "G_0", "B_1"]])) == {0: "R", 1: "B"}


def test_at_an_unsafe_n_a_database_can_exist_without_a_coloring():
    answer = verify("grotzsch", n=126, tolerance=1, size_tolerance=0)
    assert (answer.status, answer.coloring) == ("satisfied", None)
    assert "refutes nothing" in answer.note


@pytest.mark.parametrize("setting", [{}, {"n": 9, "tolerance": 3}])
def test_a_false_claim_that_no_transaction_is_clean_is_refused(setting, monkeypatch):
    monkeypatch.setattr(verification, "run_sat", lambda *_: SatAnswer(proof=("0",)))
    with pytest.raises(EvidenceError, match="the checker refuses"):
        verify("K3", **setting)


def test_a_stopped_run_says_nothing_of_the_graph_even_if_empty_rows_fit(monkeypatch):
    def stop(*_):
        raise Stopped("the time limit was reached")

    monkeypatch.setattr(verification, "run_sat", stop)
    answer = verify("K3", n=9, tolerance=3)
    assert (answer.status, answer.verdict, answer.note) == ("satisfied", "undecided", "")


def test_an_improper_coloring_is_refused():
    with pytest.raises(InputError, match="not proper"):
        coloring_to_database(reduce("P2"), {0: "R", 1: "R"})


def test_odd_graphs():
    loop = nx.MultiDiGraph([((0, 1), (0, 1)), ((0, 1), "x"), ("x", (0, 1))])
    assert (verify(loop).status, verify(loop, ignore_loops=True).status) == ("infeasible", "satisfied")
    assert reduce(loop, ignore_loops=True).m == 15
    assert verify(nx.Graph()).coloring == {}
    assert brute.is_proper(nx.path_graph(2), verify("P2", n=1, tolerance=0).coloring)
    with pytest.raises(InputError, match="print alike"):
        reduce(nx.Graph([(1, "1")]))


@given(graphs(max_vertices=5))
def test_hardness_at_small_n(graph):
    assert suppsat.solve(small_n_instance(graph, 1), "sat").status == (
        "satisfied" if brute.colorable(graph) else "infeasible"
    )


def verify_changed(name, change):
    reduction = reduce(name, tolerance=0)
    instance = reduction.instance.replace(constraints=change(list(reduction.instance.constraints)))
    return verification.verify(replace(reduction, instance=instance))


@pytest.mark.parametrize(
    ("name", "change", "status", "verdict"),
    [
        ("C5", lambda constraints: constraints[::-1], "satisfied", "3-colorable"),
        ("K4", lambda constraints: constraints[::-1], "infeasible", "not 3-colorable"),
        ("C5", lambda constraints: [c for c in constraints if c.low], "satisfied", "3-colorable"),
        ("K4", lambda constraints: [c for c in constraints if c.low], "satisfied", "not 3-colorable"),
        ("C5", lambda constraints: [*constraints, Constraint(["R_0", "R_1"], 1)], "infeasible", "3-colorable"),
        ("C5", lambda constraints: [*constraints, Constraint(["other"], 1)], "satisfied", "3-colorable"),
    ],
)
def test_a_changed_instance_and_its_graph_each_get_their_own_answer(name, change, status, verdict):
    answer = verify_changed(name, change)
    assert (answer.status, answer.verdict) == (status, verdict)
