"""Graphs with one edge per row."""

import re
from collections.abc import Iterable, Sequence

import networkx as nx

from suppsat.core.errors import InputError
from suppsat.core.itemsets import brief
from suppsat.formats.graph_files import Graph, limit_vertices
from suppsat.formats.names import cell_name, cell_text, header_key, note_case_twins, whole_number
from suppsat.formats.source import Row, Source, width
from suppsat.formats.source.literals import load_literal
from suppsat.formats.table.itemset_text import inside, parse_itemset, split_outside
from suppsat.formats.tables import HEADER_SEARCH_ROWS, Table, column

_HEADERS = [
    ("source", "target"),
    ("from", "to"),
    ("src", "dst"),
    ("node1", "node2"),
    ("vertex1", "vertex2"),
    ("start", "end"),
    ("u", "v"),
]
_COMMENT = r"(?m)^[ \t]*[#%].*$"
_SPACED_COMMENT = r"(?m)^[ \t]*[#%]+([ \t].*)?$"
_LINK = re.compile(
    r"(?m)^[ \t]*([^\s,;]+?)(?:[ \t]*(?:--|<?->|—|→)[ \t]*|[ \t]+-[ \t]+|(?<=\w)-(?=\w+;?[ \t]*$))([^\s,;]+);?[ \t]*$"
)


def edge_rows(source: Source, hashes: bool = False) -> list[Row]:
    """The rows that are no comments, as cells. With `hashes`, a name may start with `#` or `%`."""
    if source.has_cells:
        return Table(source).filled()
    value = load_literal(source)
    if isinstance(value, list) and value and all(isinstance(edge, dict) for edge in value):
        keys = list(value[0])
        return [Row(1, list(map(str, keys))), *(Row(2, [cell_text(edge.get(k)) for k in keys]) for edge in value)]
    if isinstance(value, list | tuple) and value and all(isinstance(edge, list | tuple) for edge in value):
        return [Row(1, [cell_text(end) for end in edge if not isinstance(end, dict)]) for edge in value]
    text = re.sub(_SPACED_COMMENT if hashes else _COMMENT, "", source.text)
    text = re.sub(r"(?m)[ \t]+#[ \t].*$|(?<=[^\s:=>])[ \t]+\{(?:['\"].*)?\}[ \t]*$", "", text)
    if re.fullmatch(r"\s*\[\[[\d\s.\[\]]*\]\]\s*", text):  # as numpy prints an array
        text = re.sub(r"[\[\]]", "", text)
    lines = {number: line for number, line in enumerate(map(str.strip, text.split("\n")), 1) if line}
    bracketed = sum(inside(line.rstrip(",;")) is not None for line in lines.values())
    if 2 * bracketed > len(lines) or (len(lines) == 1 and re.fullmatch(r"\s*(\([^()]*\)[\s,]*){3,}", text)):
        return [row for number, line in lines.items() for row in _bracketed(number, line)]
    if 2 * len(_LINK.findall(text)) > len(lines):
        text = _LINK.sub(r"\1\t\2", text)
    elif all(re.fullmatch(r"[-+\d.eE \t]+", line) for line in list(lines.values())[1:]) and "," not in text:
        text = text.replace("\t", " ") if " " in "".join(list(lines.values())[1:]) else text
    table = Table(Source(source.name, source.ending, text.encode()))
    table.separator = table.separator or " "
    return table.filled()


def _bracketed(number: int, line: str) -> Iterable[Row]:
    """`(1, 2)`, also with a weight or NetworkX's attributes."""
    content = inside(line.rstrip(",;"))
    if len(several := split_outside(line if content is None else content, ",")) > 2 and all(map(inside, several)):
        return [row for edge in several for row in _bracketed(number, edge)]
    if content is None:
        return [Row(number, line.split())]
    parts = [part for part in split_outside(content, ",") if not part.startswith("{")]
    parts = parts if len(parts) > 1 else split_outside(content, " ")
    return [
        Row(
            number, [part if inside(part) is not None else "".join(parse_itemset(part, None, number)) for part in parts]
        )
    ]


def known_header(rows: Sequence[Row]) -> tuple[int, int, int] | None:
    """The position of a header with names such as `source` and `target`, and the columns of the two."""
    for index, row in enumerate(rows[:HEADER_SEARCH_ROWS]):
        keys = [header_key(cell) for cell in row.cells]
        names = next((pair for pair in _HEADERS if set(pair) <= set(keys)), None)
        if names and not (len(names[0]) == 1 and (index or any(set(row.cells) & set(r.cells) for r in rows[1:]))):
            below = rows[index + 1 :]  # R leaves the heading of its row names out
            names_first = below and all(len(other.cells) == len(keys) + 1 == width(other) for other in below)
            shift = bool(names_first) and column(below, 0) == [str(k + 1) for k in range(len(below))]
            return index, keys.index(names[0]) + shift, keys.index(names[1]) + shift
    return None


