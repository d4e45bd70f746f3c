"""What `check_reduction` found, and how that is put into words."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from suppsat.core.errors import option
from suppsat.core.itemsets import counted, printable, show_itemset
from suppsat.core.result import Result, Status
from suppsat.reductions.source_problems import show_input

_SHOWN = 12


@dataclass(frozen=True)
class Counterexample:
    """An input and its instance, whose answers differ.

    Attributes:
        input: The graph, the list of clauses, or an input of your own problem.
        expected: Whether it is a yes-input.
        solution: Its coloring or its assignment, if it has one.
        result: The answer for its `instance`, with the `database` that cheats or the constraints that `clash`.
        minimal: Whether the answers are known to agree on each input that is one step smaller.
    """

    input: Any
    expected: bool
    solution: object
    result: Result
    minimal: bool = False

    @property
    def status(self) -> Status:
        """The instance's status."""
        return self.result.status


@dataclass(frozen=True, repr=False)
class ReductionCheck:
    """The outcome of testing a reduction. It is true exactly when `agrees` is, and it prints as a report.

    Attributes:
        yes: What a yes-input is called, such as `3-colorable`.
        inputs: How many inputs were tried, apart from those of shrinking.
        undecided_inputs: Those for which one of the two answers was not found in time.
        counterexample: The shrunk input on which the answers differ, if there is one.
        failure: Why the test ended early, as when the function crashed or hung. It is otherwise empty.
        traceback: Where the function raised an exception.
        growth: A few sizes of input, each with the greatest m and the greatest n among the inputs up to that size.
    """

    yes: str
    inputs: int
    undecided_inputs: tuple[Any, ...]
    counterexample: Counterexample | None
    failure: str
    traceback: str
    growth: tuple[tuple[int, int, int], ...]

    @property
    def undecided(self) -> int:
        """How many inputs are undecided."""
        return len(self.undecided_inputs)

    @property
    def agrees(self) -> bool:
        """Whether each input and its instance got the same answer."""
        return not (self.counterexample or self.undecided or self.failure)

    def __bool__(self) -> bool:
        return self.agrees

    def __repr__(self) -> str:
        lines = _refutation(self.counterexample, self.yes) if self.counterexample else self._no_refutation()
        return "\n".join(map(printable, lines))

    def _no_refutation(self) -> Iterator[str]:
        if self.agrees:
            yield f"The answers agree on {counted(self.inputs, 'input')}. That is a test, and not a proof."
            for size, m, n in self.growth:
                yield f"  inputs up to size {size:,}: m up to {m:,}, n up to {n:,}"
            return
        yield f"No verdict after {counted(self.inputs, 'input')}. {self.failure}".strip()
        yield from self.traceback.splitlines()
        if self.undecided:
            yield f"{self.undecided:,} got no answer in time; try a longer {option('time_limit')}. The first of them:"
            yield f"  {show_input(self.undecided_inputs[0])}"


def _refutation(found: Counterexample, yes: str) -> Iterator[str]:
    result = found.result
    if found.expected:
        yield f"The reduction is wrong: this input is {yes}, but its instance has no database."
    else:
        yield f"The reduction is wrong: this input is not {yes}, but its instance has a database."
    yield f"  {show_input(found.input)}"
    if isinstance(found.solution, dict):
        yield "  solved by " + (" ".join(f"{key}={value}" for key, value in found.solution.items()) or "nothing")
    if not found.minimal:
        yield "Shrinking could not be finished, so a smaller input may fail too."
    if result.database is None:
        yield f"The instance asks too much. These constraints clash at n={result.instance.n}:"
        evidence = [str(constraint) for constraint in result.clash]
    else:
        yield f"The instance asks too little. This database of {counted(result.database.size, 'transaction')} cheats:"
        rows = sorted(result.database.rows.items(), key=lambda row: -row[1])
        evidence = [f"{count:,} × {show_itemset(row)}" for row, count in rows]
    yield from (f"  {line}" for line in evidence[:_SHOWN])
    if len(evidence) > _SHOWN:
        yield f"  and {len(evidence) - _SHOWN:,} more"
    if result.reason:
        yield result.reason
