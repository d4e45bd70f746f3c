"""Graphs that can be asked for by name."""

import re
from collections.abc import Callable
from typing import Any

import networkx as nx

from suppsat.core.errors import LimitError

_MAX_NAMED_EDGES = 1_000_000

_SINGLE: dict[str, Callable[[], "nx.Graph[Any]"]] = {
    "petersen": nx.petersen_graph,
    "grotzsch": lambda: nx.mycielski_graph(4),
    "chvatal": nx.chvatal_graph,
    "dodecahedron": nx.dodecahedral_graph,
    "icosahedron": nx.icosahedral_graph,
    "octahedron": nx.octahedral_graph,
    "triangle": lambda: nx.cycle_graph(3),
}
_FAMILIES: dict[str, Callable[[int], "nx.Graph[Any]"]] = {
    "k": nx.complete_graph,
    "c": nx.cycle_graph,
    "p": nx.path_graph,
    "w": lambda rim: nx.wheel_graph(rim + 1),
}
GRAPH_NAMES = f"{', '.join(_SINGLE)}, or K4, C5, P3, W5 and the like"


def named_graph(name: str) -> "nx.Graph[Any] | None":
    """A famous graph, or the complete graph Kn, the cycle Cn, the path Pn, or the wheel Wn with n rim vertices."""
    key = name.strip().lower().replace("ö", "o").replace("á", "a").replace("groetzsch", "grotzsch")
    if key in _SINGLE:
        return _SINGLE[key]()
    if not (match := re.fullmatch(r"([kcpw])_?(\d{1,20})", key, re.ASCII)):
        return None
    size = int(match[2])
    if (size * (size - 1) // 2 if match[1] == "k" else 2 * size) > _MAX_NAMED_EDGES:
        raise LimitError(f"{name} is too large: a named graph may have {_MAX_NAMED_EDGES:,} edges; take a smaller one")
    return _FAMILIES[match[1]](size)
