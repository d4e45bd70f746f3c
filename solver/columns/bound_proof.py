"""Exact pricing: a proof that no transaction beats a bound, or a transaction that does."""

from collections import Counter, defaultdict
from collections.abc import Sequence

from suppsat.core.certificates import LinearCertificate
from suppsat.core.checker.formulas import items_of, score_formula
from suppsat.core.checker.refutations import best_score
from suppsat.core.deadline import Deadline
from suppsat.core.errors import LimitError
from suppsat.core.itemsets import Itemset
from suppsat.solver.engines.cdcl import run_sat

Multipliers = tuple[tuple[Itemset, int], ...]

_ENUMERATED_ITEMS = 14


def prove_bound(
    multipliers: Multipliers,
    best: int,
    bound: int,
    forbidden: Sequence[Itemset],
    deadline: Deadline,
    conflicts: int | None,
) -> LinearCertificate | Itemset | None:
    """A certificate with `bound`, or a transaction that scores above it, or None if SAT gives up.

    Over a few items the certificate needs no proof, and states `best`, the highest score known, if that holds.
    """
    items = frozenset(items_of(itemset for itemset, _ in multipliers))
    relevant = tuple(itemset for itemset in forbidden if itemset <= items)
    if len(items) <= _ENUMERATED_ITEMS:
        for avoided in ((), relevant):
            if (highest := best_score(multipliers, avoided)) <= bound:
                return LinearCertificate(multipliers, max(best, highest), avoided)
    ordered = _neighbors_together(multipliers, relevant)
    try:
        formula = score_formula(ordered, bound, relevant, deadline)
    except LimitError:
        return None
    answer = run_sat(formula.circuit.clauses, deadline, conflicts)
    if answer.model is not None:
        return frozenset(item for item, variable in formula.variable.items() if variable in answer.model)
    return None if answer.proof is None else LinearCertificate(ordered, bound, relevant, answer.proof)


def _neighbors_together(multipliers: Multipliers, forbidden: Sequence[Itemset]) -> Multipliers:
    """Order the terms so that those on related items are added up one after another, which keeps proofs short."""
    neighbors: dict[str, set[str]] = defaultdict(set)
    for itemset in [*(itemset for itemset, _ in multipliers), *forbidden]:
        for item in itemset:
            neighbors[item] |= itemset
    rank: dict[str, int] = {}
    pull: Counter[str] = Counter()
    waiting = sorted(neighbors)
    while waiting:
        item = max(waiting, key=pull.__getitem__)
        waiting.remove(item)
        rank[item] = len(rank)
        pull = Counter({other: value // 2 for other, value in pull.items() if value > 1})
        pull.update({other: 1024 * len(neighbors[item] & neighbors[other]) ** 2 for other in neighbors[item]})
    return tuple(sorted(multipliers, key=lambda term: sorted((rank[item] for item in term[0]), reverse=True)))
