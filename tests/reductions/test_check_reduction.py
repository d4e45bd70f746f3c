"""Testing a reduction that someone else wrote."""

import shutil
from itertools import combinations, product
from pathlib import Path

import brute
import networkx as nx
import planted_reductions as planted
import pytest
from hypothesis import Phase, given, settings
from running import run

import suppsat
from suppsat import InputError, Instance, check_reduction
from suppsat.core.errors import EvidenceError
from suppsat.core.result import Outcome
from suppsat.reductions import small_n_instance, source_problems
from suppsat.regression import reduction_check
from suppsat.solver.engines.cdcl import SatAnswer
from suppsat.testing import assert_reduces, formulas, graphs

pytestmark = pytest.mark.usefixtures("folder")

GROTZSCH, K4 = nx.mycielski_graph(4), nx.complete_graph(4)


def satisfiable(clauses):
    variables = {abs(literal) for clause in clauses for literal in clause}
    return any(all(set(clause) & set(true) for clause in clauses) for true in product(*((x, -x) for x in variables)))


@pytest.mark.parametrize(
    ("build", "options"),
    [
        (suppsat.reduce, {}),
        (small_n_instance, {}),
        (planted.sat, {"problem": "sat"}),
        (lambda graph: planted.coloring(graph, "RG"), {"colors": 2}),
    ],
    ids=["paper", "small-n", "sat", "two-colors"],
)
def test_a_right_reduction_agrees_on_the_default_inputs(build, options):
    found = check_reduction(build, time_limit=None, **options)
    assert (found.agrees, found.undecided, found.counterexample) == (True, 0, None)
    assert found.inputs > 209
    assert "not a proof" in str(found)


@pytest.mark.parametrize(
    ("build", "expected", "smallest"),
    [
        (planted.two_colors_on_a_vertex, False, GROTZSCH),
        (planted.blue_edges_allowed, False, GROTZSCH),
        (planted.last_edge_forgotten, False, K4),
        (planted.rows_to_spare, False, K4),
        (planted.too_much_tolerance, False, K4),
        (planted.red_shuns_green, True, nx.path_graph(2)),
        (planted.one_row_short, True, nx.empty_graph(1)),
    ],
)
def test_a_wrong_reduction_from_coloring_is_caught(build, expected, smallest):
    wrong = check_reduction(build, time_limit=None).counterexample
    assert nx.is_isomorphic(wrong.input, smallest)
    assert wrong.expected == brute.colorable(wrong.input) == expected
    assert wrong.minimal
    assert suppsat.check(build(wrong.input), wrong.result)
    assert wrong.status == ("infeasible" if expected else "satisfied")


@pytest.mark.parametrize(
    ("build", "expected", "count"),
    [
        (planted.neither_true_nor_false, False, 2),
        (planted.both_rows_must_satisfy, True, 1),
        (planted.two_literals_only, True, 4),
        (planted.long_clauses_dropped, False, 16),
    ],
)
def test_a_wrong_reduction_from_sat_is_caught(build, expected, count):
    wrong = check_reduction(build, problem="sat", time_limit=None).counterexample
    assert (wrong.expected, satisfiable(wrong.input), len(wrong.input)) == (expected, expected, count)
    assert suppsat.check(build(wrong.input), wrong.result)
    for rest in combinations(wrong.input, count - 1):
        assert satisfiable(rest) == (suppsat.solve(build(rest), "sat").status == "satisfied")


def test_the_inputs_for_four_colors_fool_the_same_weak_gadget():
    hard = [graph for graph in source_problems.coloring_problem(4).trials(0) if len(graph) == 12]
    found = check_reduction(lambda g: planted.coloring(g, "RGBY", on_vertices=False), hard, colors=4, time_limit=None)
    assert found.counterexample.input.number_of_edges() == 20 + 11


def test_a_large_counterexample_shrinks_and_keeps_its_names():
    graph = nx.relabel_nodes(nx.disjoint_union(nx.petersen_graph(), K4), "v{}".format)
    wrong = check_reduction(planted.rows_to_spare, [graph], time_limit=None).counterexample
    assert nx.is_isomorphic(wrong.input, K4)
    assert all(graph.has_edge(*edge) for edge in wrong.input.edges)


def test_numbered_vertices_stay_numbered_and_the_function_may_change_its_input():
    def build(graph):
        assert list(graph) == list(range(len(graph)))
        instance = planted.rows_to_spare(graph)
        graph.clear()
        return instance

    wrong = check_reduction(build, nx.disjoint_union(nx.path_graph(3), K4), time_limit=None).counterexample
    assert (list(wrong.input), wrong.minimal) == ([0, 1, 2, 3], True)


def test_a_problem_of_ones_own():
    def fit_apart(supports):
        return Instance(10, {**dict(enumerate(supports)), **dict.fromkeys(combinations(range(len(supports)), 2), 0)})

    inputs = [[1, 2], [6, 6], [4, 0, 6, 0]]
    assert check_reduction(fit_apart, inputs, problem=lambda supports: sum(supports) <= 10)
    assert check_reduction(fit_apart, inputs, problem=lambda supports: sum(supports) < 10).counterexample.input == [
        4,
        6,
    ]
    assert "True or False, not None" in check_reduction(fit_apart, inputs, problem=lambda supports: None).failure


