"""suppsat's own JSON files."""

from typing import Any

from suppsat.core import json_files
from suppsat.core.certificates import Disclosure
from suppsat.core.database import Database
from suppsat.core.errors import InputError
from suppsat.core.instance import Constraint, Instance, Secret
from suppsat.formats.names import clean_name, note_case_twins
from suppsat.formats.source.source import Source


def read_document(source: Source, expected: Any, name: str) -> Any:
    """The value in a JSON file, which must be an instance of `expected`, with its item names cleaned."""
    value = json_files.loads(source.text)
    if not isinstance(value, expected):
        kinds = {Instance: "an instance", Database: "a database", tuple: "secrets", Disclosure: "a disclosure"}
        raise InputError(f"this file holds {kinds.get(type(value), 'a certificate')}, and {name} is needed here")
    if isinstance(value, tuple):
        return tuple(Secret(map(clean_name, s.itemset), s.low, s.high) for s in value)
    if not isinstance(value, Instance | Database):
        return value
    note_case_twins(value.items, source.name)
    if all(item == clean_name(item) for item in value.items):
        return value
    if isinstance(value, Database):
        return Database.from_counts((map(clean_name, row), count) for row, count in value.rows.items())
    constraints = [Constraint(map(clean_name, c.itemset), c.low, c.high) for c in value.constraints]
    return value.replace(constraints=constraints, items=map(clean_name, value.items))
