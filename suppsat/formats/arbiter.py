"""Choosing among the readings of an input, in the same way for every kind of data.

The strongest match wins if it is alone and sure. Otherwise the matches are tried on the start of the input. Those that
fail or are absurd drop out, and those that give the same count as one. If no sure winner is left, the user is asked.
"""

import operator
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import islice
from typing import Generic, NamedTuple, TypeVar

from suppsat.core.errors import InputError, LimitError, option
from suppsat.formats.catalog import Formats
from suppsat.formats.matches import Doubt, Match, Question, Strength
from suppsat.formats.notices import quietly
from suppsat.formats.options import Choice, ReadOptions, spell
from suppsat.formats.source import Source
from suppsat.formats.table import Table

_T = TypeVar("_T")
_MOST_READINGS = 4
"""A question with more lines is not read."""
_MOST_STEPS = 2
"""A choice may lead to another, as skipping a title may show a doubtful table. Longer chains are guesswork."""


def _as_table(source: Source, options: ReadOptions) -> tuple[Table, ReadOptions]:
    return Table(source, options.separator), options


@dataclass(frozen=True)
class Kind(Generic[_T]):
    """A kind of data, such as baskets.

    Attributes:
        formats: Its forms.
        describe: The counts and the first record of what a reader returns.
        nothing_fits: The error for an input that no form matches.
        same: Whether two results are one reading.
        absurd: Whether a result is one that nobody would mean, so that it is not offered without a reason.
        prepare: Makes the table that the forms look at.
        review: Looks at what a form gave that the user did not name, and may raise `Doubt`.
    """

    formats: Formats
    describe: Callable[[_T], str]
    nothing_fits: str
    same: Callable[[_T, _T], bool] = operator.eq
    absurd: Callable[[_T], bool] = lambda value: False
    prepare: Callable[[Source, ReadOptions], tuple[Table, ReadOptions]] = _as_table
    review: Callable[[Table, str, _T], None] = lambda table, form, value: None


class _Reading(NamedTuple, Generic[_T]):
    match: Match
    value: _T
    partial: bool


class Undecided(Exception, Generic[_T]):
    """No reading has won. `readings` are those that work, the likeliest first."""

    def __init__(self, reason: str, readings: list[_Reading[_T]]) -> None:
        self.reason, self.readings = reason, readings


def read(kind: Kind[_T], source: Source, options: ReadOptions) -> tuple[str, _T]:
    """The name of the input's form, and what its reader returns. Raises `Question` if that is for the user to say."""
    try:
        return decide(kind, source, options)
    except Undecided as undecided:
        raise _question(kind, undecided) from None


def decide(kind: Kind[_T], source: Source, options: ReadOptions, steps: int = _MOST_STEPS) -> tuple[str, _T]:
    """As `read`, but raises `Undecided`, for a caller that knows enough to choose among the readings."""
    kind.formats.require(options.format, option("format"))
    table, settled = kind.prepare(source.skipping(options.skip_lines), options)
    try:
        if settled.format is not None:
            return settled.format, kind.formats[settled.format].load()(table, settled)
        choice = dict(_winner(kind, source, options, all_matches(kind, table, settled), steps))
        if (form := choice.pop("format", None)) is None:
            return _decide_under(kind, source, options, choice, steps)
        if "skip_lines" in choice or "separator" in choice:
            table, settled = kind.prepare(source.skipping(choice.get("skip_lines")), settled.choosing(choice))
        try:
            value = kind.formats[form].load()(table, settled.choosing(choice))
            kind.review(table, form, value)
        except Doubt as doubt:
            raise Doubt(doubt.cause, *({**choice, **more} for more in doubt.choices)) from None
        return form, value
    except Doubt as doubt:
        offers = [Match(choice, Strength.POSSIBLE) for choice in doubt.choices]
        readings = list(_tried(kind, source, options, offers, steps))
        # On the sample, choices that settle a doubt from further down look alike.
        raise Undecided(doubt.cause, _distinct(kind, readings) if source.is_small else readings) from None


def _decide_under(kind: Kind[_T], source: Source, options: ReadOptions, choice: Choice, steps: int) -> tuple[str, _T]:
    """Judge the input again under a choice, which becomes part of each reading that a question offers."""
    try:
        return decide(kind, source, options.choosing(choice), steps)
    except Undecided as further:
        both = (replace(r.match, choice={**choice, **(r.match.choice or {})}) for r in further.readings)
        readings = [r._replace(match=match) for r, match in zip(further.readings, both, strict=True)]
        raise Undecided(further.reason, readings) from None


