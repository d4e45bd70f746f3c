"""The columns of a DataFrame, and records, of whichever library."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import asdict, is_dataclass
from typing import Any

from suppsat.core.errors import InputError
from suppsat.core.itemsets import Itemset, brief
from suppsat.formats.names import cell_text, clean_name


def is_collection(value: object) -> bool:
    """Whether a value holds others. A text does not."""
    return isinstance(value, Iterable) and not isinstance(value, str | bytes) and getattr(value, "ndim", 1) != 0


def frame_columns(frame: Any, wanted: Callable[[str], bool]) -> list[tuple[str, list[Any]]] | None:
    """The name and the values of each column, or None if this is no DataFrame.

    A pandas index counts as columns if its name is `wanted`.
    """
    if getattr(getattr(frame, "dtype", None), "names", None):  # numpy's records
        return [(name, frame[name].tolist()) for name in frame.dtype.names]
    if hasattr(frame, "itertuples") and hasattr(frame, "columns"):
        # narwhals refuses two columns of one name, and has no view of the index.
        levels = [(str(name), k) for k, name in enumerate(frame.index.names) if name is not None]
        index = [(name, list(frame.index.get_level_values(k))) for name, k in levels if name not in frame.columns]
        if frame.shape[1] == 1 and not levels and not frame.index.is_unique:  # what `explode` leaves
            index = [("index", list(frame.index))]
        names = [str(name[-1] if isinstance(name, tuple) else name).strip() for name in frame.columns]
        columns = [
            (name, list(frame.iloc[:, k].to_numpy(dtype=_exact(frame.iloc[:, k])))) for k, name in enumerate(names)
        ]
        return [(name, values) for name, values in index if wanted(name)] + columns
    # The type is asked first, because a lazy frame warns when its schema is computed.
    if isinstance(frame, list | tuple | Mapping) or not (hasattr(type(frame), "columns") or hasattr(frame, "schema")):
        return None
    import narwhals

    table = narwhals.from_native(frame, pass_through=True)
    if isinstance(table, narwhals.LazyFrame):
        table = table.collect()
    if not isinstance(table, narwhals.DataFrame):
        return None
    return [(name.strip(), values) for name, values in table.to_dict(as_series=False).items()]


def _exact(series: Any) -> Any:
    """Objects keep whole numbers beside missing values whole."""
    return None if str(series.dtype) == "float32" else object


def as_records(rows: list[Any]) -> list[Mapping[Any, Any]] | None:
    """The rows as dicts, if they are dicts, named tuples, dataclasses or Spark's rows."""
    records = []
    for row in rows:
        if hasattr(row, "_asdict") or hasattr(row, "asDict"):
            row = row._asdict() if hasattr(row, "_asdict") else row.asDict()
        elif is_dataclass(row) and not isinstance(row, type):
            row = asdict(row)
        if not isinstance(row, Mapping):
            return None
        records.append(row)
    return records or None


def names_of(items: Iterable[Any]) -> Itemset:
    """The items of a collection as text, without missing values."""
    listed = list(items)
    try:
        return frozenset(filter(None, map(clean_name, listed)))
    except (AttributeError, TypeError):
        if inner := next((item for item in listed if isinstance(item, list | set | frozenset | dict)), None):
            raise InputError(f"{brief(inner)} stands in place of an item; a sequence of baskets is no basket") from None
        return frozenset(filter(None, (clean_name(cell_text(item)) for item in listed)))
