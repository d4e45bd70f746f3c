"""Files that resemble a list of itemsets and are none, and lists that stand where something else is expected."""

import re
from collections.abc import Iterator

from suppsat.formats.itemsets.line_syntax import RULE, Line, split_line
from suppsat.formats.matches import Match, Strength
from suppsat.formats.names import counts_rows
from suppsat.formats.options import ReadOptions
from suppsat.formats.source import Source
from suppsat.formats.table import Table
from suppsat.formats.table.headers import LEAST_ROWS
from suppsat.formats.table.itemset_text import RULES

NO_LIST = (
    "this is neither an instance nor a list of itemsets with supports. "
    "A table needs the header 'itemset,support', and baskets go to mine or synthesize"
)
_JUDGED_LINES = 50
"""Every file of baskets pays for this look, so it is a short one."""


def matches(table: Table, options: ReadOptions) -> Iterator[Match]:
    """Call other patterns what they are. A header that names a list, or a form's own keywords, speak louder."""
    if table.source.has_cells:
        return
    lines = [(number, line) for number, line in table.source.sample.lines() if line]
    if not lines:
        yield Match(None, Strength.DECLARED, "the file is empty")
    for number, line in lines[:_JUDGED_LINES]:
        if cause := _rules(line) or _other_patterns(line):
            yield Match(None, Strength.SHAPED, f"line {number}: {cause}")
            return


def _rules(line: str) -> str | None:
    header = re.search(r"(?i)\b(antecedents?|lhs|rules)\b.*\b(consequents?|rhs|confidence)\b", line)
    unnamed = re.search(r"(=>|->|→|⇒)[^\d]+[\s,;]\d[\d.]*%?[\s,;]+\d[\d.]*%?$", line)
    return RULES if header or unnamed or RULE.search(line) else None


def _other_patterns(line: str) -> str | None:
    if re.match(r"(?i)\W*sequences?\W+(freq|support|count)", line):
        return "this is a list of sequences, in which order matters, and not of itemsets"
    if "#UTIL" in line and "#SUP" not in line:
        return "this itemset has a utility but no support, and supports are needed"
    return None


def looks_like_itemsets(source: Source) -> bool:
    """Whether a file that should hold baskets holds itemsets with supports, one to a line."""
    if source.has_cells:
        return False
    if re.search(r"# ?SUP:|[Ll]arge [Ii]temsets L\(1\)|#UTIL:", source.start):
        return True
    lines = [line for line in source.first_lines(_JUDGED_LINES) if not re.search(r"SUtility:|^\d+\[\d", line)]
    split = [line for line in map(split_line, lines) if line and line.mark != "first"]
    if 2 * sum(line.bracketed for line in split) > len(lines):
        return len(split) <= LEAST_ROWS or not counts_rows([line.support for line in split])
    sizes = sum(bool(re.fullmatch(r"\(\d+\)", line)) for line in lines[:1] + lines[-1:])
    return LEAST_ROWS - 1 <= sum(map(is_marked, split)) >= len(lines) - sizes


def is_marked(line: Line) -> bool:
    """Whether a colon or parentheses set the number apart, and nothing else on the line."""
    return line.mark in (":", "(") and not re.search(r"[:(]", line.itemset)
