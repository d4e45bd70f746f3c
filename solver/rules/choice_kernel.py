"""The compiled search for whole supports that meet every ratio. It works in floating point, and proves nothing."""

import numpy as np
from numpy.typing import NDArray

from suppsat.solver.engines.compilation import inlined, kernel

Indices = NDArray[np.int64]
Reals = NDArray[np.float64]

_TINY = 1e-30  # stands for 0 in a divisor


@inlined
def _demands(box: Reals, members: Indices, numbers: Reals, is_tie: bool, n: float, out: Reals) -> None:
    """The range that one condition leaves each member. This is `Tie.demands`, or Σ number · support ≤ 0 for a cut."""
    if is_tie:
        both, left, right = members[0], members[1], members[2]
        least, most, least_lift, most_lift = numbers[0], numbers[1], numbers[2] / n + _TINY, numbers[3] / n
        low, high = max(least, least_lift * box[right, 0]) + _TINY, min(most, most_lift * box[right, 1]) + _TINY
        out[0, 0], out[0, 1] = low * box[left, 0] - 1e-9, high * box[left, 1]
        out[1, 0], out[1, 1] = box[both, 0] / high, (box[both, 1] + 1e-9) / low
        out[2, 0] = max(least, box[both, 0] / box[left, 1]) / most_lift
        out[2, 1] = (min(most, box[both, 1] / box[left, 0]) + 1e-15) / least_lift
        return
    slack = 0.0
    for k in range(len(members)):
        slack -= numbers[k] * box[members[k], 0 if numbers[k] > 0 else 1]
    for k in range(len(members)):
        low, high = box[members[k], 0], box[members[k], 1]
        out[k, 0] = low if numbers[k] > 0 else high + slack / numbers[k]
        out[k, 1] = low + slack / numbers[k] if numbers[k] > 0 else high


@kernel
def choose(
    box: Reals,
    guide: Reals,
    blame: Reals,
    ties: int,
    members: Indices,
    numbers: Reals,
    starts: Indices,
    watchers: Indices,
    watcher_starts: Indices,
    failures: int,
    work: int,
) -> tuple[int, int]:
    """Shrink `box` to one point, depth first. Returns 1 on success, −1 if there is none or else 0, and the work left.

    Row i of `box` is the range of support i, and row 0 is n. Condition c has the `members` and `numbers` from
    `starts[c]` on, and the first `ties` conditions are ties. `watchers` lists the conditions of each support likewise.
    Narrow ranges that have taken `blame` for failures are fixed first, as near to `guide` as they allow.
    """
    count, n = len(starts) - 1, box[0, 0]
    queue, queued, head, tail = np.arange(count), np.ones(count, np.bool_), 0, count
    out = np.zeros((len(box) + 3, 2))
    saved = np.zeros((2 * len(box) + 1, len(box), 2))  # the other case of each split
    split = np.zeros(len(saved), np.int64)
    depth = 0
    while failures > 0 and work > 0:
        failed = False
        while head < tail:
            condition = queue[head % count]
            head, queued[condition] = head + 1, False
            if failed or work <= 0:
                continue
            start, end = starts[condition], starts[condition + 1]
            own = members[start : end - (condition < ties)]
            _demands(box, own, numbers[start:end], condition < ties, n, out)
            work -= len(own)
            for k in range(len(own)):
                i = own[k]
                if out[k, 0] > box[i, 0] or out[k, 1] < box[i, 1]:
                    box[i, 0], box[i, 1] = max(box[i, 0], np.ceil(out[k, 0])), min(box[i, 1], np.floor(out[k, 1]))
                    if box[i, 0] > box[i, 1]:
                        failed = True
                        break
                    for other in watchers[watcher_starts[i] : watcher_starts[i + 1]]:
                        if not queued[other]:
                            queue[tail % count], queued[other], tail = other, True, tail + 1
            for k in range(len(own) if failed else 0):
                blame[own[k]] += 1
        work -= len(box)
        chosen = _most_urgent(box, blame)
        if failed and depth == 0:
            return -1, work
        if failed:
            depth, failures = depth - 1, failures - 1
            _copy(saved[depth], box)
        elif chosen < 0:
            return int(work > 0), work
        else:
            _copy(box, saved[depth])
            split[depth], depth = chosen, depth + 1
            _cut(box[chosen], saved[depth - 1, chosen], guide[chosen])
        i = split[depth - (not failed)]
        for other in watchers[watcher_starts[i] : watcher_starts[i + 1]]:
            queue[tail % count], queued[other], tail = other, True, tail + 1
    return 0, work


@inlined
def _most_urgent(box: Reals, blame: Reals) -> int:
    chosen, best = -1, 0.0
    for i in range(len(box)):
        urgency = blame[i] / (box[i, 1] - box[i, 0] + 1)
        if box[i, 0] < box[i, 1] and urgency > best:
            chosen, best = i, urgency
    return chosen


@inlined
def _cut(first: Reals, second: Reals, aim: float) -> None:
    """Divide a range in two. The first part is the end nearest to `aim`, or begins at `aim` if that is inside."""
    low, high = first[0], first[1]
    if aim <= low:
        first[1], second[0] = low, low + 1
    elif aim >= high:
        first[0], second[1] = high, high - 1
    elif aim - low < high - aim:
        first[0], second[1] = aim, aim - 1
    else:
        first[1], second[0] = aim, aim + 1


@inlined
def _copy(source: Reals, target: Reals) -> None:
    for i in range(len(source)):
        target[i, 0], target[i, 1] = source[i, 0], source[i, 1]
