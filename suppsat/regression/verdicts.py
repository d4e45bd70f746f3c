"""What counts as getting worse than a baseline."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

import numpy as np
from scipy.special import stdtrit

from suppsat.core.errors import InputError, option
from suppsat.regression.permutation_test import Table, can_pair, paired_p_values, unpaired_p_values
from suppsat.regression.records import Entry, Run, Verdict, show_mean
from suppsat.solver.methods import METHOD_RECORDS

FALSE_ALARMS = 0.05
"""The greatest chance that a whole comparison flags a method when none has changed."""

_RISE_TO_RULE_OUT = 0.5  # "not worse" is said only when the runs rule out a rise of the max error by this share
_ERRORS: dict[str, Callable[[Run, int], int]] = {
    "max error": lambda run, n: run.max_error or 0,
    "total error": lambda run, n: run.total_error or 0,
    "size error": lambda run, n: abs((run.size or 0) - n),
}
_MEASURES = ("status", *_ERRORS)
_NO_DATABASE, _REFUSED, _CRASHED = 2, 3, 4
_Rise = tuple[str, str]  # a measure that got worse, and a line that says where and by how much


@dataclass(frozen=True)
class _Match:
    """One method on one instance, now and in the baseline. Each pair has the new run first."""

    new: Entry
    old: Entry
    pairs: Sequence[tuple[Run, Run]]

    @property
    def place(self) -> str:
        return f"{self.new.method} on {self.new.instance}"

    @property
    def differs(self) -> bool:
        return any(_figures(now) != _figures(before) for now, before in self.pairs)

    @property
    def deterministic(self) -> bool:
        """Whether neither side takes a seed or shows any randomness."""
        return all(not _seeded(entry) and len(set(map(_figures, entry.runs))) == 1 for entry in (self.new, self.old))


def judge(entries: Sequence[tuple[Entry, Entry]], strict: bool = False) -> tuple[Verdict, ...]:
    """A verdict for each method, from its new entries and their counterparts in the baseline.

    All the randomized methods go into one test. With `strict`, they too are compared exactly.
    """
    methods: dict[str, list[_Match]] = {}
    for new, old in entries:
        methods.setdefault(new.method, []).append(_Match(new, old, _pairs(new, old, strict)))
    verdicts, randomized = {}, []
    for method, matches in methods.items():
        if not any(match.differs for match in matches):
            verdicts[method] = Verdict(method, "same", _seeds(matches))
        elif strict or all(match.deterministic for match in matches):
            change, _ = _change(*_tables(_shortened(matches, _seeds(matches))))
            rises = [rise for match in matches for rise in _rises(match, _MEASURES, timed_out_too=False)]
            verdicts[method] = _with_rises(Verdict(method, "not worse", _seeds(matches), change), rises)
        else:
            randomized.append(matches)
    verdicts |= {verdict.method: verdict for verdict in _test(randomized)} if randomized else {}
    return tuple(verdicts[method] for method in methods)


def _seeds(matches: Sequence[_Match]) -> int:
    return min(len(match.pairs) for match in matches)


def _shortened(matches: Sequence[_Match], seeds: int) -> list[_Match]:
    return [replace(match, pairs=match.pairs[:seeds]) for match in matches]


def _pairs(new: Entry, old: Entry, strict: bool) -> list[tuple[Run, Run]]:
    """Runs of equal seeds, and then the others in order. A method that ran once for want of a seed meets every run."""
    if any(len(entry.runs) == 1 and _seeded(entry) is False for entry in (new, old)):
        return [(now, before) for now in new.runs for before in old.runs]
    unmet = {run.seed: run for run in old.runs}
    alone = [run for run in new.runs if run.seed not in unmet]
    pairs = [(run, unmet.pop(run.seed)) for run in new.runs if run.seed in unmet]
    if strict and not pairs:
        raise InputError(f"the baseline was saved with other seeds; use {option('seed', old.runs[0].seed)}")
    return pairs if strict else [*pairs, *zip(alone, unmet.values(), strict=False)]


def _seeded(entry: Entry) -> bool | None:
    """Whether the method takes a seed. In a baseline of version 1, that is known only for suppsat's own."""
    known = entry.seeded is None and entry.method in METHOD_RECORDS
    return METHOD_RECORDS[entry.method].seeded if known else entry.seeded


def _figures(run: Run) -> tuple[object, ...]:
    return run.status, run.size, run.max_error, run.total_error


def _rank(run: Run) -> int:
    """0 for an answer, 1 for a database that misses, and more for no database, a refusal and a crash."""
    if run.status == "unknown":
        return _NO_DATABASE if run.size is None else 1
    return {"refused": _REFUSED, "crashed": _CRASHED}.get(run.status, 0)


def _rises(match: _Match, measures: Sequence[str], timed_out_too: bool) -> Iterator[_Rise]:
    """Among these measures, a status that is more common, or else each error whose mean is higher."""
    if "status" in measures and (status := _worse_status(match)):
        yield "status", f"{match.place}: {status}"
        return
    # How far a run had come at its time limit depends on the machine, so it sets no exact mark.
    marked = replace(
        match, pairs=[(now, before) for now, before in match.pairs if timed_out_too or not before.timed_out]
    )
    for measure in measures:
        if measure in _ERRORS and (what := _higher_error(marked, measure)):
            yield measure, f"{match.place}: {what}"


