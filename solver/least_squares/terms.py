"""The constrained itemsets as arrays of item numbers, and transactions as rows of booleans."""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from suppsat.core.itemsets import Itemset
from suppsat.solver.engines.bit_matrix import Words, flatten, set_bits

Rows = NDArray[np.bool_]

_ROWS_AT_ONCE = 512  # which bounds the memory of `incidence`


class Terms:
    """Term c is `itemsets[c]`, and term 0 is the empty itemset, whose support is the size.

    Its items are `members[starts[c]:starts[c + 1]]`, and `holders` lists the terms of each item in the same way.
    """

    def __init__(self, items: Sequence[str], itemsets: Sequence[Itemset]) -> None:
        self.items, self.itemsets = items, itemsets
        self._number = {item: k for k, item in enumerate(items)}
        self.members, self.starts = flatten([sorted(map(self._number.__getitem__, itemset)) for itemset in itemsets])
        self.owners = np.repeat(np.arange(len(itemsets)), np.diff(self.starts))
        self.holders = self.owners[np.argsort(self.members, kind="stable")]
        self.holder_starts = np.r_[0, np.cumsum(np.bincount(self.members, minlength=len(items)))]

    def encode(self, transactions: Iterable[Itemset]) -> Rows:
        """One row per transaction. Items that no term has are dropped."""
        numbers, starts = flatten([[self._number[i] for i in row if i in self._number] for row in transactions])
        rows = np.zeros((len(starts) - 1, len(self.items)), bool)
        rows[np.repeat(np.arange(len(rows)), np.diff(starts)), numbers] = True
        return rows

    def decode(self, rows: Rows) -> list[Itemset]:
        """The transaction of each row."""
        which, numbers = np.nonzero(rows)
        names = np.array(self.items, object)[numbers].tolist()
        return [frozenset(names[a:b]) for a, b in pairwise(np.searchsorted(which, np.arange(len(rows) + 1)).tolist())]

    def incidence(self, rows: Rows) -> Any:
        """The sparse matrix with a 1 where a row holds a term."""
        blocks = [sparse.csr_array((0, len(self.itemsets)))]
        for start in range(0, len(rows), _ROWS_AT_ONCE):
            block = rows[start : start + _ROWS_AT_ONCE]
            held = np.bitwise_and.reduceat(by_item(block)[self.members], self.starts[1:-1])
            terms, holding = set_bits(np.vstack([by_item(np.ones((len(block), 1), bool)), held]))
            entries = np.ones(len(terms)), holding, np.searchsorted(terms, np.arange(len(self.itemsets) + 1))
            blocks.append(sparse.csc_array(entries, (len(block), len(self.itemsets))).tocsr())
        return sparse.vstack(blocks, "csr")


def by_item(rows: Rows) -> Words:
    """For each item, the bit set of its rows."""
    padded = np.zeros((rows.shape[1], -(-len(rows) // 64) * 64), bool)
    padded[:, : len(rows)] = rows.T
    return np.packbits(padded, axis=1, bitorder="little").view(np.uint64)
