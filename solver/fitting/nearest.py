"""`fit`: the nearest database, and the checker's word on how near it is and how near any can be."""

from dataclasses import dataclass
from typing import Literal, Never, get_args

from suppsat.core.certificates import Certificate
from suppsat.core.checker import Recount, recount
from suppsat.core.clash import clash_of
from suppsat.core.database import Database
from suppsat.core.deadline import DEFAULT_TIME_LIMIT, Deadline, as_deadline
from suppsat.core.errors import EvidenceError, InputError
from suppsat.core.instance import Constraint, Instance
from suppsat.core.itemsets import as_count, brief
from suppsat.core.result import Recounted

Norm = Literal["max", "squares"]


@dataclass(frozen=True, repr=False)
class Fit(Recounted[Never]):
    """A database near the supports, and a proof that none has a largest error below `lower_bound`.

    Attributes:
        instance: The question.
        norm: What was lowered: `max` for the largest error, or `squares` for the sum of the squared errors.
        database: The nearest database found. It has a permitted size and keeps `others_below`.
        recount: Its size, supports and errors, as the checker counted them.
        lower_bound: Every database that has a permitted size and keeps `others_below` has an error at least so large.
        certificate: Refutes the instance at the tolerance `lower_bound` − 1. A lower bound of 0 needs none.
        reason: Why the work stopped, in words.
        seconds: The time taken, checking included.
    """

    instance: Instance
    norm: Norm
    database: Database
    recount: Recount
    lower_bound: int
    certificate: Certificate | None
    reason: str
    seconds: float

    @property
    def squared_error(self) -> int:
        """The sum of the squared errors."""
        return sum(error**2 for error in self.errors)

    @property
    def optimal(self) -> bool:
        """Whether `max_error` meets `lower_bound`. Under either norm, this speaks of the largest error alone."""
        return self.max_error == self.lower_bound

    @property
    def clash(self) -> tuple[Constraint, ...]:
        """The constraints that the lower bound rests on."""
        if self.certificate is None:
            return ()
        return clash_of(self.instance.replace(tolerance=self.lower_bound - 1), self.certificate)

    def _summary(self) -> str:
        return f"Fit: size {self.size}, max error {self.max_error}, lower bound {self.lower_bound}"

    def _repr_html_(self) -> str:
        return self._error_table(self._summary(), self.recount)


def fit(
    instance: Instance, norm: Norm = "max", *, time_limit: float | Deadline | None = DEFAULT_TIME_LIMIT, seed: int = 0
) -> Fit:
    """Build the database that comes nearest to the targets of `instance`, and prove a lower bound on its error.

    Args:
        instance: The size and the supports that the database should have. Its `tolerance` plays no part.
        norm: `"max"` lowers the largest error, and `"squares"` the sum of the squared errors.
        time_limit: Seconds, or None for no limit. At the limit, or on Ctrl-C, the answer is the best so far.
        seed: The same seed gives the same answer.

    Examples:
        >>> fit(Instance(3, {"a": 2, "b": 2, ("a", "b"): 0}))
        <Fit: size 3, max error 1, lower bound 1>
    """
    from suppsat.solver.fitting.bracket import Bracket

    if norm not in get_args(Norm):
        raise InputError(f"the norm is max or squares, not {brief(norm)}")
    seed = as_count(seed, "the seed")
    with as_deadline(time_limit).catching_interrupts() as deadline:
        bracket = Bracket(instance, deadline, seed)
        database = bracket.lower_max() if norm == "max" else bracket.lower_squares()
        stopped = deadline.expired
        counted = recount(instance, database)
    if counted.extra or abs(counted.size - instance.n) > instance.size_tolerance or counted.max_error < bracket.lower:
        raise EvidenceError(f"fit made a database that the checker refuses: {counted.problem}")
    if counted.max_error == bracket.lower:
        reason = "no database has a smaller max error" if bracket.lower else "every support is met"
    else:
        reason = deadline.reason if stopped else "the squared errors came no lower"
    return Fit(
        instance, norm, database.shuffled(), counted, bracket.lower, bracket.certificate, reason, deadline.elapsed
    )
