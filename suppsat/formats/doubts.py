"""Refusing an input that can be read in several ways, and showing each way with the options that select it."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TypeVar

from suppsat.core.errors import InputError
from suppsat.formats.matches import Doubt
from suppsat.formats.options import Choice, spell
from suppsat.formats.source import quietly

__all__ = ["Choice", "Doubt", "showing_readings", "spell", "try_choices"]
_T = TypeVar("_T")


def try_choices(doubt: Doubt, read: Callable[[Choice], _T], again: bool = True) -> list[tuple[Choice, _T]]:
    """The choices with which `read` succeeds. One that leads to another doubt is combined with that one's choices."""
    found = []
    for choice in doubt.choices:
        try:
            with quietly():
                found.append((choice, read(choice)))
        except Doubt as further:
            if again:
                found += try_choices(Doubt("", *({**choice, **more} for more in further.choices)), read, False)
        except InputError:
            continue
    return found


@contextmanager
def showing_readings(describe: Callable[[Choice], str]) -> Iterator[None]:
    """Turn a doubt into an error that shows what each choice gives. Each is tried, so the advice is known to work."""
    try:
        yield
    except Doubt as doubt:
        shown: dict[str, str] = {}
        for choice, reading in try_choices(doubt, describe):
            shown.setdefault(spell(choice), reading)
        ways = "; or ".join(f"{options} for {reading}" for options, reading in shown.items())
        raise InputError(f"{doubt.cause}. Say {ways}" if ways else doubt.cause) from None
