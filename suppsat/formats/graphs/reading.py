"""Reading the graphs in a file, and saying what was read."""

from suppsat.core.bulk import in_bulk
from suppsat.core.errors import InputError, option
from suppsat.core.itemsets import counted
from suppsat.formats import arbiter
from suppsat.formats.catalog import GRAPH_READERS
from suppsat.formats.graphs.building import Graph
from suppsat.formats.names import note_case_twins, preview
from suppsat.formats.options import ReadOptions
from suppsat.formats.source import Source


def _describe(graphs: list[Graph]) -> str:
    """The counts, and the first edge."""
    if not graphs:
        return "no graph"
    graph = graphs[0]
    text = f"{counted(len(graph), 'vertex', 'vertices')} and {counted(graph.number_of_edges(), 'edge')}"
    if len(graphs) > 1:
        return f"{len(graphs):,} graphs, the first with {text}"
    edge = next(iter(graph.edges), None)
    return text if edge is None else f"{text}, the first {preview(map(str, edge))}"


def _same(first: list[Graph], second: list[Graph]) -> bool:
    return [graph.adj for graph in first] == [graph.adj for graph in second]


GRAPHS = arbiter.Kind(GRAPH_READERS, _describe, "this is no graph", _same)


def parse_graphs(source: Source, options: ReadOptions) -> list[Graph]:
    """The graphs in a file. Only graph6, sparse6 and GraphML hold more than one."""
    with in_bulk():
        form, graphs = arbiter.read(GRAPHS, source, options)
    if options.edge_columns and form not in ("edges", "pairs"):
        raise InputError(f"{option('edge_columns')} is for a table of edges, and this file is read as {form}")
    for graph in graphs[:1]:
        note_case_twins(map(str, graph), source.name)
    source.report(form, _describe(graphs))
    return graphs
