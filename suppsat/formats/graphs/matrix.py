"""A square adjacency matrix, perhaps with the names of the vertices, or below their number."""

import re
from collections.abc import Iterator, Sequence

import networkx as nx

from suppsat.core.errors import InputError
from suppsat.formats.graphs.building import Graph, vertex_names
from suppsat.formats.graphs.rows import filled_cells, graph_table
from suppsat.formats.matches import Match, Strength
from suppsat.formats.names import NUMBER
from suppsat.formats.options import ReadOptions
from suppsat.formats.source import Row, width
from suppsat.formats.table import Table, column
from suppsat.formats.table.headers import LEAST_ROWS

_TRUTH = {"true": "1", "false": "0"}


def matches(table: Table, options: ReadOptions) -> Iterator[Match]:
    """The entries are bits, or else symmetric with an empty diagonal. Three rows could also be weighted edges."""
    rows = graph_table(table.source)
    sample = rows.sample
    wide = bool(sample) and max(width(sample[-1]), len(sample[-1].cells[0])) >= len(sample) - 2
    if not wide or not (found := _square(rows.filled())) or len(sample) < LEAST_ROWS - 1:
        return
    entries = found[1]
    hollow = not any(row[k] for k, row in enumerate(entries))
    bits = {entry for row in entries for entry in row} <= {0, 1}
    if bits or (hollow and entries == list(map(list, zip(*entries, strict=True)))):
        named = not NUMBER.fullmatch(sample[0].cells[0])
        sure = named or len(sample) >= LEAST_ROWS or (bits and hollow)
        reason = f"line {sample[0].line}: this could be an adjacency matrix or edges"
        yield Match({"format": "matrix"}, Strength.NAMED if named else Strength.SHAPED, reason, sure, whole=True)


def read(table: Table, options: ReadOptions) -> list[Graph]:
    """Each entry other than 0 is an edge. Without names, the vertices are 0, 1 and so on."""
    if not (found := _square(graph_table(table.source).filled())):
        raise InputError("an adjacency matrix has as many rows as columns, and a number in each cell")
    name = vertex_names(found[0])
    vertices = [name[cell] for cell in found[0]]
    graph: Graph = nx.empty_graph(vertices)
    for start, row in zip(vertices, found[1], strict=True):
        graph.add_edges_from((start, end) for end, entry in zip(vertices, row, strict=True) if entry)
    return [graph]


def _square(rows: Sequence[Row]) -> tuple[list[str], list[list[float]]] | None:
    """The vertices and the entries, if the rows are a square of numbers."""
    if len(rows) > 1 and filled_cells(rows[0]) == [str(len(rows) - 1)]:
        rows = rows[1:]
    if not rows:
        return None
    names, cells = _without_names(rows)
    texts = {cell: _TRUTH.get(cell.lower(), cell) for cell in set().union(*cells)}
    if {len(cells), len(set(names)), *map(len, cells)} != {len(names)} or not all(
        map(NUMBER.fullmatch, texts.values())
    ):
        return None
    values = {cell: float(text.replace(",", ".")) for cell, text in texts.items()}
    return names, [list(map(values.__getitem__, row)) for row in cells]


def _without_names(rows: Sequence[Row]) -> tuple[list[str], list[list[str]]]:
    """The names stand above the columns, and perhaps before the rows too. Bits need nothing between them."""
    cells, numbered = list(map(filled_cells, rows)), list(map(str, range(len(rows))))
    top, side = cells[0], column(rows[1:], 0)
    if all(re.fullmatch(rf"[01]{{{len(rows)}}}", "".join(row)) for row in cells):
        return numbered, [list("".join(row)) for row in cells]
    if top[-len(side) :] == side and {len(row) for row in cells[1:]} == {len(rows)}:
        has_corner = len(top) < len(rows) or not NUMBER.fullmatch(top[0])
        return (side, [row[1:] for row in cells[1:]]) if has_corner else (numbered, cells)
    words = not any(NUMBER.fullmatch(cell) or cell.lower() in _TRUTH for cell in top)
    return (top, cells[1:]) if words or len(top) == len(side) == len(set(top)) > 2 else (numbered, cells)
