"""Graphs, itemset lists and secrets that resemble another form."""

from functools import partial
from itertools import combinations

import networkx as nx
import pytest
from advice import require_reading

import suppsat
from suppsat import Constraint, InputError


def edges(graph):
    return {frozenset(map(str, edge)) for edge in graph.edges}


def has_edges(pairs):
    return lambda graphs: edges(graphs[0]) == edges(nx.Graph(pairs))


def has_supports(supports):
    return lambda instance: set(instance.constraints) == {Constraint(*pair) for pair in supports.items()}


@pytest.mark.parametrize("prefix", ["db:", "http://example.org/"])
def test_a_colon_in_a_name_starts_no_list_of_neighbors(put, prefix):
    pairs = list(combinations([prefix + name for name in "abcd"], 2))
    path = put("k4.txt", "".join(f"{u} {v}\n" for u, v in pairs))
    require_reading(suppsat.read_graphs, path, has_edges(pairs), may_ask=False)
    assert suppsat.verify(path).status == "infeasible"


@pytest.mark.parametrize(
    ("text", "pairs", "may_ask"),
    [
        ("3 2\n2 1\n1 3\n", [(3, 2), (2, 1), (1, 3)], False),
        ("(0, 0) (0, 1)\n(0, 0) (1, 0)\n", [((0, 0), (0, 1)), ((0, 0), (1, 0))], False),
        (
            "# a\n# b\n# c\nNew Town|Old Port|Elm\nOld Port|Elm\nElm\n",
            list(combinations(["New Town", "Old Port", "Elm"], 2)),
            True,
        ),
        ("week,i,j,count\n1,a,b,4\n1,b,c,2\n2,a,c,7\n2,c,d,1\n", ["ab", "bc", "ac", "cd"], True),
    ],
    ids=["a triangle", "a grid", "comments above neighbors", "columns around the ends"],
)
def test_graphs(put, text, pairs, may_ask):
    require_reading(suppsat.read_graphs, put("graph.txt", text), has_edges(list(map(tuple, pairs))), may_ask)


@pytest.mark.parametrize(
    ("text", "supports", "may_ask"),
    [
        ("itemset,support\na+b,4\nc++,3\n", {("a+b",): 4, ("c++",): 3}, True),
        (
            'Items,Support\nfig,0.4312\nrye,0.2507\n"fig, rye",0.1\n',
            {("fig",): 4312, ("rye",): 2507, ("fig", "rye"): 1000},
            False,
        ),
        ("fig rye # SUP: 2\n", {("fig", "rye"): 2}, False),
        ("fig # SUP: 3\nrye # SUP: 2\nfig rye # SUP: 2\n", {("fig",): 3, ("rye",): 2, ("fig", "rye"): 2}, False),
    ],
    ids=["a plus in a name", "dropped zeros", "a lone line", "a space in SPMF's mark"],
)
def test_lists(put, text, supports, may_ask):
    require_reading(partial(suppsat.read_instance, n=10_000), put("list.txt", text), has_supports(supports), may_ask)


def test_the_ending_tells_lists_of_neighbors(put):
    (graph,) = suppsat.read_graphs(put("a.adjlist", "0 1 2\n1 2\n2 3\n"))
    assert sorted(map("".join, graph.edges)) == ["01", "02", "12", "23"]


def test_full_fractions_give_the_least_n(put):
    assert suppsat.read_instance(put("a.csv", f"support,itemsets\n{3 / 7},a\n{1 / 3},b\n")).n == 21


def test_a_secret_needs_an_item(put):
    with pytest.raises(InputError, match="line 2"):
        suppsat.read_secrets(put("a.csv", "itemset,min,max\n,1,3\n"))
