"""The compiled inner loops. They share one file because numba's cache does not notice a changed callee elsewhere.

A row is a bit set of literals: the first half says which items it holds, and the second half which it lacks. Each cell
is a conjunction of literals with a range for its count. A cell outside its range costs its weight on that side, per
transaction; weights grow where the search is stuck.

Where row lengths are kept, the first cells have no literals: cell k counts the rows that are longer than k. A flip
changes a length by one, and so changes exactly one of these cells.
"""

from typing import Any, NamedTuple

import numpy as np
from numba import types
from numba.extending import intrinsic
from numpy.typing import NDArray

from suppsat.solver.engines.compilation import inlined, kernel
from suppsat.solver.search.trie import Trie

U = np.uint64  # an unsigned index spares numba the test for a negative one

VIOLATED, WORK, STEP, SCAN = range(4)  # the entries of State.counters
ABOVE, BELOW = range(2)  # the sides of a range, and the rows of State.change for one more and one fewer

_TABU_STEPS = 3  # a flip may not be undone for so many steps, or two cells would pass one error back and forth
_GOOD_ENOUGH = 0.3  # a flip that nets this share of what its own cell gains is taken at once
_HOPELESS = 4.0  # a flip is given up when it has cost this many times what its own cell gains
_FREE = 1e-6  # a price this near to 0 is 0, but for rounding
_FREE_FLIP_ODDS = 4  # free flips alone can go round in a circle, so one in so many raises a weight as well
_DECAY = 0.8  # the share of its gain that a weight keeps when weights fade, so that old trouble is forgotten
_FEW_ROWS = 8  # fewer rows than this, one flip from a cell, may all be the wrong ones
_JUMP_ODDS = 64  # with only few rows one flip from a cell, one stuck step in so many brings in a row from further off

# Work is counted in visits to a node of a trie. The other operations count as the visits that take as long.
_STEP_WORK, _PRICE_WORK, _UPDATE_WORK = 10, 4, 3
_TOTALS_PER_VISIT, _WORDS_PER_VISIT = 8, 4  # a scan of the border runs through these in order, which is quicker
_MULTIPLIER, _INCREMENT = U(6364136223846793005), U(1442695040888963407)  # Knuth's linear congruential generator


class State(NamedTuple):
    """Everything that a walk changes, and its settings."""

    rows: NDArray[np.uint64]  # per row, its literals
    columns: NDArray[np.uint64]  # per literal, its rows
    live: int  # the rows that may change; any others start at the next multiple of 64
    counted: NDArray[np.bool_]  # per literal, whether its item counts towards a row's length
    length: NDArray[np.int64]  # per live row
    by_length: NDArray[np.uint64]  # per length, its rows; there is one cell for each but the last
    literals: NDArray[np.int64]
    starts: NDArray[np.int64]  # cell c is literals[starts[c]:starts[c + 1]]
    low: NDArray[np.int64]
    high: NDArray[np.int64]
    tally: NDArray[np.int64]  # per cell, its count
    weight: NDArray[np.float64]  # per cell and side
    change: NDArray[np.float32]  # per side and cell, what one more or one fewer would cost
    violated: NDArray[np.int64]
    place: NDArray[np.int64]  # per cell, its place among the violated ones, or -1
    undo: NDArray[np.int64]  # per row, the literal that would undo its last flip, and the step of that flip
    candidates: NDArray[np.int64]
    counters: NDArray[np.int64]
    raised: NDArray[np.float64]  # the weight added since the last decay
    random: NDArray[np.uint64]
    rivals: int  # violated cells drawn per step, of which the worst is worked on
    samples: int  # flips tried per step
    curvature: float  # 0 for a cost linear in the error, ½ for a quadratic one
    growth: float  # a weight that is raised grows by 1 and this share of itself
    memory: float  # weights decay once this much has been added per cell


@intrinsic  # type: ignore[untyped-decorator]
def _borrowed(context: Any, record: Any) -> Any:
    """The same named tuple, with arrays that do not own their memory. Its caller in Python keeps them alive.

    numba counts the references to an array at each call, which would take most of the time of a walk.
    """

    def generate(target: Any, builder: Any, _: Any, arguments: Any) -> Any:
        value = arguments[0]
        for index, member in enumerate(record):
            if isinstance(member, types.Array):
                place = [index, target.data_model_manager[member].get_field_position("meminfo")]
                value = builder.insert_value(value, builder.extract_value(value, place).type(None), place)
        return value

    return record(record), generate


