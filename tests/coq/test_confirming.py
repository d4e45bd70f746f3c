"""check --coq and verify --coq, as a user runs them."""

import json
import os
import re
import shutil
import subprocess
import sys
from importlib import resources
from pathlib import Path

import networkx as nx
import pytest
from running import run

import suppsat
from suppsat import Constraint, Database, Instance
from suppsat.coq.library import compiled_library, sources
from suppsat.coq.theorems import MODULE
from suppsat.core.certificates import LinearCertificate
from suppsat.core.checker import Check
from suppsat.core.errors import EvidenceError

pytestmark = pytest.mark.coq

ROOT = Path(__file__).parents[2]
SAMPLES = ROOT / "tests/samples/v1"
KINDS = sorted(path.name.removesuffix(".instance.json") for path in SAMPLES.glob("*.instance.json"))
UNLIMITED = ("--time-limit", 3600)


def last_theorem(path):
    return re.findall(r"^Theorem \w+ : (.*)\.$", Path(path).read_text(), re.MULTILINE)[-1]


@pytest.mark.parametrize("kind", KINDS)
def test_every_stored_sample_is_confirmed(kind):
    ran = run("check", SAMPLES / f"{kind}.instance.json", SAMPLES / f"{kind}.json", "--coq", "--json", *UNLIMITED)
    assert (ran.code, ran.record["valid"], ran.record["coq"]) == (0, True, True)


def test_a_damaged_certificate_is_not_valid_and_leaves_no_file(folder):
    certificate = json.loads((SAMPLES / "counting.json").read_text())
    Path("damaged.json").write_text(json.dumps(certificate | {"conflicts": certificate["conflicts"][3:]}))
    ran = run("check", SAMPLES / "counting.instance.json", "damaged.json", "--coq-file", "kept.v", "--json")
    assert (ran.code, ran.record["valid"], ran.record["coq"]) == (1, False, False)
    assert not Path("kept.v").exists()


@pytest.mark.parametrize("evidence", [Database([["b"]]), LinearCertificate(((frozenset("a"), 1),), 0)])
def test_coq_catches_a_python_checker_that_accepts_anything(evidence, monkeypatch):
    monkeypatch.setattr("suppsat.core.check", lambda *_: Check(True, "trust me"))
    with pytest.raises(EvidenceError, match="Coq's checker refuses"):
        suppsat.check(Instance(1, {"a": 1}), evidence, coq=True, time_limit=None)


def test_each_graph_gets_a_file_that_coqc_accepts_by_hand(folder):
    ran = run("verify", "petersen", "grotzsch", "--coq-file", "graph.v", "--json", *UNLIMITED)
    assert (ran.code, [record["coq"] for record in ran.records]) == (0, [True, True])
    assert [last_theorem(f"graph_{k}.v") for k in (1, 2)] == ["three_colorable G", "~ three_colorable G"]
    library = subprocess.check_output([sys.executable, "-m", "suppsat.coq", "--library"], text=True, cwd=ROOT).strip()
    subprocess.run(["coqc", "-Q", library, "Suppsat", "graph_2.v"], check=True, capture_output=True)


@pytest.mark.parametrize(
    ("graph", "setting", "status", "theorem"),
    [
        (nx.Graph(), {}, "satisfied", "three_colorable G"),
        (nx.Graph([(0, 0), (0, 1)]), {}, "infeasible", "~ three_colorable G"),
        (nx.complete_graph(3), {"n": 2, "tolerance": 0}, "satisfied", "three_colorable G"),
        (nx.complete_graph(4), {"n": 2, "tolerance": 0}, "satisfied", "~ three_colorable G"),
        (nx.complete_graph(4), {"n": 4, "tolerance": 0}, "satisfied", "~ three_colorable G"),
        (nx.complete_graph(5), {"n": 4, "tolerance": 0}, "infeasible", "~ three_colorable G"),
        (nx.complete_graph(4), {"n": 10**400}, "infeasible", "~ three_colorable G"),
    ],
)
def test_odd_graphs_and_unsafe_sizes(graph, setting, status, theorem, folder):
    answer = suppsat.verify(graph, coq_file="graph.v", time_limit=None, **setting)
    assert (answer.status, answer.coq, last_theorem("graph.v")) == (status, True, theorem)


def legend(path):
    """The names in a kept file's legend, and the rest of the file."""
    entry = re.compile(r'^   (\d+) (".*")\n', re.MULTILINE)
    text = Path(path).read_text(encoding="utf-8")
    return {int(number): json.loads(name) for number, name in entry.findall(text)}, entry.sub("", text)


