"""Itemsets with supports as Python objects: dicts, DataFrames, records, and what pyfim and efficient-apriori return."""

import re
from collections.abc import Mapping
from dataclasses import replace
from decimal import Decimal
from numbers import Integral, Real
from typing import Any

from suppsat.core.errors import InputError
from suppsat.core.itemsets import Itemset, brief, show_itemset
from suppsat.formats.doubts import Doubt
from suppsat.formats.itemset_cells import JOINED, itemsets_in
from suppsat.formats.itemset_tables import column_roles, size_from_shares
from suppsat.formats.names import header_key
from suppsat.formats.objects import names_of
from suppsat.formats.source import Row, Source
from suppsat.formats.source.frames import as_records, frame_columns, is_collection
from suppsat.formats.source.literals import load_literal
from suppsat.formats.supports import Entry, Listing
from suppsat.formats.table.itemset_text import RULES, inside, parse_itemset


def read_records(source: Source, given: str | None) -> Listing:
    """A file that holds such an object as JSON, as JSON lines or as Python prints it."""
    if (value := load_literal(source)) is None:
        for number, line in source.lines():
            if line and load_literal(source.with_lines({1: line}).skipping(0)) is None:
                cause = f"line {number}: {brief(line)} is no JSON record"
                if next(first for first, text in source.lines() if text) == number:
                    raise Doubt(cause, {"skip_lines": number})
                raise InputError(f"{cause}; the file may be cut off")
        raise InputError("the file holds no records")
    is_record = isinstance(value, dict) and column_roles(Row(1, list(map(str, value))))
    if is_record and not all(map(is_collection, value.values())):
        value = [value]
    return replace(listing_from_object(value, given, typed=True), exact=False)


def listing_from_object(itemsets: Any, given: str | None = None, typed: bool = False) -> Listing:
    """The entries of an object. If it was `typed` into a file, a text key may name several items."""
    n = None
    if isinstance(itemsets, tuple) and len(itemsets) == 2 and isinstance(itemsets[0], Mapping):
        itemsets, second = itemsets  # efficient-apriori's itemsets, with its rules or with n
        n = second if isinstance(second, int) else next((getattr(r, "num_transactions", None) for r in second), None)
    if (columns := frame_columns(itemsets, lambda name: True)) is not None:
        return _from_columns(dict(columns), given)
    if isinstance(itemsets, Mapping) or (hasattr(itemsets, "items") and hasattr(itemsets, "index")):
        pairs = list(itemsets.items())
        if pairs and all(isinstance(v, Mapping) and column_roles(Row(1, list(map(str, v)))) for _, v in pairs):
            return listing_from_object([record for _, record in pairs], given, typed)  # pandas' orient="index"
        if isinstance(itemsets, Mapping) and isinstance(itemsets.get("data"), list) and "columns" in itemsets:
            return listing_from_object(
                [dict(zip(itemsets["columns"], r, strict=False)) for r in itemsets["data"]], given
            )
        headed = column_roles(Row(1, [str(key) for key, _ in pairs[:20]]))
        ranges = all(isinstance(value, tuple) and len(value) == 2 for _, value in pairs)
        if headed and not ranges and all(is_collection(value) for _, value in pairs):
            return _from_columns({k: list(v.values() if isinstance(v, Mapping) else v) for k, v in pairs}, given)
        if pairs and all(isinstance(value, Mapping) for _, value in pairs):  # grouped by length
            pairs = [pair for _, group in pairs for pair in group.items()]
    elif is_collection(itemsets) and (rows := list(itemsets)):
        if (records := as_records(rows)) is not None:
            keys = dict.fromkeys(key for record in records for key in record)
            return _from_columns({str(key): [record.get(key) for record in records] for key in keys}, given)
        pairs = list(map(_pair, rows))
    elif isinstance(itemsets, list):
        pairs = []
    else:
        raise InputError(f"an instance is an Instance, a file, a dict or a DataFrame, not {brief(itemsets)}")
    sets = _itemsets([key for key, _ in pairs], given, typed)
    entries = []
    for position, (itemset, (_, value)) in enumerate(zip(sets, pairs, strict=True), 1):
        ends = (
            value if isinstance(value, tuple | list) and len(value) == 2 else [getattr(value, "itemset_count", value)]
        )
        entries.append(Entry(position, itemset, *(_printed(end, itemset) for end in ends)))
    shares = any(
        float(entry.support) > 1 and not float(entry.support).is_integer() for entry in entries if "." in entry.support
    )
    return Listing(
        entries, ("percent",) if shares and isinstance(itemsets, list) else ("count", "fraction"), n=n, exact=True
    )


