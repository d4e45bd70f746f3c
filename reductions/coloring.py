"""The instance A(G) of Lemma 2.2."""

from collections.abc import Hashable
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations
from typing import Any

import networkx as nx

from suppsat.core.errors import InputError
from suppsat.core.instance import Constraint, Instance
from suppsat.core.itemsets import Itemset, as_count, brief
from suppsat.reductions.safe_size import is_safe, least_safe_k0, least_safe_n

COLORS = ("R", "G", "B")

Coloring = dict[Hashable, str]


def color_item(color: str, vertex: Hashable) -> str:
    """The item that says that `vertex` has `color`."""
    return f"{color}_{vertex}"


@dataclass(frozen=True)
class Reduction:
    """A graph and its instance A(G). At a `safe` n, the instance is satisfiable exactly if the graph is 3-colorable.

    Attributes:
        vertices: The graph's vertices, in its own order.
        edges: Its edges, each once.
        instance: A(G).
        safe: Whether n is large enough for the tolerances.
    """

    vertices: tuple[Hashable, ...]
    edges: tuple[tuple[Hashable, Hashable], ...]
    instance: Instance
    safe: bool

    @property
    def n(self) -> int:
        """The number of transactions."""
        return self.instance.n

    @property
    def m(self) -> int:
        """The number of constraints, 6|V| + 3|E|."""
        return self.instance.m

    @cached_property
    def groups(self) -> tuple[Itemset, ...]:
        """The three items of each vertex."""
        return tuple(frozenset(color_item(color, vertex) for color in COLORS) for vertex in self.vertices)

    @cached_property
    def conflicts(self) -> tuple[Itemset, ...]:
        """The itemsets that the edges give the support 0: one color at both ends."""
        return tuple(frozenset(color_item(color, end) for end in edge) for edge in self.edges for color in COLORS)


def reduce(
    graph: "nx.Graph[Any]", *, n: int | None = None, tolerance: int | None = None, size_tolerance: int | None = None
) -> Reduction:
    """Build A(G): each color of a vertex is in ⌊n/3⌋ rows, and no row has two colors of a vertex or one of an edge.

    The default is the paper's setting: both tolerances m, and n = k0·m² with the least safe k0.

    Args:
        graph: Any NetworkX graph. Directions and repeats of edges are ignored.
        n: The number of transactions. If only `tolerance` is given, it is the least safe n.
        tolerance: How far each support may lie from its target.
        size_tolerance: How far the size may lie from n. It defaults to the tolerance.

    Examples:
        >>> reduction = reduce(nx.complete_graph(4), tolerance=1)
        >>> reduction.m, reduction.n, reduction.safe
        (42, 48, True)
    """
    vertices, edges = simple_graph(graph)
    m = 6 * len(vertices) + 3 * len(edges)
    slack = m if tolerance is None else as_count(tolerance, "the tolerance")
    size_slack = slack if size_tolerance is None else as_count(size_tolerance, "the size tolerance")
    setting = (len(vertices), m, slack, size_slack)
    if n is None:
        n = least_safe_k0(*setting) * m**2 if tolerance is None else least_safe_n(*setting)
    n = as_count(n, "n")

    constraints = []
    for v in vertices:
        items = [color_item(color, v) for color in COLORS]
        constraints += [Constraint([item], n // 3) for item in items]
        constraints += [Constraint(pair, 0) for pair in combinations(items, 2)]
    for u, v in edges:
        constraints += [Constraint((color_item(color, u), color_item(color, v)), 0) for color in COLORS]
    source = f"A(G) for a graph of {len(vertices)} vertices and {len(edges)} edges"
    instance = Instance(n, constraints, tolerance=slack, size_tolerance=size_slack, source=source)
    return Reduction(vertices, edges, instance, is_safe(n, *setting))


def simple_graph(graph: "nx.Graph[Any]") -> tuple[tuple[Hashable, ...], tuple[tuple[Hashable, Hashable], ...]]:
    """The vertices, and each edge once. Two vertices that print alike would share their items, and are refused."""
    if not isinstance(graph, nx.Graph):
        raise InputError(f"expected a NetworkX graph, not {brief(graph)}")
    named: dict[str, Hashable] = {}
    for vertex in graph:
        if named.setdefault(str(vertex), vertex) is not vertex:
            raise InputError(f"the vertices {brief(named[str(vertex)])} and {brief(vertex)} print alike; rename one")
    return tuple(graph), tuple({frozenset((u, v)): (u, v) for u, v in graph.edges()}.values())
