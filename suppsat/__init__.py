"""Inverse frequent itemset mining, with evidence for every answer.

Names load on first use, so that importing the package costs almost nothing.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from suppsat import privacy
    from suppsat.api.demonstration import demo
    from suppsat.api.files import read_baskets, read_evidence, read_graphs, read_instance, read_secrets, write
    from suppsat.api.fitting import fit
    from suppsat.api.grading import grade
    from suppsat.api.graphs import reduce, verify
    from suppsat.api.privacy import audit, sanitize, scrub
    from suppsat.api.relaxing import PaperSolution, TransactionSolution, relax
    from suppsat.api.solving import check, convert, mine, solve
    from suppsat.api.synthesis import synthesize
    from suppsat.core import Constraint, Database, InputError, Instance, LimitError, Result, Secret
    from suppsat.pages import explain
    from suppsat.pages.synthesis_page import synthesis_report
    from suppsat.regression import FAMILIES, compare, generate, generate_graph
    from suppsat.regression.reduction_check import check_reduction
    from suppsat.regression.reduction_results import Counterexample, ReductionCheck
    from suppsat.solver import METHODS, Fit, solve_frequencies
    from suppsat.theory import claims

__version__ = "0.3.0"

__all__ = [
    "FAMILIES",
    "METHODS",
    "Constraint",
    "Counterexample",
    "Database",
    "Fit",
    "InputError",
    "Instance",
    "LimitError",
    "PaperSolution",
    "ReductionCheck",
    "Result",
    "Secret",
    "TransactionSolution",
    "audit",
    "check",
    "check_reduction",
    "claims",
    "compare",
    "convert",
    "demo",
    "explain",
    "fit",
    "generate",
    "generate_graph",
    "grade",
    "mine",
    "privacy",
    "read_baskets",
    "read_evidence",
    "read_graphs",
    "read_instance",
    "read_secrets",
    "reduce",
    "relax",
    "sanitize",
    "scrub",
    "solve",
    "solve_frequencies",
    "synthesis_report",
    "synthesize",
    "verify",
    "write",
]

_HOMES = {
    "api.demonstration": "demo",
    "api.files": "read_baskets read_evidence read_graphs read_instance read_secrets write",
    "api.fitting": "fit",
    "api.grading": "grade",
    "api.graphs": "reduce verify",
    "api.privacy": "audit sanitize scrub",
    "api.relaxing": "PaperSolution TransactionSolution relax",
    "api.solving": "check convert mine solve",
    "api.synthesis": "synthesize",
    "core": "Constraint Database InputError Instance LimitError Result Secret",
    "pages": "explain",
    "pages.synthesis_page": "synthesis_report",
    "regression": "FAMILIES compare generate generate_graph",
    "regression.reduction_check": "check_reduction",
    "regression.reduction_results": "Counterexample ReductionCheck",
    "solver": "METHODS Fit solve_frequencies",
    "theory": "claims",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        if name in ("core", "privacy", "reductions", "solver", "theory"):
            return import_module(f"{__name__}.{name}")
        for home, names in _HOMES.items():
            if name in names.split():
                return getattr(import_module(f"{__name__}.{home}"), name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
