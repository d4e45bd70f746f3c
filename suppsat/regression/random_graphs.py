"""The random graphs behind the families `coloring` and `colorable`."""

import math
from collections.abc import Callable
from itertools import count
from typing import TYPE_CHECKING

from suppsat.core.errors import InputError, option

if TYPE_CHECKING:
    import networkx as nx

_EDGES_PER_VERTEX = 2.3  # about where random graphs stop being 3-colorable, and are hardest


def suitable_m(items: int, colorable: bool) -> int:
    """The number of constraints for a graph with so many items, and about as hard as can be."""
    vertices = items // 3
    return 6 * max(1, vertices) + 3 * min(round(_EDGES_PER_VERTEX * vertices), _most_edges(vertices, colorable))


def random_graph(m: int, items: int | None, colorable: bool, below: Callable[[int], int]) -> "nx.Graph[int]":
    """A graph whose instance has about m constraints: a vertex has 3 items and 6 constraints, and an edge has 3.

    A colorable graph gets a hidden color for each vertex first, and then edges between different colors alone.
    """
    import networkx as nx

    vertices = _vertices(m // 3, items, colorable)
    colors = list(range(vertices))
    if colorable:
        colors = sorted((color % 3 for color in colors), key=lambda _: below(2**53))
    edges: dict[tuple[int, int], None] = {}
    while len(edges) < min(m // 3 - 2 * vertices, _most_edges(vertices, colorable)):
        u, v = sorted(below(vertices) for _ in range(2))
        if colors[u] != colors[v]:
            edges[u, v] = None
    graph: nx.Graph[int] = nx.empty_graph(vertices)
    graph.add_edges_from(edges)
    return graph


def _vertices(thirds: int, items: int | None, colorable: bool) -> int:
    def most(vertices: int) -> int:
        return 2 * vertices + _most_edges(vertices, colorable)

    if items is None:
        start = max(1, round(thirds / (2 + _EDGES_PER_VERTEX)))
        return min(thirds // 2, next(vertices for vertices in count(start) if most(vertices) >= thirds))
    if items % 3 or not items:
        raise InputError(f"each vertex of coloring has 3 items, so {option('items')} must be 3, 6, 9 and so on")
    if not 2 * (vertices := items // 3) <= thirds <= most(vertices):
        raise InputError(f"with {items} items, coloring has an m from {6 * vertices} to {3 * most(vertices)}")
    return vertices


def _most_edges(vertices: int, colorable: bool) -> int:
    return vertices**2 // 3 if colorable else math.comb(vertices, 2)  # Turán's bound, or every pair
