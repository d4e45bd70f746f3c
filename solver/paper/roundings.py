"""Methods 1 to 3: from a point of the relaxation to a database of exactly n transactions.

Every method rounds the counts X, and then settles a table of bits. Slot j's transaction is the union of the pieces
whose bits are 1. In the u variant the pieces are single items, and in the x variant they are the constrained itemsets.
"""

import math
import random
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from suppsat.core.database import Database
from suppsat.core.instance import Instance
from suppsat.core.itemsets import EMPTY, Itemset
from suppsat.solver.candidates.rounding import largest_remainder
from suppsat.solver.paper.optimum import Point


@dataclass(frozen=True)
class Lottery:
    """A random database: slot j has `counts[j]` copies, and gets piece k with probability `chances[j][k]`."""

    pieces: Sequence[Itemset]
    counts: Sequence[int]
    chances: Sequence[Sequence[Fraction]]

    def database(self, bits: Sequence[Sequence[bool]]) -> Database:
        """The database in which each slot has the pieces that `bits` choose."""
        rows = (EMPTY.union(*(p for p, bit in zip(self.pieces, row, strict=True) if bit)) for row in bits)
        return Database.from_counts(zip(rows, self.counts, strict=True))


def repair_size_as_printed(X: Sequence[Fraction], n: int, rng: random.Random) -> list[int]:
    """Round to nearest, then add or subtract ones at random until the sum is n. A count may go negative."""
    counts = [math.floor(value + Fraction(1, 2)) for value in X]
    gap = n - sum(counts)
    for _ in range(abs(gap)):
        counts[rng.randrange(len(counts))] += 1 if gap > 0 else -1
    return counts


def lottery(instance: Instance, point: Point, variant: str, as_printed: bool = False) -> Lottery:
    """The rounded counts and the chances of the variant `u` or `x`. Slots left without a copy are dropped.

    The counts are rounded by largest remainder, also `as_printed`: the printed rule may give no database at all. The
    chance of an itemset is x*/X*. The printed x*/X̄ can exceed 1, and is cut off there.
    """
    counts = largest_remainder(point.X, instance.n)
    used = [j for j, count in enumerate(counts) if count]
    if variant == "u":
        pieces = [frozenset([item]) for item in instance.items]
        chances = [point.u[j] for j in used]
    else:
        pieces = [constraint.itemset for constraint in instance.constraints]
        chances = [[x[j] / (counts[j] if as_printed or not point.X[j] else point.X[j]) for x in point.x] for j in used]
    return Lottery(pieces, [counts[j] for j in used], [[min(p, Fraction(1)) for p in row] for row in chances])


def round_nearest(draw: Lottery) -> Database:
    """Methods 1 and 2: a bit is 1 when its chance is at least ½."""
    return draw.database([[2 * chance >= 1 for chance in row] for row in draw.chances])


def round_randomly(draw: Lottery, rng: random.Random) -> Database:
    """Method 3, randomized: each bit is drawn on its own."""
    return draw.database([[rng.random() < chance for chance in row] for row in draw.chances])
