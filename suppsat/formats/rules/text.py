"""Rules in a file: under a header, as mlxtend, arules and Spark write them, or with a label before each figure."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import islice
from typing import NamedTuple

from suppsat.core.errors import InputError
from suppsat.core.itemsets import Itemset, brief
from suppsat.formats.itemsets.cells import Cells, words_in
from suppsat.formats.matches import Match, Strength
from suppsat.formats.names import clean_name
from suppsat.formats.options import ReadOptions
from suppsat.formats.rules.listing import Entry, RuleListing, rule_roles, sides_in
from suppsat.formats.source import Row, Source
from suppsat.formats.source.spmf import spmf_items, spmf_names
from suppsat.formats.table import Table
from suppsat.formats.table.headers import HEADER_SEARCH_ROWS
from suppsat.formats.table.itemset_text import split_outside
from suppsat.formats.table.printed import aligned_rows

_ARROWS = ("===>", "--->", "==>", "-->", "=>", "->", "→", "⇒", "⟹", "⟶", "➔")
_ARROW = re.compile("|".join(_ARROWS))
_NUMBER = r"(?:[-+]?(?:\d+(?:\.\d+|,\d+(?![.\d]))?|\.\d+)(?:[eE][-+]?\d+)?(?: ?%)?|(?i:inf(?:inity)?|nan))"
_MEASURE = r"(?i:sup(?:p|port)?|conf(?:idence)?|lift|count|coverage)"
_FIRST_LABEL = re.compile(rf"(?<![\w=-])#?{_MEASURE}(?:\s*[:=]\s*\(?|\s+)[.\d]")
_LABELLED = re.compile(rf"(#?[^\W\d][\w']*(?: [^\W\d]+)?)(?:\s*[:=]\s*\(?|\s+)({_NUMBER})")
_BARE_CONFIDENCE = re.compile(rf"(?i)(rule:.*[\])}}])\s*,\s*({_NUMBER})")
_PREFIX = re.compile(r"(?i)^(?:rule\s*#?\d*\s*:|\d+[.):]\s|\[\d+\]\s+(?=[{(]))\s*")
_WEKA_SIDE = re.compile(r"\[?(.*?=.*?)(?:\]:)?\s+(\d+)")
_ROW_NAME = re.compile(r'\[\d+\]|"?\d+"?')
_JUDGED_LINES = 200


class _Printed(NamedTuple):
    line: int
    sides: Sequence[str]
    cells: dict[str, str]


def matches(table: Table, options: ReadOptions) -> Iterator[Match]:
    """A header or a label says that these are rules. Weka's report is a list of itemsets if it has those too."""
    if looks_like_rules(table) and (table.source.has_cells or "Large Itemsets L(1):" not in table.source.start):
        yield Match({"format": "rules"}, Strength.DECLARED, whole=True)


def looks_like_rules(table: Table) -> bool:
    """Whether the start of a file holds rules with figures."""
    source = table.source
    if not source.has_cells and _ARROW.search(source.start):
        lines = list(islice(source.sample.lines(), _JUDGED_LINES))
        if "#CONF:" in source.start or "conf:(" in source.start or any(_label(text) for _, text in _joined(lines)):
            return True
    return _find_header(table) is not None


def refuse_rules(source: Source, options: ReadOptions) -> None:
    """For where baskets are expected. Any table can be read as baskets, and here no such reading is worth offering."""
    source, found = source.skipping(options.skip_lines), False
    with suppress(InputError):  # which the readers of baskets will raise again
        found = looks_like_rules(Table(source)) or (not source.has_cells and '"ordered_statistics"' in source.start)
    if found and options.format is None:
        raise InputError("this is a table of association rules and holds no baskets; solve and check take it")


def read(table: Table, options: ReadOptions) -> RuleListing:
    """The rules with the text of each figure. Only Weka states n."""
    source, n = table.source, None
    headed = _find_header(table)
    printed = list(_under_header(*headed) if headed else _labelled(source))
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


def split_rule(text: str, line: int) -> list[str]:
    """The two sides. An arrow inside brackets belongs to a name, and one between spaces is the likelier."""
    for arrow in (*(f" {arrow} " for arrow in _ARROWS), *_ARROWS):
        if len(sides := split_outside(_PREFIX.sub("", text), arrow)) == 2:
            return sides
    raise InputError(f"line {line}: {brief(text)} is no rule with two sides, such as 'milk, rye -> jam'")


def _find_header(table: Table) -> tuple[Row, Iterator[Row], str] | None:
    """The header, the rows below it and their separator. The rules may mislead about that, so the header decides."""
    source, mark = table.source, ","
    if table.is_text:
        top = islice(((number, line) for number, line in source.lines() if line), HEADER_SEARCH_ROWS)
        found = ((number, line, mark) for number, line in top for mark in ",;\t| " if rule_roles(_headings(line, mark)))
        number, line, mark = next(found, (0, "", ""))
        if not mark:
            return None
        if mark == " ":
            return Row(number, _headings(line, mark)), aligned_rows(source.skipping(number)), mark
        table = Table(source, mark)
    header = table.find_header(lambda row: rule_roles(row.cells))
    return header and (header, table.under(header).below(), mark)


