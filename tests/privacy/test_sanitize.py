from collections import Counter

import brute
import pytest
from generators import tiny_instances, tiny_secrets
from hypothesis import given
from hypothesis import strategies as st
from running import run

import suppsat
from suppsat import Constraint, Database, Instance, Secret
from suppsat.core.certificates import LinearCertificate
from suppsat.core.errors import EvidenceError
from suppsat.core.result import Outcome
from suppsat.examples import corner_shop
from suppsat.privacy import auditing, sanitize, sanitizing
from suppsat.privacy.draft import Draft, Grid
from suppsat.solver import auto

SEEDS = range(200)
SHELF = Database.from_counts(
    {(): 700, ("a",): 310, ("b",): 205, ("c",): 150, ("d",): 170, ("a", "b"): 260, ("a", "c"): 190, ("b", "d"): 15}
)


def guesses(constraint, truth):
    """Whether each obvious guess hits, and the chance that a uniform one does."""
    low, high = constraint.low, constraint.high
    return {
        "low": low == truth,
        "middle": (low + high) // 2 == truth,
        "high": high == truth,
        "any": 1 / (high - low + 1),
    }


@given(tiny_instances(), st.lists(tiny_secrets, min_size=1, max_size=2), st.integers(0, 99))
def test_a_sanitized_instance_discloses_nothing_and_stays_true(instance, listed, seed):
    true_data = list(brute.solutions(instance))
    largest = instance.n + instance.size_tolerance
    if not true_data or any(secret.low == 0 and secret.high >= largest for secret in listed):
        with pytest.raises(suppsat.InputError, match=r"inconsistent|nothing can hide"):
            sanitize(instance, listed, seed=seed)
        return

    def hidden(problem, finding):
        possible = brute.possible_supports(problem, finding.itemset)
        return any(abs(finding.secret.error(support)) >= finding.margin for support in possible)

    done = sanitize(instance, listed, seed=seed)
    assert done.audit.safe
    assert all(brute.fits(done.instance, rows) for rows in true_data)
    assert all(hidden(done.instance, finding) for finding in done.audit)
    assert {c.itemset for c in done.instance.constraints} <= {c.itemset for c in instance.constraints}
    assert (done.instance == instance) == all(hidden(instance, finding) for finding in done.audit)


@given(tiny_instances(), st.integers(1, 3), st.integers(0, 2), st.integers(0, 3))
def test_on_any_grid_the_draft_and_what_a_reader_makes_of_it_stay_true(instance, step, offset, rise):
    draft = Draft(instance, Grid(step, offset % step, (instance.others_below or 0) + rise))
    for rows in brute.solutions(instance):
        assert brute.fits(draft.published(), rows)
        assert brute.fits(draft.as_read(), rows)


def test_a_secret_under_others_below_is_not_named():
    instance = brute.instance(100, "a:40 b:30", others_below=10)
    for seed in range(20):
        done = sanitize(instance, [Secret(["a", "b"], 0, 9)], seed=seed)
        assert set(done.instance.constraints) <= set(instance.constraints)
        assert (done.audit[0].margin, done.audit.safe) == (10, True)
        assert done.instance.others_below >= 20


def test_a_range_near_the_threshold_does_not_end_at_the_truth():
    instance = brute.instance(100, "a:12 b:90", others_below=10)
    for seed in range(20):
        published = sanitize(instance, [Secret(["a"], 10, 20)], seed=seed).instance
        assert published.items == ("b",)
        assert published.others_below > 31


@pytest.mark.parametrize(
    "listed",
    [
        [Secret(["a", "b"], 259, 261)],
        [Secret(["a", "c"], 190, 191), Secret(["c", "d"], 0, 19)],
    ],
    ids=["middle", "end"],
)
def test_the_obvious_guesses_do_no_better_than_chance(listed):
    instance, hits, own = suppsat.mine(SHELF, 20), Counter(), Counter()
    for seed in SEEDS:
        published = sanitize(instance, listed, seed=seed).instance
        assert suppsat.check(published, SHELF)
        assert [c.itemset for c in published.constraints] == [c.itemset for c in instance.constraints]
        (width,) = {c.high - c.low + 1 for c in published.constraints}
        assert width > 1
        assert len({c.low % width for c in published.constraints}) == 1
        for c in published.constraints:
            hits.update(guesses(c, SHELF.support(c.itemset)))
            own.update(guesses(c, SHELF.support(c.itemset)) if c.itemset == listed[0].itemset else {})
    for tally in (hits, own):
        assert max(tally["low"], tally["middle"], tally["high"]) <= 2 * tally["any"]


def test_the_file_keeps_no_trace_of_the_ranking_the_dropped_items_or_the_source():
    instance = Instance(1000, {"z": 502, "a": 501, "rare": 12}, others_below=10, source="mined at 10")
    published = sanitize(instance, [Secret(["rare"], 5, 15), Secret(["a"], 501)], seed=0).instance
    assert ([c.itemset for c in published.constraints], published.items) == ([{"a"}, {"z"}], ("a", "z"))
    assert published.source == ""


