"""The problems that a reduction may start from: how an input is answered, made smaller, measured and shown."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

import networkx as nx

from suppsat.core.checker import own_evidence
from suppsat.core.checker.rup import verify_proof
from suppsat.core.deadline import Deadline
from suppsat.reductions.trial_inputs import Formula, trial_formulas, trial_graphs
from suppsat.solver.engines.cdcl import run_sat


@dataclass(frozen=True)
class SourceProblem:
    """`solve` gives a solution of a yes-input, and None for a no-input. `yes` is the word for the first kind."""

    yes: str
    solve: Callable[[Any, Deadline], object]
    trials: Callable[[int], Iterable[Any]] | None = None


def coloring_problem(colors: int) -> SourceProblem:
    """Has the graph a proper coloring with so many colors?"""
    return SourceProblem(f"{colors}-colorable", partial(_color, colors), partial(trial_graphs, colors))


def _color(colors: int, graph: "nx.Graph[Any]", deadline: Deadline) -> dict[Hashable, int] | None:
    has = {vertex: range(k * colors + 1, (k + 1) * colors + 1) for k, vertex in enumerate(graph)}
    clauses = [list(choices) for choices in has.values()]
    clauses += [[-a, -b] for u, w in graph.edges() for a, b in zip(has[u], has[w], strict=True)]
    if (chosen := _satisfy(clauses, deadline)) is None:
        return None
    return {vertex: [chosen[k] for k in choices].index(True) + 1 for vertex, choices in has.items()}


def _satisfy(formula: Formula, deadline: Deadline) -> dict[int, bool] | None:
    """An assignment under which each clause has been evaluated, or None once the checker has accepted a proof."""
    names = sorted({abs(literal) for clause in formula for literal in clause})
    number = {sign * name: sign * k for k, name in enumerate(names, 1) for sign in (1, -1)}
    clauses = [[number[literal] for literal in clause] for clause in formula]
    if not all(clauses):
        return None
    answer = run_sat(clauses, deadline)
    if answer.model is not None and not any(map(answer.model.isdisjoint, clauses)):
        return {name: number[name] in answer.model for name in names}
    with own_evidence("the SAT solver", "proof"):
        verify_proof(clauses, len(names), answer.proof or (), deadline)
    return None


SAT = SourceProblem("satisfiable", _satisfy, trial_formulas)


def smaller_inputs(given: object) -> Iterator[Any]:
    """A graph without some vertices or edges, or a list without some entries. The boldest cuts come first."""
    if isinstance(given, nx.Graph):
        numbered = set(given) == set(range(len(given)))  # a reduction may rely on that
        for vertices in _shortened(list(given)):
            kept = given.subgraph(vertices).copy()
            yield nx.convert_node_labels_to_integers(kept) if numbered else kept
        for edges in _shortened(list(given.edges(data=True))):
            kept = nx.create_empty_copy(given)
            kept.add_edges_from(edges)
            yield kept
    elif isinstance(given, list):
        yield from _shortened(given)


def _shortened(parts: Sequence[Any]) -> Iterator[list[Any]]:
    """The parts without a half of them, then without a quarter, and so on down to each single one."""
    for power in reversed(range(len(parts).bit_length())):
        for start in range(0, len(parts), 2**power):
            yield [*parts[:start], *parts[start + 2**power :]]


def size_of(given: object) -> int:
    """The vertices and edges of a graph, the literals of a formula, or the values in any other collection."""
    if isinstance(given, nx.Graph):
        return len(given) + given.number_of_edges()
    if isinstance(given, str | bytes):
        return len(given)
    return sum(map(size_of, given)) if isinstance(given, Iterable) else 1


def show_input(given: object) -> str:
    """An input as Python would write it."""
    return f"vertices {list(given)}, edges {list(given.edges())}" if isinstance(given, nx.Graph) else repr(given)
