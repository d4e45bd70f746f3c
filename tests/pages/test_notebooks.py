"""The notebooks run with their solutions, and each check refuses the blank answer and a plausible mistake."""

import ast
import importlib
import json
import re
from pathlib import Path

import pytest

NOTEBOOKS = Path(__file__).parents[2] / "notebooks"

# For each exercise in turn, a text of its solution and what a student might write instead.
MISTAKES = {
    "reduction": [
        ("max(0, milk + bread - n)", "milk + bread - n"),
        ('("RG", "RB", "GB")', '("RG", "GB")'),
        ("[*rows, ([], n % 3)]", "rows"),
        ("not colors[v]", "len(colors[v]) != 1"),
        ("v != left_out", "v != 0"),
        ("6 * tolerance", "3 * tolerance"),
        ("if fits(n))", "if fits(n)) + 3"),
        ("[x, -x], 0", "[x, -x], 1"),
    ],
    "roundings": [
        ("[x, n * y - x, X - x, n - (n * y + X - x)]", "[x - X * y, X * y - x]"),
        ("Fraction(1, 2)", "1"),
        ("u >= 0.5", "u > 0.5"),
        ("X**2 * p", "X * p"),
        ("whole[j] - counts[j]", "counts[j] - whole[j]"),
        ('"b": 1', '"b": 2'),
    ],
    "privacy": [
        ('[["milk"]] * 4', '[["milk"]] * 3'),
        ("max(0, ac + bc - c)", "ac + bc - c"),
        ('"swabs", ("insulin"', '("insulin"'),
        ("(c.low + c.high) // 2", "c.low + 5"),
        ("support // width * width", "max(0, support - width // 2)"),
        ("min(high, bread) + 1", "min(high, bread)"),
    ],
}


def solutions(name):
    text = (NOTEBOOKS / "solutions" / f"{name}.md").read_text(encoding="utf-8")
    return re.findall(r"^```python\n(.*?)^```$", text, re.DOTALL | re.MULTILINE)


@pytest.mark.notebooks
@pytest.mark.parametrize("name", MISTAKES)
def test_the_solutions_pass_and_wrong_answers_fail(name, tmp_path):
    import nbformat
    from nbclient import NotebookClient
    from nbformat.v4 import new_code_cell, new_notebook

    notebook = nbformat.read(NOTEBOOKS / f"{name}.ipynb", as_version=4)
    nbformat.validate(notebook)
    source = {cell.id: cell.source for cell in notebook.cells if cell.cell_type == "code"}
    answers = iter(zip(solutions(name), MISTAKES[name], strict=True))
    plan = []  # the code of each cell to run, and the errors that it must raise
    for key, code in source.items():
        if key.startswith("exercise"):
            right, (text, mistake) = next(answers)
            assert text in right
            for wrong in (code, right.replace(text, mistake)):
                plan += [(wrong, []), (source[key.replace("exercise", "check")], ["AssertionError"])]
            code = right
        plan.append((code, []))
    assert next(answers, None) is None
    trial = new_notebook(cells=[new_code_cell(code) for code, _ in plan], metadata=notebook.metadata)
    NotebookClient(trial, timeout=600, startup_timeout=300, allow_errors=True).execute(cwd=tmp_path)
    for cell, (code, expected) in zip(trial.cells, plan, strict=True):
        errors = [output for output in cell.outputs if output.output_type == "error"]
        assert [error.ename for error in errors] == expected, f"{code}\n{[error.evalue for error in errors]}"
        assert all(error.evalue for error in errors), "a check must say what is wrong"


@pytest.mark.parametrize("path", sorted(NOTEBOOKS.glob("*.ipynb")), ids=lambda path: path.stem)
def test_a_notebook_uses_public_names_and_holds_no_output(path):
    cells = [cell for cell in json.loads(path.read_text(encoding="utf-8"))["cells"] if cell["cell_type"] == "code"]
    assert not any(cell["outputs"] for cell in cells)
    used = set()
    for node in ast.walk(ast.parse("\n".join([*("".join(cell["source"]) for cell in cells), *solutions(path.stem)]))):
        if isinstance(node, ast.ImportFrom) and node.module.startswith("suppsat"):
            used |= {(node.module, alias.name) for alias in node.names}
        elif isinstance(node, ast.Attribute) and getattr(node.value, "id", "") == "suppsat":
            used.add(("suppsat", node.attr))
    assert ("suppsat", "explain") in used
    assert [name for module, name in used if name not in importlib.import_module(module).__all__] == []
