"""A table with one column per item, whose cells say whether a basket holds it, or how much of it."""

from collections import Counter
from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

from suppsat.core.database import Database
from suppsat.core.errors import InputError, option
from suppsat.core.itemsets import brief
from suppsat.formats.baskets import columns
from suppsat.formats.baskets.rows import database_of
from suppsat.formats.matches import Doubt, Match, Strength
from suppsat.formats.names import NUMBER, UNREADABLE, as_bit, cell_name, header_key, is_id_name, is_plain_bit
from suppsat.formats.options import ReadOptions
from suppsat.formats.table import Profile, Table
from suppsat.formats.table.headers import LEAST_ROWS, SURE_ROWS

_ONE_HOT, _QUANTITIES = {"format": "onehot"}, {"format": "quantities"}
_TICKS = ({"t"}, {"x"}, {"✓"}, {"✔"})
_TOTALS = ("total", "totals", "all", "sum", "grandtotal")
_TOTAL_ROW = "\0"
"""Stands among the items of a row of totals. No name holds it."""
_LEAST_ZEROS = {True: 0.15, False: 0.4}
"""The share of empty cells that marks a table of amounts, with and without an id column. Coded answers have fewer."""
_SMALL_AMOUNT = 10
"""A column that is never empty may be an item up to this amount. Beyond, it is rather a measure, such as an age."""


class _Roles(NamedTuple):
    labels: list[Profile]
    bits: list[Profile]
    numbers: list[Profile]
    texts: list[Profile]


def _roles(table: Table, options: ReadOptions) -> _Roles:
    """The columns by what they hold. A column of bits with a few other cells is one of bits, and will be refused."""
    roles, data = _Roles([], [], [], []), {c.index for c in columns.data_columns(table, options)}
    for c in table.columns:
        if c.index not in data or (not c.are_bits and _labels_rows(table, c)):
            roles.labels.append(c)
        elif c.are_numbers and all(map(is_plain_bit, c.present)):  # whatever stands for its missing values
            roles.bits.append(c)
        elif c.are_numbers and c.key not in ("class", "label", "target"):
            roles.numbers.append(c)
        else:
            mostly = not c.are_numbers and 2 * sum(map(is_plain_bit, c.cells)) > len(c.cells)
            (roles.bits if c.are_bits or mostly else roles.texts).append(c)
    return roles


def _labels_rows(table: Table, column: Profile) -> bool:
    if (table.header and is_id_name(column.name)) or column.are_dates:
        return True
    if not column.are_numbers:
        names = not any(is_plain_bit(value) or value.startswith(UNREADABLE) for value in column.values)
        return names and column.is_unique and (column.index == 0 or len(column.cells) >= LEAST_ROWS)
    if column.index or not column.is_unique or not all(map(str.isdigit, column.values)):
        return False
    amounts = any(c.are_numbers and not c.are_bits for c in table.columns[1:])
    return (
        not amounts
        or column.counts_rows
        or len(column.cells) >= SURE_ROWS
        or min(map(_amount, column.values)) > _SMALL_AMOUNT**2
    )


def _amount(cell: str) -> float:
    return float(cell.replace(",", ".")) if NUMBER.fullmatch(cell) else float(bool(as_bit(cell)))


def matches(table: Table, options: ReadOptions) -> Iterator[Match]:
    """Mostly columns of bits, or of numbers among which many are 0."""
    if options.item_column or (not table.is_rectangular and not table.header):
        return
    _, bits, numbers, texts = roles = _roles(table, options)
    if table.header is None:
        if len(bits + numbers) > 1 and not texts and columns.share_with_repeats(bits + numbers) > 1 / 2:
            reason = (
                f"line {table.body[0].line}: this looks like a table of amounts, but it has no header of item names"
            )
            yield Match(_QUANTITIES, Strength.SHAPED, reason, sure=False)
        return
    values = {value.lower() for c in bits for value in c.present}
    evident = any(map(is_plain_bit, values)) or values in _TICKS
    if not numbers and not texts and bits and (evident or not table.body or columns.share_with_repeats(bits)):
        yield Match(_ONE_HOT, Strength.NAMED)
    elif len(bits + numbers) <= max(1, len(texts)) or not table.is_rectangular:
        return
    elif numbers and not texts:
        yield from _match_amounts(table, roles)
    elif evident and not numbers:
        yield from _match_texts(table, options, texts, answers=not values.isdisjoint(["no", "n"]))


def _match_texts(table: Table, options: ReadOptions, texts: list[Profile], answers: bool) -> Iterator[Match]:
    """`no` beside columns of text may as well be a value like theirs, so then another form may match as strongly."""
    reason = f"the column {brief(texts[0].selector)} holds text, which could give items or be left out"
    left_out = ",".join(c.selector for c in [*columns.named(table, options, "id_column"), *texts])
    for choice in ({**_ONE_HOT, "id_column": left_out}, _ONE_HOT):
        yield Match(choice, Strength.SHAPED if answers else Strength.NAMED, reason, sure=False)


