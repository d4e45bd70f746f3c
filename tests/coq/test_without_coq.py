"""The cache, the time limit and the errors, with a script in the place of coqc. These tests need no Coq."""

import os
import random
import re
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from running import run

import suppsat
from suppsat.coq.hints import add_hints
from suppsat.coq.library import compiled_library, sources
from suppsat.coq.theorems import MODULE
from suppsat.core.deadline import Deadline
from suppsat.solver.engines.cdcl import run_sat

SAMPLES = Path(__file__).parents[1] / "samples/v1"
PROOFS = Path(__file__).parents[2] / "theory/proofs"
CHECK = ("check", SAMPLES / "linear.instance.json", SAMPLES / "linear.json")
needs_a_shell = pytest.mark.skipif(sys.platform == "win32", reason="the stand-in for coqc is a shell script")


@pytest.fixture
def coqc(folder, monkeypatch):
    """Installs a coqc that runs the given shell commands for an answer, and for a module of the library."""
    monkeypatch.setenv("PATH", f"{folder}{os.pathsep}{os.environ['PATH']}")
    monkeypatch.setenv("XDG_CACHE_HOME", str(folder / "cache"))
    monkeypatch.setattr("suppsat.coq.library._uncached", {})

    def install(answer="exit 1", module=":", version="8.16"):
        (folder / "coqc").write_text(
            f"#!/bin/sh\nfor last; do :; done\ncase $last in\n--version) echo {version};;\nAnswer.v) {answer};;\n"
            f'*) {module}; echo compiled > "$last"o; echo "$last" >> "{folder}/compiled.log";;\nesac\n'
        )
        (folder / "coqc").chmod(0o755)

    install()
    return install


def compilations():
    return Path("compiled.log").read_text().split().count("Statements.v")


@pytest.mark.parametrize("command", [CHECK, ("verify", "K4")])
def test_without_coqc_the_error_says_how_to_install_it(command, folder, monkeypatch):
    monkeypatch.setenv("PATH", str(folder))
    ran = run(*command, "--coq")
    assert (ran.code, ran.out) == (2, "")
    assert "apt-get install coq" in ran.err
    assert run(*command, "--json").record["coq"] is False


@needs_a_shell
@pytest.mark.parametrize("command", [CHECK, ("verify", "K4")])
@pytest.mark.parametrize(
    ("answer", "cause"), [("exit 0", "did not report"), ("echo Out of memory; exit 1", "Out of memory")]
)
def test_silence_and_crashes_confirm_nothing(command, answer, cause, coqc):
    coqc(answer)
    ran = run(*command, "--coq", "--json")
    assert (ran.code, ran.record["coq"]) == (3, False)
    assert cause in ran.err


@needs_a_shell
def test_a_time_out_confirms_nothing(coqc):
    coqc("echo Closed under the global context; exec sleep 600")
    ran = run(*CHECK, "--coq", "--time-limit", 0.5)
    assert (ran.code, ran.out) == (3, "valid: no database satisfies the instance\nCoq has not confirmed this.\n")
    assert "the time limit was reached" in ran.err


@needs_a_shell
def test_ctrl_c_confirms_nothing(coqc):
    coqc("echo Closed under the global context; kill -INT $PPID; exec sleep 600")
    command = [sys.executable, "-m", "suppsat", *CHECK, "--coq"]
    ran = subprocess.run(
        command, capture_output=True, text=True, preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)
    )
    assert (ran.returncode, ran.stdout.splitlines()[-1]) == (3, "Coq has not confirmed this.")
    assert "interrupted" in ran.stderr


@needs_a_shell
def test_a_refusal_of_valid_evidence_is_reported_as_a_defect(coqc):
    coqc("""echo 'The term has type "true = true" while it is expected to have type'; exit 1""")
    ran = run(*CHECK, "--coq")
    assert (ran.code, ran.out) == (4, "")
    assert "Coq's checker refuses" in ran.err


@needs_a_shell
def test_a_coq_that_cannot_compile_the_library_is_bad_input_and_leaves_no_cache(coqc):
    coqc("exit 0", module="echo Syntax error; exit 1")
    ran = run("verify", "K4", "--coq")
    assert ran.code == 2
    assert "cannot compile the library" in ran.err
    assert "Syntax error" in ran.err
    assert list(Path().glob("cache/suppsat/coq/*")) == []


@needs_a_shell
def test_a_missing_standard_library_is_named_and_the_version_is_not_blamed(coqc):
    missing = "echo Cannot find library Coq.Init.Prelude in loadpath; exit 1"
    coqc(missing, module=missing)
    ran = run("verify", "K4", "--coq")
    assert ran.code == 2
    assert "libcoq-stdlib" in ran.err
    assert "8.16" not in ran.err


