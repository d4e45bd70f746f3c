"""Running PySAT's CaDiCaL under a deadline."""

import errno
import os
import tempfile
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache

from pysat.solvers import Solver

from suppsat.core.certificates import Proof
from suppsat.core.deadline import Deadline

_PROBE_BYTES = 1 << 16  # more than can be left in the last block of a file on a full disk


@dataclass(frozen=True)
class SatAnswer:
    """The true literals of a model, or a proof that there is none. Neither, if the conflicts ran out.

    Under assumptions, the `core` of those that cannot all hold stands in for the proof.
    """

    model: frozenset[int] | None = None
    proof: Proof | None = None
    core: frozenset[int] | None = None


def run_sat(
    clauses: Sequence[Sequence[int]], deadline: Deadline, conflicts: int | None = None, assuming: Sequence[int] = ()
) -> SatAnswer:
    """Decide a formula within a number of conflicts. Raises `Stopped` at the deadline.

    CaDiCaL cannot be interrupted, so it runs in slices of conflicts.
    """
    step = max(100, min(2000, 100_000_000 // (len(clauses) + 1)))
    with _needing_room():
        solver = Solver(name="cadical195", with_proof=True)
    with solver:
        for start in range(0, len(clauses), 50_000):
            deadline.check()
            solver.append_formula(clauses[start : start + 50_000])
        spent = 0
        while conflicts is None or spent < conflicts:
            deadline.check()
            solver.conf_budget(step)
            satisfiable = _off_main_thread(lambda: solver.solve_limited(assumptions=assuming))
            if satisfiable:
                return SatAnswer(model=frozenset(solver.get_model()))
            if satisfiable is not None and assuming:
                return SatAnswer(core=frozenset(solver.get_core() or ()))
            if satisfiable is not None:
                return SatAnswer(proof=_whole_proof(solver))
            spent += step
    return SatAnswer()


def _whole_proof(solver: Solver) -> Proof:
    """CaDiCaL writes its proof to a temporary file, and hides a failure. So see that there is room left."""
    with _needing_room():
        try:
            return tuple(solver.get_proof())
        finally:
            descriptor = solver.solver.prfile.fileno()
            end = os.lseek(descriptor, 0, os.SEEK_END)
            with open(descriptor, "ab", closefd=False) as file:
                file.write(bytes(_PROBE_BYTES))
            os.ftruncate(descriptor, end)


@contextmanager
def _needing_room() -> Iterator[None]:
    try:
        yield
    except OSError as error:
        cause = f"{error.strerror}; free some space, or set TMPDIR to another folder"
        raise OSError(errno.ENOSPC, cause, f"the SAT proof in {tempfile.tempdir or 'a temporary folder'}") from None


def _off_main_thread(solve: Callable[[], bool | None]) -> bool | None:
    """In the main thread, PySAT would answer Ctrl-C by jumping out of the solver, which leaves it unusable."""
    if threading.current_thread() is not threading.main_thread():
        return solve()
    running = _worker(os.getpid()).submit(solve)
    try:
        return running.result()
    finally:
        running.exception()  # even after a KeyboardInterrupt, the solver may not be freed while it runs


@cache
def _worker(process: int) -> ThreadPoolExecutor:
    """One thread per process, since a forked child inherits none."""
    return ThreadPoolExecutor(1)
