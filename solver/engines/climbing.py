"""The compiled tabu search for transactions of a high score."""

import numpy as np
from numpy.typing import NDArray

from suppsat.solver.engines.compilation import kernel

Indices = NDArray[np.int64]


@kernel
def climb(
    rows: NDArray[np.bool_],
    weights: NDArray[np.float64],
    items: Indices,
    item_starts: Indices,
    terms: Indices,
    term_starts: Indices,
    steps: int,
) -> NDArray[np.float64]:
    """Replace each row by the best one that a tabu search from it meets, and return the scores.

    Term c has the items `items[item_starts[c]:item_starts[c + 1]]`, and `terms` lists the terms of each item likewise.
    """
    item_count = rows.shape[1]
    scores = np.zeros(len(rows))
    missing = np.zeros(len(weights), np.int64)
    missing_sum = np.zeros(len(weights), np.int64)  # the missing item itself, where there is only one
    worth = np.zeros(item_count)  # what each item adds to the row, or would add
    free_at = np.zeros(item_count, np.int64)
    row = np.zeros(item_count, np.bool_)
    for start in range(len(rows)):
        score = 0.0
        for item in range(item_count):
            row[item], worth[item], free_at[item] = rows[start, item], 0.0, 0
        for term in range(len(weights)):
            missing[term] = missing_sum[term] = 0
            for k in range(item_starts[term], item_starts[term + 1]):
                if not row[items[k]]:
                    missing[term] += 1
                    missing_sum[term] += items[k]
            if missing[term] == 1:
                worth[missing_sum[term]] += weights[term]
            elif missing[term] == 0:
                score += weights[term]
                for k in range(item_starts[term], item_starts[term + 1]):
                    worth[items[k]] += weights[term]
        scores[start] = score
        for step in range(1, steps + 1):
            chosen, gain = -1, -np.inf
            for offset in range(item_count):
                item = (offset + start + step) % item_count
                change = -worth[item] if row[item] else worth[item]
                if change > gain and (free_at[item] < step or score + change > scores[start] + 1e-9):
                    chosen, gain = item, change
            if chosen < 0:
                break
            sign = -1 if row[chosen] else 1
            row[chosen], free_at[chosen], score = not row[chosen], step + 2 + (start + step) % 5, score + gain
            for term in terms[term_starts[chosen] : term_starts[chosen + 1]]:
                others = missing[term] - (sign > 0)
                if others == 1:
                    worth[missing_sum[term] - chosen * (sign > 0)] += sign * weights[term]
                elif others == 0:
                    for k in range(item_starts[term], item_starts[term + 1]):
                        if items[k] != chosen:
                            worth[items[k]] += sign * weights[term]
                missing[term] -= sign
                missing_sum[term] -= sign * chosen
            if score > scores[start] + 1e-9:
                scores[start] = score
                for item in range(item_count):
                    rows[start, item] = row[item]
    return scores
