"""The inputs on which a reduction is tried: all small ones, odd ones, and ones that fool a weak gadget."""

import random
from collections.abc import Iterator
from itertools import combinations, product

import networkx as nx

Formula = list[list[int]]
"""Clauses of literals: 3 is the third variable, and -3 its negation."""

_ALL_GRAPHS_UP_TO = 6  # vertices, which gives 209 graphs


def trial_graphs(colors: int, seed: int) -> "Iterator[nx.Graph[int]]":
    """Every small graph, smallest first, and then larger ones on either side of being colorable."""
    yield from (graph for graph in nx.graph_atlas_g() if len(graph) <= _ALL_GRAPHS_UP_TO)
    hard = [nx.complete_graph(colors), nx.complete_graph(colors + 1), nx.complete_multipartite_graph(*[3] * colors)]
    hard += [nx.cycle_graph(length) for length in (7, 11, 12)]
    hard += [_with_apexes(graph, colors - 3) for graph in _hard_for_three_colors(random.Random(seed))]
    for graph in sorted(hard, key=lambda graph: (len(graph), graph.number_of_edges())):
        yield nx.convert_node_labels_to_integers(graph)


def _hard_for_three_colors(rng: random.Random) -> "Iterator[nx.Graph[int]]":
    """None of the named graphs holds a K4, and Grötzsch's even has a fractional coloring with 2.9 colors."""
    spindle = nx.Graph([(0, 1), (0, 2), (1, 2), (1, 3), (2, 3), (0, 4), (0, 5), (4, 5), (4, 6), (5, 6), (3, 6)])
    for graph in (spindle, nx.wheel_graph(8), nx.wheel_graph(10), nx.mycielski_graph(4), nx.chvatal_graph()):
        yield graph
        yield nx.restricted_view(graph, [], [rng.choice(list(graph.edges))])
    yield from (nx.petersen_graph(), nx.dodecahedral_graph())
    yield nx.disjoint_union_all([nx.cycle_graph(5), nx.empty_graph(2), spindle])
    yield nx.disjoint_union_all([spindle, nx.cycle_graph(3), nx.empty_graph(1)])
    for size in range(7, 17):  # about half of these are colorable
        yield nx.gnm_random_graph(size, 2 * size - 2, seed=rng)


def _with_apexes(graph: "nx.Graph[int]", count: int) -> "nx.Graph[int]":
    """Each new vertex is joined to all others, and so needs a color of its own."""
    graph = nx.Graph(graph)
    for apex in range(len(graph), len(graph) + count):
        graph.add_edges_from((vertex, apex) for vertex in range(apex))
    return graph


def trial_formulas(seed: int) -> Iterator[Formula]:
    """Every formula on two variables, smallest first, then odd ones, and then larger ones near the border."""
    clauses = [[1], [-1], [2], [-2], *_all_clauses(2)]
    for count in range(len(clauses) + 1):
        yield from map(list, combinations(clauses, count))
    yield [[]]
    yield from ([[1, -1]], [[1, 1], [-1, 2]], [[1], [1]], [[12], [-1, -12], [2]])
    chain = [[1], *([-k, k + 1] for k in range(1, 12)), [-12]]
    for formula in (_all_clauses(3), _pigeons(2), chain, _all_clauses(4), _pigeons(3)):  # none has a clause to spare
        yield from (formula, formula[1:], formula[:-1])
    rng = random.Random(seed)
    for size in [*range(4, 12)] * 2:  # about half of these are satisfiable
        yield [[rng.choice((1, -1)) * k for k in rng.sample(range(1, size + 1), 3)] for _ in range(4 * size + 8)]


def _all_clauses(variables: int) -> Formula:
    return [list(clause) for clause in product(*((k, -k) for k in range(1, variables + 1)))]


def _pigeons(holes: int) -> Formula:
    """One pigeon more than there are holes, and no two in one hole."""
    pigeons = [[pigeon * holes + hole + 1 for hole in range(holes)] for pigeon in range(holes + 1)]
    return [*pigeons, *([-a, -b] for one, other in combinations(pigeons, 2) for a, b in zip(one, other, strict=True))]
