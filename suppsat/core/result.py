"""The one result type, and the one place where evidence becomes a status."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Generic, Literal, TypeVar

from suppsat.core.certificates import Certificate
from suppsat.core.checker import Recount, own_evidence, verify_refutation
from suppsat.core.checker.plain import plain_certificate, plain_database, plain_instance
from suppsat.core.checker.recounting import recount_plain
from suppsat.core.clash import clash_of, describe_refutation
from suppsat.core.database import Database
from suppsat.core.deadline import Deadline, Stopped
from suppsat.core.display import html_table
from suppsat.core.instance import Constraint, Instance
from suppsat.core.itemsets import EMPTY, show_itemset

Status = Literal["satisfied", "infeasible", "unknown"]
Missing = TypeVar("Missing", bound=None)


@dataclass(frozen=True)
class Outcome:
    """What a method hands in, before the checker has seen it: its best database, a certificate, or why it stopped."""

    database: Database | None = None
    certificate: Certificate | None = None
    reason: str = ""
    details: Mapping[str, Any] = field(default_factory=dict)


class Recounted(Generic[Missing]):
    """What any answer says of its database. `Missing` is None for an answer that may lack one, and otherwise Never."""

    instance: Instance
    recount: Recount | Missing

    @property
    def size(self) -> int | Missing:
        """The number of transactions in the database."""
        return self.recount.size if isinstance(self.recount, Recount) else self.recount

    @property
    def errors(self) -> tuple[int, ...] | Missing:
        """The signed error of each constraint, in the instance's order."""
        return self.recount.errors if isinstance(self.recount, Recount) else self.recount

    @property
    def max_error(self) -> int | Missing:
        """The largest distance from a support to its target or range."""
        return self.recount.max_error if isinstance(self.recount, Recount) else self.recount

    @property
    def total_error(self) -> int | Missing:
        """The sum of those distances."""
        return self.recount.total_error if isinstance(self.recount, Recount) else self.recount

    def _summary(self) -> str:
        raise NotImplementedError

    def __repr__(self) -> str:
        return f"<{self._summary()}>"

    def _error_table(self, title: str, recount: Recount) -> str:
        counted = zip(self.instance.constraints, recount.supports, recount.errors, strict=True)
        rows = ((show_itemset(c.itemset), c.target, s, e) for c, s, e in sorted(counted, key=lambda row: -abs(row[2])))
        return html_table(title, ("itemset", "target", "support", "error"), rows, self.instance.m)


@dataclass(frozen=True, repr=False)
class Result(Recounted[None]):
    """An answer with its evidence.

    `satisfied` comes with a recounted database and `infeasible` with a verified certificate. `unknown` comes with the
    best database found and its true errors.

    Attributes:
        status: `satisfied`, `infeasible` or `unknown`.
        method: The method that ran.
        instance: The question.
        database: The database that was built, unless the instance is infeasible.
        recount: That database's size, supports and errors, as the checker counted them.
        certificate: The proof, if the instance is infeasible.
        reason: Why the instance is infeasible, or why the method stopped, in words.
        seconds: The time taken, checking included.
        details: The method's own figures.
    """

    status: Status
    method: str
    instance: Instance
    database: Database | None
    recount: Recount | None
    certificate: Certificate | None
    reason: str
    seconds: float
    details: Mapping[str, Any]

    @property
    def clash(self) -> tuple[Constraint, ...]:
        """The constraints that an `infeasible` answer rests on."""
        return clash_of(self.instance, self.certificate) if self.certificate else ()

    def _summary(self) -> str:
        measured = f", size {self.size}, max error {self.max_error}" if self.recount else ""
        return f"Result: {self.status} by {self.method}{measured}"

    def _repr_html_(self) -> str:
        title = f"{self._summary()}. {self.reason}"
        if self.recount is not None:
            return self._error_table(title, self.recount)
        clash = [(show_itemset(c.itemset), c.target) for c in self.clash]
        return html_table(title, ("clashing itemset", "support"), clash, len(clash))


def conclude(instance: Instance, method: str, outcome: Outcome, deadline: Deadline) -> Result:
    """Put an outcome before the checker. The status comes from the checker alone, and the result holds what it saw."""
    plain, reason, certificate = plain_instance(instance), outcome.reason, outcome.certificate
    if certificate is not None:
        try:
            with own_evidence(method, "certificate"):
                certificate = plain_certificate(certificate)
                verify_refutation(plain.bounds, certificate, deadline)
        except Stopped as stop:
            reason = f"{stop} before the proof was checked"
        else:
            why = describe_refutation(plain.bounds, certificate)
            return Result(
                "infeasible", method, instance, None, None, certificate, why, deadline.elapsed, outcome.details
            )
    made = Database.from_counts({EMPTY: instance.n}) if outcome.database is None else outcome.database
    with own_evidence(method, "database"):
        database = plain_database(made)
    counted = recount_plain(plain, database)
    status: Status = "satisfied" if counted.problem is None else "unknown"
    reason = "" if counted.problem is None else reason or counted.problem
    return Result(
        status, method, instance, database.shuffled(), counted, None, reason, deadline.elapsed, outcome.details
    )
