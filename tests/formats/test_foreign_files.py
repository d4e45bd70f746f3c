"""Itemset lists and graphs as other programs write them are read rightly, and only doubtful ones may ask."""

import json
import random
from functools import partial
from pathlib import Path

import networkx as nx
import pytest
import random_files as forms
from advice import readings, require_reading
from running import run

import suppsat
from suppsat import InputError

SAMPLES = Path(__file__).parents[1] / "samples" / "foreign"
EXPECTED = json.loads((SAMPLES / "expected.json").read_text(encoding="utf-8"))
SEEDS = range(25)
MAY_ASK = json.loads(Path(__file__).with_name("doubtful_files.json").read_text(encoding="utf-8"))
"""For each random form, the seeds whose file may ask. Every other file is read unaided."""


def supports(instance):
    return {(c.itemset, c.low, c.high) for c in instance.constraints}


def exactly(pairs):
    return {(frozenset(itemset), support, support) for itemset, support in pairs}


def has_supports(pairs):
    return lambda instance: supports(instance) == exactly(pairs)


def has_shape(graph):
    return lambda graphs: len(graphs) == 1 and nx.is_isomorphic(graph, graphs[0])


def samples_of(kind):
    return [name for name, case in EXPECTED.items() if case["kind"] == kind and "may_refuse" in case]


@pytest.mark.parametrize("name", samples_of("itemsets"))
def test_sample_lists(name):
    case = EXPECTED[name]
    require_reading(partial(suppsat.convert, n=6), SAMPLES / name, has_supports(case["supports"]), case["may_refuse"])


@pytest.mark.parametrize("name", samples_of("graph"))
def test_sample_graphs(name):
    require_reading(suppsat.read_graphs, SAMPLES / name, has_shape(nx.complete_graph(4)), EXPECTED[name]["may_refuse"])


@pytest.mark.parametrize("name", forms.LIST_FORMS)
def test_random_lists(put, name):
    pools, write = forms.LIST_FORMS[name]
    for seed in SEEDS:
        baskets = forms.random_baskets(random.Random(seed), pools)
        counts, n = forms.supports_of(baskets), len(baskets)
        path, may_ask = put(f"{seed}-{name}", write(counts, n)), seed in MAY_ASK["lists"].get(name, ())
        require_reading(partial(suppsat.read_instance, n=n), path, has_supports(counts.items()), may_ask)


@pytest.mark.parametrize("name", forms.GRAPH_FORMS)
def test_random_graphs(put, name):
    pools, write = forms.GRAPH_FORMS[name]
    for seed in SEEDS:
        graph = forms.random_graph(random.Random(seed), pools)
        path, may_ask = put(f"{seed}-{name}", write(graph)), seed in MAY_ASK["graphs"].get(name, ())
        require_reading(suppsat.read_graphs, path, has_shape(graph), may_ask)


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        ((SAMPLES / "sequences.txt").read_text(encoding="utf-8"), "sequence"),
        ("<{a},{b}> 3\n<{a}> 4\n", "sequence"),
        ("[['a'], ['b']] 3\n[['a']] 4\n", "sequence"),
        ("a->b,3\nb->c,2\n", "association rule"),
        ("b <- a (50, 100)\n", "association rule"),
    ],
)
def test_other_patterns_are_called_what_they_are(tmp_path, text, kind):
    (tmp_path / "a.txt").write_text(text)
    with pytest.raises(InputError, match=kind):
        suppsat.read_instance(tmp_path / "a.txt", n=6)


def test_an_interval_in_a_name_stays_whole(tmp_path):
    (tmp_path / "a.txt").write_text("    items  support count\n[1] {age=(1,2], weight=[1,5)}  0.5 3\n")
    assert supports(suppsat.read_instance(tmp_path / "a.txt", n=6)) == exactly([(["age=(1,2]", "weight=[1,5)"], 3)])


def test_the_header_that_pandas_makes_up_is_not_taken_for_an_edge(put):
    text = forms.table([(0, 1), *nx.complete_graph([1, 2, 3, 4]).edges])
    found, _ = readings(suppsat.read_graphs, put("a.csv", text))
    assert [graph.size() for (graph,) in found] == [6, 7]


@pytest.mark.parametrize(
    ("command", "name", "said"),
    [
        ("mine --min-support 1", "dense.arff", "arff: 6 transactions on 4 items, the first {fig, 'oat milk', rye}"),
        ("convert --n 6", "plus.csv", "table: 7 itemsets on 4 items and n=6, the first {fig} with support 5"),
        ("reduce -o a.json", "k4.mtx", "mtx: 4 vertices and 6 edges, the first {1, 2}"),
    ],
)
def test_a_command_says_what_it_read(folder, command, name, said):
    ran = run(*command.split(), SAMPLES / name)
    assert f"{name}: read as {said}\n" in ran.err
    assert "read as" not in ran.out


def test_check_names_the_flag_of_the_file_in_doubt(folder):
    Path("list.txt").write_text("tea #SUP: 1\noat milk #SUP: 1\n")
    Path("data.csv").write_text("tea,oat milk\n")
    assert "  --list-format phrases " in run("check", "list.txt", "data.csv", "--n", 1).err
    assert run("check", "list.txt", "data.csv", "--n", 1, "--list-format", "phrases").code == 0


@pytest.mark.parametrize(
    ("command", "flag"),
    [("check list.txt data.csv", "--list-skip-lines"), ("compare list.txt --method sat", "--skip-lines")],
)
def test_the_advice_to_skip_a_lists_title_can_be_followed(folder, command, flag):
    Path("list.txt").write_text("My results 2\ntea (1)\njam (1)\n")
    Path("data.csv").write_text("tea,jam\n")
    assert f"Say {flag} 1 " in run(*command.split(), "--n", 1).err
    assert run(*command.split(), "--n", 1, flag, 1).code == 0
