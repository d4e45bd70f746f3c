"""Each way to save rules gives the same table, and what cannot be read is refused by its cause."""

import json
import logging
from collections import namedtuple
from types import SimpleNamespace

import pandas
import polars
import pytest

import suppsat
from suppsat import InputError

# Of 70 rows, 30 have milk, 21 milk and rye, 35 jam, and 14 all three. 18 have milk and jam.
ROWS = suppsat.Database.from_counts(
    {("milk", "rye", "jam"): 14, ("milk", "rye"): 7, ("milk", "jam"): 4, ("milk",): 5, ("jam",): 17, (): 23}
)
SIDES = [({"milk", "rye"}, {"jam"}), ({"milk"}, {"jam"})]
A, B = "0.2,0.6666666666666666,1.3333333333333333", "0.2571428571428571,0.6,1.2"
WITH_N = {
    "mlxtend": f"antecedents,consequents,support,confidence,lift\n\"frozenset({{'rye', 'milk'}})\",frozenset({{'jam'}}),{A}\n"
    f"frozenset({{'milk'}}),frozenset({{'jam'}}),{B}\n",
    "plain names": f',antecedents,consequents,support,confidence,lift\n0,"milk, rye",jam,{A}\n1,milk,jam,{B}\n',
    "arules": '"rules","support","confidence","count"\n"{milk,rye} => {jam}",0.2,0.667,14\n"{milk} => {jam}",0.257,0.6,18\n',
    "arules with spaces": '"rules" "support" "confidence" "count"\n"7" "{milk,rye} => {jam}" 0.2 0.667 14\n'
    '"9" "{milk} => {jam}" 0.257 0.6 18\n',
    "inspect": "    lhs        rhs   support confidence lift count\n[1] {milk,\n     rye}   => {jam} 0.200   0.67       1.3  14\n"
    "[2] {milk}  => {jam} 0.257   0.60       1.2  18\n",
    "weka": "Instances:    70\n\nBest rules found:\n\n 1. milk=t rye=t 21 ==> jam=t 14    <conf:(0.67)> lift:(1.33) "
    "lev:(0.05) [3] conv:(1.31)\n 2. milk=t 30 ==> jam=t 18    <conf:(0.6)> lift:(1.2) lev:(0.04) [3] conv:(1.15)\n",
    "weka's FP-growth": "Instances: 70\n1. [milk=t, rye=t]: 21 ==> [jam=t]: 14   <conf:(0.67)> lift:(1.33)\n"
    "2. [milk=t]: 30 ==> [jam=t]: 18   <conf:(0.6)> lift:(1.2)\n",
    "apyori": "".join(
        json.dumps(
            {
                "items": [],
                "support": s,
                "ordered_statistics": [{"items_base": x, "items_add": ["jam"], "confidence": c}],
            }
        )
        + "\n"
        for x, s, c in ((["milk", "rye"], 0.2, 2 / 3), (["milk"], 18 / 70, 0.6))
    ),
}
WITHOUT_N = {
    "typed": "Rule,Support,Confidence\nmilk, rye -> jam,20%,67%\nmilk -> jam,26%,60%\n",
    "typed with spaces": "My rules\n\nRule Support (%) Confidence (%)\nmilk, rye → jam 20.0 66.7\nmilk → jam 25.7 60.0\n",
    "decimal commas": "Antecedent;Consequent;Support;Confidence\nmilk, rye;jam;0,2;0,67\nmilk;jam;0,26;0,6\n",
    "figures first": "Sup\tConf\tRule\n0.2\t0.67\t[rye, milk] -> [jam]\n0.26\t0.6\t[milk] -> [jam]",
    "markdown": "| Rule | Support | Confidence |\n|---|---|---|\n| {milk, rye} ⇒ {jam} | 14 | 0.67 |\n| {milk} ⇒ {jam} | 18 | 0.60 |\n",
    "pandas": "   antecedents consequents  antecedent support  confidence\n0  (milk, rye)       (jam)  0.300000  0.666667\n"
    "1       (milk)       (jam)  0.428571  0.600000\n",
    "spmf": "@ITEM=1=milk\n@ITEM=2=rye\n@ITEM=3=jam\n1 2 ==> 3 #SUP: 14 #CONF: 0.6666666666666666\n1 ==> 3 #SUP: 18 #CONF: 0.6\n",
    "efficient-apriori": "{milk, rye} -> {jam} (conf: 0.667, supp: 0.200, lift: 1.333, conv: 1.500)\n"
    "{milk} -> {jam} (conf: 0.600, supp: 0.257, lift: 1.200, conv: 1.250)\n",
    "orange": "milk, rye --> jam (supp: 14, conf: 0.6666666666666666)\nmilk --> jam (supp: 18, conf: 0.6)\n",
    "spark": "+-----------+----------+----------+-------+\n| antecedent|consequent|confidence|support|\n"
    "+-----------+----------+----------+-------+\n|[milk, rye]|     [jam]|     0.667|    0.2|\n"
    "|     [milk]|     [jam]|       0.6|  0.257|\n+-----------+----------+----------+-------+\n",
    "confidence alone": "Rule: ('milk', 'rye') ==> ('jam',) , 0.667\nRule: ('milk',) ==> ('jam',) , 0.600\n",
    "a line per figure": "Rule: milk, rye -> jam\nSupport: 0.2\nConfidence: 0.67\n=====\n"
    "Rule: milk -> jam\nSupport: 0.26\nConfidence: 0.6\n=====\n",
}


