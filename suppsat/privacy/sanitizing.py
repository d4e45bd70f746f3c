"""Coarsening published constraints until they force no secret."""

import logging
import random
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from statistics import median_low

from suppsat.core.database import Database
from suppsat.core.deadline import DEFAULT_TIME_LIMIT, Deadline, as_deadline
from suppsat.core.errors import InputError, option
from suppsat.core.instance import Instance, Secret, stated_size
from suppsat.core.itemsets import counted
from suppsat.core.result import Result, conclude
from suppsat.privacy.as_printed import sanitize_as_printed
from suppsat.privacy.auditing import Audit, Question, as_margin, as_secrets, notice_unknown_items, run_audit
from suppsat.privacy.draft import Change, Draft, Grid
from suppsat.privacy.randomness import source_of_randomness
from suppsat.solver.engines.progress import report
from suppsat.solver.rules.deciding import decide

# The solver's effort triples with each round. A draft that so many rounds cannot show safe gives way to a coarser one.
_ROUNDS = 2
_LARGE_INSTANCE = 2000  # above so many constraints a round takes seconds, and a draft gets only one
_FIRST_ROUNDS = 5  # a smaller original gets more, since every later search starts from its database
_UNDECIDED_STEPS = 3  # after so many steps without a verdict, a larger one is unlikely to be any easier
_RISE_DIVISOR = 8  # the random rise of the floor takes at most an eighth of the room above it, or nothing would be left
_LITTLE = 0.25  # when a smaller share of the constraints is kept, the owner is warned
_MARGIN_FACTOR = 4  # each trial of a smaller margin is a whole run, so they are far apart


@dataclass(frozen=True)
class Estimate:
    """What a reader gets for a secret's support by fitting a database to the published file.

    Attributes:
        support: The support in the fitted database.
        lower: The true support is at least this, by the original instance.
        upper: The true support is at most this. The two are equal if the original lists the support.
    """

    support: int
    lower: int
    upper: int


@dataclass(frozen=True)
class Sanitized:
    """What `sanitize` made. Only `instance` is for publishing, and only if `audit.safe` is true.

    Attributes:
        instance: The coarser instance.
        changes: The constraints that were widened or dropped. A new `others_below` shows in `instance` alone.
        audit: The audit of `instance`, with the margin that each secret got.
        step: How many supports each cell of the grid holds. With 1, no range was widened.
        estimates: For each secret, how near a reader's `fit` comes to the truth. Empty unless a grid or floor was used.
    """

    instance: Instance
    changes: tuple[Change, ...]
    audit: Audit
    step: int = 1
    estimates: tuple[Estimate, ...] = ()


