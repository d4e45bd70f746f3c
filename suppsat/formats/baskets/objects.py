"""Python objects as databases: lists, records, matrices and DataFrames. No library of theirs is imported for this."""

import json
from collections.abc import Iterable, Iterator, Mapping, Sequence
from numbers import Integral, Number
from typing import Any

from suppsat.core.database import Database
from suppsat.core.errors import InputError, option
from suppsat.core.itemsets import brief
from suppsat.formats.baskets.rows import fillers
from suppsat.formats.names import cell_text, is_id_name, is_item_name
from suppsat.formats.options import ReadOptions
from suppsat.formats.source.frames import as_records, frame_columns, is_collection, names_of
from suppsat.formats.table.itemset_text import SURE_MARKS, inside, joining, parse_column, parts_recur

_BOOLS = ("bool", "bool_")
_Table = tuple[list[str], Iterable[Sequence[Any]], ReadOptions]


def convert(baskets: Any, options: ReadOptions) -> _Table | Database:
    """The database, or else the headings and rows of a table, with the options to read it by."""
    if hasattr(baskets, "tocsr"):
        return Database(_sparse_rows(baskets))
    if hasattr(baskets, "to_frame") and _is_column_of_items(baskets):
        baskets = baskets.to_frame("items")
    named = options.id_column, options.item_column
    if (columns := frame_columns(baskets, lambda n: is_id_name(n) or is_item_name(n) or n in named)) is not None:
        return [name for name, _ in columns], zip(*(values for _, values in columns), strict=True), options
    if isinstance(baskets, Mapping):
        return _from_mapping(baskets, options)
    if not is_collection(baskets):
        raise InputError(f"baskets are a file, a DataFrame, a matrix or a list of lists of items, not {brief(baskets)}")
    is_matrix = getattr(baskets, "ndim", 1) == 2
    rows = baskets.tolist() if is_matrix else baskets.to_pylist() if hasattr(baskets, "to_pylist") else list(baskets)
    if (records := as_records(rows)) is not None:
        return _from_records(records, options)
    if rows and all(isinstance(row, str) and inside(row.strip()) is not None for row in rows):
        return Database(parse_column([(line, row.strip()) for line, row in enumerate(rows, 1)], None))
    for row in rows:
        if not is_collection(row):
            raise InputError(f"a basket or an itemset is a collection of items, not {brief(row)}")
    ordered = all(isinstance(row, list | tuple) or hasattr(row, "ndim") for row in rows)
    rows = [row if isinstance(row, list | tuple) else list(row) for row in rows]
    if (
        ordered
        and len(sizes := set(map(len, rows))) == 1
        and (found := _rectangle(rows, sizes.pop(), is_matrix, options))
    ):
        return found
    return Database(map(names_of, rows))


def _is_column_of_items(series: Any) -> bool:
    """Whether a Series is read as a table: it has gaps, joined items, or one item for each repeat of a label."""
    values = series.to_list()
    if all(isinstance(value, str) for value in values):
        return joining(values)[0] in (",", *SURE_MARKS) or not getattr(
            getattr(series, "index", None), "is_unique", True
        )
    return any(map(is_collection, values)) and any(not is_collection(v) and not cell_text(v) for v in values)


