"""compare: methods over instances and seeds, beside the exact optimum."""

import contextlib
import os
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Unpack

from suppsat.api.files import ListReading, read_instance, read_options
from suppsat.api.inputs import File, Supports
from suppsat.core.deadline import Deadline, Stopped
from suppsat.core.errors import InputError, option
from suppsat.core.instance import Instance
from suppsat.core.itemsets import as_count
from suppsat.formats.output import require_writable
from suppsat.formats.source import log
from suppsat.regression.baseline import counterparts, fingerprint, read_baseline, write_baseline
from suppsat.regression.contenders import Contender, Method, Methods, contender, named_methods
from suppsat.regression.families import sweep
from suppsat.regression.records import Entry
from suppsat.regression.results import Comparison
from suppsat.regression.user_method import Failed
from suppsat.solver import METHODS
from suppsat.solver.engines.progress import report
from suppsat.terminal import notify

DEFAULT_METHODS = tuple(method for method in METHODS if method != "ip")
ENOUGH_SEEDS = 50
"""With so many, a rise of the error by half is found nine times in ten. The benchmarks measure that."""

Instances = File | Instance | Iterable[Supports] | Mapping[str, Supports]


def compare(
    instances: Instances = (),
    methods: Methods = (),
    *,
    seeds: int = 3,
    seed: int = 0,
    time_limit: float | None = 10.0,
    save: File | None = None,
    against: File | None = None,
    strict: bool = False,
    family: str | None = None,
    m: int | Iterable[int] | None = None,
    items: int | None = None,
    per_m: int | None = None,
    traceback: bool = False,
    **options: Unpack[ListReading],
) -> Comparison:
    """Run each method on each instance, let the checker recount what they return, and hold them to a baseline.

    Args:
        instances: An instance or its file, a list of them, or `{name: instance}`. Leave it out for the built-in suite.
        methods: A method, a list of them, or `{name: method}`. A method is one of `METHODS`; or a function of the
            instance and perhaps of `seed`, which runs here and so has no time limit; or `"module:function"`, which runs
            in a process of its own. Leave it out for suppsat's methods in `against`, or else all of them but `ip`.
        seeds: How many seeds to run.
        seed: The first seed.
        time_limit: Seconds for each run, and for each instance's optimum, or None for no limit.
        save: A baseline file to write, unless the run is interrupted.
        against: A baseline file to compare with. Deterministic methods are compared exactly. Randomized ones get a
            statistical test, with at most 5% false alarms for the whole comparison.
        strict: Compare randomized methods exactly too, so that any rise of a mean counts as worse.
        family: A family of `generate`, to use in place of `instances`.
        m: The numbers of constraints for `family`.
        items: The number of items for `family`.
        per_m: How many instances of `family` each m gets, with the seeds 0, 1 and so on. By default it is one.
        traceback: Print to standard error where your method raised an exception. `Run.traceback` always holds it.
        **options: How to read the instances, as for `read_instance`. With `family`, `n` is its size.

    Examples:
        >>> def lazy(instance):
        ...     return [[]] * instance.n
        >>> found = compare(Instance(3, {"a": 2}), {"mine": lazy, "exact": "sat"})
        >>> [(entry.method, entry.worst.status, entry.worst.max_error) for entry in found]
        [('mine', 'unknown', 2), ('exact', 'satisfied', 0)]
    """
    read_options(options, ListReading)  # refuses an unknown keyword, though no file may be read
    if not as_count(seeds, "the number of seeds"):
        raise InputError("the number of seeds must be at least 1")
    all_seeds = range(as_count(seed, "the seed"), seed + seeds)
    Deadline(time_limit)  # a bad limit is refused before any work
    if strict and against is None:
        raise InputError(f"{option('strict', True)} needs a baseline, which {option('against')} names")
    given = _listed(instances, family is not None, {"m": m, "items": items, "per_m": per_m})
    require_writable([save], [*given.values(), against])
    if family is not None:
        named = sweep(family, m, items, options.get("n"), 1 if per_m is None else per_m)
    else:
        named = {name: read_instance(each, **options) for name, each in given.items()} or _suite()
    baseline = None if against is None else read_baseline(against)
    chosen = _chosen(methods, baseline or ())
    planned = [_blank_entry(name, instance, method) for name, instance in named.items() for method in chosen]
    olds = None if baseline is None else counterparts(planned, baseline)

    entries = _fill(planned, named, chosen, all_seeds, time_limit, traceback)
    if len(entries) < len(planned):
        return Comparison(entries, interrupted=True)
    if save is not None:
        write_baseline(entries, save)
    if olds is None:
        return Comparison(entries)
    from suppsat.regression.verdicts import judge  # not above, since every worker process imports this module

    verdicts = judge([(new, old) for new, old in zip(entries, olds, strict=True) if old], strict)
    for verdict in verdicts:
        if verdict.outcome == "too few runs":
            log.warning("%s; save and compare with %s", verdict, option("seeds", max(ENOUGH_SEEDS, 4 * verdict.seeds)))
    return Comparison(entries, tuple(line for verdict in verdicts for line in verdict.regressions), verdicts=verdicts)


