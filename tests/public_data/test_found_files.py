"""Itemset lists and graphs from public repositories. `found/expected.json` has their counts and their origins."""

import json

import pytest
from advice import require_reading

import suppsat

pytestmark = pytest.mark.public_data


@pytest.fixture(scope="module")
def expected(data):
    return json.loads((data / "found/expected.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize("name", ["fi_aryan.csv", "fi_titanic.csv", "fi_pioneer.csv"])
def test_itemset_lists(data, expected, name):
    case = expected[name]
    instance = suppsat.read_instance(data / "found" / name, n=case["n"])
    assert (instance.m, len(instance.items)) == (case["itemsets"], case["items"])


@pytest.mark.parametrize(
    "name",
    [
        "USA.csv",
        "asoiaf-book1-edges.csv",
        "spark_edges.csv",
        "india.txt",
    ],
)
def test_graphs(data, expected, name):
    def is_right(graphs):
        return [(len(graph), graph.size()) for graph in graphs] == [(case["vertices"], case["edges"])]

    case = expected[name]
    require_reading(suppsat.read_graphs, data / "found" / name, is_right, case["may_ask"])
