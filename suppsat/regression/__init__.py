"""Testing approximations: make instances, run methods over them, and hold the methods to a baseline."""

from suppsat.regression.comparison import compare
from suppsat.regression.families import FAMILIES, generate, generate_graph
from suppsat.regression.records import Entry, Run, Verdict
from suppsat.regression.results import Comparison

__all__ = ["FAMILIES", "Comparison", "Entry", "Run", "Verdict", "compare", "generate", "generate_graph"]
