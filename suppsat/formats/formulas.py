"""Formulas in conjunctive normal form: a DIMACS file, or a list of clauses."""

import contextlib
import operator
import re
from typing import Any

from suppsat.core.errors import InputError
from suppsat.core.itemsets import brief
from suppsat.formats.source import Source, is_path, opened


def read_formula(formula: Any) -> list[list[int]]:
    """The clauses, each a list of literals: 3 is the third variable, and -3 its negation."""
    if is_path(formula):
        with opened(formula) as source:
            return _parse_dimacs(source)
    with contextlib.suppress(TypeError):
        clauses = [[operator.index(literal) for literal in clause] for clause in formula]
        if all(map(all, clauses)):
            return clauses
    raise InputError(f"a formula is a list of clauses, each a list of integers other than 0, not {brief(formula)}")


def _parse_dimacs(source: Source) -> list[list[int]]:
    """A clause ends at a 0, on whichever line. SATLIB's files end at a `%`."""
    declared = None
    clauses: list[list[int]] = [[]]
    for number, line in source.lines():
        if line.startswith("%"):
            break
        if not line or line.startswith("c"):
            continue
        if declared is None and (header := re.fullmatch(r"p\s+cnf\s+\d+\s+(\d{1,18})", line)):
            declared = int(header[1])
            continue
        for word in line.split():
            if declared is None or not re.fullmatch(r"[-+]?[0-9]{1,18}", word):
                expected = "the header 'p cnf VARIABLES CLAUSES'" if declared is None else "literals"
                raise InputError(f"line {number}: expected {expected}, not {brief(line)}")
            if int(word):
                clauses[-1].append(int(word))
            else:
                clauses.append([])
    if not clauses[-1]:
        clauses.pop()
    if declared is None:
        raise InputError("the file holds no formula")
    if declared != len(clauses):
        raise InputError(f"the header promises {declared:,} clauses, but there are {len(clauses):,}")
    return clauses
