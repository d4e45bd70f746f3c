import json
import os
import signal
import subprocess
import sys
from pathlib import Path

import brute
import pytest
from mlxtend.frequent_patterns import fpgrowth
from running import run

import suppsat
from suppsat.api import solving
from suppsat.examples import corner_shop

pytestmark = pytest.mark.usefixtures("folder")


def stored(instance):
    suppsat.write(instance, "instance.json")
    return "instance.json"


def test_demo_fits_one_screen():
    ran = run("demo")
    assert ran.code == 0
    assert len(ran.out.splitlines()) <= 24
    assert all(word in ran.out for word in ("petersen", "grotzsch", "derandom-x", "0 lost, 0 gained"))


@pytest.mark.parametrize("output", ["out.json", "out.dat", "out.csv"])
def test_mine_solve_check(output):
    suppsat.write(corner_shop(300), "real.csv")
    assert run("mine", "real.csv", "--min-support", "5%", "-o", "instance.json", "--json").record["n"] == 300
    solved = run("solve", "instance.json", "-o", output, "--json")
    assert (solved.code, solved.record["status"], solved.record["max_error"]) == (0, "satisfied", 0)
    assert run("check", "instance.json", output, "--json").record["valid"]
    assert run("check", stored(brute.instance(300, "a:1")), output).code == 1


def test_an_infeasible_answer_has_a_certificate_and_no_database():
    ran = run("solve", stored(brute.instance(5, "a:1 ab:2")), "-o", "out.json", "--certificate", "proof.json")
    assert ran.code == 1
    assert "{a, b}: 2" in ran.out
    assert not Path("out.json").exists()
    assert run("check", "instance.json", "proof.json").code == 0
    assert run("check", "instance.json", "proof.json", "--tolerance", "1").code == 1
    assert run("solve", "instance.json", "--tolerance", "1").code == 0


def test_an_unknown_answer_writes_its_best_database():
    ran = run("solve", stored(brute.instance(100, "a:0 ab:100")), "--method", "round-x", "-o", "out.json", "--json")
    assert (ran.code, ran.record["lp_value"]) == (3, 0)
    assert run("check", "instance.json", "out.json", "--json").record["max_error"] == ran.record["max_error"]


def test_reduce_and_verify():
    assert run("reduce", "K4", "-o", "k4.json", "--cnf", "k4.cnf", "--json").record["safe"]
    ran = run("verify", "K4", "C5", "--certificate", "proof.json", "--json")
    assert ran.code == 0
    assert [(r["status"], r["coloring"] and len(r["coloring"])) for r in ran.records] == [
        ("infeasible", None),
        ("satisfied", 5),
    ]
    assert [run("check", "k4.json", f"proof-{k}.json").code for k in (1, 2)] == [0, 1]
    assert run("verify", "K4", "--time-limit", "1e-9").code == 3


def test_a_self_loop_is_pointed_out():
    Path("loop.col").write_text("p edge 2 2\ne 1 1\ne 1 2\n")
    assert "--ignore-loops" in run("verify", "loop.col").err
    assert run("verify", "loop.col", "--ignore-loops", "--json").record["status"] == "satisfied"


@pytest.mark.parametrize("rare", [True, False])
def test_synthesize(rare):
    real = corner_shop()
    suppsat.write(real, "real.dat")
    record = run(
        "synthesize", "real.dat", "--min-support", "2%", "-o", "out.csv", "--json", *["--no-rare-items"] * (not rare)
    ).record
    made = suppsat.read_baskets("out.csv", keep_empty=True)
    assert suppsat.mine(made, "2%") == suppsat.mine(real, "2%")
    assert (record["lost"], record["gained"]) == (0, 0)
    assert (made.items == real.items) == (record["real"]["mean_length"] == record["synthetic"]["mean_length"]) == rare


def test_an_open_world_reports_what_is_gained():
    made = suppsat.synthesize(corner_shop(), "1%", open_world=True)
    assert made.gained == suppsat.mine(made.database, "1%").m - made.kept > 0


def test_mlxtends_output_goes_through_solve():
    def mined(database):
        return fpgrowth(database.to_dataframe(), 0.0499, use_colnames=True)

    frame = mined(corner_shop(1000))
    frame.to_csv("itemsets.csv")
    assert run("convert", "itemsets.csv", "--n", "1000", "--others-below", "5%", "-o", "instance.json").code == 0
    again = mined(suppsat.solve("instance.json").database)
    assert dict(zip(again.itemsets, again.support, strict=True)) == dict(
        zip(frame.itemsets, frame.support, strict=True)
    )
    assert suppsat.convert(frame, n=1000).constraints == suppsat.read_instance("instance.json").constraints


