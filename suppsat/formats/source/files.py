"""Opening a file or standard input, whatever its compression."""

import gzip
import io
import os
import re
import sys
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any, TypeGuard

from suppsat.core.errors import InputError, LimitError
from suppsat.core.itemsets import printable
from suppsat.formats import limits
from suppsat.formats.names import UNREADABLE
from suppsat.formats.options import ReadOptions
from suppsat.formats.source.encodings import as_utf8
from suppsat.formats.source.source import Source
from suppsat.formats.source.workbooks import read_sheet

PathLike = str | os.PathLike[str]


@contextmanager
def opened(path: PathLike, options: ReadOptions | int | None = None) -> Iterator[Source]:
    """Read a file, or standard input for `-`. An `InputError` from inside the block gets the file's name in front."""
    name = os.fspath(path)
    options = options if isinstance(options, ReadOptions) else ReadOptions(skip_lines=options)
    source = Source("standard input" if name == "-" else printable(name), ending_of(name), b"", options.skip_lines or 0)
    try:
        yield (source := _filled(source, _read(name), options.encoding))
    except InputError as error:
        error.args = (f"{source.name}: {_unreadable_cell(source, str(error)) or error}",)
        raise error from None


def ending_of(path: PathLike) -> str:
    """The ending that names a file's format: `.csv` for `Baskets.CSV.gz`."""
    return Path(os.fspath(path).lower().removesuffix(".gz")).suffix


def is_path(value: object) -> TypeGuard[PathLike]:
    """Whether an argument names a file."""
    return isinstance(value, str | os.PathLike)


def _filled(source: Source, data: bytes, encoding: str | None) -> Source:
    if data.startswith(b"PK\x03\x04"):
        return replace(source, rows=read_sheet(data, source.notice), is_workbook=True)
    return replace(source, data=as_utf8(data, encoding, source.notice))


def _unreadable_cell(source: Source, message: str) -> str | None:
    """What is wrong with a workbook's cell, where that cell is why the reading failed."""
    if message.startswith("the cell "):
        return None
    faults = [(line, c[len(UNREADABLE) :]) for line, cells in source.cells for c in cells if c.startswith(UNREADABLE)]
    named = re.match(r"line (\d+)", message)
    same_line = next((fault for line, fault in faults if named and line == int(named[1])), None)
    return same_line or (f"{message} (also, {faults[0][1]})" if faults else None)


def _read(name: str) -> bytes:
    try:
        data = _read_standard_input() if name == "-" else _read_file(name)
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror or error}") from None
    except ValueError as error:
        raise error if isinstance(error, InputError) else InputError("this is no valid file name") from None
    if not data.startswith(b"\x1f\x8b"):
        return data
    try:
        return _read_bounded(gzip.GzipFile(fileobj=io.BytesIO(data)))
    except (OSError, EOFError, zlib.error):
        raise InputError("the gzip data is cut off or damaged") from None


def _read_standard_input() -> bytes:
    if sys.stdin is None:
        raise InputError("cannot be read: it is closed")
    return _read_bounded(sys.stdin.buffer if hasattr(sys.stdin, "buffer") else io.BytesIO(sys.stdin.read().encode()))


def _read_file(name: str) -> bytes:
    if os.path.getsize(name) > limits.MAX_FILE_BYTES:
        raise _too_large()
    with open(name, "rb") as file:
        return file.read() if os.path.isfile(name) else _read_bounded(file)


def _read_bounded(stream: Any) -> bytes:
    buffer = io.BytesIO()
    while piece := stream.read(2**22):
        buffer.write(piece)
        if buffer.tell() > limits.MAX_FILE_BYTES:
            raise _too_large()
    return buffer.getvalue()


def _too_large() -> LimitError:
    return LimitError(
        f"more than the limit of {limits.MAX_FILE_BYTES:,} bytes, unpacked; take a sample, or build the data in Python"
    )