def sanitize(
    instance: Instance,
    secrets: Iterable[Secret],
    *,
    margin: int | None = None,
    time_limit: float | Deadline | None = DEFAULT_TIME_LIMIT,
    seed: int | None = None,
    as_printed: bool = False,
) -> Sanitized:
    """Coarsen the whole instance until the audit finds every secret safe. What satisfied the instance still does.

    Small supports are dropped and `others_below` is raised, or all supports are widened to the cells of one randomly
    placed grid, or both. No constraint is added, and none is singled out. An instance that is safe is left as it is.
    When few constraints are left, a warning names a margin that keeps more.

    Args:
        instance: The supports that were to be published.
        secrets: The itemsets, each with the interval that nobody should be able to prove.
        margin: How far outside its interval each support must be able to lie. By default that is the interval's
            width, or as much of it as the size leaves room for.
        time_limit: Seconds, or None for no limit. At the limit, or on Ctrl-C, the instance comes back unchanged, with
            an audit that is not safe.
        seed: For tests only, since whoever knows it can repeat the draws. By default they are fresh.
        as_printed: Run the paper's procedure instead, which may hide nothing. The margin then defaults to 1.

    Raises:
        InputError: The instance is inconsistent, or the size alone keeps a support within the margin.

    Examples:
        >>> done = sanitize(Instance(1000, {"a": 400, "b": 300}), [Secret(["a"], 395, 405)])
        >>> done.audit.safe, done.step, [c.high - c.low + 1 for c in done.instance.constraints]
        (True, 32, [32, 32])
    """
    listed, rng = as_secrets(secrets), source_of_randomness(seed)
    margin = None if margin is None else as_margin(margin)
    notice_unknown_items(instance, listed)
    with as_deadline(time_limit).catching_interrupts() as deadline:
        if not as_printed:
            questions = [_question(instance, secret, margin) for secret in listed]
            sanitizer = _Sanitizer(instance, questions, deadline, rng)
            done = sanitizer.run()
            if done.instance.m < _LITTLE * instance.m:
                kept = f"only {done.instance.m:,} of {counted(instance.m, 'constraint')} can be published"
                logging.getLogger("suppsat").warning(f"{kept}; {_advice(instance, questions, done, deadline, rng)}")
            return replace(done, estimates=sanitizer.estimates(done))
        solver_seed = rng.randrange(2**32)
        result = instance.replace(constraints=sanitize_as_printed(instance, listed, rng, deadline))
        pairs = zip(instance.constraints, result.constraints, strict=True)
        audited = run_audit(result, [Question(secret, margin or 1) for secret in listed], deadline, solver_seed)
        return Sanitized(result, tuple(Change(old, new) for old, new in pairs if old != new), audited)


def _question(instance: Instance, secret: Secret, margin: int | None) -> Question:
    smallest, largest = stated_size(instance)
    room = max(secret.low - (0 if secret.itemset else smallest), largest - secret.high)
    if room < 1:
        raise InputError(f"the secret {secret} holds in every database of this size, so nothing can hide it")
    if margin is not None and margin > room:
        raise InputError(
            f"no database of this size has a support {margin} outside the secret {secret}; "
            f"the most there is room for is {option('margin', room)}"
        )
    width = max(1, min(secret.high, largest) - secret.low + 1)
    return Question(secret, margin or min(width, room))


