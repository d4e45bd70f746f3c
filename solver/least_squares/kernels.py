"""The compiled inner loops of least squares. None calls another, and none allocates memory.

A sparse matrix comes as scipy holds it: row j has its entries at the places `starts[j]:starts[j + 1]`.
"""

import numpy as np
from numpy.typing import NDArray

from suppsat.solver.engines.compilation import kernel

Floats = NDArray[np.float64]
Indices = NDArray[np.int64]
U = np.uint64  # an unsigned index spares numba the test for a negative one, which lets it use vector instructions

_LOVASZ = 0.95  # LLL's δ: nearer to 1 gives shorter moves and takes longer
_TABU_STEPS = 3  # a move rests so long after its use, or the walk would undo it at once
_FADE_STEPS, _FADE = 2000, 0.8  # weights fade, so that old troubles do not block the walk for good


@kernel
def solve_nonnegative(
    gram: Floats, pull: Floats, counts: Floats, step: Floats, factor: Floats, order: Indices, size: int, spare: Floats
) -> None:
    """Find the `step` that minimizes step·gram·step/2 − pull·step and keeps `counts + step` nonnegative.

    This is the method of Lawson and Hanson, started from the positive counts. They are `order[:size]`, and `factor`
    begins with the upper Cholesky factor of their part of `gram`. `spare` is three rows of zeros to work in.
    """
    total, slope, direction, entered = len(counts), spare[0], spare[1], spare[2]
    least = 0.0
    for j in range(total):
        slope[j] = pull[j]
        least = max(least, 1e-4 * abs(pull[j]))
    for a in range(size):
        entered[order[a]] = 1
    while True:
        for a in range(size):
            direction[a] = slope[order[a]]
        for a in range(size):
            direction[a] /= factor[a, a]
            value = direction[a]
            if value:
                for b in range(U(a + 1), U(size)):
                    direction[b] -= value * factor[a, b]
        share, leaving = 1.0, -1
        for a in range(size - 1, -1, -1):
            value = direction[a]
            for b in range(U(a + 1), U(size)):
                value -= factor[a, b] * direction[b]
            value /= factor[a, a]
            direction[a] = value
            room = abs(counts[order[a]] + step[order[a]])
            if room + share * value < 0:
                share, leaving = -room / value, a
        for a in range(size):
            step[order[a]] += share * direction[a]
            slope[order[a]] *= 1 - share
        if leaving >= 0:  # cut its column out of the factor, and make the rest triangular again by rotations
            step[order[leaving]] = -counts[order[leaving]]
            size -= 1
            for a in range(size + 1):
                for b in range(U(max(leaving, a - 1)), U(size)):
                    factor[a, b] = factor[a, b + U(1)]
            for a in range(leaving, size):
                order[a] = order[a + 1]
                length = np.hypot(factor[a, a], factor[a + 1, a])
                cosine, sine = factor[a, a] / length, factor[a + 1, a] / length
                for b in range(U(a), U(size)):
                    upper, lower = factor[a, b], factor[a + 1, b]
                    factor[a, b], factor[a + 1, b] = cosine * upper + sine * lower, cosine * lower - sine * upper
            continue
        joining, steepest = -1, least
        for j in range(total):
            if not entered[j]:  # each joins at most once, which bounds the work; the caller goes on from here
                value = pull[j]
                for b in range(U(total)):
                    value -= gram[j, b] * step[b]
                if value > steepest:
                    joining, steepest = j, value
        if joining < 0:
            return
        order[size], slope[joining], entered[joining] = joining, steepest, 1
        for a in range(size + 1):
            direction[a] = gram[joining, order[a]]
        for a in range(size):
            value = direction[a] / factor[a, a]
            factor[a, size] = value
            for b in range(U(a + 1), U(size + 1)):
                direction[b] -= value * factor[a, b]
        factor[size, size] = np.sqrt(max(direction[size], 1e-9))
        size += 1


@kernel
def sweep(
    starts: Indices, places: Indices, order: Indices, counts: Floats, supports: Floats, low: Floats, high: Floats
) -> None:
    """Coordinate descent: move each count in `order` by the mean error of the supports that it adds to."""
    for j in order:
        pull = 0.0
        for entry in range(U(starts[j]), U(starts[j + 1])):
            i = U(places[entry])
            pull += min(max(supports[i], low[i]), high[i]) - supports[i]
        change = max(pull / (starts[j + 1] - starts[j]), -counts[j])
        if change:
            counts[j] += change
            for entry in range(U(starts[j]), U(starts[j + 1])):
                supports[U(places[entry])] += change


