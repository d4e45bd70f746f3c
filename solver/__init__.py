"""The methods that build a database or refute an instance."""

from .freqsat import solve_frequencies
from .methods import METHODS, solve

__all__ = ["METHODS", "solve", "solve_frequencies"]
