"""What a reader who knows our code can guess from the output of `sanitize` and of `scrub`."""

import random
from collections import Counter
from collections.abc import Iterator
from itertools import combinations
from statistics import mean

from harness import Bench, Row, print_table

import suppsat
from suppsat import Database, Secret
from suppsat.core.itemsets import Itemset

DATA = {"groceries.csv": "1%", "mushroom.dat": "40%", "chess.dat": "90%"}
SECRETS_PER_SEED = 4
WIDTH = 11


def secrets(bench: Bench, name: str) -> Iterator[tuple[int, Secret, int]]:
    """A seed, a frequent pair with an interval that holds its support at a random place, and that support."""
    pairs = [c for c in bench.mined(f"baskets/{name}", DATA[name]).constraints if len(c.itemset) == 2]
    rng = random.Random(0)
    for seed, pair in enumerate(rng.sample(pairs, SECRETS_PER_SEED * len(bench.seeds))):
        low = pair.low - rng.randrange(WIDTH)
        yield seed, Secret(pair.itemset, low, low + WIDTH - 1), pair.low


def sanitized(bench: Bench, name: str) -> Row:
    """The mean distance from each guess to the true support."""
    instance, misses = bench.mined(f"baskets/{name}", DATA[name]), []
    for seed, secret, truth in secrets(bench, name):
        done = suppsat.sanitize(instance, [secret], seed=seed, time_limit=None)
        for cell in (c for c in done.instance.constraints if c.itemset == secret.itemset):
            uniform = mean(abs(guess - truth) for guess in range(cell.low, cell.high + 1))
            guesses = cell.low, (cell.low + cell.high) // 2, cell.high, done.estimates[0].support
            misses.append([uniform, *(abs(guess - truth) for guess in guesses)])
    return [f"{name} at {DATA[name]}", len(misses), *(f"{mean(column):.1f}" for column in zip(*misses, strict=True))]


def loners(database: Database) -> int:
    """The rows that differ from every other row in more than one item."""
    neighbors = Counter(row - {item} for row in database.rows for item in row)
    return sum(count == 1 and all(neighbors[row - {i}] == 1 for i in row) for row, count in database.rows.items())


def clues(real: Database, met: set[tuple[str, str]], published: Database) -> list[int]:
    """The number of edits that each mark suggests to a reader who knows what real rows look like."""
    edited: Counter[Itemset] = Counter(published.rows) - Counter(real.rows)
    return [
        (Counter(map(len, published)) - Counter(map(len, real))).total(),
        sum(count for row, count in edited.items() if not met.issuperset(combinations(sorted(row), 2))),
        published.size - len(published.rows) if len(real.rows) == real.size else 0,
        max(abs(published.support([item]) - real.support([item])) for item in real.items),
        loners(published) if not loners(real) else 0,
    ]


def scrubbed(bench: Bench, name: str) -> Row:
    """In how many runs each mark is there, and in how many it gives the number of edits to within a tenth."""
    real = suppsat.read_baskets(bench.data / "baskets" / name)
    met = {pair for row in real.rows for pair in combinations(sorted(row), 2)}
    moves, found, warned = [], [], 0
    for seed, secret, truth in secrets(bench, name):
        done = suppsat.scrub(real, [secret], seed=seed, time_limit=None)
        assert done.database is not None
        moves.append(move := abs(done.after[0] - truth))
        # An exchange edits two rows for each step, so the reader may also halve a count.
        counts = clues(real, met, done.database)
        found.append([(count > 0, min(abs(count - move), abs(count / 2 - move)) <= move / 10) for count in counts])
        warned += bool(done.gives_away)
    tallies = (" / ".join(str(sum(hits)) for hits in zip(*clue, strict=True)) for clue in zip(*found, strict=True))
    return [name, len(moves), f"{mean(moves):.1f}", *tallies, warned]


def guess_sanitized(bench: Bench) -> None:
    """Guess a secret's support from the sanitized instance."""
    header = "Data", "Secrets", "Uniform in the cell", "Low end", "Middle", "High end", "fit"
    print_table(header, (sanitized(bench, name) for name in DATA))


def guess_scrubbed(bench: Bench) -> None:
    """Count the edits in the scrubbed database."""
    marks = "Lengths", "New pairs", "Twins", "Single supports", "Loners"
    print_table(("Data", "Secrets", "Mean move", *marks, "Warned"), (scrubbed(bench, name) for name in DATA))


PARTS = {"guess-sanitized": guess_sanitized, "guess-scrubbed": guess_scrubbed}
