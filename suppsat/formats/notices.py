"""Telling the user how an input was read, and how far the reading has come."""

import logging
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

log = logging.getLogger("suppsat")
_QUIET = ContextVar("quiet", default=False)
_PATIENCE_SECONDS = 0.5
"""A shorter wait needs no sign of progress."""


def tell(level: int, name: str, message: str) -> None:
    """Log a message about the input `name`."""
    if not _QUIET.get():
        log.log(level, "%s: %s", name, message)


@contextmanager
def quietly() -> Iterator[None]:
    """Give no notices, while a reading is only being tried."""
    token = _QUIET.set(True)
    try:
        yield
    finally:
        _QUIET.reset(token)


@contextmanager
def progress(name: str) -> Iterator[Callable[[float], None]]:
    """A function that takes the share that is done. It shows on a terminal alone, and is wiped afterwards."""
    wanted = log.isEnabledFor(logging.INFO) and sys.stderr is not None and sys.stderr.isatty()
    start, shown = time.monotonic(), ""

    def show(share: float) -> None:
        nonlocal shown
        if wanted and time.monotonic() - start >= _PATIENCE_SECONDS:
            shown = f"{name}: reading, {share:.0%}"
            print(shown, end="\r", file=sys.stderr, flush=True)

    try:
        yield show
    finally:
        if shown:
            print(" " * len(shown), end="\r", file=sys.stderr, flush=True)
