"""DIMACS: a line `p edge V E`, and then lines `e U V`."""

import re
from collections.abc import Iterator

import networkx as nx

from suppsat.core.errors import InputError, option
from suppsat.core.itemsets import brief
from suppsat.formats.graphs.building import COUNT, Graph, check_claim, limit_vertices
from suppsat.formats.matches import Match, Strength
from suppsat.formats.options import ReadOptions
from suppsat.formats.table import Table

_PROBLEMS = ("edge", "edges", "col", "band")


def matches(table: Table, options: ReadOptions) -> Iterator[Match]:
    """Without its first line such a file is refused, and is not read as edges from a vertex `e`."""
    lines = [] if table.source.has_cells else table.source.first_lines()
    problem = any(re.match(r"(?i)p\s+[a-z]{2,}\s+\d", line) for line in lines)
    edges = sum(bool(re.fullmatch(r"e\s+\d+\s+\d+", line)) for line in lines)
    if problem or 2 * edges > len(lines) or (lines and table.source.ending == ".col"):
        yield Match({"format": "dimacs"}, Strength.DECLARED)


def read(table: Table, options: ReadOptions) -> list[Graph]:
    """Weights and `n` lines are passed over."""
    graph: Graph = nx.Graph()
    claimed, listed = None, 0
    for number, line in table.source.lines():
        kind, *words = line.lower().split() or ["c"]
        if kind[0] in "c#%" or kind in ("n", "v", "d", "x"):
            continue
        numbers = [int(word) for word in (words[1:3] if kind == "p" else words[:2]) if COUNT.fullmatch(word)]
        if kind in ("p", "e") and "e" in words[2:]:
            raise InputError(f"line {number}: each edge needs a line of its own, and this is {brief(line)}")
        if kind == "p" and claimed is None and len(numbers) == 2 and words[0] in _PROBLEMS:
            limit_vertices(numbers[0], number)
            graph.add_nodes_from(range(1, numbers[0] + 1))
            claimed = numbers[1]
        elif kind != "e" or len(numbers) != 2:
            title = claimed is None and kind not in ("p", "e")
            way_out = f"; if it is a title, say {option('skip_lines', number)}" if title else ""
            raise InputError(f"line {number}: expected one 'p edge V E' and then 'e U V', not {brief(line)}{way_out}")
        elif claimed is None:
            raise InputError(f"line {number}: an edge comes before the line 'p edge V E'")
        elif not all(vertex in graph for vertex in numbers):
            raise InputError(f"line {number}: {brief(line)} names a vertex outside 1..{len(graph)}")
        else:
            graph.add_edge(numbers[0], numbers[1])
            listed += 1
    if claimed is None:
        raise InputError("the line 'p edge V E' is missing")
    check_claim(table.source, claimed, listed, graph)
    return [graph]