def _match_amounts(table: Table, roles: _Roles) -> Iterator[Match]:
    items = sorted((c for c in roles.bits + roles.numbers if c.key not in _TOTALS), key=lambda c: c.index)
    amounts = [{cell: _amount(cell) for cell in c.values} for c in items]
    zeros = sum(of[cell] <= 0 for c, of in zip(items, amounts, strict=True) for cell in c.cells)
    if not zeros or (columns.are_padded(items) and not columns.share_with_repeats(items)):
        return  # item numbers, perhaps padded at the end
    largest = max(_SMALL_AMOUNT, *(2 * max(of.values()) for of in amounts if min(of.values()) <= 0))
    labelled = bool(roles.labels) or all("." in value for c in items for value in c.present)
    sure = all(max(of.values()) <= largest for of in amounts) and (labelled or len(roles.numbers) > 1)
    sure = sure and zeros >= _LEAST_ZEROS[labelled] * len(items) * len(table.body)
    column = roles.numbers[0]
    line, cell = next((row.line, c) for row, c in zip(table.body, column.cells, strict=True) if as_bit(c) is None)
    reason = f"line {line}: {brief(cell)} under {brief(column.name)} could be an amount or a value"
    yield Match(_QUANTITIES, Strength.NAMED if sure else Strength.SHAPED, reason, sure)
    yield Match({**_ONE_HOT, "id_column": ",".join(c.selector for c in roles.numbers)}, Strength.POSSIBLE)


def read_bits(table: Table, options: ReadOptions) -> Database:
    """One basket per row. A column of labels is left out, and a column of text gives the items `column=value`."""
    if table.header is None and table.sample:
        if len(set(first := table.sample[0].cells)) < len(first) and all(map(NUMBER.fullmatch, first)):
            raise Doubt("a table of 0 and 1 needs a header of item names", _QUANTITIES, {"format": "fimi"})
        table = table.under(table.sample[0])
    return _read(table, options, _bit_item, {})


def read_amounts(table: Table, options: ReadOptions) -> Database:
    """As `read_bits`, for any number above 0. A pivot table's totals are left out, and a header may be missing."""
    if table.header is None and table.sample and not all(map(NUMBER.fullmatch, table.sample[0].cells[1:])):
        table = table.under(table.sample[0])
    special: dict[int, Callable[[str], str]] = {}
    if table.columns and any(c.index == 0 for c in _roles(table, options).labels):
        special[0] = lambda cell: _TOTAL_ROW * (header_key(cell) in _TOTALS)
    for last in table.columns[-1:]:
        rows = zip(*(map(_amount, c.cells) for c in table.columns[1:]), strict=True)
        if last.key in _TOTALS and all(amounts[-1] == max(amounts) for amounts in rows):
            table.source.notice(f"the column {brief(last.name)} was read as totals, and left out")
            special[last.index] = lambda cell: ""
    return _read(table, options, _amount_item, special)


def _bit_item(name: str, cell: str) -> str:
    if (bit := as_bit(cell)) is None:
        raise InputError(
            f"{brief(cell)} under {brief(name)} is not 0, 1, True or False; "
            f"if the table is not one-hot, say so with {option('format')}, or name its {option('id_column')}"
        )
    return name if bit else ""


def _amount_item(name: str, cell: str) -> str:
    if as_bit(cell) is None and not NUMBER.fullmatch(cell):
        raise InputError(f"{brief(cell)} under {brief(name)} is no amount")
    return name if _amount(cell) > 0 else ""


def _text_item(name: str, cell: str) -> str:
    return "" if cell in ("", "?") else f"{name}={cell_name(cell)}"


def _read(
    table: Table, options: ReadOptions, item: Callable[[str, str], str], special: dict[int, Callable[[str], str]]
) -> Database:
    labels, bits, numbers, texts = _roles(table, options)
    used, notice = bits + numbers + texts, table.source.notice
    names = [cell_name(c.name) if table.header else str(c.index) for c in used]
    names = [
        name if c.index else name.removeprefix("# ") for c, name in zip(used, names, strict=True)
    ]  # as numpy has it
    columns.require_headings(used, names)
    item_of = {c.index: partial(_text_item if c in texts else item, name) for c, name in zip(used, names, strict=True)}
    counts = columns.read_cells(table, {0: lambda cell: ""} if not used else {**item_of, **special})
    if totals := [basket for basket in counts if _TOTAL_ROW in basket] if special else []:
        notice("a row of totals was left out")
        counts -= Counter({basket: counts[basket] for basket in totals})
    for c in texts:
        notice(f"the column {brief(c.name)} gives items such as {brief(_text_item(c.name, max(c.values)))}")
    for c in labels if options.id_column is None else ():
        if not is_id_name(c.name):
            notice(f"the column {brief(c.name)} was read as labels of the rows, and left out")
    unfilled = [row for row in table.body if not any(row.cells[c.index] for c in used)]
    if unfilled and not table.source.is_frame and any(not as_bit(value) for c in bits for value in c.present):
        notice(f"line {unfilled[0].line} has no values, and counts as an empty transaction")
    # Where an absent item is an empty cell, a blank row may be an empty transaction.
    sparse = table.source.is_frame or any("" in c.values for c in used)
    return database_of(table, options, counts, table.blank_rows if sparse else 0)
