"""Which secrets the constraints force."""

import contextlib
import logging
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import chain, count
from typing import Literal

from suppsat.core.certificates import Certificate, Disclosure
from suppsat.core.checker import satisfies
from suppsat.core.clash import constraints_behind
from suppsat.core.database import Database
from suppsat.core.deadline import DEFAULT_TIME_LIMIT, Deadline, Stopped, as_deadline
from suppsat.core.errors import InputError, option
from suppsat.core.instance import Constraint, Instance, Secret
from suppsat.core.itemsets import EMPTY, as_count, brief
from suppsat.core.result import conclude
from suppsat.privacy.extremes import End, Extremes, checked, deduce
from suppsat.solver.deduction.small_clash import shrink
from suppsat.solver.engines.progress import report
from suppsat.solver.methods import solve
from suppsat.solver.rules.deciding import decide

Verdict = Literal["disclosed", "safe", "inconsistent", "unknown"]

_SMALL_INSTANCE = 60  # up to so many constraints, bounds are pursued until they are tight or time runs out
_NOTICES = 5  # a few misspelled items are enough to make someone look at the rest


@dataclass(frozen=True)
class Finding:
    """What the instance says about one secret. The checker has accepted each piece of evidence, and `check` takes it.

    Attributes:
        secret: The itemset and its interval.
        verdict: `safe` if the support can lie at least `margin` outside the interval, and `disclosed` if it cannot.
            `inconsistent` says that no database satisfies the instance, and `unknown` that time ran out.
        lower: No database that satisfies the instance has a smaller support. None if `inconsistent`.
        upper: None has a greater support. None if `inconsistent`.
        tight: Whether databases were found that attain both bounds.
        causes: The constraints that `certificate` rests on.
        certificate: If `disclosed`, the disclosure of the interval, widened by `margin` − 1 on each side. If
            `inconsistent`, the instance's refutation.
        witness: If `safe`, a database that satisfies the instance with the support that far outside.
        margin: The distance that the verdict speaks of.
        bounds_certificate: The disclosure of `lower..upper`. None if `inconsistent`.
        bounds_witnesses: If `tight`, a database that attains `lower` and one that attains `upper`.
    """

    secret: Secret
    verdict: Verdict
    lower: int | None
    upper: int | None
    tight: bool
    causes: tuple[Constraint, ...] = ()
    certificate: Disclosure | Certificate | None = field(default=None, repr=False)
    witness: Database | None = field(default=None, repr=False)
    margin: int = 1
    bounds_certificate: Disclosure | None = field(default=None, repr=False)
    bounds_witnesses: tuple[Database, Database] | None = field(default=None, repr=False)

    @property
    def itemset(self) -> frozenset[str]:
        """The secret's itemset."""
        return self.secret.itemset


@dataclass(frozen=True)
class Audit:
    """One finding per secret, in the secrets' order. It can be indexed and iterated as a sequence."""

    findings: tuple[Finding, ...]

    def __iter__(self) -> Iterator[Finding]:
        return iter(self.findings)

    def __getitem__(self, index: int) -> Finding:
        return self.findings[index]

    def __len__(self) -> int:
        return len(self.findings)

    @property
    def safe(self) -> bool:
        """Whether every secret is shown not to be forced."""
        return all(finding.verdict == "safe" for finding in self)

    @property
    def all_forced(self) -> bool | None:
        """The paper's ApproPrivacy, or None if undecided. When it is False, some secrets may still be forced."""
        verdicts = {finding.verdict for finding in self}
        return False if "safe" in verdicts else None if "unknown" in verdicts else True


@dataclass(frozen=True)
class Question:
    """Can the secret's support lie at least `margin` outside its interval?"""

    secret: Secret
    margin: int

    @property
    def below(self) -> int:
        """The nearest support below the interval that is far enough. It may be negative."""
        return self.secret.low - self.margin

    @property
    def above(self) -> int:
        """The nearest support above the interval that is far enough."""
        return self.secret.high + self.margin

    def escapes(self, support: int) -> bool:
        """Whether this support is far enough."""
        return not self.below < support < self.above


