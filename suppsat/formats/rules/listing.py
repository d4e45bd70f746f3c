"""Rules as they were printed, and what each column of numbers means."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from suppsat.core.errors import InputError, option
from suppsat.core.itemsets import Itemset, brief
from suppsat.core.rules import COUNTS, SHARES, Figure, Rule
from suppsat.formats.itemsets.cells import JOINED, Cells, itemsets_in
from suppsat.formats.itemsets.numbers import FULL_DIGITS, Precision, decimals, parse_count, parse_number
from suppsat.formats.matches import Doubt
from suppsat.formats.names import MISSING, header_key, is_id_name
from suppsat.formats.table.itemset_text import all_codes, inside, open_texts

_LEFT = "antecedents?|lhs|left(handside)?|premises?|itemsbase|if"
_RIGHT = "consequents?|rhs|right(handside)?|conclusions?|itemsadd|then"
_HEADINGS = {
    "left": rf"({_LEFT})([xa\d]|lhs|if|items?|itemset)?",
    "right": rf"({_RIGHT})([yb\d]|rhs|then|items?|itemset)?",
    "rule": "(association)?rules?",
    "support": "(rule)?su(p|pp|pport)",
    "count": "(support)?count|freq(uency)?",
    "confidence": "conf(idence)?",
    "lift": "lift",
    "antecedent support": f"coverage|covr|({_LEFT})supp(ort)?",
    "consequent support": f"({_RIGHT})supp(ort)?",
    "antecedent count": f"({_LEFT})count",
    "consequent count": f"({_RIGHT})count",
}
SIDES = ("left", "right", "rule")
_SURE_AND = re.compile(r"\s*[∧⋀]\s*")
_LIKELY_AND = re.compile(r" (?:[&^+∩]|and|AND) ")
_FIGURE = re.compile(r"(?i)[<>≤≥~(\[ +−-]*(\.?\d|inf$|∞)")
_ROW_NUMBER = re.compile(r"(rule)?(id|no|nr|number)|rules?|rank")
_TRUSTED_DIGITS = 12
"""The last digits of a computed ratio may be disturbed: 0.9017857142857189 stands for 202/224."""


class Entry(NamedTuple):
    """A rule, and the text under each heading."""

    line: int
    left: Itemset
    right: Itemset
    cells: Mapping[str, str]


@dataclass(frozen=True)
class RuleListing:
    """What a reader of rules returns. `n` is the size, if the input states it."""

    entries: Sequence[Entry]
    n: int | None = None


def role_of(heading: str) -> str | None:
    """The side or the measure that a heading names."""
    key = re.sub("(degree|level|ratio|value)?((in)?(percent|pct))?$", "", header_key(heading))
    return next((role for role, pattern in _HEADINGS.items() if re.fullmatch(pattern, key)), None)


def rule_roles(headings: Iterable[str]) -> dict[str, int] | None:
    """The columns of the rule or of its two sides, if these headings name them and a measure."""
    roles = list(map(role_of, headings))
    sides = ["left", "right"] if {"left", "right"} <= set(roles) else ["rule"]
    if sides[0] in roles and not set(roles) <= {None, *SIDES}:
        return {side: roles.index(side) for side in sides}
    return None


def require_whole_sides(headings: Iterable[str]) -> None:
    """Refuse a table that spreads one side over several columns."""
    roles = Counter(map(role_of, headings))
    if side := next((side for side in ("left", "right") if roles[side] > 1), None):
        raise InputError(f"several columns hold the {side} side; put its items into one, with commas between them")


def sides_in(cells: Cells, given: str | None) -> list[Itemset]:
    """The items of each side. Their order means nothing, and between braces a space separates only codes."""
    if cut := next((line for line, text in cells if text.endswith(("...", "…"))), None):
        raise InputError(f"line {cut}: this rule was shortened for printing; save the table as CSV")
    cells = [(line, re.sub(r"^\[(.*)\]$", r"{\1}", _SURE_AND.sub(", ", text))) for line, text in cells]
    if _are_conjunctions(cells, given):
        cells = [(line, _LIKELY_AND.sub(", ", text)) for line, text in cells]
    texts = [text for _, text in cells]
    if given is None and all(text[:1] in "{(" for text in texts) and not all_codes(open_texts(texts), " "):
        given = "rules"
    return list(map(frozenset, itemsets_in(cells, given, "rules", ",")))


def _are_conjunctions(cells: Cells, given: str | None) -> bool:
    """Whether `milk and rye` is two items. That is asked if no side has a comma, and a part occurs elsewhere too."""
    if given is not None or any("," in text for _, text in cells):
        return given == "joined"
    parts = {text: _LIKELY_AND.split(inside(text) or text) for _, text in cells}
    uses = Counter(part for own in parts.values() for part in own)
    for line, text in cells:
        if len(parts[text]) > 1 and any(uses[part] > 1 for part in parts[text]):
            raise Doubt(f"line {line}: {brief(text)} could be one name or several", JOINED, {"format": "rules"})
    return False


def rules_of(listing: RuleListing, supports: str | None, notice: Callable[[str], None]) -> list[Rule]:
    """The rules with their figures. `supports` is the unit of the supports, if the user has named it."""
    entries = listing.entries
    if not entries:
        raise InputError("the table holds no rule")
    if empty := next((entry for entry in entries if not entry.right), None):
        raise InputError(f"line {empty.line}: this rule has no item on its right side")
    columns: dict[str, _Column] = {}
    unused = []
    for heading in dict.fromkeys(heading for entry in entries for heading in entry.cells):
        texts = {k: text for k, e in enumerate(entries) if (text := e.cells.get(heading)) and text not in MISSING}
        if texts and (measure := role_of(heading)) and measure not in (*SIDES, *columns):
            columns[measure] = _column(measure, heading, texts, entries)
        elif any(map(_FIGURE.match, texts.values())) and not _numbers_rows(heading):
            unused.append(heading)
    if unused:
        notice(f"these figures are not used, and so not checked: {', '.join(map(brief, unused))}")
    figures = _figures(_with_units(columns, supports), entries)
    if not figures:
        raise InputError("the rules have no support, confidence or lift")
    return [
        Rule(entry.left, entry.right, {name: own[k] for name, own in figures.items() if k in own}, entry.line)
        for k, entry in enumerate(entries)
    ]


def _numbers_rows(heading: str) -> bool:
    return is_id_name(heading) or heading == "#" or bool(_ROW_NUMBER.fullmatch(header_key(heading)))


@dataclass(frozen=True)
class _Column:
    """Texts and numbers, by the position of their rule."""

    texts: dict[int, str]
    numbers: dict[int, Decimal]
    percent: bool

    @property
    def is_large(self) -> bool:
        """Whether most numbers are above 1. A single one is rather a misprint than a unit."""
        return 2 * sum(number > 1 for number in self.numbers.values()) > len(self.numbers)

    @cached_property
    def decimals(self) -> int:
        return max(map(decimals, self.numbers.values()))


def _column(measure: str, heading: str, texts: dict[int, str], entries: Sequence[Entry]) -> _Column:
    try:
        parsed = {k: parse_number(text, entries[k].line) for k, text in texts.items()}
    except InputError as error:
        raise type(error)(str(error).replace("a support", f"the {measure}", 1)) from None
    signs = {percent for _, percent in parsed.values()}
    if len(signs) > 1:
        raise InputError(f"under {brief(heading)}, some numbers have a percent sign and some do not")
    percent = signs.pop() or bool(re.search("(?i)%|percent|pct", heading))
    return _Column(texts, {k: number for k, (number, _) in parsed.items()}, percent)


def _with_units(columns: dict[str, _Column], given: str | None) -> dict[str, _Column]:
    """Mark the percentages, and rename a column of supports that holds counts."""
    confidence = columns.get("confidence")
    unmarked = bool(confidence and not confidence.percent and confidence.is_large)
    found: dict[str, _Column] = {}
    for measure, column in columns.items():
        unit = "percent" if column.percent or (measure == "confidence" and unmarked) else None
        if measure in SHARES and unit is None:
            whole = all(number == int(number) for number in column.numbers.values())
            unit = given or ("fraction" if not column.is_large else "count" if whole else "percent")
            if unmarked and not given and unit != "percent" and max(column.numbers.values()) <= 100:
                asked = f"{option('supports', 'percent')} or {option('supports', unit)}"
                raise InputError(f"the confidences are percentages, and the supports may be too; say {asked}")
        name = list(COUNTS)[SHARES[measure]] if unit == "count" else measure
        if name in found:
            raise InputError(f"two columns hold the {name}; leave one out, or say {option('supports', 'percent')}")
        found[name] = replace(column, percent=unit == "percent")
    return found


def _figures(columns: dict[str, _Column], entries: Sequence[Entry]) -> dict[str, dict[int, Figure]]:
    ratios = [column for measure, column in columns.items() if measure not in COUNTS]
    figures = {}
    for measure, column in columns.items():
        if measure in COUNTS:
            counts = {k: Fraction(parse_count(text, entries[k].line)) for k, text in column.texts.items()}
            figures[measure] = {k: Figure(column.texts[k], c, c, c, Fraction(1)) for k, c in counts.items()}
            continue
        # Columns with as many decimals were printed alike. Where a zero is kept, as in 0.50, none were dropped.
        alike = [number for other in ratios if other.decimals == column.decimals for number in other.numbers.values()]
        padded = any(decimals(number) > 1 and number.as_tuple().digits[-1] == 0 for number in column.numbers.values())
        precision = Precision(() if padded else alike)
        # A column of nothing but 1.0 was most likely printed as finely as the others.
        finest = max(other.decimals for other in ratios) if column.decimals <= 1 and not column.percent else None
        figures[measure] = {k: _figure(column, k, precision, finest or column.decimals) for k in column.texts}
    return figures


def _figure(column: _Column, k: int, precision: Precision, finest: int) -> Figure:
    number, unit = column.numbers[k], Fraction(1, 100 if column.percent else 1)
    step = Fraction(10) ** -min(finest, _TRUSTED_DIGITS - 1 - (number.adjusted() if number else 0))
    below = above = precision.half_step(number) if number else Fraction(10) ** -column.decimals / 2
    if number.normalize().as_tuple().digits == (1,):  # significant digits are finer just below a power of ten
        below = min(below, precision.half_step((number * Decimal("0.9")).normalize()))
    value, text = Fraction(number), column.texts[k].rstrip("% ") + "%" * column.percent
    low, high = max(Fraction(0), value - max(below, step / 2)), value + max(above, step / 2)
    return Figure(text, value * unit, low * unit, high * unit, step * unit)


def is_in_full(figures: Iterable[Figure]) -> bool:
    """Whether a column was printed without rounding."""
    return any(len(re.sub(r"[eE].*|\D", "", figure.text).lstrip("0")) >= FULL_DIGITS for figure in figures)
