"""Running HiGHS under a deadline."""

import math
from typing import Any

from suppsat.core.deadline import Deadline


def watch(highs: Any, deadline: Deadline) -> None:
    """Make a `highspy.Highs` stop at the deadline or on Ctrl-C. Its own `time_limit` is not always kept."""

    def poll(event: Any) -> None:
        if deadline.expired:
            event.interrupt()

    if math.isfinite(deadline.remaining):
        highs.setOptionValue("time_limit", deadline.remaining)
    for callback in (highs.cbSimplexInterrupt, highs.cbIpmInterrupt, highs.cbMipInterrupt):
        callback.subscribe(poll)
