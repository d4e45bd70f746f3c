"""The figures. Shape, hatching or a printed value carries each meaning, and color only repeats it."""

from collections.abc import Hashable, Mapping, Sequence
from fractions import Fraction
from itertools import combinations
from typing import Any

from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator, NullFormatter, StrMethodFormatter

from suppsat.core.instance import Secret
from suppsat.core.itemsets import printable, show_itemset
from suppsat.formats.writers.drawings import PrintableFigure
from suppsat.pages.layouts import LABELLED_VERTICES, Layout
from suppsat.privacy import Finding

_BLUE = "#3b75af"
_MARKS = {"R": ("o", "#f4b6a6"), "G": ("s", "#b9e0c0"), "B": ("D", "#b5d3f0"), "": ("o", "#eeeeee")}


def _canvas(width: float, height: float, **options: Any) -> tuple[Figure, Any]:
    """Up to a width of 5.6 inches, the text can still be read on a phone."""
    figure = PrintableFigure(figsize=(width, height), layout="constrained")
    return figure, figure.add_subplot(**options)


def shorten(name: object, length: int) -> str:
    """A name that fits into a drawing."""
    text = printable(str(name))
    return text if len(text) <= length else text[: length - 1] + "…"


def graph_drawing(
    layout: Layout, edges: Sequence[tuple[Hashable, Hashable]], coloring: Mapping[Hashable, str]
) -> Figure:
    """The graph, with a shape for each color. The vertices of a small one carry their letters and names."""
    at = {vertex: (point.real, point.imag) for vertex, point in layout.at.items()}
    small = len(at) <= LABELLED_VERTICES
    figure, axes = _canvas(5.6, 4.2)
    axes.add_collection(LineCollection([(at[u], at[v]) for u, v in edges], colors="#666", linewidths=1.1, zorder=1))
    area = min(380, 5000 // max(1, len(at))) if small else 30
    for color, (marker, fill) in _MARKS.items():
        if points := [at[v] for v in at if coloring.get(v, "") == color]:
            axes.scatter(
                *zip(*points, strict=True), area, fill, marker=marker, edgecolors="black", label=color, zorder=2
            )
    for vertex in at if small else ():
        axes.text(*at[vertex], coloring.get(vertex, ""), ha="center", va="center", fontweight="bold", fontsize=9)
        name, way = shorten(vertex, 12) + " (loop)" * ((vertex, vertex) in edges), layout.outward[vertex]
        side = "center" if len(name) <= 2 or abs(way.real) < 0.3 else "left" if way.real > 0 else "right"
        beside = layout.at[vertex] + 0.16 * way
        axes.text(beside.real, beside.imag, name, ha=side, va="center")
    if coloring and not small:
        figure.legend(loc="outside right upper")
    axes.set(xlim=(-1.7, 1.7), ylim=(-1.3, 1.3), aspect="equal")
    axes.axis("off")
    return figure


def bars(values: Mapping[str, int], unit: str, hatched: Sequence[str] = ()) -> Figure:
    """Horizontal bars, each with its value."""
    figure, axes = _canvas(5.6, 0.9 + 0.36 * len(values))
    drawn = axes.barh(list(values), [_drawable(value) for value in values.values()], color="#b5d3f0", edgecolor="black")
    for bar, name in zip(drawn, values, strict=True):
        bar.set_hatch("///" if name in hatched else "")
    axes.bar_label(drawn, [shorten(f"{value:,}", 26) for value in values.values()], padding=4)
    axes.invert_yaxis()
    axes.set(xlabel=unit, xlim=(0, 1.25 * _drawable(max(1, *values.values()))))
    axes.xaxis.set_major_locator(MaxNLocator(5, integer=True))
    return figure


def _drawable(count: int) -> float:
    return float(min(count, 10**300))


def fractional_rows(u: Sequence[Sequence[Fraction]], counts: Sequence[Fraction], items: Sequence[str]) -> Figure:
    """The table u, darker where it is nearer to 1."""
    figure, axes = _canvas(min(8.5, 2.6 + 0.55 * len(items)), 1.5 + 0.32 * len(u))
    values = [[float(value) for value in row] for row in u]
    axes.pcolormesh(values, cmap="Greys", vmin=0, vmax=1.25, edgecolors="#999", linewidth=0.5)
    for j, row in enumerate(values):
        for k, value in enumerate(row):
            shade = "white" if value > 0.7 else "black"
            label = f"{float(round(u[j][k], 2)):.2f}"  # rounded as a fraction, as in the page's tables
            axes.text(k + 0.5, j + 0.5, label, ha="center", va="center", fontsize=9, color=shade)
    names = [shorten(item, 16) for item in items]
    axes.set_xticks([k + 0.5 for k in range(len(items))], names, rotation=40, ha="right", rotation_mode="anchor")
    axes.set_yticks([j + 0.5 for j in range(len(u))], [f"X = {float(count):,.2f}" for count in counts])
    axes.invert_yaxis()
    return figure


def triangle(size: int = 3) -> Figure:
    """Condition (5) in the plane of χ(J)·χ(I) and y."""
    figure, axes = _canvas(5.5, 3.2)
    axes.fill([0, size - 1, size], [0, 0, 1], facecolor="#dbe9f7", edgecolor=_BLUE, linewidth=1.5)
    allowed = [(shared, int(shared == size)) for shared in range(size + 1)]
    axes.plot(*zip(*allowed, strict=True), "ko", label="allowed", clip_on=False)
    axes.plot([shared for shared, _ in allowed], [1 - y for _, y in allowed], "kx", label="ruled out", clip_on=False)
    axes.set(
        xlabel=f"how many of the itemset's {size} items the slot holds",
        ylabel="y",
        xticks=range(size + 1),
        yticks=[0, 1],
    )
    axes.margins(0.08, 0.15)
    figure.legend(loc="outside right center", frameon=False)
    return figure


def tetrahedron() -> Figure:
    """Condition (6) in the space of x, y and X."""
    figure, axes = _canvas(5.5, 3.6, projection="3d")
    corners = [(0, 0, 0), (0, 0, 1), (0, 1, 0), (1, 1, 1)]
    for a, b in combinations(corners, 2):
        integral = a[1] == b[1]
        style = {"color": "black", "linewidth": 3.5} if integral else {"color": _BLUE, "linestyle": "--"}
        axes.plot(*zip(a, b, strict=True), **style)
    axes.set_xticks([0, 1], ["0", "n"])
    axes.set_zticks([0, 1], ["0", "n"])
    axes.set(xlabel="x", ylabel="y", zlabel="X", yticks=[0, 1])
    axes.set_box_aspect(None, zoom=0.95)
    axes.view_init(20, -35)
    return figure


def targets_against_supports(targets: Sequence[int], supports: Sequence[int]) -> Figure:
    """One dot per constraint. A dot on the line is exact."""
    figure, axes = _canvas(5.6, 4)
    pairs = sorted({(_drawable(target), _drawable(support)) for target, support in zip(targets, supports, strict=True)})
    ends = [min(map(min, pairs)), max(map(max, pairs))]
    axes.plot(ends, ends, color="#888", linewidth=1, zorder=1)
    axes.scatter(*zip(*pairs[:: 1 + len(pairs) // 3000], strict=True), 14, _BLUE, zorder=2)
    axes.set(xlabel="target support", ylabel="achieved support")
    if ends[0] > 0 and ends[1] > 20 * ends[0]:
        axes.set(xscale="log", yscale="log")
        for axis in (axes.xaxis, axes.yaxis):
            axis.set_major_formatter(StrMethodFormatter("{x:,g}"))
            axis.set_minor_formatter(NullFormatter())
    return figure


def row_lengths(lengths: Mapping[int, int]) -> Figure:
    """How many transactions have each length."""
    figure, axes = _canvas(5.6, 3)
    axes.bar(list(lengths), [_drawable(count) for count in lengths.values()], color=_BLUE)
    axes.set(xlabel="items in the transaction", ylabel="transactions")
    axes.xaxis.set_major_locator(MaxNLocator(integer=True))
    return figure


def bounds(findings: Mapping[str, Finding], secret: Secret, top: int) -> Figure:
    """For each way to publish, the supports that remain possible, in front of the secret's interval."""
    figure, axes = _canvas(5.6, 0.9 + 0.5 * len(findings))
    axes.axvspan(_drawable(secret.low), _drawable(secret.high), facecolor="#fdf1d6", edgecolor="#d99a1f", hatch="//")
    for line, (name, finding) in enumerate(findings.items()):
        note: str = finding.verdict
        if finding.lower is not None and finding.upper is not None:
            ends = [_drawable(finding.lower), _drawable(finding.upper)]
            axes.plot(ends, [line] * 2, "o-", color="#17558f", linewidth=4)
            note = f"{shorten(f'{finding.lower:,} to {finding.upper:,}', 20)}: {note}"
        for across, side, text in ((0.01, "left", shorten(name, 28)), (0.99, "right", note)):
            backing = {"facecolor": "white", "edgecolor": "none", "pad": 1}
            axes.text(across, line - 0.25, text, ha=side, transform=axes.get_yaxis_transform(), bbox=backing)
    axes.set(xlabel=f"support of {shorten(show_itemset(secret.itemset), 40)}", yticks=[])
    axes.set_ylim(len(findings) - 0.6, -0.8)
    axes.set_xlim(-0.02 * _drawable(top), 1.02 * _drawable(top))
    return figure
