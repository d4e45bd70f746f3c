"""A graph, in a form that keeps the names of its vertices and those that have no edge."""

import os
from collections.abc import Callable, Iterable

import networkx as nx

from suppsat.core.errors import InputError
from suppsat.core.itemsets import printable
from suppsat.formats.output import write_text

_FORMS: dict[str, Callable[..., Iterable[str]]] = {
    ".adjlist": nx.generate_adjlist,
    ".gml": nx.generate_gml,
    ".graphml": nx.generate_graphml,
}


def write_graph(graph: "nx.Graph[int]", path: str) -> None:
    """Write the form that the file's ending names. Standard output gets adjacency lists."""
    if (ending := ".adjlist" if path == "-" else os.path.splitext(path)[1].lower()) not in _FORMS:
        raise InputError(f"{printable(path)}: the name of a graph must end in .adjlist, .gml or .graphml")
    write_text(path, [f"{line}\n" for line in _FORMS[ending](graph)])
