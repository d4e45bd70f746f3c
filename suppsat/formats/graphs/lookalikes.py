"""Files that resemble a graph's rows and are something else."""

import re
from collections.abc import Iterator

from suppsat.formats.graphs.rows import graph_table
from suppsat.formats.matches import Match, Strength
from suppsat.formats.options import ReadOptions
from suppsat.formats.source import Source
from suppsat.formats.source.literals import is_own_document
from suppsat.formats.table import Table, column


def matches(table: Table, options: ReadOptions) -> Iterator[Match]:
    """Call each what it is."""
    source = table.source
    if source.has_cells:
        return
    if not source.first_lines(1):
        yield Match(None, Strength.DECLARED, "the file is empty")
    elif is_own_document(source):
        yield Match(None, Strength.DECLARED, "this is a JSON file, and a graph is needed here")
    elif re.search(r"(?mi)^[ \t]*(strict\s+)?(di)?graph\b[^\n,=]*\s*\{", source.start):
        yield Match(None, Strength.DECLARED, "this is Graphviz's DOT, which is not read; list the edges, one to a line")
    elif line := _end_of_vertices(source):
        reason = f"line {line}: the lines above this one seem to list the vertices"
        yield Match({"skip_lines": line}, Strength.NAMED, reason, sure=False)


def _end_of_vertices(source: Source) -> int | None:
    """The Trivial Graph Format lists the vertices with their labels, then a line `#`, and then the edges."""
    if not (mark := re.search(r"(?m)^[^#%\n].*\n+#[ \t]*$", source.text) if b"\n#\n" in source.data else None):
        return None
    line, rows = source.text.count("\n", 0, mark.end()) + 1, graph_table(source).filled()
    above, below = [row for row in rows if row.line < line], [row for row in rows if row.line > line]
    vertices = set(column(above, 0))
    listed = len(vertices) == len(above) and vertices.issuperset(column(below, 0) + column(below, 1))
    return line if below and listed else None
