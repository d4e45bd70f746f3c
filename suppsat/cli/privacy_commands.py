"""privacy audit, sanitize and scrub."""

import os
from typing import TYPE_CHECKING, Annotated, Any

from typer import Argument, Option

from suppsat.cli import options as o
from suppsat.cli.running import beside

if TYPE_CHECKING:
    from suppsat.core.instance import Instance, Secret
    from suppsat.privacy import Audit, Estimate, Finding, Sanitized

SecretsFile = Annotated[str | None, Option("--secrets", metavar="FILE", help="JSON, or a table: itemset,min,max.")]
TypedSecrets = Annotated[
    list[str] | None, Option("--secret", metavar="TEXT", help="Such as 'milk,rye:1..3'. Repeatable.")
]
FreshSeed = Annotated[int | None, Option(min=0, metavar="N", help="For tests only: a known seed reveals the draw.")]

_SHOWN_CHANGES = 5  # enough to show what the new ranges look like; --json has them all


@o.reads(o.LISTS)
def audit(
    instance: o.InstanceFile,
    reading: o.Reading,
    secrets: SecretsFile = None,
    secret: TypedSecrets = None,
    margin: Annotated[
        int, Option(min=1, metavar="N", help="How far outside its interval a support must be able to lie.")
    ] = 1,
    certificate: Annotated[
        str | None, Option(metavar="FILE", help="Write each verdict's evidence. Several secrets get numbered files.")
    ] = None,
    bounds: Annotated[
        str | None,
        Option(metavar="FILE", help="Write the proof of the bounds, and beside it the databases that attain them."),
    ] = None,
    tighten: Annotated[bool, Option(help="Go on to tighten the bounds, once the verdicts are known.")] = True,
    appro_privacy: Annotated[
        bool, Option("--appro-privacy", help="Also ask as the paper does: are all forced?")
    ] = False,
    confidence: Annotated[
        bool, Option("--confidence", help="Also give the paper's value c, which proves nothing.")
    ] = False,
    time_limit: o.TimeLimit = o.DEFAULT_SECONDS,
    seed: o.Seed = 0,
    as_json: o.Json = False,
) -> int:
    """Say which secrets the supports force. Exits 0 if all are safe, 1 if any is disclosed, else 3."""
    from suppsat import privacy
    from suppsat.api import files
    from suppsat.core.deadline import Deadline
    from suppsat.formats.output import numbered_paths, require_writable
    from suppsat.terminal import say, say_json

    listed = _secrets(secrets, secret)
    per_secret = zip(numbered_paths(certificate, len(listed)), numbered_paths(bounds, len(listed)), strict=True)
    paths = [(verdict, proof, _named(proof, "lower"), _named(proof, "upper")) for verdict, proof in per_secret]
    require_writable([path for four in paths for path in four], [instance, secrets])
    problem = files.read_instance(instance, **reading)
    if confidence:
        from suppsat.solver.paper.program import require_buildable

        require_buildable(problem)
    with Deadline(time_limit).catching_interrupts() as deadline:
        report = privacy.audit(problem, listed, margin=margin, time_limit=deadline, seed=seed, tighten=tighten)
        extras: list[dict[str, Any]] = [{"all_forced": report.all_forced} if appro_privacy else {} for _ in listed]
        for extra, each in zip(extras, listed if confidence else (), strict=False):
            for key, relaxed in (("confidence_lp", True), ("confidence", False)):
                extra[key] = privacy.confidence_value(problem, each, relaxed=relaxed, time_limit=deadline)
    for finding, four in zip(report, paths, strict=True):
        pieces = finding.certificate or finding.witness, finding.bounds_certificate, *(finding.bounds_witnesses or ())
        for evidence, path in zip(pieces, four, strict=False):
            if path is not None and evidence is not None:
                files.write(evidence, path, format="json")
    with beside(certificate, bounds):
        for finding, extra in zip(report, extras, strict=True):
            if as_json:
                say_json(_finding_record(finding) | extra)
                continue
            _say_finding(finding)
            if confidence:
                say(
                    "  the paper's confidence value c: {confidence} by its program, {confidence_lp} by its LP".format(
                        **extra
                    )
                )
        if appro_privacy and not as_json:
            answer = {True: "yes", False: "no", None: "undecided"}[report.all_forced]
            say(f"ApproPrivacy (are all the secrets forced?): {answer}")
    return _exit_code(report)


