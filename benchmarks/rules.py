"""Tables of association rules: how soon a true one is satisfied, and how often one wrong digit is caught."""

import logging
import random
import time
from collections import Counter
from collections.abc import Callable, Iterator
from functools import cache
from itertools import combinations, product
from pathlib import Path
from statistics import median
from typing import NamedTuple

from harness import Bench, Row, print_table

import suppsat

DATA = {"groceries.csv": "0.5%", "retail.dat": "0.5%", "mushroom.dat": "40%", "chess.dat": "88%"}
MEASURES = ("support", "confidence", "lift")
CHOICES = (*MEASURES, "random")
"""A table holds the rules that are highest in one measure, or a random sample."""
TRIALS, TRIAL_SECONDS = 8, 5.0


class Rule(NamedTuple):
    left: frozenset[str]
    right: frozenset[str]
    figures: tuple[str, ...] = ()

    def measured(self, support: Callable[[frozenset[str]], int], n: int) -> tuple[float, float, float]:
        both, left = support(self.left | self.right), support(self.left)
        return both / n, both / left, both * n / (left * support(self.right))


@cache
def _all_rules(bench: Bench, name: str) -> tuple[int, dict[Rule, tuple[float, float, float]]]:
    instance = bench.mined(f"baskets/{name}", DATA[name])
    supports = {c.itemset: c.low for c in instance.constraints}
    rules = [
        Rule(frozenset(left), itemset.difference(left))
        for itemset in sorted(supports, key=sorted)
        for size in range(1, len(itemset))
        for left in combinations(sorted(itemset), size)
    ]
    return instance.n, {rule: rule.measured(supports.__getitem__, instance.n) for rule in rules}


def _table(bench: Bench, name: str, choice: str, size: int, digits: int) -> tuple[int, list[Rule]]:
    n, rules = _all_rules(bench, name)
    if choice == "random":
        chosen = random.Random(0).sample(list(rules), size)
    else:
        chosen = sorted(rules, key=lambda rule: -rules[rule][MEASURES.index(choice)])[:size]
    return n, [rule._replace(figures=tuple(f"{value:.{digits}f}" for value in rules[rule])) for rule in chosen]


def _saved(bench: Bench, rules: list[Rule]) -> Path:
    lines = [f"{sorted(rule.left)}\t{sorted(rule.right)}\t" + "\t".join(rule.figures) for rule in rules]
    (path := bench.scratch / "rules.tsv").write_text("\n".join(["\t".join(["lhs", "rhs", *MEASURES]), *lines]))
    return path


def _prints(database: suppsat.Database, rules: list[Rule], digits: int) -> bool:
    """A recount that shares nothing with the checker's but the counting of supports."""
    half = 0.5 * 10**-digits + 1e-12
    values = ((rule.measured(database.support, database.size), rule.figures) for rule in rules)
    return all(abs(value - float(text)) <= half for pair in values for value, text in zip(*pair, strict=True))


def true_tables(bench: Bench) -> None:
    """The seconds include reading the table and checking the answer."""

    def rows() -> Iterator[Row]:
        for name, size, digits in product(DATA, (10, 100, 1000), (2, 3)):
            seconds, missed = {}, []
            for choice in CHOICES:
                n, rules = _table(bench, name, choice, size, digits)
                path, start = _saved(bench, rules), time.monotonic()
                result = suppsat.solve(path, n=n, time_limit=bench.time_limit)
                seconds[choice] = time.monotonic() - start
                if result.status != "satisfied" or not result.database or not _prints(result.database, rules, digits):
                    missed.append(f"{choice}: {result.status}")
            worst = max(seconds, key=seconds.__getitem__)
            satisfied = ", ".join([f"{len(CHOICES) - len(missed)} of {len(CHOICES)}", *missed])
            yield Path(name).stem, size, digits, satisfied, median(seconds.values()), seconds[worst], worst

    logging.getLogger("suppsat").setLevel(logging.ERROR)
    print_table(["data", "rules", "digits", "satisfied", "median s", "longest s", "longest on"], rows())


def _with_a_wrong_digit(rules: list[Rule], rng: random.Random) -> list[Rule]:
    """One decimal of one figure is replaced by another digit."""
    line, column = rng.randrange(len(rules)), rng.randrange(len(MEASURES))
    figures = list(rules[line].figures)
    text = figures[column]
    place = rng.randrange(text.index(".") + 1, len(text))
    figures[column] = text[:place] + rng.choice("0123456789".replace(text[place], "")) + text[place + 1 :]
    return [*rules[:line], rules[line]._replace(figures=tuple(figures)), *rules[line + 1 :]]


def wrong_digits(bench: Bench) -> None:
    """A changed table that is still satisfied is true of some other database, so nobody could catch that change."""

    def rows() -> Iterator[Row]:
        for size, digits in product((10, 100), (2, 3)):
            rng, verdicts = random.Random(0), Counter[str]()
            for name, choice, _ in product(DATA, MEASURES[:2], range(TRIALS)):
                n, rules = _table(bench, name, choice, size, digits)
                path = _saved(bench, _with_a_wrong_digit(rules, rng))
                verdicts[suppsat.solve(path, n=n, time_limit=min(TRIAL_SECONDS, bench.time_limit)).status] += 1
            shares = (verdicts[status] / verdicts.total() for status in ("infeasible", "satisfied", "unknown"))
            yield size, digits, verdicts.total(), *(f"{share:.0%}" for share in shares)

    logging.getLogger("suppsat").setLevel(logging.ERROR)
    print_table(["rules", "digits", "changes", "caught", "still possible", "undecided"], rows())


PARTS = {"rules": true_tables, "wrong-digits": wrong_digits}