def _pair(row: Any) -> tuple[Any, Any]:
    """`(itemset, support)` in either order. pyfim may add further measures, and then the count is taken."""
    if hasattr(row, "lhs") or (is_collection(row) and len(row := list(row)) > 2 and is_collection(row[1])):
        raise InputError(f"{RULES}: {brief(row)}")
    if isinstance(row, list) and len(row) == 2 and isinstance(row[0], Real) and is_collection(row[1]):
        row = row[::-1]
    if not isinstance(row, list) or len(row) < 2 or not (is_collection(row[0]) or len(row) == 2):
        raise InputError(f"a list of itemsets holds pairs of an itemset and its support, not {brief(row)}")
    if isinstance(row[0], Real):
        raise InputError(f"{brief(row)} is no itemset with its support; baskets go to mine or synthesize")
    values = list(row[1]) if is_collection(row[1]) else row[1:]
    if not values or not all(isinstance(value, Real | Decimal) for value in values):
        raise InputError(f"{brief(row)} is no itemset with its support; baskets go to mine or synthesize")
    counts = [value for value in values if isinstance(value, Integral)]
    return row[0], values if is_collection(row[1]) and len(counts) == len(values) == 2 else (counts or values)[0]


def _from_columns(columns: dict[str, list[Any]], given: str | None) -> Listing:
    names = list(columns)
    if not (roles := column_roles(Row(1, names))) or "itemset" not in roles:
        keys = set(map(header_key, names))
        if keys & {"antecedents", "antecedent", "lhs", "confidence"}:
            raise InputError(f"{RULES}: the columns are {brief(names)}")
        if "sequence" in keys:
            raise InputError("these are sequences, in which order matters, and not itemsets")
        raise InputError(f"a table of itemsets needs the columns 'itemsets' and 'support', and has {brief(names)}")
    values = {role: columns[names[index]] for role, index in roles.items()}
    sets = _itemsets(values["itemset"], given, True, " " * (header_key(names[roles["itemset"]]) == "patterns"))
    single = next((role for role in ("count", "support", "percent") if role in roles), None)
    ends = [values[single]] if single else [values["min"], values["max"]]
    entries = [
        Entry(position, itemset, *(_printed(end, itemset) for end in row))
        for position, (itemset, *row) in enumerate(zip(sets, *ends, strict=True), 1)
    ]
    n = None
    if single == "count" and "support" in roles and all(isinstance(share, float) for share in values["support"]):
        n = size_from_shares(
            (e.line, e.support, _printed(s, e.itemset)) for e, s in zip(entries, values["support"], strict=True)
        )
    return Listing(entries, ("percent",) if single == "percent" else ("count", "fraction"), n=n, exact=True)


def _itemsets(keys: list[Any], given: str | None, typed: bool, likely: str = "") -> list[Itemset]:
    """Collections are taken as they are. A text is an itemset in brackets, or else one item unless it was `typed`."""
    texts = [(position, key.strip()) for position, key in enumerate(keys, 1) if isinstance(key, str)]
    if (typed or given == "joined") and len(texts) == len(keys):
        return list(map(frozenset, itemsets_in(texts, given, "table", likely)))
    alone = {text for _, text in texts}
    for _, text in texts if given is None and len(texts) == len(keys) else []:
        if len(parts := re.split(r"\s*[,;|+]\s*", text)) > 1 and alone.issuperset(parts):
            raise Doubt(f"{brief(text)} could be one name or several", JOINED, {"format": "table"})
    found = []
    for position, key in enumerate(keys, 1):
        if isinstance(key, str) and inside(key) is not None and (key[0] != "(" or "," in key):
            found.append(frozenset(parse_itemset(key, None, position)))
        elif isinstance(key, str | Integral) or is_collection(key):
            found.append(names_of(key if is_collection(key) else [key]))
        else:
            raise InputError(f"a basket or an itemset is a collection of items, not {brief(key)}")
    return found


def _printed(support: Any, itemset: Itemset) -> str:
    """A number as the shortest text that gives it back."""
    if isinstance(support, bool) or not isinstance(support, Real | Decimal):
        raise InputError(f"the support of {show_itemset(itemset)} must be a number, not {brief(support)}")
    return str(support) if isinstance(support, Integral) else repr(float(support))
