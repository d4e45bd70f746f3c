"""numba compiles a kernel on its first call, and caches it on disk. Every kernel of the package is declared here.

`kernel` makes a function that Python calls, and `inlined` one that only kernels call. numba's cache does not notice a
changed callee in another file, so functions that call each other share a file.
"""

import contextlib
import functools
import logging
import time
from collections.abc import Callable, Iterator
from typing import Any, TypeVar, cast

from suppsat.core.deadline import Deadline

F = TypeVar("F", bound=Callable[..., Any])

log = logging.getLogger("suppsat")

_OPTIONS = {"error_model": "numpy", "no_cfunc_wrapper": True}  # no test for a zero divisor, and less to compile


def kernel(function: F) -> F:
    """Compile `function` to run without the GIL. A cache that is damaged or cannot be written only costs time."""
    from numba import njit, typeof

    uncached = njit(nogil=True, **_OPTIONS)(function)
    try:
        compiled = njit(cache=True, nogil=True, **_OPTIONS)(function)
    except (RuntimeError, OSError):  # no folder can hold a cache
        compiled = uncached

    @functools.wraps(function)
    def call(*arguments: Any) -> Any:
        nonlocal compiled
        try:
            return compiled(*arguments)
        except Exception as error:  # unpickling a damaged file can raise nearly anything
            signature = tuple(map(typeof, arguments))
            if compiled is uncached or (signature in compiled.signatures and not isinstance(error, OSError)):
                raise  # the kernel's own error
        if signature not in compiled.signatures:  # otherwise it is compiled, and only saving it failed
            with contextlib.suppress(Exception):
                compiled.recompile()  # which empties the cache
                compiled.compile(signature)
        if signature not in compiled.signatures:
            compiled = uncached
        return compiled(*arguments)

    return cast(F, call)


def inlined(function: F) -> F:
    """Compile `function` into each kernel that calls it."""
    from numba import njit

    return cast(F, njit(forceinline=True, no_cpython_wrapper=True, **_OPTIONS)(function))


@contextlib.contextmanager
def compiling(deadline: Deadline) -> Iterator[None]:
    """Give a notice if the block has to compile, and add the time that it then takes to the deadline."""
    from numba.core import event

    started: list[float] = []  # one entry per kernel being compiled, the outermost first

    class Listener(event.Listener):  # type: ignore[misc]
        def on_start(self, _: Any) -> None:
            _announce()
            started.append(time.monotonic())

        def on_end(self, _: Any) -> None:
            since = started.pop()
            if not started:
                deadline.extend(time.monotonic() - since)

    with event.install_listener("numba:compile", Listener()):
        yield


@functools.cache
def _announce() -> None:
    log.warning("compiling the search kernels; this happens once, and the time limit waits for it")
