"""Claims of Lemma 2.2: the reduction from 3-coloring."""

import math
from dataclasses import replace
from itertools import product
from typing import Any

import networkx as nx
import sympy

from suppsat.core.checker import check, recount
from suppsat.core.checker.formulas import max_distinct_rows
from suppsat.core.checker.refutations import flaw_allowance
from suppsat.core.database import Database
from suppsat.core.instance import Constraint, Instance
from suppsat.reductions import coloring_to_database, reduce, safe_size, small_n_instance, verify
from suppsat.solver import solve
from suppsat.theory.algebra import identical, never_negative, nonnegative
from suppsat.theory.claim import PATIENCE, Working, claim
from suppsat.theory.conversions import weighted_instance
from suppsat.theory.notation import letters, subsets


def _status(graph: "nx.Graph[Any]") -> str:
    """The answer that a reduction must give for this graph, by trying every coloring."""
    proper = (all(colors[u] != colors[v] for u, v in graph.edges) for colors in product(range(3), repeat=len(graph)))
    return "satisfied" if any(proper) else "infeasible"


def _flaws(size: Any, third: Any, tau: Any) -> Any:
    """The most that one vertex adds to the potential of `size` rows: the size, less 3 singles, plus 3 pairs."""
    return size - 3 * (third - tau) + 3 * tau


def _counted_flaws(colors: str) -> int:
    """What the checker's counting argument makes of one row in which a vertex has these colors."""
    supports = [Constraint(itemset, int(itemset <= set(colors))) for itemset in subsets("RGB")]
    return flaw_allowance(Instance(1, supports).bounds, [frozenset("RGB")], [], 1)


def _fooled(w: Working, name: str, graph: "nx.Graph[Any]", n: int, tolerance: int, size_tolerance: int) -> None:
    """Check that A(G) has a database here, though the graph has no coloring."""
    result = solve(reduce(graph, n=n, tolerance=tolerance, size_tolerance=size_tolerance).instance, time_limit=PATIENCE)
    fooled = result.status == "satisfied" and verify(reduce(graph)).status == "infeasible"
    setting = f"n={n}, τ={tolerance}, τn={size_tolerance}"
    w.check(fooled, f"{name} is not 3-colorable, but at {setting} a database of {result.size} rows fits A(G).")


@claim(
    "Lemma 2.2",
    "For n large enough, A(G) is satisfiable exactly when the graph is 3-colorable. So ApproSUPPSAT is NP-hard.",
    "holds",
    "Every n above τ·m + (v−1)·τn + v·(n mod 3) is large enough, and we call it safe. The text has two misprints: the "
    "items range over V, not B, and the last display has a stray factor 3.",
    strength="proved",
    scope="both directions, for every graph, tolerance and safe n; the code is run on all graphs of up to 5 vertices",
    theorem="lemma_2_2",
)
def np_hard(w: Working) -> None:
    w.note(
        "Give a row the potential Σ (1 − c + C(c,2)) over its vertices, each with c colors, plus its edge conflicts."
    )
    terms = [_counted_flaws("RGB"[:c]) for c in range(4)]
    w.check(
        terms == [1 - c + math.comb(c, 2) for c in range(4)],
        f"For c = 0..3 the checker counts {terms}. So a row of potential 0 yields a coloring.",
    )
    extra, edges, third, rest, tau, tau_n, short = nonnegative("extra edges third rest tau tau_n short")
    v, n = 1 + extra, 3 * third + rest
    size = n + tau_n - short
    total = v * _flaws(size, third, tau) + 3 * edges * tau
    w.note("Summed over n′ rows, it is at most v(n′ − 3(⌊n/3⌋ − τ) + 3τ) + 3|E|τ, since it is a sum of supports.")
    sample = reduce(nx.petersen_graph(), n=302, tolerance=2, size_tolerance=5)
    values = {extra: 9, edges: 15, third: 100, rest: 2, tau: 2, tau_n: 5, short: 0}
    used = flaw_allowance(sample.instance.bounds, sample.groups, sample.conflicts, 307)
    w.check(
        total.subs(values) == used, f"For the Petersen graph at n=302, τ=2, τn=5, the checker also makes that {used}."
    )
    margin = n - safe_size.safe_bound(v, 6 * v + 3 * edges, tau, tau_n, rest)
    same = identical(size - total, margin + extra * short)
    w.check(same, "With n′ = n + τn − d, the rows outnumber that sum by (n − the safe bound) + (v−1)·d.")
    w.note("At a safe n this is positive, so some row has potential 0.")
    least = all(
        safe_size.least_safe_n(*setting) == next(n for n in range(10**4) if safe_size.is_safe(n, *setting))
        for setting in product((1, 4, 11), (6, 42, 126), (0, 1, 2), (0, 1, 5))
    )
    w.check(least, "least_safe_n is the first safe n in 81 settings.")
    graphs = nx.graph_atlas_g()[1:53]
    agree = all(verify(reduce(graph)).status == _status(graph) for graph in graphs)
    w.check(agree, f"On {len(graphs)} graphs, the checked answer for A(G) agrees with trying every coloring.")


