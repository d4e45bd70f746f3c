"""mine, convert, solve and check."""

import logging
import os
from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import Unpack

from suppsat import core, solver
from suppsat.api.files import BasketReading, Evidence, ListReading, read_baskets, read_evidence, read_instance
from suppsat.api.inputs import Baskets, File, Supports
from suppsat.core.bulk import in_bulk
from suppsat.core.certificates import Certificate, Disclosure
from suppsat.core.deadline import DEFAULT_TIME_LIMIT, Deadline
from suppsat.core.errors import InputError
from suppsat.core.itemsets import printable
from suppsat.core.mining import MinSupport, support_threshold
from suppsat.core.rules import RuleTable
from suppsat.formats.output import require_writable
from suppsat.formats.rules.size import SizeNeeded
from suppsat.formats.source import is_path

log = logging.getLogger("suppsat")


@in_bulk()  # the baskets are gone before the cycle collector would walk them
def mine(
    baskets: Baskets, min_support: MinSupport, *, open_world: bool = False, **options: Unpack[BasketReading]
) -> core.Instance:
    """Find the frequent itemsets of some baskets, and return them with their supports as an instance.

    Args:
        baskets: A file, a `Database`, a DataFrame, or a list of lists of items.
        min_support: The least support of a frequent itemset: a count (`99`), a fraction (`0.01`) or a percentage
            (`"1%"`), rounded up.
        open_world: Leave out the instance's rule that no other itemset is frequent.
        **options: How to read the baskets, as for `read_baskets`.

    Raises:
        LimitError: More than a million itemsets are frequent.

    Examples:
        >>> mine([["a", "b"], ["a"], ["b", "c"]], 2)
        Instance(3, [Constraint(['a'], 2), Constraint(['b'], 2)], others_below=2)
    """
    support_threshold(min_support, 1)
    name = os.fsencode(os.path.basename(baskets)).decode(errors="replace") if is_path(baskets) else "baskets"
    source = f"{name} mined at {min_support}"
    if not (database := read_baskets(baskets, **options)).size:
        raise InputError(f"{printable(name)}: there are no transactions to mine")
    return core.mine(database, min_support, open_world=open_world, source=source)


def convert(
    itemsets: Supports, *, others_below: MinSupport | None = None, **options: Unpack[ListReading]
) -> core.Instance:
    """Turn a miner's list of itemsets into an instance.

    A table of rules gives the ranges that follow from it. A warning says if those are looser than the table.

    Args:
        itemsets: A file, mlxtend's DataFrame, or an `{itemset: support}` dict.
        others_below: Give the miner's minimum support only if the list covers every itemset that reaches it. The
            instance then says that no other itemset does.
        **options: How to read the list, as for `read_instance`. Most lists need `n`, the number of transactions.

    Examples:
        >>> convert({"milk": 0.5, ("jam", "milk"): 0.25}, n=8)
        Instance(8, [Constraint(['milk'], 4), Constraint(['jam', 'milk'], 2)])
    """
    instance = ranges_of(read_instance(itemsets, **options))
    return (
        instance if others_below is None else instance.replace(others_below=support_threshold(others_below, instance.n))
    )


def solve(
    instance: Supports,
    method: str = "auto",
    *,
    tolerance: int | None = None,
    time_limit: float | Deadline | None = DEFAULT_TIME_LIMIT,
    seed: int = 0,
    as_printed: bool = False,
    **options: Unpack[ListReading],
) -> core.Result:
    """Build a database that satisfies the instance, or prove that none exists.

    Args:
        instance: An `Instance`, its file, a list of itemsets as `convert` takes it, or a table of rules.
        method: One of `METHODS`.
        tolerance: How far each support may be from its target, in place of the instance's own tolerance.
        time_limit: Seconds, or None for no limit. At the limit, or on Ctrl-C, the answer is `unknown` with the best
            database so far.
        seed: The same seed gives the same answer.
        as_printed: Run one of the paper's methods without its repairs.
        **options: How to read the instance, as for `read_instance`.

    Returns:
        A result that is `satisfied` with a database, `infeasible` with a certificate, or `unknown`. Where no database
        satisfies the instance, `fit` finds the nearest one.

    Raises:
        LimitError: The instance is too large for the method.

    Examples:
        >>> result = solve({"milk": 4, "jam": 3, ("jam", "milk"): 1}, n=6)
        >>> result.status, result.database.support(["jam", "milk"])
        ('satisfied', 1)
    """
    problem = with_tolerance(read_instance(instance, **options), tolerance)
    return solver.solve(problem, method, time_limit=time_limit, seed=seed, as_printed=as_printed)


