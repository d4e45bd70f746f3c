"""The marks that a reader could look for in a scrubbed database, counted without the package."""

from collections import Counter
from itertools import combinations


def lengths(database):
    return Counter(map(len, database))


def pairs(database):
    return {pair for row in database.rows for pair in combinations(sorted(row), 2)}


def assert_unmarked(real, published):
    assert lengths(published) == lengths(real)
    assert Counter(item for row in published for item in row) == Counter(item for row in real for item in row)
    assert pairs(published) <= pairs(real)
    assert len(published.rows) == published.size or len(real.rows) < real.size
