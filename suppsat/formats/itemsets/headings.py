"""The columns of a list, in a file or in a DataFrame: what their headings mean, and which of them are used."""

import re
from collections.abc import Iterable, Mapping, Sequence

from suppsat.core.itemsets import Itemset
from suppsat.formats.itemsets.listing import Entry, Listing
from suppsat.formats.itemsets.numbers import size_from_shares
from suppsat.formats.names import NUMBER, cell_text, header_key, is_id_name

_HEADINGS = {
    "itemset": "itemset itemsets items item pattern patterns secret frequentitemset frequentitemsets frequentpattern "
    "frequentpatterns frequentitems freqitemsets",
    "count": "count freq supportcount absolutesupport supportabsolute supcount counts occurrences",
    "support": "support supports supp sup frequency relativesupport supportrelative",
    "min": "min low lower minimum",
    "max": "max high upper maximum",
}
"""The usual headings of each role, the likeliest first."""
_PERCENT = re.compile(r"(support|supp?|frequency|freq)?(in)?(percent(age)?|pct|perc)(support)?")
MEASURES = ("count", "support", "percent", "min", "max")


def column_roles(names: Iterable[object]) -> dict[str, int] | None:
    """The columns of the itemset and of its support or range, if these headings name them.

    The role `item1` is the first of the columns `Item1,Item2`, which hold one item each.
    """
    keys, roles = [], {}
    for index, name in enumerate(map(str, names)):
        keys.append(key := header_key(name))
        measure = not key or key in _HEADINGS["support"].split() or key in _HEADINGS["count"].split()
        if _PERCENT.fullmatch(key) or ("%" in name and measure):
            roles["percent"], keys[index] = index, ""
    for role, headings in _HEADINGS.items():
        if found := [keys.index(heading) for heading in headings.split() if heading in keys]:
            roles[role] = found[0]
    if "itemset" not in roles and "item1" in keys:
        roles["item1"] = keys.index("item1")
    measured = roles.keys() & {"count", "support", "percent"} or roles.keys() >= {"min", "max"}
    return roles if measured and roles.keys() & {"itemset", "item1"} else None


def likely_marks(heading: str) -> str:
    """PAMI heads its itemsets `Patterns`, and puts spaces between the items."""
    return " " if header_key(heading) == "patterns" else ""


def listing_of(lines: Sequence[int], itemsets: Iterable[Itemset], texts: Mapping[str, Sequence[str]]) -> Listing:
    """The list whose measures have these texts. Counts are preferred to shares, and where both are there they give n.

    Its `unused` are the roles that gave nothing.
    """
    columns = {role: texts[role] for role in MEASURES if role in texts}
    if "percent" in columns:
        columns["percent"] = [text and text.removesuffix("%") + "%" for text in columns["percent"]]
    entries, used = [], set()
    for line, itemset, *cells in zip(lines, itemsets, *columns.values(), strict=True):
        if cells[0] and (role := next(iter(columns))) != "min":
            entries.append(Entry(line, itemset, cells[0]))
        else:
            role, ends = _ends(dict(zip(columns, cells, strict=True)))
            entries.append(Entry(line, itemset, *ends))
        used.add(role)
    n = None
    if "count" in columns and "support" in columns and all(columns["count"]) and all(columns["support"]):
        n = size_from_shares(zip(lines, columns["count"], columns["support"], strict=True))
    used |= {"support"} if n else set()
    used |= {"min"} if "max" in used else set()
    return Listing(entries, n=n, unused=tuple(role for role in columns if role not in used))


def _ends(cells: dict[str, str]) -> tuple[str, tuple[str, str | None]]:
    """The role that gives the support of a row, and that support or the two ends of its range."""
    role = next((role for role in ("count", "support", "percent") if cells.get(role)), "max")
    if role == "max" and "max" in cells:
        return role, (cells.get("min") or "0", cells["max"])
    return role, (cells.get(role, ""), None)


def unused_columns(
    listing: Listing, roles: Mapping[str, int], columns: Sequence[tuple[str, Sequence[object]]]
) -> tuple[str, ...]:
    """The headings of the columns that hold figures and gave nothing to the listing. Row numbers are no figures."""
    used = {index for role, index in roles.items() if role not in listing.unused}
    return tuple(
        name or f"column {index + 1}"
        for index, (name, values) in enumerate(columns)
        if index not in used
        and not (is_id_name(name) and index < min(roles.values()))
        and not re.fullmatch(r"item\d+", header_key(name))
        and any(NUMBER.fullmatch(cell_text(value).rstrip("% ")) for value in values)
    )
