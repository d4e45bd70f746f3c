"""suppsat's own instance file."""

from collections.abc import Iterator

from suppsat.core.instance import Instance
from suppsat.formats.matches import Match, Strength
from suppsat.formats.options import ReadOptions
from suppsat.formats.source.documents import read_document
from suppsat.formats.source.literals import is_own_document
from suppsat.formats.table import Table


def matches(table: Table, options: ReadOptions) -> Iterator[Match]:
    """A `.json` file that nothing else can read gets the error of the JSON parser."""
    if is_own_document(table.source):
        yield Match({"format": "json"}, Strength.DECLARED, whole=True)
    elif table.source.claims_json:
        yield Match({"format": "json"}, Strength.FALLBACK, whole=True)


def read(table: Table, options: ReadOptions) -> Instance:
    """The file must hold an instance, and not a database or secrets."""
    instance: Instance = read_document(table.source, Instance, "an instance")
    return instance
