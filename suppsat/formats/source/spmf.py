"""The names that SPMF's files give to their item numbers."""

import re

from suppsat.core.errors import InputError
from suppsat.core.itemsets import brief
from suppsat.formats.names import clean_name
from suppsat.formats.source.source import Source

_ITEM_NAME = re.compile(r"@ITEM=(-?\d+)=(.*)", re.IGNORECASE)


def spmf_names(source: Source) -> dict[str, str]:
    """The names that `@ITEM` lines give to numbers."""
    names: dict[str, str] = {}
    for number, line in source.lines():
        if line.startswith("@") and (match := _ITEM_NAME.fullmatch(line)):
            name = clean_name(match[2])
            if names.setdefault(match[1], name) != name or not name:
                raise InputError(f"line {number}: the item {match[1]} needs exactly one name")
    return names


def spmf_items(words: list[str], names: dict[str, str], line: int) -> list[str]:
    """The items of a line, by name if the file gives names. Separators and time stamps are not items."""
    items = [word for word in words if word not in ("-1", "-2") and not (word[0] == "<" and word[1:-1].isdigit())]
    if unnamed := names and [item for item in items if item not in names and item.isdigit()]:
        raise InputError(f"line {line}: no @ITEM line names the item {brief(unnamed[0])}")
    return [names.get(item) or clean_name(item) for item in items]
