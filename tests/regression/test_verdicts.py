"""The verdict against a baseline: how often it errs, and what it says."""

import json
import random
from functools import partial
from pathlib import Path

import numpy as np
import pytest
from running import run
from scipy import stats

import suppsat
from suppsat import Database, InputError, Instance, compare
from suppsat.regression import Entry, Run
from suppsat.regression.baseline import read_baseline, write_baseline
from suppsat.regression.comparison import ENOUGH_SEEDS
from suppsat.regression.permutation_test import paired_p_values, unpaired_p_values
from suppsat.regression.verdicts import judge

pytestmark = pytest.mark.usefixtures("folder")

SAMPLES = Path(__file__).parents[1] / "samples"
ONE = Instance(1000, {"a": 500})
TRIALS = 200
MOST_FALSE_ALARMS = stats.binom.ppf(0.99, TRIALS, 0.05)


def off_by(error, instance):
    support = instance.constraints[0].low + error
    return Database.from_counts({("a",): support, (): instance.n - support})


def noisy(instance, seed, stream=0, factor=1):
    return off_by(round(factor * random.Random(f"{stream} {seed}").uniform(10, 50)), instance)


def entry(errors, instance="x", method="mine", seeded=True, **details):
    runs = tuple(Run(seed, "unknown", 9, error, error, **details) for seed, error in enumerate(errors))
    return Entry(instance, instance, 9, method, 0, runs, seeded)


def alarms(seeds, factor, instances=1, methods=1, shared=False):
    """With `shared`, a seed gives the same error on every instance."""
    rng = random.Random(0)

    def side(method, factor):
        drawn = [[round(factor * rng.uniform(10, 100)) for _ in range(seeds)] for _ in range(instances)]
        return [entry(drawn[0 if shared else k], str(k), str(method)) for k in range(instances)]

    def trial():
        pairs = [pair for m in range(methods) for pair in zip(side(m, factor), side(m, 1), strict=True)]
        return any(verdict.regressions for verdict in judge(pairs))

    return sum(trial() for _ in range(TRIALS))


@pytest.mark.parametrize(
    ("seeds", "setting"),
    [
        (3, {}),
        (3, {"instances": 4, "methods": 3}),
        (8, {"instances": 4, "methods": 3}),
        (8, {"instances": 8, "shared": True}),
        (ENOUGH_SEEDS, {}),
    ],
)
def test_a_reseeded_method_is_flagged_in_at_most_5_percent_of_trials(seeds, setting):
    assert alarms(seeds, 1, **setting) <= MOST_FALSE_ALARMS


def test_half_as_much_error_again_is_flagged_in_90_percent_of_trials():
    assert alarms(ENOUGH_SEEDS, 1.5) >= 0.9 * TRIALS


def test_the_p_values_are_those_of_scipy():
    new, old = np.random.default_rng(0).random((2, 8, 1))
    difference = {"statistic": lambda a, b: a.mean() - b.mean(), "alternative": "greater"}
    paired = stats.permutation_test((new[:, 0], old[:, 0]), permutation_type="samples", **difference)
    assert paired_p_values(new, old) == pytest.approx([paired.pvalue])
    unpaired = stats.permutation_test((new[:4, 0] + 3, old[:4, 0]), **difference)
    assert unpaired_p_values(new[:4] + 3, old[:4]) == pytest.approx([unpaired.pvalue])


def test_another_stream_passes_and_a_larger_error_does_not():
    compare(ONE, noisy, seeds=ENOUGH_SEEDS, save="base.json")
    again = partial(compare, ONE, seeds=ENOUGH_SEEDS, against="base.json")
    assert again(noisy).verdicts[0].outcome == "same"
    others = [partial(noisy, stream=stream) for stream in range(1, 7)]
    assert {again(other).verdicts[0].outcome for other in others} == {"not worse"}
    assert any(again(other, strict=True).regressions for other in others)
    found = again(partial(noisy, stream=1, factor=1.5))
    (verdict,) = found.verdicts
    assert (verdict.outcome, verdict.seeds) == ("worse", ENOUGH_SEEDS)
    assert abs(verdict.change - 0.5) < verdict.margin < 0.3
    assert "the mean max error rose from" in found.regressions[0]


def test_other_seeds_are_paired_in_order():
    compare(ONE, noisy, seeds=12, save="base.json")
    assert compare(ONE, partial(noisy, factor=3), seeds=12, seed=100, against="base.json").regressions
    with pytest.raises(InputError, match="other seeds; use seed=0"):
        compare(ONE, noisy, seed=100, against="base.json", strict=True)


def test_too_few_runs_are_said_to_be_so():
    seeds = 2
    suppsat.write(ONE, "one.json")
    compare("one.json", lambda instance, seed: off_by(seed, instance), seeds=seeds, save="base.json")
    Path("mine.py").write_text("def worse(instance, seed):\n    return [[]] * instance.n", encoding="utf-8")
    command = "compare", "one.json", "--method", "mine:worse", "--seeds", seeds, "--against", "base.json"
    ran = run(*command, "--json")
    assert (ran.code, ran.record["verdict"]["outcome"]) == (0, "too few runs")
    assert "too few runs to tell" in ran.err
    assert "--seeds 50" in ran.err
    assert "nothing is worse" not in ran.err
    assert run(*command, "--strict").code == 1


