"""A list of itemsets as arrays of item numbers, which is how the kernels take it."""

from collections.abc import Sequence

import numpy as np

from suppsat.core.itemsets import Itemset
from suppsat.solver.engines.bit_matrix import Numbering, flatten


class ItemsetIndex:
    """Itemset c has the items `members[starts[c]:starts[c + 1]]`, and `holders` lists each item's itemsets likewise."""

    def __init__(self, numbering: Numbering, itemsets: Sequence[Itemset]) -> None:
        self.itemsets = itemsets
        self.members, self.starts = flatten([numbering.numbers(itemset) for itemset in itemsets])
        owners = np.repeat(np.arange(len(itemsets)), np.diff(self.starts))
        self.holders = owners[np.argsort(self.members, kind="stable")]
        self.holder_starts = np.r_[0, np.cumsum(np.bincount(self.members, minlength=len(numbering.items)))]
