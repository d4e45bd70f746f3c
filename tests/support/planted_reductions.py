"""Two right reductions, and wrong ones that differ from them in one gadget."""

from itertools import combinations

from suppsat import Constraint, Instance


def coloring(graph, colors="RGB", *, on_edges=None, on_vertices=True, edges=None, each=10, **setting):
    constraints = [Constraint([f"{c} {v}"], each) for v in graph for c in colors]
    if on_vertices:
        constraints += [Constraint([f"{c} {v}", f"{d} {v}"], 0) for v in graph for c, d in combinations(colors, 2)]
    for u, v in graph.edges if edges is None else edges:
        constraints += [
            Constraint([f"{c} {u}", f"{d} {v}"], 0) for c, d in on_edges or zip(colors, colors, strict=True)
        ]
    return Instance(setting.pop("n", each * len(colors)), constraints, **setting)


def two_colors_on_a_vertex(graph):
    return coloring(graph, on_vertices=False)


def blue_edges_allowed(graph):
    return coloring(graph, on_edges=["RR", "GG"])


def last_edge_forgotten(graph):
    return coloring(graph, edges=list(graph.edges)[:-1])


def rows_to_spare(graph):
    return coloring(graph, n=40)


def too_much_tolerance(graph):
    return coloring(graph, tolerance=1)


def red_shuns_green(graph):
    return coloring(graph, on_edges=["RR", "GG", "BB", "RG", "GR"])


def one_row_short(graph):
    return coloring(graph, n=29)


def sat(clauses, *, exclusive=True, marked=1):
    """The row with the mark is an assignment, and the other row is its complement."""
    constraints = [Constraint(["mark"], marked)]
    for x in {abs(literal) for clause in clauses for literal in clause}:
        constraints += [Constraint([x], 1), Constraint([-x], 1), *[Constraint([x, -x], 0)] * exclusive]
    constraints += [Constraint(["mark", *(-literal for literal in clause)], 0) for clause in clauses]
    return Instance(2, constraints)


def neither_true_nor_false(clauses):
    return sat(clauses, exclusive=False)


def both_rows_must_satisfy(clauses):
    return sat(clauses, marked=2)


def two_literals_only(clauses):
    return sat([clause[:2] for clause in clauses])


def long_clauses_dropped(clauses):
    return sat([clause for clause in clauses if len(clause) <= 3])
