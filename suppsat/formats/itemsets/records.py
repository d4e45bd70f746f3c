"""A file that holds a list as JSON, as JSON lines such as Spark's, or as Python prints it."""

import re
from collections.abc import Iterator
from dataclasses import replace

from suppsat.core.errors import InputError
from suppsat.core.itemsets import brief
from suppsat.formats.itemsets.headings import column_roles
from suppsat.formats.itemsets.listing import Listing
from suppsat.formats.itemsets.objects import listing_from_object
from suppsat.formats.matches import Doubt, Match, Strength
from suppsat.formats.options import ReadOptions
from suppsat.formats.rules.listing import RuleListing
from suppsat.formats.source import Source
from suppsat.formats.source.frames import is_collection
from suppsat.formats.source.literals import is_own_document, load_literal
from suppsat.formats.table import Table


def matches(table: Table, options: ReadOptions) -> Iterator[Match]:
    """Spark's lines are known by their key, even if the file is cut off or has a title."""
    source = table.source
    if source.has_cells:
        return
    by_spark = re.search(r'(?m)^\s*\{"items":.*"freq"\s*:', source.start)
    if by_spark or (not is_own_document(source) and load_literal(source) is not None):
        yield Match({"format": "spark"}, Strength.DECLARED, whole=True)


def read(table: Table, options: ReadOptions) -> Listing | RuleListing:
    """As the object itself, but its numbers may have been rounded."""
    if (value := load_literal(table.source)) is None:
        raise _fault(table.source)
    if isinstance(value, dict) and column_roles(value) and not all(map(is_collection, value.values())):
        value = [value]
    found = listing_from_object(value, options.format, typed=True)
    return replace(found, exact=False) if isinstance(found, Listing) else found


def _fault(source: Source) -> InputError:
    lines = ((number, line) for number, line in source.lines() if line)
    for position, (number, line) in enumerate(lines):
        if load_literal(source.with_lines({1: line}).skipping(0)) is None:
            cause = f"line {number}: {brief(line)} is no JSON record"
            return InputError(f"{cause}; the file may be cut off") if position else Doubt(cause, {"skip_lines": number})
    return InputError("the file holds no records")