@intrinsic  # type: ignore[untyped-decorator]
def _count_bits(context: Any, word: Any) -> Any:
    return types.int64(types.uint64), lambda _, builder, __, arguments: builder.ctpop(arguments[0])


@inlined
def _lowest_bit(word: np.uint64) -> int:
    return _count_bits((word - U(1)) & ~word)  # type: ignore[no-any-return]


@inlined
def _below(s: State, limit: int) -> int:
    """A random integer below `limit`."""
    s.random[0] = s.random[0] * _MULTIPLIER + _INCREMENT
    return int(np.int64(((s.random[0] >> U(32)) * U(limit)) >> U(32)))


@inlined
def _opposite(s: State, literal: int) -> int:
    half = len(s.columns) // 2
    return literal + half if literal < half else literal - half


@inlined
def _cost(s: State, cell: int, count: int) -> float:
    side, error = (ABOVE, count - s.high[cell]) if count > s.high[cell] else (BELOW, s.low[cell] - count)
    return float(s.weight[cell, side] * error * (1 + s.curvature * (error - 1))) if error > 0 else 0.0


@inlined
def _refresh(s: State, cell: int) -> None:
    """Bring `change` and the list of violated cells up to date with a cell's count and weights."""
    count = s.tally[cell]
    now = _cost(s, cell, count)
    s.change[ABOVE, cell] = _cost(s, cell, count + 1) - now
    s.change[BELOW, cell] = _cost(s, cell, count - 1) - now
    if now > 0 and s.place[cell] < 0:
        s.place[cell] = s.counters[VIOLATED]
        s.violated[s.counters[VIOLATED]] = cell
        s.counters[VIOLATED] += 1
    elif now == 0 and s.place[cell] >= 0:
        s.counters[VIOLATED] -= 1
        last = s.violated[s.counters[VIOLATED]]
        s.violated[s.place[cell]] = last
        s.place[last] = s.place[cell]
        s.place[cell] = -1


@inlined
def _push_children(s: State, trie: Trie, row: int, node: np.uint64, size: int) -> int:
    """Put the children of `node` whose literals the row has on the stack, and return its new size."""
    for group in range(trie.first_group[node], trie.first_group[node + U(1)]):
        mask = trie.mask[U(group)]
        present = s.rows[U(row), U(trie.word[U(group)])] & mask
        while present:
            trie.stack[U(size)] = trie.first_child[U(group)] + _count_bits(mask & (present - U(1)) & ~present)
            size += 1
            present &= present - U(1)
    return size


@inlined
def _length_cell(s: State, row: int, literal: int) -> tuple[int, int]:
    """The side and the cell of the count that changes when a counted item enters or leaves a row."""
    return (ABOVE, s.length[row]) if literal < len(s.columns) // 2 else (BELOW, s.length[row] - 1)


@inlined
def _price(s: State, trie: Trie, row: int, literal: int, limit: float) -> float:
    """What it costs to make `literal` true in a row, or infinity once the sum passes `limit`."""
    total = 0.0
    if s.counted[literal]:
        total += s.change[_length_cell(s, row, literal)]
    for side in range(2):
        trie.stack[0], size, done = literal if side == ABOVE else _opposite(s, literal), 1, 0
        while done < size:
            node = U(trie.stack[U(done)])
            done += 1
            total += s.change[side, U(trie.cell[node])]
            if total > limit:
                s.counters[WORK] += done + 2 * _PRICE_WORK
                return np.inf
            size = _push_children(s, trie, row, node, size)
        s.counters[WORK] += size + _PRICE_WORK
    return total


@inlined
def _flip(s: State, trie: Trie, row: int, literal: int) -> None:
    """Make `literal` true in a row where it is false."""
    if s.counted[literal]:
        way, changed = _length_cell(s, row, literal)
        s.tally[changed] += 1 if way == ABOVE else -1
        s.length[row] += 1 if way == ABOVE else -1
        _refresh(s, changed)
        for length in range(changed, changed + 2):
            s.by_length[length, row >> 6] ^= U(1) << U(row & 63)
    for side in range(2):
        root = literal if side == ABOVE else _opposite(s, literal)
        trie.stack[0], size, done = root, 1, 0
        while done < size:
            node = U(trie.stack[U(done)])
            done += 1
            cell = trie.cell[node] + 0  # now an int64, so that _refresh is compiled only once
            if cell < len(s.tally):
                s.tally[cell] += 1 if side == ABOVE else -1
                _refresh(s, cell)
            size = _push_children(s, trie, row, node, size)
        s.counters[WORK] += _UPDATE_WORK * size
        s.rows[row, root >> 6] ^= U(1) << U(root & 63)
        s.columns[root, row >> 6] ^= U(1) << U(row & 63)


