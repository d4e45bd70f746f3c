"""More or fewer distinct rows, with the same supports. A search makes as many as it can, and a real table has few.

Call two items tied if their pair has a constraint. Two rows can exchange some of the items in which they differ, if
none of those is tied to one that stays. An itemset whose support then changes holds a pair that is not tied. So no
constrained support changes, and no itemset becomes frequent as long as those pairs stay below the threshold.
"""

from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array

from suppsat.core.deadline import Deadline
from suppsat.solver.engines.bit_matrix import Flags, Words
from suppsat.solver.engines.compilation import compiling, inlined, kernel
from suppsat.solver.search.walker import Level
from suppsat.solver.synthesis.blueprint import Blueprint
from suppsat.solver.synthesis.dealing import Numbers

_MAX_CELLS = 2**27  # items × (items + distinct rows), which can take a gigabyte or two
_WORK = 10**9  # tries × items, some seconds
_TRIES = 20_000  # per sweep, beside one for each distinct row
_PATIENCE = 100  # sweeps in a row that come no nearer
_HEADWAY = 0.9  # after a sweep that leaves more of the gap, the rows may drift, which opens new exchanges
_BRANCHING = 16  # only one try in so many may enlarge the FP-tree, since real rows come in families that begin alike


class _Limits(NamedTuple):
    """What the exchanges must respect."""

    tied: Flags
    room: Numbers  # by how much the support of each pair may grow
    counted: Flags
    slack: Numbers  # by how much the number of rows with more than k counted items may fall, and may rise


def exchanged(blueprint: Blueprint, level: Level, deadline: Deadline, seed: int) -> Words:
    """The rows of `level`, with as many distinct ones as the blueprint asks or nearly, and within its lengths."""
    goal, items, rng = blueprint.distinct, len(level.numbering.items), np.random.default_rng(seed)
    if goal is None or deadline.expired:
        return level.live
    words, inverse, counts = np.unique(level.live, axis=0, return_inverse=True, return_counts=True)
    if goal == len(words) or items * (items + len(words)) > _MAX_CELLS:
        return level.live
    rows = level.numbering.unpack(words)
    places = np.argsort(rows.sum(axis=1)[inverse.ravel()], kind="stable")
    limits, keys = _limits(blueprint, level, rows, counts), rng.integers(2**63, size=items)
    work, idle, drift = 0, 0, False
    while (gap := abs(goal - len(rows))) and work < _WORK and idle < _PATIENCE and not deadline.expired:
        tries = rng.integers(len(rows), size=(len(rows) + min(len(rows) ** 2, _TRIES), 2))
        rows, counts = np.vstack([rows, rows]), np.concatenate([counts, 0 * counts])
        with compiling(deadline):
            _sweep(rows, counts, goal, tries, keys, limits, drift)
        rows, counts = rows[counts > 0], counts[counts > 0]
        work += len(tries) * items
        idle = 0 if abs(goal - len(rows)) < gap else idle + 1
        drift = abs(goal - len(rows)) > _HEADWAY * gap
    # Each place gets a row of about the length that it had, since its rare items were dealt to suit that.
    order = rng.permutation(np.repeat(np.arange(len(rows)), counts))
    order = order[np.argsort(rows.sum(axis=1)[order], kind="stable")]
    result, packed = np.zeros_like(level.live), np.packbits(rows, axis=1, bitorder="little")
    result.view(np.uint8)[places, : packed.shape[1]] = packed[order]
    return result


def _limits(blueprint: Blueprint, level: Level, rows: Flags, counts: Numbers) -> _Limits:
    tied = np.zeros((rows.shape[1],) * 2, np.bool_)
    for itemset in blueprint.instance.bounds.ranges:
        if len(itemset) == 2:
            a, b = (level.numbering.number[item] for item in itemset)
            tied[a, b] = tied[b, a] = True
    matrix = csr_array(rows)
    room = min(blueprint.threshold - 1, blueprint.size) - (matrix.T @ (matrix * counts[:, None])).toarray(order="C")
    counted = np.array([item in level.counted for item in level.numbering.items], np.bool_)
    longer = blueprint.size - np.bincount(rows[:, counted].sum(axis=1), counts, len(level.longer)).cumsum()
    slack = [(longer[k] - low, high - longer[k]) for k, (low, high) in enumerate(level.longer)]
    return _Limits(tied, room, counted, np.array(slack, np.int64).reshape(-1, 2))


