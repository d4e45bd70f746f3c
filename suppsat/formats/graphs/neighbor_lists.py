"""Three ways to set a vertex apart from its neighbors: a mark, a cell of their own, and a dict."""

import re
from collections.abc import Sequence
from typing import Any

from suppsat.core.errors import InputError
from suppsat.core.itemsets import brief
from suppsat.formats.names import cell_text
from suppsat.formats.source import Row, Source, width
from suppsat.formats.table import column
from suppsat.formats.table.itemset_text import inside, literal_items, parse_itemset, split_outside

_MARKED = re.compile(r"([^,;\t{]+?)\s*(?::(?:\s|$|(?=[\[({]))|->|=>|→)\s*(.*?)[,;]?")
_TIGHT = re.compile(r"([^:,;\t{]+?)\s*:([^:/][^:]*?)[,;]?")
"""A colon without a space is a mark only if it is the only one on its line. In `db:a db:b` it belongs to the names."""


def marked_rows(source: Source, strict: bool = False) -> list[Row]:
    """The rows of `1: 2 3` or `a -> b, c`, perhaps below their number. There are none unless all lines are such."""
    lines = [] if source.has_cells else [(k, line) for k, line in source.lines() if line and line[0] not in "#%"]
    if lines and re.fullmatch(rf"{len(lines) - 1}(\s+\d+)?", lines[0][1]):
        del lines[0]
    found = []
    for number, line in lines:
        if match := _MARKED.fullmatch(line) or _TIGHT.fullmatch(line):
            found.append((number, match[1], match[2] if (content := inside(match[2])) is None else content))
        elif strict:
            raise InputError(f"line {number}: {brief(line)} is not a vertex with its neighbors")
        else:
            return []
    return _split_neighbors(found)


def _split_neighbors(found: list[tuple[int, str, str]]) -> list[Row]:
    """Spaces separate words only where each vertex has one line, and none of these has a space in its name."""
    heads, commas = {head for _, head, _ in found}, any("," in text for _, _, text in found)
    spaces = len(heads) == len(found) and not any(" " in head for head in heads)
    rows = []
    for number, head, text in found:
        mark = "," if commas or "->" in text or not spaces else " "
        parts = [text] if text in heads else split_outside(text.replace("->", ",").replace("\t", mark), mark)
        names = [literal_items(part) or parse_itemset(part, None, number) for part in [head, *parts]]
        rows.append(Row(number, [name for each in names for name in each] if names[0] else [""]))
    return rows


def rows_in_cells(rows: Sequence[Row]) -> list[Row]:
    """The rows of a table of two columns, if one cell lists all the neighbors of the vertex in the other."""
    heads, cells = set(column(rows, 0)), column(rows, 1)
    if len(heads) < max(3, len(rows)) or any(width(row) > 2 for row in rows):
        return []
    mark = next((mark for mark in ";|," if any(mark in cell for cell in cells)), " ")
    listed = [
        Row(row.line, [row.cells[0], *([cell] if cell in heads else parse_itemset(cell, mark, row.line, mark))])
        for row, cell in zip(rows, cells, strict=True)
    ]
    has_header = {cell for row in listed[1:] for cell in row.cells}.isdisjoint(listed[0].cells)
    body = listed[1:] if has_header else listed
    ends = [cell for row in body for cell in row.cells[1:]]
    evident = all(inside(cell) is not None for cell in cells[1:]) or 2 * sum(end in heads for end in ends) > len(ends)
    return body if evident and any(len(row.cells) > 2 for row in body) else []


def rows_of_dict(value: dict[Any, Any]) -> list[Row]:
    """Neighbors by vertex, or NetworkX's node-link data."""
    links, nodes = value.get("links", value.get("edges")), value.get("nodes", value.get("vertices", []))
    if isinstance(links, list) and isinstance(nodes, list):
        ids = [[node.get("id", k) if isinstance(node, dict) else node] for k, node in enumerate(nodes)]
        ends = [[link.get("source"), link.get("target")] if isinstance(link, dict) else link for link in links]
        if all(isinstance(pair, list | tuple) and len(pair) > 1 and None not in pair[:2] for pair in ends):
            return [Row(1, list(map(cell_text, cells[:2]))) for cells in [*ids, *ends]]
    elif all(isinstance(neighbors, list | tuple | dict) for neighbors in value.values()):
        keys = set(map(str, value))
        rows = [[vertex, *neighbors] for vertex, neighbors in value.items()]
        if all(
            isinstance(cell, str | int) or (isinstance(cell, tuple) and str(cell) in keys)
            for row in rows
            for cell in row
        ):
            return [Row(1, list(map(cell_text, row))) for row in rows]
    raise InputError("this is a JSON file, but neither one of nodes and links nor one of each vertex's neighbors")