def test_runs_too_scattered_to_rule_out_a_rise_are_too_few():
    assert judge([(entry([0, 90, 0, 0, 80, 0]), entry([50, 0, 0, 60, 0, 0]))])[0].outcome == "too few runs"


@pytest.mark.parametrize("strict", [False, True])
@pytest.mark.parametrize("worse", [partial(off_by, 1), lambda instance, seed: off_by(1, instance)])
def test_an_error_inside_the_tolerance_counts(worse, strict):
    instance = ONE.replace(tolerance=1)
    compare(instance, {"mine": partial(off_by, 0)}, save="base.json")
    found = compare(instance, {"mine": worse}, against="base.json", strict=strict)
    assert found.entries[0].worst.status == "satisfied"
    assert found.regressions[0] == "mine on instance 1: the mean max error rose from 0 to 1"


def test_a_deterministic_method_is_compared_exactly_at_any_size():
    old, new = (entry([10**30 + step], seeded=False) for step in (0, 1))
    assert judge([(new, old)])[0].outcome == "worse"
    assert judge([(old, new)])[0].outcome == "not worse"


def test_a_function_without_a_seed_that_varies_is_tested():
    (verdict,) = judge([(entry([3, 5, 4], seeded=False), entry([4, 3, 4], seeded=False))])
    assert verdict.outcome == "too few runs"


def test_a_run_that_was_cut_short_sets_no_mark_for_errors():
    cut, whole = (entry([5], seeded=False, timed_out=late) for late in (True, False))
    later = entry([9], seeded=False, timed_out=True)
    assert [judge([(later, old)])[0].outcome for old in (cut, whole)] == ["not worse", "worse"]


def test_one_instance_that_gets_worse_is_found_among_many_of_larger_errors():
    rng = random.Random(0)
    pairs = [[entry([rng.randint(0, 10**9) for _ in range(20)], str(k)) for _ in range(2)] for k in range(15)]
    (verdict,) = judge([*pairs, (entry([2, 3] * 10, "small"), entry([1] * 20, "small"))])
    assert verdict.regressions[0] == "mine on small: the mean max error rose from 1 to 2.50"


def test_a_small_rise_on_every_instance_adds_up():
    rng = random.Random(0)
    pairs = [[entry([rng.randint(low, low + 100) for _ in range(20)], str(k)) for low in (15, 0)] for k in range(20)]
    assert any("over all 20 instances: the mean max error rose by" in line for line in judge(pairs)[0].regressions)


def test_randomized_methods_that_all_start_to_crash_are_flagged_with_three_seeds():
    compare(ONE, dict.fromkeys("xyz", noisy), save="base.json")
    found = compare(ONE, dict.fromkeys("xyz", lambda instance, seed: 1 / 0), against="base.json")
    assert found.regressions == tuple(
        f"{name} on instance 1: the status went from unknown to crashed (3 of 3 runs)" for name in "xyz"
    )


def test_a_certificate_in_place_of_a_miss_is_no_worse():
    instance = Instance(3, {"a": 3, "b": 3, ("a", "b"): 0})
    compare(instance, "random-u", seeds=8, save="base.json")
    assert compare(instance, "auto", seeds=8, against="base.json").verdicts[0].outcome == "not worse"


@pytest.mark.parametrize("version", ["v1", "v2"])
def test_stored_baselines_still_work(version):
    against = partial(compare, Instance(3, {"a": 1}), against=SAMPLES / version / "baseline.json")
    assert against("sat").verdicts[0].outcome == "same"
    assert against({"sat": lambda _: [[]] * 3}).regressions


def test_version_2_is_read_whole_and_written_alike():
    sample = SAMPLES / "v2/baseline.json"
    entries = read_baseline(sample)
    assert [(e.seeded, e.runs[-1].timed_out) for e in entries] == [(False, False), (True, True)]
    write_baseline(entries, "again.json")
    assert json.loads(Path("again.json").read_bytes()) == json.loads(sample.read_bytes())


def test_version_1_knows_a_partial_by_its_old_name():
    compare(ONE, {"functools:function": partial(off_by, 1), "sat": "sat"}, save="base.json")
    document = json.loads(Path("base.json").read_bytes()) | {"version": 1}
    for saved in document["entries"]:
        del saved["seeded"]
    Path("base.json").write_text(json.dumps(document), encoding="utf-8")
    found = compare(ONE, [partial(off_by, 2), "sat"], against="base.json")
    assert [verdict.outcome for verdict in found.verdicts] == ["worse", "same"]


def test_a_small_change_with_a_wide_margin_is_too_few_runs():
    (verdict,) = judge([(entry([90, 10, 80, 20, 70, 30]), entry([10, 90, 20, 80, 30, 70]))])
    assert verdict.change == pytest.approx(0)
    assert verdict.margin > 0.5
    assert verdict.outcome == "too few runs"


@pytest.mark.parametrize("strict", [False, True])
def test_a_verdict_names_the_measure_that_rose(strict):
    def side(factor):
        runs = tuple(Run(seed, "unknown", 9, 5, factor * (10 + seed)) for seed in range(20))
        return Entry("x", "x", 9, "mine", 0, runs, True)

    (verdict,) = judge([(side(2), side(1))], strict)
    assert str(verdict).startswith("mine: worse in the total error (")