def audit(
    instance: Instance,
    secrets: Iterable[Secret],
    *,
    margin: int = 1,
    time_limit: float | Deadline | None = DEFAULT_TIME_LIMIT,
    seed: int = 0,
    tighten: bool = True,
) -> Audit:
    """Bound each secret's support over all databases that satisfy `instance`, and say whether it is forced.

    Args:
        instance: The published supports. They are audited at the instance's own tolerance. For a table of rules, only
            databases that print every figure count.
        secrets: The itemsets, each with the interval that nobody should be able to prove.
        margin: How far outside its interval a support must be able to lie, for the secret to be safe.
        time_limit: Seconds, or None for no limit. At the limit, or on Ctrl-C, open verdicts are `unknown`, and the
            bounds are those proved so far.
        seed: The same seed gives the same answer.
        tighten: Go on to tighten the bounds once the verdicts are known. On a large instance this gets a fixed
            effort, and not the whole time limit.

    Examples:
        >>> (finding,) = audit(Instance(100, {"milk": 80, "rye": 50}), [Secret(["milk", "rye"], 25, 60)])
        >>> finding.verdict, finding.lower, finding.upper
        ('disclosed', 30, 50)
    """
    listed, margin = as_secrets(secrets), as_margin(margin)
    notice_unknown_items(instance, listed)
    with as_deadline(time_limit).catching_interrupts() as deadline:
        questions = [Question(secret, margin) for secret in listed]
        return run_audit(instance, questions, deadline, as_count(seed, "the seed"), tighten=tighten)


def as_secrets(secrets: Iterable[Secret]) -> tuple[Secret, ...]:
    """Refuse anything but a collection of secrets."""
    listed = tuple(secrets)
    for secret in listed:
        if not isinstance(secret, Constraint):
            raise InputError(f"expected a Secret, not {brief(secret)}")
    return tuple(Secret(secret.itemset, secret.low, secret.high) for secret in listed)


def notice_unknown_items(instance: Instance, secrets: Sequence[Secret]) -> None:
    """Warn of items that the instance lacks, since a misspelled secret looks safe."""
    for item in sorted(EMPTY.union(*(secret.itemset for secret in secrets)).difference(instance.items))[:_NOTICES]:
        logging.getLogger("suppsat").warning(
            "the item %s of a secret is in no constraint; is it spelled right?", brief(item)
        )


def as_margin(margin: int) -> int:
    """Refuse anything but a whole number of at least 1."""
    with contextlib.suppress(InputError):
        if distance := as_count(margin, "the margin"):
            return distance
    raise InputError(
        f"the margin must be a whole number of at least 1, not {brief(margin)}; "
        f"{option('margin', 1)} asks only that the support can leave the interval"
    )


