"""Least squares over transactions: fit fractional counts, then make them whole by lattice reduction."""

from suppsat.solver.least_squares.method import LeastSquares

__all__ = ["LeastSquares"]
