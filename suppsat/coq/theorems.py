"""The .v file for an answer: its data, and theorems that are proved by running the checker on that data."""

from suppsat.coq.terms import Terms, integer, legend, listed
from suppsat.core.certificates import Certificate, CountingCertificate, Disclosure, Proof
from suppsat.core.checker.formulas import clean_formula
from suppsat.core.checker.plain import plain_certificate, plain_database, plain_disclosure, plain_instance
from suppsat.core.database import Database
from suppsat.core.deadline import Deadline
from suppsat.core.instance import Instance
from suppsat.reductions import Reduction, Verification
from suppsat.reductions.coloring import COLORS, color_item

MODULE = "Answers"
"""The module of the library that such a file requires."""

_HEAD = f"""(* Written by suppsat. Its module Statements defines the words of each theorem. To check this file again:
   coqc -Q "$(python -m suppsat.coq --library)" Suppsat FILE.v *)
From Suppsat Require Import {MODULE}.
"""
_COLOR_NAMES = dict(zip(COLORS, ("Red", "Green", "Blue"), strict=True))


def about_evidence(instance: Instance, evidence: Database | Certificate | Disclosure, deadline: Deadline) -> str:
    """A file whose last theorem says what the evidence shows about the instance."""
    instance = plain_instance(instance)
    terms = Terms(instance.items, deadline)
    parts = [_definition("P : instance", terms.instance(instance))]
    if isinstance(evidence, Database):
        parts += _satisfied("P", terms.database(plain_database(evidence)))
    elif isinstance(evidence, Disclosure):
        disclosure = plain_disclosure(evidence)
        parts += [
            _definition("secret : constraint", terms.constraint(disclosure.secret)),
            _definition(
                "sides : option certificate * option certificate", terms.disclosure(instance.bounds, disclosure)
            ),
            _computed("the_secret_is_disclosed : forced P secret", "check_disclosure_sound P secret sides _"),
        ]
    else:
        parts += _infeasible("P", terms.certificate(instance.bounds, plain_certificate(evidence)))
    return "\n".join([_HEAD, legend("The items:", terms.numbers), *parts])


def about_graph(answer: Verification, deadline: Deadline) -> str:
    """A file with a theorem about A(G), and a last one that says whether G is 3-colorable."""
    reduction, instance = answer.reduction, answer.reduction.instance
    number = {vertex: k for k, vertex in enumerate(reduction.vertices)}
    terms = Terms((color_item(color, vertex) for vertex in number for color in COLORS), deadline)
    edges = listed(f"({number[u]}, {number[v]})" for u, v in reduction.edges)
    parts = [
        _HEAD,
        legend("The vertices. The items R, G and B of vertex v are 3v, 3v + 1 and 3v + 2.", map(str, number)),
    ]
    parts.append(_definition("G : graph", f"Graph {listed(map(str, number.values()))}%N\n  {edges}%N"))
    setting = " ".join(map(integer, (instance.n, instance.tolerance, instance.size_tolerance)))
    certificate = answer.certificate
    if certificate is None:
        assert answer.database is not None
        parts += _satisfied(f"(A G {setting})", terms.database(answer.database))
        if answer.coloring is not None:
            colors = listed(f"({number[vertex]}%N, {_COLOR_NAMES[color]})" for vertex, color in answer.coloring.items())
            parts.append(_definition("colors : list (vertex * color)", colors))
            parts.append(_computed("the_graph_is_3_colorable : three_colorable G", "check_coloring_sound G colors _"))
            return "\n".join(parts)
        assert answer.proof is not None
        setting = "3 0 0"
        parts.append("(* That size is not safe. With no tolerance, the size 3 is. *)")
        parts += _infeasible(f"(A G {setting})", _graph_certificate(reduction, answer.proof, terms))
    elif certificate == CountingCertificate(reduction.groups, reduction.conflicts, answer.proof or ()):
        parts += _infeasible(f"(A G {setting})", _graph_certificate(reduction, answer.proof or (), terms))
    else:
        parts += _infeasible(f"(A G {setting})", terms.certificate(instance.bounds, certificate))
    proof = f"exact (refuted_graph G {setting} eq_refl no_database_exists)"
    return "\n".join([*parts, _theorem("the_graph_is_not_3_colorable : ~ three_colorable G", proof)])


def _graph_certificate(reduction: Reduction, proof: Proof, terms: Terms) -> str:
    """Coq derives the groups and conflicts from G, which is quicker than reading them."""
    circuit = clean_formula(reduction.groups, reduction.conflicts).circuit
    return f"graph_certificate G {terms.itemset(reduction.instance.items)} {terms.proof(circuit, proof)}"


def _satisfied(instance: str, database: str) -> list[str]:
    theorem = _computed(f"the_database_fits : satisfies D {instance}", f"check_database_sound {instance} D _")
    return [_definition("D : database", database), theorem]


def _infeasible(instance: str, certificate: str) -> list[str]:
    rule = f"check_certificate_sound {instance} evidence _"
    return [
        _definition("evidence : certificate", certificate),
        _computed(f"no_database_exists : ~ satisfiable {instance}", rule),
    ]


def _definition(heading: str, term: str) -> str:
    return f"Definition {heading} :=\n {term}.\n"


def _computed(statement: str, rule: str) -> str:
    """The tactic skips its own check, since the kernel runs the checker at `Qed`."""
    return _theorem(statement, f"refine ({rule}). vm_cast_no_check (eq_refl true)")


def _theorem(statement: str, proof: str) -> str:
    return f"Theorem {statement}.\nProof. {proof}. Qed.\nPrint Assumptions {statement.split()[0]}.\n"
