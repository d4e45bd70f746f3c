"""Itemsets with supports as Python objects: dicts, DataFrames, records, and what pyfim and efficient-apriori return."""

import re
from collections.abc import Mapping
from dataclasses import replace
from decimal import Decimal
from numbers import Integral, Real
from typing import Any

from suppsat.core.errors import InputError
from suppsat.core.itemsets import Itemset, brief, show_itemset
from suppsat.formats.itemsets.cells import JOINED, itemsets_in
from suppsat.formats.itemsets.headings import MEASURES, column_roles, likely_marks, listing_of, unused_columns
from suppsat.formats.itemsets.listing import Entry, Listing
from suppsat.formats.matches import Doubt
from suppsat.formats.names import header_key
from suppsat.formats.rules.listing import RuleListing, rule_roles
from suppsat.formats.rules.objects import rules_from_columns, rules_from_rows
from suppsat.formats.source.frames import as_records, frame_columns, is_collection, names_of
from suppsat.formats.table.itemset_text import RULES, inside, parse_itemset

_Columns = list[tuple[str, list[Any]]]


def listing_from_object(value: Any, given: str | None = None, typed: bool = False) -> Listing | RuleListing:
    """The entries of an object. If it was `typed` into a file, a text key may name several items."""
    if isinstance(value, tuple) and len(value) == 2 and isinstance(value[0], Mapping):
        itemsets, second = value  # efficient-apriori's itemsets, with its rules or with n
        n = second if isinstance(second, int) else next((getattr(r, "num_transactions", None) for r in second), None)
        return replace(listing_from_object(itemsets, given, typed), n=n)
    if (columns := frame_columns(value, lambda name: True)) is not None:
        return _from_columns(columns, given)
    if isinstance(value, Mapping) or (hasattr(value, "items") and hasattr(value, "index")):
        return _from_mapping(value, given, typed)
    if not is_collection(value):
        raise InputError(f"an instance is an Instance, a file, a dict or a DataFrame, not {brief(value)}")
    rows = list(value)
    if (records := as_records(rows)) is not None:
        keys = dict.fromkeys(key for record in records for key in record)
        return _from_columns([(str(key), [record.get(key) for record in records]) for key in keys], given)
    return rules_from_rows(rows) or _from_rows(rows, given, typed)


def _from_mapping(mapping: Any, given: str | None, typed: bool) -> Listing | RuleListing:
    """Supports by itemset, perhaps grouped by length, or a table as any `orient` of pandas' `to_dict` gives it."""
    pairs = list(mapping.items())
    values = [value for _, value in pairs]
    nested = bool(values) and all(isinstance(value, Mapping) for value in values)
    if nested and all(map(column_roles, values)):
        return listing_from_object(values, given, typed)
    if isinstance(mapping, Mapping) and isinstance(mapping.get("data"), list) and "columns" in mapping:
        return listing_from_object([dict(zip(mapping["columns"], row, strict=False)) for row in mapping["data"]], given)
    headed = column_roles(key for key, _ in pairs) or rule_roles(str(key) for key, _ in pairs)
    if headed and all(map(is_collection, values)) and not all(map(_is_range, values)):
        return _from_columns([(str(k), list(v.values() if isinstance(v, Mapping) else v)) for k, v in pairs], given)
    return _from_pairs([pair for group in values for pair in group.items()] if nested else pairs, given, typed)


def _is_range(value: object) -> bool:
    return isinstance(value, tuple) and len(value) == 2


def _from_rows(rows: list[Any], given: str | None, typed: bool) -> Listing:
    """The lists of pyfim, which may hold percentages, and further measures. Then the count is taken."""
    measured = list(map(_measured, rows))
    pairs = [(itemset, _support_among(values)) for itemset, values in measured]
    listing = _from_pairs(pairs, given, typed)
    if any(isinstance(support, float) and support > 1 and not support.is_integer() for _, support in pairs):
        listing = replace(listing, units=("percent",))
    more = any(
        len(values) > 1 and not _is_range(support) for (_, values), (_, support) in zip(measured, pairs, strict=True)
    )
    return replace(listing, unused=("further measures",) if more else ())


