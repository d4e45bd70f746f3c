"""An itemset written as text, however it is bracketed or quoted. Baskets, lists, secrets and DataFrames all use this.

Nothing is evaluated. Whether a space or a comma separates two items or belongs to a name often cannot be told from one
cell, so the separator is found from a whole column.
"""

import ast
import re
import warnings
from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from itertools import chain

from suppsat.core.errors import InputError
from suppsat.core.itemsets import brief
from suppsat.formats.names import cell_name, clean_name, whole_number

SEQUENCES = "this is a sequence, in which order matters, and not an itemset"
RULES = "this is an association rule, and a table of those needs a header such as 'rule,support,confidence'"
SURE_MARKS = ("\t", ";", "|")
"""What is hardly ever part of a name."""
DOUBTFUL_MARKS = (" + ", ",", "+", " & ", " and ", " - ", "/", "^", " ")
"""What may stand between two items or inside one name, the likeliest separator first."""

_STRING = r"""(?:'(?:[^'\\]|\\.)*+'|"(?:[^"\\]|\\.)*+")"""
_LITERAL = rf"[ub]?{_STRING}|-?\d++(?:\.\d*+)?L?"
_MISSING = r"nan|NaN|None|null|NULL|NA|<NA>"
_ELEMENT = re.compile(rf"\s*+(?:(?:np|numpy)\.\w+\(({_LITERAL}|nan)\)|({_LITERAL}|{_MISSING}))(?:\s*+,|\s++|$)", re.S)
_CALL = re.compile(
    r"((?:frozen)?set|list|tuple|c|(?:np\.|numpy\.)?array|(?:Wrapped)?Array(?:Buffer|Seq)?|List|Set|Seq|Vector)"
    r"\((.*?)(?:,\s*dtype=[^,()]+)?\)",
    re.S,
)
_TOKEN = re.compile(rf"(?:^|(?<=[\s,;|\[({{])){_STRING}(?=\s*(?:[,;|\])}}]|$))|.", re.S)
_CLOSER = {"[": "]", "(": ")", "{": "}"}
_CODE = re.compile(r"[^\W\d]|[^\W\d]{0,4}_?\d+|[^\s=]+=[^\s=]+")


def inside(text: str) -> str | None:
    """What stands between the brackets of `{a,b}`, `['a']` or `frozenset({'a'})`, or None for any other text."""
    if text[-1:] not in ("]", ")", "}"):
        return None
    if text in ("character(0)", "integer(0)"):
        return ""
    if call := _CALL.fullmatch(text):
        content = call[2].strip()
        return content if (deeper := _between_brackets(content)) is None else deeper
    return _between_brackets(text)


def _between_brackets(text: str) -> str | None:
    if len(text) < 2 or _CLOSER.get(text[0]) != text[-1]:
        return None
    content, depth = text[1:-1].strip(), 0
    if text[-1] in content and literal_items(content) is None:
        for token in _TOKEN.findall(content):
            if token == text[-1] and not depth:  # as in `(a) and (b)`
                return None
            depth = max(0, depth + (token in _CLOSER) - (token in _CLOSER.values()))
    return content


def split_outside(text: str, mark: str) -> list[str]:
    """Split at `mark`, but not inside quotes or brackets, so that `weight=[1,5)` stays whole."""
    if not re.search(r"""[\[({'"]""", text):
        return [part for part in map(str.strip, text.split(mark)) if part]
    parts, depth, start = [], 0, 0
    for token in _TOKEN.finditer(text):
        if not depth and token.start() >= start and text.startswith(mark, token.start()):
            parts.append(text[start : token.start()])
            start = token.start() + len(mark)
        depth = max(0, depth + (token[0] in _CLOSER) - (token[0] in _CLOSER.values()))
    parts = text.split(mark) if depth else [*parts, text[start:]]
    return [part for part in map(str.strip, parts) if part]


def literal_items(text: str) -> list[str] | None:
    """The items of `'a', 'b'` or `1 2`: quoted names and numbers alone. Missing values are left out."""
    items, position, end = [], 0, len(text.rstrip())
    while position < end:
        if not (match := _ELEMENT.match(text, position)):
            return None
        literal, position = match[1] or match[2], match.end()
        if literal[-1] in "'\"":
            try:
                literal = literal.lstrip("ub")
                with warnings.catch_warnings(action="ignore"):
                    name = ast.literal_eval(literal) if "\\" in literal else literal[1:-1]
                # JSON writes a character beyond the first 65,536 as two halves.
                items.append(clean_name(name.encode("utf-16", "surrogatepass").decode("utf-16")))
            except (SyntaxError, ValueError):
                return None
        elif literal[0] in "-0123456789":
            items.append(whole_number(literal.removesuffix("L")) or literal)
    return [item for item in items if item]


def parse_itemset(text: str, mark: str | None, line: int, bracket_mark: str | None = ",") -> list[str]:
    """The items of one text. `mark` separates them in a bare text, and `bracket_mark` between brackets."""
    content = inside(text)
    if content is None:
        if _is_sequence(text):
            raise InputError(f"line {line}: {SEQUENCES}: {brief(text)}")
        if re.search(r"[\])}]\s*(==?>|--?>|<-|→|⇒)|\s(==?>|<-)\s", text):
            raise InputError(f"line {line}: {RULES}: {brief(text)}")
        if text.startswith(("frozenset(", "{")) or (text[:1] in ("[", "(") and text.endswith(("...", "…"))):
            raise InputError(f"line {line}: {brief(text)} is not a whole set of names; it may be cut off")
        if text[:1] in ("'", '"') and (quoted := literal_items(text)):
            return quoted
        return _parts(text, mark)
    if (items := literal_items(content)) is not None:
        return items
    items = _parts(content, bracket_mark)
    if items and text[0] != "{" and all(inside(item) is not None for item in items):
        raise InputError(f"line {line}: {SEQUENCES}: {brief(text)}")
    if any(item in ("...", "…") or (item[-1] == "…" and item[0] == '"') or " ... " in item for item in items):
        raise InputError(f"line {line}: {brief(text)} was shortened for printing; save the data as CSV")
    if text.startswith(("frozenset(", "set(")) and any(re.fullmatch(r"[a-z_.]+\(.*\)", item) for item in items):
        raise InputError(f"line {line}: {brief(text)} is not a set of names or whole numbers")
    return items


