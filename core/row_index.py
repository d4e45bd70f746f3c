"""Counting supports with one bit set per item."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from itertools import chain

from .itemsets import Itemset


class RowIndex:
    """Numbers the distinct rows, so that a set of rows is an integer and an itemset's rows are an AND."""

    def __init__(self, counts: Mapping[Itemset, int]) -> None:
        # The commonest rows come first, which keeps the planes short.
        self.rows = sorted(counts, key=counts.__getitem__, reverse=True)
        self.counts = [counts[row] for row in self.rows]
        self.everything = (1 << len(self.rows)) - 1
        self.positions: dict[str, list[int]] = defaultdict(list)
        for position, row in enumerate(self.rows):
            for item in row:
                self.positions[item].append(position)
        self._columns: dict[str, int] = {}
        self._copies = [count - 1 for count in self.counts if count > 1]
        # Plane k holds the rows whose number of further copies has bit k.
        width = max(self._copies, default=0).bit_length()
        digits = "".join([f"{copies:0{width}b}" for copies in self._copies])[::-1]
        self._planes = [int(digits[k::width], 2) for k in range(width)]

    def column(self, item: str) -> int:
        """The rows that hold `item`."""
        if item not in self._columns:
            self._columns[item] = _bit_set(self.positions.get(item, []))
        return self._columns[item]

    def weight(self, rows: int) -> int:
        """The number of transactions in a set of rows."""
        total = rows.bit_count()
        for k, plane in enumerate(self._planes):
            total += (rows & plane).bit_count() << k
        return total

    def support(self, itemset: Itemset) -> int:
        """The number of transactions that hold `itemset`."""
        if len(itemset) == 1:
            return sum(map(self.counts.__getitem__, self.positions.get(next(iter(itemset)), ())))
        rows = self.everything
        for item in itemset:
            rows &= self.column(item)
        return self.weight(rows)

    def tally(self, positions: list[int], parts: Iterable[list[int]]) -> Counter[int]:
        """Count the values in `parts`, each part as often as the row at the matching position occurs."""
        listed = list(parts)
        tally = Counter(chain.from_iterable(listed))
        for position, part in zip(positions, listed, strict=True):
            if position >= len(self._copies):
                break
            for value in part:
                tally[value] += self._copies[position]
        return tally


def _bit_set(positions: list[int]) -> int:
    """The integer with these bits, which come in ascending order."""
    buffer = bytearray(positions[-1] // 8 + 1 if positions else 0)
    for position in positions:
        buffer[position >> 3] |= 1 << (position & 7)
    return int.from_bytes(buffer, "little")
