"""Run the notebooks as a student first sees them, and write them as pages of the site: `publish.py FOLDER`."""

import os
import re
import sys
from collections.abc import Iterator
from html import unescape
from pathlib import Path
from typing import Any

import nbformat
from latex2mathml.converter import convert
from nbclient import NotebookClient


def as_markdown(path: Path, folder: Path) -> Iterator[str]:
    """The notebook's cells with their outputs. The exercises are unsolved, so each check shows its first hint."""
    notebook = nbformat.read(path, as_version=4)
    NotebookClient(notebook, timeout=600, startup_timeout=300, allow_errors=True).execute(cwd=folder)
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            yield re.sub(r"(\$\$?)(.+?)\1", as_mathml, cell.source, flags=re.DOTALL)
            continue
        yield f"```python\n{cell.source}\n```"
        for output in cell.outputs:
            if output.output_type == "error" and not cell.id.startswith("check"):
                raise SystemExit(f"{path.name}, {cell.id}: {output.ename}: {output.evalue}")
            yield shown(output, folder / f"{path.stem}-{cell.id}.html")


def as_mathml(formula: re.Match[str]) -> str:
    """Browsers typeset MathML by themselves, so the site loads no script for it."""
    if formula[1] == "$$":
        return f'<div class="formula">{convert(formula[2], display="block")}</div>'
    return convert(formula[2])


def shown(output: Any, frame: Path) -> str:
    """One output. An interactive page is written to the file `frame`, and linked."""
    data = output.get("data", {})
    if page := re.search(r'srcdoc="([^"]*)"', data.get("text/html", "")):
        frame.write_text(unescape(page[1]).replace('<base href="about:srcdoc">', ""), encoding="utf-8")
        return f"[Open the interactive page.]({frame.name})"
    if "text/html" in data:
        return f'<div class="output">{data["text/html"]}</div>'
    if "image/png" in data:
        return f"![The figure that this cell draws](data:image/png;base64,{data['image/png'].strip()})"
    text = f"{output.ename}: {output.evalue}" if "ename" in output else output.get("text") or data["text/plain"]
    return f'```text title="Output"\n{text.rstrip()}\n```'


if __name__ == "__main__":
    target = Path(sys.argv[1])
    target.mkdir(exist_ok=True)
    os.environ["PATH"] = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])  # for the kernel
    for each in sorted(Path(__file__).parent.glob("*.ipynb")):
        (target / f"{each.stem}.md").write_text("\n\n".join(as_markdown(each, target)) + "\n", encoding="utf-8")
