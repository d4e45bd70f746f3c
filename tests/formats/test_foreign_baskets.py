"""Baskets as other programs write them are read rightly, and only those on record as doubtful may ask for a flag."""

import json
import random
from functools import partial
from itertools import product
from pathlib import Path

import pytest
from advice import require_reading
from basket_files import BASKET_FORMS
from random_files import random_baskets, table
from running import run

import suppsat
from suppsat import Constraint, Database, InputError, LimitError
from suppsat.formats import limits
from suppsat.formats.names import MISSING
from suppsat.formats.source import Source

SAMPLES = Path(__file__).parents[1] / "samples" / "foreign"
EXPECTED = json.loads((SAMPLES / "expected.json").read_text(encoding="utf-8"))
SEEDS = range(25)
MAY_ASK = json.loads(Path(__file__).with_name("doubtful_baskets.json").read_text(encoding="utf-8"))
"""For each random form, the seeds whose file may ask. Every other file is read unaided."""
CATEGORIES = {
    "letters": ["ep", "xbsf", "syfg", "nywg", "tf", "pan?"],
    "words": [["1st", "2nd", "Crew"], ["Male", "Female"], ["Adult", "Child"], ["Yes", "No"]],
    "numbers": [range(17, 90), ["Private", "State-gov"], range(10**4, 10**6), ["Male", "Female"], ["<=50K", ">50K"]],
}


@pytest.mark.parametrize("name", [name for name, case in EXPECTED.items() if case["kind"] == "baskets"])
def test_samples(name):
    case = EXPECTED[name]
    expected = case["n"], {Constraint(*pair) for pair in case["supports"]}
    read = partial(suppsat.mine, min_support=1)
    require_reading(
        read, SAMPLES / name, lambda found: (found.n, set(found.constraints)) == expected, case["may_refuse"]
    )


@pytest.mark.parametrize("name", BASKET_FORMS)
def test_random_baskets(put, name):
    pools, write = BASKET_FORMS[name]
    for seed in SEEDS:
        baskets = random_baskets(random.Random(seed), pools)
        path = put(f"{seed}-{name}", write(baskets))
        require_reading(suppsat.read_baskets, path, Database(baskets).__eq__, seed in MAY_ASK.get(name, ()))


@pytest.mark.parametrize("header", [True, False])
@pytest.mark.parametrize("kind", CATEGORIES)
def test_random_categorical_tables(put, kind, header):
    name, values = f"{'headed' if header else 'bare'}-{kind}.csv", CATEGORIES[kind]
    names = (["kind", "cap", "skin", "color", "marks", "smell"] if header else "123456")[: len(values)]
    for seed in SEEDS:
        chance = random.Random(seed)
        rows = [list(map(chance.choice, values)) for _ in range(chance.choice([15, 40, 300]))]
        path, expected = (
            put(f"{seed}-{name}", table([names] * header + rows)),
            Database(map("{}={}".format, names, row) for row in rows),
        )
        if name == "bare-words.csv":  # whose columns share no value, so that the plain names say as much
            assert suppsat.read_baskets(path, format="categorical") == expected
            expected = Database(rows)
        require_reading(suppsat.read_baskets, path, expected.__eq__, seed in MAY_ASK.get(name, ()))


