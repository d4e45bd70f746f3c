"""Reading an instance, from its JSON file or from any list of itemsets."""

from typing import Any

from suppsat.core.bulk import in_bulk
from suppsat.core.errors import InputError, option
from suppsat.core.instance import Instance
from suppsat.core.itemsets import brief, counted
from suppsat.core.rules import RuleTable
from suppsat.formats import arbiter
from suppsat.formats.catalog import GRAPH_READERS, LIST_READERS
from suppsat.formats.itemsets.line_syntax import mostly
from suppsat.formats.itemsets.listing import Listing, resolve
from suppsat.formats.itemsets.lookalikes import NO_LIST, is_marked
from suppsat.formats.itemsets.objects import listing_from_object
from suppsat.formats.matches import Doubt, Strength
from suppsat.formats.names import note_case_twins, preview
from suppsat.formats.options import ReadOptions
from suppsat.formats.rules.listing import RuleListing, rules_of
from suppsat.formats.rules.size import SizeNeeded, sized
from suppsat.formats.source import Source
from suppsat.formats.source.literals import is_own_document, load_literal
from suppsat.formats.table import Table


def _describe(found: Listing | RuleListing | Instance) -> str:
    """The counts and the first itemset. Of a list that is being tried, the longest, which shows how it was split."""
    if isinstance(found, RuleListing | RuleTable):
        rules = found.rules if isinstance(found, RuleTable) else found.entries
        items = {item for rule in rules for item in rule.left | rule.right}
        size = f" and n={found.n}" if found.n is not None else ""
        first = "".join(f", the first {preview(rule.left)} => {preview(rule.right)}" for rule in rules[:1])
        return f"{counted(len(rules), 'rule')} on {counted(len(items), 'item')}{size}{first}"
    if isinstance(found, Listing):
        items = {item for entry in found.entries for item in entry.itemset}
        longest = max((entry.itemset for entry in found.entries), key=lambda names: len(" ".join(names)), default=())
        return f"{counted(len(found.entries), 'itemset')} on {counted(len(items), 'item')}, such as {preview(longest)}"
    text = f"{counted(found.m, 'itemset')} on {counted(len(found.items), 'item')} and n={found.n}"
    return text + "".join(f", the first {preview(c.itemset)} with support {c.target}" for c in found.constraints[:1])


LISTS = arbiter.Kind(LIST_READERS, _describe, NO_LIST)


def parse_instance(source: Source, options: ReadOptions) -> Instance:
    """The instance in a file. A list sets no `others_below`, since it need not be complete."""
    with in_bulk():
        form, found = arbiter.read(LISTS, source, options)
        return _instance(source, form, found, options)


def instance_from_object(itemsets: Any, options: ReadOptions) -> Instance:
    """From a miner's result, or from a dict that maps each itemset to a count, a fraction or a `(min, max)` pair."""
    LIST_READERS.require(options.format, option("format"))
    source = Source(f"the {type(itemsets).__name__}", "", b"")
    try:
        with in_bulk():
            return _instance(source, "itemsets", listing_from_object(itemsets, options.format), options)
    except SizeNeeded:
        raise
    except InputError as error:
        kind = InputError if isinstance(error, Doubt) else type(error)
        raise kind(str(error).replace("line ", "entry ", 1)) from None


def _instance(source: Source, form: str, found: Listing | RuleListing | Instance, options: ReadOptions) -> Instance:
    if isinstance(found, Listing):
        if found.unused:
            source.notice(f"only the supports are used, and not {', '.join(map(brief, found.unused))}")
        found = resolve(found, options.n, options.supports, source.notice)
        note_case_twins(found.items, source.name)
    elif found.n is not None and options.n not in (None, found.n):
        raise InputError(f"the instance has n={found.n}, but {option('n', options.n)} was given")
    if isinstance(found, RuleListing):
        rules, n = rules_of(found, options.supports, source.notice), options.n if found.n is None else found.n
        form, found = "rules", sized(rules, source.notice) if n is None else RuleTable(n, rules)
    source.report(form, _describe(found))
    return found


def holds_itemsets(source: Source, form: str | None) -> bool:
    """Whether a file that may hold an instance or a graph holds an instance. Bare numbers could be edges."""
    if form is not None:
        return form not in GRAPH_READERS
    if source.ending in (".col", ".g6", ".s6", ".gml", ".graphml", ".mtx", ".net"):
        return False
    try:
        if not is_own_document(source) and (value := load_literal(source)) is not None:
            found = listing_from_object(value, "table")
            return isinstance(found, RuleListing) or not any(entry.upper for entry in found.entries)
        matches = arbiter.all_matches(LISTS, Table(source), ReadOptions())
    except InputError:
        return False
    return any(match.choice and match.strength >= Strength.SHAPED for match in matches) or mostly(source, is_marked)