@claim(
    "Lemma 2.2",
    "If 3 does not divide n, one or two more copies of the first row fill the database.",
    "remark",
    "The error of 1 or 2 is well within O(m). Empty rows avoid even that, so the reduction also works for exact "
    "supports.",
    strength="proved",
    scope="for every graph and n; the code is run once for each remainder",
    theorem="coloring_is_exact",
)
def padding(w: Working) -> None:
    for rest in range(3):
        reduction = reduce(nx.complete_graph(3), n=3 + rest, tolerance=0)
        ours = coloring_to_database(reduction, {0: "R", 1: "G", 2: "B"})
        first = next(iter(ours.rows))
        printed = Database.from_counts([*((row, count) for row, count in ours.rows.items() if row), (first, rest)])
        errors = [recount(reduction.instance, database).max_error for database in (printed, ours)]
        w.check(
            errors == [rest, 0], f"n mod 3 = {rest}: the error is {errors[0]} with copies, {errors[1]} with empty rows."
        )


@claim(
    "Lemma 2.2",
    "For some constant, at most that constant times m transactions give a vertex no color.",
    "remark",
    "Such a constant exists. The greatest possible number is (n mod 3) + τn + 6τ.",
    strength="proved",
    scope="the bound as a polynomial; it is attained in 27 settings",
)
def missing_vertex(w: Working) -> None:
    third, rest, tau, tau_n = nonnegative("third rest tau tau_n")
    bound = sympy.expand(_flaws(3 * third + rest + tau_n, third, tau))
    w.note(f"The size, less the three single supports, plus the three pairs, is at most {bound}, with rest = n mod 3.")
    counted, attained = True, True
    for remainder, tolerance, size_tolerance in product(range(3), repeat=3):
        most = int(bound.subs({rest: remainder, tau: tolerance, tau_n: size_tolerance}))
        one = reduce(nx.empty_graph(1), n=30 + remainder, tolerance=tolerance, size_tolerance=size_tolerance)
        counted &= flaw_allowance(one.instance.bounds, one.groups, one.conflicts, one.n + size_tolerance) == most
        counts = [most, 10 - 3 * tolerance, tolerance]  # of each row with no color, one color and two colors
        rows = Database.from_counts((row, counts[len(row)]) for row in subsets(one.groups[0]) if len(row) < 3)
        attained &= check(one.instance, rows).valid
    w.check(counted, "The checker's counting argument permits just that many, for each rest, τ and τn in 0..2.")
    w.check(attained, "Each time a database with that many empty rows fits. Each pair of colors is in τ of its rows.")


@claim(
    "Lemma 2.2",
    "The size n = k0·m² is large enough once k0 exceeds a constant k that arises in the proof.",
    "remark",
    "That is right, but this k is easily mistaken for the constant of the tolerances. If both tolerances are 13m, "
    "then k0 = 14 is too small. Seven sixths of the tolerances' constant is always enough.",
    strength="example",
    scope="a recounted database; the factor 7/6 is proved",
    theorem="paper_size_is_safe",
)
def k0_constant(w: Working) -> None:
    grotzsch, m = nx.mycielski_graph(4), 126
    w.note("Let both tolerances be 13m, and take k0=14.")
    _fooled(w, "The Grötzsch graph", grotzsch, 14 * m**2, 13 * m, 13 * m)
    v, size, k, more = nonnegative("v m k more")
    margin = (k + 1 + more) * size**2 - safe_size.safe_bound(v, size, k * size, 0, 0)
    w.check(never_negative(margin - size**2), "With τ=k·m, τn=0 and k0 ≥ k+1, n exceeds the safe bound by at least m².")


@claim(
    "Theorem 2.3",
    "ApproSUPPSAT is NP-complete.",
    "holds",
    "It is so for every fixed k. Like the paper, we take it as known that 3-colorability is NP-hard.",
    strength="proved",
    scope="on that one premise, with running times; the code is run on all graphs of up to 4 vertices",
    theorem="np_complete",
)
def np_complete(w: Working) -> None:
    graphs = nx.graph_atlas_g()[1:19]
    for k in (0, 1, 13):
        k0, agree = 7 * k // 6 + 1, True
        for graph in graphs:
            m = reduce(graph).m
            answer = verify(reduce(graph, n=k0 * m**2, tolerance=k * m))
            short = answer.database is None or len(answer.database.rows) <= max_distinct_rows(m)
            agree &= answer.reduction.safe and short and answer.status == _status(graph)
        w.check(agree, f"At k={k}, n = {k0}·m² is safe. A(G) has a short witness if G has a coloring, and else none.")