@inlined
def _sample_rows(s: State, cell: int, negated: int, quota: int) -> int:
    """Put up to `quota` rows among the candidates: those in the cell, once its literal at `negated` is turned.

    For a cell of lengths they are the shortest rows in it, or with a `negated` the longest ones outside.
    """
    words = (s.live + 63) >> 6
    word, found = _below(s, words), 0
    for _ in range(words):
        present = s.by_length[cell + (negated < 0), word] if cell + 1 < len(s.by_length) else ~U(0)
        for position in range(s.starts[cell], s.starts[cell + 1]):
            literal = s.literals[position]
            present &= s.columns[U(_opposite(s, literal) if position == negated else literal), U(word)]
        s.counters[WORK] += 1
        while present:
            s.candidates[found] = 64 * word + _lowest_bit(present)
            found += 1
            present &= present - U(1)
        if found >= quota:
            break
        word = word + 1 if word + 1 < words else 0
    while found > quota:
        found -= 1
        s.candidates[_below(s, found + 1)] = s.candidates[found]
    return found


@inlined
def _pick_violated(s: State) -> int:
    """The cell that is furthest from its range, among some random violated ones."""
    chosen, worst = 0, 0
    for _ in range(s.rivals):
        cell = s.violated[_below(s, s.counters[VIOLATED])]
        error = max(s.tally[cell] - s.high[cell], s.low[cell] - s.tally[cell])
        if error > worst:
            chosen, worst = cell, error
    return chosen


@inlined
def _holds(s: State, row: int, literal: int) -> bool:
    return bool(s.rows[row, literal >> 6] >> U(literal & 63) & U(1))


@inlined
def _resizing_literal(s: State, row: int, side: int) -> int:
    """A literal that makes a row shorter or longer, or -1. A new item is taken from a random row."""
    half, source = len(s.columns) // 2, row if side == ABOVE else _below(s, s.live)
    chosen, seen = -1, 0
    for word in range(half >> 6):
        present = s.rows[source, word] if side == ABOVE else s.rows[source, word] & ~s.rows[row, word]
        while present:
            item = 64 * word + _lowest_bit(present)
            present &= present - U(1)
            seen += s.counted[item]
            if s.counted[item] and _below(s, seen) == 0:
                chosen = item + half if side == ABOVE else item
    s.counters[WORK] += 1 + seen
    return chosen


