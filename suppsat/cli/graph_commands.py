"""reduce, verify and check-reduction."""

from collections import Counter
from typing import TYPE_CHECKING, Annotated, Any

from typer import Argument, Option

from suppsat.cli import options as o
from suppsat.cli.check_command import coq_line
from suppsat.cli.running import EXIT_CODES, beside

if TYPE_CHECKING:
    from suppsat.reductions import Reduction, Verification
    from suppsat.regression.reduction_results import Counterexample

_GRAPH_HELP = "A file, or a name such as petersen, grotzsch, K4 or C5."


@o.reads(o.GRAPHS)
def reduce(
    graph: Annotated[str, Argument(metavar="GRAPH", help=_GRAPH_HELP)],
    output: o.InstanceOutput = None,
    n: o.Size = None,
    tolerance: o.Tolerance = None,
    size_tolerance: o.SizeTolerance = None,
    cnf: Annotated[str | None, Option(metavar="FILE", help="Write the clean-transaction formula as DIMACS.")] = None,
    as_json: o.Json = False,
    *,
    reading: o.Reading,
) -> int:
    """Build the instance A(G) of Lemma 2.2, by default in the paper's setting at a safe n."""
    from suppsat.api import files, graphs
    from suppsat.core.checker.formulas import clean_formula
    from suppsat.formats.output import require_writable
    from suppsat.formats.writers.instances import write_cnf
    from suppsat.terminal import say, say_json

    require_writable([output, cnf], [graph])
    reduction = graphs.reduce(graph, n=n, tolerance=tolerance, size_tolerance=size_tolerance, **reading)
    _note_loops(graph, reduction)
    if output is not None:
        files.write(reduction.instance, output)
    if cnf is not None:
        formula = clean_formula(reduction.groups, reduction.conflicts)
        write_cnf(formula.circuit, f"a clean transaction of {reduction.instance.source}", formula.variable, cnf)
    record = _setting(reduction)
    with beside(output, cnf):
        if as_json:
            say_json(record)
        else:
            say("A(G): n={n}, m={m}, tolerance {tolerance}, size tolerance {size_tolerance}".format(**record))
            say(
                "n is safe: the instance is satisfiable exactly when the graph is 3-colorable."
                if reduction.safe
                else "n is not safe: the instance may be satisfiable though the graph is not 3-colorable."
            )
    return 0


@o.reads(o.GRAPHS)
def verify(
    graphs: Annotated[list[str], Argument(metavar="GRAPH...", help=_GRAPH_HELP)],
    n: o.Size = None,
    tolerance: o.Tolerance = None,
    size_tolerance: o.SizeTolerance = None,
    certificate: Annotated[
        str | None,
        Option(metavar="FILE", help="Write the certificate, or the database. Several graphs get numbered files."),
    ] = None,
    time_limit: Annotated[float, Option(metavar="SECONDS", help="For each graph, Coq included.")] = 120.0,
    coq: Annotated[bool, Option("--coq", help="Have Coq's kernel confirm each answer.")] = False,
    coq_file: Annotated[
        str | None,
        Option(metavar="FILE", help="Keep the .v file that Coq checks; implies --coq. Several get numbered files."),
    ] = None,
    seed: o.Seed = 0,
    as_json: o.Json = False,
    *,
    reading: o.Reading,
) -> int:
    """Decide A(G) for each graph. Exits 0 if all got a checked answer, colorable or not, and 3 otherwise."""
    from suppsat import reductions
    from suppsat.api import confirming, files
    from suppsat.core.deadline import Deadline
    from suppsat.formats.output import numbered_paths, require_writable
    from suppsat.terminal import notify, say

    named = []
    for name in graphs:
        found = files.read_graphs(name, **reading)
        named += [(f"{name}#{k}" if len(found) > 1 else name, graph) for k, graph in enumerate(found, 1)]
    paths = numbered_paths(certificate, len(named))
    coq_paths = [_without_hyphen(path, coq_file) for path in numbered_paths(coq_file, len(named))]
    require_writable([*paths, *coq_paths], graphs)
    coq = coq or coq_file is not None
    settled = 0
    tally: Counter[str] = Counter()
    with Deadline().catching_interrupts() as whole:
        for (name, graph), path, coq_path in zip(named, paths, coq_paths, strict=True):
            reduction = reductions.reduce(graph, n=n, tolerance=tolerance, size_tolerance=size_tolerance)
            _note_loops(name, reduction)
            if coq:
                answer = confirming.verify_with_coq(reduction, coq_path, Deadline(time_limit, whole), seed)
            else:
                answer = reductions.verify(reduction, time_limit=Deadline(time_limit, whole), seed=seed)
            settled += answer.coq if coq else answer.status != "unknown"
            evidence = answer.certificate or answer.database
            if path is not None and evidence is not None and answer.status != "unknown":
                files.write(evidence, path, format="json")
            tally[answer.status] += 1
            with beside(path, coq_path):
                _say_answer(name, answer, as_json, coq, in_full=len(named) <= 3)
            if whole.interrupted:
                notify(f"interrupted after {tally.total():,} of {len(named):,} graphs")
                break
    if len(named) > 1 and not as_json:
        with beside(certificate, coq_file):
            counts = ", ".join(f"{tally[status]:,} {status}" for status in EXIT_CODES)
            say(f"{counts}; Coq confirmed {settled:,}" if coq else counts)
    return 0 if settled == len(named) else EXIT_CODES["unknown"]