def test_a_large_draft_that_the_solver_cannot_decide_loses_its_smaller_half(monkeypatch):
    def decide_few(bounds, *arguments, **options):
        return auto.decide(bounds, *arguments, **options) if len(bounds.ranges) < 5 else Outcome()

    monkeypatch.setattr(sanitizing, "_LARGE_INSTANCE", 4)
    monkeypatch.setattr(sanitizing, "decide", decide_few)
    monkeypatch.setattr(auditing, "decide", decide_few)
    done = sanitize(suppsat.mine(SHELF, 20), [Secret(["a"], 760)], seed=0)
    assert (done.audit.safe, done.instance.m) == (True, 3)
    assert suppsat.check(done.instance, SHELF)


def test_the_margin_defaults_to_the_width_where_there_is_room():
    instance = brute.instance(100, "a:50")
    margins = [sanitize(instance, [Secret(["a"], *ends)], seed=0).audit[0].margin for ends in ((48, 52), (10, 80))]
    assert margins == [5, 20]
    with pytest.raises(suppsat.InputError, match="the most there is room for is margin=20"):
        sanitize(instance, [Secret(["a"], 10, 80)], margin=21)


def test_without_a_seed_the_grid_is_fresh():
    instance, listed = brute.instance(10_000, "a:5000"), [Secret(["a"], 4900, 5100)]
    assert len({sanitize(instance, listed).instance for _ in range(6)}) > 1
    assert sanitize(instance, listed, seed=3).instance == sanitize(instance, listed, seed=3).instance


def test_a_misspelled_secret_gets_a_warning(caplog):
    sanitize(Instance(10, {"milk": 4}), [Secret(["mlik"], 4)])
    assert "'mlik' of a secret is in no constraint" in caplog.text


def test_the_command_counts_one_change_and_takes_a_margin(folder):
    suppsat.write(brute.instance(1000, "a:500"), "i.json")
    command = "privacy", "sanitize", "i.json", "--secret", "a:500", "-o", "o.json"
    assert run(*command).out.startswith("1 change to 1 constraint,")
    assert run(*command, "--margin", "30").code == 0
    assert run("privacy", "audit", "o.json", "--secret", "a:500", "--margin", "30").code == 0


def test_a_constraint_on_the_size_can_be_widened_too():
    assert sanitize(Instance(1, {(): 1}, size_tolerance=1), [Secret(["a"], 0, 1)], seed=0).audit.safe


def test_a_wide_secret_with_many_relatives_is_hidden_too():
    real = corner_shop()
    done = sanitize(suppsat.mine(real, "1%"), [Secret(["bread"], 5, 1990), Secret(["jam", "milk"], 3, 1900)], seed=0)
    assert done.audit.safe
    assert suppsat.check(done.instance, real)


def test_sanitize_does_not_call_an_instance_inconsistent_on_a_false_certificate(monkeypatch):
    monkeypatch.setattr(auto, "plain_contradiction", lambda *_: LinearCertificate(((frozenset("a"), 1),), 0))
    with pytest.raises(EvidenceError, match="the checker refuses"):
        sanitize(Instance(4, [Constraint(["a"], 2)]), [Secret(["a"], 2, 2)], seed=0)


def test_a_grid_must_hold_against_a_reader_who_knows_the_floor_and_must_pass_a_trial():
    # Listed supports reach 30 and abc does not, so a reader proves a ≥ 31. Of the cells of 4, only 31..34 is then safe.
    instance, secret = brute.instance(100, "a:31 b:30 c:30 ab:30 ac:30", others_below=30), Secret(["a"], 31, 33)
    runs = [sanitize(instance, [secret], margin=1, seed=seed) for seed in range(80)]
    for done in runs:
        assert all(c.high > 33 for c in done.instance.constraints if c.itemset == secret.itemset)
    # One grid in 4 passes, and would show the truth at the low end of its cell. With the trial it is one in 16.
    assert sum(done.step == 4 for done in runs) < 12


def test_the_owner_learns_how_near_fit_comes(folder):
    instance, secret = suppsat.mine(SHELF, 20), Secret(["a", "b"], 255, 265)
    done = sanitize(instance, [secret], seed=0)
    (estimate,) = done.estimates
    assert (estimate.lower, estimate.upper) == (260, 260)
    assert estimate.support == suppsat.fit(done.instance).database.support(["a", "b"])
    suppsat.write(instance, "i.json")
    ran = run("privacy", "sanitize", "i.json", "--secret", "a,b:255..265", "-o", "o.json", "--seed", 0)
    assert f"misses the true support by {abs(estimate.support - 260)}" in ran.out


def test_when_little_is_left_a_margin_is_named_that_keeps_more(caplog):
    instance, listed = brute.instance(100, "a:99 b:97 ab:96", others_below=90), [Secret(["b", "c"], 0, 89)]
    assert sanitize(instance, listed, seed=0).instance.m == 0
    assert "only 0 of 3 constraints can be published; a trial with margin=2 kept 3" in caplog.text
    caplog.clear()
    assert sanitize(instance, listed, margin=2, seed=1).instance.m == 3
    assert "can be published" not in caplog.text
