"""One database from one blueprint. The supports come first, then the lengths, and then the distinct rows."""

import logging
from dataclasses import replace

from suppsat.core.checker import satisfies
from suppsat.core.database import Database
from suppsat.core.deadline import Deadline
from suppsat.core.itemsets import EMPTY
from suppsat.core.result import Outcome
from suppsat.solver.auto import decide
from suppsat.solver.methods import METHOD_RECORDS
from suppsat.solver.search import Search
from suppsat.solver.search.walker import Level
from suppsat.solver.synthesis.blueprint import Blueprint
from suppsat.solver.synthesis.exchanging import exchanged
from suppsat.solver.synthesis.placing import Placer

SEARCHING = ("auto", "search")  # the methods that keep the lengths while they solve

MAX_ROWS = 2**22  # each row is placed by itself, and more would take many gigabytes
_MAX_MATRIX_BITS = 2**31  # rows × listed items; each of the two walks holds four times as many bits
_PATIENCE = 150_000_000  # a search that makes no headway in so much work, a second or two, has stalled
_PATIENCE_PER_ENTRY = 20_000  # per constraint and row, which ends the wait sooner on a tiny instance
_HEADWAY = 0.8  # a search makes headway when the constraints that it misses fall to this share
_MAX_RELISTED_ITEMS = 256  # with more rare items than this, dealing them nearly always meets the lengths

log = logging.getLogger("suppsat")


def build(
    blueprint: Blueprint,
    method: str,
    deadline: Deadline,
    seed: int,
    *,
    start: Database | None = None,
    rounds: int | None = None,
) -> tuple[Outcome, bool]:
    """The best database that was found, and whether it seems to have the supports. The checker has not seen it.

    `start` is a database that nearly fits. `rounds` limits the effort, for a blueprint that may be impossible.
    """
    has_shape = blueprint.lengths is not None or bool(blueprint.columns)
    if blueprint.size > MAX_ROWS or not (has_shape or blueprint.distinct):
        if blueprint.lengths is not None:
            log.warning(f"the row lengths of more than {MAX_ROWS:,} transactions are not kept")
        return _solved(blueprint, method, deadline, seed, start, rounds)
    core, placer = blueprint.core, Placer(blueprint, deadline, seed)
    rows, shaped = None, False
    if has_shape and method in SEARCHING and blueprint.size * len(core.singles) <= _MAX_MATRIX_BITS:
        level = placer.level(placer.dealt() if start is None else placer.encoded(start))
        search = Search(core.instance.bounds, deadline, seed, level=replace(level, cautious=True))
        if not search.advance(_patience(core)):
            search = _search(core, replace(level, live=search.rows()), deadline, seed)
        rows, shaped = search.rows(), search.solved
        start = None if shaped else search.database()
    outcome, solved = Outcome(details={"by": "search"} if method == "auto" else {}), shaped
    if rows is None or not shaped:
        outcome, solved = _solved(core, method, deadline, seed, start, rounds)
        if outcome.certificate:
            return outcome, False
        rows = placer.encoded(outcome.database or Database.from_counts({EMPTY: blueprint.size}))
    database = placer.filled(exchanged(core, placer.level(rows), deadline, seed))
    if blueprint.distinct and blueprint.missed_lengths(database):  # the lengths come before the distinct rows
        database = min(database, placer.filled(rows), key=blueprint.missed_lengths)
    if shaped and 0 < len(blueprint.rare) <= _MAX_RELISTED_ITEMS and blueprint.missed_lengths(database):
        # The rare items did not fit the gaps that were left for them, so they join the search.
        whole = blueprint.with_listed(blueprint.rare)
        placer = Placer(whole, deadline, seed)
        search = _search(whole, placer.level(placer.encoded(database)), deadline, seed)
        database = search.database() if search.solved else database
    return Outcome(database, reason=outcome.reason, details=outcome.details), solved


def _search(blueprint: Blueprint, level: Level, deadline: Deadline, seed: int) -> Search:
    """Search from `level` for as long as that makes headway."""
    search, least = Search(blueprint.instance.bounds, deadline, seed, level=level), float("inf")
    while not search.advance(_patience(blueprint)) and not deadline.expired and search.missed < _HEADWAY * least:
        least = search.missed
    return search


def _patience(blueprint: Blueprint) -> int:
    return min(_PATIENCE, _PATIENCE_PER_ENTRY * len(blueprint.instance.bounds.ranges) * blueprint.size)


def _solved(
    blueprint: Blueprint, method: str, deadline: Deadline, seed: int, start: Database | None, rounds: int | None
) -> tuple[Outcome, bool]:
    """The supports alone, as `solve` would meet them."""
    bounds = blueprint.instance.bounds
    if deadline.expired and start is not None:
        return Outcome(start, reason=deadline.reason), False
    if method == "auto" or (method == "search" and rounds is not None):
        outcome = decide(bounds, deadline, seed, start=start, rounds=rounds, vary=True)
    else:
        outcome = METHOD_RECORDS[method].run(blueprint.instance, deadline, seed)
    # Without a limit on the effort, nobody asks whether to try again, and the checker has the only word.
    return outcome, rounds is None or (outcome.database is not None and satisfies(bounds, outcome.database))