@o.reads(o.GRAPHS)
def check_reduction(
    build: Annotated[str, Argument(metavar="FILE.py:FUNCTION", help="It turns an input into a suppsat.Instance.")],
    inputs: Annotated[
        list[str] | None,
        Argument(metavar="INPUT...", help="Graphs, or DIMACS formulas. By default, all small ones and some hard ones."),
    ] = None,
    problem: Annotated[
        str, Option(metavar="P", help="coloring for a NetworkX graph, or sat for clauses.")
    ] = "coloring",
    colors: Annotated[int, Option(min=1, metavar="K", help="The number of colors.")] = 3,
    output: Annotated[
        str | None, Option("--output", "-o", metavar="FILE", help="Write the instance of a counterexample.")
    ] = None,
    certificate: Annotated[str | None, Option(metavar="FILE", help="Write its certificate, or its database.")] = None,
    time_limit: Annotated[float, Option(metavar="SECONDS", help="For each call and for each answer.")] = 10.0,
    seed: o.Seed = 0,
    as_json: o.Json = False,
    *,
    reading: o.Reading,
) -> int:
    """Test a reduction of your own. Exits 0 if every answer agrees, 1 with a counterexample, and 3 otherwise."""
    from suppsat.api import files
    from suppsat.formats.output import require_writable
    from suppsat.regression import reduction_check
    from suppsat.terminal import notify, say_json

    require_writable([output, certificate], [build.rpartition(":")[0], *(inputs or ())])
    found = reduction_check.check_reduction(
        build, inputs or None, problem=problem, colors=colors, time_limit=time_limit, seed=seed, **reading
    )
    if wrong := found.counterexample:
        if output is not None:
            files.write(wrong.result.instance, output)
        if certificate is not None:
            files.write(files.read_evidence(wrong.result), certificate, format="json")
    with beside(output, certificate):
        if not as_json:
            print(found)
        else:
            record = {key: getattr(found, key) for key in ("agrees", "inputs", "undecided", "failure", "growth")}
            say_json({**record, "counterexample": wrong and _counterexample_record(wrong)})
            if found.failure:
                notify(found.failure)
    return 0 if found.agrees else 1 if wrong else EXIT_CODES["unknown"]


def _counterexample_record(wrong: "Counterexample") -> dict[str, Any]:
    record = {key: getattr(wrong, key) for key in ("expected", "status", "minimal")}
    if isinstance(wrong.input, list):
        return {"clauses": wrong.input, **record}
    name = {vertex: vertex if isinstance(vertex, int) else str(vertex) for vertex in wrong.input}
    return {"vertices": list(name.values()), "edges": [[name[u], name[w]] for u, w in wrong.input.edges], **record}


def _without_hyphen(numbered: str | None, given: str | None) -> str | None:
    """`proof_1.v` for `proof-1.v`, since coqc refuses a file whose name has a hyphen."""
    return given if numbered is None or numbered == given else "_".join(numbered.rsplit("-", 1))


def _setting(reduction: "Reduction") -> dict[str, Any]:
    tolerances = {key: getattr(reduction.instance, key) for key in ("tolerance", "size_tolerance")}
    return {"n": reduction.n, "m": reduction.m, "safe": reduction.safe, **tolerances}


def _note_loops(name: str, reduction: "Reduction") -> None:
    from suppsat.terminal import notify

    if loops := [u for u, v in reduction.edges if u == v]:
        notify(f"note: {name}: the self-loop at vertex {loops[0]} makes the graph uncolorable; --ignore-loops drops it")


def _say_answer(name: str, answer: "Verification", as_json: bool, coq: bool, in_full: bool) -> None:
    from suppsat.terminal import say, say_json

    coloring = None if answer.coloring is None else {str(vertex): color for vertex, color in answer.coloring.items()}
    if as_json:
        words = {"reason": answer.result.reason, "note": answer.note, "seconds": round(answer.result.seconds, 3)}
        found = {"status": answer.status, **_setting(answer.reduction), "coloring": coloring, "coq": answer.coq}
        say_json({"graph": name, **found, **words})
        return
    say(f"{name}: {answer.verdict}; A(G) with n={answer.reduction.n} and m={answer.reduction.m} is {answer.status}")
    if in_full and coloring:
        say("  " + " ".join(f"{vertex}={color}" for vertex, color in coloring.items()))
    for text in (answer.note, answer.result.reason if in_full or answer.status == "unknown" else ""):
        if text:
            say(f"  {text}")
    if coq:
        say(f"  {coq_line(answer.coq)}")
