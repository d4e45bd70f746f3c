"""Test your own solver or reduction: hypothesis strategies, and assertions against the exact answer.

    @given(instances())
    def test_mine(instance):
        assert_solves(my_solver, instance)

Needs hypothesis, which the extra `testing` installs.
"""

from collections.abc import Callable
from itertools import combinations
from string import ascii_lowercase

import networkx as nx
from hypothesis import strategies as st

from suppsat.core.checker import Refused, check, recount
from suppsat.core.checker.plain import plain_instance
from suppsat.core.database import Database
from suppsat.core.deadline import DEFAULT_TIME_LIMIT, Deadline, raising_interrupts
from suppsat.core.instance import Constraint, Instance
from suppsat.regression.reduction_check import Build, check_reduction
from suppsat.regression.user_method import Answer, as_outcome, invoke
from suppsat.solver import solve
from suppsat.solver.fitting.least_error import least_error

__all__ = ["assert_reduces", "assert_solves", "databases", "formulas", "graphs", "instances"]


def _itemsets(items: int, least: int) -> st.SearchStrategy[frozenset[str]]:
    names = [ascii_lowercase[k % 26] * (1 + k // 26) for k in range(items)]
    return st.frozensets(st.sampled_from(names), min_size=least)


def databases(*, max_items: int = 4, max_size: int = 6) -> st.SearchStrategy[Database]:
    """Databases over the items a, b, c and so on.

    Args:
        max_items: The most items.
        max_size: The most transactions.
    """
    return st.lists(_itemsets(max_items, 0), max_size=max_size).map(Database)


@st.composite
def instances(
    draw: st.DrawFn,
    *,
    max_items: int = 4,
    max_size: int = 6,
    max_constraints: int = 6,
    planted: bool = False,
    ranges: bool = False,
    max_tolerance: int = 0,
    others_below: bool = False,
) -> Instance:
    """The supports of a random database. Unless `planted`, some are off by one, which may make the instance infeasible.

    Args:
        draw: Hypothesis passes this itself.
        max_items: The most items.
        max_size: The greatest n.
        max_constraints: The greatest m.
        planted: Draw only instances that are satisfiable.
        ranges: Let some constraints have a range of supports.
        max_tolerance: The greatest tolerance, of the supports and of the size.
        others_below: Let some instances have a threshold for unlisted itemsets.
    """
    database = draw(databases(max_items=max_items, max_size=max_size))
    constraints = []
    for itemset in draw(st.lists(_itemsets(max_items, 1), max_size=max_constraints, unique=True)):
        low = max(0, database.support(itemset) + (0 if planted else draw(st.sampled_from([0, 0, 0, 1, -1]))))
        below, above = (draw(st.sampled_from([0, 0, 1, 2])) if ranges else 0 for _ in range(2))
        constraints.append(Constraint(itemset, max(0, low - below), low + above))
    tolerance, size_tolerance = (draw(st.integers(0, max_tolerance)) for _ in range(2))
    instance = Instance(database.size, constraints, tolerance=tolerance, size_tolerance=size_tolerance)
    closed = instance.replace(others_below=draw(st.none() | st.integers(1, max_size + 1))) if others_below else instance
    return instance if planted and not check(closed, database) else closed


@st.composite
def graphs(draw: st.DrawFn, *, max_vertices: int = 7) -> "nx.Graph[int]":
    """Simple graphs on the vertices 0, 1, 2 and so on, sparse and dense.

    Args:
        draw: Hypothesis passes this itself.
        max_vertices: The most vertices.
    """
    graph: nx.Graph[int] = nx.empty_graph(draw(st.integers(1, max_vertices)))
    present = st.sampled_from([False, *[True] * draw(st.integers(1, 4))])
    graph.add_edges_from(pair for pair in combinations(graph, 2) if draw(present))
    return graph


def formulas(
    *, max_variables: int = 4, max_clauses: int = 12, max_width: int = 3
) -> st.SearchStrategy[list[list[int]]]:
    """Lists of clauses, in which 3 is the third variable and -3 its negation. No clause is empty or repeats a variable.

    Args:
        max_variables: The most variables.
        max_clauses: The most clauses.
        max_width: The most literals in a clause.
    """
    literals = st.sampled_from([sign * k for k in range(1, max_variables + 1) for sign in (1, -1)])
    return st.lists(st.lists(literals, min_size=1, max_size=max_width, unique_by=abs), max_size=max_clauses)


@raising_interrupts()
def assert_reduces(
    build: Build, given: object = None, *, problem: str | Callable[..., bool] | None = None, colors: int = 3
) -> None:
    """Fail with the report of `check_reduction`, unless the input and its instance get the same answer.

    Args:
        build: A function from an input to an `Instance`.
        given: A graph, a list of clauses, or an input of your own problem. Leave it out for all the default inputs.
        problem: As for `check_reduction`. By default it is `"sat"` for a list, and `"coloring"` otherwise.
        colors: The number of colors for `"coloring"`.

    Examples:
        >>> assert_reduces(suppsat.reduce, nx.petersen_graph())
    """
    problem = problem or ("sat" if isinstance(given, list) else "coloring")
    if not (found := check_reduction(build, None if given is None else [given], problem=problem, colors=colors)):
        raise AssertionError(str(found))


@raising_interrupts()
def assert_solves(solver: Callable[..., Answer], instance: Instance, *, slack: int = 0, seed: int = 0) -> None:
    """Fail unless `solver(instance)` agrees with the exact answer.

    Args:
        solver: It returns a `Database`, a list of transactions, a `Result`, or None to say that no database exists.
        instance: An instance that is small enough to be solved exactly.
        slack: Let a database of a permitted size pass if its largest error is at most the optimum plus this.
        seed: For a solver that has a parameter `seed`.

    Examples:
        >>> assert_solves(lambda instance: [["a"], ["a"], []], Instance(3, {"a": 2}))
    """
    try:
        outcome = as_outcome(invoke(solver, plain_instance(instance), seed))
    except Refused as refusal:
        raise AssertionError(f"the answer for {instance!r} is not valid: {refusal}") from None
    if outcome.certificate is not None and not (checked := check(instance, outcome.certificate)):
        raise AssertionError(f"the certificate for {instance!r} is not valid: {checked.reason}")
    if outcome.database is None:
        exact = solve(instance)
        if exact.status == "unknown":
            raise AssertionError(f"the exact answer for {instance!r} was not found in time; use smaller instances")
        if exact.status == "satisfied":
            raise AssertionError(f"the solver found no database for {instance!r}, but {exact.database!r} fits")
        return
    counted = recount(instance, outcome.database)
    if counted.problem is None:
        return
    optimum = least_error(instance, Deadline(DEFAULT_TIME_LIMIT))
    allowed = instance.tolerance if optimum is None or not slack else optimum + slack
    if not check(instance.replace(tolerance=allowed), outcome.database):
        raise AssertionError(
            f"for {instance!r} the solver gave {outcome.database!r}, but {counted.problem}. "
            f"The least possible error is {optimum}."
        )
