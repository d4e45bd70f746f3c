"""The last touches to rounded counts. Where one flip changes few supports, the search mends what rounding broke."""

from collections.abc import Iterator

from suppsat.core.bounds import Bounds
from suppsat.core.database import Database
from suppsat.core.deadline import Deadline


def repairs(bounds: Bounds, database: Database, work: int, deadline: Deadline, seed: int) -> Iterator[Database]:
    """The search's best database after each turn of `work`, until one meets the bounds or time is up."""
    from suppsat.solver.search import Search

    search = Search(bounds, deadline, seed, database)
    while not (search.solved or deadline.expired):
        search.advance(work)
        yield search.database()
