"""Progress lines for long runs, through the logger `suppsat` at the level INFO."""

import logging
from weakref import WeakKeyDictionary

from suppsat.core.deadline import Deadline

_INTERVAL_SECONDS = 3.0
_last_report: "WeakKeyDictionary[Deadline, float]" = WeakKeyDictionary()


def report(deadline: Deadline, message: str) -> None:
    """Log `message`, unless the run is young or has just logged one."""
    if deadline.elapsed >= _last_report.get(deadline, 0.0) + _INTERVAL_SECONDS:
        _last_report[deadline] = deadline.elapsed
        logging.getLogger("suppsat").info("%.0f s: %s", deadline.elapsed, message)
