"""Itemset lists with one line each and no header: SPMF, LCM and Borgelt, PAMI, and what small programs print."""

import re
from collections.abc import Callable
from typing import Literal, NamedTuple, TypeVar

from suppsat.core.errors import InputError
from suppsat.core.itemsets import brief
from suppsat.formats.basket_lines import spmf_items, spmf_names
from suppsat.formats.doubts import Doubt
from suppsat.formats.itemset_cells import itemsets_in, refuse_names_with_spaces, require_plain_names, segment
from suppsat.formats.names import NUMBER, clean_name, counts_rows
from suppsat.formats.source import Source
from suppsat.formats.supports import Entry, Listing
from suppsat.formats.table.itemset_text import RULES, inside, marks_in, split_outside

_SPMF = re.compile(r"(.*?)(?:#[A-Z_]+\s?:[^#]*)*?#SUP(?:PORT)?\s?:\s*(\S*)(?:\s+#.*)?", re.IGNORECASE)
_LCM = re.compile(r"(.*)\(\s*([^\s()]*)\s*\)")
_PAMI = re.compile(r"(.+):\s*([^\s:]*)")
_SUPPORT = r"(?:\d+/\d+|\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?\s?%?"
_LAST = re.compile(rf"(.*?)(?<![\w.])((?<=[:;(\t])\s*\d+,\d+%?|(?:(?<=[\s:,(])-)?{_SUPPORT})\s*([)\]]?)[,;]?")
_FIRST = re.compile(rf"({_SUPPORT})\s*[:,;|\s]\s*(.+)")
_SHARE = re.compile(r"(?i)([\])}]\W*\d+)\s*\([\d.]+\s?%\)$|(?<=[\])}])\W*support\W*[\d.]+%?(?=\W+count\W+\d+$)")
"""A share that is printed beside its count."""
_LABEL = re.compile(
    r"(?i)(?<=[-,;:|(\[\])}\t])\s*(?:with |has )?#?"
    r"(?:support|supp?|count|freq(?:uency)?)(?:[ _]?count)?\s*(?:is|[:=])?\s*$"
)
_PREFIX = re.compile(
    r"(?i)(?:frequent )?(?:item ?set|items?|pattern)\s*\d*\s*[:=]\s*|(?:\[\d+\]|\d+[.):]?)\s+(?=[\w.]*[\[({])"
)
_HEADING = re.compile(
    r"(?i)[^\[{]*(item ?sets?|patterns)[^\[{]*|[LF]_?\d+\s*[:=]?|[-=*_ ]+|\W*(level|size|length|k)\W*\d+\W*"
)
_RULE = re.compile(
    r"==>|\s<-|[\])}]\s*(=>|-+>)\s*[\w.]*[\[({]|\s(=>|-+>)\s.*(?i:conf)|#CONF"
    r"|(?i:support)\W+(?i:confidence)"
)

_SUPPORT_FIRST = {"format": "support-first"}
_T = TypeVar("_T")


class _Line(NamedTuple):
    """An itemset's text, its support, and what stands between the two."""

    itemset: str
    support: str
    mark: str

    @property
    def bracketed(self) -> bool:
        return inside(self.itemset) is not None


def _split(line: str) -> _Line | None:
    """Take a line apart, whatever stands between the itemset and the number."""
    if (content := inside(line.rstrip(","))) is not None:
        parts = split_outside(content, ",")
        parts = parts[::-1] if parts and NUMBER.fullmatch(parts[0]) else parts
        is_pair = len(parts) == 2 and inside(parts[0]) is not None and NUMBER.fullmatch(parts[1])
        return _Line(parts[0], parts[1], "pair") if is_pair else None
    if match := _LAST.fullmatch(_SHARE.sub(r"\1", line)):
        front = _LABEL.sub("", match[1])
        if match[3]:
            front, opened = re.subn(r"[(\[]\s*$", "", front)
            if not opened:
                front = ""
        text = re.sub(r"(?:[\s:=,;|]|=>|-+>|\s-+|(?<=[\])}])-)+$", "", front)
        mark = "(" if match[3] else front[len(text) :].strip(" ") or " "
        text = text[prefix.end() :] if (prefix := _PREFIX.match(text)) else text
        text = _unquoted(text)
        if text and (text != match[1] or inside(text) is not None):
            return _Line(text, match[2].strip(), mark)
    match = _FIRST.fullmatch(line)
    return _Line(text, match[1], "first") if match and inside(text := _unquoted(match[2])) is not None else None


def _unquoted(text: str) -> str:
    return text[1:-1].replace('""', '"') if re.fullmatch(r'"(?:[^"]|"")*"', text) else text


def _is_heading(line: str) -> bool:
    return bool(_HEADING.fullmatch(line)) and not ((found := _split(line)) and found.bracketed)


