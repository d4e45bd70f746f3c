"""Guesses true supports from sanitized Groceries files: python benchmarks/guessing.py DATA [SEEDS]"""

import sys
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path

from harness import print_table

import suppsat
from suppsat import Database, Secret

SECRETS = {
    "three listed": (
        "whole milk,yogurt:549..553",
        "whole milk,other vegetables,root vegetables:228..232",
        "coffee:567..571",
    ),
    "one listed, two unlisted": ("whole milk,yogurt:549..553", "bottled beer,sausage:0..98", "coffee,sugar:0..98"),
}
"""Each is disclosed at 1%. The true supports of the listed ones lie at the middle or at an end of their intervals."""

GUESSES = ("Low end", "Middle", "High end")


def rows(data: Database, name: str, secrets: Sequence[Secret], seeds: int) -> Iterator[list[object]]:
    """One row for all the widened ranges, and one for those of the secrets' itemsets."""
    instance = suppsat.mine(data, "1%")
    truth = {c.itemset: c.low for c in instance.constraints}
    files: Counter[str] = Counter()
    tallies: dict[str, Counter[str]] = {"all": Counter(), "the secrets'": Counter()}
    chance = dict.fromkeys(tallies, 0.0)
    for seed in range(seeds):
        done = suppsat.sanitize(instance, secrets, seed=seed, time_limit=None)
        published = done.instance.constraints
        files.update(safe=int(done.audit.safe), true=int(bool(suppsat.check(done.instance, data))))
        files.update(added=sum(c.itemset not in truth for c in published), kept=len(published))
        for c in (c for c in published if c.low < c.high and c.itemset in truth):
            guessed = zip(GUESSES, (c.low, (c.low + c.high) // 2, c.high), strict=True)
            hits = [guess for guess, value in guessed if value == truth[c.itemset]]
            for ranges in tallies if any(c.itemset == secret.itemset for secret in secrets) else ["all"]:
                tallies[ranges].update(["ranges", *hits])
                chance[ranges] += 1 / (c.high - c.low + 1)
    about = [files["safe"], files["true"], files["added"], f"{files['kept'] / seeds:.0f} of {instance.m}"]
    for ranges, tally in tallies.items():
        yield [name, *about, f"{ranges}: {tally['ranges']:,}", *(tally[guess] / chance[ranges] for guess in GUESSES)]


if __name__ == "__main__":
    groceries = suppsat.read_baskets(Path(sys.argv[1], "baskets", "groceries.csv"))
    count = int(sys.argv[2]) if sys.argv[2:] else 200
    print(f"{count} seeds. The last three columns give the hits of each guess, divided by those of a uniform guess.")
    print_table(
        ("Secrets", "Safe files", "True of the data", "Constraints added", "Kept on average", "Ranges", *GUESSES),
        (row for name, texts in SECRETS.items() for row in rows(groceries, name, suppsat.read_secrets(texts), count)),
    )
