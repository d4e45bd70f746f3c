"""Deciding A(G) with PySAT, and reading the answer back as one about the graph."""

from dataclasses import dataclass, field, replace

from suppsat.core.certificates import Certificate, CountingCertificate, Proof
from suppsat.core.checker import own_evidence, satisfies
from suppsat.core.checker.formulas import clean_formula
from suppsat.core.checker.refutations import flaw_allowance
from suppsat.core.checker.rup import verify_proof
from suppsat.core.database import Database
from suppsat.core.deadline import DEFAULT_TIME_LIMIT, Deadline, Stopped, as_deadline
from suppsat.core.result import Outcome, Result, Status, conclude
from suppsat.reductions.coloring import Coloring, Reduction
from suppsat.reductions.proof import coloring_to_database, database_to_coloring, row_to_coloring
from suppsat.solver.engines.cdcl import run_sat


@dataclass(frozen=True)
class Verification:
    """The checked answer for A(G), and the coloring read back from its database.

    At an unsafe n the status may be `satisfied` with no coloring: the instance then says nothing about the graph.

    Attributes:
        reduction: The graph and its instance A(G).
        result: The answer for A(G), with its evidence.
        coloring: A color, `R`, `G` or `B`, for each vertex, or None if no proper coloring was found.
        note: What an unsafe n, or a changed instance, means for this answer. It is otherwise empty.
        uncolorable: Whether the checker has verified that no transaction is clean, so that no coloring is proper.
        proof: The lines of the SAT proof of that, or None.
        coq: Whether Coq's kernel has confirmed both the status and the verdict.
    """

    reduction: Reduction
    result: Result
    coloring: Coloring | None
    note: str = ""
    uncolorable: bool = False
    proof: Proof | None = field(default=None, repr=False)
    coq: bool = False

    @property
    def status(self) -> Status:
        """Whether A(G) is `satisfied`, `infeasible` or `unknown`."""
        return self.result.status

    @property
    def verdict(self) -> str:
        """What is known of the graph, in words."""
        return "3-colorable" if self.coloring is not None else "not 3-colorable" if self.uncolorable else "undecided"

    @property
    def database(self) -> Database | None:
        """The database, unless A(G) is infeasible."""
        return self.result.database

    @property
    def certificate(self) -> Certificate | None:
        """The certificate, if A(G) is infeasible."""
        return self.result.certificate


def verify(
    reduction: Reduction, *, time_limit: float | Deadline | None = DEFAULT_TIME_LIMIT, seed: int = 0
) -> Verification:
    """Decide A(G) by asking for one clean transaction: one item of each vertex, and no itemset of support 0.

    Such a transaction gives a database. If there is none, counting refutes A(G) at a safe n. At an unsafe n that
    refutes nothing, and the general solver decides the instance. It does so too where the instance has been changed.

    Args:
        reduction: A graph and its instance, as `reduce` returns them.
        time_limit: Seconds, or None for no limit. At the limit, or on Ctrl-C, the status is `unknown`.
        seed: The seed of the general solver.

    Examples:
        >>> import networkx as nx
        >>> from suppsat.reductions import reduce
        >>> verify(reduce(nx.complete_graph(4))).verdict
        'not 3-colorable'
    """
    with as_deadline(time_limit).catching_interrupts() as deadline:
        try:
            outcome = _ask_for_clean_row(reduction, deadline)
        except Stopped as stop:
            outcome = Outcome(reason=str(stop))
        method, proof, found = "clean-row", outcome.details.get("proof"), outcome.details.get("coloring")
        if note := _gap(reduction, outcome):
            from suppsat.solver.auto import decide

            method, outcome = "auto", decide(reduction.instance.bounds, deadline, seed)
        result = conclude(reduction.instance, method, outcome, deadline)
    # A proof counts once it is checked: on its own where it leaves a gap, and otherwise inside its certificate.
    uncolorable = proof is not None and (method == "auto" or result.status == "infeasible")
    coloring = found  # below n=3 the database has no room for it
    if result.status == "satisfied" and result.database is not None:
        coloring = database_to_coloring(reduction, result.database) or found
        if uncolorable:
            note += " A database exists, though the graph is not 3-colorable."
    result = replace(result, details={})
    return Verification(reduction, result, coloring, note, uncolorable, proof if uncolorable else None)


def _gap(reduction: Reduction, outcome: Outcome) -> str:
    """Why the answer about the graph is none about the instance, if that is so."""
    if "proof" in outcome.details and outcome.certificate is None:
        cause = "the instance is not A(G)" if reduction.safe else f"n={reduction.n} is not safe"
        return f"No transaction is clean, but {cause}, so that refutes nothing."
    if outcome.database is not None and not satisfies(reduction.instance.bounds, outcome.database):
        return "The instance is not A(G): the database of a proper coloring does not satisfy it."
    return ""


def _ask_for_clean_row(reduction: Reduction, deadline: Deadline) -> Outcome:
    groups, conflicts = reduction.groups, reduction.conflicts
    formula = clean_formula(groups, conflicts)
    answer = run_sat(formula.circuit.clauses, deadline)
    if answer.model is None:
        proof = answer.proof or ()
        if _counting_applies(reduction):
            return Outcome(certificate=CountingCertificate(groups, conflicts, proof), details={"proof": proof})
        with own_evidence("clean-row", "proof"):  # no certificate will carry this proof to the checker
            verify_proof(formula.circuit.clauses, formula.circuit.variables, proof, deadline)
        return Outcome(details={"proof": proof})
    row = frozenset(item for item, variable in formula.variable.items() if variable in answer.model)
    coloring = row_to_coloring(reduction, row)
    return Outcome(coloring_to_database(reduction, coloring), details={"coloring": coloring})


def _counting_applies(reduction: Reduction) -> bool:
    """True at every safe n, and at a few more where a self-loop tightens a range."""
    bounds = reduction.instance.bounds
    return all(flaw_allowance(bounds, reduction.groups, reduction.conflicts, size) < size for size in bounds.size)
