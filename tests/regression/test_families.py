"""generate, and sweeps over m."""

import brute
import networkx as nx
import pytest
from running import run

import suppsat
from suppsat import FAMILIES, InputError, generate, relax, solve
from suppsat.regression.baseline import fingerprint
from suppsat.solver.paper.covers import minimal_covers

RANDOM = ("planted", "dense", "noisy", "coloring", "colorable")


@pytest.mark.parametrize("family", FAMILIES)
def test_an_instance_has_the_size_that_was_asked_for(family):
    for m in range(12, 40, 3 if family.startswith("color") else 5):
        instance = generate(family, m=m, n=10**18)
        assert (instance.n, len({c.itemset for c in instance.constraints})) == (10**18, m)
    assert (generate(family, seed=1).constraints != generate(family).constraints) == (family in RANDOM)
    assert family in run("generate", "--help").out.replace("-\n", "-").replace(" ", "")


def test_instances_never_change_since_baselines_depend_on_them():
    pinned = ["497d08", "3698e1", "6f691d", "e0633c", "1801b2", "6d3368", "6b67f3", "61cfb3", "e60b4e", "4d3fb9"]
    assert [fingerprint(generate(family, m=24, seed=1))[:6] for family in FAMILIES] == pinned


@pytest.mark.parametrize("family", RANDOM[:3])
@pytest.mark.parametrize(("items", "m", "n"), [(0, 0, 0), (1, 1, 1), (3, 7, 4), (9, 4, 30), (6, 20, 10**18)])
def test_planted_instances_are_satisfiable(family, items, m, n):
    instance = generate(family, items=items, m=m, n=n)
    assert (len(instance.items), instance.m, instance.n) == (items, m, n)
    assert solve(instance).status == "satisfied"


def test_dense_is_denser_and_noisy_is_planted_within_its_tolerance():
    planted, dense, noisy = (generate(family, items=8, m=40) for family in RANDOM[:3])
    assert min(c.low for c in dense.constraints[:8]) > max(c.low for c in planted.constraints[:8])
    moves = [abs(a.low - b.low) for a, b in zip(planted.constraints, noisy.constraints, strict=True)]
    assert max(moves) == noisy.tolerance == 5


def test_coloring_is_satisfiable_exactly_if_its_graph_is_colorable():
    answers = set()
    for seed in range(8):
        instance = generate("coloring", items=18, m=66, seed=seed)
        red = [c.itemset for c in instance.constraints if len(c.itemset) == 2 and min(c.itemset).startswith("R")]
        assert len(red) == 10
        answers.add(colorable := brute.colorable(nx.Graph(map(tuple, red))))
        assert solve(instance).status == ("satisfied" if colorable else "infeasible")
    assert answers == {True, False}


def test_the_hard_cases_are_hard_in_the_way_that_they_claim():
    assert brute.least_max_error(generate("one-sided", m=3)) == 2
    blind = generate("lp-guides", m=4, n=4)
    assert (relax(blind, "paper").value, brute.least_max_error(blind)) == (0, 2)
    for n in (None, 10**18):
        gap = generate("lp-gap", m=8, n=n)
        assert (relax(gap).feasible, solve(gap).status) == (True, "infeasible")
    assert len(solve(generate("few-rows", m=7)).database.rows) == 9
    first, *pairs = (c.itemset for c in generate("rounding-time", m=11).constraints)
    assert len(minimal_covers(first, pairs)) == 2**5


@pytest.mark.parametrize(
    ("family", "sizes", "cause"),
    [
        ("plant", {}, "the families are planted"),
        ("planted", {"items": 3, "m": 8}, "only 7 itemsets; raise items="),
        ("planted", {"m": -1}, "whole number"),
        ("planted", {"m": 10**9}, "too many"),
        ("coloring", {"items": 7}, "3, 6, 9"),
        ("coloring", {"items": 6, "m": 30}, "from 12 to 15"),
        ("lp-gap", {"m": 5}, "at least m=6"),
        ("lp-gap", {"items": 5}, "leave out items="),
        ("few-rows", {"n": 8}, "at least n=9"),
    ],
)
def test_an_impossible_size_names_its_cause(family, sizes, cause):
    with pytest.raises(InputError, match=cause):
        generate(family, **sizes)


