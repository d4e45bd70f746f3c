"""The table of a graph that has no keywords: its rows without comments, brackets, arrows or NetworkX's attributes."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from suppsat.formats.names import cell_text
from suppsat.formats.source import Row, Source, width
from suppsat.formats.source.literals import load_literal
from suppsat.formats.table import Table
from suppsat.formats.table.itemset_text import inside, parse_itemset, split_outside

_COMMENT = re.compile(r"(?m)^[ \t]*[#%].*$")
_SPACED_COMMENT = re.compile(r"(?m)^[ \t]*[#%]+([ \t].*)?$")
_LAST_COMMENT = re.compile(r"(?m)[ \t]+#[ \t].*$")
_ATTRIBUTES = re.compile(r"""(?m)(?<=[^\s:=>])[ \t,;|]+\{(?:['"][^'"\n]*['"]:.*)?\}[ \t]*$""")
_LINK = re.compile(
    r"(?m)^[ \t]*([^\s,;]+?)(?:[ \t]*(?:--|<?->|—|→)[ \t]*|[ \t]+-[ \t]+|(?<=\w)-(?=\w+;?[ \t]*$))([^\s,;]+);?[ \t]*$"
)
_TUPLES = re.compile(r"\([^()]*, [^()]*\)(?:(?:[ \t]+|[,;|])\([^()]*\))+(?:[ \t,;|]+[\d.]+)?")
"""A line whose vertices are tuples, as NetworkX writes a grid."""


def graph_table(source: Source, hashes: bool = False) -> Table:
    """The table, without a header. With `hashes`, a name may start with `#` or `%`."""
    if (key := f"graph table {hashes}") not in source.memo:
        table = Table(source)
        if table.is_text:
            rows = _literal_rows(load_literal(source))
            table = Table(replace(source, rows=rows)) if rows else _from_text(table.source, hashes)
        source.memo[key] = table.under(None)
    cleaned: Table = source.memo[key]
    return cleaned


def filled_cells(row: Row) -> list[str]:
    """The cells up to the last one with text."""
    return row.cells[: width(row)]


def is_symmetric(rows: Sequence[Row]) -> bool:
    """Whether the rows could list the neighbors of their first cells, with each edge at both of its ends."""
    pairs = {(row.cells[0], cell) for row in rows for cell in row.cells[1:] if cell}
    return all((end, start) in pairs and start != end for start, end in pairs)


def _literal_rows(value: object) -> list[Row]:
    """A JSON or Python list of edges. They are numbered as if each had a line."""
    edges = value if isinstance(value, list | tuple) else []
    if edges and all(isinstance(edge, dict) for edge in edges):
        edges = [list(edges[0]), *([edge.get(key) for key in edges[0]] for edge in edges)]
    if not all(isinstance(edge, list | tuple) for edge in edges):
        return []
    return [Row(k, [cell_text(end) for end in edge if not isinstance(end, dict)]) for k, edge in enumerate(edges, 1)]


def _from_text(source: Source, hashes: bool) -> Table:
    text = _without_remarks(source.text, hashes)
    lines = _with_text(source, text).first_lines()
    if lines and _TUPLES.fullmatch(lines[0]) and (len(lines) > 1 or lines[0].count("(") == 2):
        split = [Row(k, re.findall(r"\([^()]*\)|[^\s,;|]+", line)) for k, line in enumerate(text.split("\n"), 1)]
        return Table(replace(source, rows=split))
    if 2 * sum(map(_is_bracketed, lines)) > len(lines):
        numbered = enumerate(map(str.strip, text.split("\n")), 1)
        return Table(replace(source, rows=[row for k, line in numbered if line for row in _bracketed(k, line)]))
    if 2 * sum(bool(_LINK.fullmatch(line)) for line in lines) > len(lines):
        return Table(_with_text(source, _LINK.sub(r"\1\t\2", text)), "\t")
    body = "\n".join(lines[1:])
    if " " in body and re.fullmatch(r"[-+\d.eE\s]*", body) and "," not in lines[0]:  # numbers, perhaps with tabs too
        return Table(_with_text(source, text.replace("\t", " ")), " ")
    return Table(_with_text(source, text), _separator(source, lines))


def _without_remarks(text: str, hashes: bool) -> str:
    """Each pattern is slow on a large file, so it is used only if the text has its mark."""
    if "#" in text or "%" in text:
        text = (_SPACED_COMMENT if hashes else _COMMENT).sub("", text)
    if "#" in text:
        text = _LAST_COMMENT.sub("", text)
    if "{" in (text := text.replace(" {}\n", "\n")):
        text = _ATTRIBUTES.sub("", text)
    if re.fullmatch(r"\s*\[\[[\d\s.\[\]]*\]\]\s*", text):  # as numpy prints an array
        text = re.sub(r"[\[\]]", "", text)
    return text


def _with_text(source: Source, text: str) -> Source:
    return replace(source, data=text.encode())


def _separator(source: Source, lines: list[str]) -> str:
    """In lists of neighbors many lines name one vertex alone, so a bar need not be on most lines."""
    if found := Table(Source(source.name, source.ending, "\n".join(lines).encode())).separator:
        return found
    barred = {name.strip() for line in lines if "|" in line for name in line.split("|")}
    return "|" if not barred.isdisjoint(lines) else " "


def _is_bracketed(line: str) -> bool:
    return inside(line.rstrip(",;")) is not None or bool(re.fullmatch(r"(\([^()]*\)[\s,]*){3,}", line))


def _bracketed(number: int, line: str) -> Iterator[Row]:
    """`(1, 2)`, also with a weight or NetworkX's attributes, or several such edges."""
    content = inside(line.rstrip(",;"))
    parts = split_outside(line if content is None else content, ",")
    if len(parts) > 2 and all(map(inside, parts)):
        for edge in parts:
            yield from _bracketed(number, edge)
    elif content is None:
        yield Row(number, line.split())
    else:
        parts = [part for part in parts if not part.startswith("{")]
        parts = parts if len(parts) > 1 else split_outside(content, " ")
        yield Row(number, [part if inside(part) else "".join(parse_itemset(part, None, number)) for part in parts])
