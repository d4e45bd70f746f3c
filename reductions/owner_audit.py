"""Auditing stays coNP-hard for an owner, whose published supports always have a database."""

from typing import Any

import networkx as nx

from suppsat.core.database import Database
from suppsat.core.instance import Constraint, Instance, Secret
from suppsat.core.itemsets import as_count
from suppsat.reductions.coloring import COLORS, color_item, simple_graph


def owner_question(graph: "nx.Graph[Any]", tolerance: int = 0) -> tuple[Instance, Secret, Database]:
    """An instance, a secret that it forces exactly when `graph` is not 3-colorable, and a database that satisfies it.

    The items `C_w` and `notC_w` split the rows in half, for each color C and vertex w. No row with the item `z` leaves
    a vertex without a color, or gives one color to both ends of an edge. So without a coloring each row with `z`
    breaks a rule, which at most B = τ·m rows can do. With one, `z` can be in half of the n = 2B + 2 rows: those hold
    the coloring, and the others its complement. The secret is that `z` is in at most B rows.

    Args:
        graph: Any NetworkX graph.
        tolerance: τ, the tolerance on the m = 10|V| + 3|E| supports. The size is exact.

    Examples:
        >>> instance, secret, database = owner_question(nx.complete_graph(4), tolerance=1)
        >>> instance.m, instance.n, secret
        (58, 118, Secret(['z'], 0, 58))
    """
    vertices, edges = simple_graph(graph)
    tolerance = as_count(tolerance, "the tolerance")
    most_flaws = tolerance * (10 * len(vertices) + 3 * len(edges))
    half = most_flaws + 1
    opposite = {color_item(color, w): color_item(f"not{color}", w) for w in vertices for color in COLORS}

    constraints = []
    for has, lacks in opposite.items():
        constraints += [Constraint([has], half), Constraint([lacks], half), Constraint([has, lacks], 0)]
    for w in vertices:
        constraints.append(Constraint(["z", *(opposite[color_item(color, w)] for color in COLORS)], 0))
    for u, w in edges:
        constraints += [Constraint(["z", color_item(color, u), color_item(color, w)], 0) for color in COLORS]
    instance = Instance(2 * half, constraints, items=["z"], tolerance=tolerance)
    database = Database.from_counts([(list(opposite), half), (list(opposite.values()), half)])
    return instance, Secret(["z"], 0, most_flaws), database
