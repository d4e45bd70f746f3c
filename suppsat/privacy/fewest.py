"""An integer program for the fewest transactions whose kind must change."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

from suppsat.core.database import Database
from suppsat.core.deadline import Deadline
from suppsat.core.instance import Secret
from suppsat.core.itemsets import Itemset
from suppsat.privacy.kinds import kind_of

_MAX_KINDS = 1024  # every kind that ten secrets can have; with more secrets, those nearest to the data's own
_MAX_SIZE = 10_000_000  # above this, floating point may not tell one transaction from none
_MAX_NODES = 200  # a counted limit, so that runs repeat; the first node usually settles it


def fewest_changes(
    kinds: Database, secrets: Sequence[Secret], targets: Sequence[tuple[int, int]], deadline: Deadline
) -> Database | None:
    """New counts of the kinds, as near to `kinds` as can be, or None if none were found. None proves nothing.

    Each secret has a target below its interval and one above. Its support must reach one of them, unless it is outside
    on that side already. Among the fewest changes, those are taken that overshoot least.
    """
    import highspy

    from suppsat.solver.engines.highs import watch

    if (size := kinds.size) > _MAX_SIZE or deadline.expired:
        return None
    program: Any = highspy.Highs()
    program.silent()
    program.setOptionValue("mip_rel_gap", 0.0)
    program.setOptionValue("mip_max_nodes", _MAX_NODES)
    watch(program, deadline)
    leaving = {kind: program.addIntegral(0, count) for kind, count in kinds.rows.items()}
    joining = {kind: program.addIntegral(0, size) for kind in _kinds_nearby(kinds, secrets, deadline)}
    changed = program.qsum(leaving.values(), 0)
    program.addConstr(changed == program.qsum(joining.values(), 0))
    misses = []
    for secret, (below, above) in zip(secrets, targets, strict=True):
        if deadline.expired:
            return None
        old = kinds.support(secret.itemset)
        gained, lost = ([v for kind, v in each.items() if secret.itemset <= kind] for each in (joining, leaving))
        support = program.qsum(gained, old) - program.qsum(lost, 0)
        # A support that is outside already should stay where it is, but may be anywhere on its side.
        under, aim_under = (min(secret.low - 1, size), old) if old < secret.low else (below, below)
        over, aim_over = (min(secret.high, size) + 1, old) if old > secret.high else (above, above)
        up, miss = program.addBinary(), program.addVariable(0)
        program.addConstr(support <= under + (size - under) * up)
        program.addConstr(support >= over * up)
        program.addConstr(miss >= support - aim_under - (aim_over - aim_under) * up)
        program.addConstr(miss >= aim_under + (aim_over - aim_under) * up - support)
        misses.append(miss)
    best = None
    for objective in (changed, program.qsum(misses, 0)):
        program.minimize(objective)
        if program.getInfo().primal_solution_status != highspy.kSolutionStatusFeasible:
            break
        values = program.getSolution().col_value
        counts = Counter(kinds.rows)
        counts.update({kind: round(values[v.index]) for kind, v in joining.items()})
        counts.subtract({kind: round(values[v.index]) for kind, v in leaving.items()})
        found = Database.from_counts(+counts)
        if found.size != size or not all(secret.error(found.support(secret.itemset)) for secret in secrets):
            break
        best = found
        program.addConstr(changed <= (Counter(kinds.rows) - counts).total())
    return best


def _kinds_nearby(kinds: Database, secrets: Sequence[Secret], deadline: Deadline) -> list[Itemset]:
    """The data's own kinds, then those that one edit makes of them, and so on."""
    found, seen = list(kinds.rows), set(kinds.rows)
    for kind in found:
        if len(found) >= _MAX_KINDS or deadline.expired:
            break
        for other in (*(kind | s.itemset for s in secrets), *(kind_of(kind - {i}, secrets) for i in sorted(kind))):
            if other not in seen:
                seen.add(other)
                found.append(other)
    return found
