"""The quick way through a large table: cutting a block with numpy, and making one object for each distinct cell."""

import csv
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

_WORD = 8
_MASKS = np.array([256**size - 1 for size in range(_WORD + 1)], "<u8")
_MIXER = np.uint64(0x9E3779B97F4A7C15)
"""An odd number without a pattern, which spreads the words of a long cell over its hash."""
_LONGEST_CELL = 256
"""Each cell is padded to the longest of its column, so a block with longer ones goes the careful way."""


class Coded(NamedTuple):
    """A column as its distinct cells, in the order of their first rows, and for each row the place of its cell."""

    cells: list[str]
    places: NDArray[np.intp]

    @classmethod
    def of(cls, cells: Sequence[str]) -> "Coded":
        """The same column."""
        place = {cell: position for position, cell in enumerate(dict.fromkeys(cells))}
        return cls(list(place), np.fromiter(map(place.__getitem__, cells), np.intp, len(cells)))

    def spread(self, values: Sequence[Any], dtype: Any = object) -> NDArray[Any]:
        """A value for each row, from one for each distinct cell."""
        return np.fromiter(values, dtype, len(self.cells))[self.places]


def cut_evenly(text: str, separator: str, size: int, indices: Sequence[int]) -> list[Coded] | None:
    """These columns of a block in which each line has `size` cells, or None for any other block."""
    if not separator.isascii() or (separator == " " and ("  " in text or " \n" in text or "\n " in "\n" + text)):
        return None
    data = text.encode() + bytes(_LONGEST_CELL + _WORD)
    characters = np.frombuffer(data, np.uint8)
    line_ends, marks = characters == ord("\n"), characters == ord(separator)
    if '"' in text:
        quotes = characters == ord('"')
        quoted = np.logical_xor.accumulate(quotes)
        inside_a_cell = (quotes & quoted)[1:] & ~(marks | line_ends | quotes)[:-1]  # as in `12" pizza`
        if (line_ends & quoted).any() or inside_a_cell.any():
            return None
        marks &= ~quoted
    ends = np.flatnonzero(marks | line_ends)
    if len(ends) != size * np.count_nonzero(line_ends) or not line_ends[ends[size - 1 :: size]].all():
        return None
    columns = []
    for index in indices:
        starts = ends[index - 1 :: size] + 1 if index else np.r_[0, ends[size - 1 : -1 : size] + 1]
        if (column := _coded(data, starts, ends[index::size] - starts)) is None:
            return None
        columns.append(column)
    return columns


def _coded(data: bytes, starts: NDArray[np.intp], lengths: NDArray[np.intp]) -> Coded | None:
    """Cells are compared as 64-bit words. Those of several words are grouped by a hash, which is then verified."""
    if (longest := max(1, int(lengths.max()))) > _LONGEST_CELL:
        return None
    word_at = np.ndarray(len(data) - _WORD, "<u8", data, strides=(1,))
    words = [word_at[starts + k] & _MASKS[np.clip(lengths - k, 0, _WORD)] for k in range(0, longest, _WORD)]
    keys = words[0]
    for word in words[1:]:
        keys = (keys ^ (keys >> np.uint64(32))) * _MIXER + word
    firsts, places = number(keys)
    if len(words) > 1 and not all((word == word[firsts][places]).all() for word in words):
        return None
    padded = np.stack([word[firsts] for word in words], axis=1).astype("<u8").view(f"S{_WORD * len(words)}")
    text = b"\n".join(padded.ravel().tolist()).decode()
    cells = text.split("\n")
    if '"' in text:
        try:  # each cell is a row of its own, for which NUL is no separator
            cells = [row[0] if row else "" for row in csv.reader(map(str.strip, cells), delimiter="\0", strict=True)]
        except csv.Error:
            return None
    return Coded(list(map(str.strip, cells)), places) if len(cells) == len(firsts) else None


def number(keys: NDArray[np.uint64]) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """Number the distinct keys as they appear: the first row of each, and each row's number.

    Each slot of a hash table keeps its first row. The rows whose key is not that row's go into the next round.
    """
    bits = len(keys).bit_length()
    rows = waiting = np.arange(len(keys))
    table, first, left = np.empty(2**bits, np.intp), np.empty_like(rows), keys
    while len(waiting):
        slots = (left * _MIXER >> np.uint64(64 - bits)).astype(np.intp)
        table[slots[::-1]] = waiting[::-1]
        first[waiting] = holders = table[slots]
        collided = np.flatnonzero(keys[holders] != left)
        waiting, left = waiting[collided], left[collided]
    is_first = first == rows
    return np.flatnonzero(is_first), (np.cumsum(is_first) - 1)[first]
