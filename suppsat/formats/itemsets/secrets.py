"""Reading secrets, from a file or as typed on the command line."""

import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from suppsat.core.errors import InputError
from suppsat.core.instance import Secret
from suppsat.core.itemsets import brief, counted
from suppsat.formats.itemsets import headed
from suppsat.formats.itemsets.numbers import parse_count
from suppsat.formats.matches import Doubt
from suppsat.formats.names import preview
from suppsat.formats.options import ReadOptions
from suppsat.formats.source import Source
from suppsat.formats.source.documents import read_document
from suppsat.formats.table import Table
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
    return _secret(itemset, int(match[2]), int(match[3] or match[2]))


def parse_secrets(source: Source) -> tuple[Secret, ...]:
    """The secrets in a JSON file, in a table headed `itemset,min,max`, or typed one to a line."""
    if source.claims_json:
        stored: tuple[Secret, ...] = read_document(source, tuple, "a list of secrets")
        return stored
    table = Table(source)
    secrets = tuple(_in_table(table) if any(headed.matches(table, ReadOptions())) else _typed(source))
    first = "".join(f", the first {preview(s.itemset)} in {s.low}..{s.high}" for s in secrets[:1])
    source.report("secrets", counted(len(secrets), "secret") + first)
    return secrets


def _in_table(table: Table) -> Iterator[Secret]:
    try:
        listing = headed.read(table, ReadOptions())
    except Doubt as doubt:
        raise InputError(f"{doubt.cause}; put ';' between items, and after a name that stands alone") from None
    if listing.unused:
        table.source.notice(f"a secret has no use for {', '.join(map(brief, listing.unused))}")
    for line, itemset, support, upper in listing.entries:
        low, high = parse_count(support, line), parse_count(support if upper is None else upper, line)
        with _on_line(line):
            yield _secret(itemset, low, high)


def _typed(source: Source) -> Iterator[Secret]:
    for line, text in source.lines():
        if text and not text.startswith("#"):
            with _on_line(line):
                yield parse_secret(text)


def _secret(itemset: Iterable[str], low: int, high: int) -> Secret:
    if not (secret := Secret(itemset, low, high)).itemset:
        raise InputError("a secret needs at least one item")
    return secret


@contextmanager
def _on_line(line: int) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(f"line {line}: {error}") from None