@pytest.fixture
def read(tmp_path):
    def from_text(text, **options):
        (tmp_path / "rules.txt").write_text(text, encoding="utf-8")
        return suppsat.read_instance(tmp_path / "rules.txt", **options)

    return from_text


def require_the_table(table):
    assert table.n == 70
    assert [(rule.left, rule.right) for rule in table.rules] == SIDES
    assert suppsat.check(table, ROWS).valid
    assert not suppsat.check(
        table, suppsat.Database.from_counts({**ROWS.rows, frozenset(["milk"]): 6, frozenset(): 22})
    )


@pytest.mark.parametrize("name", WITH_N)
def test_forms_that_fix_n(name, read):
    require_the_table(read(WITH_N[name]))


@pytest.mark.parametrize("name", WITHOUT_N)
def test_forms_that_do_not(name, read):
    with pytest.raises(
        InputError, match=r"rules\.txt: these rules do not fix the number of transactions; give it with n="
    ):
        read(WITHOUT_N[name])
    require_the_table(read(WITHOUT_N[name], n=70))


@pytest.mark.parametrize("name", [*WITH_N, *WITHOUT_N])
def test_mine_names_the_command_that_takes_rules(name, tmp_path):
    (path := tmp_path / "rules.txt").write_text({**WITH_N, **WITHOUT_N}[name], encoding="utf-8")
    with pytest.raises(InputError, match=r"table of association rules.*solve and check take it$"):
        suppsat.mine(path, 1)


def test_objects():
    columns = {"antecedents": [["milk", "rye"], ["milk"]], "consequents": [["jam"]] * 2}
    columns |= {"support": [14 / 70, 18 / 70], "confidence": [14 / 21, 18 / 30]}
    Record, Statistic = (
        namedtuple("Record", "items support ordered_statistics"),
        namedtuple("S", "items_base items_add confidence"),
    )
    by_apyori = [
        Record(x + y, s, [Statistic(frozenset(x), frozenset(y), c)])
        for x, y, s, c in zip(*columns.values(), strict=True)
    ]
    counted = [
        SimpleNamespace(lhs=tuple(x), rhs=("jam",), count_full=both, count_lhs=left, count_rhs=35, num_transactions=70)
        for x, both, left in ((["milk", "rye"], 14, 21), (["milk"], 18, 30))
    ]
    frame = pandas.DataFrame(columns)
    for rules in (frame, polars.DataFrame(columns), columns, frame.to_dict("records"), iter(by_apyori), counted):
        require_the_table(suppsat.read_instance(rules))
    require_the_table(suppsat.read_instance(frame.round(2), n=70))
    with pytest.raises(InputError, match="table of association rules"):
        suppsat.mine(frame, 1)