def check(
    instance: Supports,
    evidence: Baskets | core.Result | Certificate | Disclosure,
    *,
    tolerance: int | None = None,
    coq: bool = False,
    coq_file: File | None = None,
    time_limit: float | Deadline | None = DEFAULT_TIME_LIMIT,
    **options: Unpack[ListReading],
) -> core.Check:
    """Recount a database, or verify a certificate, with no solver.

    Args:
        instance: An `Instance`, its file, a list of itemsets as `convert` takes it, or a table of rules.
        evidence: A database in any form, a certificate, a disclosure, or a file that holds one. Of a `Result`, only the
            evidence is looked at.
        tolerance: How far each support may be from its target, in place of the instance's own tolerance.
        coq: Have Coq's kernel confirm valid evidence. The answer's `coq` says whether it did so in time.
        coq_file: Keep the .v file that Coq checks. This implies `coq`.
        time_limit: Seconds for `coq`, or None for no limit.
        **options: How to read the instance, as for `read_instance`.

    Examples:
        >>> check({"milk": 2}, [["milk"], ["jam"]], n=2).reason
        '{milk} has support 1, not 2 (1 of 1 constraints are missed)'
    """
    require_writable([coq_file], [instance, evidence])
    problem, claim = read_pair(lambda: read_instance(instance, **options), lambda items: read_evidence(evidence, items))
    problem = with_tolerance(problem, tolerance)
    if not coq and coq_file is None:
        return core.check(problem, claim)
    from suppsat.api.confirming import check_with_coq

    if not isinstance(problem, RuleTable):
        return check_with_coq(problem, claim, coq_file, time_limit)
    if checked := core.check(problem, claim):
        log.warning("Coq is shown the ranges that follow from the rules, and knows nothing of their ratios")
        return replace(checked, coq=check_with_coq(problem.ranges, claim, coq_file, time_limit).coq)
    return checked


def read_pair(
    read_problem: Callable[[], core.Instance], read_claim: Callable[[Iterable[str]], Evidence]
) -> tuple[core.Instance, Evidence]:
    """Read an instance, and then evidence on its items. Rules that do not fix their n take that of the database."""
    try:
        problem = read_problem()
    except SizeNeeded as missing:
        claim = read_claim({item for rule in missing.rules for item in rule.left | rule.right})
        if not isinstance(claim, core.Database):
            raise
        return RuleTable(claim.size, missing.rules), claim
    claim = read_claim(problem.items)
    if isinstance(problem, RuleTable) and problem.n_is_least and isinstance(claim, core.Database):
        return RuleTable(claim.size, problem.rules), claim
    return problem, claim


def ranges_of(instance: core.Instance) -> core.Instance:
    """A plain instance. For a table of rules that is its ranges, with a warning if they say less."""
    if not isinstance(instance, RuleTable):
        return instance
    if loose := len(instance.bounds.loose):
        log.warning(
            "the ranges are looser than the table: a database inside them may print another confidence or lift "
            f"for {loose:,} of the {len(instance.rules):,} rules"
        )
    return instance.ranges


def with_tolerance(instance: core.Instance, tolerance: int | None) -> core.Instance:
    """The instance with another tolerance on its supports, if one is given."""
    if isinstance(instance, RuleTable) and tolerance:
        log.warning("a tolerance applies to the ranges that follow from the rules, so the figures are not recounted")
    return instance if tolerance is None else instance.replace(tolerance=tolerance)
