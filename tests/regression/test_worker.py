"""A user's method in its own process."""

import json
import subprocess
import sys
from pathlib import Path

import pytest

import suppsat
from suppsat.testing import assert_solves

pytestmark = pytest.mark.usefixtures("folder")

ONE = suppsat.Instance(2, {"a": 1})
RIGHT = "def right(instance):\n    return [['a'], []]\n"
# The command line as it is installed, which does not import from the current folder.
COMMAND = [sys.executable, "-P", "-c", "from suppsat.cli import main; main()", "compare", "one.json", "--json"]
# A child that is left running holds the command's standard error open, and so keeps the test waiting for this long.
PATIENCE = 120

PARENT = """
import multiprocessing, os, subprocess, sys

def row(k):
    return ["a"] * k

def pooled(instance, seed):
    methods = multiprocessing.get_all_start_methods()
    with multiprocessing.get_context(methods[seed % len(methods)]).Pool(1) as pool:
        return pool.map(row, [1, 0])

def forks(instance, seed):
    if not (child := os.fork()):
        sys.exit(seed)
    assert os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]) == seed
    return [["a"], []]

def leaves(instance):
    subprocess.Popen([sys.executable, "-c", "import time; time.sleep(150)"])
    return [["a"], []]

def loops(instance):
    leaves(instance)
    print("started", flush=True)
    while True:
        pass
"""


def put(name, text):
    Path(name).parent.mkdir(exist_ok=True)
    Path(name).write_text(text, encoding="utf-8")


def statuses(method, seeds=1):
    (entry,) = suppsat.compare(ONE, method, seeds=seeds, time_limit=None)
    return [run.reason or run.status for run in entry.runs]


def test_files_in_the_current_folder_hide_no_library(monkeypatch):
    for name in ("secrets", "random", "json", "numpy"):
        put(f"{name}.py", "raise ImportError('this is no library')")
    put("mine.py", "import suppsat\ndef exact(instance):\n    return suppsat.solve(instance, 'columns')")
    monkeypatch.syspath_prepend(".")
    assert statuses("mine:exact") == ["satisfied"]


def test_the_users_own_file_may_have_a_librarys_name():
    put("random.py", RIGHT)
    assert statuses("random:right") == statuses("random.py:right") == ["satisfied"]


def test_a_file_beside_the_users_is_imported():
    put("my work/beside.py", RIGHT)
    put("my work/my-method.py", "def right(instance):\n    import beside\n    return beside.right(instance)")
    assert statuses("my work/my-method.py:right") == ["satisfied"]


@pytest.mark.parametrize("file", ["work/mine.py", "test.py", "solver.v2.py"])
def test_a_method_may_use_a_pool(file):
    put(file, PARENT)
    (entry,) = suppsat.compare(ONE, f"{file}:pooled", seeds=3, time_limit=PATIENCE)
    assert [run.status for run in entry.runs] == ["satisfied"] * 3


@pytest.mark.skipif(sys.platform == "win32", reason="there is no fork")
def test_the_exit_of_a_forked_child_is_not_the_methods():
    put("mine.py", PARENT)
    assert statuses("mine.py:forks", seeds=2) == ["satisfied"] * 2


def test_children_end_with_the_method_and_nothing_is_printed_about_runpy():
    put("mine.py", PARENT)
    suppsat.write(ONE, "one.json")
    options = ["--method=mine:leaves", "--method=mine:loops", "--seeds=1", "--time-limit=1"]
    ran = subprocess.run([*COMMAND, *options], capture_output=True, text=True, timeout=PATIENCE, check=True)
    assert json.loads(ran.stdout.splitlines()[1])["timed_out"]
    assert "Warning" not in ran.stderr


def test_nothing_outlives_a_command_that_is_killed():
    put("mine.py", PARENT)
    suppsat.write(ONE, "one.json")
    options = ["--method=mine:loops", "--time-limit=150"]
    with subprocess.Popen([*COMMAND, *options], stderr=subprocess.PIPE, text=True) as process:
        assert "started\n" in iter(process.stderr.readline, "")
        process.kill()
        process.communicate(timeout=PATIENCE)


@pytest.mark.parametrize(
    ("method", "cause"),
    [("lost.py:f", "no file lost.py"), ("lost:f", "No module named 'lost'"), ("mine:f", "mine has no function 'f'")],
)
def test_a_method_that_cannot_be_loaded_is_bad_input(method, cause):
    put("mine.py", RIGHT)
    with pytest.raises(suppsat.InputError, match=cause):
        statuses(method)


def test_a_method_that_takes_a_seed_can_be_asserted_on():
    assert_solves(lambda instance, seed: [["a"], ["a"] * seed], ONE)
    with pytest.raises(AssertionError, match="has support 2"):
        assert_solves(lambda instance, seed: [["a"], ["a"] * seed], ONE, seed=1)
