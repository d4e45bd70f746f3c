"""The argument of Lemma 2.2, for any instance: too few rows can have a flaw, and no row can be without one.

A group is a set of items of which nearly every row holds exactly one, and a conflict is an itemset that nearly no row
holds. Both are read from the ranges alone.
"""

from collections import defaultdict
from collections.abc import Iterator
from itertools import combinations

from suppsat.core.bounds import Bounds
from suppsat.core.certificates import Certificate, CountingCertificate, LinearCertificate
from suppsat.core.checker.circuit import Circuit
from suppsat.core.checker.formulas import clean_formula, items_of, score_formula
from suppsat.core.checker.refutations import flaw_allowance, greatest_total, least_total
from suppsat.core.deadline import Deadline
from suppsat.core.itemsets import EMPTY, Itemset
from suppsat.solver.engines.cdcl import run_sat

_LARGEST_GROUP = 16  # the checker can try every transaction on so many items
_COVER_SHARE = 30  # a cover is found at once or not at all: that odd many items have no cover by pairs is hard to prove

_Rivals = dict[str, set[str]]
"""For each item, those that it seldom meets."""


def refute_by_counting(bounds: Bounds, deadline: Deadline, work: int) -> Certificate | None:
    """A certificate, if the groups and conflicts give one. `work` is what each call of the SAT solver may spend."""
    return _count(bounds, deadline, work) or _count_the_rest(bounds, deadline, work)


def _count(bounds: Bounds, deadline: Deadline, work: int) -> CountingCertificate | LinearCertificate | None:
    most = bounds.size[1]
    conflicts = sorted((i for i, (low, high) in bounds.ranges.items() if low <= 0 and 2 * high < most), key=sorted)
    rivals: _Rivals = defaultdict(set)
    for a, b in (itemset for itemset in conflicts if len(itemset) == 2):
        rivals[a].add(b)
        rivals[b].add(a)
    flaws = {}
    for group, allowed in _cliques(bounds, rivals, deadline) if conflicts else ():
        if allowed < 0:
            return _overfull(group)
        if 2 * allowed <= most:
            flaws[group] = allowed
    if not flaws:
        return None
    groups = _disjoint(_tightest(flaws), rivals, deadline, work)
    # A row is free to leave out any item that is in no group, and the pairs inside a group are counted with it.
    grouped, inside = EMPTY.union(*groups), {pair for group in groups for pair in _pairs(group)}
    conflicts = [itemset for itemset in conflicts if itemset <= grouped and itemset not in inside]
    while any(flaw_allowance(bounds, groups, conflicts, size) >= size for size in bounds.size):
        if (core := _core(groups, conflicts, deadline, work)) is None or core == (groups, conflicts):
            return None
        groups, conflicts = core
    proof = run_sat(clean_formula(groups, conflicts).circuit.clauses, deadline, work).proof
    return None if proof is None else CountingCertificate(tuple(groups), tuple(conflicts), proof)


def _count_the_rest(bounds: Bounds, deadline: Deadline, work: int) -> LinearCertificate | None:
    """Where the rows that hold the longest itemset use up what its subsets may have, count among the other rows.

    In those, a used-up subset cannot occur. So it can cost more than all items earn, and the longest itemset repays it.
    """
    longest = max((itemset for itemset, (low, _) in bounds.ranges.items() if low), key=len, default=EMPTY)
    aside = bounds.range_of(longest)[0]
    ranges = {i: (low - aside, high - aside) for i, (low, high) in bounds.ranges.items() if i < longest}
    found = _count(Bounds(bounds.n, tuple(sorted(longest)), ranges), deadline, work) if ranges else None
    if found is None:
        return None
    bound = len(found.groups) - 1 if isinstance(found, CountingCertificate) else found.bound
    cost = 2 ** len(longest).bit_length()
    terms = [(i, -cost if ranges.get(i, (0, 1))[1] == 0 else 1) for i in dict.fromkeys(found.itemsets)]
    terms.append((longest, bound - sum(multiplier for _, multiplier in terms)))
    if least_total(bounds, terms) <= greatest_total(bounds, bound):
        return None
    proof = run_sat(score_formula(terms, bound, (), deadline).circuit.clauses, deadline, work).proof
    return None if proof is None else LinearCertificate(tuple(terms), bound, (), proof)


