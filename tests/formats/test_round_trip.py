"""What suppsat wrote, suppsat reads back with no flag."""

import random
import re

import pytest
from random_files import AWKWARD, CODES, NUMBERS, PHRASES, WORDS

import suppsat
from suppsat import Database
from suppsat.formats.catalog import DATABASE_WRITERS

SEEDS = range(40)
SIZES = [1, 2, 3, 5, 8, 20, 60, 300]
COURSES = [["soup", "salad"], ["steak", "fish", "tofu"], ["cake", "fruit"], ["tea", "coffee"]]
VALUES = [["yes", "no"], ["0", "1"], ["1", "2", "3"], list("abc"), ["low", "high"], ["1.5", "2.25", "-3"], PHRASES[:4]]


def ragged(chance, size):
    items = chance.sample(chance.choice([WORDS, PHRASES, AWKWARD, NUMBERS, CODES]), chance.randint(2, 10))
    return [chance.sample(items, chance.randint(1, len(items))) for _ in range(size)]


def of_one_length(chance, size):
    items, length = chance.choice([WORDS, PHRASES, NUMBERS, CODES]), chance.randint(1, 5)
    return [chance.sample(items, length) for _ in range(size)]


def one_choice_per_course(chance, size):
    courses = COURSES[: chance.randint(2, 4)]
    return [list(map(chance.choice, courses)) for _ in range(size)]


def columns_and_values(chance, size):
    columns = {
        name: chance.choice(VALUES)
        for name in chance.sample(["age", "cap", "job", "odor", "town"], chance.randint(2, 5))
    }
    kept = chance.choice([len(columns), 1])
    rows = ([f"{name}={chance.choice(values)}" for name, values in columns.items()] for _ in range(size))
    return [chance.sample(row, chance.randint(kept, len(row))) for row in rows]


SHAPES = [ragged, of_one_length, one_choice_per_course, columns_and_values]


@pytest.mark.parametrize("record", DATABASE_WRITERS.records, ids=lambda record: record.name)
def test_a_random_database_reads_back_unaided(tmp_path, record):
    path = tmp_path / f"data{(*record.endings, '.csv')[0]}"
    for shape in [columns_and_values] if record.name == "categorical" else SHAPES:
        for seed in SEEDS:
            chance = random.Random(seed)
            rows = shape(chance, chance.choice(SIZES))
            if record.name == "fimi":  # which refuses such names
                rows = [["_".join(filter(None, re.split(r'[\s,"#]', item))) for item in row] for row in rows]
            suppsat.write(Database(rows), path, format=record.name)
            assert suppsat.read_baskets(path) == Database(rows), (shape.__name__, seed)


@pytest.mark.parametrize("form", ["basket", "onehot", "categorical"])
def test_a_database_that_is_larger_than_the_sample(tmp_path, form):
    chance = random.Random(0)
    database = Database([f"{name}={chance.randrange(2)}" for name in "abcd"] for _ in range(5000))
    suppsat.write(database, tmp_path / "data.csv", format=form)
    assert suppsat.read_baskets(tmp_path / "data.csv") == database


def test_rows_that_are_another_form_too_get_a_notice(tmp_path, caplog):
    database = Database([["fig;rye"], ["fig;kale"], ["kale;rye"], ["fig"]])
    suppsat.write(database, tmp_path / "data.csv")
    assert "reading them back needs format='basket'" in caplog.text
    assert suppsat.read_baskets(tmp_path / "data.csv", format="basket") == database
