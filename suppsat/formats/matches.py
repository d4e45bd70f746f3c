"""What a form says about an input. The arbiter weighs these."""

from dataclasses import dataclass
from enum import IntEnum

from suppsat.core.errors import InputError
from suppsat.formats.options import Choice, spell


class Strength(IntEnum):
    """What speaks for a reading. Any stronger kind of evidence beats any weaker one."""

    POSSIBLE = 0
    """Nothing does. Such a reading never wins, and is only offered in a question."""
    FALLBACK = 1
    """It is what an input means if nothing else fits."""
    SHAPED = 2
    """The shape of the rows and columns shows it."""
    NAMED = 3
    """A heading names it."""
    DECLARED = 4
    """The file declares it by its keywords or its ending, or the user's options do."""


@dataclass(frozen=True)
class Match:
    """One way to read an input.

    Attributes:
        choice: The options that select the reading. Without a `format` among them, the input is judged again under
            these options. None says that the input is not of the kind that was asked for.
        strength: What speaks for it.
        reason: Why, in words that can open a question.
        sure: Whether it may win without a question.
        whole: Whether it can be tried only on the whole input, and not on its start.
    """

    choice: Choice | None
    strength: Strength
    reason: str = "this can be read in more than one way"
    sure: bool = True
    whole: bool = False


class Doubt(InputError):
    """A reader has met something that fits several ways. `choices` might settle it, the likeliest first."""

    def __init__(self, cause: str, *choices: Choice) -> None:
        super().__init__(f"{cause}; say {' or '.join(map(spell, choices))}" if choices else cause)
        self.cause, self.choices = cause, choices


class Question(InputError):
    """An input has several readings. Each stands on a line of the message."""
