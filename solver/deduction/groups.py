"""Solving unrelated items apart, and laying their databases over each other."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import chain

import numpy as np

from suppsat.core.bounds import Bounds
from suppsat.core.bulk import in_bulk
from suppsat.core.database import Database
from suppsat.core.itemsets import EMPTY, Itemset

_MAX_LISTED_ROWS = 2**21


@dataclass(frozen=True)
class Parts:
    """Groups that share no item, and `loose` items, which only need to be in so many rows."""

    groups: list[Bounds]
    loose: dict[str, int]

    def combine(self, databases: Sequence[Database], seed: int) -> Database:
        """One database from one of equal size per group. Rows are paired at random, and empty ones are filled first."""
        base, *others = databases
        layers = [[(row, count) for row, count in database.rows.items() if row] for database in others]
        layers += [[(frozenset([item]), count)] for item, count in self.loose.items()]
        if not layers:
            return base
        overlay = _overlay_rows if base.size <= _MAX_LISTED_ROWS else _overlay_blocks
        return overlay(base, layers, np.random.default_rng(seed))


def split(bounds: Bounds, *, into_groups: bool) -> Parts:
    """Take the loose items out. A ceiling ties all others together, and so does a size that is not fixed."""
    uses = Counter(chain.from_iterable(bounds.ranges))
    most = min(bounds.size[0], bounds.ceiling.threshold - 1) if bounds.ceiling else bounds.size[0]
    loose = {}
    for item in sorted(item for item, count in uses.items() if count == 1 and frozenset([item]) in bounds.ranges):
        low, high = bounds.range_of(frozenset([item]))
        if low <= min(high, most):
            loose[item] = min((low + high) // 2, most)
    itemsets = [itemset for itemset in bounds.ranges if itemset and min(itemset) not in loose]
    apart = into_groups and bounds.ceiling is None and bounds.size[0] == bounds.size[1]
    groups = [only(bounds, members) for members in (_connected(itemsets) if apart else []) or [itemsets]]
    return Parts([replace(group, ceiling=bounds.ceiling) for group in groups], loose)


def only(bounds: Bounds, itemsets: Iterable[Itemset]) -> Bounds:
    """The size and the ranges of some itemsets. Whatever refutes these refutes `bounds`."""
    ranges = {itemset: bounds.range_of(itemset) for itemset in (EMPTY, *itemsets)}
    return Bounds(bounds.n, tuple(sorted(EMPTY.union(*ranges))), ranges)


def _connected(itemsets: Sequence[Itemset]) -> list[list[Itemset]]:
    leader: dict[str, str] = {}

    def find(item: str) -> str:
        while (above := leader.setdefault(item, item)) != item:
            leader[item] = leader[above]
            item = above
        return item

    for itemset in itemsets:
        first, *others = {find(item) for item in itemset}
        leader.update(dict.fromkeys(others, first))
    members: dict[str, list[Itemset]] = {}
    for itemset in itemsets:
        members.setdefault(find(min(itemset)), []).append(itemset)
    return list(members.values())


_Layer = list[tuple[Itemset, int]]


@in_bulk()
def _overlay_rows(base: Database, layers: list[_Layer], rng: np.random.Generator) -> Database:
    rows = [list(row) for row, count in base.rows.items() for _ in range(count)]
    empty = rng.permutation([index for index, row in enumerate(rows) if not row]).astype(int).tolist()
    for layer in layers:
        needed = sum(count for _, count in layer)
        chosen = dict.fromkeys(empty[max(0, len(empty) - needed) :])
        del empty[len(empty) - len(chosen) :]
        chosen.update(dict.fromkeys(rng.choice(len(rows), needed, replace=False).tolist()))
        places = iter(rng.permutation(list(chosen)[:needed]).tolist())
        for row, count in layer:
            for _ in range(count):
                rows[next(places)] += row
    return Database(rows)


def _overlay_blocks(base: Database, layers: list[_Layer], rng: np.random.Generator) -> Database:
    """For sizes too large to list: give each new row to a run of blocks of equal rows, cutting the last one."""
    blocks = list(base.rows.items())
    for layer in layers:
        start = int(rng.integers(len(blocks)))
        waiting, blocks = blocks[start:] + blocks[:start], []
        for addition, needed in layer:
            while needed:
                row, count = waiting.pop()
                taken = min(count, needed)
                blocks.append((row | addition, taken))
                waiting += [(row, count - taken)] if taken < count else []
                needed -= taken
        blocks += waiting
    return Database.from_counts(blocks)
