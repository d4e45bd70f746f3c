"""Rules in a file: how they are recognized, and the forms with a label before each figure, such as Weka's."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import islice

from suppsat.core.errors import InputError
from suppsat.core.itemsets import Itemset, brief
from suppsat.formats.itemsets.cells import Cells, words_in
from suppsat.formats.matches import Match, Strength
from suppsat.formats.names import clean_name
from suppsat.formats.options import ReadOptions
from suppsat.formats.rules.headed import ARROW, Printed, has_header, split_rule, under_header
from suppsat.formats.rules.listing import Entry, RuleListing, sides_in
from suppsat.formats.source import Source
from suppsat.formats.source.spmf import spmf_items, spmf_names
from suppsat.formats.table import Table
from suppsat.formats.table.headers import HEADER_SEARCH_ROWS

_NUMBER = r"(?:[-+]?(?:\d+(?:\.\d+|,\d+(?![.\d]))?|\.\d+)(?:[eE][-+]?\d+)?(?: ?%)?|(?i:inf(?:inity)?|nan))"
_MEASURE = r"(?i:sup(?:p|port)?|conf(?:idence)?|lift|count|coverage)"
_FIRST_LABEL = re.compile(rf"(?<![\w=-])#?{_MEASURE}(?:\s*[:=]\s*\(?|\s+)[.\d]|(?<=\()s ?= ?[.\d]+%?, ?c ?=")
_LETTERS = {"s": "support", "c": "confidence"}
_LABELLED = re.compile(rf"(#?[^\W\d][\w']*(?: [^\W\d]+)?)(?:\s*[:=]\s*\(?|\s+)({_NUMBER})")
_BARE_CONFIDENCE = re.compile(rf"(?i)(rule:.*[\])}}])\s*,\s*({_NUMBER})")
_WEKA_SIDE = re.compile(r"\[?(.*?=.*?)(?:\]:)?\s+(\d+)")
_JUDGED_LINES = 200


def matches(table: Table, options: ReadOptions) -> Iterator[Match]:
    """A header or a label says that these are rules. Weka's report is a list of itemsets if it has those too."""
    if looks_like_rules(table) and (table.source.has_cells or "Large Itemsets L(1):" not in table.source.start):
        yield Match({"format": "rules"}, Strength.DECLARED, whole=True)


def looks_like_rules(table: Table) -> bool:
    """Whether the start of a file holds rules with figures."""
    source = table.source
    if not source.has_cells and ARROW.search(source.start):
        lines = list(islice(source.sample.lines(), _JUDGED_LINES))
        if "#CONF:" in source.start or "conf:(" in source.start or any(_label(text) for _, text in _joined(lines)):
            return True
    return has_header(table)


def refuse_rules(source: Source, options: ReadOptions) -> None:
    """For where baskets are expected. Any table can be read as baskets, and here no such reading is worth offering."""
    if options.format is not None:
        return
    source, found = source.skipping(options.skip_lines), False
    with suppress(InputError):  # which the readers of baskets will raise again
        found = (not source.has_cells and _is_unnamed_or_apyori(source)) or looks_like_rules(Table(source))
    if found:
        raise InputError("this is a table of association rules and holds no baskets; solve and check take it")


def _is_unnamed_or_apyori(source: Source) -> bool:
    lines = source.first_lines(HEADER_SEARCH_ROWS)
    unnamed = sum(bool(re.search(rf"\s({ARROW.pattern}|<-)\s.*\d\W*$", line)) for line in lines)
    return 2 * unnamed > len(lines) or bool(re.search(r'ordered_statistics(":|=\[)', source.start))


def read(table: Table, options: ReadOptions) -> RuleListing:
    """The rules with the text of each figure. Only Weka states n."""
    source, n = table.source, None
    headed = has_header(table)
    printed = list(under_header(table) if headed else _labelled(source))
    cells = [(rule.line, side) for rule in printed for side in rule.sides]
    if printed and "#SUP" in printed[0].cells:
        sides = _spmf_sides(cells, source, options.format)
        printed = [rule._replace(cells={"count": rule.cells.pop("#SUP"), **rule.cells}) for rule in printed]
    elif not headed and "conf:(" in source.start:
        sides = _weka_sides(printed)
        n = int(stated[1]) if (stated := re.search(r"(?m)^\s*Instances:\s*(\d{1,18})\s*$", source.text)) else None
    else:
        sides = sides_in(cells, options.format)
    rules = zip(printed, sides[::2], sides[1::2], strict=True)
    return RuleListing([Entry(rule.line, left, right, rule.cells) for rule, left, right in rules], n)