def vertex_names(cells: Iterable[str]) -> dict[str, str]:
    """The vertex for each cell. If all are whole numbers, `2.0` is the vertex 2."""
    distinct = set(cells)
    if all(map(whole_number, distinct - {""})):
        return {cell: whole_number(cell) or "" for cell in distinct}
    return {cell: cell_name(cell) for cell in distinct}


def _graph(source: Source, rows: Sequence[Row], first: int, second: int, vertices: Iterable[str] = ()) -> list[Graph]:
    graph: nx.Graph[str] = nx.empty_graph(vertices)
    starts, ends = column(rows, first), column(rows, second)
    name = vertex_names([*starts, *ends])
    for row, start, end in zip(rows, starts, ends, strict=True):
        if not name[start] or not name[end]:
            raise InputError(f"line {row.line}: an edge needs two vertices, and this is {brief(' '.join(row.cells))}")
        graph.add_edge(name[start], name[end])
    note_case_twins(graph, source.name)
    return [graph]


def read_edges(source: Source, hashes: bool = False) -> list[Graph]:
    """The columns that a familiar header names, or else the first two."""
    rows = edge_rows(source, hashes)
    index, first, second = known_header(rows) or (-1, 0, 1)
    return _graph(source, rows[index + 1 :], first, second)


def read_pairs(source: Source) -> list[Graph]:
    """As `read_edges`, where only a `#` or `%` with a space after it starts a comment."""
    return read_edges(source, hashes=True)


def read_indexed(source: Source) -> list[Graph]:
    """The second and third cell of each row, below a header if there is one."""
    rows = edge_rows(source)
    headed = bool(rows) and (
        not rows[0].cells[0].rstrip(":.")[-1:].isdigit() or "nnamed" in rows[0].cells[0] or width(rows[0]) < 3
    )
    return _graph(source, rows[headed:], 1, 2)


def leading_counts(rows: Sequence[Row]) -> tuple[int, int | None, int] | None:
    """The numbers of vertices and of edges that the first rows could give, and how many rows those are."""
    top = [
        [int(cell) for cell in row.cells[: width(row)]]
        if all(re.fullmatch(r"[0-9]{1,18}", cell) for cell in row.cells[: width(row)])
        else []
        for row in rows[:2]
    ]
    match top:
        case [[vertices], [edges]]:
            return vertices, edges, 2
        case [[vertices], *_]:
            return vertices, None, 1
        case [[vertices, edges], *_]:
            return vertices, edges, 1
        case [[vertices, again, edges], *_] if vertices == again:
            return vertices, edges, 1
    return None


def read_counted(source: Source) -> list[Graph]:
    """The vertices are 1 to V, or 0 to V - 1 if 0 occurs. As in METIS, line k may list the neighbors of vertex k."""
    rows = edge_rows(source)
    if not (counts := leading_counts(rows)):
        raise InputError("the first line must give the number of vertices, and may give that of the edges")
    count, claimed, used = counts
    limit_vertices(count, start := rows[0].line)
    rows = rows[used:]
    if is_metis(rows, count, claimed):
        rows = [Row(row.line, [str(row.line - rows[0].line + 1), end]) for row in rows for end in row.cells if end]
    elif wide := next((row for row in rows if width(row) > 3 or width(row) != width(rows[0])), None):
        raise InputError(f"line {wide.line}: {brief(' '.join(wide.cells))} is not an edge like the others")
    names = set(vertex_names([*column(rows, 0), *column(rows, 1)]).values())
    lowest = 0 if "0" in names else 1
    vertices = [str(k) for k in range(lowest, lowest + count)] if all(map(str.isdigit, names)) else []
    if len(names) > count or (vertices and not names <= set(vertices)):
        raise InputError(f"line {start}: the edges name other vertices than the {count} that this line claims")
    (graph,) = _graph(source, rows, 0, 1, vertices)
    if claimed not in (None, len(rows), graph.number_of_edges()):
        cut = "; the file may be cut off" if len(rows) < (claimed or 0) else ""
        source.notice(f"line {start} claims {claimed} edges, and {len(rows)} are listed{cut}")
    return [graph]


def is_metis(rows: Sequence[Row], count: int, claimed: int | None) -> bool:
    """Whether the k-th line lists the neighbors of the vertex k, so that each edge is there in both directions."""
    pairs = {(str(row.line - rows[0].line + 1), end) for row in rows for end in row.cells if end}
    return (
        bool(rows)
        and len(rows) <= count
        and len(pairs) == 2 * (claimed or 0)
        and all(pair[::-1] in pairs for pair in pairs)
    )
