"""The page for an instance: Section 3 at work, or, where that is too large, the database that the solver finds."""

import math
from fractions import Fraction

from suppsat.api.relaxing import relax
from suppsat.api.synthesis import Profile
from suppsat.core.checker import recount
from suppsat.core.database import Database
from suppsat.core.deadline import Deadline, Stopped
from suppsat.core.errors import LimitError
from suppsat.core.instance import Instance
from suppsat.core.result import Result
from suppsat.pages import charts
from suppsat.pages.examples import half_baskets
from suppsat.pages.page import Page, titled
from suppsat.pages.rounding_steps import Steps, all_halves, follow, halves_meet
from suppsat.solver import solve
from suppsat.solver.methods import ROUNDINGS
from suppsat.solver.paper.optimum import Point, solve_program
from suppsat.solver.paper.program import MAX_PROGRAM_SIZE, build_program, row_count, variable_count
from suppsat.solver.pipage.fractional import pipage_bound
from suppsat.solver.pipage.method import round_by_pipage

MAX_CONSTRAINTS = 45  # the program grows as m², and twelve roundings of it are followed
_MAX_IP_CONSTRAINTS = 6  # beyond this the integer program is seldom solved in seconds
_SHOWN_SLOTS, _SHOWN_ITEMS = 14, 12  # in the figure of the fractional solution


def instance_page(name: str, instance: Instance, time_limit: float | None, seed: int) -> Page:
    """Each method gets `time_limit`."""
    result = solve(instance, time_limit=time_limit, seed=seed)
    page = Page(titled("From supports to a database", name))
    point = _relaxed_optimum(instance, Deadline(time_limit))
    common = {
        "instance": instance,
        "result": result,
        "variables": variable_count(instance.m, len(instance.items)),
        "rows": row_count(instance.m),
    }
    if isinstance(point, str):
        page.fill("solved.html", **common, why=point, achieved=_achieved(result))
        return page

    met = [halves_meet(instance, constraint) for constraint in instance.constraints]
    starts = {"solver": point} | ({"halves": all_halves(instance)} if all(map(all, met)) else {})
    runs = {
        (start, method): _attempt(instance, starts[start], method, Deadline(time_limit), seed)
        for start in starts
        for method in ROUNDINGS
    }
    results = [run.result for (start, _), run in runs.items() if start == "solver" and isinstance(run, Steps)]
    others = ["ip"] * (instance.m <= _MAX_IP_CONSTRAINTS) + ["columns", "pipage"]
    results += [*(solve(instance, method, time_limit=time_limit, seed=seed) for method in others), result]
    measured = {each.method: each.recount for each in results if each.recount}
    own = _vertex(instance, time_limit)
    used = [j for j, count in enumerate(point.X) if count] or [0]
    slots = sorted(used, key=lambda j: -point.X[j])[:_SHOWN_SLOTS]
    page.fill(
        "roundings.html",
        **common,
        point=point,
        halves=all_halves(instance),
        met=met,
        longest=1 + max(range(instance.m), key=lambda i: len(instance.constraints[i].itemset)),
        starts=list(starts),
        runs=runs,
        seed=seed,
        own=own,
        spare=None if isinstance(own, dict) and own["fractional"] else _vertex(half_baskets(), None),
        measured=measured,
        refuting=[each.method for each in results if each.status == "infeasible"],
        ip_limit=None if "ip" in others else _MAX_IP_CONSTRAINTS,
        cut=len(slots) < len(used) or len(instance.items) > _SHOWN_ITEMS,
        charts={
            "triangle": charts.triangle(),
            "tetrahedron": charts.tetrahedron(),
            "fractional": charts.fractional_rows(
                [point.u[j][:_SHOWN_ITEMS] for j in slots], [point.X[j] for j in slots], instance.items[:_SHOWN_ITEMS]
            ),
            "errors": charts.bars(
                {m: counted.max_error for m, counted in measured.items()}, "largest error", ROUNDINGS
            ),
        },
    )
    return page


def _relaxed_optimum(instance: Instance, deadline: Deadline) -> Point | str:
    """The solver's optimum of the paper's relaxation, or the reason why there is none to show."""
    if not instance.items or not instance.m:
        return "the instance constrains no item"
    if instance.m > MAX_CONSTRAINTS:
        return f"the page follows them for up to {MAX_CONSTRAINTS} constraints, and this instance has {instance.m:,}"
    if max(instance.n, *(constraint.high for constraint in instance.constraints)) > MAX_PROGRAM_SIZE:
        return f"the program is solved in floating point, which cannot count above {MAX_PROGRAM_SIZE:,}"
    try:
        point = solve_program(build_program(instance, relaxed=True, deadline=deadline), deadline)
    except LimitError:
        return "the program has too many variables to be built"
    except Stopped as stop:
        return f"{stop} before the program's relaxation was solved"
    return point or "the solver found no solution of the program's relaxation, as happens when a target is above n"


def _attempt(instance: Instance, point: Point, method: str, deadline: Deadline, seed: int) -> Steps | str:
    try:
        return follow(instance, point, method, deadline, seed)
    except (LimitError, Stopped) as failure:
        return str(failure)


def _vertex(instance: Instance, time_limit: float | None) -> dict[str, object] | str:
    """A vertex of the LP over transactions and its two roundings, or the reason why there is none to show."""
    try:
        solution = relax(instance, "transactions", time_limit=time_limit)
        if not solution.feasible:
            return {"feasible": False, "fractional": 0}
        counts = dict(
            sorted(solution.counts.items(), key=lambda pair: (pair[1].denominator == 1, -pair[1], sorted(pair[0])))
        )
        itemsets = [itemset for itemset in instance.bounds.ranges if itemset]
        guided, details = round_by_pipage(solution.counts, itemsets, Deadline(time_limit), instance.bounds.ceiling)
    except (LimitError, Stopped) as failure:
        return str(failure)
    nearest = Database.from_counts((row, math.floor(count + Fraction(1, 2))) for row, count in counts.items())
    return {
        "instance": instance,
        "feasible": True,
        "counts": counts,
        "fractional": details["fractional_counts"],
        "bound": pipage_bound(details["fractional_counts"], details["guarded_itemsets"]),
        "roundings": {
            name: (database, recount(instance, database))
            for name, database in (("nearest", nearest), ("pipage", guided))
        },
    }


def _achieved(result: Result) -> dict[str, object] | None:
    if result.database is None or (counted := result.recount) is None:
        return None
    shape = Profile.of(result.database)
    targets = [support - error for support, error in zip(counted.supports, counted.errors, strict=True)]
    return {
        "shape": shape,
        "supports": charts.targets_against_supports(targets, counted.supports) if targets else None,
        "lengths": charts.row_lengths(shape.lengths),
    }