@kernel
def _sweep(
    rows: Flags, counts: Numbers, goal: int, tries: Numbers, keys: Numbers, limits: _Limits, drift: bool
) -> None:
    """Make each exchange of `tries` that leads towards `goal`, and with `drift` each that leaves it as far away.

    The second half of `rows` is for new ones. A row is known by its print, which is the XOR of its items' `keys`.
    """
    used = distinct = len(rows) // 2
    tree, buffer = np.zeros(4 * rows.sum() + 1, np.int64), np.empty(len(keys), np.int64)
    prints = [_enter(tree, rows[row], keys, counts[row])[0] for row in range(used)]
    place = {prints[row]: row for row in range(used)}
    for attempt in range(len(tries)):
        if distinct == goal or used + 2 > len(rows):
            break
        a, b = tries[attempt, 0], tries[attempt, 1]
        moving, staying = _split(rows[a], rows[b], limits.tied, attempt + a, buffer)
        if not len(staying):
            continue
        copies = min(counts[a], counts[b]) if distinct > goal else (min(counts[a], counts[b]) + 1) // 2
        copies = _charge(limits, rows[a], rows[b], moving, staying, 0, copies)
        key, after, nodes = 0, distinct, 0
        for item in moving:
            key ^= keys[item]
        for row in (a, b):
            is_new = prints[row] ^ key not in place or counts[place[prints[row] ^ key]] == 0
            after += is_new - (counts[row] == copies)
        if copies <= 0 or abs(goal - after) >= abs(goal - distinct) + drift:
            continue
        for old, new in ((a, used), (b, used + 1)):
            for item in range(len(keys)):
                rows[new, item] = rows[old, item]
            for item in moving:
                rows[new, item] = not rows[old, item]
            nodes += _enter(tree, rows[old], keys, -copies)[1] + _enter(tree, rows[new], keys, copies)[1]
        if nodes > 0 and attempt % _BRANCHING:
            for old, new in ((a, used), (b, used + 1)):
                _enter(tree, rows[old], keys, copies)
                _enter(tree, rows[new], keys, -copies)
            continue
        _charge(limits, rows[a], rows[b], moving, staying, copies, 0)
        for old, new in ((a, used), (b, used + 1)):
            counts[old] -= copies
            counts[place.setdefault(prints[old] ^ key, new)] += copies
        used, distinct = used + 2, after


@inlined
def _enter(tree: Numbers, row: Flags, keys: Numbers, copies: int) -> tuple[int, int]:
    """Add copies of a row to a tree whose nodes are hashed. Returns the row's print, and the nodes that were gained."""
    so_far = nodes = 0
    for item in range(len(row)):
        if row[item]:
            so_far ^= keys[item]
            node = so_far % len(tree)
            nodes += (tree[node] == 0) - (tree[node] == -copies)
            tree[node] += copies
    return so_far, nodes


@inlined
def _split(one: Flags, other: Flags, tied: Flags, choice: int, buffer: Numbers) -> tuple[Numbers, Numbers]:
    """The items in which two rows differ: a chosen one with all that are tied to it, directly or not, and the rest."""
    size = 0
    for item in range(len(one)):
        buffer[size] = item
        size += one[item] != other[item]
    first = choice % max(1, size)
    buffer[0], buffer[first] = buffer[first], buffer[0]
    done, end = 0, 1
    while done < end:
        for later in range(end, size):
            if tied[buffer[done], buffer[later]]:
                buffer[end], buffer[later] = buffer[later], buffer[end]
                end += 1
        done += 1
    return buffer[:end], buffer[end:size]


@inlined
def _charge(limits: _Limits, one: Flags, other: Flags, moving: Numbers, staying: Numbers, made: int, most: int) -> int:
    """Charge `made` copies of an exchange to the limits. Returns how many more they permit, up to `most`."""
    mine = theirs = growth = 0
    for a in moving:
        growth += limits.counted[a] * (1 - 2 * one[a])
        for b in staying:
            joined = one[a] != one[b]
            limits.room[a, b] = limits.room[b, a] = limits.room[a, b] - (made if joined else -made)
            if joined:
                most = min(most, limits.room[a, b])
    for item in range(len(one)):
        mine, theirs = mine + limits.counted[item] * one[item], theirs + limits.counted[item] * other[item]
    for k in range(min(max(mine, theirs) + abs(growth), len(limits.slack))):
        change = (mine + growth > k) + (theirs - growth > k) - (mine > k) - (theirs > k)
        if change:
            limits.slack[k, 0] += change * made
            limits.slack[k, 1] -= change * made
            most = min(most, limits.slack[k, 1 if change > 0 else 0])
    return most
