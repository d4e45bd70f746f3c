"""A database of another size than the real one, with the same frequencies.

At a multiple of the real size the supports are whole numbers, and copies of the real data show that they can be met.
So the database is put together from tiles of such sizes, and only one last tile has supports that are rounded.
"""

import math
from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from fractions import Fraction
from itertools import count
from typing import TypeVar

from suppsat.core.bulk import in_bulk
from suppsat.core.database import Database
from suppsat.core.deadline import Deadline
from suppsat.core.itemsets import EMPTY, Itemset
from suppsat.core.result import Outcome
from suppsat.solver.deduction.contradictions import quick_contradiction
from suppsat.solver.synthesis.blueprint import Blueprint
from suppsat.solver.synthesis.building import SEARCHING, build

K = TypeVar("K", str, int)

_MAX_TILE_ENTRIES = 6_000_000  # rows and their items; such a tile takes about a gigabyte
_ROUNDS = 1  # of `auto`, at each tolerance; rounded supports that resist the search are seldom possible at all


def build_at_size(
    real: Blueprint, size: int, threshold_at: Callable[[int], int], method: str, deadline: Deadline, seed: int
) -> tuple[Blueprint, Outcome]:
    """The blueprint that was aimed at for `size` rows, and the best database found for it, not yet checked."""
    if size == real.size:
        return real, build(real, method, deadline, seed)[0]
    multiple = max(0, size // real.size - bool(size % real.size))
    largest = max(1, _MAX_TILE_ENTRIES // (real.size + sum(real.singles.values())))
    step = multiple if multiple <= largest else max(1, largest // 2)
    tiles = [(step, multiple // step), (multiple % step, 1)] if multiple else []
    parts: list[tuple[Outcome, int]] = []
    for factor, copies in tiles:
        if factor:
            tile = scaled(real, factor * real.size, threshold_at(factor * real.size))
            parts.append((build(tile, method, deadline, seed + len(parts))[0], copies))
    rest = size - multiple * real.size
    last = scaled(real, rest, max(1, threshold_at(rest)))
    if rest:
        last, outcome = _build_rounded(real, last, method, deadline, seed + len(parts))
        parts.append((outcome, 1))
    whole = replace(
        last,
        size=size,
        listed={itemset: multiple * support + last.listed[itemset] for itemset, support in real.listed.items()},
        rare={item: multiple * support + last.rare[item] for item, support in real.rare.items()},
        threshold=threshold_at(size),
        lengths=None,
    )
    return whole, _joined(parts)


def _joined(parts: list[tuple[Outcome, int]]) -> Outcome:
    if [copies for _, copies in parts] == [1]:
        return parts[0][0]
    rows = ((row, n * copies) for part, copies in parts if part.database for row, n in part.database.rows.items())
    reason = next((part.reason for part, _ in parts if part.reason), "")
    return Outcome(Database.from_counts(rows), reason=reason, details=parts[-1][0].details)


def _build_rounded(
    real: Blueprint, rounded: Blueprint, method: str, deadline: Deadline, seed: int
) -> tuple[Blueprint, Outcome]:
    """Try the tolerances 0, 1, 2, 4 and so on, until one is met. Rounded supports may well be impossible."""
    searching, start = method in SEARCHING, None
    for doublings in count():
        aim = replace(rounded, tolerance=2**doublings // 2)
        # The sum of a column can round a rare value up to the threshold, and it must then be placed with care.
        tile = aim.with_listed([item for item, support in aim.rare.items() if support >= aim.threshold])
        if quick_contradiction(tile.core.instance.bounds):
            continue
        if aim.tolerance and searching and start is None and (model := build(real, method, deadline, seed)[0].database):
            start = resampled(model, aim.size, real.core.singles)
        outcome, solved = build(tile, method, deadline, seed, start=start, rounds=_ROUNDS if searching else None)
        if outcome.database is not None and (solved or deadline.expired):
            break
    return aim, outcome


@in_bulk()
def resampled(database: Database, size: int, items: Iterable[str] = ()) -> Database:
    """`size` rows at even steps through the rows sorted by `items`, which keeps each frequency nearly as it is."""
    bit = {item: 1 << k for k, item in enumerate(reversed(list(items)))}
    seen, taken, rows = 0, 0, list[tuple[Itemset, int]]()
    for row in sorted(database.rows, key=lambda row: sum(bit.get(item, 0) for item in row)):
        seen += database.rows[row]
        due = (2 * seen * size + database.size) // (2 * database.size)
        rows.append((row, due - taken))
        taken = due
    return Database.from_counts(rows or [(EMPTY, size)])


def scaled(real: Blueprint, size: int, threshold: int) -> Blueprint:
    """Every count at its nearest for `size` rows. A few are rounded the other way, so that the sums still agree."""
    ratio = Fraction(size, real.size)
    exact = {item: support * ratio for item, support in real.singles.items()}
    singles = {item: round(x) if item not in real.rare else min(round(x), threshold - 1) for item, x in exact.items()}
    lengths = None
    if real.lengths is not None:
        wanted = {length: rows * ratio for length, rows in real.lengths.items()}
        lengths = {length: round(rows) for length, rows in wanted.items()}
        _round_other_way(lengths, wanted, wanted, size - sum(lengths.values()))

    def stays_rare(item: str) -> bool:
        return item in real.rare and exact[item] <= threshold - 1

    for column in real.columns:
        harmless = [item for item in column if item not in real.rare or stays_rare(item)]
        for items in (harmless, column):
            gap = round(sum(exact[item] for item in column)) - sum(singles[item] for item in column)
            _round_other_way(singles, exact, items, gap)
    if lengths is not None:
        if not real.columns:
            _round_other_way(singles, exact, filter(stays_rare, exact), _entries(lengths) - sum(singles.values()))
        lengths = _stretched(lengths, sum(singles.values()) - _entries(lengths))
    listed = {i: singles[min(i)] if len(i) == 1 else round(support * ratio) for i, support in real.listed.items()}
    rare = {item: singles[item] for item in real.rare}
    distinct = None
    if real.distinct and real.size > 1:  # a guess by Heaps' law: the distinct rows are a fixed power of the size
        distinct = round(size ** math.log(real.distinct, real.size))
    return replace(real, size=size, listed=listed, rare=rare, threshold=threshold, lengths=lengths, distinct=distinct)


def _round_other_way(counts: dict[K, int], exact: Mapping[K, Fraction], keys: Iterable[K], gap: int) -> None:
    """Change the sum of `counts` by up to `gap`, at those of `keys` where rounding was the closest call."""
    step = 1 if gap > 0 else -1
    calls = sorted((step * (counts[key] - exact[key]), key) for key in keys)
    for _, key in [call for call in calls if call[0] < 0][: abs(gap)]:
        counts[key] += step


def _entries(lengths: Mapping[int, int]) -> int:
    return sum(length * rows for length, rows in lengths.items())


def _stretched(lengths: Mapping[int, int], gap: int) -> dict[int, int]:
    """The histogram with `gap` more entries. Few rows change, and they stay within the real lengths if they can."""
    histogram, step = +Counter(lengths), 1 if gap > 0 else -1
    end = max(lengths) if gap > 0 else min(lengths)
    while gap and histogram:
        old = min(histogram) if gap > 0 else max(histogram)
        new = old + step * min(abs(gap), max(1, step * (end - old)))
        histogram -= Counter([old])
        histogram[new] += 1
        gap -= new - old
    return dict(histogram)
