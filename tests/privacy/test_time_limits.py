"""Once the time is up, no costly step begins. The steps are counted, so the machine's speed plays no part."""

import pytest
from running import run

import suppsat
from suppsat import Secret
from suppsat.core.deadline import Deadline
from suppsat.examples import corner_shop
from suppsat.privacy import audit, confidence_value, edits, extremes, sanitize, sanitizing, scrub, scrubbing, watching
from suppsat.solver import search

SHOP = corner_shop()
MINED = suppsat.mine(SHOP, "2%")
SECRETS = [Secret(["bread", "jam"], 200, 600), Secret(["jam", "rice"], 0, 39)]
NO_TIME = 1e-9


@pytest.fixture(autouse=True)
def no_costly_steps(monkeypatch):
    steps = (extremes, "Deduction"), (sanitizing, "Draft"), (watching, "frequent_itemsets"), (search, "Search")
    for module, name in steps:
        monkeypatch.setattr(module, name, lambda *_, name=name: pytest.fail(f"{name} began after the time limit"))


def test_audit():
    assert [finding.verdict for finding in audit(MINED, SECRETS, time_limit=NO_TIME)] == ["unknown"] * 2


def test_the_confidence_value():
    assert confidence_value(suppsat.Instance(9, {"a": 5}), Secret(["a"], 5), time_limit=NO_TIME) is None


@pytest.mark.parametrize("as_printed", [False, True])
def test_sanitize(as_printed):
    done = sanitize(MINED, SECRETS, time_limit=NO_TIME, as_printed=as_printed)
    assert (done.instance, done.changes, done.audit.safe) == (MINED, (), False)


@pytest.mark.parametrize("as_printed", [False, True])
def test_scrub(as_printed):
    done = scrub(SHOP, SECRETS, time_limit=NO_TIME, as_printed=as_printed)
    assert (done.status, done.database) == ("unknown", None)


def test_scrub_edits_no_further_group(monkeypatch):
    edited = []

    def use_up_the_time(*plan):
        edited.append(plan)
        monkeypatch.setattr(Deadline, "remaining", 0)
        return edits.Way.EXCHANGE

    monkeypatch.setattr(scrubbing, "watched_itemsets", lambda *_: [])
    monkeypatch.setattr(edits.Editor, "reach", use_up_the_time)
    done = scrub(suppsat.Database([["a", "b"], []]), [Secret(["a"], 1), Secret(["b"], 1)], time_limit=None)
    assert (done.status, len(edited)) == ("unknown", 1)


def test_out_of_time_the_command_writes_nothing(folder):
    suppsat.write(MINED, "i.json")
    ran = run("privacy", "sanitize", "i.json", "--secret", "jam,rice:0..39", "-o", "o.json", "--time-limit", NO_TIME)
    assert (ran.code, (folder / "o.json").exists()) == (3, False)
