import brute
import pytest
from generators import tiny_instances
from hypothesis import example, given
from hypothesis import strategies as st

import suppsat
from suppsat import Constraint, Instance, Secret
from suppsat.core.certificates import LinearCertificate
from suppsat.core.errors import EvidenceError
from suppsat.examples import corner_shop
from suppsat.privacy import audit, confidence_value, sanitize
from suppsat.reductions import privacy_question
from suppsat.solver import auto

secrets = st.builds(
    lambda itemset, low, width: Secret(itemset, low, low + width),
    st.frozensets(st.sampled_from("abc"), min_size=1),
    st.integers(0, 3),
    st.integers(0, 2),
)


def supports_by_brute_force(instance, secret):
    return {brute.support(rows, secret.itemset) for rows in brute.solutions(instance, secret.itemset)}


@given(tiny_instances(), secrets)
@example(Instance(0, [Constraint([], 0)], size_tolerance=1), Secret(["a"], 0))
def test_bounds_and_verdicts_equal_brute_force(instance, secret):
    (finding,) = audit(instance, [secret])
    possible = supports_by_brute_force(instance, secret)
    if not possible:
        assert finding.verdict == "inconsistent"
        return
    assert (finding.lower, finding.upper, finding.tight) == (min(possible), max(possible), True)
    assert finding.verdict == ("safe" if any(map(secret.error, possible)) else "disclosed")
    if finding.verdict == "safe":
        assert brute.fits(instance, finding.witness.to_lists())
        assert secret.error(brute.support(finding.witness.to_lists(), secret.itemset))
    elif instance.others_below is None:
        alone = instance.replace(constraints=finding.causes, items=())
        assert not any(map(secret.error, supports_by_brute_force(alone, secret)))


@given(tiny_instances(), st.lists(secrets, min_size=1, max_size=2), st.integers(0, 99))
def test_a_sanitized_instance_discloses_nothing_and_stays_true(instance, listed, seed):
    true_data = list(brute.solutions(instance))
    largest = instance.n + instance.size_tolerance
    if not true_data or any(secret.low == 0 and secret.high >= largest for secret in listed):
        with pytest.raises(suppsat.InputError, match=r"inconsistent|nothing can hide"):
            sanitize(instance, listed, seed=seed)
        return
    done = sanitize(instance, listed, seed=seed)
    assert done.audit.safe
    assert all(brute.fits(done.instance, rows) for rows in true_data)
    assert all(any(map(secret.error, supports_by_brute_force(done.instance, secret))) for secret in listed)
    assert bool(done.changes) != audit(instance, listed).safe


@pytest.mark.parametrize("itemset", [("bread", "butter", "jam"), ("bread", "butter", "jam", "milk")])
@pytest.mark.parametrize("scale", [1, 10**12])
def test_with_all_subsets_known_the_bounds_are_calders(itemset, scale):
    rows = corner_shop().to_lists()
    supports = {subset: scale * brute.support(rows, subset) for subset in brute.subsets(itemset)[:-1]}
    (finding,) = audit(
        Instance(scale * len(rows), [Constraint(*pair) for pair in supports.items()]), [Secret(itemset, 0)]
    )
    assert (finding.lower, finding.upper, finding.tight) == (*brute.calders_bounds(supports, frozenset(itemset)), True)


def test_a_disclosure_that_needs_the_lp():
    (finding,) = audit(brute.instance(3000, "a:1500 b:1500 c:1500 ab:500 ac:500 d:7"), [Secret(["b", "c"], 500, 1500)])
    assert (finding.verdict, finding.lower, finding.upper, finding.tight) == ("disclosed", 500, 1500, True)
    assert len(finding.causes) == 5


def test_out_of_time_the_bounds_are_still_sound():
    real = corner_shop()
    (finding,) = audit(suppsat.mine(real, "2%"), [Secret(["jam", "rice"], 5, 30)], time_limit=1e-9)
    assert (finding.verdict, finding.tight) == ("unknown", False)
    assert finding.lower <= real.support(["jam", "rice"]) <= finding.upper


def test_sanitizing_mined_supports_changes_little():
    real = corner_shop()
    instance, support = suppsat.mine(real, "2%"), real.support(["bread", "jam"])
    listed = [Secret(["bread", "jam"], support - 5, support + 5), Secret(["jam", "rice"], 0, 39)]
    assert [finding.verdict for finding in audit(instance, listed, tighten=False)] == ["disclosed"] * 2
    done = sanitize(instance, listed, seed=0)
    assert done.audit.safe
    assert len(done.changes) == 2
    assert suppsat.check(done.instance, real)


def test_a_constraint_on_the_size_can_be_widened_too():
    assert sanitize(Instance(1, {(): 1}, size_tolerance=1), [Secret(["a"], 0, 1)], seed=0).audit.safe


def test_a_wide_secret_with_many_relatives_is_hidden_too():
    real = corner_shop()
    done = sanitize(suppsat.mine(real, "1%"), [Secret(["bread"], 5, 1990), Secret(["jam", "milk"], 3, 1900)], seed=0)
    assert done.audit.safe
    assert suppsat.check(done.instance, real)


def test_without_a_seed_the_margins_are_fresh():
    instance, listed = brute.instance(1000, "a:500"), [Secret(["a"], 400, 600)]
    assert len({sanitize(instance, listed).instance for _ in range(6)}) > 1
    assert sanitize(instance, listed, seed=3).instance == sanitize(instance, listed, seed=3).instance


def test_the_confidence_value_of_a_printed_secret():
    instance, secret = brute.instance(1000, "a:500"), Secret(["a"], 500)
    assert (confidence_value(instance, secret), confidence_value(instance, secret, relaxed=True)) == (1, 0)


@given(tiny_instances(plain=True).filter(lambda instance: instance.n))
def test_the_fresh_secret_is_forced_exactly_when_there_is_no_database(instance):
    question, secret = privacy_question(instance)
    assert audit(question, [secret]).all_forced is not brute.satisfiable(instance)


def test_sanitize_does_not_call_an_instance_inconsistent_on_a_false_certificate(monkeypatch):
    monkeypatch.setattr(auto, "quick_contradiction", lambda _: LinearCertificate(((frozenset("a"), 1),), 0))
    with pytest.raises(EvidenceError, match="the checker refuses"):
        sanitize(Instance(4, [Constraint(["a"], 2)]), [Secret(["a"], 2, 2)], seed=0)