def test_the_legend_gives_each_number_its_name(folder):
    assert suppsat.check(Instance(5, {"milk": 5, "jam": 0}), Database([["milk", "eggs"]] * 5), coq_file="shop.v").coq
    names, code = legend("shop.v")
    assert names == {0: "jam", 1: "milk", 2: "eggs"}
    assert "exactly [1]%N 5" in code
    assert suppsat.verify(nx.Graph([("west", "east"), ("east", 7)]), coq_file="map.v").coq
    names, code = legend("map.v")
    assert names == {0: "west", 1: "east", 2: "7"}
    assert "[(0, 1); (1, 2)]" in code


def test_no_name_becomes_code(folder):
    names = [
        '" *) Axiom zebra : False. (* "',
        "*)",
        "(*",
        '"',
        "\\",
        "a\nTheorem zebra",
        "zébra",
        "\u202e",
        "\U000e0001",
    ]
    instance = Instance(2, dict.fromkeys(names, 1), source="zebra")
    assert suppsat.check(instance, Database([names, []]), coq_file="items.v", time_limit=None).coq
    assert suppsat.verify(nx.path_graph(names), coq_file="vertices.v", time_limit=None).coq
    for path in ("items.v", "vertices.v"):
        found, code = legend(path)
        assert sorted(found.values()) == sorted(names)
        assert not re.search("z.bra", code)
        text = Path(path).read_text(encoding="utf-8")
        assert text.replace("\n", "").isprintable()
        Path(path).write_text(text + "Fail Check zebra.\n", encoding="utf-8")
        subprocess.run(["coqc", "-Q", compiled_library(MODULE), "Suppsat", path], check=True, capture_output=True)


@pytest.mark.parametrize("name", ["K4.v", "disclosure.v"])
def test_a_file_from_an_earlier_release_compiles_by_the_command_in_its_first_lines(name, folder):
    text = Path(shutil.copy(ROOT / "tests/samples/kept" / name, name)).read_text()
    command = re.search(r"coqc .* FILE\.v", text)[0].replace("FILE.v", name).replace("python", sys.executable)
    printed = subprocess.check_output(command, shell=True, text=True, env=os.environ | {"PYTHONPATH": str(ROOT)})
    assert printed.count("Closed under the global context") == text.count("\nTheorem ") > 0


def test_coq_builds_the_checker_with_its_own_tools_and_a_kept_file_compiles_against_that(folder):
    products = shutil.ignore_patterns("*.vo*", "*CoqMakefile*")
    shutil.copytree(resources.files("suppsat.theory") / "proofs", "proofs", ignore=products)
    subprocess.run(["coq_makefile", "-f", "_CoqProject", "-o", "CoqMakefile"], cwd="proofs", check=True)
    subprocess.run(["make", "-f", "CoqMakefile", "checker/Answers.vo"], cwd="proofs", check=True, capture_output=True)
    shutil.copy(ROOT / "tests/samples/kept/K4.v", "K4.v")
    subprocess.run(["coqc", "-Q", "proofs", "Suppsat", "K4.v"], check=True, capture_output=True)


def test_long_lists_and_a_large_allowed_itemset():
    items = [f"i{k}" for k in range(450)]
    instance = Instance(2, [Constraint(items, 2), *(Constraint([item], 2) for item in items)], others_below=1)
    assert suppsat.check(instance, Database([items, items]), coq=True, time_limit=None).coq


def test_a_cached_library_is_not_compiled_again():
    compiled_library(MODULE)
    assert "compiling" not in run("verify", "K4", "--coq").err


def test_the_examples_in_the_manual(folder):
    page = (ROOT / "docs/proofs.md").read_text(encoding="utf-8")
    shutil.copytree(SAMPLES, "tests/samples/v1")
    examples = re.findall(r"^\$ suppsat (.*)\n((?:(?!\$ |```).*\n)*)", page, re.MULTILINE)
    assert len(examples) >= 2
    for command, shown in examples:
        ran = run(*command.split(), *UNLIMITED)
        assert re.fullmatch(".*".join(map(re.escape, shown.split("...\n"))), ran.out, re.DOTALL)
    statement, excerpt = re.findall(r"^```coq\n(.*?)^```", page, re.DOTALL | re.MULTILINE)
    assert statement in sources()["Statements"]
    assert all(piece in Path("K4.v").read_text() for piece in excerpt.split("...\n"))
