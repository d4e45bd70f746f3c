"""Files that are longer than the sample: the quick way through them, faults far down, and progress."""

import csv
import io
import logging
import random
import sys
from collections import defaultdict

import pytest
from random_files import AWKWARD, NUMBERS, PHRASES, table

import suppsat
from suppsat import Database, InputError
from suppsat.formats import notices
from suppsat.formats.source import source
from suppsat.formats.table.coding import cut_evenly

ROWS, FAR_DOWN = 6000, 5000
LONG = ["Order,Item,Price", *(f"{k // 3},good {k % 7},2.5" for k in range(ROWS))]
ONE_HOT = ["fig,rye,kale", *(f"{k % 2},{k // 2 % 2},1" for k in range(ROWS))]
CATEGORIES = ["cap,odor,color", *(f"{'xb'[k % 2]},{'npa'[k % 3]},{'xn'[k // 2 % 2]}" for k in range(ROWS))]
WORDS = [" ".join(NUMBERS[k % 5 : k % 5 + 1 + k % 3]) for k in range(ROWS)]


@pytest.fixture(autouse=True)
def small_blocks(monkeypatch):
    monkeypatch.setattr(source, "_BLOCK_BYTES", 2**12)


@pytest.mark.parametrize("seed", range(30))
def test_numpy_cuts_as_the_csv_module_does(seed):
    chance = random.Random(seed)
    cells = [*chance.choice([NUMBERS, PHRASES, AWKWARD]), "", "a long name " * 3 + "1", "a long name " * 3 + "2"]
    size, mark = chance.randint(2, 5), chance.choice(",;\t|")
    text = table([chance.choices(cells, k=size) for _ in range(chance.choice([1, 7, 500]))], mark)
    columns = cut_evenly(text, mark, size, range(size))
    expected = zip(*csv.reader(io.StringIO(text), delimiter=mark), strict=True)
    assert [tuple(column.spread(column.cells)) for column in columns] == list(expected)


@pytest.mark.parametrize("seed", range(6))
def test_a_long_table_with_odd_rows_is_grouped_as_by_a_plain_loop(put, seed):
    chance = random.Random(seed)
    rows = [[chance.randrange(900) if seed % 2 else k // 4, chance.choice(AWKWARD), 2.5] for k in range(ROWS)]
    orders = defaultdict(set)
    rows[FAR_DOWN][1] = "two\nlines"
    for order, item, _ in rows:
        orders[order].add(item)
    header = ["Order", "Item", "Price"]
    for odd in (header, [], ["", "", ""]):
        rows.insert(chance.randrange(ROWS // 2, ROWS), odd)
    assert suppsat.read_baskets(put("a.csv", table([header, *rows]))) == Database(orders.values())


@pytest.mark.parametrize(
    ("lines", "bad"),
    [
        (LONG, "7,fig"),
        (LONG, "7,fig,2,5"),
        (LONG, "7,fig\n7,fig,2,5"),
        (LONG, ",fig,2.5"),
        (LONG, "NaN,fig,2.5"),
        (LONG, "7,#N/A,2.5"),
        (LONG, '7,"fig,2.5'),
        (LONG, '7,12" pizza,5" pie,2.5'),
        (ONE_HOT, "1,2,0"),
        (ONE_HOT, "1,0"),
        (CATEGORIES, "x,n,x,x"),
        (WORDS, "1 2 total"),
        (WORDS, "1 2 #SUP: 3"),
    ],
    ids=lambda value: value if isinstance(value, str) else value[0],
)
def test_a_bad_line_far_down_is_refused_by_its_number(put, lines, bad):
    assert suppsat.read_baskets(put("a.txt", "\n".join(lines))).size in (ROWS, ROWS // 3)
    with pytest.raises(InputError, match=f"line {FAR_DOWN + 1}:"):
        suppsat.read_baskets(put("a.txt", "\n".join([*lines[:FAR_DOWN], bad, *lines[FAR_DOWN:]])))


def test_a_question_does_not_wait_for_the_rest_of_the_file(put):
    ratings = [f"{k % 97},{k * k % 331},{1 + k % 5},{900_000_000 + k}" for k in range(ROWS)]
    with pytest.raises(InputError, match="Say one of") as refusal:
        suppsat.read_baskets(put("a.csv", "\n".join(["userId,movieId,rating,timestamp", *ratings, '"never closed'])))
    _, likeliest, *others = str(refusal.value).splitlines()
    assert "format='long', id_column='userId', item_column='movieId'" in likeliest
    assert len(others) < 4


@pytest.mark.parametrize("terminal", [True, False])
def test_progress_shows_on_a_terminal_alone(put, monkeypatch, caplog, terminal):
    monkeypatch.setattr(notices, "_PATIENCE_SECONDS", 0)
    monkeypatch.setattr(sys, "stderr", screen := io.StringIO())
    screen.isatty = lambda: terminal
    with caplog.at_level(logging.INFO, "suppsat"):
        suppsat.read_baskets(put("a.csv", "\n".join(LONG)))
    assert ("a.csv: reading, 100%\r" in screen.getvalue()) == terminal
    assert screen.getvalue().endswith(" \r") == terminal
