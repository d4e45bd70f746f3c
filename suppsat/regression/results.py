"""What `compare` returns, and the tables and the plot that it makes."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING

from suppsat.api.inputs import File
from suppsat.core.display import html_table
from suppsat.formats.output import write_text
from suppsat.formats.writers.results import write_csv
from suppsat.regression.records import Entry, Verdict
from suppsat.regression.summary import as_latex, summarize
from suppsat.terminal import show_cell

if TYPE_CHECKING:
    import pandas
    from matplotlib.figure import Figure

DETAIL_COLUMNS = ("instance", "m", "method", "status", "size", "max error", "optimum", "total error", "seconds")
_OF_ENTRY = ("instance", "m", "n", "optimum", "method")
_OF_RUN = ("seed", "status", "size", "max_error", "total_error", "seconds", "reason")
_COUNTS = ("m", "n", "optimum", "seed", "size", "max_error", "total_error")


@dataclass(frozen=True)
class Comparison:
    """The result of `compare`. Iterating over it gives the entries.

    Attributes:
        entries: An entry for each instance and method.
        regressions: What is worse than the baseline, in words. It is empty if nothing is.
        interrupted: Whether Ctrl-C cut the comparison short. No baseline is then saved or compared.
        verdicts: A verdict for each method that was held to the baseline.
    """

    entries: tuple[Entry, ...]
    regressions: tuple[str, ...] = ()
    interrupted: bool = False
    verdicts: tuple[Verdict, ...] = ()

    def __iter__(self) -> Iterator[Entry]:
        return iter(self.entries)

    def to_dataframe(self) -> "pandas.DataFrame":
        """A pandas DataFrame with a row for each run. Counts stay exact at any size. Needs pandas."""
        import pandas

        frame = pandas.DataFrame(list(self._runs()), columns=[*_OF_ENTRY, *_OF_RUN], dtype=object)
        fitting = [name for name in _COUNTS if all(count is None or count < 2**63 for count in frame[name])]
        return frame.astype(dict.fromkeys(fitting, "Int64") | {"seconds": float})

    def to_csv(self, path: File) -> None:
        """Write the rows of `to_dataframe` as CSV. Text that a spreadsheet would run gets an apostrophe in front.

        Args:
            path: The file, or `-` for standard output.
        """
        write_csv(path, [*_OF_ENTRY, *_OF_RUN], self._runs())

    def to_latex(self, path: File | None = None, *, by_m: bool = False) -> str:
        """The summary as a LaTeX `tabular`, with a row for each method.

        Args:
            path: A file to write too, or `-` for standard output.
            by_m: Give each number of constraints its own rows, as suits a sweep.
        """
        headings, rows = summarize(self.entries, by_m)
        text = as_latex(headings, ([show_cell(cell) for cell in row] for row in rows))
        if path is not None:
            write_text(path, [text])
        return text

    def plot(self, path: File | None = None) -> "Figure":
        """Draw each method's largest error and its time against m, with the proved bounds.

        Args:
            path: A file to write too, which ends in `.png`, `.svg` or `.pdf`.

        Returns:
            The matplotlib figure.
        """
        from suppsat.regression.plot import draw, save

        figure = draw(self.entries)
        if path is not None:
            save(figure, path)
        return figure

    def _runs(self) -> Iterator[list[object]]:
        for entry in self.entries:
            for run in entry.runs:
                yield [*(getattr(entry, key) for key in _OF_ENTRY), *(getattr(run, key) for key in _OF_RUN)]

    def _repr_html_(self) -> str:
        title = " ".join(["Each row is the worst of its seeds.", *(f"{verdict}." for verdict in self.verdicts)])
        rows = (["-" if cell is None else cell for cell in details(entry)] for entry in self.entries)
        return html_table(title, DETAIL_COLUMNS, rows, len(self.entries))


def details(entry: Entry) -> list[object]:
    """The worst run of an entry, in the order of `DETAIL_COLUMNS`."""
    run = entry.worst
    figures = [run.size, run.max_error, entry.optimum, run.total_error, round(run.seconds, 2)]
    return [entry.instance, entry.m, entry.method, run.status, *figures]
