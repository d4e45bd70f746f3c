"""audit, sanitize and scrub, for files and Python objects. `suppsat.privacy` has the methods."""

from typing import Unpack

from suppsat import privacy
from suppsat.api.files import BasketReading, ListReading, read_baskets, read_instance, read_secrets
from suppsat.api.inputs import Baskets, Secrets, Supports
from suppsat.core.deadline import DEFAULT_TIME_LIMIT, Deadline


def audit(
    instance: Supports,
    secrets: Secrets,
    *,
    margin: int = 1,
    time_limit: float | Deadline | None = DEFAULT_TIME_LIMIT,
    seed: int = 0,
    tighten: bool = True,
    **options: Unpack[ListReading],
) -> privacy.Audit:
    """For each secret, bound its support over all databases that satisfy the instance, and say if it is forced.

    Args:
        instance: The published supports, in any form that `read_instance` takes.
        secrets: A file, or a list of `Secret`s and texts such as `"milk,rye:1..3"`.
        margin: How far outside its interval a support must be able to lie, for the secret to be safe.
        time_limit: Seconds, or None for no limit. At the limit, open verdicts are `unknown`.
        seed: The same seed gives the same answer.
        tighten: Go on to tighten the bounds once the verdicts are known.
        **options: Passed to `read_instance`.

    Examples:
        >>> (finding,) = audit({"milk": 80, "rye": 50}, ["milk,rye:25..60"], n=100)
        >>> finding.verdict, finding.lower, finding.upper
        ('disclosed', 30, 50)
    """
    problem, listed = read_instance(instance, **options), read_secrets(secrets)
    return privacy.audit(problem, listed, margin=margin, time_limit=time_limit, seed=seed, tighten=tighten)


def sanitize(
    instance: Supports,
    secrets: Secrets,
    *,
    margin: int | None = None,
    time_limit: float | Deadline | None = DEFAULT_TIME_LIMIT,
    seed: int | None = None,
    as_printed: bool = False,
    **options: Unpack[ListReading],
) -> privacy.Sanitized:
    """Coarsen all the supports alike until no secret is forced. Publish the result only if its `audit.safe` is true.

    Args:
        instance: The supports that were to be published, in any form that `read_instance` takes.
        secrets: A file, or a list of `Secret`s and texts such as `"milk,rye:1..3"`.
        margin: How far outside its interval each support must be able to lie. By default that is the interval's
            width, or as much of it as the size leaves room for.
        time_limit: Seconds, or None for no limit. At the limit, the instance comes back unchanged and not safe.
        seed: For tests only, since whoever knows it can repeat the draws. By default they are fresh.
        as_printed: Run the paper's procedure instead, which may hide nothing. The margin then defaults to 1.
        **options: Passed to `read_instance`.

    Raises:
        InputError: The instance is inconsistent, or the size alone keeps a support within the margin.

    Examples:
        >>> done = sanitize({"milk": 400, "rye": 300}, ["rye:295..305"], n=1000)
        >>> done.audit.safe, done.step, len(done.changes)
        (True, 32, 2)
    """
    problem, listed = read_instance(instance, **options), read_secrets(secrets)
    return privacy.sanitize(problem, listed, margin=margin, time_limit=time_limit, seed=seed, as_printed=as_printed)


def scrub(
    database: Baskets,
    secrets: Secrets,
    *,
    spread: int | None = None,
    time_limit: float | Deadline | None = DEFAULT_TIME_LIMIT,
    seed: int | None = None,
    as_printed: bool = False,
    **options: Unpack[BasketReading],
) -> privacy.Scrubbed:
    """Edit a few transactions so that every secret's support lies outside its interval. The size is kept.

    Args:
        database: The transactions, in any form that `read_baskets` takes. Blank lines count as transactions.
        secrets: A file, or a list of `Secret`s and texts such as `"milk,rye:1..3"`.
        spread: How far a random target may lie beyond the nearest support outside the interval. By default that is
            the interval's width or 5% of the support, whichever is more, and at least 10.
        time_limit: Seconds, or None for no limit. At the limit, the edits are chosen with less care, or the status
            is `unknown`.
        seed: For tests only, since whoever knows it can repeat the draws. By default they are fresh.
        as_printed: Run the paper's procedure instead, which may hide nothing.
        **options: Passed to `read_baskets`.

    Examples:
        >>> done = scrub([["milk", "rye"], ["milk"], ["rye"]], ["milk,rye:1..2"], spread=0)
        >>> done.status, done.after, done.rows_changed
        ('hidden', (0,), 1)
    """
    options.setdefault("keep_empty", True)
    rows, listed = read_baskets(database, **options), read_secrets(secrets)
    return privacy.scrub(rows, listed, spread=spread, time_limit=time_limit, seed=seed, as_printed=as_printed)
