"""Edges, each after a row number."""

from collections.abc import Iterator

from suppsat.formats.graphs.building import Graph, from_ends
from suppsat.formats.graphs.headings import rival_ends
from suppsat.formats.graphs.rows import graph_table, is_symmetric
from suppsat.formats.matches import Match, Strength
from suppsat.formats.names import header_key
from suppsat.formats.options import ReadOptions
from suppsat.formats.source import width
from suppsat.formats.table import Table

_INDEXED = {"format": "indexed"}
_INDEX_HEADINGS = ("", "unnamed0", "index", "edge", "edgeid")
_OTHER_ENDS = "other columns could hold the ends of the edges"
_WIDTH = 3
"""A row number and two ends."""


def matches(table: Table, options: ReadOptions) -> Iterator[Match]:
    """A column of row numbers is an index if its heading says so. Without one, it could also hold vertices."""
    rows = _headed(graph_table(table.source))
    if not rows.body or any(width(row) < _WIDTH for row in rows.body) or rows.width < _WIDTH:
        return
    index, starts, ends, *others = rows.columns
    if rows.header and header_key(index.name) in _INDEX_HEADINGS and index.is_unique and index.are_whole:
        rival = rival_ends(rows.columns[1:])
        if rival:
            yield Match({"edge_columns": ",".join(c.selector for c in rival)}, Strength.SHAPED, _OTHER_ENDS, sure=False)
        yield Match(_INDEXED, Strength.SHAPED, _OTHER_ENDS, sure=not rival and not (others and ends.are_bits))
    elif index.counts_rows and index.cells[:2] in (["0", "1"], ["1", "2"]) and not others:
        like_vertices = len(ends.values) > 1 and (ends.shapes == starts.shapes or not ends.are_numbers)
        is_path = starts.cells[:-1] == index.cells[1:]
        if like_vertices and not is_path and not is_symmetric(rows.body):
            reason = f"line {rows.body[0].line}: the first column could number the rows, or hold vertices"
            yield Match(_INDEXED, Strength.SHAPED, reason, sure=False)


def read(table: Table, options: ReadOptions) -> list[Graph]:
    """The second and the third cell of each row."""
    return [from_ends(_headed(graph_table(table.source)).read_columns([1, 2], ragged=True))]


def _headed(rows: Table) -> Table:
    """The first row is a header unless it starts with a row number."""
    for first in rows.head(1):
        numbered = first.cells[0].rstrip(":.")[-1:].isdigit() and header_key(first.cells[0]) not in _INDEX_HEADINGS
        if not numbered or width(first) < _WIDTH:
            return rows.under(first)
    return rows
