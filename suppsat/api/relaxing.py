"""relax: the fractional solution of a linear program, for a rounding of your own."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Literal, Unpack, overload

from suppsat.api.files import ListReading, read_instance
from suppsat.api.inputs import Supports
from suppsat.core.certificates import Certificate
from suppsat.core.deadline import DEFAULT_TIME_LIMIT, Deadline, Stopped
from suppsat.core.errors import InputError, LimitError, option
from suppsat.core.instance import Instance
from suppsat.core.itemsets import Itemset, brief
from suppsat.core.result import Outcome, conclude
from suppsat.solver.candidates.rounding import largest_remainder
from suppsat.solver.paper.optimum import solve_program
from suppsat.solver.paper.program import build_program
from suppsat.solver.pipage.fractional import solve_fractionally


@dataclass(frozen=True)
class PaperSolution:
    """An optimum of the paper's relaxation, to nine decimal places. A database there has m+1 slots of equal rows.

    Attributes:
        instance: The instance that was relaxed.
        counts: The number of rows in each slot, which is the paper's X.
        shares: For each slot, how far each item is in it, from 0 to 1. This is the paper's u.
        contributions: For each slot, what it adds to the support of each constraint. This is the paper's x.
        value: The total by which the supports exceed their targets, which the program minimizes.
    """

    instance: Instance
    counts: tuple[Fraction, ...]
    shares: tuple[Mapping[str, Fraction], ...] = field(repr=False)
    contributions: tuple[tuple[Fraction, ...], ...] = field(repr=False)
    value: float

    @property
    def whole_counts(self) -> tuple[int, ...]:
        """The counts as the paper's methods round them: whole numbers that sum to n."""
        return tuple(largest_remainder(self.counts, self.instance.n))

    @property
    def supports(self) -> tuple[Fraction, ...]:
        """The support that the program credits to each constraint, in the instance's order."""
        return tuple(sum(parts, Fraction(0)) for parts in zip(*self.contributions, strict=True))


@dataclass(frozen=True)
class TransactionSolution:
    """A database with fractional counts, in exact arithmetic.

    Attributes:
        instance: The instance that was relaxed.
        counts: Each transaction that is used, with its count. They sum to n unless only another permitted size will do.
        certificate: None if the counts meet the instance. Otherwise it is a checked proof that no counts do, and
            `counts` holds the closest that were found.
    """

    instance: Instance
    counts: Mapping[Itemset, Fraction]
    certificate: Certificate | None = field(repr=False)

    @property
    def feasible(self) -> bool:
        """Whether the counts meet the instance, with its tolerances and `others_below`."""
        return self.certificate is None

    @property
    def supports(self) -> tuple[Fraction, ...]:
        """The fractional support of each constraint, in the instance's order."""
        return tuple(
            sum((count for row, count in self.counts.items() if constraint.itemset <= row), Fraction(0))
            for constraint in self.instance.constraints
        )


@overload
def relax(
    instance: Supports, program: Literal["paper"], *, time_limit: float | None = ..., **options: Unpack[ListReading]
) -> PaperSolution: ...
@overload
def relax(
    instance: Supports,
    program: Literal["transactions"] = ...,
    *,
    time_limit: float | None = ...,
    **options: Unpack[ListReading],
) -> TransactionSolution: ...
def relax(
    instance: Supports,
    program: str = "transactions",
    *,
    time_limit: float | None = DEFAULT_TIME_LIMIT,
    **options: Unpack[ListReading],
) -> PaperSolution | TransactionSolution:
    """Solve a linear relaxation of the instance, and return its fractional solution.

    Args:
        instance: An instance, or anything that `read_instance` reads.
        program: `"paper"` is the relaxation in Section 3 of the paper, which the paper's methods round. It ignores
            tolerances and `others_below`. `"transactions"` has a count for each transaction, and `pipage` rounds it.
        time_limit: Seconds, or None for no limit.
        **options: How to read the instance, as for `read_instance`.

    Returns:
        A `PaperSolution` or a `TransactionSolution`. The same instance gives the same solution again.

    Raises:
        LimitError: The program is too large, or was not solved in time.
        InputError: The paper's program has no solution, as when a support is above n.

    Examples:
        >>> solution = relax(Instance(3, {"a": 2, "b": 2, ("a", "b"): 1}), "transactions")
        >>> sorted((sorted(row), str(count)) for row, count in solution.counts.items())
        [(['a'], '1'), (['a', 'b'], '1'), (['b'], '1')]
        >>> relax(Instance(100, {"a": 0, ("a", "b"): 100}), "paper").value
        0.0
    """
    if program not in ("paper", "transactions"):
        raise InputError(f"the program is 'paper' or 'transactions', not {brief(program)}")
    deadline, problem = Deadline(time_limit), read_instance(instance, **options)
    try:
        return _relax_paper(problem, deadline) if program == "paper" else _relax_transactions(problem, deadline)
    except Stopped:
        raise LimitError(f"the LP was not solved within {option('time_limit', time_limit)}; allow more time") from None


def _relax_paper(instance: Instance, deadline: Deadline) -> PaperSolution:
    point = solve_program(build_program(instance, relaxed=True, deadline=deadline), deadline)
    if point is None:
        raise InputError("HiGHS found no solution of the paper's relaxation, as happens when a support is above n")
    shares = tuple({item: min(u, Fraction(1)) for item, u in zip(instance.items, row, strict=True)} for row in point.u)
    contributions = tuple(tuple(x[j] for x in point.x) for j in range(len(point.X)))
    return PaperSolution(instance, tuple(point.X), shares, contributions, point.value)


def _relax_transactions(instance: Instance, deadline: Deadline) -> TransactionSolution:
    found = solve_fractionally(instance, deadline)
    certificate = None
    if found.certificate:
        certificate = conclude(instance, "relax", Outcome(certificate=found.certificate), deadline).certificate
    if not found.feasible and certificate is None:
        deadline.check()
        raise LimitError(f"{found.reason}; solve goes further")
    return TransactionSolution(instance, found.counts, certificate)
