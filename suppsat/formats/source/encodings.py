"""From bytes in any encoding and with any line ends to UTF-8 with `\\n`."""

import codecs
from collections.abc import Callable

from suppsat.core.errors import InputError, option

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_OTHER_FILES = {
    b"\xd0\xcf\x11\xe0": "an old Excel file; save it as .xlsx or CSV",
    b"\xfd7zXZ": "compressed with xz; unpack it, or use gzip",
    b"BZh91AY": "compressed with bzip2; unpack it, or use gzip",
    b"%PDF-": "a PDF document",
    b"PAR1\x15": "a Parquet file; save it as CSV",
}
_PIECE_BYTES = 2**20
"""A large file is decoded in pieces, since as one text it can take four times its size."""


def as_utf8(data: bytes, encoding: str | None, notice: Callable[[str], None]) -> bytes:
    """The text in `data`, without a byte order mark. Without an `encoding`, it is found from the bytes."""
    for start, kind in _OTHER_FILES.items():
        if data.startswith(start):
            raise InputError(f"this is {kind}")
    known = encoding or _wide_encoding(data)
    try:
        data = _recoded(data, known) if known else _from_narrow(data, notice)
    except UnicodeError as error:
        before = data[: getattr(error, "start", 0)].decode(known or "latin-1", "replace")
        line = before.count("\n") + 1
        raise InputError(
            f"line {line}: not valid {(known or 'utf-8').upper()}; the file is cut off, mixes encodings, or has one "
            f"that {option('encoding')} must name"
        ) from None
    if b"\0" in data:
        raise InputError("this is not a text file: it holds NUL characters")
    if b"\r" in data:
        data = data.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    while data.startswith(codecs.BOM_UTF8):
        data = data.removeprefix(codecs.BOM_UTF8)
    if data.startswith(b"```") and data.rstrip().endswith(b"\n```"):  # pasted with its Markdown fence
        data = data[data.index(b"\n") : data.rindex(b"```")]
    return data.rstrip(b"\x1a")


def _wide_encoding(data: bytes) -> str | None:
    """UTF-16 or UTF-32, by its mark, or by the zero that it puts beside each ASCII character."""
    for mark, name in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return name
    start = data[:2000]
    even, odd = start[::2].count(0), start[1::2].count(0)
    if 4 * abs(even - odd) > len(start):
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _recoded(data: bytes, encoding: str) -> bytes:
    return data.decode(encoding).encode()


def _from_narrow(data: bytes, notice: Callable[[str], None]) -> bytes:
    """UTF-8, or else Windows-1252 if no character at all is in UTF-8."""
    if data.isascii() or _is_utf8(data):
        return data
    try:
        return _recoded(data, "utf-8")
    except UnicodeDecodeError as error:
        if not data.decode("utf-8", "ignore").isascii():
            raise
        line = data.count(b"\n", 0, error.start) + 1
        try:
            recoded = _recoded(data, "cp1252")
        except UnicodeDecodeError:
            raise error from None
    notice(f"line {line} is not UTF-8, so the file was read as Windows-1252; {option('encoding')} names another")
    return recoded


def _is_utf8(data: bytes) -> bool:
    pieces = (data[start : start + _PIECE_BYTES] for start in range(0, len(data), _PIECE_BYTES))
    try:
        for _ in codecs.iterdecode(pieces, "utf-8"):
            pass
    except UnicodeDecodeError:
        return False
    return True
