"""Reading an instance, from its JSON file or from any list of itemsets."""

from dataclasses import dataclass
from typing import Any

from suppsat.core.errors import InputError, option
from suppsat.core.instance import Instance
from suppsat.core.itemsets import as_count, counted
from suppsat.formats.catalog import GRAPH_READERS, LIST_READERS
from suppsat.formats.doubts import Choice, showing_readings
from suppsat.formats.itemset_lines import find_line_form, refuse_other_patterns
from suppsat.formats.itemset_objects import listing_from_object
from suppsat.formats.itemset_tables import find_itemset_table
from suppsat.formats.names import note_case_twins, preview
from suppsat.formats.source import Source, require_choice
from suppsat.formats.source.documents import read_document
from suppsat.formats.source.literals import is_own_document, load_literal
from suppsat.formats.supports import SUPPORT_UNITS, Listing, resolve


@dataclass(frozen=True)
class ListOptions:
    """What an itemset list may leave open."""

    format: str | None = None
    n: int | None = None
    supports: str | None = None

    def __post_init__(self) -> None:
        LIST_READERS.require(self.format, option("format"))
        require_choice(self.supports, SUPPORT_UNITS, option("supports"))
        if self.n is not None:
            as_count(self.n, "n")


def parse_instance(source: Source, options: ListOptions) -> Instance:
    """The instance in a file. A list sets no `others_below`, since it need not be complete."""

    def describe(choice: Choice) -> str:
        return _describe(_read(source.skipping(choice.get("skip_lines")), choice.get("format", options.format))[1])

    with showing_readings(describe):
        form, found = _read(source, options.format)
    if isinstance(found, Listing):
        unit = options.supports or {"lcm": "count", "fimi": "count", "borgelt": "percent"}.get(options.format or "")
        found = Instance(*resolve(found, options.n, unit))
        note_case_twins(found.items, source.name)
    elif options.n not in (None, found.n):
        raise InputError(f"the instance has n={found.n}, but {option('n', options.n)} was given")
    source.report(form, _describe(found))
    return found


def instance_from_object(itemsets: Any, options: ListOptions) -> Instance:
    """From a miner's result, or from a dict that maps each itemset to a count, a fraction or a `(min, max)` pair."""
    try:
        with showing_readings(lambda choice: _describe(listing_from_object(itemsets, choice["format"]))):
            listing = listing_from_object(itemsets, options.format)
        instance = Instance(*resolve(listing, options.n, options.supports))
    except InputError as error:
        raise type(error)(str(error).replace("line ", "entry ", 1)) from None
    Source(f"the {type(itemsets).__name__}", "", b"").report("itemsets", _describe(instance))
    return instance


def is_document(source: Source, form: str | None) -> bool:
    """Whether a file is one of our JSON documents, as opposed to a list, which may be JSON too."""
    if form is not None or source.has_cells:
        return form == "json"
    return is_own_document(source) and find_line_form(source) != "spark"


def holds_itemsets(source: Source, form: str | None) -> bool:
    """Whether a file that may hold an instance or a graph holds an instance."""
    if form is not None:
        return form not in GRAPH_READERS
    if source.ending in (".col", ".g6", ".s6", ".gml", ".graphml", ".mtx", ".net"):
        return False
    if is_document(source, None) or find_itemset_table(source):
        return True
    if source.has_cells:
        return False
    if (value := load_literal(source)) is not None:
        try:
            return not any(entry.upper for entry in listing_from_object(value, "table").entries)
        except InputError:
            return False
    return find_line_form(source) is not None


def read_json(source: Source, given: str | None) -> Instance:
    """Our own file."""
    instance: Instance = read_document(source, Instance, "an instance")
    return instance


def read_any(source: Source, given: str | None) -> Listing | Instance:
    """A list of whichever form, whose doubtful cells are split as the format `given` says."""
    found: Listing | Instance = LIST_READERS[_find_form(source)].load()(source, given)
    return found


def _read(source: Source, given: str | None) -> tuple[str, Listing | Instance]:
    form = given or _find_form(source)
    if source.has_cells and LIST_READERS[form].name not in ("table", "joined", "phrases"):
        raise InputError(f"a workbook holds a table, and {option('format', form)} is a format of text")
    return form, LIST_READERS[form].load()(source, given)


def _find_form(source: Source) -> str:
    if is_document(source, None):
        return "json"
    if not source.has_cells and load_literal(source) is not None and find_line_form(source) != "lines":
        return "spark"
    if find_itemset_table(source) or source.has_cells:
        return "table"
    if (form := find_line_form(source, weak=True)) != "weka":
        refuse_other_patterns(source)
    if form:
        return (
            "spark" if form == "lines" and load_literal(source) is not None and len(source.first_lines(2)) > 1 else form
        )
    if (first := next((number for number, line in source.lines() if line), None)) is None:
        raise InputError("the file is empty")
    if source.ending == ".json":
        return "json"
    raise InputError(
        f"line {first}: this is neither an instance nor a list of itemsets with supports. "
        "A table needs the header 'itemset,support', and baskets go to mine or synthesize"
    )


def _describe(found: Listing | Instance) -> str:
    """The counts and the first itemset. Of a list that is being tried, the longest, which shows how it was split."""
    if isinstance(found, Listing):
        items = {item for entry in found.entries for item in entry.itemset}
        longest = max((entry.itemset for entry in found.entries), key=len, default=())
        return f"{counted(len(found.entries), 'itemset')} on {counted(len(items), 'item')}, such as {preview(longest)}"
    text = f"{counted(found.m, 'itemset')} on {counted(len(found.items), 'item')} and n={found.n}"
    for first in found.constraints[:1]:
        support = first.low if first.low == first.high else f"{first.low}..{first.high}"
        text += f", the first {preview(first.itemset)} with support {support}"
    return text
