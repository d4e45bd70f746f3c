"""Reading graphs: finding a file's form, and saying what was read."""

import re
from itertools import pairwise

from suppsat.core.errors import InputError, option
from suppsat.core.itemsets import counted
from suppsat.formats import graph_shapes
from suppsat.formats.catalog import GRAPH_READERS
from suppsat.formats.doubts import Choice, showing_readings
from suppsat.formats.graph_files import SIX, Graph
from suppsat.formats.graph_markup import gml_tokens
from suppsat.formats.names import preview
from suppsat.formats.source import Source
from suppsat.formats.source.literals import is_own_document


def parse_graphs(source: Source, form: str | None) -> list[Graph]:
    """The graphs in a file. Only graph6, sparse6 and GraphML hold more than one."""
    GRAPH_READERS.require(form, option("format"))
    with showing_readings(lambda choice: describe(_read(source, choice)[1])):
        form, graphs = _read(source, {"format": form} if form else {})
    source.report(form, describe(graphs))
    return graphs


def describe(graphs: list[Graph]) -> str:
    """The counts, and the first edge."""
    if not graphs:
        return "no graph"
    graph = graphs[0]
    text = f"{counted(len(graph), 'vertex', 'vertices')} and {counted(graph.number_of_edges(), 'edge')}"
    if len(graphs) > 1:
        return f"{len(graphs):,} graphs, the first with {text}"
    edge = next(iter(graph.edges), None)
    return text if edge is None else f"{text}, the first {preview(map(str, edge))}"


def _read(source: Source, choice: Choice) -> tuple[str, list[Graph]]:
    source = source.skipping(choice.get("skip_lines"))
    if "format" not in choice:
        declared = _declared_form(source)
        return _read(source, {"format": declared} if declared else graph_shapes.find_form(source))
    return choice["format"], GRAPH_READERS[choice["format"]].load()(source)


def _declared_form(source: Source) -> str | None:
    """The form of a file that has keywords of its own."""
    if source.has_cells:
        return None
    start, lines = source.text[:100_000], source.first_lines(100)
    if not lines:
        raise InputError("the file is empty")
    if is_own_document(source):
        raise InputError("this is a JSON file, and a graph is needed here")
    if "<graphml" in start or lines[0].startswith(("<?xml", "<gexf")):
        return "graphml"
    if re.search(r"(?mi)^\s*p\s+[a-z]+\s+\d+", source.text) and not re.search(r"(?m)^\s*graph\s*\[", start):
        return "dimacs"
    if "graph" in start and ("graph", "[") in pairwise(gml_tokens(start)):
        return "gml"
    if re.search(r"(?mi)^\s*%+\s*MatrixMarket\s+matrix", start):
        return "mtx"
    if re.search(r"(?mi)^\s*\*vertices\s+\d", start):
        return "pajek"
    if re.search(r"(?mi)^\s*(strict\s+)?(di)?graph\b[^\n,=]*\s*\{", start):
        raise InputError("this is Graphviz's DOT, which is not read; list the edges, one to a line")
    by_ending = GRAPH_READERS.by_ending(source.ending)
    if by_ending == "dimacs" or 2 * sum(bool(re.fullmatch(r"e\s+\d+\s+\d+", line)) for line in lines) > len(lines):
        return "dimacs"
    if by_ending or all(map(SIX.fullmatch, lines[1:] or lines)):
        return "graph6" if "|" not in lines[0] or source.ending != ".csv" else None
    return None
