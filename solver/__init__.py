"""The methods that build a database or refute an instance."""

from .methods import METHODS, solve

__all__ = ["METHODS", "solve"]
