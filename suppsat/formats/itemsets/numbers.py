"""Printed numbers: which counts round to a share, and which n a column of shares implies."""

import math
import re
from collections.abc import Collection, Iterable
from decimal import Decimal
from fractions import Fraction

from suppsat.core.errors import InputError, LimitError, option
from suppsat.core.itemsets import brief
from suppsat.core.json_fields import MAX_DIGITS
from suppsat.formats.names import cell_name

FULL_DIGITS = 15
"""A float that was not rounded has this many digits in R and Excel, and up to two more in Python."""
_LARGEST_FOUND_SIZE = 10**7
"""Every number is within 15 digits of some fraction with a denominator near 10^8, so a larger n would be chance."""
_NUMBER = re.compile(r"\+?((?:\d+(?:[.,]\d*)?|[.,]\d+)(?:[eE][-+]?\d{1,3})?)\s*(%?)", re.ASCII)


def parse_number(text: str, line: int) -> tuple[Decimal, bool]:
    """A nonnegative number, with a decimal point or comma, and whether a percent sign follows it."""
    if len(text) > MAX_DIGITS:
        raise LimitError(f"line {line}: a number has more than {MAX_DIGITS:,} digits; scale the counts down")
    if not (match := _NUMBER.fullmatch(text)):
        cell_name(text)  # which names a workbook's cell that has no value
        cause = f"a number of at least 0, not {brief(text)}" if text else "a number, and it is missing"
        raise InputError(f"line {line}: a support must be {cause}")
    return Decimal(match[1].replace(",", ".")), bool(match[2])


def parse_count(text: str, line: int) -> int:
    """A whole number of transactions."""
    number, percent = parse_number(text, line)
    if re.fullmatch(r"[1-9]\d{0,2}[.,]\d{3}", text):
        raise InputError(f"line {line}: {text} could be a decimal or hold a thousands separator; write digits alone")
    if percent or number != int(number):
        raise InputError(
            f"line {line}: the support {brief(text)} is not a whole number; "
            f"if the supports are no counts, say {option('supports', 'fraction')} or {option('supports', 'percent')}"
        )
    return int(number)


def decimals(number: Decimal) -> int:
    """How many digits a number shows after its point."""
    return -int(number.as_tuple().exponent)


class Precision:
    """How finely a column is printed: to some number of decimals or of significant digits, whichever is coarser.

    Programs drop trailing zeros, so 0.1 beside 0.4312 is 0.1000. Without any `numbers`, each has its own precision.
    """

    def __init__(self, numbers: Collection[Decimal] = ()) -> None:
        self.decimals = max(map(decimals, numbers), default=None)
        self.digits = max((len(number.as_tuple().digits) for number in numbers), default=0)

    def half_step(self, number: Decimal) -> Fraction:
        """The most that printing has moved this number."""
        shown = decimals(number)
        if self.decimals is not None:
            shown = max(shown, min(self.decimals, self.digits - 1 - number.adjusted()))
        return Fraction(1, 2 * 10**shown) if shown >= 0 else Fraction(10**-shown, 2)


def float_error(share: Fraction) -> Fraction:
    """The most that computing a share in floating point moves it."""
    return share / 2**51


def counts_near(share: Fraction, half_step: Fraction, n: int) -> tuple[int, int] | None:
    """The least and the greatest count out of `n` that rounds to `share`, allowing for a float's own error."""
    slack = half_step + float_error(share)
    low, high = max(0, math.ceil((share - slack) * n)), min(n, math.floor((share + slack) * n))
    return (low, high) if low <= high else None


def least_size(numbers: Iterable[Decimal], scale: int = 1) -> int | None:
    """The least n of which every number is a share, if they are printed in full. `scale` is 100 for percentages."""
    distinct = set(numbers)
    precision, size = Precision(distinct), 1
    if precision.digits < FULL_DIGITS:
        return None
    for number in sorted(distinct):
        share, half_step = Fraction(number) / scale, precision.half_step(number) / scale
        if not counts_near(share, half_step, size):
            size = math.lcm(size, share.limit_denominator(_LARGEST_FOUND_SIZE).denominator)
            if size > _LARGEST_FOUND_SIZE or not counts_near(share, half_step, size):
                return None
    return size


def size_from_shares(rows: Iterable[tuple[int, str, str]]) -> int | None:
    """The one n for which the count of every `(line, count, fraction)` rounds to its fraction."""
    low, high = 0, math.inf
    for (count_text, share_text), line in {(count, share): line for line, count, share in rows}.items():
        count = parse_count(count_text, line)
        number, percent = parse_number(share_text, line)
        share = Fraction(number)
        slack = Precision().half_step(number) + float_error(share)
        if percent or share > 1:
            return None
        if share > slack:
            low = max(low, count, math.ceil(count / (share + slack)))
            high = min(high, math.floor(count / (share - slack)))
    return low if low == high else None
