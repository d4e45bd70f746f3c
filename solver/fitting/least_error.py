"""The exact optimum that approximations are measured against."""

from suppsat.core.deadline import Deadline
from suppsat.core.instance import Instance
from suppsat.solver.fitting.bracket import Bracket


def least_error(instance: Instance, deadline: Deadline) -> int | None:
    """The least `max_error` of any database of a permitted size that keeps `others_below`. None if not settled."""
    bracket = Bracket(instance, deadline)
    bracket.close()
    return bracket.lower if bracket.lower == bracket.upper else None