def _rectangle(rows: list[Any], size: int, is_matrix: bool, options: ReadOptions) -> _Table | Database | None:
    """Rows of one length may be a table without a header. Its columns are named 0, 1 and so on, as pandas does."""
    names = list(map(str, range(size)))
    if options.format not in (None, "basket", "lists") or options.id_column or options.item_column:
        return names, rows, options
    if options.format or not size:
        return None
    if size == 2 and all(is_collection(row[1]) and not is_collection(row[0]) for row in rows):
        return Database(names_of(row[1]) for row in rows)
    values = [value for row in rows for value in row]
    if all(type(value).__name__ in _BOOLS for value in values):
        return names, rows, ReadOptions("onehot")
    numbers = all(isinstance(value, Number) for value in values)
    if numbers and is_matrix and set(values) <= {0, 1}:
        return names, rows, ReadOptions("onehot")
    if numbers and is_matrix:
        return names, rows, options
    if numbers and size > 2 and set(values) <= {0, 1}:
        raise InputError(
            f"rows of 0 and 1 could be a one-hot table or baskets of these two items; say {option('format', 'onehot')} "
            f"or {option('format', 'basket')}"
        )
    keyed = size == 2 and all(isinstance(row[0], Integral) and isinstance(row[1], str) for row in rows)
    if keyed and len({row[0] for row in rows}) < len(rows):
        raise InputError(
            f"pairs could be baskets, or an order and an item each; say {option('format', 'long')} "
            f"or {option('format', 'basket')}"
        )
    if not all(isinstance(value, str) for value in values):
        return None
    if "nan" in fillers(rows):  # what str() makes of padding
        return Database(names_of(row) - {"nan"} for row in rows)
    if size == 1 and len(set(values)) > 2 and parts_recur(values, ","):
        raise InputError(
            f"{brief(max(values, key=len))} could be several items or one; say {option('format', 'joined')} "
            f"or {option('format', 'basket')}"
        )
    repeats = sum(len(set(filled := list(filter(None, row)))) < len(filled) for row in rows)
    return (names, rows, options) if is_matrix and 2 * repeats >= len(rows) else None


def _from_mapping(baskets: Mapping[Any, Any], options: ReadOptions) -> _Table | Database:
    """Columns by their names, baskets by their ids, or either of them under one key."""
    names, values = [str(key) for key in baskets], list(baskets.values())
    if {"columns", "data"} <= baskets.keys():  # pandas' orient="split"
        return list(map(str, baskets["columns"])), baskets["data"], options
    if {"schema", "data"} <= baskets.keys():  # and its orient="table"
        return convert(baskets["data"], options)
    nested = [v for v in values if isinstance(v, list) and v and all(map(is_collection, v))]
    if len(nested) == 1 == sum(map(is_collection, values)):
        return convert(nested[0], options)
    if values and all(isinstance(value, Mapping) for value in values):
        if all(value.keys() == values[0].keys() for value in values) and all(str(k).isdigit() for k in values[0]):
            return names, zip(*([value[k] for k in values[0]] for value in values), strict=True), options
        return _from_records(values, options)
    if not all(map(is_collection, values)):
        raise InputError(f"a dict of baskets has a list of items for each id, and this is {brief(baskets)}")
    lists = [list(value) for value in values]
    named = any(is_id_name(name) or is_item_name(name) for name in names) or _says_table(options)
    repeats = any(len(set(map(as_cell, cells))) < len(cells) for cells in lists)
    if len(set(map(len, lists))) == 1 and options.format != "basket" and (named or repeats):
        return names, zip(*lists, strict=True), options
    return Database(map(names_of, lists))


def _from_records(records: list[Mapping[Any, Any]], options: ReadOptions) -> _Table | Database:
    """Records of a table, or one `{item: amount}` per basket."""
    keys = list(dict.fromkeys(key for record in records for key in record))
    headed = any(is_id_name(str(key)) or is_item_name(str(key)) for key in keys) or _says_table(options)
    values = [value for record in records for value in record.values()]
    amounts = not headed and all(v is None or isinstance(v, Number) or type(v).__name__ in _BOOLS for v in values)
    if amounts and (len(set(map(frozenset, records))) > 1 or all(as_cell(v) in ("", "1", "True") for v in values)):
        only_keys = all(value is None for value in values)
        return Database(names_of(k for k, v in r.items() if only_keys or (v is not None and v > 0)) for r in records)
    return [str(key).strip() for key in keys], ([record.get(key) for key in keys] for record in records), options


def _says_table(options: ReadOptions) -> bool:
    return bool(options.format or options.id_column or options.item_column)


def _sparse_rows(matrix: Any) -> Iterator[list[str]]:
    """The columns in which each row of a SciPy matrix is above 0."""
    if len(matrix.shape) != 2:
        raise InputError("a sparse matrix of baskets has one row per basket and one column per item")
    present = (matrix.tocsr() > 0).tocsr()
    names = list(map(str, present.indices.tolist()))
    for start, end in zip(present.indptr[:-1], present.indptr[1:], strict=True):
        yield names[start:end]


def as_cell(value: Any) -> str:
    """A value as the cell of a table. A collection becomes a list in brackets."""
    if is_collection(value):
        return json.dumps(sorted(names_of(value)), ensure_ascii=False)
    return cell_text(value).strip()