def run_audit(
    instance: Instance,
    questions: Sequence[Question],
    deadline: Deadline,
    seed: int,
    *,
    tighten: bool = False,
    known: Sequence[Database] = (),
    rounds: int | None = None,
) -> Audit:
    """The audit itself. Those of the `known` databases that fit save a search, and `rounds` bounds the effort."""
    bounds = instance.bounds
    fitting = [database for database in known if satisfies(bounds, database)]
    if not fitting and rounds != 0 and not deadline.expired:
        if rounds is None:
            result = solve(instance, time_limit=deadline, seed=seed)
        else:
            outcome = decide(bounds, deadline, seed, start=known[0] if known else None, rounds=rounds)
            result = conclude(instance, "auto", outcome, deadline)
        if result.status == "infeasible":
            refuted = None, None, False, result.clash, result.certificate
            return Audit(tuple(Finding(q.secret, "inconsistent", *refuted, margin=q.margin) for q in questions))
        fitting = [result.database] if result.status == "satisfied" and result.database is not None else []
    if not fitting:
        return Audit(tuple(_unknown(q, deduce(bounds, q.secret.itemset, deadline)) for q in questions))
    searches = []
    for question in questions:
        itemset = question.secret.itemset
        base = next((database for database in fitting if question.escapes(database.support(itemset))), fitting[0])
        searches.append(Extremes(bounds, itemset, base, deadline, seed))
    with contextlib.suppress(Stopped):
        _settle(searches, questions, rounds)
    findings = [_verdict(instance, question, search) for question, search in zip(questions, searches, strict=True)]
    with contextlib.suppress(Stopped):
        for effort in count(1) if tighten else ():
            for number, search in enumerate(searches, 1):
                report(deadline, f"audit: tightening the bounds of secret {number} of {len(questions)}")
                search.tighten(search.low, effort)
                search.tighten(search.high, effort)
            if instance.m > _SMALL_INSTANCE or not any(s.low.gap or s.high.gap for s in searches):
                break
    return Audit(tuple(map(_with_bounds, findings, searches)))


def _settle(searches: Sequence[Extremes], questions: Sequence[Question], rounds: int | None) -> None:
    """Probe the open escapes in turn, with growing effort, so that a hard secret holds up no easy one."""
    for effort in count(1) if rounds is None else range(1, rounds + 1):
        if not any(chain.from_iterable(map(_open_escapes, searches, questions))):
            return
        for search, question in zip(searches, questions, strict=True):
            for end, value in _open_escapes(search, question):
                search.probe(end, value, effort)


def _open_escapes(search: Extremes, question: Question) -> Iterator[tuple[End, int]]:
    """The nearest supports that are far enough, and neither ruled out nor made needless by a witness."""
    escapes = (search.low, question.below), (search.high, question.above)
    for end, value in sorted(escapes, key=lambda escape: abs(escape[1] - escape[0].attained)):
        escaped = question.escapes(search.low.attained) or question.escapes(search.high.attained)
        if not escaped and search.low.proved <= value <= search.high.proved:
            yield end, value


def _unknown(question: Question, proof: Disclosure) -> Finding:
    low, high = proof.secret.low, proof.secret.high
    return Finding(question.secret, "unknown", low, high, False, margin=question.margin, bounds_certificate=proof)


def _verdict(instance: Instance, question: Question, search: Extremes) -> Finding:
    finding, itemset, bounds = _unknown(question, search.proof), question.secret.itemset, instance.bounds
    for end in (search.low, search.high):
        if question.escapes(end.attained):
            return replace(finding, verdict="safe", witness=end.witness)
    if question.escapes(search.low.proved) or question.escapes(search.high.proved):
        return finding
    sides: list[Certificate | None] = []
    used = set()
    own = bounds.range_of(itemset)
    for end, value in ((search.low, question.below), (search.high, question.above)):
        if own[0] <= value <= own[1] and end.certificate:
            sides.append(certificate := shrink(search.beyond(end, value), end.certificate, search.deadline))
            used |= set(certificate.itemsets)
        else:
            sides.append(None)
            used |= {itemset} if 0 <= value <= bounds.size[1] else set()
    forced = Secret(itemset, max(0, question.below + 1), question.above - 1)
    try:
        disclosure = checked(bounds, Disclosure(forced, *sides), search.deadline)
    except Stopped:
        return finding
    return replace(finding, verdict="disclosed", causes=constraints_behind(instance, used), certificate=disclosure)


def _with_bounds(finding: Finding, search: Extremes) -> Finding:
    low, high = search.low, search.high
    tight = not (low.gap or high.gap)
    return replace(
        finding,
        lower=low.proved,
        upper=high.proved,
        tight=tight,
        bounds_certificate=search.proof,
        bounds_witnesses=(low.witness, high.witness) if tight else None,
    )
