"""Rules as Python objects: mlxtend's and Spark's DataFrames, records, and what apyori and efficient-apriori return."""

from collections.abc import Mapping, Sequence
from typing import Any

from suppsat.formats.names import cell_text
from suppsat.formats.rules.headed import split_rule
from suppsat.formats.rules.listing import Entry, RuleListing, require_whole_sides, rule_roles, sides_in
from suppsat.formats.source.frames import as_records, is_collection, names_of

_COUNTS = {"count": "count_full", "antecedent count": "count_lhs", "consequent count": "count_rhs"}


def rules_from_rows(rows: Sequence[Any]) -> RuleListing | None:
    """efficient-apriori's rules, which hold their counts, if that is what these are."""
    if not rows or not all(hasattr(row, "lhs") and hasattr(row, "count_full") for row in rows):
        return None
    entries = [
        Entry(line, names_of(row.lhs), names_of(row.rhs), {m: str(getattr(row, name)) for m, name in _COUNTS.items()})
        for line, row in enumerate(rows, 1)
    ]
    return RuleListing(entries, rows[0].num_transactions)


def rules_from_columns(columns: Sequence[tuple[str, Sequence[Any]]], given: str | None) -> RuleListing | None:
    """The rules in named columns, if the names are those of rules. apyori lists several rules in one record."""
    rows = zip(*(values for _, values in columns), strict=False)
    names = [name for name, _ in columns]
    if "ordered_statistics" not in names and not rule_roles(names):
        return None
    records = [(line, dict(zip(names, row, strict=True))) for line, row in enumerate(rows, 1)]
    if "ordered_statistics" in names:
        records = [(line, {**record, **own}) for line, record in records for own in _statistics(record)]
        names = list(records[0][1]) if records else []
    if not (roles := rule_roles(names)):
        return None
    require_whole_sides(names)
    cells = [
        (line, side) for line, record in records for side in _sides(record, [names[k] for k in roles.values()], line)
    ]
    texts = iter(sides_in([(line, cell_text(side)) for line, side in cells if not is_collection(side)], given))
    sides = [names_of(side) if is_collection(side) else next(texts) for _, side in cells]
    return RuleListing(
        [
            Entry(line, left, right, {name: _printed(value) for name, value in record.items()})
            for (line, record), left, right in zip(records, sides[::2], sides[1::2], strict=True)
        ]
    )


def _statistics(record: Mapping[str, Any]) -> list[Mapping[str, Any]]:
    listed = record["ordered_statistics"]
    return (as_records(list(listed)) if is_collection(listed) else None) or [{}]


def _sides(record: Mapping[str, Any], names: list[str], line: int) -> Sequence[Any]:
    cells = [record.get(name) for name in names]
    return cells if len(cells) > 1 else split_rule(cell_text(cells[0]), line)


def _printed(value: object) -> str:
    """A float keeps its point, since 1.0 says more than 1."""
    return "" if is_collection(value) else repr(float(value)) if isinstance(value, float) else cell_text(value)
