"""The checker: it recounts databases and verifies certificates, in exact arithmetic and with no solver."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from suppsat.core.certificates import Certificate, Disclosure
from suppsat.core.checker.plain import plain_database, plain_disclosure, plain_instance
from suppsat.core.checker.recounting import Recount, recount, recount_plain, satisfies
from suppsat.core.checker.refutations import Refused, verify_disclosure, verify_refutation
from suppsat.core.database import Database
from suppsat.core.errors import EvidenceError, InputError
from suppsat.core.instance import Instance
from suppsat.core.itemsets import brief

__all__ = [
    "Check",
    "Recount",
    "Refused",
    "check",
    "own_evidence",
    "recount",
    "satisfies",
    "verify_disclosure",
    "verify_refutation",
]


@dataclass(frozen=True)
class Check:
    """Whether a piece of evidence is valid, and why. It is true exactly when `valid` is.

    Attributes:
        valid: Whether the checker accepts the evidence.
        reason: What the evidence shows, or where it fails.
        recount: For a database, its size, supports and errors.
        coq: Whether Coq's kernel has confirmed the evidence too.
    """

    valid: bool
    reason: str
    recount: Recount | None = None
    coq: bool = False

    def __bool__(self) -> bool:
        return self.valid


def check(instance: Instance, evidence: Database | Certificate | Disclosure) -> Check:
    """Recount a database, or verify a certificate, against `instance`.

    Args:
        instance: The question.
        evidence: A database that should satisfy it, a certificate that none does, or a disclosure. Evidence that is
            malformed inside is not valid.
    """
    instance = plain_instance(instance)
    try:
        if isinstance(evidence, Database):
            counted = recount_plain(instance, plain_database(evidence))
            return Check(counted.problem is None, counted.problem or "the database satisfies the instance", counted)
        if isinstance(evidence, Disclosure):
            evidence = plain_disclosure(evidence)
            verify_disclosure(instance.bounds, evidence)
            return Check(True, f"every database that satisfies the instance has {evidence.secret}")
        if isinstance(evidence, Certificate):
            verify_refutation(instance.bounds, evidence)
            return Check(True, "no database satisfies the instance")
    except Refused as refusal:
        return Check(False, str(refusal))
    raise InputError(f"evidence is a database or a certificate, not {brief(evidence)}")


@contextmanager
def own_evidence(maker: str, kind: str) -> Iterator[None]:
    """Around the check of evidence that suppsat made itself, where a refusal is a defect and never an answer."""
    try:
        yield
    except Refused as refusal:
        raise EvidenceError(f"{maker} made a {kind} that the checker refuses: {refusal}") from None
