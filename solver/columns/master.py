"""The restricted LP: how many copies of each known transaction come closest to the ranges."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from itertools import chain, combinations

import highspy
import numpy as np
from numpy.typing import NDArray

from suppsat.core.bounds import Bounds, Range
from suppsat.core.deadline import Deadline
from suppsat.core.itemsets import EMPTY, Itemset
from suppsat.solver.columns.exact_linear import solve_exactly
from suppsat.solver.engines.highs import watch

_MAGNITUDE = 10**4  # the solver sees the size, or the error being refined, as about this much
_OUT_OF_REACH = 10**9  # and a bound that is further away than this as no bound
_LOOKUP_COST = 4  # making a subset takes about as long as so many tests of inclusion


@dataclass(frozen=True)
class Vertex:
    """An exact basic solution. `error` is its objective, and `violation` how far it lies outside the LP, if at all."""

    counts: dict[Itemset, Fraction]
    error: Fraction
    violation: Fraction
    values: dict[int, Fraction]


class Master:
    """Minimize the total error of the supports over nonnegative counts. Row 0 is the size, which must be met.

    HiGHS works in floating point, on the difference from an exact `origin`, magnified by `scale`. Moving the origin to
    a slightly wrong vertex and magnifying what is wrong with it gives as many digits as are needed.
    """

    def __init__(self, bounds: Bounds, deadline: Deadline) -> None:
        self.deadline = deadline
        self.itemsets: list[Itemset] = []
        self.ranges: list[Range] = []
        self.transactions: dict[Itemset, int] = {}  # each with the number of its column
        self._entries: list[list[int]] = []  # per column, the rows that it is in
        self._signs: list[int] = []  # per column, the value of those entries
        self._costs: list[int] = []
        self._rows: dict[Itemset, int] = {}  # the place of each itemset
        self._rows_by_item: dict[str | None, list[int]] = {}
        self._origin: dict[int, Fraction] = {}
        self._scale = Fraction(_MAGNITUDE, max(1, bounds.size[1]))
        self._highs = highspy.Highs()
        self._highs.setOptionValue("output_flag", False)
        self._highs.setOptionValue("presolve", "off")
        self._highs.setOptionValue("simplex_strategy", 0)  # primal after new columns, dual after new rows
        watch(self._highs, deadline)
        self.add_rows({EMPTY: bounds.size})
        self.add_transactions([EMPTY])

    def add_rows(self, ranges: dict[Itemset, Range]) -> None:
        """Add the constraints on some itemsets, each with two columns for its error."""
        for itemset, (low, high) in ranges.items():
            self.deadline.check()
            row = self._rows[itemset] = len(self.itemsets)
            self.itemsets.append(itemset)
            self.ranges.append((low, high))
            self._rows_by_item.setdefault(min(itemset, default=None), []).append(row)
            columns = [column for transaction, column in self.transactions.items() if itemset <= transaction]
            for column in columns:
                self._entries[column].append(row)
            at = sum(self._origin.get(column, 0) for column in columns) if self._origin else 0
            self._highs.addRow(*self._row_bounds(row, at), len(columns), columns, np.ones(len(columns)))
            for sign in (1, -1) if itemset else ():
                self._add_column([row], sign, 1)

    def add_transactions(self, transactions: Iterable[Itemset]) -> int:
        """Add a column for each transaction that is new, and return their number."""
        before = len(self.transactions)
        for transaction in transactions:
            if transaction not in self.transactions:
                self.deadline.check()
                self.transactions[transaction] = len(self._entries)
                self._add_column(sorted(self._rows_inside(transaction)), 1, 0)
        return len(self.transactions) - before

    def set_range(self, itemset: Itemset, low: int, high: int) -> None:
        """Change or add one row. The basis is kept."""
        if itemset not in self._rows:
            self.add_rows({itemset: (low, high)})
        elif self.ranges[row := self._rows[itemset]] != (low, high):
            self.ranges[row] = low, high
            at = sum(value * self._signs[c] for c, value in self._origin.items() if row in self._entries[c])
            self._highs.changeRowBounds(row, *self._row_bounds(row, at))

    def solve(self) -> bool:
        """Solve in floating point. False if HiGHS fails."""
        for _ in range(2):
            self._highs.run()
            self.deadline.check()
            if self._highs.getModelStatus() == highspy.HighsModelStatus.kOptimal:
                return True
            self._highs.clearSolver()
        return False

    @property
    def work(self) -> int:
        """A measure of the last solve's cost."""
        return (int(self._highs.getInfo().simplex_iteration_count) + 20) * len(self.itemsets)

    def looks_feasible(self) -> bool:
        """Whether the error is 0 as far as floating point can tell."""
        offset = sum(value for column, value in self._origin.items() if self._costs[column]) * self._scale
        return bool(self._highs.getObjectiveValue() + offset < 1e-6)

    def duals(self) -> NDArray[np.float64]:
        """One price per row. A transaction is worth adding if the prices of its itemsets sum to more than 0."""
        return np.array(self._highs.getSolution().row_dual)

    def counts(self) -> dict[Itemset, Fraction]:
        """The positive counts, as floating point has them."""
        values = self._highs.getSolution().col_value
        counts = (
            (transaction, Fraction(values[column]) / self._scale + self._origin.get(column, 0))
            for transaction, column in self.transactions.items()
            if abs(values[column]) > 1e-9 or column in self._origin
        )
        return {transaction: count for transaction, count in counts if count > 0}

    def exact_vertex(self) -> Vertex | None:
        """The solution of the current basis, in fractions."""
        columns, rows, matrix = self._basis()
        status = self._highs.getBasis().row_status
        right = [self.ranges[row][status[row] == highspy.HighsBasisStatus.kUpper] for row in rows]
        if (solution := solve_exactly(matrix, right, self.deadline)) is None:
            return None
        values = {column: value for column, value in zip(columns, solution, strict=True) if value}
        misses = [
            max(low - at, at - high) for at, (low, high) in zip(self._activities(values), self.ranges, strict=True)
        ]
        return Vertex(
            counts={
                transaction: values[column] for transaction, column in self.transactions.items() if column in values
            },
            error=Fraction(sum(abs(value) for column, value in values.items() if self._costs[column])),
            violation=max([Fraction(0), *misses, *(-value for value in values.values())]),
            values=values,
        )

    def exact_duals(self) -> list[Fraction] | None:
        """The prices of the current basis, in fractions."""
        columns, rows, matrix = self._basis()
        if (solution := solve_exactly(matrix.T, [self._costs[c] for c in columns], self.deadline)) is None:
            return None
        price = dict(zip(rows, solution, strict=True))
        return [price.get(row, Fraction(0)) for row in range(len(self.itemsets))]

    def magnify(self, vertex: Vertex) -> None:
        """Move the origin to a vertex that is not quite feasible, and scale up what it lacks."""
        self._origin, self._scale = vertex.values, 100 / max(vertex.error, vertex.violation)
        count = len(self._entries)
        lower = np.array([self._scaled(-self._origin.get(column, 0)) for column in range(count)])
        self._highs.changeColsBounds(count, np.arange(count, dtype=np.int32), lower, np.full(count, math.inf))
        for row, at in enumerate(self._activities(self._origin)):
            self._highs.changeRowBounds(row, *self._row_bounds(row, at))

    def _rows_inside(self, transaction: Itemset) -> Iterator[int]:
        """By looking up its subsets, or by going through the rows that start with its items, whichever are fewer."""
        near = [self._rows_by_item.get(item, []) for item in (None, *transaction)]
        if 2 ** len(transaction) * _LOOKUP_COST >= sum(map(len, near)):
            return (row for row in chain.from_iterable(near) if self.itemsets[row] <= transaction)
        subsets = (frozenset(part) for k in range(len(transaction) + 1) for part in combinations(transaction, k))
        return (self._rows[subset] for subset in subsets if subset in self._rows)

    def _add_column(self, rows: list[int], sign: int, cost: int) -> None:
        self._entries.append(rows)
        self._signs.append(sign)
        self._costs.append(cost)
        self._highs.addCol(cost, 0, math.inf, len(rows), np.array(rows, np.int32), np.full(len(rows), float(sign)))

    def _basis(self) -> tuple[list[int], list[int], NDArray[np.int64]]:
        """The basic columns, the rows at a bound, and the square matrix where they meet."""
        basis, basic = self._highs.getBasis(), highspy.HighsBasisStatus.kBasic
        columns = [column for column, status in enumerate(basis.col_status) if status == basic]
        rows = [row for row, status in enumerate(basis.row_status) if status != basic]
        matrix = np.zeros((len(self.itemsets), len(columns)), np.int64)
        for position, column in enumerate(columns):
            matrix[self._entries[column], position] = self._signs[column]
        return columns, rows, matrix[rows]

    def _activities(self, values: dict[int, Fraction]) -> list[Fraction]:
        denominator = math.lcm(*(value.denominator for value in values.values()))
        totals = [0] * len(self.itemsets)
        for column, value in values.items():
            amount = self._signs[column] * int(value * denominator)
            for row in self._entries[column]:
                totals[row] += amount
        return [Fraction(total, denominator) for total in totals]

    def _row_bounds(self, row: int, at: Fraction | int) -> tuple[float, float]:
        low, high = self.ranges[row]
        # A far bound is dropped only on the side where the origin is inside it.
        return min(self._scaled(low - at), _OUT_OF_REACH), max(self._scaled(high - at), -_OUT_OF_REACH)

    def _scaled(self, distance: Fraction | int) -> float:
        scaled = distance * self._scale
        return float(scaled) if abs(scaled) < _OUT_OF_REACH else math.inf if scaled > 0 else -math.inf
