"""What a comparison records."""

from dataclasses import dataclass, field
from fractions import Fraction
from typing import Literal

STATUSES = ("satisfied", "infeasible", "unknown", "refused", "crashed")
"""From best to worst. `refused` is a method that finds the instance too large."""


@dataclass(frozen=True)
class Run:
    """One method on one instance with one seed. The figures come from the checker's recount.

    Attributes:
        seed: The seed that the method was given, if it takes one.
        status: `satisfied`, `infeasible`, `unknown`, `refused` (the instance is too large) or `crashed`.
        size: The number of transactions, or None without a database.
        max_error: The largest distance from a support to its target or range, inside the tolerance too.
        total_error: The sum of those distances.
        seconds: The time that the run took, with its check.
        reason: Why the status is not `satisfied`.
        timed_out: Whether the time limit ended the run.
        traceback: Where your own method raised an exception, if it did.
    """

    seed: int
    status: str
    size: int | None = None
    max_error: int | None = None
    total_error: int | None = None
    seconds: float = 0.0
    reason: str = ""
    timed_out: bool = False
    traceback: str = field(default="", repr=False)


@dataclass(frozen=True)
class Entry:
    """One method on one instance.

    Attributes:
        instance: The name of the instance.
        fingerprint: A hash of the instance, by which a baseline knows it under any name.
        n: The size that the instance asks for.
        method: The name of the method.
        optimum: The least `max_error` that any database has, where that was found in time.
        runs: A run for each seed. One of suppsat's methods that takes no seed runs once.
        seeded: Whether the method takes a seed. A baseline of version 1 does not say.
        m: The number of constraints. A baseline holds neither this nor the next two.
        tolerance: The tolerance of the instance.
        others_below: The instance's threshold for unlisted itemsets, if it has one.
    """

    instance: str
    fingerprint: str
    n: int
    method: str
    optimum: int | None
    runs: tuple[Run, ...]
    seeded: bool | None = None
    m: int = 0
    tolerance: int = 0
    others_below: int | None = None

    @property
    def worst(self) -> Run:
        """The run with the worst status, and then the largest errors."""
        return max(self.runs, key=lambda r: (STATUSES.index(r.status), r.max_error or 0, r.total_error or 0))


@dataclass(frozen=True)
class Verdict:
    """How one method did against the baseline, over all instances.

    Attributes:
        method: The name of the method.
        outcome: `worse`, `not worse`, `same` (every run gave the baseline's figures) or `too few runs`.
        seeds: The number of seeds that were compared.
        change: The relative change of the mean max error, where 0.5 is a rise by half. Each instance is first scaled
            by its largest error, so that all count alike. It is None if the error rose from 0.
        margin: Half the width of a 95% confidence interval for `change`, where a statistical test was made.
        p_value: The chance of so clear a worsening if nothing had changed, where a statistical test was made.
        regressions: What got worse, in words.
        measures: Which of `status`, `max error`, `total error` and `size error` got worse.
    """

    method: str
    outcome: Literal["worse", "not worse", "same", "too few runs"]
    seeds: int
    change: float | None = 0.0
    margin: float | None = None
    p_value: float | None = None
    regressions: tuple[str, ...] = ()
    measures: tuple[str, ...] = ()

    def __str__(self) -> str:
        if self.outcome == "same":
            return f"{self.method}: the same as the baseline in every run"
        size = "rose from 0" if self.change is None else f"changed by {self.change:+.0%}"
        size += "" if self.margin is None else f" ± {self.margin:.0%}"
        seeds = f"{self.seeds} seed{'s' * (self.seeds != 1)}"
        how = "compared exactly" if self.p_value is None else f"{seeds}, p = {self.p_value:.2g}"
        outcome = "too few runs to tell" if self.outcome == "too few runs" else self.outcome
        rose = self.change is None or round(self.change, 2) > 0
        if self.measures and not ("max error" in self.measures and rose):
            return f"{self.method}: worse in the {' and the '.join(self.measures)} ({how})"
        return f"{self.method}: {outcome}; the mean max error {size} ({how})"


def show_mean(mean: Fraction) -> str:
    """A mean of any size with up to two decimals."""
    whole, hundredths = divmod(round(100 * mean), 100)
    return f"{whole}.{hundredths:02}".removesuffix(".00")