def test_privacy_commands():
    instance = stored(brute.instance(10, "a:10 b:6"))
    ran = run(
        "privacy",
        "audit",
        instance,
        "--secret",
        "a,b:6",
        "--secret",
        "b:0..2",
        "--appro-privacy",
        "--json",
        "--certificate",
        "e.json",
    )
    assert ran.code == 1
    assert [(r["verdict"], r["lower"], r["upper"], r["all_forced"]) for r in ran.records] == [
        ("disclosed", 6, 6, False),
        ("safe", 6, 6, False),
    ]
    assert [run("check", instance, f"e-{k}.json").code for k in (1, 2)] == [0, 0]
    assert "c: 1.0" in run("privacy", "audit", instance, "--secret", "b:6", "--confidence").out
    assert run("privacy", "sanitize", instance, "--secret", "a,b:6", "-o", "safe.json").code == 0
    assert run("privacy", "audit", "safe.json", "--secret", "a,b:6").code == 0
    large = stored(suppsat.mine(corner_shop(), "2%"))
    assert run("privacy", "audit", large, "--secret", "jam,rice:5..30", "--time-limit", "1e-9").code == 3
    Path("rows.csv").write_text("a\n\n")
    assert run("privacy", "scrub", "rows.csv", "--secret", "a:1", "-o", "out.json", "--json").record["size"] == 2
    impossible = run("privacy", "scrub", "rows.csv", "--secret", "a:1..2", "--secret", "a,b:0", "-o", "none.json")
    assert (impossible.code, Path("none.json").exists()) == (1, False)


@pytest.mark.parametrize(
    "arguments",
    [
        "solve missing.json",
        "solve instance.json --method magic",
        "solve instance.json --time-limit 0",
        "solve instance.json --time-limit nan",
        "solve instance.json -o out.xyz",
        "check instance.json instance.json",
        "verify no-such-graph",
        "verify K99999",
        "mine instance.json --min-support 1",
        "privacy audit instance.json",
        "privacy audit instance.json --secret a:3..1",
        "compare --method no_such_module:f",
    ],
)
def test_bad_input_exits_2_with_one_message(arguments):
    stored(brute.instance(2, "a:1"))
    ran = run(*arguments.split())
    assert (ran.code, ran.out, len(ran.err.splitlines())) == (2, "", 1)


def test_a_crash_exits_4(monkeypatch):
    monkeypatch.setattr(solving, "solve", lambda *_, **__: 1 / 0)
    ran = run("solve", stored(brute.instance(2, "a:1")))
    assert (ran.code, "Traceback" in ran.err) == (4, False)


def test_names_cannot_steer_the_terminal():
    name = "\x1b[2J[bold]x"
    instance = stored(suppsat.Instance(2, {name: 0, (name, "b"): 1}))
    for method in ("auto", "round-u"):
        out = run("solve", instance, "--method", method).out
        assert "\\x1b[2J[bold]x" in out
        assert "\x1b" not in out


def test_a_file_on_standard_output_stands_alone():
    assert json.loads(run("solve", stored(brute.instance(2, "a:1")), "-o", "-").out)["format"] == "suppsat-database"


def suppsat_process(*arguments, **options):
    command = [sys.executable, "-m", "suppsat", *arguments]
    return subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True, **options)


def test_the_same_seed_gives_the_same_bytes_whatever_the_hash_seed():
    suppsat.write(corner_shop(300), "real.dat")
    for hash_seed in "12":
        arguments = f"synthesize real.dat --min-support 3% -o {hash_seed}.json".split()
        suppsat_process(*arguments, env=os.environ | {"PYTHONHASHSEED": hash_seed}).communicate()
    assert Path("1.json").read_bytes() == Path("2.json").read_bytes()


@pytest.mark.skipif(sys.platform == "win32", reason="a process cannot be sent SIGINT there")
def test_ctrl_c_keeps_the_best_database():
    instance = stored(suppsat.reduce("K20", n=30_000, tolerance=0).instance)
    arguments = "solve", instance, "--method", "search", "-o", "best.json", "--json"
    with suppsat_process(*arguments, preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as process:
        next(line for line in process.stderr if "not yet met" in line)
        process.send_signal(signal.SIGINT)
        record = json.loads(process.communicate()[0])
    assert (process.returncode, record["status"], record["reason"]) == (3, "unknown", "interrupted")
    assert suppsat.check(instance, "best.json").recount.max_error == record["max_error"]


def test_help_loads_no_heavy_library():
    program = "import sys, suppsat.cli; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, check=True).stdout.split()
    assert not {"numpy", "numba", "networkx", "pulp", "sympy", "matplotlib", "pysat"} & set(loaded)


def test_every_public_name_loads():
    assert [name for name in suppsat.__all__ if getattr(suppsat, name, None) is None] == []
