"""Telling a graph from an instance, and making the page for it."""

import logging
import os

import networkx as nx

from suppsat.api import files, graphs
from suppsat.api.inputs import File, Graph, Secrets, Supports
from suppsat.api.solving import with_tolerance
from suppsat.core.deadline import raising_interrupts
from suppsat.core.errors import InputError, option
from suppsat.core.instance import Secret
from suppsat.core.itemsets import printable
from suppsat.formats.graphs.named import GRAPH_NAMES, named_graph
from suppsat.formats.graphs.reading import parse_graphs
from suppsat.formats.itemsets.reading import holds_itemsets, parse_instance
from suppsat.formats.options import ReadOptions
from suppsat.formats.output import require_writable
from suppsat.formats.source import opened
from suppsat.pages.examples import EXAMPLES
from suppsat.pages.graph_page import graph_page
from suppsat.pages.instance_page import instance_page
from suppsat.pages.page import Page, drawing_style
from suppsat.pages.privacy_page import privacy_page

_TITLES = {"petersen": "the Petersen graph", "grotzsch": "the Grötzsch graph", "chvatal": "the Chvátal graph"}


def explain(
    subject: Graph | Supports,
    output: File | None = None,
    *,
    secrets: Secrets | None = None,
    figures: File | None = None,
    n: int | None = None,
    tolerance: int | None = None,
    size_tolerance: int | None = None,
    supports: str | None = None,
    ignore_loops: bool = False,
    format: str | None = None,
    skip_lines: int | None = None,
    time_limit: float | None = 10.0,
    seed: int = 0,
) -> Page:
    """Make an interactive page: the reduction for a graph, the roundings for an instance, or privacy for its secrets.

    A part that is too large for a page, such as the roundings of more than 45 constraints, is left out. The page says
    so, a warning is logged, and `Page.left_out` lists it.

    Args:
        subject: A graph or an instance, as an object or a file. It may also be a graph's name, or that of a built-in
            example: `breakfast`, `corner-shop`, `half-baskets` or `pharmacy`. A file wins over a name.
        output: The HTML file to write, if any.
        secrets: Secrets of the instance, as `audit` takes them. They ask for the privacy page.
        figures: A folder that gets each of the page's figures as SVG and as PNG.
        n: The number of transactions, for a graph or for a list of itemsets that does not state it.
        tolerance: How far each support may be from its target. The default is the instance's own, or that of `reduce`.
        size_tolerance: How far the size may be from `n`.
        supports: What the numbers in a list of itemsets are: `count`, `fraction` or `percent`.
        ignore_loops: Drop a graph's self-loops.
        format: The file's format, if it is not to be guessed.
        skip_lines: How many lines to leave out at the start of the file.
        time_limit: Seconds for each method that the page runs, or None for no limit. A built-in example has none.
        seed: The same seed gives the same page.

    Returns:
        The page, which Jupyter shows inline.

    Examples:
        >>> page = explain("petersen")
        >>> page.title, list(page.figures)
        ('From 3-coloring to supports: the Petersen graph', ['graph', 'filtering', 'coloring'])
    """
    require_writable([output], [subject, secrets])
    name, loaded, listed = _load(subject, format, n, supports, skip_lines)
    if secrets is not None and not (listed := files.read_secrets(secrets)):
        raise InputError(f"{option('secrets')} holds no secret; one is written like 'milk,rye:1..3'")
    unchanged = all(given is None for given in (secrets, n, tolerance, size_tolerance))
    if unchanged and _is_built_in(subject):
        time_limit = None  # these are known to be small, and a busy machine must not change their pages
    with drawing_style(), raising_interrupts():
        if isinstance(loaded, nx.Graph):
            if listed:
                raise InputError("secrets belong to an instance, and this is a graph")
            answer = graphs.verify(
                loaded,
                n=n,
                tolerance=tolerance,
                size_tolerance=size_tolerance,
                ignore_loops=ignore_loops,
                time_limit=time_limit,
                seed=seed,
            )
            page = graph_page(name, answer, time_limit, seed)
        else:
            instance = with_tolerance(files.read_instance(loaded, n=n, supports=supports), tolerance)
            instance = instance if size_tolerance is None else instance.replace(size_tolerance=size_tolerance)
            if listed:
                page = privacy_page(name, instance, listed, time_limit, seed)
            else:
                page = instance_page(name, instance, time_limit, seed)
    for sentence in page.left_out:
        logging.getLogger("suppsat").warning("%s", sentence)
    if figures is not None:
        page.save_figures(figures, [subject, secrets, output])
    if output is not None:
        page.save(output)
    return page


def _is_built_in(subject: object) -> bool:
    return isinstance(subject, str) and not os.path.isfile(subject) and _key(subject) in {*EXAMPLES, *_TITLES}


def _key(name: str) -> str:
    return name.lower().replace("_", "-")


def _load(
    subject: Graph | Supports, form: str | None, n: int | None, supports: str | None, skip_lines: int | None
) -> tuple[str, Graph | Supports, tuple[Secret, ...]]:
    """The subject's name for the title, the subject as an object, and the secrets that come with an example."""
    if not isinstance(subject, str | os.PathLike):
        return "", subject, ()
    path = os.fspath(subject)
    if path == "-" or (os.path.exists(path) and not os.path.isdir(path)):
        name = "" if path == "-" else os.path.basename(path)
        with opened(path, skip_lines) as source:
            if holds_itemsets(source, form):
                return name, parse_instance(source, ReadOptions(form, n=n, supports=supports)), ()
            if len(found := parse_graphs(source, ReadOptions(form))) != 1:
                raise InputError(f"the file holds {len(found):,} graphs, and a page is about one")
            return name, found[0], ()
    if (key := _key(path)) in EXAMPLES:
        make, secrets = EXAMPLES[key]
        return key, make(), secrets
    if (graph := named_graph(path)) is not None:
        return _TITLES.get(key, path), graph, ()
    raise InputError(
        f"{printable(path)}: no such file, no built-in example ({', '.join(EXAMPLES)}), "
        f"and no graph's name ({GRAPH_NAMES})"
    )
