"""Basket files as they were found in public repositories. `found/expected.json` has their counts and their origins."""

import json

import pytest
from advice import require_reading

import suppsat

pytestmark = pytest.mark.public_data

UNAIDED = [
    "store_data.csv",
    "GroceryStoreDataSet.csv",
    "groceries-groceries.csv",
    "book.csv",
    "retail_dataset.csv",
    "mushrooms.csv",
    "movies.csv",
    "Titanic_fp.csv",
    "tesco.csv",
    "market-basket.tab",
]
DOUBTFUL = [
    "Groceries_dataset.csv",
    "INTEGRATED-DATASET.csv",
    "1000-out1.csv",
    "1000-out2.csv",
    "1000i.csv",
    "lastfm.csv",
    "online_retail_day.csv",
    "house-votes-84.data",
    "MBA.txt",
    "my_movies_V.csv",
    "u.data",
]


@pytest.fixture(scope="module")
def expected(data):
    return json.loads((data / "found/expected.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize("name", [*UNAIDED, *DOUBTFUL])
def test_baskets(data, expected, name):
    def is_right(database):
        occurrences = sum(len(row) * count for row, count in database.rows.items())
        return (database.size, len(database.items), occurrences) == (case["n"], case["items"], case["occurrences"])

    case, path = expected[name], data / "found" / name
    require_reading(suppsat.read_baskets, path, is_right, may_ask=name not in UNAIDED)
    assert "options" not in case or is_right(suppsat.read_baskets(path, **case["options"]))
