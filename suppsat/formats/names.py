"""Item names as they are read and written, and what a name or a column of names looks like."""

import logging
import re
import unicodedata
from collections.abc import Callable, Collection, Iterable, Sequence
from decimal import Decimal
from itertools import pairwise
from numbers import Integral, Real
from typing import TypeVar

from suppsat.core.errors import InputError
from suppsat.core.itemsets import brief, printable
from suppsat.formats.notices import tell

UNREADABLE = "\0unreadable\0"
"""Stands before the reason why a workbook's cell has no value."""
NUMBER = re.compile(r"[-+]?(?:\d+(?:[.,]\d*)?|\.\d+)(?:[eE][-+]?\d{1,3})?", re.ASCII)
PLAIN_CELL = re.compile(r"[0-9][0-9.]*|[^\W\d][\w /&.'-]*")
"""A number or some words, which our writers leave without quotes."""
DATE = re.compile(r"(\d{1,4}[-/.](?:\d{1,2}|[A-Za-z]{3})[-/.]\d{1,4})(?:[ T]\d{1,2}:\d\d.*)?", re.ASCII)
MISSING = frozenset({"NA", "N/A", "n/a", "NaN", "nan", "NAN", "<NA>", "NULL", "null", "None", "\\N", "?", "-"})
SPREADSHEET_ERROR = re.compile(r"#(N/A|REF!|VALUE!|DIV/0!|NAME\?|NUM!|NULL!|SPILL!)")
_SYNTAX = re.compile(
    r"#[A-Z]+:|^@(?i:attribute|relation|data|item=)|^-[12]$|^[#%]( |$)|(^|\s)(==?>|--?>|<-|--)(\s|$)|^\d+\[\d+\]$"
    r"|^\d+\([\d.]+\)$|^[-*•] |^<(?!NA>)[^<>]+>$|^(c|list|Row|frozenset)\([^)]*$|^\w+=\[['\"]"
    rf"|^[:|,;]$|^\S+[:,;]$|^'.+'$|^\".+\"$|^</?\w+.*>.|^\*(?i:vertices|edges|arcs)|^{SPREADSHEET_ERROR.pattern}$"
)
_FORMULA = re.compile(r"'*[=+\-@＝＋－＠]")
ID_HEADING = re.compile(
    r"(transaction|trans|txn|order|invoice|basket|receipt|bill|ticket|cart)(id|no|nr|num|number)?|tid"
)
ROW_LABEL_HEADING = re.compile(r"|id|index|row|unnamed0|(customer|user|member|session)(id|no|number)?")
ITEM_HEADING = re.compile(r"(item|product|article)s?(name|description|id|code)?|description|sku|stockcode")
_YES = frozenset({"true", "t", "yes", "y", "x", "wahr", "vrai", "ja", "oui", "✓", "✔"})
_NO = frozenset({"false", "f", "no", "n", "falsch", "faux", "nein", "non", "", "?", "na", "n/a", "nan", "<na>"})
_PLAIN_BITS = frozenset({"true", "false", "yes", "no", "wahr", "falsch", "vrai", "faux"})
_WHOLE = re.compile(r"-?\d{1,100}(,0|(\.\d*)?([eE][-+]\d\d?)?)", re.ASCII)
_V = TypeVar("_V")


class Memo(dict[str, _V]):
    """A function of a cell that is computed once for each distinct cell. `map(memo.__getitem__, cells)` is quick."""

    def __init__(self, function: Callable[[str], _V]) -> None:
        self.function = function

    def __missing__(self, cell: str) -> _V:
        value = self[cell] = self.function(cell)
        return value


def clean_name(name: str) -> str:
    """Trimmed, in Unicode's composed form, and with plain spaces for no-break ones."""
    name = name.strip()
    if name.isascii():
        return name
    while name != (shorter := name.strip("\u200b\ufeff").strip()):
        name = shorter
    return unicodedata.normalize("NFC", name.replace("\u00a0", " "))


def escape_formula(name: str) -> str:
    """Put an apostrophe before a name that a spreadsheet would run as a formula."""
    return "'" + name if _FORMULA.match(name) else name


def cell_name(cell: str) -> str:
    """The item that a table's cell names. This undoes `escape_formula`."""
    if cell.startswith(UNREADABLE):
        raise InputError(cell[len(UNREADABLE) :])
    name = clean_name(cell)
    return name[1:] if name.startswith("'") and _FORMULA.match(name) else name


def cell_text(value: object) -> str:
    """A value as a spreadsheet shows it: 7 for the float 7.0, and nothing for any library's missing value."""
    if isinstance(value, str):
        return str(value)
    if value is None or type(value).__name__ in ("NAType", "NaTType", "MaskedConstant"):
        return ""
    if isinstance(value, bytes):
        return value.decode(errors="backslashreplace")
    if isinstance(value, Real) and not isinstance(value, Integral):
        number = float(value)
        return "" if number != number else str(int(number)) if number.is_integer() else str(value)
    return str(value)


