"""Answers by enumeration, straight from the definitions. Nothing here uses the package's counting or checking."""

from itertools import combinations, combinations_with_replacement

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


def satisfiable(problem):
    return next(solutions(problem), None) is not None


def least_max_error(problem):
    """The least largest error of any database of exactly n transactions."""
    return min(max(errors(problem, rows), default=0) for rows in all_databases(problem.items, problem.n))
