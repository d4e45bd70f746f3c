"""The methods of a comparison: what each is called, and how one run of it is made and recorded."""

import contextlib
import functools
import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import TypeAlias

from suppsat.core.checker.plain import plain_instance
from suppsat.core.deadline import Deadline, Stopped
from suppsat.core.errors import EvidenceError, InputError, LimitError
from suppsat.core.instance import Instance
from suppsat.core.itemsets import brief
from suppsat.core.result import Outcome, Result, conclude
from suppsat.regression.records import Run
from suppsat.regression.user_method import Answer, Failed, as_outcome, call, takes_seed
from suppsat.regression.worker import Worker
from suppsat.solver.methods import METHOD_RECORDS, METHODS, solve

Method: TypeAlias = str | Callable[..., Answer]
Methods: TypeAlias = Method | Iterable[Method] | Mapping[str, Method]

_NAMED = re.compile(r"([^=:/\\]+)=(.+)", re.DOTALL)


def named_methods(methods: Methods) -> dict[str, Method]:
    """Each method under a name of its own. Text may be `name=method`, and functions of one name get numbers."""
    named: dict[str, Method] = {}
    if isinstance(methods, Mapping):
        for name in methods:
            if not isinstance(name, str) or not name:
                raise InputError(f"the name of a method must be some text, not {brief(name)}")
        named = dict(methods)
    else:
        for method in [methods] if isinstance(methods, str) or not isinstance(methods, Iterable) else methods:
            _add(named, method)
    for method in named.values():
        if not callable(method) and not (isinstance(method, str) and (method in METHODS or ":" in method)):
            raise InputError(f"unknown method {brief(method)}; give module:function, or one of {', '.join(METHODS)}")
    return named


def _add(named: dict[str, Method], method: Method) -> None:
    if isinstance(method, str):
        name, method = given.groups() if (given := _NAMED.fullmatch(method)) else (method, method)
        if named.setdefault(name, method) != method:
            raise InputError(f"two methods are named {brief(name)}")
    elif method not in named.values():
        name, count = _name_of(method), 1
        while (numbered := name + f" #{count}" * (count > 1)) in named:
            count += 1
        named[numbered] = method


def _name_of(function: object) -> str:
    """A name that is the same in the next run, so without any address."""
    if isinstance(function, functools.partial):
        shown = [*map(_argument, function.args), *(f"{k}={_argument(v)}" for k, v in function.keywords.items())]
        return f"{_name_of(function.func)}({', '.join(shown)})"
    return f"{getattr(function, '__module__', None)}:{getattr(function, '__name__', 'function')}"


def _argument(value: object) -> str:
    return brief(value) if isinstance(value, str | int | float | None) else "..."


@dataclass(frozen=True)
class Contender:
    """A method that is ready to run. `attempt` takes the instance, the seed and the run's deadline."""

    attempt: Callable[[Instance, int, Deadline], Result]
    seeded: bool
    runs_once: bool = False
    timed: bool = True
    prepare: Callable[[], None] = lambda: None

    def run(self, instance: Instance, seed: int, time_limit: float | None, whole: Deadline) -> Run:
        """One run, however it ends. The clock starts after `prepare`."""
        deadline = Deadline(None, whole)
        try:
            self.prepare()
            deadline = Deadline(time_limit if self.timed else None, whole)
            result = self.attempt(instance, seed, deadline)
        except Failed as failure:
            return Run(seed, failure.status, seconds=deadline.elapsed, reason=str(failure), traceback=failure.trace)
        except (EvidenceError, LimitError, Stopped) as failure:
            status = {LimitError: "refused", Stopped: "unknown"}.get(type(failure), "crashed")
            return Run(seed, status, seconds=deadline.elapsed, reason=str(failure), timed_out=deadline.expired)
        figures = result.size, result.max_error, result.total_error
        late = result.status == "unknown" and deadline.expired
        return Run(seed, result.status, *figures, result.seconds, result.reason, late)


def contender(name: str, method: Method, whole: Deadline, stack: contextlib.ExitStack) -> Contender:
    """Get a method ready. A worker process ends with `stack`. Raises `Failed` or `Stopped` if it cannot be loaded."""

    def checked(find: Callable[[Instance, int, Deadline], Outcome]) -> Callable[[Instance, int, Deadline], Result]:
        def attempt(instance: Instance, seed: int, deadline: Deadline) -> Result:
            outcome = find(instance, seed, deadline)
            if outcome.database is None and outcome.certificate is None:
                raise Stopped("the method returned no database")
            return conclude(instance, name, outcome, deadline)

        return attempt

    if not isinstance(method, str):
        return Contender(
            checked(lambda instance, seed, _: call(method, plain_instance(instance), seed, as_outcome)),
            takes_seed(method),
            timed=False,
        )
    if method not in METHODS:
        worker = stack.enter_context(contextlib.closing(Worker(method, whole)))
        worker.start()
        return Contender(checked(worker.run), worker.seeded, prepare=worker.start)

    @functools.cache
    def load_libraries() -> None:
        """So that the first run's time is not that of the imports."""
        solve(Instance(2, {"a": 1}), method, time_limit=Deadline(None, whole))

    seeded = METHOD_RECORDS[method].seeded
    return Contender(
        lambda instance, seed, deadline: solve(instance, method, time_limit=deadline, seed=seed),
        seeded,
        runs_once=not seeded,
        prepare=load_libraries,
    )
