"""An itemset, with or without brackets, and a number: `[a, b]: 3`, `{a,b} (3)` or `a + b,3`."""

import re
from collections.abc import Iterator

from suppsat.core.itemsets import brief
from suppsat.formats.itemsets.cells import JOINED, itemsets_in
from suppsat.formats.itemsets.line_syntax import (
    SHARE_BESIDE_COUNT,
    Line,
    entries,
    is_heading,
    mostly,
    parse_lines,
    split_line,
)
from suppsat.formats.itemsets.listing import Listing
from suppsat.formats.matches import Doubt, Match, Strength
from suppsat.formats.names import NUMBER, counts_rows
from suppsat.formats.options import ReadOptions
from suppsat.formats.table import Table

_KEEP, _SUPPORT_FIRST = {"format": "lines"}, {"format": "support-first"}
_SUMMARY = re.compile(r"(?i)itemsets|transactions|min\w*.?sup|\btime\b")
_Lines = list[tuple[int, Line]]


def matches(table: Table, options: ReadOptions) -> Iterator[Match]:
    """Without brackets, any form that knows more about the lines is likelier."""
    if mostly(table.source, lambda line: line.bracketed):
        yield Match(_KEEP, Strength.SHAPED)
    elif mostly(table.source, lambda line: True):
        yield Match(_KEEP, Strength.FALLBACK)


def read(table: Table, options: ReadOptions) -> Listing:
    """Headings may stand between the lines, and the lines may be numbered."""
    bracketed = mostly(table.source, lambda line: line.bracketed)
    lines = _without_row_numbers(parse_lines(table.source, lambda line: _split(line, bracketed), headings=True))
    if options.format is None:
        _refuse_strays(lines, bracketed)
        _refuse_baskets(lines, bracketed)
    itemsets = itemsets_in([(number, line.itemset) for number, line in lines], options.format, "lines", likely=" ")
    return Listing(
        entries(((number, line.support) for number, line in lines), itemsets),
        ("count", "percent", "fraction") if lines[0][1].mark == "(" else ("count", "fraction"),
        unused=("support",) if any(map(SHARE_BESIDE_COUNT.search, table.source.first_lines())) else (),
    )


def _split(line: str, bracketed: bool) -> Line | None:
    if size := re.fullmatch(r"\((\d+)\)", line):
        return Line("{}", size[1], "(")
    return None if line.startswith(("# ", "% ")) or (bracketed and is_heading(line)) else split_line(line)


def _without_row_numbers(lines: _Lines) -> _Lines:
    numbered = [match for _, line in lines if (match := re.fullmatch(r"(\d+)[\t,;]\s*(\D.*)", line.itemset))]
    if len(numbered) < len(lines) or not counts_rows([match[1] for match in numbered]):
        return lines
    return [(number, line._replace(itemset=match[2])) for (number, line), match in zip(lines, numbered, strict=True)]


def _refuse_strays(lines: _Lines, bracketed: bool) -> None:
    """Refuse a title or a summary that ends in a number, such as `Transactions read: 500`."""
    usual = lines[len(lines) // 2][1]
    for number, line in lines:
        sentence = " " in line.itemset and not line.bracketed and (bracketed or _SUMMARY.search(line.itemset))
        if sentence or line.mark != usual.mark:
            skip = [{"skip_lines": number}] if number == lines[0][0] else []
            cause = f"line {number}: {brief(line.itemset)} is unlike the other itemsets"
            raise Doubt(cause, *skip, _KEEP, _SUPPORT_FIRST)


def _refuse_baskets(lines: _Lines, bracketed: bool) -> None:
    start, mark = lines[0][0], lines[0][1].mark
    if mark == "first" and counts_rows([line.support for _, line in lines]):
        raise Doubt(f"line {start}: these could be numbered baskets, which mine and synthesize take", _KEEP)
    texts = [line.itemset for _, line in lines]
    like_an_item = mark in (" ", ",") or (mark in (";", "\t") and any(mark in text for text in texts))
    words = (word for text in texts for word in re.split(r"[\s,;]+", text))
    if like_an_item and not bracketed and any(map(NUMBER.fullmatch, words)):
        cause = "the last number of each line could be a support, or an item of a basket for mine or synthesize"
        raise Doubt(f"line {start}: {cause}", _KEEP, JOINED, _SUPPORT_FIRST)
