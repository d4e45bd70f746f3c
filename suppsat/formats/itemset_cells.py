"""The itemsets of a list, where a space or a comma could separate two items or belong to one name.

A list of frequent itemsets mostly holds each of its items alone too, and that is the evidence used here.
"""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from itertools import pairwise

from suppsat.core.errors import InputError
from suppsat.core.itemsets import brief
from suppsat.formats.doubts import Choice, Doubt
from suppsat.formats.names import leftover_syntax
from suppsat.formats.table.itemset_text import (
    SEQUENCES,
    SURE_MARKS,
    all_codes,
    inside,
    marks_in,
    open_texts,
    parse_column,
    parts_recur,
    split_outside,
)

Cells = Sequence[tuple[int, str]]
"""Texts, each with the number of its line."""
JOINED: Choice = {"format": "joined"}
PHRASES: Choice = {"format": "phrases"}


def itemsets_in(cells: Cells, given: str | None, keep: str, likely: str = "") -> list[list[str]]:
    """The items of each cell.

    `given` is the format that the caller named, `keep` the one that leaves doubtful cells whole, and `likely` holds
    the separators that this kind of list is known to use.
    """
    if cells and all(re.fullmatch(r"<(?!\s*[({\[])[^<>]*>", text) for _, text in cells):
        if given is None:
            raise Doubt(
                f"line {cells[0][0]}: angle brackets mostly mark sequences, in which order matters", {"format": keep}
            )
        cells = [(line, f"[{text[1:-1]}]") for line, text in cells]
    for line, text in cells if given is None else []:
        if re.search(r"\w\s*(--?>|==?>|→|⇒)\s*[^\W\d]|\d\s*(--?>|→)\s*\d", text) and inside(text) is None:
            raise Doubt(f"line {line}: {brief(text)} seems to be an association rule or a sequence", {"format": keep})
    texts = open_texts(text for _, text in cells)
    mark = _find_mark(cells, texts, given, {"format": keep}, likely)
    if given == "phrases" and mark == " ":
        phrases = segment(texts)
        parsed = zip(cells, parse_column(cells, mark), strict=True)
        return [phrases.get(inside(text) or text) or items for (_, text), items in parsed]
    itemsets = parse_column(cells, mark)
    if given is None:
        bare = [(line, items) for (line, text), items in zip(cells, itemsets, strict=True) if inside(text) is None]
        require_plain_names(bare, keep)
        if all(text[:1] == "[" for _, text in cells):
            refuse_ordered([(line, items) for (line, _), items in zip(cells, itemsets, strict=True)], keep)
    return itemsets


def _find_mark(cells: Cells, texts: list[str], given: str | None, keep: Choice, likely: str) -> str | None:
    marks = marks_in(texts)
    if given == "phrases" and " " in marks:
        return " "
    alone = {*texts, *(inside(text) or "" for _, text in cells)}
    for mark in () if marks_in(texts, (*SURE_MARKS, ",")) else marks_in(texts, "-_"):
        glued = [text for text in texts if mark in text]
        if 2 * sum(alone.issuperset(text.split(mark)) for text in glued) > len(glued):
            if given is None:
                raise _doubt(cells, glued[0], JOINED, keep)
            if given == "joined":
                return mark
    for mark in marks:
        several = {text: parts for text in texts if len(parts := split_outside(text, mark)) > 1}
        whole = [text for text, parts in several.items() if alone.issuperset(parts)]
        numbers = all(part.isdigit() for text in texts for part in split_outside(text, mark))
        if mark in SURE_MARKS or (numbers and mark in (",", " ", " + ", "+")) or (mark == "," and mark in likely):
            return mark
        if given == "joined" and (mark in (",", " ", " + ") or whole):
            return mark
        if mark == ",":
            doubtful = [text for text, parts in several.items() if ", " in text and alone.isdisjoint(parts)]
            if not doubtful or (given is None and all_codes(texts, mark)):
                return mark
            if given:
                return None
        elif given or not several:
            continue
        elif mark == " ":
            return _spaces(cells, texts, keep, " " in likely)
        elif (len(whole) == len(several) and (len(whole) > 1 or "+" in mark)) or (
            "+" in mark and (all_codes(texts, mark) or (whole and 2 * len(whole) >= len(several)))
        ):
            return mark
        elif 2 * len(whole) >= len(several) or (mark == " + " and "," not in marks):
            doubtful = whole or list(several)
        else:
            continue
        raise _doubt(cells, doubtful[0], JOINED, keep)
    return None