def _measured(row: Any) -> tuple[Any, list[Any] | tuple[Any, ...]]:
    """An itemset and its numbers, in either order. Numbers that stand in a collection of their own are a tuple."""
    cells = list(row) if is_collection(row) else []
    if hasattr(row, "lhs") or (len(cells) > 2 and is_collection(cells[1])):
        raise InputError(f"{RULES}: {brief(row)}")
    if len(cells) == 2 and isinstance(cells[0], Real) and is_collection(cells[1]):
        cells.reverse()
    if len(cells) < 2 or not (is_collection(cells[0]) or len(cells) == 2):
        raise InputError(f"a list of itemsets holds pairs of an itemset and its support, not {brief(row)}")
    values = tuple(cells[1]) if is_collection(cells[1]) else cells[1:]
    if isinstance(cells[0], Real) or not values or not all(isinstance(value, Real | Decimal) for value in values):
        raise InputError(f"{brief(row)} is no itemset with its support; baskets go to mine or synthesize")
    return cells[0], values


def _support_among(values: list[Any] | tuple[Any, ...]) -> Any:
    counts = [value for value in values if isinstance(value, Integral)]
    return values if _is_range(values) and len(counts) == len(values) else (counts or values)[0]


def _from_pairs(pairs: list[tuple[Any, Any]], given: str | None, typed: bool) -> Listing:
    itemsets = itemsets_of([key for key, _ in pairs], given, typed)
    entries = []
    for position, (itemset, (_, value)) in enumerate(zip(itemsets, pairs, strict=True), 1):
        is_range = isinstance(value, tuple | list) and len(value) == 2
        ends = value if is_range else [getattr(value, "itemset_count", value)]
        entries.append(Entry(position, itemset, *(_printed(end, itemset) for end in ends)))
    return Listing(entries, exact=True)


def _from_columns(columns: _Columns, given: str | None) -> Listing | RuleListing:
    if rules := rules_from_columns(columns, given):
        return rules
    names = [name for name, _ in columns]
    if "itemset" not in (roles := column_roles(names) or {}):
        known = set(map(header_key, names))
        if known & {"antecedents", "antecedent", "lhs", "confidence"}:
            raise InputError(f"{RULES}: the columns are {brief(names)}")
        if "sequence" in known:
            raise InputError("these are sequences, in which order matters, and not itemsets")
        raise InputError(f"a table of itemsets needs the columns 'itemsets' and 'support', and has {brief(names)}")
    if len({len(values) for _, values in columns}) > 1:
        raise InputError(f"the columns {brief(names)} differ in length")
    heading, keys = columns[roles["itemset"]]
    itemsets = itemsets_of(keys, given, True, likely_marks(heading))
    texts = {role: list(map(_printed, columns[roles[role]][1], itemsets)) for role in MEASURES if role in roles}
    listing = listing_of(range(1, len(itemsets) + 1), itemsets, texts)
    return replace(listing, exact=True, unused=unused_columns(listing, roles, columns))


def itemsets_of(keys: list[Any], given: str | None, typed: bool, likely: str = "") -> list[Itemset]:
    """Collections are taken as they are. A text is an itemset in brackets, or else one item unless it was `typed`."""
    texts = [(position, key.strip()) for position, key in enumerate(keys, 1) if isinstance(key, str)]
    if len(texts) == len(keys) and (typed or given == "joined"):
        return list(map(frozenset, itemsets_in(texts, given, "table", likely)))
    if len(texts) == len(keys) and given is None:
        alone = {text for _, text in texts}
        for _, text in texts:
            if len(parts := re.split(r"\s*[,;|+]\s*", text)) > 1 and alone.issuperset(parts):
                raise Doubt(f"{brief(text)} could be one name or several", JOINED, {"format": "table"})
    return [_itemset(key, position) for position, key in enumerate(keys, 1)]


def _itemset(key: Any, position: int) -> Itemset:
    if is_collection(key):
        return names_of(key)
    if isinstance(key, str) and inside(key) is not None and (key[0] != "(" or "," in key):
        return frozenset(parse_itemset(key, None, position))
    if isinstance(key, str | Integral):
        return names_of([key])
    raise InputError(f"a basket or an itemset is a collection of items, not {brief(key)}")


def _printed(support: Any, itemset: Itemset) -> str:
    """A number as the shortest text that gives it back."""
    if isinstance(support, bool) or not isinstance(support, float | Real | Decimal):
        raise InputError(f"the support of {show_itemset(itemset)} must be a number, not {brief(support)}")
    return str(support) if isinstance(support, Integral) else repr(float(support))
