"""Exact points of the paper's program, tested against the model that the solver really builds."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from suppsat.core.database import Database
from suppsat.core.instance import Instance
from suppsat.core.itemsets import EMPTY
from suppsat.solver.paper import program
from suppsat.solver.paper.optimum import Point


@dataclass(frozen=True)
class FullPoint:
    """A point, with the y and z that the roundings do not use."""

    point: Point
    y: list[list[Any]]
    z: list[Any]


def uniform_point(instance: Instance) -> FullPoint:
    """u = y = ½, X = n/(m+1), x = s/(m+1) and z = 0."""
    slots, half = instance.m + 1, Fraction(1, 2)
    x = [[Fraction(c.low, slots)] * slots for c in instance.constraints]
    point = Point([[half] * len(instance.items)] * slots, [Fraction(instance.n, slots)] * slots, x)
    return FullPoint(point, [[half] * slots] * instance.m, [0] * instance.m)


def database_point(instance: Instance, database: Database) -> FullPoint:
    """The point whose first slots hold the distinct rows of the database, of which there may be m+1."""
    slots = [*database.rows.items(), *[(EMPTY, 0)] * (instance.m + 1 - len(database.rows))]
    u = [[Fraction(item in row) for item in instance.items] for row, _ in slots]
    X = [Fraction(count) for _, count in slots]
    y = [[int(c.itemset <= row) for row, _ in slots] for c in instance.constraints]
    x = [[count * inside for count, inside in zip(X, row, strict=True)] for row in y]
    return FullPoint(Point(u, X, x), y, [sum(row) - c.low for row, c in zip(x, instance.constraints, strict=True)])


def is_feasible(model: program.Program, full: FullPoint) -> bool:
    """Whether the point meets every row and bound of the model, in exact arithmetic."""
    return value_at(model, full) is not None


def value_at(model: program.Program, full: FullPoint) -> Fraction | None:
    """The model's objective at the point, or None if the point is not feasible."""
    point = full.point
    variables = [*model.u, model.X, *model.y, *model.x, model.z]
    values = [*point.u, point.X, *full.y, *point.x, full.z]
    pairs = [pair for row in zip(variables, values, strict=True) for pair in zip(*row, strict=True)]
    if not all(v.lowBound <= value and (v.upBound is None or value <= v.upBound) for v, value in pairs):
        return None
    at = {variable.name: value for variable, value in pairs}

    def evaluated(linear: Any) -> Fraction:
        return Fraction(linear.constant) + sum(Fraction(factor) * at[v.name] for v, factor in linear.items())

    for row in model.problem.constraints():
        excess = evaluated(row)
        if excess and excess * row.sense <= 0:  # the sense is −1 for ≤, 0 for = and 1 for ≥
            return None
    return evaluated(model.problem.objective)
