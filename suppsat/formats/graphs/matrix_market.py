"""Matrix Market, in which each entry other than 0 is an edge."""

import io
import re
from collections.abc import Iterator

import networkx as nx

from suppsat.core.errors import InputError
from suppsat.core.itemsets import brief
from suppsat.formats.graphs.building import COUNT, Graph, by_library, limit_vertices
from suppsat.formats.matches import Match, Strength
from suppsat.formats.names import NUMBER
from suppsat.formats.options import ReadOptions
from suppsat.formats.table import Table

_LONGEST_ENTRY = 4
"""A row, a column, and the two parts of a complex number."""


def matches(table: Table, options: ReadOptions) -> Iterator[Match]:
    """The file starts with a banner."""
    if not table.source.has_cells and re.search(r"(?mi)^[ \t]*%+\s*MatrixMarket\s+matrix", table.source.start):
        yield Match({"format": "mtx"}, Strength.DECLARED, whole=True)


def read(table: Table, options: ReadOptions) -> list[Graph]:
    """The vertices are 1 to n."""
    from scipy import sparse
    from scipy.io import mmread

    lines = [(number, line) for number, line in table.source.lines() if line]
    data = [(number, line.split()) for number, line in lines if line[0] != "%"]
    banner = lines[0][1].lstrip("%").split() if lines else []
    if not data or not re.match(r"(?i)matrixmarket( \S+){4}", " ".join(banner)):
        raise InputError("a Matrix Market file starts with '%%MatrixMarket', its kind, and a line that gives its size")
    count = _checked_size(*data[0], data[1:])
    text = "".join(" ".join(words) + "\n" for words in [["%%MatrixMarket", *banner[1:]], *(words for _, words in data)])
    matrix = by_library(lambda: sparse.coo_array(mmread(io.BytesIO(text.encode()))), "Matrix Market")
    graph: Graph = nx.empty_graph(range(1, count + 1))
    present = matrix.data != 0
    graph.add_edges_from(zip((matrix.row[present] + 1).tolist(), (matrix.col[present] + 1).tolist(), strict=True))
    return [graph]


def _checked_size(start: int, size: list[str], entries: list[tuple[int, list[str]]]) -> int:
    """The number of vertices. SciPy believes any size, and passes over whatever follows an entry."""
    if not all(map(COUNT.fullmatch, size)) or len(size) < 2 or size[0] != size[1]:
        raise InputError(f"line {start}: a graph's matrix is square, and this size is {brief(' '.join(size))}")
    limit_vertices(count := int(size[0]), start)
    if int(size[2]) != len(entries) if len(size) > 2 else count * (count - 1) > 2 * len(entries):
        raise InputError(f"line {start}: {len(entries)} entries are listed, which is not what this line claims")
    for number, words in entries:
        numbers = all(NUMBER.fullmatch(word) and "," not in word for word in words)
        if not numbers or len(words) != len(entries[0][1]) or len(words) > _LONGEST_ENTRY:
            raise InputError(f"line {number}: {brief(' '.join(words))} is not one entry of the matrix")
    return count