def test_growth_has_the_greatest_m_and_n_up_to_each_size():
    found = check_reduction(suppsat.reduce, ["P2", "K3", "C6"])
    assert found.growth == ((3, 15, 2 * 15**2), (6, 27, 2 * 27**2), (12, 54, 2 * 54**2))


def test_an_undecided_instance_is_no_agreement(monkeypatch):
    monkeypatch.setattr(reduction_check, "decide", lambda *_: Outcome())
    found = check_reduction(suppsat.reduce, ["K4", "C5"])
    assert (found.agrees, found.inputs, found.undecided, found.counterexample) == (False, 2, 1, None)
    assert "try a longer time_limit=" in str(found)
    assert "Too many" in check_reduction(suppsat.reduce).failure


@pytest.mark.parametrize("answer", [SatAnswer(proof=("0",)), SatAnswer(model=frozenset(range(1, 10)))])
def test_the_answer_for_the_input_is_checked_too(answer, monkeypatch):
    monkeypatch.setattr(source_problems, "run_sat", lambda *_: answer)
    with pytest.raises(EvidenceError):
        check_reduction(suppsat.reduce, "K3")


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"inputs": []}, "no inputs"),
        ({"problem": bool}, "needs inputs="),
        ({"problem": "clique"}, "coloring or sat"),
        ({"colors": 0}, "at least 1"),
        ({"problem": "sat", "colors": 4}, "applies to"),
        ({"problem": "sat", "inputs": [[[1, 0]]]}, "other than 0"),
        ({"problem": "sat", "inputs": [[1, 2]]}, "a list of clauses"),
    ],
)
def test_bad_arguments(arguments, cause):
    with pytest.raises(InputError, match=cause):
        check_reduction(suppsat.reduce, **arguments)


@given(graphs(), formulas())
def test_the_assertion_passes_right_reductions(graph, formula):
    assert_reduces(planted.coloring, graph)
    assert_reduces(planted.sat, formula)


def test_the_strategy_finds_a_wrong_one():
    @settings(phases=[Phase.generate])
    @given(formulas())
    def test(formula):
        assert_reduces(planted.neither_true_nor_false, formula)

    with pytest.raises(AssertionError, match="is not satisfiable, but its instance has a database"):
        test()


def command(function, *arguments):
    shutil.copy(planted.__file__, "mine.py")
    return run("check-reduction", f"mine.py:{function}", *arguments)


def test_the_command_saves_evidence_that_check_accepts():
    ran = command("rows_to_spare", "C5", "K4", "--json", "-o", "i.json", "--certificate", "e.json")
    assert (ran.code, ran.record["agrees"], ran.record["inputs"], ran.record["undecided"]) == (1, False, 2, 0)
    shown = {"vertices": [0, 1, 2, 3], "edges": list(map(list, K4.edges)), "expected": False, "status": "satisfied"}
    assert ran.record["counterexample"] == {**shown, "minimal": True}
    assert run("check", "i.json", "e.json").code == 0
    ran = command("red_shuns_green", "-o", "i.json", "--certificate", "e.json")
    assert "is 3-colorable, but its instance has no database" in ran.out
    assert "no database satisfies" in run("check", "i.json", "e.json").out


def test_the_command_reads_formulas():
    Path("f.cnf").write_text("c two clauses on a line, and one on two\np cnf 3  3\n1 0 -1 0\n2\n 3 0\n%\n0\n")
    assert command("sat", "f.cnf", "--problem", "sat").code == 0
    ran = command("neither_true_nor_false", "f.cnf", "--problem", "sat", "--json")
    assert ran.record["counterexample"]["clauses"] == [[1], [-1]]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("1 2 0\n", "line 1: expected the header"),
        ("p cnf 2 2\n1 x 0\n", "line 2: expected literals"),
        ("p cnf 2 2\n1 2 0\n", "promises 2 clauses"),
        ("c nothing\n", "no formula"),
    ],
)
def test_a_damaged_formula_is_bad_input(text, cause):
    Path("f.cnf").write_text(text)
    ran = command("sat", "f.cnf", "--problem", "sat")
    assert (ran.code, cause in ran.err) == (2, True)


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        ("return 1 / len(graph)", "ZeroDivisionError"),
        ("return {'a': 1}", "a reduction returns an Instance, not {'a': 1}"),
        ("while True: pass", "did not return within"),
        ("import os; os._exit(7)", "ended with the code 7"),
    ],
)
def test_a_function_that_fails_gets_no_verdict(body, cause):
    Path("mine.py").write_text(f"def build(graph):\n    {body}\n")
    ran = run("check-reduction", "mine.py:build", "--json", "--time-limit", 1 if "while" in body else 100)
    assert (ran.code, ran.record["agrees"], ran.record["counterexample"]) == (3, False, None)
    assert cause in ran.err


@pytest.mark.parametrize(
    ("build", "cause"),
    [(lambda graph: None, "[]: a reduction returns an Instance, not None"), (lambda: None, "but 1 was given")],
)
def test_a_fault_outside_the_users_code_is_told_once_and_without_a_traceback(build, cause):
    (line,) = str(check_reduction(build)).splitlines()
    assert line.endswith(cause)


@pytest.mark.parametrize(("name", "cause"), [("mine.py", "file.py:function"), ("lost.py:build", "no file lost.py")])
def test_a_function_that_cannot_be_loaded_is_bad_input(name, cause):
    ran = run("check-reduction", name)
    assert (ran.code, cause in ran.err) == (2, True)
