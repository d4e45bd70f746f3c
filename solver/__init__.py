"""The methods that build a database or refute an instance."""

from suppsat.solver.fitting.nearest import Fit, fit
from suppsat.solver.freqsat import solve_frequencies
from suppsat.solver.methods import METHODS, solve

__all__ = ["METHODS", "Fit", "fit", "solve", "solve_frequencies"]
