"""Making a refutation rest on few constraints."""

from collections.abc import Iterable
from contextlib import suppress

from suppsat.core.bounds import Bounds
from suppsat.core.certificates import Certificate, LinearCertificate
from suppsat.core.clash import heaviest_first
from suppsat.core.deadline import Deadline, Stopped
from suppsat.core.errors import LimitError
from suppsat.core.itemsets import EMPTY, Itemset
from suppsat.solver.deduction.contradictions import quick_contradiction
from suppsat.solver.deduction.groups import only

_MAX_SHRUNK_ITEMSETS = 40  # dropping them one by one takes an LP for each
# Of a larger clash, so many of the heaviest itemsets are tried alone. An LP on more would not finish.
_KEPT = (2, 3, 4, 6, 8, 12, 16, 32, 64, 128, 256)
_LP_WORK = 300_000  # simplex iterations × rows, about a second
_SAT_CONFLICTS = 2000  # a smaller clash is only a wish, so SAT gets a moment,
_MOST_SAT_ROWS = 100  # and only where the formula is quick to build


def shrink(bounds: Bounds, certificate: Certificate, deadline: Deadline) -> Certificate:
    """Drop each itemset in turn, and keep it out if the rest are still quickly refuted.

    A large linear certificate is first cut down to its heaviest itemsets.
    """
    with suppress(Stopped):
        while smaller := _heaviest_part(bounds, certificate, deadline):
            certificate = smaller
        itemsets = [itemset for itemset in dict.fromkeys(certificate.itemsets) if itemset]
        linear = isinstance(certificate, LinearCertificate)
        if len(itemsets) > _MAX_SHRUNK_ITEMSETS or (linear and len(itemsets) <= 3):
            return certificate
        for dropped in sorted(itemsets, key=len, reverse=True):
            if dropped in certificate.itemsets:
                rest = only(bounds, (itemset for itemset in certificate.itemsets if itemset != dropped))
                smaller = refute_linearly(rest, deadline) or (None if linear else _refute_by_sat(rest, deadline))
                certificate = smaller or certificate
                linear = isinstance(certificate, LinearCertificate)
    return certificate


def _heaviest_part(bounds: Bounds, certificate: Certificate, deadline: Deadline) -> Certificate | None:
    """For a large linear certificate, one that rests on no more than three quarters of its itemsets."""
    if not isinstance(certificate, LinearCertificate) or len(certificate.multipliers) <= _MAX_SHRUNK_ITEMSETS:
        return None
    heaviest = heaviest_first(certificate)
    for kept in _KEPT:
        items = EMPTY.union(*heaviest[:kept])
        # The lighter itemsets on the same items usually belong to the same argument, unless those are nearly all.
        parts = [itemset for itemset in heaviest if itemset <= items], heaviest[:kept]
        part = next((part for part in parts if len(part) <= min(_KEPT[-1], 3 * len(heaviest) // 4)), None)
        if part and (smaller := refute_linearly(only(bounds, [*part, *certificate.forbidden]), deadline)):
            return smaller
    return None


def refute_linearly(bounds: Bounds, deadline: Deadline, work: int = _LP_WORK) -> LinearCertificate | None:
    """A linear certificate, if a little work finds one."""
    if certificate := quick_contradiction(bounds, deadline):
        return certificate
    from suppsat.solver.columns.relaxation import Relaxation

    return Relaxation(bounds, deadline).decide(work).certificate


def neighborhood(bounds: Bounds, around: Iterable[Itemset], size: int) -> Bounds:
    """The constraints on at most `size` items, taken from the first itemset and from those that touch it."""
    items = EMPTY
    listed = list(around)
    for itemset in listed * 2:
        if len(items | itemset) <= size and not (items and items.isdisjoint(itemset)):
            items |= itemset
    inside = [itemset for itemset in (*bounds.ranges, *listed) if itemset <= items]
    return only(bounds, inside)


def _refute_by_sat(bounds: Bounds, deadline: Deadline) -> Certificate | None:
    from suppsat.solver.sat import solve_by_sat

    try:
        return solve_by_sat(bounds, deadline, _SAT_CONFLICTS).certificate if bounds.size[1] <= _MOST_SAT_ROWS else None
    except LimitError:
        return None
