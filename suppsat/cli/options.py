"""The options that several commands have."""

import functools
import inspect
from collections.abc import Callable
from typing import Annotated, Any

from typer import Argument, Option

from suppsat.core.deadline import DEFAULT_TIME_LIMIT
from suppsat.formats.catalog import BASKET_READERS, DATABASE_WRITERS, GRAPH_READERS, INSTANCE_WRITERS, LIST_READERS
from suppsat.solver.methods import METHOD_RECORDS

DEFAULT_SECONDS = DEFAULT_TIME_LIMIT

Json = Annotated[bool, Option("--json", help="Print one JSON object per line.")]
Seed = Annotated[int, Option(min=0, metavar="N", help="The same seed gives the same answer.")]
TimeLimit = Annotated[float, Option(metavar="SECONDS", help="Stop with the best answer so far. Ctrl-C does the same.")]
AsPrinted = Annotated[bool, Option("--as-printed", help="Run the paper's procedure without its repairs.")]
Tolerance = Annotated[int | None, Option(min=0, metavar="T", help="How far each support may be from its target.")]
CertificateFile = Annotated[str | None, Option("--certificate", metavar="FILE", help="Write the evidence here.")]
SkipLines = Annotated[int | None, Option(min=0, metavar="N", help="Leave out the first lines, such as a title.")]

InstanceFile = Annotated[str, Argument(metavar="INSTANCE", help="An instance, or a miner's list of itemsets.")]
Size = Annotated[int | None, Option("--n", min=0, metavar="N", help="The number of transactions.")]
Supports = Annotated[str | None, Option(metavar="UNIT", help="What a list's numbers are: count, fraction or percent.")]
ListFormat = Annotated[str | None, Option("--format", metavar="F", help=LIST_READERS.help)]
InstanceOutput = Annotated[
    str | None,
    Option("--output", "-o", metavar="FILE", help=f"Write the instance: {INSTANCE_WRITERS.endings}."),
]

BasketFile = Annotated[str, Argument(metavar="BASKETS", help="A text, CSV or Excel file; - is standard input.")]
MinSupport = Annotated[str, Option(metavar="S", help="A count (99), a fraction (0.01) or a percentage (1%).")]
OpenWorld = Annotated[bool, Option("--open-world", help="Let itemsets that are not listed be frequent too.")]
BasketFormat = Annotated[str | None, Option("--format", metavar="F", help=BASKET_READERS.help)]
KeepEmpty = Annotated[bool, Option("--keep-empty", help="Count blank lines as empty transactions.")]
IdColumn = Annotated[str | None, Option(metavar="NAME", help="The column that names the order, or several as A,B.")]
ItemColumn = Annotated[str | None, Option(metavar="NAME", help="The column that holds the items.")]
Separator = Annotated[str | None, Option(metavar="S", help="What separates cells: , ; | or tab.")]
DatabaseOutput = Annotated[
    str, Option("--output", "-o", metavar="FILE", help=f"Write the database: {DATABASE_WRITERS.endings}.")
]
DatabaseFormat = Annotated[str | None, Option("--output-format", metavar="F", help=DATABASE_WRITERS.help)]

Method = Annotated[
    str, Option(metavar="M", help="\b\n" + "\n".join(f"{m.name} {m.help}." for m in METHOD_RECORDS.values()))
]

SizeTolerance = Annotated[int | None, Option(min=0, metavar="T", help="How far the size may be from n.")]
GraphFormat = Annotated[str | None, Option("--format", metavar="F", help=GRAPH_READERS.help)]
IgnoreLoops = Annotated[bool, Option("--ignore-loops", help="Drop self-loops, which make a graph uncolorable.")]

Encoding = Annotated[str | None, Option(metavar="NAME", help="The file's encoding, such as gbk, cp932 or cp1251.")]
EdgeColumns = Annotated[str | None, Option(metavar="A,B", help="The two columns that hold the ends of an edge.")]

Reading = dict[str, Any]
"""The reading options that were given, by the names that the Python functions have for them."""
_ANY_FILE = {"skip_lines": SkipLines, "encoding": Encoding}
_COLUMNS = {"id_column": IdColumn, "item_column": ItemColumn, "separator": Separator}
BASKETS = {"format": BasketFormat, "keep_empty": KeepEmpty, **_COLUMNS, **_ANY_FILE}
LISTS = {"n": Size, "supports": Supports, "format": ListFormat, **_ANY_FILE}
GRAPHS = {"format": GraphFormat, "ignore_loops": IgnoreLoops, "edge_columns": EdgeColumns, **_ANY_FILE}


def reads(flags: dict[str, Any], without: tuple[str, ...] = ()) -> Callable[[Callable[..., int]], Callable[..., int]]:
    """Give a command these flags, but for those `without`, in place of its parameter `reading`, which collects them."""
    keyword = inspect.Parameter.KEYWORD_ONLY
    added = [
        inspect.Parameter(name, keyword, default=False if flag.__origin__ is bool else None, annotation=flag)
        for name, flag in flags.items()
        if name not in without
    ]

    def decorate(command: Callable[..., int]) -> Callable[..., int]:
        @functools.wraps(command)
        def collecting(**arguments: Any) -> int:
            values = {flag.name: arguments.pop(flag.name) for flag in added}
            return command(
                **arguments, reading={f.name: values[f.name] for f in added if values[f.name] is not f.default}
            )

        own = [each.replace(kind=keyword) for each in inspect.signature(command).parameters.values()]
        parameters = [*(each for each in own if each.name != "reading"), *added]
        vars(collecting)["__signature__"] = inspect.Signature(parameters)
        collecting.__annotations__ = {each.name: each.annotation for each in parameters}
        return collecting

    return decorate
