"""One edge to a row: the columns that the user or a familiar header names, or else the first two."""

import re
from collections import Counter
from collections.abc import Iterator

from suppsat.core.errors import InputError, option
from suppsat.core.itemsets import brief
from suppsat.formats.graphs.building import Graph, from_ends
from suppsat.formats.graphs.headings import familiar_ends, familiar_header, other_header, rival_ends
from suppsat.formats.graphs.rows import filled_cells, graph_table
from suppsat.formats.matches import Doubt, Match, Strength
from suppsat.formats.names import MISSING, NUMBER, leftover_syntax
from suppsat.formats.options import Choice, ReadOptions
from suppsat.formats.source import Row, Source, width
from suppsat.formats.table import Batch, Table, column

_HASHES = ("#", "%")
_SEVERAL = re.compile(r"\d+([,;|] ?\d+){2,}|\[.*\]|\d+:|[-+\d.]+( +[-+\d.]+)+")
_WEIGHTED = 3
"""The width of an edge with its weight."""


def matches(table: Table, options: ReadOptions) -> Iterator[Match]:
    """Any rows could be edges. The reader asks if they do not account for every cell."""
    hashes, reason = _hashed_names(table.source)
    choice, rows = _keep(hashes is not False), graph_table(table.source, hashes is not False)
    if options.edge_columns:
        strength = Strength.DECLARED
    else:
        strength = Strength.NAMED if familiar_header(rows) else Strength.SHAPED if hashes else Strength.FALLBACK
    yield Match(choice, strength, reason, sure=hashes is not None)
    if hashes is None:
        yield Match(_keep(False), Strength.POSSIBLE)
    elif strength == Strength.FALLBACK and (found := other_header(rows)):
        yield Match({"skip_lines": found[0].line, **choice}, Strength.POSSIBLE)


def read(table: Table, options: ReadOptions, hashes: bool = False) -> list[Graph]:
    """Any line that starts with `#` or `%` is a comment."""
    rows, keep = graph_table(table.source, hashes), _keep(hashes)
    if options.edge_columns:
        return [from_ends(_named_columns(rows, options, keep))]
    if header := familiar_header(rows):
        edges = rows.under(header).read_columns(familiar_ends(header.cells), ragged=True)
    elif options.format or not rows.sample:
        edges = rows.read_columns([0, 1], ragged=True)
    else:
        edges, keep = _first_columns(rows, keep)
    graph = from_ends(edges)
    if options.format is None:
        _require_plain_names(graph, edges, keep)
    return [graph]


def read_pairs(table: Table, options: ReadOptions) -> list[Graph]:
    """Only a `#` or `%` with a space after it starts a comment."""
    return read(table, options, hashes=True)


def _keep(hashes: bool) -> Choice:
    return {"format": "pairs" if hashes else "edges"}


def _hashed_names(source: Source) -> tuple[bool | None, str]:
    """Whether lines that start with `#` or `%` are edges, or None and the reason if that is in doubt."""
    if source.has_cells or not re.search(r"(?m)^[ \t]*[#%]\w", source.start):
        return False, ""
    try:
        rows = graph_table(source, hashes=True).sample
    except InputError:
        return False, ""
    others = [row for row in rows if not row.cells[0].startswith(_HASHES)]
    hashed = [row for row in rows if row.cells[0].startswith(_HASHES) and width(row) == width((others or rows)[-1]) > 1]
    if any(cell.startswith(_HASHES) for cell in column(others, 1)) or (hashed and not others):
        return True, ""
    vertices, seconds = {*column(others, 0), *column(others, 1)}, Counter(column(hashed, 1))
    for row in hashed:
        if (end := row.cells[1]) in vertices or seconds[end] > 1 or (end.startswith(_HASHES) and row is not rows[0]):
            return None, f"{_quoted(row)} could be an edge or a comment"
    return False, ""