def _spaces(cells: Cells, texts: list[str], keep: Choice, likely: bool) -> str | None:
    phrases = segment(texts)
    composite = [text for text, names in phrases.items() if len(names) > 1]
    long_names = [text for text, names in phrases.items() if len(names) == 1 and " " in text]
    if (not long_names and (likely or len(composite) > 1)) or (likely and all_codes(texts, " ")):
        return " "
    if composite:
        raise _doubt(cells, (long_names or composite)[0], *([PHRASES] if long_names else []), JOINED, keep)
    if all_codes(texts, " ") or parts_recur(texts, " "):
        raise _doubt(cells, long_names[0], JOINED, keep)
    return None


def _doubt(cells: Cells, text: str, *choices: Choice) -> Doubt:
    line = next(line for line, cell in cells if text in (cell, inside(cell)))
    return Doubt(f"line {line}: {brief(text)} could be one name or several", *choices)


def segment(texts: Iterable[str]) -> dict[str, list[str]]:
    """Each text as a run of names, where a name is a text that no shorter texts make up."""
    names: set[str] = set()
    found = {}
    for text in sorted(texts, key=lambda text: len(text.split())):
        words = text.split()
        runs: dict[int, list[str]] = {0: []}
        for end in range(1, len(words) + 1):
            for start in range(max(0, end - _LONGEST_NAME), end):
                if start in runs and end not in runs and (name := " ".join(words[start:end])) in names:
                    runs[end] = [*runs[start], name]
        found[text] = runs.get(len(words)) or [" ".join(words)]
        names.update(found[text])
    return found


_LONGEST_NAME = 20
"""In words. It keeps the search for names linear in the length of a line."""


def refuse_names_with_spaces(lines: Collection[tuple[int, list[str]]], keep: str) -> None:
    """Refuse a word that never stands alone and always has the same neighbor: the two may be one name."""
    after: dict[str, set[str | None]] = defaultdict(set)
    before: dict[str, set[str | None]] = defaultdict(set)
    for _, words in lines:
        for index, word in enumerate(words):
            before[word].add(words[index - 1] if index else None)
            after[word].add(words[index + 1] if index + 1 < len(words) else None)
    if all(word.lstrip("-").isdigit() for word in after):
        return
    for number, words in lines:
        for first, second in pairwise(words):
            if after[first] == {second} or before[second] == {first}:
                raise Doubt(
                    f"line {number}: ambiguous, because spaces separate the items and {brief(f'{first} {second}')} "
                    "could be one name or two",
                    PHRASES,
                    {"format": keep},
                )


def require_plain_names(itemsets: Collection[tuple[int, list[str]]], keep: str) -> None:
    """Refuse names that hold the syntax of sequences or of some other form."""
    names = dict.fromkeys(name for _, items in itemsets for name in items)
    measure = next((name for name in names if re.search(r":\s*[\d.]+$", name) and not name[0].isdigit()), None)
    each = all(re.search(r":\s*[\d.]+$", items[-1]) for _, items in itemsets if items)
    odd = leftover_syntax(names) or (each and (measure or next(iter(names), None)))
    if odd:
        line = next(line for line, items in itemsets if odd in items)
        if odd in ("-1", "-2", "|"):
            raise InputError(f"line {line}: {SEQUENCES}, as its {odd} shows")
        raise Doubt(
            f"line {line}: {brief(odd)} is no plain name, but rather a piece of some other form", {"format": keep}
        )


def refuse_ordered(itemsets: Iterable[tuple[int, list[str]]], keep: str) -> None:
    """Refuse a miner's list that holds an item twice in one entry, or the same items in two orders."""
    orders: dict[frozenset[str], list[str]] = {}
    for line, items in itemsets:
        if len(set(items)) < len(items) or orders.setdefault(frozenset(items), items) != items:
            raise Doubt(f"line {line}: {SEQUENCES}, it seems: {brief(items)}", {"format": keep})
