"""The lists that the solvers are measured on: complete ones, and the forms in which people publish them."""

import math
import random
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from pathlib import Path
from typing import Any

from harness import Bench

import suppsat
from suppsat import Constraint, Instance

NOISE = 5

_FILES: dict[str, tuple[str, dict[str, Any]]] = {  # any other is baskets/NAME.dat
    "groceries": ("baskets/groceries.csv", {}),
    "house votes": ("found/house-votes-84.data", {"format": "categorical"}),
    "Groceries_dataset": ("found/Groceries_dataset.csv", {"id_column": "Member_number"}),
    "lastfm": ("found/lastfm.csv", {"format": "long", "id_column": "userid", "item_column": "artistid"}),
}


def closed(complete: Instance) -> Instance:
    """The itemsets that have no superset of the same support. They cover all that is frequent."""
    support = {c.itemset: c.low for c in complete.constraints}
    absorbed = {i - {item} for i in support for item in i if support.get(i - {item}) == support[i]}
    return complete.replace(constraints=[c for c in complete.constraints if c.itemset not in absorbed])


def maximal(complete: Instance) -> Instance:
    """The itemsets that have no frequent superset. They too cover all that is frequent."""
    inside = {c.itemset - {item} for c in complete.constraints for item in c.itemset}
    return complete.replace(constraints=[c for c in complete.constraints if c.itemset not in inside])


def triples(complete: Instance) -> Instance:
    """The itemsets of three items."""
    return Instance(complete.n, [c for c in complete.constraints if len(c.itemset) == 3])


def half(complete: Instance) -> Instance:
    """A random half of the itemsets."""
    return Instance(complete.n, random.Random(0).sample(complete.constraints, complete.m // 2))


def rounded(complete: Instance) -> Instance:
    """Each support as the range that rounds to the same tenth of a percent."""
    step = Fraction(complete.n, 1000)

    def blurred(constraint: Constraint) -> Constraint:
        low = (math.floor(constraint.low / step + Fraction(1, 2)) - Fraction(1, 2)) * step
        return Constraint(constraint.itemset, max(0, math.ceil(low)), min(complete.n, math.ceil(low + step) - 1))

    return complete.replace(constraints=list(map(blurred, complete.constraints)))


def noisy(complete: Instance, tolerance: int = NOISE) -> Instance:
    """Each support with a uniform integer from -5 to 5 added to it."""
    rng = random.Random(0)
    constraints = [Constraint(c.itemset, max(0, c.low + rng.randint(-NOISE, NOISE))) for c in complete.constraints]
    return Instance(complete.n, constraints, tolerance=tolerance)


FORMS: dict[str, Callable[[Instance], Instance]] = {
    form.__name__: form for form in (closed, maximal, triples, half, rounded, noisy)
}


@dataclass(frozen=True)
class Listed:
    """The frequent itemsets of a data set, complete or in one of the `FORMS`."""

    name: str
    support: str
    form: str = ""

    def __str__(self) -> str:
        return f"{self.name} {self.support} {self.form}".strip()

    def instance(self, bench: Bench) -> Instance:
        """What a solver gets to see."""
        complete = _complete(bench.data, self.name, self.support)
        return FORMS[self.form](complete) if self.form else complete


@cache
def _complete(data: Path, name: str, support: str) -> Instance:
    path, options = _FILES.get(name, (f"baskets/{name}.dat", {}))
    return suppsat.mine(suppsat.read_baskets(data / path, **options), support)


_THRESHOLDS = {
    "groceries": ("1%", "0.5%", "0.2%"),
    "retail": ("0.5%", "0.1%"),
    "BMS1": ("0.2%", "0.1%"),
    "T10I4D100K": ("1%", "0.5%"),
    "chess": ("90%", "80%", "70%"),
    "mushroom": ("40%", "30%", "20%"),
}
COMPLETE = [Listed(name, support) for name, supports in _THRESHOLDS.items() for support in supports]
PARTIAL = [Listed(name, support, form) for name, support in (("chess", "80%"), ("mushroom", "30%")) for form in FORMS]
HARD = [  # with more itemsets than transactions
    Listed("groceries", "0.1%"),
    Listed("house votes", "25%"),
    Listed("Groceries_dataset", "0.5%"),
    Listed("lastfm", "5%"),
    Listed("lastfm", "3%"),
]
