"""Answers by enumeration, straight from the definitions. Nothing here uses the package's counting or checking."""

import random
from itertools import combinations, combinations_with_replacement, count, product

from suppsat.core import Constraint, Instance


def instance(n, text, **options):
    """`instance(3, "a:2 ab:0..1")`, with one letter per item."""
    pairs = (word.split(":") for word in text.split())
    return Instance(n, [Constraint(list(items), *map(int, target.split(".."))) for items, target in pairs], **options)


def subsets(items):
    return [frozenset(chosen) for k in range(len(items) + 1) for chosen in combinations(sorted(items), k)]


def support(rows, itemset):
    return sum(itemset <= set(row) for row in rows)


def errors(problem, rows):
    return [max(c.low - (s := support(rows, c.itemset)), s - c.high, 0) for c in problem.constraints]


def fits(problem, rows):
    """Whether a list of transactions satisfies the instance."""
    if abs(len(rows) - problem.n) > problem.size_tolerance or max(errors(problem, rows), default=0) > problem.tolerance:
        return False
    if (threshold := problem.others_below) is None:
        return True
    return all(
        any(itemset <= c.itemset and c.high >= threshold for c in problem.constraints)
        for itemset in subsets(set().union(*rows))
        if itemset and support(rows, itemset) >= threshold
    )


def all_databases(items, size):
    return combinations_with_replacement(subsets(items), size)


def solutions(problem, extra_items=()):
    """Every list of transactions that satisfies the instance."""
    for size in range(max(0, problem.n - problem.size_tolerance), problem.n + problem.size_tolerance + 1):
        yield from (rows for rows in all_databases({*problem.items, *extra_items}, size) if fits(problem, rows))


def possible_supports(problem, itemset):
    return {support(rows, itemset) for rows in solutions(problem, itemset)}


def satisfiable(problem):
    return next(solutions(problem), None) is not None


def least_max_error(problem):
    """The least largest error of any database of exactly n transactions."""
    return min(max(errors(problem, rows), default=0) for rows in all_databases(problem.items, problem.n))


def frequent(rows, threshold):
    """Every nonempty itemset that reaches the threshold, with its support."""
    items = {item for item in set().union(*rows) if support(rows, {item}) >= threshold}
    counts = {itemset: support(rows, itemset) for itemset in subsets(items) if itemset}
    return {itemset: count for itemset, count in counts.items() if count >= threshold}


def colorable(graph):
    colorings = (dict(zip(graph, colors, strict=True)) for colors in product("RGB", repeat=len(graph)))
    return any(is_proper(graph, coloring) for coloring in colorings)


def is_proper(graph, coloring):
    return all(coloring[v] in ("R", "G", "B") for v in graph) and all(
        coloring[u] != coloring[v] for u, v in graph.edges
    )


def renamed(problem, seed):
    """The same instance with other item names and its constraints in another order."""
    rng = random.Random(seed)
    names = dict(zip(rng.sample(problem.items, len(problem.items)), map("i{}".format, count()), strict=False))
    constraints = [Constraint([names[item] for item in c.itemset], c.low, c.high) for c in problem.constraints]
    return problem.replace(constraints=rng.sample(constraints, len(constraints)), items=names.values())


def calders_bounds(supports, itemset):
    """Calders' rules: for each J inside I, the alternating sum over J ⊆ J′ ⊂ I bounds the support of I."""
    lower, upper = [0], []
    for inner in subsets(itemset)[:-1]:
        total = sum((-1) ** (len(itemset - between) + 1) * s for between, s in supports.items() if inner <= between)
        (upper if len(itemset - inner) % 2 else lower).append(total)
    return max(lower), min(upper)
