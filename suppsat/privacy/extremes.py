"""Closing in on the least and the greatest support of an itemset, with evidence from both sides."""

from dataclasses import dataclass

from suppsat.core.bounds import Bounds
from suppsat.core.certificates import Certificate, Disclosure, LinearCertificate
from suppsat.core.checker import own_evidence, satisfies, verify_disclosure
from suppsat.core.checker.refutations import greatest_total, least_total
from suppsat.core.database import Database
from suppsat.core.deadline import Deadline
from suppsat.core.instance import Secret
from suppsat.core.itemsets import Itemset
from suppsat.privacy.rules import Deduction
from suppsat.solver.rules.deciding import decide


def checked(bounds: Bounds, disclosure: Disclosure, deadline: Deadline | None = None) -> Disclosure:
    """`disclosure`, once the checker has accepted it."""
    with own_evidence("the audit", "certificate"):
        verify_disclosure(bounds, disclosure, deadline)
    return disclosure


def deduce(bounds: Bounds, itemset: Itemset, deadline: Deadline) -> Disclosure:
    """Checked bounds that need no solver: those of the rules, or out of time, the itemset's own range."""
    if not deadline.expired and (rules := Deduction(bounds, itemset)).range[0] <= rules.range[1]:
        sides = rules.certificate(lower=True), rules.certificate(lower=False)
        return checked(bounds, Disclosure(Secret(itemset, *rules.range), *sides))
    # The ends cross only in an instance that has no database, and then any bounds are true.
    return checked(bounds, Disclosure(Secret(itemset, *sorted(bounds.range_of(itemset))), None, None))


@dataclass
class End:
    """One extreme. No database goes beyond `proved`, as `certificate` shows, and `witness` reaches `attained`."""

    lower: bool
    proved: int
    certificate: Certificate | None
    attained: int
    witness: Database

    @property
    def gap(self) -> int:
        """How many supports are still in question."""
        return abs(self.proved - self.attained)


class Extremes:
    """Both extremes of one itemset's support over the databases that meet `bounds`, of which `base` is one.

    At every moment `proof` states both proved ends, and the checker has accepted it and both witnesses.
    """

    def __init__(self, bounds: Bounds, itemset: Itemset, base: Database, deadline: Deadline, seed: int) -> None:
        self.bounds, self.itemset, self.deadline, self.seed = bounds, itemset, deadline, seed
        support = base.support(itemset)
        self.proof = deduce(bounds, itemset, deadline)
        self.low = End(True, self.proof.secret.low, self.proof.below, support, base)
        self.high = End(False, self.proof.secret.high, self.proof.above, support, base)

    def beyond(self, end: End, value: int) -> Bounds:
        """The bounds of a database whose support is `value`, or further out towards this end."""
        return self.bounds.restrict(self.itemset, *((0, value) if end.lower else (value, None)))

    def probe(self, end: End, value: int, rounds: int) -> bool:
        """Ask whether the support can reach `value`, and record the answer. False if there is none yet."""
        self.deadline.check()
        outcome = decide(self.beyond(end, value), self.deadline, self.seed, start=end.witness, rounds=rounds)
        if certificate := outcome.certificate:
            if isinstance(certificate, LinearCertificate):
                value = self._furthest_refuted(end, value, certificate)
            self._prove(end, value + (1 if end.lower else -1), certificate)
            return True
        if outcome.database is not None and satisfies(self.bounds, outcome.database):
            support = outcome.database.support(self.itemset)
            if (support < end.attained) if end.lower else (support > end.attained):
                end.attained, end.witness = support, outcome.database
        return end.attained <= value if end.lower else end.attained >= value

    def _prove(self, end: End, proved: int, certificate: Certificate) -> None:
        if end.lower:
            proof = Disclosure(Secret(self.itemset, proved, self.high.proved), certificate, self.proof.above)
        else:
            proof = Disclosure(Secret(self.itemset, self.low.proved, proved), self.proof.below, certificate)
        self.proof = checked(self.bounds, proof, self.deadline)
        end.proved, end.certificate = proved, certificate

    def tighten(self, end: End, rounds: int) -> None:
        """Try the proved end, which is usually attained, and bisect if it is not. Stops at a probe that stays open."""
        inward, tries = 1 if end.lower else -1, 0
        open_at = None
        while end.gap:
            far = end.proved if open_at is None else open_at + inward
            if (end.attained - far) * inward <= 0:
                return
            value = far if open_at is None and tries % 3 == 0 else far + inward * ((abs(end.attained - far) - 1) // 2)
            tries += 1
            if not self.probe(end, value, rounds):
                if open_at is not None:
                    return
                open_at = value
            elif open_at is not None and (end.proved - open_at) * inward > 0:
                open_at = None

    def _furthest_refuted(self, end: End, value: int, certificate: LinearCertificate) -> int:
        """A linear certificate often refutes more than was asked. The last value towards the witness that it does."""
        safe = end.attained
        while abs(safe - value) > 1:
            middle = (safe + value) // 2
            case = self.beyond(end, middle)
            refuted = least_total(case, certificate.multipliers) > greatest_total(case, certificate.bound)
            if refuted and all(case.range_of(itemset)[1] <= 0 for itemset in certificate.forbidden):
                value = middle
            else:
                safe = middle
        return value
