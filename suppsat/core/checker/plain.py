"""Copying whatever the checker is handed into plain values, before any of it is believed.

A Python object can lie: a tuple can stand for a set and repeat an item, a subclass of `int` can bend `<`, and a cached
size can be overwritten. So each field is read once, into an exact `int`, `str`, `tuple` or `frozenset`, and only the
copy is checked. Nothing that the original has cached or overridden is used.
"""

import operator
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from fractions import Fraction
from itertools import chain, repeat
from typing import Any

from suppsat.core.bulk import in_bulk
from suppsat.core.certificates import (
    CasesCertificate,
    Certificate,
    CountingCertificate,
    Disclosure,
    LinearCertificate,
    SlotsCertificate,
    Split,
)
from suppsat.core.checker.rup import Refused
from suppsat.core.database import Database
from suppsat.core.errors import InputError
from suppsat.core.instance import Constraint, Instance, Secret
from suppsat.core.itemsets import Itemset, brief
from suppsat.core.rules import Figure, Rule, RuleTable

_Step = Split | LinearCertificate | CountingCertificate | SlotsCertificate


@in_bulk()
def plain_instance(instance: Instance) -> Instance:
    """A copy that nobody else holds. Raises `InputError` if the instance is malformed."""
    if not isinstance(instance, Instance):
        raise InputError(f"expected an Instance, not {brief(instance)}")
    with _reading("instance", InputError):
        if isinstance(instance, RuleTable):  # whose ranges are derived again
            return RuleTable(_integer(instance.n), map(_rule, _each(instance.rules)))
        others_below = instance.others_below
        return Instance(
            _integer(instance.n),
            [Constraint(_itemset(c.itemset), _integer(c.low), _integer(c.high)) for c in _each(instance.constraints)],
            items=_itemset(instance.items),
            tolerance=_integer(instance.tolerance),
            size_tolerance=_integer(instance.size_tolerance),
            others_below=None if others_below is None else _integer(others_below),
            source=_text(instance.source),
        )


@in_bulk()
def plain_database(database: Database) -> Database:
    """A copy of the rows and their counts. Raises `Refused` if they are malformed."""
    with _reading("database"):
        rows, counts = [], []
        for row, count in database.rows.items():
            rows.append(row)
            counts.append(count)
        if not (_all_are(frozenset, rows) and _all_are(str, chain.from_iterable(rows)) and _all_are(int, counts)):
            rows, counts = [_itemset(row) for row in rows], [_integer(count) for count in counts]
        return Database.from_counts(zip(rows, counts, strict=True))


def plain_certificate(certificate: Certificate) -> Certificate:
    """A copy of a certificate. Raises `Refused` if it is malformed."""
    with _reading("certificate"):
        if isinstance(certificate, CasesCertificate):
            return CasesCertificate(tuple(_steps(certificate)))
        if isinstance(step := _step(certificate), Split):
            raise TypeError("a split proves nothing by itself")
        return step


def plain_disclosure(disclosure: Disclosure) -> Disclosure:
    """A copy of a disclosure. Raises `Refused` if it is malformed."""
    with _reading("disclosure"):
        secret, sides = disclosure.secret, (disclosure.below, disclosure.above)
        below, above = (None if side is None else plain_certificate(side) for side in sides)
        return Disclosure(Secret(_itemset(secret.itemset), _integer(secret.low), _integer(secret.high)), below, above)


@contextmanager
def _reading(what: str, refusal: type[Exception] = Refused) -> Iterator[None]:
    """Whatever goes wrong while an object is read is a fault of that object."""
    try:
        yield
    except (Refused, MemoryError):
        raise
    except Exception as error:
        raise refusal(f"the {what} is malformed: {error}") from None


def _steps(cases: CasesCertificate) -> Iterator[_Step]:
    for step in _each(cases.steps):
        yield from _steps(step) if isinstance(step, CasesCertificate) else [_step(step)]


def _step(step: object) -> _Step:
    match step:
        case LinearCertificate(multipliers, bound, forbidden, proof):
            terms = tuple((_itemset(itemset), _integer(multiplier)) for itemset, multiplier in _each(multipliers))
            lines = None if proof is None else _texts(proof)
            return LinearCertificate(terms, _integer(bound), _itemsets(forbidden), lines)
        case CountingCertificate(groups, conflicts, proof):
            return CountingCertificate(_itemsets(groups), _itemsets(conflicts), _texts(proof))
        case SlotsCertificate(itemsets, slots, proof):
            return SlotsCertificate(_itemsets(itemsets), _integer(slots), _texts(proof))
        case Split(itemset, at):
            return Split(_itemset(itemset), _integer(at))
    raise TypeError(f"{brief(step)} is not a certificate")


def _rule(rule: Rule) -> Rule:
    figures = {
        _text(measure): Figure(_text(text), *(Fraction(*map(_integer, x.as_integer_ratio())) for x in numbers))
        for measure, (text, *numbers) in rule.figures.items()
    }
    return Rule(_itemset(rule.left), _itemset(rule.right), figures, _integer(rule.line))


def _all_are(kind: type, values: Iterable[object]) -> bool:
    return all(map(operator.is_, map(type, values), repeat(kind)))


def _each(values: Any) -> Iterator[Any]:
    if isinstance(values, str | bytes):
        raise TypeError(f"expected a collection, not {brief(values)}")
    members: Iterator[Any] = iter(values)
    return members


def _integer(value: Any) -> int:
    if type(value) is int:
        return value
    if isinstance(value, bool) or not hasattr(value, "__index__"):
        raise TypeError(f"its numbers must be integers, not {brief(value)}")
    return operator.index(value)  # always an exact int


def _text(value: object) -> str:
    if not isinstance(value, str):
        raise TypeError(f"its names and lines must be strings, not {brief(value)}")
    return str.__str__(value)  # always an exact str


def _texts(values: object) -> tuple[str, ...]:
    return tuple([value if type(value) is str else _text(value) for value in _each(values)])


def _itemset(items: object) -> Itemset:
    return frozenset(_texts(items))


def _itemsets(itemsets: object) -> tuple[Itemset, ...]:
    return tuple(map(_itemset, _each(itemsets)))