def find_line_form(source: Source, weak: bool = False) -> str | None:
    """The form that most of the first lines have. A `weak` form, such as `a b 3`, could be an edge list too."""
    lines = source.first_lines(2000)
    if any(re.match(r'\{.*"freq"\s*:', line) for line in lines[:3]):
        return "spark"
    if re.search("(?i)large itemsets L\\(1\\)", source.text):
        return "weka"
    if re.search(r"#SUP(PORT)?\s?:", source.text, re.IGNORECASE):
        return "spmf"
    lines = [line for line in lines if not _is_heading(line)][:200] or lines[:200]
    split = [found for found in map(_split, lines) if found]

    def most(count: int) -> bool:
        return count > 0 and 2 * count >= len(lines)

    if most(sum(line.bracketed for line in split)):
        return "lines"
    lcm = [match[1].strip() for match in map(_LCM.fullmatch, lines) if match]
    if most(len(lcm)) and (any(lcm) or (len(lines) == 1 and "," not in lines[0])):
        return "lines" if marks_in(lcm, (",", ";", "|", " + ")) else "lcm"
    pami = [match for match in map(_PAMI.fullmatch, lines) if match]
    if most(len(pami)) and any("\t" in match[1] for match in pami):
        return "pami"
    if weak and not most(len(split)) and most(sum(bool(_FIRST.fullmatch(line)) for line in lines)):
        return "support-first"
    return "lines" if most(sum(weak or line.mark in (":", "(") for line in split)) else None


def looks_like_itemsets(source: Source) -> bool:
    """Whether a file that should hold baskets holds itemsets with supports."""
    if re.search(r"#SUP:|[Ll]arge [Ii]temsets L\(1\)|#UTIL:", source.text[:3000]):
        return True
    lines = [line for line in source.first_lines(50) if not re.search(r"SUtility:|^\d+\[\d", line)]
    split = [line for line in map(_split, lines) if line and line.mark != "first"]
    if lines and 2 * sum(line.bracketed for line in split) > len(lines):
        return not (len(split) > 4 and counts_rows([line.support for line in split]))
    plain = [line for line in split if line.mark in (":", "(") and not re.search(r"[:(]", line.itemset)]
    return len(lines) > 2 and len(plain) >= len(lines) - bool(
        any(map(_LCM.fullmatch, (lines[0], lines[-1]))) and len(plain) > 2
    )


def refuse_other_patterns(source: Source) -> None:
    """Say so if a file holds association rules, or patterns with a utility and no support."""
    for number, line in source.lines():
        header = re.search(r"(?i)\b(antecedents?|lhs|rules)\b.*\b(consequents?|rhs|confidence)\b", line)
        if header or _RULE.search(line):
            raise InputError(f"line {number}: {RULES}")
        if re.match(r"(?i)\W*sequences?\W+(freq|support|count)", line):
            raise InputError(f"line {number}: this is a list of sequences, in which order matters, and not of itemsets")
        if "#UTIL" in line and "#SUP" not in line:
            raise InputError(f"line {number}: this itemset has a utility but no support, and supports are needed")


def _matches(
    source: Source, parse: Callable[[str], _T | None], headings: Literal["any", "unparsed", None] = None
) -> list[tuple[int, _T]]:
    """Each line as `parse` takes it apart. Any other line must be blank, a comment, or one of these `headings`."""
    found: list[tuple[int, _T]] = []
    for number, line in source.lines():
        if not line or line.upper().startswith("@ITEM="):
            continue
        if headings and _is_heading(line) and (headings == "any" or parse(line) is None):
            source.notice(f"line {number} was read as a heading")
        elif (match := parse(line)) is not None:
            if _RULE.search(line):
                raise InputError(f"line {number}: {RULES}")
            found.append((number, match))
        elif line[0] not in "#%@":
            cause = f"line {number}: {brief(line)} is not an itemset with its support"
            if _RULE.search(line):
                raise InputError(f"line {number}: {RULES}")
            raise InputError(f"{cause}; the file may be cut off") if found else Doubt(cause, {"skip_lines": number})
    return found


def _word_lines(
    source: Source, pattern: re.Pattern[str], given: str | None, form: str
) -> list[tuple[int, list[str], str]]:
    matches = _matches(source, pattern.fullmatch)
    if given == "phrases":
        phrases = segment(match[1].strip() for _, match in matches if match[1].strip())
        return [(number, phrases.get(match[1].strip(), []), match[2]) for number, match in matches]
    lines = [(number, match[1].split()) for number, match in matches]
    if given is None:
        form = "borgelt" if form == "lcm" and any("." in match[2] for _, match in matches) else form
        require_plain_names(lines, form)
        refuse_names_with_spaces(lines, form)
    return [(number, words, match[2]) for (number, words), (_, match) in zip(lines, matches, strict=True)]


def _itemset(names: list[str]) -> frozenset[str]:
    return frozenset(filter(None, map(clean_name, names)))


def read_spmf(source: Source, given: str | None) -> Listing:
    """`1 2 #SUP: 3`. Other measures, such as `#UTIL:`, may stand before or after the support."""
    names = spmf_names(source)
    lines = _word_lines(source, _SPMF, given, "spmf")
    entries = [Entry(line, _itemset(spmf_items(words, names, line)), support) for line, words, support in lines]
    return Listing(entries, ("count",))


