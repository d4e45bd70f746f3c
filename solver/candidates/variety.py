"""More kinds of rows, with the same supports. A fit has few distinct rows, each many times over; real data does not."""

from itertools import islice

import numpy as np
from numpy.typing import NDArray

from suppsat.core.bounds import Bounds
from suppsat.core.database import Database
from suppsat.core.deadline import Deadline
from suppsat.core.itemsets import EMPTY, Itemset
from suppsat.core.mining import above_ceiling
from suppsat.solver.candidates.closeness import with_grace
from suppsat.solver.engines.bit_matrix import Numbering, Words, by_item
from suppsat.solver.engines.compilation import compiling, kernel
from suppsat.solver.engines.itemset_index import ItemsetIndex

Indices = NDArray[np.int64]
U = np.uint64  # an unsigned index spares numba the test for a negative one

_MOST_BLOCKS = 2**15  # beyond so many transactions, equal ones are shuffled in blocks
_MOST_CELLS = 10**7  # blocks × items, which costs about a second
_VISITS = 10**9  # blocks × the terms' lengths, for all passes together
_PASSES = 4  # each opens new exchanges for the next, but fewer and fewer
_NEAR = 10  # itemsets within a tenth of the ceiling keep their supports too, since a shuffle could lift them over it
_MOST_GUARDED = 5000  # of those at a time, which bounds the work
_TRIES = 6  # under a ceiling, each try keeps the supports of the itemsets that the one before made too frequent


def varied(bounds: Bounds, database: Database, deadline: Deadline, seed: int) -> Database:
    """A database with the same supports and the same excess over the ceiling. It is `database` if time is too short.

    Two rows can exchange an item if it completes the same constrained itemsets in both. So each item in turn is
    shuffled among all rows that are alike in this way.
    """
    deadline = with_grace(deadline)
    itemsets, rng = list(bounds.ranges), np.random.default_rng(seed)
    if (ceiling := bounds.ceiling) and not deadline.expired:
        near = above_ceiling(database, ceiling.with_threshold(ceiling.threshold - ceiling.threshold // _NEAR))
        itemsets += [itemset for itemset, _ in islice(near, _MOST_GUARDED)]
    for _ in range(_TRIES):
        if deadline.expired:
            break
        shuffled = _shuffled(itemsets, database, deadline, rng)
        above = islice(above_ceiling(shuffled, ceiling), _MOST_GUARDED) if ceiling else ()
        if not (broken := [itemset for itemset, support in above if support != database.support(itemset)]):
            return shuffled
        itemsets += broken
    return database


def _shuffled(itemsets: list[Itemset], database: Database, deadline: Deadline, rng: np.random.Generator) -> Database:
    numbering = Numbering(sorted(EMPTY.union(*itemsets, database.items)))
    terms = ItemsetIndex(numbering, itemsets)
    unit = 1 + database.size // min(_MOST_BLOCKS, 1 + _MOST_CELLS // (1 + len(numbering.items)))
    rows = np.repeat(numbering.to_flags(database.rows), [count // unit for count in database.rows.values()], axis=0)
    columns, keys = by_item(rows), rng.integers(2**62, size=len(terms.itemsets))
    passes = min(_PASSES, 1 + _MOST_CELLS // (1 + rows.size), 1 + _VISITS // (1 + len(rows) * len(terms.members)))
    with compiling(deadline):
        for item in rng.permutation(np.tile(np.arange(len(numbering.items)), passes)).tolist():
            if deadline.expired:
                break
            prints = np.zeros(64 * columns.shape[1], np.int64)
            holders = terms.holders[terms.holder_starts[item] : terms.holder_starts[item + 1]]
            _fingerprint(columns, terms.members, terms.starts, holders, item, keys, prints)
            # Both orders put the rows of one fingerprint together, and the second one shuffles them.
            mixed = rng.permutation(len(rows))
            alike, shuffled = (order[np.argsort(prints[order], kind="stable")] for order in (np.sort(mixed), mixed))
            rows[alike, item] = rows[shuffled, item]
            columns[item] = by_item(rows[:, item, None])[0]
    blocks: list[tuple[Itemset, int]] = [(row, unit) for row in numbering.from_flags(rows)]
    return Database.from_counts([*blocks, *((row, count % unit) for row, count in database.rows.items())])


@kernel
def _fingerprint(
    columns: Words, items: Indices, starts: Indices, terms: Indices, item: int, keys: Indices, out: Indices
) -> None:
    """Add up, for each row, the `keys` of those `terms` that it holds or would hold with `item`.

    `columns` has each item's rows as a bit set, and term c has the items `items[starts[c]:starts[c + 1]]`.
    """
    for term in terms:
        for word in range(columns.shape[1]):
            rows = ~U(0)
            for entry in range(starts[term], starts[term + 1]):
                if items[entry] != item:
                    rows &= columns[U(items[entry]), U(word)]
            if rows:
                for bit in range(U(64)):
                    out[U(64 * word) + bit] += keys[term] * np.int64(rows >> bit & U(1))
