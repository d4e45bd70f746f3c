"""demo and explain."""

from typing import Annotated

from typer import Argument, Option

from suppsat.cli import options as o
from suppsat.cli.privacy_commands import SecretsFile, TypedSecrets
from suppsat.cli.running import INTERNAL_ERROR, beside


def demo(seed: o.Seed = 0) -> int:
    """See the reduction, the paper's roundings and a synthetic database, on one screen."""
    from suppsat.api import demonstration

    return 0 if demonstration.demo(seed=seed) else INTERNAL_ERROR


def explain(
    subject: Annotated[
        str,
        Argument(
            metavar="GRAPH-or-INSTANCE",
            help="A file, a graph's name, or an example: breakfast, corner-shop, half-baskets or pharmacy.",
        ),
    ],
    output: Annotated[str, Option("--output", "-o", metavar="PAGE.html", help="Write the page.")],
    secrets: SecretsFile = None,
    secret: TypedSecrets = None,
    figures: Annotated[str | None, Option(metavar="FOLDER", help="Also save each figure as SVG and PNG.")] = None,
    n: o.Size = None,
    tolerance: o.Tolerance = None,
    size_tolerance: o.SizeTolerance = None,
    supports: o.Supports = None,
    ignore_loops: o.IgnoreLoops = False,
    form: Annotated[str | None, Option("--format", metavar="F", help="A format of reduce or of solve.")] = None,
    skip_lines: o.SkipLines = None,
    time_limit: Annotated[float, Option(metavar="SECONDS", help="For each method.")] = 10.0,
    seed: o.Seed = 0,
    as_json: o.Json = False,
) -> int:
    """Write an interactive page: a graph's reduction, an instance's roundings, or what its secrets risk.

    The roundings are followed for up to 45 constraints. Whatever is too large is left out, with a note.
    """
    from suppsat import pages
    from suppsat.api.files import read_secrets
    from suppsat.formats.output import require_writable
    from suppsat.terminal import say, say_json

    require_writable([output], [secrets])
    listed = [*read_secrets([] if secrets is None else secrets), *read_secrets(secret or [])]
    page = pages.explain(
        subject,
        output,
        secrets=listed if secret or secrets is not None else None,
        figures=figures,
        n=n,
        tolerance=tolerance,
        size_tolerance=size_tolerance,
        supports=supports,
        ignore_loops=ignore_loops,
        format=form,
        skip_lines=skip_lines,
        time_limit=time_limit,
        seed=seed,
    )
    with beside(output):
        if as_json:
            say_json({"page": output, "figures": list(page.figures), "left_out": page.left_out})
        else:
            say(f"wrote {output}")
    return 0


def grade(
    questions: Annotated[
        str, Argument(metavar="QUESTIONS", help="A folder with an instance or a graph for each student, or one file.")
    ],
    answers: Annotated[str, Argument(metavar="ANSWERS", help="A folder. Each answer has the name of its question.")],
    csv: Annotated[str | None, Option(metavar="FILE", help="Write a row for each student.")] = None,
    as_json: o.Json = False,
) -> int:
    """Check a folder of students' answers. Exits 0 if all are right, and 1 if not."""
    from dataclasses import asdict, astuple

    from suppsat.api import grading
    from suppsat.formats.output import require_writable
    from suppsat.formats.writers.results import write_csv
    from suppsat.terminal import say, say_json, say_table

    require_writable([csv], [questions])
    grades, headings = grading.grade(questions, answers), ["student", "outcome", "reason"]
    right = sum(each.outcome == "right" for each in grades)
    if csv is not None:
        write_csv(csv, headings, map(astuple, grades))
    with beside(csv):
        if as_json:
            for each in grades:
                say_json(asdict(each))
        else:
            say_table(headings, map(astuple, grades))
            say(f"{right} of {len(grades)} right")
    return 0 if right == len(grades) else 1
