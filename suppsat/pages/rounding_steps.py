"""Following the paper's roundings, by watching the very functions that `solve` runs."""

import random
from collections.abc import Sequence
from dataclasses import dataclass, field
from fractions import Fraction

from suppsat.core.database import Database
from suppsat.core.deadline import Deadline
from suppsat.core.instance import Constraint, Instance
from suppsat.core.itemsets import EMPTY, Itemset
from suppsat.core.result import Outcome, Result, conclude
from suppsat.solver.candidates.rounding import largest_remainder
from suppsat.solver.paper.covers import cover_probability
from suppsat.solver.paper.derandomization import derandomize, expected_squared_error
from suppsat.solver.paper.optimum import Point
from suppsat.solver.paper.program import tetrahedron, triangle
from suppsat.solver.paper.roundings import Lottery, lottery, round_nearest, round_randomly

_HALF = Fraction(1, 2)


@dataclass(frozen=True)
class Slot:
    """Slot `number` of the program: its count before and after rounding, and its pieces' chances and bits."""

    number: int
    fraction: Fraction
    count: int
    chances: Sequence[Fraction]
    bits: Sequence[bool]
    transaction: Itemset


@dataclass(frozen=True)
class Steps:
    """One rounding of one point. Slots whose count is rounded to 0 are not listed.

    For a derandomized rounding, `expectations[j]` is E[Σz²] once the first j slots are settled.
    """

    pieces: Sequence[Itemset]
    slots: list[Slot]
    expectations: list[float]
    result: Result


@dataclass(frozen=True)
class _Watched(Lottery):
    """Remembers the bits that a rounding settles on, which the database no longer shows."""

    bits: list[Sequence[bool]] = field(default_factory=list)

    def database(self, bits: Sequence[Sequence[bool]]) -> Database:
        self.bits[:] = bits
        return super().database(bits)


def all_halves(instance: Instance) -> Point:
    """Every bit is ½, and the slots share the size and each support equally."""
    slots = instance.m + 1
    return Point(
        u=[[_HALF] * len(instance.items)] * slots,
        X=[Fraction(instance.n, slots)] * slots,
        x=[[Fraction(constraint.low, slots)] * slots for constraint in instance.constraints],
    )


def halves_meet(instance: Instance, constraint: Constraint) -> list[bool]:
    """Whether the all-halves point meets each of the program's five inequalities for this constraint."""
    size, slots = len(constraint.itemset), instance.m + 1
    x, X = Fraction(constraint.low, slots), Fraction(instance.n, slots)
    return [*triangle(size, size * _HALF, _HALF), *tetrahedron(instance.n, x, _HALF, X)]


def follow(instance: Instance, point: Point, method: str, deadline: Deadline, seed: int) -> Steps:
    """Round `point` by one of the six methods."""
    rule, variant = method.split("-")
    plain = lottery(instance, point, variant)
    draw = _Watched(plain.pieces, plain.counts, plain.chances)
    expectations = []
    if rule == "round":
        database = round_nearest(draw)
    elif rule == "random":
        database = round_randomly(draw, random.Random(seed))
    else:
        database, _ = derandomize(instance, draw, variant, deadline)
        expectations = _expectations(instance, draw, deadline)
    used = [j for j, count in enumerate(largest_remainder(point.X, instance.n)) if count]
    slots = [
        Slot(j + 1, point.X[j], count, chances, bits, _transaction(draw.pieces, bits))
        for j, count, chances, bits in zip(used, draw.counts, draw.chances, draw.bits, strict=True)
    ]
    return Steps(draw.pieces, slots, expectations, conclude(instance, method, Outcome(database), deadline))


def _transaction(pieces: Sequence[Itemset], bits: Sequence[bool]) -> Itemset:
    return EMPTY.union(*(piece for piece, bit in zip(pieces, bits, strict=True) if bit))


def _expectations(instance: Instance, draw: _Watched, deadline: Deadline) -> list[float]:
    totals = [0.0] * (len(draw.counts) + 1)
    rows = [_transaction(draw.pieces, bits) for bits in draw.bits]
    chances = [list(zip(draw.pieces, map(float, row), strict=True)) for row in draw.chances]
    for constraint in instance.constraints:
        deadline.check()
        itemset, target = constraint.itemset, (constraint.low + constraint.high) / 2
        before = [cover_probability(itemset, (pair for pair in row if pair[0] & itemset)) for row in chances]
        after = [float(itemset <= row) for row in rows]
        for j in range(len(totals)):
            totals[j] += expected_squared_error(target, draw.counts, after[:j] + before[j:])
    return totals
