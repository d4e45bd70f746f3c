import networkx as nx
import pytest
import sample_files as samples
from basket_files import NAMED_BASKET_FILES, NUMBERED_BASKET_FILES
from saving import RESAVED

import suppsat
from suppsat import Constraint, InputError, Secret
from suppsat.core.errors import naming_flags

resaved = pytest.mark.parametrize("save", RESAVED.values(), ids=RESAVED)
SUPPORTS = {Constraint(["1"], 5), Constraint(["2"], 4), Constraint(["1", "2"], 3)}


@resaved
def test_itemset_lists(put, save):
    for name, text in samples.ITEMSET_FILES.items():
        assert set(suppsat.read_instance(put(name, save(text)), n=8).constraints) == SUPPORTS, name


@resaved
def test_graphs(put, save):
    for name, text in samples.GRAPH_FILES.items():
        (graph,) = suppsat.read_graphs(put(name, save(text)))
        assert nx.is_isomorphic(graph, nx.path_graph(3)), name


@resaved
def test_secrets(put, save):
    for name, text in samples.SECRET_FILES.items():
        assert suppsat.read_secrets(put(name, save(text))) == (Secret(["café", "rye"], 1, 3),), name


@pytest.mark.parametrize("title", ["Export of May 2024\n", "Export\n\n", "Report: May\n", "Sales data, by day\n\n"])
def test_a_title_line_is_passed_over_or_named(put, title):
    readers = [
        (suppsat.read_baskets, NAMED_BASKET_FILES | NUMBERED_BASKET_FILES),
        (lambda path, **options: suppsat.read_instance(path, n=8, **options), samples.ITEMSET_FILES),
        (lambda path, **options: sorted(suppsat.read_graphs(path, **options)[0].edges), samples.GRAPH_FILES),
    ]
    for read, files in readers:
        for name, text in files.items():
            expected, path = read(put(name, text)), put(name, title + text)
            try:
                outcome = read(path)
            except InputError:
                outcome = read(path, skip_lines=1)
            assert outcome == expected, name


@pytest.mark.parametrize("name", ["spmf.txt", "lcm.txt", "arules.txt"])
def test_some_lists_give_n_themselves(put, name):
    assert suppsat.read_instance(put(name, samples.ITEMSET_FILES[name])).n == 8


@pytest.mark.parametrize(
    ("printed", "n", "span"),
    [("0.28", 25, (7, 7)), ("0.28", 1000, (275, 285)), ("0.6666666666666666", 6, (4, 4)), ("50%", 8, (4, 4))],
)
def test_a_fraction_becomes_the_counts_that_round_to_it(put, printed, n, span):
    assert suppsat.read_instance(put("a.csv", f"itemset,support\na,{printed}\n"), n=n).constraints == (
        Constraint(["a"], *span),
    )


@pytest.mark.parametrize(
    ("name", "text", "options", "message"),
    [
        ("a.csv", "itemset,support\na,0.31\n", {"n": 4}, "line 2.*n looks wrong"),
        ("a.csv", "itemset,support\na,3\n", {}, "--n"),
        *(
            ("a.csv", f"itemset,support\na,1\nb,{bad}\n", {"n": 9}, "line 3")
            for bad in ("-1", "2.5", "True", "nan", "", "2.000")
        ),
        ("a.csv", "itemset,support\na,0,5\n", {"n": 4}, "line 2"),
        ("a.csv", "itemset,support\na,2\nb,2\na b,1\n", {"n": 4}, "line 4.*one name or several"),
        ("a.csv", 'itemset,support\na,2\n"rye, dark",2\n', {"n": 4}, "line 3.*one name or several"),
        ("a.csv", "support,itemsets\n0.5,frozenset({print(1)})\n", {"n": 4}, "line 2"),
        ("a.txt", "a (50)\nb (20)\n", {"n": 200}, "--supports count or --supports percent"),
        ("a.txt", "1 (5)\n(8)\n", {"n": 9}, "gives n=8"),
        ("a.txt", "1 (5)\n2 (4)\n1 2 (", {"n": 9}, "line 3.*cut off"),
        ("a.txt", "tea #SUP: 2\ngreen beans #SUP: 2\n", {"n": 4}, "line 2.*'green beans'.*\n  --format phrases"),
        ("a.txt", "", {}, "empty"),
    ],
)
def test_bad_or_ambiguous_lists(put, name, text, options, message):
    with naming_flags(), pytest.raises(InputError, match=f"{name}: .*{message}"):
        suppsat.read_instance(put(name, text), **options)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("p edge 2 1\ne 1 3\n", "line 2.*outside 1..2"),
        ("p edge 2 1\ne 1", "line 2"),
        ("p cnf 2 1\n1 2 0\n", "line 1"),
        ("p edge 99999999999 0\n", "limit"),
        (":~~~~~~~~\n", "limit"),
        ("0 1 1 0\n1 0 0 1\n", "more than an edge"),
        ("from,to\n1,2\n2,NA\n2,3\n", "line 3: 'NA' is no plain vertex"),
        (",a,b,c,D\n1,0,1,1,1\n2,1,0,1,1\n3,1,1,0,1\n4,1,1,1,0\n", "other columns could hold the ends"),
        ("\uff081, 2\uff09\n(1, 3)\n(2, 3)\n", "line 1.*heading or an edge"),
        ("My graph\n1 2\n2 3\n", "--skip-lines 1"),
        ('<?xml version="1.0"?><!DOCTYPE g [<!ENTITY a "b">]><graphml/>', "entity"),
    ],
)
def test_bad_graphs(put, text, message):
    with naming_flags(), pytest.raises(InputError, match=message):
        suppsat.read_graphs(put("graph.txt", text))


def test_dimacs_keeps_isolated_vertices(put):
    assert len(suppsat.read_graphs(put("a.col", "p col 5 1\ne 1 2\n"))[0]) == 5


def test_a_dict_of_supports():
    for supports in ({1: 5, 2: 4, (1, 2): 3}, {"1": 0.625, "2": 0.5, frozenset("12"): 0.375}):
        assert set(suppsat.read_instance(supports, n=8).constraints) == SUPPORTS
