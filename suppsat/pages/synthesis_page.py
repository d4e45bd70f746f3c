"""The page that sets a synthetic database beside the real one."""

from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator, NullFormatter, PercentFormatter

from suppsat.api.fidelity import Agreement, Profile
from suppsat.api.synthesis import Synthesis
from suppsat.formats.writers.drawings import PrintableFigure
from suppsat.pages.page import Page, drawing_style

_REAL, _SYNTHETIC, _GUIDE = "#b5d3f0", "#1d4f82", "#777777"
_DRAWN_PERCENT = 99  # a few very long rows would squeeze all others to the left, so they share the last bar
_MIN_BARS = 30  # but there is always room for so many lengths


def synthesis_report(made: Synthesis) -> Page:
    """Draw how near a synthetic database is to the real one: its row lengths, and its itemsets below the threshold.

    The page shows the real data's lengths and some of its itemsets below the threshold, so it is not for publication.

    Args:
        made: What `synthesize` returned.

    Returns:
        A page that Jupyter shows inline, and that `save` writes as one HTML file.

    Examples:
        >>> from suppsat import synthesize
        >>> from suppsat.examples import corner_shop
        >>> sorted(synthesis_report(synthesize(corner_shop(), "2%")).figures)
        ['itemsets', 'lengths']
    """
    page = Page("Synthetic data beside the real data")
    for question, answer in made.answers.items():
        page.section(question, answer)
    page.section("The frequent itemsets", *_verdict(made))
    real, synthetic = made.real.figures(), made.synthetic.figures()
    page.table(["", "real", "synthetic"], [[key.replace("_", " "), real[key], synthetic[key]] for key in real])
    page.section(
        "The lengths of the rows",
        f"The distance between the two histograms is {made.length_distance:.3f}. That is the share of the synthetic "
        "rows that would need another length for the two to be the same (their total variation distance).",
    )
    with drawing_style():
        page.figure("lengths", _lengths(made.real, made.synthetic), "The share of the rows that have each length.")
        if made.agreement and made.agreement.supports:
            page.section("The itemsets below the threshold", _agreement(made.agreement))
            page.figure(
                "itemsets",
                _frequencies(made, made.agreement),
                "Each mark is an itemset, or one of an even sample of them. On the diagonal it is as frequent in the "
                "synthetic data as in the real data. The dashed lines are the lower threshold.",
            )
    if made.agreement and made.agreement.disagreements:
        page.say("These are the most frequent itemsets that a miner finds there in one database and not in the other.")
        rows = [
            [itemset, f"{true:,} ({true / made.real.size:.2%})", f"{found:,} ({found / made.synthetic.size:.2%})"]
            for itemset, true, found in made.agreement.disagreements
        ]
        page.table(["itemset", "real support", "synthetic support"], rows)
    return page


def _verdict(made: Synthesis) -> list[str]:
    gained = "over a million" if made.gained is None else f"{made.gained:,}"
    scaled = f"No support is further than {made.max_deviation:,.2f} transactions from its real frequency."
    return [
        f"The status is {made.status}: {made.result.reason or 'the checker has recounted the synthetic database'}.",
        f"An itemset is frequent if at least {made.threshold:,} of the {made.synthetic.size:,} synthetic transactions "
        f"hold it. Of the real frequent itemsets, {made.kept:,} are still frequent and {made.lost:,} are not. "
        f"{made.exact:,} have exactly the support that was aimed at, and {gained} others have become frequent.",
        scaled if made.real.size != made.synthetic.size else "",
    ]


def _agreement(agreement: Agreement) -> str:
    return (
        f"At a support of {agreement.threshold:,} real transactions, a miner finds {agreement.real:,} itemsets in the "
        f"real data. At the same frequency it finds {agreement.synthetic:,} in the synthetic data, and "
        f"{agreement.shared:,} are in both. F1, the shared itemsets over the mean length of the two lists, is "
        f"{agreement.f1:.2f}. That flatters, since it also counts the itemsets that the solver was given."
    )


def _lengths(real: Profile, synthetic: Profile) -> Figure:
    """The real histogram as bars, and the synthetic one as dots."""
    figure = PrintableFigure(figsize=(5.6, 3), layout="constrained")
    axes = figure.add_subplot()
    last = max(_MIN_BARS, real.length_at(_DRAWN_PERCENT) + 1, synthetic.length_at(_DRAWN_PERCENT) + 1)

    def shares(profile: Profile) -> tuple[list[int], list[float]]:
        counts = {length: count for length, count in profile.lengths.items() if length < last}
        if rest := profile.size - sum(counts.values()):
            counts[last] = rest
        return list(counts), [count / profile.size for count in counts.values()]

    axes.bar(*shares(real), color=_REAL, label="real")
    axes.plot(*shares(synthetic), "o", color=_SYNTHETIC, markersize=4, label="synthetic")
    pooled = f" (the last bar is {last} or more)" * (max(real.length_at(100), synthetic.length_at(100)) > last)
    axes.set(xlabel=f"items in the row{pooled}", ylabel="rows")
    axes.set_xlim(-1, axes.get_xlim()[1] + 1)
    axes.xaxis.set_major_locator(MaxNLocator(integer=True))
    axes.yaxis.set_major_formatter(PercentFormatter(1))
    figure.legend(loc="outside upper right", ncols=2, frameon=False)
    return figure


def _frequencies(made: Synthesis, agreement: Agreement) -> Figure:
    """Each itemset's frequency in the synthetic data against the real one, marked by where a miner finds it."""
    figure = PrintableFigure(figsize=(5.6, 4.4), layout="constrained")
    axes = figure.add_subplot()
    lower = agreement.threshold / made.real.size
    points = [(true / made.real.size, found / made.synthetic.size) for true, found in agreement.supports]
    # An itemset that one side hardly has is drawn at the edge, since a logarithmic axis has no 0.
    least, most = max(min(map(min, points)), lower / 10), max(map(max, points))
    kinds = {
        "in both": ("o", _SYNTHETIC, [(x, y) for x, y in points if min(x, y) >= lower]),
        "real only": ("v", "#c2571a", [(x, max(y, least)) for x, y in points if y < lower]),
        "synthetic only": ("x", "#444444", [(max(x, least), y) for x, y in points if x < lower]),
    }
    for label, (marker, color, marks) in kinds.items():
        if marks:
            axes.plot(*zip(*marks, strict=True), marker, color=color, markersize=3.5, alpha=0.6, label=label)
    axes.plot([least, most], [least, most], color=_GUIDE, linewidth=1)
    for line in (axes.axhline, axes.axvline):
        line(lower, color=_GUIDE, linewidth=1, linestyle="--")
    axes.set(xlabel="frequency in the real data", ylabel="frequency in the synthetic data")
    if wide := most > 10 * least:
        axes.set(xscale="log", yscale="log")
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_formatter(lambda share, _: f"{100 * share:.3g}%")
        if wide:
            axis.set_minor_formatter(NullFormatter())
    figure.legend(loc="outside upper right", ncols=3, frameon=False, markerscale=1.6)
    return figure
