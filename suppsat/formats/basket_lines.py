"""Baskets with one line each and no CSV quoting: FIMI, SPMF, Orange, and lists in brackets."""

import io
import re
import sys
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import islice

from suppsat.core.database import Database
from suppsat.core.errors import InputError, option
from suppsat.core.itemsets import brief
from suppsat.formats.basket_options import Basket, BasketOptions
from suppsat.formats.doubts import Doubt
from suppsat.formats.names import clean_name
from suppsat.formats.source import Source
from suppsat.formats.source.literals import load_literal
from suppsat.formats.source.spmf import spmf_items, spmf_names
from suppsat.formats.table.itemset_text import (
    inside,
    is_list_column,
    joining,
    parse_column,
    parse_itemset,
    split_outside,
)

NUMBERS_ONLY = re.compile(r"[\d\s,;]*", re.ASCII)
AMOUNT = re.compile(r"(.+?)\s*[=:]\s*(-?\d+(?:\.\d*)?)")
"""An item with its amount, as in `fig=2`."""
_SPMF_TAIL = r"(?::[-\d.\s]+:[-\d.\s]*|SUtility:\s*[-\d.]+|\|\d+)?"
_SPMF_LINE = re.compile(rf"((?:-[12]\b|<\d+>|\d+\b(?:\[[-\d.]+\])?|[\s,;])*+){_SPMF_TAIL}", re.ASCII)
_LIST_LINE = re.compile(
    r"""(?:(\[\d+\](?=\s)|[\w.#-]*\d[\w.-]*(?=[\s,;:|=])|['"]?\w[\w .-]*['"]?(?=\s*[:\t,;|]))[\s,;:|=]+)?"""
    r"([\w.]*[\[({].*[\])}]),?",
    re.S,
)


def read_fimi(source: Source, options: BasketOptions | None = None) -> Iterator[Basket]:
    """Items separated by white space. In a file of numbers alone, commas and semicolons separate too."""
    numeric = NUMBERS_ONLY.fullmatch(source.text)
    name = sys.intern if numeric else cache(clean_name)
    text = source.text.replace(",", " ").replace(";", " ") if numeric else source.text
    for line in islice(io.StringIO(text), min(source.skip_lines, len(text)), None):
        yield list(filter(None, map(name, line.split()))) or None


def looks_like_spmf(source: Source) -> bool:
    """Whether the first lines are SPMF's metadata, or numbers with its comments, separators or utilities."""
    lines = source.first_lines(200)
    if any(line.upper().startswith(("@CONVERTED_FROM_", "@ITEM=")) for line in lines):
        return True
    data = [line for line in lines if line[0] not in "#%@"]
    if any("|" in line for line in data) and not (all("|" in line for line in data) and " " in "".join(data)):
        return False  # bars stand between the items, and not before a time stamp
    return bool(data) and all(map(_SPMF_LINE.fullmatch, data[:-1] or data))


def read_spmf(source: Source, options: BasketOptions) -> Iterator[Basket]:
    """A sequence becomes the set of its items, and utilities are dropped."""
    names = spmf_names(source)
    for number, line in source.lines():
        if not line:
            yield None
        elif line[0] not in "#%@":
            match = _SPMF_LINE.fullmatch(line) or re.fullmatch(r"([^#:]* -[12])", line)
            if not match:
                way_out = f"{option('skip_lines', number)} drops a title"
                raise InputError(f"line {number}: {brief(line)} is not SPMF item numbers; {way_out}")
            yield spmf_items(re.findall(r"[^\s,;]+", re.sub(r"\[[-\d.]+\]", "", match[1])), names, number)


def read_orange(source: Source, options: BasketOptions) -> Iterator[Basket]:
    """Names with commas between them, each perhaps with an amount. An amount of 0 means that the item is absent."""
    words = all(AMOUNT.fullmatch(word) for line in source.first_lines(200) for word in line.split()[1:])
    mark = " " if words and "," not in source.text else ","
    for number, line in source.lines():
        basket = []
        for part in split_outside(re.sub(r"[|;](?=(?:[^\"]*\"[^\"]*\")*[^\"]*$)", mark, line), mark):
            amount = AMOUNT.fullmatch(part)
            if not amount or float(amount[2]):
                basket += parse_itemset(amount[1] if amount else part, None, number)
        yield basket if line else None


