"""What a user may say about how to read an input."""

import codecs
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from suppsat.core.errors import InputError, option
from suppsat.core.itemsets import as_count, brief

Choice = Mapping[str, Any]
"""Some of the options, such as `{"format": "long", "skip_lines": 1}`."""

SUPPORT_UNITS = ("count", "fraction", "percent")


@dataclass(frozen=True)
class ReadOptions:
    """The options of all readers. docs/formats.md explains each. A reader sees a `format` only if the user gave it."""

    format: str | None = None
    skip_lines: int | None = None
    encoding: str | None = None
    separator: str | None = None
    id_column: str | None = None
    item_column: str | None = None
    keep_empty: bool = False
    n: int | None = None
    supports: str | None = None
    edge_columns: str | None = None
    ignore_loops: bool = False

    def __post_init__(self) -> None:
        require_choice(self.separator, (",", ";", "|", "tab", "\t"), option("separator"))
        require_choice(self.supports, SUPPORT_UNITS, option("supports"))
        as_count(self.skip_lines or 0, option("skip_lines"))
        if self.n is not None:
            as_count(self.n, "n")
        if self.encoding is not None:
            _require_encoding(self.encoding)
        for name in ("id_column", "item_column", "edge_columns"):
            given = getattr(self, name)
            if given is not None:  # a DataFrame's columns may be numbers, and several may come as a list
                names = given if isinstance(given, list | tuple) else [given]
                object.__setattr__(self, name, ",".join(map(str, names)))

    def choosing(self, choice: Choice) -> "ReadOptions":
        """These options, and a choice that overrides them."""
        return replace(self, **choice)


def spell(choice: Choice) -> str:
    """A choice as the caller would type it."""
    options = [option(name, value) for name, value in choice.items()]
    return (" " if options[0].startswith("--") else ", ").join(options)


def require_choice(value: str | None, choices: tuple[str, ...], flag: str) -> None:
    """Refuse a value that an option does not have."""
    if value is not None and value not in choices:
        raise InputError(f"{flag} is one of {', '.join(choices)}, not {brief(value)}")


def _require_encoding(name: str) -> None:
    try:
        "a".encode(codecs.lookup(name).name)  # which refuses codecs such as base64, too
    except (LookupError, TypeError, ValueError):
        raise InputError(
            f"{option('encoding')} takes the name of an encoding, such as gbk, cp932 or cp1251, not {brief(name)}"
        ) from None