@needs_a_shell
def test_rocq_serves_in_the_place_of_coqc(coqc, folder, monkeypatch):
    coqc("echo Closed under the global context")
    Path("coqc").rename("compiler")
    Path("rocq").write_text(f'#!/bin/sh\n[ "$1" = compile ] && shift && exec "{folder}/compiler" "$@"\n')
    Path("rocq").chmod(0o755)
    monkeypatch.setenv("PATH", str(folder))
    assert run(*CHECK, "--coq", "--json").record["coq"] is True


@needs_a_shell
@pytest.mark.parametrize("command", [CHECK, ("verify", "K4"), ("verify", "K4", "K5")])
@pytest.mark.parametrize("name", ["my-proof.v", "my proof.v", "3col.v", "a.b.v", "proof.txt", "proof", "x².v", "'a.v"])
def test_a_name_that_coqc_would_refuse_is_refused_with_one_that_serves(command, name, coqc):
    coqc("echo Closed under the global context")
    ran = run(*command, "--coq-file", name)
    assert (ran.code, ran.out, Path(name).exists(), Path("compiled.log").exists()) == (2, "", False, False)
    better = re.search(r"call it (\w+\.v)", ran.err)[1]
    assert run(*CHECK, "--coq-file", better).code == 0


@needs_a_shell
@pytest.mark.parametrize("name", ["odd-folder/Größe_2'.v", "-", os.devnull])
def test_other_names_are_accepted(name, coqc):
    coqc("echo Closed under the global context")
    Path("odd-folder").mkdir()
    assert run(*CHECK, "--coq-file", name).code == 0


def test_the_project_file_lists_every_module_once():
    listed = [line for line in (PROOFS / "_CoqProject").read_text().splitlines() if line.endswith(".v")]
    assert sorted(listed) == sorted(path.relative_to(PROOFS).as_posix() for path in PROOFS.rglob("*.v"))
    assert sorted(Path(line).stem for line in listed) == sorted(sources())


def test_an_answer_needs_only_the_mathematics_that_the_checker_rests_on():
    checker = {path.stem for path in PROOFS.glob("checker/*.v")}
    assert set(sources(MODULE)) - checker == {"Statements", "Basics", "Coloring", "Shifting", "FewRows"}


@needs_a_shell
def test_the_kept_file_never_replaces_an_input(coqc):
    Path("graph.txt").write_text("a b\n")
    assert run("verify", "graph.txt", "--coq-file", "graph.txt").code == 2
    with pytest.raises(suppsat.InputError, match="also an input"):
        suppsat.verify("graph.txt", coq_file="graph.txt")
    assert Path("graph.txt").read_text() == "a b\n"


@needs_a_shell
def test_the_library_is_compiled_once_for_each_coq(coqc):
    first = compiled_library(MODULE)
    assert (compiled_library(MODULE), compilations()) == (first, 1)
    coqc(version="8.20")
    assert compiled_library(MODULE) != first


@needs_a_shell
@pytest.mark.parametrize("damage", [Path.unlink, lambda file: file.write_text("")])
def test_a_damaged_cache_is_compiled_again(damage, coqc):
    damage(compiled_library(MODULE) / "Rup.vo")
    assert (compiled_library(MODULE) / "Rup.vo").read_text() == "compiled\n"
    compiled_library(MODULE)
    assert compilations() == 2


@needs_a_shell
def test_a_cache_that_cannot_be_written_costs_one_compilation_per_run(coqc, caplog):
    Path("cache").write_text("a file where the folder should be")
    assert (compiled_library(MODULE) / "Rup.vo").exists()
    compiled_library(MODULE)
    assert compilations() == 1
    assert "cannot be kept" in caplog.text


@needs_a_shell
def test_racing_runs_share_one_whole_library(coqc):
    with ThreadPoolExecutor(3) as pool:
        (library,) = set(pool.map(compiled_library, [MODULE] * 3))
    assert list(library.parent.iterdir()) == [library]
    assert {file.stem for file in library.glob("*.vo")} == set(sources(MODULE))


def follows(formula, steps):
    """The rules of theory/proofs/checker/Rup.v."""
    stored, units = list(formula), set()
    for clause, hints in steps:
        true = units | {-literal for literal in clause}
        for position, hint in enumerate(hints, 1):
            left = {literal for literal in stored[hint - 1] if -literal not in true}
            assert len(left) == (position < len(hints))
            true |= left
        if len(clause) > 1:
            stored.append(clause)
        else:
            units.update(clause)
    return bool(steps) and steps[-1][0] == []


def test_hints_refute_exactly_the_unsatisfiable_formulas():
    rng, refuted = random.Random(0), 0
    for _ in range(60):
        widths = rng.choices([1, 2, 3], [1, 5, 100], k=100)
        formula = [[rng.choice([-1, 1]) * rng.randint(1, 25) for _ in range(width)] for width in widths]
        proof = run_sat(formula, Deadline()).proof
        steps = add_hints(formula, 25, ["0"] if proof is None else proof, Deadline())
        assert follows(formula, steps) == (proof is not None)
        refuted += proof is not None
    assert 10 < refuted < 50
