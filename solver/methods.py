"""The methods by name, and `solve`, which runs one and puts its outcome before the checker."""

from ..core.deadline import DEFAULT_TIME_LIMIT, Deadline, as_deadline
from ..core.errors import InputError
from ..core.instance import Instance
from ..core.itemsets import as_count, brief
from ..core.result import Outcome, Result, conclude

ROUNDINGS = ("round-u", "round-x", "random-u", "random-x", "derandom-u", "derandom-x")
PAPER_METHODS = ("ip", *ROUNDINGS)
METHODS = ("auto", "sat", *PAPER_METHODS, "columns", "search")


def solve(
    instance: Instance,
    method: str = "auto",
    *,
    time_limit: float | Deadline | None = DEFAULT_TIME_LIMIT,
    seed: int = 0,
    as_printed: bool = False,
) -> Result:
    """Build a database that satisfies `instance`, or prove that none exists.

    At the time limit, or on Ctrl-C, the answer is `unknown` with the best database so far. `as_printed` runs one of
    the paper's roundings without its repairs. Raises `LimitError` if the instance is too large for the method.
    """
    if method not in METHODS:
        raise InputError(f"unknown method {brief(method)}; the methods are {', '.join(METHODS)}")
    if as_printed and method not in PAPER_METHODS:
        raise InputError(f"--as-printed applies to the paper's methods ({', '.join(PAPER_METHODS)}), not to {method}")
    seed = as_count(seed, "the seed")
    with as_deadline(time_limit).catching_interrupts() as deadline:
        return conclude(instance, method, _run(instance, method, deadline, seed, as_printed), deadline)


def _run(instance: Instance, method: str, deadline: Deadline, seed: int, as_printed: bool) -> Outcome:
    # Each method's libraries load only when it runs.
    if method in PAPER_METHODS:
        from .paper import solve_by_paper

        return solve_by_paper(instance, method, deadline, seed, as_printed)
    if method == "sat":
        from .sat import solve_by_sat

        return solve_by_sat(instance.bounds, deadline)
    if method == "columns":
        from .columns import solve_by_columns

        return solve_by_columns(instance.bounds, deadline, seed)
    if method == "search":
        from .search import solve_by_search

        return solve_by_search(instance.bounds, deadline, seed)
    from .auto import solve_automatically

    return solve_automatically(instance.bounds, deadline, seed)
