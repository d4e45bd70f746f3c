"""The itemsets of a list, where a space or a comma could separate two items or belong to one name.

A list of frequent itemsets mostly holds each of its items alone too, and that is the evidence used here. The format
`joined` splits wherever there is a doubt, `phrases` looks for names with spaces, and any other format splits nothing
that is in doubt.
"""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from itertools import pairwise

from suppsat.core.errors import InputError
from suppsat.core.itemsets import brief
from suppsat.formats.matches import Doubt
from suppsat.formats.names import Memo, cell_name, clean_name, leftover_syntax
from suppsat.formats.options import Choice
from suppsat.formats.table.itemset_text import (
    DOUBTFUL_MARKS,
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
Itemsets = Collection[tuple[int, list[str]]]
"""Lists of items, each with the number of its line."""
JOINED: Choice = {"format": "joined"}
PHRASES: Choice = {"format": "phrases"}

_MARKS = (*SURE_MARKS, *(mark for mark in DOUBTFUL_MARKS if mark != " "), "-", "_", " ")
_USUAL_MARKS = (",", " ", " + ", "+")
"""These separate items more often than they stand in a name."""
_LONGEST_NAME = 20
"""In words. It keeps the search for names linear in the length of a line."""
_ELEMENT = r"""'[^'"\\]*+'|\d++|np\.int\d\d\(\d++\)"""
_BY_PYTHON = re.compile(rf"(?:frozenset\(\{{|\()(?:(?:{_ELEMENT})(?:, |,?(?=\}}?\)$)))++\}}?\)")
_NAME_OR_NUMBER = re.compile(r"'[^']*'|\b\d+")
_ARROW = re.compile(r"\w\s*(--?>|==?>|→|⇒)\s*[^\W\d]|\d\s*(--?>|→)\s*\d")
_MEASURE = re.compile(r":\s*[\d.]+$")


def itemsets_in(cells: Cells, given: str | None, keep: str, likely: str = "") -> list[list[str]]:
    """The items of each cell.

    `given` is the format that the caller named, `keep` the one that leaves doubtful cells whole, and `likely` holds
    the separators that this kind of list is known to use.
    """
    printed = [bool(_BY_PYTHON.fullmatch(text)) for _, text in cells]
    others = [cell for cell, plain in zip(cells, printed, strict=True) if not plain]
    if 2 * len(others) > len(cells) or any(inside(text) is None for _, text in others):
        return _parse(cells, given, keep, likely)
    # The quick way, for what mlxtend and pyfim give. Only cells with unusual names are parsed with care.
    name, careful = Memo(lambda token: clean_name(token.strip("'"))), iter(_parse(others, given, keep, likely))
    return [
        list(filter(None, map(name.__getitem__, _NAME_OR_NUMBER.findall(text)))) if plain else next(careful)
        for (_, text), plain in zip(cells, printed, strict=True)
    ]


def _parse(cells: Cells, given: str | None, keep: str, likely: str) -> list[list[str]]:
    if given is None:
        _refuse_other_patterns(cells, keep)
    if _in_angles(cells):
        cells = [(line, f"[{text[1:-1]}]") for line, text in cells]
    evidence = _Evidence(cells, given, keep, likely)
    mark = evidence.find_mark()
    whole = segment(evidence.texts) if given == "phrases" and mark == " " else {}
    whole |= {text: [cell_name(text)] for text in evidence.texts if mark and _loses_characters(text, mark)}
    itemsets = parse_column(cells, mark)
    if whole:
        itemsets = [whole.get(inside(text) or text, items) for (_, text), items in zip(cells, itemsets, strict=True)]
    if given is None:
        found = [(line, text, items) for (line, text), items in zip(cells, itemsets, strict=True)]
        require_plain_names([(line, items) for line, text, items in found if inside(text) is None], keep)
        if all(text.startswith("[") for _, text in cells):
            _refuse_ordered([(line, items) for line, _, items in found], keep)
    return itemsets


def _loses_characters(text: str, mark: str) -> bool:
    """Whether a mark stands where it separates nothing, as in `c++`, and so belongs to a name."""
    return mark not in (*SURE_MARKS, ",", " ") and not all(map(str.strip, text.split(mark)))


class _Evidence:
    """What the cells of a list say about the mark between their items."""

    def __init__(self, cells: Cells, given: str | None, keep: str, likely: str) -> None:
        self.cells, self.given, self.keep, self.likely = cells, given, keep, likely
        self.texts = open_texts(text for _, text in cells)
        self.alone = {*self.texts, *(inside(text) or "" for _, text in cells)}

    def find_mark(self) -> str | None:
        """The first mark that separates items, if any does."""
        marks = marks_in(self.texts, _MARKS)
        if self.given == "phrases" and " " in marks:
            return " "
        for mark in marks:
            parts = {text: split_outside(text, mark) for text in self.texts if not _loses_characters(text, mark)}
            several = {text: found for text, found in parts.items() if len(found) > 1}
            numbers = all(part.isdigit() for found in parts.values() for part in found)
            if mark in SURE_MARKS or (mark in _USUAL_MARKS and numbers and several):
                return mark
            if mark == ",":
                return mark if self._commas_separate(several) else None
            if several and (self._spaces_separate() if mark == " " else self._separates(mark, several)):
                return mark
        return None

    def _commas_separate(self, several: dict[str, list[str]]) -> bool:
        names = [text for text, parts in several.items() if ", " in text and self.alone.isdisjoint(parts)]
        if not names or "," in self.likely or (self.given is None and all_codes(self.texts, ",")):
            return True
        return self._ask(names[0])

    def _spaces_separate(self) -> bool:
        if self.given is not None:
            return self.given == "joined"
        phrases = segment(self.texts)
        composite = [text for text, names in phrases.items() if len(names) > 1]
        long_names = [text for text, names in phrases.items() if len(names) == 1 and " " in text]
        likely, codes = " " in self.likely, all_codes(self.texts, " ")
        if (likely and codes) or (not long_names and (likely or len(composite) > 1)):
            return True
        if composite and long_names:
            return self._ask(long_names[0], PHRASES)
        if composite or codes or parts_recur(self.texts, " "):
            return self._ask((composite or long_names)[0])
        return False

    def _separates(self, mark: str, several: dict[str, list[str]]) -> bool:
        """Any other mark separates items if what stands around it is also listed alone."""
        composite = [text for text, parts in several.items() if self.alone.issuperset(parts)]
        mostly = 2 * len(composite) >= len(several)
        if self.given is None and not any(_loses_characters(text, mark) for text in self.texts):
            if mark in _USUAL_MARKS and (mostly or all_codes(self.texts, mark)):
                return True
            if mark in DOUBTFUL_MARKS and len(composite) == len(several) > 1:
                return True
        if mostly or (self.given == "joined" and composite) or (mark == " + " and not marks_in(self.texts, ",")):
            return self._ask((composite or list(several))[0])
        return False

    def _ask(self, text: str, *likelier: Choice) -> bool:
        """Whether the user has chosen to split a doubtful text."""
        if self.given is not None:
            return self.given == "joined"
        line = next(line for line, cell in self.cells if text in (cell, inside(cell)))
        cause = f"line {line}: {brief(text)} could be one name or several"
        raise Doubt(cause, *likelier, JOINED, {"format": self.keep})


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


def words_in(cells: Cells, given: str | None, keep: str) -> list[list[str]]:
    """The items of each cell, in a form that puts spaces between them."""
    if given == "phrases":
        phrases = segment(text for _, text in cells if text)
        return [phrases.get(text, []) for _, text in cells]
    itemsets = [(line, text.split()) for line, text in cells]
    if given is None:
        require_plain_names(itemsets, keep)
        _refuse_names_with_spaces(itemsets, keep)
    return [words for _, words in itemsets]


def _refuse_names_with_spaces(itemsets: Itemsets, keep: str) -> None:
    """Refuse a word that never stands alone and always has the same neighbor: the two may be one name."""
    if len(itemsets) == 1:  # both readings are one itemset, and differ in its names alone
        return
    if all(word.isdigit() for _, words in itemsets for word in words):
        return
    after: dict[str, set[str]] = defaultdict(set)
    before: dict[str, set[str]] = defaultdict(set)
    for _, words in itemsets:
        for first, second in pairwise(["", *words, ""]):
            after[first].add(second)
            before[second].add(first)
    for line, words in itemsets:
        for first, second in pairwise(words):
            if after[first] == {second} or before[second] == {first}:
                cause = f"line {line}: {brief(f'{first} {second}')} could be one name or two"
                raise Doubt(cause, PHRASES, {"format": keep})


def require_plain_names(itemsets: Itemsets, keep: str) -> None:
    """Refuse names that hold the syntax of sequences or of some other form, such as a second number on each line."""
    last = [items[-1] for _, items in itemsets if items]
    odd = leftover_syntax(dict.fromkeys(name for _, items in itemsets for name in items))
    if odd := odd or (last and all(map(_MEASURE.search, last)) and last[0]) or None:
        line = next(line for line, items in itemsets if odd in items)
        if odd in ("-1", "-2", "|"):
            raise InputError(f"line {line}: {SEQUENCES}, as its {odd} shows")
        cause = f"line {line}: {brief(odd)} is no plain name, but rather a piece of some other form"
        raise Doubt(cause, {"format": keep})


def _in_angles(cells: Cells) -> bool:
    return bool(cells) and all(re.fullmatch(r"<(?!\s*[({\[])[^<>]*>", text) for _, text in cells)


def _refuse_other_patterns(cells: Cells, keep: str) -> None:
    if _in_angles(cells):
        cause = f"line {cells[0][0]}: angle brackets mostly mark sequences, in which order matters"
        raise Doubt(cause, {"format": keep})
    for line, text in cells:
        if _ARROW.search(text) and inside(text) is None:
            raise Doubt(f"line {line}: {brief(text)} seems to be an association rule or a sequence", {"format": keep})


def _refuse_ordered(itemsets: Itemsets, keep: str) -> None:
    """Refuse a miner's list that holds an item twice in one entry, or the same items in two orders."""
    orders: dict[frozenset[str], list[str]] = {}
    for line, items in itemsets:
        if len(set(items)) < len(items) or orders.setdefault(frozenset(items), items) != items:
            raise Doubt(f"line {line}: {SEQUENCES}, it seems: {brief(items)}", {"format": keep})