@o.reads(o.LISTS)
def sanitize(
    instance: o.InstanceFile,
    output: Annotated[str, Option("--output", "-o", metavar="FILE", help="Write the instance to publish.")],
    secrets: SecretsFile = None,
    secret: TypedSecrets = None,
    margin: Annotated[
        int | None,
        Option(
            min=1, metavar="N", help="How far outside its interval a support must be able to lie. Default: its width."
        ),
    ] = None,
    as_printed: o.AsPrinted = False,
    time_limit: o.TimeLimit = o.DEFAULT_SECONDS,
    seed: FreshSeed = None,
    as_json: o.Json = False,
    *,
    reading: o.Reading,
) -> int:
    """Coarsen all supports alike until no secret is forced, and audit the result."""
    from suppsat.api import files, privacy
    from suppsat.core.json_files import constraint_record
    from suppsat.formats.output import require_writable
    from suppsat.terminal import notify, say_json

    require_writable([output], [instance, secrets])
    problem = files.read_instance(instance, **reading)
    listed = _secrets(secrets, secret)
    done = privacy.sanitize(problem, listed, margin=margin, time_limit=time_limit, seed=seed, as_printed=as_printed)
    if written := done.audit.safe or as_printed:
        files.write(done.instance, output)
    with beside(output):
        if as_json:
            changes = [{key: c and constraint_record(c) for key, c in vars(change).items()} for change in done.changes]
            findings = [_finding_record(finding) for finding in done.audit]
            grid = {"step": done.step, "others_below": done.instance.others_below}
            lists = {"changes": changes, "audit": findings, "estimates": [vars(each) for each in done.estimates]}
            say_json({"safe": done.audit.safe, "written": written, **grid, **lists})
        else:
            _say_changes(problem, done)
            for finding in done.audit:
                _say_finding(finding)
            for finding, estimate in zip(done.audit, done.estimates, strict=False):
                _say_estimate(finding.secret, estimate)
    if not written:
        notify("note: the run ended before every secret was shown safe, so nothing was written; raise --time-limit")
        return 3
    if not done.audit.safe:
        notify("note: not every secret is shown safe: do not publish this")
    return _exit_code(done.audit)


@o.reads(o.BASKETS, without=("keep_empty",))
def scrub(
    database: Annotated[str, Argument(metavar="DATABASE", help="In any basket form. Blank lines are transactions.")],
    output: o.DatabaseOutput,
    secrets: SecretsFile = None,
    secret: TypedSecrets = None,
    spread: Annotated[
        int | None, Option(min=0, metavar="N", help="How far beyond its interval a target may lie.")
    ] = None,
    as_printed: o.AsPrinted = False,
    time_limit: o.TimeLimit = o.DEFAULT_SECONDS,
    seed: FreshSeed = None,
    output_format: o.DatabaseFormat = None,
    as_json: o.Json = False,
    *,
    reading: o.Reading,
) -> int:
    """Move the secrets' supports out of their intervals. Exits 1 if they cannot all be."""
    from suppsat.api import files, privacy
    from suppsat.cli.solving_commands import write_database
    from suppsat.core.itemsets import counted, show_itemset
    from suppsat.core.json_files import constraint_record
    from suppsat.formats.output import require_writable
    from suppsat.formats.writers.databases import database_format
    from suppsat.terminal import say, say_json, say_table

    require_writable([output], [database, secrets])
    rows = files.read_baskets(database, keep_empty=True, **reading)
    database_format(output, output_format, rows.items, rows.size)
    listed = _secrets(secrets, secret)
    done = privacy.scrub(rows, listed, spread=spread, time_limit=time_limit, seed=seed, as_printed=as_printed)
    if done.database is not None:
        write_database(done.database, output, output_format)
    moves = list(zip(done.secrets, done.before, done.after, strict=False))
    with beside(output):
        if as_json:
            keys = ("status", "reason", "rows_changed", "watched", "max_shift", "total_shift", "gives_away")
            records = [constraint_record(s) | {"before": before, "after": after} for s, before, after in moves]
            say_json({key: getattr(done, key) for key in keys} | {"size": rows.size, "secrets": records})
        elif done.database is None:
            proved = "the secrets cannot all be hidden: " if done.status == "impossible" else ""
            say(f"{done.status}: {proved}{done.reason}. Nothing was written.")
        else:
            say(f"{done.status}: {done.reason or 'every support lies outside its interval'}.")
            say_table(
                ["secret", "interval", "before", "after"], [[show_itemset(s.itemset), s.target, *m] for s, *m in moves]
            )
            say(
                f"{done.rows_changed:,} of {counted(rows.size, 'transaction')} changed. The supports of "
                f"{counted(done.watched, 'other itemset')} moved by at most {done.max_shift:,}, "
                f"and by {done.total_shift:,} in all."
            )
            if done.gives_away:
                say("But the edits left marks, from which a reader may work out the old supports:")
            for mark in done.gives_away:
                say(f"  {mark}")
    return {"hidden": 0, "unknown": 3}.get(done.status, 1)


