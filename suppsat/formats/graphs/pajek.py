"""Pajek's networks. NetworkX's parser stops after the first section of edges, and knows no lists."""

import re
from collections.abc import Iterator

import networkx as nx

from suppsat.core.errors import InputError
from suppsat.core.itemsets import brief
from suppsat.formats.graphs.building import COUNT, Graph, labelled, limit_vertices
from suppsat.formats.matches import Match, Strength
from suppsat.formats.names import NUMBER, clean_name
from suppsat.formats.options import ReadOptions
from suppsat.formats.table import Table

_LEAST_WORDS = {"vertices": 1, "edges": 2, "arcs": 2, "edgeslist": 1, "arcslist": 1}
"""How many vertices a line of each section starts with. In a list, all further words are vertices too."""


def matches(table: Table, options: ReadOptions) -> Iterator[Match]:
    """The vertices are counted under a keyword."""
    if not table.source.has_cells and re.search(r"(?mi)^[ \t]*\*vertices\s+\d", table.source.start):
        yield Match({"format": "pajek"}, Strength.DECLARED, whole=True)


def read(table: Table, options: ReadOptions) -> list[Graph]:
    """All sections of edges and arcs."""
    graph: Graph = nx.Graph()
    labels, section, row = {}, "", 0
    for number, line in table.source.lines():
        words = re.findall(r'"[^"]*"|\S+', line)
        if not words or line[0] == "%":
            continue
        if line[0] == "*":
            section, row = _open_section(graph, number, words), 0
        elif section == "matrix" and len(words) == len(graph) > row and all(map(NUMBER.fullmatch, words)):
            row += 1
            graph.add_edges_from((row, k) for k, word in enumerate(words, 1) if float(word.replace(",", ".")))
        else:
            start, *ends = _vertices(graph, section, number, words)
            graph.add_edges_from((start, end) for end in ends)
            if section == "vertices" and len(words) > 1:
                labels[start] = clean_name(words[1].strip('"')) or str(start)
    return [labelled(graph, labels)]


def _open_section(graph: Graph, number: int, words: list[str]) -> str:
    section = words[0][1:].lower()
    if section == "vertices" and not graph and len(words) > 1 and COUNT.fullmatch(words[1]):
        limit_vertices(int(words[1]), number)
        graph.add_nodes_from(range(1, int(words[1]) + 1))
    elif section == "vertices" or section not in (*_LEAST_WORDS, "network", "matrix"):
        expected = "one '*Vertices N', then '*Edges' or '*Arcs'"
        raise InputError(f"line {number}: expected {expected}, not {brief(' '.join(words))}")
    return section


def _vertices(graph: Graph, section: str, number: int, words: list[str]) -> list[int]:
    least = _LEAST_WORDS.get(section, 0)
    used = words if section.endswith("list") else words[:least]
    vertices = [int(word) if COUNT.fullmatch(word) else 0 for word in used]
    if not 0 < least <= len(vertices) or not all(vertex in graph for vertex in vertices):
        raise InputError(f"line {number}: {brief(' '.join(words))} is not made of vertices from 1 to {len(graph)}")
    return vertices
