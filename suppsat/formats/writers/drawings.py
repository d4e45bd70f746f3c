"""A matplotlib figure that a publisher accepts."""

from typing import Any

import matplotlib
from matplotlib.figure import Figure


class PrintableFigure(Figure):
    """Embeds TrueType fonts in PDF and PostScript, whoever saves it. Publishers refuse the default, Type 3."""

    def savefig(self, *arguments: Any, **options: Any) -> None:
        """As `Figure.savefig`."""
        with matplotlib.rc_context({"pdf.fonttype": 42, "ps.fonttype": 42}):
            super().savefig(*arguments, **options)