def _left_out(argument: object) -> bool:
    """Only the default asks for everything. An empty list is more likely a search that found nothing."""
    return isinstance(argument, tuple) and not argument


def _listed(instances: Instances, has_family: bool, of_family: Mapping[str, object]) -> dict[str, Supports]:
    """The instances by name, not yet read."""
    for name, value in of_family.items():
        if value is not None and not has_family:
            raise InputError(f"{option(name)} sizes a family, so it needs {option('family')}")
    if _left_out(instances):
        return {}
    if has_family:
        raise InputError(f"give instances or {option('family')}, but not both")
    if isinstance(instances, Mapping):
        listed = {str(name): each for name, each in instances.items()}
    else:
        several = [instances] if isinstance(instances, str) or not isinstance(instances, Iterable) else instances
        listed = {_name(each) or f"instance {k}": each for k, each in enumerate(several, 1)}
    if not listed:
        raise InputError("there are no instances to compare on; leave the argument out for the built-in suite")
    return listed


def _name(instance: object) -> str | None:
    return os.fsdecode(instance) if isinstance(instance, str | os.PathLike) else None


def _suite() -> dict[str, Instance]:
    from suppsat.regression.suite import built_in_suite

    return built_in_suite()


def _chosen(methods: Methods, baseline: Sequence[Entry]) -> dict[str, Method]:
    if _left_out(methods):
        # A baseline is data: it may choose among suppsat's methods, but never name code to import.
        methods = [entry.method for entry in baseline if entry.method in METHODS] or DEFAULT_METHODS
    if not (chosen := named_methods(methods)):
        raise InputError("there are no methods to compare; leave the argument out for suppsat's own")
    return chosen


def _blank_entry(name: str, instance: Instance, method: str) -> Entry:
    facts = instance.m, instance.tolerance, instance.others_below
    return Entry(name, fingerprint(instance), instance.n, method, None, (), None, *facts)


def _fill(
    planned: Sequence[Entry],
    instances: Mapping[str, Instance],
    methods: Mapping[str, Method],
    seeds: range,
    time_limit: float | None,
    traceback: bool,
) -> tuple[Entry, ...]:
    """The entries with their runs, up to the one that Ctrl-C interrupts."""
    from suppsat.solver.fitting.least_error import least_error

    shown = {""}

    def show(heading: str, trace: str) -> None:
        if traceback and trace not in shown:
            shown.add(trace)
            for line in (heading, *trace.splitlines()):
                notify(line)

    entries: list[Entry] = []
    optima: dict[str, int | None] = {}
    contenders: dict[str, Contender] = {}
    with contextlib.ExitStack() as stack:
        whole = stack.enter_context(Deadline().catching_interrupts())
        for name, method in methods.items():
            try:
                contenders[name] = contender(name, method, whole, stack)
            except (Failed, Stopped) as failure:
                if whole.interrupted:
                    return ()
                show(f"loading {method}:", getattr(failure, "trace", ""))
                raise InputError(f"cannot load the method {method}: {failure}") from None
        for entry in planned:
            instance, ready = instances[entry.instance], contenders[entry.method]
            if entry.fingerprint not in optima:
                optima[entry.fingerprint] = least_error(instance, Deadline(time_limit, whole))
            runs = []
            for seed in seeds[:1] if ready.runs_once else seeds:
                report(whole, f"compare: {entry.method} on {entry.instance}")
                runs.append(ready.run(instance, seed, time_limit, whole))
                if whole.interrupted:
                    return tuple(entries)
                show(f"{entry.method} on {entry.instance}, seed {seed}:", runs[-1].traceback)
            entries.append(replace(entry, optimum=optima[entry.fingerprint], runs=tuple(runs), seeded=ready.seeded))
    return tuple(entries)
