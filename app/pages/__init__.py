"""explain: one self-contained HTML page for a graph or an instance."""

from .page import Page
from .subject import explain

__all__ = ["Page", "explain"]
