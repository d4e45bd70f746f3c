"""The method `auto`."""

from ..core.bounds import Bounds
from ..core.database import Database
from ..core.deadline import Deadline
from ..core.result import Outcome
from .sat import solve_by_sat


def decide(
    bounds: Bounds, deadline: Deadline, seed: int = 0, *, start: Database | None = None, rounds: int | None = None
) -> Outcome:
    """Look for a database that meets `bounds`, or a certificate that none does. Neither has been checked yet.

    `start` is a database that nearly fits. `rounds` bounds the effort, which grows about fourfold with each round;
    without it the work goes on until the deadline.
    """
    return solve_by_sat(bounds, deadline, None if rounds is None else 5000 * 4**rounds)
