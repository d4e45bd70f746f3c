"""graph6 and sparse6, with one graph to a line."""

import math
import re
from collections.abc import Iterator
from typing import Any

import networkx as nx

from suppsat.core.errors import InputError, option
from suppsat.core.itemsets import brief
from suppsat.formats.graphs.building import Graph, by_library, limit_vertices
from suppsat.formats.matches import Match, Strength
from suppsat.formats.options import ReadOptions
from suppsat.formats.table import Table

_LINE = re.compile(r"(?:>>(?:graph|sparse)6<<)?(:?)(~~[?-~]{6}|~[?-~]{3}|[?-~])([?-~]*)")
"""The mark of sparse6, the number of vertices, and the edges."""
_BITS, _ZERO = 6, ord("?")
"""Each character holds so many bits, counted from this one."""


def matches(table: Table, options: ReadOptions) -> Iterator[Match]:
    """Any word is made of these characters, so a line of graph6 must also have the right length."""
    lines = [] if table.source.has_cells else table.source.first_lines()
    if lines and table.source.ending in (".g6", ".s6"):
        yield Match({"format": "graph6"}, Strength.DECLARED)
    elif lines and all(map(_is_whole, lines[1:] or lines)):
        yield Match({"format": "graph6"}, Strength.NAMED)


def read(table: Table, options: ReadOptions) -> list[Graph]:
    """All the graphs."""
    return [_graph(number, line) for number, line in table.source.lines() if line]


def _order(size: str) -> int:
    digits = size[2:] if size.startswith("~~") else size[1:] or size
    return sum((ord(digit) - _ZERO) << (_BITS * place) for place, digit in enumerate(reversed(digits)))


def _is_whole(line: str) -> bool:
    match = _LINE.fullmatch(line)
    return bool(match and (match[1] or len(match[3]) == math.ceil(math.comb(_order(match[2]), 2) / _BITS)))


def _graph(number: int, line: str) -> Graph:
    if not (match := _LINE.fullmatch(line)):
        way_out = f"leave a title out with {option('skip_lines', number)}"
        raise InputError(f"line {number}: {brief(line)} is not graph6 or sparse6; {way_out}")
    limit_vertices(_order(match[2]), number)
    parse: Any = nx.from_sparse6_bytes if match[1] else nx.from_graph6_bytes
    try:
        return nx.Graph(
            by_library(lambda: parse("".join(match.groups()).encode()), "sparse6" if match[1] else "graph6")
        )
    except InputError as error:
        raise InputError(f"line {number}: {error}") from None
