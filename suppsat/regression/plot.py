"""Error and time against m. A marker's shape tells the methods apart, and color only repeats it."""

import io
import os
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from itertools import cycle
from statistics import fmean

import matplotlib as mpl
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator, NullFormatter, StrMethodFormatter

from suppsat.api.inputs import File
from suppsat.core.errors import InputError
from suppsat.core.itemsets import printable
from suppsat.formats.output import replacing
from suppsat.formats.writers.drawings import PrintableFigure
from suppsat.regression.records import Entry
from suppsat.solver.pipage.fractional import pipage_bound

# Without a date, the same figures give the same bytes.
_METADATA: dict[str, dict[str, None]] = {"png": {}, "svg": {"Date": None}, "pdf": {"CreationDate": None}}
_BOUNDS: tuple[tuple[str, str, Callable[[int], float]], ...] = (
    ("bound of pipage, √((m+1)·ln(2m)/2)", "--", lambda m: pipage_bound(m + 1, m)),
    ("bound of columns, (m+1)/4", ":", lambda m: (m + 1) / 4),
)
_MARKERS = "osD^vP*X<>p"
_LONGEST_NAME, _MOST_TICKS = 40, 6  # what fits side by side
_LINEAR_UP_TO = 30  # larger errors get a logarithmic axis, which would otherwise flatten the bounds
_WIDE_SWEEP = 8  # and so does m, where its ends are this many times apart
_LARGEST_DRAWN = 10**100  # beyond it matplotlib's margins overflow


def plot_format(path: File) -> str:
    """The format that the file's ending names. Raises `InputError` if it names none."""
    name = os.fspath(path)
    if (ending := os.path.splitext(name)[1][1:].lower()) not in _METADATA:
        raise InputError(f"{printable(name)}: the name of a plot must end in .png, .svg or .pdf")
    return ending


def save(figure: Figure, path: File) -> None:
    """Write the figure whole or not at all."""
    form, drawn = plot_format(path), io.BytesIO()
    with mpl.rc_context({"svg.hashsalt": "suppsat"}):
        figure.savefig(drawn, format=form, dpi=150, metadata=_METADATA[form])
    with replacing(path) as scratch:
        scratch.write_bytes(drawn.getvalue())


def draw(entries: Sequence[Entry]) -> Figure:
    """Each line is the mean over the seeds and the instances of one m, and its band reaches from best to worst."""
    figure = PrintableFigure(figsize=(10, 4.8), layout="constrained")
    errors, times = figure.subplots(1, 2, sharex=True)
    legend: list[tuple[Artist, str]] = []
    methods = dict.fromkeys(entry.method for entry in entries)
    for index, (method, marker) in enumerate(zip(methods, cycle(_MARKERS))):
        runs = [(entry.m, run) for entry in entries if entry.method == method for run in entry.runs]
        answered = [(m, run) for m, run in runs if run.status not in ("refused", "crashed")]
        line = _series(errors, ((m, run.max_error) for m, run in runs), marker, f"C{index}")
        _series(times, ((m, run.seconds) for m, run in answered), marker, f"C{index}")
        missing = sum(run.size is None for _, run in runs)
        legend.append((line, _label(method) + (f" (no database in {missing} of {len(runs)} runs)" if missing else "")))
    if any(entry.optimum is not None for entry in entries):
        optima = {entry.fingerprint: (entry.m, entry.optimum) for entry in entries}
        legend.append((_series(errors, optima.values(), "+", "black", joined=False), "optimum"))
    legend += _bounds(errors, entries)

    errors.set(xlabel="constraints m", ylabel="max error")
    times.set(xlabel="constraints m", ylabel="seconds")
    _scale(errors, times, sorted({entry.m for entry in entries}))
    if legend:
        figure.legend(*zip(*legend, strict=True), loc="outside lower center", ncols=3, frameon=False)
    return figure


def _series(
    axes: Axes, points: Iterable[tuple[int, float | None]], marker: str, color: str, joined: bool = True
) -> Artist:
    values = defaultdict(list)
    for m, value in points:
        if value is not None:
            values[m].append(float(min(value, _LARGEST_DRAWN)))
    ms = sorted(values)
    (line,) = axes.plot(ms, [fmean(values[m]) for m in ms], marker=marker, color=color, linestyle="-" if joined else "")
    line.set(clip_on=False, in_layout=False, fillstyle="none", markersize=7)
    if joined:
        axes.fill_between(ms, [min(values[m]) for m in ms], [max(values[m]) for m in ms], color=color, alpha=0.15, lw=0)
    return line


def _bounds(axes: Axes, entries: Sequence[Entry]) -> list[tuple[Artist, str]]:
    """The bounds are on top of the tolerance. Under `others_below` they depend on more than m, and are left out."""
    capped = {entry.m for entry in entries if entry.others_below is not None}
    tolerances: dict[int, int] = {}
    for entry in sorted(entries, key=lambda entry: (entry.m, entry.tolerance)):
        if entry.m not in capped:
            tolerances[entry.m] = min(entry.tolerance, _LARGEST_DRAWN)
    drawn: list[tuple[Artist, str]] = []
    for name, style, bound in _BOUNDS if tolerances else ():
        heights = [tolerance + bound(m) for m, tolerance in tolerances.items()]
        (line,) = axes.plot(list(tolerances), heights, linestyle=style, color="#444", zorder=1)
        if len(heights) == 1:
            line.set_visible(False)
            line = axes.axhline(heights[0], linestyle=style, color="#444", zorder=1)
        axes.set_title("The bounds hold where the LP over transactions is feasible.", fontsize="small", loc="left")
        drawn.append((line, name + " + tolerance" * any(tolerances.values())))
    return drawn


def _scale(errors: Axes, times: Axes, ms: Sequence[int]) -> None:
    plain = StrMethodFormatter("{x:,g}")
    if errors.dataLim.y1 > _LINEAR_UP_TO:
        errors.set_yscale("symlog", linthresh=1, linscale=0.4)
        errors.yaxis.set_major_formatter(plain)
        errors.autoscale_view()
    errors.set_ylim(bottom=0)
    if times.dataLim.y1 > _WIDE_SWEEP * times.dataLim.y0 > 0:
        times.set_yscale("log")
        times.yaxis.set_major_formatter(plain)
        times.yaxis.set_minor_formatter(NullFormatter())
    else:
        times.set_ylim(bottom=0)
    if ms and ms[-1] >= _WIDE_SWEEP * ms[0] > 0:
        errors.set_xscale("log", base=2)
        errors.xaxis.set_major_formatter(plain)
    else:
        errors.xaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
    if 0 < len(ms) <= _MOST_TICKS:
        errors.set_xticks(ms)


def _label(name: str) -> str:
    """A user's name, which matplotlib must not read as a formula."""
    text = printable(name)
    return (text if len(text) <= _LONGEST_NAME else "…" + text[1 - _LONGEST_NAME :]).replace("$", r"\$")
