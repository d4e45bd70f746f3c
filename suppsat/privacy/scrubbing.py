"""Moving the secrets' supports in a database that is to be published."""

import copy
import random
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Literal

from suppsat.core.database import Database
from suppsat.core.deadline import DEFAULT_TIME_LIMIT, Deadline, Stopped, as_deadline
from suppsat.core.instance import Secret
from suppsat.core.itemsets import EMPTY, Itemset, as_count, counted
from suppsat.privacy.as_printed import scrub_as_printed
from suppsat.privacy.auditing import as_secrets
from suppsat.privacy.edits import Editor, Way
from suppsat.privacy.kinds import kinds_in, related_groups
from suppsat.privacy.marks import Habits, marks_left
from suppsat.privacy.randomness import source_of_randomness
from suppsat.privacy.targets import retarget
from suppsat.privacy.watching import Shifts, watched_itemsets


@dataclass(frozen=True)
class Scrubbed:
    """What `scrub` made. Only `database` is for publishing.

    Attributes:
        status: `hidden` when every support lies outside its interval, and `exposed` when the paper's procedure left
            one inside. `impossible` was checked case by case, and `unknown` says that time ran out.
        database: The edited database. None if `impossible` or `unknown`.
        secrets: The secrets, in the order given.
        before: The support of each in the original.
        after: The support of each in `database`.
        rows_changed: How many transactions of the original are no longer there.
        watched: How many other itemsets were watched: all single items, and the most frequent itemsets.
        max_shift: The most that one of their supports moved.
        total_shift: How far they moved in all.
        reason: Why the status is not `hidden`.
        gives_away: The marks that the edits left, in words. A reader who counts them may learn the old supports.
    """

    status: Literal["hidden", "exposed", "impossible", "unknown"]
    database: Database | None = field(repr=False)
    secrets: tuple[Secret, ...]
    before: tuple[int, ...]
    after: tuple[int, ...] = ()
    rows_changed: int = 0
    watched: int = 0
    max_shift: int = 0
    total_shift: int = 0
    reason: str = ""
    gives_away: tuple[str, ...] = ()


def scrub(
    database: Database,
    secrets: Iterable[Secret],
    *,
    spread: int | None = None,
    time_limit: float | Deadline | None = DEFAULT_TIME_LIMIT,
    seed: int | None = None,
    as_printed: bool = False,
) -> Scrubbed:
    """Give each secret whose interval holds its support a random support outside it, all at once, at the same size.

    Transactions exchange items, so that their lengths and the supports of single items stay, and no items meet that
    never did. Where that cannot hide a secret, `gives_away` says which marks were left.

    Args:
        database: The transactions.
        secrets: The itemsets, each with the interval that its support should leave.
        spread: How far a random target may lie beyond the nearest support outside the interval. By default that is
            the interval's width or 5% of the support, whichever is more, and at least 10.
        time_limit: Seconds, or None for no limit. At the limit, or on Ctrl-C, the status is `unknown`.
        seed: For tests only, since whoever knows it can repeat the draws. By default they are fresh.
        as_printed: Run the paper's procedure instead, which may hide nothing.

    Examples:
        >>> done = scrub(Database([["a", "b"], ["a"], ["b"]]), [Secret(["a", "b"], 1, 2)], spread=0)
        >>> done.status, done.after, done.rows_changed
        ('hidden', (0,), 1)
    """
    listed, rng = as_secrets(secrets), source_of_randomness(seed)
    spread = None if spread is None else as_count(spread, "the spread")
    with as_deadline(time_limit).catching_interrupts() as deadline:
        before = tuple(database.support(secret.itemset) for secret in listed)
        try:
            watched = watched_itemsets(database, listed, deadline)
            if as_printed:
                result: Database | None = scrub_as_printed(database, listed, rng, deadline)[0]
            else:
                result = _hide(database, listed, spread, Shifts(watched), deadline, rng)
        except Stopped as stop:
            return Scrubbed("unknown", None, listed, before, reason=str(stop))
    if result is None:
        reason = f"no database of {counted(database.size, 'transaction')} has every support outside its interval"
        return Scrubbed("impossible", None, listed, before, reason=reason)
    return _measured(database, result, listed, before, watched)


def _hide(
    database: Database,
    secrets: Sequence[Secret],
    spread: int | None,
    shifts: Shifts,
    deadline: Deadline,
    rng: random.Random,
) -> Database | None:
    """For each group of secrets, try one plan after another, and keep the one whose edits give away least."""
    habits, quick = Habits(database), random.Random(rng.getrandbits(128))
    for group in related_groups(secrets):
        if all(secret.error(database.support(secret.itemset)) for secret in group):
            continue
        others = [secret for secret in secrets if secret not in group]
        old, best, last = kinds_in(database, group), None, Way.FORCE
        for new in retarget(old, group, spread, deadline, rng):
            editor = Editor(database, group, others, habits, copy.deepcopy(shifts), deadline, quick)
            if (way := editor.reach(old, new, last)) is None:
                continue
            best = editor
            if way == Way.EXCHANGE:
                break
            last = Way(way - 1)
        if best is None:
            return None
        database, shifts = Database.from_counts(best.rows), best.shifts
    counts = list(database.rows.items())
    quick.shuffle(counts)  # or the edited rows would come last
    return Database.from_counts(counts)


def _measured(
    database: Database, result: Database, secrets: tuple[Secret, ...], before: tuple[int, ...], watched: list[Itemset]
) -> Scrubbed:
    """Recount from the rows that differ, which are few."""
    old, new = Counter(database.rows), Counter(result.rows)
    gone, come = Database.from_counts(old - new), Database.from_counts(new - old)

    def shift(itemset: Itemset) -> int:
        return come.support(itemset) - gone.support(itemset)

    after = tuple(support + shift(secret.itemset) for secret, support in zip(secrets, before, strict=True))
    hidden = all(map(Secret.error, secrets, after))
    own = {secret.itemset for secret in secrets}
    shifts = [abs(shift(itemset)) for itemset in {*watched, *(frozenset([item]) for item in database.items)} - own]
    figures = gone.size, len(shifts), max(shifts, default=0), sum(shifts)
    reason = "" if hidden else "some support still lies inside its interval"
    marks = marks_left(database, result, EMPTY.union(*(itemset for itemset in own if len(itemset) == 1)))
    return Scrubbed("hidden" if hidden else "exposed", result, secrets, before, after, *figures, reason, marks)
