"""A claim, and the working that its check writes down."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, Literal

Verdict = Literal["holds", "corrected", "false", "one direction checked"]
Strength = Literal["proved", "exhaustive", "counterexample", "tested"]
"""Proved for all parameters; true in every case up to a size; refuted in exact arithmetic; or tried on instances."""


@dataclass(frozen=True)
class Step:
    """A line of working. `passed` is None for a remark that checks nothing."""

    text: str
    passed: bool | None


@dataclass
class Working:
    """The steps of one check."""

    steps: list[Step] = field(default_factory=list)

    def note(self, text: str) -> None:
        """Explain what comes next."""
        self.steps.append(Step(text, None))

    def check(self, passed: object, text: str) -> None:
        """Record something that was computed, and whether it came out as the verdict needs."""
        self.steps.append(Step(text, bool(passed)))


@dataclass(frozen=True)
class Claim:
    """A statement of the paper, our verdict, and the check behind it. `scope` says what the evidence covers."""

    id: str
    place: str
    statement: str
    verdict: Verdict
    correction: str
    strength: Strength
    scope: str
    check: Callable[[Working], None] = field(repr=False)


@dataclass(frozen=True)
class ClaimResult:
    """A claim whose check has been run."""

    claim: Claim
    steps: tuple[Step, ...]

    @property
    def id(self) -> str:
        """The claim's name."""
        return self.claim.id

    @property
    def verdict(self) -> Verdict:
        """What we say of the claim."""
        return self.claim.verdict

    @property
    def confirmed(self) -> bool:
        """Whether something was checked, and all of it bore the verdict out."""
        return {step.passed for step in self.steps} - {None} == {True}

    def as_record(self) -> dict[str, Any]:
        """The claim and its working as JSON values."""
        stated = {key: value for key, value in vars(self.claim).items() if key != "check"}
        return {**stated, "confirmed": self.confirmed, "working": [vars(step) for step in self.steps]}


def claim(
    place: str, statement: str, verdict: Verdict, correction: str = "", *, strength: Strength, scope: str
) -> Callable[[Callable[[Working], None]], Claim]:
    """Turn a check into a claim, whose id is the function's name with hyphens."""

    def build(check: Callable[[Working], None]) -> Claim:
        return Claim(
            check.__name__.strip("_").replace("_", "-"), place, statement, verdict, correction, strength, scope, check
        )

    return build
