import importlib
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from numba.core import caching

import suppsat

SOURCE = """
from suppsat.solver.engines.compilation import kernel

@kernel
def count_up(counter):
    counter[0] += 1
    if counter[0] > 9:
        raise ValueError("too large")
    return counter[0]
"""


@pytest.fixture
def load(tmp_path, monkeypatch):
    """Each call imports the kernel afresh, as a new process would."""
    monkeypatch.setattr("numba.config.CACHE_DIR", "")
    monkeypatch.syspath_prepend(tmp_path)
    (tmp_path / "counting.py").write_text(SOURCE)
    yield lambda: importlib.reload(importlib.import_module("counting")).count_up
    del sys.modules["counting"]


@pytest.mark.parametrize("ending", ["nbi", "nbc"])
@pytest.mark.parametrize("share", [0, 0.5])
def test_a_cache_that_is_cut_short_is_compiled_again_and_mended(load, tmp_path, ending, share):
    assert load()(bytearray([1])) == 2
    (file,) = tmp_path.glob(f"__pycache__/*.{ending}")
    cut = file.read_bytes()[: int(share * file.stat().st_size)]
    file.write_bytes(cut)
    assert load()(bytearray([1])) == 2
    assert file.stat().st_size > len(cut)


@pytest.mark.parametrize("damaged", [False, True])
def test_a_cache_that_cannot_be_written_is_done_without(load, tmp_path, monkeypatch, damaged):
    def full(*_):
        raise OSError(28, "No space left on device")

    if damaged:
        load()(bytearray([1]))
        next(tmp_path.glob("__pycache__/*.nbi")).write_bytes(b"")
    monkeypatch.setattr(caching.IndexDataCacheFile, "_open_for_write", full)
    assert load()(bytearray([1])) == 2


def test_no_folder_for_a_cache(load, monkeypatch):
    monkeypatch.setattr(caching.CacheImpl, "_locator_classes", [])
    assert load()(bytearray([1])) == 2


def test_a_kernel_that_raises_is_not_run_twice(load):
    counter = bytearray([9])
    with pytest.raises(ValueError, match="too large"):
        load()(counter)
    assert counter[0] == 10


def test_the_search_runs_with_its_cache_cut_short(tmp_path):
    """In a copy of the package, which has to compile the kernels once."""
    suppsat.write(instance := suppsat.Instance(9, {"a": 4, "b": 4, ("a", "b"): 4}), tmp_path / "instance.json")
    suppsat.solve(instance, "search")
    shutil.copytree(Path(suppsat.__file__).parent, tmp_path / "suppsat")
    if not (indexes := list(tmp_path.rglob("kernels.*.nbi"))):
        pytest.skip("numba keeps its cache outside the package")
    for index in indexes:
        index.write_bytes(index.read_bytes()[:40])
    command = [sys.executable, "-m", "suppsat", "solve", "instance.json", "--method", "search"]
    ran = subprocess.run(command, cwd=tmp_path, env=os.environ | {"PYTHONPATH": ""}, capture_output=True, text=True)
    assert ran.returncode == 0, ran.stderr
    assert "compiling" in ran.stderr
