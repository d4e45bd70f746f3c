"""Baskets, itemsets and graphs as the objects of other libraries."""

import io
from collections import Counter

import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pytest
from mlxtend.frequent_patterns import apriori
from scipy import sparse

import suppsat
from suppsat import Database, InputError

BASKETS = [["fig", "oat milk", "rye"], ["fig", "kale"], ["fig", "oat milk"], ["rye"], ["kale", "oat milk"], ["fig"]]
ITEMS = ["fig", "kale", "oat milk", "rye"]
BITS = np.array([[item in basket for item in ITEMS] for basket in BASKETS])
ONE_HOT = pd.DataFrame(BITS, columns=ITEMS)
LONG = pd.DataFrame([(k, item) for k, basket in enumerate(BASKETS) for item in basket], columns=["order", "item"])
PADDED = pd.DataFrame([basket + [None] * (3 - len(basket)) for basket in BASKETS])
MINED = apriori(ONE_HOT, 0.3, use_colnames=True)
COUNTS = {("fig",): 4, ("kale",): 2, ("oat milk",): 3, ("rye",): 2, ("fig", "oat milk"): 2}


def each(**objects):
    return pytest.mark.parametrize("value", objects.values(), ids=objects)


@each(
    missing_for_absent=ONE_HOT.astype("boolean").where(ONE_HOT),
    sparse_frame=ONE_HOT.astype(pd.SparseDtype(bool, False)),
    polars_one_hot=pl.DataFrame(ONE_HOT.to_dict("list")).lazy(),
    polars_lists=pl.DataFrame({"id": range(6), "goods": BASKETS}),
    records=LONG.to_dict("records"),
    named_tuples=list(LONG.itertuples()),
    two_indices=LONG.assign(amount=1).set_index(["order", "item"]),
    unfamiliar_headings=LONG.set_axis(["Bon", "Artikel"], axis=1),
    grouped=LONG.groupby("order").item.unique(),
    crosstab=pd.crosstab(LONG.order, LONG.item),
    exploded=pd.DataFrame({"items": BASKETS}).explode("items"),
    column_of_lists=pd.DataFrame({"user": list("aabbcc"), "cart": BASKETS}),
    lists_as_text=pd.Series(map(str, BASKETS)),
    joined=pd.Series(map(",".join, BASKETS)),
    padded=PADDED.astype("string"),
    padded_rows=PADDED.astype("string").to_numpy().tolist(),
    by_id=dict(enumerate(BASKETS)),
    counters=list(map(Counter, BASKETS)),
)
def test_baskets(value):
    assert suppsat.read_baskets(value) == Database(BASKETS)


@each(bools=BITS, floats=BITS * 1.0, csr=sparse.csr_matrix(BITS), amounts=sparse.coo_array(BITS * 2))
def test_the_items_of_a_matrix_are_its_column_numbers(value):
    assert suppsat.read_baskets(value) == Database(map(ITEMS.index, basket) for basket in BASKETS)


@pytest.mark.parametrize(
    ("value", "form"), [(LONG.to_numpy().tolist(), "long"), ([[",".join(basket)] for basket in BASKETS], "joined")]
)
def test_a_doubt_names_the_python_argument(value, form):
    with pytest.raises(InputError, match=f"format='{form}'"):
        suppsat.read_baskets(value)
    assert suppsat.read_baskets(value, format=form) == Database(BASKETS)


@each(
    mlxtend=MINED,
    back_from_csv=pd.read_csv(io.StringIO(MINED.to_csv())),
    polars_from_csv=pl.read_csv(io.StringIO(MINED.to_csv())),
    float32=MINED.astype({"support": "float32"}),
    rounded=MINED.round(2),
    records=MINED.to_dict("records"),
    pyfim=list(COUNTS.items()),
    pyfim_percent=[(itemset, 100 * count / 6) for itemset, count in COUNTS.items()],
    efficient_apriori=({size: {s: k for s, k in COUNTS.items() if len(s) == size} for size in (1, 2)}, []),
)
def test_itemsets(value):
    found = suppsat.read_instance(value, n=6).constraints
    assert {tuple(sorted(c.itemset)): (c.low, c.high) for c in found} == {s: (k, k) for s, k in COUNTS.items()}


PETERSEN = nx.petersen_graph()


@each(
    pairs=list(PETERSEN.edges),
    neighbors=nx.to_dict_of_lists(PETERSEN),
    edge_array=np.array(PETERSEN.edges),
    matrix=nx.to_numpy_array(PETERSEN),
    sparse_matrix=nx.to_scipy_sparse_array(PETERSEN),
    edge_frame=nx.to_pandas_edgelist(PETERSEN).assign(weight=2)[["weight", "source", "target"]],
    square_frame=nx.to_pandas_adjacency(PETERSEN),
    polars=pl.DataFrame(list(PETERSEN.edges), orient="row"),
)
def test_graphs(value):
    (graph,) = suppsat.read_graphs(value)
    assert {frozenset(map(int, edge)) for edge in graph.edges} == set(map(frozenset, PETERSEN.edges))


@each(number=5, triples=[(1, 2, 3)], two_by_two=np.eye(2), gap=[(1, None)], missing=np.full((4, 4), np.nan))
def test_what_is_no_graph(value):
    with pytest.raises(InputError):
        suppsat.read_graphs(value)