def _with_rises(verdict: Verdict, rises: Sequence[_Rise]) -> Verdict:
    if not rises:
        return verdict
    measures, lines = zip(*rises, strict=True)
    return replace(verdict, outcome="worse", regressions=lines, measures=tuple(dict.fromkeys(measures)))


def _worse_status(match: _Match) -> str | None:
    for rank in range(1, _CRASHED + 1):
        now, before = ([run for run in side if _rank(run) >= rank] for side in zip(*match.pairs, strict=True))
        if len(now) > len(before):
            worst, runs = max(now, key=_rank), f"({len(now)} of {len(match.pairs)} runs)"
            if _rank(worst) == _NO_DATABASE:
                return f"it no longer returns a database {runs}"
            was = max((run for _, run in match.pairs if _rank(run) < rank), key=_rank)
            return f"the status went from {was.status} to {worst.status} {runs}"
    return None


def _higher_error(match: _Match, measure: str) -> str | None:
    pairs = [pair for pair in match.pairs if all(run.size is not None for run in pair)]
    now, before = (sum(_ERRORS[measure](pair[side], match.new.n) for pair in pairs) for side in (0, 1))
    if now <= before:
        return None
    was, has_become = (show_mean(Fraction(total, len(pairs))) for total in (before, now))
    return f"the mean {measure} rose from {was} to {has_become}"


def _test(methods: Sequence[Sequence[_Match]]) -> Iterator[Verdict]:
    """The statistical rule: test each measure on each instance, and its mean over the instances, all at once."""
    seeds = min(map(_seeds, methods))
    methods = [_shortened(matches, seeds) for matches in methods]
    tables = [_tables(matches) for matches in methods]
    new, old = (np.hstack(side).reshape(seeds, -1) for side in zip(*tables, strict=True))
    test = paired_p_values if can_pair(seeds, FALSE_ALARMS) else unpaired_p_values
    p_values = test(new, old).reshape(-1, len(_MEASURES))
    for matches, sides in zip(methods, tables, strict=True):
        own, p_values = np.split(p_values, [1 + len(matches)])
        yield _reading(matches, *sides, own)


def _reading(matches: Sequence[_Match], new: Table, old: Table, p_values: Table) -> Verdict:
    """One method's part of the test, in words."""
    method, seeds = matches[0].new.method, len(new)
    flagged = [[name for name, p in zip(_MEASURES, line, strict=True) if p <= FALSE_ALARMS] for line in p_values]
    own = zip(matches, flagged[1:], strict=True)
    worse = [rise for match, measures in own for rise in _rises(match, measures, timed_out_too=True)]
    if len(matches) > 1 or not worse:
        place = f"{method} over all {len(matches)} instances" if len(matches) > 1 else matches[0].place
        for name in flagged[0]:
            rise, _ = _change(new, old, name)
            size = "from 0" if rise is None else f"by {rise:.0%}"
            what = f"the mean {name} rose {size}" if name in _ERRORS else "more runs fail"
            worse.append((name, f"{place}: {what}"))
    change, margin = _change(new, old)
    ruled_out = can_pair(seeds, FALSE_ALARMS) and change is not None and change + (margin or 0) < _RISE_TO_RULE_OUT
    verdict = Verdict(
        method, "not worse" if ruled_out else "too few runs", seeds, change, margin, float(p_values.min())
    )
    return _with_rises(verdict, worse)


def _tables(matches: Sequence[_Match]) -> tuple[Table, Table]:
    """The new and the old figures at [seed, instance, measure]. Instance 0 is the mean of the others.

    Each figure is a share of the largest on either side, so that no instance outweighs another. A certificate counts as
    no error, and any other run without a database as the largest.
    """
    scaled = np.zeros((2 * len(matches[0].pairs), 1 + len(matches), len(_MEASURES)))
    for index, match in enumerate(matches, 1):
        runs = [run for pair in match.pairs for run in pair]
        scaled[:, index, 0] = [_rank(run) / _CRASHED for run in runs]
        for column, error in enumerate(_ERRORS.values(), 1):
            errors = [None if run.size is None else error(run, match.new.n) for run in runs]
            if largest := max(filter(None, errors), default=0):
                shares = (_rank(run) > 0 if e is None else e / largest for e, run in zip(errors, runs, strict=True))
                scaled[:, index, column] = list(shares)
    scaled[:, 0] = scaled[:, 1:].mean(axis=1)
    return scaled[0::2], scaled[1::2]


def _change(new: Table, old: Table, measure: str = "max error") -> tuple[float | None, float | None]:
    """The relative change of a measure over all instances, and its margin by Student's t."""
    now, before = (table[:, 0, _MEASURES.index(measure)] for table in (new, old))
    if not before.any():
        return None if now.any() else 0.0, None
    seeds, ratio = len(now), now.mean() / before.mean()
    if seeds == 1:
        return float(ratio - 1), None
    spread = (now - ratio * before).std(ddof=1) / before.mean() / math.sqrt(seeds)
    return float(ratio - 1), float(stdtrit(seeds - 1, 0.975) * spread)
