"""A comparison in one line for each method, for a terminal or for a paper."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from statistics import fmean, median_high

from suppsat.core.itemsets import printable
from suppsat.regression.records import Entry, show_mean

_FIGURES = ("runs", "decided", "optimal", "median error", "mean error", "worst error", "seconds")
_LATEX = str.maketrans(
    {sign: f"\\{sign}" for sign in "#$%&_{}"}
    | {"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}"}
    | {"<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}", "[": "{[}", "*": "{*}"}
)


def summarize(entries: Iterable[Entry], by_m: bool) -> tuple[list[str], list[list[object]]]:
    """The headings, and a row for each method, or for each m and method."""
    groups: dict[tuple[object, ...], list[Entry]] = {}
    for entry in entries:
        groups.setdefault((entry.m, entry.method) if by_m else (entry.method,), []).append(entry)
    names = ["m", "method"] if by_m else ["method"]
    return [*names, *_FIGURES], [[*key, *_figures(group)] for key, group in groups.items()]


def _figures(entries: Sequence[Entry]) -> list[object]:
    runs = [(run, entry.optimum) for entry in entries for run in entry.runs]
    decided = sum(run.status in ("satisfied", "infeasible") for run, _ in runs)
    optimal = sum(run.max_error == optimum for run, optimum in runs if optimum is not None)
    spread: list[object] = [None] * 3
    if errors := [run.max_error for run, _ in runs if run.max_error is not None]:
        spread = [median_high(errors), _Mean(sum(errors), len(errors)), max(errors)]
    return [len(runs), decided, optimal, *spread, fmean(run.seconds for run, _ in runs)]


class _Mean(Fraction):
    """Exact at any size, and shown with two decimals."""

    def __str__(self) -> str:
        return show_mean(self)


def as_latex(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    """A `tabular` that needs no package. Names stay text."""

    def line(cells: Sequence[str]) -> str:
        return " & ".join(printable(cell).translate(_LATEX) for cell in cells) + r" \\"

    alignment = "".join("l" if heading == "method" else "r" for heading in headings)
    body = [r"\hline", line(headings), r"\hline", *map(line, rows), r"\hline"]
    return "\n".join([rf"\begin{{tabular}}{{{alignment}}}", *body, r"\end{tabular}", ""])
