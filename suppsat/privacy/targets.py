"""Drawing supports outside the secrets' intervals that one database can have together."""

import random
from collections.abc import Callable, Iterator, Sequence

from suppsat.core.bounds import Bounds
from suppsat.core.checker import satisfies, verify_refutation
from suppsat.core.database import Database
from suppsat.core.deadline import Deadline, Stopped
from suppsat.core.errors import EvidenceError
from suppsat.core.instance import Instance, Secret
from suppsat.privacy.fewest import fewest_changes
from suppsat.privacy.kinds import kinds_in
from suppsat.solver.auto import decide

_LEAST_SPREAD = 10  # so that even the target for a narrow interval is hard to guess
_SPREAD_PERCENT = 5  # of the support, so that a large one moves in proportion
_SHORTENINGS = (100, 50, 25, 0)  # the percentages of the drawn distances to try, one after another
_DRAWS = 8  # values tried per secret by the exact search, of which the last is the nearest
_SEARCH_WORK = 100_000_000  # about a second, to find a database that is nearer to the data


def retarget(
    kinds: Database, secrets: Sequence[Secret], spread: int | None, deadline: Deadline, rng: random.Random
) -> Iterator[Database]:
    """Counts of the kinds, near `kinds`, that put every support outside its interval. None come if provably none do.

    The first has the fewest changes. The others are for when its edits would leave marks: they take the other side of
    each interval, or go less far.
    """

    def reach(secret: Secret) -> int:
        share = kinds.support(secret.itemset) * _SPREAD_PERCENT // 100
        return max(_LEAST_SPREAD, secret.high - secret.low + 1, share) if spread is None else spread

    # A side that has no room gets the target −1 or n + 1, which no database reaches.
    edges = [(min(secret.low, kinds.size + 1) - 1, min(secret.high, kinds.size) + 1) for secret in secrets]
    distances = [
        [rng.randint(0, max(0, min(reach(secret), room))) for room in (below, kinds.size - above)]
        for secret, (below, above) in zip(secrets, edges, strict=True)
    ]
    seen: set[Database] = set()
    for percent in _SHORTENINGS:
        targets = [
            (below - down * percent // 100, above + up * percent // 100)
            for (below, above), (down, up) in zip(edges, distances, strict=True)
        ]
        for _ in ("the nearer sides", "the other sides"):
            if (found := fewest_changes(kinds, secrets, targets, deadline)) is None:
                break
            if found not in seen:
                seen.add(found)
                yield found
            targets = [
                (-1, above) if found.support(secret.itemset) < secret.low else (below, kinds.size + 1)
                for secret, (below, above) in zip(secrets, targets, strict=True)
            ]
    if not seen and (found := _search_exactly(kinds, secrets, reach, deadline, rng)) is not None:
        yield kinds_in(found, secrets)


def _search_exactly(
    kinds: Database, secrets: Sequence[Secret], reach: Callable[[Secret], int], deadline: Deadline, rng: random.Random
) -> Database | None:
    """Go through the sides of the intervals. This works at any size and proves a None, but changes more rows."""
    seed = rng.randrange(2**32)

    def witness(bounds: Bounds, rounds: int | None) -> Database | None:
        deadline.check()
        outcome = decide(bounds, deadline, seed, start=kinds, rounds=rounds)
        if outcome.certificate:
            verify_refutation(bounds, outcome.certificate, deadline)
        elif outcome.database is not None and satisfies(bounds, outcome.database):
            return outcome.database
        elif deadline.expired:
            raise Stopped(deadline.reason)
        elif rounds is None:
            raise EvidenceError("the solver ended with neither a certificate nor a database that the checker accepts")
        return None

    # First a side of its interval for each secret, the nearer one first, backing up when the sides clash.
    pending = [(Instance(kinds.size, []).bounds, 0)]
    while pending:
        bounds, done = pending.pop()
        if (found := witness(bounds, None)) is None:
            continue
        if done == len(secrets):
            break
        secret, support = secrets[done], kinds.support(secrets[done].itemset)
        sides = [bounds.restrict(secret.itemset, high=secret.low - 1), bounds.restrict(secret.itemset, secret.high + 1)]
        noise = 0 if secret.error(support) else rng.randint(-reach(secret), reach(secret))
        below_first = 2 * support + noise + rng.random() - 0.5 < secret.low + secret.high
        pending += [(side, done + 1) for side in (sides[::-1] if below_first else sides)]
    else:
        return None

    # Then a value on that side, as long as the values still fit together.
    for secret in sorted(rng.sample(secrets, len(secrets)), key=lambda s: bool(s.error(kinds.support(s.itemset)))):
        (low, high), support = bounds.range_of(secret.itemset), kinds.support(secret.itemset)
        for attempt in range(_DRAWS if low < high else 0):
            distance = 0 if attempt == _DRAWS - 1 else rng.randint(0, min(reach(secret), high - low))
            value = support if low <= support <= high else high - distance if support > high else low + distance
            if pinned := witness(bounds.restrict(secret.itemset, value, value), 1):
                bounds, found = bounds.restrict(secret.itemset, value, value), pinned
                break
            if value == support:
                break

    # The exact methods start from nothing, while the search changes only what it must.
    from suppsat.solver.search import Search

    nearby = Search(bounds, deadline, seed, kinds)
    return nearby.database() if nearby.advance(_SEARCH_WORK) else found
