"""One list in brackets on each line, perhaps after a label: `['fig', 'rye']`, `[1] {fig,rye}` or `c("fig", "rye")`."""

import re
from collections.abc import Iterator

from suppsat.core.database import Database
from suppsat.core.errors import InputError
from suppsat.core.itemsets import brief
from suppsat.formats import limits
from suppsat.formats.baskets.rows import from_lines
from suppsat.formats.matches import Doubt, Match, Strength
from suppsat.formats.options import ReadOptions
from suppsat.formats.source import Source
from suppsat.formats.table import Table
from suppsat.formats.table.itemset_text import inside, is_list_column, joining, parse_column

_CHOICE = {"format": "lists"}
_LIST_LINE = re.compile(
    r"""(?:(\[\d+\](?=\s)|[\w.#-]*\d[\w.-]*(?=[\s,;:|=])|['"]?\w[\w .-]*['"]?(?=\s*[:\t,;|]))[\s,;:|=]+)?"""
    r"([\w.]*[\[({].*[\])}]),?",
    re.S,
)
WITH_IDS = re.compile(r"\s*items +(transactionID|TID)\s*\n")
"""How arules starts to print transactions, with an id after each."""


def matches(table: Table, options: ReadOptions) -> Iterator[Match]:
    """Most lines are lists, and none is a row of CSV with a list in quotes."""
    if (
        table.source.has_cells
        or options.separator
        or options.item_column
        or not re.search(r"[\[({]", table.source.start)
    ):
        return
    found = [(line, _labelled_list(line)) for _, line in _lines(table.source.sample) if line]
    lists = [pair[1] for _, pair in found if pair]
    as_csv = any(re.search(r'[,;\t]"[\w.]*[\[({].*[\])}]"', line) for line, pair in found if not pair)
    if not as_csv and is_list_column(lists) and 2 * len(lists) > len(found):
        yield Match(_CHOICE, Strength.DECLARED)


def _lines(source: Source) -> Iterator[tuple[int, str]]:
    """The lines, with a list that R or numpy has wrapped put together again."""
    start, pending, with_ids = 0, "", WITH_IDS.match(source.start)
    for number, line in source.lines():
        line = re.sub(r"(?<=\})\s+[^{}]+$", "", line) if with_ids else line
        start, pending = start if pending else number, f"{pending} {line}".strip()
        unclosed = pending.rstrip(",")[-1:] not in "])}" and re.match(r"[^\[({]{0,20}[\[({]", pending)
        wrapped = unclosed and (pending.endswith(",") or pending.startswith("['"))
        if not wrapped or len(pending) > limits.MAX_CELL_CHARACTERS:
            yield start, pending
            pending = ""
    if pending:
        yield start, pending


def _labelled_list(line: str) -> tuple[str | None, str] | None:
    """The label, if there is one, and the list."""
    if (content := inside(bare := line.removesuffix(","))) is not None:
        pair = re.fullmatch(r"(\d+|'\w+'),\s*(.*)", content)
        return (pair[1], pair[2]) if pair and inside(pair[2]) is not None else (None, bare)
    match = _LIST_LINE.fullmatch(line)
    return (match[1], match[2]) if match and inside(match[2]) is not None else None


def read(table: Table, options: ReadOptions) -> Database:
    """The first line may be a header."""
    lists, labels, blank = list[tuple[int, str]](), list[str | None](), 0
    for position, (number, line) in enumerate(_lines(table.source)):
        if not line:
            blank += 1
        elif found := _labelled_list(line):
            labels.append(found[0])
            lists.append((number, found[1]))
        elif position == blank and not re.search(r"[\[\]{}]", line):
            table.source.notice(f"line {number} was read as a header")
        else:
            raise InputError(f"line {number}: {brief(line)} is not a list in brackets; the file may be cut off")
    if any(labels) and len(set(labels)) < len(labels):
        raise InputError(
            f"line {lists[0][0]}: what stands before the lists is no id, since it repeats; "
            "if these are itemsets and their supports, convert and solve take them"
        )
    mark, sure = joining([text for _, text in lists])
    if not sure and not options.format:
        raise Doubt(f"{mark!r} could separate the items or belong to their names", _CHOICE)
    return from_lines(table, options, [*parse_column(lists, mark), *[None] * blank])