@inlined
def _best_flip(s: State, trie: Trie, cell: int, side: int) -> tuple[int, int, float, int]:
    """Among some flips that help a violated cell, the cheapest that costs nothing: its row (or -1), literal and price.

    The last value is the number of rows that were one flip from helping.
    """
    first, length = s.starts[cell], s.starts[cell + 1] - s.starts[cell]
    gain = -s.change[1 - side, cell]
    best, best_row, best_literal, seen = _FREE, -1, 0, 0
    resizing, length = length == 0, max(1, length)
    turn = _below(s, length)
    for offset in range(length):
        position = first + (turn + offset) % length
        literal = _opposite(s, s.literals[position]) if side == ABOVE else s.literals[position]
        found = _sample_rows(s, cell, -1 if side == ABOVE else position, max(1, s.samples // length))
        seen += found
        for index in range(found):
            row = s.candidates[index]
            if resizing:
                literal = _resizing_literal(s, row, side)
            if literal < 0 or (s.undo[row, 0] == literal and s.counters[STEP] - s.undo[row, 1] < _TABU_STEPS):
                continue
            price = _price(s, trie, row, literal, best + _HOPELESS * gain)
            if price < best:
                best, best_row, best_literal = price, row, literal
                if best < -_GOOD_ENOUGH * gain:
                    return best_row, best_literal, best, seen
    return best_row, best_literal, best, seen


@inlined
def _raise_weight(s: State, cell: int, side: int) -> None:
    """Shift weight towards the side on which the cell is stuck, and now and then let all weights fade."""
    step = 1 + s.growth * s.weight[cell, side]
    s.weight[cell, side] += step
    s.weight[cell, 1 - side] = max(1.0, s.weight[cell, 1 - side] - step)
    _refresh(s, cell)
    s.raised[0] += step
    if s.raised[0] > s.memory * len(s.tally):
        s.raised[0] = 0
        s.counters[WORK] += len(s.tally)
        for other in range(len(s.tally)):
            for each_side in range(2):
                s.weight[other, each_side] = 1 + (s.weight[other, each_side] - 1) * _DECAY
            _refresh(s, other)


@kernel
def count_cells(s: State) -> None:
    """Count every cell from scratch."""
    s = _borrowed(s)
    s.counters[VIOLATED] = 0
    lengths = len(s.by_length) - 1
    for turn in range(len(s.tally)):
        cell = lengths - 1 - turn if turn < lengths else turn  # a cell of lengths holds the rows of the next one
        s.tally[cell], s.place[cell] = s.tally[cell + 1] if cell + 1 < lengths else 0, -1
        for word in range((s.live + 63) >> 6):
            present = s.by_length[cell + 1, word] if cell < lengths else ~U(0)
            for position in range(s.starts[cell], s.starts[cell + 1]):
                present &= s.columns[U(s.literals[position]), U(word)]
            s.tally[cell] += _count_bits(present)
        _refresh(s, cell)


@kernel
def walk(s: State, trie: Trie, work: int) -> None:
    """Flip bits until no cell is violated, or `work` is spent."""
    s, trie = _borrowed(s), _borrowed(trie)
    end = s.counters[WORK] + work
    while s.counters[VIOLATED] > 0 and s.counters[WORK] < end:
        s.counters[STEP] += 1
        s.counters[WORK] += _STEP_WORK
        cell = _pick_violated(s)
        side = ABOVE if s.tally[cell] > s.high[cell] else BELOW
        row, literal, price, seen = _best_flip(s, trie, cell, side)
        if row >= 0:
            _flip(s, trie, row, literal)
            s.undo[row, 0], s.undo[row, 1] = _opposite(s, literal), s.counters[STEP]
            if price > -_FREE and _below(s, _FREE_FLIP_ODDS) == 0:
                _raise_weight(s, cell, side)
        elif (
            side == BELOW
            and cell + 1 >= len(s.by_length)
            and (seen == 0 or (seen < _FEW_ROWS and _below(s, _JUMP_ODDS) == 0))
        ):
            # No row is close, or the few that are may be the wrong ones, so bring any row into the cell outright.
            row = _below(s, s.live)
            for position in range(s.starts[cell], s.starts[cell + 1]):
                literal = s.literals[position]
                if not _holds(s, row, literal):
                    _flip(s, trie, row, literal)
        else:
            _raise_weight(s, cell, side)


@kernel
def scan_border(
    s: State,
    copies: NDArray[np.float64],
    items: NDArray[np.int64],
    starts: NDArray[np.int64],
    masks: NDArray[np.uint64],
    least: float,
    totals: NDArray[np.float64],
    found: NDArray[np.float64],
) -> int:
    """Count each itemset with each one more item of its mask, a row counting as its `copies`.

    Those with at least `least` go into `found` as (itemset, item, support), and their number is returned.
    The cost goes into the counter SCAN.
    """
    s = _borrowed(s)
    size = s.counters[SCAN] = 0
    for itemset in range(len(masks)):
        s.counters[SCAN] += len(totals) // _TOTALS_PER_VISIT
        for word in range(s.columns.shape[1]):
            present = ~U(0)
            for position in range(starts[itemset], starts[itemset + 1]):
                present &= s.columns[U(items[position]), U(word)]
            s.counters[SCAN] += 1 + _count_bits(present) * (1 + masks.shape[1] // _WORDS_PER_VISIT)
            while present:
                row = U(64 * word + _lowest_bit(present))
                present &= present - U(1)
                for part in range(masks.shape[1]):
                    extra = s.rows[row, part] & masks[itemset, part]
                    while extra:
                        totals[U(64 * part + _lowest_bit(extra))] += copies[row]
                        extra &= extra - U(1)
        for item in range(len(totals)):
            if totals[item] >= least and size < len(found):
                found[size, 0], found[size, 1], found[size, 2] = itemset, item, totals[item]
                size += 1
            totals[item] = 0
    return size
