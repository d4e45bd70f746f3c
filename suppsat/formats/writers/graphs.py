"""A graph, in a form that keeps the names of its vertices and those that have no edge."""

import os

import networkx as nx

from suppsat.core.errors import InputError
from suppsat.core.itemsets import printable
from suppsat.formats.output import write_text


def write_graph(graph: "nx.Graph[int]", path: str) -> None:
    """Write the form that the file's ending names. Standard output gets adjacency lists."""
    forms = {".adjlist": nx.generate_adjlist, ".gml": nx.generate_gml, ".graphml": nx.generate_graphml}
    if (ending := ".adjlist" if path == "-" else os.path.splitext(path)[1].lower()) not in forms:
        raise InputError(f"{printable(path)}: the name of a graph must end in .adjlist, .gml or .graphml")
    write_text(path, [f"{line}\n" for line in forms[ending](graph)])
