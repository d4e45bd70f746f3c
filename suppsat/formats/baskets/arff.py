"""Weka's ARFF. SciPy's reader takes neither sparse rows nor names in quotes with spaces, which baskets have."""

import re
from typing import NamedTuple

from suppsat.core.database import Database
from suppsat.core.errors import InputError, LimitError
from suppsat.core.itemsets import brief
from suppsat.formats import limits
from suppsat.formats.names import Memo, as_bit, clean_name, is_id_name
from suppsat.formats.options import ReadOptions
from suppsat.formats.source import Row, Source
from suppsat.formats.table import Table

_QUOTED = r"""'(?:[^'\\]|\\.)*+'|"(?:[^"\\]|\\.)*+\""""
_ATTRIBUTE = re.compile(rf"@attribute\s+({_QUOTED}|[^\s{{]+)\s*(\{{.*\}}|[a-z]+.*)", re.IGNORECASE)
_VALUE = re.compile(rf"\s*+((?:\d+\s+)?(?:{_QUOTED})|[^,]*?)\s*(?:,|$)")


class _Attribute(NamedTuple):
    name: str
    values: list[str] | None
    """Those of a nominal attribute."""

    @property
    def default(self) -> str:
        """What a sparse row means by leaving it out: the first value, unless that is the only one."""
        return "0" if self.values is None else self.values[0] if len(self.values) > 1 else ""


def is_arff(source: Source) -> bool:
    """Whether the file starts by declaring attributes."""
    return not source.has_cells and bool(re.search(r"(?im)^\s*@attribute\s", source.start))


def unwrapped(source: Source, options: ReadOptions) -> tuple[Source, ReadOptions]:
    """The file itself if each attribute is an item, and else its table, with the format that its attributes declare."""
    if options.format in ("fimi", "basket"):
        return source, options
    attributes, records = source.memo["arff"] = _parse(source)
    seen = [set(attribute.values or ()) for attribute in attributes]
    for _, record in records:
        for index, value in record.items():
            seen[index].add(value)
    bits = [None not in map(as_bit, values) for values in seen]
    nominal = sum(a.values is not None and not bit for a, bit in zip(attributes, bits, strict=True))
    form = None if options.format == "arff" else options.format
    if not (form or options.item_column or any(is_id_name(a.name) for a in attributes)):
        if all(bits) and not any(as_bit(a.default) for a in attributes):
            return source, options.choosing({"format": "arff"})
        if 2 * nominal >= len(attributes):
            form = "categorical"
        elif sum(bits) + nominal == len(attributes) and not any("no" in values for values in seen):
            form = "onehot"
    if len(attributes) * len(records) > limits.MAX_SHEET_CELLS:
        raise LimitError(f"the table has over {limits.MAX_SHEET_CELLS:,} cells; take a sample")
    defaults = [attribute.default for attribute in attributes]
    rows = [Row(line, [record.get(k, default) for k, default in enumerate(defaults)]) for line, record in records]
    header = Row(records[0][0] - 1 if records else 1, [attribute.name for attribute in attributes])
    return Source(source.name, "", b"", rows=[header, *rows]), options.choosing({"format": form, "skip_lines": None})


def read(table: Table, options: ReadOptions) -> Database:
    """Each attribute is an item, which is present or absent."""
    attributes, records = table.source.memo.get("arff") or _parse(table.source)
    present = Memo(as_bit)
    return Database([attributes[k].name for k, value in record.items() if present[value]] for _, record in records)


def _parse(source: Source) -> tuple[list[_Attribute], list[tuple[int, dict[int, str]]]]:
    attributes: list[_Attribute] = []
    records: list[tuple[int, dict[int, str]]] | None = None
    for number, line in source.lines():
        if "%" in line:
            line = re.sub(rf"({_QUOTED})|(?:^|\s)%.*", lambda match: match[1] or "", line).strip()
        if not line or (records is None and line.lower().startswith("@relation")):
            continue
        if records is not None:
            records.append((number, _record(line, number, attributes)))
        elif line.lower() == "@data":
            records = []
        elif (match := _ATTRIBUTE.fullmatch(line)) and not match[2].lower().startswith("relational"):
            values = list(map(_unquoted, _split(match[2][1:-1]))) if match[2][0] == "{" else None
            attributes.append(_Attribute(_unquoted(match[1]), values))
        else:
            raise InputError(f"line {number}: expected '@attribute NAME TYPE' or '@data', not {brief(line)}")
    names = [attribute.name for attribute in attributes]
    if records is None or not names or not all(names) or len(set(names)) < len(names):
        raise InputError("an ARFF file needs attributes with distinct names, and then the line '@data'")
    return attributes, records


def _record(line: str, number: int, attributes: list[_Attribute]) -> dict[int, str]:
    if re.search(r",\s*\{[\d.]+\}$", line):
        raise InputError(f"line {number}: a row with a weight is no single transaction; remove the weights")
    if line[0] == "{":
        pairs = [re.fullmatch(r"(\d{1,9})\s+(.+)", part) for part in _split(line[1:-1])]
        record = {int(pair[1]): _unquoted(pair[2]) for pair in pairs if pair}
        if line[-1] != "}" or len(record) < len(pairs) or max(record, default=0) >= len(attributes):
            raise InputError(f"line {number}: {brief(line)} is no sparse row of {len(attributes)} attributes")
    else:
        cells = _split(line)
        if len(cells) == 1 < len(attributes):
            cells = re.findall(rf"{_QUOTED}|\S+", line)
        if len(cells) != len(attributes):
            raise InputError(f"line {number}: {len(cells)} values for {len(attributes)} attributes")
        record = dict(enumerate(map(_unquoted, cells)))
    for index, value in record.items():
        name, values = attributes[index]
        if value == "?":
            record[index] = ""
        elif values is not None and value not in values and value != "0":
            raise InputError(f"line {number}: {brief(value)} is not among the values declared for {brief(name)}")
    return record


def _split(text: str) -> list[str]:
    parts = _VALUE.findall(text) if "'" in text or '"' in text else map(str.strip, text.split(","))
    return [part for part in parts if part]


def _unquoted(text: str) -> str:
    quoted = len(text) > 1 and text[0] == text[-1] and text[0] in "'\""
    return clean_name(re.sub(r"\\(.)", r"\1", text[1:-1]) if quoted else text)
