"""fit."""

from typing import Unpack

from suppsat.api.files import ListReading, read_instance
from suppsat.api.inputs import Supports
from suppsat.core.deadline import DEFAULT_TIME_LIMIT, Deadline
from suppsat.core.rules import RuleTable
from suppsat.solver.fitting import nearest
from suppsat.solver.fitting.nearest import Fit, Norm
from suppsat.solver.rules.method import fit_table


def fit(
    instance: Supports,
    norm: Norm = "max",
    *,
    time_limit: float | Deadline | None = DEFAULT_TIME_LIMIT,
    seed: int = 0,
    **options: Unpack[ListReading],
) -> Fit:
    """Build the database that comes nearest to the supports, and prove how near any database can come.

    There is always an answer. It has a permitted size and keeps `others_below`. Errors are measured from the targets,
    so the instance's `tolerance` plays no part.

    Args:
        instance: An `Instance`, its file, a list of itemsets as `convert` takes it, or a table of rules.
            The errors of a table are measured from the ranges that follow from it.
        norm: `"max"` lowers the largest error. `"squares"` lowers the sum of the squared errors, which suits supports
            with random noise.
        time_limit: Seconds, or None for no limit. At the limit, or on Ctrl-C, the answer is the best so far.
        seed: The same seed gives the same answer.
        **options: How to read the instance, as for `read_instance`.

    Examples:
        >>> found = fit({"milk": 4, "jam": 3, ("jam", "milk"): 7}, n=10)
        >>> found.max_error, found.lower_bound, found.optimal
        (2, 2, True)
    """
    problem = read_instance(instance, **options)
    if isinstance(problem, RuleTable):
        return fit_table(problem, norm, time_limit, seed)
    return nearest.fit(problem, norm, time_limit=time_limit, seed=seed)
