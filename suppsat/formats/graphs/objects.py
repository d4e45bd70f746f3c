"""Python objects as graphs: pairs, neighbors by vertex, matrices and DataFrames."""

from collections.abc import Mapping
from typing import Any

import networkx as nx

from suppsat.core.errors import InputError, option
from suppsat.core.itemsets import brief
from suppsat.formats.graphs.building import Graph, by_library
from suppsat.formats.graphs.headings import familiar_ends
from suppsat.formats.names import cell_text
from suppsat.formats.options import ReadOptions
from suppsat.formats.source import Row, Source
from suppsat.formats.source.frames import frame_columns, is_collection
from suppsat.formats.table import Table


def graph_from_object(value: Any, options: ReadOptions) -> Graph:
    """The graph that a value stands for. The vertices of a matrix are 0, 1 and so on."""
    if (columns := frame_columns(value, lambda name: False)) is not None:
        return _from_columns(columns, [str(label) for label in getattr(value, "index", ())], options.edge_columns)
    if options.edge_columns:
        raise InputError(f"{option('edge_columns')} names the columns of a file or a DataFrame")
    shape: tuple[int, ...] = getattr(value, "shape", ())
    if len(shape) == 2 and shape[0] == shape[1] and (hasattr(value, "tocsr") or shape[0] != 2):
        return _from_matrix(value)
    if isinstance(value, Mapping) and all(map(is_collection, value.values())):
        graph: Graph = by_library(lambda: nx.from_dict_of_lists(dict(value)), "lists of neighbors")
        return graph
    if is_collection(value) and not isinstance(value, Mapping) and shape != (2, 2):
        return _from_pairs(value.tolist() if hasattr(value, "tolist") else list(value))
    raise _unknown(value)


def _from_columns(columns: list[tuple[str, list[Any]]], index: list[str], given: str | None) -> Graph:
    names = [name for name, _ in columns]
    if names == index and len(names) > 2 and not given:
        import numpy

        return nx.relabel_nodes(_from_matrix(numpy.array([cells for _, cells in columns])), dict(enumerate(names)))
    if given:
        ends = Table(Source("", "", b"", rows=[Row(1, names)])).named(given)
    else:
        ends = familiar_ends(names) or list(range(len(names)))
    if len(set(ends)) != 2:
        needed = f"the columns 'source' and 'target', or two that {option('edge_columns')} names"
        raise InputError(f"a table of edges needs {needed}, and has {brief(names)}")
    return _from_pairs(list(zip(columns[ends[0]][1], columns[ends[1]][1], strict=True)))


def _from_matrix(matrix: Any) -> Graph:
    if matrix.dtype.kind not in "biuf" or (matrix != matrix).sum():
        raise InputError("an adjacency matrix has a number in each cell, and 0 where there is no edge")
    if matrix.shape[0] == 3 and matrix.diagonal().any() and matrix.max() > 1:
        raise InputError("a 3 by 3 array could be three weighted edges or an adjacency matrix; pass a list of pairs")
    graph: Graph = nx.empty_graph(matrix.shape[0])
    graph.add_edges_from(zip(*(ends.tolist() for ends in matrix.nonzero()), strict=True))
    return graph


def _from_pairs(pairs: list[Any]) -> Graph:
    if not pairs or not all(isinstance(pair, list | tuple) and len(pair) == 2 for pair in pairs):
        raise _unknown(pairs)
    if odd := next((pair for pair in pairs if not all(map(cell_text, pair))), None):
        raise InputError(f"an edge needs two vertices, and this is {brief(odd)}")
    graph: Graph = by_library(lambda: nx.from_edgelist(pairs), "edges")
    return graph


def _unknown(value: object) -> InputError:
    return InputError(
        "a graph is a NetworkX graph, a file, a name, a list of pairs, a dict of neighbors, a table of edges or a "
        f"square array of 3 or more rows, not {brief(value)}"
    )
