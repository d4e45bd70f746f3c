"""Calling a user's algorithm. Whatever it returns is only a claim, for the checker to test."""

import contextlib
import inspect
import os
import sys
import traceback
from collections.abc import Callable, Iterable, Mapping
from typing import Any, TypeAlias, TypeVar

from suppsat.core.certificates import Certificate
from suppsat.core.checker.plain import plain_certificate, plain_database, plain_instance
from suppsat.core.database import Database
from suppsat.core.errors import InputError, LimitError
from suppsat.core.instance import Instance
from suppsat.core.itemsets import brief
from suppsat.core.result import Outcome, Result

Answer: TypeAlias = Database | Result | Certificate | Iterable[Iterable[object]] | Mapping[Any, int] | None
_T = TypeVar("_T")


class Failed(Exception):
    """The user's algorithm raised an error, or its process died. `status` is `crashed` or `refused`."""

    def __init__(self, reason: str, trace: str = "", status: str = "crashed") -> None:
        super().__init__(reason)
        self.trace, self.status = trace, status

    @classmethod
    def because_of(cls, error: BaseException) -> "Failed":
        """The traceback starts in the user's code. If none of that was running, there is none."""
        frames = error.__traceback__
        while frames and _is_ours(frames.tb_frame.f_code.co_filename):
            frames = frames.tb_next
        if frames is None and isinstance(error, InputError):
            return cls(str(error))
        trace = "".join(traceback.format_exception(type(error), error, frames)) if frames else ""
        try:
            reason = f"{type(error).__name__}: {error}"
        except Exception:  # even its text can fail
            reason = type(error).__name__
        return cls(reason, trace, "refused" if isinstance(error, LimitError) else "crashed")


def _is_ours(file: str) -> bool:
    return os.path.dirname(file) == os.path.dirname(__file__) or "importlib" in file


def takes_seed(function: Callable[..., object]) -> bool:
    """Whether the function has a parameter `seed`."""
    try:
        return "seed" in inspect.signature(function).parameters
    except ValueError:  # a compiled function may have no signature
        return False


def invoke(function: Callable[..., _T], argument: object, seed: int) -> _T:
    """Call `function`, with `seed=` if it has such a parameter. A child that it forks never comes back from here."""
    process = os.getpid()
    try:
        return function(argument, seed=seed) if takes_seed(function) else function(argument)
    finally:
        if os.getpid() != process:
            _end_child(sys.exception())


def _end_child(error: BaseException | None) -> None:
    code = error.code if isinstance(error, SystemExit) else error
    if code is not None and not isinstance(code, int):
        traceback.print_exception(error)
    with contextlib.suppress(OSError, ValueError):
        sys.stdout.flush()
    os._exit(code if isinstance(code, int) else int(code is not None))


def call(function: Callable[..., object], argument: object, seed: int, read: Callable[[object], _T]) -> _T:
    """What `read` makes of the function's answer. The function may change its argument. Raises `Failed`."""
    try:
        return read(invoke(function, argument, seed))
    except (Exception, SystemExit) as error:
        raise Failed.because_of(error) from None


def as_instance(returned: object) -> Instance:
    """A plain copy of the `Instance` that a reduction returned. `reduce` returns it inside a `Reduction`."""
    from suppsat.reductions import Reduction

    instance = returned.instance if isinstance(returned, Reduction) else returned
    if not isinstance(instance, Instance):
        raise InputError(f"a reduction returns an Instance, not {brief(returned)}")
    return plain_instance(instance)


def as_outcome(returned: object) -> Outcome:
    """A plain copy of a `Database`, a list of transactions, rows with counts, a `Result`, a certificate, or None."""
    if isinstance(returned, Result):
        returned = returned.database if returned.certificate is None else returned.certificate
    if returned is None:
        return Outcome()
    if isinstance(returned, Certificate):
        return Outcome(certificate=plain_certificate(returned))
    if isinstance(returned, Database):
        return Outcome(plain_database(returned))
    if not isinstance(returned, Iterable):
        raise InputError(f"a method returns a Database, transactions, a Result or None, not {brief(returned)}")
    return Outcome(Database.from_counts(returned) if isinstance(returned, Mapping) else Database(returned))
