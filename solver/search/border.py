"""The negative border of a ceiling: the least itemsets that must stay below its threshold.

It can have millions of members, of which few ever come near the threshold. So it is kept as one mask per allowed
itemset, of the items that extend it into the border, and its members become cells only when they are needed.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from suppsat.core.bounds import Bounds
from suppsat.core.deadline import Deadline
from suppsat.solver.engines.bit_matrix import Numbering, Words, as_words, flatten

_MAX_ALLOWED_ITEMSETS = 500_000  # listing more takes longer than mining the rows now and then


@dataclass(frozen=True)
class Border:
    """Allowed itemsets as item numbers, in lists and flattened, each with its mask."""

    itemsets: list[tuple[int, ...]]
    items: NDArray[np.int64]
    starts: NDArray[np.int64]
    masks: Words


def negative_border(bounds: Bounds, numbering: Numbering, deadline: Deadline) -> Border | None:
    """The members that have no range of their own. None if the allowed itemsets are too many to list."""
    if bounds.ceiling is None:
        return None

    extensions = dict.fromkeys([(), *(tuple(numbering.numbers(itemset)) for itemset in bounds.ceiling.allowed)], 0)
    allowed = list(extensions)
    for itemset in allowed:  # which grows until it holds every subset
        deadline.check()
        if len(allowed) > _MAX_ALLOWED_ITEMSETS or 2 ** len(itemset) > _MAX_ALLOWED_ITEMSETS:
            return None
        for position, item in enumerate(itemset):
            parent = itemset[:position] + itemset[position + 1 :]
            if parent not in extensions:
                allowed.append(parent)
            extensions[parent] = extensions.get(parent, 0) | 1 << item
    masks = {}
    for itemset in allowed:
        deadline.check()
        # Extending by an earlier item finds each member once, and from the rarer of its subsets.
        mask = ((1 << (itemset[0] if itemset else len(numbering.items))) - 1) & ~extensions[itemset]
        for position in range(len(itemset)):
            mask &= extensions[itemset[:position] + itemset[position + 1 :]]
        masks[itemset] = mask
    for listed in bounds.ranges.keys() - bounds.ceiling.allowed.keys():
        if (numbers := tuple(numbering.numbers(listed))) and numbers[1:] in masks:
            masks[numbers[1:]] &= ~(1 << numbers[0])
    itemsets = [itemset for itemset, mask in masks.items() if mask]
    return Border(itemsets, *flatten(itemsets), as_words([masks[itemset] for itemset in itemsets], numbering.words))
