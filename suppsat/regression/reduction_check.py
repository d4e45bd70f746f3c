"""Testing a user's reduction: decide each input and its instance separately, and compare."""

import contextlib
import copy
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from typing import Any, TypeAlias, Unpack

import networkx as nx

from suppsat.api.files import GraphReading, read_graphs, read_options
from suppsat.core.deadline import Deadline, Stopped
from suppsat.core.errors import InputError, option
from suppsat.core.instance import Instance
from suppsat.core.itemsets import as_count, brief
from suppsat.core.result import conclude
from suppsat.formats.formulas import read_formula
from suppsat.formats.source import is_path
from suppsat.reductions.source_problems import SAT, SourceProblem, coloring_problem, show_input, size_of, smaller_inputs
from suppsat.regression.reduction_results import Counterexample, ReductionCheck
from suppsat.regression.user_method import Failed, as_instance, call
from suppsat.regression.worker import Worker
from suppsat.solver.auto import decide, solve_automatically
from suppsat.solver.engines.progress import report

Build: TypeAlias = str | Callable[..., object]

_MOST_UNDECIDED = 5  # of the default inputs; the larger ones that follow would only cost more time


def check_reduction(
    build: Build,
    inputs: Iterable[object] | None = None,
    *,
    problem: str | Callable[[Any], bool] = "coloring",
    colors: int = 3,
    smaller: Callable[[Any], Iterable[object]] = smaller_inputs,
    time_limit: float | None = 10.0,
    seed: int = 0,
    **options: Unpack[GraphReading],
) -> ReductionCheck:
    """Test that `build` turns yes-inputs, and no others, into satisfiable instances. Agreement is no proof.

    Args:
        build: A function from an input to an `Instance`, which runs here and so has no time limit. Or
            `"file.py:function"`, which runs in a process of its own.
        inputs: Graphs, or formulas as lists of clauses, or their files. By default all small ones and some hard ones.
        problem: `"coloring"`, `"sat"`, or your own function that says whether an input is a yes-input.
        colors: The number of colors for `"coloring"`.
        smaller: Gives the inputs that a counterexample may shrink to. By default a graph loses vertices and edges,
            and a list loses entries.
        time_limit: Seconds for each call of `build` and for each answer, or None for no limit.
        seed: The seed of the solver and of the random inputs. `build` gets it too, if it has a parameter `seed`.
        **options: How to read the graphs, as for `read_graphs`.

    Examples:
        >>> found = check_reduction(lambda graph: Instance(1, {"a": 1}))
        >>> found.agrees, found.counterexample.input.number_of_edges(), found.counterexample.status
        (False, 6, 'satisfied')
    """
    read_options(options, GraphReading)
    Deadline(time_limit)  # a bad limit is refused before any work
    source, seed = _source(problem, colors), as_count(seed, "the seed")
    listed = list(source.trials(seed)) if inputs is None and source.trials else _read(inputs, problem, options)
    with contextlib.ExitStack() as stack:
        whole = stack.enter_context(Deadline().catching_interrupts())
        trial = _Trial(_builder(build, seed, time_limit, whole, stack), source, time_limit, seed, whole)
        found = trial.run(listed, _MOST_UNDECIDED if inputs is None else len(listed))
        return replace(found, counterexample=found.counterexample and trial.shrink(found.counterexample, smaller))


def _source(problem: str | Callable[[Any], bool], colors: int) -> SourceProblem:
    if problem == "coloring":
        if not as_count(colors, "the number of colors"):
            raise InputError("the number of colors must be at least 1")
        return coloring_problem(colors)
    if colors != 3:
        raise InputError(f"{option('colors')} applies to {option('problem', 'coloring')} alone")
    if problem == "sat":
        return SAT
    if not callable(problem):
        raise InputError(f"the problem is coloring or sat, or in Python a function, not {brief(problem)}")

    def answer(given: object, deadline: Deadline) -> bool | None:
        try:
            return call(problem, copy.deepcopy(given), 0, _as_answer) or None
        except Failed as failure:
            raise Failed(f"in the function that answers the problem, {failure}", failure.trace) from None

    return SourceProblem("a yes-input", answer)


def _as_answer(returned: object) -> bool:
    if returned not in (True, False):
        raise InputError(f"an answer is True or False, not {brief(returned)}")
    return bool(returned)


