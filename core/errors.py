"""The errors that suppsat raises on purpose."""


class InputError(ValueError):
    """A file, an argument or an object is not what was asked for. The message names the cause."""


class LimitError(InputError):
    """The input is well formed but too large for what was asked. The message names the way out."""


class EvidenceError(RuntimeError):
    """A method produced evidence that the checker refused. This is a defect in suppsat, never an answer."""
