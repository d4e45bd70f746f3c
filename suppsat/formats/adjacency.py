"""Graphs with one row per vertex: adjacency lists and adjacency matrices."""

import re
from collections.abc import Sequence

import networkx as nx

from suppsat.core.errors import InputError
from suppsat.core.itemsets import brief
from suppsat.formats.edge_lists import edge_rows, vertex_names
from suppsat.formats.graph_files import Graph
from suppsat.formats.names import NUMBER, cell_text, leftover_syntax
from suppsat.formats.source import Row, Source, width
from suppsat.formats.source.literals import load_literal
from suppsat.formats.table.itemset_text import inside, literal_items, parse_itemset, split_outside
from suppsat.formats.tables import column

_MARKED = re.compile(r"([^:,;\t{]+?)\s*(?::(?!\d\d\b[^ ,])|->|=>|→)\s*(.*?)[,;]?")


def marked_rows(source: Source) -> list[Row] | None:
    """The rows of `1: 2 3`, `a -> b, c` or `{1: [2, 3]}`, in which a mark sets each vertex apart from its neighbors."""
    if source.has_cells:
        return _listed_rows(source)
    if isinstance(value := load_literal(source), dict):
        return _from_dict(value)
    lines = [(number, line) for number, line in source.lines() if line and line[0] not in "#%"]
    found = [(number, match) for number, line in lines if (match := _MARKED.fullmatch(line))]
    if not found or len(found) < len(lines):
        return _listed_rows(source)
    commas = any("," in match[2] for _, match in found)
    heads = {match[1] for _, match in found}
    rows = []
    for number, match in found:
        text = match[2] if (content := inside(match[2])) is None else content
        parts = (
            [text]
            if text in heads
            else split_outside(text.replace("->", ",").replace("\t", " "), "," if commas or "->" in text else " ")
        )
        rows.append(
            Row(
                number,
                [
                    name
                    for part in [match[1], *parts]
                    for name in literal_items(part) or parse_itemset(part, None, number)
                ],
            )
        )
    return rows if all(row.cells for row in rows) else None


def _listed_rows(source: Source) -> list[Row] | None:
    """The rows of a table of two columns, in which one cell lists all the neighbors of the vertex in the other."""
    rows = edge_rows(source)
    heads = set(column(rows, 0))
    if len(heads) < max(3, len(rows)) or any(width(row) > 2 for row in rows):
        return None
    mark = next((mark for mark in ";|," if any(mark in cell for cell in column(rows, 1))), " ")
    listed = [
        Row(row.line, [row.cells[0], *([cell] if cell in heads else parse_itemset(cell, mark, row.line, mark))])
        for row, cell in zip(rows, column(rows, 1), strict=True)
    ]
    vertices = {cell for row in listed[1:] for cell in row.cells}
    body = listed[1:] if vertices.isdisjoint(listed[0].cells) else listed  # without a header
    ends = [cell for row in body for cell in row.cells[1:]]
    evident = all(inside(cell) is not None for cell in column(rows[1:], 1)) or 2 * sum(e in heads for e in ends) > len(
        ends
    )
    return body if evident and any(len(row.cells) > 2 for row in body) else None


def _from_dict(value: dict[object, object]) -> list[Row]:
    """Neighbors by vertex, or NetworkX's node-link data."""
    links = value.get("links", value.get("edges"))
    nodes = value.get("nodes", value.get("vertices", []))
    if isinstance(links, list) and isinstance(nodes, list):
        ids = [node.get("id", k) if isinstance(node, dict) else node for k, node in enumerate(nodes)]
        ends = [[link.get("source"), link.get("target")] if isinstance(link, dict) else link for link in links]
        if all(isinstance(pair, list | tuple) and len(pair) > 1 and None not in pair[:2] for pair in ends):
            return [Row(1, list(map(cell_text, cells[:2]))) for cells in [*([vertex] for vertex in ids), *ends]]
    elif all(isinstance(ends, list | tuple | dict) for ends in value.values()):
        rows = [[vertex, *ends] for vertex, ends in value.items() if isinstance(ends, list | tuple | dict)]
        if all(isinstance(cell, str | int) for row in rows for cell in row):
            return [Row(1, list(map(cell_text, row))) for row in rows]
    raise InputError("this is a JSON file, but neither one of nodes and links nor one of each vertex's neighbors")


def read_lists(source: Source) -> list[Graph]:
    """The first cell of a row is joined to each of the others."""
    marked = marked_rows(source)
    rows = marked or edge_rows(source)
    name = vertex_names(cell for row in rows for cell in row.cells)
    if marked and (
        odd := leftover_syntax(name) or next((n for n in name if re.fullmatch(r"\w+[:(].*\d\)?|\(.*,.*\)", n)), None)
    ):
        line = next(row.line for row in rows if odd in row.cells)
        raise InputError(f"line {line}: {brief(odd)} is no plain vertex; list the neighbors without weights")
    graph: nx.Graph[str] = nx.Graph()
    for row in rows:
        if not (vertex := name[row.cells[0]]):
            raise InputError(f"line {row.line}: the row names no vertex")
        graph.add_node(vertex)
        graph.add_edges_from((vertex, name[cell]) for cell in row.cells[1:] if name[cell])
    return [graph]


def square_matrix(rows: Sequence[Row]) -> tuple[list[str], list[list[float]]] | None:
    """The vertices and the entries, if the rows are a square of numbers, perhaps with names or below their count."""
    if len(rows) > 1 and rows[0].cells[: width(rows[0])] == [str(len(rows) - 1)]:
        rows = rows[1:]
    if not rows:
        return None
    names, cells = [str(k) for k in range(len(rows))], [row.cells[: width(row)] for row in rows]
    if all(re.fullmatch(rf"[01]{{{len(rows)}}}", "".join(row)) for row in cells):
        cells = [list("".join(row)) for row in cells]
    elif cells[0][-len(rows) + 1 :] == column(rows[1:], 0) and {len(row) for row in cells[1:]} == {len(rows)}:
        if not NUMBER.fullmatch(rows[0].cells[0]) or len(cells[0]) < len(rows):
            names, cells = column(rows[1:], 0), [row[1:] for row in cells[1:]]
    elif len(cells[0]) == len(rows) - 1 == len(set(cells[0])) > 2 or not any(map(NUMBER.fullmatch, cells[0])):
        names, cells = cells[0], cells[1:]
    truth = {"true": "1", "false": "0"}
    cells = [[truth.get(cell.lower(), cell) for cell in row] for row in cells]
    if len(cells) != len(set(names)) or any(
        len(row) != len(names) or not all(map(NUMBER.fullmatch, row)) for row in cells
    ):
        return None
    return names, [[float(cell.replace(",", ".")) for cell in row] for row in cells]


def read_matrix(source: Source) -> list[Graph]:
    """Each entry other than 0 is an edge. Without names, the vertices are 0, 1 and so on."""
    if not (found := square_matrix(edge_rows(source))):
        raise InputError("an adjacency matrix has as many rows as columns, and a number in each cell")
    names, entries = found
    name = vertex_names(names)
    graph: nx.Graph[str] = nx.empty_graph([name[cell] for cell in names])
    for start, row in zip(names, entries, strict=True):
        graph.add_edges_from((name[start], name[end]) for end, entry in zip(names, row, strict=True) if entry)
    return [graph]