def _pairs(group: Itemset) -> list[Itemset]:
    return [frozenset(pair) for pair in combinations(sorted(group), 2)]


def _cliques(bounds: Bounds, rivals: _Rivals, deadline: Deadline) -> Iterator[tuple[Itemset, int]]:
    """Each item, and each pair of rivals, grown by further rivals, with the number of rows that may miss it."""

    def gain(item: str, members: list[str]) -> int:
        shared = sum(bounds.range_of(frozenset((item, member)))[1] for member in members)
        return bounds.range_of(frozenset([item]))[0] - shared

    seen: set[Itemset] = set()
    for first in bounds.items:
        deadline.check()
        for start in [[first, second] for second in sorted(rivals[first])] or [[first]]:
            if frozenset(start) in seen:
                continue
            members, common = start, rivals[first] & rivals[start[-1]]
            allowed = flaw_allowance(bounds, [frozenset(members)], (), bounds.size[1])
            while common and allowed >= 0 and len(members) < _LARGEST_GROUP:
                gained, _, item = max((gain(each, members), len(common & rivals[each]), each) for each in common)
                if gained <= 0:
                    break
                members, common, allowed = [*members, item], common & rivals[item], allowed - gained
            seen.update(_pairs(frozenset(members)))
            yield frozenset(members), allowed


def _overfull(group: Itemset) -> LinearCertificate:
    """A row with c of the items has c − C(c,2) ≤ 1, and their supports ask for more than that."""
    singles = [(frozenset([item]), 1) for item in sorted(group)]
    return LinearCertificate((*singles, *((pair, -1) for pair in _pairs(group))), 1)


def _tightest(flaws: dict[Itemset, int]) -> list[Itemset]:
    """The groups that are the best for one of their items, which is to say that the fewest rows may miss them."""
    groups = sorted(flaws, key=flaws.__getitem__)
    fewest = {item: flaws[group] for group in reversed(groups) for item in group}
    return [group for group in groups if any(fewest[item] == flaws[group] for item in group)]


def _disjoint(groups: list[Itemset], rivals: _Rivals, deadline: Deadline, work: int) -> list[Itemset]:
    """Groups that share no item, as the certificate demands. If they can, they take in every item of `groups`.

    Groups that arise by accident, as from the triangles of a graph, tend to share pairs. So the others are tried first.
    """
    items = items_of(groups)
    apart = [group for group in groups if all(rivals[a] & rivals[b] <= group for a, b in combinations(group, 2))]
    for pool in (apart, groups) if sum(map(len, groups)) > len(items) else ():
        circuit = Circuit()
        chosen = {group: circuit.variable() for group in pool}
        holders = defaultdict(list)
        for group in pool:
            for item in group:
                holders[item].append((1, chosen[group]))
        for item in items:
            circuit.require_sum(holders[item], 1, 1)
        if model := run_sat(circuit.clauses, deadline, work // _COVER_SHARE).model:
            return [group for group in pool if chosen[group] in model]
    taken, used = [], set[str]()
    for group in (*apart, *groups):
        if used.isdisjoint(group):
            taken.append(group)
            used |= group
    return taken


def _core(
    groups: list[Itemset], conflicts: list[Itemset], deadline: Deadline, work: int
) -> tuple[list[Itemset], list[Itemset]] | None:
    """The groups and conflicts that the SAT solver needs to show that every row has a flaw, if it can show that."""
    circuit = Circuit()
    variable = {item: circuit.variable() for item in items_of([*groups, *conflicts])}
    clauses = [[variable[item] for item in sorted(group)] for group in groups]
    clauses += [[-variable[item] for item in sorted(conflict)] for conflict in conflicts]
    switches = [circuit.variable() for _ in clauses]
    for switch, clause in zip(switches, clauses, strict=True):
        circuit.require(-switch, *clause)
    if (core := run_sat(circuit.clauses, deadline, work, assuming=switches).core) is None:
        return None
    return (
        [group for group, switch in zip(groups, switches, strict=False) if switch in core],
        [conflict for conflict, switch in zip(conflicts, switches[len(groups) :], strict=True) if switch in core],
    )
