"""The numbers of vertices and edges, and then the edges. As in METIS, line k may list the neighbors of vertex k."""

from collections.abc import Iterator, Sequence
from itertools import chain, islice
from typing import NamedTuple

from suppsat.core.errors import InputError
from suppsat.core.itemsets import brief
from suppsat.formats.graphs.building import COUNT, Graph, check_claim, from_ends, limit_vertices, vertex_names
from suppsat.formats.graphs.rows import filled_cells, graph_table, is_symmetric
from suppsat.formats.matches import Match, Strength
from suppsat.formats.options import ReadOptions
from suppsat.formats.source import Row, width
from suppsat.formats.table import Batch, Table, column
from suppsat.formats.table.headers import HEADER_SEARCH_ROWS

_COUNTED = {"format": "counted"}


class _Counts(NamedTuple):
    """What the first rows claim, and the last of those rows."""

    vertices: int
    edges: int | None
    row: Row


def matches(table: Table, options: ReadOptions) -> Iterator[Match]:
    """The counts can be compared only with the whole file, which is read if the sample does not contradict them."""
    rows = graph_table(table.source)
    if not (counts := _leading_counts(rows.sample)):
        return
    body = [row for row in rows.sample if row.line > counts.row.line]
    alone = width(counts.row) == 1
    if not body:
        yield from [Match(_COUNTED, Strength.SHAPED)] if alone else []
    elif not _may_fit(rows, counts, body):
        return
    elif set(map(width, body)) in ({2}, {3}):
        edges, weighted = _below(rows, counts.row), width(body[0]) > 2
        yield from _judge_count(counts, edges, weighted) if alone else _judge_pair(rows, counts, edges, width(body[0]))
    elif _metis_edges(rows, counts):
        yield Match(_COUNTED, Strength.SHAPED, whole=True)


def _may_fit(rows: Table, counts: _Counts, body: list[Row]) -> bool:
    claimed = counts.edges or 0
    counts_lines = 0 <= rows.source.data.count(b"\n") - claimed <= HEADER_SEARCH_ROWS
    return counts_lines or _highest({*column(body, 0), *column(body, 1)}) <= max(counts.vertices, claimed) + 1


def _judge_count(counts: _Counts, edges: Batch, weighted: bool) -> Iterator[Match]:
    """A number that stands alone is no edge. Rows of three bits below it are rather a matrix."""
    vertices = _vertices(edges)
    if max(len(vertices), _highest(vertices)) <= counts.vertices and not (weighted and vertices == {"0", "1"}):
        sure = counts.edges is not None or not counts.vertices == len(edges.lines) > len(vertices)
        reason = f"line {counts.row.line}: {counts.vertices} could count the vertices or the edges"
        yield Match(_COUNTED, Strength.SHAPED, reason, sure)
        yield Match({"skip_lines": counts.row.line}, Strength.POSSIBLE)


def _judge_pair(rows: Table, counts: _Counts, edges: Batch, size: int) -> Iterator[Match]:
    """A first line `V E` is an edge too. It is taken for counts only if they agree, and as an edge it stands out."""
    count, claimed, top = counts.vertices, counts.edges or 0, counts.row
    vertices, listed = _vertices(edges), len(edges.lines)
    highest = _highest(vertices)
    fits = max(len(vertices), highest) <= count
    agrees = claimed == listed or (fits and _has_edges(rows, counts, edges))
    stands_out = width(top) != size or not highest or claimed == count or claimed > count + ("0" not in vertices)
    sure = fits and stands_out and (agrees or claimed == 2 * listed)
    doubtful = agrees and (fits or len(vertices) == count) and not _starts_a_cycle(top, edges)
    beyond = max(count, claimed) > highest + 1 and min(count, claimed) >= max(len(vertices), highest - 1) > 2
    if sure or doubtful or beyond:
        reason = f"line {top.line}: {brief(' '.join(top.cells))} could be an edge, or count the vertices and edges"
        yield Match(_COUNTED, Strength.SHAPED, reason, sure)
        yield Match({"skip_lines": top.line}, Strength.POSSIBLE if sure else Strength.SHAPED, reason, sure=False)


