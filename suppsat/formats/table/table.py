"""A table. What it looks like is found once, on the sample, and all of it is read in one pass."""

import copy
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property, reduce
from itertools import chain
from operator import or_
from typing import TYPE_CHECKING, Any

from suppsat.core.errors import InputError
from suppsat.formats.names import header_key, is_id_name, is_item_name
from suppsat.formats.source import Row, Source, width
from suppsat.formats.table import headers
from suppsat.formats.table.cutting import Batch, column, cut_rows, find_separator
from suppsat.formats.table.printed import bordered_rows
from suppsat.formats.table.profile import Profile

if TYPE_CHECKING:
    from suppsat.formats.table.coding import Coded


class Table:
    """The rows of an input, with trimmed cells. A row without any text has no cells.

    Nothing is looked at until it is asked for, so the reader of a form that is no table just takes `source`.
    """

    def __init__(self, source: Source, separator: str | None = None) -> None:
        declared = None if source.has_cells else re.match(r"sep=(.)\n", source.start, re.IGNORECASE)
        self.source = source.skipping(1) if declared else source
        self.blank_rows = 0
        """How many blank rows the last pass of `batches` left out."""
        self._given = "\t" if separator == "tab" else separator or (declared[1] if declared else None)

    @cached_property
    def _sheet(self) -> list[Row] | None:
        """The rows, if they need not be cut out of lines."""
        return self.source.cells if self.source.has_cells else None if self._given else bordered_rows(self.source)

    @cached_property
    def _separators(self) -> tuple[str | None, str | None]:
        return find_separator(self.source) if self.is_text and not self._given else (self._given, None)

    @property
    def is_text(self) -> bool:
        """Whether the cells have to be cut out of lines."""
        return self._sheet is None

    @property
    def separator(self) -> str | None:
        """What stands between the cells, or None if nothing seems to."""
        return self._separators[0]

    @property
    def rival(self) -> str | None:
        """Another separator that would do nearly as well."""
        return self._separators[1]

    @cached_property
    def _top(self) -> tuple[list[Row], int]:
        return headers.tidy_top([row for row in self._rows(self.source.sample) if row.cells])

    @property
    def sample(self) -> list[Row]:
        """The first rows that are not blank."""
        return self._top[0]

    def head(self, count: int) -> list[Row]:
        """The first rows of the sample."""
        return self.sample[:count]

    @cached_property
    def _found_header(self) -> tuple[Row | None, bool]:
        if self.source.has_header:
            return self.source.cells[0], True
        return headers.find_header(self.sample)

    @property
    def header(self) -> Row | None:
        """The row that seems to name the columns."""
        return self._found_header[0]

    @property
    def header_is_sure(self) -> bool:
        """Whether there is a header, and it is too unlike the other rows to be data."""
        return self._found_header[1]

    @cached_property
    def title(self) -> list[Row]:
        """The first rows, if they look like comments or a title."""
        return [] if self.source.has_header else headers.find_title(self.sample)

    def find_header(self, test: Callable[[Row], object]) -> Row | None:
        """The first row that passes a test, among those near the top."""
        return next(filter(test, self.head(1 if self.source.has_header else headers.HEADER_SEARCH_ROWS)), None)

    def under(self, header: Row | None) -> "Table":
        """The same table with this header, or with none."""
        if header == self.header and (header is None or self.header_is_sure):
            return self
        other = copy.copy(self)
        for found in ("body", "width", "is_rectangular", "columns"):
            vars(other).pop(found, None)
        vars(other)["_found_header"] = header, header is not None
        return other

    @property
    def start(self) -> "Table":
        """The same table, cut off after the sample."""
        other = copy.copy(self)
        other.source = self.source.sample
        return other

    @cached_property
    def body(self) -> list[Row]:
        """The rows of the sample below the header."""
        return list(self._data(self.sample))

    @cached_property
    def width(self) -> int:
        """The number of columns."""
        widest = max(map(width, self.body), default=0)
        return max(width(self.header), min(widest, len(self.header.cells))) if self.header else widest

    @cached_property
    def is_rectangular(self) -> bool:
        """Whether each row of the sample has a cell for each column, and none beyond."""
        return all(len(row.cells) >= self.width >= width(row) for row in self.body)

    @cached_property
    def columns(self) -> list[Profile]:
        """What each column looks like."""
        names = self.header.cells if self.header else [""] * self.width
        return [Profile(index, names[index], column(self.body, index)) for index in range(self.width)]

    def named(self, given: str) -> list[int]:
        """The columns that `A`, `A,B` or `1,3` names, by heading or by number. If one is not there, none is."""
        for parts in ([given], given.split(",")):
            found = [self._named(part.strip()) for part in parts]
            if all(found):
                return list(chain(*found))
        return []

    def _named(self, name: str) -> list[int]:
        exact = [c.index for c in self.columns if c.name == name and name]
        alike = [c.index for c in self.columns if c.key == header_key(name) and c.name]
        numbered = [c.index for c in self.columns if str(c.index + 1) == name]
        return exact or alike or numbered

    def __iter__(self) -> Iterator[Row]:
        return self._rows(self.source)

    def filled(self) -> list[Row]:
        """All rows that are not blank."""
        return [row for row in self if row.cells]

    def below(self) -> Iterator[Row]:
        """All rows below the header, the blank ones too."""
        return self._data(self)

    def batches(self, indices: Sequence[int], *, ragged: bool = False, comments: str = "") -> Iterator[Batch]:
        """Some columns of all rows below the header, a block at a time.

        Args:
            indices: The columns.
            ragged: Let a row have fewer or more cells than the table has columns. Otherwise it is refused.
            comments: Leave out the rows that start with one of these characters.
        """
        for lines, columns in self._pass(indices, ragged, comments):
            yield Batch(lines, [c if isinstance(c, list) else c.spread(c.cells).tolist() for c in columns])

    def coded(self, indices: Sequence[int]) -> "Iterator[tuple[Sequence[int], list[Coded]]]":
        """As `batches`, but without an object for each row."""
        from suppsat.formats.table.coding import Coded

        for lines, columns in self._pass(indices, False, ""):
            yield lines, [Coded.of(c) if isinstance(c, list) else c for c in columns]

    def _pass(self, indices: Sequence[int], ragged: bool, comments: str) -> Iterator[tuple[Sequence[int], list[Any]]]:
        """Each block goes the quick way if all its lines are like the sample's, and else the careful way."""
        self.blank_rows = 0
        if self._sheet is not None:
            yield self._checked(self, indices, ragged, comments)
            return
        separator, size = self.separator or ",", len(self.body[-1].cells) if self.body else 0
        even = not self.source.is_small and size > max(indices, default=0) and (ragged or size == self.width)
        blocks = self.source.blocks()
        for first, text in blocks:
            if even and first > self._header_end and not any(mark in text for mark in comments):
                from suppsat.formats.table.coding import cut_evenly

                if (columns := cut_evenly(text, separator, size, indices)) and self._are_records(columns, indices):
                    yield range(first, first + len(columns[0].places)), columns
                    continue
            yield self._checked(map(_trimmed, *cut_rows(first, text, separator, blocks)), indices, ragged, comments)

    def read_columns(self, indices: Sequence[int], *, ragged: bool = False, comments: str = "") -> Batch:
        """As `batches`, all in one."""
        lines: list[int] = []
        columns: list[list[str]] = [[] for _ in indices]
        for batch in self.batches(indices, ragged=ragged, comments=comments):
            lines += batch.lines
            for cells, more in zip(columns, batch.columns, strict=True):
                cells += more
        return Batch(lines, columns)

    def _rows(self, source: Source) -> Iterator[Row]:
        if self._sheet is not None:
            rows = source.cells if source.has_cells else self._sheet
            yield from (_trimmed(*row) for row in rows if row.line > source.skip_lines)
            return
        blocks = source.blocks()
        for first, text in blocks:
            yield from map(_trimmed, *cut_rows(first, text, self.separator or ",", blocks))

    @property
    def _header_end(self) -> int:
        return max(self.header.line, self._top[1]) if self.header else 0

    def _data(self, rows: Iterable[Row]) -> Iterator[Row]:
        after, repeat = self._header_end, self._repeat()
        return (row for row in rows if row.line > after and row.cells != repeat)

    def _repeat(self) -> list[str] | None:
        """The cells of a header that is no data where it stands again, as in files that were joined."""
        cells = self.header.cells if self.header and not self.source.is_frame else []
        return cells if any(cell and (is_id_name(cell) or is_item_name(cell)) for cell in cells) else None

    def _are_records(self, columns: "list[Coded]", indices: Sequence[int]) -> bool:
        """Whether no row of these columns can be blank or repeat the header."""
        repeat = self._repeat()
        if repeat and all(repeat[index] in c.cells for index, c in zip(indices, columns, strict=True)):
            return False
        if any("" not in c.cells for c in columns):
            return True
        return bool(reduce(or_, (c.spread(list(map(bool, c.cells)), bool) for c in columns)).all())

    def _checked(self, rows: Iterable[Row], indices: Sequence[int], ragged: bool, comments: str) -> Batch:
        """The careful way, row by row. Short rows pass if the sample has them too, and they hold what is needed."""
        kept = list(self._data(rows))
        self.blank_rows += sum(not row.cells for row in kept)
        kept = [row for row in kept if row.cells and not row.cells[0].startswith(tuple(comments))]
        least = self.width if self.is_rectangular else max(indices, default=0) + 1
        most = max(self.width, len(self.header.cells) if self.header else 0)
        for row in () if ragged else kept:
            if len(row.cells) < least or width(row) > most:
                raise InputError(f"line {row.line}: {len(row.cells)} cells in a table of {self.width} columns")
        return Batch([row.line for row in kept], [column(kept, index) for index in indices])


def _trimmed(line: int, cells: list[str]) -> Row:
    trimmed = list(map(str.strip, cells))
    return Row(line, trimmed if any(trimmed) else [])
