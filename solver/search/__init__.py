"""Local search on the transactions. Importing this loads numba."""

from .method import Search, solve_by_search

__all__ = ["Search", "solve_by_search"]
