"""Making a NetworkX graph of what a file names."""

import re
import warnings
from collections.abc import Callable, Iterable
from itertools import chain
from typing import Any, TypeAlias

import networkx as nx

from suppsat.core.errors import InputError, LimitError
from suppsat.core.itemsets import brief, printable
from suppsat.formats import limits
from suppsat.formats.names import cell_name, whole_number
from suppsat.formats.source import Source
from suppsat.formats.table import Batch

Graph: TypeAlias = "nx.Graph[Any]"

COUNT = re.compile(r"[0-9]{1,18}")
"""The number of a vertex, or a number of vertices or edges."""


def vertex_names(cells: Iterable[str]) -> dict[str, str]:
    """The vertex for each cell. If all are whole numbers, `2.0` is the vertex 2."""
    names = {cell: cell and whole_number(cell) for cell in set(cells)}
    if None in names.values():
        return {cell: cell_name(cell) for cell in names}
    return {cell: name or "" for cell, name in names.items()}


def from_ends(edges: Batch, vertices: Iterable[str] = ()) -> Graph:
    """The graph whose edges have their ends in the first two columns."""
    starts, ends = edges.columns[:2]
    cells_in_order = dict.fromkeys(chain.from_iterable(zip(starts, ends, strict=True)))
    name = vertex_names(cells_in_order)
    if "" in name.values():
        line, *cells = next(
            row for row in zip(edges.lines, starts, ends, strict=True) if not (name[row[1]] and name[row[2]])
        )
        raise InputError(f"line {line}: an edge needs two vertices, and this is {brief(' '.join(cells).strip())}")
    graph: Graph = nx.empty_graph([*vertices, *map(name.__getitem__, cells_in_order)])
    neighbors = graph._adj  # type: ignore[attr-defined]  # filled directly, since add_edges_from is slower
    known = {cell: (vertex, neighbors[vertex]) for cell, vertex in name.items()}
    for start, end in zip(starts, ends, strict=True):
        (one, around_one), (other, around_other) = known[start], known[end]
        around_one[other] = around_other[one] = {}
    return graph


def labelled(graph: Graph, labels: dict[Any, str]) -> Graph:
    """The graph with labels for its vertices, unless two vertices would then be one."""
    labels = {vertex: labels.get(vertex, str(vertex)) for vertex in graph}
    return nx.relabel_nodes(graph, labels) if len(set(labels.values())) == len(labels) else graph


def limit_vertices(count: int, line: int) -> None:
    """Refuse a header that claims more vertices than anything could be done with."""
    if count > limits.MAX_VERTICES:
        raise LimitError(f"line {line}: {count:,} vertices, and the limit is {limits.MAX_VERTICES:,}; take a subgraph")


def check_claim(source: Source, claimed: int, listed: int, graph: Graph) -> None:
    """Give a notice if a header claims another number of edges. It may count each edge once, or in both directions."""
    if claimed not in (listed, 2 * listed, graph.number_of_edges()):
        cut = "; the file may be cut off" if listed < claimed else ""
        source.notice(f"the header claims {claimed} edges, and {listed} are listed{cut}")


def by_library(parse: Callable[[], Any], what: str) -> Any:
    """What another library's parser returns. On damaged input these raise nearly anything."""
    try:
        with warnings.catch_warnings(action="ignore"):
            return parse()
    except Exception as error:
        raise InputError(f"not valid {what} ({printable(str(error))[:200] or 'it may be cut off'})") from None
