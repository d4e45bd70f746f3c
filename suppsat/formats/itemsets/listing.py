"""What every form of list is read into, and the way from its printed supports to constraints."""

import contextlib
import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from suppsat.core.errors import InputError, option
from suppsat.core.instance import Constraint, Instance
from suppsat.core.itemsets import Itemset, brief
from suppsat.formats.itemsets.numbers import Precision, counts_near, least_size, parse_count, parse_number

_SCALE = {"fraction": 1, "percent": 100}
_OUT_OF = re.compile(r"(\d{1,100})\s*/\s*(\d{1,100})")
_FLOAT32_ERROR = Fraction(1, 2**23)
"""The most that storing a share in 32 bits moves it, relative to its size."""
_FLOAT32_DIGITS = 7
"""From this many printed digits on, that error can show."""
_MACHINE_DIGITS = 5
"""Nobody types so many digits, so a list that has them was printed to one precision throughout."""

_Slack = Callable[[Decimal], Fraction]
"""How far a printed number may be from its true share."""


class Entry(NamedTuple):
    """An itemset with its support as it was printed, or with the two ends of a range."""

    line: int
    itemset: Itemset
    support: str
    upper: str | None = None


@dataclass(frozen=True)
class Listing:
    """What an itemset list says.

    Attributes:
        entries: Its itemsets.
        units: What its form permits the numbers to be.
        n: The number of transactions, if it states that.
        exact: Whether the numbers are the floats of a Python object, which need not have been rounded.
        unused: The names of further figures that it holds.
    """

    entries: Sequence[Entry]
    units: tuple[str, ...] = ("count", "fraction")
    n: int | None = None
    exact: bool = False
    unused: tuple[str, ...] = ()


class _Number(NamedTuple):
    """A printed support, and the first line that has it."""

    line: int
    value: Decimal
    percent: bool


def resolve(listing: Listing, n: int | None, unit: str | None, notice: Callable[[str], None]) -> Instance:
    """The instance that a list stands for. Where two units both work and differ, `unit` must choose."""
    if out_of_n := _without_denominators(listing):
        listing, unit = out_of_n, "count"
    numbers = _numbers(listing.entries)
    units = [unit] if unit else _plausible_units(listing, numbers, n)
    if n is None and listing.n is None and (n := _least_size(numbers, units[-1])):
        notice(f"n={n} is the least that fits the supports; the true n may be a multiple, given with {option('n')}")
    readings: dict[str, Instance] = {}
    errors = []
    for candidate in units:
        try:
            readings[candidate] = _read_as(listing, numbers, _size(listing, n, candidate), candidate)
        except InputError as error:
            errors.append(error)
    if not readings:
        raise errors[0]
    first, *others = readings.values()
    if any(other != first for other in others):
        raise _which_unit(listing.entries[0], readings)
    return first


def _without_denominators(listing: Listing) -> Listing | None:
    """The counts and the size, if all supports are written as `3/8`."""
    if not all(_OUT_OF.fullmatch(entry.support) for entry in listing.entries):
        return None
    sizes = {int(entry.support.partition("/")[2]) for entry in listing.entries}
    counts = [entry._replace(support=entry.support.partition("/")[0].strip()) for entry in listing.entries]
    return replace(listing, entries=counts, n=sizes.pop()) if len(sizes) == 1 else None


def _numbers(entries: Iterable[Entry]) -> dict[str, _Number]:
    """Each distinct text is parsed once, since a long list has few."""
    numbers: dict[str, _Number] = {}
    for line, _, support, upper in entries:
        for text in (support, upper):
            if text is not None and text not in numbers:
                numbers[text] = _Number(line, *parse_number(text, line))
    return numbers


def _plausible_units(listing: Listing, numbers: dict[str, _Number], n: int | None) -> list[str]:
    bare = [number.value for number in numbers.values() if not number.percent]
    largest = max(bare, default=0)
    pointed = any(value.as_tuple().exponent != 0 for value in bare)
    of_empty_set = next((numbers[entry.support].value for entry in listing.entries if not entry.itemset), None)
    possible = {
        "count": all(value == int(value) for value in bare) and not (pointed and largest <= 1),
        "fraction": largest <= 1 and pointed and of_empty_set in (None, 1),
        "percent": largest <= _SCALE["percent"] and of_empty_set in (None, _SCALE["percent"]),
    }
    if "percent" in listing.units and possible["percent"] and n is not None and largest > n:
        possible["count"] = False
    return [unit for unit in listing.units if possible[unit]] or [listing.units[0]]


