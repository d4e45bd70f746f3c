"""Weakening published constraints until they force no secret."""

import random
from collections.abc import Iterable
from dataclasses import dataclass

from ..core.certificates import Certificate, LinearCertificate
from ..core.checker import satisfies
from ..core.checker.refutations import greatest_total, least_total
from ..core.database import Database
from ..core.deadline import DEFAULT_TIME_LIMIT, Deadline, as_deadline
from ..core.errors import InputError
from ..core.instance import Constraint, Instance, Secret
from ..core.itemsets import Itemset
from ..solver.auto import decide
from .as_printed import sanitize_as_printed
from .auditing import Audit, as_secrets, run_audit
from .randomness import source_of_randomness

_PROBE_ROUNDS = 2


@dataclass(frozen=True)
class Change:
    """A constraint before and after. `before` is None for a range that lifts `others_below`, `after` for a drop."""

    before: Constraint | None
    after: Constraint | None

    def __str__(self) -> str:
        if self.before is None:
            return f"added {self.after}"
        return f"dropped {self.before}" if self.after is None else f"changed {self.before} to {self.after.target}"


@dataclass(frozen=True)
class Sanitized:
    """The instance to publish, what was changed, and the audit of the result."""

    instance: Instance
    changes: tuple[Change, ...]
    audit: Audit


def sanitize(
    instance: Instance,
    secrets: Iterable[Secret],
    *,
    time_limit: float | Deadline | None = DEFAULT_TIME_LIMIT,
    seed: int | None = None,
    as_printed: bool = False,
) -> Sanitized:
    """Widen or drop constraints until the audit finds every secret safe. What satisfied the instance still does.

    For each disclosed secret, the constraints in the way of a support just outside its interval are widened one at a
    time, and then narrowed again as far as the witness allows. That is small, not provably least. Each widened range
    also gets a random margin on its other side, since its old end would give the true support away.
    """
    listed, rng = as_secrets(secrets), source_of_randomness(seed)
    with as_deadline(time_limit).catching_interrupts() as deadline:
        solver_seed = rng.randrange(2**32)
        if as_printed:
            draft, known = _Draft(instance), list[Database]()
            draft.constraints = list(sanitize_as_printed(instance, listed, rng))
        else:
            draft, known = _hide_all(instance, listed, deadline, rng, solver_seed)
        result = draft.instance()
        return Sanitized(result, draft.changes(), run_audit(result, listed, deadline, solver_seed, False, known))


class _Draft:
    """The original constraints as they now stand, followed by the ranges that were added."""

    def __init__(self, original: Instance) -> None:
        self.original = original
        self.constraints: list[Constraint] = list(original.constraints)

    def instance(self) -> Instance:
        """Constraints that say nothing any more are left out."""
        return self.original.replace(constraints=[c for c, _ in self._kept() if c])

    def changes(self) -> tuple[Change, ...]:
        return tuple(Change(before, after) for after, before in self._kept() if before != after)

    def _kept(self) -> list[tuple[Constraint | None, Constraint | None]]:
        original = self.original
        before = [*original.constraints, *[None] * (len(self.constraints) - original.m)]

        def idle(c: Constraint) -> bool:  # under a ceiling even a full range says something: that it may be frequent
            return c.low == 0 and c.high >= original.bounds.size[1] and original.others_below is None

        return [(None if c != old and idle(c) else c, old) for c, old in zip(self.constraints, before, strict=True)]

    def admit(self, itemset: Itemset, support: int) -> None:
        """Widen just enough that `itemset` may have this support."""
        slack, threshold = self.original.tolerance, self.original.others_below
        for index, c in enumerate(self.constraints):
            if c.itemset == itemset:
                self.constraints[index] = Constraint(itemset, min(c.low, support + slack), max(c.high, support - slack))
        if not itemset or threshold is None or support < threshold:
            return
        if not any(itemset <= c.itemset and c.high >= threshold for c in self.constraints):
            own = [index for index, c in enumerate(self.constraints) if c.itemset == itemset]
            high = max(threshold, support - slack)
            if own:
                self.constraints[own[0]] = Constraint(itemset, self.constraints[own[0]].low, high)
            else:
                self.constraints.append(Constraint(itemset, 0, high))

    def copy(self) -> "_Draft":
        other = _Draft(self.original)
        other.constraints = list(self.constraints)
        return other


