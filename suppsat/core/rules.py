"""A table of association rules: its printed figures, the ranges that follow from them, and their recount."""

import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from typing import Any, NamedTuple

from suppsat.core.bounds import Range
from suppsat.core.database import Database
from suppsat.core.instance import Constraint, Instance
from suppsat.core.itemsets import EMPTY, Itemset, as_count, show_itemset
from suppsat.core.ratios import Tie, TiedBounds, Ties

BOTH, LEFT, RIGHT = range(3)
SHARES = {"support": BOTH, "antecedent support": LEFT, "consequent support": RIGHT}
COUNTS = {"count": BOTH, "antecedent count": LEFT, "consequent count": RIGHT}
"""The measures of a rule X ⇒ Y that speak of one itemset: X ∪ Y, X or Y. The other two are confidence and lift."""


class Figure(NamedTuple):
    """A printed number, which stands for any value in `low..high`. Its column is printed in steps of `step`."""

    text: str
    value: Fraction
    low: Fraction
    high: Fraction
    step: Fraction

    def show(self, value: Fraction) -> str:
        """Another value in this figure's unit, with as many decimals."""
        percent = self.text.endswith("%")
        step = Decimal(self.step.numerator * (100 if percent else 1)) / self.step.denominator
        return f"{round(value / self.step) * step:f}{'%' * percent}"


@dataclass(frozen=True)
class Rule:
    """`left` ⇒ `right`, with the figure that `line` of its table prints for each measure."""

    left: Itemset
    right: Itemset
    figures: Mapping[str, Figure] = field(hash=False)
    line: int

    @property
    def itemsets(self) -> tuple[Itemset, Itemset, Itemset]:
        """X ∪ Y, X and Y."""
        return self.left | self.right, self.left, self.right

    @property
    def name(self) -> str:
        """Where the rule stands, and its two sides."""
        return f"line {self.line}: {show_itemset(self.left)} => {show_itemset(self.right)}"

    def __str__(self) -> str:
        return ", ".join([self.name, *(f"{measure} {figure.text}" for measure, figure in self.figures.items())])

    def measured(self, measure: str, database: Database) -> Fraction | None:
        """The true value of a measure. None where it would divide by 0."""
        supports = [database.support(itemset) for itemset in self.itemsets]
        if measure in COUNTS:
            top, bottom = supports[COUNTS[measure]], 1
        elif measure in SHARES:
            top, bottom = supports[SHARES[measure]], database.size
        elif measure == "confidence":
            top, bottom = supports[BOTH], supports[LEFT]
        else:
            top, bottom = supports[BOTH] * database.size, supports[LEFT] * supports[RIGHT]
        return Fraction(top, bottom) if bottom else None

    def demands(self, n: int) -> Iterator[tuple[Itemset, Range]]:
        """The ranges that single figures give. Whatever a figure divides by is at least 1."""
        for measure, figure in self.figures.items():
            if measure in COUNTS:
                yield self.itemsets[COUNTS[measure]], (math.ceil(figure.low), math.floor(figure.high))
            elif measure in SHARES:
                yield self.itemsets[SHARES[measure]], (math.ceil(figure.low * n), math.floor(figure.high * n))
            else:
                yield from ((side, (1, n)) for side in (self.left, self.right)[: 1 + (measure == "lift")])

    def tie(self, n: int) -> Tie | None:
        """What the confidence and the lift ask. Where only one is printed, the other may be anything."""
        printed = {name: (f.low, f.high) for name, f in self.figures.items() if name in ("confidence", "lift")}
        if not printed:
            return None
        ends = (*printed.get("confidence", (0, 1)), *printed.get("lift", (0, n)))
        scale = math.lcm(*(end.denominator for end in ends))
        least, most, least_lift, most_lift = (int(end * scale) for end in ends)
        return Tie(self.itemsets, (least, min(most, scale)), (least_lift, most_lift), scale)


class Misprint(NamedTuple):
    """A figure that is not true of a database, and the true value. That is None where it would divide by 0."""

    rule: Rule
    measure: str
    value: Fraction | None

    def __str__(self) -> str:
        figure = self.rule.figures[self.measure]
        true = f"no {self.measure}" if self.value is None else f"{self.measure} {figure.show(self.value)}"
        return f"{self.rule.name} has {true}, not {figure.text}"


def misprints(rules: Iterable[Rule], database: Database) -> Iterator[Misprint]:
    """Compute every figure on `database`, and yield those that do not round to what is printed."""
    for rule in rules:
        for measure, figure in rule.figures.items():
            value = rule.measured(measure, database)
            if value is None or not figure.low <= value <= figure.high:
                yield Misprint(rule, measure, value)


@dataclass(frozen=True, init=False, repr=False)
class RuleTable(Instance):
    """Asks for a database of `n` transactions on which every figure of the `rules` comes out as printed.

    Its constraints are ranges that follow from the figures, so what refutes them refutes the table. A database inside
    them may still print other figures. `n_is_least` says that the true size may be any multiple of `n`.
    """

    rules: tuple[Rule, ...]
    n_is_least: bool

    def __init__(self, n: int, rules: Iterable[Rule], *, n_is_least: bool = False) -> None:
        n, rules = as_count(n, "n"), tuple(rules)
        ties = Ties([tie for rule in rules if (tie := rule.tie(n))], n)
        super().__init__(n, _constraints(rules, ties))
        vars(self).update(rules=rules, n_is_least=n_is_least, _ties=ties)

    @cached_property
    def ranges(self) -> Instance:
        """The constraints as a plain instance."""
        return Instance(self.n, self.constraints)

    @cached_property
    def bounds(self) -> TiedBounds:
        """The ranges, with the ties between them."""
        return TiedBounds(self.n, self.items, self.ranges.bounds.ranges, ties=vars(self)["_ties"])

    def replace(self, **changes: Any) -> Instance:
        """A table has no tolerance and no other field to change, so a changed one is its ranges alone."""
        changed = self.ranges.replace(**changes)
        return self if changed == self.ranges else changed

    def __repr__(self) -> str:
        return f"<RuleTable: n={self.n}, {len(self.rules)} rules on {len(self.items)} items>"


def _constraints(rules: tuple[Rule, ...], ties: Ties) -> Iterator[Constraint]:
    """One range per itemset. A demand that this range cannot meet stays beside it, as a second constraint."""
    n = ties.n
    ranges = {itemset: (0, n) for rule in rules for itemset in rule.itemsets} | {EMPTY: (n, n)}
    unmet = []
    for rule in rules:
        for itemset, (low, high) in rule.demands(n):
            narrowed = max(low, ranges[itemset][0]), min(high, ranges[itemset][1])
            if narrowed[0] <= narrowed[1]:
                ranges[itemset] = narrowed
            else:
                unmet.append((itemset, (low, high)))
    unmet += ties.narrow(ranges, list(ranges))
    yield from (Constraint(itemset, *span) for itemset, span in ranges.items() if itemset)
    for itemset, (low, high) in dict.fromkeys(unmet):
        if low <= high:
            yield Constraint(itemset, low, high)
        else:
            yield from (Constraint(itemset, high), Constraint(itemset, low))
