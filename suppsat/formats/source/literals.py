"""Files that hold one JSON, Python or R value. Nothing in them is evaluated."""

import ast
import json
import re
import sys
import warnings
from collections.abc import Iterator
from typing import Any

from suppsat.core.errors import LimitError
from suppsat.formats import limits
from suppsat.formats.source.source import Source

_OWN_KEYS = ("format", "version", "rows", "constraints", "secrets", "n")
_OWN_KEY = re.compile(rf'"({"|".join(_OWN_KEYS)})"\s*:')
_ASSIGNMENT = re.compile(r"\s*(?:[\w.]+\s*(?:=|<-)\s*)?")
_RECORD = re.compile(r"[A-Z]\w*\(\w+=")
_TOKEN = re.compile(
    r"""(?:\s++|#[^\n]*+)*+([ub]?(?:'(?:[^'\\\n]|\\.)*+'|"(?:[^"\\\n]|\\.)*+")|\w++ *+=|\w*+\(|[-+.\w]++|.)"""
)
_CLOSER = {"[": "]", "(": ")", "{": "}"}
_WORDS = {"True": True, "False": False, "None": None, "nan": None, "NA": None}


def is_own_document(source: Source) -> bool:
    """Whether a file claims to be JSON, and is not the JSON of some other program."""
    if not source.claims_json:
        return False
    if source.is_json and _OWN_KEY.search(source.text):
        value = load_literal(source) if '"suppsat-' not in source.text[:200] else None
        return not isinstance(value, list) and not (isinstance(value, dict) and value.keys().isdisjoint(_OWN_KEYS))
    return load_literal(source) in (None, {}) and not source.text.lstrip().startswith("[")


def load_literal(source: Source) -> Any:
    """The list or dict that the whole file is, or the list of the records on its lines. Otherwise None."""
    if "literal" not in source.memo:
        source.memo["literal"] = None if source.has_cells else _load(source)
    return source.memo["literal"]


def _load(source: Source) -> Any:
    start = _ASSIGNMENT.match(source.start).end()  # type: ignore[union-attr]
    records = _RECORD.match(source.start, start)
    if not records and not source.start.startswith(("[", "{", "list("), start):
        return None
    text = source.text[start:].rstrip()
    if records:  # one to a line, as Spark prints its rows
        text = "[" + re.sub(r",?\s*\n", ",", text) + "]"
    if text[-1] not in "]})":
        return None
    try:
        return json.loads(text, object_pairs_hook=_without_repeats)
    except (ValueError, RecursionError):
        pass
    try:
        if source.is_json and text[: text.find("\n")].rstrip().endswith("}"):
            return [json.loads(line, object_pairs_hook=_without_repeats) for line in text.split("\n") if line.strip()]
        return _python_value(text)
    except LimitError:
        raise
    except (ValueError, SyntaxError, TypeError, RecursionError):
        return None


def _python_value(text: str) -> Any:
    """As `ast.literal_eval`, which needs over 200 bytes for each character, but with R's lists and `Row(a=1)` too."""
    too_long = len(text) > limits.MAX_PYTHON_CHARACTERS
    if too_long:  # its start shows whether it is one value, or one to a line
        text = text[: limits.MAX_PYTHON_CHARACTERS // 100].rpartition(",")[0]
    elif "\n" not in text:  # several values on one line are a tuple
        text = f"({text})"
    tokens = (match[1] for match in _TOKEN.finditer(text))
    try:
        value = _value(next(tokens), tokens)
    except StopIteration:
        if too_long:
            raise LimitError(
                f"a Python or R value may have {limits.MAX_PYTHON_CHARACTERS:,} characters; save it as JSON"
            ) from None
        return None
    return value if next(tokens, None) is None and not too_long else None


def _value(token: str, tokens: Iterator[str]) -> Any:
    """The value that starts with `token`."""
    if token[-1] in _CLOSER:
        return _container(token, tokens)
    if token[0] in "'\"" and len(token) > 1 and "\\" not in token:
        return sys.intern(token[1:-1])
    if token in _WORDS:
        return _WORDS[token]
    if token.isdigit():
        return int(token)
    with warnings.catch_warnings(action="ignore"):
        return ast.literal_eval(token)


def _container(opener: str, tokens: Iterator[str]) -> Any:
    """A list, a dict, or a tuple. A set becomes a tuple."""
    keys: list[Any] = []
    values: list[Any] = []
    closer, commas, token = _CLOSER[opener[-1]], 0, next(tokens)
    while token != closer:
        if token[-1] == "=":
            keys.append(token[:-1].strip())
            token = next(tokens)
        values.append(_value(token, tokens))
        if (token := next(tokens)) == ":":
            keys.append(values.pop())
            values.append(_value(next(tokens), tokens))
            token = next(tokens)
        if token == ",":
            commas, token = commas + 1, next(tokens)
        elif token != closer:
            raise ValueError("a comma is missing")
    if keys or (opener == "{" and not values):
        return _without_repeats(list(zip(keys, values, strict=True)))
    match opener, values:
        case "[" | "list(" | "c(", _:
            return values
        case "frozenset(" | "set(", [members]:
            return tuple(members)
        case "(", [value] if not commas:
            return value
        case "(" | "{", _:
            return tuple(values)
    raise ValueError("not a literal")


def _without_repeats(pairs: list[tuple[Any, Any]]) -> dict[Any, Any]:
    if len(record := dict(pairs)) < len(pairs):
        raise ValueError("a key is given twice")
    return record
