"""GML, such as `graph [ node [ id 1 ] ]`."""

import re
from collections.abc import Iterator
from itertools import pairwise

import networkx as nx

from suppsat.core.errors import InputError
from suppsat.formats.graphs.building import Graph, by_library, labelled
from suppsat.formats.matches import Match, Strength
from suppsat.formats.names import clean_name
from suppsat.formats.options import ReadOptions
from suppsat.formats.table import Table

_TOKEN = re.compile(r'"[^"]*"|#[^\n]*|[\[\]]|[^\s\[\]"]+')


def matches(table: Table, options: ReadOptions) -> Iterator[Match]:
    """The keyword `graph` opens a list."""
    if (
        not table.source.has_cells
        and "graph" in table.source.start
        and ("graph", "[") in pairwise(_tokens(table.source.start))
    ):
        yield Match({"format": "gml"}, Strength.DECLARED, whole=True)


def read(table: Table, options: ReadOptions) -> list[Graph]:
    """One graph, however it is spread over lines."""
    tokens = [token.replace("\n", " ") for token in _tokens(table.source.text)]
    opened = [position for position in range(len(tokens) - 1) if tokens[position + 1] == "["]
    start = next((position + 2 for position in opened if tokens[position] == "graph"), 0)
    # As a multigraph, it may list an edge twice.
    rest = [t for k, t in enumerate(tokens[start:], start) if "multigraph" not in (t, tokens[k - 1])]
    parsed = by_library(lambda: nx.parse_gml([*tokens[:start], "multigraph 1", *rest], label="id"), "GML")
    if (listed := sum(tokens[position] == "edge" for position in opened)) != parsed.number_of_edges():
        raise InputError(
            f"only {parsed.number_of_edges()} of the {listed} edges stand directly in the graph; unnest them"
        )
    labels = {vertex: clean_name(str(data.get("label", vertex))) for vertex, data in parsed.nodes(data=True)}
    return [labelled(nx.Graph(parsed), labels)]


def _tokens(text: str) -> list[str]:
    """The words, strings and brackets of GML, without its comments."""
    return [token for token in _TOKEN.findall(text) if token[0] != "#"]
