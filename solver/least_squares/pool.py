"""The working set of least squares: some transactions with fractional counts, and the ranges that they aim at."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from suppsat.core.bounds import Range
from suppsat.core.database import Database
from suppsat.core.itemsets import EMPTY, Itemset
from suppsat.solver.engines.bit_matrix import Flags, Numbering, by_item, set_bits
from suppsat.solver.engines.itemset_index import ItemsetIndex
from suppsat.solver.least_squares.kernels import Floats, Indices

Integers = NDArray[np.object_]  # Python's own, of any size

_WINDOW = 2**22  # the most units of one count that floating point handles; sums of those stay accurate to 10^-6
_ERROR_UNITS = 2**12  # the unit is chosen to make the largest error about so many units
_FAR = 2**50  # in units, a bound that is further away than this might as well be here
_LIMB_BITS = 30  # a float holds the sum of millions of such numbers exactly
_STIFFENING, _FIRMEST = 30, 10_000  # firm terms slow the descent, and much firmer ones would drown the others
_GIVING_WAY = 0.25  # a smaller error is lost in the rounding
_TERMS_AT_ONCE, _ROWS_AT_ONCE = 4096, 512  # which bound the memory of `gram` and of the incidence matrix


class Pool:
    """Row j stands for `frozen[j] + unit * counts[j]` transactions. Row 0 is the empty transaction.

    Floating point sees only `counts`, and the ranges `low` to `high` that the frozen transactions leave to them. Up to
    a size of some millions the unit is 1 and nothing is frozen. Beyond, the unit shrinks with the error, as a
    microscope's field does, so that any size is fitted to the last transaction.

    A term is an itemset whose error counts, and term 0 is the empty one, whose support is the size.
    The size and the caps that come from a ceiling are firm terms: they must hold even where the supports cannot.
    """

    def __init__(
        self, numbering: Numbering, ranges: Mapping[Itemset, Range], size_weight: float, rng: np.random.Generator
    ) -> None:
        self.rng, self.size, self.numbering = rng, ranges[EMPTY], numbering
        self._firmness, self._size_weight = 1.0, size_weight
        self.ranges = {EMPTY: self.size}
        self._is_firm = np.ones(1, bool)
        self.unit = max(1, self.size[1] // _WINDOW)
        self.rows: Flags = np.zeros((1, len(numbering.items)), bool)
        self.counts: Floats = np.zeros(1)
        self.frozen: Integers = np.zeros(1, object)
        self.add_terms(ranges, {})

    @property
    def weights(self) -> Floats:
        """The weight of each term's squared error."""
        weights = np.where(self._is_firm, self._firmness, 1.0)
        weights[0] *= self._size_weight
        return weights

    def add_terms(self, listed: Mapping[Itemset, Range], caps: Mapping[Itemset, Range]) -> None:
        """Add terms, and aim at the ranges themselves."""
        for ranges, firm in ((listed, False), (caps, True)):
            self.ranges.update(ranges)
            self._is_firm = np.r_[self._is_firm, np.full(len(self.ranges) - len(self._is_firm), firm)]
        self.terms = ItemsetIndex(self.numbering, list(self.ranges))
        self.matrix = self._incidence(self.rows)
        self._keys = self.rng.random(len(self.ranges))
        self.stated: Integers = np.array(list(self.ranges.values()), object).T
        self.aim(self.stated)

    def stiffen(self) -> bool:
        """Make the size and the caps weigh more, if they have given way and still can."""
        if self._firmness >= _FIRMEST or np.abs(self.errors(self.counts)[self._is_firm]).max() < _GIVING_WAY:
            return False
        self._firmness *= _STIFFENING
        return True

    def aim(self, targets: Integers) -> None:
        """Aim at these least and greatest supports."""
        self._targets = targets
        left, remaining, shift = targets, self.frozen, 0
        while remaining.any():
            limb = (remaining % (1 << _LIMB_BITS)).astype(float)
            left = left - (self.supports(limb).astype(np.int64).astype(object) << shift)
            remaining, shift = remaining >> _LIMB_BITS, shift + _LIMB_BITS
        self.low, self.high = (np.clip(left, -_FAR * self.unit, _FAR * self.unit) / self.unit).astype(float)

    def refocus(self) -> None:
        """At a large size, choose the unit that suits the error that is left, and freeze what is out of its reach."""
        if self.size[1] > _WINDOW:
            error = int(np.abs(self.errors(self.counts)).max() * 2**_LIMB_BITS) * self.unit >> _LIMB_BITS
            fine = np.rint(self.counts * 2**_LIMB_BITS).tolist()
            exact = (self.frozen << _LIMB_BITS) + np.array([int(count) * self.unit for count in fine], object)
            self.unit = max(1, error // _ERROR_UNITS)
            self.frozen = np.maximum(0, (exact >> _LIMB_BITS) - np.array([_WINDOW * self.unit], object))
            self.counts = ((exact - (self.frozen << _LIMB_BITS)) / (self.unit << _LIMB_BITS)).astype(float)
            self.aim(self._targets)

    def add(self, rows: Flags, most: int | None = None) -> None:
        """Add the first `most` of those rows that hold other terms than any row so far, with a count of 0."""
        matrix = self._incidence(rows)
        _, first = np.unique(np.r_[self.matrix @ self._keys, matrix @ self._keys], return_index=True)
        new = np.sort(first[first >= len(self.rows)] - len(self.rows))[:most]
        self.rows, self.matrix = np.vstack([self.rows, rows[new]]), sparse.vstack([self.matrix, matrix[new]], "csr")
        self.counts = np.r_[self.counts, np.zeros(len(new))]
        self.frozen = np.r_[self.frozen, np.zeros(len(new), object)]

    def prune(self, least: float = 1e-7) -> None:
        """Drop the rows whose counts are below `least`, but for the empty one."""
        kept = np.flatnonzero((self.counts >= least) | (self.frozen > 0) | (np.arange(len(self.rows)) == 0))
        self.rows, self.matrix = self.rows[kept], self.matrix[kept]
        self.counts, self.frozen = self.counts[kept], self.frozen[kept]

    def supports(self, counts: Floats) -> Floats:
        """The support of each term, if the rows had these counts."""
        supports: Floats = counts @ self.matrix
        return supports

    def errors(self, counts: Floats) -> Floats:
        """How far each support would be above its range, or below it."""
        supports = self.supports(counts)
        errors: Floats = supports - np.clip(supports, self.low, self.high)
        return errors

    def reached(self) -> list[Range]:
        """The ranges aimed at, each moved to the whole numbers around its support if that lies outside."""
        errors = self.errors(self.counts).tolist()
        ranges = []
        for (low, high), error in zip(self._targets.T.tolist(), errors, strict=True):
            end = high if error > 0 else low
            moved = max(0, end + math.floor(error) * self.unit), max(0, end + math.ceil(error) * self.unit)
            ranges.append(moved if error else (low, high))
        return ranges

    def alike_terms(self) -> tuple[Indices, Indices]:
        """Terms that are in the same rows form a class. Returns one term of each class, and each term's class."""
        _, first, classes = np.unique(self.supports(self.rng.random(len(self.rows))), True, True)
        return first, classes

    def gram(self, weights: Floats) -> Floats:
        """For each two rows, the total weight of the terms that both hold."""
        first, classes = self.alike_terms()
        roots, gram = np.sqrt(np.bincount(classes, weights)), np.zeros((len(self.rows), len(self.rows)))
        for start in range(0, len(first), _TERMS_AT_ONCE):
            block = self.matrix[:, first[start : start + _TERMS_AT_ONCE]].toarray()
            block *= roots[start : start + _TERMS_AT_ONCE]
            gram += block @ block.T
        return gram

    def database(self, whole: Floats) -> Database:
        """The database of some whole counts. To give it a permitted size, the shortest rows are added or dropped."""
        counts: list[int] = (self.frozen + np.maximum(whole, 0).astype(np.int64).astype(object) * self.unit).tolist()
        excess = (size := sum(counts)) - min(max(size, self.size[0]), self.size[1])
        for j in np.argsort(np.diff(self.matrix.indptr), kind="stable").tolist() if excess else ():
            taken = min(excess, counts[j])
            counts[j], excess = counts[j] - taken, excess - taken
        used = [j for j, count in enumerate(counts) if count]
        return Database.from_counts(
            zip(self.numbering.from_flags(self.rows[used]), map(counts.__getitem__, used), strict=True)
        )

    def _incidence(self, rows: Flags) -> Any:
        """The sparse matrix with a 1 where a row holds a term."""
        count = len(self.terms.itemsets)
        blocks = [sparse.csr_array((0, count))]
        for start in range(0, len(rows), _ROWS_AT_ONCE):
            block = rows[start : start + _ROWS_AT_ONCE]
            held = np.bitwise_and.reduceat(by_item(block)[self.terms.members], self.terms.starts[1:-1])
            terms, holding = set_bits(np.vstack([by_item(np.ones((len(block), 1), bool)), held]))
            entries = np.ones(len(terms)), holding, np.searchsorted(terms, np.arange(count + 1))
            blocks.append(sparse.csc_array(entries, (len(block), count)).tocsr())
        return sparse.vstack(blocks, "csr")


def as_arrays(matrix: Any) -> tuple[Indices, Indices, Floats]:
    """A compressed sparse matrix as the kernels take it."""
    return np.asarray(matrix.indptr, np.int64), np.asarray(matrix.indices, np.int64), matrix.data