def all_matches(kind: Kind[_T], table: Table, options: ReadOptions) -> list[Match]:
    """What all forms say, the strongest first. A form that cannot even look at the input says nothing."""
    matches: list[Match] = []
    faults: list[InputError] = []
    for ask in kind.formats.matchers():
        try:
            matches += ask(table, options)
        except LimitError:
            raise
        except InputError as fault:
            faults.append(fault)
    if not any(match.strength > Strength.POSSIBLE for match in matches):
        if faults:
            raise faults[0]
        matches.append(Match(None, Strength.FALLBACK, kind.nothing_fits))
    return sorted(matches, key=lambda match: -match.strength)


def _winner(kind: Kind[_T], source: Source, options: ReadOptions, matches: list[Match], steps: int) -> Choice:
    """The choice of the match that wins. Where all of the strongest drop out, the next strongest compete."""
    top = [match for match in matches if match.strength == matches[0].strength]
    weaker = matches[len(top) :]
    if len(top) == 1 and top[0].sure and top[0].choice is not None:
        return top[0].choice
    readings = _distinct(kind, _tried(kind, source, options, top, steps))
    refusal = next((match for match in top if match.choice is None), None)
    if not readings and not refusal:
        failed = next((match for match in top if match.sure), None)
        if failed is None and weaker and weaker[0].strength > Strength.POSSIBLE:
            return _winner(kind, source, options, weaker, steps)
        return (failed or top[0]).choice or {}  # whose reader will say what is wrong
    if len(readings) == 1 and readings[0].match.sure and not refusal:
        return readings[0].match.choice or {}
    offered = _distinct(kind, [*readings, *_tried(kind, source, options, weaker, steps)])
    if not refusal and len(readings) == 1 and offered[0].match.sure:  # a sure, weaker match gives the same
        return offered[0].match.choice or {}
    doubtful = refusal or next((r.match for r in readings if not r.match.sure), readings[0].match)
    raise Undecided(doubtful.reason, offered)


def _tried(
    kind: Kind[_T], source: Source, options: ReadOptions, matches: Iterable[Match], steps: int
) -> Iterator[_Reading[_T]]:
    """The readings that work, each as if the user had typed its choice. One that ends in a doubt gives those of it."""
    for match in matches:
        if match.choice is None or not steps:
            continue
        tried = source if match.whole else source.skipping(match.choice.get("skip_lines")).sample
        partial = not (match.whole or source.is_small)
        try:
            with quietly():
                value = _decide_under(kind, tried, options, match.choice, steps - 1)[1]
        except Undecided as further:
            for reading in further.readings:
                yield _Reading(replace(match, choice=reading.match.choice, sure=False), reading.value, partial)
        except InputError:
            continue
        else:
            if match.strength > Strength.POSSIBLE or not kind.absurd(value):
                yield _Reading(match, value, partial)


def _distinct(kind: Kind[_T], readings: Iterable[_Reading[_T]]) -> list[_Reading[_T]]:
    """One of each group of readings that give the same: the first that is sure, or else the first."""
    kept: list[_Reading[_T]] = []
    for reading in readings:
        twin = next((k for k, other in enumerate(kept) if kind.same(other.value, reading.value)), None)
        if twin is None:
            kept.append(reading)
        elif reading.match.sure and reading.match.strength > Strength.POSSIBLE and not kept[twin].match.sure:
            kept[twin] = reading
    return kept


def _question(kind: Kind[_T], undecided: Undecided[_T]) -> InputError:
    """The reason, and each reading with the options that select it."""
    shown = list(islice(undecided.readings, _MOST_READINGS))
    if not shown:
        return InputError(undecided.reason)
    flags = [spell(reading.match.choice or {}) for reading in shown]
    note = " (the counts are those of the input's start)" if any(reading.partial for reading in shown) else ""
    if len(shown) == 1:
        return Question(f"{undecided.reason}. Say {flags[0]} for {kind.describe(shown[0].value)}{note}")
    size = max(map(len, flags))
    lines = [f"  {text:{size}}  for {kind.describe(reading.value)}" for text, reading in zip(flags, shown, strict=True)]
    return Question("\n".join([f"{undecided.reason}. Say one of{note}:", *lines]))