@pytest.mark.parametrize(
    ("texts", "ranges"),
    [
        (["0.1", "0.4312"], [(1000, 1000), (4312, 4312)]),  # zeros were dropped
        (["0.10", "0.431"], [(950, 1050), (4305, 4315)]),  # they were not
        (["0.12", "0.0034"], [(1150, 1250), (34, 34)]),  # significant digits
        (["1.0", "0.95"], [(9950, 10000), (9450, 9550)]),
        (["0.0", "0.01"], [(0, 50), (50, 150)]),
        (["12%", "7%"], [(1150, 1250), (650, 750)]),
        (["12", "7"], [(12, 12), (7, 7)]),
    ],
)
def test_what_a_printed_support_stands_for(texts, ranges, read):
    table = read("rule,support\na -> b,{}\nc -> d,{}\n".format(*texts), n=10_000)
    assert [table.bounds.ranges[frozenset(items)] for items in ("ab", "cd")] == ranges


def test_disturbed_last_digits(read):
    table = read("rule,count,confidence\na -> b,202,0.9017857142857189\n", n=1000)
    assert table.bounds.ranges[frozenset("a")] == (224, 224)


def test_an_arrow_in_a_name(read):
    (rule,) = read("lhs rhs support\n[1] {age=>30,x} => {a->b} 0.5\n", n=2).rules
    assert (rule.left, rule.right) == ({"age=>30", "x"}, {"a->b"})


def test_n(read, caplog):
    with caplog.at_level(logging.WARNING):
        assert read(WITH_N["mlxtend"]).n == 70
    assert "the true n may be a multiple" in caplog.text
    assert read(WITH_N["mlxtend"], n=140).n == 140
    assert read("rule,support,confidence\na -> b,0.125,0.8333333333333334\n").n == 40
    # The support alone would give 3, at which no confidence is 0.77.
    assert read("rule,support,confidence\na -> b,0.3333333333333333,0.77\n").n == 30
    with pytest.raises(InputError, match="do not fix"):
        read("rule,support,confidence\na -> b,0.12,0.7777777777777778\n")
    with pytest.raises(InputError, match=r"which lies in 96\.\.105"):
        read("rule,support,count\na -> b,0.10,10\n")
    with pytest.raises(InputError, match="has n=70, but n=71"):
        read(WITH_N["weka"], n=71)


def test_no_figure_is_ignored_without_a_word(read, caplog):
    with caplog.at_level(logging.WARNING):
        read("id,rule,support,leverage,note,support\n1,a -> b,0.5,0.1,new,0.5\n", n=2)
        read(WITH_N["weka"])
    assert "not checked: 'leverage', 'support (6)'\n" in caplog.text
    assert "not checked: 'lev', 'conv'\n" in caplog.text


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("rule,support,confidence\n", "holds no rule"),
        ("rule,support,confidence\na -> b,0.5,0.5\nb -> a,0.5\n", "line 3: 2 cells under a header of 3"),
        ("rule,support,confidence\na -> b,0.5,0.5\nb,0.5,0.5\n", "line 3: 'b' is no rule"),
        ("rule,support,confidence\na -> b,0.5,high\n", "line 2: the confidence must be a number"),
        ("rule,support,confidence\na -> b,-0.5,0.5\n", "line 2: the support must be a number of at least 0"),
        ("rule,support,confidence\n{a} -> {},0.5,0.5\n", "line 2: this rule has no item on its right side"),
        ("rule,support,confidence\na -> b,50%,1\nb -> a,0.5,1\n", "some numbers have a percent sign"),
        ("rule,support,confidence\na -> b,12,60\n", "supports='percent' or supports='count'"),
        ("rule,count,support\na -> b,5,6\n", "two columns"),
        ("a -> b (supp: 0.5, conf: 0.5)\nb -> a (supp: 0.5, co", "line 2: .* is no rule with conf, supp"),
        ("1,2 ==> 3 #SUP: 2 #CONF: 0.5\n", "sequential rules"),
        ("a -> b, 12%, 60%\nb -> a, 12%, 30%\n", "rule,support,confidence"),
    ],
)
def test_refusals(text, cause, read):
    with pytest.raises(InputError, match=cause):
        read(text, n=100)
