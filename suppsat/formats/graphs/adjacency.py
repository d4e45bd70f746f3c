"""A vertex and all its neighbors on each line: `1: 2 3`, `1 2 3`, `a<TAB>b,c` or `{1: [2, 3]}`."""

import re
from collections.abc import Iterator, Sequence

import networkx as nx

from suppsat.core.errors import InputError
from suppsat.core.itemsets import brief
from suppsat.formats.graphs.building import Graph, vertex_names
from suppsat.formats.graphs.neighbor_lists import marked_rows, rows_in_cells, rows_of_dict
from suppsat.formats.graphs.rows import filled_cells, graph_table, is_symmetric
from suppsat.formats.matches import Match, Strength
from suppsat.formats.names import counts_rows, leftover_syntax
from suppsat.formats.options import ReadOptions
from suppsat.formats.source import Row, Source, width
from suppsat.formats.source.literals import is_own_document, load_literal
from suppsat.formats.table import Table, column

_ADJACENCY = {"format": "adjacency"}
_WEIGHTED = re.compile(r"\w+[:(].*\d\)?|\(.*,.*\)")


def matches(table: Table, options: ReadOptions) -> Iterator[Match]:
    """A mark or a cell of its own sets the neighbors apart. Otherwise each vertex must have exactly one row."""
    source = table.source
    if isinstance(load_literal(source), dict) and not is_own_document(source):
        yield Match(_ADJACENCY, Strength.DECLARED, whole=True)
    elif marked := marked_rows(source.sample):
        yield from _judge_marked(marked)
    elif rows_in_cells(graph_table(source).sample):
        yield Match(_ADJACENCY, Strength.NAMED)
    elif (rows := graph_table(source)).sample and _one_row_each(rows.sample[1:]):
        yield from _judge_plain(rows.filled())
    if source.ending == ".adjlist" and _one_row_each(graph_table(source).sample):
        yield Match(_ADJACENCY, Strength.SHAPED)  # no stronger, since NetworkX gives another form this ending too


def _judge_marked(rows: list[Row]) -> Iterator[Match]:
    heads, neighbors = column(rows, 0), {cell for row in rows for cell in row.cells[1:]}
    pairs = set(map(width, rows)) == {3}
    if (pairs or neighbors.isdisjoint(heads)) and counts_rows(heads) and not is_symmetric(rows):
        reason = f"line {rows[0].line}: each line could be a numbered edge or a vertex"
        yield Match({"format": "indexed"}, Strength.NAMED, reason, sure=False)
        yield Match(_ADJACENCY, Strength.NAMED, reason, sure=False)
    else:
        repeated = len(set(heads)) < len(heads) and max(map(width, rows)) > 2
        inside_names = any(": " in cell for cell in neighbors) or (repeated and neighbors.isdisjoint(heads))
        reason = f"line {rows[0].line}: the colon could stand before the neighbors, or inside a name"
        yield Match(_ADJACENCY, Strength.NAMED, reason, sure=not inside_names)


def _judge_plain(rows: list[Row]) -> Iterator[Match]:
    """The first row may be a header, or count the others."""
    first, *rest = rows
    below, reason = {"skip_lines": first.line, **_ADJACENCY}, f"line {first.line}: this could be a header, or a vertex"
    if first.cells[0] == str(len(rest)) and width(first) <= 2 and _is_closed(rest):
        yield Match(below, Strength.SHAPED, reason, sure=False)
        yield Match(_ADJACENCY, Strength.POSSIBLE)
    elif _is_closed(rows):
        reason = f"line {first.line}: the third cell of each row could be a neighbor or a weight"
        yield Match(_ADJACENCY, Strength.SHAPED, reason, sure=set(map(width, rows)) != {3})
    elif _is_closed(rest) and set(first.cells).isdisjoint(column(rest, 0)):
        ragged = len(set(map(width, rest))) > 1
        yield Match(below, Strength.SHAPED if ragged else Strength.POSSIBLE)


def _one_row_each(rows: Sequence[Row]) -> bool:
    """Whether no vertex has two rows, no row names a neighbor twice, and the rows are not all pairs."""
    lists = [filled_cells(row)[1:] for row in rows]
    distinct = len(set(column(rows, 0))) == len(rows) and all(len(set(cells)) == len(cells) for cells in lists)
    return distinct and set(map(len, lists)) != {1}


def _is_closed(rows: Sequence[Row]) -> bool:
    """Whether each neighbor has a row too. Rows of three cells are rather weighted edges, unless they are symmetric."""
    neighbors = {cell for row in rows for cell in row.cells[1:] if cell}
    closed = bool(neighbors) and neighbors <= set(column(rows, 0)) and _one_row_each(rows)
    return closed and (set(map(width, rows)) != {3} or is_symmetric(rows))


def read(table: Table, options: ReadOptions) -> list[Graph]:
    """The first cell of a row is joined to each of the others."""
    rows = _rows(table.source)
    name = vertex_names(cell for row in rows for cell in row.cells)
    graph: Graph = nx.Graph()
    for row in rows:
        if not (vertex := name[row.cells[0]]):
            raise InputError(f"line {row.line}: the row names no vertex")
        graph.add_node(vertex)
        graph.add_edges_from((vertex, name[cell]) for cell in row.cells[1:] if name[cell])
    return [graph]


def _rows(source: Source) -> list[Row]:
    if isinstance(value := load_literal(source), dict):
        return rows_of_dict(value)
    if marked_rows(source.sample):
        rows = marked_rows(source, strict=True)
    elif not (rows := rows_in_cells(plain := graph_table(source).filled())):
        return plain
    names = dict.fromkeys(cell for row in rows for cell in row.cells)
    weighted = [] if any(map(_WEIGHTED.fullmatch, column(rows, 0))) else filter(_WEIGHTED.fullmatch, names)
    if odd := leftover_syntax(names) or next(iter(weighted), None):
        line = next(row.line for row in rows if odd in row.cells)
        raise InputError(f"line {line}: {brief(odd)} is no plain vertex; list the neighbors without weights")
    return rows