def _read(inputs: Iterable[object] | None, problem: object, options: GraphReading) -> list[Any]:
    if inputs is None:
        raise InputError(f"a problem of your own needs {option('inputs')}")
    listed: list[Any] = [inputs] if is_path(inputs) or isinstance(inputs, nx.Graph) else list(inputs)
    if not listed:
        raise InputError("there are no inputs to try; leave the argument out for the default ones")
    if problem == "coloring":
        return [nx.Graph(graph) for each in listed for graph in read_graphs(each, **options)]
    return list(map(read_formula, listed)) if problem == "sat" else listed


def _builder(
    build: Build, seed: int, time_limit: float | None, whole: Deadline, stack: contextlib.ExitStack
) -> Callable[[object], Instance]:
    """The user's function, which raises `Failed` however it fails. Its process, if it has one, ends with `stack`."""
    if callable(build):
        return lambda given: call(build, copy.deepcopy(given), seed, as_instance)
    if not isinstance(build, str) or ":" not in build:
        raise InputError(f"name the reduction as file.py:function or module:function, not {brief(build)}")
    worker = stack.enter_context(contextlib.closing(Worker(build, whole)))
    try:
        worker.start()
    except (Failed, Stopped) as failure:
        raise InputError(f"cannot load the reduction {build}: {failure}") from None

    def built(given: object) -> Instance:
        try:
            worker.start()
            return worker.build(given, seed, Deadline(time_limit, whole))
        except Stopped:
            whole.check()
            raise Failed(f"it did not return within the time limit of {time_limit:g} s") from None

    return built


@dataclass(frozen=True)
class _Trial:
    build: Callable[[object], Instance]
    source: SourceProblem
    time_limit: float | None
    seed: int
    whole: Deadline

    def run(self, inputs: list[Any], most_undecided: int) -> ReductionCheck:
        """Try the inputs in turn, up to the first on which the answers differ."""
        sizes, undecided = [], []
        counterexample, failure, trace = None, "", ""
        for tried, given in enumerate(inputs, 1):
            report(self.whole, f"input {tried:,} of {len(inputs):,}")
            try:
                instance = self.build(given)
                sizes.append((size_of(given), instance.m, instance.n))
                counterexample = self.compare(given, instance)
            except Stopped:
                undecided.append(given)
            except Failed as error:
                failure, trace = f"Your code failed on {show_input(given)}: {error}", error.trace
            if tried < len(inputs) and (self.whole.interrupted or len(undecided) == most_undecided):
                failure = "It was interrupted." if self.whole.interrupted else "Too many inputs were undecided."
            if counterexample or failure:
                break
        return ReductionCheck(self.source.yes, tried, tuple(undecided), counterexample, failure, trace, _growth(sizes))

    def compare(self, given: object, instance: Instance) -> Counterexample | None:
        """None if both answers are the same. Raises `Stopped` if one of them is not found in time."""
        solution = self.source.solve(given, Deadline(self.time_limit, self.whole))
        expected, deadline = solution is not None, Deadline(self.time_limit, self.whole)
        method = solve_automatically if expected else decide  # the same, but a clash that will be shown is made small
        result = conclude(instance, "auto", method(instance.bounds, deadline, self.seed), deadline)
        if result.status == "unknown":
            raise Stopped(result.reason)
        return None if expected == (result.status == "satisfied") else Counterexample(given, expected, solution, result)

    def shrink(self, found: Counterexample, smaller: Callable[[Any], Iterable[object]]) -> Counterexample:
        """Move on to a smaller counterexample for as long as there is one."""
        while True:
            all_agree = True
            for given in smaller(found.input):
                report(self.whole, f"shrinking a counterexample of size {size_of(found.input):,}")
                try:
                    if next_one := self.compare(given, self.build(given)):
                        found = next_one
                        break
                except (Failed, Stopped):
                    all_agree = False
                if self.whole.interrupted:
                    return found
            else:
                return replace(found, minimal=all_agree)


def _growth(sizes: list[tuple[int, int, int]]) -> tuple[tuple[int, int, int], ...]:
    """The largest input's size, and about a half, a quarter and an eighth of that, each with the greatest m and n."""
    largest = max((size for size, _, _ in sizes), default=0)
    bands = [[row for row in sizes if row[0] <= largest // part] for part in (8, 4, 2, 1)]
    return tuple(dict.fromkeys(tuple(map(max, zip(*band, strict=True))) for band in bands if band))