def _advice(
    instance: Instance, questions: Sequence[Question], done: Sanitized, deadline: Deadline, rng: random.Random
) -> str:
    """How to keep more, found by trying smaller margins."""
    advice, most = "a narrower interval may keep more", done.instance.m
    margin = max(question.margin for question in questions)
    while margin > 1 and most < _LITTLE * instance.m and not deadline.expired:
        margin = max(1, min(margin // _MARGIN_FACTOR, *(question.margin for question in questions)))
        trial = _Sanitizer(instance, [Question(question.secret, margin) for question in questions], deadline, rng).run()
        if trial.audit.safe and trial.instance.m > most:
            most = trial.instance.m
            advice = f"a trial with {option('margin', margin)} kept {most:,}"
    return advice


class _Sanitizer:
    """One run. It keeps the databases found so far, since they often fit the next draft too."""

    def __init__(self, instance: Instance, questions: Sequence[Question], deadline: Deadline, rng: random.Random):
        self.instance, self.questions, self.deadline, self.rng = instance, questions, deadline, rng
        self.seed, self.largest = rng.randrange(2**32), stated_size(instance)[1]
        self.known: list[Database] = []
        self.floor, self.undecided = instance.others_below or 0, 0
        self.before = Audit(())

    def run(self) -> Sanitized:
        instance, deadline = self.instance, self.deadline
        if deadline.expired:
            return Sanitized(instance, (), self._audit(instance))
        first = self._solve(instance, self.seed)
        if first.status == "infeasible":
            raise InputError(
                "the instance is inconsistent, so it is true of no data; solve names the constraints that clash"
            )
        self.known = [] if first.database is None or deadline.expired else [first.database]
        self.before = before = self._audit(instance, searching=first.status == "satisfied")
        exposed = [q for q, finding in zip(self.questions, before, strict=True) if finding.verdict != "safe"]
        for step, buried in self._plans(exposed) if exposed else ():
            if deadline.expired:
                break
            report(deadline, f"sanitize: trying ranges of {step:,} supports")
            # A grid that works only when the truth is near the end of its cell would give the truth away. So each
            # plan must first pass a rehearsal, and the grid that is published is drawn anew.
            if self._attempt(step, buried) and (draft := self._attempt(step, buried)):
                published = draft.published()
                return Sanitized(published, draft.changes(), self._audit(published), step)
        if not exposed or deadline.expired:
            return Sanitized(instance, (), before)
        nothing = Draft(instance, Grid(1, 0, self.largest + 1))
        published = nothing.published()
        return Sanitized(published, nothing.changes(), run_audit(published, self.questions, deadline, self.seed))

    def estimates(self, done: Sanitized) -> tuple[Estimate, ...]:
        """What a reader would fit to the result. No grid is drawn again for a worse one, since that would leak."""
        if not done.changes or self.deadline.expired:
            return ()
        if (fitted := self._solve(done.instance, seed=0).database) is None:
            return ()
        return tuple(Estimate(fitted.support(f.itemset), f.lower or 0, f.upper or 0) for f in self.before)

    def _solve(self, instance: Instance, seed: int) -> Result:
        rounds = _ROUNDS if instance.m > _LARGE_INSTANCE else _FIRST_ROUNDS
        return conclude(instance, "auto", decide(instance.bounds, self.deadline, seed, rounds=rounds), self.deadline)

    def _plans(self, exposed: list[Question]) -> Iterator[tuple[int, list[Question]]]:
        """Each step to try, with the secrets to bury under the floor: at first only those that lie near it."""
        threshold = self.instance.others_below or 0
        low = [question for question in exposed if question.below < threshold]
        step = self._step_for([question for question in exposed if question.below >= threshold])
        while step <= self.largest and self.undecided < _UNDECIDED_STEPS:
            yield step, low
            step = max(2 * step, self._step_for(exposed))
        if low != exposed:
            yield 1, exposed

    def _span(self, questions: Sequence[Question]) -> int:
        """The most supports that are too near one secret. A cell with more reaches out, wherever it starts."""
        return max((min(q.above, self.largest + 1) - max(q.below, -1) - 1 for q in questions), default=0)

    def _step_for(self, questions: Sequence[Question]) -> int:
        """The least power of two above the span. Being coarse, it tells little about the secrets' widths."""
        return 1 << self._span(questions).bit_length()

    def _attempt(self, step: int, buried: Sequence[Question]) -> Draft | None:
        """The instance on a fresh grid, if it is shown safe. The floor lies a random distance above the buried."""
        floor = max([self.floor, *(question.above + 1 for question in buried)])
        floor += self.rng.randrange(max(1, min(self._span(buried), (self.largest - floor) // _RISE_DIVISOR)))
        if self.deadline.expired:
            return None
        draft = Draft(self.instance, Grid(step, self.rng.randrange(step), floor))
        verdicts = {finding.verdict for finding in self._audit(draft.as_read())}
        listed = [c.high for c in self.instance.constraints if c.high >= floor]
        if "unknown" in verdicts and len(listed) > _LARGE_INSTANCE:
            # Too much for the solver, so the next draft leaves out the smaller half. The median itself stays private.
            self.floor = (median_low(listed) // step + 1) * step
        else:
            self.undecided += "unknown" in verdicts
        return draft if verdicts == {"safe"} else None

    def _audit(self, candidate: Instance, searching: bool = True) -> Audit:
        rounds = 0 if not searching else 1 if candidate.m > _LARGE_INSTANCE else _ROUNDS
        audited = run_audit(candidate, self.questions, self.deadline, self.seed, known=self.known, rounds=rounds)
        witnesses = [finding.witness for finding in audited if finding.witness is not None]
        self.known = list(dict.fromkeys([*self.known[:1], *witnesses]))
        return audited
