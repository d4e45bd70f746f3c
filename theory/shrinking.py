"""The certificate that puts FSUPPSAT in NP: any database shrinks to N*(m) distinct rows with the same supports."""

import random
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain

from suppsat.core.checker.formulas import max_distinct_rows
from suppsat.core.database import Database
from suppsat.core.deadline import DEFAULT_TIME_LIMIT, Deadline, as_deadline, raising_interrupts
from suppsat.core.errors import LimitError, option
from suppsat.core.instance import Constraint, Instance
from suppsat.core.itemsets import EMPTY, Itemset, as_itemset
from suppsat.solver import solve

_FEW_ROWS = 150  # up to here, equal sets are found quickly without a start from the method `columns`
_MAX_REMEMBERED_PAIRS = 1_000_000  # bounds the memory of the search for equal pairs

_Sides = tuple[Sequence[Itemset], Sequence[Itemset]]


@raising_interrupts()
def shrink_database(
    database: Database, itemsets: Instance | Iterable[Iterable[str]], *, time_limit: float | None = DEFAULT_TIME_LIMIT
) -> Database:
    """A database of the same size, with at most N*(m) distinct rows, in which the m `itemsets` keep their supports.

    N*(m) is `max_distinct_rows(m)`. The bound is due to Eisenbrand and Shmonin.

    Among more rows, two different sets have equal size and supports. Copies move from one set to the other until a row
    is gone. Such sets always exist, but they are hard to find among many rows. So a large database first gives way to
    the few rows that the method `columns` finds for the same supports.

    Args:
        database: The database to shrink.
        itemsets: The itemsets whose supports must stay, or an instance that constrains them.
        time_limit: Seconds, or None for no limit.

    Raises:
        LimitError: Too many rows were left at the time limit.

    Examples:
        >>> database = Database(map(list, ["", "a", "b", "c", "ab", "ac", "bc", "abc"]))
        >>> shrunk = shrink_database(database, [["a"]])
        >>> shrunk.size, shrunk.support(["a"]), len(shrunk.rows) <= max_distinct_rows(1)
        (8, 4, True)
    """
    given = [c.itemset for c in itemsets.constraints] if isinstance(itemsets, Instance) else map(as_itemset, itemsets)
    listed = [EMPTY, *(itemset for itemset in dict.fromkeys(given) if itemset)]
    most, deadline = max_distinct_rows(len(listed) - 1), as_deadline(time_limit)
    if len(database.rows) > max(most, _FEW_ROWS):
        same = Instance(database.size, [Constraint(itemset, database.support(itemset)) for itemset in listed[1:]])
        result = solve(same, "columns", time_limit=deadline)
        database = result.database if result.status == "satisfied" and result.database else database
    counts = Counter(database.rows)
    held = {row: [index for index, itemset in enumerate(listed) if itemset <= row] for row in counts}

    def totals(rows: Sequence[Itemset]) -> Counter[int]:
        return Counter(chain.from_iterable(held[row] for row in rows))

    candidates = chain(_equal_rows_and_pairs(counts, held, len(listed)), _equal_sets(counts, held, most, deadline))
    while len(counts) > most:
        sides = next(candidates, None)
        if sides is None or deadline.expired:
            raise LimitError(
                f"{len(counts):,} rows were left at the time limit, not {most:,}; raise {option('time_limit')}"
            )
        source, target = sides
        if source and all(row in counts for row in (*source, *target)) and totals(source) == totals(target):
            copies = min(counts[row] for row in source)
            counts.update(dict.fromkeys(target, copies))
            for row in source:
                counts[row] -= copies
                if not counts[row]:
                    del counts[row]
    return Database.from_counts(counts)


def _equal_rows_and_pairs(counts: Counter[Itemset], held: dict[Itemset, list[int]], size: int) -> Iterator[_Sides]:
    """The cheap cases, found by a hash that adds up."""
    rng = random.Random(0)
    codes = [rng.getrandbits(64) for _ in range(size)]
    code = {row: sum(codes[index] for index in indices) for row, indices in held.items()}
    single: dict[int, Itemset] = {}
    for row in list(counts):
        if (twin := single.setdefault(code[row], row)) != row:
            yield [row], [twin]
    pairs: dict[int, tuple[Itemset, Itemset]] = {}
    earlier: list[Itemset] = []
    for row in sorted(counts, key=lambda row: len(held[row])):
        earlier = [other for other in earlier if other in counts]
        for other in earlier:
            if row not in counts:
                break
            known = pairs.get(total := code[row] + code[other])
            if known and known[0] in counts and known[1] in counts and other in counts:
                yield (row, other), known
            elif len(pairs) < _MAX_REMEMBERED_PAIRS:
                pairs[total] = row, other
        earlier.append(row)


def _equal_sets(
    counts: Counter[Itemset], held: dict[Itemset, list[int]], most: int, deadline: Deadline
) -> Iterator[_Sides]:
    """The general case, as an integer program over N*+1 rows. The caller recounts each answer."""
    import highspy

    from suppsat.solver.engines.highs import watch

    while not deadline.expired:
        rows = sorted(counts, key=lambda row: len(held[row]))[: most + 1]
        highs = highspy.Highs()
        highs.silent()
        watch(highs, deadline)
        loses, gains = highs.addBinaries(len(rows)), highs.addBinaries(len(rows))
        for index in sorted({index for row in rows for index in held[row]}):
            highs.addConstr(sum(loses[k] - gains[k] for k, row in enumerate(rows) if index in held[row]) == 0)
        highs.addConstrs(loses + gains <= 1)
        highs.addConstr(loses.sum() >= 1)
        highs.run()
        source, target = (
            [r for r, bit in zip(rows, highs.vals(side), strict=True) if bit > 0.5] for side in (loses, gains)
        )
        yield source, target
