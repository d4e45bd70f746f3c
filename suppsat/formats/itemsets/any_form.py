"""The formats `joined` and `phrases`, which say how cells are split and leave the form open."""

from suppsat.core.errors import InputError
from suppsat.core.instance import Instance
from suppsat.formats.catalog import LIST_READERS
from suppsat.formats.itemsets.listing import Listing
from suppsat.formats.itemsets.lookalikes import NO_LIST
from suppsat.formats.options import ReadOptions
from suppsat.formats.table import Table


def read(table: Table, options: ReadOptions) -> Listing | Instance:
    """The form that matches best reads the file, and sees the format that the user named."""
    matches = [match for ask in LIST_READERS.matchers() for match in ask(table, options)]
    best = max(matches, key=lambda match: match.strength, default=None)
    if best is None or best.choice is None:
        raise InputError(best.reason if best else NO_LIST)
    found: Listing | Instance = LIST_READERS[best.choice["format"]].load()(table, options)
    return found