def read_lcm(source: Source, given: str | None) -> Listing:
    """`2 1 (3)`."""
    entries = [
        Entry(line, _itemset(words), support) for line, words, support in _word_lines(source, _LCM, given, "lcm")
    ]
    return Listing(entries, ("count", "percent", "fraction"))


def read_pami(source: Source, given: str | None) -> Listing:
    """`2<TAB>1:3`."""
    lines = [(number, match[1].split("\t"), match[2]) for number, match in _matches(source, _PAMI.fullmatch)]
    if given is None:
        require_plain_names([(number, words) for number, words, _ in lines], "pami")
    return Listing([Entry(number, _itemset(words), support) for number, words, support in lines], ("count", "fraction"))


def _split_or_size(line: str) -> _Line | None:
    size = re.fullmatch(r"\((\d+)\)", line)
    return _Line("{}", size[1], "(") if size else None if line.startswith(("# ", "% ")) else _split(line)


def read_lines(source: Source, given: str | None) -> Listing:
    """An itemset, with or without brackets, and a number: `[a, b]: 3`, `{a,b} (3)` or `a + b,3`."""
    sample = [line for line in map(_split, source.first_lines(200)) if line]
    bracketed = 2 * sum(line.bracketed for line in sample) > len(sample)
    lines = _matches(source, _split_or_size, "any" if bracketed else "unparsed")
    if not lines:
        raise InputError("the file holds no itemset")
    numbered = [re.fullmatch(r"(\d+)[\t,;]\s*(\D.*)", line.itemset) for _, line in lines]
    if all(numbered) and counts_rows([match[1] for match in numbered if match]):
        lines = [(n, line._replace(itemset=m[2])) for (n, line), m in zip(lines, numbered, strict=True) if m]
    if given is None:
        _refuse_doubtful_lines(lines, bracketed)
    cells = [(number, line.itemset) for number, line in lines]
    itemsets = itemsets_in(cells, given, "lines", likely=" ")
    entries = [Entry(n, frozenset(items), line.support) for (n, line), items in zip(lines, itemsets, strict=True)]
    return Listing(entries, ("count", "percent", "fraction") if lines[0][1].mark == "(" else ("count", "fraction"))


def _refuse_doubtful_lines(lines: list[tuple[int, _Line]], bracketed: bool) -> None:
    keep, (start, first), usual = {"format": "lines"}, lines[0], lines[len(lines) // 2][1]
    for number, line in lines:
        summary = not line.bracketed and re.search(
            r"(?i)itemsets|transactions|min\w*.?sup|\btime\b.*|^total$", line.itemset
        )
        if (
            line.mark != usual.mark
            or (summary and " " in line.itemset)
            or (bracketed and not line.bracketed and " " in line.itemset)
        ):
            skip = [{"skip_lines": number}] if number == start else []
            raise Doubt(
                f"line {number}: {brief(line.itemset)} is unlike the other itemsets", *skip, keep, _SUPPORT_FIRST
            )
    supports = [line.support for _, line in lines]
    if first.mark == "first" and counts_rows(supports):
        raise Doubt(f"line {start}: these could be numbered baskets, which mine and synthesize take", keep)
    words = [word for _, line in lines for word in re.split(r"[\s,;]+", line.itemset)]
    same_mark = first.mark in " ,;\t" and (first.mark == "," or any(first.mark in line.itemset for _, line in lines))
    if not bracketed and (same_mark or first.mark == " ") and any(map(NUMBER.fullmatch, words)):
        raise Doubt(
            f"line {start}: the last number of each line could be a support, or an item of a basket, and baskets go "
            "to mine or synthesize",
            keep,
            _SUPPORT_FIRST,
        )


def read_support_first(source: Source, given: str | None) -> Listing:
    """`3:milk;jam`. Baskets after their ids look the same, so only a colon is taken for sure."""
    lines = _matches(source, _FIRST.fullmatch, "unparsed")
    supports = [match[1].strip() for _, match in lines]
    colons = all(match[0][match.end(1) :].lstrip().startswith(":") for _, match in lines)
    if given is None and (counts_rows(supports) or not colons):
        cause = "the first number of each line could be a support, or the id of a basket"
        raise Doubt(f"line {lines[0][0]}: {cause}, and baskets go to mine or synthesize", _SUPPORT_FIRST)
    cells = [(number, _unquoted(match[2])) for number, match in lines]
    itemsets = itemsets_in(cells, None if given == "support-first" else given, "support-first", likely=" ")
    if given is None and len(set(map(frozenset, itemsets))) < len(itemsets):
        raise Doubt("an itemset is listed twice; baskets go to mine or synthesize", _SUPPORT_FIRST)
    entries = zip(cells, itemsets, supports, strict=True)
    return Listing([Entry(line, frozenset(items), text) for (line, _), items, text in entries], ("count", "fraction"))