def _has_edges(rows: Table, counts: _Counts, edges: Batch) -> bool:
    """Whether the claimed number is that of the distinct edges."""
    distinct = set(map(frozenset, zip(*edges.columns, strict=True)))
    return len(distinct) == counts.edges or bool(_metis_edges(rows, counts))


def _vertices(edges: Batch) -> set[str]:
    return set(vertex_names(chain(*edges.columns)).values()) - {""}


def _starts_a_cycle(top: Row, edges: Batch) -> bool:
    """Whether each line goes on where the one above it ends, and the last leads back to the first."""
    starts, ends = edges.columns
    return [*starts, top.cells[0]] == [top.cells[1], *ends]


def _highest(vertices: set[str]) -> int:
    """How many vertices there must be, if they are numbered from 0 or from 1."""
    numbers = [int(vertex) for vertex in vertices if COUNT.fullmatch(vertex)]
    return max(numbers, default=0) + (0 in numbers)


def read(table: Table, options: ReadOptions) -> list[Graph]:
    """The vertices are 1 to V, or 0 to V - 1 if 0 occurs."""
    rows = graph_table(table.source)
    if not (counts := _leading_counts(rows.sample)):
        raise InputError("the first line must give the number of vertices, and may give that of the edges")
    limit_vertices(counts.vertices, line := rows.sample[0].line)
    edges = _metis_edges(rows, counts) or _below(rows, counts.row, strict=True)
    names = _vertices(edges)
    lowest = 0 if "0" in names else 1
    vertices = list(map(str, range(lowest, lowest + counts.vertices))) if all(map(str.isdigit, names)) else []
    if len(names) > counts.vertices or (vertices and not names <= set(vertices)):
        raise InputError(f"line {line}: the edges name other vertices than the {counts.vertices} that this line claims")
    graph = from_ends(edges, vertices)
    if counts.edges is not None:
        check_claim(table.source, counts.edges, len(edges.lines), graph)
    return [graph]


def _leading_counts(rows: Sequence[Row]) -> _Counts | None:
    top = [list(map(int, cells)) if all(map(COUNT.fullmatch, cells)) else [] for cells in map(filled_cells, rows[:2])]
    match top:
        case [[vertices], [edges]]:
            return _Counts(vertices, edges, rows[1])
        case [[vertices], *_]:
            return _Counts(vertices, None, rows[0])
        case [[vertices, edges], *_]:
            return _Counts(vertices, edges, rows[0])
        case [[vertices, again, edges], *_] if vertices == again:
            return _Counts(vertices, edges, rows[0])
    return None


def _below(rows: Table, top: Row, strict: bool = False) -> Batch:
    rest = Table(rows.source.skipping(top.line), rows.separator).under(None)
    usual = width(rest.sample[0]) if rest.sample else 0
    if strict and (odd := next((row for row in rest.sample if width(row) != usual or usual > 3), None)):
        raise InputError(f"line {odd.line}: {brief(' '.join(odd.cells))} is not an edge like the others")
    return rest.read_columns([0, 1], ragged=not strict)


def _metis_edges(rows: Table, counts: _Counts) -> Batch | None:
    """The edges, if the k-th line lists the neighbors of the vertex k, so that each edge is there twice."""
    body = list(islice((row for row in rows if row.cells and row.line > counts.row.line), counts.vertices + 1))
    if not body or len(body) > counts.vertices:
        return None
    lists = [Row(row.line, [str(row.line - body[0].line + 1), *filled_cells(row)]) for row in body]
    ends = [(row.line, row.cells[0], end) for row in lists for end in row.cells[1:] if end]
    if not ends or len(set(ends)) != 2 * (counts.edges or 0) or not is_symmetric(lists):
        return None
    lines, starts, neighbors = zip(*ends, strict=True)
    return Batch(lines, [list(starts), list(neighbors)])