def whole_number(text: str) -> str | None:
    """`2` for `2`, `2.0`, `2,0` or `2.000e+00`, and None for a text that is no whole number."""
    if not _WHOLE.fullmatch(text):
        return None
    if text.lstrip("-").isdigit():
        return text
    return str(int(number)) if (number := Decimal(text.replace(",", "."))) == int(number) else None


def as_bit(cell: str) -> bool | None:
    """Whether a cell says yes or no, or None if it says neither. A missing value says no."""
    if (word := cell.lower()) in _YES or word in _NO:
        return word in _YES
    return {"0": False, "1": True}.get(whole_number(cell) or "")


def is_plain_bit(cell: str) -> bool:
    """Whether a cell is a bit that could hardly be anything else, as `1` and `no` are, but not `x` or `?`."""
    return cell.lower() in _PLAIN_BITS or whole_number(cell) in ("0", "1")


def header_key(cell: str) -> str:
    """A column's name without case, spaces or punctuation."""
    return re.sub(r"[\W_]+", "", clean_name(cell).casefold())


def is_id_name(cell: str) -> bool:
    """Whether a column of this name would label rows and not be an item."""
    key = header_key(cell)
    return bool(ID_HEADING.fullmatch(key) or (ROW_LABEL_HEADING.fullmatch(key) and (key or not cell)))


def is_item_name(cell: str) -> bool:
    """Whether a column of this name would hold the items."""
    return bool(ITEM_HEADING.fullmatch(header_key(cell)))


def shape(cell: str) -> str:
    """A name with 9 for each number in it, so that `T1` and `T20` have one shape."""
    return re.sub(r"\d+", "9", cell)


def are_codes(cells: Collection[str]) -> bool:
    """Whether these look like the values of an id column: all hold a number, in one of at most two shapes."""
    shapes = set(map(shape, set(cells)))
    return 0 < len(shapes) <= 2 and all("9" in each and "=" not in each for each in shapes)


def counts_rows(cells: Sequence[str]) -> bool:
    """Whether the cells rise in equal steps, as `1, 2, 3` or `T100, T200, T300` do."""
    if len(cells) < 3 or len(set(map(shape, cells))) > 1 or shape(cells[0]).count("9") != 1:
        return False
    numbers = [int(re.sub(r"\D", "", cell)[:30]) for cell in cells]
    steps = {second - first for first, second in pairwise(numbers)}
    return len(steps) == 1 and steps.pop() > 0


def in_runs(cells: Sequence[object]) -> bool:
    """Whether equal cells all stand together."""
    return 1 + sum(first != second for first, second in pairwise(cells)) == len(set(cells))


def leftover_syntax(names: Iterable[str]) -> str | None:
    """A name that is rather a piece of some other form: of a list that was cut at its commas, for example."""
    opening = closing = None
    for name in names:
        if name.isalnum() or not name:
            continue
        depth = sum(map(name.count, "([{")) - sum(map(name.count, ")]}"))
        if _SYNTAX.search(name) or (depth > 0 and name[0] in "([{") or (depth < 0 and name[-1] in "]}"):
            return name
        if re.search(r"""[\[({]u?['"].*['"],?[\])}]|[\])}]\s*,?\s*[\[({].*,|^[\[{].*[^\d\s,.\[{-].*,.*[\]}]$""", name):
            return name
        odd = name.count("'") % 2 or name.count('"') % 2
        if depth > 0 or (name[0] == "<" and name[-1] != ">") or (odd and name[0] in "'\""):
            opening = opening or name
        elif depth < 0 or (name[-1] == ">" and name[0] != "<") or (odd and name[-1] in "'\""):
            closing = closing or name
    return opening if closing else None


def item_order(name: str) -> tuple[int, int, str]:
    """A sort key that puts numbers first, with 9 before 10."""
    return (0, len(name), name) if name.isdigit() else (1, 0, name)


def preview(itemset: Iterable[str]) -> str:
    """An itemset in a line of a message. A name is in quotes if it could be taken for two."""
    names = sorted(itemset, key=item_order)
    shown = [printable(name) if re.fullmatch(r"[^\s,]{1,60}", name) else brief(name) for name in names[:6]]
    return "{" + ", ".join(shown) + (f", and {len(names) - 6:,} more" if len(names) > 6 else "") + "}"


def note_case_twins(items: Iterable[str], where: str) -> None:
    """Give a notice if some names differ only in case."""
    first: dict[str, str] = {}
    twins = [(first[item.casefold()], item) for item in items if first.setdefault(item.casefold(), item) != item]
    if twins:
        more = f", as do {len(twins) - 1} more" if len(twins) > 1 else ""
        one, other = map(brief, twins[0])
        tell(logging.WARNING, where, f"{one} and {other} differ only in case{more}; they are kept apart")
