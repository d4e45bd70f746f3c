"""explain: one interactive, self-contained HTML page for a graph, an instance, or an instance's secrets."""

from suppsat.pages.explaining import explain
from suppsat.pages.page import Page

__all__ = ["Page", "explain"]
