"""Adding hints to a DRUP proof, and dropping the lines that it does not need.

A hint names a clause that unit propagation uses, so that Coq's checker never has to search. Nothing here is trusted:
with wrong hints, Coq refuses the proof.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from suppsat.core.deadline import Deadline

Step = tuple[list[int], list[int]]
"""A clause, and the numbers of the clauses that make it follow. theory/proofs/checker/Rup.v numbers them."""


@dataclass(eq=False, slots=True)
class _Clause:
    """A clause of the formula, or one that follows from its `hints` once the derived `units` are known."""

    literals: list[int]
    hints: list["_Clause"] = field(default_factory=list)
    units: list["_Clause"] = field(default_factory=list)
    deleted: bool = False


def add_hints(formula: Sequence[Sequence[int]], variables: int, proof: Iterable[str], deadline: Deadline) -> list[Step]:
    """The steps that lead to the empty clause. There are none if the proof is wrong."""
    replay = _Replay(variables)
    given = [_Clause(list(dict.fromkeys(literals))) for literals in formula]
    for literals, clause in zip(formula, given, strict=True):
        deadline.check()
        if replay.add(literals, clause):
            return _needed(given, replay.derived)
    for line in proof:
        deadline.check()
        words = line.split()
        literals = [int(word) for word in words[:-1] if word != "d"]
        if max(map(abs, literals), default=0) > variables:
            break
        if words[0] == "d":
            replay.delete(literals)
        elif not any(replay.true[literal] or -literal in literals for literal in literals):
            if (lemma := replay.justify(literals)) is None:
                break
            if replay.add(literals, lemma):
                return _needed(given, replay.derived)
    return []


def _needed(given: Sequence[_Clause], derived: Sequence[_Clause]) -> list[Step]:
    """Keep the derived clauses that the last one rests on, and number them."""
    needed = {derived[-1]}
    for clause in reversed(derived):
        if clause in needed:
            needed.update(clause.hints, clause.units)
    kept = [clause for clause in derived if clause in needed]
    stored = [*given, *(clause for clause in kept if len(clause.literals) > 1)]
    number = {clause: k for k, clause in enumerate(stored, 1)}
    return [(clause.literals, [number[hint] for hint in clause.hints]) for clause in kept]


class _Replay:
    """Unit propagation that remembers why. A clause is watched under its first two literals."""

    def __init__(self, variables: int) -> None:
        self.true = [False] * (2 * variables + 1)  # by literal, the negative ones from the end
        self.derived: list[_Clause] = []
        self._units: dict[int, _Clause] = {}
        self._reasons: dict[int, _Clause] = {}  # of the literals that propagation has just made true, in order
        self._watching: list[list[_Clause]] = [[] for _ in self.true]
        self._copies: defaultdict[tuple[int, ...], list[_Clause]] = defaultdict(list)

    def add(self, written: Sequence[int], clause: _Clause) -> bool:
        """Add a clause, and derive the units that follow. Return whether the empty clause has been derived."""
        if any(self.true[literal] for literal in clause.literals):
            return False
        clause.literals.sort(key=lambda literal: self.true[-literal])
        free = [literal for literal in clause.literals if not self.true[-literal]]
        if len(free) > 1:
            self._watching[free[0]].append(clause)
            self._watching[free[1]].append(clause)
            self._copies[tuple(sorted(written))].append(clause)
            return False
        if clause.hints:  # a lemma, which has no false literal, so it is itself the empty clause or the unit
            self._units.update(dict.fromkeys(free, clause))
        else:
            self._derive_from(clause, free)
        if not free:
            return True
        conflict = self._propagate(free)
        for literal, reason in self._reasons.items():
            self._derive_from(reason, [literal])
        if conflict:
            self._derive_from(conflict, [])
        return conflict is not None

    def delete(self, written: Sequence[int]) -> None:
        """Stop using one copy of a clause."""
        if copies := self._copies.get(tuple(sorted(written))):
            copies.pop().deleted = True

    def justify(self, literals: Sequence[int]) -> _Clause | None:
        """The clause with its hints and without its false literals, if it follows by unit propagation."""
        lemma = _Clause([literal for literal in dict.fromkeys(literals) if not self.true[-literal]])
        assumed = [-literal for literal in lemma.literals]
        conflict = self._propagate(assumed)
        for literal in (*assumed, *self._reasons):
            self.true[literal] = False
        if conflict is None:
            return None
        used, false = [conflict], set(conflict.literals)
        for literal, reason in reversed(self._reasons.items()):
            if -literal in false:
                used.append(reason)
                false.update(reason.literals)
        lemma.hints = used[::-1]
        lemma.units = [self._units[-literal] for literal in false if -literal in self._units]
        self.derived.append(lemma)
        return lemma

    def _derive_from(self, clause: _Clause, rest: list[int]) -> None:
        """Derive the unit, or the empty clause, that is left of a clause whose other literals are false."""
        step = _Clause(rest, [clause], [self._units[-literal] for literal in clause.literals if literal not in rest])
        self.derived.append(step)
        self._units.update(dict.fromkeys(rest, step))

    def _propagate(self, assumed: Sequence[int]) -> _Clause | None:
        """Make free literals true, and all that follow. Return a clause that has become false, if one has."""
        true, watching, queue = self.true, self._watching, list(assumed)
        self._reasons = {}
        for literal in assumed:
            true[literal] = True
        for literal in queue:
            visiting, watching[-literal] = watching[-literal], []
            for position, clause in enumerate(visiting):
                if clause.deleted:
                    continue
                c = clause.literals
                if c[0] == -literal:
                    c[0], c[1] = c[1], c[0]
                if not true[c[0]]:
                    for k in range(2, len(c)):
                        if not true[-c[k]]:
                            c[1], c[k] = c[k], c[1]
                            break
                    else:
                        if true[-c[0]]:
                            watching[-literal] += visiting[position:]
                            return clause
                        true[c[0]] = True
                        self._reasons[c[0]] = clause
                        queue.append(c[0])
                watching[c[1]].append(clause)
        return None