@kernel
def reduce_basis(basis: Floats, moves: Floats, k: int, swaps: int) -> int:
    """LLL on the rows of a lower triangular `basis`, from row `k`, with the same row operations on `moves`.

    Returns the row that it has reached after so many `swaps`, which is the number of rows once it is done.
    """
    size = len(basis)
    while k < size and swaps:
        for j in range(k - 1, -1, -1):
            if 2 * abs(basis[k, j]) > abs(basis[j, j]):
                times = np.rint(basis[k, j] / basis[j, j])
                for i in range(U(j + 1)):
                    basis[k, i] -= times * basis[j, i]
                for i in range(U(size)):
                    moves[k, i] -= times * moves[j, i]
        length = np.hypot(basis[k, k - 1], basis[k, k])
        if not length**2 < _LOVASZ * basis[k - 1, k - 1] ** 2:
            k += 1
            continue
        cosine, sine = basis[k, k - 1] / length, basis[k, k] / length
        for i in range(U(size)):
            basis[k, i], basis[k - 1, i] = basis[k - 1, i], basis[k, i]
            moves[k, i], moves[k - 1, i] = moves[k - 1, i], moves[k, i]
        for i in range(U(k - 1), U(size)):
            left, right = basis[i, k - 1], basis[i, k]
            basis[i, k - 1], basis[i, k] = cosine * left + sine * right, cosine * right - sine * left
        k, swaps = max(1, k - 1), swaps - 1
    return k


@kernel
def walk(
    by_move: tuple[Indices, Indices, Floats],
    by_value: tuple[Indices, Indices, Floats],
    values: Floats,
    low: Floats,
    high: Floats,
    weights: Floats,
    best: Floats,
    firm: int,
    used_at: Indices,
    draws: Floats,
    work: int,
) -> int:
    """Add and subtract moves until all `values` are in their ranges, or `work` is spent. Returns the work left.

    The moves are the rows of a sparse matrix, given by rows and by columns. A step takes a value outside its range and
    makes the cheapest move that helps it, or raises its weight if each move costs more than it gains. `best[0]` gets
    the values of least total error, and `best[1]` those of least squared error that have the first `firm` in range.
    """
    starts, places, amounts = by_move
    value_starts, value_moves, value_amounts = by_value
    least_total = least_squares = np.inf
    for step in range(len(draws)):
        total, squares, chosen, highest = 0.0, 0.0, -1, -1.0
        for i in range(len(values)):
            error = max(low[i] - values[i], values[i] - high[i])
            if error > 0:
                total += error
                squares += error * error if i >= firm else np.inf
                lot = draws[(step + 97 * i) % len(draws)]
                if lot > highest:
                    chosen, highest = i, lot
        for kind, better in enumerate((total < least_total, squares < least_squares)):
            for i in range(len(values) * better):
                best[kind, i] = values[i]
        least_total, least_squares = min(total, least_total), min(squares, least_squares)
        work -= len(values) // 4
        if chosen < 0 or work < 0:
            break
        cheapest, move, sign = 1e-9, -1, 0.0
        for entry in range(value_starts[chosen], value_starts[chosen + 1]):
            j = value_moves[entry]
            if step - used_at[j] >= _TABU_STEPS:
                way, cost = 1.0 if (value_amounts[entry] > 0) == (values[chosen] < low[chosen]) else -1.0, 0.0
                for a in range(U(starts[j]), U(starts[j + 1])):
                    at = U(places[a])
                    now, then = values[at], values[at] + way * amounts[a]
                    cost += weights[at] * (
                        max(low[at] - then, then - high[at], 0.0) - max(low[at] - now, now - high[at], 0.0)
                    )
                work -= (starts[j + 1] - starts[j]) // 4 + 1
                if cost < cheapest:
                    cheapest, move, sign = cost, j, way
        if move >= 0:
            used_at[move] = step
            for a in range(U(starts[move]), U(starts[move + 1])):
                values[places[a]] += sign * amounts[a]
        if cheapest > -1e-9:
            weights[chosen] += 1
        if step % _FADE_STEPS == 0:
            for i in range(len(values)):
                weights[i] = 1 + (weights[i] - 1) * _FADE
    return work
