"""What the forms with one itemset to a line share: taking a line apart, and accounting for every line."""

import re
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple, TypeVar

from suppsat.core.errors import InputError
from suppsat.core.itemsets import Itemset, brief
from suppsat.formats.itemsets.listing import Entry
from suppsat.formats.matches import Doubt
from suppsat.formats.names import NUMBER, clean_name
from suppsat.formats.source import Source
from suppsat.formats.table.itemset_text import RULES, inside, split_outside

_T = TypeVar("_T")
_JUDGED_LINES = 200
"""Taking a line apart is slow, and so many show a form as well as the whole sample."""
_SUPPORT = r"(?:\d+/\d+|\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?\s?%?"
_SUPPORT_LAST = re.compile(
    rf"""(?x) (.*?) (?<![\w.])
    ( (?<=[:;(\t]) \s* \d+,\d+%?            # a decimal comma, where no comma stands before the number
    | (?:(?<=[\s:,(])-)? {_SUPPORT} )       # a minus is kept, to be refused later
    \s* ([)\]]?) [,;]?"""
)
_LABEL = re.compile(
    r"(?i)(?<=[-,;:|(\[\])}\t])\s*(?:with |has )?#?"
    r"(?:support|supp?|count|freq(?:uency)?)(?:[ _]?count)?\s*(?:is|[:=])?\s*$"
)
_GAP = re.compile(r"(?:[\s:=,;|]|=>|-+>|\s-+|(?<=[\])}])-)+$")
_PREFIX = re.compile(
    r"(?i)\A(?:(?:frequent )?(?:item ?set|items?|pattern)\s*\d*\s*[:=]\s*|(?:\[\d+\]|\d+[.):]?)\s+(?=[\w.]*[\[({]))"
)
_HEADING = re.compile(
    r"(?i)[^\[{]*(item ?sets?|patterns)[^\[{]*|[LF]_?\d+\s*[:=]?|[-=*_ ]+|\W*(level|size|length|k)\W*\d+\W*"
)
SUPPORT_FIRST = re.compile(rf"({_SUPPORT})\s*([:,;|\s])\s*(.+)")
SHARE_BESIDE_COUNT = re.compile(
    r"(?i)([\])}]\W*\d+)\s*\([\d.]+\s?%\)$|(?<=[\])}])\W*support\W*[\d.]+%?(?=\W+count\W+\d+$)"
)
RULE = re.compile(
    r"==>|\s<-|[\])}]\s*(=>|-+>)\s*[\w.]*[\[({]|\s(=>|-+>)\s.*(?i:conf)|#CONF|(?i:support)\W+(?i:confidence)"
)


class Line(NamedTuple):
    """An itemset's text, its support, and what stands between the two: a mark, `pair` or `first`."""

    itemset: str
    support: str
    mark: str

    @property
    def bracketed(self) -> bool:
        """Whether the itemset stands in brackets."""
        return inside(self.itemset) is not None


def split_line(line: str) -> Line | None:
    """Take a line apart, whatever stands between the itemset and the number."""
    if (content := inside(line.rstrip(","))) is not None:
        return _split_pair(content)
    if found := _split_at_last_number(SHARE_BESIDE_COUNT.sub(r"\1", line)):
        return found
    match = SUPPORT_FIRST.fullmatch(line)
    return Line(text, match[1], "first") if match and inside(text := unquoted(match[3])) is not None else None


def _split_pair(content: str) -> Line | None:
    parts = split_outside(content, ",")
    for itemset, support in (parts, parts[::-1]) if len(parts) == 2 else ():
        if inside(itemset) is not None and NUMBER.fullmatch(support):
            return Line(itemset, support, "pair")
    return None


def _split_at_last_number(line: str) -> Line | None:
    if not (match := _SUPPORT_LAST.fullmatch(line)):
        return None
    front, closed = _LABEL.sub("", match[1]), bool(match[3])
    if closed:
        front, opened = re.subn(r"[(\[]\s*$", "", front)
        if not opened:
            return None
    text = _GAP.sub("", front)
    mark = "(" if closed else front[len(text) :].strip(" ") or " "
    text = unquoted(_PREFIX.sub("", text))
    set_apart = text != match[1] or inside(text) is not None
    return Line(text, match[2].strip(), mark) if text and set_apart else None


def unquoted(text: str) -> str:
    """A cell without the quotes of CSV."""
    return text[1:-1].replace('""', '"') if re.fullmatch(r'"(?:[^"]|"")*"', text) else text


def is_heading(line: str) -> bool:
    """Whether a line is one such as `Frequent 2-itemsets:`."""
    return bool(_HEADING.fullmatch(line)) and not ((found := split_line(line)) and found.bracketed)


def judged_lines(source: Source) -> list[str]:
    """The first lines that are no headings."""
    lines = [] if source.has_cells else source.first_lines(_JUDGED_LINES)
    return [line for line in lines if not is_heading(line)] or lines


def mostly(source: Source, test: Callable[[Line], object]) -> bool:
    """Whether at least half of the first lines are an itemset with a support, and pass a test."""
    if "split lines" not in source.memo:
        source.memo["split lines"] = list(map(split_line, judged_lines(source)))
    return at_least_half([line and test(line) for line in source.memo["split lines"]])


def at_least_half(outcomes: Sequence[object]) -> bool:
    """Whether there are outcomes, and at least half are true. The other lines may be titles, or be damaged."""
    return 2 * sum(map(bool, outcomes)) >= len(outcomes) > 0


def parse_lines(source: Source, parse: Callable[[str], _T | None], headings: bool = False) -> list[tuple[int, _T]]:
    """Each line as `parse` takes it apart. Any other line must be blank, a comment, or one of the `headings`."""
    found: list[tuple[int, _T]] = []
    for number, line in source.lines():
        if not line or (line[0] == "@" and line.upper().startswith("@ITEM=")):
            continue
        if (parsed := parse(line)) is None and headings and is_heading(line):
            source.notice(f"line {number} was read as a heading")
        elif parsed is None and line[0] in "#%@":
            continue
        elif RULE.search(line):
            raise InputError(f"line {number}: {RULES}")
        elif parsed is None:
            cause = f"line {number}: {brief(line)} is not an itemset with its support"
            raise InputError(f"{cause}; the file may be cut off") if found else Doubt(cause, {"skip_lines": number})
        else:
            found.append((number, parsed))
    if not found:
        raise InputError("the file holds no itemset")
    return found


def entries(supports: Iterable[tuple[int, str]], itemsets: Iterable[Iterable[str]]) -> list[Entry]:
    """Join each `(line, support)` to its items."""
    return [Entry(line, _itemset(items), support) for (line, support), items in zip(supports, itemsets, strict=True)]


def _itemset(names: Iterable[str]) -> Itemset:
    return frozenset(filter(None, map(clean_name, names)))
