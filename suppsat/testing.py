"""Test your own solver: hypothesis strategies, and one assertion against the exact answer.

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
from suppsat.regression.user_method import Answer, as_outcome
from suppsat.solver import solve
from suppsat.solver.fitting.least_error import least_error

__all__ = ["assert_solves", "databases", "graphs", "instances"]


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


@raising_interrupts()
def assert_solves(solver: Callable[[Instance], Answer], instance: Instance, *, slack: int = 0) -> None:
    """Fail unless `solver(instance)` agrees with the exact answer.

    Args:
        solver: It returns a `Database`, a list of transactions, a `Result`, or None to say that no database exists.
        instance: An instance that is small enough to be solved exactly.
        slack: Let a database of a permitted size pass if its largest error is at most the optimum plus this.

    Examples:
        >>> assert_solves(lambda instance: [["a"], ["a"], []], Instance(3, {"a": 2}))
    """
    try:
        outcome = as_outcome(solver(plain_instance(instance)))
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
