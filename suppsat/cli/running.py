"""What every command shares: notices on standard error, and an exit code that a crash can never turn into a proof."""

import contextlib
import errno
import functools
import logging
import os
import sys
from collections.abc import Callable
from typing import Any

import typer

from suppsat.cli.streams import UNWRITABLE, failure_of
from suppsat.core.errors import InputError, naming_flags
from suppsat.formats.matches import Question
from suppsat.terminal import notify

EXIT_CODES = {"satisfied": 0, "infeasible": 1, "unknown": 3}
BAD_INPUT, INTERNAL_ERROR, INTERRUPTED = 2, 4, 130
_NO_ROOM = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG, errno.EROFS)


class _Notices(logging.Handler):
    def emit(self, record: logging.LogRecord) -> None:
        notify(("note: " if record.levelno >= logging.WARNING else "") + record.getMessage())


def command(function: Callable[..., int]) -> Callable[..., None]:
    """Turn a function that returns an exit code into a command."""

    @functools.wraps(function)
    def run(**arguments: Any) -> None:
        logger, handler = logging.getLogger("suppsat"), _Notices()
        logger.setLevel(logging.INFO)
        logger.addHandler(handler)
        try:
            with naming_flags():
                code = function(**arguments)
            sys.stdout.flush()
        except (Exception, KeyboardInterrupt) as error:
            code = explain_failure(error)
        finally:
            logger.removeHandler(handler)
        raise typer.Exit(code)

    return run


def explain_failure(error: BaseException) -> int:
    """Say in one line why the work stopped, and return an exit code that is no answer."""
    if failure_of(sys.stdout):
        return UNWRITABLE  # `settle` says so, unless the reader has only stopped reading
    if isinstance(error, KeyboardInterrupt):
        notify("interrupted")
        return INTERRUPTED
    if isinstance(error, InputError):
        for line in f"error: {error}".split("\n") if isinstance(error, Question) else [f"error: {error}"]:
            notify(line)
        return BAD_INPUT
    if isinstance(error, OSError) and error.errno in _NO_ROOM:
        notify(f"error: {error.filename or 'a file'}: cannot be written: {error.strerror}")
        return UNWRITABLE
    if os.environ.get("SUPPSAT_DEBUG"):
        sys.excepthook(type(error), error, error.__traceback__)
    notify(f"internal error: {type(error).__name__}: {error} (SUPPSAT_DEBUG=1 shows where)")
    return INTERNAL_ERROR


def beside(*outputs: str | None) -> contextlib.AbstractContextManager[Any]:
    """Where a file goes to standard output, the report that is printed in this block goes to standard error."""
    return contextlib.redirect_stdout(sys.stderr) if "-" in outputs else contextlib.nullcontext()
