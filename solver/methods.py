"""The methods by name, and `solve`, which runs one and puts its outcome before the checker."""

from dataclasses import dataclass
from pkgutil import resolve_name

from suppsat.core.deadline import DEFAULT_TIME_LIMIT, Deadline, as_deadline
from suppsat.core.errors import InputError, option
from suppsat.core.instance import Instance
from suppsat.core.itemsets import as_count, brief
from suppsat.core.result import Outcome, Result, conclude
from suppsat.core.rules import RuleTable

_PAPER = "paper:solve_by_paper"


@dataclass(frozen=True)
class Method:
    """What the command line, `compare` and the manual know about one method.

    `function` is `module:name` inside `suppsat.solver`, so that a method's libraries load only when it runs. It takes
    the instance's bounds, the deadline and, if `seeded`, the seed. With `takes_instance` it gets the instance in place
    of the bounds, and can aim at the targets inside the tolerance. The paper's methods share one function.
    """

    name: str
    function: str
    seeded: bool
    help: str
    takes_instance: bool = False

    def run(self, instance: Instance, deadline: Deadline, seed: int, as_printed: bool = False) -> Outcome:
        """What the method finds, before the checker has seen it."""
        if self.function == _PAPER:
            arguments: tuple[object, ...] = (instance, self.name, deadline, seed, as_printed)
        else:
            problem = instance if self.takes_instance else instance.bounds
            arguments = (problem, deadline, seed) if self.seeded else (problem, deadline)
        outcome: Outcome = resolve_name(f"suppsat.solver.{self.function}")(*arguments)
        return outcome


METHOD_RECORDS = {
    method.name: method
    for method in (
        Method("auto", "auto:solve_automatically", True, "lets the other methods take turns until one has an answer"),
        Method("sat", "sat:solve_by_sat", False, "decides a small instance exactly with a SAT solver"),
        Method("ip", _PAPER, False, "solves the paper's integer program"),
        Method("round-u", _PAPER, False, "is the paper's Method 1: it rounds the items u to the nearest bit"),
        Method("round-x", _PAPER, False, "is the paper's Method 2: it rounds the supports x"),
        Method("random-u", _PAPER, True, "is the paper's Method 3 for u: it rounds the items at random"),
        Method("random-x", _PAPER, True, "is the paper's Method 3 for x: it rounds the supports at random"),
        Method("derandom-u", _PAPER, False, "is the paper's Method 3 for u, derandomized"),
        Method("derandom-x", _PAPER, False, "is the paper's Method 3 for x, derandomized"),
        Method("columns", "columns:solve_by_columns", True, "solves the linear program over transactions, and rounds"),
        Method("search", "heuristics:solve_by_search", True, "changes one item of one row at a time until all fits"),
        Method("least-squares", "heuristics:solve_by_least_squares", True, "fits fractional counts, and rounds"),
        Method(
            "pipage", "pipage.method:solve_by_pipage", False, "is like columns, with a better bound on the error", True
        ),
    )
}
METHODS = tuple(METHOD_RECORDS)
"""The names that `solve` takes as its method."""
PAPER_METHODS = tuple(name for name, method in METHOD_RECORDS.items() if method.function == _PAPER)
ROUNDINGS = tuple(name for name in PAPER_METHODS if name != "ip")


def require_method(method: str) -> None:
    """Refuse a name that is not among `METHODS`."""
    if method not in METHODS:
        raise InputError(f"unknown method {brief(method)}; the methods are {', '.join(METHODS)}")


def solve(
    instance: Instance,
    method: str = "auto",
    *,
    time_limit: float | Deadline | None = DEFAULT_TIME_LIMIT,
    seed: int = 0,
    as_printed: bool = False,
) -> Result:
    """Build a database that satisfies `instance`, or prove that none exists.

    Args:
        instance: The size and the supports that the database should have.
        method: One of `METHODS`.
        time_limit: Seconds, or None for no limit. At the limit, or on Ctrl-C, the answer is `unknown` with the best
            database so far.
        seed: The same seed gives the same answer.
        as_printed: Run one of the paper's methods without its repairs.

    Raises:
        LimitError: The instance is too large for the method.

    Examples:
        >>> solve(Instance(3, {"a": 2, "b": 2, ("a", "b"): 0})).status
        'infeasible'
    """
    require_method(method)
    if as_printed and method not in PAPER_METHODS:
        raise InputError(
            f"{option('as_printed', True)} applies to the paper's methods ({', '.join(PAPER_METHODS)}), not to {method}"
        )
    seed = as_count(seed, "the seed")
    with as_deadline(time_limit).catching_interrupts() as deadline:
        if isinstance(instance, RuleTable):
            from suppsat.solver.rules.method import conclude_table, decide_table

            if method == "auto":
                outcome = decide_table(instance, deadline, seed)
            else:  # the other methods see the ranges alone
                outcome = METHOD_RECORDS[method].run(instance.ranges, deadline, seed, as_printed)
            return conclude_table(instance, method, outcome, deadline, seed)
        return conclude(instance, method, METHOD_RECORDS[method].run(instance, deadline, seed, as_printed), deadline)