def _is_sequence(text: str) -> bool:
    return bool(re.fullmatch(r"<\s*[({\[].*>|<[^<>]*,[^<>]*>|(\([^()]*\)\s*){2,}|(\{[^{}]*\}[\s,]*){2,}", text))


def _parts(text: str, mark: str | None) -> list[str]:
    if mark == TIGHT_COMMA:
        parts = [part.replace("\0", ", ") for part in split_outside(text.replace(", ", "\0"), ",")]
    else:
        parts = split_outside(text, mark) if mark else [text]
    names = [(part[:1] in ("'", '"') and literal_items(part)) or [cell_name(part)] for part in parts]
    return [name for found in names for name in found if name]


TIGHT_COMMA = ",\0"
"""A mark that stands for a comma without a space after it."""


def parse_column(cells: Sequence[tuple[int, str]], mark: str | None) -> list[list[str]]:
    """The items in each `(line, text)`. `mark` is what separates them where no comma between brackets does."""
    contents = {text: inside(text) for _, text in cells}
    unquoted = [content for content in contents.values() if content and literal_items(content) is None]
    commas = [content for content in unquoted if len(split_outside(content, ",")) > 1]
    bracket_mark = "," if commas else mark
    tight = [content for content in commas if len(_parts(content, TIGHT_COMMA)) > 1]
    spaced = {part for content in commas for part in _parts(content, TIGHT_COMMA) if ", " in part}
    alone = set(unquoted)
    if tight and not any(alone.intersection(split_outside(part, ",")) for part in spaced):
        bracket_mark = TIGHT_COMMA  # as in arules' `{Matrix, The,Fargo}`
    mostly_bare = 2 * sum(content is None for content in contents.values()) >= len(contents)
    parsed: dict[str, list[str]] = {}
    for line, text in cells:
        if text not in parsed:
            content = contents[text]
            name = mostly_bare and text[:1] == "(" and content and "," not in content and not literal_items(content)
            parsed[text] = _parts(text, mark) if name else parse_itemset(text, mark, line, bracket_mark)
    return [parsed[text] for _, text in cells]


def open_texts(cells: Iterable[str]) -> list[str]:
    """The distinct texts in which a separator has yet to be found: all but those that quotes or brackets settle."""
    contents = {cell: inside(cell) for cell in cells if cell}
    unquoted = [content for content in contents.values() if content and literal_items(content) is None]
    bare = [cell for cell, content in contents.items() if content is None]
    bare = [cell for cell in bare if not (cell[0] in "'\"" and literal_items(cell))]
    return bare if any(len(split_outside(content, ",")) > 1 for content in unquoted) else [*bare, *unquoted]


def marks_in(texts: Collection[str], marks: Iterable[str] = (*SURE_MARKS, *DOUBTFUL_MARKS)) -> list[str]:
    """Those of `marks` that occur outside brackets."""
    return [m for m in marks if any(m in text and split_outside(text, m) != [text] for text in texts)]


def all_codes(texts: Iterable[str], mark: str) -> bool:
    """Whether every part is a number, a letter, or a code such as `I5` or `size=big`, and so no piece of a name."""
    return all(_CODE.fullmatch(part) for text in texts for part in split_outside(text, mark))


def parts_recur(texts: Collection[str], mark: str) -> bool:
    """Whether most parts occur in several distinct texts, as items do and the words of names do not."""
    split = [split_outside(text, mark) for text in set(texts)]
    uses = Counter(part for parts in split for part in set(parts))
    joined = [part for parts in split if len(parts) > 1 for part in parts]
    return bool(joined) and 3 * sum(uses[part] > 1 for part in joined) >= 2 * len(joined)


def joining(cells: Iterable[str]) -> tuple[str | None, bool]:
    """What seems to separate the items in cells that are baskets, and whether that is sure."""
    texts = open_texts(cells)
    for mark in marks_in(texts):
        if mark in SURE_MARKS or (mark == " " and all_codes(texts, mark)):
            return mark, True
        several = [parts for text in texts if len(parts := split_outside(text, mark)) > 1]
        if mark not in (",", " ") and set(texts).isdisjoint(chain(*several)):
            continue  # as in `rolls/buns`, whose halves never stand alone
        if parts_recur(texts, mark):
            return mark, mark in (",", " + ", "+")
        if mark == ",":
            return mark, all_codes(texts, mark)
    return None, True


def is_list_column(cells: Iterable[str]) -> bool:
    """Whether the cells are lists. R writes a list of one item bare, and `(small)` alone is rather a name."""
    filled = {cell for cell in cells if cell}
    if not any(cell[-1] in "])}" for cell in filled):
        return False
    contents = {cell: inside(cell) for cell in filled}
    if any(cell.startswith(('c("', "c('")) for cell in filled):
        return True
    return None not in contents.values() and any(
        cell[0] != "(" or "," in cell or "'" in cell or '"' in cell for cell in filled
    )