@pytest.mark.parametrize(
    ("name", "text", "baskets", "may_ask"),
    [
        (
            "u.data",
            "7\t21\t3\t900000101\n8\t21\t4\t900000250\n7\t35\t5\t900000377\n9\t35\t3\t900000412\n8\t40\t4\t900000533\n7\t40\t1\t900000608\n",
            [[21, 35, 40], [21, 40], [35]],
            True,
        ),
        ("a.csv", "V1,V2,fig,rye,kale\nfig,rye,1,1,0\nkale,,0,0,1\n", [["fig", "rye"], ["kale"]], True),
        ("a.dat", "1 2 3\n2 3\n3 4 5\n4 5\n", [[1, 2, 3], [2, 3], [3, 4, 5], [4, 5]], False),
        (
            "a.tab",
            "fig\trye\tkale\nd\td\td\n\t\t\n1\t1\t\n\t\t1\n1\t\t1\n",
            [["fig", "rye"], ["kale"], ["fig", "kale"]],
            True,
        ),
        ("a.csv", "fig,rye\n1E+00,0\n1,1\n0,1\n", [["fig"], ["fig", "rye"], ["rye"]], False),
    ],
    ids=["ratings", "text beside one-hot", "a rising first column", "Orange's types", "an exponent"],
)
def test_files_that_resemble_another_form(put, name, text, baskets, may_ask):
    require_reading(suppsat.read_baskets, put(name, text), Database(baskets).__eq__, may_ask)


def test_a_missing_value_is_no_order(put):
    with pytest.raises(InputError, match="line 3"):
        suppsat.read_baskets(put("a.csv", "Order,Item\n1,fig\nNaN,kale\nNaN,plum\n"))


def test_one_choice_per_course_is_a_basket(put):
    menus = list(product(["soup", "salad"], ["steak", "fish", "tofu"], ["cake", "fruit"])) * 3
    assert suppsat.read_baskets(put("a.csv", table(menus))) == Database(menus)


@pytest.mark.parametrize(("encoding", "names"), [("gbk", "牛奶 面包"), ("cp932", "牛乳 パン"), ("cp1251", "хлеб сыр")])
def test_another_code_page_names_the_option_that_reads_it(folder, encoding, names):
    first, second = names.split()
    Path("a.csv").write_bytes(f"{first},{second}\n{first}\n".encode(encoding))
    assert "--encoding" in run("mine", "a.csv", "--min-support", 1).err
    assert run("mine", "a.csv", "--min-support", 1, "--encoding", encoding, "-o", "a.json").code == 0
    assert set(suppsat.read_instance("a.json").items) == {first, second}


def test_a_python_value_beyond_the_limit_is_refused(put, monkeypatch):
    monkeypatch.setattr(limits, "MAX_PYTHON_CHARACTERS", 10_000)
    assert suppsat.read_baskets(put("a.txt", "['fig', 'rye']\n" * 1000)).size == 1000
    with pytest.raises(LimitError, match="save it as JSON"):
        suppsat.read_baskets(put("a.txt", repr([["fig", "rye"]] * 1000)))


def test_a_value_on_one_long_line_is_judged_by_its_start_and_read_whole(put):
    text = repr([["fig", "rübe"]] * 50_000)
    assert len(Source("a", "", text.encode()).start) < len(text) / 2
    assert suppsat.read_baskets(put("a.txt", text)).support(["fig", "rübe"]) == 50_000


@pytest.mark.parametrize("gap", sorted(MISSING))
def test_a_gap_does_not_make_a_one_hot_table_categorical(put, gap):
    path = put("a.csv", f"fig,rye,kale\n{gap},0,1\n0,1,1\n1,1,0\n1,0,0\n0,1,1\n")
    if gap.lower() in ("na", "n/a", "nan", "<na>", "?"):
        assert suppsat.read_baskets(path).support(["fig"]) == 2
    else:
        with pytest.raises(InputError, match=r"line 2: .* under 'fig'"):
            suppsat.read_baskets(path)


def test_a_message_quotes_what_the_file_holds(put):
    chance = random.Random(0)
    text = table([chance.choice(["left", "right"]), *chance.choices("yn?", k=8)] for _ in range(50))
    assert suppsat.read_baskets(put("votes.data", text)).support(["1=left"]) == text.count("left")
    with pytest.raises(InputError, match="'maybe' under 'rye'"):
        suppsat.read_baskets(put("a.csv", "fig,rye\n" + "yes,no\nno,yes\n" * 3 + "no,maybe\n"))
