"""Following the advice of a refusal, as a user would."""

import re
import shlex

from suppsat import InputError
from suppsat.core.errors import naming_flags


def advised(message):
    """The options of each reading that a refusal shows, as a user would copy them."""
    for flags in re.findall(r"(?:\. Say|; or|\n ) (--.*?) +for \d", message):
        words = shlex.split(flags)
        options = {flag[2:].replace("-", "_"): value for flag, value in zip(words[::2], words[1::2], strict=True)}
        yield options | ({"skip_lines": int(options["skip_lines"])} if "skip_lines" in options else {})


def readings(read, path):
    """The one reading of a file and None, or the readings that its refusal advises and the message."""
    with naming_flags():
        try:
            return [read(path)], None
        except InputError as refusal:
            return [read(path, **options) for options in advised(str(refusal))], str(refusal)


def require_reading(read, path, is_right, may_ask):
    """The file is read rightly: unaided, or if it may ask, by one of the readings that its refusal shows."""
    found, refusal = readings(read, path)
    assert may_ask or refusal is None, refusal
    assert any(map(is_right, found)), refusal or f"{path} is misread"
