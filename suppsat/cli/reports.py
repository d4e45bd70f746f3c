"""How results are printed."""

from collections.abc import Sequence
from typing import Any

from suppsat.core.instance import Constraint, Instance
from suppsat.core.itemsets import show_itemset
from suppsat.core.json_files import constraint_record
from suppsat.core.result import Result
from suppsat.core.rules import Misprint, RuleTable
from suppsat.terminal import say, say_json, say_table

_SHOWN = 12


def result_record(result: Result) -> dict[str, Any]:
    """What `--json` prints for a result."""
    record = {key: getattr(result, key) for key in ("status", "method", "size", "max_error", "total_error")}
    record |= {"seconds": round(result.seconds, 3), "reason": result.reason, **result.details}
    if result.recount is None:
        return record | {"clash": [constraint_record(constraint) for constraint in result.clash]}
    signed = {"errors": result.errors} if "lp_value" in record or "ip_value" in record else {}
    return record | {"extra_itemsets": len(result.recount.extra), **signed} | misprints_record(result.recount.misprints)


def misprints_record(misprints: Sequence[Misprint]) -> dict[str, Any]:
    """What `--json` adds where figures of a table of rules are not true."""
    listed = [
        {
            "line": rule.line,
            "left": sorted(rule.left),
            "right": sorted(rule.right),
            "measure": measure,
            "printed": rule.figures[measure].text,
            "true": None if value is None else float(value),
        }
        for rule, measure, value in misprints
    ]
    return {"misprints": listed} if listed else {}


def say_misprints(misprints: Sequence[Misprint], shown: int = _SHOWN) -> None:
    """The figures of a table of rules that a database does not print."""
    say_constraints("These figures are not true of the database:", misprints, shown)


def say_constraints(title: str, constraints: Sequence[Constraint | Misprint | str], shown: int = _SHOWN) -> None:
    """A title, and the first few constraints under it."""
    if constraints:
        say(title)
    for constraint in constraints[:shown]:
        say(f"  {constraint}")
    if len(constraints) > shown:
        say(f"  and {len(constraints) - shown:,} more")


def say_result(result: Result) -> None:
    """The status, its evidence or its reason, and the worst errors."""
    how = f"{result.method}, {result.seconds:.2f} s"
    if (counted := result.recount) is None:
        say(f"infeasible ({how}): the certificate was checked.")
        rules = result.details.get("rules")
        say_constraints(
            f"These {'rules' if rules else 'constraints'} clash at n={result.instance.n}:", rules or result.clash
        )
        say(result.reason)
        return
    recounted = "the database was recounted" + ", and prints every figure" * isinstance(result.instance, RuleTable)
    say(f"{result.status} ({how}): {result.reason or recounted}.")
    figures = [f"size {counted.size:,}", f"max error {counted.max_error:,}", f"total error {counted.total_error:,}"]
    figures += [
        f"{key[:2].upper()} value {result.details[key]:g}" for key in ("lp_value", "ip_value") if key in result.details
    ]
    figures += [f"{len(counted.extra):,} other itemsets too frequent"] if counted.extra else []
    say(", ".join(figures))
    say_misprints(counted.misprints)
    if result.status == "unknown" and counted.max_error and not counted.misprints:
        rows = zip(result.instance.constraints, counted.supports, counted.errors, strict=True)
        worst = sorted((row for row in rows if row[2]), key=lambda row: -abs(row[2]))[:5]
        table = [[show_itemset(c.itemset), c.low if c.low == c.high else c.target, *row] for c, *row in worst]
        say_table(["worst itemsets", "target", "support", "error"], table)


def say_instance(instance: Instance, as_json: bool) -> None:
    """The size of an instance."""
    if as_json:
        say_json(
            {"n": instance.n, "m": instance.m, "items": len(instance.items), "others_below": instance.others_below}
        )
    else:
        others = f"; all others stay below {instance.others_below:,}" if instance.others_below else ""
        say(f"{instance.m:,} itemsets on {len(instance.items):,} items, in {instance.n:,} transactions{others}")
