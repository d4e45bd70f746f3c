"""All the claims, in the paper's order."""

from collections.abc import Iterable
from importlib import import_module

from suppsat.core.deadline import raising_interrupts
from suppsat.core.errors import InputError
from suppsat.core.itemsets import brief
from suppsat.theory.claim import Claim, ClaimResult, Working

SUMMARY = (
    "The paper's theorems stand: ApproSUPPSAT is NP-complete (np-complete) and ApproPrivacy is coNP-complete "
    "(conp-complete). Its integer program is a correct linearization (integer-program).",
    "Two findings matter to anyone who runs its methods. The LP relaxation has the value 0 even for targets that "
    "contradict each other, so it gives the roundings little to go on (lp-guides). The derandomization minimizes a sum "
    "of signed errors, so it can leave every row empty (signed-objective).",
)
"""What a reader should know before the list of claims, in paragraphs."""

_PARTS = {
    "definitions": "The problems",
    "membership": "Membership in NP",
    "hardness": "The reduction from 3-coloring",
    "program": "The integer program",
    "roundings": "The roundings",
    "disclosure": "Privacy",
}


def all_claims() -> dict[str, Claim]:
    """The claims by id."""
    return {found.id: found for module in _PARTS for found in _claims_in(module)}


def _claims_in(module: str) -> list[Claim]:
    return [found for found in vars(import_module(f"suppsat.theory.{module}")).values() if isinstance(found, Claim)]


@raising_interrupts()
def claims(*ids: str | Iterable[str]) -> list[ClaimResult]:
    """Check the paper's claims. Each check computes its evidence afresh, and none needs Coq.

    Args:
        *ids: The ids of the claims, or lists of them. With none, every claim is checked.

    Returns:
        One result for each claim, in the order asked for, or else in the paper's.

    Raises:
        InputError: An id is unknown. The message lists them all.

    Examples:
        >>> (result,) = claims("triangle")
        >>> result.verdict, result.confirmed, result.theorem
        ('holds', True, 'triangle')
    """
    known = all_claims()
    wanted = [name for given in ids for name in ([given] if isinstance(given, str) else given)]
    for name in wanted:
        if name not in known:
            raise InputError(f"there is no claim {brief(name)}; the claims are {', '.join(known)}")
    results = []
    for name in wanted or known:
        working = Working()
        known[name].check(working)
        results.append(ClaimResult(known[name], tuple(working.steps)))
    return results


def markdown_list() -> str:
    """The claims as Markdown that reads on a narrow screen: a short passage for each, without its `scope`."""
    parts = []
    for module, title in _PARTS.items():
        parts.append(f"### {title}")
        for c in _claims_in(module):
            evidence = c.strength + (f"; `{c.theorem}`" if c.theorem else "")
            statement, finding = (text.replace("*", r"\*") for text in (c.statement, c.correction))
            parts.append(f"**`{c.id}`** ({c.place}). {statement}")
            parts.append(f"> **{c.verdict.capitalize()}** ({evidence}). {finding}".rstrip())
    return "\n\n".join(parts)