@claim(
    "Section 2",
    "With a constant error γ in place of O(m), the same proof gives hardness for n > γ·m.",
    "corrected",
    "The problem does stay hard. The threshold is exact if the size has no tolerance and is a multiple of 3, and "
    "otherwise A(G) needs a slightly larger n.",
    strength="counterexample",
    scope="a recounted database; the corrected threshold is proved",
    theorem="constant_tolerance",
)
def gamma_threshold(w: Working) -> None:
    wheel = nx.wheel_graph(6)
    w.check(
        reduce(wheel).m < 71, f"The wheel with 5 rim vertices has m={reduce(wheel).m}, so n=71 is above γ·m at γ=1."
    )
    _fooled(w, "That wheel", wheel, 71, 1, 1)
    v, m, gamma = nonnegative("v m gamma")
    w.check(
        identical(safe_size.safe_bound(v, m, gamma, 0, 0), gamma * m), "With τn=0 and n mod 3 = 0, the bound is γ·m."
    )


@claim(
    "Section 2",
    "A separate error for each constraint could give tighter bounds.",
    "holds",
    "The sum of the errors takes the place of γ·m, if the size is exact and a multiple of 3.",
    strength="proved",
    scope="for every graph and all errors; the code is run on all graphs of up to 4 vertices",
    theorem="weighted_errors",
)
def weighted_errors(w: Working) -> None:
    graphs, counted, agree = nx.graph_atlas_g()[1:19], True, True
    for graph in graphs:
        errors = [k % 4 for k in range(reduce(graph).m)]
        exact = reduce(graph, n=3 * (sum(errors) // 3 + 1), tolerance=0)
        instance = weighted_instance(exact.instance, errors)
        counted &= flaw_allowance(instance.bounds, exact.groups, exact.conflicts, exact.n) == sum(errors)
        agree &= verify(replace(exact, instance=instance)).status == _status(graph)
    w.note("Give the constraints the errors 0, 1, 2, 3, 0, … and let n be the first multiple of 3 above their sum.")
    w.check(counted, "The checker's counting argument permits just as many flaws as that sum.")
    w.check(agree, f"On {len(graphs)} graphs the instance is satisfiable exactly when a coloring exists.")


@claim(
    "Lemma 2.2",
    "The proof needs a large n. The paper does not look for the least one.",
    "remark",
    "No smaller bound than ours serves all graphs: at the bound, the uncolorable Grötzsch graph has a satisfiable "
    "instance.",
    strength="proved",
    scope="for all tolerances; the code is run in three settings",
    theorem="bound_is_tight",
)
def tight_bound(w: Working) -> None:
    grotzsch = nx.mycielski_graph(4)
    for tolerance, size_tolerance, n in ((1, 0, 126), (1, 1, 158), (2, 2, 283)):
        bound = safe_size.safe_bound(11, 126, tolerance, size_tolerance, n % 3)
        w.check(bound == n, f"For τ={tolerance}, τn={size_tolerance} and n mod 3 = {n % 3}, a safe n is above {bound}.")
        _fooled(w, "The Grötzsch graph", grotzsch, n, tolerance, size_tolerance)
    statuses = [
        solve(reduce(nx.complete_graph(4), n=n, tolerance=1, size_tolerance=0).instance).status for n in (30, 33)
    ]
    w.check(
        statuses == ["satisfied", "infeasible"], "Not every graph attains it: at τ=1, τn=0, K4 fits at 30 but not 33."
    )


@claim(
    "Section 2",
    "If n is itself O(m), then n copies of the set of all items are close enough, and the problem is trivial.",
    "remark",
    "That is right when the tolerance grows to match n. If the ratio is fixed instead, the problem is trivial for "
    "targets up to n ≤ 2τ, and NP-hard already at n = 3τ.",
    strength="proved",
    scope="hardness, for every graph and τ ≥ 1; the code is run on all graphs of up to 4 vertices",
    theorem="small_n_is_hard",
)
def small_n(w: Working) -> None:
    errors = []
    for n in range(1, 9):
        every_target = letters(n, " ".join(f"a:{s}" for s in range(n + 1)))
        all_full, half_full = (Database.from_counts([(["a"], full), ([], n - full)]) for full in (n, n // 2))
        errors.append([recount(every_target, rows).max_error for rows in (all_full, half_full)])
    w.check(
        errors == [[n, math.ceil(n / 2)] for n in range(1, 9)],
        "For n = 1..8 and all targets up to n, the paper's n full rows err by n, and ⌊n/2⌋ full rows by ⌈n/2⌉.",
    )
    w.note("At n=3τ, ask 3τ of each color, 0 of each pair of A(G), and 2τ of the set of all items.")
    w.note("Then τ rows are full and use up every pair's tolerance, and the other 3τ must be proper colorings.")
    graphs = nx.graph_atlas_g()[1:19]
    expected = [_status(graph) for graph in graphs]
    found = [solve(small_n_instance(graph)).status for graph in graphs]
    w.check(found == expected, f"On {len(graphs)} graphs the instance is satisfiable exactly when a coloring exists.")
    w.check(found[-1] == "infeasible", "So for K4, with both tolerances m and n=3m, no database fits at all.")
