"""Reading secrets, from a file or as typed on the command line."""

import re

from suppsat.core.errors import InputError
from suppsat.core.instance import Secret
from suppsat.core.itemsets import brief, counted
from suppsat.formats.doubts import Doubt
from suppsat.formats.itemset_tables import find_itemset_table, read_itemset_table
from suppsat.formats.names import preview
from suppsat.formats.source import Source
from suppsat.formats.source.documents import read_document
from suppsat.formats.supports import parse_count
from suppsat.formats.table.itemset_text import parse_itemset

_TYPED = re.compile(r"(.*)[:=]\s*\[?\s*(\d{1,1000})\s*(?:(?:\.\.|-|,)\s*(\d{1,1000})\s*)?\]?", re.ASCII)


def parse_secret(text: str) -> Secret:
    """Read `milk,rye:1..3`, or `milk:5` for a single value. Use `;` between names that hold commas."""
    if not (match := _TYPED.fullmatch(text.strip())):
        raise InputError(f"a secret is written like 'milk,rye:1..3', not {brief(text)}")
    mark = ";" if ";" in match[1] else ","
    try:
        itemset = parse_itemset(match[1].strip(), mark, 1, mark)
    except InputError as error:
        raise InputError(str(error).removeprefix("line 1: ")) from None
    return Secret(itemset, int(match[2]), int(match[3] or match[2]))


def parse_secrets(source: Source) -> tuple[Secret, ...]:
    """The secrets in a JSON file, in a table headed `itemset,min,max`, or typed one to a line."""
    secrets = _read(source)
    first = "".join(f", the first {preview(s.itemset)} in {s.low}..{s.high}" for s in secrets[:1])
    source.report(
        "json" if not source.has_cells and source.claims_json else "secrets", counted(len(secrets), "secret") + first
    )
    return secrets


def _read(source: Source) -> tuple[Secret, ...]:
    if not source.has_cells and source.claims_json:
        stored: tuple[Secret, ...] = read_document(source, tuple, "a list of secrets")
        return stored
    secrets, line = [], 0
    table = find_itemset_table(source)
    try:
        if table:
            for entry in read_itemset_table(source, table, None).entries:
                ends = [parse_count(text, entry.line) for text in (entry.support, entry.upper or entry.support)]
                line = entry.line
                secrets.append(Secret(entry.itemset, *ends))
        else:
            for line, text in source.lines():  # noqa: B007
                if text and not text.startswith("#"):
                    secrets.append(parse_secret(text))
    except Doubt as doubt:
        raise InputError(f"{doubt.cause}; put ';' between items, and after a name that stands alone") from None
    except InputError as error:
        if not line or str(error).startswith("line "):
            raise
        raise InputError(f"line {line}: {error}") from None
    return tuple(secrets)