def _secrets(path: str | None, typed: list[str] | None) -> "tuple[Secret, ...]":
    from suppsat.api.files import read_secrets
    from suppsat.core.errors import InputError

    listed = (*(read_secrets(path) if path is not None else ()), *read_secrets(typed or []))
    if not listed:
        raise InputError("there are no secrets; give --secrets FILE, or --secret 'milk,rye:1..3'")
    return listed


def _named(path: str | None, word: str) -> str | None:
    """`proof-lower.json` beside `proof.json`."""
    if path is None or path == "-":
        return path
    stem, ending = os.path.splitext(path)
    return f"{stem}-{word}{ending}"


def _say_changes(original: "Instance", done: "Sanitized") -> None:
    from suppsat.core.itemsets import counted
    from suppsat.terminal import say

    dropped = sum(change.after is None for change in done.changes)
    grid = f", on a grid of step {done.step:,}" if done.step > 1 else ""
    drops = f" ({dropped:,} dropped)" if dropped else ""
    say(f"{counted(len(done.changes), 'change')} to {counted(original.m, 'constraint')}{drops}{grid}")
    for change in done.changes[:_SHOWN_CHANGES]:
        say(f"  {change}")
    if len(done.changes) > _SHOWN_CHANGES:
        say(f"  and {len(done.changes) - _SHOWN_CHANGES:,} more")
    if (threshold := done.instance.others_below) != original.others_below:
        fate = "was dropped" if threshold is None else f"is now {threshold}"
        say(f"others_below was {original.others_below}, and {fate}")


def _say_estimate(secret: "Secret", estimate: "Estimate") -> None:
    from suppsat.core.itemsets import show_itemset
    from suppsat.terminal import say

    truth = f"the true support lies in {estimate.lower}..{estimate.upper}"
    if estimate.lower == estimate.upper:
        truth = f"that misses the true support by {abs(estimate.support - estimate.lower):,}"
    say(f"a reader who runs fit on the file gets {estimate.support} for {show_itemset(secret.itemset)}; {truth}")


def _finding_record(finding: "Finding") -> dict[str, Any]:
    from suppsat.core.json_files import constraint_record

    answer = {key: getattr(finding, key) for key in ("verdict", "lower", "upper", "tight", "margin")}
    return constraint_record(finding.secret) | answer | {"causes": [constraint_record(c) for c in finding.causes]}


def _say_finding(finding: "Finding") -> None:
    from suppsat.cli.reports import say_constraints
    from suppsat.terminal import say

    if finding.verdict == "inconsistent":
        say(f"{finding.secret} is inconsistent: no database satisfies the instance")
    else:
        tight = "both attained" if finding.tight else "perhaps narrower"
        verdict = finding.verdict + (f" at margin {finding.margin}" if finding.margin > 1 else "")
        say(f"{finding.secret} is {verdict}: the support lies in {finding.lower}..{finding.upper} ({tight})")
    say_constraints("because of", finding.causes)
    if finding.verdict == "disclosed" and not finding.causes:
        say("because of the size and others_below alone")


def _exit_code(report: "Audit") -> int:
    return 0 if report.safe else 1 if any(f.verdict in ("disclosed", "inconsistent") for f in report) else 3
