"""Instances, graphs and evidence as Coq terms. Items and vertices become numbers, and names stand in comments."""

import json
from collections.abc import Iterable, Mapping, Sequence

from suppsat.coq.hints import Step, add_hints
from suppsat.core.bounds import Bounds
from suppsat.core.certificates import (
    CasesCertificate,
    Certificate,
    CountingCertificate,
    Disclosure,
    LinearCertificate,
    Proof,
    SlotsCertificate,
    Split,
)
from suppsat.core.checker.circuit import Circuit
from suppsat.core.checker.formulas import clean_formula, items_of, score_formula, slots_formula
from suppsat.core.database import Database
from suppsat.core.deadline import Deadline
from suppsat.core.instance import Constraint, Instance

LONGEST_LIST = 200
"""Coq reads a list by recursion, so a longer one is written in parts, or the stack would overflow."""
TEXT_LENGTH = 1000
"""The same for the characters of a packed proof."""
DIGITS = "".join(map(chr, range(35, 127)))
"""The printable characters after the quotation mark, as in theory/proofs/checker/Packing.v."""


def integer(value: int) -> str:
    """An integer. Python refuses to write a very long one in decimal."""
    digits = f"{abs(value):d}" if value.bit_length() < 1000 else hex(abs(value))
    return f"(-{digits})" if value < 0 else digits


def listed(members: Iterable[str], separator: str = "; ") -> str:
    """A list of any length."""
    terms = list(members)
    if len(terms) <= LONGEST_LIST:
        return f"[{separator.join(terms)}]"
    parts = (listed(terms[start : start + LONGEST_LIST], separator) for start in range(0, len(terms), LONGEST_LIST))
    return f"(concat {lines(parts)})"


def lines(members: Iterable[str]) -> str:
    """A list with one member to a line."""
    return listed(members, ";\n  ")


def legend(title: str, names: Iterable[str]) -> str:
    """A comment that numbers the names from 0, each as a JSON string.

    Only `*` and `"` can open or close anything inside a Coq comment. Both are escaped, and so is whatever does not
    print, so no name can end the comment or its own line.
    """

    def escaped(character: str) -> str:
        if character in '*"':
            return f"\\u{ord(character):04x}"
        return json.dumps(character, ensure_ascii=not character.isprintable())[1:-1]

    entries = (f'   {number} "{"".join(map(escaped, name))}"\n' for number, name in enumerate(names))
    return f"(* {title}\n{''.join(entries)}*)"


def packed(steps: Sequence[Step]) -> str:
    """A proof with hints, as theory/proofs/checker/Packing.v unpacks it."""
    numbers: list[int] = []
    for literals, hints in steps:
        numbers += [*(2 * abs(literal) + (literal < 0) for literal in literals), 0, *reversed(hints), 0]
    base, width, largest = len(DIGITS), 1, max(numbers, default=0)
    while base**width <= largest:
        width += 1
    spelled = {n: "".join(DIGITS[n // base**k % base] for k in reversed(range(width))) for n in set(numbers)}
    text = "".join(map(spelled.__getitem__, numbers))
    pieces = (f'"{text[start : start + TEXT_LENGTH]}"' for start in range(0, len(text), TEXT_LENGTH))
    return f"(unpack {width} {lines(pieces)}%text)"


class Terms:
    """Writes terms under one numbering of the items. An item that has no number yet gets the next one."""

    def __init__(self, items: Iterable[str], deadline: Deadline) -> None:
        self.numbers = {item: number for number, item in enumerate(items)}
        self._deadline = deadline

    def itemset(self, items: Iterable[str]) -> str:
        """The items in the order of their names, which is the order in which the formulas take them."""
        self._deadline.check()
        return listed(str(self.numbers.setdefault(item, len(self.numbers))) for item in sorted(items)) + "%N"

    def constraint(self, constraint: Constraint) -> str:
        """A constraint or a secret."""
        if constraint.low == constraint.high:
            return f"exactly {self.itemset(constraint.itemset)} {integer(constraint.low)}"
        return f"Constraint {self.itemset(constraint.itemset)} {integer(constraint.low)} {integer(constraint.high)}"

    def instance(self, instance: Instance) -> str:
        """An instance as it was stated, with no tolerance applied."""
        fields: Mapping[str, str] = {
            "target_size": integer(instance.n),
            "tolerance": integer(instance.tolerance),
            "size_tolerance": integer(instance.size_tolerance),
            "others_below": "None" if instance.others_below is None else f"Some {integer(instance.others_below)}",
            "constraints": lines(map(self.constraint, instance.constraints)),
        }
        return "{| " + ";\n    ".join(f"{name} := {term}" for name, term in fields.items()) + " |}"

    def database(self, database: Database) -> str:
        """Each distinct row with its count."""
        return lines(f"({self.itemset(row)}, {integer(count)})" for row, count in database.rows.items())

    def certificate(self, bounds: Bounds, certificate: Certificate) -> str:
        """A certificate with hints. Those of a slots formula depend on the ranges of its case."""
        cases, terms = [bounds], []
        for step in certificate.steps if isinstance(certificate, CasesCertificate) else [certificate]:
            case = cases.pop() if cases else bounds
            if isinstance(step, Split):
                cases += [case.restrict(step.itemset, low=step.at + 1), case.restrict(step.itemset, high=step.at)]
                terms.append(f"Split {self.itemset(step.itemset)} {integer(step.at)}")
            else:
                terms.append(self._leaf(case, step))
        return lines(terms)

    def disclosure(self, bounds: Bounds, disclosure: Disclosure) -> str:
        """The certificates for the two sides of the secret's interval."""
        secret = disclosure.secret
        escapes = bounds.restrict(secret.itemset, high=secret.low - 1), bounds.restrict(secret.itemset, secret.high + 1)
        below, above = (
            "None" if side is None else f"Some {self.certificate(escape, side)}"
            for escape, side in zip(escapes, (disclosure.below, disclosure.above), strict=True)
        )
        return f"({below},\n  {above})"

    def proof(self, circuit: Circuit, proof: Proof) -> str:
        """A refutation of the circuit's formula, with hints."""
        return packed(add_hints(circuit.clauses, circuit.variables, proof, self._deadline))

    def _leaf(self, bounds: Bounds, leaf: LinearCertificate | CountingCertificate | SlotsCertificate) -> str:
        if isinstance(leaf, CountingCertificate):
            names = self.itemset(items_of([*leaf.groups, *leaf.conflicts]))
            proof = self.proof(clean_formula(leaf.groups, leaf.conflicts).circuit, leaf.proof)
            return f"Counting {names} {self._itemsets(leaf.groups)} {self._itemsets(leaf.conflicts)} {proof}"
        names = self.itemset(items_of(leaf.itemsets))
        if isinstance(leaf, SlotsCertificate):
            proof = self.proof(slots_formula(bounds, leaf.itemsets, leaf.slots, self._deadline).circuit, leaf.proof)
            return f"Slots {names} {self._itemsets(leaf.itemsets)} {integer(leaf.slots)} {proof}"
        proof = "None"
        if leaf.proof is not None:
            formula = score_formula(leaf.multipliers, leaf.bound, leaf.forbidden, self._deadline)
            proof = f"(Some {self.proof(formula.circuit, leaf.proof)})"
        multipliers = listed(f"({self.itemset(itemset)}, {integer(y)})" for itemset, y in leaf.multipliers)
        return f"Linear {names} {multipliers} {integer(leaf.bound)} {self._itemsets(leaf.forbidden)} {proof}"

    def _itemsets(self, itemsets: Iterable[Iterable[str]]) -> str:
        return listed(map(self.itemset, itemsets))