def _joined(lines: Sequence[tuple[int, str]]) -> list[tuple[int, str]]:
    """The lines that say something. One that starts with a label belongs to the line before."""
    joined: list[tuple[int, str]] = []
    for number, line in lines:
        if joined and _FIRST_LABEL.match(line) and not ARROW.search(line):
            joined[-1] = joined[-1][0], f"{joined[-1][1]}, {line}"
        elif re.search(r"[^-=*_ ]", line) and not line.startswith("@"):
            joined.append((number, line))
    return joined


def _label(text: str) -> tuple[str, str] | None:
    """A rule and its labelled figures. The one number after `Rule: (a) ==> (b),` is the confidence."""
    if not (arrow := ARROW.search(text)):
        return None
    if label := _FIRST_LABEL.search(text, arrow.end()):
        return text[: label.start()].rstrip(" \t,;:|-([<"), text[label.start() :]
    bare = _BARE_CONFIDENCE.fullmatch(text)
    return (bare[1], f"confidence: {bare[2]}") if bare else None


def _labelled(source: Source) -> Iterator[Printed]:
    """Text above the first rule is a title or a report. Below it, every line must be a rule like the first."""
    lines = [] if source.has_cells else _joined(list(source.lines()))
    first = next((k for k, (_, text) in enumerate(lines) if _label(text)), None)
    if first is None:
        raise InputError("no figure of a rule is named; a header such as 'rule,support,confidence' names them")
    if first and "conf:(" not in lines[first][1]:
        source.notice(f"the rules start on line {lines[first][0]}, and what stands above is not used")
    labels = None
    for number, text in lines[first:]:
        if text.startswith("=== "):  # the next section of Weka's report
            return
        rule, figures = _label(text) or ("", "")
        cells = {_LETTERS.get(label, label): figure for label, figure in _LABELLED.findall(figures)}
        labels = labels or set(cells)
        if set(cells) != labels or re.search(r"\d", re.sub(r"\[-?\d+\]", "", _LABELLED.sub("", figures))):
            raise InputError(f"line {number}: {brief(text)} is no rule with {', '.join(sorted(labels))} and no more")
        yield Printed(number, split_rule(rule, number), cells)


def _spmf_sides(cells: Cells, source: Source, given: str | None) -> list[Itemset]:
    if ordered := next((line for line, text in cells if re.fullmatch(r"\d+(,\d+)+", text)), None):
        raise InputError(f"line {ordered}: commas mark SPMF's sequential rules, in which order matters")
    names, words = spmf_names(source), words_in(cells, given, "rules")
    return [frozenset(spmf_items(found, names, line)) for (line, _), found in zip(cells, words, strict=True)]


def _weka_sides(printed: Sequence[Printed]) -> list[Itemset]:
    """Each side ends in a count, which joins the figures. An attribute that is present or absent is an item by name."""
    texts = []
    for rule in printed:
        for side, measure in zip(rule.sides, ("antecedent count", "count"), strict=True):
            if not (match := _WEKA_SIDE.fullmatch(side)):
                raise InputError(f"line {rule.line}: {brief(side)} is no itemset with its count")
            rule.cells[measure] = match[2]
            texts.append(match[1].replace(", ", " "))
    sides = _attributes_with_values(texts)
    values = [name.rpartition("=")[2] for side in sides for name in side]
    suffix = "=t" if 2 * values.count("t") > len(values) and "f" not in values else ""
    return [frozenset(name.removesuffix(suffix) for name in side) for side in sides]


def _attributes_with_values(texts: Sequence[str]) -> list[list[str]]:
    """Split `city=INNER CITY pep=YES`. Spaces may stand in names and in values, and the sides' ends tell which."""
    pieces = [re.split(r"(?<![<>=])=", text) for text in texts]
    attributes, values = {own[0] for own in pieces}, {own[-1] for own in pieces}
    sides = []
    for attribute, *middle, last in pieces:
        items = []
        for piece in middle:
            cuts = [(piece[:k], piece[k + 1 :]) for k, letter in enumerate(piece) if letter == " "] or [(piece, "")]
            value, following = max(cuts, key=lambda cut: (cut[1] in attributes) + (cut[0] in values))
            items.append(f"{attribute}={value}")
            attribute = following
        sides.append([clean_name(item) for item in (*items, f"{attribute}={last}")])
    return sides
