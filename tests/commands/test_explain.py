import re
from html.parser import HTMLParser
from pathlib import Path

import brute
import networkx as nx
import pytest
from running import run

import suppsat
from suppsat.examples import corner_shop

NASTY = '</script><script>alert("x")</script> $\\frac$ {{ n }} &'
COLORED, ROUNDED = ["graph", "filtering", "coloring"], ["triangle", "tetrahedron", "fractional", "errors"]
PAIR = suppsat.Instance(10, {"milk": 7, "bread": 6})


class Parsed(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.attributes, self.text = [], [], ""
        self.feed(html)
        self.text = " ".join(self.text.split())

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)
        self.attributes += attributes

    def handle_data(self, data):
        self.text += data


@pytest.mark.parametrize(
    ("subject", "options", "figures", "words"),
    [
        pytest.param("C5", {}, COLORED, "dropped by step 2", id="colorable"),
        pytest.param("grotzsch", {}, ["graph", "counting"], "31,878 > 17,262", id="uncolorable"),
        pytest.param("K4", {"n": 6, "tolerance": 1}, ["graph", "filtering"], "is not safe", id="unsafe"),
        pytest.param(nx.Graph([(1, 1), (1, 2)]), {}, ["graph", "counting"], "not 3-colorable", id="loop"),
        pytest.param(nx.Graph(), {}, ["graph", "filtering"], "0 vertices", id="no vertex"),
        pytest.param("breakfast", {}, ROUNDED, "217 rows", id="small"),
        pytest.param("half_baskets", {}, ROUNDED, "This vertex has 4 fractional counts", id="fractional"),
        pytest.param(brute.instance(9, "a:1 ab:5"), {}, ROUNDED, "These constraints clash", id="infeasible"),
        pytest.param(suppsat.Instance(5, {"a": (1, 3), "b": 2}), {}, ROUNDED, "our extension", id="range"),
        pytest.param(suppsat.Instance(0, {"a": 0}), {}, ROUNDED, "largest error is 0", id="no transaction"),
        pytest.param(PAIR, {"secrets": ["milk,bread:3..6"]}, ["bounds"], "3 to 6: disclosed", id="secret"),
        pytest.param(brute.instance(9, "a:1 ab:5"), {"secrets": ["a:1"]}, ["bounds"], "inconsistent", id="clash"),
        pytest.param(nx.Graph([(NASTY, "b")]), {}, COLORED, NASTY, id="vertex name"),
        pytest.param(suppsat.Instance(2, {NASTY: 1}), {}, ROUNDED, NASTY, id="item name"),
        pytest.param(suppsat.Instance(2, {NASTY: 1}), {"secrets": {NASTY: 1}}, ["bounds"], NASTY, id="secret's name"),
    ],
)
def test_a_page_is_self_contained_and_tells_its_story(subject, options, figures, words):
    page = suppsat.explain(subject, time_limit=None, **options)
    parsed = Parsed(page.html)
    assert list(page.figures) == figures
    assert words in parsed.text
    assert page.left_out == []
    assert not re.search("colorable|satisfied|infeasible|disclosed", page.title)
    assert "math" in parsed.tags
    assert not {"link", "img", "iframe"} & set(parsed.tags)
    assert parsed.tags.count("script") == page.html.count("'sha256-") + page.html.count('type="application/json"')
    assert all(value.startswith("#") for name, value in parsed.attributes if name.endswith(("href", "src")))
    ids = [value for name, value in parsed.attributes if name == "id"]
    assert len(ids) == len(set(ids))


@pytest.mark.parametrize(
    ("subject", "options", "sentences"),
    [
        pytest.param(suppsat.mine(corner_shop(), "2%"), {}, ["up to 45 constraints"], id="constraints"),
        pytest.param(suppsat.Instance(10**30, {"a": 7}), {}, ["floating point"], id="size"),
        pytest.param(suppsat.Instance(3, {"a": 7}), {}, ["a target is above n"], id="no relaxation"),
        pytest.param(suppsat.Instance(3, {}), {}, ["constrains no item"], id="no constraint"),
        pytest.param("C61", {}, ["60 vertices", "30 vertices"], id="not clickable"),
        pytest.param("C301", {}, ["300 vertices", "30 vertices"], id="not drawn"),
        pytest.param(PAIR, {"secrets": [f"milk:{k}" for k in range(6)]}, ["the other 2"], id="secrets"),
    ],
)
def test_past_a_limit_the_page_says_what_it_left_out(subject, options, sentences, caplog):
    page = suppsat.explain(subject, time_limit=None, **options)
    for words, sentence in zip(sentences, page.left_out, strict=True):
        assert words in sentence
        assert sentence in Parsed(page.html).text
        assert sentence in caplog.messages


def test_of_many_supports_the_privacy_page_offers_those_that_force_the_secret(monkeypatch):
    monkeypatch.setattr("suppsat.pages.privacy_page.MAX_CONTROLS", 2)
    instance = suppsat.Instance(10, {**{f"other {k}": k for k in range(11)}, "milk": 7, "bread": 6})
    page = suppsat.explain(instance, secrets=["milk,bread:3..6"], time_limit=None)
    assert set(re.findall(r'aria-label="{([\w ]+)} withheld', page.html)) == {"milk", "bread"}
    assert "Only 2 of the 13 constraints" in page.left_out[0]


def test_out_of_time_a_page_is_still_written_and_says_so():
    for subject in ("K4", "breakfast", "pharmacy"):
        page = suppsat.explain(subject, tolerance=0, time_limit=1e-9)
        assert any("time limit" in sentence for sentence in page.left_out)


def test_the_command_tells_graphs_from_lists_and_saves_figures(folder):
    Path("graph.txt").write_text("1 2\n2 3\n")
    Path("breakfast").write_text("1 (1)\n(2)\n")
    assert run("explain", "graph.txt", "-o", "a.html", "--figures", "slides").code == 0
    assert {"graph.svg", "coloring.png"} <= {path.name for path in Path("slides").iterdir()}
    assert "triangle" in run("explain", "breakfast", "-o", "b.html", "--json", "--time-limit", 600).record["figures"]
    assert "bread" not in Path("b.html").read_text(encoding="utf-8"), "a file wins over an example"


def test_the_command_takes_secrets_as_audit_does(folder):
    suppsat.write(PAIR, "shop.json")
    Path("secrets.txt").write_text("milk,bread:3..6\n")
    arguments = ["explain", "shop.json", "--secrets", "secrets.txt", "--secret", "milk:7", "--time-limit", 600]
    assert run(*arguments, "-o", "a.html", "--json").record == {"page": "a.html", "figures": ["bounds"], "left_out": []}
    assert Path("a.html").read_text(encoding="utf-8").count("The secret:") == 2
    assert "also an input" in run(*arguments, "-o", "secrets.txt").err


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["brekfast"], "no built-in example (breakfast, corner-shop"),
        (["K4", "--secret", "a:1"], "this is a graph"),
        (["breakfast", "--secrets", "none.txt"], "--secrets holds no secret"),
    ],
)
def test_bad_usage_is_named_and_writes_nothing(folder, arguments, words):
    Path("none.txt").write_text("# to come\n")
    ran = run("explain", *arguments, "-o", "a.html")
    assert (ran.code, Path("a.html").exists()) == (2, False)
    assert words in ran.err


def test_a_built_in_example_does_not_depend_on_the_clock():
    assert suppsat.explain("pharmacy", time_limit=1e-9).left_out == []
