"""Running PySAT's CaDiCaL under a deadline."""

from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass

from pysat.solvers import Solver

from ..core.certificates import Proof
from ..core.deadline import Deadline


@dataclass(frozen=True)
class SatAnswer:
    """The true literals of a model, or a proof that there is none. Neither, if the conflicts ran out."""

    model: frozenset[int] | None = None
    proof: Proof | None = None


def run_sat(clauses: Sequence[Sequence[int]], deadline: Deadline, conflicts: int | None = None) -> SatAnswer:
    """Decide a formula within a number of conflicts. Raises `Stopped` at the deadline.

    CaDiCaL cannot be interrupted, so it runs in slices. They run in a worker thread, because in the main thread PySAT
    replaces the handler of Ctrl-C with one that jumps out of the solver and leaves it unusable.
    """
    step = max(100, min(2000, 100_000_000 // (len(clauses) + 1)))
    with Solver(name="cadical195", with_proof=True) as solver, ThreadPoolExecutor(1) as worker:
        for start in range(0, len(clauses), 50_000):
            deadline.check()
            solver.append_formula(clauses[start : start + 50_000])
        spent = 0
        while conflicts is None or spent < conflicts:
            deadline.check()
            solver.conf_budget(step)
            satisfiable = worker.submit(solver.solve_limited).result()
            if satisfiable:
                return SatAnswer(model=frozenset(solver.get_model()))
            if satisfiable is not None:
                return SatAnswer(proof=tuple(solver.get_proof()))
            spent += step
    return SatAnswer()
