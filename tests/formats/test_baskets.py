"""Small basket files in each form, damaged ones, and the notices that a reading gives."""

import csv
import gzip

import basket_files as samples
import openpyxl
import pandas as pd
import pytest
from running import run
from saving import RESAVED

import suppsat
from suppsat import Database, InputError, LimitError
from suppsat.core.errors import naming_flags
from suppsat.formats import limits

resaved = pytest.mark.parametrize("save", RESAVED.values(), ids=RESAVED)


@resaved
def test_baskets(put, save):
    for files, rows in (
        (samples.NAMED_BASKET_FILES, samples.BASKETS),
        (samples.NUMBERED_BASKET_FILES, samples.NUMBERED_BASKETS),
    ):
        for name, text in files.items():
            assert suppsat.read_baskets(put(name, save(text))) == Database(rows), name


@pytest.mark.parametrize("name", ["basket.csv", "long.csv", "onehot.csv", "pandas.csv"])
def test_the_table_forms_in_excel(tmp_path, name):
    book = openpyxl.Workbook()
    for row in csv.reader(samples.NAMED_BASKET_FILES[name].splitlines()):
        book.active.append([int(c) if c.isdigit() else {"True": True, "False": False}.get(c, c or None) for c in row])
    book.save(tmp_path / "baskets.xlsx")
    assert suppsat.read_baskets(tmp_path / "baskets.xlsx") == Database(samples.BASKETS)


def test_a_cell_that_lists_an_orders_items(put):
    assert suppsat.read_baskets(put("a.csv", 'order,items\n1,"a, b"\n2,a\n')) == Database([["a", "b"], ["a"]])


@pytest.mark.parametrize(
    ("name", "text", "message", "way_out"),
    [
        ("a.dat", "My shop data\n1 2\n2 3\n1\n", "(?s)line 1.*--skip-lines 1", {"skip_lines": 1}),
        ("a.csv", "Sales in May 2024\na,b\nb,c\na\n", "line 1.*title", {"skip_lines": 1}),
        ("a.csv", "Bon,Ware\n1,a\n2,a\n1,b\n3,b\n", "--id-column", {"id_column": "bon", "item_column": "ware"}),
        ("a.csv", "order,sku,description\n1,a,x\n2,b,y\n3,a,x\n", "--item-column", {"item_column": "sku"}),
        ("a.csv", "a,b,c\n1,0,1\n0,2,1\n1,1,0\n", "line 3: '2' under 'b'", {"format": "basket", "skip_lines": 1}),
        ("a.csv", 'a,b\nb\n"c,d\n', "line 3.*cut off", {"format": "fimi"}),
        ("a.txt", "1 #SUP: 4\n2 #SUP: 4\n3 #SUP: 1\n", "list of itemsets", {"format": "fimi"}),
    ],
)
def test_ambiguous_baskets_name_the_flag_that_settles_them(put, name, text, message, way_out):
    with naming_flags(), pytest.raises(InputError, match=message):
        suppsat.read_baskets(put(name, text))
    assert suppsat.read_baskets(put(name, text), **way_out).size == 3


def test_notices_and_standard_input():
    ran = run("mine", "-", "--min-support", "1", "--json", stdin="Milk,jam\n\nmilk\n")
    assert ran.record["n"] == 2
    assert "1 blank line skipped; --keep-empty" in ran.err
    assert "differ only in case" in ran.err
    assert run("mine", "-", "--min-support", "1", "--json", "--keep-empty", stdin="1\n\n2\n").record["n"] == 3


@pytest.mark.parametrize("text", ["id,items\n-,\n1,a;b\n2,a\n3,b\n", ",a,b\n-,,\n0,1,1\n1,1,0\n2,0,1\n"])
def test_a_row_with_a_label_alone_gets_a_notice(text):
    assert "note: standard input: line 2 " in run("mine", "-", "--min-support", "1", stdin=text).err


def test_grouping_by_a_customer_gets_a_notice():
    ran = run("mine", "-", "--min-support", "1", stdin="Member_number,Date,Item\n7,Mon,a\n7,Tue,b\n")
    assert "by the column 'Member_number'" in ran.err


def test_the_size_limit_applies_after_unpacking(put, monkeypatch):
    monkeypatch.setattr(limits, "MAX_FILE_BYTES", 1000)
    with pytest.raises(LimitError, match="unpacked"):
        suppsat.read_baskets(put("a.dat.gz", gzip.compress(b"1 2\n" * 1000)))


@pytest.mark.parametrize(
    "content",
    [gzip.compress(b"1 2\n" * 99, mtime=0)[:-9], "é\né".encode()[:-1], b"PK\x03\x04", b"\x01\0\0\0\x02"],
    ids=["cut gzip", "cut UTF-8", "cut zip", "binary"],
)
def test_damaged_bytes(put, content):
    with pytest.raises(InputError, match=r"cut off|not a text file"):
        suppsat.read_baskets(put("a.dat", content))


def test_python_objects():
    database = Database(samples.BASKETS)
    long = pd.DataFrame([(k, item) for k, row in enumerate(samples.BASKETS) for item in row], columns=["Order", "Item"])
    for baskets in (
        samples.BASKETS,
        map(set, samples.BASKETS),
        long,
        database.to_dataframe(),
        database.to_dataframe() * 1,
    ):
        assert suppsat.read_baskets(baskets) == database
    assert suppsat.read_baskets([[1, 2], [1, 2, 3], [1], [2, 3], [3]]) == Database(samples.NUMBERED_BASKETS)
    with pytest.raises(InputError, match="collection of items"):
        suppsat.read_baskets(["milk", "jam"])
