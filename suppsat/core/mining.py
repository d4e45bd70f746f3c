"""Frequent itemset mining: Eclat on bit sets, with the pairs counted row by row so that sparse data stays cheap."""

import math
import re
from collections.abc import Iterator
from fractions import Fraction
from numbers import Integral

from suppsat.core.bounds import Ceiling
from suppsat.core.bulk import in_bulk
from suppsat.core.database import Database
from suppsat.core.errors import InputError, LimitError, option
from suppsat.core.instance import Constraint, Instance
from suppsat.core.itemsets import Itemset, brief, itemset_order

MAX_MINED_ITEMSETS = 1_000_000

MinSupport = int | float | str | Fraction
_Extension = tuple[str, int, int]  # an item, the rows that hold it and the prefix, and their weight
_NUMBER = re.compile(r"(\d{1,100}(\.\d{0,100})?|\.\d{1,100})([eE][-+]?\d{1,2})?|\d{1,100}/0*[1-9]\d{0,100}", re.ASCII)


def support_threshold(min_support: MinSupport, n: int) -> int:
    """Turn a count (`99`), a fraction (`0.01`) or a percentage (`"1%"`) of `n` into a count, rounded up exactly."""
    text = str(min_support).strip()
    number = text.removesuffix("%").strip()
    if not _NUMBER.fullmatch(number) or Fraction(number) == 0:
        raise InputError(
            f"the minimum support must be a count (99), a fraction (0.01) or a percentage (1%) above 0, "
            f"not {brief(min_support)}"
        )
    if isinstance(min_support, Integral) or (isinstance(min_support, str) and text.isdigit()):
        return int(number)
    share = Fraction(number) / (100 if text.endswith("%") else 1)
    if share > 1:
        raise InputError(f"the minimum support {text} is more than all transactions; a count has no decimal point")
    return max(1, math.ceil(share * n))


@in_bulk()
def frequent_itemsets(database: Database, threshold: int, limit: int = MAX_MINED_ITEMSETS) -> dict[Itemset, int]:
    """Every nonempty itemset with a support of at least `threshold`, shortest first."""
    found: list[tuple[tuple[str, ...], int]] = []
    for items, support in _walk(_without_rare_items(database, threshold), threshold, None):
        found.append((items, support))
        if max(len(found), 2 ** len(items) - 1) > limit:  # all subsets of a frequent itemset are frequent
            raise LimitError(
                f"more than {limit:,} itemsets have a support of at least {threshold}; raise {option('min_support')}"
            )
    return dict(sorted(((frozenset(items), support) for items, support in found), key=lambda p: itemset_order(p[0])))


def _without_rare_items(database: Database, threshold: int) -> Database:
    """The database of the frequent items alone. In sparse data many rows become equal, and the index much smaller."""
    supports = database._item_supports
    frequent = frozenset(item for item, support in supports.items() if support >= threshold)
    if len(frequent) == len(supports):
        return database
    rows: dict[Itemset, int] = {}
    for row, count in zip(map(frequent.intersection, database.rows), database.rows.values(), strict=True):
        rows[row] = rows.get(row, 0) + count
    return Database._unchecked(rows)


def mine(database: Database, min_support: MinSupport, *, open_world: bool = False, source: str = "") -> Instance:
    """The instance that the frequent itemsets of a database define.

    Args:
        database: The transactions to mine.
        min_support: A count (`99`), a fraction (`0.01`) or a percentage (`"1%"`).
        open_world: Leave out the rule that no other itemset is frequent.
        source: Free text that the instance keeps.
    """
    threshold = support_threshold(min_support, database.size)
    constraints = [Constraint(itemset, support) for itemset, support in frequent_itemsets(database, threshold).items()]
    return Instance(database.size, constraints, others_below=None if open_world else threshold, source=source)


def above_ceiling(database: Database, ceiling: Ceiling) -> Iterator[tuple[Itemset, int]]:
    """The minimal itemsets that reach the ceiling's threshold though it does not allow them, with their supports."""
    for items, support in _walk(database, ceiling.threshold, ceiling):
        itemset = frozenset(items)
        if not ceiling.allows(itemset) and all(ceiling.allows(itemset - {item}) for item in items):
            yield itemset, support


def _walk(database: Database, threshold: int, ceiling: Ceiling | None) -> Iterator[tuple[tuple[str, ...], int]]:
    """Frequent itemsets, depth first. With a ceiling, only those on the way to the first ones that it forbids."""
    index = database._index

    def allowed(*items: str) -> bool:
        return ceiling is None or ceiling.allows(frozenset(items))

    def grow(prefix: tuple[str, ...], extensions: list[_Extension]) -> Iterator[tuple[tuple[str, ...], int]]:
        for item, _, support in extensions:
            yield (*prefix, item), support
        extensions = [extension for extension in extensions if allowed(*prefix, extension[0])]
        for start, (item, rows, _) in enumerate(extensions, 1):
            rest = extensions[start:]
            if ceiling is not None and allowed(*prefix, item, *(other for other, _, _ in rest)):
                return  # all that is left lies inside one allowed itemset
            joined = ((other, rows & other_rows) for other, other_rows, _ in rest)
            longer = [(other, both, weight) for other, both in joined if (weight := index.weight(both)) >= threshold]
            yield from grow((*prefix, item), longer)

    singles = sorted((index.support(frozenset([item])), item) for item in index.positions)
    frequent = [(support, item) for support, item in singles if support >= threshold]
    names = [item for _, item in frequent if allowed(item)]
    if not index.pairs_are_sparse(names):
        yield from grow((), [(item, index.column(item), support) for support, item in frequent])
        return
    yield from (((item,), support) for support, item in frequent)
    for item, tally in zip(names, index.pair_supports(names), strict=True):
        partners = sorted((support, names[rank]) for rank, support in tally.items() if support >= threshold)
        yield from grow((item,), [(other, index.column(item) & index.column(other), s) for s, other in partners])
