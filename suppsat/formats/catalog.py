"""One record per file format. A new format is a function in this package and one line here.

The functions are named as text and imported on first use, so that the command line's help can be built from these
records without loading a reader.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from importlib import import_module
from types import ModuleType
from typing import Any

from suppsat.core.errors import InputError
from suppsat.core.itemsets import brief


@dataclass(frozen=True)
class Format:
    """A format's name, its reader or writer as `module.function`, one line of help, and the endings that select it."""

    name: str
    function: str
    help: str
    endings: tuple[str, ...] = ()
    aliases: tuple[str, ...] = ()

    def load(self) -> Callable[..., Any]:
        """The reader or writer."""
        module, _, name = self.function.rpartition(".")
        function: Callable[..., Any] = getattr(_module(module), name)
        return function


def _module(name: str) -> ModuleType:
    return import_module(f"suppsat.formats.{name}")


class Formats(dict[str, Format]):
    """The formats of one kind of data, by name and by alias. `guards` are modules that match and have no reader."""

    def __init__(self, *records: Format, guards: tuple[str, ...] = ()) -> None:
        super().__init__((name, record) for record in records for name in (record.name, *record.aliases))
        self.records, self.guards = records, guards

    def matchers(self) -> list[Callable[..., Any]]:
        """The function `matches` of each module that has one."""
        names = dict.fromkeys([*self.guards, *(record.function.rpartition(".")[0] for record in self.records)])
        return [module.matches for module in map(_module, names) if hasattr(module, "matches")]

    def require(self, name: str | None, argument: str) -> None:
        """Refuse a name that is not among these."""
        if name is not None and (not isinstance(name, str) or name not in self):
            raise InputError(f"{argument} is one of {', '.join(self)}, not {brief(name)}")

    def by_ending(self, ending: str) -> str | None:
        """The format that a file's ending selects."""
        return next((record.name for record in self.records if ending in record.endings), None)

    @property
    def help(self) -> str:
        """All names, as the help of an option lists them."""
        return f"{listed(record.name for record in self.records)}."

    @property
    def endings(self) -> str:
        """All endings, as a sentence lists them."""
        return listed(ending for record in self.records for ending in record.endings)


def listed(words: Iterable[str]) -> str:
    """Write `a, b or c`."""
    *others, last = words
    return f"{', '.join(others)} or {last}" if others else last


BASKET_READERS = Formats(
    Format("long", "baskets.long.read", "a table with one row per order and item"),
    Format("joined", "baskets.joined.read", "a table in which one cell holds all the items of a basket"),
    Format("onehot", "baskets.one_hot.read_bits", "a table with one column per item, and cells such as 0 and 1"),
    Format("quantities", "baskets.one_hot.read_amounts", "a table with one column per item, and amounts as cells"),
    Format("id-first", "baskets.id_first.read", "one basket per row, after a row number or an id"),
    Format("categorical", "baskets.categorical.read", "a table in which each cell is the item column=value"),
    Format("lists", "baskets.lists.read", "Python, JSON or R lists, one per line or all in one list"),
    Format("spmf", "baskets.spmf.read", "SPMF's item numbers, with names, utilities or separators"),
    Format("orange", "baskets.orange.read", "Orange's baskets, in which an item may have an amount"),
    Format("arff", "baskets.arff.read", "Weka's ARFF, dense or sparse"),
    Format("padded", "baskets.plain.read_padded", "one basket per row, filled up with NA or 0"),
    Format("basket", "baskets.plain.read_cells", "one basket per row, in which every cell is an item"),
    Format("fimi", "baskets.plain.read_words", "one basket per line, with spaces between the items"),
    Format("json", "baskets.reading.read_json", "suppsat's own database file"),
    guards=("baskets.lookalikes",),
)
LIST_READERS = Formats(
    Format("spmf", "itemsets.spmf.read", "SPMF's lines, with the support after #SUP:"),
    Format("lcm", "itemsets.lcm.read", "words, and then a count in parentheses", aliases=("fimi",)),
    Format("borgelt", "itemsets.lcm.read", "words, and then a percentage in parentheses"),
    Format("pami", "itemsets.pami.read", "items with tabs between them, a colon and a count"),
    Format("lines", "itemsets.lines.read", "any other itemset and its support on each line"),
    Format("support-first", "itemsets.support_first.read", "a support, and then its items without brackets"),
    Format("spark", "itemsets.records.read", "JSON or Python records, such as Spark's JSON lines"),
    Format("weka", "itemsets.weka.read", "the report of Weka's Apriori"),
    Format(
        "table",
        "itemsets.headed.read",
        "a saved or printed table with an itemset and a support column",
        aliases=("mlxtend", "arules", "csv"),
    ),
    Format("rules", "rules.text.read", "association rules with their support, confidence or lift"),
    Format("joined", "itemsets.any_form.read", "any list, split wherever a text could be several items"),
    Format("phrases", "itemsets.any_form.read", "any list with spaces both between and inside its names"),
    Format("json", "itemsets.document.read", "suppsat's own instance file"),
    guards=("itemsets.lookalikes",),
)
GRAPH_READERS = Formats(
    Format("dimacs", "graphs.dimacs.read", "a line 'p edge V E', and then lines 'e U V'", (".col",)),
    Format("graph6", "graphs.graph6.read", "graph6 or sparse6, one graph per line", (".g6", ".s6"), ("sparse6",)),
    Format("edges", "graphs.edges.read", "the first two cells of each row, or the columns source and target"),
    Format("pairs", "graphs.edges.read_pairs", "edges whose vertices may start with # or %"),
    Format("indexed", "graphs.indexed.read", "edges, each after a row number"),
    Format("counted", "graphs.counted.read", "the numbers of vertices and edges, and then the edges"),
    Format("adjacency", "graphs.adjacency.read", "a vertex and all its neighbors on each line"),
    Format("matrix", "graphs.matrix.read", "a square adjacency matrix"),
    Format("mtx", "graphs.matrix_market.read", "Matrix Market"),
    Format("pajek", "graphs.pajek.read", "Pajek's networks"),
    Format("graphml", "graphs.graphml.read", "GraphML, with nested graphs too"),
    Format("gml", "graphs.gml.read", "GML"),
    guards=("graphs.lookalikes",),
)
DATABASE_WRITERS = Formats(
    Format("json", "writers.databases.json_lines", "each distinct row once, with its count", (".json",)),
    Format("fimi", "writers.databases.fimi_lines", "one basket per line, with spaces between the items", (".dat",)),
    Format("basket", "writers.databases.basket_lines", "one basket per line, as CSV", (".csv",)),
    Format("onehot", "writers.databases.one_hot_lines", "a CSV table of 0 and 1, with one column per item"),
    Format("categorical", "writers.databases.categorical_lines", "a CSV table made of column=value items"),
)
INSTANCE_WRITERS = Formats(
    Format("json", "writers.instances.write_json", "suppsat's own instance file", (".json",)),
    Format("spmf", "writers.instances.write_spmf", "an SPMF list", (".txt", ".spmf")),
    Format("cnf", "writers.instances.write_slots", "a formula that is satisfiable when the instance is", (".cnf",)),
    Format("lp", "writers.instances.write_lp", "the paper's integer program, in LP format", (".lp",)),
    Format("mps", "writers.instances.write_mps", "the paper's integer program, in MPS format", (".mps",)),
)
