"""Rounding fractional counts to whole ones."""

import math
from collections.abc import Sequence
from fractions import Fraction


def largest_remainder(counts: Sequence[Fraction], total: int) -> list[int]:
    """Round nonnegative counts to integers that sum to `total`, scaling them first if their own sum differs.

    Each goes down, and those with the largest remainders go up. With k fractional counts, the sum over any subset moves
    by at most ⌊k²/4⌋/k ≤ k/4.
    """
    whole = sum(counts)
    shares = [count * total / whole if whole else Fraction(total, len(counts)) for count in counts]
    rounded = [math.floor(share) for share in shares]
    for index in sorted(range(len(shares)), key=lambda j: rounded[j] - shares[j])[: total - sum(rounded)]:
        rounded[index] += 1
    return rounded
