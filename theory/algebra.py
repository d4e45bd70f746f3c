"""Proofs for all values of some parameters, by expanding polynomials with sympy."""

from collections.abc import Callable, Sequence
from typing import Any

import sympy


def nonnegative(names: str) -> Any:
    """Symbols that each stand for any number of at least 0."""
    return sympy.symbols(names, nonnegative=True)


def positive(names: str) -> Any:
    """Symbols that each stand for any number above 0."""
    return sympy.symbols(names, positive=True)


def identical(left: Any, right: Any) -> bool:
    """Whether two polynomials are the same."""
    return bool(sympy.expand(left - right) == 0)


def never_negative(expression: Any) -> bool:
    """Whether the signs of the symbols alone show that a rational expression is at least 0."""
    numerator, denominator = sympy.fraction(sympy.together(expression))
    return bool(sympy.expand(numerator).is_nonnegative and sympy.expand(denominator).is_positive)


def slacks(inequalities: Callable[..., Sequence[Any]], *values: Any) -> list[Any]:
    """For each inequality that a function of the solver states, the amount by which it holds at `values`."""
    places = sympy.symbols(f"place:{len(values)}")
    at = dict(zip(places, values, strict=True))
    return [sympy.expand((each.gts - each.lts).subs(at)) for each in inequalities(*places)]


def always_hold(inequalities: Callable[..., Sequence[Any]], *values: Any) -> bool:
    """Whether all the inequalities hold, whatever the symbols in `values` stand for."""
    return all(map(never_negative, slacks(inequalities, *values)))


def one_always_fails(inequalities: Callable[..., Sequence[Any]], *values: Any) -> bool:
    """Whether some inequality fails, whatever the symbols in `values` stand for."""
    return any(slack.is_negative for slack in slacks(inequalities, *values))