def _headings(line: str, mark: str) -> list[str]:
    if mark != " ":
        return line.split(mark)
    joined = re.sub(
        r"(?i)\b(antecedent|consequent|association|support) (support|rules?|count)\b|\s+(\(?%)", r"\1\2\3", line
    )
    return [] if re.search(r"\d", line) else joined.lstrip("#> ").replace('"', "").split()


def _under_header(header: Row, rows: Iterator[Row], mark: str) -> Iterator[_Printed]:
    names = [f"{name} ({k + 1})" if name in header.cells[:k] else name for k, name in enumerate(header.cells)]
    places = list((rule_roles(names) or {}).values())
    for line, cells in rows:
        if cells in ([], header.cells) or re.fullmatch(r"[-=: ]+", "".join(cells)):
            continue
        if len(cells) > len(names):
            cells = _regrouped(Row(line, cells), places, len(names), mark)
        if len(cells) != len(names):
            raise InputError(f"line {line}: {len(cells)} cells under a header of {len(names)}")
        sides = [cells[place].strip('"') if mark == " " else cells[place] for place in places]
        figures = {name: cell for k, (name, cell) in enumerate(zip(names, cells, strict=True)) if k not in places}
        yield _Printed(line, sides if len(sides) > 1 else split_rule(sides[0], line), figures)


def _regrouped(row: Row, places: list[int], size: int, mark: str) -> list[str]:
    """A row with too many cells has a name of its own, as R and pandas write it, or its separator inside the rule."""
    cells, start = row.cells, min(places)
    if _ROW_NAME.fullmatch(cells[0]) and cells[start + 1].startswith(("{", "(", "[", '"', "frozenset(")):
        cells = cells[1:]
    end = len(cells) - (size - start - len(places))
    rule = mark.join(cells[start:end])
    if len(cells) == size or len(places) == 1:
        return cells if len(cells) == size else [*cells[:start], rule, *cells[end:]]
    sides = split_rule(rule, row.line) if set(_ARROWS).intersection(cells) else split_outside(rule, mark)
    return [*cells[:start], *(side.strip(mark) for side in sides), *cells[end:]]


def _joined(lines: Sequence[tuple[int, str]]) -> list[tuple[int, str]]:
    """The lines that say something. One that starts with a label belongs to the line before."""
    joined: list[tuple[int, str]] = []
    for number, line in lines:
        if joined and _FIRST_LABEL.match(line) and not _ARROW.search(line):
            joined[-1] = joined[-1][0], f"{joined[-1][1]}, {line}"
        elif re.search(r"[^-=*_ ]", line) and not line.startswith("@"):
            joined.append((number, line))
    return joined


def _label(text: str) -> tuple[str, str] | None:
    """A rule and its labelled figures. The one number after `Rule: (a) ==> (b),` is the confidence."""
    if not (arrow := _ARROW.search(text)):
        return None
    if label := _FIRST_LABEL.search(text, arrow.end()):
        return text[: label.start()].rstrip(" \t,;:|-([<"), text[label.start() :]
    bare = _BARE_CONFIDENCE.fullmatch(text)
    return (bare[1], f"confidence: {bare[2]}") if bare else None


def _labelled(source: Source) -> Iterator[_Printed]:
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
        cells = dict(_LABELLED.findall(figures))
        labels = labels or set(cells)
        if set(cells) != labels or re.search(r"\d", re.sub(r"\[-?\d+\]", "", _LABELLED.sub("", figures))):
            raise InputError(f"line {number}: {brief(text)} is no rule with {', '.join(sorted(labels))} and no more")
        yield _Printed(number, split_rule(rule, number), cells)


def _spmf_sides(cells: Cells, source: Source, given: str | None) -> list[Itemset]:
    if ordered := next((line for line, text in cells if re.fullmatch(r"\d+(,\d+)+", text)), None):
        raise InputError(f"line {ordered}: commas mark SPMF's sequential rules, in which order matters")
    names, words = spmf_names(source), words_in(cells, given, "rules")
    return [frozenset(spmf_items(found, names, line)) for (line, _), found in zip(cells, words, strict=True)]


def _weka_sides(printed: Sequence[_Printed]) -> list[Itemset]:
    """Each side ends in a count, which joins the figures. An attribute that is present or absent is an item by name."""
    sides = []
    for rule in printed:
        for side, measure in zip(rule.sides, ("antecedent count", "count"), strict=True):
            if not (match := _WEKA_SIDE.fullmatch(side)):
                raise InputError(f"line {rule.line}: {brief(side)} is no itemset with its count")
            rule.cells[measure] = match[2]
            sides.append([clean_name(name) for name in re.findall(r"\S.*?=\S*?(?=,? |$)", match[1].replace(", ", " "))])
    values = [name.rpartition("=")[2] for side in sides for name in side]
    suffix = "=t" if 2 * values.count("t") > len(values) and "f" not in values else ""
    return [frozenset(name.removesuffix(suffix) for name in side) for side in sides]
