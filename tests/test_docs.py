"""The examples in the README and in docs/ run, and print what they show. `...` stands for anything."""

import doctest
import importlib
import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest
from running import Ran, run
from surface import MODULES

import suppsat
from suppsat.core.json_files import dumps, loads
from suppsat.solver.methods import METHOD_RECORDS
from suppsat.theory.catalog import markdown_list

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted((ROOT / "docs").glob("*.md"))]
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
# What depends on which of several right answers a library's version picks.
UNSTABLE = re.compile(r"(?<=coloring )[RGB]+|(?<=-[ux] )[ \d]+\w+|\d+(?= distinct rows)")


def blocks(page):
    return re.findall(
        r"^```(console|pycon|json)\n(.*?)^```$", page.read_text(encoding="utf-8"), re.DOTALL | re.MULTILINE
    )


def run_pytest(arguments):
    done = subprocess.run([sys.executable, "-m", "pytest", *arguments], capture_output=True, text=True)
    return Ran(done.returncode, done.stdout, done.stderr)


def run_console(text):
    for command, shown in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", text, re.MULTILINE):
        program, *arguments = shlex.split(command, comments=True)
        if program == "cat":
            Path(arguments[1]).write_text(shown)
            continue
        if program == "mkdir":
            for name in arguments:
                Path(name).mkdir()
            continue
        assert program in ("suppsat", "pytest") or [program, *arguments] == ["make", "demo"]
        ran = run_pytest(arguments) if program == "pytest" else run(*arguments)
        assert ran.code in (0, 1), ran.err
        printed = ran.out + "".join(line for line in ran.err.splitlines(keepends=True) if line.startswith("worse"))
        assert doctest.OutputChecker().check_output(UNSTABLE.sub("...", shown), printed, FLAGS), f"{command}\n{printed}"


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page)], ids=lambda page: page.name)
def test_examples(page, folder):
    names = {}
    for kind, text in blocks(page):
        if kind == "console":
            run_console(text)
        elif kind == "json":
            assert loads(dumps(loads(text))) == loads(text)
        else:
            example = doctest.DocTestParser().get_doctest(text, names, page.name, str(page), 0)
            assert doctest.DocTestRunner(optionflags=FLAGS).run(example, clear_globs=False).failed == 0
            names = example.globs


def test_the_list_of_claims_is_current():
    assert markdown_list() in (ROOT / "docs/paper.md").read_text(encoding="utf-8")


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_and_paths_exist(page):
    text = page.read_text(encoding="utf-8")
    targets = [page.parent / link for link in re.findall(r"\]\(([\w./-]+)(?:#[\w-]+)?\)", text)]
    targets += [ROOT / path for path in re.findall(r"`((?:suppsat|solver|reductions|theory)/[\w./]*)`", text)]
    assert [target for target in targets if not target.exists()] == []


@pytest.mark.parametrize("module", MODULES)
def test_every_public_name_is_on_the_api_page(module):
    text = (ROOT / "docs/api.md").read_text(encoding="utf-8")
    assert [name for name in importlib.import_module(module).__all__ if not re.search(rf"[`.]{name}\b", text)] == []


def test_the_fields_that_the_api_page_calls_fixed_cannot_be_set():
    instance = suppsat.Instance(1, {"a": 1})
    for value, field in [(instance, "n"), (instance.constraints[0], "low"), (suppsat.solve(instance, "sat"), "status")]:
        with pytest.raises(AttributeError):
            setattr(value, field, 2)


def test_the_list_of_methods_follows_their_records():
    text = (ROOT / "docs/solving.md").read_text(encoding="utf-8")
    assert [m.name for m in METHOD_RECORDS.values() if f"- `{m.name}` {m.help}" not in text] == []


def test_every_page_is_in_the_site_and_in_the_readme():
    for listing in ("mkdocs.yml", "README.md"):
        text = (ROOT / listing).read_text(encoding="utf-8")
        assert [page.name for page in PAGES if page.parent.name == "docs" and page.name not in text] == []


def test_the_citation_names_this_version():
    assert f"\nversion: {suppsat.__version__}\n" in (ROOT / "CITATION.cff").read_text(encoding="utf-8")
