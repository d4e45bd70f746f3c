"""Instances, databases, results, mining and the checker. Only the standard library is needed."""

from .certificates import Certificate, Disclosure
from .checker import Check, check
from .database import Database
from .errors import InputError, LimitError
from .instance import Constraint, Instance, Secret
from .mining import mine
from .result import Result

__all__ = [
    "Certificate",
    "Check",
    "Constraint",
    "Database",
    "Disclosure",
    "InputError",
    "Instance",
    "LimitError",
    "Result",
    "Secret",
    "check",
    "mine",
]