def shows_transactions(source: Source) -> bool:
    """Whether this is what arules prints of transactions, with an id after each."""
    return bool(re.match(r"\s*items +(transactionID|TID)\s*\n", source.text))


def _list_lines(source: Source) -> Iterator[tuple[int, str]]:
    """The lines, with a list that R or numpy has wrapped put together again."""
    start, pending, with_ids = 0, "", shows_transactions(source)
    for number, line in source.lines():
        line = re.sub(r"(?<=\})\s+[^{}]+$", "", line) if with_ids else line
        start, pending = start if pending else number, f"{pending} {line}".strip()
        wrapped = pending.endswith(",") or pending.startswith("['")
        if not (wrapped and pending.rstrip(",")[-1:] not in "])}" and re.search(r"[\[({]", pending[:20])):
            yield start, pending
            pending = ""
        elif len(pending) > 100_000:
            break
    if pending:
        yield start, pending


def _labelled_list(line: str) -> tuple[str | None, str] | None:
    """The label, if there is one, and the list."""
    if (content := inside(bare := line.removesuffix(","))) is not None:
        pair = re.fullmatch(r"(\d+|'\w+'),\s*(.*)", content)
        return (pair[1], pair[2]) if pair and inside(pair[2]) is not None else (None, bare)
    match = _LIST_LINE.fullmatch(line)
    return (match[1], match[2]) if match and inside(match[2]) is not None else None


def looks_like_lists(source: Source) -> bool:
    """Whether the file is one literal, or nearly each of its first lines is a list, perhaps after a label."""
    lines = [line for (_, line), _ in zip(_list_lines(source), range(200), strict=False) if line]
    lists = [found[1] for found in map(_labelled_list, lines) if found]
    as_csv = any(re.search(r'[,;\t]"[\w.]*[\[({].*[\])}]"', line) and not _labelled_list(line) for line in lines)
    if not as_csv and is_list_column(lists) and 2 * len(lists) > len(lines) - 1 and (len(lists) > 1 or len(lines) == 1):
        return True
    return load_literal(source) is not None


def read_lists(source: Source, options: BasketOptions) -> Iterable[Basket] | Database:
    """One list per line, or one JSON or Python value that holds them all."""
    from suppsat.formats.objects import database_from_object

    value = load_literal(source)
    if isinstance(value, dict) or (value and any(isinstance(part, list | tuple | dict) for part in value)):
        return database_from_object(value, BasketOptions(None, False, options.id_column, options.item_column), source)
    if isinstance(value, list) and any(isinstance(part, str) and "," in part for part in value) and not options.format:
        raise Doubt("this is one list of texts, and a list of lists is needed")
    if value == [] and source.ending == ".json":
        return []
    lists, labels, blank = list[tuple[int, str]](), list[str | None](), 0
    for position, (number, line) in enumerate(_list_lines(source)):
        if not line:
            blank += 1
        elif found := _labelled_list(line):
            labels.append(found[0])
            lists.append((number, found[1]))
        elif position == blank and not re.search(r"[\[\]{}]", line):
            source.notice(f"line {number} was read as a header")
        else:
            raise InputError(f"line {number}: {brief(line)} is not a list in brackets; the file may be cut off")
    if any(labels) and len(set(labels)) < len(labels):
        raise InputError(
            f"line {lists[0][0]}: what stands before the lists is no id, since it repeats; "
            "if these are itemsets and their supports, convert and solve take them"
        )
    mark, sure = joining([text for _, text in lists])
    if not sure and not options.format:
        raise Doubt(f"{mark!r} could separate the items or belong to their names", {"format": "lists"})
    return [*parse_column(lists, mark), *[None] * blank]
