"""numba compiles a kernel on its first call, and caches it on disk. This tells the user, and stops the clock."""

import logging
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from ..core.deadline import Deadline

log = logging.getLogger("suppsat")


@contextmanager
def compiling(deadline: Deadline) -> Iterator[None]:
    """Give a notice if the block has to compile, and add the time that it then takes to the deadline."""
    from numba.core import event

    started: list[float] = []

    class Listener(event.Listener):  # type: ignore[misc]
        def on_start(self, _: Any) -> None:
            if not started:
                log.warning("compiling a search kernel; this happens once, and the time limit waits for it")
                started.append(time.monotonic())

        def on_end(self, _: Any) -> None:
            """Nothing to do: the block's end is what counts."""

    with event.install_listener("numba:compile", Listener()):
        yield
    if started:
        deadline.extend(time.monotonic() - started[0])
