"""Transactions as rows and columns of bits, under one numbering of the items."""

from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import chain, pairwise

import numpy as np
from numpy.typing import NDArray

from suppsat.core.itemsets import Itemset

Words = NDArray[np.uint64]  # rows of bits, 64 to a word
Flags = NDArray[np.bool_]  # rows with one entry for each item


class Numbering:
    """Item k is literal k, and its absence is literal k + `half`."""

    def __init__(self, items: Sequence[str]) -> None:
        self.items = items
        self.number = {item: k for k, item in enumerate(items)}
        self.words = max(1, -(-len(items) // 64))
        self.half = 64 * self.words

    def numbers(self, itemset: Itemset) -> list[int]:
        """The ascending numbers of those items that have one."""
        return sorted([self.number[item] for item in itemset if item in self.number])

    def literals(self, held: Itemset, lacked: Itemset) -> list[int]:
        """The ascending literals of a cell."""
        return self.numbers(held) + [k + self.half for k in self.numbers(lacked)]

    def encode(self, rows: Iterable[Itemset]) -> Words:
        """One bit set per row. Items without a number are dropped."""
        bit = {item: 1 << k for item, k in self.number.items()}
        return as_words([sum(bit.get(item, 0) for item in row) for row in rows], self.words)

    def decode(self, rows: Words) -> list[tuple[Itemset, int]]:
        """The distinct rows with their counts."""
        counts = Counter(np.ascontiguousarray(rows).view(f"V{8 * self.words}").ravel().tolist())
        which, numbers = set_bits(np.frombuffer(b"".join(counts), np.uint64).reshape(-1, self.words))
        return list(zip(self._named(which, numbers, len(counts)), counts.values(), strict=True))

    def to_flags(self, rows: Iterable[Itemset]) -> Flags:
        """Like `encode`, for code that picks out single items."""
        return self.unpack(self.encode(rows))

    def unpack(self, rows: Words) -> Flags:
        """The same for rows that are encoded already."""
        bits = np.unpackbits(rows.view(np.uint8), axis=1, count=len(self.items), bitorder="little")
        return bits.view(np.bool_)

    def from_flags(self, rows: Flags) -> list[Itemset]:
        """The transaction of each row."""
        which, numbers = np.nonzero(rows)
        return self._named(which, numbers, len(rows))

    def _named(self, which: NDArray[np.int64], numbers: NDArray[np.int64], rows: int) -> list[Itemset]:
        names = np.array(self.items, object)[numbers].tolist()
        return [frozenset(names[a:b]) for a, b in pairwise(np.searchsorted(which, np.arange(rows + 1)).tolist())]


def as_words(bit_sets: Sequence[int], words: int) -> Words:
    """Python integers as rows of 64-bit words."""
    data = bytearray().join(bits.to_bytes(8 * words, "little") for bits in bit_sets)
    return np.frombuffer(data, np.uint64).reshape(-1, words)


def set_bits(rows: Words) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
    """The row and the position of every 1, row by row."""
    data = np.ascontiguousarray(rows).view(np.uint8).ravel()
    used = np.flatnonzero(data != 0)
    ones = np.flatnonzero(np.unpackbits(data[used], bitorder="little").view(np.bool_))
    return np.divmod(8 * used[ones >> 3] + (ones & 7), 64 * rows.shape[1])


def with_columns(rows: Words, used: NDArray[np.bool_]) -> tuple[Words, Words]:
    """The rows with both halves of their literals, and the same matrix by columns. Their number is a multiple of 64."""
    half = 64 * rows.shape[1]
    columns = np.zeros((2 * half, len(rows) // 64), np.uint64)
    for word in range(rows.shape[1]):
        bits = np.ascontiguousarray(rows[:, word]).view(np.uint8).reshape(-1, 8).T.copy()
        for bit in range(8):
            columns[64 * word + bit : 64 * word + 64 : 8] = np.packbits(bits & 1 << bit, 1, "little").view(np.uint64)
    columns[half:] = ~columns[:half] & np.packbits(used, bitorder="little").view(np.uint64)
    return np.hstack([rows, ~rows]), columns


def by_item(rows: Flags) -> Words:
    """For each item, the bit set of its rows."""
    padded = np.zeros((rows.shape[1], -(-len(rows) // 64) * 64), bool)
    padded[:, : len(rows)] = rows.T
    return np.packbits(padded, axis=1, bitorder="little").view(np.uint64)


def flatten(lists: Sequence[Sequence[int]]) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
    """Lists of numbers as one array, and the start of each in it."""
    return np.fromiter(chain.from_iterable(lists), np.int64), np.cumsum([0, *map(len, lists)], dtype=np.int64)