@pytest.mark.usefixtures("folder")
def test_the_command_writes_the_instance_and_says_its_true_size():
    ran = run("generate", "coloring", "-o", "x.json", "--m", 31, "--n", 9, "--seed", 2, "--json")
    assert (ran.record["n"], ran.record["m"]) == (9, 30)
    assert "this one has m=30" in ran.err
    assert suppsat.read_instance("x.json") == generate("coloring", m=30, n=9, seed=2)


def test_a_sweep_has_an_instance_for_each_m():
    ran = run("compare", "--family", "dense", "--m", "4,6", "--m", 9, "--n", 7, "--method", "pipage", "--json")
    assert [(r["instance"], r["m"], r["size"]) for r in ran.records] == [(f"dense-{m}", m, 7) for m in (4, 6, 9)]
    assert "whole numbers" in run("compare", "--family", "dense", "--m", "4..9").err
    assert "needs --family" in run("compare", "--m", "4").err


@pytest.mark.parametrize("family", ["one-sided", "lp-guides", "lp-gap", "few-rows", "rounding-time", "coloring"])
@pytest.mark.parametrize("n", range(5))
def test_at_a_tiny_size_a_family_is_what_the_manual_says_or_says_that_it_is_not(family, n, caplog):
    sizes = {"items": 12, "m": 42} if family == "coloring" else {"m": 7}  # K4
    try:
        instance = generate(family, n=n, **sizes)
    except InputError as error:
        refusal = str(error)
    else:
        refusal = None
        satisfiable = solve(instance).status == "satisfied"
        assert satisfiable == (family == "rounding-time") or "not a safe size" in caplog.text
    assert refusal is None or "needs at least n=" in refusal


@pytest.mark.parametrize("seed", range(10))
def test_a_colorable_graph_has_a_coloring_and_is_the_one_behind_the_instance(seed):
    graph = suppsat.generate_graph("colorable", items=21, seed=seed)
    assert (len(graph), brute.colorable(graph)) == (7, True)
    reduced = suppsat.reduce(graph, n=1200, tolerance=0).instance
    assert reduced.constraints == generate("colorable", items=21, seed=seed).constraints


@pytest.mark.parametrize("ending", ["adjlist", "gml", "graphml"])
def test_the_graph_is_written_with_its_lone_vertices(ending, folder):
    assert run("generate", "coloring", "--items", 18, "--m", 42, "--graph", f"g.{ending}").code == 0
    (read,), made = suppsat.read_graphs(f"g.{ending}"), suppsat.generate_graph("coloring", items=18, m=42)
    assert nx.number_of_isolates(made)
    assert nx.utils.graphs_equal(nx.Graph(read.edges), nx.Graph(nx.relabel_nodes(made, str).edges))
    assert len(read) == 6


@pytest.mark.parametrize("items", [6, 9, 12, 21])
def test_each_written_adjacency_list_reads_back_unaided(items, folder):
    for seed in range(25):
        assert run("generate", "colorable", "--items", items, "--seed", seed, "--graph", "g.adjlist").code == 0
        (read,), made = suppsat.read_graphs("g.adjlist"), suppsat.generate_graph("colorable", items=items, seed=seed)
        assert nx.to_dict_of_dicts(read) == nx.to_dict_of_dicts(nx.relabel_nodes(made, str))


def test_only_a_family_of_graphs_writes_one(folder):
    ran = run("generate", "planted", "--graph", "g.gml", "-o", "i.json")
    assert (ran.code, list(folder.iterdir())) == (2, [])


def test_a_sweep_can_have_several_instances_for_each_m():
    found = suppsat.compare(family="planted", m=[4, 6], per_m=3, methods="pipage", seeds=1)
    expected = [fingerprint(generate("planted", m=m, seed=seed)) for m in (4, 6) for seed in range(3)]
    assert [entry.fingerprint for entry in found] == expected
    assert [entry.instance for entry in found][:2] == ["planted-4", "planted-4-seed-1"]
    assert len(suppsat.compare(family="lp-gap", m=6, per_m=3, methods="pipage").entries) == 1
