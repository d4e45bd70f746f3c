"""Deciding the LP over all transactions: an exact vertex, or a certificate."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import islice, product

from suppsat.core.bounds import Bounds
from suppsat.core.certificates import LinearCertificate
from suppsat.core.checker.refutations import greatest_total, least_total
from suppsat.core.database import Database
from suppsat.core.deadline import Deadline
from suppsat.core.itemsets import EMPTY, Itemset
from suppsat.core.mining import above_ceiling
from suppsat.solver.columns.bound_proof import Multipliers, prove_bound
from suppsat.solver.columns.master import Master
from suppsat.solver.columns.pricing import Pricer
from suppsat.solver.deduction.cells import smallest_cells
from suppsat.solver.deduction.contradictions import empty_range
from suppsat.solver.engines.progress import report

_PROFIT = 1e-7
_PRICING_STEPS = (6, 100)
_MAX_MAGNIFICATIONS = 60
_COARSE_SCALES = (1, 2, 3, 4, 6, 12, 30, 120, 1000, 10**4, 10**6)


@dataclass(frozen=True)
class Fractional:
    """Exact counts that meet the bounds, or a certificate that there are none. Neither, if the LP stayed undecided."""

    counts: dict[Itemset, Fraction] | None = None
    certificate: LinearCertificate | None = None


class Relaxation:
    """Column generation for `bounds`. Rows that others imply, and those of the ceiling, join once they are broken.

    Setting it up raises `Stopped` at the deadline, as its methods do.
    """

    def __init__(self, bounds: Bounds, deadline: Deadline, seed: int = 0) -> None:
        self.bounds, self.deadline = bounds, deadline
        self._first = bounds.ranges
        self.work = 0
        ranges = {itemset: bounds.range_of(itemset) for itemset in bounds.ranges if itemset}
        self._forbidden = [itemset for itemset, (_, high) in ranges.items() if high == 0]
        items = sorted(EMPTY.union(*ranges))
        self._pricer = Pricer(items, self._forbidden, deadline, seed)
        # Itemsets that may be absent and must be rare are avoided outright at first, which converges much sooner.
        rare = [itemset for itemset, (low, high) in ranges.items() if low == 0 and 10 * high < bounds.size[1]]
        self._wary = Pricer(items, rare, deadline, seed) if len(rare) > len(self._forbidden) else None
        self._master = Master(bounds, deadline)
        derived = smallest_cells({EMPTY: bounds.size, **ranges}, deadline).derived if len(ranges) > 100 else set()
        self._master.add_rows({i: span for i, span in ranges.items() if span != (0, 0) and i not in derived})
        starts = [itemset for itemset in self._master.itemsets if bounds.range_of(itemset)[0]]
        for row in starts:
            deadline.check()
            if not any(map(row.issuperset, self._forbidden)):
                self._master.add_transactions([row])
        self.latest: dict[Itemset, Fraction] = {EMPTY: Fraction(bounds.preferred_size)}
        """The counts of the last LP solved, which are the closest so far."""

    def narrow(self, bounds: Bounds) -> None:
        """Go on with other bounds, which must lie within the first ones."""
        self.bounds = bounds
        narrowed = [itemset for itemset, span in bounds.ranges.items() if span != self._first.get(itemset)]
        for itemset in dict.fromkeys([*self._master.itemsets, *narrowed]):
            self.deadline.check()
            low, high = bounds.range_of(itemset)
            self._master.set_range(itemset, min(low, high), high)

    def decide(self, work: float = math.inf) -> Fractional:
        """Generate columns until the LP is decided, or about `work` more is spent. It can be called again."""
        if certificate := empty_range(self.bounds):
            return Fractional(certificate=certificate)
        master, limit, magnifications = self._master, self.work + work, 0
        while self.work < limit and magnifications < _MAX_MAGNIFICATIONS and master.solve():
            self.work += master.work
            self.latest = master.counts()
            report(self.deadline, f"columns: {len(master.itemsets):,} rows, {len(master.transactions):,} transactions")
            if not master.looks_feasible():
                if self._price():
                    continue
                known = len(master.transactions)
                if certificate := self._refute(None if work == math.inf else 20_000):
                    return Fractional(certificate=certificate)
                if len(master.transactions) > known:
                    continue
            elif self._add_broken_rows(self.latest, exact=False):
                continue
            if (vertex := master.exact_vertex()) is None:
                break
            if vertex.error or vertex.violation:
                master.magnify(vertex)
                magnifications += 1 if master.looks_feasible() else _MAX_MAGNIFICATIONS // 4
            elif not self._add_broken_rows(vertex.counts, exact=True):
                self.latest = vertex.counts
                return Fractional(counts=vertex.counts)
        return Fractional()

    def _price(self) -> bool:
        """Add profitable transactions. Those close to the ones in use come first: they keep the LP sparse."""
        master = self._master
        duals, starts = master.duals().tolist(), list(self.latest)
        for pricer, steps in product(filter(None, (self._wary, self._pricer)), _PRICING_STEPS):
            found = pricer.best(list(zip(master.itemsets, duals, strict=True)), starts, steps)
            self.work += len(starts) * len(duals) // 50
            profitable = [row for row, score in found if score > _PROFIT]
            if master.add_transactions(profitable[: 20 + len(duals) // 8]):
                self._wary = self._wary if pricer is self._wary else None
                return True
        return False

    def _refute(self, conflicts: int | None) -> LinearCertificate | None:
        """Turn the prices into a certificate, with multipliers as small as will do. SAT may find a column instead."""
        master, bounds = self._master, self.bounds
        prices = dict(zip(master.itemsets, master.duals().tolist(), strict=True))
        for multipliers in self._integer_prices():
            found = self._pricer.best([(i, float(y)) for i, y in multipliers], list(self.latest), _PRICING_STEPS[-1])
            best = max(_score(multipliers, row) for row in [EMPTY, *self.latest, *(row for row, _ in found[:3])])
            needed = least_total(bounds, multipliers)
            while needed > greatest_total(bounds, best):
                # The loosest bound that still refutes is the easiest to prove.
                size = bounds.size[needed > 0]
                bound = max(best, (needed - 1) // size) if size else best
                answer = prove_bound(multipliers, best, bound, self._forbidden, self.deadline, conflicts)
                if not isinstance(answer, frozenset):
                    return answer
                profit = sum(price for itemset, price in prices.items() if itemset <= answer)
                if profit > _PROFIT and master.add_transactions([answer]):
                    return None
                best = _score(multipliers, answer)
        return None

    def _integer_prices(self) -> Iterator[Multipliers]:
        """Ever finer roundings of the prices, and last the exact ones."""
        itemsets, prices = self._master.itemsets[1:], self._master.duals().tolist()[1:]
        largest = max(map(abs, prices), default=0) or 1
        for scale in _COARSE_SCALES:
            yield _reduced(itemsets, [round(price * scale / largest) for price in prices])
        if exact := self._master.exact_duals():
            denominator = math.lcm(*(price.denominator for price in exact[1:]))
            if denominator < 2**900:
                yield _reduced(itemsets, [int(price * denominator) for price in exact[1:]])

    def _add_broken_rows(self, counts: dict[Itemset, Fraction], exact: bool) -> bool:
        """Add the rows, left out so far, that these counts break."""
        scale = math.lcm(*(count.denominator for count in counts.values())) if exact else 1
        database = Database.from_counts((row, int(count * scale)) for row, count in counts.items())
        slack = 0 if exact else len(counts) + self.bounds.size[1] // 10**6
        present = set(self._master.itemsets)
        candidates = [itemset for itemset in self.bounds.ranges if itemset not in present]
        if ceiling := self.bounds.ceiling:
            above = above_ceiling(database, ceiling.with_threshold((ceiling.threshold - 1) * scale + 1))
            candidates += islice((itemset for itemset, _ in above if itemset not in present), 2000)
        misses = {}
        for itemset in candidates:
            self.deadline.check()
            (low, high), support = self.bounds.range_of(itemset), database.support(itemset)
            if (miss := max((low - slack) * scale - support, support - (high + slack) * scale)) > 0:
                misses[itemset] = miss
        worst = sorted(misses, key=lambda itemset: -misses[itemset])[: 50 + len(present) // 2]
        self._master.add_rows({itemset: self.bounds.range_of(itemset) for itemset in worst})
        return bool(worst)


def _score(multipliers: Multipliers, transaction: Itemset) -> int:
    return sum(multiplier for itemset, multiplier in multipliers if itemset <= transaction)


def _reduced(itemsets: Sequence[Itemset], multipliers: Sequence[int]) -> Multipliers:
    divisor = math.gcd(*multipliers)
    return tuple((itemset, y // divisor) for itemset, y in zip(itemsets, multipliers, strict=True) if y)