def _least_size(numbers: dict[str, _Number], unit: str) -> int | None:
    scales = {_SCALE.get("percent" if number.percent else unit) for number in numbers.values()}
    scale = scales.pop() if len(scales) == 1 else None
    return least_size((number.value for number in numbers.values()), scale) if scale else None


def _size(listing: Listing, n: int | None, unit: str) -> int:
    """The n that the list states, by itself or as the count of the empty itemset, or else the one that was given."""
    stated, where = listing.n, ""
    for entry in listing.entries if unit == "count" else ():
        if not entry.itemset and entry.upper is None and "%" not in entry.support:
            stated, where = parse_count(entry.support, entry.line), f"line {entry.line}: "
            break
    if n is not None and stated not in (None, n):
        raise InputError(f"{where}the list gives n={stated}, but {option('n', n)} was given")
    if (size := stated if n is None else n) is None:
        raise InputError(f"the list does not say how many transactions there are; give that with {option('n')}")
    return size


def _read_as(listing: Listing, numbers: dict[str, _Number], size: int, unit: str) -> Instance:
    shares = [number.value for number in numbers.values() if number.percent or unit != "count"]
    *tighter, loosest = _slacks(shares, listing.exact)
    for slack in tighter:
        with contextlib.suppress(InputError):
            return _instance(listing, {text: _span(text, n, size, unit, slack) for text, n in numbers.items()}, size)
    return _instance(listing, {text: _span(text, n, size, unit, loosest) for text, n in numbers.items()}, size)


def _slacks(shares: list[Decimal], exact: bool) -> list[_Slack]:
    """The ways in which the shares may have been rounded, the tightest first. The first that fits all is taken."""
    column = Precision(shares)

    def in_32_bits(number: Decimal) -> Fraction:
        return Fraction(number) * _FLOAT32_ERROR

    slacks: list[_Slack] = [lambda number: Fraction(0), in_32_bits] if exact else []
    slacks.append(column.half_step)
    if column.digits >= _FLOAT32_DIGITS:
        slacks.append(lambda number: column.half_step(number) + in_32_bits(number))
    if column.digits < _MACHINE_DIGITS:
        slacks.append(Precision().half_step)
    return slacks


def _span(text: str, number: _Number, size: int, unit: str, slack: _Slack) -> tuple[int, int]:
    """The least and the greatest count that a printed support stands for."""
    unit = "percent" if number.percent else unit
    if unit == "count":
        return (count := parse_count(text, number.line)), count
    if number.value > (scale := _SCALE[unit]):
        raise InputError(f"line {number.line}: the support {brief(text)} is above {scale}, so it is no {unit}")
    if counts := counts_near(Fraction(number.value) / scale, slack(number.value) / scale, size):
        return counts
    raise InputError(f"line {number.line}: no count out of {size} rounds to {brief(text)}; n looks wrong")


def _instance(listing: Listing, spans: dict[str, tuple[int, int]], size: int) -> Instance:
    constraints = []
    for line, itemset, support, upper in listing.entries:
        low, high = spans[support][0], spans[support if upper is None else upper][1]
        if low > high:
            raise InputError(f"line {line}: the range is empty: min {low} is above max {high}")
        if itemset or not low <= size <= high:
            constraints.append(Constraint(itemset, low, high))
    return Instance(size, constraints)


def _which_unit(entry: Entry, readings: dict[str, Instance]) -> InputError:
    flags = " or ".join(option("supports", unit) for unit in readings)
    targets = (
        next((c.target for c in each.constraints if c.itemset == entry.itemset), "n") for each in readings.values()
    )
    return InputError(
        f"line {entry.line}: the support {brief(entry.support)} could be read in two ways; "
        f"choose with {flags}, which give it the support {' or '.join(targets)}"
    )