def _named_columns(rows: Table, options: ReadOptions, keep: Choice) -> Batch:
    """Columns that are named by number may have a header too."""
    given = options.edge_columns or ""
    headings = {name.strip().casefold() for name in given.split(",") if not name.strip().isdigit()}
    header = rows.find_header(lambda row: headings and headings <= set(map(str.casefold, row.cells)))
    header = header or familiar_header(rows)
    if not header and not options.format and (found := other_header(rows)):
        header, sure = found
        if not sure and not headings:
            raise _heading_or_edge(header, keep)
    if len(set(ends := rows.under(header).named(given))) != 2:
        there = f"the headings are {brief(filled_cells(header))}" if header else f"there are {rows.width} columns"
        raise InputError(f"{option('edge_columns', given)} must name two columns, by heading or by number; {there}")
    return rows.under(header).read_columns(ends)


def _first_columns(rows: Table, keep: Choice) -> tuple[Batch, Choice]:
    """The first two columns, if nothing but a weight follows them. Also the choice that reads them without a doubt."""
    header, sure = other_header(rows) or (None, True)
    rows, below = rows.under(header), {"skip_lines": header.line, **keep} if header else keep
    _refuse_other_cells(rows, below, *([] if sure else [keep]))
    if header and not sure:
        raise _heading_or_edge(header, keep)
    if header:
        rows.source.notice(f"line {header.line} was read as a header")
    edges = rows.read_columns(range(rows.width))
    for weights in edges.columns[2:]:
        if odd := next((cell for cell in dict.fromkeys(weights) if cell and not NUMBER.fullmatch(cell)), None):
            raise InputError(f"line {edges.lines[weights.index(odd)]}: {brief(odd)} stands among weights")
    return edges, below


def _heading_or_edge(row: Row, keep: Choice) -> Doubt:
    return Doubt(f"{_quoted(row)} could be a heading or an edge", {"skip_lines": row.line}, keep)


def _refuse_other_cells(rows: Table, *keep: Choice) -> None:
    first, body = rows.body[0], rows.body
    skip, adjacency = {"skip_lines": first.line}, {**keep[0], "format": "adjacency"}
    if width(first) == 1:
        raise Doubt(f"{_quoted(first)} is no edge", skip, adjacency)
    if rows.width < _WEIGHTED:
        return
    rival = rival_ends(rows.columns)
    offers: list[Choice] = [{"edge_columns": ",".join(c.selector for c in rival)}] if rival else []
    offers += [{"format": "indexed"}] if rows.columns[0].is_unique else []
    weighted = rows.width == _WEIGHTED and all(map(NUMBER.fullmatch, rows.columns[2].values))
    if not weighted and (wide := next((row for row in body if width(row) >= _WEIGHTED), None)):
        title = [skip] if wide is first and width(body[-1]) < width(first) else []
        raise Doubt(f"{_quoted(wide)} is more than an edge and its weight", *title, *offers, *keep, adjacency)
    if rival:
        raise Doubt(f"line {first.line}: the third column could hold weights or vertices", *offers, *keep)


def _require_plain_names(graph: Graph, edges: Batch, keep: Choice) -> None:
    """Refuse a name that is several numbers, a piece of a list, or the only sign among numbers."""
    words = [name for name in graph if not NUMBER.fullmatch(name)]
    pieces = list(filter(_SEVERAL.fullmatch, words))
    if len(words) <= 2 <= len(graph) - len(words):
        pieces += [word for word in words if word in MISSING or not word.isalnum()]
    if odd := leftover_syntax(words) or next(iter(pieces), None):
        rows = zip(edges.lines, *edges.columns, strict=True)
        line = next((line for line, *ends in rows if odd in ends), edges.lines[0])
        raise Doubt(f"line {line}: {brief(odd)} is no plain vertex, but rather a piece of some other form", keep)


def _quoted(row: Row) -> str:
    return f"line {row.line}: {brief(' '.join(filled_cells(row)))}"
