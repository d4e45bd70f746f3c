"""Regression tests for approximations: run methods over instances, and hold them to a baseline."""

from .comparison import compare

__all__ = ["compare"]