def _hide_all(
    instance: Instance, secrets: tuple[Secret, ...], deadline: Deadline, rng: random.Random, seed: int
) -> tuple[_Draft, list[Database]]:
    smallest, largest = max(0, instance.n - instance.size_tolerance), instance.n + instance.size_tolerance
    for secret in secrets:
        if secret.low <= (0 if secret.itemset else smallest) and secret.high >= largest:
            raise InputError(f"the secret {secret} holds in every database of this size, so nothing can hide it")
    draft, known = _Draft(instance), list[Database]()
    first = decide(instance.bounds, deadline, seed)
    if first.certificate:
        raise InputError(
            "the instance is inconsistent, so it is true of no data; solve names the constraints that clash"
        )
    if first.database is None or not satisfies(instance.bounds, first.database):
        return draft, known
    known.append(first.database)
    for secret in secrets:
        (finding,) = run_audit(draft.instance(), (secret,), Deadline(parent=deadline), seed, False, known)
        if finding.witness is not None:
            known.append(finding.witness)
        elif finding.verdict == "disclosed":
            escapes = [value for value in (secret.low - 1, secret.high + 1) if 0 <= value <= largest]
            found = [_escape(draft, secret.itemset, value, known[0], deadline, rng, seed) for value in escapes]
            if options := [option for option in found if option]:
                rng.shuffle(options)
                draft, witness = min(options, key=lambda option: _loss(option[0]))
                known.append(witness)
    _add_margins(draft, rng)
    return draft, known


def _escape(
    draft: _Draft, itemset: Itemset, value: int, base: Database, deadline: Deadline, rng: random.Random, seed: int
) -> tuple[_Draft, Database] | None:
    """A weaker draft, and a database that satisfies it in which `itemset` has the support `value`."""
    trial = draft.copy()
    if value >= (draft.original.others_below or value + 1) or itemset in draft.original.bounds.ranges:
        trial.admit(itemset, value)
    rounds, widenings = _PROBE_ROUNDS, 0
    while not deadline.expired:
        question = trial.instance().bounds.restrict(itemset, value, value)
        outcome = decide(question, deadline, seed, start=base, rounds=rounds)
        if outcome.certificate is not None:
            widenings += 1
            if not _weaken(trial, itemset, value, outcome.certificate, rng, 2 ** (widenings // 20)):
                return None
        elif outcome.database is not None and satisfies(question, outcome.database):
            return _fitted(draft, trial, outcome.database), outcome.database
        else:
            rounds += 1
    return None


def _weaken(
    draft: _Draft, secret: Itemset, value: int, certificate: Certificate, rng: random.Random, boost: int
) -> bool:
    """Widen one range that the certificate rests on, by what it takes to break it. False if none can be widened."""
    bounds = draft.instance().bounds.restrict(secret, value, value)
    if isinstance(certificate, LinearCertificate):
        surplus = least_total(bounds, certificate.multipliers) - greatest_total(bounds, certificate.bound)
        moves = [(i, y > 0, -(-surplus // abs(y))) for i, y in certificate.multipliers]
        moves += [(itemset, False, surplus) for itemset in certificate.forbidden]
    else:
        moves = [(itemset, down, 1) for itemset in dict.fromkeys(certificate.itemsets) for down in (True, False)]
    options = []
    for itemset, down, amount in moves:
        low, high = bounds.range_of(itemset)
        support = max(0, low - amount * boost) if down else min(bounds.size[1], high + amount * boost)
        trial = draft.copy()
        if itemset != secret and not low <= support <= high:
            trial.admit(itemset, support)
        if trial.constraints != draft.constraints:
            # A short itemset has many supersets that would have to follow it.
            followers = sum(other > itemset if down else other < itemset for other in bounds.ranges)
            options.append(((abs(support - (low if down else high)) < amount, amount, followers, rng.random()), trial))
    if options:
        draft.constraints = min(options, key=lambda option: option[0])[1].constraints
    return bool(options)


def _fitted(draft: _Draft, trial: _Draft, witness: Database) -> _Draft:
    """`draft`, with only those widenings of `trial` that the witness uses."""
    fitted = draft.copy()
    changed = [c.itemset for c in trial.constraints if c not in set(draft.constraints)]
    for itemset in sorted(changed, key=len, reverse=True):
        fitted.admit(itemset, witness.support(itemset))
    return fitted if satisfies(fitted.instance().bounds, witness) else trial


def _loss(draft: _Draft) -> tuple[int, int]:
    """How many constraints were changed, and how wide all ranges are."""
    return len(draft.changes()), sum(c.high - c.low for c in draft.constraints)


def _add_margins(draft: _Draft, rng: random.Random) -> None:
    """Widen each changed range at random on the side that still ends at its old value."""
    largest, threshold = draft.original.bounds.size[1], draft.original.others_below
    for index, (old, new) in enumerate(zip(draft.original.constraints, draft.constraints, strict=False)):
        margin = rng.randint(0, (new.high - new.low) - (old.high - old.low))
        cap = largest if threshold is None or new.high >= threshold else threshold - 1
        low = max(0, new.low - margin) if new.low == old.low else new.low
        high = max(new.high, min(cap, new.high + margin)) if new.high == old.high else new.high
        draft.constraints[index] = Constraint(new.itemset, low, high)
