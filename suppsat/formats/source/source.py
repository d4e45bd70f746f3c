"""An input, as text or as cells. Its form is found on its `sample`, and it is read in `blocks`."""

import logging
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import islice
from typing import Any

from suppsat.core.errors import InputError
from suppsat.formats.notices import progress, tell
from suppsat.formats.source.rows import Row

SAMPLE_LINES = 2000
"""Enough to see that ids repeat in a table that is not sorted, and few enough to try many readings in a second."""
_SAMPLE_BYTES, _LEAST_SAMPLE_LINES = 300_000, 50
"""Where lines are long, the sample ends at this size, but not before it has enough lines to compare."""
_FIRST_BLOCK_BYTES, _BLOCK_BYTES = 2**14, 2**21
"""The first block holds the header and is read row by row. The others are large enough to be worth a call of numpy."""
_LONG_VALUE = re.compile(rb"[\[{][^\n]{%d,}+\s*\Z" % _SAMPLE_BYTES)
"""A JSON or Python value that fills the input's only line. Its sample ends inside that line."""
_NUMBERS = re.compile(rb"[\d\s,;]*+")


@dataclass(frozen=True)
class Source:
    """An input. Text is `data`, in UTF-8 with `\\n` line ends. A DataFrame or a workbook has `rows` instead.

    `ending` is that of its name, in lower case and without `.gz`. `memo` keeps what is costly to find twice.
    """

    name: str
    ending: str
    data: bytes
    skip_lines: int = 0
    rows: list[Row] | None = None
    is_workbook: bool = False
    memo: dict[str, Any] = field(default_factory=dict, init=False, compare=False)

    @property
    def has_cells(self) -> bool:
        """Whether this comes as cells and not as text."""
        return self.rows is not None

    @property
    def cells(self) -> list[Row]:
        """The rows of an input that `has_cells`."""
        return self.rows or []

    @property
    def is_frame(self) -> bool:
        """Whether this was a table with named columns, in which even an empty row is a record."""
        return self.has_cells and not self.is_workbook

    @property
    def has_header(self) -> bool:
        """Whether the first row that is not skipped is known to name the columns."""
        return self.is_frame and bool(self.cells) and self.cells[0].line > self.skip_lines

    def skipping(self, lines: int | None) -> "Source":
        """The same input without its first lines."""
        return self if lines in (None, self.skip_lines) else replace(self, skip_lines=lines or 0)

    def with_lines(self, lines: Mapping[int, str], ending: str | None = None) -> "Source":
        """An input of the same name that has these texts on these lines."""
        text = "".join(lines.get(number, "") + "\n" for number in range(1, max(lines, default=0) + 1))
        data = text.encode(errors="replace")
        return Source(self.name, self.ending if ending is None else ending, data, self.skip_lines)

    @cached_property
    def sample(self) -> "Source":
        """The start of the input, or the input itself if it is small."""
        if self.has_cells:
            count = self.skip_lines + SAMPLE_LINES
            return self if len(self.cells) <= count else replace(self, rows=self.cells[:count])
        start = self._offset
        if _LONG_VALUE.match(self.data, start):
            return replace(self, data=self.data[: start + _SAMPLE_BYTES].decode(errors="ignore").encode())
        by_size = self._after_lines(min(start + _SAMPLE_BYTES, len(self.data)), 1)
        end = min(self._after_lines(start, SAMPLE_LINES), max(by_size, self._after_lines(start, _LEAST_SAMPLE_LINES)))
        if self.data.count(b'"', start, end) % 2:  # inside a cell that has several lines
            closing = self.data.find(b'"', end, end + _SAMPLE_BYTES)
            end = end if closing < 0 else self._after_lines(closing, 1)
        return self if end == len(self.data) else replace(self, data=self.data[:end])

    @property
    def is_small(self) -> bool:
        """Whether the sample is all of the input."""
        return self.sample is self

    @property
    def start(self) -> str:
        """The text of the sample."""
        return self.sample.text

    @cached_property
    def text(self) -> str:
        """All of the text. Skipped lines are left blank, so that line numbers stay true."""
        self._require_text()
        return "\n" * self.data.count(b"\n", 0, self._offset) + self.data[self._offset :].decode()

    def blocks(self) -> Iterator[tuple[int, str]]:
        """The text in pieces of whole lines, each ending in a line end and with the number of its first line."""
        self._require_text()
        start, line, size = self._offset, self.skip_lines + 1, _FIRST_BLOCK_BYTES
        with progress(self.name) as show:
            while start < len(self.data):
                end = self._after_lines(min(start + size, len(self.data) - 1), 1)
                text = self.data[start:end].decode()
                yield line, text if text.endswith("\n") else text + "\n"
                start, line, size = end, line + text.count("\n"), _BLOCK_BYTES
                show(start / len(self.data))

    def lines(self) -> Iterator[tuple[int, str]]:
        """Each line that is not skipped, trimmed, with its number."""
        for first, text in self.blocks():
            yield from enumerate(map(str.strip, text[:-1].split("\n")), first)

    def first_lines(self, count: int = SAMPLE_LINES) -> list[str]:
        """The first lines of the sample that are not blank, trimmed."""
        return list(islice(filter(None, map(str.strip, self.start.split("\n"))), count))

    @property
    def is_json(self) -> bool:
        """Whether the text starts as a JSON object does."""
        return not self.has_cells and bool(re.match(r'\s*\{\s*("[^"\n]*"\s*:|\}\s*$|"?[^"\n]?$)', self.start))

    @property
    def claims_json(self) -> bool:
        """Whether the text or the file's name says JSON."""
        return self.is_json or (self.ending == ".json" and not self.has_cells)

    @cached_property
    def is_numeric(self) -> bool:
        """Whether all of the text is whole numbers, with nothing but white space, commas or semicolons between."""
        return not self.has_cells and bool(_NUMBERS.fullmatch(self.data, self._offset))

    def line_with(self, text: str) -> int:
        """The first line that holds this text, for a message."""
        if self.has_cells:
            return next((row.line for row in self.cells if any(text in cell for cell in row.cells)), 1)
        found = re.compile(rb"(?<!\w)%b(?!\w)" % re.escape(text.encode())).search(self.data, self._offset)
        return self.data.count(b"\n", 0, found.start() if found else 0) + 1

    def notice(self, message: str) -> None:
        """Tell the user how this input was read."""
        tell(logging.WARNING, self.name, message)

    def report(self, form: str, content: str) -> None:
        """Say what was read: the form, the counts and the first record. Our own files leave nothing to guess."""
        if form != "json":
            tell(logging.INFO, self.name, f"read as {form}: {content}")

    @cached_property
    def _offset(self) -> int:
        return self._after_lines(0, self.skip_lines)

    def _after_lines(self, position: int, count: int) -> int:
        """Where the data goes on after `count` more line ends."""
        for _ in range(count):
            position = self.data.find(b"\n", position) + 1
            if not position:
                return len(self.data)
        return position

    def _require_text(self) -> None:
        if self.is_workbook:
            raise InputError("this is a workbook or a zip archive, and a text file is needed here")
