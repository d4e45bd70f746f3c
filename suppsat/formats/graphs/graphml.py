"""GraphML. No edge may be lost, at whatever depth it stands."""

import re
from collections.abc import Iterator
from xml.etree import ElementTree

import networkx as nx

from suppsat.core.errors import InputError
from suppsat.core.itemsets import brief
from suppsat.formats.graphs.building import Graph, by_library
from suppsat.formats.matches import Match, Strength
from suppsat.formats.names import clean_name
from suppsat.formats.options import ReadOptions
from suppsat.formats.table import Table


def matches(table: Table, options: ReadOptions) -> Iterator[Match]:
    """Other XML is matched too, so that it is refused as what it is."""
    if not table.source.has_cells and re.search(r"<graphml|\A\s*<(\?xml|gexf)", table.source.start):
        yield Match({"format": "graphml"}, Strength.DECLARED, whole=True)


def read(table: Table, options: ReadOptions) -> list[Graph]:
    """Each outermost `<graph>` with all that is nested in it. NetworkX's parser reads only the first, and its top."""
    if "<!ENTITY" in table.source.text:
        raise InputError("GraphML with entity definitions is not read")
    text = re.sub(r"\A\s*<\?xml[^>]*\?>", "", table.source.text)  # the text is decoded, whatever it declares
    root = by_library(lambda: ElementTree.fromstring(text), "GraphML")
    if _tag(root) != "graphml":
        raise InputError(f"this is XML, but its root is {brief(_tag(root))} and not 'graphml'")
    tops = [element for element in root if _tag(element) == "graph"]
    graphs = list(map(_graph, tops))
    if any(_tag(element) in ("node", "edge") for element in root):
        raise InputError("not valid GraphML (a node or an edge stands outside every graph)")
    declared = [{clean_name(e.get("id", "")) for e in top.iter() if _tag(e) == "node"} for top in tops]
    anywhere = set[str]().union(*declared)
    for graph, own in zip(graphs, declared, strict=True):
        if foreign := (anywhere - own) & set(graph):
            raise InputError(f"an edge ends at {brief(min(foreign))}, a node of another <graph>; make the graphs one")
    return graphs


def _tag(element: ElementTree.Element) -> str:
    return element.tag.rpartition("}")[2]


def _graph(top: ElementTree.Element) -> Graph:
    graph: nx.Graph[str] = nx.Graph()
    edges, pending = [], [top]
    while pending:
        element = pending.pop()
        tag = _tag(element)
        if tag in ("hyperedge", "locator"):
            raise InputError(f"GraphML with a <{tag}> is not read, since it is no plain graph in this file")
        names = [
            clean_name(element.get(key, "")) for key in {"node": ["id"], "edge": ["source", "target"]}.get(tag, [])
        ]
        if not all(names):
            raise InputError(f"not valid GraphML (a <{tag}> lacks the name of a vertex)")
        if tag == "node":
            graph.add_node(names[0])
        elif tag == "edge":
            edges.append((names[0], names[1]))
        if tag != "data":
            pending += reversed(element)
    graph.add_edges_from(edges)
    return graph
