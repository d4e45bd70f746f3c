"""Local search on the transactions. Importing this loads numba."""

from suppsat.solver.search.method import Search

__all__ = ["Search"]
