"""The n of a table of rules: from counts beside shares, or from the denominators of shares that are printed in full."""

import math
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from statistics import median_low

from suppsat.core.errors import InputError, option
from suppsat.core.rules import COUNTS, SHARES, Rule, RuleTable
from suppsat.formats.rules.listing import is_in_full

_MOST_SIZES, _FIRST_RULES = 200, 20  # so many sizes are tried, each on so many rules before all of them
_FIRST_SHARES = 100  # the smallest shares show their denominators best
_ERRORS = (Fraction(4, 10**15), Fraction(1, 10**12))  # of a share, relative: as computed, and with its end cut off
_CHANCE = 0.01  # that some size as small fits all the shares by accident


class SizeNeeded(InputError):
    """A table does not fix its n. A caller that knows n from elsewhere can go on with the `rules`."""

    rules: Sequence[Rule] = ()


def _size_needed(rules: Sequence[Rule], hint: str = "") -> SizeNeeded:
    error = SizeNeeded(f"these rules do not fix the number of transactions{hint}; give it with {option('n')}")
    error.rules = rules
    return error


def sized(rules: Sequence[Rule], notice: Callable[[str], None]) -> RuleTable:
    """The table at the n that its figures imply."""
    pairs = [
        (rule.figures[count].value, rule.figures[share])
        for rule in rules
        for count, share in zip(COUNTS, SHARES, strict=True)
        if count in rule.figures and share in rule.figures and rule.figures[share].low
    ]
    if pairs:
        least = max(math.ceil(count / share.high) for count, share in pairs)
        most = min(math.floor(count / share.low) for count, share in pairs)
        sizes = range(least, most + 1)
        fitting = list(_fitting(rules, sizes)) if 0 < most - least <= _MOST_SIZES else sizes[:2]
        if len(fitting) > 1:
            raise _size_needed(rules, f", which lies in {least}..{most}")
        # Where no size fits, the table is false at each, and the clash is told at the likeliest.
        return RuleTable(fitting[0] if fitting else median_low(round(c / share.value) for c, share in pairs), rules)
    if not (unit := _common_denominator(rules)):
        raise _size_needed(rules)
    n = next(_fitting(rules, range(unit, unit * _MOST_SIZES, unit)), unit)
    notice(f"n={n} is the least that fits the figures; the true n may be a multiple, given with {option('n')}")
    return RuleTable(n, rules, n_is_least=True)


def _fitting(rules: Sequence[Rule], sizes: range) -> Iterator[int]:
    """The sizes at which narrowing leaves each itemset some support."""
    for n in sizes:
        tables = (RuleTable(n, part) for part in (rules[:_FIRST_RULES], rules))
        if all(low <= high for table in tables for low, high in table.bounds.ranges.values()):
            yield n


def _common_denominator(rules: Sequence[Rule]) -> int | None:
    """Of the shares that are printed in full, or follow from such. At n = 1,000 even a full support is short."""
    columns = {name: [rule.figures[name] for rule in rules if name in rule.figures] for name in rules[0].figures}
    full = {name for name, figures in columns.items() if is_in_full(figures)}
    if not full or "support" not in columns:
        return None
    shares = set()
    for rule in rules:
        values = {name: f.value for name, f in rule.figures.items() if f.value and name in ("support", *full)}
        shares |= {values[name] for name in SHARES if name in values}
        ratios = ("support", "confidence"), ("confidence", "lift")
        shares |= {values[top] / values[bottom] for top, bottom in ratios if top in values and bottom in values}
    size = next(filter(None, (_least_size(shares, error) for error in _ERRORS)), None)
    decimal = 10 ** max(len(figure.text.lstrip("0").lstrip(".,")) for figure in columns["support"])
    return size if size and ("support" in full or decimal % size == 0) else None


def _least_size(shares: set[Fraction], error: Fraction) -> int | None:
    """Multiply the size by the least denominator that some share still needs, until none needs any."""
    size, ordered = 1, sorted(shares, key=float)
    while left := [part for share in ordered if abs(round(part := share * size) - part) > part * error][:_FIRST_SHARES]:
        nearest = ((part, part.limit_denominator(1 + math.isqrt(int(1 / (10 * part * error))))) for part in left)
        factors = [simple.denominator for part, simple in nearest if abs(simple - part) <= part * error]
        if not factors:
            return None
        size *= min(factors)
    chances = (min(1.0, float(2 * count * error)) for count in {round(share * size) for share in shares})
    return size if size * math.prod(chances) < _CHANCE else None
