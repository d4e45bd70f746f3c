import json
from pathlib import Path

import pytest
from generators import tiny_instances
from hypothesis import given

import suppsat
from suppsat import InputError
from suppsat.core.json_files import dumps, loads

SAMPLES = Path(__file__).parents[1] / "samples" / "v1"


@given(tiny_instances())
def test_everything_reads_back_equal(instance):
    result = suppsat.solve(instance, "sat")
    for value in (instance, result.certificate or result.database):
        assert loads(dumps(value)) == value


@pytest.mark.parametrize(
    "name", ["database", "linear", "linear-proof", "counting", "slots", "slots-binary", "cases", "disclosure"]
)
def test_evidence_of_version_1_still_checks(name):
    assert suppsat.check(SAMPLES / f"{name}.instance.json", SAMPLES / f"{name}.json")


def test_secrets_and_baselines_of_version_1_still_open():
    assert suppsat.read_secrets(SAMPLES / "secrets.json") == (suppsat.Secret(["milk", "rye"], 1, 3),)
    assert suppsat.compare(
        suppsat.Instance(3, {"a": 1}), lambda _: [[]] * 3, against=SAMPLES / "baseline.json"
    ).regressions


def one(**constraint):
    return json.dumps({"n": 5, "constraints": [{"itemset": ["a"], "support": 1}, {"itemset": ["b"], **constraint}]})


@pytest.mark.parametrize(
    ("text", "message"),
    [
        *((one(support=bad), r"constraints\[1\]\.support") for bad in (-1, 1.5, True, float("nan"), "2", None)),
        (one(suport=1), r"constraints\[1\] has the unknown key 'suport'"),
        (one(support=1, max=2), "either"),
        (one(min=3, max=2), "empty range"),
        (one(support=1)[:-9], "cut off"),
        ('{"constraints": []}', "lacks the key 'n'"),
        ('{"n": 1, "n": 2, "constraints": []}', "twice"),
        ('{"format": "suppsat-instance", "version": 2, "novel": 1}', "version 2"),
        ('{"format": "other"}', "unknown format"),
        ('{"n": 1, "items": ["a"], "constraints": [{"itemset": ["b"], "support": 1}]}', "does not list"),
        ('{"n": 1, "constraints": [{"itemset": [1], "support": 1}]}', r"itemset\[0\] must be a string"),
        ('{"n": 1, "constraints": [{"itemset": ["\\ud800"], "support": 1}]}', "surrogate"),
        ('{"n": ' + "9" * 5000 + "}", "digits"),
        ("[" * 100_000, "nested"),
        ("[" * 40 + "]" * 40, "nested"),
    ],
    ids=lambda value: value[-30:],
)
def test_bad_documents_name_the_place(text, message):
    with pytest.raises(InputError, match=message):
        loads(text)
