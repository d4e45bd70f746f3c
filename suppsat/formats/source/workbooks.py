"""The cells of an Excel workbook."""

import io
import warnings
import zipfile
from collections.abc import Callable
from typing import Any

from suppsat.core.errors import InputError, LimitError
from suppsat.formats import limits
from suppsat.formats.names import UNREADABLE, cell_text
from suppsat.formats.source.rows import Row, width


def read_sheet(data: bytes, notice: Callable[[str], None]) -> list[Row]:
    """The sheet with the most cells, so that a cover sheet is passed over, without the empty columns at its left.

    A cell without a usable value is marked `UNREADABLE`, and is an error only if a reader needs it.
    """
    try:
        if sum(part.file_size for part in zipfile.ZipFile(io.BytesIO(data)).infolist()) > limits.MAX_FILE_BYTES:
            raise LimitError(f"the workbook unpacks to more than {limits.MAX_FILE_BYTES:,} bytes; save it as CSV")
        with warnings.catch_warnings(action="ignore"):
            sheets = _sheets(data)
        title = max(sheets, key=lambda name: sum(map(width, sheets[name])))
    except LimitError:
        raise
    except Exception:  # openpyxl passes on whatever zipfile and its XML parser raise
        raise InputError(
            "this is not a readable .xlsx workbook; it may be cut off, or another kind of archive"
        ) from None
    if len(sheets) > 1:
        notice(f"only the largest sheet, {title!r}, was read")
    rows = sheets[title]
    longest = max(map(width, rows), default=0)
    if longest * len(rows) > limits.MAX_SHEET_CELLS:
        raise LimitError(f"the sheet has over {limits.MAX_SHEET_CELLS:,} cells; save it as CSV")
    margin = min((next(k for k, cell in enumerate(cells) if cell) for _, cells in rows if any(cells)), default=0)
    return [Row(line, (cells + [""] * longest)[margin:longest]) for line, cells in rows]


def _sheets(data: bytes) -> dict[str, list[Row]]:
    import openpyxl

    def sheets_of(data_only: bool) -> Any:
        return openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=data_only).worksheets

    sheets, count = {}, 0
    for position, sheet in enumerate(sheets_of(data_only=True)):
        sheet.reset_dimensions()  # a file may claim any size
        rows = sheets[sheet.title] = list[Row]()
        blanks = set()
        for line, cells in enumerate(sheet.iter_rows(), 1):
            if (count := count + len(cells) + 1) > limits.MAX_SHEET_CELLS:
                raise LimitError(f"the workbook has over {limits.MAX_SHEET_CELLS:,} cells; save it as CSV")
            rows.append(Row(line, [_text(cell) for cell in cells]))
            # A formula whose stored value is the empty text has the type "str".
            blanks |= {c.coordinate for c in cells if c.value is None and c.data_type == "n" and hasattr(c, "row")}
        if blanks:
            formulas = sheets_of(data_only=False)[position]
            formulas.reset_dimensions()
            for cells in formulas.iter_rows():
                for cell in cells:
                    if cell.data_type == "f" and cell.coordinate in blanks:
                        rows[cell.row - 1].cells[cell.column - 1] = (
                            f"{UNREADABLE}the cell {cell.coordinate} holds a formula with no stored value; "
                            "open the workbook in a spreadsheet program and save it again"
                        )
    return sheets


def _text(cell: Any) -> str:
    if cell.data_type == "e":
        return f"{UNREADABLE}the cell {cell.coordinate} holds the error {cell.value}; correct it or empty it"
    return cell_text(cell.value)
